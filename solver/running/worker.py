"""A worker process, from both sides, and the compiling of kernels ahead of need."""

import multiprocessing
import traceback
from contextlib import suppress
from enum import Enum, auto
from functools import cache
from multiprocessing.connection import Connection

from solver.running.reports import Exchange, Report
from solver.running.request import SearchRequest
from solver.running.result import SolverError
from solver.running.system import peak_memory, settle_in, usable_cores

SPAWN = multiprocessing.get_context("spawn")
COMPILERS = 2  # A third would only wait for the planner's kernels.


class Signal(Enum):
    READY = auto()  # from a worker: it has loaded the kernels, or ended its search
    CANCEL = auto()  # to a worker, which ignores it if it has ended already


class Worker:
    """The parent's side. It starts at once, and runs one search after another."""

    def __init__(self) -> None:
        self.pipe, theirs = SPAWN.Pipe()
        self.process = SPAWN.Process(target=_serve, args=(theirs,), name="solver worker")
        self.process.daemon = True
        with theirs:
            self.process.start()
        self.ready = False
        self.kept = False  # It has waited in the pool.
        self._searching = False

    def begin(self, request: SearchRequest) -> None:
        self.ready, self._searching = False, True
        self.pipe.send(request)

    def hear(self) -> Report | None:
        """Its next message: a report, or None once it is ready for another search."""
        message: Report | Signal | str = self.pipe.recv()
        if isinstance(message, str):
            raise SolverError(message)
        if isinstance(message, Report):
            return message
        self.ready, self._searching = True, False
        return None

    def cancel(self) -> None:
        """Does not wait: whoever takes it next hears it out."""
        if self._searching:
            self._searching = False
            with suppress(OSError):
                self.pipe.send(Signal.CANCEL)

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


@cache
def warm_up() -> None:
    """Have the kernels compiled in the background, if they are not in the cache yet."""
    for _ in range(min(COMPILERS, usable_cores())):
        SPAWN.Process(target=_load, name="solver warm-up", daemon=True).start()


def _load() -> None:
    settle_in()
    from solver.search.precompile import precompile

    precompile()


class _CancelledError(Exception):
    pass


def _serve(pipe: Connection) -> None:
    """Run the searches that the pipe asks for. After an error, its text is the last message."""
    try:
        _load()
        while True:
            pipe.send(Signal.READY)
            while (request := pipe.recv()) is Signal.CANCEL:
                pass
            with suppress(_CancelledError):
                _search(pipe, request)
    except Exception:
        with suppress(OSError):
            pipe.send(traceback.format_exc())


def _search(pipe: Connection, request: SearchRequest) -> None:
    from solver.search.precompile import run_search

    def send(report: Report) -> Exchange | None:
        report.statistics["peak memory"] = peak_memory()
        pipe.send(report)
        answer = pipe.recv() if report.shown or pipe.poll() else None
        if answer is Signal.CANCEL:
            raise _CancelledError
        return answer

    run_search(request, send)
