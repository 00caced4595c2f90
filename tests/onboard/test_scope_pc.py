"""The headline names all that a pass does not cover."""

import pytest

from onboard import Condition, InputError, Ship, assess
from onboard.damage.damaged import assess_damage
from onboard.grounding import dock
from tests.support.portable import ship
from tests.support.tables import built_from

BOX = """
name = "Box"
lpp = 50.0
breadth = 10.0
depth = 5.0
summer_draft = 3.5
{top}
[hull]
box = [0, 50, -5, 5, 0, 5]
[lightship]
mass = 400.0
lcg = 25.0
vcg = 2.6
{tables}
"""
VENTS = "".join(f'[[opening]]\nname = "Vent {y}"\nat = [25.0, {y}, 6.5]\n' for y in (-4, 4))
WIND = "[weather]\nprofile = [[0, 0], [50, 0], [50, {0}], [0, {0}]]\n"
STRENGTH = "[[readout]]\nx = 25.0\nshear = 70000\nbending = 850000\n"


def judged(top="", tables="", vcg=3.0, **voyage):
    condition = Condition(Ship.open(built_from(BOX.format(top=top, tables=tables))))
    condition.add("Cargo", mass=800, lcg=25, vcg=vcg, windage=0)
    for key, value in voyage.items():
        condition.set_voyage(key, value)
    return assess(condition)


def ids(items):
    return [it["id"] for it in items]


def test_what_has_no_data_is_named_and_the_status_stands():
    result = judged()
    assert result.headline == "LIMITS MET. NOT CHECKED: wind, flooding angle, strength"
    assert (result.status, ids(result.not_checked)) == ("pass", ["weather", "flooding_angle", "strength"])
    assert judged(vcg=5.8).headline == "LIMIT BROKEN. NOT CHECKED: wind, flooding angle, strength"


def test_an_unknown_status_says_not_checked_once():
    condition = judged().condition
    condition.add("Stores", mass=10, lcg=250, vcg=3, windage=0)
    assert assess(condition).headline == "NOT CHECKED. Also no data for: wind, flooding angle, strength"
    condition.set_voyage("harbour", True)
    assert assess(condition).headline.startswith("NOT CHECKED (HARBOUR LIMITS). Also no data for: ")


def test_all_limits_met_only_when_nothing_is_missing():
    whole = VENTS + WIND.format(5) + STRENGTH
    assert judged(tables=whole).headline == "ALL LIMITS MET"
    assert judged(tables=whole, harbour=True).headline == "HARBOUR LIMITS MET"
    condition = judged(tables=whole).condition
    condition.add("Boxes", mass=60, lcg=25, vcg=6.5)
    assert assess(condition).headline == "LIMITS MET. NOT CHECKED: wind on deck cargo"
    assert assess(Condition(condition.ship)).headline.endswith("LIGHTSHIP ONLY")


def test_the_list_follows_size_and_service():
    def missing(name):
        return ids(assess(Condition(ship(name))).not_checked)

    assert missing("coaster") == missing("yacht") == []
    assert missing("launch") == missing("pontoon") == ["flooding_angle"]
    assert "damage" in missing("long-tank") and "damage" not in missing("vented")  # a cargo tank
    assert "damage" in missing("deep-box")


def test_the_ship_file_takes_an_item_off_with_its_reason():
    result = judged(
        tables='[not_applicable]\nstrength = "under 65 m"\nWind = "river service"\ndamage = "small"'
    )
    assert result.headline == "LIMITS MET. NOT CHECKED: flooding angle"
    assert result.not_applicable == [
        {"id": "weather", "reason": "river service"},
        {"id": "strength", "reason": "under 65 m"},
    ]


@pytest.mark.parametrize(
    ("line", "words"), [('strenght = "short"', 'Did you mean "strength"'), ('strength = "yes"', "no reason")]
)
def test_an_unknown_item_or_no_reason_is_refused(line, words):
    with pytest.raises(InputError, match=words):
        judged(tables=f"[not_applicable]\n{line}")


