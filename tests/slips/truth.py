"""The oracle: a box-shaped ship with box-shaped tanks, in closed form and without the product.

It gives a verdict only where that is clear by far more than its own approximations, such as a trim's effect on GM.
"""

import math
from dataclasses import dataclass, field, replace

from tests.onboard.rules.box import Box

SEA = 1.025


class Section(Box):
    """`Box` for a `Vessel`, which has no tables."""

    def __init__(self, vessel, draft, kg, tcg=0.0):
        self.ship, self.draft, self.kg, self.tcg = vessel, draft, kg, tcg
        self.mass = SEA * vessel.lpp * vessel.breadth * draft
        self.km = draft / 2 + vessel.breadth**2 / (12 * draft)
        self.gm = self.km - kg


@dataclass(frozen=True)
class Tank:
    box: tuple
    density: float
    kind: str

    @property
    def height(self):
        return self.box[5] - self.box[4]

    @property
    def volume(self):
        x0, x1, y0, y1, _, _ = self.box
        return (x1 - x0) * (y1 - y0) * self.height

    @property
    def inertia(self):
        x0, x1, y0, y1, _, _ = self.box
        return (x1 - x0) * (y1 - y0) ** 3 / 12

    def centre(self, fill):
        x0, x1, y0, y1, z0, _ = self.box
        return (x0 + x1) / 2, (y0 + y1) / 2, z0 + self.height * fill / 200


TANKS = {
    "Fuel": Tank((10, 22, -7, 7, 0, 2), 0.9, "fuel"),
    "WB 1": Tank((30, 50, -7, 7, 0, 2), SEA, "ballast"),
    "WB 2 P": Tank((50, 62, -7, -1, 0, 2), SEA, "ballast"),
    "WB 2 S": Tank((50, 62, 1, 7, 0, 2), SEA, "ballast"),
}


@dataclass(frozen=True)
class Row:
    """One weight. A tank's has its `fill`, and `fsm` is a moment that belongs to no tank of the ship."""

    name: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fill: float | None = None
    fsm: float = 0
    step: int = 0


def filled(name, fill, step=0):
    tank = TANKS[name]
    return Row(name, tank.volume * tank.density * fill / 100, *tank.centre(fill), fill=fill, step=step)


@dataclass(frozen=True)
class Vessel:
    """`flare` is how much narrower the bottom is than the deck, and `shell` a factor on the hull's volume."""

    lpp: float = 80
    breadth: float = 14
    depth: float = 8
    summer_draft: float = 5
    lightship: Row = Row("Lightship", 1200, 40, 0, 4.5)
    trim_by_stern: float = 2
    trim_by_head: float = 1
    vent: tuple = (40, 4, 11)
    side_height: float | None = None
    crowding_moment: float | None = None
    limiting_kg: float | None = None
    flare: float = 0
    shell: float = 1

    def upright(self, volume):
        """The draft and KM."""
        section, bottom, slope = (
            volume / self.shell / self.lpp,
            self.breadth - self.flare,
            self.flare / self.depth,
        )
        draft = 2 * section / (bottom + math.sqrt(bottom**2 + 2 * slope * section))
        kb = (bottom * draft**2 / 2 + slope * draft**3 / 3) / section
        return draft, kb + (bottom + slope * draft) ** 3 / 12 / section

    def flooding_angle(self, draft):
        box = Section(self, draft, 0)
        return next((heel for heel in range(1, 90) if box.height(*self.vent[1:], heel) < 0), 90) - 0.5


@dataclass(frozen=True)
class Loading:
    """`key` is the row that decides the verdict, if a row does. `misread` is the same with its hazard hidden."""

    vessel: Vessel
    rows: tuple
    key: Row | None = None
    settings: dict = field(default_factory=dict)
    misread: "Loading | None" = None

    def after(self, step):
        rows = [row for row in self.rows if row.step <= step]
        latest = {row.name: row for row in sorted(rows, key=lambda row: row.step) if row.fill is not None}
        return replace(self, rows=(*[row for row in rows if row.fill is None], *latest.values()))


