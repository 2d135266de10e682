"""Runs a student's notebooks and scripts one top-level statement at a time, so that some can be left out.

flowjudge_plan.py, which the judge writes, names the files and the statements. A statement's key is "PATH:LINE:COLUMN".
"""
from __future__ import annotations

import __future__
import ast
import builtins
import os
import sys
from importlib.machinery import SourceFileLoader
from types import CodeType, ModuleType, TracebackType

from flowjudge_cells import BrokenCell, names_bound_by, names_called_by_definitions, statements_of
from flowjudge_ipython import Inert, Shell, StandInFinder

START_UP = os.path.dirname(os.path.abspath(__file__))
ROOT = os.path.dirname(START_UP)
# The flag of code that uses `await`. The module inspect has it too, but is slow to import.
CO_COROUTINE = 0x80


class Loader:
    """Takes over the import of the student's files, and runs each of them by the plan."""

    def __init__(self, plan: dict) -> None:
        self.plan = plan
        self.left_out, self.tolerated = set(plan["leftOut"]), set(plan["tolerated"])
        # The files that are run by statements: each one's name, by its full path.
        self.files = {os.path.normpath(os.path.join(ROOT, name)): name for name in plan["files"]}
        self.written: list[str] = []
        # The keys of the statements that are under way. An import or %run nests one in another.
        self.running: list[str] = []
        self.shell: Shell | None = None
        # A wrapper that a file put around a standard stream is kept, since Python would close the stream with it.
        self.replaced_streams: tuple = ()

    def install(self) -> None:
        usual = SourceFileLoader.exec_module

        def exec_module(loader: SourceFileLoader, module: ModuleType) -> None:
            path = os.path.abspath(loader.path)
            if path not in self.files:
                usual(loader, module)
            elif self.running or not self.plan["driven"]:
                self.run_file(path, vars(module))
            else:
                self.load_for_driver(path, vars(module))

        SourceFileLoader.exec_module = exec_module
        sys.meta_path.insert(0, StandInFinder(self))
        sys.excepthook = self.explain_crash

    def report(self, event: str, *details: object) -> None:
        """Records an event in a trial. In an ordinary run it does nothing."""

    def is_handed_in(self, path: str) -> bool:
        return path.startswith(ROOT + os.sep)

    def get_ipython(self) -> Shell | None:
        return self.shell

    def load_for_driver(self, path: str, namespace: dict) -> None:
        """Loads a file without spoiling the driver's input or answer. What it prints goes to standard error."""
        folder, streams = os.getcwd(), (sys.stdin, sys.stdout)
        sys.stdout.flush()
        stdout = os.dup(1)
        os.dup2(self.file_for_printing(), 1)
        try:
            self.run_file(path, namespace)
            for written in list(self.written):
                if self.names_defined_in(written) & (set(self.plan["needed"]) - set(namespace)):
                    self.run_file(written, namespace)
        finally:
            self.replaced_streams = sys.stdin, sys.stdout
            sys.stdin, sys.stdout = streams
            os.chdir(folder)
            sys.stdout.flush()
            os.dup2(stdout, 1)
            os.close(stdout)

    def file_for_printing(self) -> int:
        return 2

    def run_main(self, name: str, namespace: dict) -> None:
        """Runs a notebook that is the whole program. A launcher has taken its place, and its text lies beside this file."""
        path = os.path.join(START_UP, "main", name)
        self.files[path] = name
        self.run_file(path, namespace)
        # Some notebooks only write their program to a file, and start that with a shell command.
        imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
        unused = [written for written in self.written if written not in imported]
        if unused and sys.stdin.seekable() and os.lseek(0, 0, os.SEEK_CUR) == 0:
            self.run_file(unused[-1], namespace)

    def add_written(self, name: str) -> None:
        """Makes a file of %%writefile importable, as it is from a notebook's own folder."""
        path = os.path.abspath(name)
        if name.endswith(".py") and path not in self.written:
            self.written.append(path)
            self.files[path] = name + " (%%writefile)"
        if os.getcwd() not in sys.path:
            sys.path.insert(0, os.getcwd())
        sys.path_importer_cache.pop(os.getcwd(), None)

    def run_named(self, name: str, namespace: dict) -> None:
        """Runs the file that %run names. The judge keeps a notebook's code under the notebook's name with ".py"
        added.
        """
        folder = os.path.join(ROOT, os.path.dirname(self.running[-1].rsplit(":", 2)[0]))
        paths = [os.path.abspath(os.path.join(home, name + end)) for home in (".", folder) for end in ("", ".py")]
        path = next((path for path in paths if os.path.isfile(path)), None)
        if not path:
            raise FileNotFoundError("there is no file %r to run" % name)
        self.files.setdefault(path, os.path.relpath(path, ROOT))
        self.written = [written for written in self.written if written != path]
        self.run_file(path, namespace)

    def names_defined_in(self, path: str) -> set[str]:
        return set().union(*map(names_bound_by, statements_of(read(path), path, True)))

    def run_file(self, path: str, namespace: dict) -> None:
        name = self.files[path]
        self.run_text(read(path), name, namespace, name in self.plan["notebooks"], path)

    def run_text(self, text: str, name: str, namespace: dict, is_notebook: bool, path: str = "<cell>") -> None:
        if is_notebook:
            self.shell = Shell(self, namespace)
            vars(builtins).update(get_ipython=self.get_ipython, display=Inert())
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT if is_notebook else 0
        functions = {}
        statements = statements_of(text, path, is_notebook)
        for statement in statements:
            key = "%s:%d:%d" % (name, statement.lineno, statement.col_offset)
            if key in self.left_out:
                continue
            is_future = isinstance(statement, ast.ImportFrom) and statement.module == "__future__"
            if is_future and "annotations" in names_bound_by(statement):
                flags |= __future__.annotations.compiler_flag
            self.running.append(key)
            try:
                self.run_statement(key, statement, path, flags, namespace)
            finally:
                self.running.pop()
            for each in self.plan["needed"] + [getattr(statement, "name", "")]:
                if callable(namespace.get(each)):
                    functions[each] = namespace[each]
        if self.plan["driven"]:
            self.restore_functions(functions, statements, namespace)

    def restore_functions(self, functions: dict, statements: list, namespace: dict) -> None:
        """A demonstration like `max_flow = max_flow(...)` or `sum = 0` must not hide a function that is still to be called."""
        known = {name: value for name, value in vars(builtins).items() if name in namespace and callable(value)}
        known.update(functions)
        hidden = {name for name in known if not callable(namespace.get(name)) and not name.startswith("_")}
        if hidden:
            hidden &= names_called_by_definitions(statements).union(self.plan["needed"])
        for name in sorted(hidden):
            namespace[name] = known[name]
            self.report("restored", name)

    def run_statement(self, key: str, statement: ast.stmt | BrokenCell, path: str, flags: int, namespace: dict) -> None:
        try:
            execute(statement, path, flags, namespace)
        except (Exception, SystemExit) as error:
            # Under a driver, a demonstration on random data may pass in the trial and fail now.
            if not (self.plan["driven"] or key in self.tolerated):
                raise
            print("flowjudge: went on after %r at %s" % (error, key.rpartition(":")[0]), file=sys.stderr)

    def explain_crash(self, kind: type, error: BaseException, traceback: TracebackType | None) -> None:
        """Adds the reason to a crash over a name that a left-out statement would have defined."""
        sys.__excepthook__(kind, error, traceback)
        if isinstance(error, (NameError, AttributeError, ImportError)):
            origins = self.plan["origins"]
            name = next((word for word in str(error).split("'")[::-1] if word in origins), "*")
            # "*" is the origin of whatever a left-out `from module import *` would have defined.
            if name in origins and (name != "*" or isinstance(error, NameError) or "module '" in str(error)):
                print("flowjudge: " + origins[name], file=sys.stderr)


def execute(statement: ast.stmt | BrokenCell, path: str, flags: int, namespace: dict) -> None:
    if isinstance(statement, BrokenCell):
        raise statement.error
    code: CodeType = compile(ast.Module([statement], []), path, "exec", flags, dont_inherit=True)
    result = eval(code, namespace)
    if code.co_flags & CO_COROUTINE:
        import asyncio

        asyncio.run(result)


def read(path: str) -> str:
    with open(path, encoding="utf-8-sig") as file:
        return file.read()


def start() -> Loader:
    from flowjudge_plan import PLAN

    if "trial" in PLAN:
        from flowjudge_trial import TrialLoader

        loader: Loader = TrialLoader(PLAN)
    else:
        loader = Loader(PLAN)
    loader.install()
    return loader
