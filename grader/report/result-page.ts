/** Renders one student's result as HTML. The first thing to fix comes first, and the rest is folded away. */
import { renderPage, templatesIn } from '../html/templates.js';
import type {
  Counterexample,
  Feedback,
  Grading,
  GroupResult,
  Growth,
  Result,
  TestResult,
  Transcript,
} from '../result/result.js';
import { forStudent } from '../result/student-view.js';
import { creditLevel, hasFailed, hasDetails, passedOf, testsOf, wasTested } from '../result/tally.js';
import { describeFailure } from '../tasks/findings.js';
import { handInOf } from '../tasks/hand-in.js';
import type { TaskKind } from '../tasks/task.js';
import { kindOf } from '../tasks/tasks.js';
import { excerpt } from '../text/printable.js';
import { capitalised, count, sentence } from '../text/words.js';
import { highlighted } from './highlight.js';
import { counterexampleCaveat, counterexampleName, footerOf, growthTable, NOT_GRADED } from './words.js';

export const renderReport = templatesIn('grader/report/templates');

/** Longer inputs and outputs, in characters, are cut on a page. */
const LONGEST_TEXT = 4000;

interface Viewer {
  /** An instructor sees everything, whatever the feedback level. */
  readonly audience: 'student' | 'instructor';
  readonly feedback: Feedback;
  /** Where the counterexample can be run. */
  readonly runLink?: string;
}

/** A whole page that can be sent to its student alone. */
export async function renderStudentPage(result: Result, grading: Grading): Promise<string> {
  const { title, feedback } = grading.problem;
  const heading = result.name || result.id;
  return renderPage({
    title: `${heading} · ${title}`,
    eyebrow: title,
    heading,
    subheading: heading === result.id ? undefined : result.id,
    body: await renderResult(result, { audience: 'student', feedback }),
    footer: footerOf(grading),
  });
}

export async function renderResult(whole: Result, { audience, feedback, runLink }: Viewer): Promise<string> {
  const student = audience === 'student';
  const result = student ? forStudent(whole, feedback) : whole;
  const { verdict, message, counterexample, diagnosis, compilerOutput, sources } = result;
  const graded = verdict !== 'judge-error';
  const tests = wasTested(result) ? result.tests : [];
  const groups = tests.length > 0 ? result.groups : [];
  const kind = kindOf(result);
  const handIn = handInOf(kind);
  const parts = Object.keys(kind.parts).filter((part) => groups.some((group) => shareOf(group, part)));
  const compilerErrors = verdict === 'compile-error' && compilerOutput;
  const compilerWarnings = !compilerErrors && compilerOutput?.trim();
  // With no counterexample, the page opens with the first failed test that has details.
  const lead = counterexample ? undefined : tests.find((test) => hasFailed(test) && hasDetails(test));

  return renderReport('result', {
    ...result,
    graded,
    handIn,
    facts: [
      tests.length > 0 && handIn.runs && `${passedOf(tests)} of ${count(tests.length, 'test')} passed`,
      result.language,
      result.late && 'handed in late',
    ]
      .filter(Boolean)
      .join(' · '),
    // The reason why the judge failed concerns its machine, so only instructors see it.
    messages: [!graded && NOT_GRADED, message && (graded || !student) && sentence(message)].filter(Boolean),
    compilerErrors,
    compilerWarnings,
    opening: lead && (await failureView(kind, lead, 3)),
    counterexample: counterexample && {
      ...(await counterexampleView(kind, counterexample)),
      diagnosis,
      runLink,
    },
    failedCount: tests.filter(hasFailed).length,
    hasLead: Boolean(counterexample ?? lead ?? diagnosis),
    growth: result.growth && (await growthView(kind, result.growth)),
    parts: parts.length > 1 ? parts.map(capitalised) : [],
    groups: groups.map((group) => ({
      ...group,
      standing: creditLevel(group),
      passed: passedOf(testsOf(result, group)),
      testCount: testsOf(result, group).length,
      parts: parts.length > 1 ? parts.map((part) => shareOf(group, part)) : [],
    })),
    withheld: student && feedback === 'verdict' && 'For this problem you are shown verdicts only.',
    failedGroups: handIn.runs ? await failedGroupViews({ ...result, groups }, student) : [],
    hasDetails: tests.length > 0 || sources.length > 0 || compilerWarnings,
    cpuLimit: result.cpuLimitMs && `${result.cpuLimitMs / 1000} s`,
    tests: handIn.runs ? tests.map(testRow) : [],
    sources: await Promise.all(sources.map(sourceView)),
  });
}

