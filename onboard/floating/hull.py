"""The waterline, and what the core asks of a hull, whether tabulated from a shape or copied from a booklet."""

import math

from onboard.wording import side_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from onboard.floating.loading import Loading
    from onboard.floating.stability import Floating, Side
    from onboard.margin import Margin
    from onboard.ship import Ship
    from onboard.tables.grid import Numbers


class Waterline:
    """The plane z·cos(heel) − y·sin(heel) = level − slope·x.

    `heel` is in degrees about the ship's x axis and `slope` is the tangent of the pitch, positive by the
    stern. Unlike drafts, these keep their meaning at 90° and beyond.
    """

    def __init__(self, level: float, slope: float, heel: float = 0.0) -> None:
        self.level = level
        self.slope = slope
        self.heel = heel
        self.sin = math.sin(math.radians(heel))
        self.cos = math.cos(math.radians(heel))

    @classmethod
    def from_drafts(cls, aft: float, fore: float, lpp: float, heel: float = 0.0) -> "Waterline":
        """From the moulded drafts on the centreline at the perpendiculars."""
        cos = math.cos(math.radians(heel))
        return cls(aft * cos, (aft - fore) / lpp * cos, heel)

    def draft_at(self, x: float, y: float = 0.0) -> float:
        """The water's height above the baseline, along the ship's z axis."""
        return (self.level - self.slope * x + y * self.sin) / self.cos

    def heights(self, points: "Sequence[Numbers]") -> "list[float]":
        """How far each point stands above the water, measured vertically."""
        slope = self.slope
        scale = 1 / math.sqrt(1 + slope * slope)
        a, b, c, d = slope * scale, self.sin * scale, self.cos * scale, self.level * scale
        return [a * x - b * y + c * z - d for x, y, z in points]

    def height_of(self, x: float, y: float, z: float) -> float:
        return self.heights(((x, y, z),))[0]


# The upright hull at one draft and trim.

COLUMNS = (
    "draft",  # moulded, at midships
    "volume",
    "lcb",
    "tcb",
    "kb",
    "waterplane_area",
    "lcf",
    "inertia_t",  # the waterplane's, about its own centre, in m4
    "inertia_l",
    "hog_volume",  # buoyancy lost for each metre of parabolic hog, in m3
    "hog_moment",  # its moment about midships, in m4
    "waterline_length",
    "waterline_breadth",
    "wetted_area",
    "midship_area",
)


class Hydrostatics:
    """The waterplane is as seen along the ship's z axis. What a booklet does not give is nan."""

    draft: float
    volume: float
    lcb: float
    tcb: float
    kb: float
    waterplane_area: float
    lcf: float
    inertia_t: float
    inertia_l: float
    hog_volume: float
    hog_moment: float
    waterline_length: float
    waterline_breadth: float
    wetted_area: float
    midship_area: float

    def __init__(self, ship: "Ship", trim: float, row: "Numbers") -> None:
        self._lpp = ship.lpp
        self.trim = trim
        for name, value in zip(COLUMNS, row):
            setattr(self, name, value)

    @property
    def kmt(self) -> float:
        return self.kb + self.inertia_t / self.volume

    @property
    def kml(self) -> float:
        return self.kb + self.inertia_l / self.volume

    def tpc(self, density: float) -> float:
        """Tonnes for one centimetre of draft."""
        return density * self.waterplane_area / 100

    def mct(self, density: float) -> float:
        """The moment to change trim by one centimetre, in t·m, with G at the height of B."""
        return density * self.inertia_l / (100 * self._lpp)

    def _ratio(self, part: float, whole: float) -> float:
        return part / whole if whole > 0 else float("nan")

    @property
    def cb(self) -> float:
        """Form coefficients are on Lpp, the waterline's breadth and the draft at midships."""
        return self._ratio(self.volume, self._lpp * self.waterline_breadth * self.draft)

    @property
    def cm(self) -> float:
        return self._ratio(self.midship_area, self.waterline_breadth * self.draft)

    @property
    def cp(self) -> float:
        return self._ratio(self.volume, self._lpp * self.midship_area)

    @property
    def cw(self) -> float:
        return self._ratio(self.waterplane_area, self._lpp * self.waterline_breadth)


