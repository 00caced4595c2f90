"""What must hold for every condition of the coaster."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from onboard import Condition, assess
from onboard.floating.fitting import weigh
from tests.support.portable import ship
from tests.support.sweeps import examples

seeded = settings(max_examples=examples(60), derandomize=True, deadline=None, database=None)
weights = st.lists(
    st.fixed_dictionaries(
        {"mass": st.floats(1, 200), "lcg": st.floats(18, 45), "tcg": st.floats(-1, 1), "vcg": st.floats(1, 5)}
    ),
    min_size=1,
    max_size=3,
)
tanks = st.dictionaries(
    st.sampled_from(["DB 1 P", "DB 2 S", "Wing P", "Fuel S", "Aft peak"]), st.floats(0, 100)
)
OTHER_SIDE = str.maketrans("PS", "SP")


def judged(loose, fills=()):
    condition = Condition(ship("coaster"))
    for columns in loose:
        condition.add("weight", **columns)
    for name, fill in dict(fills).items():
        condition.add(name, fill=fill)
    return assess(condition)


def figures(result):
    levers = [point.gz for point in result.gz]
    stability = [result.margin(id).value for id in ("area_30", "area_40", "gz_30", "freeboard")]
    return pytest.approx([result.draft_aft, result.draft_fore, result.gm, *levers, *stability], abs=5e-4)


@seeded
@given(weights, tanks)
def test_her_mirror_image_floats_alike(loose, fills):
    mirrored = judged(
        [{**it, "tcg": -it["tcg"]} for it in loose],
        {name.translate(OTHER_SIDE): fill for name, fill in fills.items()},
    )
    result = judged(loose, fills)
    assume(result.heel is not None and result.loll is None)
    assert figures(result).expected == figures(mirrored)
    assert result.heel == pytest.approx(-mirrored.heel, abs=0.01)


@seeded
@given(weights, tanks)
def test_the_order_of_weights_does_not_count(loose, fills):
    assert figures(judged(loose, fills)).expected == figures(judged(loose[::-1], reversed(fills.items())))


@seeded
@given(weights, st.floats(0, 5))
def test_a_weight_may_be_split_about_its_centre(loose, apart):
    first, *rest = loose
    halves = [{**first, "mass": first["mass"] / 2, "lcg": first["lcg"] + way * apart} for way in (1, -1)]
    assert figures(judged(loose)).expected == figures(judged(halves + rest))


@seeded
@given(weights)
def test_drafts_to_weight_and_back(loose):
    result = judged(loose)
    assume(result.waterline and abs(result.heel) < 20)
    found = weigh(result.ship, result.waterline, result.density, vcg=result.vcg)
    assert found.displacement == pytest.approx(result.displacement, rel=1e-3)
    assert (found.lcg, found.tcg) == pytest.approx((result.lcg, result.tcg), abs=0.01)


@seeded
@given(weights, tanks, st.floats(0.05, 3))
def test_raising_g_never_improves_an_area_or_gm(loose, fills, rise):
    low, high = judged(loose, fills), judged([{**it, "vcg": it["vcg"] + rise} for it in loose], fills)
    for id in ("gm", "area_30", "area_40", "area_30_40"):
        before, after = low.margin(id).value, high.margin(id).value
        assert after is None or after <= before + 1e-5, id
