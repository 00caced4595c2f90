"""The names and values in a row of text, and the settings that its other words may speak of."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from draftmark.files.cells import Labelled, Row
from draftmark.files.conditions.settings import SAVED_SHEET, is_value_of, setting_named
from draftmark.files.left_out import is_figure
from draftmark.files.sheets import Sheet
from draftmark.files.units import words

FRESH_WATER = "1.000"
STATED = re.compile(r"([^\W\d][^=:]{0,79}?)\s*(:=|[=:：]|->|\s[-–]\s)\s*(.*)")
_NEXT_STATEMENT = re.compile(r"[,;|.]\s*(?=#?\s*[^\W\d][\w ()/-]{0,40}[=:])|\s(?=#)")
_OWN_NAME = re.compile(r"#\s*name\s*=\s*(.*)", re.IGNORECASE)
_WINTER = re.compile(
    r"\b(?:winter north atlantic|wna|winter)\b(?! (?:wheat|barley|rye|grade|diesel|fuel|tyres))"
)
_ZONE_LETTER = re.compile(r"\b(?:load ?line|zone|marks?|season) w$")
_MARKS = re.compile(
    r"\bwinter (?:marks?|load ?line|dra(?:f|ugh)t|freeboard|zone|season|area|north)|\bwna\b"
    r"|\b(?:zone|marks?|load ?line) (?:is |will be )?winter"
)
_WATERS = r"(?:fresh|brackish|river|lake) ?water"
_AFLOAT_IN = re.compile(
    rf"\b(?:in|into) (?:{_WATERS}|fw)\b(?! (?:tanks?|tks?|allowance|system))"
    rf"|\b{_WATERS} (?:port|berth|harbou?r|dra(?:f|ugh)t|condition)"
)
_WATER_ALONE = re.compile(rf"(?:{_WATERS}|fw|brackish|dock water)(?: (?:sg |density )?[01] \d+)?")
_DRAFT_LIMIT = re.compile(
    r"(?:\b(?:max(?:imum)?|permi(?:tted|ssible)|allow(?:ed|able)|limit(?:ing|ed)?)\.? (?:(?!air)\w+ )?dra(?:f|ugh)t"
    r"|(?<!air )\bdra(?:f|ugh)t (?:is )?(?:limit|restrict|max|(?:must |shall )?not (?:to )?(?:exceed|be more|more)))"
    r"\D{0,50}(\d+(?:[.,]\d+)?(?: ?(?:m|cm|ft)\b)?)"
)
_WATERWAY = r"berth|bar|channel|fairway|river|canal|port|harbou?r|quay|charted|available|least|min(?:imum)?"
_LIMIT = r"max(?:imum)?|limit|restriction|permitted|allowed"
_PHRASES = {
    "water_depth": rf"depth (?:\w+ )*(?:{_WATERWAY})|(?:{_WATERWAY}) depth",
    "headroom": (
        rf"(?:bridge|vertical|overhead) clearance|clearance under (?:the )?bridge"
        rf"|(?:{_LIMIT}) air dra(?:f|ugh)t|air dra(?:f|ugh)t (?:{_LIMIT})"
    ),
    "density": r"(?:dock|harbou?r|river) water(?: sg)?|sg|specific gravity|rho",
}
_OF_LIMITS = ("water_depth", "keel_clearance", "headroom", "density", "wind_speed", "ice")
_OF_CONTENTS = re.compile(r"cargo|ballast|fuel|oil|[hl]fo|m[dg]o|bulk|tanks?|wb|fw|fresh|ore|stowage")


class Statement(NamedTuple):
    """A name and a value. `sign` stands between them: "=" or ":", "," for two cells, " " for nothing."""

    name: str
    sign: str
    value: str
    columns: list[int]
    marked: bool


def statements(row: Row, columns: list[int], sheet: Sheet) -> Iterator[Statement]:
    """A row may hold several. A value runs on over the cells that a comma cut off, and over its unit."""
    as_saved = row.number in sheet.quoted or sheet.name == SAVED_SHEET
    pieces = [(n, piece.strip()) for n in columns for piece in _pieces(_shown(row, n), as_saved)]
    starts = [
        k
        for k, (_, text) in enumerate(pieces)
        if not k or text.startswith("#") or STATED.fullmatch(text) or _is_name_of_next(pieces, k)
    ]
    marked = False
    for start, end in zip(starts, [*starts[1:], len(pieces)], strict=False):
        (_, first), *rest = pieces[start:end]
        marked = marked or first.startswith("#")
        texts = [text for text in (first.lstrip("# "), *(text for _, text in rest)) if text]
        if not texts:
            continue
        name, sign = texts.pop(0), ","
        if stated := STATED.fullmatch(name):
            name, sign, texts = stated[1], "=" if "=" in stated[2] else ":", [stated[3], *texts]
        elif texts and texts[0] in ("=", ":"):
            sign = texts.pop(0)
        elif not texts:
            name, sign, texts = _name_and_value(name)
        yield Statement(name, sign, _value(texts, sheet.delimiter), [n for n, _ in pieces[start:end]], marked)


def _shown(row: Row, column: int) -> str:
    cell = row.cell(column)
    return f"{cell.figure:.15g} {cell.label}" if isinstance(cell, Labelled) else row.text(column)


def _pieces(text: str, as_saved: bool) -> list[str]:
    """A cell's statements. A name that Draftmark saved may hold anything, and is never cut."""
    if not _OWN_NAME.fullmatch(text):
        return [piece for each in _NEXT_STATEMENT.split(text) for piece in _cut_after_figures(each)]
    for mark in () if as_saved else re.finditer("[,;|]", text[:500]):
        rest = _pieces(text[mark.end() :].strip(), False)
        stated = STATED.fullmatch(rest[0].lstrip("# "))
        if (
            stated
            and (found := setting_named(stated[1]))
            and (stated[2] == "=" or is_value_of(*found, stated[3]))
        ):
            return [text[: mark.start()], *rest]
    return [text]


