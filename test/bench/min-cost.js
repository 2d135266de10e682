// Our cheapest flow of a given value beside the best of LEMON's network simplex and cost scaling.
// A time is CPU time from the list of edges to the flow, and is the best of five runs. Only reading is left out.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { generateNetwork } from '../../dist/problems/generators/families.js';
import { seededRandom } from '../../dist/problems/generators/random-source.js';
import { costOf, provesCheapest } from '../../dist/reference/cost-certificate.js';
import { costScaling } from '../../dist/reference/cost-scaling.js';
import { solve } from '../../dist/reference/solvers.js';
import { inTemporaryFolder, root } from './timing.js';

const RUNS = 5;
const MOST_COST = 1000;
const NETWORKS = {
  random: ['random', { nodes: 5000, edges: 50_000, capacity: 1000 }],
  layers: ['washington-rlg', { rows: 256, columns: 32, capacity: 1000 }],
  frames: ['genrmf', { side: 16, frames: 24, capacity: 1000 }],
  assignment: ['bipartite', { side: 5000, degree: 8 }],
};
const PEERS = ['simplex', 'scaling'];

function ours(network, value) {
  const start = process.cpuUsage();
  const { flows, potentials } = costScaling(network, value);
  const { user, system } = process.cpuUsage(start);
  if (!provesCheapest(network, flows, potentials)) throw new Error('Our flow is not the cheapest.');
  return { cost: costOf(network, flows), cpuMs: (user + system) / 1000 };
}

function compare(name, peers) {
  const random = seededRandom(name);
  const plain = generateNetwork(...NETWORKS[name], 'bench');
  const edges = plain.edges.map(({ from, to, capacity }) => ({
    from,
    to,
    capacity,
    cost: random.between(1, MOST_COST),
  }));
  const { nodeCount, source, sink } = plain;
  const { value } = solve(plain);
  const rows = [[nodeCount, edges.length, source, sink, value], ...edges.map(Object.values)];
  const input = rows.map((row) => `${row.join(' ')}\n`).join('');
  const runs = { ours: [], simplex: [], scaling: [] };
  for (let run = 0; run < RUNS; run++) {
    runs.ours.push(ours({ nodeCount, source, sink, edges }, value));
    for (const peer of PEERS) runs[peer].push(JSON.parse(execFileSync(peers, [peer], { input })));
  }
  const costs = new Set(Object.values(runs).flatMap((each) => each.map(({ cost }) => cost)));
  if (costs.size > 1) throw new Error(`On ${name}, the solvers disagree: ${[...costs].join(', ')}.`);
  const best = (solver) => Math.min(...runs[solver].map(({ cpuMs }) => cpuMs));
  return {
    name,
    nodes: nodeCount,
    edges: edges.length,
    cpuMs: Object.fromEntries(Object.keys(runs).map((solver) => [solver, best(solver)])),
    speedup: Math.min(...PEERS.map(best)) / best('ours'),
  };
}

export async function measure() {
  return inTemporaryFolder((folder) => {
    const peers = join(folder, 'peers');
    const source = join(root, 'test/bench/min-cost-peers.cpp');
    execFileSync('g++', ['-std=c++17', '-O2', '-DNDEBUG', source, '-o', peers], { stdio: 'inherit' });
    const families = Object.keys(NETWORKS).map((name) => compare(name, peers));
    const product = families.reduce((all, { speedup }) => all * speedup, 1);
    return { families, ratios: { minCostSpeedup: product ** (1 / families.length) } };
  });
}
