"""What a sheet says in words is heeded, and a sign that it leaves open is settled or asked for."""

import pytest
from pytest import approx

from hull_tables.booklet.headings import HYDROSTATICS
from hull_tables.booklet.statements import statements
from onboard import Condition, InputError, assess
from onboard.floating.hull import Waterline
from tests.hull_tables.booklet.barge import (
    PLAIN,
    SHIP,
    at_three_metres,
    changed,
    cross_curves,
    hydrostatics,
    made,
)
from tests.hull_tables.booklet.test_spaces import HEADER, TANK, by_trim, trimmed_volume

H = hydrostatics((-0.5, 0.0, 1.0))
KEELED = SHIP.replace("[lightship]", "keel_thickness = 0.02\n[lightship]")
MIDSHIPS = PLAIN + 'x_origin = "midships"\n'


def aft_of_midships(lcb="lcb", lcf="lcf"):
    return changed(H, lcb=(lcb, lambda x: 25 - x), lcf=(lcf, lambda x: 25 - x))


def fresh(heading="displacement"):
    names = {"displacement": heading, "tpc": "tpc", "mct": "mct"}
    return changed(H, **{key: (name, lambda x: x / 1.025) for key, name in names.items()})


def extreme(heading="draft"):
    return changed(H, draft=(heading, lambda it: it + 0.02))


def level(trim):
    return hydrostatics([trim], without=["trim"])


WORDED = {
    "origin and sign in a title": (PLAIN, [["LCB and LCF from midships, (-) forward"], *aft_of_midships()]),
    "in a footnote": (MIDSHIPS, [*aft_of_midships(), ["Note: minus sign means forward of midships"]]),
    "in the headings": (MIDSHIPS, aft_of_midships("LCB (-fwd)", "LCF (- fwd)")),
    "as keys": (PLAIN, [["# x_origin = midships"], ["# x_positive = aft"], *aft_of_midships()]),
    "an origin for each": (
        PLAIN,
        [["LCB from A.P. and LCF from midships"], *changed(H, lcf=("lcf", lambda x: x - 25))],
    ),
    "the trim's sign": (PLAIN, [["Trim is positive by the head"], *changed(H, trim=("trim", lambda x: -x))]),
    "fresh water in a heading": (PLAIN, [["Sea water 1.025"], *fresh("DISPL FW")]),
    "fresh water in a title": (PLAIN, [["Hydrostatics in fresh water"], *fresh()]),
    "a density under the table": (PLAIN, [*fresh(), ["Water density (kg/m3): 1000"]]),
    "extreme drafts in a heading": (PLAIN, extreme("Draft Extreme")),
    "under the heading": (PLAIN, [H[0], ["extreme", "", "SW"], *extreme()[1:]]),
    "in a mapped heading": (
        'hydrostatics = { file = "h.csv", columns = { draft = "Keel draught" } }',
        extreme("Keel draught"),
    ),
    "in a title": (PLAIN, [["Drafts are measured from the bottom of the keel"], *extreme()]),
    "a unit in a title": (PLAIN, [["KMT in cm"], *changed(H, kmt=("kmt", lambda x: 100 * x))]),
    "a title that comes again": (
        PLAIN,
        [["Trim 1"], *level(1)[:9], ["Trim 0"], *level(0), ["Trim 1"], *level(1)[9:]],
    ),
    "a trim beside its first row": (
        PLAIN,
        [
            ["", *level(0)[0]],
            *([f"Trim {it}" * (not k), *row] for it in (0, 1) for k, row in enumerate(level(it)[1:])),
        ],
    ),
    "even keel in the trim column": (PLAIN, changed(H, trim=("trim", lambda it: it or "Even keel"))),
}


@pytest.mark.parametrize(("keys", "rows"), WORDED.values(), ids=WORDED)
def test_words_are_heeded(tmp_path, keys, rows):
    result = at_three_metres(made(tmp_path, keys, KEELED, h=rows)[0], lcg=24.3)
    assert (result.draft_aft, result.draft_fore) == approx((3.261, 2.739), abs=5e-4)
    assert result.gm == approx(0.383, abs=0.003)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Wing tank - Starboard", {}),
        ("Sounding table of FP tank", {}),
        ("Midships is 25.0 m forward of AP", {}),
        ("Drafts are measured from midships", {}),
        ("Summer draft 3.52 m extreme", {}),
        ("For fresh water multiply by 0.976", {}),
        ("MV Fresh Breeze", {}),
        ("Drafts in steps of 10 cm", {}),
        ("F and A: forward and aft of midships", {"x_origin": "midships"}),
        ("LCB: + fwd - aft", {"x_positive": "forward"}),
        ("LCF aft (+), forward (-)", {"x_positive": "aft"}),
        ("Fixed Trim = 0 m (+ve by stern)", {"trim_positive": "stern"}),
        ("Trim = Tf - Ta", {"trim_positive": "head"}),
        ("Port side is positive", {"y_positive": "port"}),
    ],
)
def test_what_a_title_states(text, said):
    assert {it.key: it.value for it in statements(text, HYDROSTATICS)} == said


