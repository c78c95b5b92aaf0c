"""The toolbar's Undo takes back the last thing done, whatever it was."""

from kiosk.autofill.proposal import Proposal, accept
from kiosk.autofill.score import as_it_stands
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning import drafts
from tests.kiosk.test_undo import state


def test_undo_after_accept_and_then_a_permutation(app):
    app.become()
    app.tap("Later")
    period, rows = app.ward.planning(3), app.page.grid.sheet.rows
    day, night = (next(row.nurse for row in rows if row.night == each) for each in (False, True))
    states, same = [state(app.session)], as_it_stands(app.session, period)
    accept(app.session, Proposal(same.fill, same.roster[:, ::-1].copy()))
    states.append(state(app.session))
    permute(app.session, Permutation(day.id, night.id, period.start))
    app.ui.refresh()
    assert states[0] != states[1] != state(app.session)
    for expected in reversed(states):
        app.tap("Undo")
        assert state(app.session) == expected
    app.tap("Redo")
    assert state(app.session) == states[1]


def test_what_was_saved_before_she_signed_in_is_named_before_it_is_undone(app):
    app.become()
    period, nurse = app.ward.planning(2), app.ward.nurses()[0]
    before = state(app.session)
    drafts.paint(app.session, period, {(nurse.id, period.last): "A"})
    drafts.save(app.session, period)
    saved = state(app.session)
    app.become()
    app.tap("Undo")
    assert app.sees("Saved the planning of 1 Feb 2027") and app.audit() == []
    app.tap("Leave it")
    assert state(app.session) == saved
    app.tap("Undo")
    app.tap("Confirm")
    assert app.page.period == period
    app.tap("Undo")
    assert app.sees("Painted A")
    app.tap("Confirm")
    assert state(app.session) == before
