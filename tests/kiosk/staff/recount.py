"""The counters once more, a day at a time, sharing no code with kiosk.rights."""

import re
from datetime import date, timedelta

from kiosk.calendar import is_holiday


def recount(nurse, year, days, settings_of, adjustments, overtime):
    """`days` maps each day of hers on record to its letter; `settings_of(day)` gives its terms."""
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
    calendar = [d for n in range(366) if (d := date(year, 1, 1) + timedelta(n)).year == year]
    share = sum(map(nurse.serves, calendar)) / len(calendar)
    leave = int(rights.annual_leave * share + 0.5) + _bonus(rights, calendar, of_year)
    nights = letters.count("N") + adjusted("nights_done")
    taken = letters.count("C") + adjusted("leave_taken")
    sundays = sum(day.isoweekday() == 7 and code in "MSN" for day, code in of_year.items())
    return {
        "nights_done": nights,
        "nights_left": max(0, rights.night_quota + adjusted("nights_left") - nights),
        "sundays": sundays + adjusted("sundays"),
        "leave_taken": taken,
        "leave_left": leave + adjusted("leave_left") - taken,
        "special_leave": letters.count("E") + adjusted("special_leave"),
        "absences": letters.count("A"),
        "recovery_due": recoveries + adjusted("recovery_due", range(year + 1)),
        "hour_39_due": hour_39 + adjusted("hour_39_due", range(year + 1)),
        "overtime": sum(minutes for day, minutes in overtime.items() if day in of_year),
    }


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
