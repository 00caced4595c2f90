"""Joins modules into units, each with one namespace, since a module costs a board some 400 bytes of its heap.

An import within a unit vanishes, and a number that has a name is written out where it is used. A joined
module can still be imported by its own name: it is then a facade, which takes its names from the unit.
"""

import ast
import builtins
from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import deepcopy

from firmware.bytecode import written
from firmware.rp2040.modules import Module, Modules, Origin, bound_in, imports, own_nodes

_Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
_OFTEN = (
    "abs", "all", "any", "bool", "dict", "enumerate", "float", "getattr", "int", "isinstance", "len", "list", "max",
    "min", "range", "round", "set", "sorted", "sum", "zip",
)  # fmt: skip


def _import(origin: Origin, name: str) -> ast.stmt:
    if not origin.name and "." not in origin.module:
        return ast.Import([ast.alias(origin.module, name)])
    module, taken = origin if origin.name else origin.module.rsplit(".", 1)
    return ast.ImportFrom(module, [ast.alias(taken, name)], 0)


def _builtins_at_hand(body: list[ast.stmt]) -> list[ast.stmt]:
    """MicroPython looks for a built-in name among the globals first, and a miss there searches them all."""
    used = {it.id for line in body for it in ast.walk(line) if isinstance(it, ast.Name)}
    names = [ast.alias(name) for name in _OFTEN if name in used]
    return [ast.ImportFrom("builtins", names, 0)] if names else []


class Linker:
    """`units` gives each unit's modules, each after those that it needs. Any other module is a unit by itself."""

    def __init__(self, modules: Modules, units: dict[str, list[str]]) -> None:
        self.modules = modules
        self._units = units
        self._unit_of = {module: unit for unit, members in units.items() for module in members}
        self._names: dict[Origin, str] = {}
        self._name_globals()

    def unit_of(self, module: str) -> str:
        return self._unit_of.get(module, module)

    def number(self, origin: Origin) -> ast.expr | None:
        return (
            self.modules[origin.module].numbers.get(origin.name) if origin.module in self._unit_of else None
        )

    def name(self, origin: Origin) -> str:
        """What it is called in every unit that has it."""
        return self._names[origin]

    def exported(self, origin: Origin) -> Origin:
        joined = origin.name and origin.module in self._unit_of
        return Origin(self._unit_of[origin.module], self.name(origin)) if joined else origin

    def _name_globals(self) -> None:
        """A function keeps its name if it can, for tracebacks. A variable borrows an attribute's, which is free."""
        nodes = [node for module in self.modules.values() for node in ast.walk(module.tree)]
        called: defaultdict[Origin, set[str]] = defaultdict(set)
        functions = set()
        for module in self.modules.values():
            for name in module.defined if module.name in self._unit_of else ():
                called[Origin(module.name, name)].add(name)
            for node in ast.walk(module.tree):
                for name, imported in imports(node).items():
                    called[self.modules.origin(imported)].add(name)
            functions |= {
                Origin(module.name, it.name)
                for it in module.tree.body
                if isinstance(it, ast.FunctionDef | ast.ClassDef)
            }
        spoken = {getattr(it, field, None) for it in nodes for field in ("id", "arg", "name", "asname")}
        joined = [node for name in self._unit_of for node in ast.walk(self.modules[name].tree)]
        spare = sorted(
            {it.attr for it in joined if isinstance(it, ast.Attribute) and it.attr[:2] != "__"} - spoken
        )
        taken = set(dir(builtins)) | {
            name for it in self.modules.values() if it.name not in self._unit_of for name in it.defined
        }
        for origin, names in called.items():
            name = origin.name or origin.module.rpartition(".")[2]
            if self.number(origin):
                continue
            if origin.module in self._unit_of and origin not in functions and origin.name and spare:
                name = spare.pop()
            elif names != {name} or name in taken:
                while name in spoken or name in taken:
                    name += "_"
            self._names[origin] = name
            taken.add(name)

    def sources(self) -> dict[str, str]:
        """The source of each unit, each module that is one by itself, and each facade."""
        sources = {unit: self._source(members) for unit, members in self._units.items()}
        for name, module in self.modules.items():
            sources[name] = self._facade(module) if name in self._unit_of else self._source([name])
        return sources

    def _source(self, members: list[str]) -> str:
        unit, body = self.unit_of(members[0]), []
        foreign: set[Origin] = set()
        for module in (self.modules[name] for name in members):
            for origin in map(self.modules.origin, module.imported.values()):
                own = origin.name and self.unit_of(origin.module) == unit
                if not (own or origin in foreign or self.number(origin)):
                    foreign.add(origin)
                    body.append(_import(self.exported(origin), self.name(origin)))
            body += _Joining(self, module).statements()
        if unit in self._units:
            body = _builtins_at_hand(body) + body
        return written(ast.Module(body, []))

    def _facade(self, module: Module) -> str:
        """A package offers what it imports, too."""
        offered = [*module.defined, *(module.imported if module.path.stem == "__init__" else ())]
        body: list[ast.stmt] = []
        for name in [it for it in offered if it[0] != "_" and "__" not in it]:
            origin = self.modules.origin(Origin(module.name, name))
            if number := self.number(origin):
                body.append(ast.Assign([ast.Name(name)], number))
            elif name in module.defined or (origin.name and origin.module.startswith(module.name)):
                body.append(_import(self.exported(origin), name))
        return written(ast.Module(body, []))


