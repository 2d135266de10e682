/** The staff's pages about the LMS: the grades sent to it, its people, and how to connect it. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { messageOf } from '../../input-error.js';
import { refusal, statusOf } from '../refusal.js';
import { everyone } from '../store/people.js';
import { cookieOptions, STAFF } from '../web/access.js';
import { sendPage } from '../web/pages.js';
import { field, logged, type Site } from '../web/site.js';
import { retieAccount } from './accounts.js';
import { importClassList } from './class-list.js';
import type { LtiConnection } from './connection.js';
import { gradesView } from './grades-view.js';
import { LmsError } from './services.js';
import { setupView } from './setup-view.js';
import {
  allAccounts,
  allColumns,
  findAccount,
  findCourse,
  removeColumn,
  type Account,
  type Column,
} from './store.js';
import { toolKeyOf } from './tool-key.js';

const TIED_BY: Readonly<Record<Account['tiedBy'], string>> = {
  number: 'Student number',
  email: 'E-mail address',
  added: 'Added',
  hand: 'By hand',
};

function showPage(
  reply: FastifyReply,
  { store, lti }: Site,
  page: 'grades' | 'people' | 'setup',
  view: object,
): FastifyReply {
  return sendPage(reply, `lti-${page}`, {
    title: `LMS ${page}`,
    tab: { [page]: true },
    settings: lti?.settings,
    course: lti && findCourse(store, lti.settings),
    ...view,
  });
}

/** These pages work without a connection too, since an LMS gives the settings only after the judge is registered there. */
export function overviewRoutes(app: FastifyInstance, site: Site): void {
  const { store, lti } = site;

  app.get('/lti', STAFF, async (_request, reply) =>
    showPage(reply, site, 'grades', lti ? await gradesView(site, lti.settings) : {}),
  );

  app.get('/lti/setup', (request, reply) => {
    const address =
      lti?.settings.address ?? `${cookieOptions(request).secure ? 'https' : 'http'}://${request.host}`;
    return showPage(reply, site, 'setup', setupView(address, toolKeyOf(store)));
  });
}

export function connectionRoutes(app: FastifyInstance, site: Site, lti: LtiConnection): void {
  const { store } = site;
  const { settings, sender, services } = lti;
  const { issuer } = settings;

  function columnOf(request: FastifyRequest): Column {
    const serial = Number(field(request.params, 'column'));
    const column = allColumns(store, settings).find((each) => each.serial === serial);
    if (!column) throw refusal(404, 'The judge sends no grades to that column.');
    return column;
  }

  /** Shows the page of people, with the outcome of `change` if there is one. */
  async function showPeople(
    reply: FastifyReply,
    change?: () => Promise<string[]> | string[],
  ): Promise<FastifyReply> {
    let outcome;
    try {
      outcome = { notices: await change?.() };
    } catch (error) {
      reply.code(error instanceof LmsError ? 502 : statusOf(error));
      outcome = { error: `Nothing was changed. ${messageOf(error)}` };
    }
    const people = new Map(everyone(store).map((person) => [person.id, person]));
    const accounts = allAccounts(store, issuer).map((account) => ({
      ...account,
      person: people.get(account.person),
      path: `/roster/${encodeURIComponent(account.person)}`,
      tiedBy: TIED_BY[account.tiedBy],
    }));
    return showPage(reply, site, 'people', { accounts, ...outcome });
  }

  app.post('/lti/columns/:column/send', STAFF, (request, reply) => {
    const column = columnOf(request);
    const entry = {
      problem: column.problem,
      what: `Sent every grade to the LMS's column "${column.title}" again.`,
    };
    if (field(request.body, 'every')) logged(site, request, entry, () => sender.sendAgain(column, true));
    else sender.sendAgain(column, false);
    return reply.redirect('/lti', 303);
  });

  app.post('/lti/columns/:column/remove', (request, reply) => {
    const column = columnOf(request);
    const entry = {
      problem: column.problem,
      what: `Grades no longer go to the LMS's column "${column.title}".`,
    };
    logged(site, request, entry, () => removeColumn(store, column));
    return reply.redirect('/lti', 303);
  });

  app.get('/lti/people', (_request, reply) => showPeople(reply));

  app.post('/lti/people', (request, reply) =>
    showPeople(reply, async () => {
      const url = findCourse(store, settings)?.classListUrl;
      if (!url)
        throw refusal(
          409,
          'The LMS has not said where its class list is. Allow that service there, and open a link to the judge.',
        );
      return importClassList(store, issuer, await services.classList(url), request.person!.id);
    }),
  );

  app.post('/lti/people/tie', (request, reply) =>
    showPeople(reply, () => {
      const account = findAccount(store, issuer, field(request.body, 'account'));
      if (!account) throw refusal(400, 'Choose an account of the LMS.');
      return [retieAccount(store, issuer, account, field(request.body, 'id').trim(), request.person!.id)];
    }),
  );
}
