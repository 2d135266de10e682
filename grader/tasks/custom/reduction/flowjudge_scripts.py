"""Runs an instructor's Python script inside this process, thousands of times a second.

Each run behaves as if it had a process of its own.
"""
from __future__ import annotations

import atexit
import os
import random
import sys
import tempfile
import threading
import types
from typing import Sequence

import flowjudge_work as work
from flowjudge_service import TooSlow, cpu_limit

# Standard input and output are real files, because a script may use their descriptors directly, as in open(0).
_INPUT, _OUTPUT = tempfile.TemporaryFile(buffering=0), tempfile.TemporaryFile(buffering=0)
os._exit = sys.exit

CRASHED, NEVER_ENDED = -1, -2


class Script:
    def __init__(self, path: str) -> None:
        self.path = os.path.join(os.path.dirname(__file__), path)
        with open(self.path, "rb") as file:
            self.code = compile(file.read(), self.path, "exec", dont_inherit=True)

    def run(self, text: str = "", arguments: Sequence[object] = (), seconds: float = 60, seed: int = 0) -> tuple[int, str]:
        """Returns its exit status, or CRASHED or NEVER_ENDED, and its output."""
        work.spend(work.PER_RUN + work.PER_CHARACTER * len(text))
        for descriptor, file, content in ((0, _INPUT, text), (1, _OUTPUT, "")):
            file.seek(0)
            file.truncate()
            file.write(content.encode(errors="replace"))
            file.seek(0)
            os.dup2(file.fileno(), descriptor)
        folder = os.path.dirname(self.path)
        module = types.ModuleType("__main__")
        module.__file__ = self.path
        before = sys.modules["__main__"], sys.path, sys.stdout, sys.getrecursionlimit()
        module_count = len(sys.modules)
        sys.modules["__main__"], sys.path = module, [folder, *sys.path]
        sys.argv = [self.path, *map(str, arguments)]
        sys.stdin = sys.__stdin__ = open(0, encoding="utf-8", closefd=False)
        stdout = sys.stdout = sys.__stdout__ = open(1, "w", encoding="utf-8", newline="\n", closefd=False)
        random.seed(seed)
        try:
            status = self._execute(module, seconds)
        finally:
            # This closes, and so flushes, the files that the script opened.
            module.__dict__.clear()
            try:
                stdout.close()
            except OSError:
                pass
            sys.modules["__main__"], sys.path, sys.stdout = before[:3]
            sys.setrecursionlimit(before[3])
            if len(sys.modules) != module_count:
                _forget_modules_in(folder)
        work.spend(0)
        _OUTPUT.seek(0)
        return status, _OUTPUT.read().decode(errors="replace")

    def _execute(self, module: types.ModuleType, seconds: float) -> int:
        status = 0
        failed_threads: list[object] = []
        threading.excepthook = failed_threads.append
        try:
            with cpu_limit(seconds):
                try:
                    exec(self.code, module.__dict__)
                except SystemExit as ending:
                    status = ending.code if isinstance(ending.code, int) else int(ending.code is not None)
                for thread in threading.enumerate():
                    if thread is not threading.current_thread() and not thread.daemon:
                        thread.join()
                atexit._run_exitfuncs()
                if not sys.stdout.closed:
                    sys.stdout.flush()
        except TooSlow:
            return NEVER_ENDED
        except Exception:
            return CRASHED
        finally:
            atexit._clear()
        return CRASHED if failed_threads else status


def _forget_modules_in(folder: str) -> None:
    """The script's own modules may hold state, so each run imports them afresh."""
    for name, module in list(sys.modules.items()):
        if (getattr(module, "__file__", None) or "").startswith(folder + os.sep):
            del sys.modules[name]
