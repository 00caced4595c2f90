"""A board judges damage by the limit table alone, and must never pass what the cases fail."""

import io

import pytest

from draftmark.files.conditions import read_condition
from hull_tables.samples import sample_folder
from onboard import Condition, Ship, assess
from onboard.damage.limit import limiting_kg
from onboard.tables.file import TableFile, for_board
from tests.support.damage import at_the_tables_limit, damage_status
from tests.support.loads import with_totals
from tests.support.portable import ship


def on_board(whole):
    return Ship(TableFile(io.BytesIO(for_board(whole.tables))))


@pytest.mark.parametrize("name", ["coaster", "flooded", "barge"])
@pytest.mark.sweep("flooded")
def test_what_the_table_just_passes_every_case_passes(name):
    conditions = list(at_the_tables_limit(ship(name), 120))
    assert len(conditions) == 120
    assert [it.to_dict() for it in conditions if damage_status(assess(it)) != "pass"] == []


@pytest.mark.parametrize("name", ["coaster", "barge"])
def test_every_step_of_every_sample_condition_passes_on_the_board_too(name):
    board = on_board(ship(name))
    files = [it for it in sample_folder(name).glob("*.csv") if it.name != "offsets.csv"]
    for path in files:
        condition = read_condition(path, ship(name))
        for step in [0, *condition.steps]:
            there = condition.at_step(step)
            small = assess(Condition.from_dict(board, there.to_dict()))
            assert [it.id for it in small.margins if it.id.startswith("damage")] == ["damage_kg"]
            assert damage_status(small) == damage_status(assess(there)) == "pass", (path.name, step)


def test_the_table_takes_little_of_a_boards_flash():
    tables = on_board(ship("coaster")).tables
    assert sum(len(tables.section(it)) for it in tables.names() if it.startswith("damage")) < 10 * 1024


def test_the_printed_limit_holds_whatever_the_holed_tanks_contain():
    barge = ship("flooded")
    kg, case = limiting_kg(barge, 1537.5, 25.0)
    assert case in ("Side void", "Midship void") and 3.0 < kg < 3.6
    for fill in (0, 30, 100):
        tanks = Condition(barge)
        weights = [tanks.add(name, fill=fill) for name in ("Wing P", "Wing S")]
        mass = sum(it.mass for it in weights)
        solid = [
            (1537.5 * whole - mass * own) / (1537.5 - mass)
            for whole, own in ((kg - 0.02, weights[0].vcg), (25, 13))
        ]
        condition = with_totals(barge, 1537.5 - mass, *solid)
        condition.weights += weights
        assert damage_status(assess(condition)) == "pass"
    assert limiting_kg(barge, 2200, 25.0)[0] is None
