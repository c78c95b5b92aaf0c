"""The counters once more, a day at a time, sharing no code with kiosk.rights."""

import re
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from kiosk.calendar import is_holiday


def recount(nurse, year, days, settings_of, adjustments, overtime, first_day, counted_to):
    """`days` maps each day of hers on record to its letter; `settings_of(day)` gives its terms."""
    days = {
        day: "R" if code == "C" and _is_free(settings_of(day), day) else code
        for day, code in days.items()
    }
    of_year = {day: code for day, code in days.items() if day.year == year}
    letters = list(of_year.values())
    rights = settings_of(date(year, 12, 31)).rights

    def adjusted(counter, years=(year,)):
        return sum(n for (y, name), n in adjustments.items() if name == counter and y in years)

    recoveries, hour_39, worked = nurse.recoveries_brought, 0, 0
    for day, code in sorted(days.items()):
        if day.year > year:
            break
        recoveries += (is_holiday(settings_of(day), day) and code != "E") - (code == "R")
        hour_39 -= code == "H"
        if code in "MSN" and (every := settings_of(day).rights.days_per_hour_39):
            worked += 1
            if worked >= every:
                hour_39, worked = hour_39 + 1, 0
    lots = []  # One last day for each day of leave carried over.
    for each in range(min(year, first_day.year), year + 1):
        terms = settings_of(date(each, 12, 31)).rights
        hers = {day: code for day, code in sorted(days.items()) if day.year == each}
        calendar = [d for n in range(366) if (d := date(each, 1, 1) + timedelta(n)).year == each]
        festive = sum(
            code in "MSN" and (day.isoweekday() == 7 or is_holiday(settings_of(day), day))
            for day, code in hers.items()
        )
        hour_39 += terms.sunday_rest_days * (festive + adjusted("sundays", [each]) >= 20)
        lots = [last for last in lots if last.year >= each]
        carried, used = len(lots), adjusted("leave_taken", [each])
        for day in (day for day, code in hers.items() if code == "C"):
            if valid := [last for last in lots if last >= day]:
                lots.remove(min(valid))
            else:
                used += 1
        own = _base(terms, calendar, nurse) + _bonus(terms, calendar, hers)
        left = own + adjusted("leave_left", [each]) - used
        if terms.carry_months and each < year:
            lots += [date(each + 2, 3, 31)] * min(left, 20 - used, list(hers.values()).count("A"))
    left += sum(last >= min(counted_to, date(year, 12, 31)) for last in lots)
    nights = letters.count("N") + adjusted("nights_done")
    taken = letters.count("C") + adjusted("leave_taken")
    sundays = sum(day.isoweekday() == 7 and code in "MSN" for day, code in of_year.items())
    return {
        "nights_done": nights,
        "nights_left": max(0, rights.night_quota + adjusted("nights_left") - nights),
        "sundays": sundays + adjusted("sundays"),
        "leave_taken": taken,
        "leave_left": left,
        "special_leave": letters.count("E") + adjusted("special_leave"),
        "absences": letters.count("A"),
        "recovery_due": recoveries + adjusted("recovery_due", range(year + 1)),
        "hour_39_due": hour_39 + adjusted("hour_39_due", range(year + 1)),
        "overtime": sum(minutes for day, minutes in overtime.items() if day in of_year),
        "leave_carried": carried,
        "savings": adjusted("savings", range(year + 1)),
    }


def _is_free(settings, day):
    return settings.rights.free_holidays and is_holiday(settings, day)


def _base(rights, calendar, nurse):
    served = list(filter(nurse.serves, calendar))
    if not rights.part_year_days or len(served) in (0, len(calendar)):
        return int(rights.annual_leave * len(served) / len(calendar) + 0.5)
    begun = [n for n in range(12) if served[0] + relativedelta(months=n, days=15) <= served[-1]]
    return min(rights.annual_leave, 2 * len(begun))


def _bonus(rights, calendar, days):
    whole = "".join(days.get(day, "?") for day in calendar)
    winter = "".join(
        "?" if rights.summer_start <= (day.month, day.day) <= rights.summer_end else code
        for day, code in zip(calendar, whole, strict=True)
    )
    if rights.bonus == "fortnight":
        fortnights = (winter[at : at + 14] for at in range(len(winter) - 13))
        return 2 * any(f.count("C") >= 8 and not set(f) & set("MSN?") for f in fortnights)
    spells = re.split("[MSN]|[^CMSN]{7}", whole)
    long = sum(spell.count("C") >= 5 for spell in spells)
    return (winter.count("C") >= 3) + (winter.count("C") >= 6) + (long >= 3)
