/** Finds a problem's adapter.py, sees which of the four functions it defines, and calls them in the sandbox. */
import { join } from 'node:path';
import { InputError, messageOf } from '../input-error.js';
import { filesOfProgram, packagedFile } from '../tasks/programs.js';
import { pythonService } from '../tasks/python-service.js';
import type { ProblemFolder } from '../tasks/task.js';

export const ADAPTER_FILE = 'adapter.py';

export const FUNCTIONS = ['write_input', 'read_output', 'read_input', 'write_output'] as const;
type FunctionName = (typeof FUNCTIONS)[number];

export interface Adapter {
  /** The path of adapter.py, for messages. */
  readonly file: string;
  has(name: FunctionName): boolean;
  /** Calls write_input or write_output. Any failure rejects with an InputError. */
  write(name: FunctionName, ...texts: string[]): Promise<string>;
  /** Calls read_input or read_output. A ValueError is a `refusal` of the text, and any other failure rejects. */
  read(name: FunctionName, ...texts: string[]): Promise<{ text: string } | { refusal: string }>;
}

function definesAtTopLevel(source: string, name: FunctionName): boolean {
  const definition = String.raw`def\s+${name}\b`;
  const assignment = String.raw`(\w+\s*=\s*)*${name}\s*=`;
  const importLine = String.raw`from\s[^#\n]*\b${name}\b`;
  return new RegExp(`^(${definition}|${assignment}|${importLine})`, 'm').test(source);
}

/** Returns undefined if the folder has no adapter.py. Nothing is run before the first call. */
export function adapterIn(folder: ProblemFolder): Adapter | undefined {
  if (!folder.list('.').includes(ADAPTER_FILE)) return undefined;
  const file = join(folder.path, ADAPTER_FILE);
  const files = filesOfProgram(ADAPTER_FILE, folder);
  if (files[0]?.path !== ADAPTER_FILE) throw new InputError('this is a folder, not a file', { file });
  // Loading a problem runs nothing, so the functions are looked for in the text. flowjudge_adapter.py later
  // checks that the list is right.
  const source = Buffer.from(files[0].bytes)
    .toString()
    .replace(/^\uFEFF/, '');
  const defined = FUNCTIONS.filter((name) => definesAtTopLevel(source, name));
  const service = pythonService([packagedFile('grader/adapter/flowjudge_adapter.py'), ...files], folder);

  async function call(name: FunctionName, texts: string[], mayRefuse: boolean) {
    try {
      // Programs and files from Windows end their lines differently, which no adapter should have to know.
      const tidy = texts.map((text) => text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n'));
      return await service.ask<{ text: string } | { refusal: string }>('call', {
        name,
        texts: tidy,
        defined,
        may_refuse: mayRefuse,
      });
    } catch (error) {
      throw new InputError(`the problem's adapter failed in ${name}: ${messageOf(error)}`, { file });
    }
  }
  return {
    file,
    has: (name) => defined.includes(name),
    write: async (name, ...texts) => ((await call(name, texts, false)) as { text: string }).text,
    read: (name, ...texts) => call(name, texts, true),
  };
}
