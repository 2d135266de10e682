// Judges a folder of programs and prints the results as JSON. sandbox.test.ts starts it as different users.
// Unlike `grade`, it looks for no counterexamples, which would run each misbehaving program many more times.
import { readClass } from '../../dist/grader/intake/read-class.js';
import { judgeSubmission } from '../../dist/grader/judge/judge.js';
import { loadProblem } from '../../dist/grader/problem/load-problem.js';
import { createRunner } from '../../dist/grader/run/runner.js';

const [submissions, problemFolder] = process.argv.slice(2);
const problem = loadProblem(problemFolder);
const runner = await createRunner({ sandbox: 'required', jobs: 3 });
const { handIns } = await readClass(submissions);
const results = await Promise.all(
  handIns.map(async (handIn) => judgeSubmission(await handIn.load(), problem, runner, { explain: false })),
);
await runner.close();
console.log(JSON.stringify(results));
