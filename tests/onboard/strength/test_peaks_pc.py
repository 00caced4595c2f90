"""The search for the closest place, against looking everywhere."""

from random import Random

import numpy as np
import pytest

from onboard.strength.beam import BENDING, SHEAR, TORSION, Beam, Spans, trapezoid
from onboard.strength.judge import Envelope


@pytest.mark.parametrize("seed", range(60))
def test_no_place_is_closer_to_its_limit_than_the_one_found(seed):
    random, beam = Random(seed), Beam(50.0)
    for _ in range(random.randint(2, 9)):
        aft, length = random.uniform(0, 60), random.choice([0, random.uniform(0.5, 40)])
        centre, mass = aft + length * random.random(), random.uniform(-100, 100)
        aft, fore = trapezoid(aft, aft + length, centre)
        beam.add(aft, fore, mass, mass * (centre - (aft + fore) / 2), random.uniform(-3, 3))
    corners = sorted(random.sample(range(5, 95), random.randint(1, 4)))
    lows, highs = ([sign * random.uniform(1, 3) for _ in corners] for sign in (-1, 1))
    spans = Spans(beam, [*corners, *range(0, 101, 10)], (0, 100, 0.0))
    xs = np.union1d(np.linspace(0, 100, 2001), spans.xs)
    for kind in (SHEAR, BENDING, TORSION):
        values = np.array([spans.at(kind, x) for x in xs])
        limits = np.where(values < 0, np.interp(xs, corners, lows), np.interp(xs, corners, highs))
        found = Envelope(corners, lows, highs).peak(spans, kind, (0.0, 0.0, 0.0))[0]
        assert (values / limits).max() * (1 - 1e-4) <= found <= (values / limits).max() * 1.02
