/** Finds the files that ship with flowjudge, and its version. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This module runs from dist/grader/ once built, and from grader/ if a tool loads the source.
const above = fileURLToPath(new URL('..', import.meta.url));
const root = existsSync(join(above, 'package.json')) ? above : join(above, '..');

/** A file or folder that ships with flowjudge, by its path from the top of the checkout. */
export function packagePath(...segments: string[]): string {
  return join(root, ...segments);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}
