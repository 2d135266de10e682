/** Rust, built by rustc without Cargo, and so with no dependencies. */
import { join, posix } from 'node:path';
import { anyOf } from '../../text/patterns.js';
import { ask } from '../host-tools.js';
import { tripwireOf } from './definitions.js';
import { argument, BINARY, entriesMatching, mountsOf, requireTool, runBinary, TRIPPED } from './language.js';
import type { Language } from './language.js';

const INSTALLERS = { debian: 'rustc', macos: 'brew install rust', windows: 'winget install Rustlang.Rustup' };

const NAMED_PANIC =
  /\b(index out of bounds|attempt to \w+ with overflow|attempt to divide by zero|called `\w+::unwrap\(\)`)/;
const OTHER_PANIC = /\b(panic)ked at(?![^]*(?:index out of|attempt to|called `))/;

export const rust: Language = {
  name: 'rust',
  title: 'Rust',
  grammar: 'rust',
  extensions: ['.rs'],
  companions: /^Cargo\.toml$/i,
  importLine: /^[ \t]*(?:pub )?(?:use|mod)\b.*|\binclude\w*!.*/,
  traceback: {
    exception: anyOf([NAMED_PANIC, OTHER_PANIC], 'g'),
    frame: /([^\s']+\.rs):(\d+)/g,
  },
  pastedCode: /^fn main ?\(/m,
  missingName: /cannot find \w+ `(\w+)`|no `(\w+)` in|`(\w+)` is private/,
  withTripwire: tripwireOf('rust', `panic!("{}", "${TRIPPED}");`),
  packages: ['rustc'],
  timeFactor: 1,
  trivialProgram: { path: 'main.rs', text: 'fn main() { println!("ok"); }\n' },

  async locate() {
    const { stdout: sysroot } = await ask(requireTool(['rustc'], INSTALLERS), ['--print', 'sysroot']);
    const tool = join(sysroot, 'bin', process.platform === 'win32' ? 'rustc.exe' : 'rustc');
    return { tool, version: (await ask(tool, ['--version'])).stdout, mounts: mountsOf(tool) };
  },

  entries: (sources) => entriesMatching(sources, /\bfn\s+main\s*\(/),

  plans({ entry, files, toolchain, flags }) {
    const manifest = files.find(({ path }) => path.endsWith('Cargo.toml'))?.text ?? '';
    const edition = /^edition\s*=\s*"(\d{4})"/m.exec(manifest)?.[1] ?? '2021';
    const options = flags.some((flag) => flag.startsWith('--edition'))
      ? flags
      : ['--edition', edition, ...flags];
    const output = ['--crate-name', 'program', '-C', 'strip=debuginfo', '-o', BINARY];
    const rustc = [toolchain.tool, '-C', 'opt-level=2', ...options];
    const alone = {
      compile: [...rustc, ...output, argument(entry.source)],
      run: runBinary,
      shellCommands: [['rustc', '-O', ...options, argument(entry.source), '-o', 'program'], ['./program']],
    };
    // Cargo builds src/lib.rs as a crate of its own, which the program uses by the package's name.
    const library = files.find(({ path }) => posix.basename(path) === 'lib.rs' && path !== entry.source.path);
    const names = [...manifest.matchAll(/^name\s*=\s*"([\w-]+)"/gm)].map((match) =>
      match[1]!.replaceAll('-', '_'),
    );
    if (!library || names.length === 0) return [alone];
    const linked = {
      ...alone,
      compileFirst: [
        ...rustc,
        '--crate-type',
        'lib',
        '--crate-name',
        'own',
        '-o',
        '../libown.rlib',
        argument(library),
      ],
      compile: [
        ...alone.compile,
        ...[...new Set(names)].flatMap((name) => ['--extern', `${name}=../libown.rlib`]),
      ],
      shellCommands: [['cargo', 'run', '--release']],
      notes: [`${library.path} was built as the package's library.`],
      supersedes: true,
    };
    return [alone, linked];
  },
};
