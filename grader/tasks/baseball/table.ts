/** The table of standings that baseball elimination reads: its problem.yaml keys, its format and its limits. */
import type { Team } from '../../../reference/baseball.js';
import type { Field, Format, Formats, Values } from '../format.js';
import type { Case } from '../kit/case.js';
import { flagKey, outside, partsInOrder, rangeKey, rangeOf, type WrittenRange } from '../kit/keys.js';
import { writeFormat } from '../kit/write-format.js';
import type { DeclaredKeys, Range } from '../task.js';

export type League = readonly Team[];
export type LeagueCase = Case<League>;

const USUAL = { teams: [1, 12], wins: [0, 200], games: [0, 12] } as const;

export interface LeagueLimits extends Record<keyof typeof USUAL, Range> {
  readonly outsideGames: boolean;
}

export interface LeagueSettings {
  readonly losses: boolean;
  readonly parts: readonly ('eliminated' | 'proof')[];
  readonly limits: LeagueLimits;
}

export const LEAGUE_KEYS = {
  input: { losses: flagKey('Whether a row has the column of losses.', true) },
  limits: {
    teams: rangeKey('teams', USUAL.teams, 1, 200),
    wins: rangeKey('wins that a team has', USUAL.wins, 0, 1e6),
    games: rangeKey('games left between two teams', USUAL.games, 0, 1e6),
    outsideGames: flagKey('Whether the games left may include some against teams outside the table.', true),
  },
};

export interface LeagueKeys {
  readonly input?: { readonly losses?: boolean };
  readonly answer?: Partial<Pick<LeagueSettings, 'parts'>>;
  readonly limits?: Partial<Record<keyof typeof USUAL, WrittenRange>> & { readonly outsideGames?: boolean };
}

export function resolveLeague({
  declared: { input, answer, limits },
  errorAt,
}: DeclaredKeys<LeagueKeys>): LeagueSettings {
  const range = (key: keyof typeof USUAL) => rangeOf(key, limits?.[key] ?? USUAL[key], errorAt);
  return {
    losses: input?.losses ?? true,
    parts: partsInOrder(answer?.parts, ['eliminated', 'proof'], errorAt),
    limits: {
      teams: range('teams'),
      wins: range('wins'),
      games: range('games'),
      outsideGames: limits?.outsideGames ?? true,
    },
  };
}

export function gamesWithin({ games }: Pick<Team, 'games'>): number {
  return games.reduce((sum, count) => sum + count, 0);
}

export function leagueFormats({ losses, parts }: LeagueSettings): Formats {
  const number = (meaning: string): Field => ({
    type: 'index',
    meaning,
    read: (tokens, expected) => tokens.integer(expected, 0),
  });
  const fields: Format['fields'] = {
    n: number('the number of teams'),
    name: { type: 'word', meaning: 'the name' },
    wins: number('the wins'),
    losses: number('the losses'),
    games_left: { ...number('the games left'), symbol: 'left' },
    games: { ...number('count of games'), symbol: 'g', length: 'n' },
  };
  const teams = { times: 'n', noun: 'team' };
  const row = `{name} {wins} ${losses ? '{losses} ' : ''}{games_left} {*games}`;
  const answerLine = parts.includes('proof')
    ? {
        text: '{name} {#proof} {*proof}',
        remark: 'each team in order, with k = 0 if it can finish first or tie',
      }
    : { text: '{name} {is_out}', remark: 'each team in order, with x = 1 if it is out, and else 0' };
  return {
    input: {
      blocks: [{ text: '{n}' }, { ...teams, text: row, remark: 'g_j is the games left against team j' }],
      fields,
    },
    answer: {
      blocks: [{ ...teams, ...answerLine }],
      fields: {
        ...fields,
        proof: {
          type: 'word',
          meaning: 'team',
          symbol: 'name',
          length: 'k',
          about: 'for each team that is out, the names of teams that prove it',
        },
        is_out: { type: 'index', meaning: '1 or 0', symbol: 'x', about: '1 for each team that is out' },
      },
    },
  };
}

export function leagueCase(league: League, format: Format): LeagueCase {
  const input = writeFormat(format, {
    n: league.length,
    name: league.map(({ name }) => name),
    wins: league.map(({ wins }) => wins),
    losses: league.map(({ losses }) => losses),
    games_left: league.map(({ left }) => left),
    games: league.map(({ games }) => games),
  });
  const pairs = league.flatMap(({ games }) => games.filter(Boolean)).length / 2;
  return { instance: league, input, size: league.length + pairs };
}

export function parseLeague(values: Values): League {
  const numbers = values as Partial<Record<string, number[]>>;
  return (values.name as string[]).map((name, team) => ({
    name,
    wins: numbers.wins![team]!,
    losses: numbers.losses?.[team] ?? 0,
    left: numbers.games_left![team]!,
    games: (values.games as number[][])[team]!,
  }));
}

export function leagueFault(league: League, limits: LeagueLimits): string | undefined {
  const teamFault = (team: Team, place: number) => {
    const { name, wins, left, games } = team;
    if (league.findIndex((other) => other.name === name) < place) return `two teams are named ${name}`;
    if (games[place] !== 0) return `${name} has games against itself`;
    const differing = league.find((other, at) => other.games[place] !== games[at]);
    if (differing) return `${name} and ${differing.name} differ on the games between them`;
    if (left < gamesWithin(team))
      return `${name} has ${left} games left, and ${gamesWithin(team)} within the table`;
    if (left > gamesWithin(team) && !limits.outsideGames) return `${name} has games outside the table`;
    return (
      outside(`${name} has ${wins} wins`, wins, limits.wins) ??
      games
        .map(
          (count, at) =>
            at !== place && outside(`${name} has ${count} games against one team`, count, limits.games),
        )
        .find(Boolean)
    );
  };
  return (
    outside(`it has ${league.length} teams`, league.length, limits.teams) ??
    (league.map(teamFault).find(Boolean) || undefined)
  );
}

/** Outside games that are ruled out become wins, so that each team can still reach as many. */
export function fitLeague(league: League, limits: LeagueLimits): League {
  return limits.outsideGames
    ? league
    : league.map((team) => ({
        ...team,
        wins: Math.min(limits.wins.max, team.wins + team.left - gamesWithin(team)),
        left: gamesWithin(team),
      }));
}
