"""The flow network that an instructor's programs can import, so that a solution holds only its reduction."""
from __future__ import annotations

import heapq
import math
from collections import deque
from typing import Callable, Hashable, NamedTuple

__all__ = ["Network"]

# Sums of floats are compared with this relative tolerance. Whole numbers and fractions are exact.
FLOAT_TOLERANCE = 1e-9


class Edge(NamedTuple):
    tail: int
    head: int
    capacity: float
    lower: float
    cost: float


class Question(NamedTuple):
    """A network to solve. Each node is an index into `labels`."""

    labels: list[Hashable]
    edges: list[Edge]
    source: int
    sink: int
    has_costs: bool


class Answer:
    """A solved network. `value` is None if the lower bounds cannot be met."""

    def __init__(self, value: float | None, cost: float = 0) -> None:
        self.value = value
        self.cost = cost
        self.flows: list[float] = []
        self.source_side: set[int] = set()
        # These record whether the instructor's solution asked for the flows or the cut. The search for tests compares
        # only what the solution asked for.
        self.flows_were_read = False
        self.side_was_read = False


class Residual:
    """A residual network. Each edge is an arc with an even index, and the next arc is its reverse."""

    def __init__(self, node_count: int, unlimited: float) -> None:
        self.unlimited = unlimited
        self.arcs_from: list[list[int]] = [[] for _ in range(node_count)]
        self.head: list[int] = []
        self.room: list[float] = []
        self.cost: list[float] = []

    def add(self, tail: int, head: int, room: float, cost: float = 0) -> int:
        arc = len(self.head)
        self.arcs_from[tail].append(arc)
        self.arcs_from[head].append(arc + 1)
        self.head += (head, tail)
        self.room += (room, 0)
        self.cost += (cost, -cost)
        return arc

    def push(self, path: list[int]) -> float:
        """Sends as much along the path as it has room for, and returns that amount."""
        room = self.room
        amount = min([room[arc] for arc in path])
        for arc in path:
            room[arc] -= amount
            room[arc ^ 1] += amount
        return amount

    def path_to(self, sink: int, source: int, arc_into: dict[int, int]) -> list[int]:
        path = []
        while sink != source:
            path.append(arc_into[sink])
            sink = self.head[path[-1] ^ 1]
        return path

    def potentials(self) -> list[float] | None:
        """The cost of the cheapest path into each node, by Bellman-Ford. None if there is a negative cycle."""
        node_count = len(self.arcs_from)
        distance: list[float] = [0] * node_count
        steps = [0] * node_count
        slack = FLOAT_TOLERANCE * max([abs(cost) for cost in self.cost if isinstance(cost, float)], default=0) or 0
        queue, is_queued = deque(range(node_count)), [True] * node_count
        while queue:
            node = queue.popleft()
            is_queued[node] = False
            for arc in self.arcs_from[node]:
                head = self.head[arc]
                if self.room[arc] > 0 and distance[node] + self.cost[arc] < distance[head] - slack:
                    distance[head], steps[head] = distance[node] + self.cost[arc], steps[node] + 1
                    if steps[head] >= node_count:
                        return None
                    if not is_queued[head]:
                        is_queued[head] = True
                        queue.append(head)
        return distance


