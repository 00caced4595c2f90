"""From a module's source to MicroPython's bytecode, without what only a reader or a type checker needs."""

import ast
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import mpy_cross

PLAIN_SUMS, FAST_SUMS = "onboard.tables.sums", "firmware.sums"


def _one_by_one(node: ast.Assign) -> list[ast.Assign]:
    """To assign four names at once, MicroPython makes a tuple. They are parted where no value uses one of them."""
    match node:
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values) > 3:
            names = {it.id for it in targets if isinstance(it, ast.Name)}
            used = {getattr(it, "id", None) for it in ast.walk(node.value)}
            if (
                len(names) == len(targets)
                and not names & used
                and not any(isinstance(it, ast.Starred) for it in values)
            ):
                return [ast.Assign([target], value) for target, value in zip(targets, values, strict=True)]
    return [node]


class _Plain(ast.NodeTransformer):
    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if getattr(node, "body", None) == []:
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
        return node

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_Assert(self, node: ast.Assert) -> None:
        return None

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        checking = getattr(node.test, "id", None) == "TYPE_CHECKING"
        self.generic_visit(node)
        return node.orelse if checking else node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return ast.Constant(False) if node.id == "TYPE_CHECKING" else node

    def visit_Assign(self, node: ast.Assign) -> list[ast.Assign] | None:
        if getattr(node.targets[0], "id", None) in ("TYPE_CHECKING", "__all__"):
            return None
        self.generic_visit(node)
        return _one_by_one(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and self.generic_visit(ast.Assign([node.target], node.value))

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return ast.arg(node.arg)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        """MicroPython makes this of an f-string too, but cannot read every one that `ast.unparse` writes."""
        values: list[ast.expr] = []
        template = ast.Constant(self._template(node, values))
        return ast.Call(ast.Attribute(template, "format", ast.Load()), values, [])

    def _template(self, node: ast.JoinedStr, values: list[ast.expr]) -> str:
        text = ""
        for part in node.values:
            if isinstance(part, ast.FormattedValue):
                values.append(self.visit(part.value))
                conversion = "!" + chr(part.conversion) if part.conversion > 0 else ""
                form = part.format_spec
                text += (
                    "{"
                    + conversion
                    + (":" + self._template(form, values) if isinstance(form, ast.JoinedStr) else "")
                    + "}"
                )
            elif isinstance(part, ast.Constant):
                text += str(part.value).replace("{", "{{").replace("}", "}}")
        return text


def plain(source: str) -> ast.Module:
    """No docstrings, annotations, assertions or imports for types: each name would take some of the heap."""
    tree = ast.parse(source)
    _Plain().visit(tree)
    return tree


def without_remarks(source: str) -> str:
    """For a module that the board compiles itself. It keeps its annotations, which say what machine code to make."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
            node.body = node.body[1:] or [ast.Pass()]
    return written(tree)


def written(tree: ast.AST) -> str:
    return ast.unparse(ast.fix_missing_locations(tree)) + "\n"


def use_fast_sums(tree: ast.Module) -> None:
    """Makes a module of the core take its row arithmetic from `firmware.sums`, on a port that can run that."""
    for k, line in enumerate(tree.body):
        if isinstance(line, ast.ImportFrom) and line.module == PLAIN_SUMS:
            statement = ast.unparse(line)
            tree.body[k] = ast.parse(
                f"try: {statement.replace(PLAIN_SUMS, FAST_SUMS)}\n"
                f"except (ImportError, SyntaxError, ValueError): {statement}"
            ).body[0]


@cache
def compile_module(name: str, source: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        text, output = Path(folder, "module.py"), Path(folder, "module.mpy")
        text.write_text(source, encoding="utf-8")
        arguments = ["-O3", "-s", name.rpartition(".")[2], "-o", str(output), str(text)]
        compiler = mpy_cross.run(*arguments, stderr=subprocess.PIPE, text=True)
        complaint = compiler.communicate()[1]
        if compiler.returncode:
            raise SyntaxError(f"mpy-cross refuses {name}: {complaint}")
        return output.read_bytes()
