"""Grounding and docking as plain text, for the commands and the screen."""

from typing import TYPE_CHECKING

from draftmark.text.assessment import margin_lines
from draftmark.text.figures import METRIC, Units
from draftmark.text.strength import sensed
from draftmark.text.table import aligned
from onboard.margin import PASS, worst
from onboard.wording import heel_words, side_name

if TYPE_CHECKING:
    from onboard.grounding import Aground, Docking
    from onboard.grounding.supported import Supported
    from onboard.strength.curves import Peak

Rows = list[tuple[str, str]]
_MOST_REMEDIES = 6


def _force(result: "Supported", units: Units) -> str:
    tonnes = units.amount(result.reaction_mass, "t", 1)
    return tonnes if units.imperial else f"{units.amount(result.reaction, 'kN')}, or {tonnes}"


def _peak(peak: "Peak", units: Units) -> str:
    return f"{sensed(peak.value, 'bending', units, unit=True)} at x {units.amount(peak.x, 'm', 1)}"


def lying_rows(result: "Supported", units: Units = METRIC) -> Rows:
    lying, rows = result.lying, []
    if lying.waterline:
        drafts = (("aft", lying.draft_aft), ("mid", lying.draft_mid), ("fore", lying.draft_fore))
        rows += [
            ("Moulded drafts", ", ".join(f"{end} {units.amount(draft, 'm', 2)}" for end, draft in drafts)),
            ("Trim and heel", f"{units.trim_words(lying.trim)}, {heel_words(lying.heel)}"),
        ]
    left, afloat = (units.amount(it, "m", 2) for it in (result.gm, result.gm_afloat))
    rows.append(("Remaining GM", f"{left}; it was {afloat} afloat"))
    bending, before = result.bending, result.bending_afloat
    if bending and before:
        rows += [("Greatest bending", _peak(bending, units)), ("  afloat", _peak(before, units))]
    return rows


def aground_rows(result: "Aground", units: Units = METRIC) -> Rows:
    if result.reaction is None or result.y is None:
        return []
    place = f"x {units.amount(result.x, 'm', 1)}"
    if abs(result.y) >= 0.05:
        place += f", {units.amount(abs(result.y), 'm', 1)} to {side_name(result.y)}"
    rows = [
        ("Ground reaction", _force(result, units) if result.aground else "none"),
        ("Contact", f"{place}, under {units.amount(result.depth, 'm', 2)} of water"),
        *lying_rows(result, units),
    ]
    if result.critical_fall is not None:
        fall = f"when the water falls {units.amount(result.critical_fall, 'm', 2)}"
        rows.append(("GM is lost", fall if result.critical_fall else "ALREADY"))
    elif result.safe_fall is not None:
        rows.append(("GM stays positive", f"for a fall of at least {units.amount(result.safe_fall, 'm', 2)}"))
    return rows


def refloating_rows(result: "Aground", units: Units = METRIC) -> Rows:
    """Each one alone refloats the ship."""
    found = result.refloating
    if found is None:
        return []
    rows = [("Rise of tide", units.amount(found.rise, "m", 2))]
    if found.discharge is not None:
        rows.append(("Discharge", f"{units.amount(found.discharge, 't', 1)} from above the contact"))
    if found.shift is not None:
        rows.append(("Shift weight", f"{units.amount(found.shift, 't·m')} toward the {found.toward}"))
    for it in found.remedies[:_MOST_REMEDIES]:
        action, word = ("Discharge", "from") if it.action == "discharge" else ("Ballast", "into")
        gm = "" if it.gm is None else f"; GM then {units.amount(it.gm, 'm', 2)}"
        rows.append((action, f"{units.amount(it.mass, 't', 1)} {word} {it.name}{gm}"))
    return rows


def docking_rows(result: "Docking", units: Units = METRIC) -> Rows:
    if result.reaction is None:
        return []
    block = "aftmost" if result.end == "aft" else "foremost"
    shores = "not within the ship's tables"
    if result.shore_draft is not None:
        shores = f"at a draft of {units.amount(result.shore_draft, 'm', 2)}: set the shores before that"
    return [
        (f"{block.capitalize()} block", f"{_force(result, units)}, at x {units.amount(result.x, 'm', 1)}"),
        ("Keel lands", f"when the water falls {units.amount(result.fall, 'm', 2)} after first contact"),
        *lying_rows(result, units),
        ("GM is lost", shores),
    ]


def supported_text(result: "Supported", subject: str, blocks: list[list[str]], units: Units = METRIC) -> str:
    ship, closest = result.condition.ship, worst(result.margins)
    title = " · ".join(it for it in (ship.name, result.condition.name, subject) if it)
    state = "AGROUND   " if getattr(result, "aground", False) else ""
    lead = "closest: " if result.status == PASS else ""
    words = "" if closest.margin is None else f"   {lead}{closest.name}, {units.margin_words(closest)}"
    blocks = [
        [f"{title} · tables {ship.fingerprint}", state + result.headline + words],
        *blocks,
        margin_lines(result.margins, units) if result.reaction is not None else [],
        [f"Warning: {warning}" for warning in result.warnings],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def aground_text(result: "Aground", units: Units = METRIC) -> str:
    figures, remedies = aground_rows(result, units), refloating_rows(result, units)
    blocks = [
        aligned(figures, "<<") if figures else [],
        ["Any one of these refloats the ship.", *aligned(remedies, "<<")] if remedies else [],
    ]
    return supported_text(result, "afloat" if result.aground is False else "aground", blocks, units)


def docking_text(result: "Docking", units: Units = METRIC) -> str:
    figures = docking_rows(result, units)
    return supported_text(result, "as the keel lands", [aligned(figures, "<<") if figures else []], units)
