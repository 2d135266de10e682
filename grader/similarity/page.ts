/** Renders the similarity page: the sets of near copies, what is usual in the class, and the most similar pairs. */
import { readFileSync } from 'node:fs';
import { renderPage, templatesIn } from '../html/templates.js';
import { packagePath } from '../package-root.js';
import { placeIn } from '../run/notebook.js';
import { shorten } from '../text/printable.js';
import { count } from '../text/words.js';
import { setsOfCopies } from './copies.js';
import type { Fingerprinted } from './fingerprints.js';
import { passagesOf, type Span } from './passages.js';
import type { PairScore, Scores } from './scores.js';

export interface ComparedProgram extends Fingerprinted {
  readonly id: string;
  readonly name?: string;
}

export interface RankedPair extends PairScore {
  readonly first: ComparedProgram;
  readonly second: ComparedProgram;
}

const SHOWN = { pairs: 50, passages: 8, lines: 80, lineLength: 200 };
const BANDS = 10;

const render = templatesIn('grader/similarity/templates');

export function similarityStyles(): string {
  return readFileSync(packagePath('grader/similarity/similarity.css'), 'utf8');
}

/** Wraps the comparison in a whole page that needs no other file. */
export function similarityPage(title: string, html: string): string {
  return renderPage({
    title: `Similarity · ${title}`,
    eyebrow: 'Similarity · For staff only',
    heading: title,
    body: `<style>${similarityStyles()}</style>${html}`,
    footer: 'Every pair is listed in similarity.csv.',
  });
}

/** Renders the body of the page. `pairs` must come most similar first. */
export function renderSimilarity(
  programs: readonly ComparedProgram[],
  pairs: readonly RankedPair[],
  weightOf: Scores['weightOf'],
): string {
  // Programs in two languages are never alike, and would make every other pair look unusual.
  const peers = pairs.filter(
    ({ first, second, similarity }) => first.grammar === second.grammar || similarity > 0,
  );
  const bands = Array<number>(BANDS).fill(0);
  for (const { similarity } of peers) bands[Math.min(BANDS - 1, Math.floor(similarity * BANDS))]!++;
  const atRank = (share: number) => percent(peers[Math.floor(peers.length * share)]?.similarity ?? 0);
  // Near copies have a quota of their own, so that one large set cannot crowd out every other pair.
  const { sets, links } = setsOfCopies(programs, peers);
  const others = peers.filter(({ nearCopies, similarity }) => !nearCopies && similarity > 0);
  const shown = [...links.slice(0, SHOWN.pairs), ...others.slice(0, SHOWN.pairs)].sort(
    (a, b) => b.similarity - a.similarity,
  );
  return render('similarity', {
    programCount: programs.filter(({ grammar }) => grammar).length,
    copies: sets.map((set) => set.map(label)),
    pairCount: peers.length,
    median: atRank(0.5),
    topFive: atRank(0.05),
    bands: bands
      .map((number, band) => ({
        range: `${(100 * band) / BANDS} to ${(100 * (band + 1)) / BANDS}%`,
        number: number.toLocaleString('en'),
        // The scale is logarithmic, or the few pairs that matter would not be seen.
        width: ((100 * Math.log1p(number)) / Math.log1p(Math.max(1, ...bands))).toFixed(1),
      }))
      .reverse(),
    pairs: shown.map(({ first, second, similarity, unweighted }, index) => {
      const passages = passagesOf(first.fingerprints, second.fingerprints, (hash) =>
        weightOf(hash, unweighted),
      );
      const heaviest = new Set(passages.toSorted((a, b) => b.weight - a.weight).slice(0, SHOWN.passages));
      const rank = 1 + peers.findIndex((other) => other.similarity === similarity);
      return {
        first: label(first),
        second: label(second),
        similarity: percent(similarity),
        standing: `rank ${rank} of ${count(peers.length, 'pair')}`,
        open: index === 0,
        passages: passages
          .filter((passage) => heaviest.has(passage))
          .map(({ sides }) => [sideView(first, sides[0]), sideView(second, sides[1])]),
        more: passages.length - heaviest.size,
      };
    }),
    notCompared: programs.flatMap((program) => [
      ...program.leftOut.map((path) => `${label(program)}: ${path} is too large`),
      ...(program.grammar || program.leftOut.length > 0
        ? []
        : [`${label(program)}: no source in a language that can be compared`]),
    ]),
  });
}

function sideView(program: ComparedProgram, { file, from, to }: Span) {
  const lines = file.text.split('\n').slice(from, Math.min(to + 1, from + SHOWN.lines));
  const places = lines.map((_, offset) => placeIn(file, from + offset + 1));
  return {
    who: label(program),
    path: places[0]?.file,
    numbers: places.map(({ line }) => line).join('\n'),
    text: lines.map((line) => shorten(line, SHOWN.lineLength)).join('\n'),
    cut: to + 1 - from - lines.length,
  };
}

function label({ id, name }: ComparedProgram): string {
  return name && name !== id ? `${name} (${id})` : id;
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
