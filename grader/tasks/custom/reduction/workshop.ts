/**
 * Sends requests to the Python process that runs a custom task's programs many times over. flowjudge_reduction.py
 * answers them.
 */
import { readdirSync } from 'node:fs';
import { packagePath } from '../../../package-root.js';
import { packagedFile, type InstructorProgram } from '../../programs.js';
import { pythonService, type PythonService } from '../../python-service.js';
import type { ProblemFolder } from '../../task.js';

/** An input that the generator made. */
export interface GeneratedInput {
  readonly input: string;
  /** The generator's arguments and its random choices, where it is in Python. Only Python reads it. */
  readonly recipe: string | null;
  /** The solution's output, where that is in Python. */
  readonly answer: string | null;
  /** The sort of answer that the input has, such as "impossible". */
  readonly answerClass: string;
  /** The faulty solvers and the wrong programs that fail on it, each named as "kind/which". */
  readonly catches: readonly string[];
}

/** How a wrong output compares with those of the faulty solvers. */
export interface Symptoms {
  /** The kinds of mistake that give this output. */
  readonly fitting: readonly string[];
  /** The kinds that give a right output, in every order of search that was tried. */
  readonly ruledOut: readonly string[];
  readonly answerClass: string;
  readonly network: SolvedNetwork | null;
}

export interface SolvedNetwork {
  readonly labels: readonly string[];
  readonly source: number;
  readonly sink: number;
  readonly edges: readonly { from: number; to: number; label: string; isUsed: boolean }[];
  /** The value is null if the lower bounds cannot be met. */
  readonly value: string | null;
  /** How many networks the solution built. */
  readonly networkCount: number;
}

type Cursor = readonly [change: number, variant: number];

/** Each request's arguments and result. `given` holds inputs from a generator that is not in Python. */
interface Requests {
  replay: [{ recipe: string }, GeneratedInput | null];
  answer: [{ text: string; seconds: number }, string | null];
  search: [{ size: number; count: number; label: string; given?: string[] }, GeneratedInput[]];
  shrink: [{ recipe: string; cursor: Cursor; kind?: string }, (GeneratedInput & { cursor: Cursor }) | null];
  experiments: [
    { kind: string; size: number; given?: string[] },
    { traps: GeneratedInput[]; controls: GeneratedInput[] },
  ];
  explain: [{ text: string; output: string }, Symptoms | null];
  rate: [
    { text: string; skipped: string[] },
    { solvers: string[]; wrong: Record<string, string | null> } | null,
  ];
}

export interface Workshop {
  /** A hash of the instructor's programs, in any language, and of the code that searches. */
  fingerprint(): string;
  ask<Name extends keyof Requests>(
    name: Name,
    args: Requests[Name][0],
    onProgress?: (share: number) => void,
  ): Promise<Requests[Name][1]>;
}

export type Programs = Partial<Record<'solution' | 'generator' | 'validator', InstructorProgram>>;

const OWN_FOLDER = 'grader/tasks/custom/reduction';
const MAIN = 'flowjudge_reduction.py';

export function workshopFor(programs: Programs, flags: readonly string[], folder: ProblemFolder): Workshop {
  function open(): PythonService {
    const roles = (['solution', 'generator', 'validator'] as const).map((role) => {
      const { script, files = [] } = programs[role] ?? {};
      return {
        line: `"${role}": ${script === undefined ? 'None' : JSON.stringify(`${role}/${script}`)}`,
        files: files.map((file) => ({ ...file, path: `${role}/${file.path}` })),
      };
    });
    const settings = `PROGRAMS = {${roles.map(({ line }) => line).join(', ')}, "flags": ${JSON.stringify(flags)}}\n`;
    const modules = readdirSync(packagePath(OWN_FOLDER)).filter(
      (name) => /\.py$/.test(name) && name !== MAIN,
    );
    return pythonService(
      [
        ...[MAIN, ...modules.sort()].map((name) => packagedFile(`${OWN_FOLDER}/${name}`)),
        { path: 'flowjudge_programs.py', bytes: Buffer.from(settings) },
        ...roles.flatMap(({ files }) => files),
      ],
      folder,
    );
  }
  let service: PythonService | undefined;
  return {
    fingerprint: () => (service ??= open()).fingerprint,
    ask: (name, args, onProgress) => (service ??= open()).ask(name, args, onProgress),
  };
}
