"""Rows that cannot be true. The barge is 50 x 10 x 5 m, and her tank WB 1 is 10 x 10 x 2 m, amidships on the bottom."""

from onboard import Condition, InputError, assess
from tests.support.portable import near, raises, ship


def loaded(*rows):
    condition = Condition(ship("barge"))
    condition.add("Cargo", mass=500, lcg=25, vcg=3)
    for name, columns in rows:
        condition.add(name, **columns)
    return condition


def at(mass, lcg, vcg, **more):
    return dict(more, mass=mass, lcg=lcg, vcg=vcg)


IMPOSSIBLE = (
    ("Trailer", at(8, 25, 6, tcg=12), "outside the ship"),
    ("Trailer", at(8, 25, 6, tcg=-5.5), "outside the ship"),
    ("Trailer", at(8, -3, 6), "outside the ship"),
    ("Trailer", at(1, 53, 6), "outside the ship"),
    ("Trailer", at(8, 25, -5.9), "below the keel"),
    ("Trailer", at(8, 7, 0), "below the keel"),
    ("Trailer", at(0.1, 25, 590), "far above"),
    ("Pipes", at(8, 25, 6, aft=-40, fore=90), "far outside"),
    ("Crate", at(8, 25, 1.2), 'inside the tank "WB 1"'),
    ("Crate", at(8, 25, 1.2, fsm=0), 'inside the tank "WB 1"'),
    ("Ballast", at(100, 25, 0.5, fsm=85), 'inside the tank "WB 1"'),
    ("Crate", at(8, 25, 3, tcg=4.2), 'inside the tank "Wing S"'),
    ("WB-1", at(100, 25, 0.5), 'Did you mean "WB 1"'),
    ("No.1 W.B. ", at(100, 25, 0.5), '"WB 1"'),
    ("No. 01 WB tank", at(100, 25, 3), 'Did you mean "WB 1"'),
    ("BW 1", at(100, 25, 0.5), 'Did you mean "WB 1"'),
    ("Port wing", at(10, 25, 2.5), 'Did you mean "Wing P"'),
    ("Fore tnak", at(10, 40, 6), 'Did you mean "Fore tank"'),
    ("WB 1", {"mass": 100, "fsm": 0}, "gives 854"),
    ("WB 1", {"mass": 100, "fsm": 85.4}, "gives 854"),
    ("WB 1", {"fill": 0.95}, "mean 95 %"),
    ("WB 1", {"fill": 1}, "mean 100 %"),
    ("WB 1", {"fill": 50, "density": 0.1025}, "Check the density"),
    ("WB 1", {"fill": 50, "lcg": 35}, "outside the space"),
    ("WB 1", {"fill": 100, "vcg": 0.1}, "With a level surface"),
    ("Hold", {"mass": 100, "vcg": 1.0}, "outside the space"),
    ("Hold", {"fill": 50, "density": 1.025}, "sea water"),
    ("4 containers 24 t each", at(24, 25, 6), "one of the 4"),
    ("4 containers @ 24 t", at(24, 25, 6), "one of the 4"),
    ("Containers 24 t x 4", at(24, 25, 6), "one of the 4"),
    ("Containers (4*24)", at(24, 25, 6), "one of the 4"),
    ("4 x 40' containers 24 t", at(24, 25, 6), "one of the 4"),
    ("Containers 3x20t", at(3, 25, 6), "not a count"),
    ("Excavator 60 t", at(1, 25, 6), "not a count"),
    ("Pipes port side", at(10, 25, 6), "named for the port side"),
    ("Pipes, stbd", at(10, 25, 6, tcg=-2), "named for the starboard side"),
    ("6x24t boxes", at(24, 25, 6), "one of the 6"),
    ("Boxes, 6 × 2,5 t", at(2.5, 25, 6), "one of the 6"),
    ("Pipes", at(-50, 25, 3), "that is not aboard"),
    ("Ghost", at(-50, 25, 7, step=1), "that is not aboard"),
    ("Cargo", at(-600, 25, 3, step=1), "only 500 t is aboard"),
    ("Cargo", at(-500, 25, 4, step=1), "aboard at 3.00 m"),
    ("Cargo", at(-300, 25, 7, step=1), "aboard at 3.00 m"),
    ("Load", at(5, 25, 2.5, tcg=9, role="hook"), "jib head"),
)


