"""Runs an instructor's solution, generator and validator.

They tell what the solution answers on an input, and which faulty solvers get that input wrong.
"""
from __future__ import annotations

import os
import re
import tempfile
import time
from dataclasses import dataclass, field
from typing import Callable, Sequence

import flowjudge
import flowjudge_work as work
from flowjudge import Answer, Question, Residual, Solver
from flowjudge_choices import Recipe, generate
from flowjudge_faults import SOLVERS, FaultySolver
from flowjudge_scripts import NEVER_ENDED, Script

ACCEPTED = 42
# After this many runs with a faulty solver have timed out, later runs get less time.
MOST_HANGS = 3


@dataclass
class Trial:
    """An input, with the solution's run on it."""

    text: str
    recipe: Recipe | None
    answer: str = ""
    networks: list[tuple[Question, Answer]] = field(default_factory=list)
    # From 0 to 1: how nearly the last flow filled the edges at its terminals. Many stories ask whether it does.
    fill: float = 0
    seconds: float = 0
    # For each solver that was tried: whether it erred on a network, even if the answer was not spoiled.
    erred: dict[str, bool] = field(default_factory=dict)
    # A measure of how near the solvers that were right came to a wrong answer.
    leads: int = 0
    # The wrong outputs by solver. None stands for a crash.
    wrong: dict[str, str | None] = field(default_factory=dict)

    def answer_class(self) -> str:
        """The sort of answer, such as "yes", "impossible", "0" or, for any other numbers, "#"."""
        tokens = self.answer.lower().split()
        # Zero is an answer of its own, but not where it is one of many numbers.
        is_list = sum(token[-1].isdigit() for token in tokens[:10]) > 2
        number = r"\d+(\.\d+)?" if is_list else r"(?!0(\.0+)?$)\d+(\.\d+)?"
        shapes = [re.sub(number, "#", token) for token in tokens[:4]]
        return " ".join(dict.fromkeys(shapes))[:60]

    def kinds_that_can_show(self) -> list[str]:
        return [kind for kind, (solver, *_) in SOLVERS.items() if any(solver.can_show_in(*each) for each in self.networks)]


class _WatchedSolver(Solver):
    def __init__(self, trial: Trial) -> None:
        self.trial = trial

    def solve(self, question: Question) -> Answer:
        work.spend(2 * work.PER_EDGE * len(question.edges))
        answer = super().solve(question)
        self.trial.networks.append((question, answer))
        return answer

    def send(self, graph: Residual, source: int, sink: int, has_costs: bool) -> tuple[float, float]:
        leaving = sum([graph.room[arc] for arc in graph.arcs_from[source]])
        entering = sum([graph.room[arc ^ 1] for arc in graph.arcs_from[sink]])
        sent, cost = super().send(graph, source, sink, has_costs)
        most = max([room for room in (leaving, entering) if room < graph.unlimited], default=0)
        self.trial.fill = float(sent / most) if most else 0
        return sent, cost


class Story:
    def __init__(self, solution: str | None, generator: str | None, validator: str | None, flags: list[str]) -> None:
        """Each program is a path, or None if the problem has none in Python."""
        self.solution, self.generator, self.validator = (path and Script(path) for path in (solution, generator, validator))
        self.flags = flags
        self.folder = tempfile.mkdtemp()
        self.hangs = 0
        self.wrong_words: dict[tuple[str, str], bool] = {}

    def generate(self, recipe: Recipe) -> tuple[str, Recipe] | None:
        return generate(self.generator, recipe)

    def solve(self, text: str, recipe: Recipe | None = None, seconds: float = 60) -> Trial | None:
        """None if the solution fails on it."""
        trial = Trial(text, recipe)
        if self.solution:
            began = time.process_time()
            status, trial.answer = self._run_with(_WatchedSolver(trial).solve, text, seconds)
            trial.seconds = time.process_time() - began
            if status != 0:
                return None
        return trial

    def try_solvers(self, trial: Trial, solvers: Sequence[FaultySolver], at_least: int = 0) -> int:
        """Returns how many of them get the input wrong. It stops early if that cannot be `at_least`."""
        # A solution that reads only the numbers of one network gives the same output for the same numbers.
        is_simple = len(trial.networks) == 1 and not any(a.flows_were_read or a.side_was_read for _, a in trial.networks)
        known: dict[object, tuple[bool, str | None]] = {}
        passes_left = len(solvers) - at_least
        for solver in solvers:
            if solver.name not in trial.erred:
                solver.near_misses = 0
                error = _first_error(solver, trial)
                if error:
                    key = (error.value, error.cost) if is_simple else solver.name
                    if key not in known:
                        known[key] = self._output_with(solver, trial)
                    is_wrong, output = known[key]
                    if is_wrong:
                        trial.wrong[solver.name] = output
                trial.erred[solver.name] = error is not None
                trial.leads += 0 if solver.name in trial.wrong else 6 if error else solver.near_misses
            passes_left -= solver.name not in trial.wrong
            if passes_left < 0:
                break
        return sum(solver.name in trial.wrong for solver in solvers)

    def objection(self, text: str, answer: str, output: str) -> str | None:
        """None if `output` is right, given that `answer` is. Otherwise the validator's message, if there is one."""
        if output.split() == answer.split():
            return None
        if not self.validator:
            return None if output.lower().split() == answer.lower().split() else ""
        paths = [os.path.join(self.folder, name) for name in ("test.in", "test.ans", "teammessage.txt")]
        for path, content in zip(paths, (text, answer, "")):
            with open(path, "w", encoding="utf-8", errors="replace", newline="") as file:
                file.write(content)
        status, _ = self.validator.run(output, [*paths[:2], self.folder + os.sep, *self.flags])
        with open(paths[2], encoding="utf-8", errors="replace") as file:
            return None if status == ACCEPTED else file.read()

    def _output_with(self, solver: FaultySolver, trial: Trial) -> tuple[bool, str | None]:
        """Whether the solution is wrong with this solver behind it, and what it prints."""
        seconds = (1 if self.hangs < MOST_HANGS else 0.05) + 50 * trial.seconds
        status, output = self._run_with(solver.solve, trial.text, seconds)
        self.hangs += status == NEVER_ENDED
        if status != 0:
            return True, None
        # The verdict on a one-word output, such as "no", is cached, since it is taken not to depend on the input.
        words = (trial.answer.strip(), output.strip())
        if all(word.isalpha() for word in words):
            if words not in self.wrong_words:
                self.wrong_words[words] = self.objection(trial.text, trial.answer, output) is not None
            return self.wrong_words[words], output
        return self.objection(trial.text, trial.answer, output) is not None, output

    def _run_with(self, solve: Callable[[Question], Answer], text: str, seconds: float) -> tuple[int, str]:
        flowjudge.solve = solve
        return self.solution.run(text, seconds=seconds)


def _first_error(solver: FaultySolver, trial: Trial) -> Answer | None:
    """Returns the solver's first wrong answer on the networks that the trial recorded, or None.

    This is cheaper than running the whole solution, which is needed only after such an error.
    """
    return next(filter(None, (solver.error_in(*network) for network in trial.networks)), None)
