"""Searches a generator's inputs for traps, which are inputs that faulty solvers get wrong, and for each sort of answer."""
from __future__ import annotations

from collections import Counter, defaultdict
from typing import Callable, Iterator

import flowjudge_work as work
from flowjudge_choices import Dice, Recipe, varied
from flowjudge_faults import SOLVERS, FaultySolver
from flowjudge_story import Story, Trial

# A climb starts from the best of FRESH_INPUTS new inputs, and ends after PATIENCE tries in a row that gain nothing.
FRESH_INPUTS = 15
PATIENCE = 70
LONGEST_CLIMB = 1000
# Further climbs start from the best traps. Each ends when its trap catches every search order, or after this many
# tries in a row that gain nothing.
PATIENCE_FOR_THE_BEST = 300
# The other solvers of a kind are tried only if one of its first few errs.
SCREENING_SOLVERS = 4
# The search gives up on a kind of mistake after this many climbs on which no solver of that kind even erred.
HOPELESS_CLIMBS = 16
# Most of the search is for the ESSENTIAL mistake. A trap is strong if it catches STRONG of that mistake's solvers. If
# no trap is strong, up to EXTRA_CLIMBS further climbs look for traps for the solvers that the best one misses.
ESSENTIAL = "no-reverse-edges"
STRONG = 6
EXTRA_CLIMBS = 40
# This key takes the place of a kind of mistake in the search against the solvers that the best trap misses.
UNCAUGHT = "uncaught"


class Search:
    """Hill climbing from fresh inputs. Each climb gives at most one trap, so that the traps differ from each other."""

    def __init__(self, story: Story, size: int, label: str, given: list[str] | None) -> None:
        """`given` holds the inputs of a generator that is not in Python, and so cannot be run here."""
        self.story, self.size = story, size
        # Clear the cached verdicts of earlier searches. They would change the work that this search counts, and so
        # its result.
        story.wrong_words.clear()
        self.dice = Dice(f"{label} {size}")
        self.given = None if given is None else iter(given)
        self.is_over = False
        self.on_try: Callable[[], None] = lambda: None
        self.seen: set[int] = set()
        self.solvers = dict(SOLVERS)
        self.kinds = {ESSENTIAL}
        self.traps: dict[str, list[Trial]] = defaultdict(list)
        # Inputs by their sort of answer, and how often a fresh one had that sort.
        self.by_class: dict[str, list[Trial]] = defaultdict(list)
        self.class_counts: Counter[str] = Counter()

    def run(self, goals: dict[str, int], kept_of_a_class: int, is_enough: Callable[[], bool] = lambda: False) -> None:
        """Climbs until each kind has its goal of traps or is given up. The caller's budget of work ends it sooner."""
        self.kept_of_a_class = kept_of_a_class
        climbs: Counter[str] = Counter()
        erred: set[str] = set()
        while not self.is_over and not is_enough():
            open_kinds = [
                kind
                for kind, goal in goals.items()
                if kind in self.kinds
                and len(self.traps[kind]) < goal
                and climbs[kind] < HOPELESS_CLIMBS + (12 * goal if kind in erred else 0)
            ]
            if not open_kinds:
                return
            kind = min(open_kinds, key=lambda each: climbs[each] / goals[each])
            best = self._climb(kind, seeks_full_flow=climbs[kind] % 2 == 1)
            climbs[kind] += 1
            if best and any(best.erred.get(solver.name) for solver in self.solvers[kind]):
                erred.add(kind)

    def strengthen(self, kind: str, count: int) -> None:
        """Climbs on from the strongest traps. One that fools every order of search is likely to fool a student's too."""
        traps = self.traps[kind]
        traps.sort(key=lambda trap: -self.story.try_solvers(trap, self.solvers[kind]))
        for place, trap in enumerate(traps[:count]):
            if trap.recipe and trap.recipe.choices:
                self._climb(kind, False, place)

    def seek_traps_for(self, solvers: list[FaultySolver]) -> None:
        """Climbs afresh against these solvers alone. Traps for other orders of search can lead away from theirs."""
        self.solvers[UNCAUGHT] = solvers
        for _ in range(EXTRA_CLIMBS):
            if len(self.traps[UNCAUGHT]) < 2:
                self._climb(UNCAUGHT, False)
        self.strengthen(UNCAUGHT, 2)

    def _climb(self, kind: str, seeks_full_flow: bool, place: int | None = None) -> Trial | None:
        """Starts from fresh inputs, or from the trap at `place`."""
        traps, is_fresh = self.traps[kind], place is None
        best, place = (None, len(traps)) if place is None else (traps[place], place)
        best_score = self._score(best, kind, False, None) if best else (-1, 0.0, 0)
        tries_since_gain = 0
        for step in range(LONGEST_CLIMB):
            patience = PATIENCE if is_fresh and not (kind == UNCAUGHT and best_score[2]) else PATIENCE_FOR_THE_BEST
            if best_score[0] == len(self.solvers[kind]) or tries_since_gain >= patience or (self.is_over and is_fresh):
                break
            can_vary = (step >= FRESH_INPUTS or not is_fresh) and best and best.recipe and best.recipe.choices
            trial = self.neighbour(best) if can_vary else self.fresh()
            tries_since_gain += 1
            if step % 50 == 0:
                self.on_try()
            score = trial and self._score(trial, kind, seeks_full_flow, best if best_score[0] > 0 else None)
            if score and score >= best_score:
                tries_since_gain = 0 if score > best_score else tries_since_gain
                best, best_score = trial, score
                # The trap is listed at once, because the budget may end at any step.
                if score[0] > 0:
                    traps[place : place + 1] = [best]
        return best

    def _score(self, trial: Trial, kind: str, seeks_full_flow: bool, to_beat: Trial | None) -> tuple[int, float, int]:
        """Scores a trial for the climb, in which higher is better.

        The number of solvers that get it wrong counts most. Ties are broken by how nearly the flow fills its network,
        if `seeks_full_flow` is set and no solver is wrong, and then by how near the solvers came to a wrong answer.
        """
        solvers = self.solvers[kind]
        if to_beat:
            # Try first the solvers that were right on `to_beat`. They are likely to be right again, so a worse trial
            # is rejected early.
            in_turn = sorted(solvers, key=lambda solver: solver.name in to_beat.wrong)
            return self.story.try_solvers(trial, in_turn, sum(solver.name in to_beat.wrong for solver in solvers)), 0, trial.leads
        self.story.try_solvers(trial, solvers[:SCREENING_SOLVERS])
        wrong = self.story.try_solvers(trial, solvers) if trial.leads or trial.wrong else 0
        return wrong, trial.fill if seeks_full_flow and not wrong else 0, trial.leads

    def fresh(self) -> Trial | None:
        if self.given is None:
            trial = self._trial(self.story.generate(Recipe(self.dice.randrange(1, 2**31), self.size)))
        else:
            text = next(self.given, None)
            self.is_over = text is None
            trial = self._trial(text and (text, None))
        if trial:
            self.class_counts[trial.answer_class()] += 1
            self._keep(trial, self.kept_of_a_class)
        return trial

    def neighbour(self, trial: Trial) -> Trial | None:
        other = self._trial(self.story.generate(varied(trial.recipe, self.dice)))
        # Neighbours are much alike, so one is kept as an example only if its class of answer has fewer than two.
        if other:
            self._keep(other, 2)
        return other

    def _keep(self, trial: Trial, most: int) -> None:
        kept = self.by_class[trial.answer_class()] if len(self.by_class) < 50 else self.by_class.get(trial.answer_class())
        if kept is not None and len(kept) < most:
            kept.append(trial)

    def _trial(self, made: tuple[str, Recipe | None] | None) -> Trial | None:
        if not made or hash(made[0]) in self.seen:
            return None
        self.seen.add(hash(made[0]))
        trial = self.story.solve(*made)
        if trial:
            self.kinds.update(trial.kinds_that_can_show())
        return trial

    def examples(self, most_classes: int) -> Iterator[Trial]:
        """Inputs with each of the commonest sorts of answer."""
        for answer_class in sorted(self.by_class, key=lambda each: -self.class_counts[each])[:most_classes]:
            yield from self.by_class[answer_class]


