"""TOML files as people type them, read into pydantic models, with a plain message for each fault."""

import os
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from draftmark.files.spelling import name_remedy, squashed
from draftmark.files.text import one_line, read_text
from draftmark.files.units import AmbiguousNumber, parse_number
from onboard.errors import InputError

MAX_TOML_BYTES = 4 * 2**20
_MOST_CORRECTED = 500  # lines

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("“”„«»", '"') | dict.fromkeys("‘’", "'") | dict.fromkeys("\xa0\u2009\u202f\u3000", " ")
)
_WINDOWS_PATH = re.compile(r"""(["'])([^"'\n\\]*\\[^"'\n]*\.[A-Za-z][A-Za-z0-9]{1,3})\1""")
_ASSIGNMENT = re.compile(r"(\s*[\w.-]+\s*=\s*)([^#]*?)(\s*(?:#.*)?)")


class _BadKey(ValueError):
    def __init__(self, key: str, problem: str) -> None:
        super().__init__(problem)
        self.key = key


class _UnknownKey(_BadKey):
    pass


class Keys(BaseModel):
    """A table of a TOML file. Keys and fixed choices may be typed in any letter case.

    A validator refuses a value with `ValueError("what is wrong. What to do.")`.
    """

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _as_meant(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        fields = {field.alias or name: field for name, field in cls.model_fields.items()}
        spellings = {squashed(name): name for name in fields}
        meant = {}
        for typed, value in given.items():
            key = typed if typed in fields else spellings.get(squashed(typed), typed)
            if key in meant:
                raise _BadKey(typed, "this key is given twice. Keep one.")
            if key in fields:
                value = _value_as_meant(key, value, list(_leaves(fields[key].annotation)))
            elif cls.model_config.get("extra") == "forbid" and key not in cls.model_fields:
                raise _UnknownKey(typed, f"there is no such key here. {name_remedy(typed, fields)}")
            meant[key] = value
        return meant


def _leaves(annotation: Any) -> Iterator[Any]:
    """The plain types and the fixed choices that an annotation is made of."""
    parts = get_args(annotation)
    if get_origin(annotation) is Literal:
        yield from parts
    elif not parts:
        yield annotation
    else:
        for part in parts[:1] if get_origin(annotation) is Annotated else parts:
            yield from _leaves(part)


def _value_as_meant(key: str, value: Any, allowed: list[Any]) -> Any:
    if isinstance(value, list):
        return [_value_as_meant(key, item, allowed) for item in value]
    if isinstance(value, bool) and bool not in allowed and (float in allowed or int in allowed):
        raise _BadKey(key, f"{str(value).lower()} is not a number. Give a number.")
    if isinstance(value, str) and value not in allowed:
        choices = {choice.casefold(): choice for choice in allowed if isinstance(choice, str)}
        return choices.get(value.strip().casefold(), one_line(value) if key == "name" else value)
    if key == "name" and type(value) is int and str in allowed:
        return str(value)
    return value


def _in_order(box: tuple[float, ...]) -> tuple[float, ...]:
    for axis, low, high in zip("xyz", box[::2], box[1::2], strict=True):
        if low >= high:
            raise ValueError(
                f"{axis} runs from {low:g} to {high:g}. "
                "Write [x from, to, y from, to, z from, to], with the smaller number first."
            )
    return box


Point = tuple[float, float, float]
Box = Annotated[tuple[float, float, float, float, float, float], AfterValidator(_in_order)]
Positive = Annotated[float, Field(gt=0)]

Model = TypeVar("Model", bound=Keys)


def read_keys(path: str | os.PathLike[str], model: type[Model]) -> Model:
    """The TOML file at `path` as a `model`."""
    text = read_text(path, MAX_TOML_BYTES)
    try:
        given = _parse_toml(text)
        return model.model_validate(given)
    except InputError as error:
        raise error.at(path) from None
    except ValidationError as error:
        raise _first_fault(error, given, text, model).at(path) from None


# The text: a slip that has only one meaning is corrected, and any other is explained.


def _parse_toml(text: str) -> dict[str, Any]:
    """The file's tables. Curly quotes, a decimal comma, True and a Windows path are taken as meant."""
    lines = [
        _WINDOWS_PATH.sub(_forward_slashes, line) if len(line) < 2000 else line for line in text.split("\n")
    ]
    for _ in range(_MOST_CORRECTED):
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            reason, _, where = str(error).partition(" (at ")
            number = int(found[1]) if (found := re.match(r"line (\d+)", where)) else len(lines)
            line = lines[number - 1]
            try:
                lines[number - 1] = _corrected(line)
            except AmbiguousNumber as doubt:
                raise InputError(str(doubt), place=f"line {number}") from None
            if lines[number - 1] == line:
                raise InputError(_explained(reason, line), place=f"line {number}") from None
        except (RecursionError, ValueError):
            raise InputError(
                "has too many nested brackets, or a number that is too long. Check that it is the right file."
            ) from None
    raise InputError("has too many curly quotes or decimal commas. Save it from a plain text editor.")


def _forward_slashes(found: re.Match[str]) -> str:
    quote, path = found[1], found[2]
    if quote == '"' and "\\" not in re.sub(r"\\\\|\\u[0-9a-fA-F]{4}", "", path):
        return found[0].replace("\\\\", "/")
    return found[0].replace("\\", "/")


def _corrected(line: str) -> str:
    plain = re.sub("[−–](?=[0-9])", "-", line.translate(_TYPOGRAPHY))
    if plain != line:
        return _WINDOWS_PATH.sub(_forward_slashes, plain)
    if len(line) < 500 and (assignment := _ASSIGNMENT.fullmatch(line)):
        key, value, comment = assignment.groups()
        if value.lower() in ("true", "false"):
            return key + value.lower() + comment
        if (number := parse_number(value, "." if "," not in value else None)) is not None:
            return f"{key}{number!r}{comment}"
    return line


def _explained(reason: str, line: str) -> str:
    if "overwrite" in reason or "twice" in reason or "Duplicate" in reason:
        return "this key or table is given twice. Keep one. For a table that repeats, write [[name]]."
    if "\\" in line:
        return "a backslash has a special meaning between double quotes. Write / or use single quotes."
    if re.search(r"[0-9],[0-9]", line):
        return "a number has a comma in it. Write 12.5 for 12,5, and put commas only between items."
    if re.search(r"=\s*[+-]?[0-9][0-9.]*\s*[^\W\d]", line):
        return "a number is followed by text. Give the number alone, in metres, tonnes or degrees."
    if re.search(r"=\s*[^\W\d]", line) and reason == "Invalid value":
        return 'text needs quotation marks. Write it as key = "text".'
    return f"this is not TOML ({reason[:1].lower()}{reason[1:]}). Check its =, quotes and brackets."


def _line_of(text: str, path: Sequence[str | int]) -> int | None:
    """The line that sets the key at `path`, or else the one that opens the nearest table around it."""
    wanted = [squashed(part) if isinstance(part, str) else part for part in path]
    counts: dict[tuple[str | int, ...], int] = {}
    table: list[str | int] = []
    best, depth = None, 0
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)([^\W\d][\w. -]*)\]", line):
            table, parts = [], header[2].split(".")
            for count, part in enumerate(parts, 1):
                table.append(squashed(part))
                if header[1] == "[[" and count == len(parts):
                    counts[tuple(table)] = counts.get(tuple(table), -1) + 1
                if tuple(table) in counts:
                    table.append(counts[tuple(table)])
            here = table
        elif key := re.match(r"\s*([\w.-]+)\s*=", line):
            here = [*table, *map(squashed, key[1].split("."))]
        else:
            continue
        shared = min(len(here), len(wanted))
        if shared > depth and here[:shared] == wanted[:shared]:
            best, depth = number, shared
    return best


