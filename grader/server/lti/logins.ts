/**
 * Ties each LTI launch to the login that began it, and lets it be used only once.
 *
 * Anyone can begin a login, so nothing is stored for one: its state holds its own time and signature. Only launches
 * that the LMS has signed take up memory. A restart forgets them, but it also changes the secret, so no earlier state
 * is accepted afterwards.
 */
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

export const LOGIN_SECONDS = 600;
const TICKET_SECONDS = 1800;

export interface Login {
  readonly state: string;
  readonly nonce: string;
  /** The cookie that marks the browser in which the login began. Each login has its own, so tabs do not clash. */
  readonly cookieName: string;
  readonly cookieValue: string;
}

export interface Logins {
  begin(): Login;
  /** Undefined unless this server gave out the state, and recently. */
  find(state: string): Login | undefined;
  /** Marks a login as used. Gives false if it had been used before. */
  use(login: Login): boolean;
}

/** Forgets the entries whose time is up. They expire in the order in which they were added. */
function dropExpired(entries: Map<string, { readonly expires: number }>): void {
  for (const [key, { expires }] of entries) {
    if (expires > Date.now()) return;
    entries.delete(key);
  }
}

export function createLogins(): Logins {
  const secret = randomBytes(32);
  const used = new Map<string, { expires: number }>();

  function loginFor(began: string, id: string): Login {
    const derived = (purpose: string) =>
      createHmac('sha256', secret).update(`${purpose} ${began} ${id}`).digest('hex').slice(0, 32);
    return {
      state: `${began}-${id}-${derived('state')}`,
      nonce: derived('nonce'),
      cookieName: `flowjudge-lti-${id}`,
      cookieValue: derived('cookie'),
    };
  }

  return {
    begin: () => loginFor(String(Date.now()), randomBytes(8).toString('hex')),
    find(state) {
      const [, began, id] = /^(\d+)-([0-9a-f]+)-[0-9a-f]{32}$/.exec(state) ?? [];
      if (!began || !id || Date.now() - Number(began) > LOGIN_SECONDS * 1000) return undefined;
      const login = loginFor(began, id);
      return timingSafeEqual(Buffer.from(login.state), Buffer.from(state)) ? login : undefined;
    },
    use({ state }) {
      if (used.has(state)) return false;
      dropExpired(used);
      // The entry outlasts the state, even for a launch that was slow to verify.
      used.set(state, { expires: Date.now() + 2 * LOGIN_SECONDS * 1000 });
      return true;
    },
  };
}

/** Keeps a verified launch until the browser's next step, which shows the ticket. A ticket works once. */
export interface Tickets<Kept> {
  issue(kept: Kept): string;
  redeem(ticket: string): Kept | undefined;
}

export function createTickets<Kept>(): Tickets<Kept> {
  const waiting = new Map<string, { expires: number; kept: Kept }>();
  return {
    issue(kept) {
      dropExpired(waiting);
      const ticket = randomBytes(24).toString('hex');
      waiting.set(ticket, { expires: Date.now() + TICKET_SECONDS * 1000, kept });
      return ticket;
    },
    redeem(ticket) {
      dropExpired(waiting);
      const kept = waiting.get(ticket)?.kept;
      waiting.delete(ticket);
      return kept;
    },
  };
}
