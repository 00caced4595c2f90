"""The parts of a paper that show one condition: verdict, weights, stability, strength and damage."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import partial

from draftmark.papers.charts.curves import LeverSketch, draw_gz, draw_levers, draw_strength
from draftmark.papers.charts.ship import Scene, ship_picture
from draftmark.papers.paper import Beside, Block, Facts, Heading, Picture, Text, Tiles, Verdict, mass_decimals
from draftmark.text import strength
from draftmark.text.assessment import (
    case_table,
    fate_words,
    flooded_space_table,
    flooding_rows,
    lever_legend,
    lever_table,
    opening_rows,
    stage_table,
)
from draftmark.text.figures import STATUS_WORDS, Units, limit_sign
from draftmark.text.table import (
    HEAD_STERN,
    Cell,
    Column,
    RowMark,
    Table,
    athwart,
    fixed,
    measure,
    status_marks,
)
from draftmark.weights import summed
from onboard import Assessment
from onboard.assessment import Verdict as Overall
from onboard.floating.loading import Loading
from onboard.margin import FAIL, PASS, UNKNOWN, Criterion, Margin, severity, worst
from onboard.monitor.live_margins import COMPARISON
from onboard.strength.curves import Curves
from onboard.voyage import SETTINGS
from onboard.weight import Weight

# The verdict, the floating position, and every criterion.

_MOST_NAMED = 6


def self_test_failed(fault: str) -> Verdict:
    return Verdict(UNKNOWN, "NOT CHECKED", f"The tables fail their self-test: {fault}")


def verdict_of(result: Assessment, units: Units, fault: str = "", measured: Sequence[Margin] = ()) -> Verdict:
    """`fault` is why the self-test failed. `measured` are the margins that the sensors give."""
    if fault:
        return self_test_failed(fault)
    margins = [*result.margins, *measured]
    overall = Overall(margins, result, result.states)
    harbour = ["Sea limits were not checked."] if result.condition.voyage.get("harbour") else []
    if overall.status == PASS:
        detail = f"Closest of {len(margins)} limits: {overall.closest.name}, {units.margin_words(overall.closest)}."
        return Verdict(PASS, overall.headline, " ".join([*harbour, detail]))
    sentences = [
        f"After step {it.step}: {it.closest.name}, {units.margin_words(it.closest).rstrip('.')}."
        for it in result.steps[:-1]
        if it.status == FAIL or (it.status != PASS and result.status == PASS)
    ][:_MOST_NAMED]
    for kind, lead in ((FAIL, "Broken"), (UNKNOWN, "Not checked")):
        found = [it for it in sorted(margins, key=severity) if it.status == kind]
        names = [it.name if it.margin is None else f"{it.name}, {units.margin_words(it)}" for it in found]
        more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        sentences += [f"{lead}: {'; '.join(names[:_MOST_NAMED])}{more}."] if names else []
    # Where the worst margin has no figure, its reason says most: that the ship sinks, or what is missing.
    first = worst(margins)
    reason = [first.note] if first.margin is None and first.note.endswith(".") else []
    return Verdict(overall.status, overall.headline, " ".join(reason + sentences + harbour))


def as_measured(margin: Margin) -> Margin:
    """Named so that it can stand among those of the condition as entered."""
    named = copy(margin)
    name = margin.name if margin.id == COMPARISON.id else f"{margin.name}, as measured"
    named.criterion = Criterion(margin.id, name, margin.rule, margin.unit)
    return named


def key_figures(result: Assessment, units: Units) -> Tiles:
    metres = units.name("m")
    drafts = (("aft", result.draft_aft), ("midships", result.draft_mid), ("forward", result.draft_fore))
    heel = measure(result.heel, "°", sides=("to port", "to starboard"))
    return Tiles(
        [
            ("Displacement", measure(result.displacement, "t", units), units.name("t")),
            *((f"Draft {end}", measure(draft, "m", units), f"{metres} moulded") for end, draft in drafts),
            ("Trim", measure(result.trim, "m", units, 2, HEAD_STERN), metres),
            ("Heel" if result.loll is None else "LOLL", heel, "deg." if heel.value else "degrees"),
            ("GM, fluid", measure(result.gm, "m", units), metres),
        ]
    )


def voyage_rows(result: Assessment) -> list[tuple[str, str]]:
    """The settings that the verdict assumes."""
    words = []
    for key, value in result.condition.voyage.items():
        setting = SETTINGS[key]
        if isinstance(value, bool):
            shown = "yes" if value else "no"
        else:
            shown = ", ".join(value) if isinstance(value, list) else f"{value} {setting.unit}".strip()
        words.append(f"{setting.label}: {shown}")
    return [("Voyage", "; ".join(words))] if words else []


def criteria(margins: Sequence[Margin], units: Units, fault: str = "") -> Table:
    """In the order of the rules. If the tables fail their self-test, no limit is met."""
    rows: list[list[Cell]] = []
    statuses = [UNKNOWN if fault else it.status for it in margins]
    for it, status in zip(margins, statuses, strict=True):
        value, limit, margin = (measure(figure, it.unit, units) for figure in (it.value, it.limit, it.margin))
        sense = limit_sign(it)
        rule = f"{it.rule}; {it.note}" if it.note else it.rule
        rows.append([it.name, rule, value, sense, limit, margin, units.name(it.unit), STATUS_WORDS[status]])
    labels = ("Criterion", "Rule and remark", "Attained", "", "Limit", "Margin", "Unit", "Result")
    return Table(
        [Column(label, aside=k == 1) for k, label in enumerate(labels)], rows, status_marks(statuses)
    )


# A condition's weights, by kind, with their sums.

_LEVELS = ("sounding", "ullage")


def free_surface_moment(result: Assessment, weight: Weight) -> float:
    """What this one weight counts against GM, in t·m."""
    if not weight.liquid or weight.fsm is not None:
        return weight.fsm or 0.0
    slope = result.floating.upright.slope if result.floating else 0.0
    return Loading(result.ship, [weight], result.density).free_surface_moment(slope)


def groups(weights: Sequence[Weight]) -> dict[str, list[Weight]]:
    """Holds, then tanks by their kind, then all else."""
    found: dict[str, list[Weight]] = {}
    for weight in sorted(weights, key=lambda it: (it.space is None, bool(it.space and it.space.is_tank))):
        space = weight.space
        title = (
            "Other weights" if space is None else f"{space.kind} tanks".strip() if space.is_tank else "Holds"
        )
        found.setdefault(title[0].upper() + title[1:], []).append(weight)
    return found


def weight_blocks(result: Assessment, units: Units) -> list[Block]:
    weights = result.loading.weights if result.loading else result.condition.aboard()
    decimals, by_level = mass_decimals(result.displacement or 0.0), any(_level(it, units) for it in weights)
    small = 2 if decimals > 2 else 1

    def row(it: Weight, of: Sequence[Weight]) -> list[Cell]:
        moment = sum(free_surface_moment(result, each) for each in of)
        return [
            it.name,
            *[_level(it, units)] * by_level,
            "" if it.fill is None else fixed(it.fill, 1),
            fixed(it.density, 3) if it.density else "",
            measure(it.mass, "t", units, decimals),
            measure(it.lcg, "m", units),
            athwart(it.tcg, "m", units),
            measure(it.vcg, "m", units),
            measure(moment, "t·m", units, small) if moment else "",
        ]

    rows: list[list[Cell]] = []
    marks: dict[int, RowMark] = {}
    for title, group in groups(weights).items():
        marks[len(rows)] = "group"
        rows += [[title], *(row(it, [it]) for it in group)]
        if len(group) > 1:
            marks[len(rows)] = "faint"
            rows.append(row(summed("Total", group), group))
    light = result.ship.lightship
    marks |= {len(rows): "total", len(rows) + 2: "total"}
    rows += [row(summed("Deadweight", weights), weights), row(light, [])]
    rows.append(row(summed("Displacement", [light, *weights]), weights))
    columns = [
        Column("Item"),
        *[Column("Entered as")] * by_level,
        Column("Fill", "%"),
        Column("Density", "t/m3"),
    ]
    columns += [
        Column("Weight", units.name("t")),
        *(Column(it, units.name("m")) for it in ("LCG", "TCG", "VCG")),
    ]
    columns.append(Column("Free surface", units.name("t·m")))
    return [Table(columns, rows, marks), Text(_footnote(result, weights), "note")]


def _level(weight: Weight, units: Units) -> str:
    """MSC/Circ.891 asks that a sounding be shown beside the weight that it gives."""
    return ", ".join(
        f"{key} {units.amount(weight.entry[key], 'm')}" for key in _LEVELS if key in weight.entry
    )


def _footnote(result: Assessment, weights: Sequence[Weight]) -> str:
    used = {it.space for it in weights if it.mass}
    empty = [it.name for it in result.ship.spaces if it not in used]
    words = (
        "LCG is forward of the aft perpendicular, TCG to port (P) or starboard (S), VCG above the baseline."
    )
    if any(it.fsm and it.space for it in weights):
        words += " The free-surface moment is entered by hand, or is the maximum, for "
        words += ", ".join(it.name for it in weights if it.fsm and it.space) + "."
    return f"{words} Empty: {', '.join(empty)}." if empty else words


# A condition's righting levers, and its heeling levers.

_MOST_COLUMNS = 14


def gz_blocks(scene: Scene, units: Units, height: float = 68) -> list[Block]:
    """Empty where there is no curve."""
    result = scene.result
    if result is None or result.floating is None or len(result.gz) < 2:
        return []
    points = result.gz
    if len(points) > _MOST_COLUMNS:
        fine, coarse = (40, 10) if points[-1].heel <= 90 else (0, 15)
        points = [it for it in points if it.heel % coarse == 0 or it.heel <= fine]
    rows: list[list[Cell]] = [[f"GZ, {units.name('m')}", *(measure(it.gz, "m", units) for it in points)]]
    if areas := {it.heel: it.area for it in result.stability.dynamic}:
        rows.append(
            [
                f"Area, {units.name('m·rad')}",
                *(measure(areas.get(it.heel), "m·rad", units, 3) for it in points),
            ]
        )
    columns = [Column("Heel"), *(Column(f"{it.heel:g}°") for it in points)]
    return [Picture(partial(draw_gz, scene, units), height), Table(columns, rows)]


def lever_blocks(result: Assessment, units: Units) -> list[Block]:
    figures = result.stability
    if not figures.levers:
        return []
    sketches = [
        LeverSketch(margin.name, heeling, spans)
        for margin, _, heeling, spans in figures.sketches.values()
        if heeling and any(start < end for start, end in spans)
    ]
    drawn = [it.heeling.name for it in sketches]
    sketches += [LeverSketch(it.name, it, ()) for it in figures.heelings if it.lever and it.name not in drawn]
    pairs = [sketches[k : k + 2] for k in range(0, len(sketches), 2)]
    return [
        Heading("Heeling levers"),
        *(Picture(partial(draw_levers, pair, units), 52) for pair in pairs),
        lever_table(result, units),
        Text(" ".join(lever_legend(result)), "note"),
    ]


# A condition's shear force and bending moment, and the loads on the holds and decks.


def strength_blocks(result: Assessment, units: Units, brief: bool = False) -> list[Block]:
    """Empty where nothing is known of the strength. A `brief` account gives no result in words."""
    curves, blocks = strength.curves_of(result), list[Block]()
    if curves:
        shown = [getattr(curves, kind) for kind in strength.shown_kinds(result)]
        shown = shown[:2] + [it for it in shown[2:] if abs(it.greatest.value) >= 0.5]
        draw = partial(draw_strength, shown, [it.x for it in result.strength], result.ship.lpp, units)
        blocks.append(Picture(draw, 8 + (30 if brief else 36) * len(shown)))
    if result.strength:
        blocks.append(_readouts(result, units))
    if blocks:
        place = "in harbour" if result.condition.voyage.get("harbour") else "at sea"
        limits = (
            f"with the limits {place}" if result.strength else "not checked: the ship file gives no limits"
        )
        blocks.append(Text(f"In still water, {limits}. {strength.LEGEND}", "note"))
    if curves and curves.doubt:
        blocks.append(Text(curves.doubt, "warning"))
    if curves and not brief:
        blocks += [Heading("Hull girder"), _figures(result, curves, units)]
    if not brief and (floors := strength.floor_table(result, units)).rows:
        blocks.append(floors)
    return blocks


def _figures(result: Assessment, curves: Curves, units: Units) -> Facts:
    rows = strength.peak_rows(curves, units)
    if result.strength:
        rows += strength.wave_rows(result, units)
    return Facts(rows + strength.section_rows(curves, units))


def _readouts(result: Assessment, units: Units) -> Table:
    """IACS Rec. 48 4.1.6 asks for each figure both as it is and as a share of its limit."""
    kinds, decimals = strength.shown_kinds(result), 2 if (result.displacement or 0) < 100 else 0
    columns = [Column("Read-out point"), Column("x", units.name("m"))]
    for kind in kinds:
        unit = units.name(strength.UNITS[kind])
        columns += [
            Column(kind.capitalize(), unit),
            Column(f"{kind.capitalize()} limit", unit),
            Column("Used", "%"),
        ]
    rows: list[list[Cell]] = []
    marks: dict[int, RowMark] = {}
    for number, point in enumerate(result.strength):
        row: list[Cell] = [point.name or str(number + 1), measure(point.x, "m", units, 2)]
        for kind in kinds:
            limit, used = point[f"{kind}_limit"], point[f"{kind}_percent"]
            row += [strength.signed_load(point[kind], kind, units, decimals)]
            row += [measure(limit and abs(limit), strength.UNITS[kind], units, decimals), fixed(used, 1)]
            if used is not None and used > 100:
                marks[number] = "fail"
        rows.append(row)
    return Table(columns, rows, marks)


# Every damage case in a line, and the worst in full.

_MOST_OPENINGS = 8


def case_results(result: Assessment, units: Units, fault: str) -> Table:
    """The worst first. Tables that fail their self-test give no result."""
    cases = case_table(result, units)
    return replace(cases, marks={}).selected([0, 1, 3]) if fault else cases.selected([0, 1, 3, 2])


def damage_blocks(result: Assessment, units: Units, fault: str) -> list[Block]:
    """Empty for a ship without damage cases."""
    if not (result.damage and result.damage.cases):
        return []
    from onboard.damaged import described

    case = result.damage.cases[0]
    worst = described(result.condition, case)
    scene = Scene(result.ship, worst, Scene.of(result).weights, [it.bounds for it in case.case.compartments])
    blocks: list[Block] = [
        case_results(result, units, fault),
        Heading(f"The worst case: {worst.name}"),
        Text("Lost-buoyancy method: the displacement and G do not include the flood water."),
        key_figures(worst, units)
        if worst.waterline
        else Text(f"Result of this damage: {fate_words(case)}.", "warning"),
        ship_picture(scene),
        criteria(worst.margins, units, fault),
        *gz_blocks(scene, units, 55),
    ]
    facts = flooding_rows(worst, units) + opening_rows(worst, units)[:_MOST_OPENINGS]
    spaces = flooded_space_table(worst, units)
    blocks.append(Beside([spaces], [Facts(facts)]) if facts and len(worst.spaces) < 20 else spaces)
    if worst.stages and not fault:
        blocks += [Heading("Intermediate stages"), stage_table(worst, units)]
    return blocks
