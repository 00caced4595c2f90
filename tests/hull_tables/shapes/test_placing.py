"""Units, axes and origins: a hull is put right, or refused with keys that put it right."""

import tomllib
from itertools import permutations, product

import numpy as np
import pytest
from pydantic import ValidationError
from pytest import approx

from hull_tables.shapes import Size, read_hull
from hull_tables.shapes.triangles import bounds, box_triangles
from hull_tables.ship_file.shapes import HullKeys
from onboard.errors import InputError
from tests.hull_tables.shapes.forms import BARGE, LAUNCH_VOLUME, barge, hull_from, launch, quartered, said
from tests.hull_tables.shapes.hydro import upright

LCB = (1600 * 20 + 400 / 3 * 42.5) / LAUNCH_VOLUME
DRAWN = list(product(permutations(range(3)), product((1, -1), (1,), (1, -1))))


def as_advised(folder, triangles, size=BARGE):
    """The hull, and the keys that the refusal asked for."""
    try:
        return hull_from(folder, triangles, size), {}
    except InputError as error:
        advice = str(error).split("[hull]")[1].split(": ")[1].split(" (")[0].split(". If")[0]
    keys = tomllib.loads(f"hull = {{{advice}}}")["hull"]
    return hull_from(folder, triangles, size, **keys), keys


@pytest.mark.parametrize(("order", "signs"), DRAWN)
@pytest.mark.parametrize(("unit", "origin"), [(1, (0, 0, 0)), (0.001, (25, 0, 3)), (0.3048, (50, -5, 5))])
def test_however_she_is_drawn_she_ends_up_right(tmp_path, order, signs, unit, origin):
    hull, keys = as_advised(tmp_path, ((launch() - origin) * signs / unit)[..., order])
    assert np.ravel(bounds(hull.triangles)) == approx([0, -5, 0, 50, 5, 5], abs=1e-4)
    assert upright(hull.triangles, 6).lcb == approx(LCB, abs=1e-4)
    assert upright(hull.triangles, 1).area < 250
    assert ("units" in keys) == (unit != 1)


@pytest.mark.parametrize(
    ("triangles", "words"),
    [
        (launch() * [1, 1, -1], "turned upright"),
        (launch() - [25, 0, 0], "aft end was taken"),
        (launch() - [0, -5, 0], "taken as the centreline"),
        (launch() - [0, 0, 3], "taken as the baseline"),
    ],
)
def test_what_is_evident_is_done_and_said(tmp_path, triangles, words):
    hull = hull_from(tmp_path, triangles)
    assert np.ravel(bounds(hull.triangles)) == approx([0, -5, 0, 50, 5, 5])
    assert said(hull, words)


@pytest.mark.parametrize(
    ("triangles", "message"),
    [
        (launch() * 1000, 'in millimetres.*units = "mm"'),
        (launch() / 20, "scale = 20"),
        (launch()[..., [0, 2, 1]], r'on its side.*up = "\+y"'),
        (barge()[..., [0, 2, 1]], r'on its side.*up = "\+y"'),
        (launch() * [1, 1, -1] + [0, 0, 5], 'upside down.*up = "-z"'),
        (launch() * [-1, 1, 1] + [50, 0, 0], 'bow aft and the stern forward.*forward = "-x"'),
        (launch() * [1.1, 1, 1] - [27, 0, 0], r"perpendiculars.*origin = \[-25, 0, 0\]"),
        (launch() * [1, 1, 1.5] - [0, 0, 4], "baseline"),
        (launch() * [1, 3, 1], "not fit in any unit or axes"),
    ],
)
def test_what_is_doubtful_is_refused(tmp_path, triangles, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, triangles)


def test_a_declared_direction_is_obeyed_with_a_warning(tmp_path):
    hull = hull_from(tmp_path, launch() * [-1, 1, 1] + [50, 0, 0], forward="x")
    assert upright(hull.triangles, 6).lcb == approx(50 - LCB)
    assert said(hull, "Check `forward`")


def test_a_dome_a_fin_and_a_deckhouse_are_legitimate(tmp_path):
    for extra in ([44, 48, -1, 1, -2, 1], [20, 30, -0.2, 0.2, -3, 1], [15, 35, -3, 3, 4, 14]):
        hull = hull_from(tmp_path, np.concatenate([barge(), box_triangles(extra)]))
        assert upright(hull.triangles, 4.5).area == approx(500)
        assert np.array(bounds(hull.triangles))[:, 2] == approx([min(0, extra[4]), max(5, extra[5])])


def test_an_asymmetric_hull_says_which_side_is_starboard(tmp_path):
    both = np.concatenate([box_triangles([0, 50, -5, 0, 0, 5]), box_triangles([0, 50, 4, 5, 0, 5])])
    hull = hull_from(tmp_path, both)
    assert upright(hull.triangles, 2).tcb == approx(-8 / 6) and said(hull, 'starboard = "-y"')
    assert upright(hull_from(tmp_path, both, starboard="-y").triangles, 2).tcb == approx(8 / 6)


@pytest.mark.parametrize(
    "box", [[0, 5, -5, 5, 0, 5], [-25, 25, -5, 5, 0, 5], [0, 50, 0, 10, 0, 5], [0, 50, 0, 5, 0, 5]]
)
def test_a_box_that_contradicts_the_particulars(tmp_path, box):
    with pytest.raises(InputError, match="Correct the particulars or the box"):
        read_hull(HullKeys(box=box), tmp_path, BARGE)
    assert len(read_hull(HullKeys(box=box, check_size=False), tmp_path, Size(50, 10, 5)).triangles) == 12


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"mesh": "a", "offsets": "b"},
        {"mesh": "a", "up": "x", "forward": "-x"},
        {"mesh": "a", "units": "ell"},
    ],
)
def test_keys_that_make_no_hull(keys):
    with pytest.raises(ValidationError):
        HullKeys(**keys)


def test_a_barge_with_shallow_rakes_shows_which_way_is_up(tmp_path):
    raked = quartered(barge(), 2)
    x, z = raked[..., 0], raked[..., 2]
    z += (5 - z) * np.maximum(0, abs(x - 25) - 12.5) / 30
    assert hull_from(tmp_path, raked).notes == ()
    with pytest.raises(InputError, match="upside down"):
        hull_from(tmp_path, raked * [1, 1, -1] + [0, 0, 5])


@pytest.mark.parametrize("side", [1, -1])
def test_half_a_barge_as_wide_as_deep_is_not_taken_to_lie_on_her_side(tmp_path, side):
    half = barge() * [1, 0.5, 1] + [0, 2.5 * side, 0]
    hull = hull_from(tmp_path, half[half[:, :, 1].any(axis=1)])
    assert np.ravel(bounds(hull.triangles)) == approx([0, -5, 0, 50, 5, 5])
    assert said(hull, "mirrored")


def test_a_whole_barge_on_her_side_in_the_positive_octant_is_still_refused(tmp_path):
    lidless = barge()[(barge()[:, :, 2] < 5).any(axis=1)]
    with pytest.raises(InputError, match="on its side"):
        hull_from(tmp_path, (lidless + np.array([0, 5, 0]))[..., [0, 2, 1]])
