/** Reading a roster, enrolling its people, and the `roster` command. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../grader/input-error.js';
import { enrol } from '../../grader/server/roster/enrol.js';
import { withKnownIds } from '../../grader/server/roster/known-ids.js';
import { readRoster } from '../../grader/server/roster/read-roster.js';
import { openStore } from '../../grader/server/store/database.js';
import {
  findPerson,
  holderOfSession,
  holderOfToken,
  startSession,
} from '../../grader/server/store/people.js';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';

describe('reading a roster', () => {
  test.each([
    ['plain', 'id,name,role\n007,"Doe, Zoë",\nt1,Tutor,instructor\n'],
    [
      'semicolons, a title and CRLF',
      'Class list;;\r\n;;\r\nID;Name;Role\r\n007;Doe, Zoë;Student\r\nt1;Tutor;INSTRUCTOR\r\n;;\r\n',
    ],
    ['tabs and other columns', 'mail\trole\tname\tid\na@x\t\tDoe, Zoë\t007\n\nb@x\tinstructor\tTutor\tt1'],
    ['spaces and old line ends', 'id, name, role\r 007 , "Doe,\u00a0Zoe\u0308",\rt1, Tutor, instructor'],
    ['a repeated header', 'sep=,\nid,name,role\n007,"Doe, Zoë"\nid,name,role\nt1,Tutor,instructor,,\n'],
  ])('%s', (_form, text) => {
    expect(readRoster(text, 'r.csv')).toEqual([
      { id: '007', name: 'Doe, Zoë', role: 'student' },
      { id: 't1', name: 'Tutor', role: 'instructor' },
    ]);
  });

  test.each([
    ['a,A\nb,B', /r.csv: no row has the column headings/],
    ['id,name\n', /lists nobody/],
    ['id,name\na,A\n\nA,B', /line 4: the id "A" is on line 2 too/],
    ['id,name\n,A', /line 2: this row has no id/],
    ['id,name\nTotal: 1', /line 2: .* has no name/],
    ['id,name\na,Doe, Jo', /line 2: this row has more cells/],
    ['id,name,role\na,A,teacher', /line 2: "teacher" is not a role/],
    ['id,name\n2.02E+11,A', /line 2: a spreadsheet has rounded/],
    ['id,name\na,A\nb,"B\nc,C', /line 3: a quotation mark/],
    ['id,name\na,\x1b[31mA', /line 2: .*control character/],
    ['id,name,ID\na,A,1', /line 1: two columns/],
  ])('refuses %j', (text, message) => {
    expect(() => readRoster(text, 'r.csv')).toThrow(message);
  });

  test('no text gives anything but rows or an InputError', () => {
    const piece = fc.constantFrom('id', 'name', 'role', ',', ';', '"', '\n', '\r', ' ', '\t', 'a', '\0', 'é');
    fc.assert(
      fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
        try {
          expect(readRoster(`id,name\n${pieces.join('')}`, 'r.csv').length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
    );
  });
});

describe('enrolling', () => {
  const [ada, bo] = [
    { id: 'ada', name: 'A' },
    { id: 'bo', name: 'B' },
  ];
  function enrolled() {
    const store = openStore(tempFolder());
    const run = (changes) =>
      enrol(store, { rows: [], reissue: [], revoke: [], reissueAll: false, ...changes });
    const tokens = run({ rows: [ada, bo] }).issued.map(({ token }) => token);
    return { store, run, working: () => tokens.map((token) => holderOfToken(store, token)?.id) };
  }

  test('a second roster adds and renames, and locks nobody out', () => {
    const { store, run, working } = enrolled();
    const { issued, kept, absent } = run({
      rows: [
        { id: 'ADA', name: 'New' },
        { id: 'cy', name: 'C' },
      ],
    });
    expect(issued.map(({ id }) => id)).toEqual(['cy']);
    expect(working()).toEqual(['ada', 'bo']);
    expect(findPerson(store, 'ada').name).toBe('New');
    expect([kept, absent]).toEqual([['ada'], ['bo']]);
  });

  test('revoking ends the token and its sessions, until it is reissued by name', () => {
    const { store, run, working } = enrolled();
    const session = startSession(store, findPerson(store, 'ada'));
    expect(holderOfSession(store, session).id).toBe('ada');
    run({ revoke: ['Ada'] });
    expect([...working(), holderOfSession(store, session)]).toEqual([undefined, 'bo', undefined]);
    expect(run({ rows: [ada, bo], reissueAll: true }).issued.map(({ id }) => id)).toEqual(['bo']);
    expect(working()).toEqual([undefined, undefined]);
    expect(holderOfToken(store, run({ reissue: ['ada'] }).issued[0].token).id).toBe('ada');
  });

  test('a student is not enrolled twice, by number and by address', () => {
    const { store, run } = enrolled();
    run({
      rows: [
        { id: 'cy@x', name: 'C', email: 'cy@x' },
        { id: '4', name: 'D', email: 'di@x' },
        { id: '5', name: 'E', email: 'eve@x', role: 'ta' },
      ],
    });
    const rows = [
      ['3', 'Cy@x'],
      ['di@x', 'di@x'],
      ['eve@x', 'eve@x'],
    ].map(([id, email]) => ({ id, name: 'N', email }));
    const notices = [];
    expect(withKnownIds(store, rows, (text) => notices.push(text)).map(({ id }) => id)).toEqual([
      'cy@x',
      '4',
      'eve@x',
    ]);
    expect(notices).toEqual([expect.stringContaining('3 is cy@x and di@x is 4')]);
  });

  test('a mistyped id changes nothing', () => {
    const { run, working } = enrolled();
    expect(() => run({ revoke: ['ada', 'nobody'], reissue: ['bo'] })).toThrow(/Nobody has the id "nobody"/);
    expect(working()).toEqual(['ada', 'bo']);
  });
});

test('the command reads UTF-16, prints inert CSV and stores no token', async () => {
  const roster = iconv.encode('id\tname\r\n1\t李明\r\n2\t=1+1\r\n', 'utf-16');
  const cwd = tempFolder({ 'roster.csv': roster });
  const { status, stdout } = await flowjudge(['roster', 'roster.csv', '--data', 'new/data'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^\ufeffid,name,token\n1,李明,fj\w{40}\n2,'=1\+1,fj\w{40}\n$/);
  const stored = readdirSync(join(cwd, 'new/data')).map((file) => readFileSync(join(cwd, 'new/data', file)));
  expect(stored.join()).toContain('李明');
  expect(stored.join()).not.toContain(/fj(\w{40})/.exec(stdout)[1]);

  const twice = await flowjudge(['roster', 'roster.csv', '--data', 'new/data'], { cwd });
  expect([twice.stdout, twice.stderr]).toEqual(['', expect.stringContaining('2 people keep the token')]);

  // A running server has the database open like this.
  const store = openStore(join(cwd, 'new/data'));
  const again = await flowjudge(['roster', '--data', 'new/data', '--reissue', '1', '--json'], { cwd });
  expect(JSON.parse(again.stdout)).toEqual([{ id: '1', token: expect.stringMatching(/^fj/) }]);
  expect(holderOfToken(store, JSON.parse(again.stdout)[0].token).id).toBe('1');
  store.close();
});
