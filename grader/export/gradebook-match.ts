/** Finds the rows of a gradebook that each result belongs to. A grade on the wrong row is worse than none. */
import { looksLikeGroup, type LmsName } from '../intake/lms/lms-name.js';
import { claimedId } from '../intake/submission.js';
import type { Result } from '../result/result.js';
import { folded, type GradebookLayout, type ListedStudent } from './gradebook-layout.js';
import { nameKey, namesAgree } from './person-names.js';

/**
 * Maps each result's id to what the LMS's download said about it. A result that is absent here was named by the
 * instructor. But if it has a person's name, it is taken to come from the gradebook's own system.
 */
export type Origins = ReadonlyMap<string, LmsName>;

export type RowMatch =
  | { readonly kind: 'student'; readonly students: readonly ListedStudent[] }
  /** `groupName` is spelt as in the gradebook. */
  | { readonly kind: 'group'; readonly students: readonly ListedStudent[]; readonly groupName: string }
  /** Canvas names a group's work after one member, and its gradebook does not say who the others are. */
  | { readonly kind: 'member'; readonly students: readonly ListedStudent[] }
  | { readonly kind: 'noRow' | 'severalRows'; readonly students: readonly [] }
  | { readonly kind: 'otherName'; readonly students: readonly []; readonly listed: ListedStudent };

export function matchRows(
  { system, students, groupWork }: GradebookLayout,
  results: readonly Result[],
  origins: Origins = new Map(),
): Map<Result, RowMatch> {
  const byId = indexBy(students, ({ id }) => [id]);
  const byAlias = indexBy(students, ({ aliases }) =>
    aliases.flatMap((alias) => [alias, alias.replace(/@.*/, '')]),
  );
  const byGroup = indexBy(students, ({ groups = [] }) => groups.map(groupKey));
  // Some Brightspace sites put the username in front of the name.
  const byName = indexBy(students, ({ name, aliases }) =>
    ['', ...aliases].map((alias) => name && nameKey(`${alias} ${name}`)),
  );
  const find = (index: Index, key = '') => index.get(folded(key)) ?? [];

  // A file named by student number can match someone else's LMS id by chance. So the kind of id that matches
  // more of the class is preferred: `idLead` is positive for the LMS's ids, and negative for the aliases.
  const unnamed = results.filter(({ id, name }) => name === undefined && !origins.has(id));
  const hits = (index: Index) => unnamed.filter(({ id }) => find(index, claimedId(id)).length > 0).length;
  const idLead = hits(byId) - hits(byAlias);

  function byFileName(id: string): ListedStudent[] {
    const [ids, aliases] = [find(byId, id), find(byAlias, id)];
    if (idLead < 0) return aliases;
    return idLead > 0 && ids.length > 0 ? ids : [...new Set([...ids, ...aliases])];
  }

  /** A group is found by its name alone, because its number is in no sheet and can equal some participant's. */
  function moodleGroup(id: string, name: string): RowMatch | undefined {
    const members = find(byGroup, groupKey(name));
    const isPerson = find(byId, id).some(
      (row) => nameKey(row.name) === nameKey(name) && !members.includes(row),
    );
    if (members.length === 0 || (isPerson && !groupWork)) return undefined;
    const spellings = members.flatMap(({ groups = [] }) =>
      groups.filter((cell) => groupKey(cell) === groupKey(name)),
    );
    return new Set(spellings).size > 1
      ? { kind: 'severalRows', students: [] }
      : { kind: 'group', students: members, groupName: spellings[0] ?? name };
  }

  function moodleMatch(id: string, name: string | undefined): RowMatch {
    const group = name ? moodleGroup(id, name) : undefined;
    if (group) return group;
    const match = withNameChecked(system === 'Moodle' ? find(byId, id) : [], name);
    if (!groupWork || name === undefined) return match;
    // In group work the number is probably a group's, unless the folder has this very person's name. Before
    // Moodle 4.1, each member had a folder "<group>-<name>".
    const isOwnFolder = ({ name: own, anonymousName = '', groups = [] }: ListedStudent) =>
      [own, groupKey(anonymousName)].some((each) => nameKey(each) === nameKey(name)) ||
      groups.some((each) => groupKey(name).startsWith(`${groupKey(each)}-`));
    return match.students.every(isOwnFolder) ? match : asOnlyRow([]);
  }

  /** Brightspace's number is seldom in its export, so it is used only to tell namesakes apart. */
  function byBrightspaceName(id: string, name: string): ListedStudent[] {
    const named = find(byName, nameKey(name));
    const rows =
      named.length > 0 ? named : find(byAlias, name.split(' ')[0]).filter((row) => row.name === '');
    const numbered = rows.filter((row) => row.id === id);
    return numbered.length > 0 ? numbered : rows;
  }

  function matchOf(result: Result): RowMatch {
    const { name } = result;
    const id = claimedId(result.id);
    const origin = origins.get(result.id);
    const from = origin?.system ?? (name === undefined ? undefined : system);
    switch (from) {
      case undefined:
        return asOnlyRow(byFileName(id));
      case 'Brightspace':
        return asOnlyRow(byBrightspaceName(id, name ?? ''));
      case 'Blackboard':
        return withNameChecked(find(byAlias, id), name);
      case 'Autolab':
      case 'Gradescope': {
        const keys = [id, origin?.email, origin?.email?.replace(/@.*/, '')];
        return withNameChecked(
          keys.map((key) => find(byAlias, key)).find(({ length }) => length > 0) ?? [],
          name,
        );
      }
      case 'Moodle':
        return moodleMatch(id, name);
      case 'Canvas': {
        const match = withNameChecked(system === from ? find(byId, id) : [], name);
        const isGroup = match.kind === 'otherName' && looksLikeGroup(name ?? '');
        return isGroup ? { kind: 'member', students: [match.listed] } : match;
      }
    }
  }
  return new Map(results.map((result) => [result, matchOf(result)]));
}

