"""The stage that makes a ship's tables from its booklet."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hull_tables.arrays import Floats, single
from hull_tables.booklet.cross_curves import CROSS_KIND, CrossCurves, heels_for, read_cross_curves
from hull_tables.booklet.curves import CURVE_KINDS, Curve, check_angle_order, kind_of, read_curve
from hull_tables.booklet.hydrostatics import read_hydrostatics, stored_rows
from hull_tables.booklet.model import Booklet, Page
from hull_tables.booklet.pages import read_pages
from hull_tables.booklet.spaces import TabledSpace, read_space
from hull_tables.context import BuildContext, Geometry
from hull_tables.encoding import grid_section, json_section
from hull_tables.geometry.solid import Solid
from hull_tables.hull_geometry import WATERTIGHT, both_deck_edges, cut_spaces
from hull_tables.service import Service
from hull_tables.shapes import Hull
from hull_tables.shapes.triangles import box_triangles
from hull_tables.ship_file.ship import TankKeys
from hull_tables.tabulate.cross import Axes, grow
from hull_tables.tabulate.spaces import SpaceTables
from onboard.booklet.hull import SMALL_ANGLE
from onboard.condition import SEA_WATER
from onboard.errors import InputError, OutsideTables

# Of Lpp: how far beyond its trims a table is used. One for a single trim is meant for every trim in service.
_REACH_OF_ONE_TRIM = 0.03
_REACH_OF_SEVERAL = 0.02

_SHARES = single([0, 0.01, 0.025, 0.05, *np.linspace(0.1, 0.9, 13), 0.95, 0.975, 0.99, 1])

_MOST_DOUBTS = 60  # the board reads them all


@dataclass
class _Tables:
    hydrostatics: list[Page] = field(default_factory=list)
    cross_curves: CrossCurves | None = None
    curves: dict[Curve, list[Page]] = field(default_factory=dict)
    spaces: dict[int, tuple[dict[str, Any], dict[str, bytes]]] = field(default_factory=dict)


@np.errstate(all="ignore")  # a blank cell is nan, and so is whatever follows from it
def tabulate_booklet_ship(context: BuildContext) -> None:
    keys = context.keys
    assert keys.booklet
    context.workers.stage("Reading the booklet")
    booklet = context.open_booklet()
    tables = _read(context, booklet)
    hydrostatics = tables.hydrostatics
    hull = _hull_sections(context, booklet, tables)
    half, particulars = keys.breadth / 2, context.particulars
    deck = both_deck_edges(keys.deck_edge or [(0.0, half, keys.depth), (keys.lpp, half, keys.depth)])
    particulars |= {"source": "booklet", "spaces": [], "summer_displacement": None}
    particulars["deck_edge"] = [side.round(4).tolist() for side in deck]
    if not (particulars["openings"] or keys.booklet.flooding_angle):
        particulars["warnings"].append(WATERTIGHT)
    elif not keys.booklet.flooding_angle:
        booklet.note(
            "The flooding angle is found from the openings and the cross curves, at the upright trim."
        )

    context.workers.stage("Tanks and holds")
    entries = _shaped_spaces(context, hull["heels"], float(hydrostatics[0]["volume"][-1]))
    for index, (entry, sections) in tables.spaces.items():
        entries[index] = entry
        context.sections |= sections
    particulars["warnings"] += booklet.warnings
    particulars["spaces"] = [entries[index] for index in sorted(entries)]

    context.sections["booklet"] = json_section(hull | {"doubted": bool(booklet.suspects)})
    _report(context, booklet)
    with suppress(OutsideTables):
        summer = context.ship().hull.hydrostatics(keys.summer_draft)
        particulars["summer_displacement"] = round(summer.volume * SEA_WATER, 4)


def _read(context: BuildContext, booklet: Booklet) -> _Tables:
    """Every table is read, whatever is wrong with the others. Without hydrostatics, as far as it can be."""
    keys, faults, tables = booklet.keys, booklet.usage.faults, _Tables()
    with faults.caught():
        tables.hydrostatics = read_hydrostatics(booklet)
        _check_lightship(context, tables.hydrostatics)
        _check_summer_draft(booklet, tables.hydrostatics)
    with faults.caught():
        if keys.cross_curves and tables.hydrostatics:
            tables.cross_curves = read_cross_curves(booklet, keys.cross_curves, tables.hydrostatics)
        elif keys.cross_curves:
            read_pages(booklet, keys.cross_curves, CROSS_KIND)
    for curve in CURVE_KINDS:
        with faults.caught():
            if (sources := getattr(keys, curve.key)) and tables.hydrostatics:
                tables.curves[curve] = read_curve(booklet, sources, curve, tables.hydrostatics)
            elif sources:
                read_pages(booklet, sources, kind_of(curve))
    check_angle_order(booklet, tables.curves)
    for index, space in enumerate(context.keys.spaces):
        if space.table is not None:
            tank = space if isinstance(space, TankKeys) else None
            pipe = tank.sounding_at[0] if tank and tank.sounding_at else None
            kind = tank.kind if tank else ""
            tabled = TabledSpace(space.name, space.table, tank is not None, space.density, kind, pipe)
            with faults.caught():
                tables.spaces[index] = read_space(booklet, tabled, index)
    faults.stop_if_any()
    return tables


def _check_lightship(context: BuildContext, hydrostatics: list[Page]) -> None:
    mass = context.keys.lightship.total[0]
    most = max(page["volume"][-1] for page in hydrostatics) * SEA_WATER
    if mass > most:
        raise InputError(
            f"{mass:g} t is more than the hydrostatics' last row, {most:.0f} t. Give the weight in tonnes.",
            place="[lightship]",
        )


def _check_summer_draft(booklet: Booklet, hydrostatics: list[Page]) -> None:
    """A booklet's hydrostatics go past the load line. If they do not, no condition in them is overloaded."""
    summer, deepest = booklet.size.draft or 0.0, max(page["draft"][-1] for page in hydrostatics)
    found = f"is {summer:g} m, but the hydrostatics end at a draft of {deepest:g} m."
    if summer > 1.01 * deepest:
        booklet.warnings.append(f"summer_draft {found} Check it against the load line certificate.")


