/** Java: finding the JDK, and compiling and starting a program whatever its classes and packages are called. */
import { readdirSync } from 'node:fs';
import { delimiter, dirname, join, posix } from 'node:path';
import { isBinary, stemOf } from '../../source-file.js';
import { anyOf, oneOfWords } from '../../text/patterns.js';
import { listed } from '../../text/words.js';
import { ask, findTool, installHint } from '../host-tools.js';
import { tripwireOf } from './definitions.js';
import { driverInPackageOf, filesNeeded, readJavaFile, packageFillers } from './java-sources.js';
import { argument, pathIn, requireTool, TRIPPED } from './language.js';
import type { BuildContext, BuildPlan, Language, Source } from './language.js';

const INSTALLERS = {
  debian: 'default-jdk-headless',
  macos: 'brew install --cask temurin',
  windows: 'winget install Microsoft.OpenJDK.21',
};

const ABSENT_PACKAGE = /error: package (\S+) (?:does not exist|is not visible)/g;
/** An import line. The group is the package, which is the part before the first capital letter or *. */
const IMPORT = /\bimport[ \t]+(?:static[ \t]+)?([a-z_][\w]*(?:\.[a-z_]\w*)*)\.[A-Z*][\w$.*]*[ \t]*;/g;

/** Flags for every JVM. -UsePerfData keeps it from writing a statistics file to the scratch folder. */
const LEAN_JVM = [
  '-XX:+IgnoreUnrecognizedVMOptions',
  '-XX:-UsePerfData',
  '-XX:ActiveProcessorCount=2',
  '-Xshare:auto',
];
/** The serial collector costs a program with many objects far less CPU time than G1 does. */
const SERIAL = '-XX:+UseSerialGC';
/**
 * The log is turned off, because G1 would report on standard output any thread that it could not start. A small first
 * heap saves a tenth of the start-up.
 */
const G1 = ['-XX:+UseG1GC', '-Xlog:disable', '-Xms16m'];
/** These versions start a third sooner with G1, because no other collector can load their archived heap. */
const STARTS_SOONER_WITH_G1 = /^javac 1[2-8]\b/;
/** The JVM refuses to start with more. */
const LARGEST_STACK_MB = 1024;

