"""The booklet's cover, its standard conditions, and its chapters in their order."""

from collections.abc import Callable
from typing import NamedTuple

from draftmark.papers.booklet import hydrostatics, particulars, stability
from draftmark.papers.booklet.by_hand import hand_calculation
from draftmark.papers.booklet.hydrostatics import change_of_drafts, trim_curves
from draftmark.papers.booklet.particulars import holds, tanks
from draftmark.papers.booklet.source import Missing, Source
from draftmark.papers.charts.ship import Scene, ship_picture
from draftmark.papers.condition import (
    case_results,
    criteria,
    gz_blocks,
    key_figures,
    self_test_failed,
    strength_blocks,
    verdict_of,
    voyage_rows,
    weight_blocks,
)
from draftmark.papers.paper import Block, Chapter, Contents, Facts, Heading, Paper, Text
from draftmark.text.assessment import scope_rows
from draftmark.text.figures import METRIC
from draftmark.text.table import HEAD_STERN, Cell, Column, Number, Table, fixed, status_marks
from onboard import InputError

# The standard conditions: side by side, and then each in full.

_GENERATED = (
    "The ship file gives no standard conditions, so these were generated to test the tables. Do not use them "
    "as a guide to loading."
)


def _overview(source: Source) -> Table:
    rows: list[list[Cell]] = []
    statuses = []
    for k, it in enumerate(source.conditions):
        verdict = verdict_of(it, METRIC, source.fault)
        kg = it.floating.vcg + it.floating.free_surface if it.floating else None
        figures = [source.tonnes(it.displacement), fixed(it.draft_aft, 3), fixed(it.draft_fore, 3)]
        figures += [
            Number(it.trim, 2, HEAD_STERN),
            *(fixed(each, 3) for each in (kg, it.kg_limit.kg, it.gm)),
        ]
        rows.append([f"{k + 1}  {it.condition.name}", *figures, verdict.words])
        statuses.append(verdict.status)
    metres = [
        Column(it, "m") for it in ("Draft aft", "Draft forward", "Trim", "KG, fluid", "Limiting KG", "GM")
    ]
    return Table(
        [Column("Condition"), Column("Displ.", "t"), *metres, Column("Verdict", aside=True)],
        rows,
        status_marks(statuses),
    )


def standard_conditions(source: Source) -> list[Block]:
    if not source.conditions:
        return []
    blocks: list[Block] = [] if source.has_standard else [Text(_GENERATED, "warning")]
    blocks.append(_overview(source))
    for k, it in enumerate(source.conditions, 1):
        blocks += [
            Heading(f"Condition {k}: {it.condition.name}", new_page=k > 1),
            verdict_of(it, METRIC, source.fault),
            key_figures(it, METRIC),
            ship_picture(Scene.of(it)),
            Facts([("Water", f"{it.density:.3f} t/m3"), *voyage_rows(it), *scope_rows(it)]),
            *(Text(warning, "warning") for warning in it.warnings if warning not in source.ship.warnings),
            *weight_blocks(it, METRIC),
            Heading(f"Condition {k}: stability and criteria"),
            *gz_blocks(Scene.of(it), METRIC, 55),
            criteria(it.margins, METRIC, source.fault),
        ]
        if it.strength:
            blocks += [Heading(f"Condition {k}: strength"), *strength_blocks(it, METRIC, brief=True)]
        if it.damage and it.damage.cases:
            blocks += [Heading(f"Condition {k}: damage"), case_results(it, METRIC, source.fault)]
    return blocks


# The whole booklet.

_STANDING = (
    "Calculated from the ship's table file. No flag state or class has approved this print. "
    "If it differs from the approved booklet, use the approved booklet."
)


class Part(NamedTuple):
    title: str
    make: Callable[[Source], list[Block]]
    new_page: bool = True


PARTS = (
    Part("Particulars", particulars.particulars),
    Part("Strength limits", particulars.strength_limits, new_page=False),
    Part("Body plan", particulars.body_plan, new_page=False),
    Part("Hydrostatics", hydrostatics.hydrostatics),
    Part("Bonjean curves", hydrostatics.bonjean, new_page=False),
    Part("Trim curves", trim_curves, new_page=False),
    Part("Change of drafts for a weight loaded", change_of_drafts),
    Part("Deadweight scale", hydrostatics.deadweight_scale),
    Part("Cross curves", stability.cross_curves),
    Part("Flooding angles", stability.flooding_angles, new_page=False),
    Part("Limiting KG and minimum GM", stability.limiting_kg, new_page=False),
    Part("GM from the period of roll", stability.roll_periods, new_page=False),
    Part("Tanks", tanks),
    Part("Holds", holds, new_page=False),
    Part("Standard conditions", standard_conditions),
    Part("Calculation by hand", hand_calculation),
)


def booklet_paper(source: Source) -> Paper:
    """A chapter that the tables cannot give is named on the cover, with the reason."""
    if not source.hydrostatics:
        raise InputError(
            "the hydrostatics have too few rows to print. Add more drafts.", source.ship.tables.path
        )
    body: list[Block] = []
    missing = []
    for title, make, new_page in PARTS:
        try:
            if blocks := make(source):
                body += [Chapter(title, new_page), *blocks]
        except Missing as why:
            missing.append(f"{title} ({why})")
    failed = self_test_failed(source.fault) if source.fault else None
    cover: list[Block] = [
        *([failed] if failed else []),
        ship_picture(Scene(source.ship)),
        particulars.main_figures(source),
        Text(_STANDING),
        *([Text(f"Left out: {'; '.join(missing)}.", "note")] if missing else []),
        Heading("Contents"),
        Contents(),
    ]
    return Paper("Trim and stability booklet", "", source.ship, cover + body, flag=failed)
