"""Runs a student's statements as a trial, and records which of them fail, wait for input or are slow.

The record has a JSON list on each line: an event, and its details. grader/run/statement-trial.ts reads it.
"""
from __future__ import annotations

import ast
import json
import os
import signal
import sys
import threading
import time

from flowjudge_cells import BrokenCell, names_bound_by
from flowjudge_statements import Loader, execute

# Imports and definitions are never timed, since the program cannot do without them.
DECLARATIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
# A statement that takes less than this is not worth reporting.
LEAST_COST_SECONDS = 0.002
# How long the trial waits for a thread that a statement has started.
THREAD_PATIENCE_SECONDS = 0.5


class TooSlow(BaseException):
    """Interrupts a statement. It is no Exception, so that `except Exception` lets it through."""


class TrialLoader(Loader):
    def __init__(self, plan: dict) -> None:
        super().__init__(plan)
        self.settings = plan["trial"]
        self.record = os.open(self.settings["record"], os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o644)
        self.printed = os.open(self.settings["record"] + ".printed", os.O_WRONLY | os.O_CREAT, 0o644)
        self.stdin = os.dup(0)
        self.input_files = {os.path.abspath(name) for name in self.settings["inputFiles"] + sys.argv[1:]}
        self.opened_input = self.interrupted = False
        self.slept = self.accounted = 0.0
        self.awaited = {threading.main_thread()}

    def install(self) -> None:
        super().install()
        sys.addaudithook(self.watch_opening)
        time.sleep = self.count_sleep

    def report(self, event: str, *details: object) -> None:
        os.write(self.record, (json.dumps([event, *details]) + "\n").encode())

    def watch_opening(self, event: str, arguments: tuple) -> None:
        if event == "open" and isinstance(arguments[0], (str, os.PathLike)):
            self.opened_input |= os.path.abspath(arguments[0]) in self.input_files

    def count_sleep(self, seconds: float) -> None:
        """Replaces time.sleep. A pause is charged to its statement, but takes no time in the trial."""
        self.slept += seconds
        if self.running and seconds > self.settings["budgetSeconds"]:
            self.interrupt()

    def interrupt(self, *signal_details: object) -> None:
        if not self.running:
            os._exit(0)
        self.interrupted = True
        raise TooSlow

    def set_timer(self, seconds: float) -> None:
        """Sets a timer of CPU time, so that load does not matter. Windows has none, and there the judge stops the
        whole run.
        """
        if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGPROF, self.interrupt)
            signal.setitimer(signal.ITIMER_PROF, seconds)

    def file_for_printing(self) -> int:
        return self.printed

    def load_for_driver(self, path: str, namespace: dict) -> None:
        super().load_for_driver(path, namespace)
        if os.fstat(self.printed).st_size > 0:
            self.report("printed")
        # The driver goes on for a while, since a function may import another of the student's files.
        self.set_timer(self.settings["budgetSeconds"])

    def unaccounted_seconds(self) -> float:
        """Time that no finished statement has been charged for."""
        return time.process_time() + self.slept - self.accounted

    def run_statement(self, key: str, statement: ast.stmt | BrokenCell, path: str, flags: int, namespace: dict) -> None:
        if time.process_time() > self.settings["roundSeconds"]:
            self.report("unfinished")
            os._exit(0)
        self.report("start", key)
        position, began = os.lseek(self.stdin, 0, os.SEEK_CUR), self.unaccounted_seconds()
        self.opened_input = False
        is_timed = not isinstance(statement, DECLARATIONS)
        error = None
        try:
            try:
                self.set_timer(self.settings["budgetSeconds"] if is_timed else 0)
                execute(statement, path, flags, namespace)
                self.await_new_threads()
            finally:
                self.set_timer(0)
        except BaseException as raised:
            error = raised

        seconds = self.unaccounted_seconds() - began
        self.accounted += seconds
        driven = self.plan["driven"]
        if isinstance(error, SystemExit) and not driven and not error.code:
            self.report("end", key)
            raise error
        took_input = driven and (self.take_back_input(position) or self.opened_input)
        if took_input or isinstance(error, EOFError):
            self.report("input", key, sorted(names_bound_by(statement)))
        elif self.interrupted:
            self.report("slow", key, sorted(names_bound_by(statement)))
        elif error:
            self.report("error", key, sorted(names_bound_by(statement)), describe(error))
        elif is_timed and seconds > LEAST_COST_SECONDS:
            self.report("cost", key, sorted(names_bound_by(statement)), seconds)
        self.opened_input = self.interrupted = False
        self.report("end", key)

    def await_new_threads(self) -> None:
        """Programs start main() in a thread to get a larger stack. What it does belongs to that statement."""
        if not self.plan["driven"]:
            return
        for thread in set(threading.enumerate()) - self.awaited:
            self.awaited.add(thread)
            if not thread.daemon:
                thread.join(THREAD_PATIENCE_SECONDS)

    def take_back_input(self, position: int) -> bool:
        """Returns whether standard input was read since it stood at `position`, and puts it back there."""
        if os.lseek(self.stdin, 0, os.SEEK_CUR) == position:
            return False
        # open(0) closes standard input when it is done with it.
        os.dup2(self.stdin, 0)
        if not sys.__stdin__.closed:
            sys.__stdin__.seek(0, os.SEEK_END)
        os.lseek(self.stdin, position, os.SEEK_SET)
        return True


def describe(error: BaseException) -> str:
    message = error.msg if isinstance(error, SyntaxError) else str(error)
    return (type(error).__name__ + (": " + message if message else ""))[:200]
