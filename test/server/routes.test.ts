/** Who may use each route, what each role is shown, and how uploads and rate limits are handled. */
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openStore } from '../../grader/server/store/database.js';
import { tempFolder } from '../support/folders.js';
import { copyOfTiny, serveInProcess } from './in-process.js';
import { client, enrol, GREEDY, RIGHT, SLOW, stopAll, TINY, until } from './rig.js';

const SEED = 'seed-that-is-private';
const routes = [];
const listRoutes = ({ fastify }) =>
  fastify.addHook('onRoute', ({ method, url }) => method !== 'HEAD' && routes.push(`${method} ${url}`));

let server, tokens, data, work, as;
beforeAll(async () => {
  data = tempFolder();
  const terse = copyOfTiny('terse', { moreYaml: 'feedback: verdict\n', files: { 'starters/main.c': RIGHT } });
  subscribe('fastify.initialization', listRoutes);
  server = await serveInProcess(data, { problems: [terse], seed: SEED, jobs: 1 });
  unsubscribe('fastify.initialization', listRoutes);
  const people = ['owner', 'other', 'refused', 'eager', 'calm', 'hasty', 'ta'];
  tokens = { ...enrol(data, people), instructor: server.instructor };
  as = (who, problem) => client(server, tokens[who], problem);
  await as('instructor').post('/roster/ta', { name: 'A TA', role: 'ta' });
  // One problem is given as a folder, and the other is written in the browser.
  await as('instructor').post('/new', { title: 'Tiny', source: 'own:terse' });
  await as('instructor').post('/problems/tiny/file?path=problem.yaml', {
    code: readFileSync(join(TINY, 'problem.yaml'), 'utf8'),
  });
  await until(async () =>
    (await as('instructor').text('/problems/tiny/edit')).includes('Version 2 is in use'),
  );
  await as('instructor').post('/problems/tiny/rules', { release: '1' });
  await as('owner').submit(RIGHT);
  work = await as('owner').submit(GREEDY);
  await as('owner').result(work);
});
afterAll(stopAll);

/** A browser's cookie and form token: signed in, unless `who` has no token. */
async function browserOf(who, headers = {}) {
  const { send } = client(server);
  const cookieOf = (response) => response.headers.getSetCookie()[0].split(';')[0];
  const csrfOf = async (response) => /name="_csrf" value="([^"]+)"/.exec(await response.text())[1];
  const form = await send('/sign-in');
  const stranger = { cookie: cookieOf(form), _csrf: await csrfOf(form) };
  if (!tokens[who]) return stranger;
  const body = new URLSearchParams({ _csrf: stranger._csrf, token: ` ${tokens[who]} ` });
  const cookie = cookieOf(
    await send('/sign-in', { method: 'POST', headers: { ...headers, cookie: stranger.cookie }, body }),
  );
  return { cookie, _csrf: await csrfOf(await send('/', { headers: { cookie } })) };
}

