/** Writes the statements and the surrounding program of a generated starter in Java. */
import type { ValueType } from '../tasks/format.js';
import { block, bracedCalls, BRACES, type Syntax } from './syntax.js';

const TYPES = { index: 'int', amount: 'long', real: 'double', word: 'String' };
const BOXES = { index: 'Integer', amount: 'Long', real: 'Double', word: 'String' };
const SUFFIXES = { index: '', amount: 'L', real: '.0', word: '' };

function listOf(type: ValueType, depth: number): string {
  return depth === 0 ? BOXES[type] : `List<${listOf(type, depth - 1)}>`;
}

export const javaSyntax: Syntax = {
  ...BRACES,
  language: 'java',
  fileName: 'Main.java',
  debugging: 'System.err',
  read: {
    index: 'Integer.parseInt(word())',
    amount: 'Long.parseLong(word())',
    real: 'Double.parseDouble(word())',
    word: 'word()',
  },
  name: (name) => name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase()),
  literal: (text, type) => text + SUFFIXES[type],
  declare: (name, type, depth, value = 'new ArrayList<>()') =>
    `${depth === 0 ? TYPES[type] : listOf(type, depth)} ${name} = ${value};`,
  filled(_type, [rows, columns], value) {
    if (rows === undefined) return value;
    if (rows === '0') return undefined;
    return columns === undefined
      ? `listOf(${rows}, () -> ${value})`
      : `listOf(${rows}, () -> listOf(${columns}, () -> ${value}))`;
  },
  append: (list, item) => `${list}.add(${item});`,
  item: (list, index) => `${list}.get(${index})`,
  print: (pieces) => `out.println(${pieces.join(' + ')});`,

  program(body, frame) {
    const { asFile, inputFile, answerFile, sequence, separators = '', unlimited } = frame;
    const path = inputFile ? JSON.stringify(inputFile) : asFile && 'args[args.length - 1]';
    const real = body.some((line) => line.includes('Double'));
    const uses = (name: string) => body.some((line) => line.includes(`${name}(`));
    const method = (heading: string, lines: readonly string[]) => ['', ...block(heading, lines)];
    return [
      ...['io.*', 'util.*', 'util.function.Supplier'].map((name) => `import java.${name};`),
      '',
      ...block('public class Main', [
        'static final Deque<String> tokens = new ArrayDeque<>();',
        'static PrintWriter out;',
        ...(unlimited ? ['static final long UNLIMITED = 1_000_000_000_000_000L;'] : []),
        ...method('static String word()', ['return tokens.remove();']),
        ...(unlimited
          ? method(`static ${real ? 'double' : 'long'} capacityToken()`, [
              'String text = word();',
              `return text.equals(${JSON.stringify(unlimited)}) ? UNLIMITED : ${real ? 'Double.parseDouble' : 'Long.parseLong'}(text);`,
            ])
          : []),
        ...(uses('listOf')
          ? method('static <Item> List<Item> listOf(int size, Supplier<Item> item)', [
              'List<Item> list = new ArrayList<>();',
              'while (list.size() < size) list.add(item.get());',
              'return list;',
            ])
          : []),
        ...(uses('joined')
          ? method('static String joined(List<?> items)', [
              'StringJoiner text = new StringJoiner(" ");',
              'for (Object item : items) text.add(String.valueOf(item));',
              'return text.toString();',
            ])
          : []),
        ...method(sequence ? 'static void solve(int caseNumber)' : 'static void solve()', body),
        ...method('public static void main(String[] args) throws IOException', [
          `BufferedReader in = new BufferedReader(${path ? `new FileReader(${path})` : 'new InputStreamReader(System.in)'});`,
          ...block('for (String line; (line = in.readLine()) != null;)', [
            `StringTokenizer words = new StringTokenizer(line, ${JSON.stringify(` \t${separators}`)});`,
            'while (words.hasMoreTokens()) tokens.add(words.nextToken());',
          ]),
          `out = new PrintWriter(${answerFile ? JSON.stringify(answerFile) : 'System.out'});`,
          ...bracedCalls(frame, javaSyntax.read.index),
          'out.close();',
        ]),
      ]),
    ];
  },
};
