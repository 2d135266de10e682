/** The sheets that are generated, and how they are drawn. */
import { expect, test } from 'vitest';
import { sha256 } from '../../../grader/hash.js';
import { loadProblem } from '../../../grader/problem/load-problem.js';
import { sheetFor } from '../../../grader/tasks/by-hand/generate.js';
import { diagramLayout, sheetDiagram } from '../../../grader/tasks/by-hand/picture.js';
import { edgeRows } from '../../../grader/tasks/by-hand/sheet.js';
import { stepsFor } from '../../../reference/augmenting-steps.js';
import { workOut } from '../../support/fill-sheet.js';
import { edgesOf, grade, ids, sheetProblem } from './rig.js';

const sized = (nodes, start = 'flow') => ({ nodes, edges: 2 * nodes - 3, start });
const SIZES = [6, 7, 8, 9, 10].flatMap((nodes) => [sized(nodes), sized(nodes, 'zero')]);

// Work that was handed out is marked on these sheets, so a hash here must never be updated. Add an edition instead.
test.each([
  [1, '3eab3fd45e2c087c'],
  [2, '11123d4817c81597'],
])('the sheets of edition %d never change', (edition, hash) => {
  const sheets = SIZES.flatMap((size) => ids(3).map((id) => edgeRows(sheetFor(id, size, edition))));
  expect(sha256(JSON.stringify(sheets)).slice(0, 16)).toBe(hash);
});

test('sheets differ in shape, and are as large and as long as each other', () => {
  const sheets = ids(100).map((id) => sheetFor(id, sized(7)));
  // Networks whose nodes have different numbers of neighbours differ in shape, whichever way their edges point.
  const shapeOf = ({ names, edges }) =>
    names
      .map(
        (_, node) =>
          `${node === 0 || node === 6 ? node : ''}:${edges.filter(({ from, to }) => from === node || to === node).length}`,
      )
      .sort()
      .join();
  expect(new Set(sheets.map(shapeOf)).size).toBeGreaterThan(20);
  const efforts = sheets.map((sheet) =>
    [sheet.edges.length, stepsFor(sheet, 'shortest', sheet.flows).length].join(),
  );
  expect([...new Set(efforts)]).toEqual(['11,3']);
});

test('work that was typed from paper is marked on the edition that it fits, even when it is poor', async () => {
  const problem = sheetProblem();
  for (const id of ids(10)) {
    for (const edition of [1, 2]) {
      const edges = edgesOf(problem, id, edition);
      const { tests } = await grade(problem, workOut(edges, { forwardOnly: true }), { id });
      expect(tests[0].transcript.input).toBe(
        edges.map(([u, v, capacity, flow]) => `${u} ${v} ${flow}/${capacity}\n`).join(''),
      );
    }
  }
});

test('a picture fits a phone, and no node or label covers another', async () => {
  const textbook = await loadProblem('by-hand-textbook').tests[0].testCase();
  for (const sheet of [textbook.sheet, ...SIZES.flatMap((size) => ids(3).map((id) => sheetFor(id, size)))]) {
    const { frame, nodes, views } = diagramLayout(sheetDiagram(sheet, { title: '' }));
    const boxes = [...nodes, ...nodes.flatMap(({ notes }) => notes), ...views[0].map(({ label }) => label)];
    const touch = (a, b) =>
      a !== b && 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
    expect(boxes.some((a) => boxes.some((b) => touch(a, b)))).toBe(false);
    expect((nodes[0].width * 360) / frame.width).toBeGreaterThan(26);
  }
});
