"""Rows that add up other rows, or repeat the lightship. Counting one would load the ship twice.

Leaving one out may lose a weight, so a total is passed over only if every figure in it agrees.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from draftmark.files.spelling import squashed
from draftmark.files.tables import is_total
from draftmark.files.units import words
from onboard.errors import InputError
from onboard.weight import Weight

_LIGHTSHIP = ("lightship", "lightweight", "lightshipweight")
_SUMS = ("deadweight", "dwt", "displacement")
_CENTRES = ("lcg", "tcg", "vcg")
_ROUNDING = 0.051  # of a figure with one decimal
_LONGEST_GROUP = 200  # rows that a subtotal is sought in, where nothing marks the first

Figures = Mapping[str, float | str]
"""A row's figures by the column's key, or for a column that is not read, by its name."""


def is_lightship(name: str) -> bool:
    return squashed(name) in _LIGHTSHIP


def may_be_total(name: str) -> bool:
    return not name or is_total(name) or squashed(name) in _SUMS


def _subject(name: str) -> set[str]:
    """What a total says that it is of: "deck" and "cargo" in "Deck cargo total"."""
    plain = ("sub", "grand", "of", "all", "weight", "weights", "mass", "t")
    return {word for word in words(name) if word.isalpha() and not may_be_total(word) and word not in plain}


def check_lightship(lightship: Weight, entry: Figures) -> None:
    """A row for the lightship is passed over if it says what the ship's tables say."""
    for key, given in entry.items():
        approved = getattr(lightship, key) if key in ("mass", *_CENTRES) else 0.0
        slack = 0.001 * lightship.mass if key == "mass" else 0.011
        if isinstance(given, float) and abs(given - approved) > slack:
            has = (
                f"{key.replace('mass', 'weight')} {approved:g}" if key in ("mass", *_CENTRES) else f"no {key}"
            )
            raise InputError(
                f"the lightship is always included, with {has}, and this row says {given:g}. "
                "Remove the row. Enter a change to the lightship as a weight under another name."
            )


def _amounts(weight: Weight, spare: Figures, typed: bool = False) -> dict[str, float]:
    """What a weight adds to each sum: by the figures in its row, or with those from the tables."""
    mass, fsm = weight.entry.get("mass", 0.0) if typed else weight.mass, weight.fsm
    space, volume = weight.space, weight.volume or 0.0
    if fsm is None and not typed and weight.liquid and space and 0 < volume < space.capacity:
        fsm = space.contents(volume).inertia * (weight.density or 0.0)
    amounts = {key: mass * getattr(weight, key) for key in _CENTRES} | {"mass": mass}
    amounts |= {"fsm": fsm or 0.0, "windage": weight.entry.get("windage", 0.0)}
    amounts |= {"volume": volume, "capacity": space.capacity if space else 0.0}
    amounts |= {f"typed {key}": it for key, it in weight.entry.items() if not isinstance(it, str)}
    return amounts | {key: float(value) for key, value in spare.items()}


class _Run(NamedTuple):
    """The rows from `start` to the last one read, and their sums."""

    start: int
    sums: Counter[str]

    def expected(self, key: str) -> float | None:
        over = "mass" if key in _CENTRES else "capacity" if key == "fill" else None
        if over is None:
            return self.sums[key] if key == "mass" else self.sums.get(key)
        amount = 100 * self.sums["volume"] if key == "fill" else self.sums[key]
        return amount / self.sums[over] if abs(self.sums[over]) > 1e-9 else 0.0

    def disagreement(self, figures: Figures) -> str | None:
        """The first key whose figure is not the sum's. A spreadsheet may also just add up every column."""
        plain = {
            key: self.sums.get(f"typed {key}", self.sums[key] if key not in _CENTRES else 0)
            for key in figures
        }
        if all(isinstance(it, float) and abs(it - plain[key]) < _ROUNDING for key, it in figures.items()):
            return None
        for key, given in sorted(figures.items(), key=lambda each: each[0] != "mass"):
            expected = self.expected(key) or 0.0
            slack = 0.51 if key not in ("mass", *_CENTRES) else _ROUNDING
            share = 0.0005 if key in _CENTRES else 0.002
            if isinstance(given, str) or not math.isclose(given, expected, rel_tol=share, abs_tol=slack):
                return key
        return None


