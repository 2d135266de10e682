# A graph with a source and a sink: its limits, and the checks of a flow and a cut on it.
INPUT, ANSWER, LIMITS = PROBLEM["input"], PROBLEM["answer"], PROBLEM["limits"]


class Graph:
    """A graph whose nodes are numbered from 0.

    The constructor adds `s`, `t` and `m` to `fields` if the input does not state them.
    """

    def __init__(self, fields: Values) -> None:
        ends = fields.get("u", []) + fields.get("v", []) + [fields[name] for name in "st" if name in fields]
        first = INPUT["firstNode"]
        named = INPUT.get("named")
        self.labels = list(dict.fromkeys(["s", *ends, "t"])) if named else list(range(first, first + fields.get("n", max(ends, default=0) + 1 - first)))
        self.n, self.index = fields.get("n", len(self.labels)), {label: node for node, label in enumerate(self.labels)}
        self.s = self.node(fields.setdefault("s", self.labels[0]))
        self.t = self.node(fields.setdefault("t", "t" if named else self.labels[-1]))
        if INPUT["layout"] == "matrix":
            costs = fields.get("cost") or [[0] * self.n] * self.n
            entries = [(u, v, capacity, costs[u][v]) for u, row in enumerate(fields["capacity"]) for v, capacity in enumerate(row)]
            self.edges = [edge for edge in entries if edge[2] != 0 and not (INPUT["undirected"] and edge[0] > edge[1])]
        else:
            count = len(fields["u"])
            columns = map(self.node, fields["u"]), map(self.node, fields["v"]), fields.get("capacity", [1] * count), fields.get("cost", [0] * count)
            self.edges = list(zip(*columns))
        fields.setdefault("m", len(self.edges))
        # These are the directed edges that the listed ones amount to.
        self.arcs = self.edges + [(v, u, *rest) for u, v, *rest in self.edges if INPUT["undirected"]]

    def node(self, label: object) -> int:
        require(label in self.index, "There is no such node.", "Found %a." % (label,))
        return self.index[label]

    def at(self, *nodes: int) -> str:
        return "At %s." % " -> ".join(str(self.labels[node]) for node in nodes)


instance_of = Graph


def validate(graph: Graph) -> None:
    within("nodes", graph.n)
    within("edges", len(graph.edges))
    require(graph.s != graph.t, "the source and the sink must be two different nodes")
    pairs = set()
    for u, v, capacity, cost in graph.edges:
        require(isinstance(capacity, int) and isinstance(cost, int), "an amount is not whole")
        within("capacity", capacity)
        if "cost" in LIMITS:
            within("cost", cost)
        require(LIMITS["selfLoops"] or u != v, "there is a self-loop")
        require(LIMITS["parallelEdges"] or (u, v) not in pairs, "there are parallel edges")
        require(LIMITS["oppositeEdges"] or u == v or (v, u) not in pairs, "there are opposite edges")
        require(LIMITS["edgesAgainstTerminals"] or (v != graph.s and u != graph.t), "an edge enters the source or leaves the sink")
        pairs.add((u, v))
    require(LIMITS["isolatedNodes"] or len({node for pair in pairs for node in pair}) == graph.n, "a node has no edge")


def stated_flows(graph: Graph, answer: Values) -> Iterator[Tuple[int, int, Number, Optional[int]]]:
    """Yields (u, v, flow, cost) for each flow of an answer. The cost is None where it names only the two nodes."""
    if "flow_u" in answer:
        for u, v, flow in zip(answer["flow_u"], answer["flow_v"], answer["flow_amount"]):
            yield graph.node(u), graph.node(v), flow, None
    elif INPUT["layout"] == "matrix":
        for u, row in enumerate(answer["flow"]):
            # Skip a negative entry that only mirrors the opposite one, as in f(v, u) = -f(u, v).
            yield from ((u, v, flow, None) for v, flow in enumerate(row) if flow > 0 or -flow != answer["flow"][v][u])
    else:
        for (u, v, capacity, cost), flow in zip(graph.edges, answer["flow"]):
            require(abs(flow) <= capacity, "An edge carries more than its capacity.", graph.at(u, v))
            yield u, v, flow, cost


def check_flow(graph: Graph, answer: Values) -> Tuple[Number, Number]:
    """Checks that an answer's flow is feasible, and returns its value and its cost.

    Flow that is given for a pair of nodes fills the cheapest edges between them first.
    """
    rooms = collections.defaultdict(list)
    for u, v, capacity, cost in sorted(graph.arcs, key=lambda arc: arc[3]):
        rooms[u, v].append([capacity, cost])
    surplus, total, lines = [0] * len(graph.labels), 0, collections.Counter()
    for u, v, flow, stated_cost in stated_flows(graph, answer):
        if flow < 0 and INPUT["undirected"]:
            u, v, flow = v, u, -flow
        require(flow >= 0, "An edge carries a negative flow.", graph.at(u, v))
        lines[u, v] += 1
        if ANSWER.get("layout") == "kattis":
            require(flow != 0, "An edge that carries nothing is listed.", graph.at(u, v))
            require(lines[u, v] <= len(rooms[u, v]), "A pair of nodes is listed more often than edges join it.", graph.at(u, v))
        surplus[u] -= flow
        surplus[v] += flow
        if stated_cost is not None:
            total += flow * stated_cost
            continue
        for room in rooms[u, v]:
            taken = min(flow, room[0])
            room[0], flow, total = room[0] - taken, flow - taken, total + taken * room[1]
        require(flow == 0, "An edge carries more than its capacity.", graph.at(u, v))
    for node, kept in enumerate(surplus):
        require(kept == 0 or node in (graph.s, graph.t), "A node does not send out what it takes in.", graph.at(node))
    return -surplus[graph.s], total


def cut_capacity(graph: Graph, labels: List[object]) -> int:
    side = set(map(graph.node, labels))
    require(len(side) == len(labels), "The cut lists a node twice.")
    require(graph.s in side and graph.t not in side, "The source side must hold the source, and not the sink.")
    return sum(capacity for u, v, capacity, _ in graph.arcs if u in side and v not in side)
