/** Detects a search that enters a node once for every route to it. */
import { networkBuilder, range, SINK, SOURCE } from '../../../../../problems/generators/family.js';
import type { Network } from '../../../../../reference/network.js';
import { hitLimit, type Attempt } from '../../../attempt.js';
import { allWith, failsAgain, tryOn } from '../../diagnosis/experiments.js';
import { outcome } from '../../diagnosis/subject.js';
import { seriesOf, type GraphMistake, type GraphSubject } from '../subject.js';

/** 2^40 routes are beyond any machine. */
const MOST_LAYERS = 40;

export function searchRevisitsNodes(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  const fits = ({ verdict }: Attempt) => verdict === 'time-limit' || verdict === 'memory-limit';
  return {
    title: 'A search visits the same node again and again',
    hint: 'A search should enter each node once, however many routes lead to it. At which moment do you mark a node as seen, what can happen before that, and does the mark stay?',
    fits,
    async investigate(probes, failedTests) {
      // Skip this diagnosis if any test failed without hitting a limit, because such a failure matters more.
      if (!failedTests.every(hitLimit)) return undefined;
      const { nodes, edges, value, capacity } = limits;
      // With few nodes to spend, layers of three give more routes than layers of two.
      const width = nodes.max > 60 ? 2 : 3;
      const most = Math.min(
        MOST_LAYERS,
        Math.floor((nodes.max - 2) / width),
        Math.floor((edges.max - 1) / width ** 2),
      );
      const unit = Math.max(1, Math.ceil(capacity.min));
      const layered = (layers: number, linked: boolean) =>
        deadEnds(layers, width, linked, unit, value?.min ? Math.max(unit, Math.ceil(value.min)) : 0);
      const controls = [layered(3, true), layered(most, false)];
      if (!(await allWith(probes, controls, (run) => subject.solutionIsRight(run)))) return undefined;
      const witness = await tryOn(probes, layered(most, true));
      if (!witness || !fits(witness) || !(await failsAgain(probes, witness))) return undefined;
      return {
        witness,
        evidence: [
          `Your program ${outcome(subject, witness)} on only ${witness.testCase.instance.nodeCount} nodes, set in layers so that ${width}^${most} routes lead nowhere.`,
          'It is right at once on the same nodes when only one route leads to each.',
        ],
        series: seriesOf(
          subject,
          'Layers in which every node has an edge to every node of the next, and that lead nowhere.',
          (share) => layered(Math.max(6 / width, Math.round(share * most)), true),
        ),
      };
    },
  };
}

/** Layers that hang from the source. The sink is out of reach, unless the problem demands a `direct` edge to it. */
function deadEnds(layers: number, width: number, linked: boolean, capacity: number, direct: number): Network {
  const net = networkBuilder();
  let previous = range(width).fill(SOURCE);
  for (let layer = 0; layer < layers; layer++) {
    const next = net.nodes(width);
    next.forEach((to, place) => {
      for (const from of linked ? new Set(previous) : [previous[place]!]) net.edge(from, to, capacity);
    });
    previous = next;
  }
  if (direct > 0) net.edge(SOURCE, SINK, direct);
  return net.finish();
}
