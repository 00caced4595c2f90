"""The curves along the whole ship, for a screen or a report. An assessment does not need them."""

import math

from onboard.errors import OutsideTables
from onboard.margin import Record
from onboard.strength.beam import BENDING, SHEAR, TORSION
from onboard.strength.girder import Girder
from onboard.strength.judge import KINDS, Envelope, envelope
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.assessment import Assessment
    from onboard.strength.beam import Spans
    from onboard.strength.bonjean import Wave
    from onboard.tables.grid import Numbers


_EVEN = Envelope((0.0,), (-1.0,), (1.0,))


class Peak(Record):
    """`limit` and `percent` are None where there is no limit."""

    def __init__(self, x: float, value: float, limit: "float | None") -> None:
        self.x = x
        self.value = value
        self.limit = limit
        self.percent = None if limit is None else 100 * value / limit


class Curve:
    """One of shear (kN), bending and torsion (kN·m). `envelope` is None without limits."""

    def __init__(self, spans: "Spans", kind: int, envelope: "Envelope | None") -> None:
        self._spans = spans
        self._kind = kind
        self.name = KINDS[kind]
        self.envelope = envelope

    def at(self, x: float) -> float:
        return self._spans.at(self._kind, x)

    def limits(self, x: float) -> "tuple[float, float] | None":
        """The negative one and the positive one."""
        return (self.envelope.limit(x, -1), self.envelope.limit(x, 1)) if self.envelope else None

    def points(self, spacing: float) -> "list[tuple[float, float]]":
        """(x, value) no more than `spacing` apart, with both sides of every jump."""
        return [
            (x, self._spans.within(self._kind, span, u)) for span, u, x in _places(self._spans.xs, spacing)
        ]

    def _peak(self, against: Envelope) -> Peak:
        _, x, value = against.peak(self._spans, self._kind, (0.0, self._spans.xs[0], 0.0))
        return Peak(x, value, self.envelope.limit(x, value) if self.envelope else None)

    @property
    def greatest(self) -> Peak:
        """The largest of either sign, anywhere along the ship."""
        return self._peak(_EVEN)

    @property
    def closest(self) -> Peak:
        """Where it uses most of its limit; without one, the greatest."""
        return self._peak(self.envelope or _EVEN)


class Curves:
    """Raises `OutsideTables`, with the reason, where there are none. On a wave they have no limits.

    `doubt` and `residual` are the `Girder`'s.
    """

    def __init__(self, result: "Assessment", wave: "Wave | None" = None) -> None:
        girder = Girder(result.floating, wave)
        self.ship = result.ship
        self.doubt, self.residual = girder.doubt, girder.residual
        self.spans = spans = girder.spans
        self.aft, self.fore = spans.xs[0], spans.xs[-1]
        self.shear, self.bending, self.torsion = [
            Curve(spans, kind, None if wave else envelope(result.condition, kind))
            for kind in (SHEAR, BENDING, TORSION)
        ]

    def load(self, spacing: float) -> "list[tuple[float, float]]":
        """(x, weight less buoyancy in t/m). Point loads show only as jumps in the shear."""
        xs, (_, loads, rises, _) = self.spans.xs, self.spans.terms[SHEAR]
        places = _places(xs, spacing)[:-1]
        return [(x, (loads[k] + 2 * u * rises[k]) / (xs[k + 1] - xs[k]) / GRAVITY) for k, u, x in places]


def _places(xs: "Numbers", spacing: float) -> "list[tuple[int, float, float]]":
    """The span, the share of it, and x."""
    places = []
    for span in range(len(xs) - 1):
        length = xs[span + 1] - xs[span]
        count = int(length / spacing) + 1
        places += [(span, k / count, xs[span] + length * k / count) for k in range(count + (length > 0))]
    return places


# The ship balanced on a trochoidal wave of its own length.

CREST, TROUGH = 1, -1
_GAUSS = 0.5 / math.sqrt(3)


class Trochoid:
    """A wave as long as the ship, with its `CREST` or `TROUGH` amidships."""

    def __init__(self, length: float, height: float, amidships: int) -> None:
        self._middle = length / 2
        self._radius = length / (2 * math.pi)
        self._orbit = amidships * height / 2

    def height(self, x: float) -> float:
        """Above the still water of equal volume: x = Rθ − r·sin θ, z = r·cos θ + r²/2R."""
        along, steepness = (x - self._middle) / self._radius, self._orbit / self._radius
        angle = along
        for _ in range(6):
            angle -= (angle - steepness * math.sin(angle) - along) / (1 - steepness * math.cos(angle))
        return self._orbit * (math.cos(angle) + steepness / 2)

    def over(self, aft: float, fore: float) -> "tuple[float, float]":
        """The mean height over a strip, and its rise per metre."""
        middle, reach = (aft + fore) / 2, _GAUSS * (fore - aft)
        before, after = self.height(middle - reach), self.height(middle + reach)
        return (before + after) / 2, (after - before) / (2 * reach)


def poised(result: "Assessment", amidships: int, height: "float | None" = None) -> Curves:
    """Balanced again on the wave, Lpp / 20 high by default. The heel and the liquids stay as they were."""
    lpp = result.ship.lpp
    if height is not None and not 0 <= height <= lpp / 7:
        raise OutsideTables("The wave height must be between 0 and Lpp / 7.")
    return Curves(result, Trochoid(lpp, lpp / 20 if height is None else height, amidships).over)
