"""What a flooded ship must meet. docs/damage.md gives each set's source."""

from onboard.margin import Criterion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.damage.flooding import Flooded
    from onboard.floating.hull import Waterline
    from onboard.floating.stability import Curve, Side
    from onboard.margin import Margin

OPENINGS = Criterion("damage_openings", "Openings above water, damaged", "", "m")
DECK = Criterion("damage_deck", "Bulkhead deck above water, damaged", "", "m")
HEEL = Criterion("damage_heel", "Heel, damaged", "", "°")
GM = Criterion("damage_gm", "GM, damaged", "", "m")
RANGE = Criterion("damage_range", "Range of stability, damaged", "", "°")
GZ = Criterion("damage_gz", "Greatest GZ, damaged", "", "m")
AREA = Criterion("damage_area", "Area under GZ, damaged", "", "m·rad")


class Limits:
    """For one stage of flooding; a limit of None is not asked for.

    GZ and the area count from the equilibrium until an unprotected opening is immersed or GZ is lost, and at most
    for `span` degrees or up to the heel `end`. `dry_heel` stands for `heel` while the deck edge is dry.
    """

    openings: "float | None" = 0.0
    deck: "float | None" = None
    heel: "float | None" = None
    dry_heel: "float | None" = None
    gm: "float | None" = None
    range: "float | None" = None
    gz: "float | None" = None
    area: "float | None" = None
    span = end = 360.0
    crowded = False  # whether the passengers stand at the side

    def __init__(self, rule: str, **limits: "float | None") -> None:
        for name, limit in limits.items():
            setattr(self, name, limit)
        self.criteria = {
            name: Criterion(it.id, it.name, rule, it.unit)
            for name, it in _NAMED
            if getattr(self, name) is not None
        }
        self.enough = max(self.range or 0.0, self.span % 360), self.end % 360


_NAMED = (
    ("openings", OPENINGS),
    ("deck", DECK),
    ("heel", HEEL),
    ("gm", GM),
    ("range", RANGE),
    ("gz", GZ),
    ("area", AREA),
)
_SEA = {"range": 20.0, "span": 20.0, "gz": 0.1, "area": 0.0175}
_INLAND = {"openings": 0.1, "gz": 0.05, "area": 0.0065}
_MARPOL = Limits("MARPOL I 28.3", heel=25.0, dry_heel=30.0, **_SEA)
_UNSECURED = "ES-TRIN 28.03, containers not secured; its 5° and 0.03 m are unconfirmed"

# The final stage's limits, and the intermediate stages'.
CRITERIA = {
    "marpol": (_MARPOL, _MARPOL),
    "load-line": (
        Limits("Load Line 27(13)", heel=15.0, dry_heel=17.0, gm=0.0, **_SEA),
        Limits("Load Line 27(13)", heel=15.0, dry_heel=17.0, **_SEA),
    ),
    "adn": (
        Limits("ADN 9.3.x.15", heel=12.0, end=27.0, **_INLAND),
        Limits("ADN 9.3.1.15", gz=0.03, range=5.0, end=27.0),
    ),
    "es-trin": (
        Limits("ES-TRIN 28.03", heel=12.0, end=27.0, **_INLAND),
        Limits("ES-TRIN 28.03", heel=15.0, gz=0.02, end=27.0),
    ),
    "es-trin-unsecured": (
        Limits(_UNSECURED, heel=5.0, end=10.0, **_INLAND),
        Limits(_UNSECURED, heel=5.0, gz=0.03, end=10.0),
    ),
    "inland-passenger": (
        Limits(
            "ES-TRIN 19.03", openings=0.1, deck=0.0, heel=10.0, gz=0.02, area=0.0025, end=25.0, crowded=True
        ),
        Limits("ES-TRIN 19.03", heel=15.0, gz=0.02, end=25.0),
    ),
}


def _equilibrium(side: "Side", lever: float) -> "tuple[Curve, float | None]":
    """The curve under a constant heeling lever, and the equilibrium on it, if there is one."""
    curve, rest = side.gz, side.equilibrium
    if lever and rest is not None:
        curve = curve.less([lever] * len(curve.heels))
        rest = curve.crossing(rest)
    return curve, rest


