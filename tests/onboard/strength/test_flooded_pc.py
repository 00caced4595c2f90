"""The sea in a holed compartment bends her as a weight does."""

import pytest

from draftmark.text.strength import curves_of
from onboard import Condition, Ship
from onboard.damage.damaged import assess_damage
from tests.support.tables import built_from, ship_file

VOID = '[[damage]]\nname = "Void"\nspaces = [{ box = [20, 30, -5, 5, 0, 6], permeability = 1.0 }]\n'


def test_a_box_flooded_amidships():
    """Her ends carry the lost 100 t: 2.5 t/m over 20 m each."""
    text = ship_file("girder").read_text("utf-8")
    text = text[: text.index("[[tank]]")] + "[[readout]]\nx = 20\n[[readout]]\nx = 25\n" + VOID
    result = assess_damage(Condition(Ship.open(built_from(text))), "Void")
    bulkhead, midships = result.strength
    assert bulkhead.shear == pytest.approx(-50 * 9.81, rel=0.002)
    assert midships.bending == pytest.approx(-(50 * 15 - 50 * 2.5) * 9.81, rel=0.002)
    assert curves_of(result) is None