PETREL = """name = "Petrel"\nlpp = 140\nbreadth = 22\ndepth = 12\nsummer_draft = 8.8
[lightship]\nmass = 5000\nlcg = 64\nvcg = 8\n[booklet]\nhydrostatics = "h.csv"\nx_origin = "midships"\n"""
MINUS_IS_FORWARD = [
    ["Draft", "Displacement", "TPC", "MTC", "LCB", "LCF", "KM"],
    [6.0, 14400, 26.0, 230, -2.400, -0.40, 10.20],
    [7.0, 17020, 26.4, 246, -2.000, 0.80, 9.78],
    [8.0, 19680, 26.8, 262, -1.540, 2.00, 9.61],
    [9.0, 22380, 27.2, 278, -1.040, 3.20, 9.60],
]


def test_a_hull_that_would_be_fuller_forward_is_asked_for_its_sign(tmp_path):
    with pytest.raises(InputError, match="x_positive"):
        made(tmp_path, "", PETREL, h=MINUS_IS_FORWARD)
    usual = changed(MINUS_IS_FORWARD, LCB=("LCB", lambda x: -x), LCF=("LCF", lambda x: -x))
    for keys, rows in (('x_positive = "aft"', MINUS_IS_FORWARD), ("", usual)):
        condition = Condition(made(tmp_path, keys, PETREL, h=rows)[0])
        condition.add("Cargo", mass=14680, lcg=(19680 * 71.54 - 5000 * 64) / 14680, vcg=6)
        result = assess(condition)
        assert (result.draft_aft, result.draft_fore) == approx((8, 8), abs=1e-3)
        assert not any("x_positive" in it for it in result.warnings)


def test_a_sign_that_the_figures_cannot_show_is_warned_of(tmp_path):
    rows = changed(level(0), lcb=("lcb", lambda _: -1), lcf=("lcf", lambda _: -1))
    assert any("x_positive" in it for it in made(tmp_path, MIDSHIPS, h=rows)[0].warnings)


def tank(name="WB 1", keys="", own=""):
    return f'[[tank]]\nname = "{name}"\ndensity = 1\n{own}\ntable = {{ file = "t.csv"{keys} }}'


def test_letters_in_columns_of_their_own(tmp_path):
    sheet = [
        ["draft", "displacement", "LCB", "", "LCF", ""],
        *([it, 512.5 * it, 1, "A", 1, "A"] for it in (1, 4)),
    ]
    rows = [
        [*HEADER[:3], "", "tcg", "P/S", *HEADER[4:]],
        *([*it[:2], 10, "A", 2, "P", *it[4:]] for it in TANK[1:]),
    ]
    ship, _ = made(tmp_path, 'hydrostatics = "h.csv"\n' + tank(), h=sheet, t=rows)
    full = ship.space("WB 1").contents(200)
    assert (ship.hull.hydrostatics(3).lcb, full.lcg, full.tcg) == approx((24, 15, -2))
    assert ship.section("pc/build")["left_out"] == []


def test_a_tank_on_the_other_side_than_its_name(tmp_path):
    rows = changed(TANK, tcg=("tcg", lambda _: 2))
    with pytest.raises(InputError, match="to starboard, but its name says the other side"):
        made(tmp_path, PLAIN + tank("WB 1 (P)"), t=rows)
    ship, _ = made(tmp_path, PLAIN + tank("WB 1 (P)"), t=[["TCG: port positive"], *rows])
    assert ship.spaces[0].contents(200).tcg == approx(-2)


def test_a_tank_with_no_sign_in_a_booklet_that_counts_aft(tmp_path):
    sheets = {"h": aft_of_midships("LCB +aft", "LCF +aft"), "t": changed(TANK, lcg=("lcg", lambda _: 10))}
    with pytest.raises(InputError, match="the hydrostatics count aft"):
        made(tmp_path, MIDSHIPS + tank(), **sheets)


def test_a_tanks_trim_columns_are_held_against_its_pipe(tmp_path):
    keys, pipe = PLAIN + 'trim_positive = "stern"\n', "sounding_at = [20, 0]"
    rows = by_trim("Trim -1", trimmed_volume)
    with pytest.raises(InputError, match="pipe at x 20 m, aft of the centre"):
        made(tmp_path, keys + tank(own=pipe), t=rows)
    ship, _ = made(tmp_path, keys + tank(keys=', trim_positive = "head"', own=pipe), t=rows)
    assert ship.spaces[0].volume_sounded(1.0, Waterline.from_drafts(3.5, 2.5, 50)) == approx(90)


def test_corrections_for_heel_are_not_taken_for_trims(tmp_path):
    rows = [[""] * 6 + ["Heel"], *by_trim(1, trimmed_volume)]
    ship, _ = made(tmp_path, PLAIN + 'trim_positive = "stern"\n' + tank(), t=rows)
    assert ship.spaces[0].volume_sounded(1.0, Waterline.from_drafts(3.5, 2.5, 50)) == approx(100)


def test_a_kg_in_a_title_is_settled_by_the_levers(tmp_path):
    ship, _ = made(tmp_path, kn=[["Free trim with KG 3.0 m"], *cross_curves()])
    assert at_three_metres(ship).gz[6].gz == approx(0.286, abs=5e-4)
    with pytest.raises(InputError, match="a title names a KG of 3 m"):
        made(tmp_path, kn=[["KG 3.0 m"], *cross_curves([45, 60])])


def test_a_title_that_reads_as_a_heading_is_still_a_title(tmp_path):
    titled, plain = (made(tmp_path, kn=[*title, *cross_curves()])[0] for title in ([["M/V Tern"]], []))
    assert at_three_metres(titled).gz[6].gz == at_three_metres(plain).gz[6].gz > 0
