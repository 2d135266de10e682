/**
 * The routes of an LTI launch, by which a click in a learning system (LMS) opens the judge.
 *
 * The LMS sends the browser to /lti/login, and the judge sends it back with a state and a nonce. The LMS then has it
 * post a signed launch to /lti/launch. The launch of a link signs the person in. A deep linking launch lists the
 * problems for an instructor to pick from.
 */
import type {
  FastifyError,
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  RouteHandlerMethod,
} from 'fastify';
import { oneLine } from '../../text/printable.js';
import { maxScoreOf } from '../class-grades.js';
import { HttpRefusal, refusal } from '../refusal.js';
import { isDraft } from '../store/rules.js';
import { ANYONE, cookieOptions } from '../web/access.js';
import { admit } from '../web/sign-in-routes.js';
import { field, pathOf, type Site } from '../web/site.js';
import type { LtiConnection } from './connection.js';
import { signLink } from './deep-linking.js';
import { isInFrame, sendFramePage } from './frame-pages.js';
import { TRY_AGAIN, wrongSetting, type DeepLinkingLaunch, type LinkLaunch } from './launch.js';
import { createLogins, createTickets, LOGIN_SECONDS, type Login } from './logins.js';
import { addressesOf } from './settings.js';

const COOKIE_PATH = '/lti';

const LAUNCH_STEP = {
  // A signature, a state or a ticket vouches for these requests, in place of a form's token.
  config: { ...ANYONE.config, crossSite: true },
  // Moodle puts the activity's whole description into a launch.
  bodyLimit: 1024 * 1024,
  errorHandler(error: FastifyError, _request: FastifyRequest, reply: FastifyReply) {
    if (!(error instanceof HttpRefusal)) throw error;
    const view = { title: 'The judge could not be opened', message: error.message };
    void sendFramePage(reply.code(error.statusCode), 'lti-refused', view);
  },
};

function onGetOrPost(app: FastifyInstance, url: string, handler: RouteHandlerMethod): void {
  app.get(url, LAUNCH_STEP, handler);
  app.post(url, LAUNCH_STEP, handler);
}

const usedUp = () => refusal(401, `This launch has been used already, or has waited too long. ${TRY_AGAIN}`);

/** Adds routes that tell a visitor from an LMS that the server was started without --lti. */
export function refuseLogins(app: FastifyInstance): void {
  onGetOrPost(app, '/lti/login', () => {
    throw refusal(404, 'This judge is not connected to an LMS: it was started without --lti.');
  });
}

