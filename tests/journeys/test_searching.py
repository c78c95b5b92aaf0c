"""Around a search: workers that are ready for it, the first compile, and the offer to go on."""

from dataclasses import replace

import numpy as np
import pytest

import solver
from screens.autofill.searching import OFFER_SECONDS
from screens.shell.worker_timer import WorkerTimer
from screens.widgets import Progress
from solver.running import compiling
from tests.journeys.test_autofill import workers
from tests.kiosk.autofill.instant import InstantJob


class LateJob(InstantJob):
    """Its time runs out on a roster with a day when nobody works."""

    def __init__(self, problem, stop, **options):
        super().__init__(problem, stop, **options)
        roster = self._result.roster.copy()
        off = problem.allowed[:, 9] & [shift is None for shift in problem.shifts]
        roster[:, 9] = np.where(off.any(axis=1), off.argmax(axis=1), roster[:, 9])
        score = problem.score(roster)
        history = (0, 2 * score.cost), (stop.seconds, score.cost)
        self._result = replace(
            self._result, roster=roster, score=score, history=history, seconds=stop.seconds
        )


def run_out_of_time(app, monkeypatch):
    monkeypatch.setattr(solver, "Job", LateJob)
    app.become()
    app.open("autofill.fill", planning=2)
    app.page.fill()
    app.wait_until(lambda: app.page.searching.search.poll().done)
    app.skip(1)


def test_a_search_that_was_still_mending_goes_on_from_its_roster(app, monkeypatch):
    run_out_of_time(app, monkeypatch)
    assert app.sees("Time is up") and app.audit() == []
    reached, starts = app.page.searching.search.proposal().roster, []

    def job(problem, stop, **options):
        starts.append(options["start"])
        return InstantJob(problem, stop, **options)

    monkeypatch.setattr(solver, "Job", job)
    app.tap("Keep searching")
    app.wait_until("No hard rule is broken.")
    assert np.array_equal(starts, [reached])


def test_going_on_never_gives_a_worse_roster(app, monkeypatch):
    run_out_of_time(app, monkeypatch)
    reached = app.page.searching.search.proposal().roster

    def worse(problem, stop, **options):
        job = InstantJob(problem, stop, **options)
        roster = problem.allowed.argmax(axis=2)
        job._result = replace(job.result(), roster=roster, score=solver.Score(10**15, ()))
        return job

    monkeypatch.setattr(solver, "Job", worse)
    app.tap("Keep searching")
    app.wait_until("Accept")
    assert np.array_equal(app.page.shortlist.current.roster, reached)


@pytest.mark.parametrize("answer", ["See the proposal", "Stop", None])
def test_the_roster_is_kept_if_the_offer_is_not_taken(app, monkeypatch, answer):
    run_out_of_time(app, monkeypatch)
    if answer:
        app.tap(answer)
    else:
        app.skip(OFFER_SECONDS + 1)
    assert not (app.page.searching or app.page.busy or app.page.shortlist.current.valid)


def test_the_bar_follows_the_first_compile(app, monkeypatch):
    class Compiling(InstantJob):
        def __init__(self, *_arguments, **_options):
            pass

        def poll(self):
            return solver.Progress(True, False, 0, 0, None, None, None, ())

    monkeypatch.setattr(solver, "Job", Compiling)
    monkeypatch.setattr(compiling, "compiled_share", lambda: 0.4)
    app.become()
    app.open("autofill.fill", planning=2)
    app.tap("Start the search")
    app.wait_until("Preparing the solver, once only…")
    assert [bar.value for bar in app.widgets(Progress)] == [0.4]


def test_workers_start_with_auto_fill_serve_its_search_and_end_at_sign_out(app):
    timer = WorkerTimer(app.ui)
    try:
        app.become()
        app.skip(1)
        assert not workers()
        for words in ("Next", "Auto-fill"):
            app.tap(words)
        app.wait_until(workers)
        started = set(workers())
        app.tap("Start the search")
        app.wait_until("Accept", seconds=240)
        assert set(workers()) == started
        app.tap("Sign out")
        app.wait_until(lambda: not workers(), seconds=5)
    finally:
        timer.stop()
