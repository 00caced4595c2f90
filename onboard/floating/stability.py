"""The ship in equilibrium under its weights, and its righting lever curve to either side."""

import math

from onboard.floating.hull import Immersion, Sweep, Waterline
from onboard.tables.grid import cell, compact, cubic, linear
from onboard.wording import side_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from onboard.floating.hull import Hull, Hydrostatics
    from onboard.floating.loading import Loading
    from onboard.ship import Ship
    from onboard.tables.grid import Numbers


RADIAN = math.pi / 180


class Curve:
    """Cubic through the four nearest points, or straight between them where `smooth` is off.

    Heels are in degrees and rising. Callers keep between `heels[0]` and `reach`.
    """

    def __init__(self, heels: "Numbers", values: "Numbers", smooth: bool = True) -> None:
        self.heels = heels
        self.values = values
        self.smooth = smooth and len(heels) >= 4
        self.reach = heels[-1]
        self._pieces: dict[int, Numbers] = {}
        self._strips: dict[int, float] = {}

    def forget(self) -> None:
        """Frees what was worked out on the way, which a board has no room to keep."""
        self._pieces, self._strips = {}, {}
        self.values = compact(list(self.values))

    def less(self, levers: "Numbers") -> "Curve":
        """What is left after taking off a heeling lever, given at each of `heels`."""
        return Curve(self.heels, [a - b for a, b in zip(self.values, levers)], self.smooth)

    def _piece(self, i: int) -> "Numbers":
        """The coefficients of interval i's polynomial, in degrees from its start."""
        piece = self._pieces.get(i)
        if piece is None:
            x, y = self.heels, self.values
            x0, y0 = x[i], y[i]
            h = x[i + 1] - x0
            chord = (y[i + 1] - y0) / h
            piece = y0, chord, 0.0, 0.0
            if self.smooth:
                j, k = i - 1 if i else 3, i + 2 if i + 2 < len(x) else i - 2
                p, q = x[j] - x0, x[k] - x0
                bend = ((y[j] - y0) / p - chord) / (p - h)
                twist = (((y[k] - y0) / q - chord) / (q - h) - bend) / (q - p)
                piece = y0, chord - h * (bend - twist * p), bend - twist * (h + p), twist
            self._pieces[i] = piece
        return piece

    def at(self, heel: float) -> float:
        i = cell(self.heels, heel)
        a, b, c, d = self._piece(i)
        t = heel - self.heels[i]
        return a + t * (b + t * (c + t * d))

    def slope(self, heel: float) -> float:
        """Per radian."""
        i = cell(self.heels, heel)
        _, b, c, d = self._piece(i)
        t = heel - self.heels[i]
        return (b + t * (2 * c + 3 * t * d)) / RADIAN

    def _integral(self, i: int, heel: float) -> float:
        t = heel - self.heels[i]
        if not t:
            return 0.0
        a, b, c, d = self._piece(i)
        return t * (a + t * (b / 2 + t * (c / 3 + t * d / 4)))

    def _strip(self, i: int) -> float:
        """The integral over the whole of interval i. Between even spacings it needs no polynomial."""
        x, y = self.heels, self.values
        h = x[i + 1] - x[i]
        if self.smooth and 0 < i < len(x) - 2 and x[i] - x[i - 1] == h == x[i + 2] - x[i + 1]:
            strip = h * (13 * (y[i] + y[i + 1]) - y[i - 1] - y[i + 2]) / 24
        else:
            strip = self._integral(i, x[i + 1])
        self._strips[i] = strip
        return strip

    def area(self, start: float, end: float) -> float:
        """In m·rad; nothing if `end` is not beyond `start`."""
        if end <= start:
            return 0.0
        heels, strips = self.heels, self._strips
        first, last = cell(heels, start), cell(heels, end)
        total = self._integral(last, end) - self._integral(first, start)
        for i in range(first, last):
            total += strips.get(i) or self._strip(i)
        return total * RADIAN

    def peak(self, start: float, end: float) -> "tuple[float, float]":
        """The heel of the greatest value from `start` to `end`, and that value."""
        heels, values = self.heels, self.values
        first, last = cell(heels, start), cell(heels, end)
        best = max((self.at(start), start), (self.at(end), end))
        if last > first and (greatest := max(values[first + 1 : last + 1])) > best[0]:
            best = greatest, heels[list(values).index(greatest, first + 1)]
        if not self.smooth and len(heels) >= 4:
            # The greatest lever is a tabulated one, but its angle is read off the faired curve, as by hand.
            return Curve(heels, values).peak(start, end)[0], best[0]
        near = cell(heels, best[1])
        for i in range(max(near - 1, first), min(near, last) + 1):
            _, b, c, d = self._piece(i)
            square = c * c - 3 * b * d
            if square > 0 and math.sqrt(square) > c:
                heel = heels[i] + b / (math.sqrt(square) - c)
                if max(start, heels[i]) < heel < min(end, heels[i + 1]):
                    best = max(best, (self.at(heel), heel))
        return best[1], best[0]

    def crossing(self, start: float, rising: bool = True) -> "float | None":
        """The first heel from `start` at which the curve rises through zero, or falls through it."""
        heels, values = self.heels, self.values
        sign = 1 if rising else -1
        low, before = start, sign * self.at(start)
        for i in range(cell(heels, start), len(heels) - 1):
            after = sign * values[i + 1]
            if before <= 0 < after:
                return self._root(i, low, sign)
            low, before = heels[i + 1], after
        return None

    def _root(self, i: int, low: float, sign: int) -> float:
        """Newton's method, kept inside the interval by halving."""
        a, b, c, d = self._piece(i)
        origin = self.heels[i]
        low, high = low - origin, self.heels[i + 1] - origin
        t = (low + high) / 2
        for _ in range(20):
            value = a + t * (b + t * (c + t * d))
            if sign * value > 0:
                high = t
            else:
                low = t
            rate = b + t * (2 * c + 3 * t * d)
            step = value / rate if rate else high - low
            if abs(step) < 1e-4:
                return origin + t - step
            t = t - step if low < t - step < high else (low + high) / 2
        return origin + t


