"""Workers that wait for the next search, so that it need not wait for them."""

import threading
import time

from solver.running.system import usable_cores
from solver.running.worker import Worker

MOST_WORKERS = 4
IDLE_SECONDS = 120.0


def usual_workers() -> int:
    return min(usable_cores(), MOST_WORKERS)


class WorkerPool:
    """Until it is opened it keeps nobody, and each search starts and ends its own workers."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._waiting: list[Worker] = []
        self._size = 0
        self._idle_seconds = self._until = 0.0

    def open(self, size: int | None = None, idle_seconds: float = IDLE_SECONDS) -> None:
        """Start workers, or keep them longer. They end once unused for `idle_seconds`."""
        with self._changed:
            self._idle_seconds, self._until = idle_seconds, time.monotonic() + idle_seconds
            self._changed.notify_all()
            if not self._size:
                self._size = size or usual_workers()
                threading.Thread(target=self._watch, name="solver pool", daemon=True).start()
                for _ in range(self._size):
                    self.give_back(Worker())

    def close(self) -> None:
        """End those that wait. Those in a search end with it."""
        with self._changed:
            self._size = 0
            while self._waiting:
                self._waiting.pop().end()
            self._changed.notify_all()

    def take(self) -> Worker:
        with self._changed:
            if self._waiting:
                return self._waiting.pop()
        return Worker()

    def give_back(self, worker: Worker) -> None:
        with self._changed:
            if len(self._waiting) < self._size:
                worker.cancel()
                worker.kept = True
                self._waiting.append(worker)
                self._until = time.monotonic() + self._idle_seconds
                return
        worker.end()

    def _watch(self) -> None:
        with self._changed:
            while self._size and (left := self._until - time.monotonic()) > 0:
                self._changed.wait(left)
            self.close()


POOL = WorkerPool()
