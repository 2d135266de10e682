/**
 * Describes what students hand in: a program, or work on a sheet. The judge, the reports and the server use this
 * description, so that they never need to know which task they are dealing with.
 */
import type { Assessment, TestCase } from './attempt.js';

export interface HandInKind {
  /** Whether a hand-in is built and run on tests. If not, it is itself the answer, and the task has `Sheets`. */
  readonly runs: boolean;
  /** What one hand-in is called: "program". */
  readonly noun: string;
  /** The endings of its files. Without them, those of the problem's languages are taken. */
  readonly extensions?: readonly string[];
  /** The label of a field that takes its file. */
  readonly upload: string;
  /** The heading of its text on a result's page. */
  readonly listing: string;
  /** What a student reads while the judge starts on it. */
  readonly judging: string;
  /**
   * Returns the command to suggest to an instructor who has just made a problem. `problem` is already quoted for a
   * shell.
   */
  nextCommand(problem: string): string;
}

const PROGRAM: HandInKind = {
  runs: true,
  noun: 'program',
  upload: 'One source file, or a zip of several',
  listing: 'Source',
  judging: 'Building your program.',
  nextCommand: (problem) => `audit --problem ${problem}`,
};

/** What is handed in for a kind of task. It is a program unless the task says otherwise. */
export function handInOf(kind: { readonly handIn?: HandInKind }): HandInKind {
  return kind.handIn ?? PROGRAM;
}

/** The person whom a sheet is made for. */
export interface SheetOwner {
  readonly id: string;
  readonly name?: string;
  /** Set if the id is the one that the sheet was made for, and not a learning system's id. */
  readonly idIsOurs?: boolean;
}

/** What a student's sheet is made from, besides their id. */
export interface SheetKey {
  readonly seed?: string;
  /**
   * The version of the sheet generator. A release that makes different sheets adds an edition, and keeps the old
   * ones. If it is absent, new sheets use the newest edition, and work is marked in the edition that it fits.
   */
  readonly edition?: number;
}

export interface IssuedSheet {
  readonly student: SheetOwner;
  readonly key: SheetKey;
}

/** The questions of a task whose hand-ins do not run: each student is given a sheet, and hands in the work on it. */
export interface Sheets {
  /** Whether everyone has the same sheet. If so, a student who has seen its feedback cannot be given a new one. */
  readonly isShared: boolean;
  /** The newest edition. */
  readonly edition: number;
  /** The Markdown that says what is asked, and how to hand it in. */
  instructions(): string;
  /** A sheet's question as plain JSON. */
  edges(key: SheetKey, id: string): unknown;
  /** Whether the text says that it is this student's work on some other sheet than that of the key. */
  isStale(key: SheetKey, id: string, text: string): boolean;
  /**
   * Marks the file on each sheet that could be this student's. Throws if it was made for a sheet that cannot be
   * rebuilt.
   */
  mark(
    key: SheetKey,
    student: SheetOwner,
    file: { readonly path: string; readonly text: string },
  ): MarkedWork[];
  /** HTML that saves a file, or that fills the field `work` of the form around it. */
  form(key: SheetKey, student: SheetOwner, ending: 'save' | 'submit'): Promise<string>;
  /** HTML to print, with each sheet on a page of its own. */
  paper(issued: readonly IssuedSheet[], title: string): Promise<string>;
  /** HTML with a right answer for each sheet. */
  answerKey(issued: readonly IssuedSheet[]): Promise<string>;
  /** HTML that makes and checks new sheets, and gives no grade. */
  practice(): Promise<string>;
  /** The script that the form needs, or the one that practice needs. */
  script(practice: boolean): Promise<string>;
}

export interface MarkedWork {
  /** Whose sheet it was marked on, where each student has their own. */
  readonly sheet?: string;
  readonly testCase: TestCase;
  readonly assessment: Assessment;
  readonly notes: readonly string[];
  /** The first slip, in the shape of a diagnosis. */
  readonly slip?: {
    readonly kind: string;
    readonly title: string;
    readonly evidence: readonly string[];
    readonly hint: string;
  };
  /** The reason why an instructor should look at this work. */
  readonly doubt?: string;
}
