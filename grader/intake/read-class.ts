/**
 * Turns a class folder or zip into one `HandIn` for each student. A student's files are read only when theirs is
 * loaded.
 */
import { groupBy } from '../group-by.js';
import { InputError } from '../input-error.js';
import { listed } from '../text/words.js';
import { classEntries } from './class-entries.js';
import { isZip, sourceExtensions, type IntakeOptions } from './file-kinds.js';
import { identify, type ClassEntry } from './lms/names.js';
import { identityOf } from './read-submission.js';
import { studentFiles } from './student-files.js';
import { doubledId, type HandIn, type Intake, type Submission } from './submission.js';

interface ClassOptions extends IntakeOptions {
  /** Paths to pass over, such as the folder that the report goes to. */
  readonly exclude?: readonly string[];
}

interface StudentWork {
  readonly identity: Pick<Submission, 'id' | 'name' | 'late'>;
  /** The student's files and folders in the class, the newest first. */
  readonly members: readonly ClassEntry[];
  /** How many attempts came before the one in `members`. */
  readonly earlier: number;
}

export async function readClass(path: string, options: ClassOptions = {}): Promise<Intake> {
  const extensions = sourceExtensions(options);
  const { entries, notices } = await classEntries(path, options.exclude ?? [], extensions);
  const students = studentsOf(await identify(entries, notices), extensions);
  if (students.length === 0) {
    throw new InputError('There are no hand-ins in it.', {
      file: path,
      remedy:
        "Put each student's file, folder or zip directly inside, or name the zip from your learning system.",
    });
  }
  notices.push(...noticesOn(students));

  const claims = groupBy(students, ({ identity }) => identity.id);
  const taken = new Set(claims.keys());
  const handIns = [...claims].flatMap(([claimed, rivals]) => {
    const ids = rivals.map((_, index) => (index === 0 ? claimed : freeId(claimed, taken)));
    const doubled =
      rivals.length > 1
        ? [`${rivals.length} hand-ins have the id ${claimed}. Each was graded by itself.`]
        : [];
    if (rivals.length > 1) {
      const each = rivals.map(({ members }, index) => `${members[0]?.entry.name} as ${ids[index]}`);
      notices.push(
        `${rivals.length} hand-ins have the id ${claimed}. Each was graded by itself: ${listed(each, 20)}. Decide which one counts.`,
      );
    }
    return rivals.map(({ identity, members, earlier }, index): HandIn => {
      const id = ids[index] ?? claimed;
      const load = async (): Promise<Submission> => {
        const contents = await studentFiles(members.toReversed(), extensions);
        const last = `Of ${earlier + 1} attempts the last was graded, from ${members[0]?.lms?.attempt?.label}.`;
        const notes = [...doubled, ...(earlier > 0 ? [last] : []), ...contents.notes];
        // A last attempt with no program, such as a report sent afterwards, counts as unopened so that it is
        // not graded 0.
        return {
          ...identity,
          id,
          ...contents,
          notes,
          ...(earlier > 0 && contents.refusal && { unopened: true }),
        };
      };
      return { id, entries: members, load };
    });
  });
  return { handIns, notices };
}

/**
 * Groups the entries by student. A learning system hands out a student's files one by one, and any other entry is a
 * student by itself.
 */
function studentsOf(members: readonly ClassEntry[], extensions: ReadonlySet<string>): StudentWork[] {
  const groups = groupBy(members, (member) =>
    member.lms && member.lms.system !== 'Gradescope'
      ? `${member.lms.system} ${member.lms.id} ${member.lms.name}`
      : member,
  );
  return [...groups.values()].flatMap((group) => {
    const attempts = [...groupBy(group, ({ lms }) => lms?.attempt?.order ?? lms?.attempt?.label).values()];
    const orderOf = ([first]: readonly ClassEntry[]) => first?.lms?.attempt?.order ?? NaN;
    // Attempts that cannot be put in order are left to the instructor, as hand-ins with one id.
    const ordered = attempts.every((attempt) => !Number.isNaN(orderOf(attempt)));
    const graded = ordered ? attempts.sort((a, b) => orderOf(b) - orderOf(a)).slice(0, 1) : attempts;
    return graded.map((attempt) => {
      const members = attempt.toSorted((a, b) => (a.lms?.upload ?? 0) - (b.lms?.upload ?? 0)).reverse();
      return {
        identity: identityOf(members[0]!, extensions),
        members,
        earlier: attempts.length - graded.length,
      };
    });
  });
}

function noticesOn(students: readonly StudentWork[]): string[] {
  const repeated = students
    .filter(({ earlier }) => earlier > 0)
    .map(({ identity }) => identity.name ?? identity.id);
  const notices =
    repeated.length > 0 ? [`Only the last attempt was graded for ${listed(repeated, 10)}.`] : [];
  for (const { identity, members } of students) {
    const [{ entry, lms }] = members as [ClassEntry];
    if (entry.kind === 'link') {
      notices.push(
        `${entry.name} is a symbolic link, which could lead to someone else's work, so it was not followed. Put a copy in its place.`,
      );
    }
    if (members.some((member) => member.lms?.late !== lms?.late)) {
      notices.push(
        `${identity.id} (${identity.name ?? 'anonymous'}) has files marked late and files that are not. They were graded together, as ${identity.late ? 'late' : 'on time'}, like the newest.`,
      );
    }
    if (students.length === 1 && !lms && (entry.kind === 'folder' || isZip(entry.name))) {
      notices.push(
        `${entry.name} was graded as one student's work. If it holds the class, give its own path.`,
      );
    }
    if (students.length === 1 && lms && !lms.attempt && members.length > 1) {
      notices.push(
        `All ${members.length} files have ${lms.system} names with the id ${identity.id}, so they were graded as one student's.`,
      );
    }
  }
  return notices;
}

/** The next of "ada~2", "ada~3" and so on that nobody has. */
function freeId(claimed: string, taken: Set<string>): string {
  let count = 2;
  while (taken.has(doubledId(claimed, count))) count++;
  taken.add(doubledId(claimed, count));
  return doubledId(claimed, count);
}
