/** Writes the statements and the surrounding program of a generated starter in Python. */
import { indented, type Syntax } from './syntax.js';

export const pythonSyntax: Syntax = {
  language: 'python',
  fileName: 'main.py',
  comment: '#',
  debugging: 'print(..., file=sys.stderr)',
  read: { index: 'int(word())', amount: 'int(word())', real: 'float(word())', word: 'word()' },
  capacity: 'capacity_token()',
  name: (name) => name,
  declare: (name, _type, _depth, value = '[]') => `${name} = ${value}`,
  filled(_type, [rows, columns], value) {
    function list(size: string): string {
      if (size === '0') return '[]';
      if (size === '1') return `[${value}]`;
      return `[${value}] * ${/[+-]/.test(size) ? `(${size})` : size}`;
    }
    if (rows === undefined) return value;
    return columns === undefined ? list(rows) : `[${list(columns)} for _ in range(${rows})]`;
  },
  statement: (expression) => expression,
  append: (list, item) => `${list}.append(${item})`,
  length: (list) => `len(${list})`,
  item: (list, index) => `${list}[${index}]`,
  repeat: (counter, times, body) => [`for ${counter} in range(${times}):`, ...indented(body)],
  whileLeft: (tokens, body) => [`while len(tokens) > ${tokens}:`, ...indented(body)],
  print(pieces) {
    // Where the pieces are values with single spaces between them, print's own separator will do.
    const spaced =
      pieces.every((piece, index) => (index % 2 === 1) === (piece === '" "')) && pieces.length % 2 === 1;
    const printed = spaced ? pieces.filter((piece) => piece !== '" "') : [...pieces, 'sep=""'];
    return `print(${[...printed, 'file=out'].join(', ')})`;
  },

  program(body, { asFile, inputFile, answerFile, sequence, separators = '', unlimited }) {
    const path = inputFile ? JSON.stringify(inputFile) : asFile && 'sys.argv[-1]';
    const source = path ? `open(${path})` : 'sys.stdin';
    const text = `${source}.read()${[...separators].map((mark) => `.replace(${JSON.stringify(mark)}, " ")`).join('')}`;
    const define = (heading: string, lines: readonly string[]) => [
      '',
      '',
      `def ${heading}:`,
      ...indented(lines),
    ];
    const calls = !sequence
      ? ['solve()']
      : sequence.counted
        ? ['for number in range(1, int(word()) + 1):', '    solve(number)']
        : ['number = 0', ...pythonSyntax.whileLeft(sequence.end.length, ['number += 1', 'solve(number)'])];
    return [
      'import sys',
      'from collections import deque',
      '',
      `tokens = deque(${text}.split())`,
      `out = ${answerFile ? `open(${JSON.stringify(answerFile)}, "w")` : 'sys.stdout'}`,
      ...(unlimited ? ['UNLIMITED = 10**15'] : []),
      ...define('word()', ['return tokens.popleft()']),
      ...(unlimited
        ? define('capacity_token()', [
            'text = word()',
            `return UNLIMITED if text == ${JSON.stringify(unlimited)} else float(text) if "." in text else int(text)`,
          ])
        : []),
      ...(body.some((line) => line.includes('joined('))
        ? define('joined(items)', ['return " ".join(map(str, items))'])
        : []),
      ...define(sequence ? 'solve(case_number)' : 'solve()', body),
      '',
      '',
      ...calls,
      'out.flush()',
    ];
  },
};
