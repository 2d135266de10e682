/** The server's database: results, rejudges, and files that it must refuse. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { openStore } from '../../grader/server/store/database.js';
import { savePerson } from '../../grader/server/store/people.js';
import { headsOfQueue, record, requeue } from '../../grader/server/store/queue.js';
import { applyRejudge, discardRejudge, startRejudge } from '../../grader/server/store/rejudge.js';
import {
  addSubmission,
  findSubmission,
  resultOf,
  summaryOf,
  uploadOf,
} from '../../grader/server/store/submissions.js';
import { tempFolder } from '../support/folders.js';

const upload = { fileName: 'a.c', bytes: Buffer.from([0, 255, 1]) };

function withSubmission() {
  const store = openStore(tempFolder());
  savePerson(store, { id: 'ada', name: 'A', role: 'student' });
  const id = addSubmission(store, { problem: 'p', person: 'ada', receivedAt: 1 }, upload);
  return {
    store,
    id,
    next: () => headsOfQueue(store, Date.now())[0]?.judging,
    deliver: (judging, score, verdict = 'wrong-answer') =>
      record(store, judging, {
        result: { verdict, score, maxScore: 100, tests: [] },
        grading: { sandboxed: true },
        fingerprint: 'v1',
      }),
    score: () => resultOf(store, findSubmission(store, id)).score,
  };
}

test('commits wait for the disk, and uploads come back byte for byte', () => {
  const { store, id } = withSubmission();
  expect(store.first('PRAGMA synchronous')).toEqual({ synchronous: 2 });
  expect(uploadOf(store, id)).toEqual(upload);
});

test('a result delivered twice is recorded once', () => {
  const { store, next, deliver, score } = withSubmission();
  const judging = next();
  deliver(judging, 40);
  deliver(judging, 90);
  expect([score(), next(), store.all('SELECT 1 FROM results').length]).toEqual([40, undefined, 1]);
});

test('a summary keeps what the class page needs to say what went wrong', () => {
  const { store, id, next } = withSubmission();
  const findings = [{ kind: 'wrong-value' }];
  const tests = ['accepted', 'wrong-answer', 'wrong-answer'].map((verdict) => ({ verdict, findings }));
  const result = { verdict: 'wrong-answer', score: 0, maxScore: 1, tests };
  record(store, next(), { result, grading: { sandboxed: true }, fingerprint: 'v1' });
  expect(summaryOf(store, findSubmission(store, id)).tests.map(({ findings }) => findings.length)).toEqual([
    0, 1, 0,
  ]);
});

test('a rejudge keeps the old result where the judge fails, and ignores replies to a discarded preview', () => {
  const { store, next, deliver, score } = withSubmission();
  deliver(next(), 40);
  startRejudge(store, 'p');
  const discarded = next();
  discardRejudge(store, 'p');
  startRejudge(store, 'p');
  deliver(discarded, 99);
  deliver(next(), 0, 'judge-error');
  applyRejudge(store, 'p');
  expect([score(), next(), store.all('SELECT 1 FROM results').length]).toEqual([40, undefined, 1]);
});

test('a preview made with other tests is made again', () => {
  const { store, next, deliver } = withSubmission();
  deliver(next(), 40);
  startRejudge(store, 'p');
  deliver(next(), 50);
  requeue(store, 'p', 'v1');
  expect(next()).toBeUndefined();
  requeue(store, 'p', 'v2');
  expect(headsOfQueue(store, Date.now())).toMatchObject([{ purpose: 'preview' }]);
});

test("a newer version's folder is refused and left as it was", () => {
  const folder = tempFolder();
  const store = openStore(folder);
  store.run('PRAGMA user_version = 999');
  store.close();
  const before = readFileSync(join(folder, 'flowjudge.db'));
  expect(() => openStore(folder)).toThrow(/a newer flowjudge wrote this data folder \(format 999/);
  expect(readFileSync(join(folder, 'flowjudge.db')).equals(before)).toBe(true);
});

test('a folder can be closed straight after its migration', () => {
  expect(() => openStore(tempFolder()).close()).not.toThrow();
});

test('other files are not taken for a data folder', () => {
  const foreign = tempFolder();
  new Database(join(foreign, 'flowjudge.db')).exec('CREATE TABLE theirs (a)');
  expect(() => openStore(foreign)).toThrow(/was not written by flowjudge/);
  const damaged = tempFolder({ 'flowjudge.db': 'not a database'.repeat(99), file: '' });
  expect(() => openStore(damaged)).toThrow(/restore a backup/);
  expect(() => openStore(join(damaged, 'file'))).toThrow(/cannot be used as a data folder/);
});
