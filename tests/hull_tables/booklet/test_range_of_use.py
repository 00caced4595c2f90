"""A booklet's tables are not used beyond the drafts and trims that they are for."""

import pytest

from onboard import InputError
from tests.hull_tables.booklet.barge import PLAIN, SHIP, at_three_metres, made

CURVE = [["draft", "max KG"], [1, 4.2], [2, 4.1], [4, 4.0]]
LIMITED = PLAIN + 'limiting_kg = "kg.csv"\n'


def limit_status(ship, lcg):
    return next(it.status for it in at_three_metres(ship, lcg=lcg).margins if it.id == "booklet_kg")


@pytest.mark.parametrize(
    "title",
    [
        "Valid for trim up to 1 m",
        "Trim range -0.5 m to 1.0 m",
        "Trim ±0.5 m",
        "Max. trim 1 m",
        "For trims between 0 and 1 m by the stern",
        "Trim not exceeding 1 % of L",
        "Even keel only",
    ],
)
def test_a_title_that_limits_the_trim_asks_for_the_range_which_is_then_held(tmp_path, title):
    with pytest.raises(InputError, match="limit_trims"):
        made(tmp_path, LIMITED, kg=[[title], *CURVE])
    ship, _ = made(tmp_path, LIMITED + "limit_trims = [-0.5, 1.0]", kg=[[title], *CURVE])
    # The trim is 0.72 m for each metre between G and midships.
    assert [limit_status(ship, lcg) for lcg in (26, 25, 24, 23.3)] == ["unknown", "pass", "pass", "unknown"]


@pytest.mark.parametrize(
    "title", ["Maximum KG", "Maximum KG at trim 0 m", "Valid for all trims", "Even keel"]
)
def test_other_titles_leave_a_single_curve_for_every_trim(tmp_path, title):
    assert limit_status(made(tmp_path, LIMITED, kg=[[title], *CURVE])[0], 23.3) == "pass"


def test_a_summer_draft_far_beyond_the_hydrostatics_is_named_in_the_verdict(tmp_path):
    ship, _ = made(tmp_path, head=SHIP.replace("summer_draft = 3.5", "summer_draft = 4.9"))
    result = at_three_metres(ship)
    assert any("4.9 m, but the hydrostatics end at a draft of 4.25 m" in it for it in result.warnings)
    assert "load line" in result.headline and "load_line" in [it["id"] for it in result.not_checked]


def test_a_table_that_puts_a_tank_on_the_other_side_than_its_name_is_warned_of(tmp_path):
    rows = [["sounding", "volume", "lcg", "tcg", "vcg", "inertia"]]
    rows += [[h, 20 * h, 25, "3 S", h / 2, 7] for h in (0, 1, 2)]
    ship, _ = made(tmp_path, PLAIN + '[[tank]]\nname = "FO P"\ntable = "t.csv"\ndensity = 0.9', t=rows)
    assert any("its name says port" in it for it in at_three_metres(ship).warnings)
