"""What a booklet says in words: a trim in a title or a sheet's name, an angle in a heading, an assumed KG."""

import re

from hull_tables.booklet.fields import ENTRY
from hull_tables.reading.numbers import split_number
from hull_tables.reading.sheets import Row, Sheet
from hull_tables.reading.tables import Reading, read_quantity
from hull_tables.reading.units import LENGTH
from onboard.condition import WATER_DENSITIES

_FIGURE = r"[-+−–]? ?(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
_UNIT = r"(?: ?(?:mm|cm|m|ft|feet|in|м)\b)?"
_WAY = r"(?:by )?(?:the )?(?:stern|head|bow|aft|fwd|forward|a|f)\b"
_NO_MCT = r"(?<![^\W_])(?<!change )(?<!moment to )"
_TRIM = re.compile(
    rf"{_NO_MCT}(?:trim|tr|дифферент)\.?[ _]*(?P<way>{_WAY})? ?(?:[(\[](?P<unit>\w+)[)\]])?[ =:,;_]*"
    rf"(?P<figure>{_FIGURE}{_UNIT})[ ,;(]*(?P<after>{_WAY}(?! ?(?:is |= ?)?(?:\+|pos|neg)))?",
    re.IGNORECASE,
)
_SMALL_WORDS = r"\b(?:of|is|at|by|the|stern|head|aft|fwd|value|condition|equals?|to|approx)\b"
# These state how the ship lies, in a way that `_TRIM` does not read or that no table may be for.
_UNREAD_TRIM = re.compile(
    rf"{_NO_MCT}(?:trim+(?:med)?|tirm)\b(?:[\W_]|{_SMALL_WORDS}){{0,25}}?"
    rf"(?P<a>{_FIGURE}) ?(?:m|cm|ft)\b"
    rf"|(?P<b>{_FIGURE}){_UNIT} (?:(?:aft |fwd |stern )?trim\b(?! and)|by (?:the )?(?:stern|head|bow))"
    rf"|\b(?:trimm|tirm)\W*(?P<c>{_FIGURE})",
    re.IGNORECASE,
)
_INCLINED = re.compile(
    rf"\b(?P<what>trim|heel|list)(?: angle)?[ =:,]*({_FIGURE}) ?(?:°|º|deg)", re.IGNORECASE
)
_EVEN_KEEL = re.compile(r"\b(?:even[ _-]?keel|level trim|zero trim|no trim)\b", re.IGNORECASE)
_ANGLE = re.compile(
    rf"(?:kn|gz|heel|angle|φ|θ|ϕ)?[ _=@(]*(?:at )?({_FIGURE}) ?(?:°|º|(?-i:o)\b|deg(?:rees?)?\.?|град\.?)?\)?"
    r" ?(?:(?P<port>port|ps)|starb(?:oard)?|stbd?|sb)?\.?[ ,]*[(\[]?(?P<unit>mm|cm|m|ft|in|м)?[)\]]?",
    re.IGNORECASE,
)
_ASSUMED_KG = re.compile(
    rf"(?:(?:assumed|reference) (?:kg|vcg)|\b(?:kg|vcg)(?= ?=| assumed)(?: assumed)?|pole(?: height)?)"
    rf"[ =:,;]*(?:of )?({_FIGURE}{_UNIT})",
    re.IGNORECASE,
)
_ANY_KG = re.compile(rf"\b(?:kg|vcg)\b[^0-9;]{{0,25}}?({_FIGURE}{_UNIT})", re.IGNORECASE)
_DENSITY = re.compile(
    r"(?:density|\bs\.?g\b\.?|\br\.?d\b|specific gravity|ρ|\brho\b|плотность)(?:[^0-9]|(?<=m)3){0,24}"
    r"(?P<a>[01][.,][0-9]+|(?:9|1[0-2])[0-9]{2}\b)|(?P<b>\b[01][.,][0-9]+|\b(?:9|1[0-2])[0-9]{2}) ?(?:t|kg) ?/ ?m",
    re.IGNORECASE,
)
FRESH, SALT = "fresh", "salt"
_WATERS = {
    FRESH: re.compile(r"\bfresh ?water\b|^displ\w*\W+fresh\b|\bfw\b|пресн"),
    SALT: re.compile(r"\b(?:salt|sea) ?water\b|\bsw\b|морск"),
}
_OTHER_WATER = re.compile(r"allowance|\b(?:multiply|divide|other|air|tank|steel)\b")


def line(sheet: Sheet, row: Row) -> str:
    return ("," if sheet.delimiter == "," else " ").join(row.texts())[:400]


def trim_in(text: str, factor: float, bare: bool = False) -> Reading | None:
    """The trim that a title names. With `bare`, a figure alone is one too, as in a sheet's name."""
    found = _TRIM.search(text)
    if found is None and bare and split_number(text)[0]:
        found = _TRIM.fullmatch(f"trim {text}")
    if found is None:
        return Reading(0.0) if _EVEN_KEEL.search(text) else None
    factor = LENGTH.factor(found["unit"] or "") or factor
    reading = read_quantity(found["figure"], ENTRY["trim"], factor, ".")
    way = (found["way"] or found["after"] or "").lower()
    if reading is None or not way:
        return reading
    return Reading(abs(reading.value), "aft" if way.endswith(("stern", "aft", "a")) else "forward")


def angle_in(text: str) -> tuple[float, str] | None:
    """The heel that a column of cross curves is for, negative to port, and the unit of its levers."""
    found = _ANGLE.fullmatch(text) if len(text) < 60 else None
    if found is None:
        return None
    angle = float(re.sub("[−–]", "-", found[1]).replace(",", ".").replace(" ", ""))
    return (-abs(angle) if found["port"] else angle, found["unit"] or "") if abs(angle) <= 180 else None


def assumed_kg_in(text: str, factor: float) -> float | None:
    return _height(_ASSUMED_KG.search(text), factor)


def any_kg_in(text: str, factor: float) -> float | None:
    """A KG in a title, which the cross curves may assume or may only have been trimmed with."""
    return _height(_ANY_KG.search(text), factor)


def _height(found: re.Match[str] | None, factor: float) -> float | None:
    reading = read_quantity(found[1].strip(), ENTRY["draft"], factor, ".") if found else None
    return reading.value if reading else None


def unread_attitude(text: str, upright: bool) -> str:
    """The words in a title that give a trim which `trim_in` does not read; or, for an `upright` table, a heel."""
    found = [it for it in _INCLINED.finditer(text) if upright or it["what"].lower() == "trim"]
    found += [] if trim_in(text, 1.0) else list(_UNREAD_TRIM.finditer(text))
    return next((it[0].strip() for it in found if re.search("[1-9]", it[0])), "")


def _densities(text: str) -> list[float]:
    figures = [float((it["a"] or it["b"]).replace(",", ".")) for it in _DENSITY.finditer(text)]
    return [it / 1000 if it > 2 else it for it in figures]


def density_in(text: str) -> float | None:
    """None if the text gives none, or several."""
    found = set(_densities(text))
    return found.pop() if len(found) == 1 else None


def water_in(text: str) -> list[float | str]:
    """Each water that a text in lower case names for a table's displacements: a density, FRESH or SALT."""
    found: list[float | str] = []
    for clause in re.split(r";|(?<=[a-z0-9]{3})\. ", text):
        figures = [it for it in _densities(clause) if WATER_DENSITIES[0] <= it <= WATER_DENSITIES[1]]
        if not _OTHER_WATER.search(clause):
            found += figures or [name for name, spelt in _WATERS.items() if spelt.search(clause)]
    return found
