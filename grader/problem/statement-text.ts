/** Writes a problem's statement as Markdown. */
import { languagesTaken } from '../run/languages/languages.js';
import type { FormatText } from '../tasks/task.js';
import { listed } from '../text/words.js';
import type { Problem } from './problem.js';

const FORMAT_LINE = /^\{format\}[ \t]*$/m;

/**
 * Writes the statement in Markdown, without its title and samples. The limits are added from problem.yaml.
 * `runLimits: false` leaves out time and memory, for a judge that sets its own.
 */
export function statementText(problem: Problem, { runLimits = true } = {}): string {
  // Whoever shows the statement supplies the title.
  const written = problem.statement.replace(/^\s*#[ \t].*/, '').trim();
  const { sheets } = problem.task;
  if (sheets) {
    // What is asked, and what it is worth, must be said even where the statement has no place for it.
    const whole = FORMAT_LINE.test(written) ? written : `${written}\n\n{format}`.trim();
    return `${whole.replace(FORMAT_LINE, () => sheets.instructions())}\n`;
  }
  const prose = (written || `${problem.task.statement.goal}\n\n{format}`).replace(FORMAT_LINE, () =>
    describeFormat(problem),
  );
  const limits = [...problem.task.statement.limits, ...(runLimits ? [runLimitLine(problem)] : [])];
  return `${prose}\n\n## Limits\n\n${limits.map((line) => `- ${line}\n`).join('')}`;
}

const PLACEHOLDER_MEANINGS = {
  '{input}': 'the path of the input file',
  '{output}': 'the path of the file to write the answer to',
  '{s}': 'the source',
  '{t}': 'the sink',
};

function describeArguments(template: readonly string[]): string {
  const line = template.join(' ');
  const meanings = Object.entries(PLACEHOLDER_MEANINGS)
    .filter(([name]) => line.includes(name))
    .map(([name, meaning]) => `\`${name}\` is ${meaning}`);
  return `Your program is started with the arguments \`${line}\`${meanings.length > 0 ? `, where ${listed(meanings)}` : ''}.`;
}

/** The Input and Output sections. */
function describeFormat({ delivery, drivers, entry, task }: Problem): string {
  const { input, output } = task.statement;
  const { asFile, inputFile, answerFile, argumentTemplate = [] } = delivery;
  const isArgument = (name: string) => argumentTemplate.some((word) => word.includes(name));
  // Under an adapter a format has no lines, so the words that would introduce them are dropped.
  const section = (opening: string, { lead, lines }: FormatText) =>
    lines.length === 0
      ? [`${opening}. ${lead?.replace(/ Each case is:|For each.*/, '') ?? ''}`.trim()]
      : [lead ? `${opening}. ${lead}` : `${opening}:`, lines.map((line) => `    ${line}`).join('\n')];
  const names = drivers.map(({ starters }) => listed(starters.map(({ path }) => `\`${path}\``)));
  function source(): string {
    if (isArgument('{input}')) return 'Read the file `{input}`';
    if (inputFile) return `Read the file \`${inputFile}\` in the working folder`;
    return asFile ? "Read the file whose path is your program's last argument" : 'Read from standard input';
  }
  function target(): string {
    if (isArgument('{output}')) return 'Write to the file `{output}`';
    if (answerFile) return `Write to the file \`${answerFile}\` in the working folder`;
    return output.lead || output.lines.length === 0 ? 'Print to standard output' : 'Print';
  }
  const driven = drivers.length > 0;
  const debugging = answerFile
    ? 'What you print is ignored, so you may print while you debug.'
    : 'To print while you debug, use standard error.';
  return [
    ...(driven
      ? [
          '## What to hand in',
          `Complete the starter, and hand in ${names.join(', or ')}. A driver reads the input, calls your code, and writes the answer. Their formats follow, so that you can read the samples and your results.`,
        ]
      : []),
    ...(entry === undefined ? [] : [`If you hand in several programs, the one named \`${entry}\` is run.`]),
    ...(driven || argumentTemplate.length === 0 ? [] : [describeArguments(argumentTemplate)]),
    '## Input',
    ...section(driven ? 'The driver reads' : source(), input),
    input.notes.join(' '),
    '## Output',
    ...section(driven ? 'The driver writes' : target(), output),
    [...output.notes, debugging].join(' '),
  ].join('\n\n');
}

function runLimitLine(problem: Problem): string {
  const { runLimits } = problem;
  const seconds = (factor: number) => `${Number((factor * runLimits.cpuSeconds).toFixed(3))} s`;
  const others = new Map<number, string[]>();
  for (const { title, timeFactor } of languagesTaken(problem)) {
    if (timeFactor !== 1) others.set(timeFactor, [...(others.get(timeFactor) ?? []), title]);
  }
  const exceptions = [...others].map(([factor, titles]) => `${titles.join(', ')}: ${seconds(factor)}`);
  const aside = exceptions.length > 0 ? ` (${exceptions.join('; ')})` : '';
  return `On each test: ${runLimits.memoryMb} MB of memory and ${seconds(1)} of CPU time${aside}.`;
}
