"""A cubic is reproduced exactly, so each answer has a closed form."""

import math

from onboard.floating.stability import Curve
from tests.support.portable import near

HEELS = [-10, -3, 0, 2, 7, 15, 20, 35, 50, 70]


def lever(heel):
    return (heel - 4) * (60 - heel) * (heel + 30) / 50000


CURVE = Curve(HEELS, [lever(heel) for heel in HEELS])


def test_values_and_crossings():
    for heel in (-10, -7, 1, 17.3, 69, 70):
        near(CURVE.at(heel), lever(heel), 1e-6)
    near(CURVE.crossing(0), 4, 1e-3)
    near(CURVE.crossing(5, rising=False), 60, 1e-3)
    assert CURVE.crossing(5) is None


def test_area_by_simpsons_rule():
    near(CURVE.area(5, 41), math.radians(36) / 6 * (lever(5) + 4 * lever(23) + lever(41)), 1e-6)
    assert CURVE.area(30, 11) == 0


def test_peak_between_nodes_and_at_an_end():
    top = (68 + math.sqrt(68**2 + 12 * 1680)) / 6
    heel, value = CURVE.peak(0, 70)
    near(heel, top, 0.01)
    near(value, lever(top), 1e-6)
    assert CURVE.peak(0, 25)[0] == 25
    assert CURVE.peak(45, 70)[0] == 45


def test_a_booklets_curve_stays_straight():
    curve = Curve([0, 10, 20, 30], [0, 1, 3, 2], smooth=False)
    near(curve.at(15), 2, 1e-9)
    heel, gz = curve.peak(0, 30)
    assert gz == 3
    near(heel, 23.204, 0.01)  # where the cubic through the four points turns
    near(curve.area(0, 30), math.radians(50), 1e-6)
