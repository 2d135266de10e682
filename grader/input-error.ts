/** The error for a user's mistake, with where it is and how to mend it. */
export interface ErrorLocation {
  readonly file?: string;
  /** The line is counted from 1. */
  readonly line?: number;
  /** A sentence that says how to mend the mistake. */
  readonly remedy?: string;
}

/** A user's mistake. It is shown as one message and exit status 2; any other error is the judge's own. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly where: ErrorLocation = {},
  ) {
    const { file, line, remedy } = where;
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(', ');
    super([place ? `${place}: ${reason}` : reason, remedy].filter(Boolean).join('\n'));
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'It is on a read-only disk.',
  EISDIR: 'It is a folder, and a file is needed.',
  ENOTDIR: 'A folder is needed, and part of this path is a file.',
  EEXIST: 'It is a file, and a folder is needed.',
  ENAMETOOLONG: 'The name is too long.',
  ELOOP: 'It is a link that leads in a circle.',
};

/** Does `work` on a path that the user gave, so that a bad path is the user's mistake and not the judge's. */
export function asUsersFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const fault = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw fault ? new InputError(fault, { file }) : error;
  }
}

/** The keys and indexes that lead to a value in a YAML file. */
export type KeyPath = readonly (string | number)[];

/**
 * Makes the error for a mistake at `path`. If the file lacks that key, the error names the line of the nearest key
 * above it.
 */
export type ErrorAt = (path: KeyPath, reason: string, remedy?: string) => InputError;

/** Does `work` on the contents of `file`, and names that file in any InputError. */
export function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { ...error.where, file }) : error;
  }
}
