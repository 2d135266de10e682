/** The roster pages, on which staff do in a browser what the `roster` command does. */
import { stringify } from 'csv-stringify/sync';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { InputError, messageOf } from '../../input-error.js';
import { decodeText } from '../../text/decode.js';
import { count, listed } from '../../text/words.js';
import { isWorkbook } from '../../text/workbook.js';
import { statusOf } from '../refusal.js';
import { HOW_TO_NAME_COLUMNS } from '../roster/columns.js';
import { enrol, tokensCsv, type Enrolment } from '../roster/enrol.js';
import { withKnownIds } from '../roster/known-ids.js';
import { readRoster } from '../roster/read-roster.js';
import type { Store } from '../store/database.js';
import { everyone, findPerson, ROLES, tokenHashOf, type Person, type Role } from '../store/people.js';
import { isEmailAddress } from '../typed-text.js';
import { refuseStale, stamp } from './forms.js';
import { csvAddress, sendPage } from './pages.js';
import { field, studentOf, type Site } from './site.js';
import { fileIn } from './uploads.js';

const ROLE_NAMES: Readonly<Record<Role, string>> = { student: 'Student', ta: 'TA', instructor: 'Instructor' };
const NO_CHANGES = { rows: [], reissue: [], revoke: [], reissueAll: false };

type Changes = Partial<Parameters<typeof enrol>[1]> & { readonly notices?: readonly string[] };

/** The person that a form describes. Their id and name must pass the same checks as a row of a class list. */
function personIn(form: unknown, id: string) {
  const role = ROLES.find((each) => each === (field(form, 'role') || 'student'));
  const email = field(form, 'email').trim();
  if (!role) throw new InputError('Choose a role.');
  if (email && !isEmailAddress(email)) throw new InputError(`"${email}" is not an e-mail address.`);
  if (!id.trim() || !field(form, 'name').trim()) throw new InputError('Give an id and a name.');
  try {
    const headings = ['id', 'name'];
    const classListOfOne = stringify([headings, [id, field(form, 'name')]], { quoted: true });
    const [row] = readRoster(classListOfOne, '');
    return { ...row!, role, email };
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`This person cannot be saved: ${error.reason}`)
      : error;
  }
}

/** The people in an uploaded class list, and what the user should know of how it was read. */
function classListIn(store: Store, form: unknown): Changes {
  const file = fileIn(form);
  if (!file) throw new InputError('Choose a roster file.');
  const notices: string[] = [];
  const onNotice = (text: string) => notices.push(inWordsOfForm(text));
  const decoded = isWorkbook(file.bytes) ? undefined : decodeText(file.bytes, { file: file.fileName });
  if (decoded && !decoded.encoding.startsWith('utf')) {
    onNotice(
      `The file was read as ${decoded.encoding}. If names look wrong, save it as UTF-8 and import it again.`,
    );
  }
  const column = (name: string) => field(form, name).trim() || undefined;
  const rows = readRoster(decoded?.text ?? file.bytes, file.fileName, {
    idColumn: column('idColumn'),
    nameColumn: column('nameColumn')
      ?.split('+')
      .map((part) => part.trim()),
    emailColumn: column('emailColumn'),
    onNotice,
  });
  return { rows: withKnownIds(store, rows, onNotice), notices };
}

/** The reader's messages name flags of the command line, where this page has fields. */
function inWordsOfForm(message: string): string {
  return message.replace(HOW_TO_NAME_COLUMNS, 'import it again and fill in "Name the columns"');
}

function outcomeOf({ issued, notices, kept, revoked, absent }: Enrolment, more: readonly string[]) {
  return {
    issued,
    download: issued.length > 0 && csvAddress(tokensCsv(issued, true)),
    notices: [
      ...more,
      ...notices,
      kept.length > 0 && `Saved. ${count(kept.length, 'person keeps', 'people keep')} the token they had.`,
      revoked.length > 0 && `Still revoked, until you reissue their token: ${listed(revoked, 10)}.`,
      absent.length > 0 &&
        `Not in this file, and able to sign in until you revoke them: ${listed(absent, 10)}.`,
    ].filter(Boolean),
  };
}

export function rosterRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;
  const stampOf = ({ id }: Person) => stamp([findPerson(store, id), tokenHashOf(store, id)]);
  const rolesFor = (chosen: string) =>
    ROLES.map((role) => ({ role, label: ROLE_NAMES[role], selected: role === chosen }));

  function showRoster(reply: FastifyReply, outcome: object = {}) {
    const people = everyone(store).map((person) => ({
      ...person,
      path: `/roster/${encodeURIComponent(person.id)}`,
      roleName: ROLE_NAMES[person.role],
    }));
    return sendPage(reply, 'roster', { title: 'Roster', people, roles: rolesFor('student'), ...outcome });
  }

  function showPerson(reply: FastifyReply, outcome: object = {}) {
    const person = studentOf(site, reply.request);
    return sendPage(reply, 'person', {
      title: person.name,
      person,
      path: `/roster/${encodeURIComponent(person.id)}`,
      roles: rolesFor(person.role),
      seen: stampOf(person),
      ...outcome,
    });
  }

  /** Makes the handler of a form. It answers with a page and not a redirect, since a new token is shown only once. */
  function handler(show: typeof showRoster, changesIn: (request: FastifyRequest) => Changes) {
    return (request: FastifyRequest, reply: FastifyReply) => {
      try {
        const { notices = [], ...changes } = changesIn(request);
        const enrolment = enrol(store, { ...NO_CHANGES, ...changes, actor: request.person!.id });
        // Only a file claims to list the whole class.
        const absent = request.isMultipart() ? enrolment.absent : [];
        return show(reply, { outcome: outcomeOf({ ...enrolment, absent }, notices) });
      } catch (error) {
        const typed = ['id', 'name', 'email'].map((name) => [name, field(request.body, name)] as const);
        return show(reply.code(statusOf(error)), {
          error: inWordsOfForm(messageOf(error)),
          typed: Object.fromEntries(typed),
        });
      }
    };
  }

  app.get('/roster', (_request, reply) => showRoster(reply));
  app.get('/roster/:student', (_request, reply) => showPerson(reply));

  app.post(
    '/roster',
    handler(showRoster, (request): Changes => {
      if (!request.isMultipart()) {
        const person = personIn(request.body, field(request.body, 'id'));
        const holder = findPerson(store, person.id);
        if (holder)
          throw new InputError(`${holder.name} has the id "${holder.id}" already.`, {
            remedy: 'Open them from the list to change anything.',
          });
        return { rows: [person] };
      }
      return classListIn(store, request.body);
    }),
  );

  app.post(
    '/roster/:student',
    handler(showPerson, (request): Changes => {
      const person = studentOf(site, request);
      refuseStale(request, 'this person or their token', stampOf(person));
      const action = field(request.body, 'action');
      if (action === 'reissue' || action === 'revoke') return { [action]: [person.id] };
      return { rows: [personIn(request.body, person.id)] };
    }),
  );
}
