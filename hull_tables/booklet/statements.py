"""What the titles, notes and headings of a sheet state about its figures: origin, signs, water, draft, units."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from draftmark.files.headings import Field, read_heading
from draftmark.files.units import LENGTH, MASS, VOLUME, words
from hull_tables.booklet.headings import water_in

FRESH_WATER = 1.0

_WAYS = {
    "forward": "fwd|forward|fore|forwards|ahead|head|bow",
    "aft": "aft|abaft|aftward|astern|stern",
    "port": "port|ps",
    "starboard": "starboard|stbd|starb|stb|sb",
}
_OPPOSITE = {"forward": "aft", "aft": "forward", "port": "starboard", "starboard": "port"}
_WAY = "|".join(_WAYS.values())
_ORIGINS = {
    "ap": r"app?|aft(?:er)? perp\w*",
    "fp": r"fpp?|f(?:ore|wd|orward) perp\w*",
    "midships": r"a?mid ?ships?|⊗",
}
_ORIGIN = re.compile(
    rf"(?:\b(?P<way>{_WAY}) (?:of|from)|\b(?:from|about|relative to|origin|datum|reference(?: point)?)"
    rf"(?:\W+(?:is|at))*)\W+(?:the )?(?P<origin>{'|'.join(_ORIGINS.values())})(?!\w| to | tank| tk)"
)
# A bare dash is punctuation, as in "Wing tank - Starboard".
_MEANS = r"(?= ?(?:[=:)\]]|(?:is|means|sign|for)\b))"
_SIGN = (
    r"\b(?:plus|positive|pos)\b|\+ ?ve\b|(?P<minus>\b(?:minus|negative|neg)\b|(?<!\w)-ve\b|(?<=[(\[\"'])-(?! ?[0-9.])"
    rf"|(?<![\w)])-{_MEANS})|(?<=[(\[\"'])\+|\+{_MEANS}"
)
_SIGN_OR_WAY = re.compile(rf"{_SIGN}|\b(?P<way>{_WAY})\b(?! perp| peak)")
_FORMULA = re.compile(
    r"trim ?=\W*(?:[td] ?|dra(?:f|ugh)t )?(a|aft|f|fwd|fore)\b(?: dra(?:f|ugh)t)? ?- ?[a-z]"
)
_FIGURE_BEFORE = re.compile(r"[0-9] ?(?:m|mm|cm|ft)\W*$|[0-9][.,][0-9]+\W*$")
_LEGEND = re.compile(r"\b[af]\W*(?:[=:]|is\b|means\b)|\([af]\)|\b(?:f and a|a and f|f/a|a/f)\b")
_FROM_KEEL = re.compile(
    r"\bextr?(?:eme)?\b(?! breadth| beam| length)|\b(?:bottom|underside|lower edge) of (?:the )?keel"
    r"|\b(?:usk|bok|u/s keel)\b|\bkeel dra|\bfrom ?= ?\W?keel|incl\w*\.? (?:the )?keel"
)
_MOULDED = re.compile(r"\b(?:mou?lded|mld|base ?line)\b")
_AT_LCF = re.compile(r"\bat\W+(?:the )?(?:lcf|cent(?:re|er) of flo\w+)|\blcf dra")
_DRAFT = re.compile(r"\bdra(?:f|ugh)ts?\b")
_IN_UNIT = re.compile(r"\b(?:in|units?\W+(?:are |is |in )*) ?(?=([^,()]{1,30}))")
_FILLERS = {
    "is",
    "are",
    "given",
    "measured",
    "and",
    "value",
    "values",
    "of",
    "the",
    "shown",
    "lever",
    "levers",
}
_EVERYTHING = {"all", "dimensions", "lengths", "figures", "distances", "measurements", "centres", "centers"}


class Statement(NamedTuple):
    """`key` is the ship file's key that says the same. It is about the fields in `about`; if none, about all."""

    key: str
    value: Any
    about: frozenset[str] = frozenset()


def statements(text: str, fields: Mapping[str, Field], about: str = "") -> list[Statement]:
    """`about` is the field that the text heads, if it is a heading."""
    text = re.sub("[−–—]", "-", text.casefold().replace("_", " "))
    text = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", text)
    found: list[Statement] = []
    for clause in re.split(r";|(?<=[a-z]{4}|..\S\))\. ", text):
        found += _of_axes(clause, fields, about)
        found += _of_draft(clause, about)
        found += [] if about else _of_units(clause, fields)
    if about in ("", "displacement") and "displacement" in fields:
        found += [Statement("density", it) for it in water_in(text)]
    return found


def _field_of(word: str, fields: Mapping[str, Field]) -> str | None:
    if len(word) < 2 or re.fullmatch(f"{_WAY}|from|to|end|it|am|is", word):
        return None
    heading = read_heading(word, fields) or read_heading(word.removesuffix("s"), fields)
    return heading.key if heading and fields[heading.key].measure else None


