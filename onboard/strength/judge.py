"""The margins of strength: the girder against its limits, and the loads on holds and decks."""

from onboard.errors import OutsideTables
from onboard.margin import PASS, Criterion, Record, worst
from onboard.strength.beam import BENDING, trapezoid
from onboard.strength.girder import Girder
from onboard.tables.grid import cell, interpolate, plus_product

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.condition import Condition
    from onboard.margin import Margin
    from onboard.strength.beam import Spans
    from onboard.tables.grid import Numbers
    from onboard.weight import Weight


_NOTHING = 1e-6  # of a limit


class Envelope:
    """Straight between the read-out points that give the limit, and level beyond the outermost.

    `lows` are negative: sagging, or shear and torsion of that sign. `service` is "sea" or "harbour".
    """

    def __init__(self, xs: "Numbers", lows: "Numbers", highs: "Numbers", service: str = "") -> None:
        self.xs, self.lows, self.highs, self.service = xs, lows, highs, service

    def limit(self, x: float, value: float) -> float:
        """The one on the value's side, with its sign."""
        xs, limits = self.xs, self.lows if value < 0 else self.highs
        if x <= xs[0] or x >= xs[-1]:
            return float(limits[0 if x <= xs[0] else -1])
        i = cell(xs, x)
        return limits[i] + (limits[i + 1] - limits[i]) * (x - xs[i]) / (xs[i + 1] - xs[i])

    def peak(self, spans: "Spans", kind: int, best: "Numbers") -> "Numbers":
        """The greatest share of the limit, its x and the value there. A good `best` spares most spans.

        The spans must end at the envelope's corners.
        """
        xs, corners, lows, highs = spans.xs, self.xs, self.lows, self.highs
        values, lines, squares, cubes = spans.terms[kind]
        # A cubic stays between the least and the greatest of its four Bézier points.
        seconds, beyond = plus_product(values, 1 / 3, lines), plus_product(lines, 1, squares)
        thirds, ends = (
            plus_product(seconds, 1 / 3, beyond),
            plus_product(plus_product(values, 1, beyond), 1, cubes),
        )
        start = 0
        for corner in range(len(corners) + 1):
            aft, fore = max(corner - 1, 0), min(corner, len(corners) - 1)
            stop = cell(xs, corners[fore] + 0.0005) if corner == fore else len(xs) - 2
            least, most, share = max(lows[aft], lows[fore]), min(highs[aft], highs[fore]), best[0] + _NOTHING
            low, high = least * share, most * share
            for k in range(start, stop):
                a, end = values[k], ends[k]
                if low <= a <= high and low <= end <= high and low <= seconds[k] <= high >= thirds[k] >= low:
                    continue
                x, cubic = xs[k], (a, lines[k], squares[k], cubes[k])
                h = xs[k + 1] - x
                for side in (a, end) if a * end < 0 else (a + end,):
                    limit = self.limit(x, side)
                    slope = self.limit(x + h, side) - limit
                    for u in _extrema(cubic, limit, slope):
                        value = spans.within(kind, k, u) if 0 < u < 1 else end if u else a
                        share = value / (
                            limit + u * slope if value * side > 0 else self.limit(x + u * h, value)
                        )
                        if share > best[0] + _NOTHING:
                            best, low, high = (share, x + u * h, value), least * share, most * share
            start = stop
        return best


def _extrema(cubic: "Numbers", limit: float, slope: float) -> "list[float]":
    """A span's ends, and where value / limit stops growing: the roots of value' · limit − value · limit'."""
    a, b, c, d = cubic
    # That is a cubic too, whose last term, small beside the others, is shared out among them.
    first, last = b * limit - a * slope, 2 * d * slope
    second, third = 2 * c * limit - last / 2, 3 * d * limit + c * slope + 1.5 * last
    scale = abs(first) + abs(second) + abs(third) or 1.0
    first, second, third = first / scale, second / scale, third / scale
    discriminant = second * second - 4 * first * third
    if discriminant <= 0:
        return [0, 1]
    q = -(second + discriminant**0.5 * (1 if second > 0 else -1)) / 2
    return [0, 1] + [u for u in (first / q, q / third if third else 0) if 0 < u < 1]


# The hull girder.

KINDS = ("shear", "bending", "torsion")
RULE = "Ship's own limit"
CRITERIA = (
    Criterion("shear", "Shear force", RULE, "%"),
    Criterion("bending", "Bending moment", RULE, "%"),
    Criterion("torsion", "Torsion", RULE, "%"),
)


