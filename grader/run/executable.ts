/** Runs a built program, in sandboxes that are kept from one run to the next. */
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shellWord } from '../text/printable.js';
import { discard, temporaryFolder } from './cache.js';
import type { BuildPlan, Language, Source, Toolchain } from './languages/language.js';
import type { Runner } from './runner.js';
import { MB, type FixedFiles, type Outcome, type SandboxSession } from './session.js';
import type { RunLimits } from './settings.js';
import { stackChooser } from './stack.js';
import { readTraceback, type Crash } from './traceback.js';

/** A run may use this multiple of its CPU limit, so that a near miss can be told from a hopeless one. */
const GRACE = 1.5;
/** On inputs of up to this many characters, starting a program takes most of its time. */
const SHORT_INPUT = 20_000;

/** How the input reaches a program, and how its answer leaves it. This is the same for every run of a program. */
export interface Delivery extends FixedFiles {
  /** The input is a file, whose path is the last argument. */
  readonly asFile?: boolean;
  /** The program's arguments. {input} and {output} stand for paths, and other {names} for a case's `placeholders`. */
  readonly argumentTemplate?: readonly string[];
}

/** One input, with the values that it gives to the {names} in a program's arguments. */
export interface Sample {
  readonly input: string;
  readonly placeholders?: Readonly<Record<string, string>>;
}

export interface RunOptions extends Delivery {
  readonly placeholders?: Readonly<Record<string, string>>;
  /** A file in the working folder whose contents are the outcome's `stdout`, in place of the answer. */
  readonly record?: string;
  readonly cpuLimitMs?: number;
  /** Replaces the usual wall-clock limit, which is derived from the CPU limit. */
  readonly wallLimitMs?: number;
  /** Stops the program right at its CPU limit. Use it where a near miss need not be told from a hopeless one. */
  readonly strict?: boolean;
  /** Waits until the judge runs nothing else. */
  readonly alone?: boolean;
  /** Further arguments: words, and files that are passed by their paths. They require `once`. */
  readonly args?: readonly (string | { readonly name: string; readonly text: string })[];
  /** The sandbox serves this run only. */
  readonly once?: boolean;
  /**
   * The folder of the pipes through which the program answers requests. Such a program does not keep the judge's
   * process alive. It requires `once`.
   */
  readonly pipeFolder?: string;
}

/** A built program. Runs that overlap each have a sandbox, and none leaves anything for another. */
export interface Executable {
  readonly cpuLimitMs: number;
  /**
   * A shell command that builds and runs the program, as its student would. It is empty if only the judge can run it.
   */
  readonly shellCommand: string;
  run(input: string, options?: RunOptions): Promise<Outcome>;
  /** Whether a core is free, so that a run which may not be needed delays nobody. */
  hasRoom(): boolean;
  /** Reads the exception and the student's line from what the runtime printed about a crash. */
  readonly crashIn: (stderr: string) => Crash;
  /** The same program under the address and undefined-behaviour sanitizers, where its language has them. */
  readonly sanitized?: () => Promise<Executable | undefined>;
  /** Says how the driver crashes on a case before it calls the student's code. Undefined if it does not. */
  readonly driverCrashOn?: (sample: Sample) => Promise<string | undefined>;
  /** Ends the runs that are under way. */
  close(): Promise<void>;
}

export function cpuLimitMsOf({ cpuSeconds }: RunLimits, { timeFactor }: Language): number {
  return Math.round(cpuSeconds * timeFactor * 1000);
}

export function wallLimitMs(cpuLimitMs: number): number {
  return 2 * cpuLimitMs + 1000;
}

export function takesInputPath({ asFile, argumentTemplate = [] }: Delivery): boolean {
  return asFile === true || argumentTemplate.some((word) => word.includes('{input}'));
}

/** The arguments that a problem gives its programs, when the input is at `inputPath`. */
export function declaredArguments(
  {
    asFile,
    argumentTemplate = [],
    answerFile = '',
    placeholders,
  }: Delivery & Pick<RunOptions, 'placeholders'>,
  inputPath: string,
): string[] {
  const values = new Map(Object.entries({ ...placeholders, input: inputPath, output: answerFile }));
  const words = argumentTemplate.map((word) =>
    word.replace(/\{(\w+)\}/g, (whole, name: string) => values.get(name) ?? whole),
  );
  return asFile && !takesInputPath({ argumentTemplate }) ? [...words, inputPath] : words;
}

interface Built {
  readonly folder: string;
  readonly files: readonly Source[];
  readonly plan: BuildPlan;
  readonly toolchain: Toolchain;
  readonly language: Language;
  readonly limits: RunLimits;
}

