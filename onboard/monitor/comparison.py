"""The second stage: the displacement by the drafts, and what the weights do not explain."""

import math

from onboard.errors import OutsideTables
from onboard.floating.fitting import ALONE, HOG, MEAN, SIDE, TRIM, chord, dot, weigh
from onboard.monitor.balance import Balance, RestDetector, within
from onboard.monitor.decision import HARBOUR
from onboard.monitor.estimate import LARGE_CHANGE, SMALL_CHANGE, Additions, Estimate
from onboard.monitor.gm_tests import GmTests
from onboard.monitor.heeling import Heeling
from onboard.monitor.plan import ACROSS, FORWARD, MASS, Plan
from onboard.monitor.thresholds import (
    BEGUN,
    COMMON_ERROR,
    HOLD_MS,
    LATE_DECAY,
    LENGTHS_PER_PLACE,
    LINEAR_DRAFT,
    NEARLY_DONE,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.monitor.measuring import Measurement
    from onboard.monitor.monitor import Settings
    from onboard.monitor.waterplane import Waterplane
    from onboard.tables.grid import Numbers


SETTLING = "The readings are not steady yet."


class DraftWeighing:
    """The displacement by the drafts, in tonnes. `moment` and `lcf` count from midships.

    `read` raises `OutsideTables`.
    Uncertainties are two standard deviations; `moment_uncertainty` is about the centre of flotation.
    """

    _shape: "list[float] | None" = None
    _key = (0.0, 0.0)

    def read(self, plane: "Waterplane", density: float, density_uncertainty: float, vcg: float) -> None:
        ship, shape, base = plane.ship, plane.shape, self._shape
        assert shape
        near = min(LINEAR_DRAFT, ship.lpp / 2500)
        stale = abs(density - self._key[0]) > 1e-5 or abs(vcg - self._key[1]) > near
        if not base or stale or max([abs(a - b) for a, b in zip(shape, base)]) > near:
            self._shape = None
            self._weigh(plane, density, vcg)
            base = self._shape = shape
        changes = [a - b for a, b in zip(shape, base)]
        gained = self.per_metre * dot(plane.sinking, changes)
        self.displacement = self._mass + gained
        self.moment = self._moment + gained * self.lcf - self.per_trim * changes[TRIM]
        fit, wave_error = plane.fit, plane.wave_error
        draft = math.sqrt(fit.error(plane.sinking) ** 2 + COMMON_ERROR**2 + wave_error * wave_error / 2)
        # Where drafts come from pressures, denser water also reads as a lesser draft.
        by_density = (self.displacement - self.per_metre * plane.head(shape[MEAN])) / density
        self.noise = 2 * self.per_metre * (wave_error + 0.0005)
        self.uncertainty = plane.discrepancy * self.per_metre / 2 + math.sqrt(
            (2 * draft * self.per_metre) ** 2 + (by_density * density_uncertainty) ** 2
        )
        trim = math.sqrt(fit.error(ALONE[TRIM]) ** 2 + COMMON_ERROR**2 + 2 * wave_error * wave_error)
        self.moment_uncertainty = (2 * trim + plane.discrepancy) * self.per_trim

    def _weigh(self, plane: "Waterplane", density: float, vcg: float) -> None:
        ship, shape = plane.ship, plane.shape
        assert shape
        lpp = ship.lpp
        try:
            found = weigh(ship, chord(ship, shape), density, shape[HOG], vcg)
        except OutsideTables:
            # A booklet may lack the KM that a heel calls for; a slight one hardly changes the displacement.
            if abs(shape[SIDE]) > ship.breadth / 100:
                raise
            found = weigh(ship, chord(ship, (shape[MEAN], shape[TRIM], 0.0)), density, shape[HOG], vcg)
        hull = ship.hull.displacing(found.displacement / density, shape[TRIM])
        area, inertia = hull.waterplane_area, hull.inertia_l
        self._key = density, vcg
        self._mass, self._moment = found.displacement, found.displacement * (found.lcg - lpp / 2)
        self.lcf = 0.0 if math.isnan(hull.lcf) else hull.lcf - lpp / 2
        self.per_metre = density * area
        self.per_trim = density * (area * lpp * lpp / 15 if math.isnan(inertia) else inertia) / lpp
        plane.sinking = 1.0, -self.lcf / lpp, 0.0, -hull.hog_volume / area


class Comparison:
    """`shares` and `mass` (unexplained) are brought up to the present, by `lead` in the water's shape.

    `uncertainty` is stated with the figures, and exceeds `tolerance` while the ship moves. `doubt` says why there
    can be no all-clear, short of a mismatch. `significant` is a mismatch that is acted on.
    """

    plan: Plan
    weighed = False
    reassessed = False  # whether the last update made a new assessment
    defers = False
    compared = False  # ever, in still water
    followed = False  # whether the drafts have ever agreed with the steps; until then, a step starts afresh
    significant = False
    mass = 0.0
    tolerance = 0.0
    trim_tolerance = 0.0  # t·m
    uncertainty: "float | None" = None
    doubt = ""
    gained = 0.0  # tonnes that `lead` stands for
    _stepped = False
    _overran = False  # the last step was closed with more aboard than its plan, so nothing is late to show
    _firm = False
    _basis: object = None
    _found = 0.0
    _late: "float | None" = None  # tonnes that had yet to show at the last entry
    _places: "Numbers" = ()  # the ends of the step's work, from midships; `_reach` spans the last step's too
    _held_until: "int | None" = 0

    def __init__(self, plane: "Waterplane", settings: "Settings") -> None:
        self.plane = plane
        self._settings = settings
        self.weighing, self.balance, self.estimate = DraftWeighing(), Balance(), Estimate()
        self.heeling, self.gm_tests = Heeling(), GmTests()
        self.heeling.breadth = plane.ship.breadth
        self.rest = RestDetector()
        self.shares: list[float] = []
        self.lead = [0.0] * 4

    def begin(self, condition: "Condition", step: int, done: "dict[str, float] | None") -> None:
        """`done` gives the shares already credited, by the names of the rows; None starts the step."""
        self.condition, self.plan = condition, Plan(condition, step)
        places = [it.sums[FORWARD] / it.mass for it in self.plan.changes] + [0.0]
        self._reach = max(places + list(self._places)) - min(places + list(self._places))
        self._places = min(places), max(places)
        self.balance.begin()
        self.resume(done or {})
        self._stepped = self._stepped or (done is None and self.followed)
        if done is None and not self.followed:
            self.balance.carry.take(0.0, 0.0)
        self.gm_tests.before = None
        self.hold()
        self._overran = done is None and self.balance.ahead

    def hold(self, firmly: bool = False) -> None:
        """For one window after an entry, the averages still show the ship as it was before.

        A mismatch that grows ends the wait, unless it is held `firmly` because the entry itself made one.
        """
        self._held_until, self._late = None if self.compared or (firmly and self.weighed) else 0, None
        self._overran, self._firm = False, firmly

    def done(self) -> "dict[str, float]":
        return {it.row.name: share for it, share in zip(self.plan.changes, self.shares)}

    def resume(self, done: "dict[str, float]") -> None:
        self.shares = [done.get(it.row.name, 0.0) for it in self.plan.changes]
        self.balance.shares = list(self.shares)

    def belief(self) -> "tuple[Any, ...]":
        """What it has concluded from the drafts so far, for `believe`."""
        balance, carry = self.balance, self.balance.carry
        flags = self.followed, self.significant, balance.mismatch, balance.wrong_mass, self.heeling.mismatch
        return (
            self.done(),
            flags,
            (carry.mass, carry.moment, carry.claim),
            (self.mass, balance.mass, balance.moment),
        )

    def believe(self, belief: "tuple[Any, ...]") -> None:
        balance, carry = self.balance, self.balance.carry
        done, flags, carried, left = belief
        self.resume(done)
        self.followed, self.significant, balance.mismatch, balance.wrong_mass, self.heeling.mismatch = flags
        carry.mass, carry.moment, carry.claim = carried
        self.mass, balance.mass, balance.moment = left
        self._basis = None  # the entry explains nothing away

    def reconcile(self, measurement: "Measurement", tanks: float, one_assessment: bool, now: int) -> None:
        """`tanks` is the variance of the gauged tanks' weight.

        With `one_assessment` it assesses once at most, and while it `defers`, not for a small change.
        """
        plane, estimate = self.plane, self.estimate
        still, errors = measurement.mode == HARBOUR, (measurement.density_uncertainty, tanks)
        if self._held_until is None:
            self._held_until = now + 1000 * plane.window + HOLD_MS
        self.weighed, self.doubt, self.gained = False, "", 0.0
        self.lead = plane.lead()
        serial = estimate.serial
        if self.plan is not estimate.plan:
            estimate.reassess(self.condition, self.plan, self.shares, self._added())
        # What the drafts mean depends a little on the ship that is checked, so a first estimate is gone over again.
        for _ in range(1 if self.compared and serial == estimate.serial else 3):
            if plane.shape:
                self._weigh(still, errors, now)
            added = self._added()
            change = estimate.change(self.condition, self.plan, self.shares, added)
            if one_assessment and serial != estimate.serial:
                self.doubt = self.doubt or ("The check is being repeated." if change == LARGE_CHANGE else "")
                break
            if change < (LARGE_CHANGE if one_assessment and self.defers else SMALL_CHANGE):
                break
            estimate.reassess(self.condition, self.plan, self.shares, added)
        self.reassessed = serial != estimate.serial
        if self._stepped and not (still and self.weighed):
            # Nobody saw this step begin, so only what was unexplained before can be held against it.
            self._stepped, balance = False, self.balance
            balance.carry.take(*((balance.mass, balance.moment) if balance.wrong_mass else (0.0, 0.0)))

    def _weigh(self, still: bool, errors: "tuple[float, float]", now: int) -> None:
        weighing, plane = self.weighing, self.plane
        try:
            weighing.read(plane, self.condition.density, errors[0], self.estimate.assessment.vcg or 0.0)
        except OutsideTables as outside:
            self.doubt = f"The measured drafts give no displacement. {outside.reason}"
            return
        self.weighed, self.estimate.resolution = True, weighing.per_metre / 1000
        self.lead = plane.lead()
        self.gained = weighing.per_metre * plane.trends[0].lead
        if still:
            self.tolerance = math.sqrt(weighing.uncertainty**2 + 4 * errors[1])
            self._compare(now)
            self.compared = self.compared or plane.settled

    def _compare(self, now: int) -> None:
        weighing, plan, balance, trend = self.weighing, self.plan, self.balance, self.plane.trends[0]
        motion = weighing.per_metre * trend.doubt + abs(self.gained)
        steady = motion < self.tolerance / 2
        self.rest.follow(weighing.displacement, self.tolerance / 2, now)
        # What is only late to show shrinks as the averages catch up; it never grows.
        grows = (
            abs(balance.mass) > self.tolerance
            and within(trend.moved * weighing.per_metre, balance.mass) ** 2 > self.tolerance**2 / 4
        )
        shown = (steady and not trend.step_size) if self._overran else self.significant
        held = now < (self._held_until or 0) and not (shown or (grows and not self._firm))
        self._late = motion if self._late is None else LATE_DECAY * self._late
        late = min(motion, self._late) if held else 0.0
        early = 0.0 if self.plane.settled else 2 * weighing.noise
        trim = math.sqrt(
            weighing.moment_uncertainty**2 + (weighing.per_trim * self._settings.trim_tolerance) ** 2
        )
        self.trim_tolerance = trim
        start = self.estimate.declared(plan, ())
        found = weighing.displacement - start[MASS], weighing.moment - start[FORWARD]
        tolerances = self.tolerance + late + early, trim + late * self._reach + early * plan.ship.lpp / 4
        self._carry_over(found, tolerances, held)
        balance.settled = self.plane.settled
        balance.compare(plan, weighing.lcf, found, tolerances, self.rest)
        self._compare_heel(steady)
        mismatch = balance.mismatch or self.heeling.mismatch
        self.significant = mismatch and not held and self.plane.history > 3
        trusted = self.plane.settled and not self.plane.disagreement
        self.followed = self.followed or (
            trusted and (not mismatch or BEGUN < max(balance.shares or [0.0]) < NEARLY_DONE)
        )
        if trusted and self.significant and balance.wrong_mass and balance.idle:
            balance.carry.take(balance.mass, balance.moment)
        if balance.carry.claim or (mismatch and not self.significant):
            self.doubt = SETTLING
        elif balance.ahead:
            self.doubt = "The weight does not follow this step's plan. Check the progress of each row."
        working = trend.sure or min(self.shares or [1.0]) < 1
        unsure = weighing.per_metre * (
            trend.unsure if working else max(trend.doubt, 2 * abs(trend.hint) - trend.band * 2 / 3)
        )
        unsure += self._advance(held, steady and not self.rest.creeping)
        self.uncertainty = self.tolerance + max(
            unsure, 0.0 if self.significant else weighing.per_metre * trend.step_size
        )

    def _carry_over(self, found: "Numbers", tolerances: "Numbers", held: bool) -> None:
        """Decides what a step just entered inherits, and lets an entry or a sensor left out explain it away."""
        carry, plan, plane = self.balance.carry, self.plan, self.plane
        basis = self._held_until, plane.used
        if self._stepped:
            self._stepped, carry.claim = False, None
            mass, moment = found[MASS] + self.gained, found[FORWARD] + self.gained * self.weighing.lcf
            whole = plan.added([1.0] * len(plan.changes))
            working = self.rest.creeping or (self.gained * mass > 0 and abs(self.gained) > self.tolerance / 2)
            # A step that is entered late takes the weight that is already coming aboard in its place.
            late = working and mass * whole[MASS] > 0 and not self.balance.carry.mass
            late = (
                late and abs(moment / mass - whole[FORWARD] / whole[MASS]) < plan.ship.lpp / LENGTHS_PER_PLACE
            )
            carry.take(0.0, 0.0)
            if abs(mass) > tolerances[MASS] and not late:
                if self.significant:
                    carry.take(mass, moment)
                elif mass * whole[MASS] > 0:
                    carry.claim = mass, moment
        elif basis != self._basis and self._basis:
            carry.shrink(carry.mass + found[MASS] - self._found)
        elif carry.claim and carry.claim[MASS] * (plane.trends[0].sure or plane.trends[0].step_detected) < 0:
            carry.claim = None  # the last step's last lift was only late to show
        elif carry.claim and not held:
            carry.take(*carry.claim)
            carry.shrink(found[MASS])
            carry.claim = None
        self._basis, self._found = basis, found[MASS]

    def _compare_heel(self, resting: bool) -> None:
        heeling, shares = self.heeling, self.balance.shares
        if heeling.measure(self.plane, self.estimate):
            heeling.allow(
                self.plan, shares, self.estimate.declared(self.plan, shares)[ACROSS], self.tolerance
            )
            if self.plane.settled and not (self.balance.mismatch or self.plane.disagreement):
                self.gm_tests.watch(heeling, resting)
            heeling.compare(self.gm_tests.rise, self._settings.heel_tolerance)
        elif not heeling.mismatch:
            heeling.across = 0.0

    def _advance(self, held: bool, resting: bool) -> float:
        """Credits the weight gained since the averages' time. Returns the tonnes of it that were dropped.

        A trend is followed only to the end of the plan: work most likely stopped there.
        """
        plan, balance, weighing, trend = self.plan, self.balance, self.weighing, self.plane.trends[0]
        to_go = plan.planned - plan.pumped - plan.added(balance.shares)[MASS]
        late = within(self.gained, -balance.mass) if held else 0.0
        credited = within(self.gained - late, to_go)
        beyond = self.gained - late - credited
        sure = weighing.per_metre * trend.sure
        sure -= within(sure, late + to_go if late * to_go >= 0 else late if late * sure > 0 else to_go)
        kept = beyond if self.significant else within(beyond, sure)
        self.mass = balance.mass + late + kept
        room = abs(within(to_go - credited, trend.step_detected * plan.start[MASS]))
        sudden = trend.step_detected and room < self.tolerance < weighing.per_metre * trend.step_size
        if (sudden or (kept and abs(self.mass) > self.tolerance)) and not self.significant:
            self.doubt = "The draft is changing more than planned. Find the cause."
        elif self.plane.has_jumped():
            self.doubt = self.doubt or "The readings changed suddenly. Wait."
        if beyond != kept:
            part = 1 - (beyond - kept) / self.gained
            self.lead, self.gained = [it * part for it in self.lead], self.gained * part
        ahead = credited / to_go if credited else 0.0
        shares = [share + (1 - share) * ahead for share in balance.shares]
        self.shares = plan.rounded(shares, self.tolerance if resting else weighing.noise)
        return abs(beyond - kept)

    def _added(self) -> Additions:
        added = Additions()
        if self.significant and self.balance.mismatch:
            balance = self.balance
            added.mass = self.mass if balance.wrong_mass else 0.0
            added.moment = balance.moment * (self.mass / balance.mass if balance.place(self.plan) else 1.0)
        added.across, added.rise = self.heeling.across, self.gm_tests.rise
        return added