describe('access', () => {
  // The status for nobody, another student, the owner, a TA and an instructor. `in` is a redirect to sign in.
  const EXPECTED = {
    'GET /healthz': '200 200 200 200 200',
    'GET /assets/:file': '200 200 200 200 200',
    'GET /sign-in': '200 200 200 200 200',
    'POST /sign-in': '401 401 401 401 401',
    'GET /sign-in/oidc': '404 404 404 404 404',
    'GET /sign-in/oidc/callback': '404 404 404 404 404',
    'POST /sign-out': '401 in in in in',
    'GET /': 'in 200 200 200 200',
    'GET /playground': 'in 200 200 200 200',
    'POST /playground': '401 200 200 200 200',
    'POST /playground/access': '401 403 403 403 303',
    'GET /problems/:name': 'in 200 200 200 200',
    'GET /problems/:name/starters/:starter': 'in 200 200 200 200',
    'GET /problems/:name/submissions': 'in 200 200 200 200',
    'POST /problems/:name/submissions': '401 400 400 400 400',
    'GET /problems/:name/practice': 'in 404 404 404 404',
    'GET /problems/:name/sheet.js': 'in 404 404 404 404',
    'GET /problems/:name/sheets': 'in 403 403 404 404',
    'GET /problems/:name/sheets/key': 'in 403 403 404 404',
    'GET /problems/:name/run': 'in 303 303 303 303',
    'POST /problems/:name/run': '401 303 303 303 303',
    'POST /api/problems/:name/submissions': '401 400 400 400 400',
    'GET /api/submissions/:id': '401 404 200 200 200',
    'GET /submissions/:id': 'in 404 200 200 200',
    'GET /submissions/:id/progress': 'in 404 200 200 200',
    'GET /submissions/:id/upload': 'in 404 200 200 200',
    'GET /submissions/:id/diff': 'in 404 200 200 200',
    'POST /submissions/:id/void': '401 403 403 403 400',
    'POST /submissions/:id/comments': '401 403 403 400 400',
    'POST /submissions/:id/adjustments': '401 403 403 400 400',
    'POST /submissions/:id/regrade': '401 404 400 403 403',
    'POST /submissions/:id/regrade/answer': '401 403 403 409 409',
    'GET /regrades': 'in 403 403 200 200',
    'GET /recent': 'in 403 403 200 200',
    'GET /gradebook': 'in 403 403 200 200',
    'GET /gradebook.csv': 'in 403 403 200 200',
    'GET /problems/:name/class': 'in 403 403 200 200',
    'GET /problems/:name/grades.csv': 'in 403 403 200 200',
    'GET /problems/:name/work.zip': 'in 403 403 200 200',
    'GET /problems/:name/similarity': 'in 403 403 403 200',
    'GET /problems/:name/lms': 'in 403 403 200 200',
    'POST /problems/:name/lms': '401 403 403 400 400',
    'GET /problems/:name/students/:student': 'in 403 403 200 200',
    'POST /problems/:name/students/:student': '401 403 403 303 303',
    'POST /problems/:name/students/:student/attempts': '401 403 403 303 303',
    'POST /problems/:name/students/:student/adjustments': '401 403 403 400 400',
    'POST /problems/:name/students/:student/override': '401 403 403 403 400',
    'POST /problems/:name/students/:student/submissions': '401 403 403 403 400',
    'POST /problems/:name/retry': '401 403 403 403 303',
    'GET /problems/:name/rules': 'in 403 403 403 200',
    'POST /problems/:name/rules': '401 403 403 403 303',
    'GET /problems/:name/rejudge': 'in 403 403 403 200',
    'GET /problems/:name/rejudge/progress': 'in 403 403 403 200',
    'POST /problems/:name/rejudge/apply': '401 403 403 403 303',
    'POST /problems/:name/rejudge/undo': '401 403 403 403 409',
    'POST /problems/:name/rejudge': '401 403 403 403 303',
    'POST /problems/:name/rejudge/discard': '401 403 403 403 303',
    'GET /new': 'in 403 403 403 200',
    'POST /new': '401 403 403 403 400',
    'GET /problems/:name/edit': 'in 403 403 403 200',
    'POST /problems/:name/edit': '401 403 403 403 303',
    'GET /problems/:name/file': 'in 403 403 403 200',
    'POST /problems/:name/file': '401 403 403 403 400',
    'GET /problems/:name/files': 'in 403 403 403 200',
    'POST /problems/:name/files': '401 403 403 403 400',
    'GET /problems/:name/try': 'in 403 403 403 200',
    'POST /problems/:name/audit': '401 403 403 403 303',
    'GET /problems/:name/versions': 'in 403 403 403 200',
    'POST /problems/:name/versions': '401 403 403 403 404',
    'GET /problems/:name/folder.zip': 'in 403 403 403 200',
    'POST /problems/:name/withdraw': '401 403 403 403 409',
    'POST /problems/:name/discard': '401 403 403 403 409',
    'GET /roster': 'in 403 403 403 200',
    'POST /roster': '401 403 403 403 400',
    'GET /roster/:student': 'in 403 403 403 200',
    'POST /roster/:student': '401 403 403 403 400',
    'GET /log': 'in 403 403 403 200',
    // test/lti/ has the table of a judge that is connected to an LMS.
    'GET /lti': 'in 403 403 200 200',
    'GET /lti/setup': 'in 403 403 403 200',
    'GET /lti/login': '404 404 404 404 404',
    'POST /lti/login': '404 404 404 404 404',
  };
  const FIELDS = { network: 's t 1', timeZone: 'UTC', counts: 'best', cancel: '1' };

  function visit(route, who, { cookie, _csrf }) {
    const [method, pattern] = route.split(' ');
    const values = { name: 'tiny', id: work, student: 'owner', file: 'style.css', starter: 'main.c' };
    const api = pattern.startsWith('/api/');
    return client(server, api ? tokens[who] : undefined).send(
      `${pattern.replace(/:(\w+)/g, (_, key) => values[key])}${pattern.endsWith('/file') ? '?path=problem.yaml' : ''}`,
      {
        method,
        headers: { cookie },
        body: method === 'POST' ? new URLSearchParams({ ...FIELDS, _csrf }) : null,
      },
    );
  }

  test('every route, as nobody, another student, the owner, a TA and an instructor', async () => {
    expect(routes.toSorted()).toEqual(Object.keys(EXPECTED).toSorted());
    const seen = {};
    for (const who of ['nobody', 'other', 'owner', 'ta', 'instructor']) {
      let browser = await browserOf(who);
      for (const route of Object.keys(EXPECTED)) {
        const response = await visit(route, who, browser);
        const status = response.headers.get('location')?.startsWith('/sign-in') ? 'in' : response.status;
        seen[route] = `${seen[route] ?? ''} ${status}`.trim();
        expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none';(?!.*unsafe)/);
        const text = await response.text();
        expect(text, route).not.toContain(SEED);
        if (who !== 'instructor') expect(text, route).not.toContain('--seed');
        if (who !== 'instructor' && who !== 'ta') expect(text, route).not.toMatch(/777123|eyes of students/);
        if (who === 'other') expect(text, route).not.toMatch(/define GREEDY|Student owner/);
        if (route === 'POST /sign-out') {
          expect((await visit('GET /', who, browser)).status).toBe(303);
          browser = await browserOf(who);
        }
      }
    }
    expect(seen).toEqual(EXPECTED);
  });

  test("no form works with another session's form token, and the API takes no cookie", async () => {
    const [{ cookie }, { _csrf }] = [await browserOf('instructor'), await browserOf('other')];
    for (const route of routes.filter((route) => route.startsWith('POST') && route !== 'POST /lti/login')) {
      const { status } = await visit(route, 'nobody', { cookie, _csrf });
      expect([route, status]).toEqual([route, route.includes('/api/') ? 401 : 403]);
    }
  });

  test('signing in leads nowhere else, and the cookie is Secure behind TLS', async () => {
    const { cookie, _csrf } = await browserOf('nobody');
    const signIn = (next) =>
      client(server).send('/sign-in', {
        method: 'POST',
        headers: { cookie, 'x-forwarded-proto': 'https' },
        body: new URLSearchParams({ _csrf, token: tokens.owner, next }),
      });
    for (const next of ['//example.invalid', '/\\example.invalid', 'https://example.invalid', '/.//x']) {
      expect((await signIn(next)).headers.get('location')).toBe('/');
    }
    const { headers } = await signIn('/playground');
    expect(headers.get('location')).toBe('/playground');
    expect(headers.get('set-cookie')).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  });

  test('what is hidden from the student is there for the instructor', async () => {
    const secretOf = async (who) =>
      (await as(who).result(work)).tests.find(({ group }) => group === 'secret');
    expect(await secretOf('owner')).toMatchObject({ verdict: 'wrong-answer', findings: [] });
    expect(JSON.stringify(await secretOf('instructor'))).toContain('777123');
  });

  test("another's attempt cannot be opened in the editor, run, or compared with one's own", async () => {
    const own = await as('ta').submit(RIGHT);
    await as('ta').result(own);
    const responses = [
      await as('other').send(`/problems/tiny/submissions?from=${work}`),
      await as('other').post('/problems/tiny/run', { attempt: work, input: '2 1 0 1\n0 1 5' }),
      await as('owner').send(`/submissions/${work}/diff?with=${own}`),
    ];
    expect(responses.map(({ status }) => status)).toEqual([404, 404, 404]);
  });

  test("the problem's feedback level holds in the API and on the page", async () => {
    expect((await as('owner').result(work)).counterexample.input).toMatch(/^\d+ \d+/);
    const id = await as('owner', 'terse').submit(GREEDY);
    const result = await as('owner').result(id);
    expect([result.verdict, result.counterexample, result.diagnosis]).toEqual([
      'wrong-answer',
      undefined,
      undefined,
    ]);
    expect(result.tests.flatMap(({ findings }) => findings)).toEqual([]);
    expect(await as('owner').text(`/submissions/${work}`)).toContain('<svg');
    expect(await as('owner').text(`/submissions/${id}`)).not.toContain('<svg');
  });
});

