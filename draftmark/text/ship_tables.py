"""The ship's own tables as figures: hydrostatics, cross curves, trim, Bonjean, spaces and limiting KG."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise

from draftmark.files.text import as_csv_text
from draftmark.files.units import round_step
from draftmark.text.figures import METRIC, Units, is_known, number
from draftmark.text.table import Cell, Column, Table
from onboard.booklet.hull import BookletHull
from onboard.booklet.limits import LIMITS
from onboard.condition import SEA_WATER
from onboard.errors import InputError, OutsideTables
from onboard.floating.hull import Hydrostatics
from onboard.floating.loading import Loading
from onboard.floating.stability import Floating
from onboard.limit_curve import LimitCurve
from onboard.margin import UNKNOWN
from onboard.rules.limiting import KgLimit
from onboard.ship import Ship
from onboard.space import Space
from onboard.wording import trim_words

_CSV_DECIMALS = 5


def table_text(table: Table, units: Units = METRIC) -> str:
    return "\n".join([table.title, *table.notes, "", *table.in_units(units).lines()])


def table_csv(table: Table) -> str:
    """Metric, under the columns' keys."""
    lines = [",".join(column.key for column in table.columns)]
    return "\n".join(lines + [",".join(map(_csv_cell, row)) for row in table.rows])


def _csv_cell(cell: Cell) -> str:
    """Small figures, as a boat's or a model's are, keep five significant digits."""
    if isinstance(cell, str):
        return '"' + as_csv_text(cell).replace('"', '""') + '"'
    if not is_known(cell.exact):
        return ""
    small = 1e-5 <= abs(cell.exact) < 0.1
    return number(cell.exact, _CSV_DECIMALS + 3 * small).rstrip("0").rstrip(".")


# A tank's or hold's table.

_SPACE_COLUMNS = (
    Column("Sounding", "m", "sounding"),
    Column("Ullage", "m", "ullage"),
    Column("Fill", "%", "fill", 1),
    Column("Volume", "m3", "volume"),
    Column("LCG", "m", "lcg"),
    Column("TCG", "m", "tcg"),
    Column("VCG", "m", "vcg"),
    Column("Inertia", "m4", "inertia", 2),
)


def space_table(space: Space, close: bool = False) -> Table:
    """At round soundings. `close` gives more of them, for a table that will be interpolated linearly."""
    step = round_step(space.height / (40 if close else 15))
    soundings = [k * step for k in range(math.ceil(space.height / step - 1e-3))] + [space.height]
    rows = []
    for sounding in soundings:
        volume = space.volume_at(sounding)
        it = space.contents(volume)
        fill = 100 * volume / space.capacity
        rows.append([sounding, space.height - sounding, fill, volume, it.lcg, it.tcg, it.vcg, it.inertia])
    return Table.of_figures(
        f"{space.name}: upright, on an even keel; TCG positive to starboard", _SPACE_COLUMNS, rows
    )


# The hull's tables: hydrostatics, cross curves, trim and Bonjean.

_DRAFT, _TRIM = Column("Draft", "m", "draft"), Column("Trim", "m", "trim", 2)
_DISPLACEMENT = Column("Displ.", "t", "displacement", 2)
_HYDROSTATICS = (
    _DRAFT,
    _TRIM,
    Column("Volume", "m3", "volume", 2),
    _DISPLACEMENT,
    Column("LCB", "m", "lcb"),
    Column("KB", "m", "kb"),
    Column("Awp", "m2", "waterplane_area", 2),
    Column("LCF", "m", "lcf"),
    Column("KMt", "m", "kmt"),
    Column("KMl", "m", "kml", 2),
    Column("TPC", "t/cm", "tpc"),
    Column("MCT", "t·m/cm", "mct"),
    Column("Wetted", "m2", "wetted_area", 1),
    *(Column(key.title(), key=key) for key in ("cb", "cp", "cm", "cw")),
)


def service_trims(ship: Ship) -> list[float]:
    """Even keel first, then close steps by the stern and by the head; or a booklet's own trims."""
    if isinstance(ship.hull, BookletHull):
        return sorted(ship.hull.trims, key=lambda trim: (trim != 0, trim))
    step = round_step(ship.depth / 12)
    counts = range(-round(0.3 * ship.depth / step), round(0.5 * ship.depth / step) + 1)
    return [round(count * step, 6) for count in sorted(counts, key=lambda count: (count != 0, count))]


def reference_kg(ship: Ship) -> float:
    """The height of G changes the trim a little. Tables that do not know it assume this one."""
    return round(0.6 * ship.depth, 2)


def _states(ship: Ship, trims: Sequence[float], close: bool) -> Iterator[Hydrostatics]:
    drafts = list(ship.hull.drafts)
    if close and not ship.is_booklet:
        drafts = sorted(drafts + [round((a + b) / 2, 6) for a, b in pairwise(drafts)])
    for trim in trims:
        for draft in drafts:
            with suppress(OutsideTables):
                state = ship.hull.hydrostatics(draft, trim)
                if state.volume > 0 and not state.waterplane_area <= 0:
                    yield state


