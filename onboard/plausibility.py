"""Rows that cannot be true as they stand. They are kept, and forbid a pass until corrected or confirmed.

Every way of entering a weight ends in `assess`, so the check is made here and nowhere else.
"""

from onboard.margin import Criterion
from onboard.wording import name_key, offset_words, one_slip_apart, plain_words, side_name, tokens

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.condition import Condition
    from onboard.floating.loading import Loading
    from onboard.margin import Margin
    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.weight import Weight

INPUT = Criterion("input", "Entered weights", "Check of the input", "")
_CONFIRM = " If the row is right, confirm it."
_MOST_NAMED = 20
_FITTINGS = 0.02  # of the length or breadth: how far outside the hull a centre may lie
_UNKNOWN_ENDS = 0.06  # of Lpp: a booklet does not say how far the bow and stern overhang
_OVERHANG = 0.15  # of Lpp: how far a long cargo may reach beyond the ship
_HIGHEST = 3.0  # breadths above the deck
_ENOUGH_FSM = 0.5  # of the table's: booklets differ in trim, fill and density, but not by more
_SEA_WATER = 1.025  # t/m3
_NOTICED = 0.005  # m of GM, on the lightship


def judge(condition: "Condition", loading: "Loading | None", warnings: "list[str]") -> "list[Margin]":
    """The margin `input`, if a row is in doubt. `loading` holds the weights with their levels corrected."""
    doubted, weights = [], loading.weights if loading else []
    if loading and loading.displacement < condition.ship.lightship.mass * 0.9999:
        warnings.append("The ship is lighter than the lightship: more is discharged than was aboard.")
    for weight, doubt in doubts(condition) + [(it, it.level_doubt) for it in weights if it.level_doubt]:
        if "confirmed" in weight.entry:
            doubt = "Confirmed by the user: " + doubt
        else:
            doubted.append((weight.name, doubt))
        if len(warnings) < _MOST_NAMED:
            warnings.append(doubt)
    if not doubted:
        return []
    others = ", ".join([f'"{name}"' for name, _ in doubted[1:_MOST_NAMED]])
    return [INPUT.unknown(doubted[0][1] + _CONFIRM + (f" Also in doubt: {others}." if others else ""))]


def doubts(condition: "Condition") -> "list[tuple[Weight, str]]":
    """Each row that is in doubt, confirmed or not, with what is wrong and what to check."""
    ship, found, taken_off = condition.ship, [], False
    for weight in condition.weights:
        if weight.entry:
            taken_off = taken_off or weight.mass < 0
            if doubt_of(ship, weight):
                found.append((weight, weight.doubt or ""))
    return found + _never_aboard(condition) if taken_off else found


def doubt_of(ship: "Ship", weight: "Weight") -> str:
    """What the row shows by itself; empty if nothing. It is worked out once."""
    if weight.doubt is None:
        if weight.space:
            fault = _in_space(ship, weight.space, weight) if weight.mass else ""
        else:
            fault = _loose(ship, weight) if weight.mass else ""
        weight.doubt = fault and _named(weight) + fault
    return weight.doubt


def _named(weight: "Weight") -> str:
    return f'"{weight.name}" ' + (f"(step {weight.step}) " if weight.step else "")


def _loose(ship: "Ship", weight: "Weight") -> str:
    return _outside_ship(ship, weight) or _as_tank(ship, weight) or _against_its_name(ship, weight)


def _outside_ship(ship: "Ship", weight: "Weight") -> str:
    """A load on the hook hangs from the jib head, which may be far outside."""
    hooked, lpp = weight.entry.get("role") == "hook", ship.lpp
    if weight.vcg <= 0:
        return f"has vcg {weight.vcg:g} m, at or below the keel. Give its height above the baseline."
    if hooked and weight.vcg < ship.depth:
        return (
            f"hangs from the hook at vcg {weight.vcg:g} m, below the deck. Give the height of the jib head."
        )
    if weight.vcg > ship.depth + _HIGHEST * ship.breadth + hooked * lpp:
        return f"has vcg {weight.vcg:g} m, far above the ship. Give it in metres."
    aft, fore = (weight.lcg, weight.lcg) if weight.aft is None else (weight.aft, weight.fore or 0.0)
    if aft >= 0 and fore <= lpp and abs(weight.tcg) <= ship.breadth / 2:
        return ""
    deck = ship.deck_edge[0] + ship.deck_edge[1]
    xs, ys = (
        [0.0, lpp] + [it[0] for it in deck],
        [-ship.breadth / 2, ship.breadth / 2] + [it[1] for it in deck],
    )
    along = lpp * (1.0 if hooked else _UNKNOWN_ENDS if ship.is_booklet else _FITTINGS)
    across = lpp if hooked else _FITTINGS * ship.breadth
    if not min(xs) - along <= weight.lcg <= max(xs) + along:
        return (
            f"has lcg {weight.lcg:g} m, outside the ship. Give it in metres forward of the aft perpendicular."
        )
    if not min(ys) - across <= weight.tcg <= max(ys) + across:
        return f"is {offset_words(weight.tcg)}, outside the ship. Check its tcg."
    along += _OVERHANG * lpp
    if aft < min(xs) - along or fore > max(xs) + along:
        return f"is spread from {aft:g} to {fore:g} m, far outside the ship. Check aft and fore."
    return ""


