/** Sign-in against a real provider on loopback, whose ID tokens a test can falsify. */
import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { oidcProvider } from '../../grader/server/oidc.js';
import { tempFolder } from '../support/folders.js';
import { serveInProcess } from './in-process.js';
import { client, cookieJar, enrol, freePort, serve, stopAll, TINY } from './rig.js';

const newKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
const key = newKey();
const listener = createServer();
const CLIENT = { id: '007-a.apps.example', secret: 's3cret~+/ :%' };
let server, staff, issuer, forgery, acceptsClient;

function forged(token, { claims, signer = key }) {
  const [header, payload] = token.split('.');
  const changed = { ...JSON.parse(Buffer.from(payload, 'base64url')), ...claims };
  const text = `${header}.${Buffer.from(JSON.stringify(changed)).toString('base64url')}`;
  return `${text}.${sign('sha256', Buffer.from(text), signer).toString('base64url')}`;
}

/** The public address is a proxy's, which `signIn` stands in for. */
const settingsFor = (issuer) =>
  `issuer: ${issuer}\nclientId: ${CLIENT.id}\nclientSecret: '${CLIENT.secret}'\naddress: https://judge.example.edu\nclaim: email\n`;

beforeAll(async () => {
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${listener.address().port}`;
  const data = tempFolder({ 'oidc.yaml': settingsFor(issuer) });
  enrol(data, ['ada', 'bo', 'cy']);
  server = await serveInProcess(data, { oidc: join(data, 'oidc.yaml') });
  staff = client(server, server.instructor);
  for (const id of ['ada', 'bo', 'cy'])
    await staff.post(`/roster/${id}`, { name: `Student ${id}`, email: `${id}@example.edu` });

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT.id,
        client_secret: CLIENT.secret,
        redirect_uris: ['https://judge.example.edu/sign-in/oidc/callback'],
      },
    ],
    jwks: { keys: [key.export({ format: 'jwk' })] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    cookies: { keys: ['for-this-test'] },
    claims: { email: ['email', 'email_verified'] },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({
        sub,
        email: `${sub.replace('unverified-', '')}@example.edu`,
        email_verified: !sub.startsWith('unverified-'),
      }),
    }),
  });
  provider.use(async (context, next) => {
    const basic = context.get('authorization').replace('Basic ', '');
    if (context.path === '/token' && !acceptsClient(Buffer.from(basic, 'base64').toString()))
      return Object.assign(context, { status: 401, body: { error: 'invalid_client' } });
    await next();
    if (forgery && context.body?.id_token) context.body.id_token = forged(context.body.id_token, forgery);
  });
  listener.on('request', provider.callback());
});
afterAll(async () => {
  await stopAll();
  listener.close();
  listener.closeAllConnections();
});

/** Goes through the provider's pages as a browser would. Gives the judge's answer, and who is then signed in. */
async function signIn(login, { change = (url) => url, forge, accepts = () => true, at = server } = {}) {
  [forgery, acceptsClient] = [forge, accepts];
  const { send: visit } = cookieJar();
  let url = new URL('/sign-in/oidc?next=/playground', at.address);
  for (let step = 0; step < 12 && url.hostname === '127.0.0.1'; step++) {
    let response = await visit(url);
    const prompt = /name="prompt" value="(\w+)"/.exec(await response.text())?.[1];
    if (prompt) response = await visit(url, new URLSearchParams({ prompt, login, password: 'any' }));
    url = new URL(response.headers.get('location'), url);
  }
  const callback = await visit(at.address + change(url.pathname + url.search));
  const home = await (await visit(at.address)).text();
  return {
    status: callback.status,
    text: callback.headers.get('location') ?? (await callback.text()),
    who: /Student \w+/.exec(home)?.[0],
  };
}

test('while the provider is down the page says so, and tokens work', async () => {
  const data = tempFolder({ 'oidc.yaml': settingsFor(`http://127.0.0.1:${await freePort()}`) });
  const alone = await serve(data, ['--problem', TINY, '--oidc', join(data, 'oidc.yaml')]);
  const response = await client(alone).send('/sign-in/oidc');
  expect([response.status, await response.text()]).toEqual([
    502,
    expect.stringContaining('cannot be reached'),
  ]);
  expect((await client(alone, alone.instructor).send('/')).status).toBe(200);
});