def _at_trims(trims: Sequence[float]) -> str:
    return trim_words(trims[0]) if len(trims) == 1 else "trim positive by the stern"


def hydrostatics(ship: Ship, trims: Sequence[float] = (0.0,), close: bool = False) -> Table:
    """`close` halves the step of draft, for a table that will be interpolated linearly."""
    rows, keys = [], [column.key for column in _HYDROSTATICS]
    for it in _states(ship, trims, close):
        by_density = {
            "displacement": it.volume * SEA_WATER,
            "tpc": it.tpc(SEA_WATER),
            "mct": it.mct(SEA_WATER),
        }
        rows.append([by_density[key] if key in by_density else getattr(it, key) for key in keys])
    title = f"Hydrostatics in water of {SEA_WATER} t/m3, {_at_trims(trims)}; x from the aft perpendicular"
    return Table.of_figures(title, _HYDROSTATICS, rows)


def _floated(ship: Ship, displacement: float, lcg: float) -> Floating:
    return ship.hull.float_with(
        Loading.of_totals(ship, displacement, (lcg, 0.0, reference_kg(ship)), SEA_WATER)
    )


def floated_as(ship: Ship, state: Hydrostatics) -> Floating:
    """In sea water, with G at `reference_kg` and so placed that the ship keeps this draft and trim."""
    lcg = state.lcb + state.trim / ship.lpp * (reference_kg(ship) - state.kb)
    return _floated(ship, state.volume * SEA_WATER, lcg if math.isfinite(lcg) else state.lcb)


def cross_curves(ship: Ship, trims: Sequence[float] = (0.0,), close: bool = False) -> Table:
    """A hull that is not symmetric has negative angles too, for heels to port."""
    if isinstance(ship.hull, BookletHull) and "cross_curves" not in ship.hull.curves:
        raise InputError("the ship has no cross curves. Add cross_curves to [booklet].", ship.tables.path)
    heels = [heel for heel in ship.hull.heels if close or ship.is_booklet or heel % 5 == 0]
    if not getattr(ship.hull, "symmetric", True):
        heels = [-heel for heel in heels[:0:-1]] + heels
    kg, rows = reference_kg(ship), []
    for state in _states(ship, trims, close):
        displacement = state.volume * SEA_WATER
        with suppress(OutsideTables):
            floating = floated_as(ship, state)
            if not floating.has_curve:
                continue
            gz = floating.sides[0].gz
            known = [heel if gz.heels[0] <= heel <= gz.reach else None for heel in heels]
            kn = [None if heel is None else gz.at(heel) + kg * math.sin(math.radians(heel)) for heel in known]
            rows.append([displacement, state.trim, *kn])
    columns = [_DISPLACEMENT, _TRIM, *(Column(f"{heel:g}°", "m", f"{heel:g}") for heel in heels)]
    return Table.of_figures(
        f"Cross curves, KN, in sea water; free to trim from {_at_trims(trims)}", columns, rows
    )


def trim_table(ship: Ship) -> Table:
    light = ship.lightship
    heaviest = max(1.05 * (ship.summer_displacement or 0.0), 1.5 * light.mass)
    mass_step, lcg_step = round_step((heaviest - light.mass) / 8), round_step(ship.lpp / 100)
    rows = []
    for count in range(math.ceil(0.9 * light.mass / mass_step), math.ceil(heaviest / mass_step) + 1):
        displacement = count * mass_step
        for lcg in (
            k * lcg_step for k in range(int(0.3 * ship.lpp / lcg_step), int(0.7 * ship.lpp / lcg_step))
        ):
            with suppress(OutsideTables):
                upright = _floated(ship, displacement, lcg).upright
                aft, fore = upright.draft_at(0.0), upright.draft_at(ship.lpp)
                if -0.3 * ship.depth <= aft - fore <= 0.5 * ship.depth:
                    rows.append([displacement, lcg, aft, fore, aft - fore])
    columns = [_DISPLACEMENT, Column("LCG", "m", "lcg", 2), Column("Aft", "m", "draft_aft")]
    columns += [Column("Fore", "m", "draft_fore"), _TRIM]
    title = f"Moulded drafts in sea water, with KG {reference_kg(ship):g} m; trim positive by the stern"
    return Table.of_figures(title, columns, rows)


def bonjean(ship: Ship) -> Table:
    lines = ship.section("pc/lines") or ship.section("pc/bonjean/stations")
    if lines is None or not ship.tables.has("pc/bonjean"):
        raise InputError("the booklet has no Bonjean table. Give one under [strength].", ship.tables.path)
    grid = ship.tables.grid("pc/bonjean")
    stations = [Column(f"{it['x']:g}", "m2", f"{it['x']:g}", 2) for it in lines["stations"]]
    rows = [[round(draft, 5), *grid.rows(k)] for k, draft in enumerate(grid.axes[0])]
    return Table.of_figures(
        "Bonjean curves: sectional area against draft, at each x in metres", [_DRAFT, *stations], rows
    )


# The limiting KG and minimum GM against displacement and trim.