# What the core asks of a hull, whether it was tabulated from a shape or copied from a booklet.


class Sweep:
    """The ship heeled from upright toward one side, free to trim.

    At each heel: GZ (positive if it rights the ship), and the waterline's level and slope. It stops short of
    the hull's last heel where the tables hold no trim at which the ship balances.
    """

    def __init__(
        self, heels: "Numbers", gz: "list[float]", levels: "list[float]", slopes: "list[float]"
    ) -> None:
        self.heels = heels
        self.gz = gz
        self.levels = levels
        self.slopes = slopes


class Immersion:
    """The heel at which the first of some points goes under. `angle` is None if none does.

    `known` is off where the ship's data cannot tell.
    """

    def __init__(self, angle: "float | None", name: str = "", known: bool = True) -> None:
        self.angle = angle
        self.name = name
        self.known = known


class Buoyancy:
    """What a waterline displaces.

    The ship floats there if its centre of gravity has lcg = `lcg_at_keel` + slope · (vcg·cos − tcg·sin),
    and tcg·cos + vcg·sin = `kn`, with the sine and cosine of the heel.
    """

    slope_by_hand = 0.0  # the part of the slope that came from a printed MCT, and so does not depend on vcg

    def __init__(self, volume: float, lcg_at_keel: float, kn: float) -> None:
        self.volume = volume
        self.lcg_at_keel = lcg_at_keel
        self.kn = kn


class Hull:
    """Every method raises `OutsideTables` rather than extrapolate."""

    smooth = True  # whether curves may be drawn smoothly between the tabulated heels
    heels: "Numbers"  # the tabulated heels, from 0
    drafts: "Numbers"  # the drafts at midships for which the hydrostatics are printed
    _both_ways: "Numbers" = ()

    def heels_through_upright(self, away: Sweep, toward: Sweep) -> "Numbers":
        """Those of one sweep, negated, and then the other's. Whole sweeps share one list."""
        whole = away.heels is toward.heels is self.heels and len(away.gz) == len(toward.gz) == len(self.heels)
        if whole and self._both_ways:
            return self._both_ways
        heels = [-away.heels[k] for k in range(len(away.gz) - 1, 0, -1)] + list(
            toward.heels[: len(toward.gz)]
        )
        if whole:
            self._both_ways = heels
        return heels

    def float_with(self, loading: "Loading") -> "Floating":
        """The position and stability under these weights."""
        raise NotImplementedError

    def hydrostatics(self, draft: float, trim: float = 0.0) -> "Hydrostatics":
        """Upright, at a moulded draft at midships."""
        raise NotImplementedError

    def displacing(self, volume: float, trim: float = 0.0) -> "Hydrostatics":
        """Upright, at a volume."""
        raise NotImplementedError

    def waterline_length(self, volume: float, trim: float) -> float:
        return self.displacing(volume, trim).waterline_length

    def buoyancy(self, waterline: "Waterline") -> Buoyancy:
        raise NotImplementedError

    def margins(self, floating: "Floating | None") -> "list[Margin]":
        """The limits that come with the hull's own data, such as a booklet's limiting KG."""
        return []

    def flooding(self, side: "Side") -> Immersion:
        """Where the first opening goes under."""
        raise NotImplementedError

    def deck_immersion(self, side: "Side") -> Immersion:
        raise NotImplementedError


# The lowest point of the deck edge and the openings.


class Freeboard:
    """A vertical height above the water, and the place that has it."""

    def __init__(self, height: float, place: str) -> None:
        self.height = height
        self.place = place


def deck_freeboard(ship: "Ship", waterline: "Waterline") -> Freeboard:
    points = ship.deck_edge[0] + ship.deck_edge[1]
    heights = waterline.heights(points)
    least = min(heights)
    x, y, _ = points[heights.index(least)]
    return Freeboard(least, f"{side_name(y)} deck edge at x {x:.1f} m")


def least_freeboard(ship: "Ship", waterline: "Waterline") -> Freeboard:
    least = deck_freeboard(ship, waterline)
    for opening, height in zip(ship.openings, waterline.heights([it.at for it in ship.openings])):
        if height < least.height:
            least = Freeboard(height, opening.name)
    return least
