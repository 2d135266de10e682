// Is resubmitting a lottery? Runs each known wrong program under 20 seeds, and lists the groups whose points vary.
// As in an audit, the programs read every problem's tests in the standard dialect.
// Usage: node test/bench/seeds.js [PROBLEM...]. The default is every bundled problem that runs programs.
import { auditCasesOf, caseByCase } from '../../dist/grader/audit/cases.js';
import { ownPrograms, readKnownPrograms } from '../../dist/grader/audit/known-programs.js';
import { hashOf } from '../../dist/grader/hash.js';
import { testRunnerOf } from '../../dist/grader/judge/program.js';
import { bundledProblems } from '../../dist/grader/problem/folder.js';
import { loadProblem } from '../../dist/grader/problem/load-problem.js';
import { prepare } from '../../dist/grader/run/prepare.js';
import { createRunner } from '../../dist/grader/run/runner.js';

const SEEDS = 20;
const given = process.argv.slice(2);
const names = given.length > 0 ? given : bundledProblems().filter((name) => !loadProblem(name).task.sheets);
const runner = await createRunner({ sandbox: 'required', jobs: 1 });

/** For each group: the cases that every seed has, and each seed's other cases. */
async function casesByGroup(name, standard) {
  const seeded = [];
  const distinct = new Map();
  const intern = (testCase) =>
    distinct.get(testCase.input) ?? distinct.set(testCase.input, testCase).get(testCase.input);
  for (let seed = 1; seed <= SEEDS; seed++) {
    const whole = loadProblem(name, { seed: `${seed}` });
    const cases = await auditCasesOf(whole.kind.standard ? await caseByCase(whole) : whole, standard);
    seeded.push(cases.map(({ test, testCase }) => ({ group: test.group, testCase: intern(testCase) })));
  }
  return loadProblem(name).groups.map(({ name: group, scoring }) => {
    if (scoring !== 'all') throw new Error(`${name} scores the tests of ${group} one by one.`);
    const sets = seeded.map((cases) => cases.flatMap((each) => (each.group === group ? each.testCase : [])));
    const common = sets[0].filter((testCase) => sets.every((set) => set.includes(testCase)));
    return { group, common, own: sets.map((set) => set.filter((testCase) => !common.includes(testCase))) };
  });
}

/** The parts that are right on all of `cases`. It stops once none is left. */
async function partsKept(parts, cases, rightOn) {
  let kept = parts;
  for (const testCase of cases) {
    if (kept.length === 0) break;
    const right = await rightOn(testCase);
    kept = kept.filter((part) => right[part]);
  }
  return kept;
}

/** The parts that a group gives under some seeds only. The common cases are larger, so they run only if they can matter. */
async function partsLeftToLuck(parts, { common, own }, rightOn) {
  const kept = [];
  for (const cases of own) kept.push(await partsKept(parts, cases, rightOn));
  const seedsKeeping = (part) => kept.filter((each) => each.includes(part)).length;
  const varying = parts.filter((part) => seedsKeeping(part) > 0 && seedsKeeping(part) < SEEDS);
  const lucky = await partsKept(varying, common, rightOn);
  return lucky.map((part) => `${part} under ${seedsKeeping(part)} seeds`);
}

/** What each program got right on each input so far. Problems that extend another share most of its inputs. */
const outcomes = new Map();

for (const name of names) {
  const problem = loadProblem(name);
  const known = problem.kind.standard;
  const standard = known ? loadProblem(known.problem) : problem;
  const all = known ? readKnownPrograms(known.knownPrograms) : ownPrograms(problem.folder);
  const programs = all.filter(({ expect }) => expect !== 'accepted');
  if (programs.length === 0) {
    console.log(`${name} has no known wrong programs.`);
    continue;
  }
  const parts = Object.keys(problem.credit).filter((part) => problem.credit[part] > 0);
  const groups = await casesByGroup(name, standard);
  let steady = 0;
  for (const { name: file, submission } of programs) {
    const { program } = await prepare(submission.files, standard, runner);
    const run = testRunnerOf(program, standard);
    const rightOn = async (testCase) => {
      const key = hashOf([standard.name, file, testCase.input]);
      if (!outcomes.has(key)) outcomes.set(key, (await run(testCase)).assessment?.right ?? {});
      return outcomes.get(key);
    };
    const lotteries = [];
    for (const cases of groups) {
      const lucky = await partsLeftToLuck(parts, cases, rightOn);
      if (lucky.length > 0) lotteries.push(`${cases.group} gives ${lucky.join(', ')}`);
    }
    await program.close();
    if (lotteries.length === 0) steady++;
    else console.log(`  ${file}: ${lotteries.join('; ')}`);
  }
  console.log(`${name}: ${steady} of ${programs.length} wrong programs have one score under ${SEEDS} seeds.`);
  if (steady < programs.length) process.exitCode = 1;
}
await runner.close();
