/** Generates starter code in C++, Java and Python that reads and prints a problem's own format. */
import type { Delivery } from '../run/executable.js';
import type { Formats, ValueType } from '../tasks/format.js';
import { cppSyntax } from './cpp.js';
import { javaSyntax } from './java.js';
import { outlineOf, type Instruction, type FieldToRead } from './outline.js';
import { pythonSyntax } from './python.js';
import type { Frame, Syntax } from './syntax.js';

export interface Starter {
  readonly language: string;
  readonly fileName: string;
  readonly text: string;
}

export function writeStarters(formats: Formats, delivery: Delivery, sequence: Frame['sequence']): Starter[] {
  const outline = outlineOf(formats);
  const fieldsRead = outline.reading.flatMap((step) =>
    'read' in step ? step.read : 'rows' in step ? step.rows : [],
  );
  const unlimited = fieldsRead.find((field) => field.unlimited)?.unlimited;
  return [cppSyntax, javaSyntax, pythonSyntax].map((syntax) => {
    const write = stepWriter(syntax);
    const advice = delivery.answerFile
      ? 'The answer.'
      : `Print nothing else here. For debugging, use ${syntax.debugging}.`;
    const body = [
      ...outline.reading.flatMap(write),
      '',
      `${syntax.comment} Your code goes here. It must fill in these:`,
      ...outline.results.flatMap(write),
      '',
      `${syntax.comment} ${advice}`,
      ...outline.printing.flatMap(write),
    ];
    const lines = syntax.program(body, { ...delivery, sequence, separators: outline.separators, unlimited });
    return { language: syntax.language, fileName: syntax.fileName, text: `${lines.join('\n')}\n` };
  });
}

/** Returns a function that writes one step as lines of code. It remembers how many lists deep each variable is. */
function stepWriter(syntax: Syntax): (step: Instruction) => string[] {
  const depths = new Map([['case_number', 0]]);
  const expression = (text: string) =>
    text.replace(/(#?)([a-z]\w*)/g, (_, hash: string, name: string) =>
      hash ? syntax.length(syntax.name(name)) : syntax.name(name),
    );
  const declare = (name: string, type: ValueType, depth: number, value?: string) => {
    depths.set(name, depth);
    return syntax.declare(syntax.name(name), type, depth, value);
  };
  const token = ({ type, unlimited }: FieldToRead) => (unlimited ? syntax.capacity : syntax.read[type]);
  const items = (field: FieldToRead, list: string) =>
    syntax.repeat('j', field.count === 'first' ? syntax.read.index : expression(field.count!), [
      syntax.append(list, token(field)),
    ]);
  const skip = syntax.statement(syntax.read.word);

  return (step) => {
    if ('read' in step) {
      return step.read.flatMap((field) => {
        if (!field.name) return skip;
        if (!field.count) return declare(field.name, field.type, 0, token(field));
        return [declare(field.name, field.type, 1), ...items(field, syntax.name(field.name))];
      });
    }
    if ('rows' in step) {
      const lists = step.rows
        .filter(({ name }) => name)
        .map(({ name, type, count }) => declare(name, type, count ? 2 : 1));
      const row = step.rows.flatMap((field) => {
        if (!field.name) return skip;
        if (!field.count) return syntax.append(syntax.name(field.name), token(field));
        return [
          syntax.declare('row', field.type, 1),
          ...items(field, 'row'),
          syntax.append(syntax.name(field.name), 'row'),
        ];
      });
      const { times } = step;
      return [
        ...lists,
        ...(typeof times === 'string'
          ? syntax.repeat('i', expression(times), row)
          : syntax.whileLeft(times.until, row)),
      ];
    }
    if ('set' in step) {
      const { set, type, sizes = [], about } = step;
      const value = syntax.filled(
        type,
        sizes.map(expression),
        /^[a-z#]/.test(step.value)
          ? expression(step.value)
          : (syntax.literal?.(step.value, type) ?? step.value),
      );
      return [declare(set, type, sizes.length, value) + (about ? `  ${syntax.comment} ${about}` : '')];
    }
    const pieces = step.print.split(/\{([#*]?\w+)\}/).flatMap((piece, index) => {
      if (index % 2 === 0) return piece ? [JSON.stringify(piece)] : [];
      const name = piece.replace(/^[#*]/, '').replace(/^case$/, 'case_number');
      const value = step.each && depths.get(name) ? syntax.item(syntax.name(name), 'i') : syntax.name(name);
      if (piece.startsWith('#')) return [syntax.length(value)];
      return [piece.startsWith('*') ? `joined(${value})` : value];
    });
    const line = syntax.print(pieces);
    return step.each ? syntax.repeat('i', syntax.length(syntax.name(step.each)), [line]) : [line];
  };
}
