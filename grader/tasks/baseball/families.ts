/** Generates, shuffles and shrinks tables of standings. */
import { parameter, range } from '../../../problems/generators/family.js';
import type { Random } from '../../../problems/generators/random-source.js';
import { dropping, withoutItems, type Shrinking } from '../kit/shrink.js';
import type { InstanceFamily } from '../kit/tests/families.js';
import { sizeParameter, upTo } from '../kit/tests/parameters.js';
import { fitLeague, gamesWithin, type League, type LeagueCase, type LeagueLimits } from './table.js';

const NAMES = 'Owls Hawks Bears Foxes Otters Wolves Ravens Lynxes Bison Herons Moose Pumas'.split(' ');

/** Builds a table from the wins and the games left. Losses are chosen so that every team plays equally many games. */
export function leagueOf(
  wins: readonly number[],
  games: (a: number, b: number) => number,
  outside: readonly number[] = [],
): League {
  const rows = wins.map(() => wins.map(() => 0));
  for (const a of wins.keys()) for (const b of range(a)) rows[a]![b] = rows[b]![a] = games(b, a);
  const lefts = rows.map((row, team) => gamesWithin({ games: row }) + (outside[team] ?? 0));
  const season = Math.max(...wins.map((won, team) => won + lefts[team]!));
  return wins.map((won, team) => ({
    name: NAMES[team % NAMES.length]! + (team < NAMES.length ? '' : Math.floor(team / NAMES.length) + 1),
    wins: won,
    losses: season - won - lefts[team]!,
    left: lefts[team]!,
    games: rows[team]!,
  }));
}

const parameters = {
  teams: sizeParameter('Teams', 'teams', 5, 200),
  games: parameter('The most games between two teams, or 0 for the most', 3, 0, 1e6),
};

export const LEAGUE_FAMILIES: Record<string, InstanceFamily<League, LeagueLimits>> = {
  random: {
    about: 'A close race, with some games outside the table',
    parameters,
    build(values, random, limits) {
      const [teams, games] = [values.teams!, upTo(values.games, limits.games)];
      const top = Math.min(limits.wins.max, values.games ? limits.wins.min + games * teams : Infinity);
      const wins = range(teams).map((team) =>
        team === 0
          ? top
          : random.between(Math.max(limits.wins.min, top - Math.ceil((games * teams) / 2)), top),
      );
      return leagueOf(
        wins,
        () => random.between(limits.games.min, games),
        range(teams).map(() => random.between(0, 3)),
      );
    },
  },
  tight: {
    about:
      'Some teams can share out their games so that all tie with one other, or miss that by a single game',
    parameters: { ...parameters, over: parameter('1 for the one game too many', 0, 0, 1) },
    build(values, random, limits) {
      const [teams, games] = [values.teams!, upTo(values.games, limits.games)];
      // Team 0 is the one in question, and the rivals come next. The rest have room to spare, so the whole league's average proves nothing.
      const rivals = Math.min(teams - 1, Math.max(2, random.between(teams >> 1, teams - 2)));
      const gained = range(teams).map(() => 0);
      const counts = range(teams).map((b) =>
        range(b).map((a) => {
          const areRivals = a > 0 && b <= rivals;
          const count = random.between(
            Math.min(games, Math.max(limits.games.min, Number(areRivals && b === a + 1))),
            areRivals ? games : Math.max(limits.games.min, 1),
          );
          // Lopsided results leave few ways to share the games out.
          const toFirst = areRivals ? random.pick([0, count, random.between(0, count)]) : a === 0 ? count : 0;
          gained[a]! += toFirst;
          gained[b]! += count - toFirst;
          return count;
        }),
      );
      const outside = limits.outsideGames ? range(teams).map(() => random.between(0, 2)) : [];
      const goal = Math.min(limits.wins.max, limits.wins.min + Math.max(...gained) + 4);
      const wins = gained.map(
        (won, team) =>
          goal - won - (team === 0 ? (outside[0] ?? 0) : team > rivals ? random.between(1, 3) : 0),
      );
      const extraWinner = range(rivals + 1).findLast((team) => team > 0 && gained[team]! > 0);
      if (values.over && extraWinner) wins[extraWinner]!++;
      return leagueOf(wins, (a, b) => counts[b]![a]!, outside);
    },
  },
};

function subLeague(league: League, teams: readonly number[]): League {
  return teams.map((team) => ({
    ...league[team]!,
    games: teams.map((other) => league[team]!.games[other]!),
  }));
}

export function shuffleLeague(league: League, random: Random): League {
  const names = random.shuffled(league.map(({ name }) => name));
  return subLeague(league, random.shuffled(range(league.length))).map((team, place) => ({
    ...team,
    name: names[place]!,
  }));
}

const pairsOf = (league: League) =>
  league.flatMap(({ games }, a) => games.flatMap((count, b) => (a < b && count > 0 ? [[a, b]] : [])));

export function leagueShrinking(limits: LeagueLimits): Shrinking<LeagueCase> {
  return {
    mend: (league) => fitLeague(league, limits),
    bold: [
      dropping(
        ({ length }) => length,
        (league, gone) => subLeague(league, withoutItems(range(league.length), gone)),
      ),
      // Games that are dropped count as games outside the table, so every team can still reach as many wins.
      dropping(
        (league) => pairsOf(league).length,
        (league, places) => {
          const gone = pairsOf(league).filter((_, place) => places.includes(place));
          const isGone = (a: number, b: number) =>
            a !== b && gone.some((pair) => pair.includes(a) && pair.includes(b));
          return league.map((team, a) => ({
            ...team,
            games: team.games.map((count, b) => (isGone(a, b) ? 0 : count)),
          }));
        },
      ),
    ],
    async last(search) {
      const fewest = Math.min(...search.instance().map(({ wins }) => wins));
      await search.offer(search.instance().map((team) => ({ ...team, wins: team.wins - fewest })));
      for (const [place, team] of search.instance().entries())
        await search.offer(search.instance().with(place, { ...team, left: gamesWithin(team) }));
    },
  };
}
