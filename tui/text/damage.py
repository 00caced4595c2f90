"""Damage as plain text: what `check` prints, and the rows that the screen and the papers share."""

from typing import TYPE_CHECKING

from onboard.assessment import Assessment
from onboard.margin import verdict, worst
from onboard.wording import heel_words
from tui.text.figures import DASH, METRIC, STATUS_WORDS, Units, table

if TYPE_CHECKING:
    from onboard.damage.damaged import Damaged
    from onboard.damage.flooding import Flooding

Rows = list[tuple[str, str]]
_MOST_LISTED = 12


def short_name(name: str) -> str:
    return name.removesuffix(", damaged")


def fate_words(case: "Flooding") -> str:
    """Her heel in the end, or what becomes of her."""
    if case.outcome != "floats":
        return {"sinks": "SINKS", "capsizes": "CAPSIZES"}.get(case.outcome, "not known")
    assert case.final.floating
    return heel_words(case.final.floating.heel)


def case_rows(result: Assessment, units: Units = METRIC) -> list[list[str]]:
    """A header, then each case, the worst first."""
    rows = [["Damage case", "She lies", "", "Closest limit"]]
    for case in result.damage.cases if result.damage else ():
        margins = case.margins
        closest = worst(margins)
        words = "" if closest.margin is None else f"{short_name(closest.name)}, {units.in_hand(closest)}"
        rows.append([case.name, fate_words(case), STATUS_WORDS[verdict(margins)], words])
    return rows


def damage_lines(result: Assessment, units: Units = METRIC) -> list[str]:
    """For `check`, without `--damage`."""
    rows = case_rows(result, units)
    if len(rows) == 1:
        return []
    more = len(rows) - 1 - _MOST_LISTED
    others = f"{more} more cases are no worse; --json lists them. " if more > 0 else ""
    return [*table(rows[: _MOST_LISTED + 1], "<<<<"), f"{others}--damage NAME shows one case in full."]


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
            ("Sea taken in", units.amount(result.water, "t", 1)),
        ]
    if result.run_out:
        rows.append(("Liquid run out", units.amount(result.run_out, "t", 1)))
    return rows


def space_rows(result: "Damaged", units: Units = METRIC) -> list[list[str]]:
    rows = [[it.name, f"{it.permeability:.2f}", units.figure(it.water, "t", 1)] for it in result.spaces]
    return [["Flooded space", "Permeability", f"Sea, {units.name('t')}"], *rows]


def opening_rows(result: "Damaged", units: Units = METRIC) -> Rows:
    """The lowest first."""
    return [(it.name, height_words(it.height, units)) for it in result.openings]


def stage_rows(result: "Damaged", units: Units = METRIC) -> list[list[str]]:
    """A header, then each intermediate stage."""
    metre = units.name("m")
    rows = [
        [
            "Flooded",
            f"Liquid, {units.name('t')}",
            f"Aft, {metre}",
            f"Fore, {metre}",
            f"GM, {metre}",
            "Heel",
            "",
        ]
    ]
    for it in result.stages:
        figures = [units.figure(value, "m", 2) for value in (it.draft_aft, it.draft_fore, it.gm)]
        heel = DASH if it.heel is None else heel_words(it.heel)
        rows.append(
            [f"{it.flooded:.0f} %", units.figure(it.liquid, "t", 1), *figures, heel, STATUS_WORDS[it.status]]
        )
    return rows


def damaged_text(result: "Damaged", units: Units = METRIC) -> str:
    """For `check --damage`."""
    from tui.text.assessment import gz_lines, margin_lines, position_rows, verdict_lines
    from tui.text.strength import readout_rows

    title = " · ".join(it for it in (result.ship.name, result.condition.name, f"damage: {result.name}") if it)
    strength = readout_rows(result, units)
    blocks = [
        [f"{title} · tables {result.ship.fingerprint}", *verdict_lines(result.overall, units)],
        table(position_rows(result, units) + flooding_rows(result, units), "<<") if result.loading else [],
        margin_lines(result.margins, units),
        table(space_rows(result, units), "<>>") if result.spaces else [],
        table([("Opening", "Height"), *opening_rows(result, units)], "<<") if result.openings else [],
        table(stage_rows(result, units), ">>>>><<") if result.stages else [],
        gz_lines(result, units),
        ["Strength, flooded; not judged", *table(strength, ">" * (len(strength[0]) - 1) + "<")]
        if result.strength
        else [],
        [f"Warning: {warning}" for warning in result.warnings],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
