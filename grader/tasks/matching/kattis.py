# A bipartite graph: its limits, the check of an answer, and a solution.
INPUT, LIMITS = PROBLEM["input"], PROBLEM["limits"]
PARTS = {
    "value": ("The size of the matching is wrong.", None),
    "matching": ("The matching can have more pairs.", operator.gt),
    "cover": ("The cover is not the smallest.", operator.lt),
}


class Bipartite:
    """A bipartite graph whose nodes are identified by their labels.

    If the input gives one size for both sides, the constructor adds it to `fields` as `l` and `r`.
    """

    def __init__(self, fields: Values) -> None:
        self.sizes = [fields.setdefault(side, fields.get("n")) for side in "lr"]
        firsts = [INPUT["firstNode"], INPUT["firstNode"] + (self.sizes[0] if INPUT["oneNumbering"] else 0)]
        numbers = [range(first, first + size) for first, size in zip(firsts, self.sizes)]
        self.left, self.right = [list(dict.fromkeys(fields[end])) for end in "ab"] if INPUT["named"] else numbers
        if "allowed" in fields:
            self.pairs = [(a, b) for a, row in zip(self.left, fields["allowed"]) for b, entry in zip(self.right, row) if entry]
        elif "neighbours" in fields:
            self.pairs = [(a, b) for a, row in zip(self.left, fields["neighbours"]) for b in row]
        else:
            self.pairs = list(zip(fields["a"], fields["b"]))


instance_of = Bipartite


def validate(graph: Bipartite) -> None:
    within("edges", len(graph.pairs))
    require(LIMITS["parallelEdges"] or len(set(graph.pairs)) == len(graph.pairs), "a pair is listed twice")
    for end, (side, size) in enumerate(zip((graph.left, graph.right), graph.sizes)):
        within("nodes", size)
        paired = {pair[end] for pair in graph.pairs}
        require(paired <= set(side) and len(paired) <= size, "a pair has an end that is not a node")
        require(LIMITS["isolatedNodes"] or len(paired) == size, "a node is in no pair")


def check(graph: Bipartite, answer: Values) -> Values:
    found = {"value": answer.get("value")}
    if "partner" in answer:
        nobody = (-1, 0) if graph.right[0] > 0 else (-1,)
        matching = [(a, b) for a, b in zip(graph.left, answer["partner"]) if b not in nobody]
    else:
        matching = list(zip(answer.get("matched_left", []), answer.get("matched_right", [])))
    require(set(matching) <= set(graph.pairs), "The matching has a pair that the input does not allow.")
    require(all(len(set(ends)) == len(matching) for ends in zip(*matching)), "The matching uses a node twice.")
    found["matching"] = len(matching)
    if "cover_left" in answer:
        left, right = set(answer["cover_left"]), set(answer["cover_right"])
        require(all(a in left or b in right for a, b in graph.pairs), "The cover misses a pair.")
        found["cover"] = len(answer["cover_left"]) + len(answer["cover_right"])
    return {part: found[part] for part in PROBLEM["answer"]["parts"]}


def solve(graph: Bipartite) -> Values:
    left = {a: 2 + place for place, a in enumerate(graph.left)}
    right = {b: 2 + len(left) + place for place, b in enumerate(graph.right)}
    edges = [(left[a], right[b], 2, 0) for a, b in graph.pairs]
    edges += [(0, node, 1, 0) for node in left.values()] + [(node, 1, 1, 0) for node in right.values()]
    flows, reached = cheapest_flow(2 + len(left) + len(right), 0, 1, edges)
    partners = dict(pair for pair, flow in zip(graph.pairs, flows) if flow)
    return {
        "value": len(partners),
        "matched_left": list(partners),
        "matched_right": list(partners.values()),
        "partner": [partners.get(a, -1) for a in left],
        "cover_left": [a for a in left if left[a] not in reached],
        "cover_right": [b for b in right if right[b] in reached],
    }
