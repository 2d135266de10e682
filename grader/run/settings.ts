/** Defines the settings of problem.yaml for building and running programs: the limits, and changes to languages. */

export interface RunLimits {
  /** CPU time for one test, children included, before the language's factor. */
  readonly cpuSeconds: number;
  /** Resident memory of all the program's processes together. */
  readonly memoryMb: number;
  readonly outputMb: number;
  /** Processes and threads alive at once. */
  readonly processes: number;
  /** The size of the scratch folder, and so of any file in it. */
  readonly scratchMb: number;
  readonly compileSeconds: number;
  readonly compileMemoryMb: number;
}

export const DEFAULT_RUN_LIMITS: RunLimits = {
  cpuSeconds: 1,
  memoryMb: 512,
  outputMb: 16,
  processes: 64,
  scratchMb: 32,
  compileSeconds: 30,
  compileMemoryMb: 2048,
};

/**
 * Changes to a bundled language, or a new one, which needs `extensions` and `run`. In `compile` and `run`,
 * {sources} stands for every source file, {main} for the entry file and {program} for the file to build.
 */
export interface LanguageSettings {
  readonly timeFactor?: number;
  /** Flags that follow the usual ones of a bundled language's compiler, or else of its interpreter. */
  readonly flags?: readonly string[];
  /** The only installed Python libraries that can be imported. */
  readonly libraries?: readonly string[];
  /** The extensions of its source files, with the dot, as in ".rb". */
  readonly extensions?: readonly string[];
  readonly compile?: readonly string[];
  readonly run?: readonly string[];
  /** Folders outside the system's own that the toolchain needs to see in the sandbox. */
  readonly mounts?: readonly string[];
}
