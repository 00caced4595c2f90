"""The units that hulls are drawn in."""

import re

from hull_tables.reading.units import LENGTH, unit_key

NAMES = {"m": "metres", "mm": "millimetres", "cm": "centimetres", "ft": "feet", "in": "inches"}
METRES = {unit: LENGTH.units[unit] for unit in NAMES}


def unit_named(word: str) -> str | None:
    """The key of METRES that `word` spells."""
    return key if (key := unit_key(word)) in METRES else None


def unit_stated(remarks: str) -> str | None:
    """The one unit that a file's remarks declare, as in "All in mm" or "units: feet"."""
    said = re.findall(
        r"(?:\bin |\bunits? ?[:=]? ?|[(\[])([^\W\d]+)(?![\w-])(?!,? (?:and )?inch)",
        re.sub(r"(spacing|interval) ?[(\[]\w+", "", remarks.casefold()),
    )
    found = {unit for word in said if (unit := unit_named(word))}
    return found.pop() if len(found) == 1 else None


def scale_stated(remarks: str) -> float | None:
    """16 for remarks that say "1/16 scale" or "scale 1:16"."""
    found = re.search(
        r"\b1[/:]([1-9]\d{0,3}) scale|scale:? (?:of )?1[/:]([1-9]\d{0,3})\b", remarks.casefold()
    )
    return float(found[1] or found[2]) if found else None