/** Renders a run on an input that the user typed: how it went, with no score. */
export async function renderRun(result: Result): Promise<string> {
  const { verdict, message, counterexample, compilerOutput, obstacle } = result;
  const test = wasTested(result) ? result.tests[0] : undefined;
  return renderReport('run', {
    verdict,
    obstacle,
    message:
      verdict === 'judge-error'
        ? 'The judge itself failed on this run. Try again.'
        : message && sentence(message),
    compilerErrors: verdict === 'compile-error' && compilerOutput,
    sanitizer: counterexample?.sanitizer,
    test: test && (await failureView(kindOf(result), test)),
    right: verdict === 'accepted',
  });
}

async function sourceView({ path, text }: Result['sources'][number]) {
  const code = text.trimEnd();
  const numbers = code.split('\n').map((_, index) => index + 1);
  return { path, code, html: await highlighted(path, code), numbers: numbers.join('\n') };
}

function shareOf({ parts }: GroupResult, name: string) {
  const share = parts.find(({ part, maxScore }) => part === name && maxScore > 0);
  return share && { ...share, lost: share.score < share.maxScore };
}

async function counterexampleView(kind: TaskKind, counterexample: Counterexample) {
  const { input, rightOutput, stderr, verdict, scene } = counterexample;
  const crash = verdict === 'runtime-error' && stderr.trim() ? stderr : undefined;
  const [given, printed, ...errors] = textsOf({ ...counterexample, stderr: crash ? '' : stderr });
  return {
    ...counterexample,
    name: counterexampleName(kind, counterexample),
    noun: kind.noun,
    ...findingsView(kind, counterexample, 4),
    caveat: counterexampleCaveat(counterexample),
    picture: scene && (await kind.draw?.(scene, 'failure')),
    crash,
    texts: [given, printed, { title: 'A right output', text: excerpt(rightOutput, LONGEST_TEXT) }, ...errors],
    download: `data:text/plain;base64,${Buffer.from(input).toString('base64')}`,
  };
}

async function growthView(kind: TaskKind, growth: Growth) {
  const [headings, ...rows] = growthTable(growth);
  return { ...growth, headings, rows, picture: growth.scene && (await kind.draw?.(growth.scene, 'failure')) };
}

function textsOf({ input, output, stderr }: Transcript) {
  return [
    { title: 'Input', text: excerpt(input, LONGEST_TEXT) },
    { title: 'Your output', text: excerpt(output, LONGEST_TEXT) },
    ...(stderr.trim() ? [{ title: 'Standard error', text: stderr }] : []),
  ];
}

async function failedGroupViews(result: Result, student: boolean) {
  const views = [];
  for (const group of result.groups) {
    const tests = testsOf(result, group);
    const failed = tests.filter(hasFailed);
    const skipped = tests.filter(({ verdict }) => verdict === 'skipped').length;
    if (failed.length === 0) continue;
    const summary = [
      `${failed.length} of ${tests.length} failed`,
      skipped > 0 && `${skipped} skipped`,
      group.hidden && (student ? 'hidden, so only verdicts are shown' : 'hidden from the student'),
    ];
    const failures = [];
    for (const test of failed) failures.push(await failureView(kindOf(result), test));
    views.push({ name: group.name, summary: summary.filter(Boolean).join(' · '), failures });
  }
  return views;
}

/** The first findings are shown, and the others that the result holds are folded away. */
function findingsView(kind: TaskKind, run: TestResult | Counterexample, most: number) {
  if (run.findings.length <= most + 1) return { findings: describeFailure(kind, run) };
  // The last line of a shortened list only counts what was left out.
  const findings = describeFailure(kind, run, most).slice(0, -1);
  const lines = describeFailure(kind, run).filter((line) => !findings.includes(line));
  const total = ('findingCount' in run && run.findingCount) || run.findings.length;
  return { findings, moreFindings: { summary: count(total - most, 'more finding'), lines } };
}

async function failureView(kind: TaskKind, test: TestResult, mostFindings = 5) {
  const { name, verdict, about, scene, transcript } = test;
  const { findings, moreFindings } = findingsView(kind, test, mostFindings);
  return {
    name,
    verdict,
    about,
    explained: hasDetails(test),
    gist: findings[0],
    findings,
    moreFindings,
    picture: scene && (await kind.draw?.(scene, verdict === 'accepted' ? 'sample' : 'failure')),
    texts: transcript && textsOf(transcript),
  };
}

function testRow({ name, group, verdict, cpuMs, memoryKb }: TestResult) {
  const measured = cpuMs > 0 || memoryKb > 0;
  return {
    name,
    group,
    verdict,
    cpu: measured ? `${Math.round(cpuMs)} ms` : '–',
    memory: measured ? `${(memoryKb / 1024).toFixed(1)} MB` : '–',
  };
}
