"""A search in the background, on spawned worker processes."""

import threading
from dataclasses import replace
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from solver.model.problem import Problem, Roster
from solver.running.reports import Report, ReportLog
from solver.running.request import SearchRequest
from solver.running.result import Progress, Result, SolverError
from solver.running.stop import Stop
from solver.running.system import usable_cores
from solver.running.worker import SPAWN, serve

MOST_WORKERS = 4
HEARTBEAT = 0.05


class Job:
    """It starts at once. Only `result` waits."""

    def __init__(
        self,
        problem: Problem,
        stop: Stop,
        method: str = "hn",
        workers: int | None = None,
        seed: int = 0,
        start: Roster | None = None,
    ) -> None:
        workers = min(usable_cores(), MOST_WORKERS) if workers is None else workers
        self._request = SearchRequest(problem, stop, method, seed, start, workers)
        self._log = ReportLog(problem, start)
        self._lock = threading.Lock()
        self._stopped = threading.Event()
        self._failure: str | None = None
        self.processes: list[BaseProcess] = []
        self._thread = threading.Thread(target=self._run, name="solver job", daemon=True)
        self._thread.start()

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()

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
        for process in self.processes:
            process.kill()

    close = stop

    def result(self) -> Result:
        self._thread.join()
        self.poll()
        return self._log.result()

    def _run(self) -> None:
        pipes: dict[Any, int] = {}
        try:
            for worker in range(self._request.workers):
                pipes[self._spawn()] = worker
            for pipe, worker in pipes.items():
                if not self._stopped.is_set():
                    pipe.send(replace(self._request, worker=worker))
            self._listen(dict(pipes))
        except Exception as error:
            if not self._stopped.is_set():
                died = isinstance(error, EOFError | ConnectionError)
                self._failure = "a worker process died" if died else str(error) or repr(error)
        finally:
            self.stop()
            for process, pipe in zip(self.processes, pipes, strict=False):
                process.join()
                pipe.close()

    def _spawn(self) -> Connection:
        ours, theirs = SPAWN.Pipe()
        process = SPAWN.Process(target=serve, args=(theirs,), name="solver worker", daemon=True)
        with theirs:
            process.start()
        self.processes.append(process)
        return ours

    def _listen(self, pipes: dict[Any, int]) -> None:
        # To repeat exactly, workers exchange rosters in step, and each ends by itself.
        in_step = self._request.stop.seconds is None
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
        message: Report | str | None = pipe.recv()
        if isinstance(message, str):
            raise SolverError(message)
        if message is None:
            del pipes[pipe]
            return False
        with self._lock:
            self._log.note(pipes[pipe], message)
        return message.shown is not None

    def _is_over(self) -> bool:
        log, seconds = self._log, self._request.stop.seconds or 0
        return log.proven or (log.best is not None and log.seconds >= seconds)
