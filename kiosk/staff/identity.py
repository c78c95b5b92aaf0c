"""What makes a valid nurse: each field checked, with a message of its own."""

import re
import unicodedata
from collections.abc import Container, Iterator
from itertools import chain, product
from string import ascii_uppercase
from typing import Any

from msgspec.structs import replace

from data.i18n import _, format_date
from data.records.nurses import Nurse
from data.store.tables import new_id
from data.text import plain
from kiosk.calendar import YEARS
from kiosk.ward import Ward

LONGEST_NAME = 60
SMALLEST_FTE = 0.1
MOST_DAYS = 366
MOST_WEEKLY_HOURS = 80
LONGEST_NUMBER = 40
LONGEST_EMAIL = 120


def new_nurse(ward: Ward, **fields: Any) -> Nurse:
    """Not yet on the staff. Unless told, she has served since New Year, and so has full rights."""
    shifts = [shift.id for shift in ward.settings.shifts]
    blank = Nurse(
        id=new_id(),
        initials="",
        last_name="",
        first_name="",
        shift=next(iter(fields.get("can_work") or shifts), ""),
        start=ward.planning(1).start.replace(month=1, day=1),
    )
    return replace(blank, **fields)


def tidy(nurse: Nurse) -> Nurse:
    def words(text: str) -> str:
        return " ".join(unicodedata.normalize("NFC", text).split())

    return replace(
        nurse,
        initials=words(nurse.initials).upper(),
        last_name=words(nurse.last_name),
        first_name=words(nurse.first_name),
        staff_number=words(nurse.staff_number),
        phone=words(nurse.phone),
        email=words(nurse.email),
    )


def nurse_errors(ward: Ward, nurse: Nurse) -> dict[str, str]:
    """By field name. Someone known by a single name may leave the first name empty."""
    nurse = tidy(nurse)
    checks = _naming(ward, nurse), _service(nurse), _contract(ward, nurse), _contact(ward, nurse)
    return dict(chain(*checks))


def suggest_initials(first_name: str, last_name: str, taken: Container[str]) -> str:
    """The first name's first letter and two of the surname's, or the nearest that is free."""
    head, tail = (
        "".join(letter for letter in plain(name).upper() if letter in ascii_uppercase)
        for name in (first_name, last_name)
    )
    if not head:
        head, tail = tail[:1], tail[1:]
    letters = head[:1] + ascii_uppercase, tail + ascii_uppercase, tail[1:] + ascii_uppercase
    return next(found for three in product(*letters) if (found := "".join(three)) not in taken)


def _naming(ward: Ward, nurse: Nurse) -> Iterator[tuple[str, str]]:
    initials = nurse.initials
    if len(initials) != 3 or not initials.isalnum() or not initials[0].isalpha():
        yield "initials", _("Initials are three letters, such as ABE.")
    for other in ward.nurses():
        if other.initials == initials and other.id != nurse.id:
            yield "initials", _("{name} already has these initials.", name=other.name)
    if not nurse.last_name:
        yield "last_name", _("Enter a surname.")
    for field, name in (("last_name", nurse.last_name), ("first_name", nurse.first_name)):
        if len(name) > LONGEST_NAME:
            yield field, _("At most {most} characters.", most=LONGEST_NAME)
        elif any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name):
            yield field, _("This name holds a character that cannot be shown.")


def _contact(ward: Ward, nurse: Nurse) -> Iterator[tuple[str, str]]:
    if number := nurse.staff_number.casefold():
        for other in ward.nurses():
            if other.staff_number.casefold() == number and other.id != nurse.id:
                yield "staff_number", _("{name} already has this staff number.", name=other.name)
    if nurse.phone and not any(map(str.isdigit, nurse.phone)):
        yield "phone", _("A phone number has digits.")
    if nurse.email and not re.fullmatch(r"[^\s@,;<>]+@[^\s@,;<>]+", nurse.email):
        yield "email", _("Write one address, such as ann@example.org.")
    for field, text, longest in (
        ("staff_number", nurse.staff_number, LONGEST_NUMBER),
        ("phone", nurse.phone, LONGEST_NUMBER),
        ("email", nurse.email, LONGEST_EMAIL),
    ):
        if len(text) > longest:
            yield field, _("At most {most} characters.", most=longest)
        elif not text.isprintable():
            yield field, _("This holds a character that cannot be shown.")


def _service(nurse: Nurse) -> Iterator[tuple[str, str]]:
    if nurse.end and nurse.end < nurse.start:
        yield "end", _("Her last day cannot be before her first.")
    if nurse.gaps and (left := nurse.gaps[0].left) < nurse.start:
        yield "start", _("Her first spell of service ends on {day}.", day=format_date(left))
    if nurse.gaps and nurse.end and nurse.end < (back := nurse.gaps[-1].back):
        yield "end", _("Her last spell of service starts on {day}.", day=format_date(back))
    returns = (("start", gap.back) for gap in nurse.gaps)
    for field, day in (("start", nurse.start), ("end", nurse.end), *returns):
        if day and day.year not in YEARS:
            yield (
                field,
                _("The year must be from {first} to {last}.", first=YEARS[0], last=YEARS[-1]),
            )
    for field, days in (
        ("night_quota", nurse.night_quota),
        ("recoveries_brought", nurse.recoveries_brought),
    ):
        if not 0 <= (days or 0) <= MOST_DAYS:
            yield field, _("A number from 0 to {most}.", most=MOST_DAYS)


def _contract(ward: Ward, nurse: Nurse) -> Iterator[tuple[str, str]]:
    shifts = {shift.id for shift in ward.settings.shifts}
    if not SMALLEST_FTE <= nurse.fte <= 1:
        yield "fte", _("A contract is from 10% to 100%.")
    if nurse.weekly_minutes is not None and not 1 <= nurse.weekly_minutes / 60 <= MOST_WEEKLY_HOURS:
        yield "weekly_minutes", _("A week is from 1 to {most} hours.", most=MOST_WEEKLY_HOURS)
    if nurse.profession not in ("", *(each.id for each in ward.settings.professions)):
        yield "profession", _("Choose one of the ward's professions.")
    if not shifts:
        yield "shift", _("The ward has no shift yet. Add one in the settings first.")
    elif nurse.shift not in shifts:
        yield "shift", _("The ward has no shift “{shift}”.", shift=nurse.shift)
    elif not nurse.may_work(nurse.shift):
        yield "can_work", _("The shifts she can work must include her home shift.")
    if unknown := set(nurse.can_work) - shifts:
        yield "can_work", _("The ward has no shift “{shift}”.", shift=min(unknown))
    if unknown := set(nurse.skills) - {skill.id for skill in ward.settings.skills}:
        yield "skills", _("The ward has no skill “{skill}”.", skill=min(unknown))
