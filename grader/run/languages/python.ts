/** Python: finding the interpreter, and starting a script, a package or a notebook. The judge's own scripts are in python/. */
import { readFileSync } from 'node:fs';
import { basename, delimiter, dirname } from 'node:path';
import { messageOf } from '../../input-error.js';
import { packagePath } from '../../package-root.js';
import { anyOf } from '../../text/patterns.js';
import { ask, findTools, installHint, realTool } from '../host-tools.js';
import { needsIPython } from '../notebook.js';
import { SOURCES } from '../session.js';
import { namesUsedBy, wordsIn } from './definitions.js';
import { argument, mountsOf, pathIn, TRIPPED } from './language.js';
import type { BuildContext, BuildPlan, Driver, Language, Source, StatementPlan } from './language.js';
import { FORWARDER, forwarderTo, layoutOf } from './python-modules.js';

const INSTALLERS = {
  debian: 'python3',
  macos: 'brew install python',
  windows: 'winget install Python.Python.3.13',
};

const script = (name: string) => packagePath('grader/run/languages/python', name);
/** The folder, among the student's files, that holds the judge's own Python files. */
const START_UP = 'flowjudge-start-up';

/** What python/locate.py prints. */
interface Located {
  readonly executable: string;
  readonly prefix: string;
  readonly version: string;
  readonly covered: readonly string[];
  readonly allowed: readonly string[];
}

/**
 * Finds a Python 3. Every usual name is tried, because Windows comes with a python3 that only points to the Store, and
 * `python` may be Python 2.
 */
async function firstWorking(libraries?: readonly string[]): Promise<Located & { typed: string[] }> {
  const asked = ['-I', '-S', '-X', 'utf8', script('locate.py'), JSON.stringify(libraries ?? null)];
  const faults: string[] = [];
  for (const [name, ...options] of [['python3'], ['python'], ['py', '-3']] as const) {
    for (const tool of findTools([name])) {
      try {
        const { stdout } = await ask(tool, [...options, ...asked]);
        return { ...(JSON.parse(stdout) as Located), typed: [name, ...options] };
      } catch (error) {
        // This Python works, and has reported that a library which the problem allows is not installed.
        if (messageOf(error).includes('problem.yaml')) throw error;
        faults.push(messageOf(error));
      }
    }
  }
  const cause = faults[0] === undefined ? '' : `, or does not start: ${faults[0]}`;
  throw new Error(`python3 is not installed (${installHint(INSTALLERS)})${cause}`);
}

/**
 * A function or a class, or a variable at the top level. No parser is used, because every submission under a driver
 * needs these names, and Python starts each definition on a line of its own.
 */
const DEFINITION = /^[ \t]*(?:async +)?(?:def|class) +(\w+)|^(\w+) *(?::[^=\n]*)?=/gm;

