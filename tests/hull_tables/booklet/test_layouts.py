"""The same booklet in other words, units, origins and layouts gives the same ship, or a question."""

import math

import pytest
from pytest import approx

from draftmark.files.headings import read_heading, understood
from hull_tables.booklet.headings import HYDROSTATICS, SPACE, angle_in, trim_in
from onboard import InputError
from tests.hull_tables.booklet.barge import (
    ANGLES,
    DRAFTS,
    PLAIN,
    SHIP,
    at_three_metres,
    changed,
    cross_curves,
    hydrostatics,
    made,
    suspects,
)

TRIMS = (-0.5, 0.0, 1.0)
H, KN = hydrostatics(TRIMS), cross_curves()
FT, LT = 0.3048, 1.0160469088
SINES = [math.sin(math.radians(angle)) for angle in ANGLES]
ABOUT_G = [
    KN[0],
    *([row[0], *(kn - 3 * sine for kn, sine in zip(row[1:], SINES, strict=True))] for row in KN[1:]),
]


def same(value):
    return value


def lettered(x):
    return f"{abs(x - 25):.4f}{'A' if x < 25 else 'F'}"


def at(trim):
    return hydrostatics([trim], without=["trim"])


def imperial(named):
    lengths = {
        key: (f"{key} (ft)" if named else key, lambda x: x / FT)
        for key in ("draft", "trim", "lcb", "kb", "kmt", "lcf")
    }
    return changed(
        H,
        displacement=("Displ. (long tons)" if named else "Displ. tons", lambda x: x / LT),
        tpc=("TPI", lambda x: x * 2.54 / LT),
        mct=("MT1", lambda x: x * 2.54 / LT / FT),
        **lengths,
    )


def continental(rows):
    def cell(it):
        return f"{it:,.4f}".translate(str.maketrans(",.", ".,")) if isinstance(it, float) else str(it)

    return "\r\n".join(";".join(map(cell, row)) for row in rows).encode("utf-16")