class Solver:
    """Dinic's algorithm, and successive shortest paths where there are costs. Faulty solvers override its steps."""

    def solve(self, question: Question) -> Answer:
        graph = self.residual_of(question)
        start = graph and self._meet_lower_bounds(graph, question)
        if not graph or not start:
            return Answer(None)
        value, cost = self.send(graph, question.source, question.sink, question.has_costs)
        answer = Answer(start[0] + value, start[1] + cost)
        # A finite maximum flow is always less than half of `graph.unlimited`, so a larger flow is infinite.
        if 2 * (start[0] + value) > graph.unlimited:
            if question.has_costs:
                raise ValueError("a path of unlimited edges joins the source to the sink, so no flow is maximum")
            answer.value = math.inf
        self.add_flows_and_cut(answer, graph, question)
        return answer

    def residual_of(self, question: Question) -> Residual | None:
        """Builds the residual network, in which each edge has room for its capacity minus its lower bound.

        Two extra nodes serve as the supply and the demand when the lower bounds are met. Returns None if a lower
        bound is above its edge's capacity.
        """
        edges = question.edges
        if any([edge.lower > edge.capacity for edge in edges]):
            return None
        finite = sum([edge.lower + (edge.capacity if edge.capacity != math.inf else 0) for edge in edges])
        graph = Residual(len(question.labels) + 2, unlimited=4 * finite + 1)
        for tail, head, capacity, lower, cost in edges:
            graph.add(tail, head, min(capacity, graph.unlimited) - lower, cost if question.has_costs else 0)
        return graph

    def add_flows_and_cut(self, answer: Answer, graph: Residual, question: Question) -> None:
        answer.flows = [edge.lower + self.flow_on(graph, 2 * index) for index, edge in enumerate(question.edges)]
        for index, edge in enumerate(question.edges):
            if edge.capacity == math.inf:
                graph.room[2 * index] = graph.unlimited
        answer.source_side = {node for node in self.reachable(graph, question.source) if node < len(question.labels)}

    def _meet_lower_bounds(self, graph: Residual, question: Question) -> tuple[float, float] | None:
        """Finds a first flow that keeps the bounds and leaves no negative cycle. Returns its value and cost."""
        labels, edges, source, sink, has_costs = question
        surplus: list[float] = [0] * len(labels)
        cost: float = 0
        bounded = [edge for edge in edges if edge.lower]
        for edge in bounded:
            surplus[edge.head] += edge.lower
            surplus[edge.tail] -= edge.lower
            cost += edge.lower * edge.cost if has_costs else 0
        if not bounded and not has_costs:
            return 0, 0
        way_back = graph.add(sink, source, graph.unlimited if bounded else 0)

        if has_costs and any([edge.cost < 0 for edge in edges]) and graph.potentials() is None:
            _refuse_unlimited_negative_cycle(question)
            # Filling every edge of negative cost removes the negative cycles, since no arc with room then has a
            # negative cost.
            for index, edge in enumerate(edges):
                if edge.cost < 0:
                    amount = graph.push([2 * index])
                    surplus[edge.head] += amount
                    surplus[edge.tail] -= amount
                    cost += amount * edge.cost

        supply, demand = len(labels), len(labels) + 1
        for node, amount in enumerate(surplus):
            if amount > 0:
                graph.add(supply, node, amount)
            elif amount < 0:
                graph.add(node, demand, -amount)
        needed = sum([amount for amount in surplus if amount > 0])
        sent, price = self.send(graph, supply, demand, has_costs) if needed else (0, 0)
        if needed - sent > (FLOAT_TOLERANCE * max(1, needed) if isinstance(needed - sent, float) else 0):
            return None
        value = graph.room[way_back ^ 1]
        graph.room[way_back] = graph.room[way_back ^ 1] = 0
        return value, cost + price

    def send(self, graph: Residual, source: int, sink: int, has_costs: bool) -> tuple[float, float]:
        """Sends as much as possible. Returns the amount and its cost."""
        return _cheapest_paths(graph, source, sink) if has_costs else (_dinic(graph, source, sink), 0)

    def flow_on(self, graph: Residual, arc: int) -> float:
        return graph.room[arc ^ 1]

    def reachable(self, graph: Residual, source: int) -> set[int]:
        return set(_levels(graph, source))


def _refuse_unlimited_negative_cycle(question: Question) -> None:
    graph = Residual(len(question.labels), unlimited=1)
    for edge in question.edges:
        if edge.capacity == math.inf:
            graph.add(edge.tail, edge.head, 1, edge.cost)
    if graph.potentials() is None:
        raise ValueError("a cycle of unlimited edges has a negative cost, so no flow is cheapest")


def _levels(graph: Residual, source: int) -> dict[int, int]:
    """For each node that can be reached, the fewest arcs that lead to it."""
    level, queue = {source: 0}, [source]
    head, room = graph.head, graph.room
    for node in queue:
        for arc in graph.arcs_from[node]:
            if room[arc] > 0 and head[arc] not in level:
                level[head[arc]] = level[node] + 1
                queue.append(head[arc])
    return level


def _dinic(graph: Residual, source: int, sink: int) -> float:
    total: float = 0
    head, room = graph.head, graph.room
    while sink in (level := _levels(graph, source)):
        untried = [arcs[::-1] for arcs in graph.arcs_from]
        path: list[int] = []
        node = source
        while True:
            if node == sink:
                total += graph.push(path)
                path, node = [], source
            arcs, next_level = untried[node], level[node] + 1
            while arcs and not (room[arcs[-1]] > 0 and level.get(head[arcs[-1]]) == next_level):
                arcs.pop()
            if arcs:
                path.append(arcs[-1])
                node = head[arcs[-1]]
            elif path:
                node = head[path.pop() ^ 1]
                untried[node].pop()
            else:
                break
    return total


