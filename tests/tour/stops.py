"""Every screen: who may open it, and what it needs to open."""

from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

import screens
from data.errors import StoreError
from data.files.reading.delimited import read_delimited
from data.presets import preset_path
from data.records.access import Role
from data.records.own_rules import Weekends
from data.records.rules import Level, Rule
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.score import as_it_stands
from kiosk.autofill.shortlist import Shortlist, shortlist_of
from kiosk.files.importing.preview import Choices, Source
from kiosk.first_start.answers import Answers
from kiosk.first_start.clashes import Clash
from kiosk.first_start.past import Past
from kiosk.first_start.spreadsheets import Spreadsheet
from kiosk.negotiation.calls.vacancies import sick_call
from kiosk.permutation.exchange import Permutation
from kiosk.planning.sheet import sheet
from kiosk.rights.leave import requests as leave_requests
from kiosk.settings.own_rules import save_own_rule
from kiosk.wardfile.source import open_file


class Stop(NamedTuple):
    screen: str
    role: Role = Role.SUPERVISOR
    """The least that opens it. A nurse opens only her own."""
    parameters: dict = {}


def screens_on_disk():
    root = Path(screens.__file__).parent
    layouts = (each for each in root.rglob("*.kv") if each.with_suffix(".py").exists())
    return {".".join(each.relative_to(root).with_suffix("").parts) for each in layouts}


_PUBLIC = "planning.home", "today.board", "today.day", "planning.sign_in", "staff.history"
_SUPERVISORS = """
    autofill.fill autofill.score autofill.fairness permutation.permute
    negotiation.absence negotiation.changes negotiation.inbox negotiation.publish
    negotiation.deputies negotiation.vacancies
    staff.closing staff.leave_list staff.nurse_form staff.nurses staff.opening staff.summaries
    files.imports upkeep.backup upkeep.log settings.ward.touch_test planning.checklist
    settings.home settings.labels.code settings.labels.codes settings.labels.months
    settings.labels.palette settings.planning.cover settings.cycles.cycles
    settings.planning.period settings.rights.holidays settings.rights.rights
    settings.rights.wishes settings.rules.pairs settings.rules.rules settings.rules.skills
    settings.mail.outbox settings.mail.server settings.rules.law
    settings.planning.hour_terms settings.planning.professions settings.suggestions
    settings.ward.file settings.ward.identity settings.ward.idle settings.ward.supervisors
""".split()  # noqa: SIM905
_HER_OWN = """
    nurse.pocket
    nurse.home nurse.news nurse.preferences nurse.swaps staff.record staff.leave_ask hours.account
""".split()  # noqa: SIM905


def _first_start():
    today = date(2027, 1, 6)
    days = ",".join(str(today + timedelta(day)) for day in range(7))
    table = read_delimited(f"name,{days}\nROY Eve,J,J,J,J,N,CA,Z\n", "planning.csv")
    past = Past([Spreadsheet(Source("planning.csv", [table])).read(today)])
    answers = Answers(today, ward_name="Test", past=past)
    rest = {"Always": Rule(Level.HARD), "If possible": Rule(Level.SOFT), "Off": Rule()}
    clash = Clash("daily_rest", "Daily rest", "12 h.", "Broken once.", rest, "Always")
    steps = {step: {} for step in ("welcome", "ward", "model", "supervisor")}
    steps |= {step: {"answers": answers} for step in ("plannings", "codes")}
    steps["clashes"] = {"answers": answers, "clashes": [clash]}
    return [Stop(f"settings.wizard.{step}", Role.VISITOR, given) for step, given in steps.items()]


BEFORE_A_WARD = [
    *_first_start(),
    Stop("upkeep.rescue", Role.VISITOR),
    Stop("upkeep.rescue", Role.VISITOR, {"error": StoreError("The ward is held by kiosk-2.")}),
]


def stops_of(session, nurse):
    """`session` is a supervisor's. `nurse` is None in a ward that has none yet."""
    shift = session.ward.settings.shifts[0].id
    stops = [
        *(Stop(screen, Role.VISITOR) for screen in _PUBLIC),
        *map(Stop, _SUPERVISORS),
        Stop("settings.own_rules.builder"),
        Stop("files.exports", Role.NURSE),
        Stop("files.settings_preview", parameters={"file": open_file(preset_path("fr-12h"))}),
        Stop("files.import_preview", parameters=_staff_file()),
        Stop("files.import_layout", parameters=_staff_file()),
        Stop("settings.cycles.editor", parameters={"cycle_id": shift}),
    ]
    return [*stops, *_about(session, nurse)] if nurse else stops


def _about(session, nurse):
    ward, hers = session.ward, {"nurse_id": nurse.id}
    period, codes = ward.planning(1), ward.settings.codes_by_id
    days = ward.days(nurse, ward.today + timedelta(3), period.last)
    day = next(day for day, code in days.items() if codes[code] in ward.settings.shifts)
    night = next(row.nurse for row in sheet(session, period).rows if row.night)
    later, leave = ward.planning(3).last, leave_requests.askable_codes(ward)[0].id
    request = leave_requests.ask(session, nurse.id, later - timedelta(6), later, leave)
    vacancy = _sick_call(session, nurse)
    return [
        Stop("negotiation.calls", parameters={"vacancy_id": vacancy.id}),
        Stop("negotiation.repair", parameters={"absent_id": vacancy.absent_id}),
        *(Stop(screen, Role.NURSE, hers) for screen in _HER_OWN),
        Stop("nurse.partners", Role.NURSE, hers | {"day": day}),
        Stop("staff.month", Role.NURSE, hers | {"day": day}),
        Stop("staff.overtime", Role.NURSE, hers),
        Stop("staff.nurse_form", parameters=hers),
        Stop("settings.own_rules.builder", parameters=hers),
        Stop("settings.own_rules.builder", parameters={"rule_id": _own_rule(session).id}),
        Stop("staff.leave_decide", parameters={"request_id": request.id}),
        Stop("negotiation.absence", parameters=hers | {"day": day}),
        Stop(
            "permutation.preview", parameters={"permutation": Permutation(nurse.id, night.id, day)}
        ),
        Stop("files.import_grid", parameters={"planning": sheet(session, period)}),
        Stop("autofill.compare", parameters={"shortlist": _two_proposals(session)}),
    ]


def _sick_call(session, spared):
    """For a shift with staff to spare, so that its repair needs no search."""
    ward = session.ward
    totals = (each for line in sheet(session, ward.planning(1)).totals.values() for each in line)
    total = max((t for t in totals if t.day > ward.today), key=lambda t: t.count - t.need.minimum)
    ill = next(
        each
        for each in ward.nurses()
        if each.id != spared.id
        and total.post.profession in (None, each.profession)
        and ward.days(each, total.day, total.day).get(total.day) == total.post.shift
    )
    return sick_call(session, ill.id, total.day, total.day)[0]


def _own_rule(session):
    """A minor one, so that it stands in the way of no other stop."""
    rule = Weekends(id="", at_most=1, in_any=2, level=Level.SOFT, weight=5)
    return save_own_rule(session, rule)


def _staff_file():
    table = read_delimited("initials,last_name,first_name\nERO,Roy,Eve\n", "staff.csv")
    return {"kind": "staff", "source": Source("staff.csv", [table]), "choices": Choices()}


def _two_proposals(session):
    """With no search: the planning as it stands, and the same backwards."""
    period = session.ward.planning(3)
    same = as_it_stands(session, period)
    shortlist_of(session, 3).proposals = [same]
    other = Proposal(same.fill, same.roster[:, ::-1].copy())
    return Shortlist(period, proposals=[same, other])
