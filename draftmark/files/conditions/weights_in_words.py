"""Words that fill a tank, add a weight or place one. They are harmless only where the rows say the same."""

import re
from collections.abc import Iterable, Iterator, Mapping

from draftmark.files.conditions.columns import filled, is_marked
from draftmark.files.faults import Faults
from draftmark.files.tables import Table
from draftmark.files.units import LONG_TON
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.space import Space
from onboard.weight import Weight

WHOLE_CONTENTS = "The row of a tank or hold gives its whole contents after the step, not what is added."

_TOKEN = re.compile(r"\d+(?:[.,]\d+)? ?(?:%|per ?cent|pct)|[^\W_]+(?:\.\d+)?|[;.] ")
_STATES = {"full": (90, 101), "pressed": (90, 101), "filled": (0, 101), "slack": (0, 99), "half": (35, 65)}
_BETWEEN = re.compile(r"is|are|was|tanks?|tk|and|both|to|be|must|kept|keep|now|at|about|abt|approx|[ps]")
_FILL_SLACK = 3.0  # per cent of the space
_LONGEST_NAME = 8  # words
_TONNES = re.compile(
    r"(?<![\w.,])(\d{1,3}(?:[ ,.']\d{3})+(?:[.,]\d+)?|\d{1,9}(?:[.,]\d+)?) ?"
    r"(t|mt|mts|te|tonnes?|(?:metric )?tons?|lt|long tons?|kg)\b(?! ?(?:[/·*]|per\b|[.-]?m\b))",
    re.IGNORECASE,
)
_RATING = re.compile(r"\b(?:dwt|dwcc|swl|wll|capacity|bollard|gross|summer deadweight)\b", re.IGNORECASE)
_ADDS = re.compile(
    r"\b(?:add(?:s|ed|ing|itional)?|more(?! than)|extra|plus|another|further)\b|^\+", re.IGNORECASE
)
_ARM = r"\d ?(?:m|ft|met(?:re|er)s?) (?:to |on |off )?(?:the )?"
_SIDES = {
    -1: re.compile(
        rf"\bport ?side\b|{_ARM}(?:port|ps?)\b|\b(?:to|on) port\b(?! \w)"
        r"|\bport (?:of (?:the )?c(?:l|ent\w+)\b|wing|and s)|\bport \d[\d.,]* ?m\b"
    ),
    1: re.compile(rf"\b(?:starboard|stbd?)\b|{_ARM}sb?\b"),
}
_OFF_CENTRE = re.compile(r"\b(?:off|from) (?:the )?(?:cent(?:re|er)|cl\b)|\boff-cent|\btcg\W+0*[.,]?0*[1-9]")


def check_texts_for_weights(condition: Condition, texts: Iterable[tuple[str, str]]) -> None:
    """`texts` are the titles and other words that are not marked with #, each with its place."""
    sums: list[float] = []
    with Faults() as faults:
        for text, place in texts:
            remedy = "If it is only a remark, begin it with #."
            for space, state in _states(condition.ship, text):
                if not any(_agrees(it, state) for it in condition.weights if it.space is space):
                    problem = f'these words say that "{space.name}" is {state}, but no row does.'
                    faults.add(InputError(f"{problem} Give it in the table. {remedy}", place=place))
            for found in () if _RATING.search(text) else _TONNES.finditer(text):
                sums = sums or _sums(condition)
                if not any(abs(it - each) <= 0.01 * it + 0.5 for it in _readings(found) for each in sums):
                    problem = f'"{found[0]}" is not the weight of a row or a total, and would not be used.'
                    faults.add(InputError(f"{problem} Give it a row in the table. {remedy}", place=place))


def _states(ship: Ship, text: str) -> Iterator[tuple[Space, str]]:
    """Each space that is named next to a state: "DB 2 P and DB 2 S are full", "full fore peak"."""
    tokens, at = _TOKEN.findall(text.casefold()), 0
    named: list[Space] = []
    before = ""
    while at < len(tokens):
        spans = (tokens[at : at + count] for count in range(_LONGEST_NAME, 0, -1))
        space, span = next(((it, span) for span in spans if (it := _space(ship, span))), (None, [tokens[at]]))
        at += len(span)
        state = span[0] if span[0] in _STATES or re.match(r"\d.*(?:%|cent|pct)", span[0]) else ""
        if space:
            named.append(space)
            yield from [(space, before)] if before else []
        elif state:
            yield from ((it, state) for it in named)
        before = "" if space or named else state
        if not (space or _BETWEEN.fullmatch(span[0])):
            named = []