class _ScopedTransformer(ast.NodeTransformer):
    """`scope_of(name)` is the innermost function, class or comprehension that binds it; None for a global."""

    def __init__(self) -> None:
        self.scopes: list[tuple[ast.AST, set[str]]] = []

    def scope_of(self, name: str) -> ast.AST | None:
        for depth, (scope, names) in enumerate(reversed(self.scopes)):
            if name in names and (depth == 0 or not isinstance(scope, ast.ClassDef)):
                return scope
        return None

    def _inside(self, scope: ast.AST, names: Iterable[str], outside: list[ast.expr]) -> ast.AST:
        """`outside` are the expressions that the enclosing scope works out; they are put aside meanwhile."""
        kept = [self.visit(it) for it in outside]
        marks = {id(it): ast.Constant(k) for k, it in enumerate(outside)}
        _swap(scope, marks)
        self.scopes.append((scope, set(names)))
        self.generic_visit(scope)
        self.scopes.pop()
        _swap(scope, {id(mark): it for mark, it in zip(marks.values(), kept, strict=True)})
        return scope

    def _function(self, node: ast.FunctionDef | ast.Lambda) -> ast.AST:
        body = node.body if isinstance(node.body, list) else [node.body]
        shared = {name for it in own_nodes(body) if isinstance(it, ast.Global) for name in it.names}
        defaults = [it for it in (*node.args.defaults, *node.args.kw_defaults) if it]
        outside = defaults + getattr(node, "decorator_list", [])
        return self._inside(node, set(bound_in([node.args, *body])) - shared, outside)

    def _comprehension(self, node: _Comprehension) -> ast.AST:
        return self._inside(node, bound_in(it.target for it in node.generators), [node.generators[0].iter])

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.FunctionDef | ast.Lambda):
            return self._function(node)
        if isinstance(node, ast.ClassDef):
            return self._inside(node, bound_in(node.body), node.bases + node.decorator_list)
        if isinstance(node, _Comprehension):
            return self._comprehension(node)
        found: ast.AST = super().visit(node)
        return found


def _swap(tree: ast.AST, replacements: Mapping[int, ast.AST]) -> None:
    for node in list(ast.walk(tree)) if replacements else ():
        for field, value in ast.iter_fields(node):
            if isinstance(value, list):
                value[:] = [replacements.get(id(it), it) for it in value]
            elif id(value) in replacements:
                setattr(node, field, replacements[id(value)])


class _Joining(_ScopedTransformer):
    """Rewrites one module's statements for its unit."""

    def __init__(self, linker: Linker, module: Module) -> None:
        super().__init__()
        self._linker = linker
        self._module = module
        self._unit = linker.unit_of(module.name)
        self._tree = deepcopy(module.tree)
        self._imported_in = {
            scope: {name: it for node in own_nodes(scope.body) for name, it in imports(node).items()}
            for scope in ast.walk(self._tree)
            if isinstance(scope, ast.FunctionDef)
        }

    def statements(self) -> list[ast.stmt]:
        self._tree.body = [line for line in self._tree.body if not (imports(line) or self._is_number(line))]
        self.visit(self._tree)
        return self._tree.body

    def _is_number(self, line: ast.stmt) -> bool:
        target = ast.unparse(line.targets[0]) if isinstance(line, ast.Assign) else ""
        return self._linker.number(Origin(self._module.name, target)) is not None

    def _is_at_hand(self, origin: Origin) -> bool:
        linker = self._linker
        return bool(linker.number(origin) or (origin.name and linker.unit_of(origin.module) == self._unit))

    def _global(self, name: str) -> Origin | None:
        """None for a name that stays as it is."""
        module, modules = self._module, self._linker.modules
        if scope := self.scope_of(name):
            imported = self._imported_in.get(scope, {}).get(name)  # type: ignore[call-overload]
            return (
                modules.origin(imported) if imported and self._is_at_hand(modules.origin(imported)) else None
            )
        if name in module.defined:
            return Origin(module.name, name) if self._unit != module.name else None
        return modules.origin(module.imported[name]) if name in module.imported else None

    def _renamed(self, name: str) -> str:
        origin = self._global(name)
        return self._linker.name(origin) if origin else name

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.FunctionDef | ast.ClassDef | ast.ExceptHandler) and node.name:
            node.name = self._renamed(node.name)
        elif isinstance(node, ast.Global):
            node.names = [self._renamed(name) for name in node.names]
        return super().visit(node)

    def visit_Name(self, node: ast.Name) -> ast.AST:
        origin = self._global(node.id)
        return (origin and self._linker.number(origin)) or ast.Name(self._renamed(node.id), node.ctx)

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> list[ast.stmt]:
        """One that is not at the top of its module loads its unit only when it is reached."""
        linker = self._linker
        origins = {name: linker.modules.origin(it) for name, it in imports(node).items()}
        return [
            _import(linker.exported(origin), self._renamed(name))
            for name, origin in origins.items()
            if not (self.scopes and self._is_at_hand(origin))
        ] or [ast.Pass()]

    visit_ImportFrom = visit_Import