class Residual:
    """The residual stability toward one side, beyond the equilibrium `rest` on a curve."""

    def __init__(self, side: "Side", limits: Limits, curve: "Curve", rest: float) -> None:
        self.side = side
        lost = curve.crossing(min(rest + 0.01, curve.reach), rising=False)
        flooding = side.flooding.angle
        if flooding == 0:
            flooding = rest
        self.stops = lost is not None or flooding is not None
        last = max(
            min(curve.reach if lost is None else lost, curve.reach if flooding is None else flooding), rest
        )
        self.range = last - rest
        self.end = end = max(min(last, rest + limits.span, limits.end), rest)
        self.gz = max(curve.peak(rest, end)[1], 0.0)
        self.area = curve.area(rest, end) if limits.area else 0.0


def judge(state: "Flooded", limits: Limits) -> "list[Margin]":
    """Each criterion on its worse side."""
    floating, criteria, label = state.floating, limits.criteria, state.label
    if floating is None or floating.waterline is None:
        why = f"{label}: {state.failure}"
        return [it.broken(why) if state.lost else it.unknown(why) for it in criteria.values()]
    lever = 0.0
    if limits.crowded:
        moment = state.case.subdivision.crowding()
        if moment is None:
            return [it.unknown("Add persons to [passengers] in the ship file.") for it in criteria.values()]
        lever = moment / floating.loading.displacement
    starboard, port = floating.sides
    (curve_s, rest_s), (curve_p, rest_p) = _equilibrium(starboard, lever), _equilibrium(port, lever)
    if rest_s is None or rest_p is None:
        why = f"{label}: the ship capsizes" + (" when the passengers crowd to one side." if lever else ".")
        return [it.broken(why) for it in criteria.values()]
    waterlines = [floating.waterline]
    if lever or floating.loll is not None:
        waterlines = [starboard.waterline(rest_s), port.waterline(rest_p)]
    margins = _at_rest(state, limits, waterlines)
    if limits.range is None and limits.gz is None and limits.area is None:
        return margins
    sides = [Residual(starboard, limits, curve_s, rest_s), Residual(port, limits, curve_p, rest_p)]
    return margins + _beyond_rest(state, limits, sides)


def _at_rest(state: "Flooded", limits: Limits, waterlines: "list[Waterline]") -> "list[Margin]":
    case, criteria, label = state.case, limits.criteria, state.label
    ship, deck = case.subdivision.ship, case.subdivision.deck
    freeboard = ship.depth - ship.summer_draft
    margins = []
    if limits.openings is not None and case.points:
        heights = [height for it in waterlines for height in it.heights(case.points)]
        least = min(heights)
        opening = case.openings[heights.index(least) % len(case.points)]
        margins.append(
            criteria["openings"].at_least(least, limits.openings, f"{label}; {opening.name}", freeboard)
        )
    if limits.deck is not None:
        least = min([min(it.heights(deck)) for it in waterlines])
        margins.append(criteria["deck"].at_least(least, limits.deck, label, freeboard))
    if limits.heel is not None:
        found = []
        for it in waterlines:
            dry = limits.dry_heel and abs(it.heel) > limits.heel and min(it.heights(deck)) >= 0
            limit = limits.dry_heel if dry and limits.dry_heel else limits.heel
            found.append((limit - abs(it.heel), limit, abs(it.heel)))
        _, limit, heel = min(found)
        margins.append(criteria["heel"].at_most(heel, limit, label))
    if limits.gm is not None:
        assert state.floating and state.gm_at_rest is not None
        gm = min(state.floating.gm, state.gm_at_rest)
        margins.append(criteria["gm"].at_least(gm, limits.gm, label, 0.015 * ship.breadth))
    return margins


def _beyond_rest(state: "Flooded", limits: Limits, sides: "list[Residual]") -> "list[Margin]":
    starboard, port = sides
    margins = []
    for name in ("range", "gz", "area"):
        limit = getattr(limits, name)
        if limit is not None:
            worse = port if getattr(port, name) < getattr(starboard, name) else starboard
            value = getattr(worse, name)
            # A stage's curve is followed only as far as the rule looks, so a range that outlasts it has no figure.
            if name != "range" or state.whole_curve or worse.stops or value < limit:
                margins.append(
                    limits.criteria[name].at_least(value, limit, f"{state.label}; to {worse.side.name}")
                )
    return margins
