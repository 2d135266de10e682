/**
 * Defines the baseball elimination task: which teams cannot finish first, and a set of teams that proves it for each.
 */
import { count } from '../../text/words.js';
import { FLOW_SOLVER, type Definition } from '../kit/definition.js';
import { rangeText } from '../kit/keys.js';
import { provedTask } from '../kit/proved-task.js';
import { testsFromFamilies } from '../kit/tests/families.js';
import type { TaskKind } from '../task.js';
import { assessLeague, leagueValues, type LeagueAssessment, type LeagueFinding } from './answer.js';
import { LEAGUE_FAMILIES, leagueShrinking, shuffleLeague } from './families.js';
import { describeLeague } from './findings.js';
import { leagueMistakes, leagueSubject } from './mistakes.js';
import { drawStandings, standingsOf, type Standings } from './standings.js';
import {
  fitLeague,
  LEAGUE_KEYS,
  leagueCase,
  leagueFault,
  leagueFormats,
  parseLeague,
  resolveLeague,
  type League,
  type LeagueCase,
  type LeagueSettings,
} from './table.js';

export const baseball: TaskKind<LeagueFinding, Standings> = {
  noun: 'table',
  parts: { eliminated: 60, proof: 40 },
  keys: LEAGUE_KEYS,
  families: LEAGUE_FAMILIES,
  standard: { problem: 'baseball', knownPrograms: 'submissions/known-baseball' },
  guesser: {
    leastLimits: { teams: [2, 8], wins: [0, 100], games: [0, 6] },
    inputs: () => [{}, { losses: false }],
    answers: () => [{ parts: ['eliminated', 'proof'] }, { parts: ['eliminated'] }],
  },
  describe: describeLeague,
  describeSize: ({ teamCount }: { teamCount: number }) => count(teamCount, 'team'),
  draw: drawStandings,
  configure(keys, base) {
    const settings = resolveLeague(keys);
    const { parts, limits, losses } = settings;
    const formats = leagueFormats(settings);
    const caseOf = (league: League) => leagueCase(league, formats.input);
    const gamesBetween = ({ instance }: LeagueCase) =>
      instance.flatMap(({ games }, team) => games.slice(0, team));
    const definition: Definition<LeagueCase, LeagueAssessment> = {
      parts,
      dialect: { input: { losses }, answer: { parts } },
      limits,
      measures: [
        { key: 'teams', noun: 'teams', range: limits.teams, of: ({ instance }) => [instance.length] },
        {
          key: 'wins',
          noun: 'number of wins',
          isAmount: true,
          range: limits.wins,
          of: ({ instance }) => instance.map(({ wins }) => wins),
        },
        {
          key: 'games',
          noun: 'number of games between two teams',
          isAmount: true,
          range: limits.games,
          of: gamesBetween,
        },
      ],
      formats,
      words: () => leagueWords(settings),
      parse: (values) => caseOf(parseLeague(values)),
      caseOf,
      violation: ({ instance }) => leagueFault(instance, limits),
      ...testsFromFamilies({
        families: LEAGUE_FAMILIES,
        limits,
        small: [
          { family: 'tight', with: { teams: 4, over: 1 } },
          { family: 'tight', with: { teams: 4 } },
          { family: 'random', with: { teams: 4 } },
          { family: 'tight', with: { teams: 5, over: 1 } },
        ],
        scatter: shuffleLeague,
        fit: (league) => fitLeague(league, limits),
      }),
      hard: [{ family: 'tight', with: { teams: 0, games: 0 } }],
      assess: ({ instance }, output) => assessLeague(instance, output, settings),
      rightAnswer: ({ instance }) => leagueValues(instance),
      scene: ({ instance }, assessment) => standingsOf(instance, assessment),
      dimensions: ({ instance }) => ({ teamCount: instance.length }),
      // A row is about as much to follow as two nodes.
      traceSize: ({ instance }) => 2 * instance.length,
      shrinking: leagueShrinking(limits),
      subject: leagueSubject((league) => caseOf(fitLeague(league, limits))),
      mistakes: leagueMistakes,
      kattis: () => ({ python: [FLOW_SOLVER, 'grader/tasks/baseball/kattis.py'], settings: { limits } }),
    };
    return provedTask(definition, base);
  },
};

function leagueWords({ parts, limits }: LeagueSettings) {
  const hasProof = parts.includes('proof');
  return {
    goal: `A team is out if, however the remaining games end, some other team finishes with more wins. No game is drawn. Say which teams are out${hasProof ? ', and prove it' : ''}.`,
    input: [
      'A name has no spaces.',
      limits.outsideGames && '`left` may include games against teams outside the table.',
    ],
    answer: [
      hasProof &&
        'The k teams prove it if their wins, and the games left among them, come to more than k times the most wins that the team can reach. Any such teams are accepted. To say that a team is out without proving it, print -1 for k, which loses only the marks for proofs.',
    ],
    limits: [
      `${rangeText(limits.teams)} teams, with ${rangeText(limits.wins)} wins each, and ${rangeText(limits.games)} games left between any two.`,
    ],
  };
}
