"""One judged condition, as `check` prints it."""

from collections.abc import Mapping, Sequence

from onboard.assessment import Assessment
from onboard.margin import PASS, Margin, severity
from onboard.verdict import UNCHECKED, Verdict
from onboard.wording import heel_words, side_name, trim_words
from tui.text.damage import damage_lines
from tui.text.figures import METRIC, STATUS_WORDS, Units, limit_sign, table
from tui.text.stability import lever_lines, stability_rows
from tui.text.strength import strength_lines


def verdict_lines(verdict: Verdict, units: Units = METRIC) -> list[str]:
    """The headline, and the margin that decides it."""
    closest = verdict.closest
    lead = "Closest: " if verdict.status == PASS else ""
    joint = ": " if closest.margin is None else ", "
    return [verdict.headline, f"{lead}{closest.name}{joint}{units.in_hand(closest)}"]


def scope_rows(result: Assessment) -> list[tuple[str, str]]:
    """What the verdict does not cover, and why."""
    words = {id: word for id, word, _ in UNCHECKED}
    return [
        (f"{lead}: {words[it['id']]}", it["reason"])
        for lead, items in (("Not checked", result.not_checked), ("Not applicable", result.not_applicable))
        for it in items
    ]


def step_rows(result: Assessment, units: Units = METRIC) -> list[list[str]]:
    """A header, the start, and the end of each step."""
    rows = [["After step", "Limits", "", "Closest limit"]]
    for it in result.states:
        standing = it.closest.name + ("" if it.closest.margin is None else f", {units.in_hand(it.closest)}")
        limits = "harbour" if it.harbour else "sea"
        rows.append(
            [str(it.step or "start"), limits, STATUS_WORDS[it.status], "LOLL; " * it.lolls + standing]
        )
    return rows


def left_out_lines(left_out: Sequence[Mapping[str, str]]) -> list[str]:
    return [f'Left out: {it["place"]}, "{it["text"]}": {it["reason"]}' for it in left_out]


def position_rows(result: Assessment, units: Units = METRIC) -> list[tuple[str, str]]:
    """Labels and their figures."""

    def metres(value: float | None) -> str:
        return units.amount(value, "m")

    trim = trim_words(result.trim)
    if units.imperial and result.trim and " m " in trim:
        trim = metres(abs(result.trim)) + trim.partition(" m")[2]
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
            ("Trim", trim),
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
    # The margin is her draft at the marks, to the millimetre; the tonnes are for her upright and level.
    in_hand = next((it.margin for it in result.margins if it.id == "load_line"), None)
    if in_hand == 0:
        return ", at the load line"
    words = f", {amount} {'more to' if more >= 0 else 'over'} the load line"
    return words if in_hand is None or (in_hand > 0) == (more >= 0) else f"{words} if she lay level"


def margin_lines(margins: list[Margin], units: Units = METRIC) -> list[str]:
    """Worst first. A note goes on a line of its own, so that the table fits 80 columns."""
    ordered = sorted(margins, key=severity)
    rows = [("Limit", "Value", "Needed", "Margin", "", "")]
    for it in ordered:
        figures = [units.figure(value, it.unit) for value in (it.value, it.limit, it.margin)]
        rows.append(
            (
                it.name,
                figures[0],
                f"{limit_sign(it)} {figures[1]}".lstrip(),
                figures[2],
                units.name(it.unit),
                STATUS_WORDS[it.status],
            )
        )
    header, *body = table(rows, "<>>><<")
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
        heels, levers = [f"{it.heel:.0f}°" for it in part], [units.figure(it.gz, "m") for it in part]
        lines += table([["", *heels], [units.name("m"), *levers]], "<" + ">" * len(part))
    return lines


def assessment_text(result: Assessment, units: Units = METRIC) -> str:
    title = " · ".join(part for part in (result.ship.name, result.condition.name) if part)
    blocks = [
        [f"{title} · tables {result.ship.fingerprint}", *verdict_lines(result.overall, units)],
        table(step_rows(result, units), "><<<") if result.steps else [],
        table(position_rows(result, units) + stability_rows(result, units), "<<"),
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