def _cheapest_paths(graph: Residual, source: int, sink: int) -> tuple[float, float]:
    """Augments along cheapest paths, each found by Dijkstra's algorithm on costs that potentials make non-negative."""
    head, room, cost = graph.head, graph.room, graph.cost
    potential = graph.potentials()
    assert potential is not None, "the first flow leaves no negative cycle"
    total: float = 0
    price: float = 0
    while True:
        settled: dict[int, float] = {}
        best: dict[int, float] = {source: 0}
        arc_into: dict[int, int] = {}
        heap: list[tuple[float, int]] = [(0, source)]
        while heap and sink not in settled:
            distance, node = heapq.heappop(heap)
            if node in settled:
                continue
            settled[node] = distance
            for arc in graph.arcs_from[node]:
                if room[arc] > 0 and head[arc] not in settled:
                    further = distance + cost[arc] + potential[node] - potential[head[arc]]
                    if further < best.get(head[arc], math.inf):
                        best[head[arc]], arc_into[head[arc]] = further, arc
                        heapq.heappush(heap, (further, head[arc]))
        if sink not in settled:
            return total, price
        for node, distance in settled.items():
            potential[node] += distance - settled[sink]
        path = graph.path_to(sink, source, arc_into)
        amount = graph.push(path)
        total += amount
        price += amount * sum([cost[arc] for arc in path])


# The search for tests puts a faulty solver here, which turns the instructor's solution into a wrong program.
solve: Callable[[Question], Answer] = Solver().solve


class Network:
    """A directed network. Nodes are any hashable values, and come into being with their edges."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._edges: list[Edge] = []
        self._solved: tuple[Question, Answer] | None = None
        self._flow_between: dict[tuple[int, int], float] | None = None

    def add_edge(self, u: Hashable, v: Hashable, capacity: float, lower: float = 0, cost: float = 0) -> None:
        """Adds an edge that carries from `lower` to `capacity`, at `cost` a unit. math.inf is unlimited."""
        if not (capacity >= 0 and 0 <= lower < math.inf and -math.inf < cost < math.inf):
            raise ValueError(
                f"the edge {u!r} -> {v!r} has capacity {capacity}, lower bound {lower} and cost {cost}:"
                " the first two cannot be negative, and the last two must be finite"
            )
        self._edges.append(Edge(self._number(u), self._number(v), capacity, lower, cost))

    def max_flow(self, s: Hashable, t: Hashable) -> float | None:
        """The value of a maximum flow from s to t, or None if the lower bounds cannot be met."""
        return self._solve(s, t, has_costs=False).value

    def min_cost_flow(self, s: Hashable, t: Hashable) -> tuple[float, float] | None:
        """The value and cost of a cheapest maximum flow from s to t, or None if the lower bounds cannot be met."""
        answer = self._solve(s, t, has_costs=True)
        return None if answer.value is None else (answer.value, answer.cost)

    def flow(self, u: Hashable, v: Hashable) -> float:
        """What all the edges from u to v carry together, in the last flow that was found."""
        question, answer = self._last("flow")
        answer.flows_were_read = True
        if self._flow_between is None:
            self._flow_between = _flows_by_pair(question, answer)
        return self._flow_between.get((self._numbers.get(u, -1), self._numbers.get(v, -1)), 0)

    def source_side(self) -> set[Hashable]:
        """The nodes on the source's side of the minimum cut that lies nearest to the source."""
        question, answer = self._last("source_side")
        answer.side_was_read = True
        return {question.labels[node] for node in sorted(answer.source_side)}

    def _number(self, node: Hashable) -> int:
        return self._numbers.setdefault(node, len(self._numbers))

    def _solve(self, s: Hashable, t: Hashable, has_costs: bool) -> Answer:
        source, sink = self._number(s), self._number(t)
        if source == sink:
            raise ValueError(f"the source and the sink are both {s!r}")
        question = Question(list(self._numbers), list(self._edges), source, sink, has_costs)
        self._solved, self._flow_between = (question, solve(question)), None
        return self._solved[1]

    def _last(self, method: str) -> tuple[Question, Answer]:
        if self._solved is None:
            raise ValueError(f"call max_flow or min_cost_flow before {method}")
        if self._solved[1].value is None or self._solved[1].value == math.inf:
            reason = "the lower bounds cannot be met" if self._solved[1].value is None else "the flow is unlimited"
            raise ValueError(f"{method} has no answer, because {reason}")
        return self._solved


def _flows_by_pair(question: Question, answer: Answer) -> dict[tuple[int, int], float]:
    """Returns the total flow from each node to each other, with parallel edges added up.

    Flow in both directions between two nodes, as on an undirected edge, is cancelled where the edges cost nothing and
    their lower bounds allow it.
    """
    total: dict[tuple[int, int], float] = {}
    spare: dict[tuple[int, int], float] = {}
    for edge, flow in zip(question.edges, answer.flows):
        pair = edge.tail, edge.head
        total[pair] = total.get(pair, 0) + flow
        if edge.tail != edge.head and not (question.has_costs and edge.cost):
            spare[pair] = spare.get(pair, 0) + flow - edge.lower
    for (tail, head), amount in spare.items():
        total[tail, head] -= min(amount, spare.get((head, tail), 0))
    return total
