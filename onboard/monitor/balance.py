"""Credits the weight gained to the running step, and keeps what is unexplained.

Weight that was unexplained before a step began is carried over, and never credited to the step.
Otherwise the first tonnes of cargo would make up for ballast that is missing.
"""

import math

from onboard.monitor.plan import FORWARD, MASS
from onboard.monitor.thresholds import FURTHEST_ARM, HYSTERESIS, IDLE_SHARE, REST_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.plan import Plan
    from onboard.tables.grid import Numbers


def within(value: float, end: float) -> float:
    """`value`, held between 0 and `end`."""
    return min(max(value, min(end, 0.0)), max(end, 0.0))


class RestDetector:
    """At rest: the weight has not changed for 15 s, nor for three times the recent gap between changes."""

    resting = False
    stopping = False  # the same after quick work, whose end is plain sooner
    creeping = False  # changing too slowly for a trend to show
    _mass = 0.0
    _since: "int | None" = None
    _gaps = (0, 0)

    def follow(self, mass: float, resolution: float, now: int) -> None:
        if self._since is None or abs(mass - self._mass) > resolution:
            self._gaps = self._gaps[1], 0 if self._since is None else now - self._since
            self._mass, self._since = mass, now
        stood, due = now - self._since, 3 * min(self._gaps)
        self.resting = stood > max(REST_MS, due)
        self.stopping = stood > max(REST_MS * 2 // 3, due - REST_MS // 2)
        self.creeping = not self.resting and min(self._gaps) > 2 * REST_MS / 3


class CarriedWeight:
    """`mass` and `moment` are as in `Balance`. `claim` is what a step just entered may yet have to carry."""

    mass = 0.0
    moment = 0.0
    claim: "tuple[float, float] | None" = None

    def take(self, mass: float, moment: float) -> None:
        self.mass, self.moment = mass, moment

    def shrink(self, mass: float) -> None:
        """Toward this mass, but never to more than it was."""
        if self.mass:
            part = within(mass, self.mass) / self.mass
            self.take(self.mass * part, self.moment * part)


def _aboard(plan: "Plan", mass: float, moment: float, least: float) -> bool:
    """Whether this is a mass that counts, and one place on the ship gives its moment."""
    return abs(mass) > least and abs(moment) < FURTHEST_ARM * plan.ship.lpp * abs(mass)


class Balance:
    """`shares` are those done of the plan's changes. `mass` is measured less entered, in tonnes.

    `moment` is that of everything left over, about midships. The figures stay as they are while nothing is
    compared. `ahead` is set while some rows of a step seem further on than others that would offset them,
    and `stalled` once the work has stopped in that state.
    """

    mass = 0.0
    moment = 0.0
    mismatch = False
    wrong_mass = False
    ahead = False
    stalled = False
    settled = False  # whether the readings are
    idle = False  # nothing of the step has come aboard
    _agreed = (0.0, 0.0)  # the gain and the moment left over when the cargo last lay where it should
    _worst_offset = (0.0, 0.0)  # the greatest moment left over since, and the arm of the weight that gave it

    def __init__(self) -> None:
        self.shares: list[float] = []
        self.carry = CarriedWeight()

    def begin(self) -> None:
        self._agreed = self._worst_offset = (0.0, 0.0)

    def compare(
        self, plan: "Plan", lcf: float, found: "Numbers", tolerances: "Numbers", rest: "RestDetector"
    ) -> None:
        """`found` is the mass and moment gained since the step began, and `tolerances` are theirs."""
        carry, factor = self.carry, HYSTERESIS if self.mismatch else 1.0
        arm = max([abs(it.sums[FORWARD] / it.mass - lcf) for it in plan.changes] or [0.0])
        most_mass = tolerances[MASS]
        most = most_mass, math.sqrt(tolerances[FORWARD] ** 2 + (min(arm, plan.ship.lpp) * most_mass) ** 2)
        self._lcf, self._stopping = lcf, rest.stopping
        gained = found[MASS] - carry.mass, found[FORWARD] - carry.moment
        shares, mass, off, most_moment = self._explain(plan, gained, most)
        if carry.mass and (abs(off) > most_moment or rest.resting):
            # It is gone if its place says so, or if work stops just where the step begins or ends without it.
            bare, left, bare_off, allowed = self._explain(plan, found, most)
            done = plan.added(bare)[MASS]
            at_end = min(abs(done), abs(plan.added([1.0] * len(bare))[MASS] - done)) < most_mass / 2
            if (
                abs(left) < most_mass / 2
                and abs(bare_off) < allowed / 2
                and (at_end or abs(off) > most_moment)
            ):
                carry.take(0.0, 0.0)
                gained, shares, mass, off, most_moment = (found[0], found[1]), bare, left, bare_off, allowed
        self.shares, self.mass = shares, mass + carry.mass
        self.idle = max(shares or [0.0]) < IDLE_SHARE and abs(plan.added(shares)[MASS]) < most_mass / 4
        self.moment = off + mass * lcf + carry.moment
        self.wrong_mass = abs(self.mass) > most_mass * factor
        self.mismatch = self.wrong_mass or abs(self.moment - self.mass * lcf) > most_moment * factor
        if abs(off) < most_moment / 3 and self.settled:
            self._agreed, self._worst_offset = (gained[MASS], off), (0.0, 0.0)
        elif self.mismatch and abs(off) > most_moment * factor and not _aboard(plan, mass, off, most_mass):
            self._withhold(plan, gained[MASS], off, (most_mass, most_moment))
        if not self.mismatch and abs(self.mass) < abs(carry.mass) / 2:
            carry.take(0.0, 0.0)

    def _explain(
        self, plan: "Plan", found: "Numbers", most: "Numbers"
    ) -> "tuple[list[float], float, float, float]":
        """The shares, the mass and the moment about the centre of flotation left, and that moment's tolerance."""
        gain, moment = found
        shares = [plan.credit(gain, moment, most)] * len(plan.changes)
        mass, off = self._left(plan, shares, found)
        self.ahead = self.stalled = False
        if len(shares) > 1 and (abs(mass) > most[MASS] / 2 or abs(off) > most[FORWARD] / 2):
            from onboard.monitor.order import any_order, reach

            # Cargo ahead of the ballast that offsets it looks like extra weight, but does not stop half-way.
            beyond = abs(mass) > most[MASS] * (HYSTERESIS if self.mismatch else 1.0)
            if beyond and self._stopping and min([abs(gain - end) for end in reach(plan)]) > most[MASS]:
                gain, self.stalled = gain - mass, True
                if _aboard(plan, mass, off, 0.0):
                    return shares, mass, off, most[FORWARD]
            shares = any_order(plan, shares, gain, moment - (found[MASS] - gain) * self._lcf)
            mass, off = self._left(plan, shares, found)
            self.ahead = beyond and abs(mass) <= most[MASS]
        allowance = sum([it.moment_allowance(share, FORWARD) for it, share in zip(plan.changes, shares)])
        return shares, mass, off, most[FORWARD] + allowance

    def _left(self, plan: "Plan", shares: "Numbers", found: "Numbers") -> "tuple[float, float]":
        added = plan.added(shares)
        mass = found[MASS] - added[MASS]
        return mass, found[FORWARD] - added[FORWARD] - mass * self._lcf

    def place(self, plan: "Plan") -> "float | None":
        """Where the mass left over lies, forward of the aft perpendicular; None if no one place explains it."""
        if self.wrong_mass and _aboard(plan, self.mass, self.moment, 0.0):
            return plan.ship.lpp / 2 + self.moment / self.mass
        return None

    def _withhold(self, plan: "Plan", gain: float, off: float, tolerances: "Numbers") -> None:
        """Takes back the credit for weight that came aboard in another place than the step's.

        Its arm is the moment that is unexplained, divided by the weight gained meanwhile. Cargo that comes afterwards,
        and adds nothing to that moment, is credited again.
        """
        since = gain - self._agreed[0]
        if abs(off) > abs(self._worst_offset[0]) + tolerances[FORWARD] / 4 and abs(since) > tolerances[MASS]:
            self._worst_offset = off, (off - self._agreed[1]) / since
        arm, lpp, added = self._worst_offset[1], plan.ship.lpp, plan.added(self.shares)
        if abs(arm) < lpp / 10 or abs(added[MASS]) <= tolerances[MASS]:
            return
        part = min(off / arm / added[MASS], 1.0)
        mass, moment = self.mass + part * added[MASS], self.moment + part * added[FORWARD]
        if part > 0 and _aboard(plan, mass, moment, tolerances[MASS]):
            self.shares = [share * (1 - part) for share in self.shares]
            self.mass, self.moment, self.wrong_mass, self.idle = mass, moment, True, False
