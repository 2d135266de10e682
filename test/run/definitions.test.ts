import { expect, test } from 'vitest';
import { namesDefinedIn, tripwireOf } from '../../grader/run/languages/definitions.js';

test.each([
  [
    'cpp',
    `// int old() {}
     int declared(int);
     namespace net { struct Graph { int size() const { if (x) { return 1; } } }; }
     template <class T> T *net::Graph::flow(T a = {}) { auto inner = [](int) { return 0; }; }
     int &at(struct Edge *edge) { }`,
    'net Graph size flow at',
  ],
  [
    'java',
    '@Tag(name = "x") class Flow { Flow() {} @Override int run(int[] a) throws E { } record Edge(int to) {} }',
    'Flow Flow run Edge',
  ],
  [
    'go',
    '// Old Mac line ends\rpackage main\rtype Graph struct{}\nfunc (g *Graph) Flow() (int, error) { }',
    'Graph Flow',
  ],
  [
    'rust',
    "pub struct Graph { n: usize }\nimpl Graph { pub fn flow<'a>(&'a self) -> i64 { 0 } }",
    'Graph flow',
  ],
  [
    'javascript',
    'function a() {}\nconst b = (x) => x;\nexports.c = function () {};\nmodule.exports = { d() {}, e: () => {} };',
    'a b c d e',
  ],
  [
    'typescript',
    'interface Edge { to: number }\nexport function flow(e: { to: number }): void {}',
    'Edge flow',
  ],
  [undefined, 'fun flow(n: Int) = 0', 'flow'],
])('the names that are defined in %s', async (grammar, text, names) => {
  expect(await namesDefinedIn({ path: '', text }, { grammar })).toEqual(names.split(' '));
});

test('a tripwire goes into every function, or into none', async () => {
  const wire = (text) => tripwireOf('javascript', 'stop();')({ path: '', text });
  expect(await wire('/* é😀 */ function a({ b }) { } class C { d() {} }')).toBe(
    '/* é😀 */ function a({ b }) {stop(); } class C { d() {stop();} }',
  );
  expect(await wire('function a() {}\nconst b = () => 0;')).toBeUndefined();
});
