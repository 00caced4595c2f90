"""A step's rows need not keep pace with each other. These are the orders of work that the drafts allow."""

from onboard.monitor.plan import FORWARD, MASS, UP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.plan import Plan
    from onboard.tables.grid import Numbers

_HALVINGS = 12


def reach(plan: "Plan", axis: int = MASS) -> "tuple[float, float]":
    """The least and the most that any order of work adds to one of the totals."""
    sums = [it.sums[axis] for it in plan.changes]
    return sum([min(it, 0.0) for it in sums]), sum([max(it, 0.0) for it in sums])


def extreme(plan: "Plan", mass: float, factors: "Numbers") -> "list[float]":
    """The shares that add this mass and make the most of the totals times these factors.

    With every discharge done and nothing loaded, it takes aboard what gives most for each tonne first.
    """
    changes = plan.changes
    shares = [float(it.mass < 0) for it in changes]
    left = mass - reach(plan)[0]
    worth = [sum([a * b for a, b in zip(factors, it.sums)]) / it.mass for it in changes]
    for k in sorted(range(len(changes)), key=lambda k: -worth[k]):
        taken = min(max(left / abs(changes[k].mass), 0.0), 1.0)
        left -= taken * abs(changes[k].mass)
        shares[k] = abs(shares[k] - taken)
    return shares


def _blend(first: "Numbers", second: "Numbers", have: float, want: float, most: float) -> "list[float]":
    """From shares that give `have` toward shares that give `most`, as far as gives `want`."""
    part = min(max((want - have) / (most - have), 0.0), 1.0) if most != have else 0.0
    return [a + (b - a) * part for a, b in zip(first, second)]


def any_order(plan: "Plan", even: "Numbers", gain: float, moment: float) -> "list[float]":
    """Shares near the `even` ones that give this mass, and then this moment, as nearly as any do."""
    low, high = reach(plan)
    have, gain = plan.added(even)[MASS], min(max(gain, low), high)
    end = high if gain > have else low
    shares = _blend(even, extreme(plan, end, (0, 0, 0, 0)), have, gain, end)
    have = plan.added(shares)[FORWARD]
    furthest = extreme(plan, gain, (0, 1 if moment > have else -1, 0, 0))
    return _blend(shares, furthest, have, moment, plan.added(furthest)[FORWARD])


def highest(plan: "Plan", shares: "Numbers", slack: float) -> "list[float]":
    """Of the shares that give the same mass, and the same moment within `slack` t·m, those with G highest.

    A linear programme, solved by halving the price that is put on the moment.
    """
    mass, moment, _, _ = plan.added(shares)
    best = extreme(plan, mass, (0, 0, 0, 1))
    off = plan.added(best)[FORWARD] - moment
    if abs(off) <= slack:
        return best
    sign = 1 if off > 0 else -1
    target, low, high = moment + sign * slack, 0.0, 1.0
    within = extreme(plan, mass, (0, -sign, 0, 0))
    for _ in range(_HALVINGS):
        price = (low + high) / 2
        found = extreme(plan, mass, (0, -sign * price, 0, 1 - price))
        if sign * (plan.added(found)[FORWARD] - target) > 0:
            low, best = price, found
        else:
            high, within = price, found
    found = _blend(within, best, plan.added(within)[FORWARD], target, plan.added(best)[FORWARD])
    return found if plan.added(found)[UP] > plan.added(shares)[UP] else list(shares)
