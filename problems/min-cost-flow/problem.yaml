formatVersion: 1
title: Minimum-cost flow
task: min-cost-flow

# In "with", 0 asks for the most that the limits allow.
# Only a group's `fresh` test follows the seed. It is a smaller one of a kind that the group has already.
groups:
  - { name: samples, about: The examples in the statement, weight: 5, samples: true }
  - name: basics
    about: Cheap paths before short ones, parallel and opposite edges
    weight: 25
    fresh:
      - { family: routes, name: fresh, with: { nodes: 6 }, shuffle: true }
    generate:
      - { family: random, with: { nodes: 3, edges: 10 }, count: 3, shuffle: true }
      - { family: line, with: { nodes: 7 }, count: 2 }
      - { family: routes, with: { nodes: 40 }, shuffle: true }
      - { family: extreme, name: marker, with: { kind: 3 } }
  - name: refunds
    about: Flow must be taken back, and its cost refunded
    weight: 40
    fresh:
      - { family: trap, name: fresh, with: { kind: 1, nodes: 5 }, shuffle: true }
    generate:
      - { family: trap, name: zigzag, with: { kind: 0, nodes: 4 }, shuffle: true }
      - { family: trap, name: rival-route, with: { kind: 1, nodes: 11 }, count: 2, shuffle: true }
      - { family: trap, name: settled-early, with: { kind: 2, nodes: 14 }, count: 2, shuffle: true }
      - { family: transport, with: { nodes: 16, degree: 4, cost: 30 }, count: 4, shuffle: true }
      - { family: crossed, with: { nodes: 50 }, count: 2, shuffle: true }
  - name: large-numbers
    about: Costs that pass 32 bits
    weight: 10
    fresh:
      - { family: routes, name: fresh, with: { nodes: 8, capacity: 0, cost: 0 }, shuffle: true }
    generate:
      - {
          family: random,
          name: dear,
          with: { nodes: 8, edges: 40, capacity: 0, cost: 0 },
          count: 2,
          shuffle: true,
        }
      - { family: routes, name: dear-routes, with: { nodes: 40, capacity: 0, cost: 0 }, shuffle: true }
      - { family: extreme, name: dearest-path, with: { kind: 0, nodes: 0, edges: 0 }, shuffle: true }
      - { family: extreme, name: cheapest-path, with: { kind: 1, nodes: 0, edges: 0 }, shuffle: true }
      - { family: extreme, name: largest-total, with: { kind: 2, nodes: 50, edges: 300 }, shuffle: true }
      - { family: extreme, name: most-paths, with: { kind: 2, nodes: 2, edges: 300 }, shuffle: true }
  - name: size
    about: The most nodes and edges
    weight: 20
    fresh:
      - { family: routes, name: fresh, with: { nodes: 12 }, shuffle: true }
    generate:
      - {
          family: random,
          name: full,
          with: { nodes: 0, edges: 0, capacity: 20, cost: 100 },
          count: 2,
          shuffle: true,
        }
      - {
          family: transport,
          name: large-transport,
          with: { nodes: 0, degree: 8, cost: 50 },
          count: 2,
          shuffle: true,
        }
      - { family: line, name: longest, with: { nodes: 0 }, count: 4 }
      - { family: narrow, name: largest, with: { nodes: 0, edges: 0 } }
