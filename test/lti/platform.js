/**
 * A mock LMS on the host name `localhost`, which a browser takes for another site than a judge on 127.0.0.1.
 *
 * Where the specification, Moodle and Canvas differ, it is as strict as the strictest. Each rule names its source:
 * the Assignment and Grade Services (AGS) or Names and Role Provisioning (NRPS) specification, a file under
 * Moodle's mod/lti/, or a file of Canvas. What the judge does wrong is collected in `faults`.
 */
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { createRemoteJWKSet, jwtVerify, SignJWT } from 'jose';

// These names are spelt out apart from the judge's own, so that a slip in one is not hidden by the other.
export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DEEP_LINKING = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const GRADEBOOK = 'https://purl.imsglobal.org/spec/lti-ags/claim/endpoint';
export const ROLE = 'http://purl.imsglobal.org/vocab/lis/v2/';
const SCORE_SCOPE = 'https://purl.imsglobal.org/spec/lti-ags/scope/score';
const MEMBERS_SCOPE = 'https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly';
const MEMBERS_TYPE = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';
const CLIENT = 'client-1';
const DEPLOYMENT = '1';
const COURSE = '2';
const MEMBERS_A_PAGE = 2;

export const newKey = () => ({ kid: randomUUID(), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) });

const escaped = (text) => String(text).replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`);
const page = (html) => ({ headers: { 'content-type': 'text/html; charset=utf-8' }, body: html });
const json = (value, status = 200, headers = {}) => ({ status, headers, body: JSON.stringify(value) });

function postingPage(action, fields) {
  const inputs = Object.entries(fields).map(
    ([name, value]) => `<input type="hidden" name="${name}" value="${escaped(value)}">`,
  );
  return page(
    `<form method="post" action="${action}">${inputs.join('')}</form><script>document.forms[0].submit()</script>`,
  );
}

function insist(condition, fault) {
  if (!condition) throw new Error(fault);
}

/** `users` maps each user id to `{ name, email, number, roles, status }`. `judge` is the judge's address. */
export async function startPlatform(judge, users) {
  const judgeKeys = createRemoteJWKSet(new URL(`${judge}/lti/keys`));
  const clicks = new Map();
  const assertionIds = new Set();
  const server = createServer(serve).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `http://localhost:${server.address().port}`;

  const lms = {
    address,
    settings: [
      `issuer: ${address}`,
      `clientId: ${CLIENT}`,
      `deploymentId: '${DEPLOYMENT}'`,
      `authUrl: ${address}/auth`,
      `tokenUrl: ${address}/token`,
      `keySetUrl: ${address}/keys`,
      `address: ${judge}`,
      `course: '${COURSE}'`,
    ].join('\n'),
    key: newKey(),
    /** The course's links by id, each `{ title, custom, maximum }`. */
    links: new Map(),
    /** The scope of each access token. */
    tokens: new Map(),
    /** Every score that was taken, in order, with its `link`. */
    scores: [],
    faults: [],
    /** The fields of the last launch, as the browser posted them. */
    lastLaunch: undefined,
    /** May give an answer in place of the LMS's own, such as `{ status: 503 }`. It gets the path, and the LMS's handler. */
    intercept: undefined,

    /**
     * The address of a page on which `user` clicks `link`, or asks for a new link if there is none.
     * `claims` replace the launch's own, `fields` those of its form, and `key` signs it.
     */
    click(user, link, { inFrame = false, ...changes } = {}) {
      const hint = randomUUID();
      clicks.set(hint, { user, link, ...changes });
      return `${address}/${inFrame ? 'frame' : 'start'}?hint=${hint}`;
    },

    /** The grade in the gradebook, scaled to the link's maximum (AGS). */
    gradeOf(user, link) {
      const score = lms.scores.findLast((each) => each.userId === user && each.link === link);
      return score && (score.scoreGiven * lms.links.get(link).maximum) / score.scoreMaximum;
    },

    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };

  /** Moodle's lti_sign_jwt: a token lasts a minute, roles are whole URIs, and a column's address has a query. */
  function claimsOf({ user, link }, nonce) {
    const { name, email, number = '', roles } = users[user];
    const now = Math.floor(Date.now() / 1000);
    const common = {
      ...{ iss: address, aud: CLIENT, sub: user, iat: now, exp: now + 60, nonce, name, email },
      [`${LTI}version`]: '1.3.0',
      [`${LTI}deployment_id`]: DEPLOYMENT,
      [`${LTI}target_link_uri`]: `${judge}/lti/launch`,
      [`${LTI}context`]: { id: COURSE, title: 'Algorithms' },
      [`${LTI}lis`]: { person_sourcedid: number },
      [`${LTI}roles`]: roles.map((role) => (role.includes('#') ? ROLE + role : `${ROLE}membership#${role}`)),
      'https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice': {
        context_memberships_url: `${address}/members`,
        service_versions: ['2.0'],
      },
    };
    if (link === undefined) {
      return {
        ...common,
        [`${LTI}message_type`]: 'LtiDeepLinkingRequest',
        [`${DEEP_LINKING}deep_linking_settings`]: {
          deep_link_return_url: `${address}/return?course=${COURSE}&sesskey=1`,
          accept_types: ['ltiResourceLink'],
          accept_presentation_document_targets: ['iframe', 'window'],
          data: 'give this back',
        },
      };
    }
    return {
      ...common,
      [`${LTI}message_type`]: 'LtiResourceLinkRequest',
      [`${LTI}resource_link`]: { id: link, title: lms.links.get(link).title },
      [`${LTI}custom`]: lms.links.get(link).custom,
      [GRADEBOOK]: { scope: [SCORE_SCOPE], lineitem: `${address}/lineitems/${link}/lineitem?type_id=1` },
    };
  }

  /** Canvas's authentication_controller.rb needs every parameter, and Moodle's auth.php these values. Both take a hint once. */
  async function authorize(query) {
    const click = clicks.get(query.lti_message_hint);
    insist(clicks.delete(query.lti_message_hint), 'the message hint is unknown or used');
    const expected = {
      scope: 'openid',
      response_type: 'id_token',
      response_mode: 'form_post',
      prompt: 'none',
      client_id: CLIENT,
      redirect_uri: `${judge}/lti/launch`,
      login_hint: click.user,
    };
    for (const [name, value] of Object.entries(expected))
      insist(query[name] === value, `${name} is ${query[name]}`);
    insist(query.nonce && query.state, 'the nonce or the state is missing');
    const { kid, privateKey } = { ...lms.key, ...click.key };
    const token = await new SignJWT({ ...claimsOf(click, query.nonce), ...click.claims })
      .setProtectedHeader({ alg: 'RS256', kid })
      .sign(privateKey);
    lms.lastLaunch = { id_token: token, state: query.state, ...click.fields?.(token) };
    return postingPage(query.redirect_uri, lms.lastLaunch);
  }

  /** Canvas's jwt_validator.rb, for both kinds of message from the judge. Moodle's JWT library refuses a future date. */
  async function verified(token, audience, unique) {
    const options = {
      algorithms: ['RS256'],
      issuer: CLIENT,
      audience,
      maxTokenAge: 300,
      requiredClaims: ['exp', unique],
    };
    const { payload, protectedHeader } = await jwtVerify(token, judgeKeys, options);
    insist(protectedHeader.kid, 'the header names no key');
    insist(!assertionIds.has(payload[unique]), `the ${unique} was used before`);
    assertionIds.add(payload[unique]);
    return payload;
  }

  /** Moodle's token.php. */
  async function grantToken(form, headers) {
    insist(
      headers['content-type'].split(';')[0] === 'application/x-www-form-urlencoded',
      'the request is no form',
    );
    insist(form.grant_type === 'client_credentials', 'the grant type is wrong');
    insist(
      form.client_assertion_type === 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      'the assertion type is wrong',
    );
    insist(
      (await verified(form.client_assertion, `${address}/token`, 'jti')).sub === CLIENT,
      'sub is not the client',
    );
    insist([SCORE_SCOPE, MEMBERS_SCOPE].includes(form.scope), `the scope ${form.scope} is not allowed`);
    const token = randomUUID();
    lms.tokens.set(token, form.scope);
    return json({ access_token: token, token_type: 'Bearer', expires_in: 3600, scope: form.scope });
  }

  /** Canvas's deep_linking_services.rb, and Moodle's content_item_to_form. */
  async function addLink(form) {
    const claims = await verified(form.JWT, address, 'nonce');
    insist(claims[`${LTI}message_type`] === 'LtiDeepLinkingResponse', 'the message type is wrong');
    insist(
      claims[`${LTI}version`] === '1.3.0' && claims[`${LTI}deployment_id`] === DEPLOYMENT,
      'version or deployment',
    );
    insist(claims[`${DEEP_LINKING}data`] === 'give this back', 'the data did not come back');
    const [{ type, url, title, custom, lineItem }] = claims[`${DEEP_LINKING}content_items`];
    insist(type === 'ltiResourceLink' && url === `${judge}/lti/launch`, 'the item is no link to the judge');
    lms.links.set(String(lms.links.size + 1), { title, custom, maximum: lineItem.scoreMaximum });
    return page(`Link added: ${escaped(title)}`);
  }

  /** AGS, Moodle's scores.php and Canvas's scores_controller.rb. */
  function takeScore(link, score, query, headers) {
    insist(query.type_id === '1', "the column's query was dropped");
    insist(headers['content-type'] === 'application/vnd.ims.lis.v1.score+json', 'the media type is wrong');
    insist(
      /T\d\d:\d\d:\d\d\.\d+(Z|[+-]\d\d)/.test(score.timestamp),
      'the timestamp lacks a fraction or a zone',
    );
    insist(
      typeof score.userId === 'string' && ['Submitted', 'Completed'].includes(score.activityProgress),
      'a field is missing',
    );
    // Both systems would answer 200, and erase the grade.
    insist(
      score.gradingProgress === 'FullyGraded' && typeof score.scoreGiven === 'number',
      'the score is pending or empty',
    );
    insist(score.scoreGiven >= 0 && score.scoreMaximum > 0, 'the score is out of range');
    insist(!(Date.parse(score.submission?.submittedAt) > Date.now() + 60_000), 'the work is from the future');
    if (!lms.links.has(link)) return { status: 404 };
    const { roles = [], status = 'Active' } = users[score.userId] ?? {};
    if (!roles.includes('Learner') || status !== 'Active')
      return json({ errors: { message: 'This user is no student of the course' } }, 422);
    const second = ({ timestamp }) => Math.floor(Date.parse(timestamp) / 1000);
    const last = lms.scores.findLast((each) => each.userId === score.userId && each.link === link);
    // Moodle would answer 409.
    insist(!last || second(score) > second(last), 'the timestamp is not in a later second than the last');
    lms.scores.push({ ...score, link });
    return { status: 200 };
  }

  /** NRPS lets a page be shorter than was asked. Moodle's memberships.php gives short roles and escapes names. */
  function listMembers(query, headers) {
    insist(headers.accept === MEMBERS_TYPE, 'the media type is wrong');
    const all = Object.entries(users).map(([id, { name, email, number = '', roles, status }]) => ({
      ...{ user_id: id, name: name.replaceAll('&', '&amp;'), email, status, lis_person_sourcedid: number },
      roles: roles.map((role) => (role.includes('#') ? ROLE + role : role)),
    }));
    const from = Number(query.from ?? 0);
    const next = from + MEMBERS_A_PAGE;
    const links = [`<${address}/members?from=0>; rel="first"`];
    if (next < all.length)
      links.push(`<${address}/members?limit=${MEMBERS_A_PAGE}&from=${next}>; rel="next"`);
    const list = { id: `${address}/members`, context: { id: COURSE }, members: all.slice(from, next) };
    return json(list, 200, { 'content-type': MEMBERS_TYPE, link: links.join(',') });
  }

  function answer({ method, headers }, { pathname, searchParams }, body) {
    const query = Object.fromEntries(searchParams);
    const form = Object.fromEntries(new URLSearchParams(body));
    const scope = lms.tokens.get(headers.authorization?.replace(/^Bearer /, ''));
    const [, link] = /^\/lineitems\/(\d+)\/lineitem\/scores$/.exec(pathname) ?? [];
    if (link && method === 'POST')
      return scope === SCORE_SCOPE ? takeScore(link, JSON.parse(body), query, headers) : { status: 401 };
    switch (`${method} ${pathname}`) {
      case 'GET /frame':
        return page(
          `<iframe src="/start?hint=${query.hint}" style="width: 100%; height: 90vh; box-sizing: border-box"></iframe>`,
        );
      case 'GET /start':
        return postingPage(`${judge}/lti/login`, {
          iss: address,
          target_link_uri: `${judge}/lti/launch`,
          login_hint: clicks.get(query.hint).user,
          lti_message_hint: query.hint,
          client_id: CLIENT,
          lti_deployment_id: DEPLOYMENT,
        });
      case 'GET /post':
        return postingPage(judge + query.to, JSON.parse(query.fields));
      case 'GET /auth':
        return authorize(query);
      case 'GET /keys':
        return json({
          keys: [
            { ...lms.key.publicKey.export({ format: 'jwk' }), kid: lms.key.kid, alg: 'RS256', use: 'sig' },
          ],
        });
      case 'POST /token':
        return grantToken(form, headers);
      case 'POST /return':
        return addLink(form);
      case 'GET /members':
        return scope === MEMBERS_SCOPE ? listMembers(query, headers) : { status: 401 };
      default:
        insist(pathname === '/favicon.ico', 'there is no such address');
        return { status: 404 };
    }
  }

  async function serve(request, response) {
    const url = new URL(request.url, address);
    try {
      const content = await textOf(request);
      const own = () => answer(request, url, content);
      const { status = 200, headers, body } = (await lms.intercept?.(url.pathname, own)) ?? (await own());
      response.writeHead(status, headers).end(body);
    } catch (error) {
      lms.faults.push(`${url.pathname}: ${error.message}`);
      response.writeHead(400).end(error.message);
    }
  }

  return lms;
}
