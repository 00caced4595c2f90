"""The core imports only what CPython and MicroPython both have, and a plain verdict little of the core."""

import ast
import re
import subprocess
import sys

from tests.support.data import ROOT
from tests.support.tables import tables

ALLOWED = {"onboard", "array", "binascii", "builtins", "hashlib", "io", "json", "math", "struct", "sys", "gc"}


def imported(node):
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        children = node.orelse
    else:
        children = ast.iter_child_nodes(node)
    if isinstance(node, ast.Import):
        yield from (alias.name.split(".")[0] for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield node.module.split(".")[0]
    for child in children:
        yield from imported(child)


def test_the_core_has_no_dependencies():
    found = {
        (path.relative_to(ROOT).as_posix(), name)
        for path in (ROOT / "onboard").rglob("*.py")
        for name in imported(ast.parse(path.read_text("utf-8")))
    }
    assert len(found) > 30
    assert {(path, name) for path, name in found if name not in ALLOWED} == set()


PLAIN_VERDICT = """
import sys
from onboard import Condition, Ship, assess
condition = Condition(Ship.open(sys.argv[1]))
condition.add("Oil", fill=50)
result = assess(condition)
print(result.headline, *result.warnings)
for name, module in sys.modules.items():
    if name.startswith("onboard") and not hasattr(module, "__path__"):
        print(name.replace(".", "/") + ".py")
"""


def test_a_plain_verdict_loads_the_modules_of_the_reading_list_and_no_others():
    command = [sys.executable, "-X", "utf8", "-c", PLAIN_VERDICT, tables("long-tank")]
    said, *loaded = subprocess.check_output(command, cwd=ROOT, encoding="utf-8").splitlines()
    assert "LIMIT" in said and "stiff" in said
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert sorted(re.findall(r"^\d+\. `(onboard/\S+)`: ", page, re.M)) == sorted(loaded)
    assert len(loaded) <= 20
