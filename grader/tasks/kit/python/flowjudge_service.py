"""The Python end of python-service.ts: one process answers requests, each a line of JSON, until its pipe closes."""
from __future__ import annotations

import json
import os
import signal
import sys
import traceback
from contextlib import contextmanager
from typing import BinaryIO, Callable, Iterator


class TooSlow(BaseException):
    """Raised inside an instructor's code, where `except Exception` must not catch it."""


def _stop(*_: object) -> None:
    raise TooSlow("it ran for too long")


@contextmanager
def cpu_limit(seconds: float) -> Iterator[None]:
    """Raises TooSlow once the block has used `seconds` of CPU time.

    Windows has no such timer, so there only the time-out in python-service.ts applies.
    """
    if not hasattr(signal, "setitimer"):
        yield
        return
    signal.signal(signal.SIGPROF, _stop)
    signal.setitimer(signal.ITIMER_PROF, seconds, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def describe_error(error: BaseException) -> str:
    """The last steps of the traceback that lie in the instructor's files, and the error."""
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename.startswith(os.path.dirname(__file__)) and not os.path.basename(frame.filename).startswith(("flowjudge_", "flowjudge."))
    ]
    steps = [f"{os.path.basename(frame.filename)}, line {frame.lineno}: {frame.line}\n" for frame in frames[-3:]]
    return "".join(steps + traceback.format_exception_only(type(error), error)).strip()


_replies: BinaryIO


def _send(message: dict[str, object]) -> None:
    _replies.write(json.dumps(message).encode() + b"\n")
    _replies.flush()


def report_progress(share: float) -> None:
    _send({"progress": share})


def serve(operations: dict[str, Callable[..., object]]) -> None:
    global _replies
    # On Windows both arguments name one pipe, which is opened once.
    is_one_pipe = sys.argv[1] == sys.argv[2]
    requests = open(sys.argv[1], "r+b" if is_one_pipe else "rb", buffering=0 if is_one_pipe else -1)
    _replies = requests if is_one_pipe else open(sys.argv[2], "wb")
    # Discard what an instructor's code prints, because over many requests it would exceed the output limit.
    sys.stdout = sys.stderr = open(os.devnull, "w")
    _send({"started": True})
    for line in requests:
        operation, arguments = json.loads(line)
        try:
            _send({"result": operations[operation](**arguments)})
        except BaseException as error:
            _send({"error": describe_error(error)})
