"""The modules of the board's program, which names each binds, and where each name comes from."""

import ast
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import onboard
from firmware.bytecode import plain, use_fast_sums

ROOT = Path(onboard.__file__).parent.parent
_BY_NAME = (
    "firmware/board",
    "onboard/rules/sets",
    "onboard/sensors",
)  # no import statement need lead to these


def own_nodes(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """These nodes and those under them, but for the insides of functions and classes, and a comprehension's targets."""
    for node in nodes:
        yield node
        if isinstance(node, ast.comprehension):
            yield from own_nodes([node.iter, *node.ifs])
        elif not isinstance(node, ast.FunctionDef | ast.Lambda | ast.ClassDef):
            yield from own_nodes(ast.iter_child_nodes(node))


def bound_in(nodes: Iterable[ast.AST]) -> Iterator[str]:
    for node in own_nodes(nodes):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            yield node.id
        elif isinstance(node, ast.alias):
            yield node.asname or node.name
        elif isinstance(node, ast.FunctionDef | ast.ClassDef | ast.ExceptHandler) and node.name:
            yield node.name
        elif isinstance(node, ast.arg):
            yield node.arg


class Origin(NamedTuple):
    """A name in the module that defines it; without a name, the module itself."""

    module: str
    name: str = ""


def source_of(name: str) -> Path | None:
    """Some file systems would take the class `onboard.Ship` for the module `onboard.ship`."""
    path = ROOT.joinpath(*name.split("."))
    found = [it for it in (path / "__init__.py", path.with_suffix(".py")) if it.is_file()]
    return found[0] if found and name.islower() and name.startswith(("onboard", "firmware")) else None


def imports(node: ast.AST) -> dict[str, Origin]:
    """What a statement imports, by the name that it gives each."""
    if isinstance(node, ast.ImportFrom):
        return {it.asname or it.name: Origin(str(node.module), it.name) for it in node.names}
    if isinstance(node, ast.Import):
        return {it.asname or it.name: Origin(it.name) for it in node.names}
    return {}


class Module:
    def __init__(self, name: str, source: Path) -> None:
        self.name = name
        self.path = source.relative_to(ROOT)
        self.text = source.read_text(encoding="utf-8")
        self.tree = plain(self.text)
        if name.startswith("onboard"):
            use_fast_sums(self.tree)
        for scope in list(ast.walk(self.tree)):
            if isinstance(scope, ast.Module | ast.FunctionDef):
                _import_names_for_modules(scope)
        self.imported = {name: it for line in self.tree.body for name, it in imports(line).items()}
        self.defined = Counter(bound_in([line for line in self.tree.body if not imports(line)]))

    @cached_property
    def numbers(self) -> dict[str, ast.expr]:
        """The names that stand for a number written out, and never change."""
        changed = {name for it in ast.walk(self.tree) if isinstance(it, ast.Global) for name in it.names}
        found = {}
        for line in self.tree.body:
            match line:
                case ast.Assign([ast.Name(name)], ast.Constant(int() | float()) as number):
                    if self.defined[name] == 1 and name not in changed:
                        found[name] = number
        return dict(found)


class _Attributes(ast.NodeTransformer):
    def __init__(self, module: str) -> None:
        self._module = module
        self.names: list[ast.alias] = []

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        if getattr(node.value, "id", None) != self._module:
            return self.generic_visit(node)
        self.names.append(ast.alias(node.attr, f"{self._module}__{node.attr}"))
        return ast.Name(f"{self._module}__{node.attr}", ast.Load())


def _import_names_for_modules(scope: ast.Module | ast.FunctionDef) -> None:
    """Where a module serves only to qualify names, as in `rules.judge`, imports those names instead."""
    for block in [it.body for it in ast.walk(scope) if isinstance(it, ast.If)] * isinstance(
        scope, ast.FunctionDef
    ) + [scope.body]:
        for line in [it for it in block if isinstance(it, ast.ImportFrom)]:
            for alias in list(line.names):
                name, module = alias.asname or alias.name, f"{line.module}.{alias.name}"
                if source_of(module) and _only_qualifies(scope, name):
                    attributes = _Attributes(name)
                    attributes.visit(scope)
                    block.insert(block.index(line), ast.ImportFrom(module, attributes.names, 0))
                    line.names.remove(alias)
            if not line.names:
                block.remove(line)


def _only_qualifies(scope: ast.AST, name: str) -> bool:
    nodes = list(ast.walk(scope))
    uses = [it for it in nodes if name in (getattr(it, "id", None), getattr(it, "arg", None))]
    read = [it.value for it in nodes if isinstance(it, ast.Attribute) and isinstance(it.ctx, ast.Load)]
    return bool(uses) and all(it in read for it in uses)


class Modules(dict[str, Module]):
    """Every module that the board's program can come to import, by name.

    Those in `unused` are left out, unless an import statement leads to them.
    """

    def __init__(self, unused: Collection[str] = ()) -> None:
        folders = [(folder.replace("/", "."), ROOT / folder) for folder in _BY_NAME]
        wanted = [
            f"{name}.{path.stem}" for name, folder in folders for path in sorted(folder.glob("[!_]*.py"))
        ]
        wanted = [name for name in wanted if name not in unused]
        while wanted:
            name = wanted.pop()
            wanted += [name.rpartition(".")[0]] * ("." in name)
            if name not in self and (source := source_of(name)):
                self[name] = Module(name, source)
                wanted += [
                    ".".join(it) for node in ast.walk(self[name].tree) for it in imports(node).values()
                ]

    def origin(self, imported: Origin) -> Origin:
        """Follows a name through the modules that only pass it on."""
        module = self.get(imported.module)
        if module is None or not imported.name or imported.name in module.defined:
            return imported
        if imported.name in module.imported and module.imported[imported.name] != imported:
            return self.origin(module.imported[imported.name])
        return Origin(".".join(imported))

    def needed_by(self, names: list[str]) -> list[str]:
        """These modules and those whose names they import as they load, each after what it needs."""
        seen: set[str] = set()

        def visit(name: str) -> Iterator[str]:
            if name in self and name not in seen:
                seen.add(name)
                for imported in self[name].imported.values():
                    yield from visit(self.origin(imported).module)
                yield name

        return [module for name in names for module in visit(name)]
