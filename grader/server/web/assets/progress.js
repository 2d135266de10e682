// Keeps a progress card up to date, and shows the finished page when there is one.
(() => {
  const bar = document.querySelector('#progress progress');
  const words = document.querySelector('#progress [role=status]');

  async function poll() {
    let delay = 3000;
    try {
      const response = await fetch(`${location.pathname}/progress`, { redirect: 'manual' });
      // A redirect means that the visitor was signed out. Reloading leads to the sign-in page and back.
      if (response.type === 'opaqueredirect') return location.reload();
      if (!response.ok) throw new Error(response.statusText);
      const { status, done, total, text } = await response.json();
      if (status === 'done') return location.reload();
      Object.assign(bar, { max: total, value: done });
      words.textContent = text;
      delay = status === 'running' ? 500 : 1500;
    } catch {
      words.textContent = 'The judge cannot be reached just now. Nothing is lost; this page keeps trying.';
    }
    setTimeout(poll, delay);
  }

  setTimeout(poll, 300);
})();
