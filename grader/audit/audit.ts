/** Carries out `flowjudge audit`, which tests a problem's tests: every right program must pass, and every wrong one must be caught. */
import { Semaphore } from 'async-mutex';
import { messageOf } from '../input-error.js';
import { judgeSubmission } from '../judge/judge.js';
import { loadProblem, verifyProblem } from '../problem/load-problem.js';
import { requireTests, type Problem, type Test } from '../problem/problem.js';
import { prepare } from '../run/prepare.js';
import type { Runner } from '../run/runner.js';
import { describeFailure } from '../tasks/findings.js';
import type { FaultReport } from '../tasks/task.js';
import type { Verdict } from '../verdict.js';
import { acceptedFailures } from './accepted.js';
import { adoptable, auditCasesOf, caseByCase, limitsNotReached, type AuditCase } from './cases.js';
import { ownPrograms, readKnownPrograms, type KnownProgram } from './known-programs.js';
import {
  countsAgainst,
  examining,
  expectedOn,
  planFor,
  runPlan,
  type AuditRun,
  type Examine,
} from './trial.js';

export type AuditOutcome =
  | { readonly kind: 'as-expected' }
  /** A wrong program whose mistake is hidden by this problem's limits, dialect or answer form. */
  | { readonly kind: 'invisible' }
  /** A program that is known to be slow, in a problem that does not say whether that is allowed. */
  | { readonly kind: 'speed-unjudged' }
  /** `witness` is a test of the standard problem that this problem could hold, and that catches the program. */
  | { readonly kind: 'escaped'; readonly witness?: Test }
  /** The program failed where it should pass, or it failed but never with the verdict that it declares. */
  | { readonly kind: 'misjudged'; readonly run: AuditRun }
  /** This machine cannot build the program, or no test is of a size that it was written for. */
  | { readonly kind: 'not-run'; readonly reason: string };

export interface AuditRow {
  readonly program: KnownProgram;
  readonly expected: Verdict;
  readonly outcome: AuditOutcome;
  readonly runs: readonly AuditRun[];
  readonly cpuLimitMs?: number;
}

export interface Audit {
  readonly problem: Problem;
  readonly doubts: readonly string[];
  /** A sentence for each program in the problem's own submissions/accepted/ that fails. */
  readonly rejected: readonly string[];
  readonly limitsNotReached: readonly string[];
  readonly rows: readonly AuditRow[];
  /** The wrong programs that the task has made from the instructor's own solution. */
  readonly faults: readonly FaultReport[];
}

export interface AuditOptions {
  readonly jobs: number;
  readonly programs?: readonly KnownProgram[];
  readonly onProgress?: (done: number, total: number) => void;
}

interface AuditContext {
  readonly problem: Problem;
  readonly runner: Runner;
  readonly cases: readonly AuditCase[];
  readonly standard: Problem;
  /** The tests of `standard`, which catch every known wrong program, as far as this problem could hold them. */
  readonly spare: () => Promise<readonly AuditCase[]>;
}

/** Throws an InputError for a test that breaks the problem's limits. */
export async function auditProblem(whole: Problem, runner: Runner, options: AuditOptions): Promise<Audit> {
  requireTests(whole, 'audit');
  const doubts = [...(await verifyProblem(whole)), ...(await starterDoubts(whole, runner))];
  const known = whole.kind.standard;
  // Without known programs, the problem's own are rows of the audit anyway.
  const rejected = known ? await acceptedFailures(whole, runner) : [];
  const problem = known ? await caseByCase(whole) : whole;
  const {
    jobs,
    programs = known ? readKnownPrograms(known.knownPrograms) : ownPrograms(whole.folder),
    onProgress,
  } = options;
  const standard = known ? loadProblem(known.problem) : problem;
  let adopted: Promise<AuditCase[]> | undefined;
  const spare = () => (adopted ??= adoptable(standard, problem));
  const context = { problem, runner, standard, cases: await auditCasesOf(problem, standard), spare };

  const semaphore = new Semaphore(jobs);
  let done = 0;
  const rows = await Promise.all(
    programs.map(async (program) => {
      const row = await semaphore.runExclusive(() => rowOf(program, context));
      onProgress?.(++done, programs.length);
      return row;
    }),
  );
  const reasons = rows.flatMap(({ outcome }) => (outcome.kind === 'not-run' ? outcome.reason : []));
  if (rows.length > 0 && reasons.length === rows.length)
    throw new Error(`no known program could be run: ${reasons[0]}`);
  const tested = await Promise.all(problem.tests.map((test) => test.testCase()));
  const faults = (await problem.task.faults?.(tested)) ?? [];
  return {
    problem,
    doubts,
    rejected,
    limitsNotReached: limitsNotReached(problem.task, tested),
    rows,
    faults,
  };
}

