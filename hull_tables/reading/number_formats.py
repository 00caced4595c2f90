"""What a workbook's number format makes of a number: a percentage, a date, a unit, a side, or nothing."""

import datetime
import operator
import re
from functools import lru_cache
from typing import NamedTuple

from hull_tables.reading.cells import A_DATE, NOT_SHOWN, Cell, Labelled

BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)), "yyyy-mm-dd"
)

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[+-]|.', re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?(-?[0-9]+\.?[0-9]*)\]")
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DAY_ZERO = datetime.datetime(1899, 12, 30)


class _Section(NamedTuple):
    """`code` is what lays the figure out, and `literal` the text that is printed beside it."""

    code: str
    literal: str
    coloured: bool
    condition: tuple[str, float] | None


@lru_cache(maxsize=512)
def _sections(number_format: str) -> list[_Section]:
    sections = [_Section("", "", False, None)]
    for token in _TOKEN.findall(number_format[:255]):
        code, literal, coloured, condition = sections.pop()
        if found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif token.startswith("[$"):
            literal += token[2:-1].partition("-")[0]
        elif re.fullmatch(r"\[[hms]+\]", token):
            code += "h"
        elif token[0] == "[":
            coloured = True
        elif token.lower() in ("general", "@", "e+", "e-"):
            code += "0"
        elif token.lower() in "0#?.,%/dmyhs":
            code += token.lower()
        elif token[0] not in "_*;":
            literal += token[1:-1] if token[0] == '"' else token[-1]
        sections.append(_Section(code, literal, coloured, condition))
        if token == ";":
            sections.append(_Section("", "", False, None))
    return sections


def _section_for(value: float, sections: list[_Section]) -> _Section:
    if any(each.condition for each in sections):
        fitting = (
            it for it in sections if not it.condition or _TESTS[it.condition[0]](value, it.condition[1])
        )
        return next(fitting, sections[0])
    wanted = 1 if value < 0 else 2 if value == 0 else 0
    return sections[wanted if wanted < len(sections) else 0]


def as_shown(value: float, number_format: str) -> tuple[Cell, str]:
    """The cell, and its flaw if it has one. The figure keeps the decimals that the format rounds off."""
    if number_format in ("", "General"):
        return value, ""
    sections = _sections(number_format)
    section = _section_for(value, sections)
    code, literal = section.code, section.literal
    if re.search("[dmyhs]", code) and not re.search("[#?]|^0", code):
        day = _DAY_ZERO + datetime.timedelta(days=min(max(value, 0), 2e6))
        return f"{day:%Y-%m-%d %H:%M}".removesuffix(" 00:00") + A_DATE, ""
    if "%" in code:
        return f"{value * 100:.9f}%", ""  # a cell that shows 50% holds 0.5
    if not re.search("[0#?]", code) or re.search(r",(?![,.]*[0#?])|,\.", code):
        return value, NOT_SHOWN if value else ""
    unsigned = value < 0 and section is not sections[0] and not re.search("[-−–(]", literal)
    label = literal.strip(" +-−–()[]:~≈$€£¥\xa0")
    if label and value:
        return Labelled(value, -value if unsigned else value, label), ""
    return value, NOT_SHOWN if unsigned and not section.coloured else ""
