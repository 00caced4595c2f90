"""Side letters and units that stand in a column of their own, and the figures that they belong to."""

import re
from collections.abc import Mapping

from hull_tables.reading.cells import Cell, Labelled, Row, begins_with_figure, side_named
from hull_tables.reading.headings import Field
from hull_tables.reading.numbers import split_number
from hull_tables.reading.units import words

AXES = {"x": ("forward", "aft"), "y": ("starboard", "port"), "trim": ("aft", "forward")}
"""Each axis's two sides, the one that is usually positive first."""

_ON_CENTRE = ("c", "cl", "c/l", "centre", "center", "mid", "⊗")
_SIDE_HEADING = re.compile(r"(?:[ltx-z]cg )?(?:side|dir|direction)|fa|af")


def heads_sides(title: str) -> bool:
    """Such as "P/S", "Fwd/Aft", "Side" or "Side (P/S)"."""
    tokens = [token for token in words(title) if token not in ("/", "or", "c", "cl")]
    rest = [token for token in tokens if not side_named(token)]
    if rest:
        return _SIDE_HEADING.fullmatch(" ".join(rest)) is not None
    return len({side_named(token) for token in tokens}) == 2 or tokens == ["ps"]


def owners(
    rows: list[Row], fields: Mapping[int, Field], titles: Mapping[int, str]
) -> tuple[dict[int, int], list[int]]:
    """The column of figures for each column of labels, and the columns of letters that may belong to two.

    `fields` are the columns that are read, and `titles` the others, both by position.
    """
    filled: dict[int, list[Cell]] = {}
    for row in rows:
        if any(begins_with_figure(row.cell(n)) for n, field in fields.items() if field.measure):
            for n in row.filled():
                if row.text(n).strip("-–—"):
                    filled.setdefault(n, []).append(row.cells[n])
    order = sorted({*filled, *fields})
    found: dict[int, int] = {}
    choices: dict[int, list[int]] = {}
    for at, n in enumerate(order):
        if n not in titles:
            continue
        before, after = order[at - 1] if at else -1, order[at + 1] if at + 1 < len(order) else -1
        measure = fields[before].measure if before in fields else None
        if measure and words(titles[n]) in ([], ["unit"], ["units"], ["uom"]):
            units = {str(cell) for cell in filled[n]}
            if all(words(unit) and measure.factor(unit) for unit in units):
                found[n] = before
        if n in found or (titles[n] and not heads_sides(titles[n])):
            continue
        sides = [side_named(cell) for cell in filled[n] if str(cell).lower() not in _ON_CENTRE]
        fitting = [
            k
            for k, field in fields.items()
            if sides and 2 * sum(side in AXES.get(field.axis, ()) for side in sides) >= len(sides)
        ]
        before = found.get(before, before)
        near = [k for k in (before, after) if k in fitting]
        if near == [after] and titles.get(before) and all(map(begins_with_figure, filled[before])):
            near.insert(0, before)  # they may belong to a column that is not read
        if near or (titles[n] and fitting):
            choices[n] = near or fitting
    return _paired(choices, found, fields)


def _paired(
    choices: dict[int, list[int]], found: dict[int, int], fields: Mapping[int, Field]
) -> tuple[dict[int, int], list[int]]:
    """Letters between two columns of figures belong to the one that has no other letters."""
    while sure := next(((n, near[0]) for n, near in choices.items() if len(near) == 1), None):
        n, owner = sure
        choices = {k: [it for it in near if it != owner] for k, near in choices.items() if k != n}
        if owner in fields:
            found[n] = owner
    return found, list(choices)


def joined(figure: Cell, label: str, negative: str | None) -> Cell:
    """A figure with its label. A minus sign is dropped where the label names the `negative` side too."""
    if not label.strip("-–—"):
        return figure
    if not begins_with_figure(figure):
        return figure if label.lower() in _ON_CENTRE else f"{figure} {label}".strip(" -–—")
    twice = negative is not None and side_named(label) == negative
    if isinstance(figure, str):
        if label.lower() in _ON_CENTRE and not split_number(figure)[0].strip("0.,+-"):
            return figure
        return f"{figure.lstrip('-−– ') if twice else figure} {label}"
    if label.lower() in _ON_CENTRE and not figure:
        return figure
    size, own = (figure.figure, figure.label) if isinstance(figure, Labelled) else (figure, "")
    return Labelled(figure, abs(size) if twice else size, label if own in ("", label) else f"{own} {label}")
