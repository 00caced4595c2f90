"""Grain, timber on deck or a load on the hook that a file declares in words.

Their rules apply only to a row with that `role`, so the words alone would give a pass without them.
"""

import re
from collections.abc import Iterable, Mapping

from draftmark.files.conditions.columns import filled, is_marked
from draftmark.files.faults import Faults
from draftmark.files.tables import Table
from draftmark.files.units import words
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.weight import NO, Weight

_WORDS = {
    "grain": re.compile(
        r"\b(?:grains?|cereals?|wheat|maize|corn|barley|oats|rye|rice|sorghum|millet|pulses|peas|lentils"
        r"|soya?|(?:soya?)?beans|canola|(?:rape|lin|oil|flax)?seeds?)\b"
        r"(?! (?:flour|oil|capacity|space|size|terminal|berth|silo|elevator|carrier))"
    ),
    "timber": re.compile(r"\b(?:timber|lumber|logs|(?:pulp|sawn ?)?wood)\b"),
    "hook": re.compile(
        r"^(?:hook|suspended)$|\b(?:(?:on|in) (?:the )?(?:crane )?hook|(?:hook|suspended) load)\b"
    ),
}
_DENIED = re.compile(
    r"\b(?:no(?! \d)|not|non|none|nil|false|without|bags?|bagged|sacks|containers?|last|previous|next|ex)\b"
)
_REMEDIES = {
    "grain": ("grain", "grain in bulk", "For bagged grain or other cargo"),
    "timber": ("timber", "timber on deck", "For any other weight"),
    "hook": ("a load on the hook", "a load that hangs from the crane", "For any other weight"),
}
_LARGE = 0.1  # of the lightship: a weight in no hold that may be the cargo


def role_declared(text: str) -> str | None:
    """The role that these words speak of, unless they deny it."""
    said = " ".join(words(text[:500]))
    found = next((role for role, pattern in _WORDS.items() if pattern.search(said)), None)
    return found if found and not _DENIED.search(said) else None


def check_columns_for_roles(condition: Condition, table: Table, weights: Mapping[int, Weight]) -> None:
    """Stop at a row without a role whose cell says "wheat", or has a mark under a heading such as "Grain"."""
    unmarked = {id(weight) for weight in _without_role(condition)}
    rows = [row for row in table.rows if id(weights.get(row.number)) in unmarked]
    with Faults() as faults:
        for column in (it for it in (*table.others, *table.repeated) if not is_marked(it)):
            headed = role_declared(column.title)
            for row in filled(column, rows):
                text, weight = row.text(column.position), weights[row.number]
                denied = text.lower() in NO or _DENIED.search(text.lower())
                role = role_declared(text) or (None if denied else headed)
                if role and _lacks(role, weight, condition):
                    faults.add(table.sheet.error(_problem(str(column), role, weight), row))


def check_titles_for_roles(condition: Condition, titles: Iterable[tuple[str, str]]) -> None:
    """`titles` are the roles that titles declare, each with the title's place."""
    unmarked = _without_role(condition)
    roles = {weight.entry.get("role") for weight in condition.weights}
    large = [it for it in unmarked if it.mass > _LARGE * condition.ship.lightship.mass]
    with Faults() as faults:
        for role, place in titles:
            if role == "grain":
                rows = [it for it in unmarked if it.space] or ([] if roles - {None} else large)
            else:
                rows = [] if role != "hook" or roles & {"hook", "general"} else unmarked
            if rows := [it for it in rows if _lacks(role, it, condition)]:
                problem = _problem("this text", role, rows[0] if role == "grain" else None)
                faults.add(InputError(problem, place=place))


def _without_role(condition: Condition) -> list[Weight]:
    """The solid weights that have no role. A hold that has grain in one step has it in the others."""
    grain = {it.name for it in condition.weights if it.space and it.entry.get("role") == "grain"}
    return [
        it
        for it in condition.weights
        if it.mass > 0 and not it.liquid and "role" not in it.entry and it.name not in grain
    ]


def _lacks(role: str, weight: Weight, condition: Condition) -> bool:
    """Whether the role would add a rule for this weight. Timber's own criteria are easier than the general."""
    if role == "grain":
        return "grain" not in (*condition.ship.rules, *condition.voyage.get("rules", ()))
    return weight.space is None and (role == "hook" or bool(condition.voyage.get("water_uptake")))


def _problem(source: str, role: str, weight: Weight | None) -> str:
    declared, meaning, otherwise = _REMEDIES[role]
    row = f'"{weight.name[:40]}" has no role' if weight else "no row has that role"
    return (
        f"{source} names {declared}, but {row}. The rules for it would not be checked. "
        f'For {meaning}, write {role} in a column "role". {otherwise}, write general.'
    )
