/** Decides which groups a problem has, and which files and generators feed each. */
import { InputError, type ErrorAt, type KeyPath } from '../input-error.js';
import type { GeneratorCall, TaskKind } from '../tasks/task.js';
import { suggest } from '../text/words.js';
import type { GenerateEntry, GroupEntry } from './problem-file.js';
import type { Group } from './problem.js';
import { testFolderOf, type ListedFile } from './test-files.js';

export interface GroupPlan {
  readonly group: Group;
  readonly samples: boolean;
  readonly ownFiles: readonly ListedFile[];
  readonly inheritedFiles: readonly ListedFile[];
  readonly generators: readonly GeneratorCall[];
  /**
   * These generators add tests under a seed, while the group's other generated and inherited tests stay as they
   * are.
   */
  readonly fresh: readonly GeneratorCall[];
  readonly error: (reason: string, remedy: string) => InputError;
}

const SOLE_GROUP = { name: 'tests', weight: 100 };

export function planGroups(
  listed: readonly GroupEntry[] | undefined,
  base: readonly GroupPlan[] | undefined,
  files: readonly ListedFile[],
  kind: TaskKind,
  errorAt: ErrorAt,
  omit: readonly string[] = [],
): GroupPlan[] {
  const inherited = base?.map(({ group }) => group.name);
  for (const [index, name] of omit.entries()) {
    if (!inherited?.includes(name))
      throw errorAt(['omit', index], `no group named "${name}" is inherited`, suggest(name, inherited ?? []));
    if (listed?.some((entry) => entry.name === name))
      throw errorAt(
        ['omit', index],
        `"${name}" is also listed under "groups"`,
        'Remove it from one of the two.',
      );
  }
  const kept = inherited?.filter((name) => !omit.includes(name)).map((name) => ({ name }));
  if (!listed && kept?.length === 0)
    throw errorAt(['omit'], 'this leaves no group', 'Keep one, or list your own under "groups".');
  const entries: readonly GroupEntry[] = listed ?? kept ?? kind.groups ?? [SOLE_GROUP];
  const plans = entries.map((entry, index) => {
    const at: ErrorAt = (path, ...words) => errorAt(['groups', index, ...path], ...words);
    if (entries.findIndex(({ name }) => name.toLowerCase() === entry.name.toLowerCase()) < index) {
      throw at(['name'], `there are two groups named "${entry.name}"`, 'Rename one, or join them.');
    }
    return { ...planGroup(entry, base ?? [], kind, at), error: at.bind(null, []) };
  });
  if (plans.every(({ group }) => group.weight === 0)) {
    throw errorAt(
      ['groups'],
      'every group has weight 0, so nothing can be earned',
      'Give a group some points.',
    );
  }

  const names = plans.map(({ group }) => group.name);
  const stray = files.find(({ group }) => group !== undefined && !names.includes(group));
  if (stray?.group !== undefined) {
    throw new InputError(`its folder, "${stray.group}", names no group`, {
      file: stray.file,
      remedy: `${suggest(stray.group, names)} Rename the folder, or add it under "groups" in problem.yaml.`,
    });
  }

  const forLooseFiles = (plans.find(({ samples }) => !samples) ?? plans[0]!).group.name;
  return plans.map((plan, index) => {
    const ownFiles = files.filter(({ group }) => (group ?? forLooseFiles) === plan.group.name);
    if (ownFiles.length + plan.inheritedFiles.length + plan.generators.length > 0)
      return { ...plan, ownFiles };
    const { name } = plan.group;
    const advice = inherited && ` To inherit a group, name it exactly. ${suggest(name, inherited)}`;
    throw errorAt(
      ['groups', index],
      `the group "${name}" has no tests`,
      `Put a ${kind.noun} file in ${testFolderOf(kind)}/${name}/, or give the group a "generate" list.${advice ?? ''}`,
    );
  });
}

function planGroup(
  entry: GroupEntry,
  base: readonly GroupPlan[],
  kind: TaskKind,
  errorAt: ErrorAt,
): Omit<GroupPlan, 'ownFiles' | 'error'> {
  const { generate, fresh, samples: ownSamples, ...keys } = entry;
  const parent = base.find(({ group }) => group.name === entry.name);
  const weight = entry.weight ?? parent?.group.weight;
  if (weight === undefined) {
    const names = base.map(({ group }) => group.name);
    const advice = names.length > 0 ? ` Or name a group to inherit. ${suggest(entry.name, names)}` : '';
    throw errorAt(
      [],
      `the group "${entry.name}" has no "weight"`,
      `Add its points, as in "weight: 20".${advice}`,
    );
  }
  const group: Group = { about: '', hidden: false, scoring: 'all', ...parent?.group, ...keys, weight };
  const samples = ownSamples ?? parent?.samples ?? false;
  if (samples && group.hidden) {
    const remedy = 'Remove "hidden", or write "samples: false".';
    throw errorAt(['hidden'], 'samples are printed in the statement, so they cannot be hidden', remedy);
  }
  const callsOf = (key: string, entries?: readonly GenerateEntry[]) =>
    entries?.map((call, index) => checkGenerator(call, [key, index], kind, errorAt));
  // An inherited generator is on no line of this problem.yaml, so it has no `error`.
  const inheritedCalls = (calls: readonly GeneratorCall[] = []) =>
    calls.map((call) => ({ ...call, error: undefined }));
  return {
    group,
    samples,
    inheritedFiles: parent ? [...parent.ownFiles, ...parent.inheritedFiles] : [],
    generators: callsOf('generate', generate) ?? inheritedCalls(parent?.generators),
    // A "generate" list of the problem's own drops the inherited "fresh" list, so that all its tests follow
    // the seed.
    fresh: callsOf('fresh', fresh) ?? inheritedCalls(generate ? [] : parent?.fresh),
  };
}

function checkGenerator(
  { size, ...written }: GenerateEntry,
  path: KeyPath,
  { families, noun }: TaskKind,
  errorAt: ErrorAt,
): GeneratorCall {
  // "family" may be left out only where the task has just one.
  const names = Object.keys(families);
  if (written.family === undefined && names.length !== 1)
    throw errorAt(path, 'an item of "generate" has no "family"', `Choose from: ${names.join(', ')}.`);
  const entry = {
    family: names[0]!,
    ...written,
    with: { ...written.with, ...(size !== undefined && { size }) },
  };
  const family = Object.hasOwn(families, entry.family) ? families[entry.family] : undefined;
  if (!family) {
    const reason = `there is no family of ${noun}s named "${entry.family}"`;
    throw errorAt([...path, 'family'], reason, suggest(entry.family, names));
  }
  for (const [name, value] of Object.entries(entry.with ?? {})) {
    const at = [...path, 'with', name];
    const parameter = Object.hasOwn(family.parameters, name) ? family.parameters[name] : undefined;
    if (!parameter) {
      const reason = `the family "${entry.family}" has no parameter "${name}"`;
      throw errorAt(at, reason, suggest(name, Object.keys(family.parameters)));
    }
    if (value < parameter.min || value > parameter.max) {
      throw errorAt(at, `"${name}" must be from ${parameter.min} to ${parameter.max}, not ${value}`);
    }
  }
  const defaults = Object.entries(family.parameters).map(
    ([name, parameter]) => [name, parameter.default] as const,
  );
  return {
    name: size === undefined ? entry.family : `size-${size}`,
    about: family.about,
    count: 1,
    shuffle: false,
    ...entry,
    with: { ...Object.fromEntries(defaults), ...entry.with },
    error: (reason, remedy) => errorAt(path, reason, remedy),
  };
}
