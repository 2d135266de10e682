// This script runs on every page. It adds times in the reader's own zone, keeps live parts up to date, lets staff pick a
// line to comment on, and deletes the drafts that submit-form.js wrote once they are no longer needed.
(() => {
  const localTime = (instant, timeZone) =>
    instant.toLocaleString('en-GB', {
      timeZone,
      weekday: 'short',
      day: 'numeric',
      month: 'short',
      hour: '2-digit',
      minute: '2-digit',
    });
  function addOwnTimes(root) {
    for (const time of root.querySelectorAll('time[data-zone]')) {
      const instant = new Date(time.dateTime);
      const own = localTime(instant);
      try {
        if (own === localTime(instant, time.dataset.zone)) continue;
      } catch {
        // If the browser does not know the problem's zone, it is in another one, so the local time is added.
      }
      time.append(
        Object.assign(document.createElement('span'), {
          className: 'own-time',
          textContent: ` · ${own} your time`,
        }),
      );
    }
  }
  addOwnTimes(document);

  /**
   * Replaces the parts marked `data-live` with those of a newer copy of the page. Forms that are being filled in are
   * not marked.
   */
  function showLiveParts(fresh) {
    addOwnTimes(fresh);
    let changed = false;
    for (const part of document.querySelectorAll('[data-live]')) {
      const newer = fresh.getElementById(part.id);
      part.toggleAttribute('data-busy', newer.hasAttribute('data-busy'));
      if (newer.innerHTML === part.innerHTML) continue;
      const controls = () => [...part.querySelectorAll('a, button')];
      const nameOf = (control) => control.getAttribute('href') ?? control.textContent;
      const focused = controls().find((control) => control === document.activeElement);
      part.replaceChildren(...newer.childNodes);
      if (focused)
        controls()
          .find((control) => nameOf(control) === nameOf(focused))
          ?.focus({ preventScroll: true });
      changed = true;
    }
    if (changed) document.dispatchEvent(new Event('live-update'));
  }
  document.addEventListener('live-page', ({ detail }) => showLiveParts(detail));

  const isBusy = () => document.querySelector('[data-busy]') !== null;
  const outOfDateNotice = Object.assign(document.createElement('p'), {
    className: 'notice refused',
    textContent:
      'This page is out of date: the judge cannot be reached, or you are signed out. It keeps trying.',
  });
  async function keepUpToDate() {
    try {
      if (!document.hidden) {
        const page = await (await fetch(location.href, { redirect: 'error' })).text();
        // The page may have stopped waiting meanwhile, if a preview was shown. That preview must not be replaced.
        if (isBusy()) showLiveParts(new DOMParser().parseFromString(page, 'text/html'));
        outOfDateNotice.remove();
      }
    } catch {
      document.querySelector('main').prepend(outOfDateNotice);
    }
    if (isBusy()) setTimeout(keepUpToDate, 2000);
    // A draft that has just loaded for the first time has forms that this page lacks.
    else if (document.querySelector('[data-reload-when-done]')) location.reload();
  }
  if (isBusy()) setTimeout(keepUpToDate, 1000);

  // A form that takes a while says so, and is not sent twice.
  for (const form of document.querySelectorAll('form[data-slow]')) {
    const button = form.querySelector('button');
    const label = button.textContent;
    form.addEventListener('submit', () => Object.assign(button, { disabled: true, textContent: 'Working…' }));
    addEventListener('pageshow', () => Object.assign(button, { disabled: false, textContent: label }));
  }

  const commentForm = document.querySelector('#comment-form');
  for (const [file, numbers] of commentForm ? document.querySelectorAll('.line-numbers').entries() : []) {
    numbers.classList.add('pickable');
    numbers.addEventListener('click', ({ offsetY }) => {
      const { paddingTop, lineHeight } = getComputedStyle(numbers);
      const { line, path, comment } = commentForm.elements;
      const picked = Math.ceil((offsetY - parseFloat(paddingTop)) / parseFloat(lineHeight));
      line.value = Math.max(1, Math.min(picked, numbers.textContent.split('\n').length));
      if (path) path.selectedIndex = file;
      comment.focus();
    });
  }

  const PREFIX = 'draft:';
  try {
    // A draft is deleted once the judge shows that it has received the same code.
    const key = PREFIX + document.querySelector('[data-received]')?.dataset.received;
    const received = document.querySelector('.source pre:last-child')?.textContent;
    if (received && JSON.parse(localStorage.getItem(key))?.code.trimEnd() === received)
      localStorage.removeItem(key);

    // Lab machines are shared, so signing out leaves no code behind.
    const signOut = document.querySelector('form[action="/sign-out"]');
    signOut?.addEventListener('submit', (event) => {
      const own = `${PREFIX}[${JSON.stringify(signOut.dataset.person)},`;
      const drafts = Object.keys(localStorage).filter((name) => name.startsWith(own));
      if (
        drafts.length > 0 &&
        !confirm(
          'Signing out deletes your draft from this browser, and you may not have submitted it. Sign out?',
        )
      )
        return event.preventDefault();
      for (const name of drafts) localStorage.removeItem(name);
    });
  } catch {
    // With storage turned off there are no drafts.
  }
})();
