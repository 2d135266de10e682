import { execFileSync } from 'node:child_process';

/** Tests run dist/, so it must match the source. */
export default function setup() {
  execFileSync(process.execPath, ['scripts/transpile.js'], { stdio: 'inherit' });
}
