/** The command `roster`, which manages who can sign in to the web judge with a token. */
import { command, jsonOption, textOption } from './command.js';

const repeatable = { type: 'string', array: true, requiresArg: true } as const;

export default command({
  usage: 'roster [file]',
  summary: "Issue, replace and revoke the web judge's sign-in tokens",
  options: (yargs) =>
    yargs
      .positional('file', { type: 'string', describe: 'A class list as CSV or .xlsx, with ids and names' })
      .options({
        data: { ...textOption, demandOption: true, describe: "The server's data folder" },
        reissue: { ...repeatable, describe: 'Replace the token of this id (repeatable)' },
        'reissue-all': { type: 'boolean', describe: 'Replace the token of everyone in the file' },
        revoke: { ...repeatable, describe: 'Stop this id from signing in (repeatable)' },
        'id-column': { ...textOption, describe: 'The heading or number of the column of ids' },
        'name-column': {
          ...repeatable,
          nargs: 1,
          describe: 'The heading or number of the column of names (repeat it for a name in parts)',
        },
        'email-column': {
          ...textOption,
          describe: 'The heading or number of the column of e-mail addresses',
        },
        encoding: { ...textOption, describe: "The file's encoding, such as gbk" },
        json: jsonOption,
      })
      .epilogue('Prints a token for each new person. Everyone else keeps the token that they have.'),
  async run(options) {
    const { runRoster } = await import('../server/roster/run-roster.js');
    process.stdout.write(runRoster(options));
    return 0;
  },
});
