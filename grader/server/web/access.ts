/** Finds out who sent a request, and refuses it if their role does not allow it. A route that declares no access is for instructors. */
import cookie from '@fastify/cookie';
import csrf from '@fastify/csrf-protection';
import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { refusal } from '../refusal.js';
import type { Store } from '../store/database.js';
import { holderOfSession, holderOfToken, isStaff, SESSION_SECONDS, type Person } from '../store/people.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every route but those open to anyone. */
    person: Person | undefined;
  }
  interface FastifyContextConfig {
    access?: 'anyone' | 'signed-in' | 'staff';
    /**
     * The route's form holds code. A visitor who is signed out is refused only after the form is read, so that the code
     * can be shown back.
     */
    holdsCode?: boolean;
    /** Another site posts to the route, so there is no CSRF token. The route must check the sender itself. */
    crossSite?: boolean;
  }
}

export const ANYONE = { config: { access: 'anyone' } } as const;
export const SIGNED_IN = { config: { access: 'signed-in' } } as const;
export const STAFF = { config: { access: 'staff' } } as const;

/** The options of a route that costs more than a page does, and so has a lower rate limit. */
export function signedInAtMost(timesAMinute: number, more: { holdsCode?: boolean } = {}) {
  return { config: { ...SIGNED_IN.config, ...more, rateLimit: { max: timesAMinute } } };
}

export const SESSION_COOKIE = 'flowjudge';
const REQUESTS_A_MINUTE = 3000;
const WRONG_TOKENS_A_MINUTE = 300;

export function cookieOptions(request: FastifyRequest) {
  // This header can be believed from anyone, since a false one only makes the sender's own cookie stricter.
  const secure = /^https/.test(String(request.headers['x-forwarded-proto']));
  return { path: '/', httpOnly: true, sameSite: 'lax', maxAge: SESSION_SECONDS, secure } as const;
}

export function isApi(request: FastifyRequest): boolean {
  return (request.routeOptions.url ?? request.url).startsWith('/api/');
}

function bearerToken(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
}

export type TokenCheck = (request: FastifyRequest, token: string) => Promise<Person>;

export async function guardAccess(app: FastifyInstance, store: Store): Promise<TokenCheck> {
  await app.register(cookie);
  // The session is the secret behind each form's token, so forms are tied to it and outlive a restart.
  await app.register(csrf, { cookieKey: SESSION_COOKIE });
  // Limits are per person. A whole campus may share one address, which is charged only for wrong tokens.
  await app.register(rateLimit, {
    max: REQUESTS_A_MINUTE,
    timeWindow: 60_000,
    cache: 20_000,
    keyGenerator: (request) => request.person?.id ?? '',
    allowList: (request) => !request.person,
    errorResponseBuilder: (_request, { after }) => refusal(429, `Too many requests. Try again in ${after}.`),
  });
  const chargeAddress = app.createRateLimit({
    max: WRONG_TOKENS_A_MINUTE,
    keyGenerator: (request) => request.ip,
    allowList: [],
  });

  const checkToken: TokenCheck = async (request, token) => {
    const person = holderOfToken(store, token);
    if (person) return person;
    const charge = await chargeAddress(request);
    if (!charge.isAllowed && charge.isExceeded)
      throw refusal(429, 'Too many wrong tokens. A right one still works.');
    throw refusal(401, 'That token is not known, or has been replaced. Your instructor can issue a new one.');
  };

  app.decorateRequest('person');
  app.addHook('onRequest', async (request) => {
    const { access, holdsCode } = request.routeOptions.config;
    const token = bearerToken(request);
    const session = request.cookies[SESSION_COOKIE];
    if (token !== undefined && access !== 'anyone') request.person = await checkToken(request, token);
    else if (session && !isApi(request)) request.person = holderOfSession(store, session);

    if (access === 'anyone' || request.is404) return;
    if (!request.person) {
      if (holdsCode) return;
      throw refusal(
        401,
        isApi(request) ? 'Send the header "Authorization: Bearer TOKEN".' : 'Sign in first.',
      );
    }
    if (access === 'staff' && !isStaff(request.person)) throw refusal(403, 'This page is for staff.');
    if (!access && request.person.role !== 'instructor') throw refusal(403, 'This page is for instructors.');
  });

  app.addHook('preHandler', (request, reply, done) => {
    if (request.routeOptions.config.holdsCode && !request.person)
      return done(
        refusal(401, 'You are no longer signed in, so nothing was sent. Sign in, and send it again.'),
      );
    // A request with a token needs no form token: another site can make a browser send its cookie, but not that header.
    const byToken = bearerToken(request) !== undefined && request.routeOptions.config.access !== 'anyone';
    const { crossSite } = request.routeOptions.config;
    if (request.method !== 'POST' || request.is404 || byToken || crossSite) done();
    else app.csrfProtection(request, reply, done);
  });
  return checkToken;
}
