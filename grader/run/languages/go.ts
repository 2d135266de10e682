/** Go, built with its standard library only. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ask } from '../host-tools.js';
import { SOURCES } from '../session.js';
import { tripwireOf } from './definitions.js';
import { argument, bareCode, BINARY, entriesMatching, requireTool, runBinary, TRIPPED } from './language.js';
import type { BuildPlan, Language, Prebuilt } from './language.js';

const INSTALLERS = { debian: 'golang-go', macos: 'brew install go', windows: 'winget install GoLang.Go' };

const MAIN = /\bfunc\s+main\s*\(/;

/** The packages that are compiled once, for all submissions. */
const USUAL_PACKAGES = [
  ...['bufio', 'bytes', 'cmp', 'container/heap', 'container/list', 'errors', 'fmt', 'io', 'io/ioutil', 'log'],
  ...['maps', 'math', 'math/bits', 'os', 'slices', 'sort', 'strconv', 'strings', 'time'],
];

/** The crashes that are reported by name. Any other is just a panic. */
const NAMED_PANICS = [
  'index out of range',
  'slice bounds out of range',
  'invalid memory address',
  'integer divide by zero',
  'stack overflow',
  'assignment to entry in nil map',
].join('|');

function environmentIn(scratch: string): Record<string, string> {
  return {
    GOCACHE: join(scratch, 'cache'),
    GOPATH: join(scratch, 'go'),
    GO111MODULE: 'off',
    GOPROXY: 'off',
    GOTOOLCHAIN: 'local',
    CGO_ENABLED: '0',
    GOMAXPROCS: '2',
  };
}

/**
 * From 1.20 Go ships no compiled standard library, and compiling it takes many seconds. Go needs a cache that it
 * can write to, so each build gets one of its own, filled with links to the shared one.
 */
function warmCache(tool: string, flags: readonly string[]): Prebuilt {
  const root = join(tool, '../..');
  const packages = USUAL_PACKAGES.filter((name) => existsSync(join(root, 'src', name)));
  return {
    files: [
      {
        path: 'main.go',
        text: `package main\n${packages.map((name) => `import _ "${name}"\n`).join('')}func main() {}\n`,
      },
    ],
    compile: [tool, 'build', '-o', BINARY, ...flags, './main.go'],
    environment: ({ program, scratch }) => ({
      ...environmentIn(scratch),
      GOCACHE: join(program, SOURCES, 'cache'),
    }),
    eager: true,
    use: (folder, compile) => ['/bin/sh', '-c', LINK_CACHE, 'sh', join(folder, 'cache'), ...compile],
  };
}

/** Fills a build's cache with links to the shared one, and then runs the compiler. Without GNU cp it is only slower. */
const LINK_CACHE =
  'cp -Rs --no-preserve=mode "$1" "$GOCACHE" 2>/dev/null; rm -f "$GOCACHE/trim.txt"; shift; exec "$@"';

export const go: Language = {
  name: 'go',
  title: 'Go',
  grammar: 'go',
  extensions: ['.go'],
  companions: /^go\.(mod|sum)$/i,
  // A line of an import block is a quoted path and nothing else.
  importLine: /^[ \t]*(?:import\b|\/\/go:embed|(?:\w+ )?"[\w./-]+"\r?$).*/,
  pastedCode: /^package main$/m,
  traceback: {
    exception: new RegExp(`^(?:panic|fatal error): (?:runtime error: )?(${NAMED_PANICS})|^(panic): `, 'gm'),
    frame: /^\t(\S+\.go):(\d+)/gm,
  },
  obstacles: [
    {
      kind: 'missing-return',
      pattern: /: missing return/,
      message: 'A function that promises a value can end without a return statement.',
    },
  ],
  missingName: /undefined: (\w+)|arguments in call to (\w+)/,
  withTripwire: tripwireOf('go', `panic("${TRIPPED}");`),
  packages: ['golang-go'],
  timeFactor: 1,
  trivialProgram: {
    path: 'main.go',
    text: 'package main\nimport "fmt"\nfunc main() { fmt.Println("ok") }\n',
  },

  async locate() {
    const root = realpathSync((await ask(requireTool(['go'], INSTALLERS), ['env', 'GOROOT'])).stdout);
    const tool = join(root, 'bin', process.platform === 'win32' ? 'go.exe' : 'go');
    // Debian keeps half of GOROOT elsewhere, behind links.
    const linked = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
    const homes = linked
      .map(({ name }) => join(realpathSync(join(root, name)), '..'))
      .filter((home) => /\/go[^/]*$/.test(home));
    return { tool, version: (await ask(tool, ['version'])).stdout, mounts: [root, ...homes] };
  },

  entries: (sources) => entriesMatching(sources, MAIN),

  plans({ entry: { source }, files, toolchain, flags, memoryMb }) {
    const folder = posix.dirname(source.path);
    const others = files.filter(
      ({ path, text }) =>
        path !== source.path &&
        posix.dirname(path) === folder &&
        /(?<!_test)\.go$/.test(path) &&
        !MAIN.test(bareCode(text)),
    );
    // Go passes over files with names like _a.go and a_test.go, so the entry gets a plain one.
    const main = /^[._]|_test\.go$/.test(posix.basename(source.path))
      ? { ...source, path: posix.join(folder, 'flowjudge-main.go') }
      : source;
    const plan = (modules: 'auto' | 'off'): BuildPlan => ({
      extraFiles: [main],
      compile: [
        toolchain.tool,
        'build',
        '-o',
        BINARY,
        ...flags,
        ...[main, ...others].map(({ path }) => `./${path}`),
      ],
      run: runBinary,
      shellCommands: [['go', 'run', ...[source, ...others].map(argument)]],
      prebuilt: process.platform === 'win32' ? undefined : warmCache(toolchain.tool, flags),
      environment: ({ scratch }) => ({
        ...environmentIn(scratch),
        GO111MODULE: modules,
        // The collector would otherwise let garbage double the heap, past the limit.
        GOMEMLIMIT: `${Math.floor(memoryMb * 0.85)}MiB`,
      }),
    });
    // A go.mod may ask for a newer Go than the program needs.
    return files.some(({ path }) => path.endsWith('go.mod')) ? [plan('auto'), plan('off')] : [plan('off')];
  },
};