class Readout(Record):
    """`shear` is in kN; `bending` (hogging positive) and `torsion` are in kN·m. Likewise for each:

    `shear_limit` is the limit on the value's side, with its sign, and `shear_percent` the part of it that is
    used. None where there is no limit, or no figure.
    """

    def __init__(self, x: float, name: str) -> None:
        self.x = x
        self.name = name
        self.figures: list[float | None] = [None] * 6  # the three values, then their limits

    def __getattr__(self, key: str) -> "Any":
        if key[-8:] == "_percent":
            limit = getattr(self, key[:-7] + "limit")
            return limit and 100 * getattr(self, key[:-8]) / limit + 0.0
        kind = key.replace("_limit", "")
        if kind not in KINDS:
            raise AttributeError(key)
        return self.figures[KINDS.index(kind) + 3 * (kind != key)]

    def as_dict(self) -> "dict[str, Any]":
        keys = ["x", "name"] + [kind + part for part in ("", "_limit", "_percent") for kind in KINDS]
        return {key: getattr(self, key) for key in keys}


def envelope(condition: "Condition", kind: int) -> "Envelope | None":
    """The limit that holds for this condition. The sea's serves in harbour where there is no other."""
    limits = (condition.ship.section("strength") or {}).get(KINDS[kind], {})
    service = "harbour" if condition.voyage.get("harbour") and "harbour" in limits else "sea"
    if service not in limits:
        return None
    xs, lows, highs = limits[service]
    return Envelope(xs, lows, highs, service)


def judge(result: "Assessment") -> None:
    data = result.ship.section("strength")
    if data["readouts"] or data["stress"]:
        _check_girder(result, data)
    if data["floors"]:
        result.margins += _floor_margins(result)


def _check_girder(result: "Assessment", data: "dict[str, Any]") -> None:
    rows = result.strength = [Readout(x, name) for x, name in data["readouts"]]
    try:
        girder = Girder(result.floating)
        spans, doubt = girder.spans, girder.doubt
    except OutsideTables as outside:
        spans, doubt = None, outside.reason
    if doubt and result.waterline:
        result.warnings.append("Strength: " + doubt)
    for kind, criterion in enumerate(CRITERIA):
        limits = envelope(result.condition, kind)
        best = (0.0, result.ship.lpp / 2, 0.0)
        if spans:
            for row in rows:
                value = row.figures[kind] = spans.at(kind, row.x)
                if limits:
                    limit = row.figures[kind + 3] = limits.limit(row.x, value)
                    if value / limit > best[0]:
                        best = value / limit, row.x, value
        if limits and spans:
            share, x, value = limits.peak(spans, kind, best)
            sense = ("sagging " if value < 0 else "hogging ") if kind == BENDING else ""
            place = f"{sense}at x {x:.1f} m, " if share > 1e-5 else ""
            margin = criterion.at_most(100 * share, 100.0, f"{place}{limits.service} limit")
            result.margins.append(unless_doubted(margin, doubt))
        elif criterion.id in data:
            result.margins.append(
                criterion.unknown(doubt or "The ship file has harbour limits only. Add the limits for sea.")
            )
    if data["stress"]:
        from onboard.strength.midship import stress_margin

        result.margins.append(unless_doubted(stress_margin(result.condition, spans, doubt), doubt))


def unless_doubted(margin: "Margin", doubt: str) -> "Margin":
    """Doubtful figures may break a limit, but never meet it."""
    return margin.criterion.unknown(doubt) if doubt and margin.status == PASS else margin


# Local strength: the load per square metre on a tank top or deck, and the weight in each hold.

FLOOR_LOAD = Criterion("floor_load", "Tank top or deck load", RULE, "t/m2")
HOLD_MASS = Criterion("hold_mass", "Weight in a hold", RULE, "t")
_SMALLEST_FOOTPRINT = 1.0  # m2
_BESIDE = 0.001  # m


def _ends(weight: "Weight") -> "tuple[float, float]":
    if weight.aft is None or weight.fore is None:
        ends = weight.space.bounds if weight.space else (weight.lcg, weight.lcg)
        return trapezoid(ends[0], ends[1], weight.lcg)
    return trapezoid(weight.aft, weight.fore, weight.lcg)


def _per_metre(weight: "Weight", x: float) -> float:
    """The share of a spread weight that lies on one metre of length."""
    aft, fore = _ends(weight)
    middle, length = (aft + fore) / 2, fore - aft
    return (1 + 12 * (weight.lcg - middle) * (x - middle) / (length * length)) / length


