/**
 * The title and the hint for each known mistake (slip) in work by hand. The class page groups students by these titles.
 */

export const SLIPS = {
  'not-a-path': {
    title: 'A path does not lead from the source to the sink',
    hint: 'An augmenting path starts at the source, ends at the sink, and visits no node twice.',
  },
  miswritten: {
    title: 'A path is miswritten',
    hint: 'Check each path that you write down against the one that you took, node by node.',
  },
  'no-room': {
    title: 'A path uses an arc that has no room',
    hint: 'A step goes along an edge that is not full, or against one that carries flow. Update the flows after each path.',
  },
  'wrong-bottleneck': {
    title: 'A bottleneck is wrong',
    hint: 'Along an edge, the room is its capacity less its flow. Against it, the room is its flow. The bottleneck is the least of these.',
  },
  'no-bottleneck': {
    title: 'A bottleneck is left out',
    hint: 'After each path, write how much you send along it: the least room on any of its arcs.',
  },
  'breaks-rule': {
    title: 'A path breaks the rule',
    hint: 'Look at all the paths of the residual network before you choose one, backward steps included.',
  },
  'missed-backward-step': {
    title: 'A path with a backward step was missed',
    hint: 'When no forward path is left, try going against an edge that carries flow.',
  },
  'stopped-early': {
    title: 'A path was missed',
    hint: 'Stop only when the residual network has no path from the source to the sink.',
  },
  'ignored-start': {
    title: 'The starting flow is ignored',
    hint: 'A label such as 3/5 says that the edge already carries 3. That flow uses up room, gives room backwards, and is part of the value.',
  },
  'backward-room': {
    title: 'The room against an edge is wrong',
    hint: 'Each edge that carries flow gives an arc in the other direction, with that flow as its room.',
  },
  'forward-room': {
    title: 'The room along an edge is wrong',
    hint: 'The room along an edge is its capacity less its flow. Count the starting flow, and every path that used the edge either way.',
  },
  'flows-for-rooms': {
    title: 'Flows are written in place of residual capacities',
    hint: 'A residual network shows what can still be sent: along an edge, its capacity less its flow, and against it, its flow.',
  },
  'no-backward-arcs': {
    title: 'The residual network has no backward arcs',
    hint: 'Each edge that carries flow gives an arc in the other direction, with that flow as its room.',
  },
  transposed: {
    title: 'The residual network is written the wrong way round',
    hint: 'An entry is the room from the node of its row to the node of its column.',
  },
  'wrong-flow': {
    title: 'The flow on an edge is wrong',
    hint: 'A path adds its bottleneck to each edge that it goes along, and takes it from each edge that it goes against.',
  },
  'wrong-total': {
    title: 'The value is wrong',
    hint: 'The value is all that leaves the source: the starting flow, and every bottleneck.',
  },
  'wrong-cut': {
    title: 'The cut is not minimum',
    hint: 'The source side is every node that the source still reaches in the final residual network, backward arcs included.',
  },
  'sink-side': {
    title: "The sink's side of the cut is given",
    hint: 'The source side holds the source itself, and every node that it still reaches in the final residual network.',
  },
  'sides-differ': {
    title: 'The two sides of the cut do not fit together',
    hint: 'A cut puts every node on exactly one of its two sides.',
  },
  'left-out': {
    title: 'A part is left out',
    hint: 'The statement lists each part that is asked for, and what it is worth.',
  },
} as const;

export type SlipKind = keyof typeof SLIPS;
