"""The words of a booklet: the headings of each quantity, and what titles say."""

import re

from draftmark.files.headings import Field
from draftmark.files.sheets import Row, Sheet
from draftmark.files.tables import Reading, read_quantity
from draftmark.files.units import (
    ANGLE,
    AREA,
    IMMERSION,
    INERTIA,
    LENGTH,
    MASS,
    MOMENT,
    TRIM_MOMENT,
    VOLUME,
    split_number,
)
from onboard.condition import WATER_DENSITIES


def _rates(names: str, unit: str) -> tuple[tuple[str, str], ...]:
    return tuple((name.replace(" ", ""), unit) for name in names.split("|"))


def _height_field(names: str) -> Field:
    return Field(LENGTH, names, small=True)


def along_ship(names: str) -> Field:
    return Field(LENGTH, names, axis="x", small=True)


_DRAFTS = "|".join(
    form.format(word)
    for word in ("draft", "draught")
    for form in ("{}", "mean {}", "{} mean", "{} amidships", "{} midships", "{} mid", "moulded {}", "mld {}")
)
_MCT = "mct|mtc|mctc|mct 1 cm|mtc 1 cm|mt 1 cm|moment to trim|moment to change trim|dr/l 100"
_MT1 = "mt1|mti|mct 1 in|mct 1 inch|mt 1 in|mcti"
_TPC = "tpc|tp cm|tpc 1 cm|immersion tpc|immersion|tonnes per cm"

ENTRY = {
    "trim": Field(LENGTH, "trim|tr|дифферент", axis="trim", small=True),
    "draft": _height_field(f"{_DRAFTS}|t|tm|d|осадка|tiefgang"),
    "displacement": Field(
        MASS,
        "displacement|displt|displ|disp|displacement sw|displ sw|disp sw|δ|∆|mass|weight|m|d|водоизмещение",
    ),
    "volume": Field(VOLUME, "volume|vol|v|∇|displaced volume|displacement volume|displacement|объем"),
}

HYDROSTATICS = ENTRY | {
    "lcb": along_ship("lcb|xb|xc"),
    "kb": _height_field("kb|vcb|zb|zc"),
    "lcf": along_ship("lcf|lca|xf"),
    "kmt": _height_field("kmt|km|tkm|kmtr|km trans|zmo|zm"),
    "bmt": _height_field("bmt|bm|ro|r"),
    "kml": Field(LENGTH, "kml|lkm|km long"),
    "bml": Field(LENGTH, "bml"),
    "inertia_t": Field(INERTIA, "inertia t|it|ix|i trans|transverse inertia"),
    "inertia_l": Field(INERTIA, "inertia l|il|iyf|i long|longitudinal inertia"),
    "tpc": Field(IMMERSION, f"{_TPC}|tpi", implied=_rates(_TPC, "t/cm") + _rates("tpi", "LT/in")),
    "mct": Field(
        TRIM_MOMENT,
        f"{_MCT}|{_MT1}|mct 1 m|mtm",
        implied=_rates(_MCT, "t·m/cm") + _rates(_MT1, "ft·LT/in") + _rates("mct 1 m|mtm", "t·m/m"),
    ),
    "waterplane_area": Field(AREA, "waterplane area|waterpl area|waterplane|waterpl|awp|awl|aw|wpa|s"),
    "waterline_length": _height_field("waterline length|wl length|lwl|длина по вл"),
    "waterline_breadth": _height_field("waterline breadth|wl beam|bwl|ширина по вл"),
    "wetted_area": Field(AREA, "wetted area|wetted surface|wsa|см пов"),
    "midship_area": Field(AREA, "midship area|am"),
}

CROSS_CURVES = ENTRY | {
    "heel": Field(ANGLE, "heel|angle|heel angle|angle of heel|крен", small=True),
    "kn": _height_field("kn|gz"),
}

CURVES = ENTRY | {
    "flooding_angle": Field(
        ANGLE,
        "flooding angle|flood angle|downflooding angle|angle of flooding|downflooding|flooding|угол заливания",
        small=True,
    ),
    "deck_angle": Field(
        ANGLE, "deck angle|deck edge angle|deck immersion angle|deck edge immersion|deck edge", small=True
    ),
    "kg": _height_field(
        "limiting kg|limit kg|kg limit|max kg|kg max|maximum kg|allowable kg|max allowable kg|max vcg|vcg max"
        "|limit vcg|kg|vcg"
    ),
    "gm": _height_field(
        "least gm|min gm|gm min|minimum gm|required gm|gm required|gm req|limit gm|gm|h min si|h min"
        "|min metacentric height|minimum metacentric height"
    ),
}

SPACE = {
    "name": Field(None, "tank|name|tank name|compartment|space|hold"),
    "trim": ENTRY["trim"],
    "sounding": _height_field("sounding|sound|h|level|depth of cargo|depth|height|innage|уровень"),
    "ullage": _height_field("ullage|ull"),
    "volume": Field(VOLUME, "volume|vol|v|capacity|net volume|volume net|объем"),
    "mass": Field(MASS, "mass|weight|capacity"),
    "lcg": along_ship("lcg|x|xg|long arm"),
    "tcg": Field(LENGTH, "tcg|y|yg|trans arm", axis="y", small=True),
    "vcg": _height_field("vcg|kg|z|zg|vert arm"),
    # A bare FSM is a moment with the density in it; only "FSM (m4)" is an inertia.
    "fsm": Field(MOMENT, "fsm|fs moment|free surface moment"),
    "inertia": Field(INERTIA, "inertia|inertia t|imom|ix|it|i trans|i|fsi|free surface inertia|fsm"),
    "grain_moment": Field(
        INERTIA,
        "grain moment|grain moments|transverse grain moment|transverse grain moments|transvers grain moments"
        "|volumetric heeling moment|vhm",
    ),
}


# What a title says: a trim, an angle, an assumed KG, a density.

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
_TRIM_WORD = re.compile(rf"{_NO_MCT}(?:trim|дифферент)", re.IGNORECASE)
_TRIM_RANGE = re.compile(
    r"\b(?:up ?to|between|within|range|exceed\w*|(?:less|more|greater) than|at most|only|below|under|over|until)\b"
    rf"|\b(?:max|maximum|limit\w*)\W*(?:\w+ )?trim|trim\w*\W*(?:max|limit)|[±<>≤≥]|\+ ?/? ?-"
    rf"|[0-9]{_UNIT}(?: {_WAY})? ?(?:to|and|…|\.\.+|[-–~]) ?{_FIGURE}|keel (?:to|and) {_FIGURE}|[0-9]{_UNIT} max",
    re.IGNORECASE,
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


def limits_trim(text: str) -> bool:
    """Whether a title gives a range of trims, as in "Valid for trim up to 1 m" or "Even keel only"."""
    return any(
        _TRIM_RANGE.search(clause)
        and (_EVEN_KEEL.search(clause) or (_TRIM_WORD.search(clause) and re.search("[0-9]", clause)))
        for clause in text.split(";")
    )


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
