/**
 * Makes the judge's requests to the learning system (LMS): for an access token, to send a score, and for the class
 * list.
 */
import { randomUUID } from 'node:crypto';
import { messageOf } from '../../input-error.js';
import { oneLine } from '../../text/printable.js';
import { labelAt, lmsUserIn, SCOPE, textAt, valueAt, type LmsUser } from './claims.js';
import type { LtiSettings } from './settings.js';
import type { ToolKey } from './tool-key.js';

export const USER_AGENT = { 'user-agent': 'flowjudge' };
const TIMEOUT_MS = 20_000;
const PAGE_LENGTH = 100;
const MOST_PAGES = 2000;

/** A request that the LMS did not carry out, or did not confirm. The message is for staff. */
export class LmsError extends Error {
  constructor(
    message: string,
    /** The LMS works, and refused this one request. Otherwise the next request would probably fail too. */
    readonly refused = false,
  ) {
    super(message);
  }
}

export interface Score {
  readonly score: number;
  readonly maxScore: number;
  /** A note that the student sees in the gradebook. It may be empty. */
  readonly comment: string;
  /** When the attempt that counts was received, if one counts. */
  readonly receivedAt?: number;
}

/** The services of the LMS. A method that fails rejects with an `LmsError`. */
export interface Services {
  /** The LMS keeps the score with the latest `sentAt`. */
  sendScore(columnUrl: string, userId: string, score: Score, sentAt: number): Promise<void>;
  /** The active members of the course, from all pages of the list. */
  classList(url: string): Promise<LmsUser[]>;
}

interface Answer {
  readonly response: Response;
  /** Undefined if the body is not JSON. */
  readonly json: unknown;
}

/** Why a request got no answer. `fetch` itself says only that it failed, and keeps the reason in `cause`. */
export function causeOf(error: unknown): string {
  const cause = valueAt(error, 'cause');
  return textAt(cause, 'code') || messageOf(cause ?? error);
}

/**
 * Describes a failure, as in "422: This assignment is still unpublished". Moodle gives its reason in the status line,
 * followed by our own JSON.
 */
function describe({ response, json }: Answer): string {
  const reason =
    textAt(json, 'errors', 'message') ||
    textAt(json, 'error_description') ||
    textAt(json, 'error') ||
    response.statusText.replace(/\{.*/, '');
  return [response.status, oneLine(reason, 200)].filter(Boolean).join(': ');
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The address of the next page, from a Link header. */
function nextPage({ headers }: Response, page: URL): URL | undefined {
  for (const [, target = '', parameters = ''] of (headers.get('link') ?? '').matchAll(/<([^>]*)>([^<]*)/g)) {
    const relations = /;\s*rel\s*=\s*"?([^";,]*)/i.exec(parameters)?.[1] ?? '';
    if (!relations.toLowerCase().split(/\s+/).includes('next')) continue;
    // The access token goes with each request, so it must not be led to another host.
    if (URL.canParse(target, page.href) && new URL(target, page).origin === page.origin)
      return new URL(target, page);
    throw new LmsError(`The class list goes on at another host, ${oneLine(target, 200)}.`);
  }
  return undefined;
}

/** Reads one member of a class list. Moodle writes "&" as "&amp;" there, although not in launches. */
function memberIn(member: unknown, userId: string): LmsUser {
  const studentNumber = labelAt(member, 'lis_person_sourcedid');
  const user = lmsUserIn(member, { userId, studentNumber, roles: valueAt(member, 'roles') });
  const plain = (text: string) => text.replaceAll('&amp;', '&');
  return {
    ...user,
    name: plain(user.name),
    email: plain(user.email),
    studentNumber: plain(user.studentNumber),
  };
}

function scoreMessage(userId: string, { score, maxScore, comment, receivedAt }: Score, sentAt: number) {
  return {
    userId,
    scoreGiven: score,
    scoreMaximum: maxScore,
    ...(comment && { comment }),
    timestamp: new Date(sentAt).toISOString(),
    activityProgress: 'Completed',
    // Any other value erases the grade that the LMS has.
    gradingProgress: 'FullyGraded',
    // Canvas would otherwise take each score for work that is handed in just now, and so mark it as late.
    ...(receivedAt === undefined
      ? { 'https://canvas.instructure.com/lti/submission': { new_submission: false } }
      : { submission: { submittedAt: new Date(receivedAt).toISOString() } }),
  };
}