/** An audit that ran no program has shown nothing, so it does not pass. */
export function auditPasses({ rows, rejected, faults }: Audit): boolean {
  return (
    rows.length + faults.length > 0 &&
    rejected.length === 0 &&
    !rows.some(isSurprise) &&
    !faults.some(escapes)
  );
}

/** Whether the tests never catch a mistake that any tests must. */
export function escapes({ isEssential, caught }: FaultReport): boolean {
  return isEssential && caught === 0;
}

export function isSurprise({ outcome }: AuditRow): boolean {
  return outcome.kind === 'escaped' || outcome.kind === 'misjudged';
}

async function rowOf(program: KnownProgram, context: AuditContext): Promise<AuditRow> {
  const { problem, runner, cases } = context;
  const expected = expectedOn(problem, program);
  const notRun = (reason: string): AuditRow => ({
    program,
    expected,
    outcome: { kind: 'not-run', reason },
    runs: [],
  });
  const plan = planFor(program, problem, cases);
  if (plan.length === 0) return notRun('every test is larger than it was written for');
  const prepared = await prepare(program.submission.files, problem, runner).catch(messageOf);
  if (typeof prepared === 'string') return notRun(prepared);
  if (!prepared.program)
    return notRun(`it does not build with this problem's settings (${prepared.message})`);

  const built = prepared.program;
  try {
    const examine = examining(built, problem, context.standard, runner);
    const runs = await runPlan(plan, examine, expected, 2);
    const outcome = outcomeOf(program, problem, runs) ?? (await accountForEscape(program, examine, context));
    return { program, expected, outcome, runs, cpuLimitMs: built.cpuLimitMs };
  } finally {
    await built.close();
  }
}

/** Returns undefined for a wrong program that passed every test. */
function outcomeOf(
  program: KnownProgram,
  problem: Problem,
  runs: readonly AuditRun[],
): AuditOutcome | undefined {
  const expected = expectedOn(problem, program);
  const failures = runs.filter((run) => countsAgainst(expected, run));
  const { mayLose } = program;
  const otherwiseRight = expected === 'accepted' || expected === 'time-limit';
  if (mayLose && otherwiseRight && failures.every(({ verdict }) => verdict === 'time-limit')) {
    if (!problem.groups.some(({ name }) => name === mayLose)) {
      return { kind: failures.length > 0 === (expected === 'time-limit') ? 'as-expected' : 'speed-unjudged' };
    }
    const stray = failures.find(({ test }) => test.group !== mayLose);
    if (stray) return { kind: 'misjudged', run: stray };
  }
  if (failures.some(({ verdict }) => verdict === expected)) return { kind: 'as-expected' };
  if (failures[0]) return { kind: 'misjudged', run: failures[0] };
  return expected === 'accepted' ? { kind: 'as-expected' } : undefined;
}

/**
 * Decides whether a wrong program's escape is the tests' fault. A problem with narrower limits than the standard one may
 * hide the mistake, so it is blamed only if some test of the standard problem fits it and catches the program.
 */
async function accountForEscape(
  program: KnownProgram,
  examine: Examine,
  context: AuditContext,
): Promise<AuditOutcome> {
  const { problem, cases, spare } = context;
  const passed = new Set(cases.flatMap(({ ordinary, testCase }) => (ordinary ? testCase.input : [])));
  const untried = planFor(program, problem, await spare()).filter(
    ({ testCase }) => !passed.has(testCase.input),
  );
  const runs = await runPlan(untried, examine, program.expect, 1);
  const witness = runs.find((run) => countsAgainst(program.expect, run))?.test;
  const wrongOnStandard = program.expect !== 'accepted';
  return !witness && wrongOnStandard && (await isNarrower(context))
    ? { kind: 'invisible' }
    : { kind: 'escaped', witness };
}

/** Whether the problem rules out, or does not ask for, anything that the standard one has. */
async function isNarrower({ problem, standard, spare }: AuditContext): Promise<boolean> {
  const cases = await spare();
  for (const { test, testCase } of cases) if (testCase.input !== (await test.testCase()).input) return true;
  return cases.length < standard.tests.length || problem.task.parts.length < standard.task.parts.length;
}

/** The known programs do without drivers, so each driver is tried with its own starter. */
async function starterDoubts(problem: Problem, runner: Runner): Promise<string[]> {
  const doubts = [];
  for (const { starters } of problem.drivers) {
    const files = starters.map(({ path, text }) => ({ path, bytes: Buffer.from(text) }));
    const firstTest = { ...problem, tests: problem.tests.slice(0, 1) };
    const result = await judgeSubmission({ id: 'starter', files, notes: [] }, firstTest, runner, {
      explain: false,
    });
    if (result.verdict === 'accepted' || result.verdict === 'wrong-answer') continue;
    const why =
      result.obstacle?.message ?? result.message ?? describeFailure(problem.kind, result.tests[0]!, 1)[0];
    doubts.push(`With its driver, the starter ${starters[0]!.path} gives no readable answer. ${why}`);
  }
  return doubts;
}
