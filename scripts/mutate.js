// Mutates right C programs mechanically, and lists the mutants that the tests of a bundled problem let through.
// Usage: npm run build && node scripts/mutate.js [problem] [program.c ...]
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { Semaphore } from 'async-mutex';
import { auditCasesOf } from '../dist/grader/audit/cases.js';
import { examining } from '../dist/grader/audit/trial.js';
import { packagePath } from '../dist/grader/package-root.js';
import { loadProblem } from '../dist/grader/problem/load-problem.js';
import { prepare } from '../dist/grader/run/prepare.js';
import { createRunner } from '../dist/grader/run/runner.js';
import { generateNetwork } from '../dist/problems/generators/families.js';
import { seededRandom } from '../dist/problems/generators/random-source.js';

const FURTHER_CASES = 300;

/** A pattern, and what each of its matches becomes in turn. */
const MUTATIONS = [
  [/ < /g, [' <= ', ' > ', ' != ']],
  [/ > /g, [' >= ', ' < ', ' != ']],
  [/ >= /g, [' > ', ' < ']],
  [/ != /g, [' == ', ' < ', ' > ']],
  [/ && /g, [' || ']],
  [/ \+= /g, [' -= ', ' = ']],
  [/ -= /g, [' += ', ' = ']],
  [/ [+-] /g, (sign) => [sign === ' + ' ? ' - ' : ' + ']],
  [/ \^ 1/g, ['', ' + 1', ' | 1']],
  [/!(?=\w)/g, ['']],
  [/\b\d+\b/g, (number) => [Number(number) + 1, Number(number) - 1]],
  [/\b1e18\b/g, ['1e9', '1000', '1']],
  [/(?<=< )[nm]\b/g, (bound) => [`${bound} - 1`, `(${bound} < 256 ? ${bound} : 256)`]],
  [/(?<![&\\\w])s\b(?!, t)/g, ['0', 't']],
  [/(?<![&\\\w]|s, )t\b/g, ['(n - 1)', 's']],
  [/(?<=\[)[uv](?=\])/g, (node) => [node === 'u' ? 'v' : 'u']],
  [/(?<=[[ ])[UV](?=\[i)/g, (end) => [end === 'U' ? 'V' : 'U']],
  [/long long/g, ['int', 'unsigned']],
  [/while/g, ['if']],
  // A statement is dropped.
  [/(?<=(?:^|[;{)]) +)(?!int |long |return|for |if )[a-z][^;{}\n]*;(?= *(?:$|\}|[a-z][^;\n()]*;))/gm, [';']],
  // A loop ends early.
  [
    /(?<=(?:while|for) \(.*\)) \{$/gm,
    [3, 100, 1000].map((most) => ` { static int z; if (++z > ${most}) break;`),
  ],
  [/(?<=queue\[back\+\+\] = [^s;]+;)/g, [' break;']],
];

function mutantsOf(source) {
  const start = source.indexOf('\n', source.lastIndexOf('#include'));
  const mutants = new Map();
  for (const [pattern, replacements] of MUTATIONS) {
    for (const { 0: found, index } of source.matchAll(pattern)) {
      if (index < start) continue;
      for (const replacement of Array.isArray(replacements) ? replacements : replacements(found)) {
        const text = source.slice(0, index) + replacement + source.slice(index + found.length);
        const line = source.slice(0, index).split('\n').length;
        mutants.set(text, `line ${line}: ${text.split('\n')[line - 1].trim()}`);
      }
    }
  }
  return [...mutants];
}

const given = process.argv.slice(2).filter((word) => word.endsWith('.c'));
const standard = loadProblem(process.argv.slice(2).find((word) => !given.includes(word)) ?? 'maxflow');
const known = packagePath(standard.kind.standard.knownPrograms);
const subjects = readdirSync(known).filter((name) => /^right-.*\.c$/.test(name));
// An index out of bounds stops the program, so that a mutant's outcome does not depend on what lies next in memory.
const flags = ['-O1', '-fsanitize=bounds', '-fsanitize-undefined-trap-on-error'];
const problem = { ...standard, languages: { c: { flags } } };
const tests = await auditCasesOf(problem, standard);
const further = Array.from({ length: FURTHER_CASES }, (_, index) => {
  if (standard.taskName !== 'max-flow') return { testCase: anyCase(index) };
  const [family, shape] =
    index % 2 ? ['tight', { width: 4 }] : ['random', { nodes: 2 + (index % 9), edges: 12 }];
  const network = generateNetwork(
    family,
    { ...shape, odd: index % 21, unit: 1 + (index % 3) * 2e7 },
    `${index}`,
  );
  return { testCase: problem.task.definition.caseOf(network) };
});

/** Each family in turn, at sizes from tiny to the limits. */
function anyCase(index) {
  const families = Object.entries(standard.kind.families);
  const [family, { parameters }] = families[index % families.length];
  const random = seededRandom(`${index}`);
  const values = Object.entries(parameters).map(([name, { min, max, default: usual }]) => [
    name,
    random.between(min, Math.min(max, 2 * usual + 1)),
  ]);
  const [source] = standard.task.generate(
    { family, with: Object.fromEntries(values), shuffle: true },
    { note() {} },
  );
  return source ? source.build(`${index}`) : tests[0].testCase;
}

const jobs = availableParallelism();
const runner = await createRunner({ sandbox: 'required', jobs });

async function outcomeOf(text) {
  const { program } = await prepare([{ path: 'mutant.c', bytes: Buffer.from(text) }], problem, runner);
  if (!program) return 'does not compile';
  const examine = examining(program, problem, standard, runner);
  const passes = async (cases) => {
    for (const each of cases) if ((await examine(each)).verdict !== 'accepted') return false;
    return true;
  };
  try {
    if (!(await passes(tests))) return 'caught';
    return (await passes(further)) ? 'survives' : 'ESCAPES, yet is wrong';
  } finally {
    await program.close();
  }
}

const semaphore = new Semaphore(jobs);
for (const file of given.length > 0 ? given : subjects.map((name) => join(known, name))) {
  const source = readFileSync(file, 'utf8');
  if ((await outcomeOf(source)) !== 'survives') throw new Error(`${file} is not a right program.`);
  const mutants = mutantsOf(source);
  const outcomes = await Promise.all(mutants.map(([text]) => semaphore.runExclusive(() => outcomeOf(text))));
  const tally = [...new Set(outcomes)].map(
    (outcome) => `${outcome}: ${outcomes.filter((each) => each === outcome).length}`,
  );
  console.log(`${basename(file)}: ${mutants.length} mutants; ${tally.sort().join('; ')}`);
  outcomes.forEach((outcome, index) => {
    if (outcome !== 'caught' && outcome !== 'does not compile')
      console.log(`  ${outcome}  ${mutants[index][1]}`);
    if (outcome.startsWith('ESCAPES')) process.exitCode = 1;
  });
}
await runner.close();
