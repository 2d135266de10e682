/** The `Subject` of baseball elimination, and the mistakes that only this task has. */
import { oneLine } from '../../text/printable.js';
import { count, listed } from '../../text/words.js';
import type { Attempt } from '../attempt.js';
import { byContrast } from '../kit/diagnosis/contrast.js';
import type { Subject } from '../kit/diagnosis/subject.js';
import { eliminationsOf, type LeagueAssessment } from './answer.js';
import { leagueOf } from './families.js';
import type { League, LeagueCase } from './table.js';

type Run = Attempt<LeagueCase, LeagueAssessment>;

/**
 * Builds a table of two rivals with `games` left between them, and a third team with no games left within the table.
 */
const race = (rivals: number, games: number, third: number, outside = 0) =>
  leagueOf([rivals, rivals, third], (_, b) => (b === 1 ? games : 0), [0, 0, outside]);
const only =
  (kind: string) =>
  ({ assessment }: Run) =>
    assessment?.right.eliminated === false &&
    assessment.findings.every((each) => each.kind === kind || each.kind === 'proof-too-weak');
const isRight = ({ assessment }: Run) => assessment?.right.eliminated === true;

/** Says which teams are out, as in "no team is out". */
function outInWords(league: League, isOut: readonly boolean[]): string {
  const names = league.filter((_, team) => isOut[team]).map(({ name }) => oneLine(name));
  if (names.length === 0 || names.length === league.length)
    return `${names.length > 0 ? 'every' : 'no'} team is out`;
  return `${listed(names, 6)} ${names.length > 1 ? 'are' : 'is'} out`;
}

export function leagueSubject(
  probeCase: (league: League) => LeagueCase,
): Subject<LeagueCase, LeagueAssessment> {
  const varied = () => [race(5, 2, 7), race(6, 1, 2), race(2, 1, 9)];
  return {
    noun: 'table',
    solutionParts: ['eliminated'],
    probeCase,
    inWords: ({ instance }) => `a table of ${count(instance.length, 'team')}`,
    result: ({ testCase: { instance }, assessment }) =>
      assessment?.claims.length === instance.length
        ? `that ${outInWords(
            instance,
            assessment.claims.map(({ out }) => out),
          )}`
        : undefined,
    rightResult: ({ testCase: { instance } }) =>
      outInWords(
        instance,
        eliminationsOf(instance).map((elimination) => 'proof' in elimination),
      ),
    resultIsRight: isRight,
    solutionIsRight: isRight,
    isInstructive: ({ testCase }) => testCase.instance.length > 1,
    examples: () => ({
      forced: race(5, 2, 7),
      varied: varied(),
      eventful: [...varied(), race(5, 1, 5)],
      unechoed: [varied()],
    }),
  };
}

export function leagueMistakes() {
  return {
    'tie-counts-as-out': byContrast<LeagueCase, LeagueAssessment>({
      title: 'A team that can only tie is wrongly counted as out',
      hint: 'A team is still in if it can finish level with the best. Look at each comparison with its most wins, and at how many more each other team may win.',
      fits: only('can-still-win'),
      triggers: [race(5, 2, 6), race(3, 4, 5)],
      controls: [race(5, 4, 8), race(3, 4, 6)],
      evidence: () => [
        'Where a team can at best tie for first, your program says that it is out.',
        'It is right when that team can finish one win ahead.',
      ],
    }),
    'outside-games-ignored': byContrast<LeagueCase, LeagueAssessment>({
      title: 'Games outside the table are not counted',
      hint: 'The games that a team has left can be more than those against the teams listed, and it can win them all. Use the column, not the sum of the row.',
      fits: only('can-still-win'),
      triggers: [race(5, 2, 4, 3), race(6, 0, 2, 5)],
      controls: [race(5, 2, 7), race(5, 2, 6)],
      evidence: () => [
        'Where a team needs its games outside the table, your program says that it is out.',
        'It is right when the team has won those games already.',
      ],
    }),
    'only-trivial-elimination': byContrast<LeagueCase, LeagueAssessment>({
      title: 'Eliminations that come from games between rivals are missed',
      hint: 'When two rivals play each other, one of them must win. Ask whether the games among the others can be shared out so that nobody passes this team.',
      fits: only('cannot-win'),
      triggers: [race(5, 1, 5), race(4, 9, 5), race(2, 12, 3)],
      controls: [race(6, 1, 5), race(5, 2, 6)],
      evidence: () => [
        'Where two rivals have so many games between them that one must pass a third team, your program says that the third is still in.',
        'It is right when a rival has passed it already.',
      ],
    }),
  };
}
