"""Calls to the system that may fail noisily, or never return."""

import contextlib
import io
import warnings
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TypeVar

T = TypeVar("T")


def quietly(call: Callable[[], T]) -> T | None:
    """On a bare system plyer raises all sorts, after printing a traceback of its own."""
    with contextlib.redirect_stderr(io.StringIO()), warnings.catch_warnings(action="ignore"):
        try:
            return call()
        except Exception:
            return None


def started(call: Callable[[], T]) -> Future[T]:
    """Unlike an executor's thread, this one does not keep the program from ending."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except Exception as error:
            future.set_exception(error)

    Thread(target=run, name="device", daemon=True).start()
    return future
