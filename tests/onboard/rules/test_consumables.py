"""The greatest free surface of fuel and water, on a box 50 x 10 m whose tanks are boxes: i = l·b³/12."""

from onboard import Condition, assess
from onboard.rules.judge import added_moment
from tests.support.portable import near, ship

FUEL, DAY_TANK, WATER = 0.9 * 6 * 1000 / 12, 0.9 * 2 * 8 / 12, 4 * 125 / 12
ID = "greatest_free_surface"


def loaded(vcg, fills, **voyage):
    condition = Condition(ship("bunkers"))
    condition.add("Cargo", mass=900, lcg=25, vcg=vcg)
    for name, fill in fills.items():
        condition.add(name, fill=fill)
    for key, value in voyage.items():
        condition.set_voyage(key, value)
    return condition


def test_for_each_liquid_the_greatest_tank_or_pair_is_slack():
    for fills, moment in (
        ({"Fuel C": 98}, FUEL),
        ({"Fuel C": 100, "Day tank": 100}, FUEL),
        ({"Fuel C": 100, "Day tank": 50}, FUEL),
        ({"Fuel C": 50, "Day tank": 100}, 0),
        ({"Fuel C": 0, "Day tank": 100}, DAY_TANK),
        ({"Water P": 100, "Water S": 100}, 2 * WATER),
        ({"Water P": 100, "Water S": 40, "Fuel C": 99}, WATER + FUEL),
        ({"Side S": 100}, 0),
    ):
        near(added_moment(loaded(3, fills).weights)[0], moment, 0.05)


def test_a_pressed_tank_does_not_pass_for_sea_where_a_slack_one_fails():
    result, mass = assess(loaded(5.0, {"Fuel C": 98})), 1300 + 0.98 * 54
    draft = mass / 1.025 / 500
    gm = draft / 2 + 100 / 12 / draft - (1040 + 4500 + 0.98 * 54 * 0.49) / mass
    near(result.gm, gm, 0.002)
    assert gm > 0.15 > gm - FUEL / mass
    assert [it.id for it in result.margins if it.status != "pass"] == [ID]
    assert "Fuel C" in result.margin(ID).note and result.kg_limit.reserve < gm - FUEL / mass - 0.15 + 0.002
    assert assess(loaded(5.0, {"Fuel C": 98}, harbour=True)).status == "pass"


def test_with_room_to_spare_it_is_met():
    result = assess(loaded(3.0, {"Fuel C": 98}))
    assert (result.status, result.margin(ID).status) == ("pass", "pass")
    assert ID not in [it.id for it in assess(loaded(3.0, {"Fuel C": 50})).margins]
