/** JavaScript and TypeScript, run by the Node that runs the judge. */
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { tripwireOf } from './definitions.js';
import { argument, mountsOf, pathIn, TRIPPED } from './language.js';
import type { EntryPoint, BuildContext, Language, BuildPlan, StarterMatch, Source } from './language.js';

const NODE = realpathSync(process.execPath);

/** Lets code that is bundled as an ES module go on using `require`. */
const REQUIRE_BANNER =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

const TRIPWIRE = `console.error("${TRIPPED}"); process.exit(1);`;

function entries(sources: readonly Source[]): EntryPoint[] {
  return sources
    .filter(({ path }) => !/\.d\.[cm]?ts$/.test(path))
    .map((source) => ({ source, main: source.text.includes('require.main') ? 'declared' : 'script' }));
}

function nodeCommand({ memoryMb }: BuildContext, stackMb: number): string[] {
  return [
    NODE,
    // The size is in kB. On Windows the real stack cannot be raised, so Node's own limit must stay below it.
    `--stack-size=${process.platform === 'win32' ? 4000 : stackMb * 1024}`,
    `--max-old-space-size=${memoryMb}`,
  ];
}

/** A module under the starter's name that exports what the student's file does. */
function reexported({ source, starter }: StarterMatch) {
  const path = JSON.stringify(`./${posix.relative(`/${posix.dirname(starter.path)}`, `/${source.path}`)}`);
  const withDefault = /^export default\b/m.test(source.text) ? `export { default } from ${path};` : '';
  const text = /^export\b/m.test(source.text)
    ? `export * from ${path}; ${withDefault}\n`
    : `module.exports = require(${path});\n`;
  return { files: [{ path: starter.path, text }] };
}

export const javascript: Language = {
  name: 'javascript',
  title: 'JavaScript',
  grammar: 'javascript',
  extensions: ['.js', '.mjs', '.cjs'],
  companions: /(?<!^package-lock)\.json$/i,
  importLine: /^[ \t]*import\b.*|\b(?:require\(|import\(|from ['"]).*/,
  pastedCode: /\breadFileSync\(|\bprocess\.stdin\b/,
  missingName: /(\w+)\)? is not a (?:function|constructor)|export named '(\w+)'|for import "(\w+)"/,
  reachInPlace: reexported,
  withTripwire: tripwireOf('javascript', TRIPWIRE),
  timeFactor: 2,
  runtimeMb: 96,
  traceback: {
    exception: /^(\w*Error)\b/gm,
    frame: /^ +at (?:.* \()?(?:file:\/\/)?([^()\n]+?):(\d+):\d+\)?$/gm,
  },
  trivialProgram: { path: 'main.js', text: 'console.log("ok");\n' },
  locate: () =>
    Promise.resolve({ tool: NODE, version: `Node.js ${process.version}`, mounts: mountsOf(NODE) }),
  entries,
  plans: (context) => [
    {
      // Without a package.json of its own, a program would take its module type from one in a folder above.
      extraFiles: context.files.some(({ path }) => path === 'package.json')
        ? []
        : [{ path: 'package.json', text: '{}' }],
      compile: [NODE, '--check', argument(context.entry.source)],
      shellCommands: [['node', argument(context.entry.source)]],
      run: (paths, stackMb) => [
        ...nodeCommand(context, stackMb),
        ...context.flags,
        pathIn(paths, context.entry.source.path),
      ],
    },
  ],
};

/** Types are stripped and not checked, so a type error costs no marks. */
export const typescript: Language = {
  ...javascript,
  name: 'typescript',
  title: 'TypeScript',
  grammar: 'typescript',
  extensions: ['.ts', '.mts', '.cts'],
  pastedCode: undefined,
  withTripwire: tripwireOf('typescript', TRIPWIRE),
  trivialProgram: { path: 'main.ts', text: 'const word: string = "ok";\nconsole.log(word);\n' },

  locate() {
    const require = createRequire(import.meta.url);
    const binary = process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
    const tool = createRequire(require.resolve('esbuild')).resolve(
      `@esbuild/${process.platform}-${process.arch}/${binary}`,
    );
    const { version } = require('esbuild/package.json') as { version: string };
    return Promise.resolve({
      tool,
      version: `esbuild ${version}, Node.js ${process.version}`,
      mounts: [...mountsOf(NODE), tool],
    });
  },

  plans(context) {
    const bundle = (outfile: string, ...options: string[]): BuildPlan => ({
      compile: [
        context.toolchain.tool,
        argument(context.entry.source),
        ...[
          '--bundle',
          '--platform=node',
          '--target=node20',
          '--log-level=error',
          '--tsconfig-raw={}',
          '--sourcemap',
        ],
        ...[`--outfile=${outfile}`, ...options, ...context.flags],
      ],
      run: (paths, stackMb) => [
        ...nodeCommand(context, stackMb),
        '--enable-source-maps',
        pathIn(paths, outfile),
      ],
      shellCommands: [['npx', 'tsx', argument(context.entry.source)]],
      environment: () => ({ GOMAXPROCS: '2' }),
    });
    const asModule = bundle('../program.mjs', '--format=esm', `--banner:js=${REQUIRE_BANNER}`);
    if (context.files.some(({ text }) => text.includes('import.meta'))) return [asModule];
    return [bundle('../program.cjs', '--format=cjs'), asModule];
  },
};