def _cut_after_figures(text: str) -> list[str]:
    """ "Voyage: 12 Zone: winter" holds two. After a word, as in "Next zone:", the name may be a longer one."""
    for found in re.finditer(r"\d\S*(?: (?:m|ft|kn|%|t/m3))? (?=([^\W\d][^=:\d]{0,40})[=:])", text[:500]):
        before = STATED.fullmatch(text[: found.end()].lstrip("# "))
        key, _ = setting_named(found[1]) or ("name", "")
        if before and key != "name" and not (key == "density" and _OF_CONTENTS.search(before[1].lower())):
            return [text[: found.end()], *_cut_after_figures(text[found.end() :])]
    return [text]


def _is_name_of_next(pieces: list[tuple[int, str]], k: int) -> bool:
    found = setting_named(pieces[k][1])
    return bool(found and k + 1 < len(pieces) and is_value_of(*found, pieces[k + 1][1].lstrip("=: ")))


def _name_and_value(text: str) -> tuple[str, str, list[str]]:
    """The name and value of "zone winter", "Wind, 40 kn" or "Winter load line"."""
    tokens = re.sub(r"[,;|](?!\d)", " ", text).split()
    for cut in range(len(tokens) - 1, 0, -1) if len(tokens) < 9 else ():
        head, tail = " ".join(tokens[:cut]), " ".join(tokens[cut:])
        found = setting_named(head)
        if found and (is_value_of(*found, tail) or is_figure(tail)) and tail not in ("0", "1", "on", "off"):
            return head, " ", [tail]
        if (found := setting_named(tail)) and found[0] == "zone" and is_value_of(*found, head):
            return tail, " ", [head]
    return text, " ", []


