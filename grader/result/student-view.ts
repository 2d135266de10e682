/**
 * Reduces a result to what its student may see. Fields are copied by name, so a newly added field is withheld
 * until it is listed here.
 */
import type { Counterexample, Feedback, Result, TestResult } from './result.js';

export function forStudent(result: Result, feedback: Feedback): Result {
  const open = new Set(result.groups.filter(({ hidden }) => !hidden).map(({ name }) => name));
  const hiddenTests = result.tests.filter(({ group }) => !open.has(group));
  const isOpen = ({ hidden, fromTest }: Counterexample) =>
    !hidden && !hiddenTests.some(({ name }) => name === fromTest);
  const explained = feedback === 'everything';
  const { counterexample, diagnosis } = result;
  return withoutUndefined({
    id: result.id,
    name: result.name,
    late: result.late,
    task: result.task,
    verdict: result.verdict,
    score: result.score,
    maxScore: result.maxScore,
    // The judge's own failure on a test may quote that test.
    message: hiddenTests.some(({ verdict }) => verdict === 'judge-error') ? undefined : result.message,
    language: result.language,
    cpuLimitMs: result.cpuLimitMs,
    notes: result.notes,
    compilerOutput: result.compilerOutput,
    sources: result.sources,
    groups: result.groups,
    tests: result.tests.map((test) =>
      open.has(test.group) ? openTest(withoutStaffWords(test), feedback) : hiddenTest(test),
    ),
    counterexample:
      explained && counterexample && isOpen(counterexample) ? withoutStaffWords(counterexample) : undefined,
    diagnosis: explained ? diagnosis : undefined,
    growth: explained ? result.growth : undefined,
    obstacle: result.obstacle,
  });
}

/** Removes the parts of findings, and any picture, that are meant for staff alone. */
export function withoutStaffWords<Run extends Pick<TestResult, 'findings' | 'scene'>>(run: Run): Run {
  const { scene } = run;
  const isForStaff = typeof scene === 'object' && scene !== null && 'forStaff' in scene;
  return withoutUndefined({
    ...run,
    findings: run.findings.map((finding) => withoutUndefined({ ...finding, forStaff: undefined })),
    scene: isForStaff ? undefined : scene,
  });
}

/**
 * A hidden test shows no time or memory either, because a program could encode its input in how much of them it
 * uses.
 */
function hiddenTest({ name, group, verdict, right }: TestResult): TestResult {
  return { name, group, verdict, right, cpuMs: 0, memoryKb: 0, findings: [] };
}

function openTest(test: TestResult, feedback: Feedback): TestResult {
  const { cpuMs, memoryKb, findings, findingCount, about, message } = test;
  const bare = { ...hiddenTest(test), cpuMs, memoryKb };
  switch (feedback) {
    case 'verdict':
      return bare;
    case 'findings':
      return withoutUndefined({ ...bare, findings, findingCount, about, message });
    case 'everything':
      return test;
  }
}

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
