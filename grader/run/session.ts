/** Defines a sandbox session, which is one command that is set up once and then run on many inputs, one at a time. */

export interface SessionLimits {
  readonly memoryMb: number;
  readonly stackMb: number;
  readonly outputMb: number;
  readonly scratchMb: number;
  readonly processes: number;
}

/** The paths of a session's folders, as the command sees them. */
export interface SandboxPaths {
  /** The submission's own folder. */
  readonly program: string;
  readonly scratch: string;
}

/** Files in the working folder that take the place of the standard streams. */
export interface FixedFiles {
  readonly inputFile?: string;
  /** The contents of this file become the outcome's `stdout`. What the program prints goes to standard error. */
  readonly answerFile?: string;
}

export interface SessionPlan extends FixedFiles {
  /** The submission's folder on the host. */
  readonly folder: string;
  /** A compiler may write to the folder and starts among the sources. A program starts in its scratch folder. */
  readonly compiling: boolean;
  /** The command's words, of which the first is an absolute path. */
  readonly command: (paths: SandboxPaths) => readonly string[];
  readonly environment: (paths: SandboxPaths) => Readonly<Record<string, string>>;
  /** Host paths that the command can read, at the same paths. */
  readonly mounts: readonly string[];
  /** Files among the mounts that the command cannot read. */
  readonly covered?: readonly string[];
  readonly limits: SessionLimits;
  /** The session does not keep the judge's process alive, and ends with it. */
  readonly background?: boolean;
}

/** How a run ended: by itself, or by exceeding the limit that `kind` names. */
export type Ending =
  | { readonly kind: 'exit'; readonly status: number }
  | { readonly kind: 'signal'; readonly signal: string }
  | { readonly kind: 'cpu' | 'wall' | 'memory' | 'output' | 'scratch' | 'processes' };

export interface Outcome {
  readonly ending: Ending;
  readonly cpuMs: number;
  readonly memoryKb: number;
  readonly stdout: string;
  /** The beginning and the end of standard error. */
  readonly stderr: string;
  readonly stderrBytes: number;
  /** The state in which the program left its scratch folder. */
  readonly scratch: 'fresh' | 'touched' | 'full';
  /** The name of the answer file, if the program left none. */
  readonly unwritten?: string;
}

export interface SandboxSession {
  /** Rejects only when the judge or its sandbox fails, never for what the program does. */
  run(input: string, cpuMs: number, wallMs: number): Promise<Outcome>;
  close(): Promise<void>;
}

/** The folder, inside a submission's own, that holds its files. */
export const SOURCES = 'src';

export const MB = 1024 * 1024;

/** A program's environment variables. It inherits none of the judge's. */
export function cleanEnvironment(
  plan: SessionPlan,
  paths: SandboxPaths,
  path: string,
): Record<string, string> {
  const { scratch } = paths;
  return {
    PATH: path,
    HOME: scratch,
    TMPDIR: scratch,
    LANG: 'C.UTF-8',
    ONLINE_JUDGE: 'true',
    ...plan.environment(paths),
  };
}
