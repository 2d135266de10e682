/** Writes the statements and the surrounding program of a generated starter in C++. */
import type { ValueType } from '../tasks/format.js';
import { block, bracedCalls, BRACES, type Syntax } from './syntax.js';

const TYPES = { index: 'int', amount: 'long long', real: 'double', word: 'string' };
const HEADERS = ['algorithm', 'deque', 'fstream', 'iostream', 'sstream', 'string', 'vector'];

function typeOf(type: ValueType, depth: number): string {
  return depth === 0 ? TYPES[type] : `vector<${typeOf(type, depth - 1)}>`;
}

export const cppSyntax: Syntax = {
  ...BRACES,
  language: 'cpp',
  fileName: 'main.cpp',
  debugging: 'cerr',
  read: { index: 'stoi(word())', amount: 'stoll(word())', real: 'stod(word())', word: 'word()' },
  name: (name) => name,
  declare(name, type, depth, value) {
    if (value === undefined) return `${typeOf(type, depth)} ${name};`;
    // A list's value is a constructor call, "vector<int>(n, 0)", which becomes "vector<int> name(n, 0)".
    return depth > 0 ? `${value.replace('(', ` ${name}(`)};` : `${TYPES[type]} ${name} = ${value};`;
  },
  filled(type, [size, ...inner], value) {
    if (size === undefined) return value;
    return size === '0'
      ? undefined
      : `${typeOf(type, inner.length + 1)}(${[size, cppSyntax.filled(type, inner, value)].filter(Boolean).join(', ')})`;
  },
  append: (list, item) => `${list}.push_back(${item});`,
  length: (list) => `(int) ${list}.size()`,
  item: (list, index) => `${list}[${index}]`,
  print: (pieces) => `out << ${[...pieces, '"\\n"'].join(' << ')};`,

  program(body, frame) {
    const { asFile, inputFile, answerFile, sequence, separators, unlimited } = frame;
    const path = inputFile ? JSON.stringify(inputFile) : asFile && 'argv[argc - 1]';
    const real = body.some((line) => line.includes('double'));
    return [
      ...HEADERS.map((header) => `#include <${header}>`),
      'using namespace std;',
      '',
      'deque<string> tokens;',
      answerFile ? `ofstream out(${JSON.stringify(answerFile)});` : 'ostream &out = cout;',
      ...(unlimited ? ['const long long UNLIMITED = 1000000000000000;'] : []),
      '',
      ...block('string word()', ['string first = tokens.front();', 'tokens.pop_front();', 'return first;']),
      '',
      ...(unlimited
        ? [
            ...block(`${real ? 'double' : 'long long'} capacityToken()`, [
              'string text = word();',
              `return text == ${JSON.stringify(unlimited)} ? UNLIMITED : ${real ? 'stod' : 'stoll'}(text);`,
            ]),
            '',
          ]
        : []),
      ...(body.some((line) => line.includes('joined('))
        ? [
            ...block('template <class Item> string joined(const vector<Item> &items)', [
              'ostringstream text;',
              'text.precision(16);',
              'for (size_t i = 0; i < items.size(); i++) text << (i ? " " : "") << items[i];',
              'return text.str();',
            ]),
            '',
          ]
        : []),
      ...block(sequence ? 'void solve(int case_number)' : 'void solve()', body),
      '',
      ...block(asFile && !inputFile ? 'int main(int argc, char **argv)' : 'int main()', [
        'ios::sync_with_stdio(false);',
        'out.precision(16);',
        path ? `ifstream in(${path});` : 'istream &in = cin;',
        ...(separators
          ? block('for (string line; getline(in, line);)', [
              `for (char mark : string(${JSON.stringify(separators)})) replace(line.begin(), line.end(), mark, ' ');`,
              'istringstream words(line);',
              'for (string token; words >> token;) tokens.push_back(token);',
            ])
          : ['for (string token; in >> token;) tokens.push_back(token);']),
        ...bracedCalls(frame, cppSyntax.read.index),
      ]),
    ];
  },
};
