"""Running the solver on a fill request: on worker processes, or here and now."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass

import solver
from data.errors import WardError
from data.i18n import _
from kiosk.autofill.look_ahead import SHORTFALL_COST
from kiosk.autofill.mending import is_still_mending
from kiosk.autofill.problem import FillProblem
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.request import FillRequest
from kiosk.autofill.workers import compiled_share
from kiosk.session import Session
from solver.model.rule import COVER_PENALTY

DEFAULT_SECONDS = 10
DEFAULT_METHOD = "hn"
LONGEST_SECONDS = 24 * 3600
CLOSE_GAP, IDLE_SHARE = 0.005, 0.05  # Of the cost, and of the time allowed.


@dataclass(frozen=True)
class Progress:
    fraction: float
    seconds: float
    curve: list[tuple[float, int]]  # Seconds, and the best cost by then.
    found: bool  # Whether there is a roster to keep.
    preparing: bool  # The kernels are being compiled, which happens once.
    done: bool


def methods() -> tuple[str, ...]:
    return tuple(solver.METHODS)


def warm_up() -> None:
    """Compile the solver in the background, so that the first fill does not wait for it."""
    solver.warm_up()


class FillSearch:
    """Starts at once, and never blocks until `proposal` is asked for."""

    def __init__(
        self,
        session: Session,
        request: FillRequest,
        seconds: float = DEFAULT_SECONDS,
        method: str = DEFAULT_METHOD,
        seed: int = 0,
    ) -> None:
        check_search(seconds, method, seed)
        self.seconds, self._method, self._seed = seconds, method, seed
        self.fill = FillProblem(session, request)
        self._job = self._new_job(self.fill.start)
        self._earlier: solver.Result | None = None  # The best before `go_on`.

    def _new_job(self, start: solver.Roster) -> solver.Job:
        stop = solver.Stop(seconds=self.seconds)
        return solver.Job(
            self.fill.problem, stop, method=self._method, seed=self._seed, start=start
        )

    def __enter__(self) -> "FillSearch":
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    def poll(self) -> Progress:
        try:
            now = self._job.poll()
        except solver.SolverError as error:
            raise self._failed(error) from error
        if _is_close_enough(now, self.seconds):
            self.stop()
        found = now.roster is not None and not now.preparing
        compiling = now.preparing and compiled_share() is not None
        return Progress(now.fraction, now.seconds, _curve(now.history), found, compiling, now.done)

    def stop(self) -> None:
        """End soon, and keep the best so far."""
        self._job.stop()

    def close(self) -> None:
        self._job.close()

    def proposal(self) -> Proposal:
        try:
            return _proposal(self.fill, self._best())
        except solver.SolverError as error:
            raise self._failed(error) from error

    def needs_more_time(self) -> bool:
        """Once it is done: whether its time ran out while hard breaches were still falling."""
        result = self._job.result()
        return result.seconds >= self.seconds and is_still_mending(result)

    def go_on(self) -> None:
        """Once it is done: search for as long again, from its best roster."""
        self._seed += 1
        self._earlier = self._best()
        self._job = self._new_job(self._earlier.roster)

    def _best(self) -> solver.Result:
        """Some methods ignore their start, and may end worse than it."""
        result, earlier = self._job.result(), self._earlier
        return earlier if earlier and earlier.cost < result.cost else result

    def _failed(self, error: Exception) -> WardError:
        self.close()
        logging.getLogger(__name__).error("Auto-fill failed: %s", error)
        return WardError(_("Auto-fill stopped unexpectedly. The planning is unchanged: try again."))


def propose(
    session: Session,
    request: FillRequest,
    seconds: float | None = None,
    work: int | None = None,
    seed: int = 0,
) -> Proposal:
    """In this process. With `work` in place of `seconds`, a seed repeats exactly."""
    fill = FillProblem(session, request)
    stop = solver.Stop(seconds=seconds, work=work)
    return _proposal(fill, solver.solve(fill.problem, stop, workers=1, seed=seed, start=fill.start))


def _is_close_enough(now: "solver.Progress", seconds: float) -> bool:
    """Next to the bound, and no longer improving: the rest of the time would go to a proof."""
    if now.cost is None or now.bound is None or now.cost >= SHORTFALL_COST:
        return False
    idle = now.seconds - now.history[-1][0]
    return now.cost - now.bound <= CLOSE_GAP * abs(now.cost) and idle >= IDLE_SHARE * seconds


def _curve(history: Sequence[tuple[float, int]]) -> list[tuple[float, int]]:
    """Since the last hard breach was mended, and without the penalties, which would dwarf it."""
    broken = [max(0, cost // COVER_PENALTY) for _seconds, cost in history]
    return [
        (seconds, cost - count * COVER_PENALTY)
        for (seconds, cost), count in zip(history, broken, strict=True)
        if count == broken[-1]
    ]


def _proposal(fill: FillProblem, result: "solver.Result") -> Proposal:
    # A gap between two penalties, for broken rules or a short look-ahead, means nothing to a ward.
    stop = len(fill.planning.days)
    short = any(each.nurse is None and each.days[0] >= stop for each in result.score.breaches)
    gap = 0 if result.proven else result.gap if result.valid and not short else None
    return fill.proposal(result.roster, gap)


def check_search(seconds: float, method: str, seed: int) -> None:
    if not 0 < seconds <= LONGEST_SECONDS:
        raise WardError(_("A search runs for more than 0 seconds, and a day at most."))
    if seed < 0:
        raise WardError(_("A seed is a whole number, from 0 up."))
    if method not in methods():
        known = ", ".join(methods())
        raise WardError(
            _("There is no method “{name}”. Choose from: {known}.", name=method, known=known)
        )
