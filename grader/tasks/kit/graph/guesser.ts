/** Lists the dialects that an instructor's graphs could be in, for `init --from`. */
import type { Guesser } from '../../task.js';
import { combinations, headersFitting, nodeSpellings } from '../guess.js';
import { NAMES } from './dialect.js';

const ORDERS = [
  '',
  'n',
  'm',
  'n m',
  'm n',
  's t',
  'n s t',
  'm s t',
  'n m s t',
  'm n s t',
  'n s t m',
  's t n m',
];

/** `layouts` are those that the task has, and `columns` the ways in which it can list an edge. */
export function graphDialects(
  layouts: readonly string[],
  columns: readonly object[] = [{}],
): Guesser['inputs'] {
  return (lines) => {
    const opening = lines.find(([first]) => first !== 'c')?.join(' ') ?? '';
    const marked = {
      dimacs: /^p (max|min)/,
      'dimacs-edge': /^p edge/,
      dot: /^(di)?graph\b/,
      csv: /^from,to,capacity/,
    };
    const layout = layouts.find((name) => marked[name as keyof typeof marked]?.test(opening));
    const ends = combinations(headersFitting(ORDERS, lines), [{}, { footer: 's t' }]);
    const shapes = layout
      ? [{ layout }]
      : [
          ...combinations(ends, columns, nodeSpellings(lines)),
          ...combinations([{ layout: 'matrix' }], ends, [{}, { firstNode: 1 }]),
          ...combinations([{ header: ['n', NAMES, 'm'] }], columns, [{}, { firstNode: 1 }]),
        ];
    return combinations(shapes, [{}, { undirected: true }]);
  };
}
