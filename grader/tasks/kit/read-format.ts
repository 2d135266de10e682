/** Reads text token by token, exactly as its format describes it, and guesses nothing. */
import {
  slotsOf,
  tokensOf,
  UNTIL_END,
  type Cell,
  type Field,
  type Format,
  type Slot,
  type Values,
} from '../format.js';
import type { Expected, Tokens } from '../tokens.js';

/** Adds the fields of `blocks` to `values`. It stops at the first fault, which `tokens` then holds. */
export function readFormat(
  tokens: Tokens,
  format: Format,
  values: Values = {},
  blocks = format.blocks,
): Values {
  const counts = new Set(format.blocks.map(({ times }) => times));
  /** The line that is being read, in words, if it is one of a run. */
  let place = () => '';

  function readCell(field: Field, expected: Expected): Cell {
    if (field.read) return field.read(tokens, expected, values) ?? 0;
    return (field.type === 'word' ? tokens.word(expected) : tokens.integer(expected)) ?? 0;
  }

  function readSlot({ name, shows }: Slot): Cell | Cell[] {
    const field = format.fields[name]!;
    const { meaning, where = '' } = field;
    if (shows === 'count')
      return (values[`#${name}`] = tokens.count(() => `the number of ${meaning}s${where}${place()}`) ?? 0);
    if (shows === 'value') {
      const expected = () => meaning + place();
      return counts.has(name) && !field.read ? (tokens.count(expected) ?? 0) : readCell(field, expected);
    }
    const length = Number(values[`#${name}`] ?? values[field.length!]);
    const items: Cell[] = [];
    const expected = () => `${meaning} ${items.length + 1} of ${length}${where}${place()}`;
    while (items.length < length && !tokens.lost) items.push(readCell(field, expected));
    return items;
  }

  for (const block of blocks) {
    const { times, noun } = block;
    const pieces = tokensOf(block, format);
    const total = times === undefined ? 1 : times === UNTIL_END ? undefined : Number(values[times]);
    const columns = new Map(slotsOf(block).map(({ name }): [string, (Cell | Cell[])[]] => [name, []]));
    let row = 0;
    place = () => (times === undefined ? '' : ` of ${noun} ${row + 1}${total ? ` of ${total}` : ''}`);
    for (; !tokens.lost && (total === undefined ? tokens.more : row < total); row++) {
      tokens.skipComments(format.comment);
      for (const piece of pieces) {
        if (tokens.lost) break;
        if (typeof piece === 'string') tokens.literal(piece);
        else if (piece.shows === 'count') readSlot(piece);
        else if (times === undefined) values[piece.name] = readSlot(piece);
        else columns.get(piece.name)!.push(readSlot(piece));
      }
    }
    if (times !== undefined) Object.assign(values, Object.fromEntries(columns));
  }
  tokens.skipComments(format.comment);
  return values;
}
