"""Table files for tests, built once and kept until the builder or the ship changes."""

import ast
import hashlib
import os
import re
from contextlib import contextmanager
from functools import cache
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

from filelock import FileLock

from hull_tables.samples import sample_folder, sample_names
from tests.support.data import ROOT, shared

SHIPS = ROOT / "tests" / "ships"
CACHE = Path(os.environ.get("DRAFTMARK_TEST_CACHE") or ROOT / "build" / "test-tables")

DTMB = """
name = "DTMB 5415"
lpp = 142.0
breadth = 19.06
depth = 10.98
summer_draft = 6.5
[hull]
mesh = '{mesh}'
[lightship]
mass = 4500.0
lcg = 70.0
vcg = 8.0
"""
DTMB_TANKS = """
[[tank]]
name = "Double bottom"
box = [55, 80, -12, 12, -1, 1.8]
density = 1.025
[[tank]]
name = "Wing"
box = [85, 105, 3, 12, 2, 7]
density = 0.85
"""


def _imported(path):
    """The project's files that this one imports, at its top or inside a function."""
    text = path.read_text("utf-8")
    if "__import__(" in text or "import_module(" in text:
        yield from path.parent.rglob("*.py")
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                place = path.parents[node.level - 1] if getattr(node, "level", 0) else ROOT
                for part in f"{getattr(node, 'module', None) or ''}.{alias.name}".strip(".").split("."):
                    place /= part
                    yield from (
                        it for it in (place / "__init__.py", place.with_suffix(".py")) if it.is_file()
                    )


@cache
def _builder_digest():
    """Of the code that a build can reach, in any package, and the libraries that it computes with."""
    reached, waiting = set(), [ROOT / "hull_tables" / "build.py"]
    while waiting:
        if (path := waiting.pop()) not in reached:
            reached.add(path)
            waiting += _imported(path)
    libraries = [version(name).encode() for name in ("numpy", "scipy", "manifold3d", "trimesh")]
    return hashlib.sha256(b"".join([*libraries, *(path.read_bytes() for path in sorted(reached))])).digest()


def _ship_digest(path):
    """Of a ship file and the files that it names, wherever they lie."""
    text = path.read_bytes()
    quoted = {path.parent / os.fsdecode(it[1]) for it in re.findall(rb"""(["'])(.+?)\1""", text)}
    beside = {it for it in path.parent.iterdir() if os.fsencode(it.name) in text and it != path}
    named = [it.read_bytes() for it in sorted(quoted | beside) if os.path.isfile(it)]
    return hashlib.sha256(b"".join([text.replace(bytes(ROOT), b""), *named])).digest()


def ship_names():
    return sample_names() + sorted(path.stem for path in SHIPS.glob("*.toml"))


def ship_file(name):
    return sample_folder(name) / "ship.toml" if name in sample_names() else SHIPS / f"{name}.toml"


@cache
def _builder():
    from hull_tables.build import build

    return build


@contextmanager
def samples_from_cache():
    """Inside this, the command's build of a sample's unchanged files gives the sample's tables at once."""
    from hull_tables.build import Built
    from onboard import Ship

    build = _builder()
    samples = {_ship_digest(ship_file(name)): name for name in sample_names()}

    def served(path, *options, **named):
        name = os.path.isfile(path) and samples.get(_ship_digest(Path(path)))
        if not name:
            return build(path, *options, **named)
        record = Ship.open(tables(name)).tables.json("pc/build")
        return Built(tables(name).read_bytes(), record["notes"])

    with patch("hull_tables.build.build", served):
        yield


def built(path):
    """The tables of any ship file."""
    builder = os.environ.get("DRAFTMARK_TEST_PIN", "").encode() or _builder_digest()
    key = hashlib.sha256(builder + _ship_digest(Path(path))).hexdigest()[:16]
    CACHE.mkdir(parents=True, exist_ok=True)
    target = CACHE / f"{key}.tables"
    with FileLock(CACHE / f"{key}.lock"):
        if not target.exists():
            part = target.with_suffix(".part")
            part.write_bytes(_builder()(path, cores=1).tables)
            part.replace(target)
    return target


def built_from(text):
    """The tables of a ship file given as text. Paths in it must be absolute."""
    CACHE.mkdir(parents=True, exist_ok=True)
    path = CACHE / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.toml"
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            path.write_text(text, encoding="utf-8")
    return built(path)


def tables(name):
    """A sample ship, or tests/ships/NAME.toml."""
    return built(ship_file(name))


def dtmb_text(extra=""):
    return DTMB.format(mesh=shared("dtmb5415/dtmb5415.stl")) + extra
