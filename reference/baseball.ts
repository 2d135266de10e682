/** Baseball elimination (Schwartz), with a proof either way, and checkers for both that use no solver. */
import { solve } from './solvers.js';

export interface Team {
  readonly name: string;
  readonly wins: number;
  readonly losses: number;
  /** How many games the team has left. Some may be against teams outside the table. */
  readonly left: number;
  /** How many games it has left against each team of the table. */
  readonly games: readonly number[];
}

/**
 * The evidence on whether a team is eliminated. If it is, `proof` lists teams of which one must finish ahead of it.
 * If it is not, `results[a][b]` is how many games a wins against b in a season that it finishes first.
 */
export type Elimination =
  { readonly proof: readonly number[] } | { readonly results: readonly (readonly number[])[] };

export function mostWins({ wins, left }: Team): number {
  return wins + left;
}

export function eliminationOf(teams: readonly Team[], team: number): Elimination {
  const most = mostWins(teams[team]!);
  const leader = teams.findIndex(({ wins }) => wins > most);
  if (leader >= 0) return { proof: [leader] };

  const pairs = teams.flatMap(({ games }, a) =>
    games.flatMap((count, b) => (a < b && count > 0 && a !== team && b !== team ? [{ a, b, count }] : [])),
  );
  const [source, sink] = [teams.length + pairs.length, teams.length + pairs.length + 1];
  const edges = [
    ...pairs.flatMap(({ a, b, count }, pair) => [
      { from: source, to: teams.length + pair, capacity: count },
      ...[a, b].map((to) => ({ from: teams.length + pair, to, capacity: count + 1 })),
    ]),
    ...teams.map(({ wins }, from) => ({ from, to: sink, capacity: most - wins })),
  ];
  const { flows, cut } = solve({ nodeCount: sink + 1, source, sink, edges });
  if (pairs.some(({ count }, pair) => flows[3 * pair]! < count))
    return { proof: cut.filter((node) => node < teams.length) };
  const results = teams.map(({ games }, a) => games.map((count) => (a === team ? count : 0)));
  pairs.forEach(
    ({ a, b }, pair) => ([results[a]![b], results[b]![a]] = [flows[3 * pair + 1]!, flows[3 * pair + 2]!]),
  );
  return { results };
}

/** The wins that these teams have, and the games that they have left among themselves, each of which one of them wins. */
export function certainWins(teams: readonly Team[], set: readonly number[]): { wins: number; games: number } {
  const total = (of: (team: number) => number) => set.reduce((sum, team) => sum + of(team), 0);
  return { wins: total((a) => teams[a]!.wins), games: total((a) => total((b) => teams[a]!.games[b]!)) / 2 };
}

/** Whether these different teams must average more wins than `team` can reach. */
export function provesOut(teams: readonly Team[], team: number, set: readonly number[]): boolean {
  const { wins, games } = certainWins(teams, set);
  return new Set(set).size === set.length && wins + games > set.length * mostWins(teams[team]!);
}

/** Whether the results settle every game, and leave nobody ahead of `team`. Other teams lose their games outside the table. */
export function provesIn(
  teams: readonly Team[],
  team: number,
  results: readonly (readonly number[])[],
): boolean {
  return teams.every(
    ({ wins, games }, a) =>
      games.every((count, b) => results[a]![b]! >= 0 && results[a]![b]! + results[b]![a]! === count) &&
      (a === team
        ? results[a]!.every((won, b) => won === games[b])
        : results[a]!.reduce((sum, won) => sum + won, wins) <= mostWins(teams[team]!)),
  );
}
