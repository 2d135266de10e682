# Checks an answer to maximum flow. In a right answer, the value, the flow's value and the cut's capacity all equal
# the maximum.
PARTS = {
    "value": ("The value is wrong.", None),
    "flow": ("The flow is not maximum.", operator.gt),
    "cut": ("The cut is not minimum.", operator.lt),
}


def check(graph: Graph, answer: Values) -> Values:
    checks = {
        "value": lambda: answer["value"],
        "flow": lambda: check_flow(graph, answer)[0],
        "cut": lambda: cut_capacity(graph, answer["source_side"]),
    }
    return {part: checks[part]() for part in ANSWER["parts"]}
