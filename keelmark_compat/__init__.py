"""Keeps the import paths of earlier releases working, from the table in `moved.toml`."""

import inspect
import sys
import tomllib
from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.resources import files
from importlib.util import find_spec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

MOVED = tomllib.loads(files(__name__).joinpath("moved.toml").read_text("utf-8"))


def new_path(old: str) -> str:
    """Where a module is now. A module without a row of its own moves with its package."""
    package, dot, name = old.rpartition(".")
    return MOVED["modules"].get(old) or (new_path(package) + dot + name if dot else old)


def _with_old_arguments(function: Callable[..., Any], new_names: dict[str, str]) -> Any:
    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        return function(*args, **{new_names.get(name, name): kwargs[name] for name in kwargs})

    old_names, signature = {new: old for old, new in new_names.items()}, inspect.signature(function)
    parameters = [
        p.replace(name=old_names.get(p.name, p.name)) for p in signature.parameters.values()
    ]
    vars(call)["__signature__"] = signature.replace(parameters=parameters)
    return call


def _forwarding(name: str) -> property:
    return property(lambda self: getattr(self, name), lambda self, to: setattr(self, name, to))


def serve_old_names(path: str) -> None:
    """Give a module the names, submodules and class attributes that it had in earlier releases."""
    module, home, rows = sys.modules[path], new_path(path), MOVED["names"].get(path, {})

    def public_names() -> list[str]:
        return [*(name for name in vars(import_module(home)) if name[0] != "_"), *rows]

    def old_name(name: str) -> Any:
        if name == "__all__":
            return public_names()
        if row := rows.get(name):
            if isinstance(row, str):
                return resolve_name(row if ":" in row else f"{home}:{row}")
            return _with_old_arguments(resolve_name(row["now"]), row["arguments"])
        if f"{path}.{name}" in MOVED["modules"]:
            return import_module(f"{path}.{name}")
        if home != path:
            return getattr(import_module(home), name)
        raise AttributeError(f"module {path!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = old_name
    if home != path:
        vars(module)["__dir__"] = public_names
    for owner, renamed in MOVED["attributes"].get(path, {}).items():
        cls = getattr(module, owner)
        if inspect.isfunction(cls):
            setattr(module, owner, _with_old_arguments(cls, renamed))
            continue
        if "__init__" in vars(cls) and {*renamed.values()} & {*inspect.signature(cls).parameters}:
            type.__setattr__(cls, "__init__", _with_old_arguments(vars(cls)["__init__"], renamed))
        for old, new in renamed.items():
            now = getattr(cls, new, None)
            setattr(cls, old, now if callable(now) else _forwarding(new))


class _KeptModule(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        serve_old_names(module.__name__)


class _MovedModule(Loader):
    def exec_module(self, module: ModuleType) -> None:
        home = import_module(new_path(module.__name__))
        if module.__name__ in MOVED["names"] or module.__name__ in _Finder.parents:
            serve_old_names(module.__name__)
            # With its home's spec, an old package still gives its files to `importlib.resources`.
            module.__spec__ = home.__spec__
        else:
            # One module under both paths, so that patching it by either has the same effect.
            sys.modules[module.__name__] = home


class _Finder(MetaPathFinder):
    parents = frozenset(old.rpartition(".")[0] for old in MOVED["modules"])

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if (home := new_path(name)) != name:
            return ModuleSpec(name, _MovedModule()) if find_spec(home) else None
        if name in MOVED["names"] or name in MOVED["attributes"] or name in self.parents:
            spec = PathFinder.find_spec(name, path)
            if spec and spec.origin:
                spec.loader = _KeptModule(name, spec.origin)
            return spec
        return None


sys.meta_path.insert(0, _Finder())
