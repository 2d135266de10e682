/** Works a sheet as a student would, with none of the product's code. */
import { seededRandom } from '../../problems/generators/random-source.js';

/**
 * The lines of an answer, by random paths. `slip` is added to the bottleneck of path number `slipAt`, and carried on.
 * With `forwardOnly` no path goes against an edge, and with `fromZero` the starting flow is ignored.
 */
export function workOut(edges, options = {}) {
  const {
    random = seededRandom(''),
    eachStep = false,
    slip = 0,
    slipAt = 1,
    forwardOnly,
    fromZero,
  } = options;
  const rooms = new Map();
  const add = (u, v, amount) => rooms.set(`${u} ${v}`, (rooms.get(`${u} ${v}`) ?? 0) + amount);
  let value = 0;
  for (const [u, v, capacity, given] of edges) {
    const flow = fromZero ? 0 : given;
    add(u, v, capacity - flow);
    add(v, u, flow);
    if (u === 's') value += flow;
  }
  const open = () => [...rooms].filter(([, room]) => room > 0);
  const arcs = () => open().map(([arc, room]) => `residual ${arc} ${room}`);
  const mayTake = ([from, to]) => !forwardOnly || edges.some(([u, v]) => u === from && v === to);
  const lines = [];
  for (let number = 1; ; number++) {
    const seen = new Set(['s']);
    const usable = open()
      .map(([arc]) => arc.split(' '))
      .filter(mayTake);
    const search = (node) => {
      if (node === 't') return ['t'];
      for (const [, to] of random.shuffled(usable.filter(([from]) => from === node))) {
        const rest = !seen.has(to) && seen.add(to) && search(to);
        if (rest) return [node, ...rest];
      }
    };
    const path = search('s');
    if (!path) return [...lines, ...(eachStep ? [] : arcs()), `value ${value}`, `cut ${[...seen].join(' ')}`];
    const steps = path.slice(1).map((to, at) => [path[at], to]);
    const amount =
      Math.min(...steps.map((step) => rooms.get(step.join(' ')))) + (number === slipAt ? slip : 0);
    for (const [u, v] of steps) {
      add(u, v, -amount);
      add(v, u, amount);
    }
    value += amount;
    lines.push(`path ${path.join(' ')} ${amount}`, ...(eachStep ? arcs() : []));
  }
}

/** The edges of the picture in a page's HTML, each as [from, to, capacity, flow]. */
export function edgesIn(html) {
  const [label] = /<svg class="network[^>]*/.exec(html);
  return [...label.matchAll(/(\w)→(\w) (\d+)\/(\d+)/g)].map(([, u, v, flow, capacity]) => [
    u,
    v,
    +capacity,
    +flow,
  ]);
}

/** Runs in the page. Counts the controls from the focused one to the wanted one, which is negative for an earlier one. */
function tabsToReach(wanted) {
  const controls = [...document.querySelectorAll('.sheet :is(button, input:not([type=hidden]))')].filter(
    (each) => each.checkVisibility(),
  );
  return controls.findIndex((each) => each.matches(wanted)) - controls.indexOf(document.activeElement);
}

/** Fills in the form, by mouse or by keyboard alone, with an undo and a reload on the way, and ends with `action`. */
export async function completeSheet(page, edges, by, action) {
  const reach = async (selector) => {
    if (by === 'mouse') return page.locator(selector).click();
    // The presses are counted first and sent together, since waiting for each one takes most of a test's time.
    const presses = await page.evaluate(tabsToReach, selector);
    if (presses < 0) await page.keyboard.down('Shift');
    await Promise.all(Array.from({ length: Math.abs(presses) }, () => page.keyboard.down('Tab')));
    for (const key of ['Tab', 'Shift']) await page.keyboard.up(key);
    // Links above the form may take further presses.
    while (!(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)))
      await page.keyboard.press('Tab');
    if (/action|checkbox/.test(selector)) await page.keyboard.press('Space');
  };
  const enter = async (selector, text) => {
    await reach(selector);
    await page.keyboard.type(text);
  };
  const addPath = async (nodes, amount) => {
    if (by === 'keyboard') return enter('[data-field=path]', `${nodes.join('')}\n${amount}\n`);
    for (const node of nodes) await page.locator('.node', { hasText: node }).click();
    await page.keyboard.type(amount);
    await reach('[data-action=add]');
  };

  const lines = workOut(edges).map((line) => line.split(' '));
  const of = (keyword) => lines.filter(([first]) => first === keyword).map((words) => words.slice(1));
  const inOrder = (items) =>
    items.toSorted((a, b) => String(a).replaceAll('s', '0').localeCompare(String(b).replaceAll('s', '0')));
  await addPath(of('path')[0].slice(0, -1), of('path')[0].at(-1));
  await reach('[data-action=undo]');
  if (action !== 'check') await page.reload();
  for (const words of of('path')) await addPath(words.slice(0, -1), words.at(-1));
  for (const [u, v, room] of inOrder(of('residual'))) await enter(`[aria-label="Room: ${u} to ${v}"]`, room);
  if (action !== 'check') await page.reload();
  await enter('[data-field=value]', of('value')[0][0]);
  for (const node of inOrder(of('cut')[0])) await reach(`[type=checkbox][value=${node}]`);
  await reach(`[data-action=${action}]`);
}
