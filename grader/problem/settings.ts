/**
 * Resolves everything in problem.yaml except its groups: lays the keys over the inherited ones, checks them
 * together, and configures the task.
 */
import { adapterIn, type Adapter } from '../adapter/adapter-file.js';
import { withAdapter } from '../adapter/with-adapter.js';
import { withManyCases } from '../delivery/many-cases.js';
import { resolveDelivery, resolveSequence } from '../delivery/settings.js';
import type { ErrorAt } from '../input-error.js';
import { BUNDLED_LANGUAGES } from '../run/languages/languages.js';
import { DEFAULT_RUN_LIMITS, type LanguageSettings } from '../run/settings.js';
import type { ProblemFolder, Task } from '../tasks/task.js';
import { kindOf } from '../tasks/tasks.js';
import { suggest } from '../text/words.js';
import type { ProblemFile } from './problem-file.js';
import type { Problem } from './problem.js';

export interface Settings extends Pick<
  Problem,
  'taskName' | 'kind' | 'task' | 'delivery' | 'sequence' | 'runLimits' | 'languages' | 'credit' | 'feedback'
> {
  readonly entry?: string;
  readonly adapter?: Adapter;
  /** The keys as written here and in the problem that this extends. Only these are inherited, never what follows from them. */
  readonly declared: Pick<ProblemFile, 'input' | 'answer' | 'limits' | 'credit'>;
}

const PLACEHOLDERS = ['{sources}', '{main}', '{program}'];

export function resolveSettings(
  written: ProblemFile,
  taskName: string,
  base: Settings | undefined,
  errorAt: ErrorAt,
  folder?: Omit<ProblemFolder, 'languages'>,
): Settings {
  const declared = {
    input: { ...base?.declared.input, ...written.input },
    answer: { ...base?.declared.answer, ...written.answer },
    limits: { ...base?.declared.limits, ...written.limits },
    credit: { ...base?.declared.credit, ...written.credit },
  };
  const kind = kindOf({ task: taskName });
  const languages = resolveLanguages(written.languages ?? {}, base?.languages ?? {}, errorAt);
  const keys = { own: written, declared, errorAt, folder: folder && { ...folder, languages } };
  const sequence = resolveSequence(keys);
  const single = kind.configure(keys, base?.task);
  const inOurFormat: Task = sequence ? withManyCases(single, sequence, errorAt) : single;
  // Only a task with formats of its own can be adapted. For any other, adapter.py is a file like the rest.
  const adapter = (single.formats && keys.folder && adapterIn(keys.folder)) ?? base?.adapter;
  const task = adapter ? withAdapter(inOurFormat, adapter) : inOurFormat;
  const runLimits = Object.entries(declared.limits).filter(([key]) => key in DEFAULT_RUN_LIMITS);
  return {
    declared,
    taskName,
    kind,
    task,
    adapter,
    entry: written.entry ?? base?.entry,
    delivery: resolveDelivery(keys),
    sequence,
    runLimits: { ...DEFAULT_RUN_LIMITS, ...Object.fromEntries(runLimits) },
    languages,
    credit: resolveCredit(written, { ...kind.parts, ...declared.credit }, task.parts, errorAt),
    feedback: written.feedback ?? base?.feedback ?? 'everything',
  };
}

function resolveCredit(
  written: ProblemFile,
  declared: Problem['credit'],
  parts: readonly string[],
  errorAt: ErrorAt,
): Problem['credit'] {
  for (const part of Object.keys(declared)) {
    if (written.credit?.[part] && !parts.includes(part)) {
      const remedy = `Remove it here, or add it to "parts" under "answer".`;
      throw errorAt(['credit', part], `the ${part} earns credit, but the answer has no ${part}`, remedy);
    }
  }
  const share = (part: string) => (parts.includes(part) ? declared[part]! : 0);
  if (parts.every((part) => share(part) === 0)) {
    throw errorAt(
      ['credit'],
      'no part of the answer earns any credit',
      `Give the ${parts[0]} a share above 0.`,
    );
  }
  return Object.fromEntries(Object.keys(declared).map((part) => [part, share(part)]));
}

function resolveLanguages(
  written: Problem['languages'],
  inherited: Problem['languages'],
  errorAt: ErrorAt,
): Problem['languages'] {
  const languages: Record<string, LanguageSettings> = { ...inherited };
  for (const [name, own] of Object.entries(written)) {
    const settings = (languages[name] = { ...inherited[name], ...own });
    const bundled = BUNDLED_LANGUAGES.includes(name);
    const missing = (['extensions', 'run'] as const).filter((key) => !settings[key]);
    if (!bundled && missing.length > 0) {
      throw errorAt(
        ['languages', name],
        `"${name}" is not a bundled language, so it needs "${missing.join('" and "')}"`,
        missing.length === 2
          ? suggest(name, BUNDLED_LANGUAGES)
          : 'For example: { extensions: [.rb], run: [ruby, "{main}"] }',
      );
    }
    if (own.libraries && name !== 'python')
      throw errorAt(['languages', name, 'libraries'], '"libraries" is for python only', 'Remove it.');
    if (!bundled && own.flags) {
      const remedy = 'Put the flags in "compile" or "run".';
      throw errorAt(['languages', name, 'flags'], '"flags" is for bundled languages only', remedy);
    }
    for (const key of ['compile', 'run'] as const) {
      const unknown = own[key]
        ?.join(' ')
        .match(/(?<!\$)\{\w+\}/g)
        ?.find((word) => !PLACEHOLDERS.includes(word));
      if (unknown) {
        throw errorAt(
          ['languages', name, key],
          `${unknown} is not a known placeholder`,
          suggest(unknown, PLACEHOLDERS),
        );
      }
    }
  }
  return languages;
}
