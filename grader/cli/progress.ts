/** The progress bar of long commands. */
import { SingleBar } from 'cli-progress';
import { notice } from '../text/printable.js';

export interface ProgressBar {
  readonly show: (done: number, total: number) => void;
  /** Prints a line above the bar. */
  readonly say: (line: string) => void;
  readonly stop: () => void;
}

/** Does `work` with a progress bar, and removes the bar however the work ends. */
export function withProgress<T>(unit: string, work: (bar: ProgressBar) => Promise<T>): Promise<T> {
  const bar = progressBar(unit);
  return work(bar).finally(bar.stop);
}

/** Makes a bar on standard error, if that is a terminal. The bar is erased when it stops. */
export function progressBar(unit: string): ProgressBar {
  if (!process.stderr.isTTY) return { show: () => {}, say: () => {}, stop: () => {} };
  const format = `{bar} {value}/{total} ${unit}, {duration_formatted}`;
  // Without `linewrap`, the bar turns the terminal's line wrapping off, and Ctrl-C would leave it off.
  const options = {
    format,
    barsize: 30,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  };
  const bar = new SingleBar({ ...options, stream: process.stderr, gracefulExit: false });
  return {
    show: (done, total) => (bar.isActive ? bar.update(done) : bar.start(total, done)),
    say(line) {
      bar.stop();
      notice(line);
    },
    stop: () => bar.stop(),
  };
}
