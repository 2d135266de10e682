/** Words the findings of baseball elimination as sentences for the student. */
import { oneLine } from '../../text/printable.js';
import { count, listed } from '../../text/words.js';
import type { LeagueFinding } from './answer.js';

export function describeLeague(finding: LeagueFinding): string {
  const [team, most] = [oneLine(finding.team), count(finding.most, 'win')];
  if (finding.kind === 'can-still-win') {
    const results = listed(
      finding.results.map(
        ([winner, loser, games]) =>
          `${oneLine(winner)} beats ${oneLine(loser)}${games > 1 ? ` ${games} times` : ''}`,
      ),
      8,
    );
    return `${team} is said to be out, but can still finish first or tie, with ${most}. If it wins all its games, ${results ? `${results}, ` : ''}and the others lose any games outside the table, nobody has more.`;
  }
  const { names, wins, games } = finding.set;
  if (names.length === 0) return `${team} is out, but no teams are given to prove it.`;
  const average = Number(((wins + games) / names.length).toFixed(2));
  const sum =
    names.length === 1
      ? `${oneLine(names[0]!)} has ${count(wins, 'win')}`
      : `${listed(names.map((name) => oneLine(name)))} have ${count(wins, 'win')} and ${count(games, 'game')} left among themselves, which makes ${average} wins each on average`;
  return finding.kind === 'cannot-win'
    ? `${team} is said to be still in, but it can reach only ${most}, and ${sum}.`
    : `${team} is out, but the teams given do not prove it: it can reach ${most}, and ${sum}, which is no more.`;
}