export function executable(
  { folder, files, plan, toolchain, language, limits }: Built,
  runner: Runner,
): Executable {
  const usualLimitMs = cpuLimitMsOf(limits, language);
  const memoryMb = limits.memoryMb + (language.runtimeMb ?? 0);
  const withEnoughStack = stackChooser(limits.memoryMb);
  const lanes: Lane[] = [];
  let closed = false;

  function writeInput(lane: Lane, input: string, name = 'input.txt'): string {
    const file = join((lane.inputFolder ??= temporaryFolder(runner.cache)), name);
    writeFileSync(file, input);
    chmodSync(lane.inputFolder, 0o711);
    chmodSync(file, 0o644);
    return file;
  }

  async function runOnce(lane: Lane, input: string, options: RunOptions): Promise<Outcome> {
    if (closed) throw new Error('the program was closed');
    const { cpuLimitMs = usualLimitMs, inputFile, args = [], once } = options;
    const answerFile = options.record ?? options.answerFile;
    // A sandbox's files and arguments are fixed when it opens, so other ones need a new sandbox.
    const setUp = JSON.stringify([inputFile, answerFile, options.argumentTemplate && options.placeholders]);
    if (lane.setUp !== setUp) await closeLane(lane);
    lane.setUp = setUp;
    const mounted = takesInputPath(options) && !inputFile ? [writeInput(lane, input)] : [];
    const declared = declaredArguments(options, inputFile ?? mounted[0] ?? '');
    const words = args.map((each) =>
      typeof each === 'string' ? each : writeInput(lane, each.text, each.name),
    );
    mounted.push(...words.filter((_, index) => typeof args[index] !== 'string'));
    const filesMb = (inputFile ? Buffer.byteLength(input) / MB : 0) + (answerFile ? limits.outputMb : 0);
    try {
      lane.session ??= await runner.open({
        folder,
        compiling: false,
        command: (paths) => [...lane.command(paths, lane.stackMb), ...words, ...declared],
        inputFile,
        answerFile,
        environment: (paths) => plan.environment?.(paths) ?? {},
        mounts: [...toolchain.mounts, ...mounted, ...(options.pipeFolder ? [options.pipeFolder] : [])],
        background: options.pipeFolder !== undefined,
        covered: toolchain.covered,
        limits: {
          ...limits,
          memoryMb,
          // The JVM and Node check their own stack, and must reach their limit before they reach the system's.
          stackMb: lane.stackMb + (language.runtimeMb ?? 0),
          scratchMb: limits.scratchMb + filesMb,
        },
      });
      if (closed) throw new Error('the program was closed');
      const outcome = await lane.session.run(
        input,
        cpuLimitMs * (options.strict ? 1 : GRACE),
        options.wallLimitMs ?? wallLimitMs(cpuLimitMs),
      );
      // A sandbox in which any file was written is never used again.
      if (once || outcome.scratch !== 'fresh' || inputFile || answerFile) await closeLane(lane);
      return outcome;
    } catch (error) {
      await closeLane(lane);
      throw error;
    }
  }

  function runWith(
    command: Lane['command'],
    stackMb: number,
    input: string,
    options: RunOptions,
  ): Promise<Outcome> {
    const idle = lanes.find((each) => !each.busy && each.command === command && each.stackMb === stackMb);
    const lane: Lane = idle ?? { command, stackMb };
    if (!idle) lanes.push(lane);
    lane.busy = true;
    // If the sandbox itself fails, the run is tried once more in a new one.
    return runOnce(lane, input, options)
      .catch(() => runOnce(lane, input, options))
      .finally(() => (lane.busy = false));
  }

  const crashIn = (stderr: string) => readTraceback(stderr, language, files);

  /** Whether an outcome of the plan's `quickRun` can stand, because the usual command would do no better. */
  function isFinal({ ending, stderr }: Outcome, { strict = false }: RunOptions): boolean {
    // A thread can crash and leave the status 0.
    if (ending.kind === 'exit') return ending.status === 0 && !crashIn(stderr).exception;
    return ending.kind === 'wall' || (ending.kind === 'cpu' && strict);
  }

  return {
    cpuLimitMs: usualLimitMs,
    shellCommand: plan.shellCommands.map((words) => words.map(shellWord).join(' ')).join(' && '),
    crashIn,
    run(input, options = {}) {
      const runWithStack = async (stackMb: number) => {
        const quick = input.length <= SHORT_INPUT && !options.alone && plan.quickRun;
        const outcome = quick && (await runWith(quick, stackMb, input, options));
        return outcome && isFinal(outcome, options) ? outcome : runWith(plan.run, stackMb, input, options);
      };
      return runner.schedule(() => withEnoughStack(runWithStack), options.alone);
    },
    hasRoom: () => runner.hasRoom(),
    async close() {
      closed = true;
      await Promise.all(lanes.map(closeLane));
    },
  };
}

/** A sandbox that serves one run at a time, with one command and one stack size. */
interface Lane {
  readonly command: BuildPlan['run'];
  readonly stackMb: number;
  busy?: boolean;
  /** The files and arguments with which `session` was opened. */
  setUp?: string;
  session?: SandboxSession;
  inputFolder?: string;
}

async function closeLane(lane: Lane): Promise<void> {
  const { session, inputFolder } = lane;
  lane.session = lane.inputFolder = undefined;
  await session?.close();
  if (inputFolder) discard(inputFolder);
}