describe('uploads', () => {
  const answer = async (response) => [response.status, (await response.json()).error];

  test('what cannot be taken is refused with the reason', async () => {
    const { upload, send } = as('refused');
    const post = (options) => send('/api/problems/tiny/submissions', { method: 'POST', ...options });
    const two = new FormData();
    for (const name of ['a.c', 'b.c']) two.append('file', new Blob(['x']), name);
    const torn = {
      headers: { 'content-type': 'multipart/form-data; boundary=x' },
      body: '--x\r\nContent-Disposition: form-data; name="file"; filename="a.c"\r\n\r\nint ma',
    };
    expect(await answer(await upload(Buffer.alloc(5 * 2 ** 20 + 1)))).toEqual([
      413,
      expect.stringMatching(/5 MB/),
    ]);
    expect(await answer(await upload(''))).toEqual([400, expect.stringMatching(/flow.c is empty/)]);
    expect(await answer(await post({ body: two }))).toEqual([400, expect.stringMatching(/one zip/)]);
    expect(await answer(await post(torn))).toEqual([400, expect.stringMatching(/did not arrive whole/)]);
    expect(await answer(await post({}))).toEqual([400, expect.stringMatching(/field "file"/)]);
    expect(await answer(await as('other', 'nope').upload(RIGHT))).toEqual([
      404,
      expect.stringMatching(/terse, tiny/),
    ]);
    expect(await as('refused').text('/problems/tiny/submissions')).toContain('None yet');
  });

  test('a refused paste comes back in the form', async () => {
    const response = await as('other').post('/problems/tiny/submissions', {
      code: '  a<b\n c',
      language: '',
    });
    expect(await response.text()).toMatch(/Choose the language[^]*>\n {2}a&lt;b\n c<\/textarea>/);
  });

  test('without a sign-in or with an old form, the code comes back to be copied', async () => {
    const { cookie } = await browserOf('other');
    for (const [headers, status] of [
      [{}, 401],
      [{ cookie }, 403],
    ]) {
      const body = new FormData();
      body.set('code', 'a<b');
      const response = await client(server).send('/problems/tiny/submissions', {
        method: 'POST',
        headers,
        body,
      });
      expect([response.status, await response.text()]).toEqual([
        status,
        expect.stringContaining('a&lt;b</textarea>'),
      ]);
    }
  });

  test("a file's name stays text, and its bytes come back as they were", async () => {
    const { submit, send, text, result } = as('calm');
    const id = await submit('%PDF-1.4\0', '../<i>作业.pdf');
    expect((await result(id)).verdict).toBe('no-submission');
    expect(await text(`/submissions/${id}`)).toContain('>&lt;i&gt;作业.pdf<');
    const download = await send(`/submissions/${id}/upload`);
    expect(decodeURIComponent(download.headers.get('content-disposition'))).toMatch(
      /^attachment; .*''<i>作业.pdf$/,
    );
    expect(await download.text()).toBe('%PDF-1.4\0');
  });

  test("one student's pile is taken whole, and does not hold up another", async () => {
    // The first of the pile is slow, so that the rest are still waiting when the other student's work arrives.
    const pile = [await as('eager').submit(SLOW)];
    pile.push(...(await Promise.all(Array.from({ length: 6 }, () => as('eager').submit(RIGHT)))));
    await as('calm').result(await as('calm').submit(RIGHT));
    for (const id of pile) await as('eager').result(id);
    const judged = openStore(data).all(
      `SELECT person FROM submissions s JOIN judgings j ON submission = s.serial JOIN results ON judging = j.serial
       WHERE purpose = 'official' ORDER BY grading ->> 'gradedAt' DESC LIMIT 2`,
    );
    // First come, first served would have left the other student until last.
    expect(judged).toEqual([{ person: 'eager' }, { person: 'eager' }]);
  });
});

