/**
 * Wraps a task so that each input holds several cases, as `input.cases` in problem.yaml asks. Such an input is
 * called a run.
 */
import { InputError, type ErrorAt } from '../input-error.js';
import type { TestCase } from '../tasks/attempt.js';
import type { NamedSource, Statement, Task, TestContext, TestFile, TestSource } from '../tasks/task.js';
import { verbatimText } from '../tasks/verbatim.js';
import { runExplainer } from './explain-cases.js';
import {
  assessRun,
  looksLikeEnd,
  runOf,
  splitFile,
  type RunAssessment,
  type RunOfCases,
} from './run-of-cases.js';
import { runWithoutReader } from './run-without-reader.js';
import type { Sequence } from './settings.js';

/** Cases up to this size cost next to no time, so they can share a time limit. */
const SMALL = 400;
const CASES_PER_RUN = 4;

export function withManyCases(
  task: Task,
  sequence: Sequence,
  errorAt: ErrorAt,
): Task<RunOfCases, RunAssessment> {
  const run = (cases: readonly TestCase[]) => runOf(cases, sequence);
  const alone = (source: TestSource): TestSource<RunOfCases> => ({
    ...source,
    build: async (seed) => run([await source.build(seed)]),
    asWritten: source.asWritten && (() => run([source.asWritten!()])),
  });

  function ownFile(file: TestFile, context: TestContext): TestSource<RunOfCases>[] {
    const sources = casesIn(file, task, sequence, context);
    const build = async (seed?: string) => {
      const built = run(
        await Promise.all(sources.map(async (source, index) => source.build(seed && `${seed}/${index}`))),
      );
      return {
        ...built,
        input: (seed === undefined ? verbatimText(file, built.input) : undefined) ?? built.input,
      };
    };
    const asWritten = sources.every((source) => source.asWritten !== undefined)
      ? () => run(sources.map((source) => source.asWritten!()))
      : undefined;
    const size = sources.reduce((total, source) => total + source.size, 0);
    return [{ about: '', size, build, asWritten, notice: sources[0]?.notice }];
  }

  function joined(members: readonly NamedSource<RunOfCases>[]): NamedSource<RunOfCases> {
    const abouts = members.map(
      ({ source }, index) => source.about && `Case ${index + 1}: ${source.about.replace(/ \(.*\)$/, '')}`,
    );
    const build = async () => {
      const built = await Promise.all(members.map(async ({ source, seed }) => source.build(seed)));
      const all = built.flatMap(({ cases }) => cases);
      // A case that begins like the closing line would end the run, so another case takes its place.
      const usable = all.find(({ input }) => !looksLikeEnd(input, sequence));
      if (!usable)
        throw errorAt(
          ['input', 'end'],
          'a case can begin like this line',
          'Choose another line, or narrow "limits".',
        );
      return run(all.map((each) => (looksLikeEnd(each.input, sequence) ? usable : each)));
    };
    const about =
      new Set(members.map(({ source }) => source.about)).size === 1
        ? members[0]!.source.about
        : abouts.filter(Boolean).join(' ');
    const size = members.reduce((total, { source }) => total + source.size, 0);
    return { name: members[0]!.name, source: { about, size, build } };
  }

  const firstFailedCase = ({ cases }: RunOfCases, assessment?: RunAssessment) =>
    Math.min(
      cases.length - 1,
      Math.max(0, assessment?.cases.findIndex(({ verdict }) => verdict !== 'accepted') ?? 0),
    );
  return {
    parts: task.parts,
    get statement() {
      return statementOf(task.statement, sequence);
    },
    read: (file, context, from) =>
      from
        ? task.read(file, context, from).map(alone)
        : task.skipCase
          ? ownFile(file, context)
          : [runWithoutReader(file, task, sequence, context)],
    generate: (call, context) => task.generate(call, context).map(alone),
    combine: (tests) => packed(tests).map(joined),
    single: { task, casesOf: ({ cases }) => cases },
    violation: ({ cases }) =>
      cases
        .map((each) =>
          looksLikeEnd(each.input, sequence) ? 'a case begins like the closing line' : task.violation(each),
        )
        .find(Boolean),
    assess: (testCase, output) => assessRun(task, testCase, output),
    async rightOutput(testCase) {
      const outputs = await Promise.all(testCase.cases.map(async (each) => task.rightOutput(each)));
      return outputs.map((output, index) => output.replaceAll('{case}', String(index + 1))).join('');
    },
    scene:
      task.scene &&
      ((testCase, assessment) => {
        const focus = firstFailedCase(testCase, assessment);
        return task.scene!(testCase.cases[focus]!, assessment?.cases[focus]);
      }),
    dimensions: ({ cases }) => ({
      ...task.dimensions?.(cases.reduce((a, b) => (b.size > a.size ? b : a))),
      caseCount: cases.length,
    }),
    explainer: task.explainer && runExplainer(task.explainer, run),
    review: async (runs) => [
      ...runs.flatMap(({ notice }) => notice ?? []),
      ...((await task.review?.(runs.flatMap(({ cases }) => cases))) ?? []),
    ],
    faults: task.faults && ((runs) => task.faults!(runs.flatMap(({ cases }) => cases))),
    formats: task.formats,
    kattis: () => 'several cases in one run',
  };
}