FROM_MIDSHIPS = changed(H, lcb=("lcb", lambda x: x - 25), lcf=("lcf", lambda x: x - 25))
BY_THE_HEAD = changed(H, trim=("trim", lambda x: -x))
BOOK = 'hydrostatics = "h.xlsx"\ncross_curves = "kn.csv"\n'
LAYOUTS = {
    "continental": (PLAIN, {"h": continental([["Hydrostatik"], [], *H]), "kn": continental(KN)}),
    "downward, with page breaks": (
        PLAIN,
        {"h": [H[0], *H[:20:-1], H[0], *H[21:0:-1]], "kn": [*KN[:9], KN[0], *KN[8:]]},
    ),
    "totals and blanks": (PLAIN, {"h": [*changed(H, lcf=("lcf", lambda _: "n/a")), ["Total", 1, 2, 3]]}),
    "by the head": (PLAIN + 'trim_positive = "head"', {"h": BY_THE_HEAD}),
    "sign in the heading": (PLAIN, {"h": changed(H, trim=("Trim (+ by head)", lambda x: -x))}),
    "midships": (PLAIN + 'x_origin = "midships"', {"h": FROM_MIDSHIPS}),
    "letters": (PLAIN, {"h": changed(H, lcb=("LCB", lettered), lcf=("LCF", lettered))}),
    "aft of midships": (
        PLAIN,
        {"h": changed(H, lcb=("LCB aft of midships (mm)", lambda x: 25000 - 1000 * x))},
    ),
    "frame 0 forward of AP": (
        PLAIN + "x_origin = 2",
        {"h": changed(H, lcb=("lcb", lambda x: x - 2), lcf=("lcf", lambda x: x - 2))},
    ),
    "imperial headings": (PLAIN, {"h": imperial(True)}),
    "imperial keys": (
        'hydrostatics = { file = "h.csv", units = { length = "ft", mass = "LT" } }\ncross_curves = "kn.csv"',
        {"h": imperial(False)},
    ),
    "fresh water": (
        PLAIN,
        {
            "h": [
                ["Density 1.000"],
                *changed(H, **{it: (it, lambda x: x / 1.025) for it in ("displacement", "tpc", "mct")}),
            ]
        },
    ),
    "mapped": (
        'hydrostatics = { file = "h.csv", columns = { draft = "Merülés [cm]", kmt = "F" } }\ncross_curves = "kn.csv"',
        {"h": changed(H, draft=("Merülés [cm]", lambda x: 100 * x), kmt=("Metacentrum", same))},
    ),
    "a sheet for each trim": (
        BOOK,
        {"h": {"Notes": [["Typed in"]], "-0.5": at(-0.5), "Even keel": at(0), "Trim 1m by stern": at(1)}},
    ),
    "a title for each trim": (
        PLAIN,
        {"h": [["Trim = 0.5 m by the head"], *at(-0.5), ["Trim:", 0], *at(0), ["TRIM 1.0 A"], *at(1)[1:]]},
    ),
    "a file for each trim": (
        'hydrostatics = [{file = "a.csv", trim = 1}, {file = "b.csv", trim = 0}]\ncross_curves = "kn.csv"',
        {"a": at(1), "b": at(0)},
    ),
    "one workbook": (
        'hydrostatics = "all.xlsx"\ncross_curves = "all.xlsx"',
        {"all": {"Hydro": H, "Pantokarens": KN}},
    ),
    "KN by draft": (PLAIN, {"kn": changed(KN, displacement=("Draught", lambda x: x / 512.5))}),
    "KN in two header rows": (
        PLAIN,
        {"kn": [["Displacement", "Heel"], ["", *(f"{it}°" for it in ANGLES)], *KN[1:]]},
    ),
    "KN over a units row": (
        PLAIN,
        {"kn": [KN[0], ["t", *["cm"] * 6], *([it[0], *(100 * kn for kn in it[1:])] for it in KN[1:])]},
    ),
    "KN in a list": (
        PLAIN,
        {
            "kn": [
                ["displacement", "heel", "kn"],
                *([it[0], *pair] for it in KN[1:] for pair in zip(ANGLES, it[1:], strict=True)),
            ]
        },
    ),
    "assumed KG": (PLAIN + "assumed_kg = 3", {"kn": ABOUT_G}),
    "assumed KG in a title": (PLAIN, {"kn": [["Cross curves for an assumed KG of 3.0 m"], *ABOUT_G]}),
}


@pytest.mark.parametrize(("keys", "sheets"), LAYOUTS.values(), ids=LAYOUTS)
def test_another_layout_gives_the_same_ship(tmp_path, keys, sheets):
    ship, notes = made(tmp_path, keys, **{"h": H} | sheets)
    result = at_three_metres(ship, lcg=24.3)
    assert (result.draft_aft, result.draft_fore) == approx((3.261, 2.739), abs=5e-4)
    assert result.gm == approx(0.383, abs=0.003)
    assert result.gz[6].gz == approx(0.286, abs=5e-4)
    assert suspects(notes) == []


QUESTIONS = {
    'add x_origin = "midships"': {"h": FROM_MIDSHIPS},
    'trim_positive = "head"': {"h": BY_THE_HEAD},
    "goes up to 425 m": {"h": changed(H, draft=("draft", lambda x: 100 * x))},
    "metric, long or short tons": {"h": changed(H, displacement=("Displacement (tons)", same))},
    "does not give its whole unit": {"h": changed(H, draft=("draft (ft)", lambda x: x / FT))},
    'columns = { lcb = "its heading" }': {"h": changed(H, lcb=("Xsp", same))},
    "both look like kmt": {"h": changed(H, kb=("KM", same))},
    "add a trim column": {"h": hydrostatics(TRIMS, without=["trim"])},
    "add density = 1.000": {
        "h": changed(H, tpc=("volume", same), displacement=("displacement", lambda x: x / 1.025))[:1]
        + [[*it[:2], it[2] / 1.025, *it[3:7], it[2] / 1.025, it[8]] for it in H[1:]]
    },
    "falls where": {"h": changed(at(0), displacement=("displacement", lambda x: 2500 - x))},
    "(about 3.0 m), give it as assumed_kg": {"kn": ABOUT_G},
    "wholly outside the hydrostatic table": {
        "kn": changed(KN, displacement=("displacement", lambda x: 1000 * x))
    },
    "has none. Add the letter": {"h": changed(H, lcb=("lcb", lambda x: lettered(x) if x > 24 else 25 - x))},
    "has no header for hydrostatics": {"h": H[1:]},
}


