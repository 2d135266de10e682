"""Proposes simpler inputs, by running the generator at a smaller size or on changed choices."""
from __future__ import annotations

import re
from collections import Counter
from itertools import combinations, permutations
from typing import Callable, Iterator, NamedTuple

from flowjudge_choices import FLOAT_BOUND, Choice, Recipe, is_inside, spans_of
from flowjudge_story import Story, Trial

# With more choices than this, only those that are drawn once or twice, such as counts, are changed one by one.
FEW_CHOICES = 400
# When a loop gets shorter, its items are dropped at no more than this many places.
MOST_PLACES = 24

# A cursor holds the index of a change, and the index of one of that change's variants.
Cursor = tuple[int, int]


class Change(NamedTuple):
    """A smaller size, or a new value for the choices at some places. The value -1 is the greatest that each allows."""

    size: int
    places: list[int] = []
    value: int = 0


def complexity(trial: Trial) -> tuple[int, ...]:
    """Measures how hard an input is to read and to trace, as a tuple in which lower is simpler.

    After the input's length and its number of edges, the last two items favour small numbers, and boards that consist
    mostly of one character.
    """
    text = trial.text
    marks = Counter(re.sub(r"[\s\d]", "", text))
    return (
        *_length(text),
        sum(len(question.edges) for question, _ in trial.networks),
        sum(int(digits[:18]) for digits in re.findall(r"[0-9]+", text)),
        sum(marks.values()) - max(marks.values(), default=0),
    )


def _length(text: str) -> tuple[int, int]:
    return len(text.split()), len(text)


def simpler(story: Story, start: Trial, cursor: Cursor, holds: Callable[[Trial], bool]) -> tuple[Trial, Cursor] | None:
    """The next input, from the cursor on, that is simpler than `start` and for which `holds` is true."""
    limit = complexity(start)
    seen = {start.text}
    changes = list(_changes(start.recipe))
    for index in range(cursor[0], len(changes)):
        for variant, recipe in enumerate(_variants(story, start.recipe, changes[index])):
            made = (index, variant) >= cursor and story.generate(recipe)
            if not made or made[0] in seen or _length(made[0]) > limit[:2]:
                continue
            seen.add(made[0])
            trial = story.solve(*made)
            if trial and complexity(trial) < limit and holds(trial):
                return trial, (index, variant)
    return None


def simplest(story: Story, start: Trial, holds: Callable[[Trial], bool]) -> Iterator[Trial]:
    """Ever simpler inputs for which `holds` is true, until no change gains anything."""
    has_gained = bool(start.recipe and start.recipe.choices)
    while has_gained:
        has_gained, cursor = False, (0, 0)
        while found := simpler(story, start, cursor, holds):
            start, has_gained, cursor = found[0], True, (found[1][0], 0)
            yield start


