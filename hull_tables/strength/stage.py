"""The stage that tabulates a ship's strength, for a hull or a booklet."""

import struct
from contextlib import suppress

import numpy as np

from hull_tables.booklet.model import Booklet
from hull_tables.context import BuildContext
from hull_tables.encoding import json_section
from hull_tables.ship_file.booklet import SpaceSource
from hull_tables.strength.bonjean_sheet import BonjeanTable, read_bonjean
from hull_tables.strength.buoyancy import Buoyancy, hull_buoyancy, refined_edges, strip_edges, to_millimetres
from hull_tables.strength.contents import Requirements, tabulate_contents
from hull_tables.strength.lightship import Pieces, read_distribution, standard_shape
from hull_tables.strength.limits import floors, girder_limits, midship_section, readout_points
from onboard.errors import InputError, OutsideTables
from onboard.strength.beam import trapezoid
from onboard.strength.girder import HEADER, MOST_LEVER, MOST_MASS, NO_ENDS
from onboard.strength.judge import KINDS

_STANDARD_SHAPE = (
    "Strength takes the lightship as a standard shape. Give the real distribution in the ship file."
)
_LARGE_ITEM = 0.2  # of the lightship: an item that has no ends is then the hull, not a point load
_WRONG_TABLE = 4  # times the residual that casts doubt on a condition


def tabulate_strength(context: BuildContext) -> None:
    """Without read-out points or a stress to check, the board needs none of this."""
    keys = context.keys
    context.workers.stage("Strength")
    booklet = context.open_booklet()
    points = readout_points(context)
    data = girder_limits(context, points) | {"floors": floors(context)}
    data["stress"] = bool(keys.midship and keys.midship.permissible_stress)
    if keys.midship:
        context.sections["midship"] = json_section(midship_section(keys.midship, context.size))
    if keys.strength.rule_length:
        if not 0.9 < keys.strength.rule_length / keys.lpp < 1.1:
            raise InputError("rule_length is far from lpp. Give it in metres.", place="[strength]")
        context.sections["rule_length"] = json_section(keys.strength.rule_length)
    checked = bool(data["readouts"] or data["stress"])
    if checked or data["floors"]:
        context.sections["strength"] = json_section(data)

    stations = to_millimetres(point.x for point in points)
    known, unknown = _lightship(context, booklet)
    buoyancy = _buoyancy(context, booklet, [*stations, *_bulkheads(context, known)])
    context.notes += booklet.notes
    if buoyancy is None:
        if checked:
            context.notes.append(
                "Shear and bending cannot be found without a Bonjean table. Give one in [strength]."
            )
        return
    known += [standard_shape(buoyancy, keys.summer_draft, *weight) for weight in unknown]
    if unknown and checked:
        has_limits = data["stress"] or any(kind in data for kind in KINDS)
        (context.particulars["warnings"] if has_limits else context.notes).append(_STANDARD_SHAPE)
    if keys.lightship.distribution:
        known = [known[0].fewer(stations)]
    _store(context, "girder" if checked else "pc/girder", buoyancy, Pieces.joined(known), stations.tolist())


def _store(
    context: BuildContext, name: str, buoyancy: Buoyancy, lightship: Pieces, stations: list[float]
) -> None:
    displacement = float(buoyancy.upright(context.keys.summer_draft)[0].sum())
    needs = Requirements(context.size, displacement, buoyancy.edges, thorough=name == "girder")
    lists, bonjean = buoyancy.stored()
    starts, spaces = tabulate_contents(context.shapes, needs, len(bonjean), context.workers)
    for index, space in enumerate(context.keys.spaces):
        if isinstance(space.table, SpaceSource) and space.table.aft is not None:
            starts[index] = 0
    places = [starts.get(index, NO_ENDS) for index in range(len(context.particulars["spaces"]))]
    singles = [
        np.asarray(it, "<f4")
        for it in (*lists, stations, places, lightship.rows.ravel(), *buoyancy.centres())
    ]
    header = struct.pack(HEADER, *map(len, singles))
    context.sections[name] = b"".join([header, *map(bytes, singles), bonjean, spaces])


