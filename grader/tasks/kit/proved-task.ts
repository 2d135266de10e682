/** Makes a task from its definition: tests, the statement, shrinking and the common diagnoses come with it. */
import type { Task } from '../task.js';
import type { Case } from './case.js';
import type { Definition, Sentence } from './definition.js';
import { diagnosesOf } from './diagnosis/diagnoses.js';
import { shrink } from './shrink.js';
import { fileTests, parseCase } from './tests/file-tests.js';
import { slowSeries } from './tests/generated-case.js';
import { generatedTests } from './tests/generated-tests.js';
import { describeFormat, writeFormat } from './write-format.js';

export interface ProvedTask<C extends Case> extends Task<C> {
  readonly definition: Definition<C>;
}

/** `base` is the task of the problem that this one extends. */
export function provedTask<C extends Case>(definition: Definition<C>, base?: Task): ProvedTask<C> {
  const definitionOf = (task?: Task) => (task as ProvedTask<C> | undefined)?.definition;
  const { formats } = definition;
  return {
    ...definition,
    definition,
    // Formatting lists and numbers takes milliseconds, which most commands need not spend.
    get statement() {
      const { goal, input, answer, limits } = definition.words();
      const kept = (sentences: readonly Sentence[]) => sentences.filter((each) => each !== false);
      return {
        goal,
        input: { lines: describeFormat(formats.input), notes: kept(input) },
        output: { lines: describeFormat(formats.answer), notes: kept(answer) },
        limits: kept(limits),
      };
    },
    read: (file, context, from) => fileTests(file, definition, context, definitionOf(from)),
    generate: (call, context) => generatedTests(call, definition, context, definitionOf(base)),
    skipCase: (input) => void parseCase(input, definition),
    rightOutput: (testCase) => writeFormat(formats.answer, definition.rightAnswer(testCase)),
    convert: (testCase) => definition.convert?.(testCase) ?? definition.caseOf(testCase.instance),
    explainer: {
      shrink: (search) => shrink(search, definition),
      *ownCases(large) {
        for (const instance of definition.ownInstances(large)) yield definition.caseOf(instance);
      },
      series: (slow) => slowSeries(definition, slow),
      traceSize: (testCase) => definition.traceSize(testCase),
      isInstructive: (failed) => definition.subject.isInstructive(failed),
      ...diagnosesOf(definition),
    },
  };
}
