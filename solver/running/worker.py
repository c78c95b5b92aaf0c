"""What runs in a worker process, and the compiling of kernels ahead of need."""

import multiprocessing
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from multiprocessing.connection import Connection

from filelock import FileLock

from solver.kernels import cache_folder
from solver.running.reports import Exchange, Report
from solver.running.request import SearchRequest
from solver.running.system import peak_memory, settle_in

SPAWN = multiprocessing.get_context("spawn")


@cache
def warm_up() -> None:
    """Have the kernels compiled in the background, if they are not in the cache yet."""
    SPAWN.Process(target=_compile, name="solver warm-up", daemon=True).start()


def _compile() -> None:
    settle_in()
    from solver.search.precompile import precompile

    with _compiling():
        precompile()


@contextmanager
def _compiling() -> Iterator[None]:
    with ExitStack() as stack:
        with suppress(OSError):  # with no cache to share, there is nothing to wait for
            stack.enter_context(FileLock(cache_folder() / "compiling.lock"))
        yield


def serve(pipe: Connection) -> None:
    """Run the search that the pipe asks for. The last message is None, or the error."""
    settle_in()

    def send(report: Report) -> Exchange | None:
        report.statistics["peak memory"] = peak_memory()
        pipe.send(report)
        return pipe.recv() if report.shown else None

    try:
        request: SearchRequest = pipe.recv()
        from solver.search.precompile import run_search

        with _compiling():  # waiting for a warm-up is quicker than starting again
            pass
        run_search(request, send)
        pipe.send(None)
    except Exception:
        with suppress(OSError):
            pipe.send(traceback.format_exc())
