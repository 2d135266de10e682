/** `check --watch`: checks again whenever the program is saved, on the last counterexample first. */
import { statSync, watch, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hashOf } from '../hash.js';
import { InputError } from '../input-error.js';
import { readSubmission } from '../intake/read-submission.js';
import { loadProblem } from '../problem/load-problem.js';
import { handInExtensions } from '../problem/problem.js';
import { temporaryFolder } from '../run/cache.js';
import { notice } from '../text/printable.js';
import type { CheckRequest, SelfCheck } from './check.js';

/** An editor saves a file in several steps, so the check waits this long after a change. */
const SETTLE_MS = 150;

/** `checkOnce` checks and shows the result. It is given an `input` to try the last counterexample. Never resolves. */
export async function watchAndCheck(
  request: CheckRequest,
  checkOnce: (request: CheckRequest) => Promise<SelfCheck>,
): Promise<never> {
  const { submission } = request;
  const extensions = handInExtensions(loadProblem(request.problem));
  const contents = async () =>
    hashOf(
      (await readSubmission(submission, { extensions })).files.flatMap(({ path, bytes }) => [path, bytes]),
    );
  let checked = await contents();
  let touched = false;
  const recursive = statSync(submission).isDirectory();
  watch(recursive ? submission : dirname(submission), { recursive }, () => (touched = true)).on(
    'error',
    () => (touched = true),
  );

  const input = join(temporaryFolder(), 'last-counterexample.txt');
  let hasCounterexample = false;
  for (;;) {
    if (hasCounterexample) notice('Trying the last counterexample first.');
    const again = hasCounterexample
      ? await checkOnce({ ...request, input }).catch(ignoreInputError)
      : undefined;
    if (!again || again.result.verdict === 'accepted') {
      if (again) notice('It passes now. Running all the tests.');
      const { counterexample } = (await checkOnce(request)).result;
      hasCounterexample = counterexample !== undefined;
      writeFileSync(input, counterexample?.input ?? '');
    }
    notice('Watching for changes. Ctrl-C stops.');
    for (const last = checked; checked === last;) {
      await sleep(SETTLE_MS);
      if (!touched) continue;
      touched = false;
      await sleep(SETTLE_MS);
      checked = (await contents().catch(ignoreInputError)) ?? last;
    }
  }
}

/** Ignores an error in the user's files, such as a file that is gone for a moment while it is saved. Throws any other. */
function ignoreInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
