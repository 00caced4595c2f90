"""The list of commands, their help, and the reading of their arguments."""

import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Iterator, Sequence
from functools import partial
from importlib import import_module
from typing import Any, NoReturn

from onboard.version import VERSION
from onboard.wording import suggestion
from tui.commands.options import Command

# Under each heading of `--help`: a command, and the module of this package that has it.
COMMANDS = {
    "Start here": {"demo": "live", "new": "ship"},
    "Set up a ship": {
        "build": "ship",
        "show": "ship",
        "deploy": "ship",
        "simulate": "live",
        "selftest": "papers",
    },
    "On deck": {"deck": "live", "check": "check", "watch": "live", "advise": "advise"},
    "Flooding and grounding": {"floodable": "flooding", "aground": "flooding", "dock": "flooding"},
    "Papers": {"report": "papers", "booklet": "papers", "survey": "papers", "incline": "papers"},
}
BAD_INPUT = 2
_MODULES = {name: module for names in COMMANDS.values() for name, module in names.items()}
_ABOUT = "An open loading computer for ships. For more help: draftmark COMMAND --help"
_STATUSES = """Exit status:
  0  Done, and every limit is met.
  1  A limit is broken, or cannot be checked.
  2  Bad input."""


class _Parser(ArgumentParser):
    def __init__(self, prog: str, usage: str, description: str) -> None:
        # With a fixed width, argparse does not load shutil to ask for the terminal's.
        layout = partial(RawDescriptionHelpFormatter, width=80)
        super().__init__(prog, usage, description, formatter_class=layout, add_help=False, allow_abbrev=False)
        self._sections: dict[str, Any] = {}

    def add(self, section: str, *names: str, **settings: Any) -> None:
        if section not in self._sections:
            self._sections[section] = self.add_argument_group(section)
        self._sections[section].add_argument(*names, **settings)

    def add_help_option(self) -> None:
        self.add("Options", "--help", "-h", action="help", help="Show this help.")

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"draftmark: {message}\nFor help: {self.prog} --help\n")


def load(name: str) -> Command:
    command: Command = getattr(import_module(f"tui.commands.{_MODULES[name]}"), name)
    return command


def run(words: Sequence[str]) -> int:
    """Runs the command that the words name, and returns its exit status."""
    if not words or words[0] not in _MODULES:
        _without_command(words)
    command = load(words[0])
    return command.run(**_read(words[0], command, words[1:])) or 0


def _description(command: Command) -> str:
    return "\n".join(line.strip() for line in (command.run.__doc__ or "").splitlines())


def _read(name: str, command: Command, words: Sequence[str]) -> dict[str, Any]:
    files = [it.settings for it in command.parameters if it.section == "Arguments"]
    shown = [f"[{it['metavar']}]" if it["nargs"] else it["metavar"] for it in files]
    parser = _Parser(f"draftmark {name}", " ".join(["%(prog)s", *shown, "[OPTIONS]"]), _description(command))
    for it in command.parameters:
        parser.add(it.section, *it.names, **it.settings)
    parser.add_help_option()
    given, unknown = parser.parse_known_args(list(_options_first(command, words)))
    if unknown:
        hint = suggestion(unknown[0], [name for it in command.parameters for name in it.names if "-" in name])
        parser.error(f'{name} does not take "{unknown[0]}".{hint}')
    return vars(given)


def _options_first(command: Command, words: Sequence[str]) -> Iterator[str]:
    """Each option joined to its value, then the arguments.

    Left alone, argparse takes a value such as -2,0,3 for an option, and misses an optional argument after a flag.
    """
    options = [it for it in command.parameters if it.section != "Arguments" and "type" in it.settings]
    counts = {name: it.settings.get("nargs", 1) for it in options for name in it.names}
    rest = iter(words)
    arguments: list[str] = []
    for word in rest:
        if word == "--":
            arguments += rest
        elif word == "-" or not word.startswith("-"):
            arguments.append(word)
        else:
            values = [value for _, value in zip(range(counts.get(word, 0)), rest, strict=False)]
            yield from [f"{word}={values[0]}"] if len(values) == counts.get(word) == 1 else [word, *values]
    if arguments:
        yield from ["--", *arguments]


def _without_command(words: Sequence[str]) -> NoReturn:
    parser = _Parser("draftmark", "%(prog)s COMMAND ...", _ABOUT)
    parser.add(
        "Options", "--version", action="version", version=f"Draftmark {VERSION}", help="Print the version."
    )
    parser.add_help_option()
    if words[:1] in ([], ["--help"], ["-h"]):
        parser.epilog = "\n\n".join([*(_listed(heading) for heading in COMMANDS), _STATUSES])
    if not words:
        parser.print_help()
        sys.exit(BAD_INPUT)
    parser.parse_known_args(words[:1])
    parser.error(f'there is no command "{words[0]}".{suggestion(words[0], list(_MODULES))}')


def _listed(heading: str) -> str:
    lines = [f"  {name:<10} {_description(load(name)).splitlines()[0]}" for name in COMMANDS[heading]]
    return "\n".join([f"{heading}:", *lines])
