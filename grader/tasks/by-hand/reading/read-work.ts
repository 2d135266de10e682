/** Reads the work on a sheet as people type it, line by line. This file also runs in a browser. */
import { matrixOf } from '../../../../reference/worked-rooms.js';
import {
  asks,
  stepTables,
  type Questions,
  type TablePart,
  type Work,
  type WorkedStep,
  type WorkPart,
} from '../../../../reference/worked-types.js';
import type { Sheet, TableEntry } from '../sheet.js';
import { keywordIn, type Topic } from './keywords.js';
import { matrixIn } from './matrix.js';
import { amountIn, cutIn, entriesIn, augmentingPathsIn, AmbiguousLine } from './phrases.js';
import { isFiller, tokenizerFor, type WorkToken } from './tokens.js';

export interface UnreadLine {
  readonly line: number;
  readonly text: string;
  /** The part that the line is about. A line such as a title has none. */
  readonly part?: WorkPart;
  /** The two meanings of an ambiguous line, as in "20 or as 30". */
  readonly twoWays?: string;
}

export interface TypedWork extends Work {
  readonly unread: readonly UnreadLine[];
  /** A sentence for each choice that was made, such as between two lines that disagree. */
  readonly remarks: readonly string[];
  /** Whether no line of the work could be read. */
  readonly isBlank: boolean;
}

