"""What the people of every sample ward have: PINs, wishes and preferences."""

from random import Random

from data.records.access import CREDENTIALS, SUPERVISORS, Role, Supervisor
from data.records.days import ROSTER
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from data.records.wishes import PREFERENCES, WISHES
from data.store.edit import Edit
from kiosk.access import new_credential
from kiosk.sample.wishes import invent_preferences, invent_wishes, mostly_granted

SAMPLE_PINS = {Role.SUPERVISOR.value: "1987", Role.NURSE.value: "1234"}
SUPERVISOR = Supervisor("sample-supervisor", "Odile Marvane")
# These PINs are published, so a slow hash would only slow the demo down.
CHEAP_HASH = 16


def put_pins(edit: Edit, nurses: list[Nurse]) -> None:
    edit.put(SUPERVISORS, SUPERVISOR)
    for person in (SUPERVISOR.id, *(nurse.id for nurse in nurses)):
        role = Role.SUPERVISOR if person == SUPERVISOR.id else Role.NURSE
        edit.put(CREDENTIALS, new_credential(person, SAMPLE_PINS[role], CHEAP_HASH))


def put_wishes(
    edit: Edit, settings: Settings, nurses: list[Nurse], periods: list[Period], rng: Random
) -> None:
    for period in periods:
        # Few have looked as far ahead as the last planning.
        askers = rng.sample(nurses, len(nurses) // 4) if period is periods[-1] else nurses
        wishes = invent_wishes(settings, askers, period, rng)
        if period.published_on:
            roster = {n.id: edit.store.row(ROSTER, n.id, period.start, period.last) for n in nurses}
            wishes = mostly_granted(wishes, roster, period)
        for wish in wishes:
            edit.put(WISHES, wish)
    for nurse in nurses:
        edit.put(PREFERENCES, invent_preferences(settings, nurse, rng))