test('a run on your own input is judged and drawn, is no attempt, and is limited', async () => {
  const run = async (input, code = RIGHT) => {
    const response = await as('hasty').post('/problems/terse/run', { code, language: 'main.c', input });
    return `${response.status} ${await response.text()}`;
  };
  const trap = readFileSync(join(TINY, 'networks/traps/blocker.txt'), 'utf8');
  expect(await run(trap)).toMatch(/^200[^]*Your answer is right[^]*<svg[^]*Your output[^]*None yet/);
  expect(await run(trap, GREEDY)).toMatch(/^200[^]*Wrong answer[^]*still has room[^]*<svg/);
  expect(await run(trap, 'int main( {')).toMatch(/Compiler messages[^]*error/);
  expect(await run('2 1 0 1\n0 1 <b>')).toMatch(/Your input cannot be used \(line 2\)[^\n]*&lt;b&gt;/);
  expect(await run('900000 0 0 1')).toMatch(/outside the limits(?![^]*problem.yaml)/);
  for (let runs = 5; runs < 10; runs++) expect(await run('?')).toMatch(/^200/);
  expect(await run('kept')).toMatch(/^429[^]*int main[^]*kept<\/textarea>[^]*10 runs a minute/);
});

test('the playground refuses what is too large, and keeps what was typed', async () => {
  const path = Array.from({ length: 13 }, (_, node) => `${node} ${node + 1} 1`).join('\n');
  for (const network of [`14 13 0 13\n${path}`, '900000 0 0 1', 's t 1\n'.repeat(999)]) {
    const response = await as('other').post('/playground', { network });
    const page = await response.text();
    expect([response.status, page.includes('takes up to 12 nodes'), page.includes(network)]).toEqual([
      400,
      true,
      true,
    ]);
  }
});

test('limits fall on the person or the wrong token, never on the shared address', async () => {
  const statuses = async (times, request) => {
    const seen = new Set();
    for (let time = 0; time < times && !seen.has(429); time++) seen.add((await request()).status);
    return [...seen];
  };
  expect(await statuses(70, () => as('hasty').post('/playground', { network: '?' }))).toEqual([400, 429]);
  // The guesses come through a proxy from an address of their own, so that other tests can still send wrong tokens.
  const headers = { 'x-forwarded-for': '127.0.0.2' };
  const look = (token) => client(server, token).send(`/submissions/${work}/progress`, { headers });
  expect(await statuses(700, () => look('fjwrong'))).toEqual([401, 429]);
  expect((await look(tokens.owner)).status).toBe(200);
  expect((await as('owner').post('/playground', { network: 's t 1' })).status).toBe(200);
  expect((await browserOf('owner', headers)).cookie).toMatch(/^flowjudge=/);
});
