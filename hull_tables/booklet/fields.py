"""The headings under which booklets print each quantity."""

from hull_tables.reading.headings import Field
from hull_tables.reading.units import (
    ANGLE,
    AREA,
    IMMERSION,
    INERTIA,
    LENGTH,
    MASS,
    MOMENT,
    TRIM_MOMENT,
    VOLUME,
)


def _rates(names: str, unit: str) -> tuple[tuple[str, str], ...]:
    return tuple((name.replace(" ", ""), unit) for name in names.split("|"))


def _height(names: str) -> Field:
    return Field(LENGTH, names, small=True)


def _along(names: str) -> Field:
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
    "draft": _height(f"{_DRAFTS}|t|tm|d|осадка|tiefgang"),
    "displacement": Field(
        MASS,
        "displacement|displt|displ|disp|displacement sw|displ sw|disp sw|δ|∆|mass|weight|m|d|водоизмещение",
    ),
    "volume": Field(VOLUME, "volume|vol|v|∇|displaced volume|displacement volume|displacement|объем"),
}

HYDROSTATICS = ENTRY | {
    "lcb": _along("lcb|xb|xc"),
    "kb": _height("kb|vcb|zb|zc"),
    "lcf": _along("lcf|lca|xf"),
    "kmt": _height("kmt|km|tkm|kmtr|km trans|zmo|zm"),
    "bmt": _height("bmt|bm|ro|r"),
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
    "waterline_length": _height("waterline length|wl length|lwl|длина по вл"),
    "waterline_breadth": _height("waterline breadth|wl beam|bwl|ширина по вл"),
    "wetted_area": Field(AREA, "wetted area|wetted surface|wsa|см пов"),
    "midship_area": Field(AREA, "midship area|am"),
}

CROSS_CURVES = ENTRY | {
    "heel": Field(ANGLE, "heel|angle|heel angle|angle of heel|крен", small=True),
    "kn": _height("kn|gz"),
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
    "kg": _height(
        "limiting kg|limit kg|kg limit|max kg|kg max|maximum kg|allowable kg|max allowable kg|max vcg|vcg max"
        "|limit vcg|kg|vcg"
    ),
    "gm": _height(
        "least gm|min gm|gm min|minimum gm|required gm|gm required|gm req|limit gm|gm|h min si|h min"
        "|min metacentric height|minimum metacentric height"
    ),
}

SPACE = {
    "name": Field(None, "tank|name|tank name|compartment|space|hold"),
    "trim": ENTRY["trim"],
    "sounding": _height("sounding|sound|h|level|depth of cargo|depth|height|innage|уровень"),
    "ullage": _height("ullage|ull"),
    "volume": Field(VOLUME, "volume|vol|v|capacity|net volume|volume net|объем"),
    "mass": Field(MASS, "mass|weight|capacity"),
    "lcg": _along("lcg|x|xg|long arm"),
    "tcg": Field(LENGTH, "tcg|y|yg|trans arm", axis="y", small=True),
    "vcg": _height("vcg|kg|z|zg|vert arm"),
    # A bare FSM is a moment with the density in it; only "FSM (m4)" is an inertia.
    "fsm": Field(MOMENT, "fsm|fs moment|free surface moment"),
    "inertia": Field(INERTIA, "inertia|inertia t|imom|ix|it|i trans|i|fsi|free surface inertia|fsm"),
    "grain_moment": Field(
        INERTIA,
        "grain moment|grain moments|transverse grain moment|transverse grain moments|transvers grain moments"
        "|volumetric heeling moment|vhm",
    ),
}
