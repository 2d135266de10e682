/** Does the work of `flowjudge export`: checks a problem, and writes it in the chosen format. */
import { basename, dirname, extname, join } from 'node:path';
import { refuseExisting, writeNewFiles } from '../output/write.js';
import { verifyProblem } from '../problem/load-problem.js';
import { requireTests, type Problem } from '../problem/problem.js';
import { BUNDLED_LANGUAGES } from '../run/languages/languages.js';

type ExportFormat = 'gradescope' | 'kattis' | 'domjudge' | 'statement';

export interface Exported {
  readonly path: string;
  /** What the instructor should know or do next. */
  readonly notices: readonly string[];
}

const REMEDY = 'Remove it, or name another place with --out.';
/** The memory that the autograder needs beside the student's program. */
const JUDGE_MEMORY_MB = 512;
const PASS_OR_FAIL = 'The package is pass or fail: weights and partial credit are not carried over.';

/** `out` is a folder to write in or, for a format that is one file, that file. */
export async function exportProblem(problem: Problem, format: ExportFormat, out: string): Promise<Exported> {
  const warnings = await verifyProblem(problem);
  if (format !== 'statement') requireTests(problem, 'export');
  const { path, notices } = await write(problem, format, out);
  return { path, notices: [...warnings, ...notices] };
}

async function write(problem: Problem, format: ExportFormat, out: string): Promise<Exported> {
  switch (format) {
    case 'gradescope': {
      const { gradescopeZip } = await import('./gradescope/zip.js');
      const path = await writeOne(out, `${problem.name}-gradescope.zip`, () => gradescopeZip(problem));
      const { timeOutFor } = await import('./gradescope/time-out.js');
      return { path, notices: gradescopeNotices(problem, timeOutFor(problem)) };
    }
    case 'kattis': {
      if (/\.(zip|kpp)$/i.test(out)) return write(problem, 'domjudge', out);
      const { kattisName, kattisPackage } = await import('./kattis/package.js');
      const path = join(out, kattisName(problem));
      // Tests left from an earlier export would be taken for this one's.
      refuseExisting(path, REMEDY);
      writeNewFiles(path, await kattisPackage(problem), REMEDY);
      return {
        path,
        notices: [PASS_OR_FAIL, 'For DOMjudge, which takes a zip, use "flowjudge export domjudge".'],
      };
    }
    case 'domjudge': {
      const { kattisName, kattisZip } = await import('./kattis/package.js');
      return {
        path: await writeOne(out, `${kattisName(problem)}.zip`, () => kattisZip(problem)),
        notices: [PASS_OR_FAIL],
      };
    }
    case 'statement': {
      const { renderStatementPage } = await import('../report/statement-page.js');
      const page = async () => Buffer.from(await renderStatementPage(problem));
      return { path: await writeOne(out, `${problem.name}.html`, page), notices: [] };
    }
  }
}

async function writeOne(out: string, usualName: string, make: () => Promise<Uint8Array>): Promise<string> {
  // A Kattis package's zip may also end in .kpp.
  const namesFile = extname(out).toLowerCase().replace('.kpp', '.zip') === extname(usualName);
  const file = namesFile ? out : join(out, usualName);
  refuseExisting(file, REMEDY);
  writeNewFiles(dirname(file), [{ path: basename(file), bytes: await make() }], REMEDY);
  return file;
}

function gradescopeNotices(
  { groups, languages, runLimits, seed }: Problem,
  { minutes, enough }: { minutes: number; enough: boolean },
): string[] {
  const total = Number(groups.reduce((sum, { weight }) => sum + weight, 0).toFixed(2));
  const added = Object.keys(languages).filter((name) => !BUNDLED_LANGUAGES.includes(name));
  return [
    `On Gradescope, give the autograder ${total} points, at least one whole CPU and ${runLimits.memoryMb + JUDGE_MEMORY_MB} MB of memory, and a time-out of ${minutes} minutes.`,
    ...(enough
      ? []
      : [
          'Even that is too short for a program that uses its whole limit on every test. Lower cpuSeconds, or use fewer tests.',
        ]),
    ...added.map((name) => `setup.sh in the zip does not install the language "${name}": add it there.`),
    ...(seed === undefined ? ['Without --seed, anyone who has this problem can make the same tests.'] : []),
  ];
}
