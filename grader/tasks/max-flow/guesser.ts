/** Lists the formats that an instructor's files for maximum flow could be in, for `init --from`. */
import { INPUT_LAYOUTS } from '../kit/graph/dialect.js';
import { graphDialects } from '../kit/graph/guesser.js';
import { combinations } from '../kit/guess.js';
import type { Guesser } from '../task.js';

export const flowGuesser: Guesser = {
  leastLimits: { nodes: [2, 20], edges: [1, 60], capacity: [1, 100] },
  promises: { value: [0, 2 ** 31 - 1] },

  inputs(lines, texts) {
    const all = texts.map((text) => text.replace(/^\s*[#c]( .*)?$/gm, '')).join('\n');
    const places = all.match(/(?<=\d\.)\d+/g)?.reduce((least, { length }) => Math.min(least, length), 9);
    const unlimited = /(?<=[\s,"])(inf(inity)?|unlimited|-1)(?=["\s]|$)/i.exec(
      all.replace(/^(-1\s*)+$/gm, ''),
    )?.[0];
    const amounts = { ...(places && { decimals: places }), ...(unlimited && { unlimited }) };
    return combinations(graphDialects(INPUT_LAYOUTS, [{}, { edge: 'u v' }])(lines, texts), [amounts]);
  },

  answers(text) {
    /** Finds a line with words or marks around as many numbers as there are names, and puts the names in their place. */
    const formOf = (names: string[]) =>
      text
        .split('\n')
        .findLast((line) => line.match(/-?\d+(\.\d+)?/g)?.length === names.length && /[^\d\s.]/.test(line))
        ?.trim()
        .replace(/\d+(\.\d+)?/g, () => names.shift()!);
    const forms = [
      formOf(['u', 'v', 'flow', 'capacity']),
      formOf(['u', 'v', 'flow']),
      'u v flow capacity',
    ].flatMap((edge) => (edge ? [{ edge }] : []));
    const flows = [
      {},
      ...['counted', 'until-end', 'kattis', 'kth', 'dimacs'].map((layout) => ({ layout })),
      ...combinations([{ layout: 'counted' }, { layout: 'until-end' }], forms),
      ...(text.includes('/') ? [{ edge: 'flow/capacity' }, ...forms] : []),
    ];
    const flowsWithCuts = combinations([{}, { cut: 'edges' }], [{}, { layout: 'counted' }]);
    const edgeLists = combinations([{}, { layout: 'until-end' }], [{}, { edge: 'u v capacity' }]);
    return [['value'], []].flatMap((value) => {
      const ending = (...parts: string[]) => ({ parts: [...value, ...parts] });
      return [
        ...(value.length > 0 ? [ending(), { ...ending(), layout: 'dimacs' }] : []),
        ...combinations([ending('flow')], flows),
        ...flowsWithCuts.flatMap((form) =>
          combinations([ending('flow', 'cut'), ending('cut', 'flow')], [form]),
        ),
        ending('cut'),
        ...combinations([{ ...ending('cut'), cut: 'edges' }], edgeLists),
        ending('steps'),
      ];
    });
  },
};