export function launchRoutes(app: FastifyInstance, site: Site, lti: LtiConnection): void {
  const { store } = site;
  const logins = createLogins();
  const openTickets = createTickets<{ launch: LinkLaunch; login: Login }>();
  const pickTickets = createTickets<DeepLinkingLaunch>();

  /** Without this check, anyone could have another person's browser finish their own launch, and collect that person's work. */
  const beganHere = (request: FastifyRequest, login: Login) =>
    request.cookies[login.cookieName] === login.cookieValue;

  function signIn(reply: FastifyReply, launch: LinkLaunch, login: Login): FastifyReply {
    const person = lti.accept(launch);
    const path = launch.problem ? pathOf({ name: launch.problem }) : '/';
    return admit(store, reply.clearCookie(login.cookieName, { path: COOKIE_PATH }), person, path);
  }

  function checkInstructor(launch: DeepLinkingLaunch): void {
    if (launch.user.role === 'student' || lti.accept(launch).role !== 'instructor')
      throw refusal(403, 'Only an instructor can pick the problem for a link.');
  }

  function showProblems(reply: FastifyReply, launch: DeepLinkingLaunch): FastifyReply {
    checkInstructor(launch);
    const problems = [...site.problems.values()].map((problem) => ({
      name: problem.name,
      title: problem.title,
      maximum: maxScoreOf(problem),
      draft: isDraft(store, problem.name),
    }));
    const view = { title: 'Pick a problem', problems, ticket: pickTickets.issue(launch) };
    return sendFramePage(reply, 'lti-pick', view, launch.lmsOrigins);
  }

  app.get('/lti/keys', ANYONE, () => ({ keys: [lti.key.jwk] }));

  onGetOrPost(app, '/lti/login', (request, reply) => {
    const { issuer, clientId, authUrl, address } = lti.settings;
    const given = (name: string) => field(request.method === 'POST' ? request.body : request.query, name);
    if (!given('iss') || !given('login_hint'))
      throw refusal(400, 'Open the judge through a link in your course.');
    if (given('iss') !== issuer) throw wrongSetting('issuer', 'issuer', given('iss'), 400);
    if (given('client_id') && given('client_id') !== clientId)
      throw wrongSetting('clientId', 'client id', given('client_id'), 400);

    const { state, nonce, cookieName, cookieValue } = logins.begin();
    const url = new URL(authUrl);
    const query = {
      scope: 'openid',
      response_type: 'id_token',
      response_mode: 'form_post',
      prompt: 'none',
      client_id: clientId,
      redirect_uri: addressesOf(address).launch,
      login_hint: given('login_hint'),
      ...(given('lti_message_hint') && { lti_message_hint: given('lti_message_hint') }),
      state,
      nonce,
    };
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
    const cookie = { ...cookieOptions(request), path: COOKIE_PATH, maxAge: LOGIN_SECONDS };
    return reply.setCookie(cookieName, cookieValue, cookie).redirect(url.href, 303);
  });

  app.get('/lti/launch', LAUNCH_STEP, () => {
    throw refusal(400, 'Open the judge through a link in your course.');
  });

  app.post('/lti/launch', LAUNCH_STEP, async (request, reply) => {
    const login = logins.find(field(request.body, 'state'));
    if (!login)
      throw refusal(
        401,
        `This launch took too long, or did not begin at this judge (its state is unknown). ${TRY_AGAIN}`,
      );
    const failure = field(request.body, 'error_description') || field(request.body, 'error');
    if (failure)
      throw refusal(401, `The LMS did not sign you in. It says: "${oneLine(failure, 200)}". ${TRY_AGAIN}`);
    const launch = await lti.verify(field(request.body, 'id_token'), login.nonce);
    if (!logins.use(login)) throw usedUp();

    // Deep linking always runs in a frame, where there may be no cookie. It signs nobody in, so it needs none.
    if (launch.kind === 'deep-linking') return showProblems(reply, launch);
    if (isInFrame(request)) {
      const { name } = lti.accept(launch);
      const view = {
        title: 'The judge opens in a window of its own',
        name,
        ticket: openTickets.issue({ launch, login }),
      };
      return sendFramePage(reply, 'lti-window', view, launch.lmsOrigins);
    }
    if (beganHere(request, login)) return signIn(reply, launch, login);
    // A browser withholds the cookie from a POST that another site makes, but sends it with the GET that follows.
    return reply.redirect(`/lti/open?ticket=${openTickets.issue({ launch, login })}`, 303);
  });

  onGetOrPost(app, '/lti/open', (request, reply) => {
    const byButton = request.method === 'POST';
    const waiting = openTickets.redeem(field(byButton ? request.body : request.query, 'ticket'));
    if (!waiting) throw usedUp();
    // A launch in a frame may have no cookie. There, the browser vouches that the button was on the judge's own page.
    const vouched = byButton
      ? request.headers['sec-fetch-site'] === 'same-origin'
      : beganHere(request, waiting.login);
    if (vouched) return signIn(reply, waiting.launch, waiting.login);
    throw refusal(
      401,
      `This launch began in another browser, or this one did not keep the judge's cookie. ` +
        `The judge needs cookies, and a window of its own. ${TRY_AGAIN}`,
    );
  });

  app.post('/lti/pick', LAUNCH_STEP, async (request, reply) => {
    const { settings, key } = lti;
    const launch = pickTickets.redeem(field(request.body, 'ticket'));
    if (!launch) throw usedUp();
    checkInstructor(launch);
    const problem = site.problems.get(field(request.body, 'problem'));
    if (!problem) throw refusal(404, `The judge no longer has that problem. ${TRY_AGAIN}`);
    const jwt = await signLink(settings, key, launch, problem);
    const view = { title: problem.title, returnUrl: launch.returnUrl, jwt, submitsItself: true };
    return sendFramePage(reply, 'lti-return', view, launch.lmsOrigins);
  });
}