def find_tests(story: Story, size: int, count: int, label: str, given: list[str] | None, report: Callable[[float], None]) -> list[Trial]:
    """A pool from which `count` tests can be drawn. Every trap in it has been tried on all the solvers."""
    units = min(max(count, 4), 10) * 6_000_000
    search = Search(story, size, label, given)
    goals = {kind: max(2, count // 3) for kind in SOLVERS}
    goals[ESSENTIAL] = max(3, count + count // 3)
    search.on_try = lambda: report(0.7 * (1 - work.left / units))
    with work.budget(units):
        # Finding traps may take all the work. Once there are some, half is kept for making them stronger.
        search.run(goals, kept_of_a_class=count, is_enough=lambda: work.left < units / 2 and bool(search.traps[ESSENTIAL]))
        for kind, goal in goals.items():
            search.strengthen(kind, (2 * goal + 2) // 3)
    # If the best trap is still weak, traps are rare. Finding more is then worth twice the budget of the main search.
    search.on_try = lambda: report(1 - 0.15 * work.left / units)
    with work.budget(2 * units):
        solvers, found = SOLVERS[ESSENTIAL], search.traps[ESSENTIAL]
        best = max(found, key=lambda trap: story.try_solvers(trap, solvers), default=None)
        if best and story.try_solvers(best, solvers) < STRONG:
            # Breadth-first search is what most students use, and the hardest to trap.
            missed = [solver for solver in solvers if solver.name not in best.wrong]
            search.seek_traps_for([solver for solver in missed if solver.search == "breadth"][:2] or missed)
    traps = [trap for found in search.traps.values() for trap in found]
    with work.budget(units // 2):
        for trap in traps:
            for solvers in SOLVERS.values():
                story.try_solvers(trap, solvers)
    return list({trial.text: trial for trial in [*traps, *search.examples(most_classes=4)]}.values())
