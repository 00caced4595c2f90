"""What `draftmark show --csv` writes reads back as a booklet ship with the same answers."""

import random

import pytest
from pytest import approx

from onboard import Condition, assess
from tests.hull_tables.booklet.barge import PLAIN, made, suspects
from tests.support.command import draftmark
from tests.support.portable import ship
from tests.support.tables import tables


def copied(name, folder, tank=None):
    source = ship(name)
    shown = {"h": "hydrostatics", "kn": "cross-curves"} | ({"t": tank} if tank else {})
    sheets = {
        key: draftmark("show", tables(name), what, "--csv").stdout.encode() for key, what in shown.items()
    }
    head = 'name = "Copy"\n' + "".join(
        f"{it} = {getattr(source, it)}\n" for it in ("lpp", "breadth", "depth", "summer_draft")
    )
    head += "[lightship]\n" + "".join(
        f"{it} = {getattr(source.lightship, it)}\n" for it in ("mass", "lcg", "tcg", "vcg")
    )
    keys = PLAIN + (f'[[tank]]\nname = "{tank}"\ndensity = 0.86\ntable = "t.csv"' if tank else "")
    return made(folder, keys, head + "[booklet]\n", **sheets)


@pytest.mark.parametrize(("name", "tank"), [("coaster", "Fuel S"), ("yacht", None), ("booklet", "Fuel S")])
@pytest.mark.sweep("yacht-None")
def test_the_same_answers(tmp_path, name, tank):
    source, (copy, notes) = ship(name), copied(name, tmp_path, tank)
    assert len(suspects(notes)) <= (name == "yacht")  # her waterplane jumps from keel to hull
    draw, room = random.Random(4), source.summer_displacement - source.lightship.mass
    for _ in range(15):
        cargo = {
            "mass": draw.uniform(0.4, 0.95) * room,
            "lcg": draw.uniform(0.49, 0.54) * source.lpp,
            "tcg": draw.uniform(-0.01, 0.01) * source.breadth,
            "vcg": draw.uniform(0.3, 0.6) * source.depth,
        }
        conditions, sounding = [Condition(source), Condition(copy)], draw.uniform(0.5, 2.5)
        for condition in conditions:
            condition.add("Cargo", **cargo)
            if tank:
                condition.add(tank, sounding=sounding, fsm="max")
        first, second = map(assess, conditions)
        for key in ("draft_aft", "draft_fore", "gm"):
            assert getattr(second, key) == approx(getattr(first, key), abs=0.005)
        assert second.heel == approx(first.heel, abs=0.05)
        assert [it.gz for it in second.gz] == approx([it.gz for it in first.gz], abs=0.005)