def _value(texts: list[str], delimiter: str) -> str:
    texts = [text for text in texts if text]
    if len(texts) > 1 and is_figure(texts[0]) and texts[1][0] not in "0123456789" and len(texts[1]) < 8:
        return f"{texts[0]} {' '.join(texts[1:])}"
    mark = delimiter or ","
    spaced = (
        " " * (mark in ",;" and not (a[-1].isdigit() and b[0].isdigit())) + b for a, b in pairwise(texts)
    )
    return mark.join([*texts[:1], *spaced])


# Settings inside other words. Each is a key, a unit and a value, which the user is asked about.


def settings_in_clauses(line: str) -> Iterator[tuple[str, str, str]]:
    """Key, unit and value of each clause that is a setting, as in "Departure (zone: winter)"."""
    for text in _clauses(line):
        name, _, values = _name_and_value(text)
        if values and (found := setting_named(name)) and is_value_of(*found, values[0]):
            yield *found, values[0]


def zones_mentioned(text: str, is_title: bool) -> Iterator[tuple[str, str, str]]:
    """Any zone in a clause of its own; the winter zones, whose marks are lower, anywhere in a title."""
    said = " ".join(words(text))
    for clause in _clauses(text):
        if len(clause) < 30 and is_value_of("zone", "", clause):
            yield "zone", "", clause.lower()
    if (found := _WINTER.search(said)) and (is_title or _MARKS.search(said)):
        yield "zone", "", found[0]
    elif _ZONE_LETTER.search(said):
        yield "zone", "", "winter"


def is_water(text: str) -> bool:
    """Whether the text is only the name of a water that is lighter than the sea."""
    return _WATER_ALONE.fullmatch(" ".join(words(text))) is not None


def draft_limit(text: str) -> str | None:
    """The greatest draft that the text allows, as in "Max draft: 3.20 m"."""
    found = _DRAFT_LIMIT.search(text.casefold())
    return found[1] if found and is_value_of("water_depth", "", found[1]) else None


def values_mentioned(text: str, is_title: bool) -> Iterator[tuple[str, str, str]]:
    """Key, unit and value wherever a setting's name stands before a value: "Voyage 12 water depth 3.2 m"."""
    if is_title and re.fullmatch(
        r"(?:with )?icing(?: (?:is )?(?:expected|applies|allowance))?", text.lower()
    ):
        yield "ice", "", "100"
    if _AFLOAT_IN.search(" ".join(words(text))):
        yield "density", "", FRESH_WATER
    tokens = re.findall(r"[=:]|[^\s=:]+", text)
    for at in range(1, len(tokens)):
        signed = tokens[at - 1] in "=:"
        if not (signed or tokens[at][0].isdigit()):
            continue
        before = tokens[: at - signed][-6:]
        said = words(" ".join(before))
        values = [" ".join(tokens[at : at + count]).rstrip(".,;)") for count in (3, 2, 1)]
        phrased = [(key, "") for key, it in _PHRASES.items() if re.search(rf"\b(?:{it})$", " ".join(said))]
        names = (setting_named(" ".join(before[start:])) for start in range(len(before)))
        for key, unit in [*filter(None, names), *phrased][:1]:
            of_contents = key == "density" and any(map(_OF_CONTENTS.fullmatch, said))
            # Without a sign, "wind 20" or "ice 10" in a sentence is not taken for a setting.
            stated = signed or (key in _OF_LIMITS and (is_title or key not in ("wind_speed", "ice")))
            if (
                stated
                and not of_contents
                and (fitting := [it for it in values if is_value_of(key, unit, it)])
            ):
                yield key, unit, fitting[0]


def _clauses(line: str) -> Iterator[str]:
    clauses = re.split(r",(?!\d)|[;()/]{2}|[;()]|\s[-–]\s", line[:500])
    for clause in (*clauses, *(each.partition(":")[2] for each in clauses)):
        yield " ".join(re.sub(r"[=:]|\bis\b", " ", clause).split()).rstrip(".")
