"""A search in the background, on spawned worker processes."""

import threading
from collections.abc import Callable
from dataclasses import replace
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any

from solver.model.problem import Problem, Roster
from solver.running.pool import POOL, usual_workers
from solver.running.reports import ReportLog
from solver.running.request import SearchRequest
from solver.running.result import Progress, Result, SolverError
from solver.running.stop import Stop
from solver.running.worker import Worker

HEARTBEAT = 0.02


class Job:
    """It starts at once, on the pool's workers if there are any. Only `result` waits."""

    def __init__(
        self,
        problem: Problem,
        stop: Stop,
        method: str = "hn",
        workers: int | None = None,
        seed: int = 0,
        start: Roster | None = None,
    ) -> None:
        workers = usual_workers() if workers is None else workers
        self._request = SearchRequest(problem, stop, method, seed, start, workers)
        self._log = ReportLog(problem, start)
        self._lock = threading.Lock()
        self._stopped = threading.Event()
        self._failure: str | None = None
        self._workers: list[Worker] = []
        self._thread = threading.Thread(target=self._run, name="solver job", daemon=True)
        self._thread.start()

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()

    @property
    def processes(self) -> list[BaseProcess]:
        return [worker.process for worker in self._workers]

    def poll(self) -> Progress:
        """Where it stands. Raises SolverError if a worker has failed."""
        done = self._stopped.is_set()
        if self._failure:
            raise SolverError(self._failure)
        with self._lock:
            return self._log.progress(done)

    def stop(self) -> None:
        """End the search, and keep the best roster so far."""
        self._stopped.set()

    close = stop

    def result(self) -> Result:
        self._thread.join()
        self.poll()
        return self._log.result()

    def _run(self) -> None:
        try:
            for _ in range(self._request.workers):
                self._workers.append(POOL.take())
            if self._await_workers():
                for number, worker in enumerate(self._workers):
                    worker.begin(replace(self._request, worker=number))
                self._listen()
            dismiss: Callable[[Worker], None] = POOL.give_back
        except Exception as error:
            dismiss = Worker.end
            if not self._stopped.is_set():
                died = isinstance(error, EOFError | ConnectionError)
                self._failure = "a worker process died" if died else str(error) or repr(error)
        try:
            for worker in self._workers:
                dismiss(worker)
        finally:
            self.stop()

    def _await_workers(self) -> bool:
        """Until all have loaded the kernels, or left their last search. False if stopped first."""
        while not self._stopped.is_set():
            late = [worker.pipe for worker in self._workers if not worker.ready]
            # A ready worker is silent, unless it has died.
            heard = wait([worker.pipe for worker in self._workers], HEARTBEAT if late else 0)
            if not (late or heard):
                return True
            for number, worker in enumerate(self._workers):
                try:
                    if worker.pipe in heard:
                        worker.hear()
                except (EOFError, ConnectionError, SolverError):
                    if not worker.kept:
                        raise
                    worker.end()  # What befell it before this search is no reason to fail.
                    self._workers[number] = Worker()
        return False

    def _listen(self) -> None:
        # To repeat exactly, workers exchange rosters in step, and each ends by itself.
        in_step = self._request.stop.seconds is None
        pipes: dict[Any, int] = {each.pipe: number for number, each in enumerate(self._workers)}
        waiting: list[Any] = []
        while pipes and not self._stopped.is_set() and (in_step or not self._is_over()):
            ready: list[Any] = wait(list(pipes), HEARTBEAT)
            waiting += [pipe for pipe in ready if self._hear(pipe, pipes)]
            if not in_step or len(waiting) == len(pipes):
                for pipe in waiting:
                    pipe.send(self._log.exchange(pipes[pipe]))
                waiting.clear()

    def _hear(self, pipe: Any, pipes: dict[Any, int]) -> bool:
        """Take one message. True if its worker now waits for exchange."""
        report = self._workers[pipes[pipe]].hear()
        if report is None:
            del pipes[pipe]
            return False
        with self._lock:
            self._log.note(pipes[pipe], report)
        return report.shown is not None

    def _is_over(self) -> bool:
        log, seconds = self._log, self._request.stop.seconds or 0
        return log.proven or (log.best is not None and log.seconds >= seconds)
