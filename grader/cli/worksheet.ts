/** The command `worksheet`, which writes each student's sheet, the same sheets for printing, and the answer key. */
import { readFileSync } from 'node:fs';
import { asUsersFile, InputError } from '../input-error.js';
import { notice, printableJson } from '../text/printable.js';
import { command, jsonOption, print, problemOption, seedOption, textOption } from './command.js';

const SHEET_FILES = `  students/   a page for each student, which works offline and saves the file to hand in
  paper.html  the same sheets, to print one to a page
  key.html    the answers, for you alone`;

export default command({
  usage: 'worksheet',
  summary: 'Write sheets for Ford-Fulkerson by hand',
  options: (yargs) =>
    yargs
      .options({
        problem: { ...problemOption, default: 'by-hand' },
        seed: { ...seedOption, describe: 'Any secret text. Give the same to grade' },
        student: { ...textOption, describe: 'Write the sheet of the student with this id' },
        roster: { ...textOption, describe: 'Write a sheet for everyone in this class list' },
        practice: {
          type: 'boolean',
          describe: 'Write one practice page, which makes new networks and gives no grade',
        },
        out: { ...textOption, default: 'worksheets', describe: 'The folder to write to' },
        json: { ...jsonOption, describe: 'Print the network of --student as JSON' },
      })
      .conflicts({ student: ['roster', 'practice'], roster: ['practice', 'json'], practice: 'json' }),
  async run({ problem: name, seed, student, roster, practice, out, json }) {
    const { loadProblem } = await import('../problem/load-problem.js');
    const { issueSheets, practicePage } = await import('../tasks/by-hand/issue.js');
    const { writeNewFiles } = await import('../output/write.js');
    const problem = loadProblem(name, { seed });
    const { sheets } = problem.task;
    if (!sheets)
      throw new InputError(`the problem "${problem.name}" is not done by hand.`, {
        remedy: 'Make one with: flowjudge init --task by-hand',
      });
    if (!student && !roster && !practice)
      throw new InputError('no students are named.', {
        remedy: 'Give --roster or --student, or ask for --practice.',
      });
    if (seed === undefined && !practice && !sheets.isShared)
      notice('Without --seed these sheets are public: anyone with flowjudge can print them, and their key.');
    if (json) {
      console.log(printableJson({ edges: sheets.edges({ seed }, student!) }));
      return 0;
    }
    const students = roster === undefined ? [{ id: student! }] : await studentsIn(roster);
    writeNewFiles(
      out,
      practice
        ? [await practicePage({ ...problem, sheets })]
        : await issueSheets({ ...problem, sheets }, students),
      'Name another folder with --out.',
    );
    print(practice ? `Wrote practice.html to ${out}.` : `Wrote to ${out}:\n${SHEET_FILES}`);
    return 0;
  },
});

async function studentsIn(file: string) {
  const { HOW_TO_NAME_COLUMNS } = await import('../server/roster/columns.js');
  const { readRoster } = await import('../server/roster/read-roster.js');
  // This command has no flags that name columns.
  const reworded = (text: string) => text.replace(HOW_TO_NAME_COLUMNS, 'head the columns "id" and "name"');
  const bytes = asUsersFile(file, () => readFileSync(file));
  try {
    const people = readRoster(bytes, file, { onNotice: (text) => notice(reworded(text)) });
    return people.filter(({ role = 'student' }) => role === 'student');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { remedy } = error.where;
    throw new InputError(reworded(error.reason), { ...error.where, remedy: remedy && reworded(remedy) });
  }
}
