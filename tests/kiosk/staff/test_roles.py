"""Each function that takes a session refuses a visitor, another nurse and a deputy."""

import inspect
import pkgutil
from datetime import date
from importlib import import_module

from data.errors import AccessError
from data.records.codes import Label
from data.records.corrections import Adjustment, Counter, RecoveryCorrection
from data.records.cover import Cover, Need
from data.records.groups import Profession
from data.records.rules import Pair, Rule
from data.records.settings import Look, OwnHoliday
from kiosk.negotiation.calls.deputies import set_deputy
from kiosk.permutation.exchange import Permutation
from kiosk.rights.leave.requests import ask
from kiosk.rights.own_day import OwnDay
from kiosk.session import Session
from kiosk.settings.cover.rows import CoverRow
from kiosk.settings.supervisors import add_supervisor
from kiosk.staff.slips import Batch
from tests.wards import as_nurse, empty_ward, hire

PACKAGES = ("kiosk.rights", "kiosk.periods", "kiosk.staff", "kiosk.settings", "kiosk.permutation")
OPEN_TO_ALL = {"askable_days", "may_withdraw"}
DAY = date(2027, 2, 3)


def functions():
    for package in map(import_module, PACKAGES):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            for name, function in inspect.getmembers(import_module(found.name), inspect.isfunction):
                own = function.__module__ == found.name and not name.startswith("_")
                if own and name not in OPEN_TO_ALL and "session" in function.__annotations__:
                    yield function


def arguments(session):
    """By parameter name: valid ones, all about Ann."""
    ann, eve, settings = hire(session, "ANN"), hire(session, "EVE"), session.ward.settings
    request = ask(session, ann.id, DAY, DAY, "C")
    return {
        **dict.fromkeys(
            ("day", "first", "last", "since", "first_day", "last_day", "first_day"), DAY
        ),
        **dict.fromkeys(("minutes", "amount", "emergency", "weeks", "month", "from_planning"), 2),
        **dict.fromkeys(("name", "reason"), "Words"),
        **dict.fromkeys(("pin", "again"), "1234"),
        **dict.fromkeys(("sign_out_seconds", "dim_seconds"), 60),
        **{name: getattr(settings, name) for name in ("rights", "wishes", "country", "time_zone")},
        **dict.fromkeys(("row", "changed", "old", "new", "stand_in"), CoverRow(("M",))),
        "adjustment": Adjustment("a", ann.id, 2027, Counter.SUNDAYS, 1, "Why", DAY, "Who"),
        "batch": Batch(b"", {}),
        "changes": {ann.id: {Counter.SUNDAYS: 1}},
        "nurses": [ann],
        "cells": {(ann.id, DAY): "C"},
        "code": settings.codes_by_id["C"],
        "code_id": "E",
        "command_id": "save",
        "correction": RecoveryCorrection(ann.id, DAY, True, None, "Why"),
        "counter": Counter.SUNDAYS,
        "cycle_id": "M",
        "days": {DAY: "C"},
        "deposits": [],
        "entitled": True,
        "entry": Cover(("M",), Need(1, 1)),
        "holiday": OwnHoliday(DAY, Label("Pont", "Bridge")),
        "label": Label("Mois", "Month"),
        "language": "en",
        "look": Look(),
        "nurse": ann,
        "period": session.ward.planning(2),
        "nurse_id": ann.id,
        "pair": Pair(ann.id, eve.id, True),
        "permutation": Permutation(ann.id, eve.id, DAY),
        "nurse_ids": [ann.id],
        "places": 1,
        "profession": Profession("", "IDE"),
        "request": request,
        "request_id": request.id,
        "rule": Rule(),
        "rule_id": "hours",
        "shift": "M",
        "skill": settings.skills[0],
        "supervisor": add_supervisor(session, "Ana", "1111", "1111"),
        "terms": settings.hours,
        "time_off": True,
        "wanted": OwnDay(note="Words"),
        "year": 2027,
    }


def test_nobody_else_reads_or_changes_a_record_or_a_setting():
    session = empty_ward("fr-8h")
    known, ward = arguments(session), session.ward
    deputy = as_nurse(session, hire(session, "DOT"))
    set_deputy(session, "dot")
    ward.clock.fixed = date(2027, 1, 9)  # A Saturday.
    assert deputy.is_deputy
    before, allowed = dict(ward.store.files.contents), []
    for stranger in (Session(ward), as_nurse(session, ward.nurse("eve")), deputy):
        for function in functions():
            _session, *parameters = inspect.signature(function).parameters.values()
            try:
                function(stranger, *(known[p.name] for p in parameters if p.default is p.empty))
            except AccessError:
                continue
            allowed.append(function.__name__)
    assert allowed == [] and len(list(functions())) > 60
    assert ward.store.files.contents == before