def share_on(weight: "Weight", floor: "dict[str, Any]", floors: "list[dict[str, Any]]") -> float:
    """Of a loose weight whose centre is over this floor. It stands on the highest one that is under it."""
    x0, x1, _, _, z0, _ = floor["box"]
    aft, fore = _ends(weight)
    start, stop = max(aft, x0), min(fore, x1)
    if start > stop or (start == stop and aft < fore):
        return 0.0
    for other in floors:
        a, b, c, d, z, top = other["box"]
        if z0 < z <= weight.vcg <= top and a <= start and stop <= b and c <= weight.tcg <= d:
            return 0.0
    return (stop - start) * _per_metre(weight, (start + stop) / 2) if aft < fore else 1.0


def floor_load(floor: "dict[str, Any]", weights: "list[Weight]") -> "Margin":
    """A spread weight is taken as even across the widest strip of the floor that has it in the middle."""
    x0, x1, y0, y1, _, _ = floor["box"]
    name, limit, breadth = floor["name"], floor["load"], floor["area"] / (x1 - x0)
    even = 0.0
    spread = []
    points: dict[tuple[float, float], list[Weight]] = {}
    for weight in weights:
        space, (aft, fore) = weight.space, _ends(weight)
        if space and weight.aft is None and abs(weight.lcg - _own_centre(weight)) < 0.01 * (x1 - x0):
            narrowing = 1.0 if "tcg" not in weight.entry else _narrowing(weight.tcg, y0, y1)
            if weight.volume and weight.density:
                even += weight.density * space.contents(weight.volume).sounding / narrowing
            else:
                even += weight.mass / floor["area"] / narrowing
        elif aft < fore:
            spread.append((weight, aft, fore, breadth * _narrowing(weight.tcg, y0, y1)))
        else:
            points.setdefault((weight.lcg, weight.tcg), []).append(weight)
    greatest = 0.0
    for _, aft, fore, _ in spread:
        for x in (max(aft, x0) + _BESIDE, min(fore, x1) - _BESIDE, aft - _BESIDE, fore + _BESIDE):
            if x0 < x < x1:
                loads = [it.mass * _per_metre(it, x) / width for it, a, b, width in spread if a < x < b]
                greatest = max(greatest, sum(loads))
    load, loose, doubt = even + greatest, 0.0, ""
    for stack in points.values():
        mass = sum([it.mass for it in stack])
        loose += mass
        if mass > 0 and load + mass / _SMALLEST_FOOTPRINT > limit:
            doubt = f'{name}: the area under "{stack[0].name}" is not known. Enter its aft and fore ends.'
    return unless_doubted(FLOOR_LOAD.at_most(load + max(loose, 0.0) / floor["area"], limit, name), doubt)


def _own_centre(weight: "Weight") -> float:
    """Where a space's contents have their centre if they lie level."""
    assert weight.space
    return weight.space.contents(weight.volume or weight.space.capacity).lcg


def _narrowing(y: float, port: float, starboard: float) -> float:
    return max(2 * min(y - port, starboard - y) / (starboard - port), 0.01)


def _floor_margins(result: "Assessment") -> "list[Margin]":
    """The worst of each kind."""
    margins = [margin for _, margin in every_floor(result)]
    kinds = [[it for it in margins if (it.criterion is HOLD_MASS) == by_mass] for by_mass in (True, False)]
    return [worst(kind) for kind in kinds if kind]


def every_floor(result: "Assessment") -> "list[tuple[str, Margin]]":
    """The place's name and a margin, for each limit of each hold and deck."""
    floors = (result.ship.section("strength") or {}).get("floors", ())
    weights = result.loading.weights if result.loading else result.condition.aboard()
    margins = []
    for floor in floors:
        x0, x1, y0, y1, z0, z1 = floor["box"]
        on_it, mass = [], 0.0
        for weight in weights:
            share = 0.0
            if weight.space:
                share = weight.space.index == floor.get("space")
            elif y0 <= weight.tcg <= y1 and z0 <= weight.vcg <= z1 and weight.entry.get("role") != "hook":
                aft, fore = weight.aft, weight.fore
                if x0 <= weight.lcg <= x1 if aft is None or fore is None else aft <= x1 and x0 <= fore:
                    share = share_on(weight, floor, floors)
            if share and weight.mass:
                on_it.append(weight)
                mass += share * weight.mass
        if "mass" in floor:
            margins.append((floor["name"], _hold_mass(floor, mass, result.draft_mid)))
        if "load" in floor:
            margins.append((floor["name"], floor_load(floor, on_it)))
    return margins


def _hold_mass(floor: "dict[str, Any]", mass: float, draft: "float | None") -> "Margin":
    drafts, masses = floor["mass"]
    if draft is None and min(masses) < mass <= max(masses):
        return HOLD_MASS.unknown(floor["name"] + ": the limit depends on the draft, which is not known.")
    limit = max(masses) if draft is None else interpolate(drafts, masses, draft)
    return HOLD_MASS.at_most(mass, limit, floor["name"])