# The ship's stability when heeled toward one side.

BEAM_ENDS = 90.0  # a ship that comes to rest beyond this heel has capsized
_ROUNDING = 2e-6  # of the breadth, up to 10 m: an upright lever smaller than this is rounding


class Side:
    """Heels here are positive toward this side; the curves run on through upright to the other.

    `equilibrium` is the resting heel: negative with a list away from this side, None in a capsize.
    """

    def __init__(self, floating: "Floating", sign: int, toward: "Sweep", away: "Sweep") -> None:
        self.floating = floating
        self.sign = sign
        self.name = side_name(sign)
        self._upright = len(away.gz) - 1
        self._toward, self._away = toward, away
        levers = [-away.gz[k] for k in range(self._upright, 0, -1)] + list(toward.gz)
        self.gz = Curve(floating.hull.heels_through_upright(away, toward), levers, floating.hull.smooth)
        self.upright_lever = toward.gz[0]
        self.rounding = _ROUNDING * min(floating.ship.breadth, 10.0)
        self.equilibrium: float | None = None
        self._flooding: Immersion | None = None
        self._deck: Immersion | None = None

    def resting_heel(self) -> "float | None":
        """Where the ship comes to rest if it starts to fall this way; None if it capsizes."""
        gz, first = self.gz, self._upright + 1
        if first >= len(gz.heels):
            return None
        balanced = self.upright_lever > -self.rounding
        if balanced and gz.values[first] > 0:
            return 0.0
        heel = gz.crossing(gz.heels[first] if balanced else 0.0)
        return heel if heel is not None and heel < BEAM_ENDS else None

    def waterline(self, heel: float) -> Waterline:
        node, weights = (cubic if self.gz.smooth else linear)(self.gz.heels, heel)
        level = slope = 0.0
        for k, weight in enumerate(weights, node - self._upright):
            sweep = self._away if k < 0 else self._toward
            level += weight * sweep.levels[abs(k)]
            slope += weight * sweep.slopes[abs(k)]
        return Waterline(level, slope, self.sign * heel + 0.0)

    @property
    def flooding(self) -> Immersion:
        if self._flooding is None:
            self._flooding = self.floating.hull.flooding(self)
        return self._flooding

    @property
    def deck_immersion(self) -> Immersion:
        if self._deck is None:
            self._deck = self.floating.hull.deck_immersion(self)
        return self._deck

    def before_flooding(self, heel: float) -> "float | None":
        """The lesser of a heel and the flooding angle; None if that is not known or the curve stops short."""
        flooding = self.flooding
        if flooding.angle is not None:
            heel = min(heel, flooding.angle)
        return heel if flooding.known and heel <= self.gz.reach else None

    @property
    def vanishing(self) -> "float | None":
        """The heel at which the righting lever is lost again; None if the curve ends first."""
        if self.equilibrium is None:
            return None
        return self.gz.crossing(min(self.equilibrium + 0.01, self.gz.reach), rising=False)

    def immersion(self, points: "Sequence[Numbers]", names: "Sequence[str]" = ()) -> Immersion:
        """The least heel from upright at which one of the points goes under.

        Loops stand for comprehensions here, since each call takes a share of the board's small stack.
        """
        sweep, turn = self._toward, self.sign * RADIAN
        found = []
        for k in range(len(sweep.gz) if points else 0):
            heel, slope, level = turn * sweep.heels[k], sweep.slopes[k], sweep.levels[k]
            sin, cos = math.sin(heel), math.cos(heel)
            for n in range(len(points)):
                x, y, z = points[n]
                if slope * x - sin * y + cos * z <= level:
                    found.append((self._dips(self._upright + k, x, y, z), n))
            if found:
                angle, first = min(found)
                return Immersion(angle, names[first] if names else "")
        return Immersion(None)

    def _dips(self, k: int, x: float, y: float, z: float) -> float:
        """The heel at which a point goes under, given that node k is the first at which it is."""
        if k == self._upright:
            return 0.0
        heels = self.gz.heels
        first, last = max(k - 2, 0), min(k + 2, len(heels))
        heights = []
        for n in range(first, last):
            sweep, node = self._away if n < self._upright else self._toward, abs(n - self._upright)
            heights += Waterline(sweep.levels[node], sweep.slopes[node], self.sign * heels[n]).heights(
                ((x, y, z),)
            )
        angle = Curve(heels[first:last], heights, self.gz.smooth).crossing(heels[k - 1], rising=False)
        return heels[k] if angle is None else min(angle, heels[k])