_LIMIT_COLUMNS = (
    Column("Trim", "m", "trim", 2),
    Column("Draft", "m", "draft"),
    Column("Displacement", "t", "displacement", 1),
    Column("Limiting KG", "m", "kg"),
    Column("Minimum GM", "m", "gm"),
)
_DAMAGE = Column("Intact KG", "m", "intact_kg"), Column("Damage KG", "m", "damage_kg")
_GOVERNING = Column("Governed by", key="governing")
_MOST_EXCESS = 0.005  # m, by which a straight line between two rows may allow more than the limit
_CLOSEST = 1e-4  # of the displacement, between two rows


def displacements(curve: LimitCurve, rows: int = 12) -> list[float]:
    """Round figures that take in the lightship and the summer mark."""
    light, deep = curve.span()
    step = round_step((deep - light) / rows)
    return [light, *(k * step for k in range(math.floor(light / step + 1.3), math.ceil(deep / step) + 1))]


def _corners(curve: LimitCurve, trim: float) -> list[float]:
    """The displacements at the rows of the approved limit curves, which may turn or step there."""
    hull, found = curve.ship.hull, set()
    families = [hull.curves.get(it.id) for it in LIMITS] if isinstance(hull, BookletHull) else []
    for family in filter(None, families):
        for key in {key for k in range(len(family.trims)) for key in family.grid(k).axes[0]}:
            with suppress(OutsideTables):
                found.add(
                    curve.density * (hull.hydrostatics(key, trim).volume if family.by == "draft" else key)
                )
    return sorted(found)


def _between(
    low: float, high: float, limit_at: Callable[[float], KgLimit], corners: list[float]
) -> list[float]:
    """The rows to put between two others, so that interpolating by hand does not pass what the rules fail."""
    below, above = limit_at(low), limit_at(high)
    kg_low, gm_low, kg_high, gm_high = below.kg, below.gm, above.kg, above.gm
    if kg_low is None or gm_low is None or kg_high is None or gm_high is None:
        return []

    def excess(displacement: float) -> float:
        true, share = limit_at(displacement), (displacement - low) / (high - low)
        if true.kg is None or true.gm is None:
            return math.inf
        kg, gm = kg_low + share * (kg_high - kg_low), gm_low + share * (gm_high - gm_low)
        return max(kg - true.kg, true.gm - gm)

    step, apart = round_step((high - low) / 10), _CLOSEST * high
    quarters = [step * round((low + k * (high - low) / 4) / step) for k in (1, 2, 3)]
    inside = [it for it in quarters + corners if low + apart < it < high - apart]
    worst = max(inside, key=excess, default=None)
    if worst is None or excess(worst) <= _MOST_EXCESS:
        return []
    return [*_between(low, worst, limit_at, corners), worst, *_between(worst, high, limit_at, corners)]


def limits_along(curve: LimitCurve, trim: float, rows: int = 12) -> dict[float, KgLimit]:
    """By displacement: at round figures, and at more wherever the limit dips between them."""
    limit_at, corners = cache(partial(curve.at, trim=trim)), _corners(curve, trim)
    even = displacements(curve, rows)
    more = [it for low, high in pairwise(even) for it in _between(low, high, limit_at, corners)]
    return {it: limit_at(it) for it in sorted(even + more)}


def governing_words(limit: KgLimit) -> str:
    governing = limit.governing
    if governing is None:
        return "outside the tables"
    name = f"Damage: {governing.note}" if governing.id == "damage_kg" else governing.name
    if governing.status == UNKNOWN:
        return f"{name}: not known"
    return name if limit.kg is not None else f"no KG meets: {name}"


def _down(kg: float | None) -> float | None:
    """Rounded toward safety, so that the printed figure passes."""
    return None if kg is None else math.floor(kg * 1000) / 1000


def limiting_kg(ship: Ship, trims: Sequence[float] = (0.0,), close: bool = False) -> Table:
    """By the ship's rule sets, in sea water. `close` gives more rows, for a table that will be interpolated."""
    curve, damaged = LimitCurve(ship), ship.tables.has("damage")
    rows: list[list[float | str | None]] = []
    for trim in trims:
        for displacement, limit in limits_along(curve, trim, 30 if close else 12).items():
            with suppress(OutsideTables):
                draft = ship.hull.displacing(displacement / curve.density, trim).draft
                both = [_down(limit.intact_kg), _down(limit.damage_kg)] if damaged else []
                gm = None if limit.gm is None else math.ceil(limit.gm * 1000) / 1000
                rows.append([trim, draft, displacement, _down(limit.kg), gm, *both, governing_words(limit)])
    title = "Limiting KG and minimum GM, with free surface: upright in sea water; trim positive by the stern"
    notes = ["Not for grain, a lift, or deck cargo that adds windage"]
    if damaged:
        notes.append(
            "Damage KG is valid for any contents of the damaged tanks. The limit of one condition may be higher"
        )
    columns = [*_LIMIT_COLUMNS, *(_DAMAGE if damaged else ()), _GOVERNING]
    return replace(Table.of_figures(title, columns, rows), notes=notes)
