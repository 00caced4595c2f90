"""Limits on drafts and trim: the ship's own, from [drafts], and those of the berth and the bridge ahead."""

from onboard.margin import Criterion
from onboard.rules.windage import is_deck_cargo
from onboard.wording import trim_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.margin import Margin
    from onboard.rules.case import Case


_OWN = "Ship's own limit"
FORWARD = Criterion("draft_forward", "Minimum draft forward", _OWN, "m")
MIDSHIPS = Criterion("draft_midships", "Minimum draft midships", _OWN, "m")
STERN = Criterion("trim_stern", "Trim by the stern", _OWN, "m")
HEAD = Criterion("trim_head", "Trim by the head", _OWN, "m")
PROPELLER = Criterion("propeller", "Propeller immersion", _OWN, "%")
AIR_DRAFT = Criterion("air_draft", "Air draft", "Air draft limit on this voyage", "m")
UNDER_KEEL = Criterion("under_keel", "Under-keel clearance", "Depth on this voyage", "m")


def judge(case: "Case") -> "list[Margin]":
    """In harbour the limits that serve only under way are left out."""
    keys, voyage = case.ship.section("rules/drafts") or {}, case.voyage
    at_sea = not voyage.get("harbour")
    margins = []
    for criterion, key, x in ((FORWARD, "least_forward", 1.0), (MIDSHIPS, "least_midships", 0.5)):
        if at_sea and key in keys:
            margins += case.checked((criterion,), _least_draft, criterion, x * case.ship.lpp, keys[key])
    for criterion, key, sign in ((STERN, "trim_by_stern", 1), (HEAD, "trim_by_head", -1)):
        if key in keys:
            margins += case.checked((criterion,), _trim, criterion, sign, keys[key])
    if at_sea and "propeller" in keys:
        margins += case.checked((PROPELLER,), _propeller, keys["propeller"])
    if "headroom" in voyage or "air_draft" in keys:
        limit = min(voyage.get("headroom", 1e9), keys.get("air_draft", 1e9))
        margins += case.checked((AIR_DRAFT,), _air_draft, limit)
    if "water_depth" in voyage:
        margins += case.checked((UNDER_KEEL,), _under_keel)
    elif "keel_clearance" in voyage:
        margins.append(
            UNDER_KEEL.unknown("A keel clearance is given, but no depth of water. Give water_depth.")
        )
    if at_sea and "visibility" in keys:
        margins += _visibility(case, keys["visibility"])
    return margins


def _least_draft(case: "Case", criterion: Criterion, x: float, limit: float) -> "list[Margin]":
    return [criterion.at_least(case.waterline.draft_at(x), limit, "moulded")]


def _trim(case: "Case", criterion: Criterion, sign: int, limit: float) -> "list[Margin]":
    waterline, lpp = case.waterline, case.ship.lpp
    trim = round(waterline.draft_at(0.0) - waterline.draft_at(lpp), 3)
    return [criterion.at_most(max(sign * trim, 0.0) + 0.0, limit, trim_words(trim), 0.01 * lpp)]


def _propeller(case: "Case", keys: "dict[str, Any]") -> "list[Margin]":
    """100 % puts the tip of the top blade at the surface. A screw off the centreline has a twin."""
    x, y, z = keys["at"]
    depth = -max(case.waterline.heights(((x, y, z), (x, -y, z))))
    return [PROPELLER.at_least(100 * (depth / keys["diameter"] + 0.5), keys["immersion"], "of its diameter")]


def cargo_tops(case: "Case") -> "list[tuple[str, tuple[float, float, float]]]":
    """The top forward corner of each loose weight.

    Without `top`, its windage is taken as a rectangle from `aft` to `fore`, or as a square; or it is a point.
    """
    tops = []
    for weight in case.floating.loading.weights:
        if weight.mass > 0 and weight.entry and not weight.space:
            area = weight.entry.get("windage", 0.0)
            length = (weight.fore or 0.0) - (weight.aft or 0.0) or area**0.5
            fore = weight.lcg + length / 2 if weight.fore is None else weight.fore
            top = weight.entry.get("top", weight.vcg + (area / length / 2 if area else 0.0))
            tops.append((weight.name, (fore, weight.tcg, top)))
            if "top" not in weight.entry and not area and is_deck_cargo(case, weight):
                case.warn(f'"{weight.name}" has no top, so its vcg is used. Enter the height of its top.')
    return tops


def _air_draft(case: "Case", limit: float) -> "list[Margin]":
    tops = [("masthead", point) for point in case.key("drafts", "mastheads")] + cargo_tops(case)
    heights = case.waterline.heights([point for _, point in tops])
    return [AIR_DRAFT.at_most(max(heights), limit, tops[heights.index(max(heights))][0])]


def _under_keel(case: "Case") -> "list[Margin]":
    ship, voyage = case.ship, case.voyage
    deepest = ship.keel_thickness - min(case.waterline.heights(ship.section("rules/shape")["bottom"]))
    note = f"deepest draft {deepest:.2f} m, without squat or swell"
    least = voyage.get("keel_clearance", 0.0)
    return [UNDER_KEEL.at_least(voyage["water_depth"] - deepest, least, note, ship.summer_draft)]


# SOLAS V/22.1.1: how much of the sea ahead is hidden from the bridge.

VISIBILITY = Criterion("visibility", "Sea hidden ahead of the bow", "SOLAS V/22.1.1", "m")


def _visibility(case: "Case", keys: "dict[str, Any]") -> "list[Margin]":
    return case.checked((VISIBILITY,), _blind_distance, keys)


def _blind_distance(case: "Case", keys: "dict[str, Any]") -> "list[Margin]":
    """The line from the eye over each obstruction meets the sea at x·ho/(he − ho) beyond it."""
    waterline, (eye_x, eye_z), bow = case.waterline, keys["eye"], keys["bow"]
    limit = keys.get("limit") or min(2 * keys.get("length_overall", case.ship.lpp), 500.0)
    obstructions = [("the bow", bow)] + [("the ship's structure", it) for it in keys["obstructions"]]
    obstructions += [(name, (top[0], top[2])) for name, top in cargo_tops(case) if top[0] > eye_x]
    eye = waterline.height_of(eye_x, 0.0, eye_z)
    hidden = []
    for name, (x, z) in obstructions:
        height = waterline.height_of(x, 0.0, z)
        if height >= eye:
            return [VISIBILITY.broken(f"The horizon is hidden by {name}.", limit=limit)]
        hidden.append((x + (x - eye_x) * height / (eye - height) - bow[0], name))
    distance, name = max(hidden)
    return [VISIBILITY.at_most(distance, limit, "by " + name)]
