"""A ward of a few nurses whose rows are written as text, with only the rules under test."""

from datetime import timedelta

from data.records.cover import Cover, Need
from data.records.rules import Level, Rule
from data.records.wishes import WISHES, Wish, WishKind
from kiosk.planning.drafts import set_days
from kiosk.rules.checks import check
from kiosk.rules.rulebook import RULEBOOK
from tests.wards import START, empty_ward, set_settings

NEXT = START + timedelta(28)


def small_ward(preset="fr-8h", cover=None, **rules):
    """`rules` are figures (a hard rule) or a Level; `cover` is the minimum by shift."""
    session = empty_ward(preset, today=START - timedelta(1))
    chosen = {
        name: Rule(Level.HARD, values=rule) if isinstance(rule, dict) else Rule(rule)
        for name, rule in rules.items()
    }
    needs = tuple(
        Cover((shift,), need if isinstance(need, Need) else Need(need, need))
        for shift, need in (cover or {}).items()
    )
    set_settings(session, rules=dict.fromkeys(RULEBOOK, Rule()) | chosen, cover=needs)
    return session


def day(number):
    """Counted from the Monday that opens planning 2."""
    return NEXT + timedelta(number)


def write(session, nurse, letters, first=0):
    """Saved days, from `day(first)`. Spaces only help to read the weeks."""
    days = enumerate(letters.replace(" ", ""), start=first)
    with session.change("Written") as edit:
        set_days(edit, {(nurse.id, day(number)): letter for number, letter in days})


def wish(session, nurse, number, kind=WishKind.OFF, shift=None, points=1):
    made = Wish(nurse.id, day(number), kind, shift, points)
    with session.change("Wished") as edit:
        edit.put(WISHES, made)
    return made


def breaches(session, planning=2):
    return [found.text for found in check(session, session.ward.planning(planning), rights=True)]
