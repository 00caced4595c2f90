"""The hull's buoyancy, strip by strip, and the small sinkage and trim that balance it against the weights."""

import math
import struct
from array import array

from onboard.errors import OutsideTables
from onboard.tables.grid import cell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.floating.hull import Waterline
    from onboard.strength.beam import Beam
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Numbers

    Wave = Callable[[float, float], tuple[float, float]]  # its mean height over a strip, and rise per metre

_PASSES = 30


def _between(heels: "Numbers", heel: float) -> "list[tuple[int, float]]":
    """Nodes and their weights. A section's area is a parabola in the heel's tangent: an even one, if the hull
    is symmetric and so has no heels to port."""
    if len(heels) == 1:
        return [(0, 1.0)]
    heel = abs(heel) if heels[0] == 0 else heel
    if not heels[0] <= heel <= heels[-1]:
        raise OutsideTables("The heel is outside the Bonjean tables. Reduce the list.")
    node = cell(heels, heel)
    other = node - 1 if heel > 0 else node + 2
    a, b, c, t = [math.tan(math.radians(it)) for it in (heels[node], heels[node + 1], heels[other], heel)]
    if heels[0] == 0:
        share = round(256 * (t * t - a * a) / (b * b - a * a)) / 256
        return [(node, 1 - share), (node + 1, share)]
    second = round(256 * (t - a) * (t - c) / ((b - a) * (b - c))) / 256
    third = round(256 * (t - a) * (t - b) / ((c - a) * (c - b))) / 256
    return [(node, 1 - second - third), (node + 1, second), (other, third)]


class Bonjean:
    """For each heel and strip, at evenly spaced drafts on the centreline: two 16-bit counts.

    They are the strip's volume, and its moment about the strip's middle over the strip's length. `lists` are
    the strips' edges; the heels; for each heel its offset, first draft, step and number of drafts; and the
    m3 for one count, then 1 if the last draft covers the hull.
    """

    def __init__(self, tables: "TableFile", start: int, lists: "list[Numbers]", heel: float) -> None:
        self._read = tables.read
        self.edges, heels, drafts, (self._count, self._closed) = lists
        self._tables_at_heel = [
            (weight, start + int(drafts[k]), drafts[k + 1], 4096 / drafts[k + 2], int(drafts[k + 3]))
            for k, weight in [(4 * node, round(256 * weight)) for node, weight in _between(heels, heel)]
            if weight
        ]

    def _strip(self, strip: int, draft: float) -> "tuple[int, int, float, float]":
        """Volume and skew in 4096ths of a count, and their growth for a metre of draft in 2,097,152ths.

        A parabola through three drafts, in whole numbers, which cost a board a seventh of a float.
        """
        volume = skew = 0
        rate = skew_rate = 0.0
        for weight, at, first, per_metre, count in self._tables_at_heel:
            u = int((draft - first) * per_metre)
            if u <= 0:
                continue
            k = (u + 2048) >> 12
            k = 1 if k < 1 else count - 2 if k > count - 2 else k
            u -= k << 12
            v0, s0, v1, s1, v2, s2 = struct.unpack(
                "<HhHhHh", self._read(at + 4 * (strip * count + k - 1), 12)
            )
            if u > 4096:
                if v2 and not self._closed:
                    raise OutsideTables("The draft is outside the Bonjean table. Check the weights.")
                v0, s0, v1, s1 = v2, s2, v2, s2
            bend, growth, skewing = u * (v0 + v2 - 2 * v1) >> 12, v2 - v0, s2 - s0
            here = (v1 << 4) + (u * (growth + bend) >> 9)
            if here > 0:
                volume += weight * here
                skew += weight * ((s1 << 4) + (u * (skewing + (u * (s0 + s2 - 2 * s1) >> 12)) >> 9))
                rate += weight * (growth + 2 * bend) * per_metre
                skew_rate += weight * skewing * per_metre
        return volume, skew, rate, skew_rate

    def support(
        self, beam: "Beam", waterline: "Waterline", wave: "Wave | None", density: float, lever: float
    ) -> "tuple[float, float]":
        """Lay on the beam the buoyancy that carries it, with its centre `lever` aft of the weights'.

        Returns what the surface as given leaves over: tonnes, and their moment about the beam's middle.
        """
        _, _, _, per_metre, count = self._tables_at_heel[0]
        step, unit = 4096 / per_metre, self._count * density / 4096
        rate_unit = unit / 512
        edges, middle, y = self.edges, beam.middle, beam.heeling / beam.mass
        y = y if abs(y) > 1e-6 else 0
        sink, tilt = waterline.draft_at(middle), -waterline.slope / waterline.cos
        residual = None
        for _ in range(_PASSES):
            excess, moment = beam.mass, beam.moment - beam.mass * lever
            area = first = second = 0.0
            strips = []
            for k in range(len(edges) - 1):
                aft, fore = edges[k], edges[k + 1]
                length, x = fore - aft, (aft + fore) / 2 - middle
                draft, rise = sink + tilt * x, tilt
                if wave:
                    height, steepness = wave(aft, fore)
                    draft, rise = draft + height, rise + steepness
                volume, skewed, rate, skew_rate = self._strip(k, draft)
                if volume <= 0:
                    continue
                rate, skew_rate = rate * rate_unit, skew_rate * rate_unit * length
                inertia, turning = rate * length * length / 12, rate * x + skew_rate
                mass, skew = volume * unit + rise * skew_rate, skewed * unit * length + rise * inertia
                excess -= mass
                moment -= mass * x + skew
                area += rate
                first += turning
                second += x * (turning + skew_rate) + inertia
                strips.append(array("f", (aft, fore, mass, skew, rate, turning, skew_rate, inertia, x)))
            residual = residual or (excess, moment)
            determinant = area * second - first * first
            if determinant <= 0:
                break
            down = (excess * second - moment * first) / determinant
            pitch = (moment * area - excess * first) / determinant
            travel = abs(down) + abs(pitch) * middle
            if travel < 0.15 * step:
                while strips:
                    aft, fore, mass, skew, rate, turning, skew_rate, inertia, x = strips.pop()
                    mass, skew = mass + down * rate + pitch * turning, skew + pitch * inertia
                    beam.pieces.append(
                        array("f", (aft, fore, -mass, -skew - (down + pitch * x) * skew_rate, y))
                    )
                return residual
            damping = min(1.0, 0.2 * step * count / travel)
            sink, tilt = sink + damping * down, tilt + damping * pitch
        raise OutsideTables("No equilibrium is found in the Bonjean table. Check the table and the weights.")
