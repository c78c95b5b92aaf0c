"""What must hold of every screen, new ones included."""

import pytest

from data.errors import AccessError
from data.records.access import Role
from tests.tour.stops import BEFORE_A_WARD, screens_on_disk, stops_of
from tests.tour.walk import scenes


def stops_and_nurses(app):
    app.become()
    nurse, colleague = (row.nurse for row in app.page.grid.sheet.rows[:2])
    return stops_of(app.session, nurse), nurse, colleague


def test_every_screen_is_on_the_tour(app):
    stops, *_nurses = stops_and_nurses(app)
    assert {stop.screen for stop in (*stops, *BEFORE_A_WARD)} == screens_on_disk()


@pytest.mark.parametrize("size", [(1024, 600), (800, 1280)])
@pytest.mark.parametrize("empty", [False, True])
def test_nothing_is_clipped_or_too_small_in_french(open_app, size, empty):
    app = open_app(preset="fr-8h", language="fr", size=size, empty=empty)
    assert [f"{name}: {flaw}" for name in scenes(app, tabs=False) for flaw in app.audit()] == []


def opens(app, stop):
    try:
        app.open(stop.screen, **stop.parameters)
    except AccessError:
        return False
    app.ui.back()
    return True


def test_no_screen_opens_for_someone_it_is_not_meant_for(app):
    stops, nurse, colleague = stops_and_nurses(app)
    private = [stop for stop in stops if stop.role is not Role.VISITOR]
    app.become(nurse)
    assert [s.screen for s in private if s.role is Role.SUPERVISOR and opens(app, s)] == []
    app.become(colleague)
    hers = [stop for stop in private if stop.role is Role.NURSE and stop.parameters]
    assert [s.screen for s in hers if opens(app, s)] == []
    app.ui.sign_out()
    assert [s.screen for s in private if opens(app, s)] == []