/** Requests that are under way end when `stopped` aborts. */
export function createServices(settings: LtiSettings, key: ToolKey, stopped: AbortSignal): Services {
  const tokens = new Map<string, { token: string; expires: number }>();

  async function request(
    url: URL,
    headers: Record<string, string>,
    body?: string | URLSearchParams,
  ): Promise<Answer> {
    const limit = new AbortController();
    const abort = () => limit.abort(new Error(`no answer in ${TIMEOUT_MS / 1000} seconds`));
    const timer = setTimeout(abort, TIMEOUT_MS);
    stopped.addEventListener('abort', abort);
    try {
      stopped.throwIfAborted();
      const response = await fetch(url, {
        method: body ? 'POST' : 'GET',
        headers: { ...USER_AGENT, ...headers },
        body,
        // A redirect leads to a sign-in or maintenance page, whose status 200 would pass for success.
        redirect: 'manual',
        signal: limit.signal,
      });
      return { response, json: parsed(await response.text()) };
    } catch (error) {
      throw new LmsError(`${url.host} could not be reached (${causeOf(error)}).`);
    } finally {
      clearTimeout(timer);
      stopped.removeEventListener('abort', abort);
    }
  }

  async function accessToken(scope: string): Promise<string> {
    const kept = tokens.get(scope);
    if (kept && kept.expires > Date.now()) return kept.token;
    const { clientId, tokenUrl } = settings;
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await key.sign({ iss: clientId, sub: clientId, aud: tokenUrl, jti: randomUUID() }),
      scope,
    });
    const answer = await request(new URL(tokenUrl), { accept: 'application/json' }, form);
    const token = textAt(answer.json, 'access_token');
    if (!answer.response.ok || !token) {
      const advice =
        answer.response.status < 500
          ? ' Check that the LMS has the judge\'s public key and allows this service, and check "tokenUrl".'
          : '';
      throw new LmsError(`The LMS gave no access token (${describe(answer)}).${advice}`);
    }
    // The token is given up a minute early, so that it cannot expire on the way.
    const seconds = Number(textAt(answer.json, 'expires_in') || 3600) - 60;
    tokens.set(scope, { token, expires: Date.now() + seconds * 1000 });
    return token;
  }

  async function call(
    scope: string,
    url: URL,
    headers: Record<string, string>,
    body?: string,
  ): Promise<Answer> {
    const answer = await request(
      url,
      { ...headers, authorization: `Bearer ${await accessToken(scope)}` },
      body,
    );
    const { ok, status } = answer.response;
    if (ok) return answer;
    if (status === 401) tokens.delete(scope);
    // An expired token, a time-out and a rate limit say nothing against this request, so they count as outages.
    const refused = status >= 400 && status < 500 && ![401, 408, 429].includes(status);
    throw new LmsError(`The LMS ${refused ? 'refused it' : 'failed'} (${describe(answer)}).`, refused);
  }

  /** An LMS may withdraw a token before its time, so a request that is turned away gets one try with a new token. */
  async function callService(...[scope, ...rest]: Parameters<typeof call>): Promise<Answer> {
    const hadToken = tokens.has(scope);
    try {
      return await call(scope, ...rest);
    } catch (error) {
      if (hadToken && !tokens.has(scope)) return call(scope, ...rest);
      throw error;
    }
  }

  return {
    async sendScore(columnUrl, userId, score, sentAt) {
      const url = new URL(columnUrl);
      url.pathname = `${url.pathname.replace(/\/$/, '')}/scores`;
      const headers = { 'content-type': 'application/vnd.ims.lis.v1.score+json' };
      await callService(SCOPE.score, url, headers, JSON.stringify(scoreMessage(userId, score, sentAt)));
    },

    async classList(url) {
      const users = new Map<string, LmsUser>();
      const headers = { accept: 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json' };
      const seen = new Set<string>();
      let page: URL | undefined = new URL(url);
      if (!page.searchParams.has('limit')) page.searchParams.set('limit', String(PAGE_LENGTH));
      while (page) {
        if (seen.has(page.href) || seen.size === MOST_PAGES)
          throw new LmsError('The pages of the class list do not end.');
        seen.add(page.href);
        const { response, json } = await callService(SCOPE.classList, page, headers);
        const members = valueAt(json, 'members');
        if (!Array.isArray(members)) throw new LmsError('The answer of the LMS is not a class list.');
        const course = textAt(json, 'context', 'id') || settings.course;
        if (course !== settings.course)
          throw new LmsError(`The class list is of another course, "${oneLine(course)}".`);
        for (const member of members) {
          const userId = textAt(member, 'user_id');
          if (!userId) throw new LmsError('The class list has a member without an id.');
          if ((textAt(member, 'status') || 'Active').toLowerCase() !== 'active') continue;
          users.set(userId, memberIn(member, userId));
        }
        page = nextPage(response, page);
      }
      return [...users.values()];
    },
  };
}