const PYTHON_2 = anyOf(
  [
    /Missing parentheses in call to '(print|exec)'/,
    /^ +print\s+[\w"'].*\n.*\nSyntaxError/,
    /multiple exception types must be/,
    /name '(raw_input|xrange|long|unicode|unichr|basestring)' is not defined/,
    /No module named '(Queue|c?StringIO|sets)'/,
    /no attribute '(maxint|iter(items|keys|values)|has_key)'/,
  ],
  'm',
);

function definedNames({ text }: Source): string[] {
  return [...text.matchAll(DEFINITION)].map((match) => match[1] ?? match[2]!);
}

function withTripwire({ text }: Source, driver: Driver): string | undefined {
  const used = wordsIn(driver.files);
  const definitions = [...text.matchAll(DEFINITION)];
  // The driver may fail over a variable that the student is to fill in, with no function called.
  if (definitions.some(([, , variable]) => used.has(variable!)) || definitions.length === 0) return undefined;
  return `${text}
import os as _os, sys as _sys
def _trip(frame, event, argument):
    if event == "call" and frame.f_globals is globals():
        _os.write(2, b"${TRIPPED}"), _os._exit(1)
_sys.setprofile(_trip)
`;
}

function startUpFile(name: string): Source {
  return { path: `${START_UP}/${name}`, text: readFileSync(script(name), 'utf8') };
}

const NOTEBOOK_LAUNCHER = 'import sitecustomize; sitecustomize.statement_loader.run_main';

/** The files that make Python run the student's code by statements. flowjudge_statements.py describes them. */
function statementFiles(
  { entry: { source }, files, driver }: BuildContext,
  statements: StatementPlan,
): Source[] {
  const own = files.filter(
    (file) => file.path.endsWith('.py') && !driver?.files.includes(file) && !file.text.startsWith(FORWARDER),
  );
  const notebooks = own.filter(needsIPython);
  const plan = {
    ...statements,
    driven: Number(driver !== undefined),
    needed: neededBy(driver),
    files: (driver ? own : notebooks).map(({ path }) => path),
    notebooks: notebooks.map(({ path }) => path),
  };
  const launcher = [
    { path: `${START_UP}/main/${source.path}`, text: source.text },
    { path: source.path, text: `${NOTEBOOK_LAUNCHER}(${JSON.stringify(source.path)}, globals())\n` },
  ];
  return [
    ...['cells', 'ipython', 'statements', 'trial'].map((name) => startUpFile(`flowjudge_${name}.py`)),
    // JSON that has no true, false or null is also Python.
    { path: `${START_UP}/flowjudge_plan.py`, text: `PLAN = ${JSON.stringify(plan)}\n` },
    ...(driver ? [] : launcher),
  ];
}

/** The names that the driver needs from the student. If the starter defines none, any word of the driver may be one. */
function neededBy(driver?: Driver): string[] {
  if (!driver) return [];
  const named = namesUsedBy(driver, driver.starters.flatMap(definedNames));
  return named.length > 0 ? named : [...wordsIn(driver.files)];
}

/** The command that takes the place of compiling. It runs python/check_syntax.py on the files that are graded. */
function syntaxCheck({
  entry: { source },
  files,
  toolchain,
  driver,
  graded = [],
  statements,
}: BuildContext): string[] {
  const checked = [source, ...files.filter(({ path }) => graded.includes(path))];
  const notebooks = statements
    ? checked.filter((file) => needsIPython(file) && !driver?.files.includes(file))
    : [];
  const scripts = checked.filter((file) => !notebooks.includes(file));
  const isAsWritten =
    !driver && !statements?.trial && statements?.leftOut.length === 0 && statements.tolerated.length === 0;
  const request = [
    scripts.map(argument),
    notebooks.map((notebook) => (driver ? argument(notebook) : `${START_UP}/main/${notebook.path}`)),
    neededBy(driver),
    isAsWritten,
  ];
  const program = readFileSync(script('check_syntax.py'), 'utf8');
  return [toolchain.tool, '-I', '-S', '-X', 'utf8', '-c', program, JSON.stringify(request)];
}

function planOf(context: BuildContext): BuildPlan {
  const { entry, files, toolchain, flags, libraries, statements } = context;
  const { source } = entry;
  const { tool, mounts, typed = ['python3'] } = toolchain;
  const { module, root, folders } = layoutOf(source, files);
  const allowed = mounts
    .filter((path) => /-packages$/.test(dirname(path)))
    .map((path) => basename(path).split('.')[0]);
  const customised = folders.length > 0 || libraries !== undefined || statements !== undefined;
  const asPackage = module !== undefined && !module.startsWith(`${SOURCES}.`);
  const typedCommand = asPackage
    ? ['env', `PYTHONPATH=${root}`, ...typed, '-m', module]
    : [...typed, argument(source)];
  return {
    extraFiles: [
      ...(customised ? [startUpFile('sitecustomize.py')] : []),
      ...(statements ? statementFiles(context, statements) : []),
    ],
    compile: syntaxCheck(context),
    run: (paths) => [tool, '-B', '-s', ...flags, ...(module ? ['-m', module] : [pathIn(paths, source.path)])],
    shellCommands: statements ? [] : [typedCommand],
    notes: asPackage ? [`It was started as the module ${module}.`] : [],
    environment: (paths) => ({
      PYTHONPATH: [...new Set([...(customised ? [START_UP] : []), root, '.'])]
        .map((folder) => pathIn(paths, folder))
        .concat(paths.program)
        .join(delimiter),
      FLOWJUDGE_FOLDERS: folders.map((folder) => pathIn(paths, folder)).join(delimiter),
      ...(libraries && { FLOWJUDGE_LIBRARIES: allowed.join(' ') }),
      ...(statements && { FLOWJUDGE_STATEMENTS: '1' }),
      // The order of a set of strings, and so the verdict, must be the same on every run.
      PYTHONHASHSEED: '0',
      PYTHONUTF8: '1',
      OPENBLAS_NUM_THREADS: '1',
    }),
  };
}

export const python: Language = {
  name: 'python',
  title: 'Python',
  grammar: 'python',
  extensions: ['.py'],
  importLine: /^[ \t]*(?:import|from)\b.*|\b(?:import_module\(|sys\.path\.).*/,
  pastedCode: /^(import sys|from \w+ import \w.*|def \w+\(.*:)$|\binput\(\)\.split\(/m,
  traceback: {
    exception: /^(?:\w+\.)*([A-Z]\w*(?:Error|Exception|Iteration)|Exception|Empty)(?=:|$)/gm,
    frame: /^ +File "([^"\n]+)", line (\d+)/gm,
    innermostLast: true,
  },
  obstacles: [
    {
      kind: 'python-2',
      pattern: PYTHON_2,
      message: 'It is written in Python 2, and the judge runs Python 3.',
    },
  ],
  missingName: anyOf(
    [
      /cannot import name '(\w+)'/,
      /has no attribute '(\w+)'/,
      /^TypeError: (?:\w+\.)*(\w+)\(\) (?:takes|missing|got)/,
    ],
    'm',
  ),
  packages: ['python3'],
  timeFactor: 3,
  trivialProgram: { path: 'main.py', text: 'import collections\nprint("ok")\n' },

  async locate({ libraries }) {
    const { executable, prefix, version, covered, allowed, typed } = await firstWorking(libraries);
    const tool = realTool(executable);
    return { tool, version, typed, mounts: [...mountsOf(tool), `${prefix}/lib`, ...allowed], covered };
  },

  entries: (sources) =>
    sources
      .filter(({ path }) => sources.length === 1 || !path.endsWith('__init__.py'))
      .map((source) => ({ source, main: source.text.includes('__main__') ? 'declared' : 'script' })),

  definedNames,
  reachInPlace: (match, files) => ({ files: [forwarderTo(match, files)] }),
  withTripwire,
  runsByStatements: (entry, driver) => driver !== undefined || needsIPython(entry),
  plans: (context) => [planOf(context)],
};
