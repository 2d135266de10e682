"""Finds the evidence for a diagnosis.

That is small traps, similar inputs on which the mistake does not show (controls), and the outputs that the mistake
gives.
"""
from __future__ import annotations

import math
import re
from typing import Iterator

import flowjudge_work as work
from flowjudge_faults import IN_MANY_ORDERS, SOLVERS
from flowjudge_search import Search
from flowjudge_shrink import simplest
from flowjudge_story import Story, Trial

TRAPS_OF_A_SIZE = 3
CONTROLS_OF_A_CLASS = 8
STEPS_FROM_A_TRAP = 80
LARGEST_DRAWN = 300


def find_experiments(story: Story, kind: str, size: int, given: list[str] | None) -> tuple[list[Trial], list[Trial]]:
    """Returns traps and controls for one kind of mistake.

    They come from a separate search, so that showing them to a student does not reveal a hidden test.
    """
    search = Search(story, size, "experiments", given)
    search.kinds.add(kind)
    with work.budget(6_000_000):
        search.run({kind: TRAPS_OF_A_SIZE}, kept_of_a_class=2 * CONTROLS_OF_A_CLASS)
        search.strengthen(kind, 1)

    traps = []
    for trap in search.traps[kind]:
        strength = sum(solver.name in trap.wrong for solver in SOLVERS[kind])
        enough = math.ceil(strength * 0.75)
        with work.budget(2_500_000):
            for trap in simplest(story, trap, lambda trial: story.try_solvers(trial, SOLVERS[kind], enough) >= enough):
                pass
        traps.append(trap)

    # A control is most telling if it is nearly a trap, and if more than one unit flows in it.
    candidates: list[Trial] = []
    controls: dict[str, list[Trial]] = {}
    with work.budget(3_000_000):
        search.seen.clear()
        for trap in search.traps[kind]:
            candidates += _disarmed(search, trap, kind)
    with work.budget(6_000_000):
        candidates += search.examples(most_classes=4)
        candidates.sort(key=lambda trial: all((answer.value or 0) <= 1 for _, answer in trial.networks))
        for trial in candidates:
            kept = controls.setdefault(trial.answer_class(), [])
            if len(kept) < CONTROLS_OF_A_CLASS and not any(story.try_solvers(trial, [each]) for each in IN_MANY_ORDERS[kind]):
                kept.append(trial)
    return traps, [trial for kept in controls.values() for trial in kept]


def _disarmed(search: Search, trap: Trial, kind: str) -> Iterator[Trial]:
    """Yields inputs that are similar to a trap, but that every faulty solver of this kind gets right.

    It varies the trap step by step, and keeps a change if the class of the answer stays the same and no more solvers
    are wrong than before.
    """
    current, fewest = trap, len(SOLVERS[kind])
    for _ in range(STEPS_FROM_A_TRAP if trap.recipe and trap.recipe.choices else 0):
        trial = search.neighbour(current)
        if trial and trial.answer_class() == trap.answer_class():
            wrong = search.story.try_solvers(trial, SOLVERS[kind])
            if wrong <= fewest:
                current, fewest = trial, wrong
            if wrong == 0:
                yield trial


def explain_output(story: Story, trial: Trial, output: str) -> tuple[list[str], list[str]]:
    """Returns the kinds of mistake that give this wrong output, and the kinds that are ruled out.

    A kind is ruled out if its solvers get the input right in every search order that is tried.
    """
    fitting, ruled_out = [], []
    with work.budget(8_000_000):
        for kind, solvers in IN_MANY_ORDERS.items():
            if not story.try_solvers(trial, solvers):
                ruled_out.append(kind)
            outputs = {trial.wrong.get(solver.name) for solver in solvers} - {None}
            if any(_is_alike(story, trial, kind, faulty, output) for faulty in sorted(outputs)):
                fitting.append(kind)
    return fitting, ruled_out


def _is_alike(story: Story, trial: Trial, kind: str, faulty: str, output: str) -> bool:
    """Whether the output would be accepted if the faulty one were right."""
    if story.objection(trial.text, faulty, output) is None:
        return True
    if kind != "cancelled-flow-not-subtracted":
        return False
    # This mistake prints illegal flows, which the validator never accepts. So the two outputs count as alike if the
    # validator's messages about them are the same apart from numbers.
    ours, theirs = (re.sub(r"\d+", "", story.objection(trial.text, trial.answer, each) or "") for each in (faulty, output))
    return ours == theirs != ""


def network_of(trial: Trial) -> dict[str, object] | None:
    """The solution's last feasible network with its flow, if that is small enough to draw."""
    solved = [each for each in trial.networks if each[1].value is not None] or trial.networks
    if not solved or len(solved[-1][0].edges) > LARGEST_DRAWN:
        return None
    question, answer = solved[-1]

    def label(index: int) -> str:
        edge = question.edges[index]
        room = ("" if not edge.lower else f"{edge.lower}..") + ("∞" if edge.capacity == math.inf else str(edge.capacity))
        return (f"{answer.flows[index]}/" if answer.flows else "") + room + (f" at {edge.cost}" if question.has_costs else "")

    return {
        "labels": [re.sub(r"[()']", "", str(each)).replace(", ", " ") for each in question.labels],
        "source": question.source,
        "sink": question.sink,
        "edges": [
            {"from": edge.tail, "to": edge.head, "label": label(index), "isUsed": bool(answer.flows and answer.flows[index])}
            for index, edge in enumerate(question.edges)
        ],
        "value": None if answer.value is None else str(answer.value),
        "networkCount": len(trial.networks),
    }
