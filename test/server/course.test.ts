/** One course across restarts: deadlines, a judge that fails, changed weights, and a rejudge that is applied and undone. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, expect, test } from 'vitest';
import { openStore } from '../../grader/server/store/database.js';
import { tempFolder } from '../support/folders.js';
import { serveInProcess } from './in-process.js';
import { client, enrol, GREEDY, RIGHT, serve, stopAll, TINY, until } from './rig.js';

afterAll(stopAll);

test('deadlines, the counting attempt, a failing judge and a rejudge, across a restart', async () => {
  const data = tempFolder();
  const folder = join(tempFolder(), 'tiny');
  cpSync(TINY, folder, { recursive: true });
  const yaml = readFileSync(join(TINY, 'problem.yaml'), 'utf8');
  const define = (text, tool) =>
    writeFileSync(
      join(folder, 'problem.yaml'),
      `${text}languages:\n  own: { extensions: [.own], run: [${tool}, '{main}'] }\n`,
    );
  define(yaml, 'not-installed-here');
  const tokens = enrol(data, ['ada', 'bo']);
  let server = await serve(data, ['--problem', folder, '--no-sandbox']);
  tokens.instructor = server.instructor;
  const as = (who) => client(server, tokens[who]);
  const post = async (path, fields) => (await as('instructor').post(`/problems/tiny/${path}`, fields)).status;
  const grades = async () => {
    const rows = parse(await as('instructor').text('/problems/tiny/grades.csv'), {
      columns: true,
      bom: true,
    });
    return rows.map(({ score, note }) => `${score} ${note}`.trim());
  };

  const ids = [
    await as('ada').submit(RIGHT),
    await as('ada').submit(GREEDY),
    await as('bo').submit('true', 'a.own'),
  ];
  // The judge tries twice more, after pauses that are cut short here.
  const store = openStore(data);
  for (const failures of [1, 2])
    await until(() =>
      store.run('UPDATE judgings SET not_before = 0 WHERE failures >= :failures', { failures }),
    );
  store.close();
  for (const id of ids) await as('instructor').result(id);
  const failed = 'Not final: the judge failed on 1 attempt.';
  expect(await grades()).toEqual(['100', failed]);
  expect((await as('instructor').result(ids[2])).message).toContain('not-installed-here');
  expect(await as('bo').result(ids[2])).toMatchObject({
    verdict: 'judge-error',
    message: expect.stringMatching(/It is kept/),
  });
  expect(await as('instructor').text(`/submissions/${ids[0]}`)).toContain('run without a sandbox');

  await post('rules', { deadline: '2020-01-01T00:00', timeZone: 'UTC', counts: 'last' });
  expect(await grades()).toEqual(['0 A late attempt scored 100 and does not count.', '0']);
  expect((await as('ada').result(ids[0])).late).toBe(true);
  expect(await post('students/ada', { deadline: '2019-01-01T00:00' })).toBe(400);
  expect(await post('rules', { deadline: '', timeZone: 'Nowhere', counts: 'best' })).toBe(400);
  await post('students/ada', { deadline: '2099-01-01T00:00' });
  expect(await grades()).toEqual(['36', '0']);
  await post('rules', { deadline: '', timeZone: 'UTC', counts: 'last' });

  // The tool is mended, and the samples come to weigh half.
  expect(await server.stop()).toBe(0);
  define(yaml.replace('weight: 20', 'weight: 50').replace('back, weight: 50', 'back, weight: 20'), 'sh');
  server = await serveInProcess(data, { problems: [folder] });
  expect(server.instructor).toBeUndefined();
  expect((await as('bo').result(ids[2])).verdict).toBe('malformed-output');
  expect(server.output).toMatch(/2 results come from other problem files/);

  await post('rejudge');
  const preview = await until(async () =>
    /Grades that would[^]*?<\/table>/.exec(await as('instructor').text('/problems/tiny/rejudge')),
  );
  expect(preview[0]).toMatch(/Student ada.*36 \/ 100.*60 \/ 100/);
  expect(preview[0]).not.toContain('Student bo');
  const state = async () => [await grades(), (await as('ada').result(ids[1])).score];
  const before = [['36 Judged with other problem files or another seed, and not rejudged.', '0'], 36];
  expect(await state()).toEqual(before);

  // An old tab shows a preview that has since been discarded and made again.
  const seen = (step) => as('instructor').seen('/problems/tiny/rejudge', `/problems/tiny/rejudge/${step}`);
  const [oldApply, oldDiscard] = [await seen('apply'), await seen('discard')];
  expect(await post('rejudge/discard', { seen: oldDiscard })).toBe(303);
  await post('rejudge');
  await until(async () =>
    (await as('instructor').text('/problems/tiny/rejudge')).includes('Grades that would'),
  );
  expect(await post('rejudge/apply', { seen: oldApply })).toBe(409);
  expect(await post('rejudge/discard', { seen: oldDiscard })).toBe(409);
  expect(await state()).toEqual(before);

  const whole = await as('instructor').result(ids[1]);
  await post('students/bo/override', { score: '12.5', reason: 'Oral exam' });
  expect(await post('rejudge/apply', { seen: await seen('apply') })).toBe(303);
  expect(await state()).toEqual([['60', '12.5 Set by staff: Oral exam.'], 60]);
  await post('students/bo/override', { remove: '1' });

  const undo = await seen('undo');
  expect([await post('rejudge/undo', { seen: undo }), await post('rejudge/undo', { seen: undo })]).toEqual([
    303, 409,
  ]);
  expect(await state()).toEqual(before);
  expect(await as('instructor').result(ids[1])).toEqual(whole);
  expect(await as('instructor').text('/log')).toMatch(
    /Undid a rejudge: 60 \/ 100 → 36[^]*Applied a rejudge: 36 \/ 100 → 60/,
  );

  // The weights come to add up to 150. Every grade is out of that, and says if it was scaled.
  await server.stop();
  define(yaml.replace('weight: 20', 'weight: 70'), 'sh');
  server = await serveInProcess(data, { problems: [folder] });
  await as('bo').result(await as('bo').submit(RIGHT));
  const csv = await as('instructor').text('/problems/tiny/grades.csv');
  expect(csv).toMatch(
    /\nada,Student ada,wrong-answer,54,150,.*,30,15,9,.*not rejudged. Scaled from 36 out of 100/,
  );
  expect(csv).toMatch(/\nbo,Student bo,accepted,150,150,.*Z,\r/);
});
