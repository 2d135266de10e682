/** Writes a format: filled in with values for a program to read, or with symbols for a statement. */
import { piecesOf, slotsOf, UNTIL_END, type Block, type Cell, type Format, type Values } from '../format.js';

/** Writes the format with these values. A field that has no value, such as `{case}`, is left as it is. */
export function writeFormat({ blocks }: Format, values: Values): string {
  return blocks.map((block) => writeBlock(block, values)).join('');
}

function writeBlock(block: Block, values: Values): string {
  const isRun = block.times !== undefined;
  const writers = piecesOf(block).map((piece): ((row: number) => Cell) => {
    if (typeof piece === 'string') return () => piece;
    const value = values[piece.name] ?? `{${piece.name}}`;
    const rows = (isRun ? value : [value]) as readonly Cell[] | readonly Cell[][];
    if (piece.shows === 'value') return (row) => rows[row] as Cell;
    return (row) =>
      piece.shows === 'count' ? (rows[row] as Cell[]).length : (rows[row] as Cell[]).join(' ');
  });
  const rowCount = isRun ? (values[slotsOf(block)[0]!.name] as readonly Cell[]).length : 1;
  const endsInList = block.text.includes(' {*');
  return Array.from({ length: rowCount }, (_, row) => {
    let line = '';
    for (const write of writers) line += write(row);
    // An empty list would leave a space at the end of its line.
    return `${endsInList ? line.trimEnd() : line}\n`;
  }).join('');
}

/** The lines that show a format in a statement. */
export function describeFormat({ blocks, fields }: Format): string[] {
  const symbolOf = (name: string) => fields[name]?.symbol ?? name;
  const lengthOf = (name: string) => symbolOf(fields[name]!.length!);
  return blocks.flatMap((block) => {
    const { times, noun, remark } = block;
    const pieces = piecesOf(block);
    // Among fixed words, brackets show which words stand for something.
    const hasWords = pieces.some((piece) => typeof piece === 'string' && /\p{L}/u.test(piece));
    const shown = pieces.map((piece) => {
      if (typeof piece === 'string') return piece;
      const { name, shows } = piece;
      if (shows === 'items') return `${symbolOf(name)}_1 … ${symbolOf(name)}_${lengthOf(name)}`;
      const symbol = shows === 'count' ? lengthOf(name) : symbolOf(name);
      return hasWords && !name.startsWith('_') ? `<${symbol}>` : symbol;
    });
    const howMany =
      times === UNTIL_END
        ? `a line for each ${noun}, until the end`
        : times && `${times.startsWith('#') ? lengthOf(times.slice(1)) : symbolOf(times)} lines`;
    const aside = [howMany, remark].filter(Boolean).join(': ');
    const text = shown.join('').trim();
    return (aside ? `${text.padEnd(23)} (${aside})` : text).split('\n');
  });
}
