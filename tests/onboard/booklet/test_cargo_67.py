"""The worked examples of a textbook's 67 m ship, whose table is sparse and has no cross curves."""

import math

from onboard import Condition, assess
from onboard.floating.fitting import weigh
from onboard.floating.hull import Waterline
from tests.support.portable import near, ship

MIDSHIPS = 33.5


def loaded():
    condition = Condition(ship("cargo-67"), density=1.016)
    condition.add("Aft hold", mass=400, lcg=MIDSHIPS - 7.80, vcg=1.68)
    condition.add("Fore hold", mass=600, lcg=MIDSHIPS + 5.88, vcg=2.10)
    return condition


def test_weight_from_drafts():
    before, after = [
        weigh(ship("cargo-67"), Waterline.from_drafts(aft, fore, 67), 1.025, vcg=4.24)
        for aft, fore in ((3.45, 1.57), (4.90, 3.10))
    ]
    near(before.displacement, 1333, 3)
    near(before.lcg - MIDSHIPS, -2.41, 0.02)
    near(after.displacement, 2183, 3)
    near(after.lcg - MIDSHIPS, -2.03, 0.02)
    near(after.displacement - before.displacement, 850, 3)


def test_loading():
    result = assess(loaded())
    near(result.draft_aft, 4.79, 0.005)
    near(result.draft_fore, 3.77, 0.005)
    near(result.gm, 1.47, 0.005)


def test_trim_by_shifting_cargo():
    condition = loaded()
    condition.add("From", mass=-67, lcg=20, vcg=2)
    condition.add("To", mass=67, lcg=47, vcg=2)
    near(assess(condition).trim, 0.34, 0.01)


def test_a_crane_load_acts_at_the_jib_head():
    condition = loaded()
    condition.add("From the hold", mass=-3, lcg=30, vcg=1.52)
    condition.add("On the hook", mass=3, lcg=30, tcg=9, vcg=8.56)
    result = assess(condition)
    near(result.gm, 1.46, 0.005)
    near(math.tan(math.radians(result.heel)), 0.0079, 0.0001)


def test_without_cross_curves_nothing_about_gz_is_claimed():
    result = assess(loaded())
    assert result.gz == []
    assert result.margin("gm").status == "pass"
    assert result.margin("area_30").status == "unknown"
    assert result.status == "unknown"


def test_where_the_table_has_no_km_the_drafts_are_known_and_gm_is_not():
    result = assess(Condition(ship("cargo-67")))
    near(result.draft_aft, 3.45, 0.01)
    near(result.draft_fore, 1.57, 0.01)
    assert result.gm is None
    assert result.margin("gm").status == "unknown"
    assert result.status == "unknown"
