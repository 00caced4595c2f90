"""How a command is declared, and the arguments and options that several commands take.

They rest on argparse. Click would add about 15 ms to each `check`, and Typer about 35 ms.
"""

import math
from argparse import ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple


class Parameter(NamedTuple):
    """`names` and `settings` are those of `add_argument`. `section` is its heading in the help."""

    names: list[str]
    section: str
    settings: dict[str, Any]


class Command(NamedTuple):
    """`run` takes the parameters by name, and may return an exit status. Its docstring is the help."""

    run: Callable[..., int | None]
    parameters: tuple[Parameter, ...]


def command(*parameters: Parameter) -> Callable[[Callable[..., int | None]], Command]:
    return lambda run: Command(run, parameters)


def argument(name: str, metavar: str, help: str, kind: Any = Path, optional: bool = False) -> Parameter:
    nargs = "?" if optional else None
    return Parameter([name], "Arguments", {"metavar": metavar, "help": help, "type": kind, "nargs": nargs})


def option(
    names: str, metavar: str, help: str, kind: Any = str, section: str = "Options", **settings: Any
) -> Parameter:
    """`names` has spaces between the spellings. `metavar` has a word for each value that it takes."""
    values = tuple(metavar.split())
    if settings.get("default"):
        help += f" Default: {str(settings['default']).removesuffix('.0')}."
    settings |= {"metavar": values, "nargs": len(values)} if values[1:] else {"metavar": metavar}
    return Parameter(names.split(), section, {"help": help, "type": kind, **settings})


def repeated(names: str, metavar: str, help: str, kind: Any = str, section: str = "Options") -> Parameter:
    """An option that may be given several times. Its value is a list."""
    return option(names, metavar, help, kind, section, action="append", default=[])


def flag(name: str, help: str, section: str = "Options", **settings: Any) -> Parameter:
    return Parameter([name], section, {"help": help, "action": "store_true", **settings})


def number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise ArgumentTypeError(f'"{text}" is not a number. Give a number such as 1.5.') from None


def whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise ArgumentTypeError(f'"{text}" is not a whole number. Give a number such as 2.') from None


def between(least: float, most: float = math.inf, read: Callable[[str], float] = number) -> Any:
    """The kind of an option whose number has a range."""

    def read_within(text: str) -> float:
        if not least <= (value := read(text)) <= most:
            allowed = f"from {least:.10g} to {most:.10g}" if most < math.inf else f"of at least {least:g}"
            raise ArgumentTypeError(f"{text} is out of range. Give a number {allowed}.")
        return value

    return read_within


TABLES = argument("tables", "TABLES", "The ship's table file, made by draftmark build.")
CONDITION = argument("condition", "CONDITION", "The weights, as CSV or XLSX.")
DENSITY = option("--density", "D", "Water density, in t/m3. Default: as in the condition, or 1.025.", number)
JSON = flag("--json", "Print only JSON.", dest="as_json")
IMPERIAL = flag("--imperial", "Show feet and long tons. JSON stays metric.")