# One plain message from pydantic's list of faults.


def _first_fault(error: ValidationError, given: dict[str, Any], text: str, model: type[Keys]) -> InputError:
    """Where a value may take several forms, the form that it came nearest to explains the fault best."""
    traced = [(fault, *_trace(given, _location(fault))) for fault in error.errors(include_url=False)]
    first = traced[0][1]
    rivals = [each for each in traced if each[1][: len(first)] == first and each[0]["type"] != "missing"]
    if traced[0][0]["type"] == "missing" or not rivals:
        rivals = traced[:1]
    nested = [each for each in traced if each[0]["type"] == "missing" and each[1] == first]
    if nested and all(each[0]["type"].endswith("_type") and each[1] == first for each in rivals):
        rivals = nested
    fault, path, label = max(rivals, key=lambda each: (len(each[1]), not each[0]["type"].endswith("_type")))
    line = _line_of(text, path)
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, InputError) and cause.file:
        return cause
    problem = _problem(fault)
    if isinstance(cause, _UnknownKey) and cause.key not in given and _is_plain_key(model, cause.key):
        problem = "this key belongs at the top of the file. Move it above the first [table]."
    return InputError(problem, place=", ".join(filter(None, [f"line {line}" if line else "", label])))


def _is_plain_key(model: type[Keys], key: str) -> bool:
    """Whether the model has this key, and it holds a value and no table."""
    field = model.model_fields.get(key)
    return field is not None and not any(
        isinstance(leaf, type) and issubclass(leaf, BaseModel) for leaf in _leaves(field.annotation)
    )


