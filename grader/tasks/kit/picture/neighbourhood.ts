/** Chooses what to draw: all of a small network, or the surroundings of the witness. O(n + m). */
import type { Network } from '../../../../reference/network.js';

export interface NetworkPart {
  readonly nodes: readonly number[];
  readonly edges: readonly number[];
  /** The nodes that also have edges outside this part. */
  readonly cropped: ReadonlySet<number>;
}

/** A graph up to this size is drawn whole. A larger picture is slow to lay out, and too tangled to read. */
export const LARGEST_SCENE = { nodes: 20, edges: 30 };
const NEIGHBOURHOOD = { nodes: 12, edges: 14 };

export interface Drawable extends Pick<Network, 'nodeCount'>, Partial<Pick<Network, 'source' | 'sink'>> {
  readonly edges: readonly { readonly from: number; readonly to: number }[];
}

/** Where the fault is, and which edges are worth drawing around it. */
export interface Focus {
  readonly edges: readonly number[];
  readonly node?: number;
  isUsed(edge: number): boolean;
}

export function wholeOf({ nodeCount, edges }: Drawable): NetworkPart {
  return { nodes: [...Array(nodeCount).keys()], edges: [...edges.keys()], cropped: new Set() };
}

export function choosePart(network: Drawable, focus: Focus): NetworkPart {
  const all = network.edges;
  if (network.nodeCount <= LARGEST_SCENE.nodes && all.length <= LARGEST_SCENE.edges) return wholeOf(network);

  const nodes = new Set<number>();
  const edges = new Set<number>();
  const take = (edge: number) => {
    const { from, to } = all[edge]!;
    const added = Number(!nodes.has(from)) + Number(!nodes.has(to));
    if (edges.has(edge) || edges.size >= NEIGHBOURHOOD.edges || nodes.size + added > NEIGHBOURHOOD.nodes)
      return false;
    edges.add(edge);
    nodes.add(from).add(to);
    return true;
  };
  /** Takes up to `each` more edges into every centre, and as many out of it. */
  const surround = (centres: readonly number[], each: number, wanted: (edge: number) => boolean) => {
    const inward = new Uint8Array(network.nodeCount);
    const outward = new Uint8Array(network.nodeCount);
    for (const node of centres) inward[node] = outward[node] = each;
    for (let edge = 0; edge < all.length && edges.size < NEIGHBOURHOOD.edges; edge++) {
      const { from, to } = all[edge]!;
      if (!(outward[from] || inward[to]) || !wanted(edge) || !take(edge)) continue;
      if (outward[from]) outward[from]--;
      else inward[to]!--;
    }
  };
  const carries = (edge: number) => focus.isUsed(edge);

  focus.edges.forEach(take);
  // At a node where flow is not conserved, the edges that carry flow come before any others.
  const faulty = focus.node === undefined ? [] : [focus.node];
  for (const node of faulty) nodes.add(node);
  surround(faulty, 4, carries);
  surround(faulty, NEIGHBOURHOOD.edges, carries);
  if (nodes.size === 0) nodes.add(network.source ?? 0).add(network.sink ?? network.nodeCount - 1);
  const core = [...nodes];
  surround(core, 1, carries);
  if (edges.size < 3) surround(core, 1, () => true);

  const drawn = new Uint8Array(network.nodeCount);
  for (const node of nodes) drawn[node] = 1;
  const cropped = new Set<number>();
  all.forEach(({ from, to }, edge) => {
    if (drawn[from] && !edges.has(edge)) cropped.add(from);
    if (drawn[to] && !edges.has(edge)) cropped.add(to);
  });
  const rising = (a: number, b: number) => a - b;
  return { nodes: [...nodes].sort(rising), edges: [...edges].sort(rising), cropped };
}

const PATH_STEPS = 7;

/** Returns the edges of a long path around its first backward step, which is the step that programs miss. */
export function tellingEdges(
  path: readonly { readonly edge: number; readonly backward: boolean }[],
): number[] {
  const centre = path.findIndex(({ backward }) => backward);
  const start = Math.max(0, Math.min(centre - Math.floor(PATH_STEPS / 2), path.length - PATH_STEPS));
  return path.slice(start, start + PATH_STEPS).map(({ edge }) => edge);
}
