/** Reads and judges an answer to baseball elimination. */
import {
  certainWins,
  eliminationOf,
  mostWins,
  provesIn,
  provesOut,
  type Elimination,
} from '../../../reference/baseball.js';
import type { Assessment } from '../attempt.js';
import { assessmentOf } from '../findings.js';
import type { Values } from '../format.js';
import { readParts } from '../kit/read-parts.js';
import { memoized } from '../kit/memoized.js';
import type { Malformed, Tokens } from '../tokens.js';
import type { League, LeagueSettings } from './table.js';

/** In place of the size of a proof, this says that a team is out and gives none. */
const OUT_WITHOUT_PROOF = -1;

interface TeamSet {
  readonly names: readonly string[];
  readonly wins: number;
  readonly games: number;
}

/** `most` is the number of wins that `team` can reach. */
export type LeagueFinding = { readonly team: string; readonly most: number } & (
  | {
      readonly kind: 'can-still-win';
      readonly results: readonly (readonly [winner: string, loser: string, games: number])[];
    }
  | { readonly kind: 'cannot-win' | 'proof-too-weak'; readonly set: TeamSet }
);

export interface LeagueAssessment extends Assessment<LeagueFinding | Malformed> {
  /** For each team that could be read: whether it is said to be out, and by which teams. */
  readonly claims: readonly { readonly out: boolean; readonly proof: readonly number[] }[];
}

export const eliminationsOf = memoized((league: League): Elimination[] =>
  league.map((_, team) => {
    const elimination = eliminationOf(league, team);
    if (
      'proof' in elimination
        ? provesOut(league, team, elimination.proof)
        : provesIn(league, team, elimination.results)
    )
      return elimination;
    throw new Error("the solver's answer failed its own certificate");
  }),
);

function readClaims(league: League, tokens: Tokens, { parts }: LeagueSettings): LeagueAssessment['claims'] {
  const claims: LeagueAssessment['claims'][number][] = [];
  for (const { name } of league) {
    const { line } = tokens.scanner;
    if (tokens.scanner.text() !== name) return tokens.fail(`the name ${name}`) ?? claims;
    tokens.advance();
    const size = tokens.count(
      () =>
        parts.includes('proof')
          ? `the number of teams that prove ${name} out (0 if it is not)`
          : `1 if ${name} is out, or 0`,
      OUT_WITHOUT_PROOF,
    );
    if (size === undefined) return claims;
    const proof: number[] = [];
    // Where no proof is asked for, one on the same line does no harm.
    const proofFollows =
      tokens.more &&
      tokens.scanner.line === line &&
      tokens.scanner.text() !== league[claims.length + 1]?.name;
    const length = parts.includes('proof') || proofFollows ? size : 0;
    while (proof.length < length) {
      const team = league.findIndex((each) => each.name === tokens.scanner.text());
      if (team < 0 || proof.includes(team))
        return (
          tokens.fail(`team ${proof.length + 1} of ${size} in the proof for ${name}, none twice`) ?? claims
        );
      proof.push(team);
      tokens.advance();
    }
    claims.push({ out: size !== 0, proof });
  }
  return claims;
}

export function assessLeague(league: League, tokens: Tokens, settings: LeagueSettings): LeagueAssessment {
  // `readParts` may read the output again to find a wrong count. The claims of the first reading are judged, whatever
  // fault follows.
  const readings: LeagueAssessment['claims'][] = [];
  readParts(
    tokens,
    { parts: ['last team'] },
    { 'last team': (cursor: Tokens) => readings.push(readClaims(league, cursor, settings)) },
  );
  const claims = readings[0] ?? [];
  const hasAllTeams = claims.length === league.length;
  const isReadable = hasAllTeams && !tokens.lost;
  const setOf = (teams: readonly number[]) => ({
    names: teams.map((team) => league[team]!.name),
    ...certainWins(league, teams),
  });
  const findings = claims.flatMap(({ out, proof }, team): LeagueFinding[] => {
    if (provesOut(league, team, proof)) return [];
    const elimination = eliminationsOf(league)[team]!;
    const about = { team: league[team]!.name, most: mostWins(league[team]!) };
    if ('proof' in elimination && !out)
      return [{ kind: 'cannot-win', ...about, set: setOf(elimination.proof) }];
    if ('proof' in elimination)
      return settings.parts.includes('proof')
        ? [{ kind: 'proof-too-weak', ...about, set: setOf(proof) }]
        : [];
    const results = elimination.results.flatMap((row, a) =>
      row.flatMap((games, b) =>
        games > 0 && a !== team ? [[league[a]!.name, league[b]!.name, games] as const] : [],
      ),
    );
    return out ? [{ kind: 'can-still-win', ...about, results: results.slice(0, 200) }] : [];
  });
  const eliminated =
    hasAllTeams &&
    findings.every(({ kind }) => kind === 'proof-too-weak') &&
    (isReadable || settings.parts.includes('proof'));
  return {
    ...assessmentOf(tokens.faults, {
      right: { eliminated, proof: isReadable && findings.length === 0 },
      findings,
    }),
    claims,
  };
}

export function leagueValues(league: League): Values {
  const proofs = eliminationsOf(league).map((elimination) =>
    'proof' in elimination ? elimination.proof.map((team) => league[team]!.name) : [],
  );
  return {
    name: league.map(({ name }) => name),
    proof: proofs,
    is_out: proofs.map(({ length }) => Number(length > 0)),
  };
}
