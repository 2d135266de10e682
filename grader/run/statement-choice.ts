/**
 * Chooses which top-level statements of a notebook or script to leave out, among those that statement-trial.ts found to
 * fail, wait or be slow. It also writes the notes that tell the student.
 */
import { count, listed } from '../text/words.js';
import { oneLine } from '../text/printable.js';
import type { Source, StatementPlan } from './languages/language.js';
import { placesIn } from './notebook.js';
import type { TrialFindings, TroubledStatement } from './statement-trial.js';
import { describeLine } from './traceback.js';

export interface StatementChoice {
  readonly plan: StatementPlan;
  readonly notes: readonly string[];
}

/** Each slow statement that is put back by itself costs another build and trial. */
const MOST_SLOW_TRIED = 3;
/** The notes quote this many statements, and give only the places of the rest. */
const MOST_NAMED_IN_FULL = 12;
const MOST_NAMED_BY_PLACE = 100;

/**
 * The first choice leaves out every troublesome statement. The program may need one all the same: the part of a
 * statement before its error, or a slow table. So the later choices put some back, and the samples decide.
 */
export function statementChoices(findings: TrialFindings, files: readonly Source[]): StatementChoice[] {
  const { troubles } = findings;
  const failing = troubles.filter(({ kind }) => kind === 'error');
  const slow = troubles.filter(({ kind }) => kind === 'slow');
  const definesFirst = slow.toSorted((a, b) => Number(b.names.length > 0) - Number(a.names.length > 0));
  const putBack = [
    [],
    ...(failing.length > 0 ? [failing] : []),
    ...definesFirst.slice(0, MOST_SLOW_TRIED).map((one) => [...failing, one]),
    ...(slow.length > 1 ? [[...failing, ...slow]] : []),
  ];
  const describe = describerOf(files);
  return putBack.map((each) => choiceOf(findings, new Set(each), describe));
}

/** The choice that runs every statement, and stops at the first error. */
export function everyStatement(findings?: TrialFindings): StatementChoice {
  return { plan: { leftOut: [], tolerated: [], origins: {} }, notes: findings ? generalNotes(findings) : [] };
}

type Describe = (trouble: TroubledStatement) => { place: string; code: string };

function choiceOf(
  findings: TrialFindings,
  putBack: ReadonlySet<TroubledStatement>,
  describe: Describe,
): StatementChoice {
  const leftOut = findings.troubles.filter((trouble) => !putBack.has(trouble));
  const tolerated = [...putBack].filter(({ kind }) => kind === 'error');
  // A statement that lacked only a name from a slow one works again when that is put back.
  const available = new Set([...putBack].filter(({ kind }) => kind === 'slow').flatMap(({ names }) => names));
  const stillFailing = tolerated.filter((trouble) => {
    if (!available.has(missingNameOf(trouble))) return true;
    trouble.names.forEach((name) => available.add(name));
    return false;
  });
  const plan = {
    leftOut: leftOut.map(({ key }) => key),
    tolerated: tolerated.map(({ key }) => key),
    origins: originsOf([...leftOut, ...stillFailing], describe),
  };
  const notes = [
    ...statementNotes('Left out', leftOut, describe),
    ...statementNotes('Run only as far as its error', stillFailing, describe),
    ...generalNotes(findings),
  ];
  return { plan, notes };
}

function missingNameOf({ reason }: TroubledStatement): string {
  return /NameError: name '(\w+)'/.exec(reason)?.[1] ?? '';
}

/**
 * For each name that is now missing, a sentence that says why. A statement that failed for lack of an earlier one
 * passes the blame on to it.
 */
function originsOf(troubles: readonly TroubledStatement[], describe: Describe): Record<string, string> {
  const causes = new Map<string, TroubledStatement>();
  for (const trouble of troubles)
    for (const name of trouble.names)
      if (!causes.has(name)) causes.set(name, causes.get(missingNameOf(trouble)) ?? trouble);
  return Object.fromEntries(
    [...causes].map(([name, cause]) => {
      const subject = name === '*' ? 'A name' : `"${oneLine(name, 60)}"`;
      return [name, `${subject} is missing, because ${describe(cause).place} ${cause.reason}.`];
    }),
  );
}

function statementNotes(what: string, troubles: readonly TroubledStatement[], describe: Describe): string[] {
  const notes = troubles.slice(0, MOST_NAMED_IN_FULL).map((trouble) => {
    const { place, code } = describe(trouble);
    return `${what}: ${place}${code && ` (${code})`}. It ${trouble.reason.replace(/\.$/, '')}.`;
  });
  const rest = troubles.slice(MOST_NAMED_IN_FULL).map((trouble) => describe(trouble).place);
  if (rest.length === 0) return notes;
  const more = count(rest.length, 'more statement');
  return [
    ...notes,
    `${what}, for reasons of the same kinds: ${more}, at ${listed(rest, MOST_NAMED_BY_PLACE)}.`,
  ];
}

function generalNotes({ standIns, notRun, restored }: TrialFindings): string[] {
  return [
    ...(standIns.size > 0
      ? [`Nothing is drawn or shown here, so a stand-in took the place of ${listed([...standIns])}.`]
      : []),
    ...(notRun.size > 0
      ? [`Not run, since the judge has no shell and only some magics: ${listed([...notRun], 10)}.`]
      : []),
    ...[...restored]
      .slice(0, 10)
      .map((name) => `A later statement overwrites the function ${name}. It was put back for the driver.`),
  ];
}

function describerOf(files: readonly Source[]): Describe {
  const linesOf = new Map(files.map(({ path, text }) => [path, text.split('\n')]));
  const placesOf = new Map(files.map((file) => [file.path, placesIn(file)]));
  return ({ key }) => {
    const [, path = '', number = ''] = /^([^]*):(\d+):\d+$/.exec(key) ?? [];
    const line = Number(number);
    // nbconvert puts a whole cell in one line of its script.
    const inCell = /^([^]*):(\d+):\d+, in (%%\w+)$/.exec(path);
    const file = inCell ? `the ${inCell[3]} cell at line ${inCell[2]} of ${inCell[1]}` : path;
    const place = placesOf.get(path)?.(line) ?? { file: oneLine(file, 200), line };
    return { place: describeLine(place), code: oneLine(linesOf.get(path)?.[line - 1]?.trim() ?? '', 60) };
  };
}
