"""GM as measured by heel tests and by the roll period.

In a heel test a known moment causes a heel: GM = moment / (displacement · tan heel).
"""

from onboard.monitor.thresholds import (
    HEEL_HELD,
    LEAST_DIFFERENCE,
    LEAST_HEEL,
    MOMENT_ERROR,
    SAME_WEIGHT,
    STOWAGE_ERROR,
    VALID_CHANGE,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.heeling import Heeling


HEEL_TEST, ROLL_PERIOD = "heel test", "roll period"


class MeasuredGm:
    """A measured GM against the calculated one, in metres, at a displacement in tonnes.

    One that `disagrees` stands until the same method finds otherwise, or the heights are corrected.
    """

    def __init__(self, measured: float, calculated: float, tolerance: float, displacement: float) -> None:
        self.measured = measured
        self.calculated = calculated
        self.tolerance = tolerance
        self.displacement = displacement

    @property
    def disagrees(self) -> bool:
        return abs(self.calculated - self.measured) > self.tolerance

    @property
    def rise(self) -> float:
        """The upward moment that the entered weights lack, in t·m. A greater GM earns no credit."""
        return max(self.calculated - self.measured, 0.0) * self.displacement if self.disagrees else 0.0


class GmTests:
    """`measurements` holds the latest of each method. `before` is how the ship lay before the known moment acted."""

    before: "tuple[float, float, float, float] | None" = None
    widest = 0.0  # the greatest change of heel since, as a tangent

    def __init__(self) -> None:
        self.measurements: dict[str, MeasuredGm] = {}

    @property
    def rise(self) -> float:
        return max([it.rise for it in self.measurements.values()] or [0.0])

    def watch(self, heeling: "Heeling", resting: bool) -> None:
        """Any entered moment that heels the ship is a test: a step's rows, a gauged transfer, or the crew's own."""
        if self.before is None:
            if resting and heeling.moving < LEAST_HEEL / 2:
                self.before = (
                    heeling.tangent,
                    heeling.needed,
                    heeling.declared + heeling.test[0],
                    heeling.mass,
                )
                self.widest = 0.0
        elif abs(heeling.tangent - self.before[0]) > max(LEAST_HEEL, 6 * heeling.wave_error):
            _incline(self, heeling)

    def expire(self, displacement: float) -> None:
        for method, it in list(self.measurements.items()):
            if not it.disagrees and abs(displacement / it.displacement - 1) > VALID_CHANGE:
                del self.measurements[method]

    def correct(self, mass: float, upward: float) -> None:
        """After an edit that changed the entered totals by these tonnes and t·m."""
        for method, it in list(self.measurements.items()):
            if abs(mass) < SAME_WEIGHT * it.displacement and it.disagrees:
                fall = upward / it.displacement
                if fall * (it.calculated - it.measured) > 0:
                    it.calculated -= fall
            elif not it.disagrees:
                del self.measurements[method]


def _incline(tests: "GmTests", heeling: "Heeling") -> None:
    """The GZ curve stands in for the small-angle formula, so a large heel or a slack tank does no harm.

    Where the drafts cannot show how much of the moment has acted, only a heel beyond the whole of it counts.
    """
    assert tests.before
    tangent, needed, declared, mass = tests.before
    turn, needed = heeling.tangent - tangent, heeling.needed - needed
    least, most = heeling.least - declared, heeling.most - declared
    first, last = heeling.test
    if first != last:
        if heeling.moving > max(LEAST_HEEL / 2, 0.03 * abs(turn), 3 * heeling.wave_error):
            return
        least, most = least + last - min(first, last), most + last - max(first, last)
    elif abs(turn) < HEEL_HELD * tests.widest:
        return
    known = min(max(needed, least), most)
    stowage_error = STOWAGE_ERROR * heeling.breadth * abs(heeling.mass - mass)
    if known * turn <= 0 or abs(known) < max(4 * stowage_error, LEAST_HEEL / 4 * heeling.stiffness):
        return
    if least < needed < most and most - least > 0.4 * abs(known):
        return
    tests.widest = max(tests.widest, abs(turn))
    measured = heeling.gm - (needed - known) / turn / heeling.displacement
    share = (
        MOMENT_ERROR + stowage_error / abs(known) + (3 * heeling.wave_error + heeling.moving / 2) / abs(turn)
    )
    tolerance = LEAST_DIFFERENCE + share * abs(known / turn) / heeling.displacement
    if measured > heeling.gm:
        tolerance *= 2  # moorings and fenders hold the ship back
    tests.measurements[HEEL_TEST] = MeasuredGm(measured, heeling.gm, tolerance, heeling.displacement)
    tests.measurements.pop(ROLL_PERIOD, None)
