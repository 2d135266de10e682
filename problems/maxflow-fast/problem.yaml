formatVersion: 1
title: Maximum flow in large networks
extends: maxflow

limits:
  nodes: [2, 100000]
  edges: [0, 400000]
  cpuSeconds: 2

# The lesson is the algorithm, so a good Dinic should pass in Python too.
languages:
  python: { timeFactor: 10 }

groups:
  - { name: samples, weight: 2 }
  - { name: basics, weight: 4 }
  - { name: cancellation, weight: 8 }
  - { name: awkward-edges, weight: 5 }
  - { name: cuts, weight: 4 }
  - { name: large-numbers, weight: 4 }
  - { name: size, weight: 3, about: 'Up to 500 nodes and 5000 edges, with only a few paths to find' }
  - { name: efficiency, weight: 10 }

  - name: deep
    about: Large networks with long paths
    weight: 15
    fresh:
      - name: fresh
        about: One path through a good many nodes.
        family: path
        with: { nodes: 60, narrowest: 0, capacity: 200 }
        shuffle: true
    generate:
      - name: ak
        about: Every phase of Dinic finds one path, and push-relabel moves one unit at a time.
        family: ak
        with: { k: 400 }
        shuffle: true
      - name: deep-dead-ends
        about: Once one edge is full, a search that forgets its dead ends never returns.
        family: anti-dinic
        with: { layers: 10000 }
        shuffle: true
      - name: longest-path
        about: A single path through 100,000 nodes.
        family: path
        with: { nodes: 100000, capacity: 1000000000 }
        shuffle: true

  - name: wide
    about: Large networks that need tens of thousands of paths
    weight: 45
    fresh:
      - name: fresh
        about: Separate paths with large capacities of their own.
        family: layered
        with: { layers: 1, width: 2, degree: 1, capacity: 1000000 }
        shuffle: true
    generate:
      - name: frames
        about: Grids joined by narrow random edges.
        family: genrmf
        with: { side: 16, frames: 6, capacity: 10000 }
      - name: levels
        about: Wide levels with random edges between them.
        family: washington-rlg
        with: { rows: 4000, columns: 5, capacity: 1000000 }
      - name: many-traps
        about: Flow must be cancelled in thousands of places.
        family: trap
        with: { copies: 4000, unit: 83333333 }
        shuffle: true
      - name: parallel-edges-by-the-thousand
        about: Three nodes and the most edges. A search that starts from a node's first edge each time never ends.
        family: bundles
        with: { steps: 2, width: 200000, capacity: 1 }
      - name: matching
        about: A matching on the most nodes.
        family: bipartite
        with: { side: 49999, degree: 2 }
      - name: most-edges
        about: The most edges, with capacities up to the largest.
        family: layered
        with: { layers: 2, width: 25000, degree: 14, capacity: 1000000000 }
