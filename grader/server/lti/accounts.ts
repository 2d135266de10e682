/**
 * Decides which person on the roster an account in the learning system (LMS) signs in as.
 *
 * An account is tied to a person once, and from then on only its id in the LMS counts. Student numbers and e-mail
 * addresses only ever match students. A staff role comes only from the role that the LMS has signed.
 */
import { InputError } from '../../input-error.js';
import { refusal } from '../refusal.js';
import type { Store } from '../store/database.js';
import { logChange } from '../store/log.js';
import { findPerson, isStaff, issueToken, savePerson, type Enrolled, type Role } from '../store/people.js';
import type { LmsUser } from './claims.js';
import { accountOfPerson, findAccount, removeAccount, saveAccount, type Account } from './store.js';

type Member = LmsUser & { readonly role: Role };

export interface Tie {
  /** `taken` means that the account matches a person who cannot be tied to it, and so gets no tie. */
  readonly kind: 'number' | 'email' | 'added' | 'taken';
  readonly person: Enrolled;
}

const LONGEST_ID = 100;

export function displayName({ name, email, userId }: LmsUser): string {
  return name || email || placeholderName(userId);
}

function placeholderName(userId: string): string {
  return `LMS user ${plainId(userId)}`;
}

function plainId(userId: string): string {
  return userId.replace(/[^\w-]/g, '').slice(0, 40);
}

/**
 * Finds the people who have an e-mail address, also as their id: a roster without student numbers uses addresses for
 * ids.
 */
function holdersOf(store: Store, email: string): Enrolled[] {
  if (!email) return [];
  const ids = store.all<{ id: string }>('SELECT id FROM people WHERE email = :email OR id = :email', {
    email,
  });
  return ids.map(({ id }) => findPerson(store, id)!);
}

/**
 * Adds a person for an account. They get no id or address that someone else has, because other ways of signing in rely
 * on those.
 */
function addPerson(store: Store, user: Member): Enrolled {
  const isFree = (id: string) =>
    id.length <= LONGEST_ID && /[\p{L}\p{N}]/u.test(id) && holdersOf(store, id).length === 0;
  let id = [user.studentNumber, user.email].find(isFree) ?? `lms-${plainId(user.userId)}`;
  while (findPerson(store, id)) id += '_';
  const email = holdersOf(store, user.email).length === 0 ? user.email : undefined;
  savePerson(store, { id, name: displayName(user), role: user.role, email });
  // A person without a token counts as revoked, so one is issued, although nobody is ever shown it.
  issueToken(store, id);
  return findPerson(store, id)!;
}

/**
 * Finds the person that an account belongs to. A revoked person is matched too, so that they cannot come back as a new
 * one.
 */
function matchOf(store: Store, issuer: string, user: Member): Tie | undefined {
  const areStudents = ({ role }: Enrolled) => role === 'student' && user.role === 'student';
  const canTie = (person: Enrolled) => areStudents(person) && !accountOfPerson(store, issuer, person.id);
  const byNumber = findPerson(store, user.studentNumber);
  if (byNumber && (byNumber.revoked || areStudents(byNumber)))
    return { kind: canTie(byNumber) ? 'number' : 'taken', person: byNumber };

  const holders = holdersOf(store, user.email);
  const revoked = holders.find((person) => person.revoked);
  if (revoked) return { kind: canTie(revoked) ? 'email' : 'taken', person: revoked };
  // Two people may share an address, so an address that is not one free student's matches nobody.
  const [student, ...others] = holders.filter(areStudents);
  return student && others.length === 0 && canTie(student) ? { kind: 'email', person: student } : undefined;
}