def _shaped_spaces(
    context: BuildContext, heels: list[float], deepest_volume: float
) -> dict[int, dict[str, Any]]:
    """Adds the sections of the spaces that have a shape, not a table, and returns their entries by index."""
    keys = context.keys
    places = [index for index, space in enumerate(keys.spaces) if space.table is None]
    if not places:
        return {}
    half = keys.breadth / 2
    envelope = Hull(
        box_triangles([-keys.lpp, 2 * keys.lpp, -half, half, -keys.depth, keys.lpp + 5 * keys.depth])
    )
    shapes = cut_spaces(context, [keys.spaces[index] for index in places], envelope)
    context.shapes = dict(zip(places, shapes, strict=True))
    context.notes.append(
        "A booklet ship has no hull to cut the tanks. Each shape is used whole, within the breadth."
    )
    mass, lcg, *_ = keys.lightship.total
    service = Service(
        keys.lpp, keys.breadth, keys.depth, mass / SEA_WATER, lcg, deepest_volume, np.empty((0, 3))
    )
    tables = SpaceTables(
        Geometry(envelope, Solid(envelope.triangles), shapes, service, True), context.workers
    )
    slopes = service.slopes(0.06, 1.6)
    for shift in tables.shifts:
        shift.shares = _SHARES
    grow(context.workers, [(it, Axes(it.volumes(_SHARES), slopes, np.array(heels))) for it in tables.shifts])
    sections, entries = tables.sections()
    context.sections |= tables.surface_sections(context.workers, 1.0)
    for name, section in sections.items():
        context.sections[re.sub(r"(?<=^space/)\d+", lambda found: str(places[int(found[0])]), name)] = section
    return dict(zip(places, entries, strict=True))


