/** Each submission meets tests that its author cannot have seen. */
import { spawnSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { tempFolder } from '../support/folders.js';
import { problemCalled, serveInProcess } from './in-process.js';
import { client, enrol, stopAll, until } from './rig.js';

const folder = problemCalled(
  'values',
  `title: Random values
limits: { nodes: [3, 3], edges: [10, 10] }
answer: { parts: [value] }
languages: { shell: { extensions: [.sh], run: [sh, '{main}'] } }
groups:
  - { name: all, weight: 100, scoring: each, generate: [{ family: bundles, with: { capacity: 1000000 }, count: 3 }] }`,
);

/**
 * A program that prints the answer that `table` has for its input, or else 0, and gives the input away.
 * It is a shell script because explaining a wrong program runs it many times.
 */
const lookUp = (table = []) => `text=$(cat)
echo "$text" >&2
case "$text" in
${table.map(([input, answer]) => `'${input.trimEnd()}') echo ${answer};;`).join('\n')}
*) echo 0;;
esac
`;
const inputsOf = ({ tests }) => tests.map(({ transcript }) => transcript.stderr);

let data, tokens, server;
const as = (who) => client(server, tokens[who], 'values');
const judged = async (who, ...file) => as(who).result(await as(who).submit(...file));
beforeAll(async () => {
  data = tempFolder();
  server = await serveInProcess(data, { problems: [folder] });
  tokens = { ...enrol(data, ['ada', 'bo']), instructor: server.instructor };
});
afterAll(stopAll);

test('a table of the answers from one result earns nothing on the next', async () => {
  const { tests } = await judged('ada', lookUp(), 'main.sh');
  const table = tests.map(({ transcript, findings }) => [transcript.stderr, findings[0].maximum]);
  expect(table).toEqual(Array(3).fill([expect.stringMatching(/^3 10 /), expect.any(Number)]));
  for (const [input, answer] of table)
    expect(Number(spawnSync('sh', ['-c', lookUp(table)], { input }).stdout)).toBe(answer);
  expect((await judged('ada', lookUp(table), 'main.sh')).score).toBe(0);
});

test('the same files meet the same tests: from anyone, in any zip, after a restart and in a rejudge', async () => {
  const zipped = (mtime) => {
    const zip = new ZipFile();
    zip.addBuffer(Buffer.from(lookUp()), 'main.sh', { mtime });
    zip.end();
    return buffer(zip.outputStream);
  };
  const id = await as('ada').submit(lookUp(), 'main.sh');
  const first = inputsOf(await as('ada').result(id));
  expect(inputsOf(await judged('bo', await zipped(new Date()), 'any.zip'))).toEqual(first);
  // A program can read its own name, so that could hold a table too.
  expect(inputsOf(await judged('bo', lookUp(), 'other.sh'))).not.toEqual(first);

  await server.stop();
  server = await serveInProcess(data, { problems: [folder] });
  await as('instructor').post('/problems/values/rejudge');
  await until(async () => (await as('instructor').post('/problems/values/rejudge/apply')).status === 303);
  expect(inputsOf(await as('ada').result(id))).toEqual(first);

  const [, seed] = /--seed (\w+)/.exec(await as('instructor').text(`/submissions/${id}`));
  const again = loadProblem(folder, { seed }).tests.map(async (each) => (await each.testCase()).input);
  expect(await Promise.all(again)).toEqual(first);

  const elsewhere = await serveInProcess(tempFolder(), { problems: [folder] });
  const other = client(elsewhere, elsewhere.instructor, 'values');
  expect(inputsOf(await other.result(await other.submit(lookUp(), 'main.sh')))).not.toEqual(first);
});

test('every group of maxflow but the samples has a test whose value changes with the seed', async () => {
  const problems = ['1', '2', '3'].map((seed) => loadProblem('maxflow-value', { seed }));
  const changing = new Set();
  for (const [index, { group }] of problems[0].tests.entries()) {
    if (changing.has(group)) continue;
    const values = problems.map(async ({ task, tests }) => task.rightOutput(await tests[index].testCase()));
    if (new Set(await Promise.all(values)).size > 1) changing.add(group);
  }
  expect([...changing]).toEqual(problems[0].groups.map(({ name }) => name).slice(1));
});
