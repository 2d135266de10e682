"""Records what a generator draws from `random`, and replays changed draws.

Whatever the draws are, the generator itself writes the input, so the input is legal though its format is unknown.
The idea is that of the Hypothesis library.
"""
from __future__ import annotations

import json
import random
import sys
from typing import Callable, NamedTuple

import flowjudge_work as work
from flowjudge_scripts import Script

# A float from 0 to 1 is recorded as a whole number below this.
FLOAT_BOUND = 2**53
# An input that takes more draws than this is too large to vary, so its draws are not kept.
MOST_CHOICES = 50_000


class Choice(NamedTuple):
    """One draw. `site` stands for the place in the generator that asked for it."""

    site: int
    bound: int
    value: int


class Recipe(NamedTuple):
    """How to make an input again: the generator's arguments and, unless the seed alone decides them, its draws."""

    seed: int
    size: int
    choices: list[Choice] | None = None

    def packed(self) -> str:
        return json.dumps(self, separators=(",", ":"))


def unpacked(text: str) -> Recipe:
    seed, size, choices = json.loads(text)
    return Recipe(seed, size, choices and [Choice(*each) for each in choices])


class Dice(random.Random):
    """Random numbers for the search itself, which are never recorded."""

    _randbelow = random.Random._randbelow
    getrandbits = random.Random.getrandbits
    random = random.Random.random


def spans_of(choices: list[Choice]) -> dict[int, tuple[int, int]]:
    """For each site, the places of its first and its last draw."""
    last = {choice.site: place for place, choice in enumerate(choices)}
    return {choices[place].site: (place, last[choices[place].site]) for place in reversed(range(len(choices)))}


def is_inside(site: int, outer: int, spans: dict[int, tuple[int, int]]) -> bool:
    """Whether a site draws within the loop of another."""
    return spans[outer][0] < spans[site][0] < spans[outer][1]


class _Tape:
    """Replays recorded draws in order.

    A changed draw can make the generator ask for more or fewer draws. Draws are matched by site, so that the later
    ones still reach the code that they were recorded for.
    """

    def __init__(self, choices: list[Choice] | None) -> None:
        self.drawn: list[Choice] = []
        self.choices = choices or []
        self.next = 0
        self.spans = spans_of(self.choices)

    def draw(self, bound: int, fresh: Callable[[], int]) -> int:
        global _tape
        work.spend(work.PER_DRAW)
        frame = sys._getframe(2)
        while frame.f_code.co_filename == random.__file__ and frame.f_back:
            frame = frame.f_back
        # The site also depends on the caller, since many generators draw through a function of their own.
        caller = frame.f_back.f_lasti if frame.f_back and frame.f_globals is frame.f_back.f_globals else 0
        site = hash((frame.f_code.co_firstlineno, frame.f_lasti, caller)) % 1_000_003
        value = self._recorded(site)
        if value is None:
            # A fresh draw may itself draw bits, which must not be recorded again.
            _tape = None
            try:
                value = fresh()
            finally:
                _tape = self
        self.drawn.append(Choice(site, bound, value % bound))
        return value % bound

    def _recorded(self, site: int) -> int | None:
        """Returns the site's next recorded value, or None if it has none before the next round of an enclosing loop."""
        for place in range(self.next, self.spans.get(site, (0, -1))[1] + 1):
            choice = self.choices[place]
            if choice.site == site:
                self.next = place + 1
                return choice.value
            if is_inside(site, choice.site, self.spans):
                break
        return None


_tape: _Tape | None = None


def _below(self: random.Random, bound: int) -> int:
    if _tape is None or bound <= 0:
        return Dice._randbelow(self, bound)
    return _tape.draw(bound, lambda: Dice._randbelow(self, bound))


def _fraction(self: random.Random) -> float:
    if _tape is None:
        return Dice.random(self)
    return _tape.draw(FLOAT_BOUND, lambda: int(Dice.random(self) * FLOAT_BOUND)) / FLOAT_BOUND


def _bits(self: random.Random, count: int) -> int:
    if _tape is None:
        return Dice.getrandbits(self, count)
    return _tape.draw(1 << count, lambda: Dice.getrandbits(self, count))


# Every other function of `random` is built on these three.
random.Random._randbelow, random.Random.random, random.Random.getrandbits = _below, _fraction, _bits
random.random, random.getrandbits = random._inst.random, random._inst.getrandbits


def generate(generator: Script, recipe: Recipe) -> tuple[str, Recipe] | None:
    """The input, and a recipe with the draws that were really used. None if the generator fails."""
    global _tape
    tape = _tape = _Tape(recipe.choices)
    try:
        status, text = generator.run("", (recipe.seed, recipe.size), seconds=10 if recipe.choices else 60, seed=recipe.seed)
    finally:
        _tape = None
    if status != 0 or not text.strip():
        return None
    return text, recipe._replace(choices=tape.drawn if len(tape.drawn) <= MOST_CHOICES else None)


def varied(recipe: Recipe, dice: Dice) -> Recipe:
    """Draws a few choices afresh. No value is favoured, so the input stays one that the generator could well print."""
    choices = list(recipe.choices or [])
    for _ in range(1 + int(dice.random() ** 3 * (3 + len(choices) / 20))):
        place = dice.randrange(len(choices))
        choices[place] = choices[place]._replace(value=dice.randrange(choices[place].bound))
    return recipe._replace(choices=choices)