def _family(
    context: BuildContext, name: str, pages: list[Page], rows: list[Floats], by: str
) -> dict[str, Any]:
    for k, (page, values) in enumerate(zip(pages, rows, strict=True)):
        axis = single(page[by])
        if (np.diff(axis) <= 0).any():
            raise page.error(
                f"its {by} does not rise from row to row. Check it.", int(np.argmin(np.diff(axis))) + 1
            )
        context.sections[f"booklet/{name}/{k}"] = grid_section([axis], values, smooth=False)
    return {"trims": [page.trim for page in pages], "by": by}


def _entered_by(pages: list[Page]) -> str:
    return "draft" if pages[0].key == "draft" else "volume"


def _reach(booklet: Booklet, pages: list[Page]) -> float:
    if booklet.keys.trim_beyond is not None:
        return booklet.keys.trim_beyond
    return round(booklet.size.lpp * (_REACH_OF_ONE_TRIM if len(pages) == 1 else _REACH_OF_SEVERAL), 2)


def _hull_sections(context: BuildContext, booklet: Booklet, tables: _Tables) -> dict[str, Any]:
    """Adds the grids, and returns what `BookletHull` needs to know of them."""
    hydrostatics = tables.hydrostatics
    rows = stored_rows(hydrostatics)
    _family(context, "hydrostatics/draft", hydrostatics, rows, "draft")
    upright = _family(context, "hydrostatics", hydrostatics, rows, "volume")
    upright |= {"reach": _reach(booklet, hydrostatics), "prints_mct": hydrostatics[0].has("mct")}
    booklet.note(
        f"A trim up to {upright['reach']:g} m beyond the tabulated ones is extrapolated with LCF and MCT."
    )
    level = min(hydrostatics, key=lambda page: abs(page.trim))
    hull: dict[str, Any] = {
        "hydrostatics": upright,
        "drafts": level["draft"].round(6).tolist()[:: 1 + len(level.rows) // 200],
        "heels": heels_for([SMALL_ANGLE]),
        "printed_heels": [SMALL_ANGLE],
        "symmetric": True,
        "cross_reach": 0.0,
        "curves": {},
    }
    if cross := tables.cross_curves:
        hull["curves"]["cross_curves"] = _family(
            context, "cross_curves", cross.pages, cross.rows, _entered_by(cross.pages)
        )
        hull |= {"heels": cross.heels, "printed_heels": cross.printed_heels, "symmetric": cross.symmetric}
        hull["cross_reach"] = _reach(booklet, cross.pages)
    else:
        context.particulars["warnings"].append(
            "The booklet has no cross curves, so GZ is not known. Add cross_curves to [booklet]."
        )
    for curve, pages in tables.curves.items():
        rows = [page[curve.value][:, None] for page in pages]
        hull["curves"][curve.stored] = _family(context, curve.stored, pages, rows, _entered_by(pages))
        if curve.is_limit and booklet.keys.limit_trims:
            hull["curves"][curve.stored]["valid_trims"] = booklet.keys.limit_trims
    return hull


def _report(context: BuildContext, booklet: Booklet) -> None:
    suspects = booklet.suspects
    context.notes += booklet.notes + [f"Suspect: {suspect}" for suspect in suspects]
    if not suspects:
        context.notes.append("The tables agree with each other: no cell is suspect.")
        return
    context.notes.append(
        "Check each suspect cell in the approved booklet, and correct the sheet. If the booklet has the same figure, "
        f"list its place in [booklet], as in confirmed = ['{suspects[0].place}']."
    )
    if sum(suspect.serious for suspect in suspects) > _MOST_DOUBTS:
        raise InputError(
            f"over {_MOST_DOUBTS} cells have large errors. Correct them. The first is {suspects[0]}"
        )
    kept = sorted(suspects, key=lambda suspect: not suspect.serious)[:_MOST_DOUBTS]
    context.sections["booklet/doubts"] = json_section(
        [[str(it), bool(it.serious), it.by, *it.span, *it.trims] for it in kept]
    )
