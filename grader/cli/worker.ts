/** The command `worker`, which judges what other machines send through Redis. */
import { command, jobsOption, noSandboxOption, textOption, untilStopped } from './command.js';

export default command({
  usage: 'worker',
  summary: 'Judge what serve or grade sends through Redis',
  options: (yargs) =>
    yargs.options({
      queue: { ...textOption, demandOption: true, describe: 'The address of Redis, as redis://HOST:PORT' },
      jobs: jobsOption,
      'no-sandbox': noSandboxOption,
    }),
  async run({ queue, jobs, noSandbox }) {
    const { startWorker } = await import('../queue/worker.js');
    const worker = await startWorker(queue, { sandbox: noSandbox ? 'off' : 'required', jobs, hide: [] });
    const stopped = untilStopped();
    const how = `${jobs} at a time${noSandbox ? ', without a sandbox' : ''}`;
    process.stdout.write(`Judging for the queue at ${worker.where}, ${how}. Stop with Ctrl-C.\n`);
    await stopped;
    await worker.close();
    return 0;
  },
});