@pytest.mark.parametrize(("message", "sheets"), QUESTIONS.items(), ids=QUESTIONS)
def test_what_is_in_doubt_is_asked(tmp_path, message, sheets):
    with pytest.raises(InputError) as refusal:
        made(tmp_path, **sheets)
    assert message in str(refusal.value)
    assert f"{next(iter(sheets))}.csv" in str(refusal.value)


def test_a_surveyors_table_from_the_aft_perpendicular_and_per_metre(tmp_path):
    """LBP 148 m, LCF 78.46 m and a moment of 22556.42 per metre: from sevensurveyor.com's notes on draft surveys."""
    head = (
        SHIP.replace("50.0", "148.0")
        .replace("10.0", "20.0")
        .replace("5.0\nsum", "10.0\nsum")
        .replace("25.0", "70.0")
    )
    rows = [
        ["Draft", "Displacement", "LCB", "LCF", "MTC"],
        *([it, 2500 * it, 78, 78.46, 22556.42] for it in DRAFTS),
    ]
    with pytest.raises(InputError, match="If it is per metre"):
        made(tmp_path, 'hydrostatics = "h.csv"', head, h=rows)
    keys = 'hydrostatics = "h.csv"\nunits = { mct = "t·m/m" }\n'
    with pytest.raises(InputError, match='x_origin = "ap"'):
        made(tmp_path, keys + 'x_origin = "midships"', head, h=rows)
    row = made(tmp_path, keys + 'x_origin = "ap"', head, h=rows)[0].hull.hydrostatics(3.0)
    assert (row.lcf - 74, row.mct(1.025)) == approx((4.46, 225.56), abs=0.005)


SPELLINGS = {
    "draft": "DRAFT|Draft (m)|draft  [m]|draught|Draft Amidships, m|T, м|d [m]|Осадка/Draft",
    "displacement": "Displacement, t|Displacement (intact) tonne|Δ(tonne)|DISPLT|Mass|M, т",
    "volume": "Vol|V|V, м3|Volume [m3]|Displacement (m³)",
    "lcb": "LCB (m)|LCB from zero pt. (+ve fwd) m|Xc, м",
    "kb": "KB (m)|vcb|Zc, м",
    "kmt": "KMt|KM|TKM (m)|Zmo, м",
    "tpc": "TPc|TPC (tonnes)|Immersion (TPc) tonne/cm|TPI",
    "mct": "MTc, tonne.m|MTC (t ‐ m)|mctc|MCT 1cm|D * R /(L*100), тм/см",
    "waterplane_area": "Waterpl.|Waterpl. Area, m2|Awp|WPA|S, м2",
}
TANK_SPELLINGS = {
    "sounding": "Sounding m|H|Depth of cargo [m]",
    "volume": "Capacity m^3",
    "lcg": "L.C.G|X|Long. Arm",
    "fsm": "FSM tonne.m|FSM",
    "inertia": "IMOM|Ix|FSM (m4)",
}


@pytest.mark.parametrize(("fields", "spellings"), [(HYDROSTATICS, SPELLINGS), (SPACE, TANK_SPELLINGS)])
def test_the_usual_headings(fields, spellings):
    for key, titles in spellings.items():
        for title in titles.split("|"):
            heading = read_heading(title, fields)
            assert heading.key == key and understood(heading, fields), title


def test_angles_and_trims_in_words():
    assert {
        angle_in(it)[0] for it in ("30", "30.0°", "30 degrees", "KN 30.0 deg. Starb.", "kn_30", "KN30 (m)")
    } == {30}
    assert trim_in("Tr=-0.5", 1) == (-0.5, None)
    assert trim_in("Fixed Trim = -0,5 m (+ve by stern)", 1) == (-0.5, None)
    assert trim_in("Trim by stern 50 cm", 1) == (0.5, "aft")
    assert trim_in("Trim and stability booklet 2", 1) is None
