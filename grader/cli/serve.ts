/** The command `serve`, which runs the web judge until it is stopped. */
import {
  command,
  jobsOption,
  noSandboxOption,
  problemOption,
  seedOption,
  textOption,
  untilStopped,
  wholeNumber,
} from './command.js';

export default command({
  usage: 'serve',
  summary: 'Run the web judge',
  options: (yargs) =>
    yargs.options({
      data: {
        ...textOption,
        demandOption: true,
        describe: 'The folder that keeps people, submissions and results',
      },
      port: {
        ...textOption,
        default: '8080',
        describe: 'The port to listen on. 0 picks a free one',
        coerce: wholeNumber('port', 0, 65535),
      },
      host: { ...textOption, default: '127.0.0.1', describe: 'The address to listen on' },
      problem: {
        ...problemOption,
        array: true,
        default: [problemOption.default],
        describe: `${problemOption.describe} (repeatable)`,
      },
      seed: seedOption,
      jobs: jobsOption,
      queue: { ...textOption, describe: 'Judge on workers, through this redis:// address' },
      oidc: {
        ...textOption,
        describe: "A YAML file of settings for your university's OpenID Connect sign-in",
      },
      lti: {
        ...textOption,
        describe: 'A YAML file of settings for LTI 1.3, to work inside Moodle or Canvas',
      },
      'no-sandbox': noSandboxOption,
    }),
  async run({ problem, ...options }) {
    const { startServer } = await import('../server/server.js');
    const server = await startServer({ ...options, problems: problem });
    const stopped = untilStopped();
    process.stdout.write(server.greeting);
    await stopped;
    await server.close();
    return 0;
  },
});
