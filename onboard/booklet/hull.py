"""The hull, tanks and holds of a booklet ship."""

import math

from onboard.booklet.tables import AREA, DRAFT, KB, KMT, LCB, VOLUME, BookletHydrostatics, Family, Upright
from onboard.errors import OutsideTables
from onboard.floating.hull import Buoyancy, Hull, Immersion, Sweep
from onboard.floating.stability import Floating
from onboard.space import FULL, Space
from onboard.tables.grid import interpolate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.floating.hull import Waterline
    from onboard.floating.loading import Loading
    from onboard.floating.stability import Side
    from onboard.floating.tabulated import LiquidShift
    from onboard.margin import Margin
    from onboard.ship import Ship
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Numbers


SMALL_ANGLE = 10.0  # degrees to which GM·sin(heel) stands in for a missing cross curve
_NOTICED = 0.005  # m of trim beyond the tables that is worth a warning
_SHIFT_PASSES = 4


class BookletHull(Hull):
    """A row of the cross curves holds, for each side given, KN and then the sinkage at each heel.

    The sinkage is how far the heeled waterline lies above the one through the upright draft.
    """

    smooth = False

    def __init__(self, ship: "Ship") -> None:
        self._ship = ship
        data = ship.tables.json("booklet")
        self.heels = data["heels"]
        self.printed_heels: list[float] = data["printed_heels"]
        self.symmetric: bool = data["symmetric"]
        self.upright = Upright(ship, data["hydrostatics"])
        self.trims = self.upright.by_volume.trims
        self.drafts = data["drafts"]
        self.curves = {name: Family(ship.tables, name, entry) for name, entry in data["curves"].items()}
        self._cross_reach: float = data["cross_reach"]
        self._doubted: bool = data["doubted"]
        self._sines = [math.sin(math.radians(heel)) for heel in self.heels]
        self._cosines = [math.cos(math.radians(heel)) for heel in self.heels]

    def hydrostatics(self, draft: float, trim: float = 0.0) -> BookletHydrostatics:
        return BookletHydrostatics(self._ship, trim, self.upright.at_draft(draft, trim))

    def displacing(self, volume: float, trim: float = 0.0) -> BookletHydrostatics:
        return BookletHydrostatics(self._ship, trim, self.upright.displacing(volume, trim))

    def cross(self, volume: float, trim: float) -> "Numbers | None":
        """The cross curves' row, from the nearest tabulated trim; None where the booklet has none."""
        family = self.curves.get("cross_curves")
        if family is None or abs(trim - family.nearest(trim)) > self._cross_reach:
            return None

        def row_of(k: int) -> "Numbers | None":
            key = volume if family.by == "volume" else self.upright.displacing(volume, family.trims[k])[DRAFT]
            return family.row(k, key)

        try:
            return family.blend(family.nearest(trim), row_of)
        except OutsideTables:
            return None

    def _levers(self, cross: "Numbers | None", km: float, side: int) -> "tuple[list[float], Numbers]":
        """KN and the sinkage, as far as they are known.

        Below the first printed angle, KN = sin·(KM + c·tan²) as for wall sides, with c set to meet that angle.
        """
        heels, sines, count = self.heels, self._sines, len(self.heels)
        if cross is None:
            levers = [km * sine for heel, sine in zip(heels, sines) if heel <= SMALL_ANGLE]
            return levers, [0.0] * len(levers)
        start = 0 if self.symmetric else 2 * count * side
        levers = list(cross[start : start + count])
        first = heels.index(self.printed_heels[0])
        for k in range(1, 0 if math.isnan(km) else first):
            share = (sines[k] * self._cosines[first] / (self._cosines[k] * sines[first])) ** 2
            secant = (levers[first] - levers[0] * self._cosines[first]) / sines[first]
            levers[k] = levers[0] * self._cosines[k] + sines[k] * (km + share * (secant - km))
        known = 0
        while known < count and not math.isnan(levers[known]):
            known += 1
        return levers[:known], cross[start + count : start + 2 * count]

    def float_with(self, loading: "Loading") -> Floating:
        lpp, volume = self._ship.lpp, loading.volume
        shifts = _shifts(loading)
        trim = self.upright.balance(volume, loading.lcg, loading.vcg)
        for _ in range(_SHIFT_PASSES if shifts else 0):
            self.upright.beyond(trim)
            forward = shifts[0].step * shifts[0].at(trim / lpp)[len(self.heels)]
            trim = self.upright.balance(volume, loading.lcg + forward, loading.vcg)
        row = self.upright.displacing(volume, trim)
        beyond = self.upright.beyond(trim)
        if abs(beyond) > _NOTICED and row[DRAFT] < abs(trim) / 2:
            raise OutsideTables(
                "One end of the keel is out of the water. The booklet does not cover this. Reduce the trim."
            )
        cross = self.cross(volume, trim)
        if cross is not None and math.isnan(cross[self.heels.index(self.printed_heels[0])]):
            cross = None
        sweeps = [self._sweep(loading, row, trim, cross, side, shifts) for side in (0, 1)]
        floating = Floating(self._ship, self, loading, sweeps, row[KMT])
        floating.has_curve = cross is not None
        floating.warnings += self._warnings(trim, beyond, cross is not None)
        if self._doubted:
            from onboard.booklet.limits import doubts_in_use

            floating.warnings += [doubt[0] for doubt in doubts_in_use(floating)]
        return floating

    def _sweep(
        self,
        loading: "Loading",
        row: "Numbers",
        trim: float,
        cross: "Numbers | None",
        side: int,
        shifts: "list[LiquidShift]",
    ) -> Sweep:
        """GZ = KN − (KG + free-surface moment / Δ)·sin − TCG·cos, less the real shift in tanks with a shape."""
        slope, aft = trim / self._ship.lpp, row[DRAFT] + trim / 2
        levers, sinkage = self._levers(cross, row[KMT], side)
        if cross is None and math.isnan(row[KMT]):
            if abs(loading.tcg) > 1e-4:
                raise OutsideTables(
                    "The booklet gives no KM at this draft, so the list cannot be calculated."
                )
            return Sweep([0.0, 1e-3], [0.0, 1e-9], [aft, aft], [slope, slope])
        tabled = [it for it in loading.liquids if not it.space.shift_step]
        moment = loading.fsm + sum([it.density * it.space.surface_inertia(it.volume, slope) for it in tabled])
        height, tcg = loading.vcg + moment / loading.displacement, -loading.tcg if side else loading.tcg
        gz = [kn - height * sin - tcg * cos for kn, sin, cos in zip(levers, self._sines, self._cosines)]
        if shifts:
            gz = [lever - shifts[side].step * shift for lever, shift in zip(gz, shifts[side].at(slope))]
        cosines = self._cosines[: len(gz)]
        levels = [aft * cos + sink for cos, sink in zip(cosines, sinkage)]
        return Sweep(self.heels, gz, levels, [slope * cos for cos in cosines])

    def _warnings(self, trim: float, beyond: float, has_curve: bool) -> "list[str]":
        family = self.curves.get("cross_curves")
        found = []
        if abs(beyond) > _NOTICED:
            found.append(
                f"The trim is {abs(beyond):.2f} m outside the booklet's tables. Drafts are extrapolated with LCF "
                f"and MCT, up to {self.upright.reach:.2f} m. KM and KN are those of the nearest trim."
            )
        elif family and has_curve and abs(trim - family.nearest(trim)) > _NOTICED:
            found.append(
                f"The trim differs by {abs(trim - family.nearest(trim)):.2f} m from the trim of the cross curves."
            )
        if family and not has_curve:
            found.append("The booklet's cross curves do not cover this displacement and trim.")
        return found

    def buoyancy(self, waterline: "Waterline") -> Buoyancy:
        lpp, heel, side = self._ship.lpp, abs(waterline.heel), int(waterline.heel < 0)
        slope = waterline.slope / waterline.cos
        draft, trim = waterline.draft_at(lpp / 2), slope * lpp
        row = self.upright.at_draft(draft, trim)
        levers, sinkage = self._levers(self.cross(row[VOLUME], trim), row[KMT], side)
        heels = self.heels[: len(levers)]
        if not levers or heel > heels[-1]:
            raise OutsideTables("The heel is outside the booklet's tables.")
        kn = levers[0] if math.isfinite(levers[0]) else 0.0
        if heel:
            draft -= interpolate(heels, sinkage, heel) / waterline.cos
        # Between two trims, a look-up by draft is not quite the inverse of one by volume.
        for _ in range(3):
            row = self.upright.displacing(row[VOLUME] + row[AREA] * (draft - row[DRAFT]), trim)
        if heel:
            # What is left of KN after KM·sin runs straight between the angles, as GZ does.
            km = 0.0 if math.isnan(row[KMT]) else row[KMT]
            left = [lever - km * sine for lever, sine in zip(levers, self._sines)]
            kn = interpolate(heels, left, heel) + km * abs(waterline.sin)
        if math.isnan(kn + row[LCB]):
            raise OutsideTables("The booklet gives no KM or no MCT at this draft.")
        by_hand = self.upright.beyond(trim) / lpp if self.upright.prints_mct else 0.0
        kb = row[KB]
        if math.isnan(kb):
            by_hand, kb = slope, 0.0
        by_hand *= waterline.cos
        buoyancy = Buoyancy(row[VOLUME], row[LCB] - (waterline.slope - by_hand) * kb, -kn if side else kn)
        buoyancy.slope_by_hand = by_hand
        return buoyancy

    def _tabled_angle(self, name: str, side: "Side") -> "float | None":
        floating, lpp = side.floating, self._ship.lpp
        upright = floating.upright
        return self.curves[name].stricter(
            upright.draft_at(lpp / 2), floating.loading.volume, upright.slope * lpp
        )

    def flooding(self, side: "Side") -> Immersion:
        """The lesser of the booklet's angle and that of the ship file's openings."""
        openings = self._ship.openings
        found = side.immersion([it.at for it in openings], [it.name for it in openings])
        if "flooding_angle" in self.curves:
            angle = self._tabled_angle("flooding_angle", side)
            if angle is None:
                return Immersion(None, known=False)
            if found.angle is None or angle < found.angle:
                return Immersion(max(angle, 0.0), "the booklet's flooding point")
        elif openings and found.angle is None and not side.floating.has_curve:
            return Immersion(None, known=False)
        return found

    def deck_immersion(self, side: "Side") -> Immersion:
        if "deck_angle" in self.curves:
            angle = self._tabled_angle("deck_angle", side)
            return Immersion(None, known=False) if angle is None else Immersion(max(angle, 0.0))
        found = side.immersion(self._ship.deck_edge[side.sign < 0])
        return found if found.angle is not None or side.floating.has_curve else Immersion(None, known=False)

    def margins(self, floating: "Floating | None") -> "list[Margin]":
        from onboard.booklet.limits import limit_margins

        found = limit_margins(self.curves, floating)
        if floating and self._doubted:
            from onboard.booklet.limits import doubt_margins

            found += doubt_margins(floating)
        return found


