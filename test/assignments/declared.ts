/** Shapes of course assignments that are one of our tasks: the instructor's files, and a student's program. */
import { JAVA_FLOW, PYTHON_FLOW } from './student-code.js';

const py = (main) => ({ 'main.py': PYTHON_FLOW + main });
const groups = (...generate) => `groups: [{ name: all, weight: 100, generate: [${generate.join(', ')}] }]`;
const FLOW = groups(
  '{ family: trap, shuffle: true }',
  '{ family: zigzag, with: { rungs: 2 }, shuffle: true }',
  '{ family: random, with: { nodes: 6, edges: 12 } }',
);
/** On an undirected network few traps work, so these rows need the bundled traps. */
const BUNDLED_TRAPS = 'extends: maxflow\ngroups: [{ name: cancellation, weight: 100 }]';
const MATCHING = `task: matching\n${groups('{ family: chain, count: 3, shuffle: true }')}\nlimits: { nodes: [1, 12], edges: [1, 40] }`;
const BASEBALL = `task: baseball\n${groups('{ family: tight, with: { teams: 6 }, count: 6 }')}`;
const VALUE = 'answer: { parts: [value] }';
const r = String.raw;

export const DECLARED = {
  'UW-Madison': {
    keys: `input: { cases: count, header: n m, firstNode: 1 }\n${VALUE}\n${FLOW}`,
    student: py(
      'load()\nfor _ in range(*take(1)):\n    n, m = take(2)\n    print(solve(rows(m, 3), 1, n).value)',
    ),
  },
  'POJ 1273': {
    explainedLike: 'PKU',
    keys: `input: { cases: until-end, header: m n, firstNode: 1 }\n${VALUE}\n${FLOW}`,
    student: py('load()\nwhile words:\n    m, n = take(2)\n    print(solve(rows(m, 3), 1, n).value)'),
  },
  'UVa 820': {
    keys: `input: { cases: until-end, end: '0', header: [n, s t m], firstNode: 1, undirected: true }
answer: { parts: [value], pattern: 'Network {case} The bandwidth is {value}.' }\n${BUNDLED_TRAPS}`,
    student: py(r`load(); case = 0
while take(1) != [0]:
    s, t, m = take(3); case += 1
    print(f"Network {case}\nThe bandwidth is {solve(rows(m, 3), s, t, True).value}.\n")`),
  },
  USTC: {
    explainedLike: 'Westminster',
    keys: `input: { header: n m, footer: s t }\n${VALUE}\n${FLOW}`,
    student: py('load(); n, m = take(2)\nprint(solve(rows(m, 3), *take(2)).value)'),
  },
  'A file exercise': {
    explainedLike: 'Westminster',
    keys: `input: { header: n m, footer: s t, file: in.txt }
answer: { parts: [value, flow], layout: until-end, edge: u v flow/capacity, file: out.txt }\n${FLOW}`,
    student: py(`load("in.txt"); n, m = take(2); edges = rows(m, 3); net = solve(edges, *take(2))
with open("out.txt", "w") as out:
    print(net.value, file=out)
    for (u, v, c), arc in zip(edges, net.ids): print(u, v, f"{net.flow(arc)}/{c}", file=out)`),
  },
  'CSES Police Chase': {
    keys: `input: { header: n m, firstNode: 1, undirected: true, edge: u v }\nanswer: { parts: [cut], cut: edges }\n${BUNDLED_TRAPS}`,
    student:
      py(`load(); n, m = take(2); edges = rows(m, 2); side = solve([(u, v, 1) for u, v in edges], 1, n, True).side
cut = [(u, v) for u, v in edges if (u in side) != (v in side)]
print(len(cut))
for edge in cut: print(*edge)`),
  },
  ITU: {
    explainedLike: 'CSES Police Chase',
    keys: `input: { header: [n, names, m], undirected: true, unlimited: -1 }
answer: { parts: [cut], cut: edges, layout: until-end, edge: u v capacity }\n${BUNDLED_TRAPS}`,
    student: py(`load(); [n] = take(1); del words[-n:]; edges = rows(*take(1), 3)
side = solve([(u, v, c if c >= 0 else 10**18) for u, v, c in edges], 0, n - 1, True).side
for u, v, c in edges:
    if (u in side) != (v in side): print(u, v, c)`),
  },
  Westminster: {
    keys: `input: { header: n, file: benchmarks/network.txt }\n${VALUE}\n${FLOW}`,
    files: {
      'adapter.py': r`import re
def read_output(text, output):
    said = re.findall(r"max(?:imum)? flow\D*(\d+)", output, re.I)
    if not said: raise ValueError("No line states the maximum flow.")
    return said[-1]
def write_output(text, answer): return "Maximum flow: " + answer`,
    },
    student:
      py(`load("benchmarks/network.txt"); [n] = take(1); net = solve(rows(len(words) // 3, 3), 0, n - 1)
for nodes, amount in net.paths: print("Found the path", nodes, "with room for", amount)
print("So the max flow is", net.value, "after", len(net.paths), "paths")`),
  },
  Tennessee: {
    keys: `input: { header: n m }\nanswer: { parts: [steps], layout: until-end }\n${FLOW}`,
    files: {
      'adapter.py': r`import re
def read_output(text, output):
    paths = re.findall(r"Path: ([\d >-]+), flow (\d+)", output)
    return "".join(f"{nodes.replace('->', ' ')} {amount}\n" for nodes, amount in paths)
def write_output(text, answer):
    return "".join(f"Path: {' -> '.join(nodes)}, flow {amount}\n" for *nodes, amount in map(str.split, answer.strip().splitlines()))`,
    },
    student: py(`load(); n, m = take(2)
for nodes, amount in solve(rows(m, 3), 0, n - 1).paths: print("Path:", " -> ".join(map(str, nodes)) + ", flow", amount)`),
  },
  Berkeley: {
    explainedLike: 'Princeton',
    needs: 'networkx',
    keys: `answer: { parts: [value, flow], file: answer.txt }\nlimits: { parallelEdges: false }\n${FLOW}`,
    files: {
      'starters/flow.py': 'def edmonds_karp(g, s, t):\n    return 0, g\n',
      'driver/python/main.py': `import networkx, flow
(n, m, s, t), *edges = [list(map(int, line.split())) for line in open(0)]
g = networkx.DiGraph()
g.add_nodes_from(range(n))
g.add_weighted_edges_from(edges, weight="capacity")
value, g = flow.edmonds_karp(g, s, t)
with open("answer.txt", "w") as out: print(value, *(g[u][v].get("flow", 0) for u, v, _ in edges), file=out)`,
    },
    student: {
      'homework.ipynb': JSON.stringify({
        nbformat: 4,
        metadata: {},
        cells: [
          PYTHON_FLOW,
          `def edmonds_karp(g, s, t):
    net = solve(list(g.edges(data="capacity")), s, t)
    for (u, v), arc in zip(g.edges, net.ids): g[u][v]["flow"] = net.flow(arc)
    return net.value, g`,
        ].map((source) => ({ cell_type: 'code', source })),
      }),
    },
  },
  McGill: {
    explainedLike: 'Princeton',
    keys: `answer: { parts: [value], file: answer.txt }\nlimits: { capacity: [1, 9] }\n${FLOW}`,
    files: {
      'starters/FordFulkerson.java':
        'public class FordFulkerson { public static String fordfulkerson(WGraph graph) { return "0"; } }',
      'driver/java/WGraph.java':
        'public class WGraph { public int size, source, sink; public int[][] edges; }',
      'driver/java/Main.java': `public class Main { public static void main(String[] args) throws Exception {
  var in = new java.io.StreamTokenizer(new java.io.InputStreamReader(System.in)); var g = new WGraph();
  g.size = next(in); g.edges = new int[next(in)][]; g.source = next(in); g.sink = next(in);
  for (int i = 0; i < g.edges.length; i++) g.edges[i] = new int[] { next(in), next(in), next(in) };
  try (var out = new java.io.FileWriter("answer.txt")) { out.write(FordFulkerson.fordfulkerson(g)); } }
  static int next(java.io.StreamTokenizer in) throws Exception { in.nextToken(); return (int) in.nval; } }`,
    },
    student: {
      'FordFulkerson.java': `public class FordFulkerson { ${JAVA_FLOW}
  public static String fordfulkerson(WGraph g) {
    long[][] room = new long[g.size][g.size];
    for (int[] edge : g.edges) room[edge[0]][edge[1]] += edge[2];
    return Long.toString(maxFlow(room, g.source, g.sink)); } }`,
    },
  },
  Princeton: {
    keys: `input: { file: teams.txt }\nanswer: { file: answer.txt }\n${BASEBALL}`,
    jar: {
      path: 'driver/java/course.jar',
      name: 'In',
      source: `package course; public class In { public static String[] words(String file) throws Exception {
  try (var in = new java.io.FileInputStream(file)) { return new String(in.readAllBytes()).trim().replace('\\n', ' ').split(" "); } } }`,
    },
    files: {
      'starters/BaseballElimination.java': `public class BaseballElimination { public BaseballElimination(String file) throws Exception {}
  public java.util.List<String> certificateOfElimination(String team) { return null; } }`,
      'driver/java/Main.java': `public class Main { public static void main(String[] args) throws Exception {
  var words = course.In.words("teams.txt"); var division = new BaseballElimination("teams.txt");
  try (var out = new java.io.PrintWriter("answer.txt")) {
    for (int at = 1; at < words.length; at += Integer.parseInt(words[0]) + 4) {
      var proof = division.certificateOfElimination(words[at]);
      out.println(String.join(" ", words[at], proof == null ? "0" : String.join(" ", Integer.toString(proof.size()), String.join(" ", proof))));
    } } } }`,
    },
    student: {
      'BaseballElimination.java': `public class BaseballElimination { ${JAVA_FLOW}
  String[] words; int n;
  public BaseballElimination(String file) throws Exception { words = course.In.words(file); n = Integer.parseInt(words[0]); }
  String name(int team) { return words[1 + team * (n + 4)]; }
  int cell(int team, int column) { return Integer.parseInt(words[1 + team * (n + 4) + column]); }
  public java.util.List<String> certificateOfElimination(String team) {
    int me = 0, s = n * n + n, t = s + 1; long games = 0; long[][] room = new long[t + 1][t + 1];
    while (!name(me).equals(team)) me++;
    for (int a = 0; a < n; a++) {
      if ((room[a][t] = cell(me, 1) + cell(me, 3) - cell(a, 1)) < 0) return java.util.List.of(name(a));
      for (int b = 0; b < a; b++) if (a != me && b != me) {
        int pair = n + a * n + b; games += room[s][pair] = cell(a, 4 + b); room[pair][a] = room[pair][b] = 999; } }
    if (maxFlow(room, s, t) == games) return null;
    var proof = new java.util.ArrayList<String>();
    for (int a = 0; a < n; a++) if (seen[a]) proof.add(name(a));
    return proof; } }`,
    },
  },
  'Coursera Airline Crews': {
    keys: `input: { layout: matrix, header: l r, firstNode: 1 }\nanswer: { parts: [matching], layout: partners }\n${MATCHING}`,
    student: py(`load(); n, m = take(2)
crew = dict(match([(a, b + 1) for a, row in enumerate(rows(n, m)) for b in range(m) if row[b]]))
print(*(crew.get(a, -1) for a in range(n)))`),
  },
  PKU: {
    keys: `input: { cases: until-end, layout: lists, header: l r, firstNode: 1 }\n${VALUE}\n${MATCHING}`,
    student: py(
      'load()\nwhile words: print(len(match([(a, b) for a in range(take(2)[0]) for b in take(*take(1))])))',
    ),
  },
  KTH: {
    explainedLike: 'Pilot pairs',
    keys: `input: { header: [l r, m], firstNode: 1, oneNumbering: true }\nanswer: { parts: [value, matching], layout: kth }\n${MATCHING}`,
    student: py(
      'load(); print(*take(2)); pairs = match(rows(*take(1), 2)); print(len(pairs))\nfor pair in pairs: print(*pair)',
    ),
  },
  'Pilot pairs': {
    keys: `input: { firstNode: 1, oneNumbering: true }\nanswer: { parts: [value, matching] }\n${MATCHING}`,
    files: {
      'adapter.py': r`def write_input(text):
    left, right, _, *ends = map(int, text.split())
    return f"{left} {left + right}\n" + "".join(f"{a} {b}\n" for a, b in zip(ends[::2], ends[1::2])) + "-1 -1\n"
def read_output(text, output): return "0" if output.strip() == "No Solution!" else output
def write_output(text, answer): return "No Solution!" if answer.split() == ["0"] else answer`,
    },
    student:
      py(`load(); take(2); pairs = match(rows(len(words) // 2 - 1, 2)); print(len(pairs) or "No Solution!")
for pair in pairs: print(*pair)`),
  },
  "BUET's baseball": {
    keys: BASEBALL,
    files: {
      'adapter.py': r`import re
def read_output(text, output):
    teams, *words = text.split()
    out = dict(re.findall(r"(\S+) is eliminated\.\n.*\n(.*) have won", output))
    proofs = {name: re.split(r", | and ", out[name]) if name in out else [] for name in words[:: int(teams) + 4]}
    return "".join(f"{name} {len(proof)} {' '.join(proof)}\n" for name, proof in proofs.items())
def write_output(text, answer):
    lines = [(name, ", ".join(proof)) for name, _, *proof in map(str.split, answer.splitlines()) if proof]
    return "".join(f"{name} is eliminated.\nIt cannot win enough games.\n{proof} have won too many.\n\n" for name, proof in lines)`,
    },
    student: py(r`load(); [n] = take(1); table = [[words.pop(), *take(n + 3)] for _ in range(n)]
for row, proof in zip(table, proofs(table)):
    if proof: print(f"{row[0]} is eliminated.\nThey can win at most {row[1] + row[3]} games.\n{' and '.join(proof)} have won more.\n")`),
  },
  INSA: {
    keys: `input: { args: '{input} {s} {t} {output}' }\nanswer: { parts: [flow] }\nlimits: { edges: [1, 50] }\n${FLOW}`,
    files: {
      'adapter.py': r`def write_input(text):
    (n, *_), *edges = map(str.split, text.splitlines())
    return "".join([f"n {node}\n" for node in range(int(n))] + [f"e {u} {v} {c}\n" for u, v, c in edges])
def read_output(text, output):
    return "\n".join(line.split()[-1].split("/")[0] for line in output.splitlines() if line.startswith("e "))
def write_output(text, answer):
    flows = iter(answer.split())
    return "\n".join(" ".join(words[:3] + [f"{next(flows)}/{c}" for c in words[3:]]) for words in map(str.split, text.splitlines()))`,
    },
    student: py(`edges = [list(map(int, line.split()[1:])) for line in open(sys.argv[1]) if line[0] == "e"]
net = solve(edges, int(sys.argv[2]), int(sys.argv[3]))
with open(sys.argv[4], "w") as out:
    for (u, v, c), arc in zip(edges, net.ids): print("e", u, v, f"{net.flow(arc)}/{c}", file=out)`),
  },
};
