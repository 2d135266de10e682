/** Shows the slow work that a problem needs once, such as a search for its tests. */
import { notice } from '../text/printable.js';
import { progressBar, type ProgressBar } from './progress.js';

let preparation: ProgressBar | undefined;

/** Announces the work in a line, which also reaches a log, and then shows a bar. `share` runs from 0 to 1. */
export function showPreparation(what: string, share: number): void {
  if (share === 1) {
    preparation?.stop();
    preparation = undefined;
    return;
  }
  if (!preparation) notice(`${what}. The result is kept for next time.`);
  (preparation ??= progressBar('steps')).show(Math.floor(100 * share), 100);
}
