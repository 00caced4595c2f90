"""An assessed condition in words and tables, for `check`, the screens and the papers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from draftmark.text.figures import DASH, METRIC, STATUS_WORDS, Units, limit_sign
from draftmark.text.strength import readout_table, strength_lines
from draftmark.text.table import Cell, Column, Table, aligned, fixed, measure, status_marks
from onboard.assessment import UNCHECKED, Assessment, Verdict
from onboard.margin import PASS, UNKNOWN, Margin, severity, verdict, worst
from onboard.rules.limiting import KgLimit
from onboard.wording import heel_words, side_name

if TYPE_CHECKING:
    from onboard.damage.flooding import Flooding
    from onboard.damaged import Damaged


# Stability: the KG margin, the roll, the angles and the heeling levers.

GOVERNING_ANGLES = {
    "flooding": "flooding",
    "vanishing": "vanishing stability",
    "deck-edge": "deck edge immersion",
    "bilge": "bilge emergence",
}


def reserve_words(limit: KgLimit, units: Units = METRIC, name_limit: bool = True) -> str:
    """Such as "KG margin 0.312 m (Area to 30°)"."""
    governing = limit.governing
    cause = governing.name if governing else ""
    if limit.reserve is not None:
        lead = "KG margin" if limit.reserve >= 0 else "KG too high by"
        words = f"{lead} {units.amount(abs(limit.reserve), 'm')}"
    elif governing and governing.status != UNKNOWN:
        words = "No lower KG meets every limit"
    else:
        words, cause = "KG margin not known", cause and f"{cause} is not checked"
    return f"{words} ({cause})" if cause and name_limit else words


def stability_rows(result: Assessment, units: Units = METRIC) -> list[tuple[str, str]]:
    """Labels and their figures."""
    if result.floating is None:
        return []
    limit, figures = result.kg_limit, result.stability
    rows = [("Height of G", reserve_words(limit, units))]
    if limit.kg is not None:
        kg, gm = units.amount(limit.kg, "m"), units.amount(limit.gm, "m")
        rows.append(("Limiting KG", f"{kg} with free surface; minimum GM {gm}"))
    if result.roll_period is not None:
        rows.append(("Roll period", f"about {result.roll_period:.1f} s"))
    if figures.range is not None:
        rows.append(
            ("Range of stability", f"{figures.range:.1f}°, to {figures.vanishing_angle:.1f}° of heel")
        )
    elif result.gz and figures.dynamic:
        rows.append(("Range of stability", f"beyond {result.gz[-1].heel:.0f}° of heel"))
    angles = (("deck edge immersion", figures.deck_angle), ("bilge emergence", figures.bilge_angle))
    if known := [f"{name} at {angle:.1f}°" for name, angle in angles if angle is not None]:
        rows.append(("Angles of heel", ", ".join(known)))
    if figures.governed_by:
        rows.append(
            ("Governing angle", f"{figures.governing_angle:.1f}°, {GOVERNING_ANGLES[figures.governed_by]}")
        )
    return rows


def lever_table(result: Assessment, units: Units = METRIC) -> Table:
    moment = units.name("t·m")
    columns = [
        Column("Heeling lever"),
        Column("Moment", moment),
        *(Column(label, "°") for label in ("Static", "Sudden", "Rolling")),
        Column("Reserve", units.name("m·rad")),
        *(Column(label, moment) for label in ("Capsizing", "Rolling")),
    ]
    rows: list[list[Cell]] = []
    for it in result.stability.levers:
        heels = [measure(heel, "°") for heel in (it.static_heel, it.dynamic_heel, it.dynamic_heel_rolling)]
        first, *capsizing = (
            measure(value, "t·m", units, 1 if abs(value or 0) < 100 else 0)
            for value in (it.moment, it.capsizing_moment, it.capsizing_moment_rolling)
        )
        reserve = measure(it.reserve_area, "m·rad", units)
        rows.append([f"{it.name}, {it.side[0].upper()}", first, *heels, reserve, *capsizing])
    return Table(columns, rows)


def lever_legend(result: Assessment) -> list[str]:
    roll = result.stability.roll_angle
    rolling = f"after a roll of {roll:.1f}° to windward" if roll else "not known"
    return [
        f"Heels to port (P) or starboard (S). Rolling: {rolling}.",
        "Reserve and capsizing: to the governing angle. Dash: no equilibrium, or unknown.",
    ]


def lever_lines(result: Assessment, units: Units = METRIC) -> list[str]:
    if not result.stability.levers:
        return []
    return lever_table(result, units).lines() + lever_legend(result)


# Damage as plain text: what `check` prints, and the rows that the screen and the papers share.

Rows = list[tuple[str, str]]
_MOST_LISTED = 12


def short_name(name: str) -> str:
    return name.removesuffix(", damaged")


def fate_words(case: "Flooding", short: bool = False) -> str:
    """The final heel, or that the ship sinks or capsizes."""
    if case.outcome != "floats":
        return {"sinks": "SINKS", "capsizes": "CAPSIZES"}.get(case.outcome, "not known")
    assert case.final.floating
    heel = case.final.floating.heel
    if short and heel and round(heel, 1):
        return f"{abs(heel):.1f}° {'stbd' if heel > 0 else 'port'}"
    return heel_words(heel)


def case_table(result: Assessment, units: Units = METRIC) -> Table:
    """The worst case first."""
    rows, statuses = [], []
    for case in result.damage.cases if result.damage else ():
        margins = case.margins
        closest = worst(margins)
        words = "" if closest.margin is None else f"{short_name(closest.name)}, {units.margin_words(closest)}"
        statuses.append(verdict(margins))
        rows.append([case.name, fate_words(case), STATUS_WORDS[statuses[-1]], words])
    columns = [Column(label) for label in ("Damage case", "Final heel", "Result", "Closest limit")]
    return Table(columns, rows, status_marks(statuses))


def damage_lines(result: Assessment, units: Units = METRIC) -> list[str]:
    """For `check`, without `--damage`."""
    cases = case_table(result, units)
    if not cases.rows:
        return []
    more = len(cases.rows) - _MOST_LISTED
    others = f"{more} more cases are no worse; --json lists them. " if more > 0 else ""
    listed = replace(cases, rows=cases.rows[:_MOST_LISTED])
    return [*listed.lines(), f"{others}--damage NAME shows one case in full."]


def height_words(height: float | None, units: Units = METRIC) -> str:
    if height is None:
        return "not known"
    return f"{units.amount(abs(height), 'm', 2)} {'above' if height >= 0 else 'UNDER'} water"


def flooding_rows(result: "Damaged", units: Units = METRIC, decimals: int | None = None) -> Rows:
    rows = []
    if result.waterline:
        if result.heel and abs(result.heel) > 1:
            rows.append(("GM at that heel", units.amount(result.gm_at_rest, "m", decimals)))
        rows += [
            ("Margin line", height_words(result.margin_line, units)),
            ("Flood water", units.amount(result.water, "t", 1)),
        ]
    if result.run_out:
        rows.append(("Liquid lost", units.amount(result.run_out, "t", 1)))
    return rows


def flooded_space_table(result: "Damaged", units: Units = METRIC) -> Table:
    rows: list[list[Cell]] = [
        [it.name, fixed(it.permeability, 2), measure(it.water, "t", units, 1)] for it in result.spaces
    ]
    return Table([Column("Flooded space"), Column("Permeability"), Column(f"Water, {units.name('t')}")], rows)


def opening_rows(result: "Damaged", units: Units = METRIC) -> Rows:
    """The lowest first."""
    return [(it.name, height_words(it.height, units)) for it in result.openings]


def stage_table(result: "Damaged", units: Units = METRIC) -> Table:
    """The intermediate stages of flooding."""
    lengths = [f"{label}, {units.name('m')}" for label in ("Aft", "Fore", "GM")]
    labels = [f"Liquid, {units.name('t')}", *lengths, "Heel", "Result"]
    rows: list[list[Cell]] = []
    for it in result.stages:
        figures = [measure(value, "m", units, 2) for value in (it.draft_aft, it.draft_fore, it.gm)]
        heel = DASH if it.heel is None else heel_words(it.heel)
        liquid = measure(it.liquid, "t", units, 1)
        rows.append([f"{it.flooded:.0f} %", liquid, *figures, heel, STATUS_WORDS[it.status]])
    columns = [Column("Flooded", right=True), *map(Column, labels)]
    return Table(columns, rows, status_marks(it.status for it in result.stages))


def damaged_text(result: "Damaged", units: Units = METRIC) -> str:
    """For `check --damage`."""
    title = " · ".join(it for it in (result.ship.name, result.condition.name, f"damage: {result.name}") if it)
    blocks = [
        [f"{title} · tables {result.ship.fingerprint}", *verdict_lines(result.overall, units)],
        aligned(position_rows(result, units) + flooding_rows(result, units), "<<") if result.loading else [],
        margin_lines(result.margins, units),
        flooded_space_table(result, units).lines() if result.spaces else [],
        aligned([("Opening", "Height"), *opening_rows(result, units)], "<<") if result.openings else [],
        stage_table(result, units).lines() if result.stages else [],
        gz_lines(result, units),
        ["Strength, flooded; not checked", *readout_table(result, units).lines()] if result.strength else [],
        [f"Warning: {warning}" for warning in result.warnings],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


# The whole condition, as `check` prints it.


def verdict_lines(verdict: Verdict, units: Units = METRIC) -> list[str]:
    """The headline, and the margin that decides it."""
    closest = verdict.closest
    lead = "Closest: " if verdict.status == PASS else ""
    joint = ": " if closest.margin is None else ", "
    return [verdict.headline, f"{lead}{closest.name}{joint}{units.margin_words(closest)}"]


def scope_rows(result: Assessment) -> list[tuple[str, str]]:
    """What the verdict does not cover, and why."""
    words = {id: word for id, word, _ in UNCHECKED}
    return [
        (f"{lead}: {words[it['id']]}", it["reason"])
        for lead, items in (("Not checked", result.not_checked), ("Not applicable", result.not_applicable))
        for it in items
    ]


def step_table(result: Assessment, units: Units = METRIC) -> Table:
    """The start, and the end of each step."""
    rows = []
    for it in result.states:
        standing = it.closest.name + (
            "" if it.closest.margin is None else f", {units.margin_words(it.closest)}"
        )
        limits = "harbour" if it.harbour else "sea"
        rows.append(
            [str(it.step or "start"), limits, STATUS_WORDS[it.status], "LOLL; " * it.lolls + standing]
        )
    columns = [Column("After step", right=True), Column("Limits"), Column(""), Column("Closest limit")]
    return Table(columns, rows, status_marks(it.status for it in result.states))


def left_out_lines(left_out: Sequence[Mapping[str, str]]) -> list[str]:
    return [f'Left out: {it["place"]}, "{it["text"]}": {it["reason"]}' for it in left_out]


def position_rows(result: Assessment, units: Units = METRIC) -> list[tuple[str, str]]:
    """Labels and their figures."""

    def metres(value: float | None) -> str:
        return units.amount(value, "m")

    off_centre = result.tcg is not None and abs(result.tcg) >= 0.0005
    tcg = (
        f"{metres(abs(result.tcg or 0))} to {side_name(result.tcg or 0)}"
        if off_centre
        else "on the centreline"
    )
    drafts = (("aft", result.draft_aft), ("mid", result.draft_mid), ("fore", result.draft_fore))
    rows = [
        ("Displacement", f"{units.amount(result.displacement, 't')} in water of {result.density:.3f} t/m3"),
        ("Deadweight", f"{units.amount(result.deadweight, 't')}{_available(result, units)}"),
        ("Centre of gravity", f"LCG {metres(result.lcg)}, VCG {metres(result.vcg)}, {tcg}"),
    ]
    if result.waterline:
        rows += [
            ("Moulded drafts", ", ".join(f"{end} {metres(draft)}" for end, draft in drafts)),
            ("At the marks", ", ".join(f"{mark.name} {metres(mark.draft)}" for mark in result.marks)),
            ("Trim", units.trim_words(result.trim)),
            ("Heel", heel_words(result.heel) if result.loll is None else f"LOLL, {heel_words(result.heel)}"),
        ]
    if result.lowest_point:
        rows.append(("Least freeboard", f"{metres(result.freeboard)}, {result.lowest_point.place}"))
    if result.floating:
        rows.append(("GM", f"{metres(result.gm)} with free surface, {metres(result.gm_solid)} solid"))
    if result.flooding_angle is not None:
        opening = f", {result.flooding_opening}" if result.flooding_opening else ""
        rows.append(("Flooding angle", f"{result.flooding_angle:.1f}°{opening}"))
    return rows


def _available(result: Assessment, units: Units) -> str:
    more = result.deadweight_available
    if more is None:
        return ""
    amount = units.amount(abs(more), "t")
    # The margin is the draft at the marks, to the millimetre. The tonnes are for no heel and no trim.
    margin = next((it.margin for it in result.margins if it.id == "load_line"), None)
    if margin == 0:
        return ", at the load line"
    words = f", {amount} {'more to' if more >= 0 else 'over'} the load line"
    return words if margin is None or (margin > 0) == (more >= 0) else f"{words} if upright on an even keel"


def margin_lines(margins: list[Margin], units: Units = METRIC) -> list[str]:
    """Worst first. A note goes on a line of its own, so that the table fits 80 columns."""
    ordered = sorted(margins, key=severity)
    columns = [
        Column("Limit"),
        Column("Value"),
        Column("Required", right=True),
        *map(Column, ("Margin", "", "")),
    ]
    rows: list[list[Cell]] = []
    for it in ordered:
        value, limit, margin = (measure(figure, it.unit, units) for figure in (it.value, it.limit, it.margin))
        needed = f"{limit_sign(it)} {limit}".lstrip()
        rows.append([it.name, value, needed, margin, units.name(it.unit), STATUS_WORDS[it.status]])
    header, *body = Table(columns, rows).lines()
    lines = [header]
    for line, it in zip(body, ordered, strict=True):
        lines += [line, f"    {it.rule}; {it.note}" if it.note else f"    {it.rule}"]
    return lines


def gz_lines(result: Assessment, units: Units = METRIC) -> list[str]:
    if result.floating is None or not result.gz:
        return []
    points = [point for point in result.gz if point.heel % 10 == 0]
    lines = [f"GZ to {result.floating.side.name}"]
    for start in range(0, len(points), 10):
        part = points[start : start + 10]
        columns = [Column(""), *(Column(f"{it.heel:.0f}°") for it in part)]
        lines += Table(columns, [[units.name("m"), *(measure(it.gz, "m", units) for it in part)]]).lines()
    return lines


def assessment_text(result: Assessment, units: Units = METRIC) -> str:
    title = " · ".join(part for part in (result.ship.name, result.condition.name) if part)
    blocks = [
        [f"{title} · tables {result.ship.fingerprint}", *verdict_lines(result.overall, units)],
        step_table(result, units).lines() if result.steps else [],
        aligned(position_rows(result, units) + stability_rows(result, units), "<<"),
        margin_lines(result.margins, units),
        gz_lines(result, units),
        damage_lines(result, units),
        strength_lines(result, units),
        lever_lines(result, units),
        [f"{label}. {reason}" for label, reason in scope_rows(result)],
        left_out_lines(result.left_out),
        [f"Warning: {warning}" for warning in result.warnings],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
