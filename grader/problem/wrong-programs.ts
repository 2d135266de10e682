/**
 * Runs the programs in a problem's submissions/wrong_answer/ as a student's would be run. A custom task uses them
 * to choose tests that catch them.
 */
import { posix } from 'node:path';
import { runOf } from '../delivery/run-of-cases.js';
import { hashOf } from '../hash.js';
import { instructorRunner } from '../tasks/programs.js';
import type { ProblemFolder, WrongProgram } from '../tasks/task.js';
import type { Problem } from './problem.js';

const FOLDER = 'submissions/wrong_answer';
/** The limit on elapsed time is generous, so that only CPU time counts, however busy the machine is. */
const WALL_LIMIT_MS = 120_000;

type Rules = Pick<Problem, 'runLimits' | 'languages' | 'delivery' | 'drivers' | 'sequence'>;

/** `rules` is called only once the problem is loaded. */
export function wrongProgramsIn(
  folder: Pick<ProblemFolder, 'read' | 'list'>,
  rules: () => Rules,
): WrongProgram[] {
  return folder.list(FOLDER).map((path) => {
    const files = folder.read(path).map((file) => ({ ...file, path: posix.relative(FOLDER, file.path) }));
    return {
      name: posix.basename(path),
      fingerprint() {
        const { runLimits, languages, delivery, drivers, sequence } = rules();
        const setting = JSON.stringify([runLimits, languages, delivery, drivers, sequence]);
        return hashOf([setting, ...files.flatMap((file) => [file.path, file.bytes])]);
      },
      async open() {
        const { prepare } = await import('../run/prepare.js');
        const { delivery, sequence } = rules();
        // `audit` reports a program that cannot be built.
        const prepared = await prepare(files, rules(), await instructorRunner()).catch(() => undefined);
        const program = prepared?.program;
        return (
          program && {
            async outputOn(text) {
              const input = sequence ? runOf([{ input: text, size: 0 }], sequence).input : text;
              const { ending, stdout } = await program.run(input, {
                ...delivery,
                wallLimitMs: WALL_LIMIT_MS,
              });
              return ending.kind === 'exit' && ending.status === 0 ? stdout : undefined;
            },
            close: () => program.close(),
          }
        );
      },
    };
  });
}