test('a person on the roster gets in, whatever the case of their address', async () => {
  expect(await client(server).text('/sign-in')).toContain('Sign in through your university');
  const admitted = { status: 303, text: '/playground', who: 'Student ada' };
  expect(await signIn('Ada')).toEqual(admitted);
  // Signing a token again does not by itself spoil it.
  expect(await signIn('ada', { forge: { claims: {} } })).toEqual(admitted);
});

const now = () => Math.floor(Date.now() / 1000);
const claiming = (claims) => ({ forge: { claims } });

test.each([
  ['has a clock that is 45 seconds ahead', () => claiming({ iat: now() + 45, nbf: now() + 45 })],
  [
    'gives an array',
    () => claiming({ email: ['old@example.edu', 'ada@example.edu', 'ada'], email_verified: true }),
  ],
  ['verifies addresses as Entra does', () => claiming({ email: 'ada@example.edu', xms_edov: true })],
])('a provider that %s lets people in', async (_what, quirk) => {
  expect(await signIn('ada', quirk())).toMatchObject({ status: 303, who: 'Student ada' });
});

test('a provider may take the secret only in the form, or only in a header with the id as it is', async () => {
  const inForm = (header) => header === '';
  const inHeader = (header) => header.startsWith(`${CLIENT.id}:`);
  // The judge remembers what worked last, so this order has it change both ways, whichever way it starts with.
  for (const accepts of [inHeader, inForm, inHeader])
    expect(await signIn('ada', { accepts })).toMatchObject({ status: 303, who: 'Student ada' });
});

test('an address that is not marked as verified counts only with trustEmail', async () => {
  const unmarked = claiming({ email: 'ada@example.edu' });
  expect(await signIn('stranger', unmarked)).toMatchObject({ status: 403, who: undefined });
  const data = tempFolder({ 'oidc.yaml': `${settingsFor(issuer)}trustEmail: true\n` });
  enrol(data, ['ada@example.edu']);
  const at = await serveInProcess(data, { oidc: join(data, 'oidc.yaml') });
  expect(await signIn('ada', { ...unmarked, at })).toMatchObject({ status: 303, who: 'Student ada' });
  expect(await signIn('unverified-ada', { at })).toMatchObject({ status: 403, who: undefined });
});

test('an array that names two people on the roster lets neither in', async () => {
  const both = claiming({ email: ['ada@example.edu', 'cy@example.edu'], email_verified: true });
  expect(await signIn('ada', both)).toEqual({
    status: 403,
    text: expect.stringContaining('several people'),
    who: undefined,
  });
});

test.each([
  ['state', { change: (url) => url.replace(/state=[^&]+/, 'state=other') }, /"state"/],
  ['audience', { forge: { claims: { aud: 'another-client' } } }, /"aud"/],
  ['expiry', { forge: { claims: { exp: now() - 600 } } }, /"exp"/],
  ['nonce', { forge: { claims: { nonce: 'other' } } }, /"nonce"/],
  ['signature', { forge: { signer: newKey() } }, /signature/],
])('a wrong %s lets nobody in', async (_what, fault, cause) => {
  const earlier = server.output.length;
  expect(await signIn('ada', fault)).toEqual({
    status: 401,
    text: expect.stringContaining('could not be trusted'),
    who: undefined,
  });
  expect(server.output.slice(earlier)).toMatch(cause);
});

test('nobody gets in who is not on the roster, is revoked, or has an unverified address', async () => {
  await staff.post('/roster/bo', { action: 'revoke' });
  for (const [login, message] of [
    ['stranger', 'stranger@example.edu, who is not on this course'],
    ['bo', 'bo@example.edu, who is not on this course'],
    ['unverified-ada', 'did not confirm'],
  ]) {
    expect(await signIn(login)).toEqual({
      status: 403,
      text: expect.stringContaining(message),
      who: undefined,
    });
  }
  expect(server.output).not.toContain('s3cret');
});

test.each([
  ['issuer: https://a.example\nclient_id: x', /no key "client_id"[^]*"clientId"/],
  ['issuer: https://a.example', /"clientId" is missing/],
  [
    '{issuer: "http://a.example", clientId: a, clientSecret: b, address: "https://b.example", claim: sub}',
    /not an https/,
  ],
  ['clientSecret: "s3cret\n: :', /not YAML(?![^]*s3cret)/],
])('the settings %j are refused', (text, message) => {
  expect(() => oidcProvider(join(tempFolder({ 'oidc.yaml': text }), 'oidc.yaml'))).toThrow(message);
});
