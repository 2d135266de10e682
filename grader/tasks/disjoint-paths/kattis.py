# The check of an answer to disjoint paths, and a solution.
PARTS = {
    "value": ("The number of paths is wrong.", None),
    "paths": ("There is room for more paths.", operator.gt),
    "cut": ("The cut is not the smallest.", operator.lt),
}
BY_NODES = PROBLEM["disjoint"] == "nodes"


def pair_of(u: int, v: int) -> Tuple[int, int]:
    return (v, u) if INPUT["undirected"] and u > v else (u, v)


def count_paths(graph: Graph, paths: List[List[object]]) -> int:
    free = collections.Counter(pair_of(u, v) for u, v, _, _ in graph.edges)
    visited = {graph.s, graph.t}
    for labels in paths:
        path = list(map(graph.node, labels))
        require(path[:1] == [graph.s] and path[-1:] == [graph.t], "A path does not lead from the source to the sink.")
        for u, v in zip(path, path[1:]):
            free[pair_of(u, v)] -= 1
            require(free[pair_of(u, v)] >= 0, "A path uses an edge that is not there, or is in use already.", graph.at(u, v))
        for node in path[1:-1] if BY_NODES else []:
            require(node not in visited, "A node is used twice.", graph.at(node))
            visited.add(node)
    return len(paths)


def cut_size(graph: Graph, answer: Values) -> int:
    if "cut" in answer and not BY_NODES:
        return cut_capacity(graph, answer["cut"])
    left = collections.Counter(pair_of(u, v) for u, v, _, _ in graph.edges)
    left.subtract(pair_of(graph.node(u), graph.node(v)) for u, v in zip(answer.get("cut_u", []), answer.get("cut_v", [])))
    require(min(left.values(), default=0) >= 0, "The cut lists an edge that is not there.")
    removed = set(map(graph.node, answer.get("cut", [])))
    require(not removed & {graph.s, graph.t}, "The cut holds a terminal.")
    arcs = [arc for arc in graph.arcs if left[pair_of(arc[0], arc[1])] > 0 and arc[1] not in removed]
    require(not any(cheapest_flow(len(graph.labels), graph.s, graph.t, arcs)[0]), "The cut leaves a path.")
    return len(answer.get("cut", answer.get("cut_u")))


def check(graph: Graph, answer: Values) -> Values:
    checks = {"value": lambda: answer["value"], "paths": lambda: count_paths(graph, answer["paths"]), "cut": lambda: cut_size(graph, answer)}
    return {part: checks[part]() for part in ANSWER["parts"]}


def solve(graph: Graph) -> Values:
    # Each node v is split in two: paths enter it at v and leave it from n + v. Every arc between nodes costs 1, so
    # the cheapest flow has no cycle.
    n, plenty = len(graph.labels), len(graph.arcs) + 1
    between = [(n + u, v, plenty if BY_NODES and (u, v) != (graph.s, graph.t) else 1, 1) for u, v, _, _ in graph.arcs]
    through = [(v, n + v, 1 if BY_NODES else plenty, 0) for v in range(n)]
    flows, reached = cheapest_flow(2 * n, n + graph.s, graph.t, between + through)
    onward = collections.defaultdict(list)
    for (u, v, _, _), flow in zip(graph.arcs, flows):
        onward[u] += [v] * flow
    paths = [[graph.s] for _ in onward[graph.s]]
    for path in paths:
        while path[-1] != graph.t:
            path.append(onward[path[-1]].pop())
    side = [v for v in range(n) if n + v in reached]
    crossing = [(u, v) for u, v, _, _ in graph.arcs if n + u in reached and n + v not in reached]
    return {
        "value": len(paths),
        "paths": [[graph.labels[v] for v in path] for path in paths],
        "cut": [graph.labels[v] for v in ([v for v in range(n) if v in reached and n + v not in reached] if BY_NODES else side)],
        "cut_u": [graph.labels[u] for u, _ in crossing],
        "cut_v": [graph.labels[v] for _, v in crossing],
    }
