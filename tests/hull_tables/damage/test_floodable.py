"""Floodable length: flooding the length that is found must bring the margin line to the water."""

import numpy as np
import pytest
from pytest import approx

from hull_tables.damage.floodable import floodable_lengths, margin_line
from hull_tables.shapes.spaces import cut_by_hull
from onboard import InputError
from onboard.floating.hull import Waterline
from tests.hull_tables.damage.test_against_direct_integration import hull
from tests.support.direct import DirectShip, box
from tests.support.portable import ship


def length_at(name, x, permeability=0.95, draft=None):
    draft = draft or ship(name).summer_draft
    return floodable_lengths(ship(name), Waterline(draft, 0.0), permeability, np.array([x]))[0]


def test_amidships_the_barge_sinks_bodily():
    assert length_at("barge", 25.0, 0.85).length == approx(50 * (1 - 3.5 / 4.924) / 0.85, abs=0.02)


@pytest.mark.parametrize(
    ("name", "x"), [("barge", 12.0), ("coaster", 18.0), ("coaster", 31.0), ("coaster", 45.0)]
)
def test_against_direct_integration(name, x):
    found, vessel = length_at(name, x), ship(name)
    space = box(x - found.length / 2, x + found.length / 2, -5, 5, 0, 5 if name == "barge" else 9)
    whole, space = (
        (box(0, 50, -5, 5, 0, 5), space)
        if name == "barge"
        else (hull().triangles, cut_by_hull(space, hull()))
    )
    intact = vessel.hull.hydrostatics(vessel.summer_draft)
    # G at the height of the flooded ship's B, since the classical method leaves its height out.
    solids = [(1.025 * intact.volume, intact.lcb, 0.0, 0.55 * vessel.depth)]
    true = DirectShip(whole, vessel.lpp, solids, flooded=[(space, 0.95)])
    least = min(true.height_of(np.array([at, 0.0, z]), 0.0) for at, z in margin_line(vessel))
    assert not found.to_end and least == approx(0, abs=0.06)


def test_near_a_fine_end_the_compartment_reaches_it_first():
    found = length_at("coaster", 57.0)
    assert found.to_end and found.length == approx(6.0)


def test_with_the_margin_line_under_water_nothing_may_flood():
    assert length_at("barge", 25.0, draft=4.95).length == 0


def test_a_booklet_ship_has_no_sections():
    with pytest.raises(InputError, match="hull"):
        length_at("cargo-67", 30.0)
