"""What the headings of a table of half-breadths mean."""

import re
import unicodedata
from typing import NamedTuple

from hull_tables.reading.cells import is_error
from hull_tables.reading.numbers import parse_number
from hull_tables.reading.sheets import Sheet
from hull_tables.shapes.units import unit_named

_NAMED = {
    "x": r"x|x (pos\w*|from ap|fwd|forward)|pos(ition)?|dist(ance)?( from ap)?|from ap|station (x|pos\w*)",
    "station": r"stations?|sta?n?|sections?|ord(inate)?|(station|frame) (no|number|name)|frame|fr",
    "corner": r"((x|stations?|sta?n?) )?(z|wl|waterlines?|heights?)( (x|stations?|sta?n?))?",
    "label": r"no|nr|id|index|name|unnamed:? 0",
    "remarks": r"notes?|remarks?|comments?|unnamed:? \d+",
}
_Y = r"y|hb|half ?breadth|half ?width|half ?siding|breadth|width"
_Z = r"z|height|ht"
_KEEL = r"keel|bottom|profile|rabbet"
_CHINE = r"chine|knuckle|bilge"
_DECK = r"deck|sheer|gunwale"
_WATERLINE = re.compile(
    r"(?:(?:w\.? ?l\.?|waterline|z|y|hb|h|t|draft)[ _=@:]*)?"
    r"([-+−]?[\d.,][\d.,' ]*?(?:e[-+]?\d+)?) ?([^\W\d]*)(?: ?w\.?l\.?)?"
)


class Column(NamedTuple):
    """`kind` is a key of _NAMED, "waterline" with a `height`, or "y" or "z" of a `line`."""

    kind: str
    unit: str | None = None
    height: float = 0.0
    line: str = ""


def read_column(heading: str, sheet: Sheet) -> Column | None:
    text, unit = unicodedata.normalize("NFKC", heading).casefold().strip(), None
    if text.startswith("#") and not is_error(heading):
        return Column("label")
    if len(text) > 60:
        return None
    ending = re.fullmatch(r"(.+?)(?:,? in |[ _,/]+| ?[(\[])([^\W\d]+)[)\]]?", text)
    if ending and (unit := unit_named(ending[2])):
        text = ending[1]
    if found := _WATERLINE.fullmatch(text):
        height = parse_number(
            found[1].replace("−", "-"), sheet.decimal or ("," if sheet.delimiter == ";" else ".")
        )
        if height is not None and (found[2] in ("", "wl") or unit_named(found[2])):
            return Column("waterline", unit or unit_named(found[2]), height)
    if found := re.fullmatch(r"(?:wl ?)?(\d{1,3})-(\d\d?)-(\d)", text):
        return Column("waterline", "ft", int(found[1]) + int(found[2]) / 12 + int(found[3]) / 96)
    text = " ".join(re.sub(r"[_\-./\\]", " ", text).split())
    for kind, pattern in _NAMED.items():
        if re.fullmatch(pattern, text):
            return Column(kind, unit)
    if re.fullmatch(rf"base ?line|base|bl|({_Y})s?", text):
        return Column("waterline")
    for kind, axis in (("y", _Y), ("z", _Z)):
        found = re.fullmatch(rf"(.+?) ?(?:{axis})", text) or re.fullmatch(
            rf"(?:{axis}) (?:of |at )?(.+)", text
        )
        if found and re.search(rf"{_KEEL}|{_CHINE}|{_DECK}", found[1]):
            return Column(kind, unit, line="keel" if re.fullmatch(_KEEL, found[1]) else found[1])
    return Column("z", unit, line="keel") if re.fullmatch("keel|profile", text) else None


def is_chine(line: str) -> bool:
    return bool(re.search(_CHINE, line))
