"""A box on an even keel, worked without the core: its section is cut, and areas are the work done in heeling it."""

import math

from onboard import Condition, Ship, assess
from tests.support.portable import near

KNOT = 1852 / 3600


def root(function, low, high):
    rising = function(low) < 0
    assert (function(high) < 0) != rising, "no root between these"
    for _ in range(22):
        middle = (low + high) / 2
        if (function(middle) < 0) == rising:
            low = middle
        else:
            high = middle
    return (low + high) / 2


def peak(function, low, high):
    for _ in range(26):
        a, b = low + 0.382 * (high - low), low + 0.618 * (high - low)
        low, high = (a, high) if function(a) < function(b) else (low, b)
    return (low + high) / 2


def simpson(function, low, high):
    """Over degrees, in radians."""
    step = (high - low) / 20
    weights = [1] + [4, 2] * 9 + [4, 1]
    return math.radians(step) / 3 * sum([w * function(low + k * step) for k, w in enumerate(weights)])


_alone = {}


def named_sets_only(ship):
    """The boxes hold data for every rule set. Each is worked alone here, so none may come in by its data."""
    if ship.fingerprint not in _alone:
        _alone[ship.fingerprint] = Ship(ship.tables)
        _alone[ship.fingerprint].has_data_for = []
    return _alone[ship.fingerprint]


class Box:
    def __init__(self, ship, draft, kg, tcg=0.0):
        self.ship, self.draft, self.kg, self.tcg = named_sets_only(ship), draft, kg, tcg
        self.mass = 1.025 * ship.lpp * ship.breadth * draft
        self.km = draft / 2 + ship.breadth**2 / (12 * draft)
        self.gm = self.km - kg

    def _wet(self, heel):
        """The corners of the section under water, for a heel to starboard. The last two are on the waterline."""
        half, depth, draft = self.ship.breadth / 2, self.ship.depth, self.draft
        tan = math.tan(math.radians(heel))
        if half * tan <= min(draft, depth - draft):
            return [(-half, 0), (half, 0), (half, draft + half * tan), (-half, draft - half * tan)]
        wet, dry = math.sqrt(4 * half * draft / tan), math.sqrt(4 * half * (depth - draft) / tan)
        if draft <= depth / 2 and wet * tan <= depth:
            return [(half, 0), (half, wet * tan), (half - wet, 0)]
        if draft > depth / 2 and dry * tan <= depth:
            return [(-half, 0), (half, 0), (half, depth), (dry - half, depth), (-half, depth - dry * tan)]
        middle, run = half - 2 * half * draft / depth, depth / 2 / tan
        return [(half, 0), (half, depth), (middle + run, depth), (middle - run, 0)]

    def _buoyancy(self, heel):
        """B from G, across and down in the earth's axes."""
        corners = self._wet(abs(heel))
        area = y = z = 0.0
        for (y0, z0), (y1, z1) in zip(corners, corners[1:] + corners[:1]):
            cross = y0 * z1 - y1 * z0
            area, y, z = area + cross, y + cross * (y0 + y1), z + cross * (z0 + z1)
        y, z = math.copysign(y / area / 3, heel) - self.tcg, z / area / 3 - self.kg
        sin, cos = math.sin(math.radians(heel)), math.cos(math.radians(heel))
        return y * cos + z * sin, y * sin - z * cos

    def gz(self, heel):
        return self._buoyancy(heel)[0]

    def area(self, start, end):
        return self._buoyancy(end)[1] - self._buoyancy(start)[1]

    def height(self, y, z, heel):
        """Of a point above the water."""
        level_y, level_z = self._wet(heel)[-1]
        return (z - level_z) * math.cos(math.radians(heel)) - (y - level_y) * math.sin(math.radians(heel))

    def flooding(self):
        _, y, z = self.ship.openings[1].at
        return root(lambda heel: self.height(y, z, heel), 0, 89) if self.height(y, z, 89) < 0 else 180

    def peak(self, lever=lambda heel: 0):
        return peak(lambda heel: self.gz(heel) - lever(heel), 0, 80)

    def crossings(self, lever):
        """Where she settles under a lever, a number or a function of the heel, and where it overcomes her."""
        at = lever if callable(lever) else lambda heel: lever

        def net(heel):
            return self.gz(heel) - at(heel)

        top = self.peak(at)
        return root(net, -0.001 if net(-0.001) < 0 else -15, top), root(net, top, 89) if net(89) < 0 else 180

    def condition(self, rules="", *rows, **voyage):
        """The same ship for the core. `rows` are (name, columns); one more weight makes up the rest."""
        condition = Condition(self.ship)
        weights = [self.ship.lightship] + [condition.add(name, **columns) for name, columns in rows]
        mass = self.mass - sum([it.mass for it in weights])
        tcg = (self.mass * self.tcg - sum([it.mass * it.tcg for it in weights])) / mass
        vcg = (self.mass * self.kg - sum([it.mass * it.vcg for it in weights])) / mass
        condition.add("Rest", mass=mass, lcg=self.ship.lpp / 2, tcg=tcg, vcg=vcg, windage=0, role="general")
        for key, value in dict(voyage, rules=rules or None).items():
            condition.set_voyage(key, value)
        return condition


def close_to_the_limit(id, worked, judged, span, tolerance, step=0.01):
    """`worked(x)` gives a value and its limit by hand. Where they meet, a step either way passes and fails.

    `judged(x)` gives the condition. Returns that x.
    """
    meet = root(lambda x: worked(x)[0] - worked(x)[1], *span)
    statuses = []
    for x in (meet - step, meet + step):
        margin, (value, limit) = assess(judged(x)).margin(id), worked(x)
        near(margin.value, value, tolerance)
        near(margin.limit, limit, tolerance)
        assert (margin.status == "pass") == (margin.sense * (value - limit) > 0), (id, x)
        statuses.append(margin.status)
    assert sorted(statuses) == ["fail", "pass"]
    return meet


def by_kg(id, rules, box_at, worked, span, tolerance, step=0.01, **voyage):
    """`close_to_the_limit` as KG changes: `box_at(kg)` gives the box, and `worked(box)` its figures."""
    return close_to_the_limit(
        id,
        lambda kg: worked(box_at(kg)),
        lambda kg: box_at(kg).condition(rules, **voyage),
        span,
        tolerance,
        step,
    )
