"""Grounding and docking: a textbook's example, and the box barge, whose figures follow from her waterplane."""

from onboard import InputError
from onboard.grounding import dock, from_drafts, on_ground
from tests.support.loads import with_totals
from tests.support.portable import near, raises, ship

WEIGHT, KG = 1537.5, 3.9


def barge(kg=KG, lcg=25.0):
    return with_totals(ship("barge"), WEIGHT, kg, lcg)


def exact(lift, x=50.0, kg=KG):
    """For a reaction at the keel: the mean draft, the slope by the stern, and the GM referred to her weight."""
    buoyancy = WEIGHT - lift
    draft, high = buoyancy / 512.5, WEIGHT * kg / buoyancy
    slope = lift * (x - 25) / buoyancy / (draft / 2 + 2500 / 12 / draft - high)
    km = draft / 2 + (100 + 2500 * slope * slope / 2) / 12 / draft
    return draft, slope, (km - high) * buoyancy / WEIGHT


def depth_for(lift, x=50.0, kg=KG):
    draft, slope, _ = exact(lift, x, kg)
    return (draft - slope * (x - 25)) / (1 + slope * slope) ** 0.5


def test_the_textbooks_ship_with_her_forefoot_on_a_bank():
    result = on_ground(with_totals(ship("cargo-67"), 2390, 3.2, 33.5 - 0.29), (67.0,), 2.20)
    near(result.reaction, 2240, 0.05 * 2240)
    near(result.lying.draft_aft, 5.59, 0.1)
    near(result.lying.draft_fore, 2.20, 0.005)
    near(result.gm_lost, 0.45, 0.05 * 0.45)
    # Her stern deck is then under water, and she is trimmed further than her table is trusted.
    assert {it.id: it.status for it in result.margins}["aground_trim"] == "unknown"
    assert result.status == "fail" and result.lying.freeboard < 0


def test_the_barge_on_her_forefoot():
    result = on_ground(barge(), (50.0,), depth_for(100))
    draft, slope, gm = exact(100)
    near(result.reaction_mass, 100, 0.15)
    near(result.reaction, 981, 1.5)
    near(result.lying.draft_aft, draft + 25 * slope, 0.002)
    near(result.gm, gm, 0.002)
    near(result.gm_afloat, 0.378, 0.001)
    assert result.aground and result.status == "pass"


def test_amidships_she_rises_bodily_and_hogs():
    result = on_ground(barge(3.0), (25.0,), 2.8)
    near(result.reaction_mass, 102.5, 0.02)
    near(result.lying.trim, 0, 1e-3)
    # The buoyancy that she loses was spread evenly, so the moment grows by P·L/8.
    free = on_ground(barge(3.0), (25.0,), 3.5)
    aground, afloat = [
        next(it.bending for it in each.lying.strength if it.x == 25) for each in (result, free)
    ]
    near(aground - afloat, 102.5 * 9.81 * 50 / 8, 15)


def test_the_fall_of_tide_at_which_gm_is_lost():
    low, high = 0.0, 500.0
    while high - low > 0.01:
        low, high = (
            ((low + high) / 2, high) if exact((low + high) / 2, kg=4.1)[2] > 0 else (low, (low + high) / 2)
        )
    result = on_ground(barge(4.1), (50.0,), 2.6)
    near(result.critical_fall, 2.6 - depth_for(low, kg=4.1), 0.015)
    lost = on_ground(barge(4.1), (50.0,), depth_for(low, kg=4.1) - 0.1)
    assert lost.gm < 0 and lost.critical_fall == 0 and lost.status == "fail"
    stiff = on_ground(barge(2.0), (50.0,), 2.6)
    assert stiff.critical_fall is None
    near(stiff.safe_fall, 2.6, 0.01)


