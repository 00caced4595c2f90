"""Tank tables, for a box of 10 x 10 x 2 m amidships that is sounded at its after end."""

import pytest
from pytest import approx

from onboard import Condition, InputError, assess
from onboard.floating.hull import Waterline
from tests.hull_tables.booklet.barge import PLAIN, changed, made

LEVELS = [0.25 * k for k in range(9)]
HEADER = ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"]
TANK = [HEADER, [0] * 6, *([z, 100 * z, 25, 0, z / 2, 833.33 * (z < 2)] for z in LEVELS[1:])]


def with_tank(folder, rows, keys="", booklet="", file="t.csv"):
    tank = f'{booklet}\n[[tank]]\nname = "WB 1"\ndensity = 1.025\ntable = {{ file = "{file}"{keys} }}'
    return made(folder, PLAIN + tank, t=rows)[0]


def filled(ship, **amount):
    condition = Condition(ship)
    condition.add("Cargo", mass=1035, lcg=25, vcg=(1435 * 3.5 - 1040) / 1035)
    condition.add("WB 1", **amount)
    return assess(condition)


@pytest.mark.parametrize(
    ("rows", "keys", "amount"),
    [
        (TANK, "", {"sounding": 1}),
        (TANK[:1] + TANK[2:], "", {"fill": 50}),
        (changed(TANK, sounding=("Ullage (cm)", lambda z: 230 - 100 * z)), "", {"ullage": 1.3}),
        (
            changed(TANK, inertia=("FSM t·m", lambda it: it * 0.85)),
            ", liquid_density = 0.85",
            {"mass": 102.5},
        ),
        ([row[:2] + row[4:5] for row in TANK], ", lcg = 25, tcg = 0, inertia = 833.33", {"fill": 50}),
        ({"Other": [["x"]], "wb1": TANK}, "", {"fill": 50}),
    ],
)
def test_half_full_by_the_inertia_method(tmp_path, rows, keys, amount):
    result = filled(
        with_tank(tmp_path, rows, keys, file="t.xlsx" if isinstance(rows, dict) else "t.csv"), **amount
    )
    assert (result.displacement, result.gm) == approx((1537.5, 0.422), abs=5e-4)
    assert [point.gz for point in result.gz[2:9:2]] == approx([0.081, 0.207, 0.308, 0.206], abs=0.001)


def test_the_noughts_printed_for_empty_and_full_are_not_shared_out(tmp_path):
    ship = with_tank(tmp_path, TANK)
    for fill, inertia in ((2, 833.33), (97, 833.33), (98, 0)):
        result = filled(ship, fill=fill)
        assert (result.gm_solid - result.gm) * result.displacement == approx(1.025 * inertia, abs=0.01)
    nearly_empty = ship.space("WB 1").contents(4)
    assert (nearly_empty.lcg, nearly_empty.vcg) == approx((25, 0.02))
    assert ship.space("WB 1").bounds == approx([20, 30, -5, 5, 0, 2], abs=0.001)


def by_trim(heading, figure):
    return [[*HEADER, heading], *([*row, figure(row[0])] for row in TANK[1:])]


def trimmed_volume(sounding):
    """At 1 m by the stern the level amidships of the tank is 0.1 m under that at the pipe."""
    return max(100 * (sounding - 0.1), 0)


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (by_trim("Tr=1", trimmed_volume), ', trim_positive = "stern"'),
        (by_trim("-1.0", trimmed_volume), ', trim_positive = "head"'),
        (by_trim("1 m by stern", lambda _: -10), ', trim_columns = "volume-correction"'),
        (
            by_trim("Trim 1A", lambda _: -100),
            ', trim_columns = "level-correction", units = { correction = "mm" }',
        ),
        (
            [
                ["trim", *HEADER],
                *([0, *it] for it in TANK[1:]),
                *([1, it[0], trimmed_volume(it[0])] for it in TANK[1:]),
            ],
            ', trim_positive = "stern"',
        ),
    ],
)
def test_trim_corrections(tmp_path, rows, keys):
    space = with_tank(tmp_path, rows, keys).space("WB 1")
    assert space.volume_sounded(1.1, Waterline.from_drafts(3.25, 2.75, 50)) == approx(105, abs=1e-3)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([row[:5] for row in TANK], "has no free-surface inertia"),
        ([row[:3] + row[4:] for row in TANK], "has no tcg"),
        (changed(TANK, inertia=("FSM", float)), "Add liquid_density"),
        (changed(TANK, sounding=("sounding", lambda z: 100 * z)), "goes up to 200 m"),
        (changed(TANK, lcg=("lcg", lambda _: -15)), 'x_origin = "midships"'),
        (by_trim("Tr=1", trimmed_volume), "which trim is positive"),
        (by_trim("Trim 1A", lambda _: -10), "trim_columns"),
    ],
)
def test_what_a_tank_table_leaves_open_is_asked(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        with_tank(tmp_path, rows)


def test_tabled_and_shaped_spaces_keep_their_own_tables(tmp_path):
    keys = '[[tank]]\nname = "A"\ndensity = 1\ntable = "t.csv"\n'
    keys += '[[tank]]\nname = "B"\ndensity = 1\nbox = [0, 4, 0, 5, 0, 3]'
    ship, _ = made(tmp_path, PLAIN + keys, t=TANK)
    assert [(it.name, it.contents(30).sounding) for it in ship.spaces] == [
        ("A", approx(0.3)),
        ("B", approx(1.5)),
    ]


def test_a_small_tanks_trim_columns_are_volumes_where_that_for_an_even_keel_is(tmp_path):
    rows = [
        ["sounding (cm)", "Trim 0 (m3)", "Trim 1 (m3)", *HEADER[2:]],
        *(
            [z, level, trimmed, 20, 0, z / 200, 1]
            for z, level, trimmed in ((40, 2, 3.6), (80, 4, 5.6), (140, 7, 7))
        ),
    ]
    space = with_tank(tmp_path, rows, ', trim_positive = "stern"').space("WB 1")
    assert space.volume_sounded(0.8, Waterline.from_drafts(3.5, 2.5, 50)) == approx(5.6)


def test_tonnes_beside_cubic_metres_give_the_density_of_a_free_surface_moment(tmp_path):
    rows = changed(TANK, volume=("Capacity m3", float), inertia=("FSM t.m", lambda it: it * 0.85))
    rows = [[*rows[0], "Capacity tonne"], *([*row, 0.85 * row[1]] for row in rows[1:])]
    assert with_tank(tmp_path, rows).space("WB 1").contents(100).inertia == approx(833.33)