class Sums:
    """Running sums of the rows read so far, both of the weights as entered and as calculated from levels.

    A total is of what is aboard: of a space's rows, only that of the latest step counts.
    """

    def __init__(self, lightship: Weight) -> None:
        self._lightship = lightship
        self._light, self._light_is_listed = _amounts(lightship, {}), False
        self._typed: list[dict[str, float]] = [{}]
        self._worked: list[dict[str, float]] = [{}]
        self._names: list[str] = []
        self._marks = [0]
        self._latest: dict[str, tuple[int, int]] = {}  # by space: its latest step, and that row's index
        self._replaced: list[tuple[int, int]] = []  # a row's index, and the first of it and its successor

    def add(self, weight: Weight, spare: Figures) -> None:
        if weight.space:
            own = (weight.step or 0, len(self))
            other = self._latest.setdefault(weight.name, own)
            if other != own:
                self._replaced.append((min(own, other)[1], other[1]))
                self._latest[weight.name] = max(own, other)
        for sums, typed in ((self._typed, True), (self._worked, False)):
            last = sums[-1]
            sums.append(
                last | {key: last.get(key, 0.0) + it for key, it in _amounts(weight, spare, typed).items()}
            )
        self._names.append(weight.name)

    def add_lightship(self, spare: Figures) -> None:
        self._light, self._light_is_listed = _amounts(self._lightship, spare), True

    def mark(self) -> None:
        """A group of rows ends here."""
        if self._marks[-1] != len(self._names):
            self._marks.append(len(self._names))

    def free_surface(self) -> float:
        """The moment of all the rows, in t·m."""
        return next(self._runs([0])).sums["fsm"]

    def __len__(self) -> int:
        return len(self._names)

    def _runs(self, starts: list[int], aboard: bool = True) -> Iterator[_Run]:
        for start in starts:
            for sums in (self._worked, self._typed):
                part: Counter[str] = Counter(sums[-1])
                part.subtract(sums[start])
                for at in self._replaced_from(start) if aboard else ():
                    part.subtract(sums[at + 1])
                    part.update(sums[at])
                yield _Run(start, Counter(part))
                # A sum that leaves out the tanks' liquid has no reason to hold a lightship that is not listed.
                if sums is self._worked or self._light_is_listed:
                    part.update(self._light)
                    yield _Run(start, part)

    def _replaced_from(self, start: int) -> list[int]:
        return [at for at, first in self._replaced if first >= start]

    def is_sum(self, name: str, figures: Figures) -> bool:
        """Whether a row that may be a total is one. "Total fuel" may instead stand for tanks not listed."""
        subject, mass, count = _subject(name), figures.get("mass"), len(self)
        if not figures or (not name and not any(figures.values())):
            return not subject
        complete = mass is not None and "lcg" in figures and "vcg" in figures
        if not count and complete and name and squashed(name) != "displacement":
            return False
        marks = self._marks[:1] + self._marks[-8:]
        runs = list(self._runs(marks))
        groups = self._groups(mass) if complete and subject and isinstance(mass, float) else []
        for run in (*runs, *self._runs(groups)):
            if run.disagreement(figures) is None and self._is_clearly_of(run, name, complete):
                self.mark()
                return True
        self._refuse_sum_of_steps(name, mass, marks + groups)
        if not name:
            raise InputError("this row has figures but no name. Name the weight, or remove the row.")
        run = (
            min(runs, key=lambda each: abs(each.sums["mass"] - mass)) if isinstance(mass, float) else runs[0]
        )
        if (
            subject
            and complete
            and not groups
            and not math.isclose(run.sums["mass"], float(mass or 0), rel_tol=0.1)
        ):
            return False
        run = next(self._runs(groups)) if groups else run
        key = run.disagreement(figures)
        run = runs[0] if key == "mass" else run
        raise InputError(
            f'"{name}" {_differing(run, key, figures)}. Look for a missing or mistyped row, or remove this one. '
            "If it is a weight, rename it."
        )

    def _refuse_sum_of_steps(self, name: str, mass: object, starts: list[int]) -> None:
        """Whoever adds up a space's rows has taken them for pours, and means more than is aboard."""
        for listed, aboard in zip(self._runs(starts, aboard=False), self._runs(starts), strict=True):
            only = {"mass": mass} if isinstance(mass, float) else {}
            if not listed.disagreement(only) and aboard.disagreement(only):
                space = self._names[self._replaced_from(listed.start)[0]]
                raise InputError(
                    f'"{name or "the total"}" gives {mass:g} t, the sum of the rows, but they put '
                    f'{aboard.sums["mass"]:g} t aboard. Each row of "{space}" gives its whole contents after '
                    "that step, not the weight that is added. Correct these rows, or the total."
                )

    def _groups(self, mass: float) -> list[int]:
        """Where each run of several rows begins that ends here and has this weight, as listed or aboard."""
        starts = []
        for start in range(max(len(self) - _LONGEST_GROUP, 0), len(self) - 1):
            listed = self._mass_between(start, len(self))
            aboard = listed - sum(self._mass_between(at, at + 1) for at in self._replaced_from(start))
            if any(math.isclose(each, mass, rel_tol=0.002) for each in (listed, aboard)):
                starts.append(start)
        return starts

    def _mass_between(self, start: int, end: int) -> float:
        return self._worked[end].get("mass", 0.0) - self._worked[start].get("mass", 0.0)

    def _is_clearly_of(self, run: _Run, name: str, complete: bool) -> bool:
        """A row that only repeats the one before it may be a second weight of the same size."""
        if len(self) - run.start != 1:
            return True
        subject = _subject(name)
        return bool(name) and (not subject or subject <= set(words(self._names[-1])) or complete)

    def heads_a_group(self, at: int) -> bool:
        """Whether the weight with this index is the sum of the rows just below it."""
        before, own = (self._worked[k].get("mass", 0.0) for k in (at, at + 1))
        below = self._worked[at + 3 : at + _LONGEST_GROUP] + self._worked[at + 3 :][-1:]
        return own != before and any(
            math.isclose(it["mass"] - own, own - before, rel_tol=0.002) for it in below
        )


def _differing(run: _Run, key: str | None, figures: Figures) -> str:
    if key is None:
        return "has the same weight as the row above it, and may be its total or another weight"
    given, expected = figures[key], run.expected(key)
    if isinstance(given, str) or expected is None:
        return f"looks like a total, but gives a {key}, which cannot be added up"
    if key == "mass":
        return f"gives {given:g} t, but the rows above it add up to {expected:g} t"
    return f"looks like a total, but gives {given:g} for {key}. The rows above it give {expected:.2f}"