# The ship in equilibrium.


class Floating:
    """`heel` and `waterline` are None where there is no equilibrium: see `capsizes`.

    `vcg`, `gm_solid` and `gm` are for the ship held upright at its free trim, which `upright` gives.
    `side` is the one to which the ship lists, or starboard.
    """

    has_curve = True  # off for a booklet without cross curves, whose sides then give the list alone
    _length: "float | None" = None

    def __init__(
        self, ship: "Ship", hull: "Hull", loading: "Loading", sweeps: "list[Sweep]", km: float
    ) -> None:
        self.ship = ship
        self.hull = hull
        self.loading = loading
        self.km = km
        self.warnings: list[str] = []
        self.upright = Waterline(sweeps[0].levels[0], sweeps[0].slopes[0])
        self.free_surface = loading.free_surface_moment(self.upright.slope) / loading.displacement
        self._hydrostatics: Hydrostatics | None = None
        self._settle(sweeps, loading.vcg)

    def _settle(self, sweeps: "list[Sweep]", vcg: float) -> None:
        self.sweeps = sweeps  # to starboard, to port
        self.vcg = vcg
        self.gm_solid = self.km - vcg
        self.gm = self.gm_solid - self.free_surface
        starboard, port = Side(self, 1, sweeps[0], sweeps[1]), Side(self, -1, sweeps[1], sweeps[0])
        self.sides = starboard, port
        low, high = (port, starboard) if starboard.upright_lever > starboard.rounding else (starboard, port)
        self.side = low
        rest = low.equilibrium = low.resting_heel()
        self.heel: float | None = None
        self.waterline: Waterline | None = None
        self.loll: float | None = None
        if rest is None:
            return
        high.equilibrium = -rest
        if self.gm < 0:
            self.loll = rest
            if high.upright_lever < high.rounding:
                high.equilibrium = high.resting_heel()
        self.waterline = low.waterline(rest)
        self.heel = self.waterline.heel

    def raised(self, rise: float) -> "Floating":
        """The same ship with G higher, its trim at each heel left as it was."""
        other = object.__new__(Floating)
        for name in ("ship", "hull", "loading", "km", "warnings", "upright", "free_surface", "_hydrostatics"):
            setattr(other, name, getattr(self, name))
        other.has_curve, other._length = self.has_curve, self._length
        losses = [rise * math.sin(math.radians(heel)) for heel in self.hull.heels]
        sweeps = [
            Sweep(s.heels, [a - b for a, b in zip(s.gz, losses)], s.levels, s.slopes) for s in self.sweeps
        ]
        other._settle(sweeps, self.vcg + rise)
        for new, old in zip(other.sides, self.sides):
            new._flooding, new._deck = old.flooding, old._deck
        return other

    @property
    def capsizes(self) -> bool:
        """If there is no equilibrium and this is off, the curve stops too soon to say."""
        return self.heel is None and self.side.gz.reach >= BEAM_ENDS

    @property
    def hydrostatics(self) -> "Hydrostatics":
        if self._hydrostatics is None:
            self._hydrostatics = self.hull.displacing(self.loading.volume, self.upright.slope * self.ship.lpp)
        return self._hydrostatics

    @property
    def waterline_length(self) -> float:
        """As in `hydrostatics`, at a tenth of the cost."""
        if self._length is None:
            self._length = self.hull.waterline_length(self.loading.volume, self.upright.slope * self.ship.lpp)
        return self._length

    @property
    def flooding(self) -> "Immersion":
        """On the side that floods first."""
        return min(
            [side.flooding for side in self.sides], key=lambda it: 360 if it.angle is None else it.angle
        )
