"""Loads that vary linearly along pieces of a beam, and their exact integrals from aft.

Numbers are kept in arrays: hundreds of loose floats would leave a board's heap in fragments.
"""

from array import array

from onboard.tables.grid import cell, compact, plus_product
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.tables.grid import Numbers


SHEAR, BENDING, TORSION = range(3)
_MANY_SPANS = 400
_SHORT = 0.05  # m: a shorter piece is so steep that its two ends might not cancel in a running sum
_POINT = 0.001  # m: a shorter piece is a point load


def trapezoid(aft: float, fore: float, centre: float) -> "tuple[float, float]":
    """The ends of a straight-line load with this centre.

    A centre outside the middle third would make one end negative, so the load is then a shorter triangle.
    """
    if not aft < centre < fore:
        return centre, centre
    return max(aft, 3 * centre - 2 * fore), min(fore, 3 * centre - 2 * aft)


class Beam:
    """Masses are in tonnes, positive downward. `moment` is theirs about `middle`, `heeling` about the centreline."""

    def __init__(self, middle: float) -> None:
        self.middle = middle
        self.mass = self.moment = self.heeling = 0.0
        self.pieces: list[Numbers] = []

    def add(self, aft: float, fore: float, mass: float, skew: float, y: float) -> None:
        """`skew` is the mass's moment about the middle of the piece, in t·m."""
        self.mass += mass
        self.moment += mass * ((aft + fore) / 2 - self.middle) + skew
        self.heeling += mass * y
        self.pieces.append(array("f", (aft, fore, mass, skew, y)))


class Spans:
    """Shear (kN), bending and torsion (kN·m), as one polynomial between each two of `xs`.

    Takes the pieces off the beam. Spans end at `stations` too, and the last has no length. `couple` is
    from, to, and kN·m added per metre. For each curve, `terms` has a list for each power of the span's share.
    """

    def __init__(self, beam: Beam, stations: "Numbers", couple: "Numbers") -> None:
        ends = set(stations)
        for piece in beam.pieces:
            ends.add(piece[0])
            ends.add(piece[1])
        xs = self.xs = compact(sorted(ends) + [max(ends)])
        count = len(ends)
        nothing = compact([0.0] * count)
        lengths = plus_product(xs[1:], -1, xs)
        halves = plus_product(nothing, 0.5, lengths)
        self.terms: list[list[Numbers]] = []
        for points, at_aft, slopes in _gather(beam.pieces, xs, nothing):
            loads = plus_product(nothing, lengths, at_aft)
            rises = plus_product(nothing, halves, plus_product(nothing, lengths, slopes))
            self.terms.append([_summed(points, plus_product(loads, 1, rises)), loads, rises, nothing])
        shears, loads, rises, _ = self.terms[SHEAR]
        start, stop = cell(xs, couple[0]), cell(xs, couple[1])
        coupled = compact([0.0] * start + [couple[2]] * (stop - start) + [0.0] * (count - stop))
        lines = plus_product(nothing, lengths, plus_product(shears, 1, coupled))
        squares = plus_product(nothing, halves, loads)
        cubes = plus_product(nothing, 1 / 3, plus_product(nothing, lengths, rises))
        gains = plus_product(plus_product(lines, 1, squares), 1, cubes)
        self.terms.insert(BENDING, [_summed(nothing[:], gains), lines, squares, cubes])

    def within(self, kind: int, span: int, share: float) -> float:
        a, b, c, d = self.terms[kind]
        return a[span] + share * (b[span] + share * (c[span] + share * d[span]))

    def at(self, kind: int, x: float) -> float:
        """Where a point load makes the curve jump, the larger side."""
        xs, x = self.xs, array("f", (x,))[0]
        if not xs[0] <= x <= xs[-1]:
            return 0.0
        span = cell(xs, x)
        if x > xs[span]:
            return self.within(kind, span, (x - xs[span]) / (xs[span + 1] - xs[span]))
        value = self.terms[kind][0][span]
        return max(self.within(kind, span - 1, 1), value, key=abs) if span and kind != BENDING else value


def _gather(pieces: "list[Numbers]", xs: "Numbers", nothing: "list[float]") -> "list[list[list[float]]]":
    """For shear, then torsion, and for each span: the point load at its aft end, the load there, and its rise."""
    index = {xs[k]: k for k in range(len(nothing))}
    points, loads, rises, torques, twists, twist_rises = [nothing[:] for _ in range(6)]
    long_pieces = []
    while pieces:
        aft, fore, mass, skew, y = pieces.pop()
        length, first, force = fore - aft, index[aft], GRAVITY * mass
        if length < _POINT:
            points[first] += force
            torques[first] += force * y
            continue
        rise = skew and 6 * GRAVITY * skew / (length * length)
        at_aft, rise = force / length - rise, rise and 2 * rise / length
        # Only a PC has `xs` as a list, and the precision for a running sum.
        if len(xs) > _MANY_SPANS and type(xs) is list and length > _SHORT:
            long_pieces.append((first, index[fore], at_aft, rise, y))
            continue
        for k in range(first, index[fore]):
            load = at_aft + rise * (xs[k] - aft) if rise and k > first else at_aft
            loads[k] += load
            if y:
                twists[k] += load * y
            if rise:
                rises[k] += rise
                if y:
                    twist_rises[k] += rise * y
    if long_pieces:
        _add_running(xs, [it[:4] for it in long_pieces], loads, rises)
        _add_running(
            xs, [(a, b, load * y, rise * y) for a, b, load, rise, y in long_pieces], twists, twist_rises
        )
    return [[points, loads, rises], [torques, twists, twist_rises]]


def _summed(jumps: "list[float]", gains: "Numbers") -> "Numbers":
    """The value at each span's aft end, in place of its jump there."""
    total = 0.0
    for k in range(len(jumps)):
        total = jumps[k] = total + jumps[k]
        total += gains[k]
    return jumps


def _add_running(
    xs: "Numbers", pieces: "list[tuple[int, int, float, float]]", loads: "list[float]", rises: "list[float]"
) -> None:
    """Sums thousands of overlapping loads in one pass along the beam. Only a PC uses it.

    Each piece is its first span, the one after its last, its load at its aft end, and its rise per metre.
    """
    jumps, bends = [0.0] * len(loads), [0.0] * len(loads)
    for first, stop, load, rise in pieces:
        jumps[first] += load
        jumps[stop] -= load + rise * (xs[stop] - xs[first])
        bends[first] += rise
        bends[stop] -= rise
    load = rise = 0.0
    for k in range(len(loads) - 1):
        load, rise = load + jumps[k], rise + bends[k]
        loads[k] += load
        rises[k] += rise
        load += rise * (xs[k + 1] - xs[k])