/**
 * Reads the cases of an instructor's file. If it is not a run of cases, it may still be a single case in any
 * format that the task reads.
 */
function casesIn(file: TestFile, task: Task, sequence: Sequence, context: TestContext): TestSource[] {
  let parts;
  try {
    parts = splitFile(file, task, sequence);
  } catch (error) {
    try {
      const sources = task.read(file, context);
      for (const source of sources) source.asWritten?.();
      const notice = `${file.file} is read as a single case, because it is not a whole input of several. If it is meant as one, mend it: ${(error as InputError).reason}.`;
      return sources.map((source) => ({ ...source, notice }));
    } catch {
      throw error;
    }
  }
  return parts.flatMap((part, index) => {
    try {
      return task.read(part, context);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const line = part.line + (error.where.line ?? 1) - 1;
      throw new InputError(`in case ${index + 1}, ${error.reason}`, { ...error.where, line });
    }
  });
}

/**
 * Packs tests into runs. Larger cases come before smaller ones, so that state left over from one case spoils the
 * next. Every second run starts with its smallest case instead, to catch arrays that are sized only once. A large
 * case shares its time limit with just one small case.
 */
function packed<Test extends NamedSource>(tests: readonly Test[]): Test[][] {
  const small = tests.filter(({ source }) => source.size <= SMALL).reverse();
  const runs = Math.ceil(small.length / CASES_PER_RUN);
  const medianSmall = small.slice(small.length >> 1).slice(0, 1);
  return [
    ...Array.from({ length: runs }, (_, run) => {
      const members = small.filter((_, index) => index % runs === run);
      // A lone case is given twice, so that the run still has a second case.
      if (members.length === 1) return [...members, ...members];
      // The smallest case of all, which is often an empty one, goes in the middle, where it must not end the run.
      if (members.at(-1) === small.at(-1) && members.length > 2)
        return members.slice(0, -1).toSpliced(1, 0, small.at(-1)!);
      return run % 2 === 0 ? members : [members.at(-1)!, ...members.slice(0, -1)];
    }),
    ...tests.filter(({ source }) => source.size > SMALL).map((large) => [large, ...medianSmall]),
  ];
}

function statementOf({ input, output, ...rest }: Statement, { counted, end }: Sequence): Statement {
  const closing = end.length > 0 ? ` The line \`${end.join(' ')}\` comes after the last.` : '';
  const opening = counted
    ? 'The first line holds the number of cases.'
    : `The input holds several cases${closing ? '' : ', until it ends'}.`;
  return {
    ...rest,
    input: { ...input, lead: `${opening}${closing} Each case is:` },
    output: { ...output, lead: 'For each case, in order:' },
    limits: [
      ...rest.limits,
      'These limits hold for each case. The time limit is for all the cases of an input together.',
    ],
  };
}