def _shifts(loading: "Loading") -> "list[LiquidShift]":
    """To starboard and to port, for the slack tanks that the ship file gives a shape."""
    shaped = [it for it in loading.liquids if it.space.shift_step]
    if not shaped:
        return []
    from onboard.floating.tabulated import LiquidShift

    part = object.__new__(type(loading))
    part.liquids, part.displacement = shaped, loading.displacement
    return [LiquidShift(part, side) for side in (0, 1)]


class BookletSpace(Space):
    """A tank or hold known by its calibration table.

    Its liquid stays at the tabulated centre and counts by its free-surface inertia, as by hand.
    """

    has_shape = False

    def __init__(self, tables: "TableFile", index: int, entry: "dict[str, Any]") -> None:
        super().__init__(tables, index, entry)
        self.corrects_soundings = tables.has(f"space/{index}/trimmed")

    def volume_under(self, point: "Numbers", waterline: "Waterline") -> float:
        """The table is entered with the level at the middle of the space."""
        return self.volume_at(self.level_under(point, waterline))

    def volume_sounded(self, sounding: float, waterline: "Waterline") -> float:
        """From the table's trim columns; beyond them, from the nearest."""
        if not self.corrects_soundings:
            return self.volume_at(sounding)
        grid = self.tables.grid(f"space/{self.index}/trimmed")
        point = [min(max(x, axis[0]), axis[-1]) for x, axis in zip((sounding, waterline.slope), grid.axes)]
        return min(grid.at(*point)[0], self.capacity)

    def surface_inertia(self, volume: float, slope: float) -> float:
        """A cargo tank keeps its free surface above 98 %: a table cannot give its shift at 5° (IS Code B 3.1.2)."""
        if volume >= FULL * self.capacity and self.kind != "cargo":
            return 0.0
        return self.contents(volume).inertia