def _changes(recipe: Recipe) -> Iterator[Change]:
    """Yields the changes to try on a recipe, the largest first."""
    size, choices = recipe.size, recipe.choices or []
    # The five size changes always come first in the list, so a cursor repeats one for as long as it helps.
    for smaller in (1, size // 4, size // 2, size * 3 // 4, size - 1):
        yield Change(max(1, smaller))

    places_of: dict[int, list[int]] = {}
    for place, choice in enumerate(choices):
        places_of.setdefault(choice.site, []).append(place)
    rare = [place for places in places_of.values() if len(places) <= 2 for place in places]
    yield from _single_changes(recipe, rare)
    for parts in (1, 2, 4, 8):
        for places in places_of.values():
            length = -(-len(places) // parts)
            for first in range(0, len(places), length) if length > 2 else ():
                yield from (Change(size, places[first : first + length], value) for value in (0, -1))
    if len(choices) <= FEW_CHOICES:
        yield from _single_changes(recipe, [place for place in reversed(range(len(choices))) if place not in rare])


def _single_changes(recipe: Recipe, places: list[int]) -> Iterator[Change]:
    for place in places:
        _, bound, value = recipe.choices[place]
        # Try both the lowest and the highest value. Either may be simpler, since a high draw may leave an edge out.
        for other in (0, -1) if bound == FLOAT_BOUND else (0, -1, value // 2, max(0, value - 1)):
            yield Change(recipe.size, [place], other)


def _variants(story: Story, recipe: Recipe, change: Change) -> Iterator[Recipe]:
    """Yields the recipes that carry out a change.

    A change that shortens one of the generator's loops would always drop the loop's last items, so the variants drop
    items at other positions too.
    """
    choices = list(recipe.choices or [])
    for place in change.places:
        choices[place] = choices[place]._replace(value=change.value % choices[place].bound)
    changed = Recipe(recipe.seed, change.size, choices or None)
    if (change.size, choices) == (recipe.size, recipe.choices or []):
        return
    made = len(change.places) <= 1 and story.generate(changed)
    used = (made and made[1].choices) or []
    lost = Counter(choice.site for choice in choices) - Counter(choice.site for choice in used)
    if not used or not lost:
        yield changed
        return

    # A choice governs the draws after it, up to the next draw at its own site.
    first, end = 0, len(choices)
    if change.places:
        first = change.places[0] + 1
        end = next((at for at in range(first, end) if choices[at].site == choices[first - 1].site), end)
    governed = {site: [at for at in range(first, end) if choices[at].site == site] for site in lost}
    # The replay passes over draws whose round of a loop is gone, so only outer loops need to be shortened here.
    spans = spans_of(choices)
    outers = {site: [other for other in lost if is_inside(site, other, spans)] for site in lost}
    in_runs = [site for site in lost if all(len(governed[other]) == len(governed[site]) for other in outers[site])]
    in_grids = [site for site in lost if all(len(governed[other]) <= len(governed[site]) for other in outers[site])]
    ways = [(_drop_rows_and_columns, in_grids)] * (change.size < recipe.size) + [(_drop_run, in_runs)]

    item_count = max(-(-len(governed[site]) // lost[site]) for site in in_runs)
    place_count = min(max(item_count, min(recipe.size + 1, 8) if change.size < recipe.size else 1), MOST_PLACES)
    bounds = {choice.site: choice.bound for choice in reversed(used)}
    for step in range(place_count):
        share = step / max(1, place_count - 1)
        for drop, sites in ways:
            dropped = {at for site in sites for at in drop(governed[site], lost[site], share, recipe.size - change.size)}
            kept = [choice for at, choice in enumerate(choices) if at not in dropped]
            yield changed._replace(choices=_renumbered(kept, bounds, share))


def _drop_run(places: list[int], count: int, share: float, _: int) -> list[int]:
    """Returns `count` consecutive places to drop, at a position that `share` gives from 0 to 1.

    If the places divide evenly into items of `count` draws, the run starts at the start of an item.
    """
    step = count if len(places) % count == 0 else 1
    first = round(share * max(0, len(places) - count) / step) * step
    return places[first : first + count]


def _drop_rows_and_columns(places: list[int], count: int, share: float, lines: int) -> list[int]:
    """Returns the places to drop when `lines` nodes, or `lines` rows and columns, are removed.

    This suits draws that stand for pairs of nodes or for a grid. For any others it falls back on `_drop_run`.
    """
    nodes = next(nodes for nodes in range(len(places) + 3) if nodes * (nodes - 1) >= len(places))
    half = next(nodes for nodes in range(len(places) + 3) if nodes * (nodes - 1) >= 2 * len(places))
    for total, pairs in ((nodes, permutations(range(nodes), 2)), (half, combinations(range(half), 2))):
        first = round(share * (total - lines))
        is_gone = [first <= a < first + lines or first <= b < first + lines for a, b in pairs]
        if len(is_gone) == len(places) and sum(is_gone) == count:
            return [at for at, gone in zip(places, is_gone) if gone]
    for rows in range(lines + 1, int(len(places) ** 0.5) + 2):
        columns = len(places) // rows
        if rows * columns == len(places) and (rows - lines) * (columns - lines) == len(places) - count:
            first = round(share * (rows - lines))
            gone = range(first, first + lines)
            return [at for index, at in enumerate(places) if index // columns in gone or index % columns in gone]
    return _drop_run(places, count, share, lines)


def _renumbered(choices: list[Choice], bounds: dict[int, int], share: float) -> list[Choice]:
    """Renumbers the choices of each site that now draws from fewer values, such as fewer nodes.

    `share` says where in the range values were removed, and the values above that gap move down to close it.
    """
    first_bounds = {choice.site: choice.bound for choice in reversed(choices)}
    result = []
    for choice in choices:
        bound = bounds.get(choice.site, choice.bound)
        fewer, gap = first_bounds[choice.site] - bound, round(share * (bound - 1))
        result.append(choice._replace(value=max(gap, choice.value - fewer)) if 0 < fewer and choice.value > gap else choice)
    return result
