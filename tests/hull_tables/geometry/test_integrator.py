"""The integrator against closed forms, and against the independent one on a real hull."""

import pickle

import numpy as np
import pytest

from hull_tables.geometry.immersion import immerse, is_symmetric, upright
from hull_tables.geometry.sections import deck_edge, sections
from hull_tables.geometry.solid import Solid, normals
from hull_tables.shapes import Size
from tests.support import direct
from tests.support.direct import box
from tests.support.shapes import shapes_of
from tests.support.tables import ship_file

BARGE = Solid(box(0, 50, -5, 5, 0, 5))


def test_a_wedge_with_the_forefoot_out_of_the_water():
    level, *centre = immerse(BARGE, normals([0.1], 0.0), np.array([200.0]), 1e-7)[0, 0]
    assert (level, *centre) == pytest.approx((2, 20 / 3, 0, 2 / 3), abs=1e-6)


def test_on_her_beam_ends_and_upside_down():
    found = immerse(BARGE, normals(0.0, [90.0, 180.0]), np.array([500.0]))[:, 0]
    assert found == pytest.approx(np.array([[-3, 25, 4, 2.5], [-4, 25, 0, 4.5]]), abs=1e-6)


def test_a_flooded_space_takes_its_share_of_volume_and_waterplane():
    damaged = BARGE.less(Solid(box(20, 30, -5, 5, 0, 5), 0.95))
    found = upright(damaged, np.zeros(1), np.array([[2.0]]))
    assert (found.volume[0, 0], found.inertia_t[0, 0]) == pytest.approx((2 * 405, 40.5 * 1000 / 12))


def test_twin_hulls_with_a_wet_deck():
    twin = Solid(np.concatenate([box(0, 20, -5, -3, 0, 2), box(0, 20, 3, 5, 0, 2), box(0, 20, -5, 5, 2, 3)]))
    levels = immerse(twin, normals([0.0], 0.0), np.array([80.0, 159.0, 170.0]), 1e-6)[0, :, 0]
    assert levels == pytest.approx([1, 159 / 80, 2.05])
    assert sections(twin, np.array([7.0]))[0].area_below(np.array([1, 2.5])) == pytest.approx([4, 13])
    assert upright(twin, np.zeros(1), np.ones((1, 1))).inertia_t[0, 0] == pytest.approx(
        2 * 40 * (16 + 4 / 12)
    )


@pytest.mark.parametrize(("slope", "heel"), [(0.0, 0.0), (0.05, 17.0), (-0.08, -63.0), (0.02, 141.0)])
def test_the_coaster_at_any_attitude(slope, heel):
    hull, _ = shapes_of(ship_file("coaster"))
    turn, volumes = direct.to_earth(heel, np.arctan(slope)), np.array([30.0, 900.0, 2500.0])
    for found, volume in zip(immerse(Solid(hull), normals([slope], heel), volumes)[0], volumes, strict=True):
        level, centre = direct.floated([(hull, 1)], turn, volume)
        assert found == pytest.approx([level * np.hypot(1, slope), *turn.T @ centre], abs=3e-4)


@pytest.mark.parametrize("count", [1, 25, 90])
def test_few_levels_and_many_give_the_same_integrals(count):
    hull, _ = shapes_of(ship_file("coaster"))
    turn, volumes = direct.to_earth(23.0, np.arctan(0.03)), np.linspace(700, 2400, count)
    level, centre = direct.floated([(hull, 1)], turn, 700.0)
    found = immerse(Solid(hull), normals([0.0, 0.03], [5.0, 23.0]), volumes, 1e-6)[1, 0]
    assert found == pytest.approx([level * np.hypot(1, 0.03), *turn.T @ centre], abs=1e-4)


@pytest.mark.parametrize("guess", [[-9, -9, -9], [99, 99, 99], [6, 3, 0.1], [0.5, 2.5, 2.6]])
def test_a_bad_guess_changes_nothing_even_in_a_gap_between_two_bodies(guess):
    stacked = Solid(np.concatenate([box(0, 10, -5, 5, 0, 2), box(0, 10, -5, 5, 3, 9)]))
    found = immerse(
        stacked, normals([0.0], 0.0), np.array([50.0, 200.3, 500.0]), guess=np.array([guess], float)
    )
    assert found[0, :, 0] == pytest.approx([0.5, 3.003, 6.0], abs=0.004)
    assert found[0, :, 3] == pytest.approx([0.25, (200 + 0.3 * 3.0015) / 200.3, 3.1], abs=0.002)


def test_a_worker_lays_out_a_solid_once_however_often_it_is_sent():
    first, again, lighter = (
        pickle.loads(pickle.dumps(it)) for it in (BARGE, BARGE, Solid(BARGE.triangles, 0.5))
    )
    assert first is again
    assert (first.volume, lighter.volume) == pytest.approx((2500, 1250))


def test_symmetry():
    assert is_symmetric(BARGE, 0.001)
    assert not is_symmetric(Solid(box(0, 50, -5, 5.002, 0, 5)), 0.001)


def test_the_deck_edge_includes_a_low_well_deck_but_not_a_bulb():
    parts = [box(0, 20, -5, 5, 0, 4), box(20, 50, -5, 5, 0, 6), box(50, 53, -0.6, 0.6, 0, 3.2)]
    starboard, port = deck_edge(Solid(np.concatenate(parts)), Size(50, 10, 6), 3.0)
    assert [0, 5, 4] in starboard.tolist() and [50, -5, 6] in port.tolist()
    assert starboard[:, 0].max() == 50
