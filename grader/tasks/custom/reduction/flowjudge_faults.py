"""Solvers that make the mistakes that students make.

When `Network` uses one of them, the instructor's solution becomes a wrong program.
"""
from __future__ import annotations

import copy
from collections import deque

import flowjudge_work as work
from flowjudge import Answer, Question, Residual, Solver


class FaultySolver(Solver):
    """Ford-Fulkerson in one order of search. Each subclass adds one mistake."""

    kind = ""
    # All solvers share the last residual network that was built, because they are tried in turn on one question.
    _last_built: tuple[Question, Residual | None] | None = None
    _needs_details = True
    # This measures how near the solver has come to an error since the caller last reset it to 0.
    near_misses = 0

    def __init__(self, search: str, order: int) -> None:
        """`search` is "breadth", "depth" or "stack". Order 0 takes arcs as they were added, 1 backwards, and others shuffled."""
        self.search, self.order = search, order
        self.name = f"{self.kind}/{search}-{order}"

    def error_in(self, question: Question, right: Answer) -> Answer | None:
        """Returns this solver's answer if it differs from `right` in anything that the solution reads, or else None."""
        if not self.can_show_in(question, right):
            return None
        self._needs_details = right.side_was_read
        try:
            own = self.solve(question)
        finally:
            self._needs_details = True
        return own if self.differs(own, right) else None

    def residual_of(self, question: Question) -> Residual | None:
        if not FaultySolver._last_built or FaultySolver._last_built[0] is not question:
            work.spend(work.PER_EDGE * len(question.edges) // 2)
            FaultySolver._last_built = question, super().residual_of(question)
        graph = copy.copy(FaultySolver._last_built[1])
        if graph:
            graph.head, graph.room, graph.cost = graph.head[:], graph.room[:], graph.cost[:]
            graph.arcs_from = [arcs[:] for arcs in graph.arcs_from]
        return graph

    def add_flows_and_cut(self, answer: Answer, graph: Residual, question: Question) -> None:
        if self._needs_details:
            super().add_flows_and_cut(answer, graph, question)

    def can_show_in(self, question: Question, right: Answer) -> bool:
        return True

    def differs(self, own: Answer, right: Answer) -> bool:
        """Whether the value, the cost or a cut that was read differs.

        Flows are not compared, because several different flows can be right.
        """
        return (own.value, own.cost) != (right.value, right.cost) or (
            right.side_was_read and own.source_side != right.source_side
        )

    def usable(self, arcs: list[int]) -> list[int]:
        return arcs

    def costs(self, graph: Residual) -> list[float]:
        return graph.cost

    def augment(self, graph: Residual, path: list[int]) -> float:
        return graph.push(path)

    def goes_on(self) -> bool:
        return True

    def send(self, graph: Residual, source: int, sink: int, has_costs: bool) -> tuple[float, float]:
        work.spend(100 + 2 * len(graph.head))
        arcs_from = [self._ordered(self.usable(arcs)) for arcs in graph.arcs_from]
        costs = self.costs(graph) if has_costs else None
        total: float = 0
        price: float = 0
        while True:
            work.spend(20 + len(graph.head) * (2 if costs else 1) // 2)
            arc_into = _cheapest(graph, arcs_from, costs, source) if costs else self._search(graph, arcs_from, source, sink)
            if sink not in arc_into:
                return total, price
            path = graph.path_to(sink, source, arc_into)
            amount = self.augment(graph, path)
            total += amount
            price += amount * sum([costs[arc] for arc in path]) if costs else 0
            if not self.goes_on():
                return total, price

    def reachable(self, graph: Residual, source: int) -> set[int]:
        return set(self._search(graph, [self.usable(arcs) for arcs in graph.arcs_from], source, -1))

    def _ordered(self, arcs: list[int]) -> list[int]:
        if self.order < 2 or len(arcs) < 2:
            return arcs[::-1] if self.order else arcs
        return sorted(arcs, key=lambda arc: hash((self.order, arc, arc * arc)))

    def _search(self, graph: Residual, arcs_from: list[list[int]], source: int, sink: int) -> dict[int, int]:
        """The arc by which each node was reached."""
        head, room = graph.head, graph.room
        arc_into = {source: -1}
        if self.search == "depth":
            untried = [iter(arcs_from[source])]
            while untried and sink not in arc_into:
                for arc in untried[-1]:
                    if room[arc] > 0 and head[arc] not in arc_into:
                        arc_into[head[arc]] = arc
                        untried.append(iter(arcs_from[head[arc]]))
                        break
                else:
                    untried.pop()
            return arc_into
        waiting = deque([source])
        take = waiting.popleft if self.search == "breadth" else waiting.pop
        while waiting and sink not in arc_into:
            for arc in arcs_from[take()]:
                if room[arc] > 0 and head[arc] not in arc_into:
                    arc_into[head[arc]] = arc
                    waiting.append(head[arc])
        return arc_into


def _cheapest(graph: Residual, arcs_from: list[list[int]], costs: list[float], source: int) -> dict[int, int]:
    """Bellman-Ford. A mistake can make a negative cycle, and then no path is found."""
    distance: dict[int, float] = {source: 0}
    steps = {source: 0}
    arc_into: dict[int, int] = {}
    waiting = deque([source])
    while waiting:
        node = waiting.popleft()
        for arc in arcs_from[node]:
            head, further = graph.head[arc], distance[node] + costs[arc]
            if graph.room[arc] > 0 and (head not in distance or further < distance[head] - 1e-9):
                distance[head], steps[head], arc_into[head] = further, steps[node] + 1, arc
                if head == source or steps[head] >= len(arcs_from):
                    return {}
                if head not in waiting:
                    waiting.append(head)
    return arc_into


class NoReverseEdges(FaultySolver):
    kind = "no-reverse-edges"

    def usable(self, arcs: list[int]) -> list[int]:
        return [arc for arc in arcs if arc % 2 == 0]

    def send(self, graph: Residual, source: int, sink: int, has_costs: bool) -> tuple[float, float]:
        sent = super().send(graph, source, sink, has_costs)
        # On an undirected edge, the opposite direction does the work of the missing reverse arc until it is full. So
        # flow in both directions is a near miss, and a nearer one for each direction that is full.
        head, room = graph.head, graph.room
        is_full = {(head[arc], head[arc - 1]): room[arc - 1] == 0 for arc in range(1, len(head), 2) if room[arc] > 0}
        nearness = [1 + full + is_full[v, u] for (u, v), full in is_full.items() if (v, u) in is_full]
        self.near_misses = max([self.near_misses, *nearness])
        return sent


class SinglePath(FaultySolver):
    kind = "single-path"

    def goes_on(self) -> bool:
        return False


class CancelledFlowNotSubtracted(FaultySolver):
    """Its search is right, but the flow that it reports on an edge is all that was ever sent along it."""

    kind = "cancelled-flow-not-subtracted"

    def solve(self, question: Question) -> Answer:
        self.cancelled: dict[int, float] = {}
        self.edge_count = len(question.edges)
        return super().solve(question)

    def can_show_in(self, question: Question, right: Answer) -> bool:
        return right.flows_were_read

    def differs(self, own: Answer, right: Answer) -> bool:
        return any(arc < 2 * self.edge_count for arc in self.cancelled)

    def augment(self, graph: Residual, path: list[int]) -> float:
        amount = graph.push(path)
        for arc in path:
            if arc % 2:
                self.cancelled[arc ^ 1] = self.cancelled.get(arc ^ 1, 0) + amount
        return amount

    def flow_on(self, graph: Residual, arc: int) -> float:
        return graph.room[arc ^ 1] + self.cancelled.get(arc, 0)


class CostNotRefunded(FaultySolver):
    """Gives a reverse arc the wrong cost: that of its edge if `order` is even, and 0 if `order` is odd."""

    kind = "cost-not-refunded"

    def can_show_in(self, question: Question, right: Answer) -> bool:
        return question.has_costs

    def costs(self, graph: Residual) -> list[float]:
        return [cost if arc % 2 == 0 else 0 if self.order % 2 else -cost for arc, cost in enumerate(graph.cost)]


def _solvers(mistake: type[FaultySolver], orders: str) -> list[FaultySolver]:
    return [mistake(search, int(order)) for search, order in (each.split("-") for each in orders.split())]


# The solvers that tests are chosen against, by kind of mistake.
SOLVERS = {
    solvers[0].kind: solvers
    for solvers in (
        _solvers(NoReverseEdges, "breadth-0 depth-1 breadth-2 depth-3 breadth-1 depth-0 breadth-4 stack-0"),
        _solvers(SinglePath, "breadth-0 depth-1"),
        _solvers(CancelledFlowNotSubtracted, "breadth-0 depth-1 breadth-2 depth-0 breadth-1"),
        _solvers(CostNotRefunded, "breadth-0 breadth-1"),
    )
}

# A student's order of search is unknown, so a diagnosis is checked against many more.
IN_MANY_ORDERS = {
    kind: solvers + [type(solvers[0])(("breadth", "depth", "stack")[order % 3], order) for order in range(5, 35)]
    for kind, solvers in SOLVERS.items()
}