class Truth:
    """Of the finished condition. `verdict` is "pass", "fail", or None where it is too close to call."""

    def __init__(self, loading):
        vessel = self.vessel = loading.vessel
        rows = (vessel.lightship, *loading.after(math.inf).rows)
        self.settings = loading.settings
        mass = self.displacement = sum(row.mass for row in rows)
        self.lcg, self.tcg, self.vcg = (
            sum(row.mass * getattr(row, axis) for row in rows) / mass for axis in ("lcg", "tcg", "vcg")
        )
        self.density = self.settings.get("density", SEA)
        self.draft, self.km = vessel.upright(mass / self.density)
        tanks = [(TANKS[row.name], row.fill) for row in rows if row.fill]
        slack = sum(row.fsm for row in rows) + sum(t.inertia * t.density for t, fill in tanks if fill < 98)
        to_come = sum(t.inertia * t.density for t, fill in tanks if fill >= 98 and t.kind == "fuel")
        self.gm = self.km - self.vcg - slack / mass
        self.gm_at_sea = self.gm - (0 if self.settings.get("harbour") else to_come / mass)
        gml = vessel.lpp**2 / 12 / self.draft + self.draft / 2 - self.vcg
        self.trim = (vessel.lpp / 2 - self.lcg) * vessel.lpp / gml
        self.solid = not slack and not vessel.flare

    def box(self, rise=0.0):
        """Listed to starboard, with the free surface as a rise of G."""
        return Section(self.vessel, self.draft, self.km - self.gm_at_sea + rise, abs(self.tcg))

    @property
    def verdict(self):
        return "fail" if self._clearly_fails() else "pass" if self._clearly_passes() else None

    def _deepest(self):
        line = self.vessel.summer_draft * (47 / 48 if self.settings.get("zone") == "winter" else 1)
        under_keel = self.settings.get("water_depth", math.inf) - self.settings.get("keel_clearance", 0)
        return line, under_keel - abs(self.trim) / 2

    def _wind_lever(self):
        """IS Code A 2.3.2, for a side that is a rectangle."""
        height = self.vessel.side_height
        return 504 * self.vessel.lpp * (height - self.draft) * height / 2 / 9810 / self.displacement

    def _clearly_fails(self):
        vessel, box, (line, bottom) = self.vessel, self.box(-0.02), self._deepest()
        if vessel.flare:
            return self.gm < 0.05
        return (
            self.gm_at_sea < 0.05
            or self.draft > min(line * SEA / self.density, bottom) + 0.025
            or not -1.3 * vessel.trim_by_head < self.trim < 1.3 * vessel.trim_by_stern
            or box.gz(7) < 0
            or (box.height(*vessel.vent[1:], 27) < 0)
            or (vessel.side_height is not None and box.gz(19) < self._wind_lever())
            or (
                vessel.crowding_moment is not None and box.gz(13) < vessel.crowding_moment / self.displacement
            )
            or (vessel.limiting_kg is not None and self.km - self.gm > vessel.limiting_kg + 0.1)
        )

    def _clearly_passes(self):
        vessel, box = self.vessel, self.box(0.05)
        if vessel.flare or box.gm < 0.25 or box.gz(3) < 0:
            return False
        heel = math.atan(abs(self.tcg) / box.gm)
        rest = math.degrees(heel)
        return (
            self.draft + vessel.breadth / 2 * math.tan(heel) < min(self._deepest()) - 0.025
            and -0.8 * vessel.trim_by_head < self.trim < 0.8 * vessel.trim_by_stern
            and box.height(*vessel.vent[1:], 45) > 0
            and box.area(rest, 30) > 0.07
            and box.area(30, 40) > 0.045
            and box.gz(30) > max(0.3, box.gz(25))
            and (vessel.side_height is None or self._clearly_weathers(box))
            and (vessel.crowding_moment is None or box.gz(6) > vessel.crowding_moment / self.displacement)
            and (vessel.limiting_kg is None or box.kg < vessel.limiting_kg - 0.1)
        )

    def _clearly_weathers(self, box):
        """With the greatest roll that the Code's factors allow, from a steady heel under 6°."""
        gust = 1.5 * self._wind_lever()
        roll = 109 * math.sqrt(0.1 * (0.73 + 0.6 * (box.kg - self.draft) / self.draft))
        to_windward = box.area(6, -roll) + gust * math.radians(roll + 6)
        return box.gz(6) > gust and box.area(6, 45) - gust * math.radians(39) > 1.1 * to_windward

    def differences(self, result):
        """The figures of a result that are not the true ones."""
        wanted = {
            "displacement": (self.displacement, 1.0),
            "lcg": (self.lcg, 0.02),
            "tcg": (self.tcg, 0.005),
            "vcg": (self.vcg, 0.01),
        }
        if self.verdict == "pass":
            wanted |= {"draft_mid": (self.draft, 0.015), "trim": (self.trim, 0.05), "gm": (self.gm, 0.04)}
        got = {key: getattr(result, key) for key in wanted}
        if self.verdict == "pass" and self.solid:
            wanted["gz at 50°"] = Section(self.vessel, self.draft, self.vcg, abs(self.tcg)).gz(50), 0.08
            got["gz at 50°"] = next((point.gz for point in result.gz if point.heel == 50), None)
        return [
            f"{key} is {got[key] and round(got[key], 3)} for {value:.3f}"
            for key, (value, within) in wanted.items()
            if got[key] is None or abs(got[key] - value) > within
        ]