def test_data_that_is_given_is_checked_whatever_else_is_said():
    tall = VENTS + WIND.format(22) + '[not_applicable]\nweather = "never at sea"\n'
    result = judged(tables=tall, vcg=5.3)
    assert (result.margin("gm").status, result.margin("weather_heel").status) == ("pass", "fail")
    crowded = judged(tables=VENTS + WIND.format(5) + "[passengers]\npersons = 2000\nspeed = 10\n")
    assert crowded.margin("crowding_heel").status == "fail" and "damage" in ids(crowded.not_checked)


def test_a_further_set_never_drops_the_general_one():
    result = judged('rules = ["weather"]', VENTS + WIND.format(5), vcg=5.7)
    assert result.margin("gm").status == "fail"


def test_with_no_stability_limit_nothing_passes():
    result = judged("rules = []", vcg=5.74)
    assert (result.status, result.closest.id) == ("unknown", "stability")
    assert judged("rules = []", rules="inland-freeboard").status != "pass"
    assert judged("rules = []", rules="general").status == "pass"


def exchange(vcg, **voyage):
    """Step 1 leaves WB 1 half full, which takes 854 t·m / 1,302 t = 0.66 m off GM; step 2 presses it up again."""
    condition = Condition(ship("barge"))
    condition.add("Deck", mass=800, lcg=25, vcg=vcg, aft=0, fore=50)
    for step, fill in ((None, 100), (1, 50), (2, 100)):
        condition.add("WB 1", fill=fill, step=step)
    for key, value in voyage.items():
        condition.set_voyage(key, value)
    return assess(condition)


def test_a_step_that_breaks_a_limit_is_named_though_the_plan_ends_well():
    result = exchange(5.4)
    assert result.headline.startswith("LIMIT BROKEN after step 1 (loll). NOT CHECKED")
    assert [(it.step, it.status) for it in result.steps] == [(1, "fail"), (2, "pass")]
    assert (result.margin("gm").status, result.overall.status) == ("pass", "fail")
    assert assess(result.condition.at_step(2)).steps == []


def test_steps_are_held_to_harbour_limits_unless_the_condition_says_no():
    assert [it.harbour for it in exchange(3).steps] == [True, False]
    assert [it.harbour for it in exchange(3, harbour=False).steps] == [False, False]
    assert [it.harbour for it in exchange(3, harbour=True).steps] == [True, True]


def test_a_damage_case_and_a_docking_claim_only_their_own_limits_and_heed_doubts():
    condition = exchange(3).condition
    assert assess_damage(condition, "Bow").headline.startswith("DAMAGE CASE LIMITS MET")
    assert dock(condition).headline == "DOCKING LIMITS MET"
    condition.add("WB-1", mass=1, lcg=25, vcg=0.5)
    assert (assess_damage(condition, "Bow").status, dock(condition).status) == ("unknown", "unknown")


def test_a_plan_that_begins_overloaded_says_so():
    """The barge's summer displacement is 1,793.75 t."""
    condition = Condition(ship("barge"))
    for step, mass in ((None, 1500), (1, 1000)):
        condition.add("Hold", mass=mass, density=2.5, step=step)
    result = assess(condition)
    assert result.headline.startswith("LIMITS MET. A limit is BROKEN before step 1. NOT CHECKED")
    assert ([it.step for it in result.steps], result.states[0].closest.id) == ([1], "load_line")


def test_a_keel_clearance_needs_a_depth():
    assert judged(keel_clearance=1.0).margin("under_keel").status == "unknown"


def test_a_row_named_as_grain_is_not_taken_for_general_cargo_in_silence():
    for name, role, listed in (
        ("Hold 1 wheat", None, True),
        ("Bagged rice", None, False),
        ("Rice", "general", False),
    ):
        condition = Condition(ship("barge"))
        condition.add(name, mass=600, lcg=25, vcg=3, role=role)
        assert ("grain" in ids(assess(condition).not_checked)) == listed


def test_winter_or_grain_in_the_conditions_name_is_not_passed_over():
    condition = Condition(ship("barge"), name="Wheat to Hull, winter")
    row = condition.add("Hold", mass=500, density=0.78)
    assert {"zone", "grain"} <= set(ids(assess(condition).not_checked))
    condition.set_voyage("zone", "summer")
    condition.replace(row, role="general")
    assert not {"zone", "grain"} & set(ids(assess(condition).not_checked))
