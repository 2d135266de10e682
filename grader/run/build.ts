/** Compiles a submission in the sandbox. The result is cached, so the same files are compiled only once. */
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statfsSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { hashOf } from '../hash.js';
import { discard, temporaryFolder } from './cache.js';
import type { BuildPlan, Prebuilt, Source, Toolchain } from './languages/language.js';
import type { Runner } from './runner.js';
import { MB, SOURCES, type Outcome } from './session.js';
import type { RunLimits } from './settings.js';

export interface BuildRequest {
  readonly files: readonly Source[];
  readonly plan: Pick<BuildPlan, 'compileFirst' | 'compile' | 'environment' | 'prebuilt'>;
  readonly toolchain: Toolchain;
  readonly limits: RunLimits;
}

export interface Build {
  /** The folder of the built program. A build that failed has none. */
  readonly folder?: string;
  readonly messages: string;
  /** A sentence that names the limit which a failed build exceeded, if any. */
  readonly limit?: string;
}

/** A shared part is built once for everyone, so it may take longer than a submission. */
const PREBUILD_SECONDS = 300;
const MESSAGES = 'messages.txt';
/** These paths stand in for the sandbox's, so that a build's place in the cache does not depend on them. */
const ANYWHERE = { program: '', scratch: '' };

function folderFor({ files, plan, toolchain }: BuildRequest, runner: Runner): string {
  const how = JSON.stringify([
    plan.compileFirst,
    plan.compile,
    plan.environment?.(ANYWHERE),
    toolchain,
    runner.sandboxed,
  ]);
  return join(
    runner.cache,
    hashOf([how, ...files.flatMap(({ path, text, bytes }) => [path, bytes ?? text])]),
  );
}

export async function build(request: BuildRequest, runner: Runner): Promise<Build> {
  const home = folderFor(request, runner);
  const built = () => ({
    folder: join(home, 'program'),
    messages: readFileSync(join(home, MESSAGES), 'utf8'),
  });
  if (existsSync(join(home, MESSAGES))) {
    utimesSync(home, new Date(), new Date());
    return built();
  }

  const draft = temporaryFolder(runner.cache);
  try {
    const folder = join(draft, 'program');
    chmodSync(draft, 0o711);
    writeSources(folder, request.files);
    let messages = '';
    for (const command of [request.plan.compileFirst, request.plan.compile]) {
      if (!command) continue;
      const outcome = await compile(folder, command, request, runner);
      messages = (messages + outcome.stdout + outcome.stderr).trim();
      if (outcome.ending.kind !== 'exit' || outcome.ending.status !== 0)
        return { messages, limit: limitPassed(outcome, request.limits) };
    }
    writeFileSync(join(draft, MESSAGES), messages);
    try {
      renameSync(draft, home);
    } catch (error) {
      // Another job has built the same content.
      if (!existsSync(join(home, MESSAGES))) throw error;
    }
    return built();
  } finally {
    discard(draft);
  }
}

/** The folders are writable by all, because under root the compiler runs as nobody. The cache around them is private. */
function writeSources(folder: string, files: readonly Source[]): void {
  const root = join(folder, SOURCES);
  mkdirSync(root, { recursive: true });
  for (const { path, text, bytes } of files) {
    const file = join(root, path);
    if (!file.startsWith(join(root, '/'))) throw new Error(`the path ${path} leaves the submission`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes ?? text);
    chmodSync(file, 0o644);
    for (let above = dirname(file); above !== dirname(folder); above = dirname(above))
      chmodSync(above, 0o777);
  }
}

async function compile(
  folder: string,
  command: readonly string[],
  request: BuildRequest,
  runner: Runner,
): Promise<Outcome> {
  const { plan, toolchain, limits } = request;
  const shared = plan.prebuilt && (await prebuild(plan.prebuilt, request, runner));
  const outcome = await runner.schedule(async () => {
    const session = await runner.open({
      folder,
      compiling: true,
      command: () => (shared ? plan.prebuilt.use(shared, command) : command),
      environment: (paths) => plan.environment?.(paths) ?? {},
      mounts: [...toolchain.mounts, ...(shared ? [shared] : [])],
      limits: { memoryMb: limits.compileMemoryMb, stackMb: 64, outputMb: 16, scratchMb: 512, processes: 256 },
    });
    return session
      .run('', limits.compileSeconds * 1000, limits.compileSeconds * 3000)
      .finally(() => session.close());
  });
  const failed = outcome.ending.kind !== 'exit' || outcome.ending.status !== 0;
  const lacksSpace = /: No space left on device|: Disk quota exceeded/i.test(outcome.stderr);
  if (failed && lacksSpace && outcome.scratch !== 'full' && isNearlyFull(folder)) {
    throw new Error(`the disk that holds ${runner.cache} is full`);
  }
  if (outcome.ending.kind === 'signal' && outcome.ending.signal === 'SIGKILL')
    throw new Error('the compiler was stopped from outside');
  return outcome;
}

/** A student's source can make the compiler print any message, so a full disk is believed only if it is seen. */
function isNearlyFull(folder: string): boolean {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize < 256 * MB;
}

/**
 * Gives the folder of a shared part, such as a precompiled header. Unless it is `eager`, the first build that wants it
 * does without, since making it costs more than one build saves.
 */
async function prebuild(prebuilt: Prebuilt, { toolchain, limits }: BuildRequest, runner: Runner) {
  const { files, compile, environment, eager } = prebuilt;
  const roomy = { ...limits, compileSeconds: Math.max(limits.compileSeconds, PREBUILD_SECONDS) };
  const request = { files, plan: { compile, environment }, toolchain, limits: roomy };
  const home = folderFor(request, runner);
  const demand = await runner.once(`demand ${home}`, () => Promise.resolve({ count: 0 }));
  if (!eager && ++demand.count < 2 && !existsSync(home)) return undefined;
  const built = await runner.once(home, () => build(request, runner));
  return built.folder && join(built.folder, SOURCES);
}

function limitPassed({ ending }: Outcome, limits: RunLimits): string | undefined {
  switch (ending.kind) {
    case 'exit':
    case 'signal':
      return undefined;
    case 'cpu':
    case 'wall':
      return `Compiling took more than ${limits.compileSeconds} s.`;
    case 'memory':
      return `Compiling took more than ${limits.compileMemoryMb} MB of memory.`;
    case 'output':
    case 'scratch':
      return 'The compiler wrote too much.';
    case 'processes':
      return 'The compiler started too many processes.';
  }
}
