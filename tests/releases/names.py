"""The public Python names of a release, with the arguments that each takes.

`python tests/releases/names.py > FILE`, at the root of a release's checkout, lists that release's.
"""

import ast
import inspect
import os
import sys
from importlib import import_module
from pathlib import Path

PACKAGES = ("rules", "boats", "reports", "compliance")
_STARS = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}


def arguments_of(thing):
    """Such as `a, b=, *, c`. None if the thing is not called, or does not say what it takes."""
    if not callable(thing):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:
        return None
    words = []
    for parameter in parameters:
        if parameter.kind is parameter.KEYWORD_ONLY and not any("*" in word for word in words):
            words.append("*")
        default = "" if parameter.default is parameter.empty else "="
        words.append(f"{_STARS.get(parameter.kind, '')}{parameter.name}{default}")
    return words


def _defined_in(body, with_constants):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            if not node.name.startswith("_"):
                yield node.name, node
        elif with_constants and isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                if isinstance(target, ast.Name) and not target.id.startswith("_"):
                    yield target.id, node


def _line(name, thing):
    arguments = arguments_of(thing)
    return name if arguments is None else f"{name}({', '.join(arguments)})"


def lines_for(root):
    for path in sorted(path for name in PACKAGES for path in (root / name).rglob("*.py")):
        if "migrations" in path.parts:
            continue
        dotted = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        module = import_module(dotted)
        yield dotted
        for name, node in _defined_in(ast.parse(path.read_text("utf-8")).body, True):
            thing = getattr(module, name)
            is_constant = isinstance(node, ast.Assign | ast.AnnAssign)
            if not is_constant or name.isupper():
                yield f"  {name if is_constant else _line(name, thing)}"
            if isinstance(node, ast.ClassDef):
                for member, _ in _defined_in(node.body, False):
                    if member != "Meta":
                        yield f"  {_line(f'{name}.{member}', getattr(thing, member))}"


if __name__ == "__main__":
    import django

    sys.path[0] = str(Path.cwd())
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    print("\n".join(lines_for(Path.cwd())))