def _location(fault: Mapping[str, Any]) -> tuple[str | int, ...]:
    cause = fault.get("ctx", {}).get("error")
    return (*fault["loc"], cause.key) if isinstance(cause, _BadKey) else tuple(fault["loc"])


def _trace(given: Any, location: tuple[str | int, ...]) -> tuple[list[str | int], str]:
    """The steps of pydantic's location that exist in the file, and their name for a reader."""
    path: list[str | int] = []
    label = ""
    for step in location:
        if isinstance(given, dict) and isinstance(step, str):
            key = (
                step
                if step in given
                else next((each for each in given if squashed(each) == squashed(step)), None)
            )
            if key is None:
                continue
            given, label = given[key], f"{label}.{key}" if label else key
        elif isinstance(given, list) and isinstance(step, int) and step < len(given):
            given = given[step]
            name = given.get("name") if isinstance(given, dict) else None
            label += f' "{name}"' if isinstance(name, str) and name else f"[{step + 1}]"
        else:
            continue
        path.append(step)
    return path, label


def _problem(fault: Mapping[str, Any]) -> str:
    kind, value, context = fault["type"], fault["input"], fault.get("ctx", {})
    shown = f'"{value[:60]}"' if isinstance(value, str) else str(value)[:60]
    if "error" in context and kind in ("value_error", "assertion_error"):
        return str(context["error"])
    if kind == "missing" and isinstance(fault["loc"][-1], str):
        return f'the key "{fault["loc"][-1]}" is missing. Add it.'
    if kind == "missing":
        return f"{shown} has too few numbers. Add the missing ones."
    if kind == "too_long" and isinstance(value, list):
        return (
            f"has {len(value)} items, but may have only {context['max_length']}. "
            "Remove the rest. A decimal comma counts as two items, so write 12.5 for 12,5."
        )
    if kind == "finite_number":
        return f"{shown} is not a number that can be used. Give its real value."
    if kind in ("float_parsing", "float_type", "int_parsing", "int_type"):
        return f"{shown} is not a number. Write it like 12.5, with no quotes, unit or comma."
    if kind in ("model_type", "dict_type", "model_attributes_type"):
        return "must be one table. Write its name in single brackets, [name], with its keys below."
    if kind in ("list_type", "tuple_type"):
        remedy = (
            "its name in double brackets, [[name]]" if isinstance(value, dict) else "it in brackets, [a, b]"
        )
        return f"must be a list. Write {remedy}."
    wanted = str(fault["msg"]).replace("Input should", "It must").replace(" after validation", "")
    return f"{shown} cannot be used. {wanted}."
