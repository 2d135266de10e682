/**
 * Splits an instructor's file into cases for a task that has no reader, by trying its solution on the file's lines.
 * A case ends at the first line after which the solution's answer no longer depends on what follows.
 */
import type { Sequence } from './settings.js';

/** Runs the instructor's solution, and gives its output, or undefined if it fails on the text. */
export type TrySolving = (input: string) => Promise<string | undefined>;

export type FileSplit =
  | { readonly as: 'run'; readonly cases: readonly string[]; readonly couldBeSingle: boolean }
  | { readonly as: 'single'; readonly reason: string };

/** A solution that reads on into one of these lines fails or changes its answer. */
const DECOYS = ['1999999999 ', '-1999999999 ', '1 '].map((number) => `${number.repeat(8)}\n`.repeat(4));
/**
 * A case seems to end too early if its last line cannot change the answer. So up to this many later ends are
 * tried.
 */
const MOST_LATER_ENDS = 2;
/** At most this many later ends are tried in a whole file. */
const MOST_RETRIES = 50;

/** Returns the lines between a run's count and its closing line, or else the reason why the text is not a run. */
export function bodyOf(
  text: string,
  { counted, end }: Sequence,
): { lines: string[]; count?: number } | string {
  const lines = text
    .replace(/^\uFEFF/, '')
    .trimEnd()
    .split(/(?<=\n)/);
  while (lines.length > 1 && !lines[0]!.trim()) lines.shift();
  if (end.length > 0 && lines.pop()!.trim().split(/\s+/).join(' ') !== end.join(' '))
    return `it does not end with the line "${end.join(' ')}"`;
  const count = counted ? Number(/^\s*(\d+)\s*$/.exec(lines.shift() ?? '')?.[1] ?? 0) : undefined;
  if (count === 0) return 'its first line is not a number of cases';
  while (lines.length > 0 && !lines.at(-1)!.trim()) lines.pop();
  if (lines.length < (count ?? 1)) return 'it has fewer lines than cases';
  return { lines: lines.with(-1, `${lines.at(-1)!.replace(/\n$/, '')}\n`), count };
}

export async function splitBySolution(
  text: string,
  sequence: Sequence,
  trySolving: TrySolving,
): Promise<FileSplit> {
  const body = bodyOf(text, sequence);
  if (typeof body === 'string') return { as: 'single', reason: body };
  const { lines, count } = body;
  const cases = await split(lines, count, trySolving);
  if (cases) {
    const isFramed = sequence.counted || sequence.end.length > 0;
    const isOneCase =
      isFramed && (await trySolving(text)) !== undefined && !(await endsEarly(text, trySolving));
    return { as: 'run', cases, couldBeSingle: isOneCase };
  }
  // A solution that reads its whole input never shows where a case ends. With a count of 1, that does not
  // matter.
  if (
    count === 1 &&
    (await trySolving(text)) === undefined &&
    (await trySolving(lines.join(''))) !== undefined
  )
    return { as: 'run', cases: [lines.join('')], couldBeSingle: false };
  const wanted = count === undefined ? 'whole cases' : `the ${count} that its first line promises`;
  return {
    as: 'single',
    reason: `the solution does not find ${wanted} in it. The solution must read one case, and leave what follows unread`,
  };
}

/** Whether the solution has its answer before the text's last line. */
function endsEarly(text: string, trySolving: TrySolving): Promise<boolean> {
  const lines = text.trimEnd().split(/(?<=\n)/);
  return lines.length < 2
    ? Promise.resolve(false)
    : isWholeCase(lines.slice(0, -1).join(''), lines.at(-1)!, trySolving);
}

async function isWholeCase(text: string, rest: string, trySolving: TrySolving): Promise<boolean> {
  const answer = await trySolving(text);
  if (!answer?.trim()) return false;
  for (const following of [rest, ...DECOYS].filter(Boolean))
    if ((await trySolving(text + following)) !== answer) return false;
  return true;
}

/**
 * Splits the lines into cases. Returns undefined unless they are whole cases, and `count` of them if that is
 * given.
 */
async function split(lines: readonly string[], count: number | undefined, trySolving: TrySolving) {
  const textOf = (first: number, end?: number) => lines.slice(first, end).join('');
  let retries = 0;

  /** Finds the end of the shortest whole case that starts at line `first`, by doubling and then by binary search. */
  async function endOfCase(first: number): Promise<number | undefined> {
    const isWhole = (end: number) =>
      isWholeCase(textOf(first, end), textOf(end, 2 * end - first + 8), trySolving);
    let [low, high] = [first, first + 1];
    while (!(await isWhole(high))) {
      if (high === lines.length) return undefined;
      [low, high] = [high, Math.min(lines.length, first + 2 * (high - first))];
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (await isWhole(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  async function casesFrom(first: number, wanted: number | undefined): Promise<string[] | undefined> {
    while (first < lines.length && !lines[first]!.trim()) first++;
    if (first === lines.length || wanted === 0) return first === lines.length && !wanted ? [] : undefined;
    const earliest = await endOfCase(first);
    if (earliest === undefined) return undefined;
    for (let end = earliest; end <= Math.min(lines.length, earliest + MOST_LATER_ENDS); end++) {
      if (end > earliest && (retries++ >= MOST_RETRIES || (await isCaseByItself(end - 1)))) break;
      const others = await casesFrom(end, wanted && wanted - 1);
      if (others) return [textOf(first, end), ...others];
    }
    return undefined;
  }

  /**
   * A line that is a case by itself is never added to the case before it. Otherwise a wrong count would go
   * unnoticed.
   */
  const isCaseByItself = (line: number) => isWholeCase(lines[line]!, '', trySolving);

  return casesFrom(0, count);
}
