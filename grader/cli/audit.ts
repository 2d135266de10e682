/** The command `audit`, which tests a problem's tests. */
import { notice } from '../text/printable.js';
import {
  command,
  exitOnInterrupt,
  jobsOption,
  noSandboxOption,
  print,
  problemOption,
  seedOption,
} from './command.js';

export default command({
  usage: 'audit',
  summary: "Test a problem's tests on programs known to be right or wrong",
  options: (yargs) =>
    yargs.options({
      problem: problemOption,
      seed: seedOption,
      jobs: jobsOption,
      'no-sandbox': noSandboxOption,
    }),

  async run({ problem: name, seed, jobs, noSandbox }) {
    exitOnInterrupt();
    const { auditPasses, auditProblem } = await import('../audit/audit.js');
    const { describeAudit } = await import('../audit/describe-audit.js');
    const { loadProblem } = await import('../problem/load-problem.js');
    const { createRunner } = await import('../run/runner.js');
    const { withProgress } = await import('./progress.js');
    const problem = loadProblem(name, { seed });
    // The known programs are flowjudge's own or the instructor's, so they may run where there is no sandbox.
    const runner = await createRunner({
      sandbox: noSandbox ? 'off' : 'preferred',
      jobs,
      hide: [problem.folder],
    });
    if (!runner.sandboxed && !noSandbox)
      notice(`The known programs run without a sandbox: ${runner.sandboxFault}.`);
    const audit = await withProgress('programs', (bar) =>
      auditProblem(problem, runner, { jobs, onProgress: bar.show }),
    ).finally(() => runner.close());
    print(describeAudit(audit));
    return auditPasses(audit) ? 0 : 1;
  },
});
