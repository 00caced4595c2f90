"""The stage that tabulates a ship from its shape, and refines the tables until their measured error is met."""

from hull_tables.context import BuildContext, Geometry
from hull_tables.encoding import json_section
from hull_tables.geometry.solid import Solid
from hull_tables.hull_geometry import read_geometry
from hull_tables.service import Service
from hull_tables.tabulate import hydrostatics
from hull_tables.tabulate.accuracy import SAFE_SHARE, measure
from hull_tables.tabulate.cross import CrossTable, NodeLimits, Refinement, first_heels
from hull_tables.tabulate.hydrostatics import km_section
from hull_tables.tabulate.spaces import SpaceTables

# Each attempt: how strictly the estimated errors are taken, and the most nodes on the cross tables' axes.
_ATTEMPTS = (
    (1.0, NodeLimits()),
    (1.6, NodeLimits(volumes=64, slopes=45, extra_heels=18, shares=27, liquid_slopes=21)),
    (2.5, NodeLimits(volumes=96, slopes=65, extra_heels=30, shares=35, liquid_slopes=29)),
)
_ROUNDS = 3
_CLASS_TOLERANCE = 10  # targets


def tabulate_hull_ship(context: BuildContext) -> None:
    workers = context.workers
    workers.stage("Reading the hull")
    geometry = context.geometry = read_geometry(context)
    context.shapes = dict(enumerate(geometry.spaces))
    solid, service = geometry.solid, geometry.service
    workers.fit_memory(len(solid.triangles))
    context.particulars["source"] = "hull"

    drafts = hydrostatics.printed_drafts(min(solid.high[2], 1.5 * service.depth), service.depth)
    waiting = [
        workers.start(_km_sections, solid, service),
        workers.start(_upright_sections, solid, service, drafts),
    ]

    workers.stage("Tanks and holds")
    spaces = SpaceTables(geometry, workers)
    context.sections |= spaces.surface_sections(workers, 1.0)

    workers.stage("Cross curves")
    sides = [solid] if geometry.symmetric else [solid, solid.mirrored()]
    crosses = [CrossTable(side, service, geometry.symmetric) for side in sides]
    tables = Refinement(workers, crosses, spaces.shifts, first_heels(context.keys.curves_to))
    short = {"gz"}
    for strictness, most in _ATTEMPTS:
        workers.stage("Refining")
        if "gm" in short:
            waiting.append(workers.start(_km_sections, solid, service, strictness))
            context.sections |= spaces.surface_sections(workers, strictness)
        if short - {"gm"}:
            tables.refine(strictness, most, _ROUNDS)
        while waiting:
            context.sections |= waiting.pop()()
        _store(context, geometry, tables, spaces, drafts)
        workers.stage("Measuring the error")
        accuracy = measure(context.ship(), geometry, workers)
        short = accuracy.over(SAFE_SHARE)
        if not short:
            break
    context.sections["pc/accuracy"] = json_section(accuracy.as_dict())
    if not accuracy.met:
        context.particulars["warnings"].append(accuracy.warning())
    if accuracy.over(_CLASS_TOLERANCE):
        context.sections["inaccurate"] = json_section(
            "Their error is greater than the class tolerance, so no condition can pass."
        )


def _store(
    context: BuildContext, geometry: Geometry, tables: Refinement, spaces: SpaceTables, drafts: list[float]
) -> None:
    sections, context.particulars["spaces"] = spaces.sections()
    context.sections |= sections
    for name, cross in zip(("starboard", "port"), tables.crosses, strict=False):
        context.sections |= cross.sections(f"hull/{name}")
    heels = tables.axes.heels.tolist()
    context.sections["hull"] = json_section(
        {"heels": heels, "drafts": drafts, "symmetric": geometry.symmetric}
    )


def _km_sections(solid: Solid, service: Service, strictness: float = 1.0) -> dict[str, bytes]:
    return {"hull/km": km_section(solid, service, strictness)}


def _upright_sections(solid: Solid, service: Service, drafts: list[float]) -> dict[str, bytes]:
    volumes, lpp = service.volumes(solid.volume), service.lpp
    return {
        "hull/upright": hydrostatics.by_volume(solid, volumes, service.slopes(0.09, 1.6), lpp),
        "pc/hull/hydrostatics": hydrostatics.by_draft(solid, drafts, service.slopes(0.04, 1.3), lpp),
        **hydrostatics.drawing_sections(solid, drafts, lpp),
    }