/** Ties an account that has no tie yet. Call it in a transaction. Without an `actor`, the log names the person. */
export function tieAccount(store: Store, issuer: string, user: Member, actor?: string): Tie {
  const tie = matchOf(store, issuer, user) ?? { kind: 'added', person: addPerson(store, user) };
  if (tie.kind === 'taken') return tie;
  const { kind, person } = tie;
  const name = displayName(user);
  saveAccount(store, issuer, { userId: user.userId, person: person.id, role: user.role, name, tiedBy: kind });
  const account = `the LMS account of ${name}${user.name && user.email && ` (${user.email})`}`;
  const what = {
    number: `Tied by student number to ${account}.`,
    email: `Tied by e-mail address to ${account}.`,
    added: `Added for ${account}, with the role ${user.role}.`,
  }[kind];
  logChange(store, { actor: actor ?? person.id, person: person.id, what });
  return tie;
}

/**
 * Updates a person's role and name when these change in the LMS. Until then, a role that an instructor has set on the
 * roster holds.
 */
function followLms(store: Store, issuer: string, account: Account, user: Member): Enrolled {
  const before = findPerson(store, account.person)!;
  if (before.revoked) return before;
  const role = user.role === account.role ? before.role : user.role;
  // An LMS that kept names private at first may have begun to share them.
  const name = before.name === placeholderName(user.userId) ? displayName(user) : before.name;
  if (role !== before.role || name !== before.name) savePerson(store, { id: before.id, name, role });
  if (role !== before.role) {
    const what = `The role was ${before.role}, and is ${role}, as in the LMS.`;
    logChange(store, { actor: before.id, person: before.id, what });
  }
  if (user.role !== account.role || displayName(user) !== account.name)
    saveAccount(store, issuer, { ...account, role: user.role, name: displayName(user) });
  return { ...before, name, role };
}

/** Gives the person whom a launch signs in. Throws a refusal if they may not enter. */
export function personLaunching(store: Store, issuer: string, launching: LmsUser): Enrolled {
  const { role } = launching;
  if (!role)
    throw refusal(
      403,
      'The judge is for the students and teachers of this course, and the LMS lists you as neither.',
    );
  const user = { ...launching, role };
  // A revoked student's tie is kept, so that changing their number or address in the LMS does not let them in.
  const { kind, person } = store.transaction(() => {
    const account = findAccount(store, issuer, user.userId);
    return account
      ? { kind: 'known', person: followLms(store, issuer, account, user) }
      : tieAccount(store, issuer, user);
  });
  if (person.revoked) throw refusal(403, 'Your access to the judge has been revoked. Ask your instructor.');
  if (kind === 'taken') {
    throw refusal(
      403,
      `Another account of the LMS already signs in with your student number, ${user.studentNumber}. ` +
        'Tell your instructor, who can put this right on the LMS page of the judge.',
    );
  }
  if (isStaff(person) && role === 'student') {
    throw refusal(
      403,
      'You are staff in the judge, but a student in the LMS, and a student there never signs in as staff here. ' +
        'Sign in with your token, or ask for a teaching role in the LMS.',
    );
  }
  return person;
}

/** An instructor ties an account to another person, or to nobody if `id` is empty. Gives a sentence on what was done. */
export function retieAccount(
  store: Store,
  issuer: string,
  account: Account,
  id: string,
  actor: string,
): string {
  const person = id ? findPerson(store, id) : undefined;
  if (id && !person) throw new InputError(`Nobody on the roster has the id "${id}".`);
  if (person && isStaff(person) !== (account.role !== 'student'))
    throw new InputError(`One of ${account.name} and ${person.name} is staff and the other is a student.`);
  const other = person && accountOfPerson(store, issuer, person.id);
  if (other)
    throw new InputError(`${person.name} is tied to the LMS account of ${other.name}.`, {
      remedy: 'Untie that one first.',
    });
  return store.transaction(() => {
    removeAccount(store, issuer, account);
    logChange(store, {
      actor,
      person: account.person,
      what: `Untied from the LMS account of ${account.name}.`,
    });
    if (!person) return `The LMS account of ${account.name} is untied. Its next launch counts as its first.`;
    saveAccount(store, issuer, { ...account, person: person.id, tiedBy: 'hand' });
    logChange(store, {
      actor,
      person: person.id,
      what: `Tied by hand to the LMS account of ${account.name}.`,
    });
    return `The LMS account of ${account.name} now signs in as ${person.id}. Earlier submissions stay with ${account.person}.`;
  });
}