def _against_its_name(ship: "Ship", weight: "Weight") -> str:
    """A name may give a count, a weight or a side that the figures do not have."""
    words, mass = tokens(weight.name), weight.mass
    counts, weights = [], []
    for k, word in enumerate(words):
        if "0" <= word[0] <= "9":
            figure, beside = float(word), words[max(k - 1, 0) : k + 2]
            after, times = "".join(words[k + 1 : k + 2]), any(it in ("x", "×", "*", "@") for it in beside)
            if after in ("t", "mt", "tonnes", "tons") or (times and figure == mass):
                weights.append(figure)
            elif figure > 1 and word.isdigit() and (times or (k == 0 and ("each" in words or "@" in words))):
                counts.append(word)
    figures = weights + [float(it) for it in counts]
    multiplied = any(abs(float(count) * it - mass) < 0.01 * mass for count in counts for it in figures)
    if counts and mass in weights and not multiplied:
        return f"weighs {mass:g} t, as one of the {counts[0]} does. Give the weight of them all."
    if (
        weights
        and mass == int(mass)
        and 0 < mass <= 12
        and mass < max(weights) / 5
        and ("x" in words or mass == 1)
    ):
        return f"weighs {mass:g} t, but its name says {max(weights):g} t. Give its weight, not a count."
    port = "portside" in words or " port side " in f" {' '.join(words)} "
    side = ("starboard" in words or "stbd" in words) - port
    if side and mass > 0.005 * ship.lightship.mass and (side * weight.tcg < 0 or "tcg" not in weight.entry):
        return f"is named for the {side_name(side)} side, but is {offset_words(weight.tcg)}. Check its tcg."
    return ""


def _as_tank(ship: "Ship", weight: "Weight") -> str:
    """A tank's contents under another name would count as a solid, with no free surface."""
    if weight.mass < 0:
        return ""
    words, centre = plain_words(weight.name), (weight.lcg, weight.tcg, weight.vcg)
    inside = None
    for tank in ship.spaces:
        if tank.is_tank:
            if _has_similar_name(tank, weight, words) and not _has_own_fsm(tank, weight):
                return f'is not a tank of this ship, so it has no free surface. Did you mean "{tank.name}"?'
            if inside is None and tank.surrounds(centre) and not _has_own_fsm(tank, weight):
                inside = tank
    if inside is None or any(not it.is_tank and it.surrounds(centre) for it in ship.spaces):
        return ""
    return (
        f'has its centre inside the tank "{inside.name}". Use that name for its liquid, or check the centre.'
    )


def _has_similar_name(tank: "Space", weight: "Weight", words: "tuple[str, str]") -> bool:
    """One slip makes many short names of each other, so those count only at the tank itself."""
    own = tank.words
    if words[1] and words[1] == own[1]:
        return True
    if not (words[0] and (words[0] == own[0] or one_slip_apart(words[0], own[0]))):
        return False
    aft, fore, _, _, _, top = tank.bounds
    at_tank = aft <= weight.lcg <= fore and weight.vcg <= top
    return at_tank or words[0] == own[0] or min(len(words[0]), len(own[0])) >= 5


def _has_own_fsm(tank: "Space", weight: "Weight") -> bool:
    density = tank.density or 1.0
    return bool(weight.fsm) and (weight.fsm or 0.0) >= (
        _ENOUGH_FSM * density * tank.surface_inertia(min(weight.mass / density, tank.capacity), 0.0)
    )


def _in_space(ship: "Ship", space: "Space", weight: "Weight") -> str:
    entry = weight.entry
    fill = entry.get("fill", 0.0)
    if 0 < fill <= 1 and not ("mass" in entry or "sounding" in entry or "ullage" in entry):
        return f"has a fill of {fill:g} %. If you mean {100 * fill:g} %, write {100 * fill:g}."
    fault = _outside_space(space, weight)
    sea_water = abs((weight.density or 0.0) - _SEA_WATER) < 5e-4
    if sea_water and not (space.is_tank or "fsm" in entry or "role" in entry) and (weight.fill or 0.0) < 98:
        return "has sea water's density, but no free surface. For water, write max as fsm. For cargo, give a role."
    if fault or not (space.is_tank and weight.density and weight.volume):
        return fault
    ratio, most = weight.density / (space.density or weight.density), 3.0 if space.kind == "cargo" else 1.6
    if not 1 / most <= ratio <= most:
        return (
            f"has a density of {weight.density:g} t/m3, in a tank for {space.density:g}. Check the density."
        )
    if weight.fsm is not None and entry["fsm"] != "max":
        real = weight.density * space.surface_inertia(weight.volume, 0.0)
        noticed = not weight.fsm or real - weight.fsm > _NOTICED * ship.lightship.mass
        if weight.fsm < _ENOUGH_FSM * real and noticed:
            return f"is slack, with fsm {weight.fsm:g} t·m where its table gives {real:.4g}. Leave fsm empty."
    return ""