function asOnlyRow(rows: readonly ListedStudent[]): RowMatch {
  if (rows.length === 1) return { kind: 'student', students: rows };
  return { kind: rows.length === 0 ? 'noRow' : 'severalRows', students: [] };
}

/** Matches the row that an id led to, unless that row has someone else's name. */
function withNameChecked(rows: readonly ListedStudent[], name: string | undefined): RowMatch {
  const [listed] = rows;
  if (!listed || rows.length > 1 || name === undefined) return asOnlyRow(rows);
  const agrees =
    listed.aliases.some((alias) => !listed.groups?.includes(alias) && folded(alias) === folded(name)) ||
    (listed.anonymousName !== undefined && nameKey(name) === nameKey(groupKey(listed.anonymousName))) ||
    (listed.name === '' ? !looksLikeGroup(name) : namesAgree(name, listed.name));
  return agrees ? asOnlyRow(rows) : { kind: 'otherName', students: [], listed };
}

/**
 * A group's name in a form that can be compared with its folder's. Moodle escapes the name as HTML, drops some
 * punctuation, and writes an underscore for * and ?.
 */
function groupKey(name: string): string {
  return folded(name.replace(/[_*?]/g, ' ').replace(/&?(amp|lt|gt|quot|#0?39);|[&<>"`|':\\/]/g, ''));
}

type Index = ReadonlyMap<string, ListedStudent[]>;

function indexBy(
  students: readonly ListedStudent[],
  keysOf: (student: ListedStudent) => readonly string[],
): Index {
  const index = new Map<string, ListedStudent[]>();
  for (const student of students) {
    for (const key of new Set(keysOf(student).filter(Boolean).map(folded))) {
      index.set(key, index.get(key) ?? []);
      index.get(key)?.push(student);
    }
  }
  return index;
}
