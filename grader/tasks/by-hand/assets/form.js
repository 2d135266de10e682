// The script of the form in which a student works a sheet. It records what the student enters, keeps that over a
// reload, and turns it into the file that is handed in. It works out no answers itself.
(() => {
  const root = document.querySelector('.sheet');
  const part = (name) => root.querySelector(`[data-part=${name}]`);
  const field = (name) => root.querySelector(`[data-field=${name}]`);
  const practice = window.flowjudgePractice;
  let sheet = JSON.parse(root.dataset.sheet);

  // The work names nodes in lower case. Each of its tables is keyed by "from to".
  const emptyWork = () => ({
    given: {},
    steps: [],
    rooms: {},
    flow: {},
    cut: [],
    path: '',
    amount: '',
    value: '',
  });
  let work = emptyWork();
  const keyOf = (...names) => names.join(' ').toLowerCase();
  const nameOf = (key) => sheet.names.find((name) => keyOf(name) === key) ?? key;
  /** For each table of the work, the keyword of its lines in the file that is handed in. */
  const KEYWORDS = { given: 'given-residual', rooms: 'residual', flow: 'flow' };
  const stepTables = sheet.perStep.map((name) => (name === 'residual' ? 'rooms' : name));
  const finalTables = ['rooms', 'flow'].filter(part);

  const createElement = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const say = (where, ...lines) =>
    part(where).replaceChildren(...lines.map((line) => createElement('span', {}, line, createElement('br'))));

  // A browser may refuse storage to a page on disk, and the form must still work.
  const storage = (use) => {
    try {
      return practice
        ? undefined
        : use(localStorage, `flowjudge ${location.pathname} ${sheet.id} ${sheet.code}`);
    } catch {
      return undefined;
    }
  };
  /** The stored work, as this tab last read or wrote it. */
  let stored;

  /** Adopts any work that another tab has stored since this one last looked. */
  function catchUp() {
    const now = storage((store, key) => store.getItem(key));
    if (!now || now === stored) return;
    stored = now;
    work = { ...emptyWork(), ...storage(() => JSON.parse(now)) };
  }

  /** Every change is made to the newest work, so that an older tab cannot erase what a newer one has entered. */
  function change(edit) {
    catchUp();
    edit();
    storage((store, key) => {
      store.setItem(key, JSON.stringify(work));
      stored = store.getItem(key);
    });
    show();
  }

  /** For each input of a table: the table of the work that it belongs to, and its key there. */
  const places = new WeakMap();

  function tableInput(tableOf, key, ariaLabel) {
    const input = createElement('input', { inputMode: 'numeric', autocomplete: 'off', ariaLabel });
    places.set(input, { tableOf, key });
    return input;
  }

  function matrix(tableOf, caption) {
    const cell = (from, to) =>
      createElement(
        'td',
        {},
        from === to ? '' : tableInput(tableOf, keyOf(from, to), `${caption}: ${from} to ${to}`),
      );
    const headings = sheet.names.map((name) => createElement('th', { scope: 'col' }, name));
    const rows = sheet.names.map((from) =>
      createElement(
        'tr',
        {},
        createElement('th', { scope: 'row' }, from),
        ...sheet.names.map((to) => cell(from, to)),
      ),
    );
    return createElement(
      'table',
      { className: 'rooms' },
      createElement('caption', {}, `${caption} from each row to each column. Leave 0 blank.`),
      createElement('thead', {}, createElement('tr', {}, createElement('td'), ...headings)),
      createElement('tbody', {}, ...rows),
    );
  }

  function flowList(tableOf, caption) {
    const labels = sheet.edges.map(([from, to]) =>
      createElement(
        'label',
        {},
        `${from}→${to}`,
        tableInput(tableOf, keyOf(from, to), `${caption}: ${from} to ${to}`),
      ),
    );
    return createElement(
      'fieldset',
      { className: 'flows' },
      createElement('legend', {}, `${caption}. Leave 0 blank.`),
      ...labels,
    );
  }

  function tableFor(name, ownerOf, when = '') {
    const tableOf = () => ownerOf()?.[name];
    if (name === 'flow') return flowList(tableOf, `Flow${when}`);
    return matrix(tableOf, name === 'given' ? 'Room at the start' : `Room${when}`);
  }

  /** The nodes of a typed path. A word that is no name is taken letter by letter, as in "sabt". */
  function nodesIn(text) {
    const escaped = sheet.names.map((name) => keyOf(name).replace(/[.*+?^${}()|[\]\\]/g, '\\$&'));
    const names = escaped.sort((a, b) => b.length - a.length).join('|');
    const words =
      text.toLowerCase().match(new RegExp(`(?:${names})(?![\\p{L}\\p{N}'])|[\\p{L}\\p{N}_']+`, 'gu')) ?? [];
    const areLetters = sheet.names.every(({ length }) => length === 1);
    return words.flatMap((word) => (areLetters ? [...word] : word));
  }

  function markPath() {
    const nodes = nodesIn(work.path);
    const hasEdge = (from, to) => sheet.edges.some((edge) => keyOf(edge[0], edge[1]) === keyOf(from, to));
    const follows = (from, to) =>
      nodes.some((node, at) => node === keyOf(from) && nodes[at + 1] === keyOf(to));
    root
      .querySelectorAll('.node')
      .forEach((node, at) => node.classList.toggle('path', nodes.includes(keyOf(sheet.names[at]))));
    root.querySelectorAll('.arrow').forEach((arrow, at) => {
      const [from, to] = sheet.edges[at];
      arrow.classList.toggle('path', follows(from, to));
      arrow.classList.toggle('backward', follows(to, from) && !hasEdge(to, from));
    });
  }

  function stepTitle({ nodes, amount }) {
    if (!nodes) return 'After this step:';
    return `${nodes.map(nameOf).join(' → ')}${amount ? `, bottleneck ${amount}` : ''}`;
  }

  /** Makes the page show the work. Inputs are kept wherever they can be, so that the cursor stays in its place. */
  function show() {
    const list = part('steps');
    while (list?.children.length > work.steps.length) list.lastElementChild.remove();
    work.steps.forEach((step, at) => {
      if (!list) return;
      if (!list.children[at]) {
        const tables = stepTables.map((name) =>
          tableFor(name, () => work.steps[at], ` after step ${at + 1}`),
        );
        list.append(createElement('li', {}, createElement('span'), ...tables));
      }
      list.children[at].firstElementChild.textContent = stepTitle(step);
    });
    for (const input of root.querySelectorAll('input:not([type=hidden])')) {
      const place = places.get(input);
      const text = (place ? place.tableOf()?.[place.key] : work[input.dataset.field]) ?? '';
      if (input.type === 'checkbox') input.checked = work.cut.includes(input.value);
      else if (input.value.trim() !== text) input.value = text;
    }
    const others = sheet.names.filter((name) => !work.cut.includes(keyOf(name)));
    part('sink-side')?.replaceChildren(
      work.cut.length > 0 ? `That leaves ${others.join(', ') || 'no node'} on the sink's side.` : '',
    );
    markPath();
  }

  function start() {
    work = emptyWork();
    catchUp();
    part('steps')?.replaceChildren();
    for (const name of Object.keys(KEYWORDS)) part(name)?.replaceChildren(tableFor(name, () => work));
    const box = (name) =>
      createElement(
        'label',
        {},
        createElement('input', { type: 'checkbox', value: keyOf(name) }),
        ` ${name}`,
      );
    part('cut')?.replaceChildren(...sheet.names.map(box));
    say('said');
    say('result');
    show();
  }

  /** The work as the file that is handed in. */
  function workAsText() {
    const linesOf = (owner, name) =>
      Object.entries(owner[name] ?? {})
        .filter(([, amount]) => amount && amount !== '0')
        .map(([arc, amount]) => `${KEYWORDS[name]} ${arc} ${amount}`);
    const stepLines = (step, at) => [
      step.nodes ? `path ${step.nodes.join(' ')} ${step.amount}`.trim() : `step ${at + 1}`,
      ...stepTables.flatMap((name) => linesOf(step, name)),
    ];
    return [
      `sheet ${sheet.code} ${JSON.stringify(sheet.id)} ${JSON.stringify(sheet.name)}`,
      ...(part('given') ? linesOf(work, 'given') : []),
      ...work.steps.flatMap(stepLines),
      ...finalTables.flatMap((name) => linesOf(work, name)),
      ...(work.value ? [`value ${work.value}`] : []),
      ...(work.cut.length > 0 ? [`cut ${work.cut.join(' ')}`] : []),
      '',
    ].join('\n');
  }

  function stillMissing() {
    const isEmpty = (table = {}) => !Object.values(table).some(Boolean);
    const lacks = (name) =>
      stepTables.includes(name)
        ? work.steps.some((step) => isEmpty(step[name]))
        : part(name) && isEmpty(work[name]);
    const missing = {
      'the residual network of the starting flow': lacks('given'),
      'the path that you have not added yet': work.path,
      'the steps': part('steps') && work.steps.length === 0,
      'a residual network': lacks('rooms'),
      'a flow': lacks('flow'),
      'the value': field('value') && !work.value,
      'the cut': part('cut') && work.cut.length === 0,
    };
    return Object.keys(missing)
      .filter((name) => missing[name])
      .join(', ');
  }

  /** Why the path in its field cannot be added as it is. */
  function pathTrouble(nodes) {
    const [source, sink] = [sheet.names[0], sheet.names.at(-1)];
    const unknown = nodes.find((node) => !sheet.names.some((name) => keyOf(name) === node));
    if (unknown) return `There is no node "${unknown}".`;
    if (nodes[0] !== keyOf(source) || nodes.at(-1) !== keyOf(sink))
      return `A path starts at ${source} and ends at ${sink}.`;
    if (!field('amount') || /^\d+$/.test(work.amount)) return undefined;
    field('amount').focus();
    return 'Type its bottleneck, as a whole number.';
  }

  function addStep() {
    if (sheet.onePath && work.steps.length > 0)
      return say('said', 'Only one is asked for. Undo it to give another.');
    // Each step's tables start as copies of those before, since most entries stay the same.
    const last = work.steps.at(-1);
    const tables = { rooms: { ...(last?.rooms ?? work.given) }, flow: { ...last?.flow } };
    if (!field('path')) return work.steps.push(tables);
    const nodes = nodesIn(work.path);
    const trouble = pathTrouble(nodes);
    if (trouble) return say('said', trouble);
    work.steps.push({ nodes, amount: work.amount, ...tables });
    const slip = practice?.checkLastPath(workAsText());
    if (slip) work.steps.pop();
    else Object.assign(work, { path: '', amount: '' });
    say('said', slip ?? `Path ${work.steps.length} is ${practice ? 'right' : 'added'}.`);
    if (!matchMedia('(pointer: coarse)').matches) field('path').focus();
  }

  function undo() {
    const nodes = nodesIn(work.path);
    const undone = nodes.length === 0 && work.steps.pop();
    Object.assign(work, { path: nodes.slice(0, -1).map(nameOf).join(' '), amount: '' });
    say(
      'said',
      ...(undone ? [`${undone.nodes ? 'Path' : 'Step'} ${work.steps.length + 1} is removed.`] : []),
    );
  }

  const picture = root.querySelector('.sheet-picture');
  /** Whether the student wants the picture to stay in sight. Undefined until they choose. */
  let wantsPin;

  /** On a narrow screen the picture is pinned to the top, and the headings of a matrix are pinned below it. */
  function pin() {
    // By default, a picture that would take up about half of the screen is not pinned.
    const isPinned = wantsPin ?? picture.offsetHeight < 0.45 * innerHeight;
    root.classList.toggle('unpinned', !isPinned);
    root.style.setProperty('--picture-height', `${picture.offsetHeight}px`);
    picture.querySelector('.sheet-pin').textContent = isPinned ? 'Unpin' : 'Pin';
  }

  const actions = {
    add: () => change(addStep),
    undo: () => change(undo),
    pin() {
      wantsPin = root.classList.contains('unpinned');
      pin();
    },
    save() {
      catchUp();
      const href = URL.createObjectURL(new Blob([workAsText()], { type: 'text/plain' }));
      createElement('a', { href, download: `${sheet.id}.txt` }).click();
      const lacking = stillMissing() ? [`It still lacks: ${stillMissing()}.`] : [];
      say('result', `Saved. Hand in ${sheet.id}.txt.`, ...lacking);
    },
    submit(event) {
      catchUp();
      root.querySelector('[name=work]').value = workAsText();
      if (stillMissing() && !confirm(`It still lacks: ${stillMissing()}. Submit anyway?`))
        event.preventDefault();
    },
    check() {
      const slips = practice.checkAll(workAsText());
      say('result', ...(slips.length > 0 ? slips : ['All of it is right.']));
    },
    next() {
      const { picture: svg, ...next } = practice.next();
      sheet = { ...sheet, ...next };
      root.querySelector('.network').outerHTML = svg;
      start();
    },
  };

  root.addEventListener('click', (event) => {
    actions[event.target.dataset.action]?.(event);
    const node = [...root.querySelectorAll('.node')].indexOf(event.target.closest('.node'));
    if (node < 0 || !field('path')) return;
    change(() => (work.path = `${work.path} ${sheet.names[node]}`.trim()));
    if (node === sheet.names.length - 1) field('amount')?.focus();
  });
  root.addEventListener('input', ({ target }) =>
    change(() => {
      const place = places.get(target);
      if (place?.tableOf()) place.tableOf()[place.key] = target.value.trim();
      else if (target.dataset.field) work[target.dataset.field] = target.value.trim();
      else if (target.type === 'checkbox')
        work.cut = sheet.names
          .map((name) => keyOf(name))
          .filter((node) => (node === target.value ? target.checked : work.cut.includes(node)));
    }),
  );
  root.addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (target.tagName !== 'INPUT') return;
    // Enter never submits the whole sheet by accident.
    if (key === 'Enter') event.preventDefault();
    if (key === 'Enter' && target === field('path') && field('amount')) field('amount').focus();
    else if (key === 'Enter' && [field('path'), field('amount')].includes(target)) actions.add();
    // In a matrix, the arrows and Enter move up and down a column, and skip the empty cell on the diagonal.
    const cell = target.closest('.rooms td');
    const step = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[key];
    if (!cell || !step) return;
    const { rows } = cell.closest('table');
    const inputAt = (offset) =>
      rows[cell.parentElement.rowIndex + offset]?.cells[cell.cellIndex].querySelector('input');
    (inputAt(step) ?? inputAt(2 * step))?.focus();
  });
  // A tab that was asleep hears of no change in storage, so it also catches up when it is shown or used.
  for (const name of ['storage', 'pageshow', 'focusin', 'focus']) {
    addEventListener(name, () => {
      catchUp();
      show();
    });
  }
  new ResizeObserver(pin).observe(picture);
  if (practice) actions.next();
  else start();
})();
