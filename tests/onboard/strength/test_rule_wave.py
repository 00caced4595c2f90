"""IACS UR S11, against figures worked by hand from its formulas."""

from onboard.strength.midship import RuleWave, required_modulus
from tests.support.portable import near


def test_a_ship_of_150_metres():
    wave = RuleWave(150, 24, 0.75)
    sagging, hogging = wave.moments(75)
    near(wave.coefficient, 8.9129, 1e-4)
    near(hogging, 685846, 2)
    near(sagging, -767667, 2)
    near(wave.least_modulus(1.0), 6.979, 0.001)
    near(wave.least_inertia, 3 * 8.9129 * 150**3 * 24 * 1.45e-8, 0.001)
    assert wave.applies


def test_the_moment_falls_to_nothing_at_the_ends():
    wave = RuleWave(150, 24, 0.75)
    for x, factor in ((0, 0), (30, 0.5), (60, 1), (97.5, 1), (123.75, 0.5), (150, 0), (155, 0)):
        near(wave.moments(x)[1], factor * 685846, 2)


def test_the_coefficient_over_the_whole_range():
    for length, coefficient in ((200, 9.75), (300, 10.75), (350, 10.75), (500, 9.75)):
        near(RuleWave(length, 30, 0.8).coefficient, coefficient, 1e-5)
    assert not RuleWave(89, 14, 0.8).applies


def test_a_fine_hull_counts_as_a_block_of_six_tenths():
    assert RuleWave(150, 24, 0.5).moments(75) == RuleWave(150, 24, 0.6).moments(75)


def test_textbook_required_modulus():
    """48,900 + 70,900 t·m at 1.614 t/cm2 need 74,200 cm2·m."""
    near(1e4 * required_modulus((48900 + 70900) * 9.81, 1.614 * 98.1), 74200, 50)
