"""The reverse calculation: the waterline fitted to readings, and what the ship weighs by it."""

import math

from onboard.floating.hull import Waterline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from onboard.ship import Ship
    from onboard.tables.grid import Numbers


# The water's surface along a bent hull, fitted to readings taken anywhere.
#
# Its shape is four lengths: the mean of the drafts at the perpendiculars, the trim, how much deeper the starboard
# side is than the centreline, and a parabolic hog. Each reading is a row of four factors on them.

MEAN, TRIM, SIDE, HOG = range(4)
ALONE = ((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1))  # the rows that read one length each


def draft_row(ship: "Ship", x: float, y: float) -> "Numbers":
    aft = 0.5 - x / ship.lpp
    return 1.0, aft, 2 * y / ship.breadth, 4 * aft * aft - 1


def dot(row: "Numbers", shape: "Numbers") -> float:
    return row[0] * shape[0] + row[1] * shape[1] + row[2] * shape[2] + row[3] * shape[3]


def chord(ship: "Ship", shape: "Numbers") -> Waterline:
    """The plane through the drafts at the perpendiculars."""
    mean, half = shape[MEAN], shape[TRIM] / 2
    heel = math.degrees(math.atan(2 * shape[SIDE] / ship.breadth))
    return Waterline.from_drafts(mean + half, mean - half, ship.lpp, heel)


class Fit:
    """Weighted least squares for rows whose readings have these standard deviations, in metres.

    The rows must fix all four lengths; a guess at one is a row of `ALONE` with a wide deviation.
    """

    def __init__(self, rows: "Sequence[Numbers]", errors: "Numbers") -> None:
        self.rows = rows
        self.errors = errors
        weighted = [[factor / (error * error) for factor in row] for row, error in zip(rows, errors)]
        normal = [[sum([a[i] * b[j] for a, b in zip(weighted, rows)]) for j in range(4)] for i in range(4)]
        # Gauss-Jordan in place. The matrix is positive definite, so it needs no pivoting.
        for k in range(4):
            pivot, normal[k][k] = normal[k][k], 1.0
            normal[k] = [value / pivot for value in normal[k]]
            for i in range(4):
                if i != k:
                    factor, normal[i][k] = normal[i][k], 0.0
                    normal[i] = [a - factor * b for a, b in zip(normal[i], normal[k])]
        self._covariance = normal
        self.spreads = [self.error(row) for row in rows]

    def shape(self, readings: "Numbers") -> "list[float]":
        mean = trim = side = hog = 0.0
        for row, error, reading in zip(self.rows, self.errors, readings):
            weighted = reading / (error * error)
            mean += row[MEAN] * weighted
            trim += row[TRIM] * weighted
            side += row[SIDE] * weighted
            hog += row[HOG] * weighted
        return [dot(row, (mean, trim, side, hog)) for row in self._covariance]

    def error(self, row: "Numbers") -> float:
        """The standard deviation of what the fit gives for a row."""
        return math.sqrt(abs(dot(row, [dot(line, row) for line in self._covariance])))


# The reverse calculation: displacement and centre of gravity, from the waterline.


class Weighing:
    """`lcg` and `tcg` are where G is at this waterline, so they include any shift of liquids."""

    def __init__(self, displacement: float, lcg: float, tcg: float) -> None:
        self.displacement = displacement
        self.lcg = lcg
        self.tcg = tcg


def weigh(
    ship: "Ship", waterline: "Waterline", density: float, hog: float = 0.0, vcg: "float | None" = None
) -> Weighing:
    """Raises `OutsideTables` for a waterline that they do not reach.

    `waterline` passes through the drafts at the perpendiculars, and `hog` is how much less the draft is
    amidships, in metres, as a parabola. Drafts cannot tell the height of G, on which the centre depends
    when the ship is trimmed or heeled; without `vcg` it is taken at the height of B, which gives the LCB.
    """
    buoyancy = ship.hull.buoyancy(waterline)
    volume, middle = buoyancy.volume, ship.lpp / 2
    moment = volume * (buoyancy.lcg_at_keel - middle)
    if hog or vcg is None:
        upright = ship.hull.displacing(volume, waterline.slope * ship.lpp)
        vcg = upright.kb if vcg is None else vcg
        if hog:
            lost = hog * upright.hog_volume
            volume -= lost
            moment -= hog * upright.hog_moment - lost * waterline.slope * upright.draft
    tcg = (buoyancy.kn - vcg * waterline.sin) / waterline.cos
    slope = waterline.slope - buoyancy.slope_by_hand
    lcg = middle + moment / volume + slope * (vcg * waterline.cos - tcg * waterline.sin)
    return Weighing(volume * density, lcg, tcg)
