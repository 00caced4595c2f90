"""What the core makes of a booklet, against the box barge's closed forms."""

import math

import pytest
from pytest import approx

from onboard import Condition, assess
from tests.hull_tables.booklet.barge import (
    PLAIN,
    at_three_metres,
    cross_curves,
    heeled,
    hydrostatics,
    made,
    suspects,
)


@pytest.fixture(scope="module")
def level(tmp_path_factory):
    return made(tmp_path_factory.mktemp("level"))[0]


def test_the_least_booklet_gives_the_exact_figures(tmp_path):
    ship, notes = made(tmp_path)
    result = at_three_metres(ship)
    gz = {point.heel: point.gz for point in result.gz}
    assert (result.draft_aft, result.draft_fore, result.gm) == approx((3, 3, 0.378), abs=5e-4)
    assert [gz[heel] for heel in (10, 20, 30, 40, 60)] == approx(
        [0.073, 0.192, 0.286, 0.177, -0.415], abs=6e-4
    )
    assert gz[25] == approx((gz[20] + gz[30]) / 2)
    assert result.status == "pass"
    assert "watertight" in result.warnings[0]
    assert suspects(notes) == []


def test_even_keel_tables_trim_her_as_by_hand(level):
    result = at_three_metres(level, lcg=24.3)
    assert result.trim == approx(1537.5 * 0.7 / (100 * 21.354), abs=1e-4)
    assert any("extrapolated with LCF and MCT" in warning for warning in result.warnings)


def test_past_the_stated_limit_of_trim_nothing_is_judged(level, tmp_path):
    assert at_three_metres(level, lcg=23.0).trim == approx(1.44, abs=0.001)
    result = at_three_metres(level, lcg=22.8)
    assert (result.status, result.trim) == ("unknown", None)
    assert "more than 1.50 m outside" in result.warnings[-1]
    assert at_three_metres(made(tmp_path, PLAIN + "trim_beyond = 0.2")[0], lcg=24.3).status == "unknown"


@pytest.mark.parametrize("without", [(), ("mct", "tpc", "lcf")])
def test_between_trims_the_height_of_g_counts(tmp_path, without):
    ship, notes = made(tmp_path, h=hydrostatics((-0.5, 0, 0.5, 1), without))
    assert at_three_metres(ship, lcg=24.3).trim == approx(50 * 0.7 / (69.444 + 1.5 - 3.9), abs=2e-4)
    assert at_three_metres(ship, lcg=26).trim == approx(-50 / (69.444 + 1.5 - 3.9), abs=0.01)
    assert suspects(notes) == []


def test_without_mct_only_a_level_ship_is_judged(tmp_path):
    ship, _ = made(tmp_path, h=hydrostatics(without=["mct"]))
    assert at_three_metres(ship).status == "pass"
    assert at_three_metres(ship, lcg=24.9).status == "unknown"


def test_list_and_loll_below_the_first_angle_follow_the_wall_sided_formula(level):
    tangent = math.tan(math.radians(4))
    assert at_three_metres(level, tcg=-tangent * (0.37778 + 2.7778 * tangent**2 / 2)).heel == approx(
        -4, abs=0.02
    )
    lolling = at_three_metres(level, kg=4.2978)
    assert lolling.loll == approx(math.degrees(math.atan(math.sqrt(2 * 0.02 / 2.7778))), abs=0.25)
    assert lolling.status == "fail"


@pytest.mark.parametrize(("draft", "heel"), [(3.0, 11.3), (3.0, 38), (1.5, 45), (4.0, 25)])
def test_an_opening_dips_where_the_section_says(tmp_path, draft, heel):
    z = (heeled(draft, heel)[1] + 4 * math.sin(math.radians(heel))) / math.cos(math.radians(heel))
    ship, _ = made(tmp_path, PLAIN + f'[[opening]]\nname = "Vent"\nat = [25, 4, {z}]')
    condition = Condition(ship)
    condition.add("Cargo", mass=512.5 * draft - 400, lcg=25, vcg=2)
    result = assess(condition)
    assert (result.flooding_angle, result.flooding_opening) == (approx(heel, abs=0.5), "Vent")


def test_the_areas_end_at_the_tabulated_flooding_angle_or_are_unknown_without_it(tmp_path):
    keys = PLAIN + 'flooding_angle = "f.csv"'
    result = at_three_metres(made(tmp_path, keys, f=[["draft", "angle"], [2, 40], [4, 20]])[0])
    assert result.flooding_angle == approx(30)
    assert (result.margin("area_30_40").value, result.status) == (approx(0, abs=1e-6), "fail")
    result = at_three_metres(made(tmp_path, keys, f=[["draft", "angle"], [1, 60], [2, 50]])[0])
    assert (result.margin("area_40").status, result.status) == ("unknown", "unknown")


def test_cross_curves_that_stop_short_leave_gz_unknown(tmp_path):
    result = at_three_metres(made(tmp_path, kn=cross_curves()[:8])[0])
    assert (result.status, result.gz, result.gm) == ("unknown", [], approx(0.378, abs=5e-4))
    assert (
        at_three_metres(made(tmp_path, kn=cross_curves([10, 20, 30]))[0]).margin("area_40").status
        == "unknown"
    )


@pytest.mark.parametrize(
    ("key", "heading", "figures", "margin", "found"),
    [
        ("limiting_kg", "Limit KG m", (4.0, 3.6), "booklet_kg", -0.1),
        ("least_gm", "min. GM m", (0.2, 0.4), "booklet_gm", 0.078),
        ("damage_limiting_kg", "KGmax", (4.1, 3.9), "booklet_damage_kg", 0.1),
        ("damage_least_gm", "h min si", (0.4, 0.6), "booklet_damage_gm", -0.122),
    ],
)
def test_a_limit_curve_is_a_margin(tmp_path, key, heading, figures, margin, found):
    rows = [["Displacement", heading], [1025, figures[0]], [2050, figures[1]]]
    result = at_three_metres(made(tmp_path, PLAIN + f'{key} = "limit.csv"', limit=rows)[0])
    assert result.margin(margin).margin == approx(found, abs=5e-4)
    assert result.status == ("pass" if found > 0 else "fail")


def test_limit_curves_by_trim_hold_only_near_their_trims(tmp_path):
    rows = [["draft", "Tr=0", "Tr=0.5"], [2, 4.1, 4.0], [4, 4.1, 4.0]]
    ship, _ = made(tmp_path, PLAIN + 'limiting_kg = "limit.csv"', limit=rows)
    limits = [
        at_three_metres(ship, lcg=25 - trim / 0.72).margin("booklet_kg").limit
        for trim in (0.25, 0.7, -0.2, 0.8)
    ]
    assert limits == [approx(4.05, abs=1e-3), approx(3.96, abs=1e-3), approx(4.1), None]


def test_a_tank_given_as_a_box_really_shifts(tmp_path):
    ship, _ = made(tmp_path, PLAIN + '[[tank]]\nname = "WB 1"\nbox = [20, 30, -5, 5, 0, 2]\ndensity = 1.025')
    condition = Condition(ship)
    condition.add("Cargo", mass=1035, lcg=25, vcg=(1435 * 3.5 - 1040) / 1035)
    condition.add("WB 1", fill=50)
    result = assess(condition)
    assert result.gm == approx(0.422, abs=0.001)
    assert [point.gz for point in result.gz[2:9:2]] == approx([0.079, 0.249, 0.434, 0.420], abs=0.001)
