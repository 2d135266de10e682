/**
 * Starts a program inside bubblewrap, which decides the parts of the machine that it can see. docs/sandbox.md says what
 * the sandbox stops.
 */
import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ask, findTool } from './host-tools.js';
import { cleanEnvironment, MB, SOURCES, type SandboxSession, type SessionPlan } from './session.js';
import { supervise, supervisorArguments } from './supervised.js';

const PATHS = { program: '/program', scratch: '/tmp' };

/**
 * The system folders that every program sees. The rest of /usr stays hidden, because containers keep their work in
 * /usr/src, and sites keep their data in /usr/local and /usr/share.
 */
const SYSTEM = [
  ...['bin', 'lib', 'lib64', 'libexec', 'include'].flatMap((name) => [
    `/${name}`,
    `/usr/${name}`,
    `/usr/local/${name}`,
  ]),
  '/etc/alternatives',
  '/etc/ld.so.cache',
];

const DEVICES = [
  ...['null', 'zero', 'random', 'urandom'].flatMap((name) => ['--dev-bind', `/dev/${name}`, `/dev/${name}`]),
  ...['stdin', 'stdout', 'stderr'].flatMap((name, fd) => [
    '--symlink',
    `/proc/self/fd/${fd}`,
    `/dev/${name}`,
  ]),
  ...['--symlink', '/proc/self/fd', '/dev/fd', '--symlink', PATHS.scratch, '/dev/shm'],
];

/** Gives the function that opens a sandbox. The paths in `hide` stay unseen even inside a toolchain's folders. */
export async function bubblewrap(
  supervisor: string,
  hide: readonly string[],
): Promise<(plan: SessionPlan) => Promise<SandboxSession>> {
  const bwrap = findTool(['bwrap'], ['/usr/bin']);
  if (!bwrap) throw new Error('bubblewrap is not installed (Debian: apt install bubblewrap)');
  const canCapSize = (await ask(bwrap, ['--help'])).stdout.includes('--size');
  // Root gets no user namespace, since it could map only root itself. The supervisor becomes the user nobody instead.
  const user =
    process.getuid?.() === 0
      ? ['--cap-drop', 'ALL', '--cap-add', 'CAP_SETUID', '--cap-add', 'CAP_SETGID']
      : ['--unshare-user'];

  return (plan) =>
    supervise(
      [
        bwrap,
        ...user,
        ...['--unshare-pid', '--unshare-net', '--unshare-ipc', '--unshare-uts', '--unshare-cgroup-try'],
        ...['--as-pid-1', '--new-session', '--die-with-parent', '--hostname', 'flowjudge', '--proc', '/proc'],
        ...['--dir', '/dev', ...DEVICES],
        ...(canCapSize ? ['--size', String(inWholePages(plan.limits.scratchMb * MB))] : []),
        ...['--perms', '1777', '--tmpfs', PATHS.scratch],
        ...mountArguments([...SYSTEM, ...plan.mounts], [...hide, ...(plan.covered ?? [])]),
        ...[plan.compiling ? '--bind' : '--ro-bind', plan.folder, PATHS.program],
        ...['--ro-bind', supervisor, '/supervisor', '--remount-ro', '/'],
        ...['--chdir', plan.compiling ? join(PATHS.program, SOURCES) : PATHS.scratch],
        ...Object.entries(cleanEnvironment(plan, PATHS, '/usr/bin:/bin')).flatMap((pair) => [
          '--setenv',
          ...pair,
        ]),
        ...['--', '/supervisor', ...supervisorArguments('isolated', plan, PATHS.scratch)],
        ...plan.command(PATHS),
      ],
      { cwd: '/', env: {} },
      plan,
    );
}

/** Rounds a size up to the largest page that Linux uses, since a tmpfs holds only whole pages. */
function inWholePages(bytes: number): number {
  const page = 64 * 1024;
  return Math.ceil(bytes / page) * page;
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** The arguments that mount and hide paths. Shorter paths come first, so that a path inside another overrides it. */
function mountArguments(mounts: readonly string[], hide: readonly string[]): string[] {
  const steps = new Map<string, string[]>();
  const bound: string[] = [];
  for (const path of mounts.filter((path) => existsSync(path))) {
    const isLink = lstatSync(path).isSymbolicLink();
    // Many systems make /bin and /lib links into /usr, and the sandbox gets the same links.
    if (isLink && /^\/(\w+|usr\/lib64)$/.test(path)) steps.set(path, ['--symlink', readlinkSync(path), path]);
    else if (!isLink || !bound.some((folder) => isWithin(path, folder))) {
      steps.set(path, ['--ro-bind', path, path]);
      bound.push(path);
    }
  }

  const covers: string[] = [];
  for (const secret of hide.filter((path) => existsSync(path)).map((path) => realpathSync(path))) {
    for (const mount of bound) {
      const real = realpathSync(mount);
      const path = mount + secret.slice(real.length);
      if (secret === real || !isWithin(secret, real) || steps.has(path)) continue;
      const isFolder = statSync(secret).isDirectory();
      steps.set(path, isFolder ? ['--tmpfs', path] : ['--ro-bind', '/dev/null', path]);
      if (isFolder) covers.push('--remount-ro', path);
    }
  }

  const ordered = [...steps].sort(([a], [b]) => a.length - b.length);
  // bubblewrap would give the folders above a mount mode 0700, which shuts out the unprivileged user.
  return [...ordered.flatMap(([path, step]) => ['--dir', join(path, '..'), ...step]), ...covers];
}