def _lightship(
    context: BuildContext, booklet: Booklet
) -> tuple[list[Pieces], list[tuple[float, float, float]]]:
    """What is spread as the ship file says; and the mass, LCG and TCG of what takes the standard shape."""
    light = context.keys.lightship
    mass, lcg, tcg, _ = light.total
    if light.distribution:
        if light.aft is not None:
            raise InputError("both aft and fore and a distribution are given. Keep one.", place="[lightship]")
        return [read_distribution(booklet, light.distribution, mass, lcg, tcg)], []
    weights = [(f'item "{it.name}"', it.mass, it.lcg, it.tcg, it.aft, it.fore) for it in light.item]
    known, unknown = [], []
    for name, part, centre, y, aft, fore in weights or [("the weight", mass, lcg, tcg, None, None)]:
        is_large = part > _LARGE_ITEM * mass
        if aft is None and is_large:
            aft, fore = light.aft, light.fore
        if aft is not None and fore is not None:
            _check_ends(context, name, aft, fore, centre)
            known.append(Pieces.spread(aft, fore, part, centre, y))
        elif is_large:
            unknown.append((part, centre, y))
        else:
            known.append(Pieces.spread(centre, centre, part, centre, y))
    return known, unknown


def _check_ends(context: BuildContext, name: str, aft: float, fore: float, centre: float) -> None:
    lpp = context.keys.lpp
    if not aft <= centre <= fore or aft < -lpp / 2 or fore > 1.5 * lpp:
        raise InputError(
            f"{name} is spread from {aft:g} to {fore:g} with its lcg at {centre:g}, which is not possible. "
            "Give all three in metres forward of the aft perpendicular.",
            place="[lightship]",
        )
    start, stop = trapezoid(aft, fore, centre)
    if stop - start < 0.999 * (fore - aft):
        context.notes.append(
            f"Lightship: {name} cannot be spread evenly from {aft:g} to {fore:g} with the lcg at {centre:g}, "
            f"so the distribution is a triangle from {start:.2f} to {stop:.2f}. Check the three figures."
        )


def _bulkheads(context: BuildContext, lightship: list[Pieces]) -> list[float]:
    """Where loads begin and end: the largest spaces' first."""
    spaces = sorted(context.particulars["spaces"], key=lambda entry: -entry["capacity"])
    places = [x for entry in spaces for x in entry["bounds"][:2]]
    places += [x for part in lightship if len(part.rows) == 1 for x in part.rows[0, :2]]
    return list(to_millimetres(places))


def _buoyancy(context: BuildContext, booklet: Booklet, wanted: list[float]) -> Buoyancy | None:
    keys, geometry = context.keys, context.geometry
    if geometry:
        if keys.strength.bonjean:
            raise InputError(
                "a ship with a [hull] takes the Bonjean table from it. Remove bonjean.", place="[strength]"
            )
        hull = geometry.solid
        edges = strip_edges(float(hull.low[0]), float(hull.high[0]), wanted)
        return hull_buoyancy(
            hull, refined_edges(hull, edges, context.size), context.size, keys.max_list, geometry.symmetric
        )
    if not keys.strength.bonjean:
        return None
    table = read_bonjean(booklet, keys.strength.bonjean)
    buoyancy = table.buoyancy(strip_edges(table.aft, table.fore, wanted), keys.depth)
    context.sections |= table.printed()
    _check_bonjean(context, booklet, table, buoyancy)
    return buoyancy


def _check_bonjean(context: BuildContext, booklet: Booklet, table: BonjeanTable, buoyancy: Buoyancy) -> None:
    hull, keys = context.ship().hull, context.keys
    worst, said = 0.0, ""
    if table.drafts[-1] < keys.summer_draft:
        booklet.note(
            "The Bonjean table ends before the summer draft. At a deeper draft, strength is not checked."
        )
    for draft in np.linspace(0.5, 1.0, 6) * min(keys.summer_draft, table.drafts[-1]):
        with suppress(OutsideTables):
            printed = hull.hydrostatics(float(draft))
            strips = Pieces.between(buoyancy.edges, *buoyancy.upright(draft))
            centre = strips.centre if strips.mass else 0.0
            off = max(
                abs(strips.mass / printed.volume - 1) / MOST_MASS,
                abs(centre - printed.lcb) / keys.lpp / MOST_LEVER,
            )
            if off > worst:
                worst = off
                said = (
                    f"at a draft of {draft:.2f} m the Bonjean table gives {strips.mass:.1f} m3 with the LCB at "
                    f"{centre:.2f} m, and the hydrostatics {printed.volume:.1f} m3 at {printed.lcb:.2f} m."
                )
    if worst > _WRONG_TABLE:
        raise table.sheet.error(
            f'{said} Check its units and x_origin, and whether its `cells` are "half-areas" or "volumes".'
        )
    if not buoyancy.upright(keys.summer_draft)[0].any():
        raise table.sheet.error("has no area below the summer draft. Check its drafts and their unit.")
    if said:
        booklet.note(
            f"Suspect: {said} Strength will not be checked there."
            if worst > 1
            else f"Greatest difference: {said}"
        )