def _space(ship: Ship, tokens: list[str]) -> Space | None:
    return ship.find_space("".join(tokens)) or next(
        (it for it in ship.spaces if not it.name.replace(" ", "").isalnum() and _tokens(it.name) == tokens),
        None,
    )


def _tokens(name: str) -> list[str]:
    return _TOKEN.findall(name.casefold())


def _agrees(weight: Weight, state: str) -> bool:
    """A hold may be called full by its weight, so any cargo agrees with a word."""
    if weight.fill is None or (state in _STATES and not weight.liquid):
        return weight.mass > 0
    if state in _STATES:
        return _STATES[state][0] < weight.fill < _STATES[state][1]
    return abs(weight.fill - float(re.sub(r"[^\d.]", "", state.replace(",", ".")))) <= _FILL_SLACK


def _readings(found: re.Match[str]) -> list[float]:
    """In tonnes. The last mark of "1,250" may part thousands or decimals."""
    unit = found[2].lower()
    factor = 0.001 if unit == "kg" else LONG_TON if unit[0] == "l" else 1.0
    *groups, last = re.split(r"\D", found[1])
    figures = [f"{''.join(groups)}.{last}"] if groups else []
    figures += ["".join(groups) + last] if len(last) == 3 or not groups else []
    return [float(it) * factor for it in figures]


def _sums(condition: Condition) -> list[float]:
    """Each row's weight, and the totals that a person may write: of all, of a kind, of like names, of a step."""
    totals: dict[object, float] = {"all": 0.0}
    for weight in condition.aboard():
        tank = weight.space is not None and weight.space.is_tank
        kind = "tanks" if tank else "holds" if weight.space else "loose"
        groups: list[object] = ["all", kind, ("solid", not tank), ("step", weight.step)]
        groups += [("name", *_tokens(weight.name)[:1]), ("density", kind, weight.density)]
        groups += ["cargo"] if not tank and not re.search("crew|stores|const", weight.name.lower()) else []
        for group in groups:
            totals[group] = totals.get(group, 0.0) + weight.mass
    light = condition.ship.lightship.mass
    return [0.0, light, light + totals["all"], *totals.values(), *(abs(it.mass) for it in condition.weights)]


def check_remarks_on_rows(table: Table, weights: Mapping[int, Weight]) -> None:
    """Stop at a remark that adds to a space's earlier contents, or gives a side that the row does not."""
    first_steps: dict[str, int] = {}
    for each in (it for it in weights.values() if it.space):
        first_steps[each.name] = min(each.step or 0, first_steps.get(each.name, each.step or 0))
    with Faults() as faults:
        for column in (it for it in (*table.others, *table.repeated) if not is_marked(it)):
            for row in (it for it in filled(column, table.rows) if it.number in weights):
                text, weight = row.text(column.position)[:500], weights[row.number]
                later = weight.space and (weight.step or 0) > first_steps[weight.name]
                if later and _ADDS.search(text):
                    problem = (
                        f"may mean that the weight is added. {WHOLE_CONTENTS} Give the whole, and change"
                    )
                elif not weight.liquid and _lacks_side(text.casefold(), weight):
                    problem = (
                        'gives a side, but the row\'s tcg does not. Give the tcg, as in "4 P", or change'
                    )
                else:
                    continue
                faults.add(table.sheet.error(f'{column}: "{text[:40]}" {problem} the remark.', row))


def _lacks_side(text: str, weight: Weight) -> bool:
    sides = [side for side, pattern in _SIDES.items() if pattern.search(text)]
    if len(sides) != 1:
        return not sides and not weight.tcg and "tcg" not in weight.entry and bool(_OFF_CENTRE.search(text))
    on_centre = abs(weight.tcg) < 0.01 and ("tcg" not in weight.entry or re.search(_ARM, text))
    return bool(on_centre) or sides[0] * weight.tcg <= -0.01
