"""What a column's heading says: the quantity, its unit, its origin and sign; and which column a column
of side letters or units belongs to.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from draftmark.files.cells import Cell, Labelled, Row, begins_with_figure, side_named
from draftmark.files.units import Measure, split_number, unit_key, words


class Field(NamedTuple):
    """A column that a table may have. `measure` is None for text; `names` are its headings, between "|".

    `axis` is "x" or "y" for a position, "trim" for a trim. `small` values stay under 1000 in the project's
    unit. `implied` gives the unit that a heading means by itself, such as LT/in for TPI.
    """

    measure: Measure | None
    names: str
    axis: str = ""
    small: bool = False
    implied: tuple[tuple[str, str], ...] = ()


class Heading(NamedTuple):
    """`unit` is whatever was left after the name and the known remarks, so it may be no unit at all."""

    key: str
    unit: str = ""
    origin: str | None = None
    positive: str | None = None
    implied: str = ""


_ORIGINS = {
    "ap": r"a ?pp?|aft(?:er)? perp\w*",
    "fp": r"f ?pp?|f(?:ore|wd|orward) perp\w*",
    "midships": r"a?mid ?ships?|mid|middle|ms|⊗|миделя",
}
_DIRECTIONS = {
    "forward": "fwd|forward|fore|head|bow",
    "aft": "aft|abaft|stern",
    "port": "port|ps",
    "starboard": "starboard|stbd|starb|stb|sb",
}
_PLUS = r"(?:\+ ve|\+|positive|pos)"
_REMARKS = re.compile(
    r"(?<!\S)(?:(?:from|above|abv|ab|over|off|to|at) (?:the )?"
    r"(?:base ?line|base|b ?l|keel|c ?l|cent(?:re|er) ?line|zero pt|zero point|origin|fr(?:ame)? ?0)"
    r"|moulded|molded|mld|intact|in (?=\S)(?!/|\d))(?:(?<= )|(?!\S))"
)


def read_heading(text: str, fields: Mapping[str, Field]) -> Heading | None:
    """The field that a heading names. A heading in two languages may name it in either."""
    if len(text) > 200:
        return None
    readings = [found for part in (text, *text.split("/", 1)) if (found := _named(words(part), fields))]
    return next((each for each in readings if understood(each, fields)), readings[0] if readings else None)


def understood(heading: Heading, fields: Mapping[str, Field]) -> bool:
    """Whether all that follows the name is a unit of the field, or nothing."""
    measure = fields[heading.key].measure
    if not heading.unit or measure is None:
        return not heading.unit
    return measure.factor(heading.unit) is not None or measure.factor(with_rate(heading)) is not None


def with_rate(heading: Heading) -> str:
    """The unit with the "per" that the name implies: t·m under MCT is t·m/cm."""
    per = heading.implied.partition("/")[2]
    return f"{heading.unit}/{per}" if per and "/" not in unit_key(heading.unit) else heading.unit


def _named(tokens: list[str], fields: Mapping[str, Field]) -> Heading | None:
    readings = []
    for count in range(min(len(tokens), 12), 0, -1):
        name = "".join(tokens[:count])
        for key, field in fields.items():
            if f"|{name}|" in f"|{field.names.replace(' ', '')}|":
                heading = qualify(
                    Heading(key, implied=dict(field.implied).get(name, "")), tokens[count:], field
                )
                if understood(heading, fields):
                    return heading
                readings.append(heading)
    return readings[0] if readings else None


def qualify(heading: Heading, tokens: list[str], field: Field) -> Heading:
    """The heading with what these further words say of its unit, origin and sign."""
    rest = " ".join(tokens)
    origin, positive = heading.origin, heading.positive
    if field.axis:
        for name, spelt in _ORIGINS.items():
            ways = "|".join(_DIRECTIONS.values())
            lead = rf"(?:(?P<way>{ways}) (?:of |from )?|from |about |rel(?:ative)? to |от )?(?:the )?"
            if found := re.search(rf"(?<!\S){lead}(?:{spelt})(?!\S)", rest):
                origin, rest = name, rest.replace(found[0], " ", 1)
                way = found["way"]
                positive = next(
                    (key for key, said in _DIRECTIONS.items() if way in said.split("|")), positive
                )
        for name, spelt in _DIRECTIONS.items():
            way = rf"(?:(?:by|to) )?(?:the )?(?:{spelt})"
            if found := re.search(
                rf"(?<!\S)(?:{_PLUS} {way}|{way} {_PLUS}|(?:by|to) (?:the )?(?:{spelt}))(?!\S)", rest
            ):
                positive, rest = name, rest.replace(found[0], " ", 1)
                break
    unit = " ".join(_REMARKS.sub(" ", rest).split())
    return heading._replace(unit=unit or heading.unit, origin=origin, positive=positive)


# Side letters and units that stand in a column of their own, and the figures that they belong to.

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