def _named(way: str, names: Mapping[str, str]) -> str:
    return next(name for name, spelt in names.items() if re.fullmatch(spelt, way))


def _signs(clause: str) -> Iterator[tuple[int, str, str]]:
    """Where a sign is paired with a direction, the direction that is positive, and the word for it."""
    if "+" in clause and re.search(r"(?<!\w)-(?! ?[0-9.])", clause):
        clause = re.sub(r"(?<!\w)([-+])(?! ?[0-9.]|ve\b)", r"(\1)", clause)
    clause = re.sub(rf"(?<!\S)([-+])(?=(?:{_WAY})\b)", r"(\1)", clause)
    tokens = list(_SIGN_OR_WAY.finditer(clause))
    while len(tokens) > 1:
        first, second = tokens[:2]
        way = first["way"] or second["way"]
        if bool(first["way"]) == bool(second["way"]) or second.start() - first.end() > 30:
            del tokens[0]
            continue
        named = _named(way, _WAYS)
        yield second.start(), _OPPOSITE[named] if first["minus"] or second["minus"] else named, way
        del tokens[:2]


def _of_axes(clause: str, fields: Mapping[str, Field], about: str) -> Iterator[Statement]:
    """Each origin and sign is about the fields last named before it."""
    signs = list(_signs(clause))
    origins = [it for it in _ORIGIN.finditer(clause) if not _FIGURE_BEFORE.search(clause[: it.start()])]
    if formula := _FORMULA.search(clause):
        yield Statement("trim_positive", "stern" if formula[1].startswith("a") else "head")
    if not (signs or origins):
        return
    named = [(it.start(), key) for it in re.finditer(r"\w+", clause) if (key := _field_of(it[0], fields))]
    places = sorted([it[0] for it in signs] + [it.start() for it in origins])

    def subjects(place: int) -> list[str]:
        before = [(at, key) for at, key in named if at < place]
        since = max((it for it in places if before and it < before[-1][0]), default=-1)
        return [about] if about else [key for at, key in before if at > since]

    def along(keys: list[str], axis: str) -> frozenset[str]:
        return frozenset(key for key in keys if fields[key].axis == axis)

    for place, positive, word in signs:
        keys = subjects(place)
        if positive in ("port", "starboard"):
            yield Statement("y_positive", positive, along(keys, "y"))
            continue
        of_trim = "trim" in keys or (word in ("head", "stern") and not along(keys, "x"))
        if of_trim:
            yield Statement("trim_positive", "stern" if positive == "aft" else "head")
        if along(keys, "x") or not of_trim:
            yield Statement("x_positive", positive, along(keys, "x"))
    for found in origins:
        keys = subjects(found.start())
        if keys[-1:] in (["draft"], ["sounding"], ["ullage"], ["trim"]):
            continue
        yield Statement("x_origin", _named(found["origin"], _ORIGINS), along(keys, "x"))
        ways = {_named(it, _WAYS) for it in re.findall(rf"\b({_WAY})\b(?! perp)", clause)}
        if (
            found["way"]
            and found.start()
            and len(ways) == 1
            and along(keys, "x")
            and not (signs or _LEGEND.search(clause))
        ):
            yield Statement("x_positive", ways.pop(), along(keys, "x"))


def _of_draft(clause: str, about: str) -> Iterator[Statement]:
    """A clause with a figure, such as "Summer draft 8.02 m extreme", is one of the ship's particulars."""
    if about == "draft" or (not about and _DRAFT.search(clause) and not re.search("[0-9]", clause)):
        from_keel, moulded = _FROM_KEEL.search(clause), _MOULDED.search(clause)
        if bool(from_keel) != bool(moulded) and (from_keel or about):
            yield Statement("draft_from", "keel" if from_keel else "baseline")
        if _AT_LCF.search(clause):
            yield Statement("draft_at", "lcf")


def _of_units(clause: str, fields: Mapping[str, Field]) -> Iterator[Statement]:
    """Such as "Soundings in cm", or "All dimensions in mm", which is about no field in particular."""
    for found in _IN_UNIT.finditer(clause):
        before = [it for it in words(clause[: found.start()]) if it not in _FILLERS]
        keys = []
        while before and (key := _field_of(before[-1], fields)):
            keys.append(key)
            before.pop()
        if not keys and before and before[-1] not in _EVERYTHING:
            continue
        after = words(found[1])
        units = [" ".join(after[:count]) for count in range(min(len(after), 4), 0, -1)]
        for key in keys:
            measure = fields[key].measure
            if unit := next((it for it in units if measure and measure.factor(it)), None):
                yield Statement("units", unit, frozenset([key]))
        known = [it for it in units if any(each.factor(it) for each in (LENGTH, MASS, VOLUME))]
        if known and not keys:
            yield Statement("units", known[0])