const NEWER_METHODS = oneOfWords(
  'getFirst getLast removeFirst removeLast addFirst addLast reversed toList clamp ceilDiv',
);
const NEEDS_NEWER_JAVA = anyOf(
  [
    /preview feature|not supported in -source/,
    /UnsupportedClassVersionError|class file has wrong version/,
    new RegExp(String.raw`symbol: +method ${NEWER_METHODS}\(`),
    /'_' is a keyword/,
    // From Java 25, main need not be static or in a class, and the class IO prints.
    /Main method is not static|Main method not found/,
    /expected\n\s*(static )?void main\s*\(/,
    /symbol: +variable IO$/,
  ],
  'm',
);

function plansFor({ entry, files, toolchain, flags, memoryMb, driver }: BuildContext): BuildPlan[] {
  const all = files.filter(({ path }) => path.endsWith('.java')).map(readJavaFile);
  const extraFiles: Source[] = [];
  const notes: string[] = [];
  const copies: string[][] = [];
  const units = filesNeeded(
    readJavaFile(entry.source),
    all.filter(({ source }) => source.path !== entry.source.path),
  ).map(({ source, publicType }) => {
    if (!publicType || publicType === stemOf(source.path)) return source;
    const renamed = { path: `renamed-${extraFiles.length + 1}/${publicType}.java`, text: source.text };
    extraFiles.push(renamed);
    copies.push(['cp', argument(source), `${publicType}.java`]);
    notes.push(`${source.path} was compiled as ${publicType}.java, the name of its public class.`);
    return renamed;
  });
  const compilerJvm = [SERIAL, ...LEAN_JVM, '-XX:TieredStopAtLevel=1', '-Xss16m', '-Xmx1g'].map(
    (flag) => `-J${flag}`,
  );
  // Inline concatenation spares each run the start-up of invokedynamic.
  const options = ['-encoding', 'UTF-8', '-proc:none', '-XDstringConcat=inline', '-d', '../classes'];
  const jvm = [
    ...LEAN_JVM,
    '-XX:+DisplayVMOutputToStderr',
    '-Dfile.encoding=UTF-8',
    '-DONLINE_JUDGE=true',
    // With reserved pages, the JVM needs several times the stack's size in memory to report an overflow.
    '-XX:StackReservedPages=0',
    `-Xmx${memoryMb}m`,
  ];
  const launcher = toolchain.tool.replace(/javac(\.exe)?$/, 'java$1');
  const typedSources = units.map((unit) =>
    extraFiles.includes(unit) ? posix.basename(unit.path) : argument(unit),
  );
  const mainClass = entry.className ?? stemOf(entry.source.path);
  const fillers = packageFillers(units, all);
  const jars = files.filter(({ path }) => isBinary(path) && !path.includes(delimiter)).map(argument);
  // A driver may provide compiled classes as they are.
  if (driver?.files.some(({ path }) => path.endsWith('.class'))) jars.push('.');
  const classPath = (classes: string, paths: readonly string[]) => [
    '-cp',
    [classes, ...paths].join(delimiter),
  ];
  const typedFlags = files.some(({ text }) => text.includes('ONLINE_JUDGE')) ? ['-DONLINE_JUDGE=true'] : [];
  const launch =
    (collector: readonly string[], used: readonly string[]): BuildPlan['run'] =>
    (paths, stackMb) => [
      launcher,
      ...collector,
      ...jvm,
      `-Xss${Math.min(stackMb, LARGEST_STACK_MB)}m`,
      ...classPath(
        join(paths.program, 'classes'),
        used.map((jar) => pathIn(paths, jar)),
      ),
      mainClass.replace(/^[-@]/, '_'),
    ];
  const planWith = (used: readonly string[]): BuildPlan => ({
    extraFiles: [...extraFiles, ...fillers],
    notes: [...notes, ...(used.length > 0 ? [`Built with ${listed(used, 5)}.`] : [])],
    shellCommands: [
      ...copies,
      ['javac', ...(used.length > 0 ? classPath('.', used) : []), '-d', 'classes', ...typedSources],
      ['java', ...typedFlags, ...classPath('classes', used), mainClass],
    ],
    compile: [
      toolchain.tool,
      ...compilerJvm,
      ...options,
      ...classPath('../classes', used),
      ...flags,
      ...[...units, ...fillers].map(argument),
    ],
    run: launch([SERIAL], used),
    quickRun: STARTS_SOONER_WITH_G1.test(toolchain.version) ? launch(G1, used) : undefined,
    supersedes: true,
  });
  if (driver?.files.some(({ bytes }) => bytes)) return [planWith(jars)];
  // A jar is often only an old build or a test library, so it is used when nothing else will do.
  return jars.length > 0 ? [planWith([]), planWith(jars)] : [planWith([])];
}

/** Editors add imports that are never used, of packages that only the student's machine has. The last plans do without them. */
function* plans(context: BuildContext): Generator<BuildPlan, void, string> {
  let messages = '';
  for (const plan of plansFor(context)) messages = yield plan;
  const absent = new Set([...messages.matchAll(ABSENT_PACKAGE)].map(([, name]) => name!));
  const mended = (source: Source): Source => {
    if (!source.path.endsWith('.java')) return source;
    const text = source.text.replace(IMPORT, (line, name: string) => (absent.has(name) ? '' : line));
    return text === source.text ? source : { path: source.path, text };
  };
  const files = context.files.map(mended);
  const changed = files.filter((file) => !context.files.includes(file));
  if (changed.length === 0) return;
  const note = `The unused imports from ${listed([...absent], 5)} were left out, since the judge lacks what they name.`;
  const entry = { ...context.entry, source: mended(context.entry.source) };
  for (const plan of plansFor({ ...context, entry, files })) {
    const extraFiles = [...changed, ...(plan.extraFiles ?? [])];
    yield { ...plan, extraFiles, notes: [...(plan.notes ?? []), note], supersedes: false };
  }
}

export const java: Language = {
  name: 'java',
  title: 'Java',
  grammar: 'java',
  extensions: ['.java'],
  companions: /\.jar$/i,
  importLine: /^[ \t]*import\b.*/,
  traceback: {
    exception: /^Exception in thread "[^"\n]*" (?:[\w$]+\.)*([\w$]+)/gm,
    frame: /^\tat [^\s/(]+\(([^:()\n]+):(\d+)\)/gm,
  },
  pastedCode: /\bstatic void main ?\(/,
  obstacles: [
    {
      kind: 'newer-java',
      pattern: NEEDS_NEWER_JAVA,
      message:
        'It uses a feature that needs a newer Java than the judge has: "flowjudge doctor" shows the version.',
    },
    {
      kind: 'missing-return',
      pattern: /error: missing return statement/,
      message: 'A method that promises a value can end without a return statement.',
    },
  ],
  missingName: anyOf([
    /symbol: +(?:method|variable|class) (\w+)/,
    /(?:method|constructor) (\w+) in class \S+ cannot be applied/,
    /non-static method (\w+)/,
    /error: (\w+)\(.*has private access/,
    /no suitable \w+ found for (\w+)/,
  ]),
  underDriver({ path, text }, starter) {
    const declaration = /^([ \t]*)package\s+[\w.]+\s*;/m;
    if (path.includes('/') || declaration.test(starter.text) || !declaration.test(text)) return undefined;
    return {
      text: text.replace(declaration, '$1'),
      note: `The package line of ${path} was left out: the driver has none.`,
    };
  },
  packageOf: (source) => readJavaFile(source).packagePrefix,
  reachInPlace: driverInPackageOf,
  withTripwire: tripwireOf('java', `System.err.print("${TRIPPED}"); Runtime.getRuntime().halt(1);`),
  packages: ['openjdk-17-jdk-headless'],
  timeFactor: 2,
  runtimeMb: 192,
  trivialProgram: {
    path: 'Main.java',
    text: 'class Main { public static void main(String[] a) { System.out.println("ok"); } }\n',
  },

  async locate() {
    const { stdout, stderr } = await ask(requireTool(['javac'], INSTALLERS), [
      // Without these, the path is printed in the system's code page. Each of the three works in some versions.
      ...['file', 'sun.stderr', 'stderr'].map((stream) => `-J-D${stream}.encoding=UTF-8`),
      '-J-XshowSettings:properties',
      '-version',
    ]);
    const home = /java\.home = (.*)/.exec(stderr)?.[1]?.trim();
    const tool =
      home &&
      [home, dirname(home)]
        .map((folder) => join(folder, 'bin', process.platform === 'win32' ? 'javac.exe' : 'javac'))
        .find((path) => findTool([path]));
    if (!tool) throw new Error(`javac does not say where it is installed (${installHint(INSTALLERS)})`);
    // Distributions keep the JDK's settings in /etc, behind links.
    const settings =
      process.platform === 'linux'
        ? readdirSync('/etc').filter((name) => /^(java|crypto-policies)/.test(name))
        : [];
    return {
      tool,
      version: stdout,
      mounts: [dirname(dirname(tool)), ...settings.map((name) => `/etc/${name}`)],
    };
  },

  entries(sources) {
    const entries = sources.flatMap((source) =>
      readJavaFile(source).mains.map((className) => ({ source, className, main: 'declared' as const })),
    );
    return entries.length > 0 ? entries : sources.slice(0, 1).map((source) => ({ source, main: 'absent' }));
  },

  plans,
};
