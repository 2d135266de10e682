/**
 * Finds the machine's own tools, such as compilers, and runs them outside the sandbox to ask about them. Nothing from a
 * submission ever reaches these functions.
 */
import { execFile } from 'node:child_process';
import { accessSync, constants, lstatSync, realpathSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, parse } from 'node:path';

/** The first of `names` on PATH or in `alsoIn`. */
export function findTool(names: readonly string[], alsoIn: readonly string[] = []): string | undefined {
  return findTools(names, alsoIn)[0];
}

/** Every match for `names`, in order. Relative entries of PATH are skipped, since they could be a student's folder. */
export function findTools(names: readonly string[], alsoIn: readonly string[] = []): string[] {
  const folders = [
    ...(process.env.PATH ?? '')
      .split(delimiter)
      .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
      .filter((folder) => isAbsolute(folder)),
    ...alsoIn,
  ];
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name + suffix))))
    .filter(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    // A program from the Microsoft Store is an alias, which can be started but not followed.
    if (process.platform === 'win32') return !lstatSync(path).isDirectory();
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The real path of a tool. An alias that cannot be followed is returned as it is. */
export function realTool(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** How to get a toolchain: its Debian packages, and what to do on the other systems. */
export interface Installers {
  readonly debian: string;
  readonly macos: string;
  readonly windows: string;
}

export function installHint({ debian, macos, windows }: Installers): string {
  if (process.platform === 'darwin') return `macOS: ${macos}`;
  return process.platform === 'win32' ? `Windows: ${windows}` : `Debian: apt install ${debian}`;
}

/**
 * Runs a tool and gives what it prints. It runs in the root folder, where no project's settings can redirect a version
 * manager.
 */
export function ask(tool: string, args: readonly string[]): Promise<{ stdout: string; stderr: string }> {
  return new Promise((resolve, reject) => {
    execFile(tool, args, { cwd: parse(process.execPath).root, timeout: 120_000 }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${tool} failed: ${stderr.trim().split('\n')[0] || error.message}`));
      else resolve({ stdout: stdout.trim(), stderr: stderr.trim() });
    });
  });
}
