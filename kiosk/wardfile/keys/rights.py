"""[rights], [[holiday]] and [wishes]."""

import re
from datetime import date
from typing import Any

from data.i18n import N_, _
from data.records.codes import Label
from data.records.settings import Bonus, OwnHoliday, Repeat, Rights, RttStep
from kiosk.settings.rights import checked_rights
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, each_written, entries
from kiosk.wardfile.keys.values import (
    DATE,
    FLAG,
    LABEL,
    MONTH_DAY,
    TIME,
    WHOLE,
    Value,
    choice,
    list_of,
    table,
    whole,
)
from kiosk.wardfile.keys.words import CODE
from kiosk.wardfile.toml_text import Inline


def _rtt_scale(raw: Any, at: Place) -> tuple[RttStep, ...]:
    steps = []
    for week, days in table(raw, at).items():
        if not (found := re.fullmatch(r"(\d\d?)(?:[:h]([0-5]\d)?)?", week)):
            raise (at / week).refusal(_('Write a week in hours and minutes, such as "37:30".'))
        steps.append(RttStep(60 * int(found[1]) + int(found[2] or 0), whole(days, at / week)))
    return tuple(steps)


def _rtt_scale_written(scale: tuple[RttStep, ...], _at: Place) -> Inline:
    return Inline({f"{step.minutes // 60}:{step.minutes % 60:02}": step.days for step in scale})


def _letters(code_ids: tuple[str, ...], at: Place) -> list[str]:
    """Of those that the ward still has."""
    codes = at.settings.codes_by_id
    return [codes[each].letter for each in code_ids if each in codes]


_FAMILY_CODES = Value(list_of(CODE).read, _letters)
_SAVINGS_CODE = Value(
    lambda raw, at: "" if raw == "" else CODE.read(raw, at),
    lambda held, at: "".join(_letters((held,), at)),
)
RIGHTS_KEYS = Keys(
    Key("annual_leave", WHOLE, title=N_("Days of annual leave")),
    Key("days_per_hour_39", WHOLE, title=N_("Days worked that earn a day off")),
    Key("night_quota", WHOLE, title=N_("Nights a year")),
    Key("night_turn", WHOLE, title=N_("Nights in one turn")),
    Key("night_hours_start", TIME, title=N_("Night hours start at")),
    Key("night_hours_end", TIME, title=N_("Night hours end at")),
    Key("summer_start", MONTH_DAY, title=N_("First day of summer")),
    Key("summer_end", MONTH_DAY, title=N_("Last day of summer")),
    Key(
        "bonus",
        choice({each.value: each for each in Bonus}),
        title=N_("Bonus for leave taken outside summer"),
    ),
    Key("bonus_weeks", WHOLE, title=N_("Weeks to take")),
    Key("bonus_days", WHOLE, title=N_("Days they earn")),
    Key("bonus_one_from", WHOLE, title=N_("Days taken that earn one day")),
    Key("bonus_two_from", WHOLE, title=N_("Days taken that earn two days")),
    Key("bonus_spells", WHOLE, title=N_("Spells of leave that earn one more")),
    Key("bonus_spell_days", WHOLE, title=N_("Days in such a spell")),
    Key("part_year_days", WHOLE, title=N_("Days a month in a part year")),
    Key("part_month_over", WHOLE, title=N_("Days above which a part month counts")),
    Key("free_holidays", FLAG, title=N_("A holiday inside leave costs no leave")),
    Key("observed_days", FLAG, title=N_("A weekend holiday's observed day counts too")),
    Key("carry_months", WHOLE, title=N_("Months it carries over")),
    Key("carry_illness_days", WHOLE, title=N_("Days that illness protects")),
    Key("family_codes", _FAMILY_CODES, title=N_("Codes that are family leave")),
    Key("rtt_scale", Value(_rtt_scale, _rtt_scale_written), title=N_("RTT scale")),
    Key("sundays_for_rest", WHOLE, title=N_("Sundays or holidays to work")),
    Key("sunday_rest_days", WHOLE, title=N_("Days of rest they earn")),
    Key("savings_ceiling", WHOLE, title=N_("Most days in the account")),
    Key("savings_after", WHOLE, title=N_("Days of leave to take first")),
    Key("savings_free", WHOLE, title=N_("Days saved without a yearly limit")),
    Key("savings_yearly", WHOLE, title=N_("Days a year beyond those")),
    Key("savings_code", _SAVINGS_CODE, title=N_("Code for a saved day taken")),
)
WISHES_KEYS = Keys(
    Key("points", WHOLE, title=N_("Points per period")),
    Key("carry_cap", WHOLE, title=N_("Most points carried over")),
    Key("aversion_points", WHOLE, title=N_("Aversion points")),
    Key("deadline_days", WHOLE, title=N_("Wish deadline")),
    Key("notice_days", WHOLE, title=N_("Notice for publishing")),
    Key("late_change_hours", WHOLE, title=N_("Late change")),
)
_HOLIDAY = Keys(
    Key("name", LABEL, "label", needed=True),
    Key("date", DATE, "day", needed=True),
    Key("repeat", choice({each.value: each for each in Repeat})),
)


def _rights(raw: Any, at: Place) -> Rights:
    rights = RIGHTS_KEYS.read(raw, at, at.settings.rights)
    with at.checking(RIGHTS_KEYS.of_field):
        return checked_rights(at.settings, rights)


def _holidays(raw: Any, at: Place) -> tuple[OwnHoliday, ...]:
    by_day: dict[date, OwnHoliday] = {}
    for entry, here in entries(raw, at):
        holiday = _HOLIDAY.read(entry, here, OwnHoliday(date.min, Label("", "")))
        if (other := by_day.setdefault(holiday.day, holiday)) is not holiday:
            raise (here / "date").refusal(_("Already taken by “{name}”.", name=other.label))
    return tuple(by_day.values())


RIGHTS = Value(_rights, RIGHTS_KEYS.write)
HOLIDAYS = Value(_holidays, each_written(_HOLIDAY.write))
WISHES = Value(lambda raw, at: WISHES_KEYS.read(raw, at, at.settings.wishes), WISHES_KEYS.write)
