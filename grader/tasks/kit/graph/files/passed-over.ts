/**
 * Tells the user about the columns, keys and comments that a reader does not use, wherever they could change the
 * value.
 */
import { groupBy } from '../../../../group-by.js';
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import { count, listed } from '../../../../text/words.js';
import { FILE_LIMITS } from './options.js';
import type { RawNetwork } from './raw-network.js';

/** These names only describe or draw a thing, so nothing is said when they are passed over. */
const DESCRIBING = '#|no|nr|num|number|index|key|id|\\w+id|name|label|title|pipe|road|link|edge|arc|flow';
const REMARKING = 'notes?|comments?|remarks?|description|tooltip';
const PLACING = 'x|y|pos|position|constraint|minlen|len|rank\\w*|\\w+sep|layout|splines|overlap|dir';
const SIZING = 'width|height|size|fixedsize|penwidth|peripheries';
const STYLING = '(fill|font)?colou?r|bgcolor|font\\w+|style|shape|arrow\\w+|label(loc|just|angle|distance)';
const HARMLESS = new RegExp(`^(${[DESCRIBING, REMARKING, PLACING, SIZING, STYLING].join('|')})$`);
const DIRECTION = /^(is)?(directed|oneway|undirected|bidirectional|twoway|both(ways)?|direction|type)$/;

/** True or false as people write them, or undefined. */
export function truthOf(text: unknown): boolean | undefined {
  if (typeof text !== 'string' && typeof text !== 'boolean') return undefined;
  const word = String(text).trim();
  return /^(true|yes|y|1)$/i.test(word) ? true : /^(false|no|n|0)$/i.test(word) ? false : undefined;
}

/** Records that a column, key or attribute of an edge, a node or the network is not used. An empty one says nothing. */
export function passOver(raw: RawNetwork, kind: string, name: string, value: unknown, line?: number): void {
  const isEmptyObject = typeof value === 'object' && Object.keys(value ?? {}).length === 0;
  if (value === undefined || value === '' || isEmptyObject) return;
  const plain = name.toLowerCase().replace(/[\s_.-]/g, '');
  if (DIRECTION.test(plain)) {
    const oneWay = /^(is)?(directed|oneway)$/.test(plain);
    const said =
      typeof value === 'string' && /^(undirected|both|two.?way|bidirectional|mutual)$/i.test(value);
    if (said || (plain !== 'type' && plain !== 'direction' && truthOf(value) === !oneWay))
      raw.twoWay ??= { text: name, line };
  }
  // In a table, a column such as width or len may well describe a road or a pipe, and not its drawing.
  const harmless =
    HARMLESS.test(plain) && !(kind === 'column' && /^(width|height|size|len|dir|number|num)$/.test(plain));
  if (!harmless && raw.passedOver.size < 20) raw.passedOver.set(name, kind);
}

const DELIMITED_EDGE = /(?:[^\s,;|]+[ \t]*[,;|\t][ \t]*){2,9}[\d.]+(?:[,;|\t].{0,80})?/.source;
const SPACED_EDGE = /(?:\d+|[a-z]) +(?:\d+|[a-z]) +[\d.]+/.source;
const SETTING = /undirected|(?:source|sink|(?:un)?directed) ?[:=] ?\S+/.source;
/** Matches a comment that has the shape of an edge or of a setting. */
const TELLING_COMMENT = new RegExp(
  `^[ \\t]*(?:#+|//)[ \\t]*(${DELIMITED_EDGE}|${SPACED_EDGE}|${SETTING})[ \\t]*\\r?$`,
  'gim',
);

export function noteComments(raw: RawNetwork, bytes: Buffer): void {
  if (!bytes.includes('#') && !bytes.includes('//')) return;
  const text = bytes.toString('utf8', 0, FILE_LIMITS.delimitedMegabytes << 20);
  const found = [...text.matchAll(TELLING_COMMENT)];
  for (const { 0: comment, index } of found.slice(0, 5)) {
    const line = text.slice(0, index).split('\n').length;
    const treatment = raw.hashRows.has(line)
      ? `Reading line ${line} as an edge, and not as a comment`
      : `Passing over line ${line} as a comment`;
    raw.notices.push(`${treatment}: ${quoted(comment.trim())}.`);
  }
  if (found.length > 5) raw.notices.push(`There are ${count(found.length - 5, 'more line')} like those.`);
}

/** Refuses edges that the file calls two-way in a directed network, and tells of all else that was not used. */
export function reportPassedOver(raw: RawNetwork, onNotice?: (notice: string) => void): void {
  if (raw.twoWay && !raw.undirected) {
    throw new InputError(
      `${quoted(raw.twoWay.text)} says that an edge goes both ways, and edges are being read as one-way`,
      {
        line: raw.twoWay.line,
        remedy:
          'If all edges go both ways, add --undirected. Otherwise write one edge for each direction, and remove that entry.',
      },
    );
  }
  for (const [kind, entries] of groupBy([...raw.passedOver], ([, kind]) => kind)) {
    const names = listed(entries.map(([name]) => quoted(name)));
    onNotice?.(
      `Passing over the ${kind}${entries.length > 1 ? 's' : ''} ${names}. Only the ends and the capacity of each edge are used.`,
    );
  }
}
