"""Supplies what a notebook expects: get_ipython(), and stand-ins for libraries that draw, since the judge has no
screen.
"""
from __future__ import annotations

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

from flowjudge_cells import WRAPPING_MAGICS, is_python

# Importing this from typing would take time in every test.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from flowjudge_statements import Loader

NETWORKX_DRAWING = "networkx.drawing.nx_pylab"
NETWORKX_DRAWINGS = "networkx networkx_nodes networkx_edges networkx_labels networkx_edge_labels circular kamada_kawai random spectral spring planar shell"
# These libraries are replaced even where they are installed, since importing them can take a second of every test.
ALWAYS_REPLACED = {"matplotlib", "mpl_toolkits", "pylab", "seaborn", "plotly", "bokeh", "IPython", "ipywidgets", "otter"}
REPLACED_IF_MISSING = {"google", "graphviz", "pydot", "pygraphviz", "tqdm"}
# These magics set up the editor, and change nothing that a program computes.
EDITOR_MAGICS = {"matplotlib", "load_ext", "reload_ext", "autoreload", "config", "precision", "load"}


class Inert:
    """Takes any call, attribute or index, and does nothing."""

    def itself(self, *arguments: object, **keywords: object) -> Inert:
        return self

    __call__ = __getitem__ = __setitem__ = __enter__ = itself

    def __getattr__(self, name: str) -> Inert:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __exit__(self, *error: object) -> None:
        return None

    def __iter__(self) -> Iterator[Inert]:
        # This serves `figure, axes = plt.subplots()`.
        return iter((self, self))


class ProgressBar(Inert):
    """Stands in for tqdm, whose loops must still run."""

    def __init__(self, iterable: Iterable = (), *arguments: object, **keywords: object) -> None:
        self.iterable = iterable

    def __iter__(self) -> Iterator:
        return iter(self.iterable)


class StandInModule(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        return Inert()


class StandInFinder:
    """An import hook that supplies the stand-ins."""

    def __init__(self, loader: Loader) -> None:
        self.loader = loader

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        library = name.split(".")[0]
        if name != NETWORKX_DRAWING and not isinstance(sys.modules.get(library), StandInModule):
            if name not in ALWAYS_REPLACED | REPLACED_IF_MISSING:
                return None
            real = PathFinder.find_spec(name)
            if real and (name in REPLACED_IF_MISSING or self.loader.is_handed_in(real.origin or "")):
                return None
            self.loader.report("stand-in", name)
        return ModuleSpec(name, self, is_package=True)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return StandInModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        contents = vars(module)
        if module.__name__ == NETWORKX_DRAWING:
            contents["__all__"] = ["draw"] + ["draw_" + name for name in NETWORKX_DRAWINGS.split()]
        elif module.__name__.startswith("tqdm"):
            contents.update(tqdm=ProgressBar, tqdm_notebook=ProgressBar)
            contents["trange"] = lambda *bounds, **keywords: ProgressBar(range(*bounds))
        elif module.__name__ == "IPython":
            contents["get_ipython"] = self.loader.get_ipython


class Shell(Inert):
    """What get_ipython() returns. It acts on the notebook whose global variables are `namespace`."""

    def __init__(self, loader: Loader, namespace: dict[str, object]) -> None:
        self.loader, self.namespace = loader, namespace

    def system(self, command: str) -> list[str]:
        self.loader.report("not-run", "!" + command)
        return []

    getoutput = system

    def magic(self, line: str) -> object:
        name, _, arguments = line.lstrip("%").partition(" ")
        return self.run_line_magic(name, arguments)

    def run_line_magic(self, name: str, arguments: str) -> object:
        words = split_words(arguments) if name in ("run", "env") else []
        if name == "time":
            run: Callable = eval if is_python(arguments.strip(), "eval") else exec
            return run(arguments.strip(), self.namespace)
        if name == "run" and words:
            self.loader.run_named(next(word for word in words if not word.startswith("-")), self.namespace)
        elif name == "env" and ("=" in arguments or len(words) == 2):
            variable, value = arguments.split("=", 1) if "=" in arguments else words
            os.environ[variable.strip()] = value.strip()
        elif name not in EDITOR_MAGICS:
            self.loader.report("not-run", "%" + name)
        return Inert()

    def run_cell_magic(self, name: str, arguments: str, cell: str) -> None:
        if name in WRAPPING_MAGICS:
            self.loader.run_text(cell, "%s, in %%%%%s" % (self.loader.running[-1], name), self.namespace, True)
        elif name in ("writefile", "file"):
            words = split_words(arguments)
            path = next(word for word in words if not word.startswith("-"))
            os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
            with open(path, "a" if {"-a", "--append"} & set(words) else "w", encoding="utf-8") as file:
                file.write(cell)
            self.loader.add_written(path)
        else:
            self.loader.report("not-run", "%%" + name)


def split_words(arguments: str) -> list[str]:
    # Most notebooks never need this module, and importing it takes time in every test.
    import shlex

    return shlex.split(arguments)
