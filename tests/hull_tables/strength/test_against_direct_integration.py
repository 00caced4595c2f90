"""Built tables, through the core, against an integration that shares nothing with them."""

import numpy as np
import pytest
from scipy.optimize import fsolve

from hull_tables.geometry.solid import Solid, normals
from hull_tables.strength.buoyancy import under
from onboard import Condition, assess
from onboard.strength.curves import CREST, TROUGH, Curves, poised
from tests.support.direct_strength import aft_of
from tests.support.portable import ship
from tests.support.strength_trials import errors, subject, trial


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("name", ["coaster", "dtmb", "barge"])
@pytest.mark.sweep(4)
def test_trimmed_and_heeled_with_slack_tanks_within_half_a_per_cent_of_the_peak(name, seed):
    assert max(errors(*trial(name, seed))) < 0.5


def test_a_hull_that_is_not_symmetric_is_tabulated_to_both_sides():
    results = [trial("proa", seed) for seed in (1, 3, 5, 7)]
    assert max(max(errors(*it)) for it in results) < 0.5


def test_slabs_hold_what_clipping_at_their_edges_gives():
    hull, up = subject("dtmb")[2], normals([0.01], [12.0])
    edges = np.array([-10.0, 3.0, 40.0, 71.0, 139.0, 160.0])
    volumes, skews = under(Solid(hull), edges, up, np.array([[6.5]]))
    direct = np.diff([aft_of(hull, up[0], 6.5, x) for x in edges], axis=0)
    assert volumes[0, 0] == pytest.approx(direct[:, 0], rel=1e-6)
    assert skews[0, 0] == pytest.approx(direct[:, 1] - direct[:, 0] * (edges[1:] + edges[:-1]) / 2, abs=1e-2)


@pytest.mark.parametrize("amidships", [CREST, TROUGH])
@pytest.mark.parametrize(("mass", "lcg"), [(100, 24), (1000, 22), (2200, 25)])
def test_a_box_poised_on_a_trochoid(amidships, mass, lcg):
    """Light, her ends or her middle leave the water; deep, the crest covers her deck."""
    condition = Condition(ship("girder"))
    condition.add("cargo", mass=mass, lcg=lcg, vcg=1.5, aft=0, fore=50)
    angles = np.linspace(-np.pi, np.pi, 2001) + (0 if amidships == CREST else np.pi)
    along = 50 / (2 * np.pi) * angles - 1.25 * np.sin(angles)
    x = (np.arange(2000) + 0.5) / 40
    height = np.interp(x, along - along[0], 1.25 * np.cos(angles))
    weight = 10 + mass / 50 * (1 + 12 * (lcg - 25) * (x - 25) / 2500)

    def load(surface):
        return weight - 10.25 * np.clip(height + surface[0] + surface[1] * (x - 25), 0, 6)

    surface = fsolve(lambda it: [load(it).sum(), load(it) @ (x - 25)], [(500 + mass) / 512.5, 0.0])
    shear = 9.81 * np.cumsum(load(surface)) / 40
    bending = (np.cumsum(shear) - shear / 2) / 40
    curves = poised(assess(condition), amidships)
    for curve, true in ((curves.shear, shear), (curves.bending, bending)):
        found = [curve.at(place + 1 / 80) for place in x[::50]]
        assert found == pytest.approx(true[::50], abs=(0.025 if mass > 2000 else 0.005) * np.abs(true).max())


def test_a_ship_without_read_out_points_has_curves_and_no_verdict():
    result = assess(Condition(ship("yacht")))
    assert result.strength == []
    assert not {"shear", "bending", "torsion"} & {margin.id for margin in result.margins}
    assert Curves(result).bending.greatest.limit is None
    assert not result.ship.tables.has("girder")