def test_the_impossible_never_passes_until_it_is_confirmed():
    for name, columns, words in IMPOSSIBLE:
        result = assess(loaded((name, columns)))
        margin = result.margin("input")
        assert (result.status != "pass", margin.status) == (True, "unknown"), name
        assert name.strip() in margin.note and words in margin.note, margin.note
        result = assess(loaded((name, dict(columns, confirmed="yes"))))
        assert "input" not in [it.id for it in result.margins], name
        assert [(it["name"], words in it["doubt"]) for it in result.confirmed] == [(name.strip(), True)]


POSSIBLE = (
    ("Trailer", at(8, 50, 6, tcg=5)),
    ("Blade", at(8, 40, 6, aft=22, fore=56)),
    ("6 x 24 t boxes", at(144, 25, 6)),
    ("Hold", {"fill": 50, "density": 1.025, "fsm": "max"}),
    ("4 x 24 t = 96 t", at(96, 25, 6)),
    ("4 x 24 = 96 t", at(96, 25, 6)),
    ("Box 2, 24 t", at(24, 25, 6)),
    ("Crane for 30 t", at(9, 25, 6)),
    ("Plates 6 x 2.4 m", at(12, 25, 6)),
    ("Steel for port 2", at(24, 25, 6)),
    ("Pipes port side", at(10, 25, 6, tcg=-2)),
    ("Ore", at(8, 25, 2.0)),
    ("B 1", at(8, 25, 6)),
    ("WB 1 pump", at(2, 25, 2.4)),
    ("Ballast", at(100, 25, 0.5, fsm=850)),
    ("WB 1", {"fill": 100, "fsm": 0}),
    ("WB 1", {"fill": 50, "fsm": 800}),
    ("WB 1", {"fill": 0.5, "mass": 1.025}),
    ("WB 1", {"fill": 50, "density": 1.0, "lcg": 25, "vcg": 0.5}),
    ("Cargo", at(-500, 25, 3, step=1)),
    ("Cargo", at(-100, 25, 4.5, step=1)),
    ("First parcel out", at(-100, 25, 3, step=1)),
    ("Load", at(2, 25, 12, tcg=9, role="hook")),
)


def test_ordinary_rows_raise_no_doubt():
    for row in POSSIBLE:
        assert "input" not in [it.id for it in assess(loaded(row)).margins], row


def test_what_is_taken_off_twice_or_too_soon():
    twice = loaded(("Cargo", at(-300, 25, 3, step=1)), ("Cargo", at(-300, 25, 3, step=2)))
    assert "(step 2) takes off 300 t, but only 200 t" in assess(twice).margin("input").note
    off = "Yachts", at(-40, 25, 3, step=1)
    assert assess(loaded(("Yachts", at(40, 25, 3)), off, off)).margin("input").status == "unknown"
    early = loaded(("Box", at(-20, 10, 6, step=1)), ("Box", at(20, 10, 6, step=2)))
    assert assess(early).margin("input").status == "unknown"
    one_of_two = loaded(("Box", at(20, 10, 6)), ("Box", at(20, 40, 8.5)), ("Box", at(-20, 40, 8.5, step=1)))
    assert assess(one_of_two).status == "pass"


def test_the_corner_of_an_l_shaped_tank_is_not_inside_it():
    for tcg, vcg, inside in ((2, 3, False), (4.5, 3, True), (2, 0.5, True)):
        condition = Condition(ship("bunkers"))
        condition.add("Crate", mass=5, lcg=35, tcg=tcg, vcg=vcg)
        assert ("input" in [it.id for it in assess(condition).margins]) == inside


def test_a_confirmation_holds_for_its_own_doubt_alone():
    condition = loaded()
    weight = condition.add("Boat", mass=1, lcg=25, tcg=6, vcg=6, confirmed="Yes")
    weight = condition.replace(weight, mass=2)
    assert assess(Condition.from_dict(condition.ship, condition.to_dict())).status == "pass"
    weight = condition.replace(weight, tcg=16)
    assert assess(condition).status == "unknown"
    with raises(InputError, "Write yes"):
        condition.replace(weight, confirmed="maybe")


def test_a_doubt_stands_part_way_through_its_step():
    condition = loaded(("WB 1", {"fill": 0.95, "step": 1}))
    assert assess(condition.at_step(1, 0.5)).status == "unknown"
    assert assess(condition.at_step(0)).status == "pass"


def test_the_nought_typed_for_a_full_tank_does_not_hold_while_it_is_pumped():
    condition = loaded(("WB 1", {"fill": 100, "fsm": 0}), ("WB 1", {"fill": 0, "step": 1}))
    result = assess(condition.at_step(1, 0.5))
    near(result.gm_solid - result.gm, 1.025 * 1e4 / 12 / 1002.5, 0.002)
