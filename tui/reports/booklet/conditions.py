"""The standard conditions: side by side, and then each in full."""

from tui.reports.booklet.source import Source
from tui.reports.cells import HEAD_STERN, Cell, Number, fixed
from tui.reports.charts.scene import Scene
from tui.reports.charts.ship import ship_picture
from tui.reports.loading.damage import case_listing
from tui.reports.loading.stability import gz_blocks
from tui.reports.loading.strength import strength_blocks
from tui.reports.loading.summary import criteria, key_figures, verdict_of, voyage_rows
from tui.reports.loading.weights import weight_blocks
from tui.reports.paper import Block, Column, Facts, Heading, Listing, RowMark, Text
from tui.text.assessment import scope_rows
from tui.text.figures import METRIC, number

_MADE_UP = (
    "The ship file gives no standard conditions, so these were made up to test the tables. They are no guide to "
    "loading her."
)
_MARKS: dict[str, RowMark] = {"fail": "fail", "unknown": "unknown"}


def _overview(source: Source) -> Listing:
    rows: list[list[Cell]] = []
    marks = {}
    for k, it in enumerate(source.conditions):
        verdict = verdict_of(it, METRIC, source.fault)
        kg = it.floating.vcg + it.floating.free_surface if it.floating else None
        figures = [source.tonnes(it.displacement), fixed(it.draft_aft, 3), fixed(it.draft_fore, 3)]
        figures += [
            Number(number(it.trim, 2), HEAD_STERN),
            *(fixed(each, 3) for each in (kg, it.kg_limit.kg, it.gm)),
        ]
        rows.append([f"{k + 1}  {it.condition.name}", *figures, verdict.words])
        if verdict.status in _MARKS:
            marks[k] = _MARKS[verdict.status]
    metres = [
        Column(it, "m") for it in ("Draft aft", "Draft forward", "Trim", "KG, fluid", "Limiting KG", "GM")
    ]
    return Listing(
        [Column("Condition"), Column("Displ.", "t"), *metres, Column("Verdict", aside=True)], rows, marks
    )


def standard_conditions(source: Source) -> list[Block]:
    if not source.conditions:
        return []
    blocks: list[Block] = [] if source.has_standard else [Text(_MADE_UP, "warning")]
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
            blocks += [Heading(f"Condition {k}: damage"), case_listing(it, METRIC, source.fault)]
    return blocks
