/** The checks behind `flowjudge doctor`. Each language and each protection is tested by running a real program. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { messageOf } from '../input-error.js';
import { packagePath } from '../package-root.js';
import { discard, temporaryFolder } from './cache.js';
import type { Executable } from './executable.js';
import { languagesOf } from './languages/languages.js';
import { prepare, proveToolchain, toolchainOf, type RunSettings } from './prepare.js';
import type { Runner } from './runner.js';
import type { Ending } from './session.js';
import { DEFAULT_RUN_LIMITS } from './settings.js';

/** The sleeping program is stopped sooner than usual, so that the user does not wait for it. */
const SLEEP_LIMIT_MS = 200;

export interface Observation {
  readonly subject: string;
  readonly works: boolean;
  readonly detail?: string;
}

export function examineLanguages(rules: RunSettings, runner: Runner): Promise<Observation[]> {
  return Promise.all(
    languagesOf(rules.languages).map(async (language) => {
      try {
        const { version } = await toolchainOf(language, runner);
        await proveToolchain(language, rules, runner);
        return {
          subject: language.title,
          works: true,
          detail: language.trivialProgram ? version : `${version} (found, not run)`,
        };
      } catch (error) {
        return { subject: language.title, works: false, detail: messageOf(error) };
      }
    }),
  );
}

export async function examineProtections(runner: Runner): Promise<Observation[]> {
  const runLimits = {
    ...DEFAULT_RUN_LIMITS,
    cpuSeconds: 0.3,
    memoryMb: 64,
    outputMb: 1,
    scratchMb: 1,
    processes: 8,
  };
  const file = { path: 'main.c', bytes: readFileSync(packagePath('grader/run/protections.c')) };
  try {
    const prepared = await prepare([file], { runLimits, languages: {} }, runner);
    if (!prepared.program) throw new Error('its test program does not compile on this system');
    const { program } = prepared;
    return await tryEach(program).finally(() => program.close());
  } catch (error) {
    return [{ subject: 'Could not be tested', works: false, detail: messageOf(error) }];
  }
}

/** Has protections.c try each forbidden thing, on a file, a port and a variable that are made for the purpose. */
async function tryEach(program: Executable): Promise<Observation[]> {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'canary'), '');
  const listener = createServer((socket) => socket.destroy());
  await new Promise<void>((resolve) => listener.listen(0, '127.0.0.1', resolve));
  process.env.FLOWJUDGE_CANARY = 'set';

  const attempts: [subject: string, attempt: string, stoppedBy?: Ending['kind']][] = [
    ['No network', `connect ${(listener.address() as AddressInfo).port}`],
    ['No other files', `read ${folder}`],
    ['Clean environment', 'environment FLOWJUDGE_CANARY'],
    ['Nothing left for the next test', 'leave'],
    ['Scratch folder limit', 'fill', 'scratch'],
    ['CPU time limit', 'compute', 'cpu'],
    ['Wall-clock limit', 'sleep', 'wall'],
    ['Memory limit', 'allocate', 'memory'],
    ['Output limit', 'print', 'output'],
    ['Process limit', 'fork', 'processes'],
  ];
  try {
    // This run leaves a file behind, which the later attempt of the same name must not find.
    await program.run('leave');
    const observations = [];
    for (const [subject, attempt, stoppedBy] of attempts) {
      const { ending, stderr } = await program.run(attempt, {
        wallLimitMs: attempt === 'sleep' ? SLEEP_LIMIT_MS : undefined,
      });
      observations.push({ subject, works: ending.kind === stoppedBy || stderr === 'refused' });
    }
    return observations;
  } finally {
    delete process.env.FLOWJUDGE_CANARY;
    listener.close();
    discard(folder);
  }
}

/** Tells the user what to do about a sandbox that does not start. */
export function sandboxRemedy(fault: string): string {
  if (process.platform !== 'linux')
    return 'Grade on Linux: a virtual machine or WSL 2 will do. "check" works here as it is.';
  if (fault.includes('apt install')) return 'Install it, and run "flowjudge doctor" again.';
  return [
    'The system must let bubblewrap make namespaces.',
    'In Docker or Podman, start the container with --privileged.',
    'On Ubuntu 24.04, AppArmor forbids them. These commands allow them to bubblewrap alone:',
    String.raw`  printf 'abi <abi/4.0>,\ninclude <tunables/global>\nprofile bwrap /usr/bin/bwrap flags=(unconfined) {\n  userns,\n}\n' | sudo tee /etc/apparmor.d/bwrap`,
    '  sudo apparmor_parser -r /etc/apparmor.d/bwrap',
    'Or, for every program until the next boot:',
    '  sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0',
    'Elsewhere, check that the sysctl user.max_user_namespaces is above 0.',
  ].join('\n');
}