/** The line that a saved sheet starts with: its code, and whose it is. */
export const SHEET_LINE = /^sheet (\d{6}) ("(?:\\.|[^"\\]){0,500}") ("(?:\\.|[^"\\]){0,500}")/m;

/** These limits are far above what any sheet needs. */
const MOST = { characters: 100_000, charactersALine: 1500, steps: 60 };

const PART_OF: Readonly<Record<Topic, WorkPart>> = {
  'given-residual': 'given-residual',
  steps: 'steps',
  amount: 'steps',
  residual: 'residual',
  'final-residual': 'residual',
  flow: 'flow',
  value: 'value',
  cut: 'cut',
  'sink-side': 'cut',
};

type Writable<Fields> = { -readonly [Key in keyof Fields]: Fields[Key] };
type TableTopic = 'given-residual' | 'final-residual' | TablePart;

const isTable = (topic: Topic | undefined): topic is TableTopic =>
  topic !== undefined && /residual|flow/.test(topic);

export function readWork(text: string, sheet: Sheet, questions: Questions): TypedWork {
  const reader = new WorkReader(sheet, questions);
  const lines = text.slice(0, MOST.characters).split(/\r\n?|\n/);
  for (let at = 0; at < lines.length;) at += reader.read(lines.slice(at, at + sheet.nodeCount + 3), at + 1);
  const { work, steps, unread, remarks, isBlank } = reader;
  if (text.length > MOST.characters) remarks.push(`Only the first ${MOST.characters} characters were read.`);
  if (steps.length > MOST.steps) remarks.push(`Only the first ${MOST.steps} steps were read.`);
  // If the student gave only the sink's side, and called it that, the source side is the rest.
  const { sinkSide } = work;
  const cut = work.cut ?? (sinkSide && [...sheet.names.keys()].filter((node) => !sinkSide.includes(node)));
  return { ...work, cut, steps: steps.slice(0, MOST.steps), unread, remarks, isBlank };
}

class WorkReader {
  readonly work: Writable<Omit<Work, 'steps'>> = {};
  readonly steps: Writable<WorkedStep>[] = [];
  readonly unread: UnreadLine[] = [];
  readonly remarks: string[] = [];
  isBlank = true;

  private readonly tokensOf: (line: string) => WorkToken[];
  /** What a line with no keyword is about. */
  private section?: Topic;
  /** The tables that further entries go into. A path or a heading closes them. */
  private readonly open = new Map<TableTopic, number[][]>();
  private line = 0;

  constructor(
    private readonly sheet: Sheet,
    private readonly questions: Questions,
  ) {
    this.tokensOf = tokenizerFor(sheet.names);
  }

  /**
   * Whether a text starts with a node. A word that only happens to be spelt with the letters of nodes does not count.
   */
  private readonly startsWithNode = (text: string): boolean => {
    const [first] = this.tokensOf(text);
    return first?.node !== undefined && !/^\p{L}/u.test(text.trimStart().slice(first.text.length));
  };

  /** Reads the first of these lines, or a matrix that starts there. Gives how many lines it took. */
  read(lines: readonly string[], line: number): number {
    this.line = line;
    const typed = lines[0]!;
    if (typed.length > MOST.charactersALine) {
      this.remarks.push(`Line ${line} is too long to be read. Break it into shorter ones.`);
      return 1;
    }
    const { topic, rest } = keywordIn(typed, this.startsWithNode);
    if ((!topic && !/[\p{L}\p{N}]/u.test(rest)) || SHEET_LINE.test(typed)) return 1;
    const matrix = !topic && isTable(this.section) ? matrixIn(lines, this.sheet.names) : undefined;
    if (matrix) {
      this.enter(this.section as TableTopic, matrix.entries);
      this.isBlank = false;
      return matrix.lineCount;
    }
    if (topic && this.takeHeading(topic, rest)) return 1;
    try {
      if (topic ? this.takeKeyworded(topic, rest) : this.takeBare(this.tokensOf(rest))) this.isBlank = false;
      else this.unread.push({ line, text: typed.trim(), part: topic && this.partOf(topic) });
    } catch (error) {
      if (!(error instanceof AmbiguousLine)) throw error;
      const part = this.partOf(topic ?? this.section ?? 'steps');
      this.unread.push({ line, text: typed.trim(), part, twoWays: error.message });
    }
    return 1;
  }

  private partOf(topic: Topic): WorkPart {
    return topic === 'flow' && !asks(this.questions, 'flow') ? 'value' : PART_OF[topic];
  }

  /** A keyword by itself, perhaps with the number of a step, says what the lines below it are about. */
  private takeHeading(topic: Topic, rest: string): boolean {
    const isNumbered = /^#?\d+ ?[:.]?$/.test(rest) && (/steps|residual/.test(topic) || /:$/.test(rest));
    const isEmpty = this.tokensOf(rest).every(
      (token) => isFiller(token) || !/[\p{L}\p{N}]/u.test(token.text),
    );
    if (!isNumbered && !isEmpty) return false;
    this.section = topic;
    if (isTable(topic)) this.open.delete(topic);
    else if (topic === 'steps' && isNumbered && !asks(this.questions, 'steps')) {
      this.startStep({});
      this.section = stepTables(this.questions)[0] ?? topic;
    }
    return true;
  }

  private takeKeyworded(topic: Topic, rest: string): boolean {
    this.section = topic === 'amount' ? 'steps' : topic;
    if (topic !== 'steps') return this.take(topic, this.tokensOf(rest));
    if (/^:? ?(none|no path|there is none)\b/.test(rest)) return true;
    // The number of a path is told from a node's by a sign after it, or by the source coming next.
    const [first, second] = this.tokensOf(rest.replace(/^#/, ''));
    const { source } = this.sheet;
    const isNumbered =
      first?.number !== undefined &&
      (first.node !== source || second?.node === source || /^[:.)]$/.test(second?.text ?? ''));
    const unnumbered = isNumbered ? rest.replace(/^#?\d+ ?[:.)]?/, '') : rest;
    if (this.startsWithNode(unnumbered)) return this.take('steps', this.tokensOf(unnumbered));
    const inner = keywordIn(unnumbered.replace(/^ ?:/, ''), this.startsWithNode);
    if (!isTable(inner.topic) || (inner.topic === 'flow' && !asks(this.questions, 'flow')))
      return this.take('steps', this.tokensOf(inner.topic === 'steps' ? inner.rest : unnumbered));
    // This is a line such as "After step 2: residual a s 3".
    this.takeHeading('steps', '1');
    return this.takeHeading(inner.topic, inner.rest) || this.takeKeyworded(inner.topic, inner.rest);
  }

  /** A line with no keyword continues its section, or is a whole path. A single arc is never taken for a wrong path. */
  private takeBare(tokens: readonly WorkToken[]): boolean {
    const { section, sheet } = this;
    if (section && section !== 'steps' && this.take(section, tokens)) return true;
    const nodes = tokens.flatMap(({ node }) => node ?? []);
    const isWhole = nodes[0] === sheet.source && nodes.includes(sheet.sink);
    return (isWhole || (section === 'steps' && nodes.length > 2)) && this.take('steps', tokens);
  }

  /** Records what a line says about a topic. Gives false if its tokens cannot be read that way. */
  private take(topic: Topic, tokens: readonly WorkToken[]): boolean {
    const { sheet, work } = this;
    if (isTable(topic)) {
      const entries = entriesIn(tokens, topic === 'flow' ? 'flow' : 'residual', sheet);
      if (entries) this.enter(topic, entries);
      // A line such as "flow 30" gives the value, and no table.
      const namesNodes = tokens.some(({ node, number }) => node !== undefined && number === undefined);
      const isValue = !entries && topic === 'flow' && !(namesNodes && asks(this.questions, 'flow'));
      return isValue ? this.take('value', tokens) : entries !== undefined;
    }
    if (topic === 'steps') {
      const paths = augmentingPathsIn(tokens, sheet);
      paths?.forEach((path) => this.startStep(path));
      return paths !== undefined;
    }
    if (topic === 'amount') {
      // A line such as "Send 3 along s a t" holds its own path.
      if (tokens.some(({ text }) => text === 'along') && tokens.some(({ node }) => node === sheet.sink))
        return this.take('steps', tokens);
      const [last, amount] = [this.steps.at(-1), amountIn(tokens)];
      if (!last || amount === undefined) return false;
      if (last.amount !== undefined && last.amount !== amount)
        throw new AmbiguousLine(`${last.amount} or as ${amount}`);
      last.amount = amount;
      return true;
    }
    if (topic === 'value') {
      const value = amountIn(tokens);
      if (value === undefined) return false;
      this.remarkOnChange('the value', work.value, value);
      work.value = value;
    } else {
      const { cut, sinkSide } = cutIn(tokens, sheet) ?? {};
      if (!cut) return false;
      const isSecondSide = work.cut?.includes(sheet.source) && !cut.includes(sheet.source);
      if ((topic === 'sink-side' || isSecondSide) && !sinkSide) work.sinkSide = cut;
      else {
        this.remarkOnChange('the cut', work.cut?.toSorted().join(), cut.toSorted().join());
        Object.assign(work, { cut, sinkSide: sinkSide ?? (work.cut ? undefined : work.sinkSide) });
      }
    }
    this.section = undefined;
    return true;
  }

  private startStep(step: WorkedStep): void {
    this.steps.push(step);
    this.open.clear();
  }

  private enter(topic: TableTopic, entries: readonly TableEntry[]): void {
    const table = this.open.get(topic) ?? this.startTable(topic);
    for (const { from, to, amount } of entries) {
      const { names } = this.sheet;
      this.remarkOnChange(`${names[from]}→${names[to]}`, table[from]![to] || undefined, amount);
      table[from]![to] = amount;
    }
  }

  private startTable(topic: TableTopic): number[][] {
    const { work, steps, questions } = this;
    const table = matrixOf(this.sheet, () => 0);
    this.open.set(topic, table);
    const isFirst = topic === 'residual' && steps.length === 0 && !work['given-residual'];
    if (topic === 'given-residual' || (isFirst && asks(questions, 'given-residual')))
      return (work['given-residual'] = table);
    const part = topic === 'flow' ? 'flow' : 'residual';
    // Where no paths are asked for, each new table is a new step.
    const isStep = !asks(questions, 'steps') && stepTables(questions).includes(part);
    if (isStep && (steps.length === 0 || steps.at(-1)![part])) steps.push({});
    if (steps.length > 0) steps.at(-1)![part] = table;
    return (work[part] = table);
  }

  private remarkOnChange<Answer>(what: string, earlier: Answer | undefined, now: Answer): void {
    if (earlier !== undefined && earlier !== now)
      this.remarks.push(`Line ${this.line} gives ${what} again, and differently. The later line was marked.`);
  }
}
