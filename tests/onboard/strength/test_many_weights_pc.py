"""Thousands of overlapping weights, against each one's closed form."""

from random import Random

import pytest

from onboard.strength.beam import BENDING, SHEAR, TORSION, Beam, Spans
from onboard.weight import GRAVITY


def test_a_thousand_overlapping_trapezoids():
    random, beam = Random(1), Beam(50.0)
    for _ in range(1000):
        aft, length, mass = random.uniform(0, 70), random.choice([0.02, 2, 30]), random.uniform(1, 9)
        beam.add(aft, aft + length, mass, mass * length * random.uniform(-0.1, 0.1), random.uniform(-2, 5))
    pieces = list(beam.pieces)
    spans = Spans(beam, [0.0, 100.0], (0.0, 100.0, 0.0))
    for x in (13.0, 50.5, 100.0):
        shear = bending = torsion = 0.0
        for aft, fore, mass, skew, y in pieces:
            length, t = fore - aft, min(max(x, aft), fore) - aft
            load, rise = mass / length - 6 * skew / length**2, 12 * skew / length**3
            force = GRAVITY * t * (load + rise * t / 2)
            shear, torsion = shear + force, torsion + force * y
            bending += force * (x - aft) - GRAVITY * t * t * (load / 2 + rise * t / 3)
        assert [spans.at(kind, x) for kind in (SHEAR, BENDING, TORSION)] == pytest.approx(
            [shear, bending, torsion], rel=1e-8
        )