def _outside_space(space: "Space", weight: "Weight") -> str:
    """A booklet gives no shape, so the ends of its spaces are estimates."""
    entry = weight.entry
    for axis, key in enumerate(("lcg", "tcg", "vcg")):
        if key in entry:
            low, high = space.bounds[2 * axis], space.bounds[2 * axis + 1]
            room = 0.05 + (high - low) * (0.02 if space.has_shape or axis == 2 else 0.5)
            if not low - room <= entry[key] <= high + room:
                return (
                    f"has {key} {entry[key]:g} m, outside the space ({low:.2f} to {high:.2f} m). "
                    f"Correct {key}, or leave it empty."
                )
    if "vcg" in entry and weight.volume and (space.is_tank or "density" in entry):
        level = space.contents(weight.volume).vcg
        if weight.vcg < level - 0.05 - 0.1 * space.height:
            return f"has vcg {weight.vcg:g} m. With a level surface its vcg is {level:.2f} m. Check the vcg."
    return ""


def _never_aboard(condition: "Condition") -> "list[tuple[Weight, str]]":
    """A weight is taken off what has its name, or else off what stands at its place."""
    ship, found = condition.ship, []
    left: list[tuple[Weight, list[float]]] = []  # each row, with the tonnes and moments that remain of it
    for row in sorted(condition.weights, key=lambda it: (it.step or 0, it.mass < 0)):
        sums = [row.mass * arm for arm in (1.0, row.lcg, row.tcg, row.vcg)]
        if row.mass >= 0 or not row.entry:
            if row.space:
                left = [it for it in left if it[0].space is not row.space]
            left.append((row, sums))
            continue
        key = name_key(row.name)
        aboard = [it for it in left if it[1][0] > 0]
        named = [it[1] for it in aboard if name_key(it[0].name) == key]
        fault = _take_off(ship, row, sums, named)
        # A row of its name that stands elsewhere, in the same step, is where it is shifted to.
        own = [it[0] for it in left if it[0].mass > 0 and name_key(it[0].name) == key]
        if fault and all(it.step == row.step and not _is_near(ship, row, it) for it in own):
            placed = [it[1] for it in aboard if _is_at(ship, row, it[0], bool(row.step or own))]
            other = _take_off(ship, row, sums, placed)
            fault = other and (fault if named else other)
        if fault and not row.doubt:
            found.append((row, _named(row) + fault))
    return found


def _is_at(ship: "Ship", row: "Weight", source: "Weight", by_place: bool) -> bool:
    """Outside a step or a shift, the place alone is not enough: a minus sign may be a slip."""
    if source.space is None and name_key(source.name) in name_key(row.name):
        return True
    return by_place and _is_near(ship, row, source)


def _is_near(ship: "Ship", row: "Weight", source: "Weight") -> bool:
    if source.space:
        return not source.space.is_tank and source.space.surrounds((row.lcg, row.tcg, row.vcg))
    reach = 0.02 * ship.lpp if source.aft is None else ((source.fore or 0.0) - source.aft) / 2
    return (
        abs(row.lcg - source.lcg) <= reach
        and abs(row.tcg - source.tcg) <= 0.1 * ship.breadth
        and abs(row.vcg - source.vcg) <= 0.25 * ship.depth
    )


def _take_off(ship: "Ship", row: "Weight", sums: "list[float]", sources: "list[list[float]]") -> str:
    """What remains must have a centre that can be: with nothing left, no moment is left either."""
    if not sources:
        return f"takes off {-row.mass:g} t that is not aboard. Use the name of the row that loaded it."
    for part in sources:
        if abs(part[0] + row.mass) < 1e-3 * part[0] and all(
            abs(part[k] + sums[k]) < 0.05 * part[0] for k in (1, 2, 3)
        ):
            part[:] = [0.0] * 4
            return ""
    aboard = [sum([part[k] for part in sources]) for k in range(4)]
    rest = aboard[0] + row.mass
    if rest < -1e-3 * aboard[0]:
        return f"takes off {-row.mass:g} t, but only {aboard[0]:g} t is aboard. Check both rows."
    rest = max(rest, 0.0)
    for k, reach in ((1, ship.lpp / 2), (2, ship.breadth / 2), (3, ship.depth / 4)):
        moved = abs(sums[k] - row.mass * aboard[k] / aboard[0])
        places = [part[k] / part[0] for part in sources]
        among = rest and min(places) - 0.05 <= sums[k] / row.mass <= max(places) + 0.05
        if moved > rest * reach - 0.05 * row.mass and not among:
            key = ("lcg", "tcg", "vcg")[k - 1]
            taken, loaded = sums[k] / row.mass, aboard[k] / aboard[0]
            return f"is taken off at {key} {taken:g} m, but is aboard at {loaded:.2f} m. Check both rows."
    for part in sources:
        share = part[0] / aboard[0]
        part[:] = [part[k] + share * sums[k] for k in range(4)]
    return ""
