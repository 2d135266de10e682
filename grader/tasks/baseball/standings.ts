/** Draws the picture for baseball elimination: the table of standings, with the witness of a fault marked. */
import { mostWins } from '../../../reference/baseball.js';
import { shorten } from '../../text/printable.js';
import { eliminationsOf, type LeagueAssessment } from './answer.js';
import { gamesWithin, type League } from './table.js';

export interface Standings {
  /** The heading of the last column. */
  readonly remarks: string;
  readonly rows: readonly {
    readonly name: string;
    readonly wins: number;
    readonly left: number;
    readonly most: number;
    readonly marked: boolean;
    readonly games: readonly { readonly count: number; readonly marked: boolean }[];
    readonly remark: string;
  }[];
  readonly caption?: string;
}

const MOST_TEAMS = 12;

export function standingsOf(league: League, assessment?: LeagueAssessment): Standings {
  const finding = assessment?.findings.find((each) => each.kind !== 'malformed-output');
  const disputed = league.findIndex(({ name }) => name === finding?.team);
  const eliminations = eliminationsOf(league);
  const set = finding && 'set' in finding ? finding.set.names : [];
  const isMarked = (team: number) => set.includes(league[team]!.name);
  const remark = (team: number) => {
    const elimination = eliminations[disputed];
    if (!elimination) return 'proof' in eliminations[team]! ? 'out' : 'still in';
    if ('proof' in elimination) return team === disputed ? 'out' : '';
    return String(
      team === disputed
        ? mostWins(league[team]!)
        : league[team]!.wins + gamesWithin({ games: elimination.results[team]! }),
    );
  };
  const captions = {
    'cannot-win': 'Marked: teams that prove it, and their games among themselves.',
    'proof-too-weak': 'Marked: the teams that you gave, and their games among themselves.',
  };
  return {
    remarks: finding?.kind === 'can-still-win' ? 'Wins after those results' : 'Standing',
    rows: (league.length > MOST_TEAMS ? [] : league).map((team, a) => ({
      name: shorten(team.name, 16),
      wins: team.wins,
      left: team.left,
      most: mostWins(team),
      marked: isMarked(a),
      games: team.games.map((count, b) => ({
        count,
        marked: a < b && count > 0 && isMarked(a) && isMarked(b),
      })),
      remark: remark(a),
    })),
    ...(finding && finding.kind !== 'can-still-win' && { caption: captions[finding.kind] }),
  };
}

export async function drawStandings(standings: Standings): Promise<string> {
  const { templatesIn } = await import('../../html/templates.js');
  return standings.rows.length > 0
    ? templatesIn('grader/tasks/baseball/templates')('standings', standings)
    : '';
}
