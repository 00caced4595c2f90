"""Holds the measured heel against the entered weights' moment to starboard."""

import math

from onboard.floating.fitting import ALONE, SIDE
from onboard.monitor.plan import ACROSS, MASS
from onboard.monitor.thresholds import HYSTERESIS, LEAST_GM, LEAST_LIST, LIST_ERROR, OFF_CENTRE, TELLING_LIST

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.estimate import Estimate
    from onboard.monitor.plan import Plan
    from onboard.monitor.waterplane import Waterplane
    from onboard.tables.grid import Numbers


class Heeling:
    """Moments are t·m to starboard. `needed` would hold the ship at the measured heel if G were as high as entered.

    The weights give from `least` to `most`, as the running step's rows may stand; `declared` is the likeliest.
    `off` is the moment that nothing explains, and `stiffness` the moment for one unit of `tangent`.
    """

    breadth = 0.0
    valid = False
    off = 0.0
    across = 0.0
    stiffness = 1.0
    mismatch = False
    test = (0.0, 0.0)  # the crew's test moment: before the shift, and after it

    def measure(self, plane: "Waterplane", estimate: "Estimate") -> bool:
        floating, half = estimate.assessment.floating, plane.ship.breadth / 2
        self.valid = False
        if not (plane.shape and plane.knows[SIDE] and floating and math.isfinite(floating.gm)):
            return False
        self.tangent = tangent = plane.shape[SIDE] / half
        heel = abs(math.degrees(math.atan(tangent)))
        side, loading = floating.sides[tangent < 0], floating.loading
        if heel > side.gz.reach:
            return False
        lever = side.sign * side.gz.at(heel) * math.sqrt(1 + tangent * tangent) + loading.tcg
        self.displacement = loading.displacement
        self.needed = self.displacement * lever + estimate.additions.rise * tangent
        self.gm = floating.gm + estimate.additions.rise / self.displacement
        self.stiffness = self.displacement * max(floating.gm, LEAST_GM)
        rolling = [it.error for it in plane.used if abs(it.row[SIDE]) > 0.1]
        self.wave_error = min(rolling) / half
        self.error = plane.fit.error(ALONE[SIDE]) / half
        self.moving = (abs(plane.trends[SIDE].lead) + plane.trends[SIDE].doubt) / half
        self.valid = True
        return True

    def allow(self, plan: "Plan", shares: "Numbers", declared: float, tolerance: float) -> None:
        """`tolerance` is that of the mass, in tonnes."""
        mass, _, across, _ = plan.added(shares)
        low = high = across
        if any(abs(it.sums[ACROSS]) > OFF_CENTRE * abs(it.mass) for it in plan.changes):
            from onboard.monitor.order import extreme

            for sign in (-1, 1):
                for slip in (-tolerance, 0.0, tolerance):
                    found = plan.added(extreme(plan, mass + slip, (0, 0, sign, 0)))[ACROSS]
                    low, high = min(low, found), max(high, found)
        allowance = sum([it.moment_allowance(share, ACROSS) for it, share in zip(plan.changes, shares)])
        self.declared = declared
        self.mass = plan.start[MASS] + mass
        self.least = declared + low - across - allowance + min(self.test)
        self.most = declared + high - across + allowance + max(self.test)

    def compare(self, rise: float, tolerance: float) -> None:
        """`rise` is the upward moment that G is known to lack, and `tolerance` the list allowed, in degrees."""
        needed = self.needed - rise * self.tangent
        self.known = min(max(needed, self.least), self.most)
        self.off = needed - self.known
        allowed = math.radians(tolerance) + 2 * self.error + self.moving / 2
        allowed = allowed * self.stiffness + LIST_ERROR * abs(self.known)
        self.mismatch = abs(self.off) > allowed * (HYSTERESIS if self.mismatch else 1.0)
        across = needed - self.declared
        self.across = across if abs(across) > self.stiffness * (LEAST_LIST + 2 * self.wave_error) else 0.0

    @property
    def possible_rise(self) -> float:
        """The upward moment that would also explain a list which is greater than an entered one, or 0."""
        if self.valid and self.mismatch and self.known * self.off > 0 and self.off * self.tangent > 0:
            return self.off / self.tangent if abs(self.known) > TELLING_LIST * self.stiffness else 0.0
        return 0.0