def test_what_floats_her_off():
    condition = barge()
    found = on_ground(condition, (50.0,), 2.7).refloating
    near(found.rise, 0.3, 1e-3)
    near(found.shift, 0.3 / 25 * WEIGHT * (1.5 + 2500 / 36 - KG), 5)
    assert found.toward == "stern"
    lightened = condition.copy()
    lightened.add("Jettisoned", mass=-found.discharge, lcg=50, vcg=KG)
    near(on_ground(lightened, (50.0,), 9.0).lying.draft_fore, 2.7, 0.002)
    remedy = next(it for it in found.remedies if it.action == "load")
    assert remedy.name == "Aft tank"
    condition.add("Aft tank", mass=remedy.mass)
    ballasted = on_ground(condition, (50.0,), 9.0)
    near(ballasted.lying.draft_fore, 2.7, 0.002)
    near(ballasted.gm, remedy.gm, 0.002)


def test_the_reaction_from_her_drafts():
    draft, slope, gm = exact(80, 41.0)
    result = from_drafts(barge(), draft + 25 * slope, draft - 25 * slope)
    near(result.reaction_mass, 80, 0.1)
    near(result.x, 41.0, 0.05)
    near(result.gm, gm, 0.002)


def test_off_the_centreline_she_heels_away_and_the_drafts_give_the_place_back():
    condition = barge(3.0)
    condition.add("WB 1", fill=40)
    result = on_ground(condition, (40.0, 3.0), 2.6)
    lying = result.lying
    assert lying.heel < -2
    near(next(it.value for it in result.margins if it.id == "list"), -lying.heel, 1e-6)
    near(lying.waterline.height_of(40, 3, 0), -2.6, 1e-3)
    back = from_drafts(condition, lying.draft_aft, lying.draft_fore, lying.heel)
    near(back.reaction_mass, result.reaction_mass, 0.1)
    near(back.x, 40, 0.05)
    near(back.y, 3, 0.02)


def test_afloat_and_what_cannot_be_told():
    afloat = on_ground(barge(), (50.0,), 3.4)
    assert afloat.aground is False and afloat.reaction == 0 and afloat.refloating is None
    assert "fallen 0.40 m" in afloat.warnings[-1]
    for result, words in (
        (from_drafts(barge(), 3.2, 3.2), "may be flooding"),
        (from_drafts(barge(), 3.0, 3.0), "no ground reaction"),
        (from_drafts(barge(), 3.6, 2.3), "outside the ship"),
        (on_ground(barge(), (25.0,), 0.1), "too shallow"),
    ):
        assert (result.status, result.reaction) == ("unknown", None)
        assert words in result.warnings[-1]
    with raises(InputError, "outside the ship"):
        on_ground(barge(), (80.0,), 2.0)
    with raises(InputError, "depth"):
        on_ground(barge(), (50.0,), -1.0)


def test_docking():
    """On an even keel her buoyancy acts amidships, so the block's load follows from moments about there."""
    result = dock(barge(lcg=24.0), aft=2.0)
    lift = WEIGHT * 1.0 / 23
    assert (result.end, result.x) == ("aft", 2.0)
    near(result.reaction_mass, lift, 0.05)
    near(result.lying.trim, 0, 1e-3)
    draft = (WEIGHT - lift) / 512.5
    km = draft / 2 + 100 / 12 / draft
    near(result.gm, km - KG - lift * km / WEIGHT, 0.001)
    # 512.5·T·(T/2 + B²/12T) = W·KG
    near(result.shore_draft, (2 * (WEIGHT * KG / 512.5 - 100 / 12)) ** 0.5, 0.003)


def test_docking_by_the_head_and_on_sloping_blocks():
    result = dock(barge(), declivity=0.5)
    assert (result.end, result.x) == ("fore", 50.0)
    near(result.lying.trim, 0.5, 1e-3)
    near(exact(result.reaction_mass)[1], 0.01, 3e-5)
    with raises(InputError, "are not under the ship"):
        dock(barge(), 40.0, 10.0)
