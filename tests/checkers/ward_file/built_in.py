"""The built-in rules that one person's days can break. A hard one must give its figures."""

from itertools import pairwise

from tests.checkers.dates import DAY, SATURDAY, SUNDAY, blocks, runs, weeks_touching
from tests.checkers.spans import (
    HOUR,
    clock_ranges,
    has_long_rest,
    instant,
    minutes_in_week_from,
    minutes_within,
)
from tests.checkers.ward_file import sentences
from tests.checkers.ward_file.reading import REST, Breach

# What is due is seldom a whole number of minutes.
ROUNDING_MINUTES = 1


def daily_rest(row, rule):
    for before, after in pairwise(filter(row.works, row.days)):
        rest = row.presence(after)[0][0] - row.presence(before)[-1][1]
        if rest < rule["hours"] * HOUR:
            yield before, f"{rest / HOUR:g} h of rest"


def rolling_week(row, rule):
    spans = row.worked(*row.days)
    for day in filter(row.works, row.days):
        most = max(minutes_in_week_from(spans, start) for start, _end in row.worked(day))
        if most > rule["hours"] * HOUR:
            yield day, f"{most / HOUR:g} h in 168"


def weekly_rest(row, rule):
    spans = row.presence(*row.days)
    for week in weeks_touching(row.days, row.ward.first_weekday):
        start, end = (instant(day, row.ward.zone) for day in (week[0], week[-1] + DAY))
        if not has_long_rest(spans, start, end, rule["hours"] * HOUR, rule["inside"] * HOUR):
            yield week[0], f"no rest of {rule['hours']} h"


def fortnight(row, rule):
    """Days away lower the rest owed in proportion, and may stand in the Sunday's pair."""
    spans, zone = row.presence(*row.days), row.ward.zone
    monday = next(day for period in row.periods for day in period if day.weekday() == 0)

    def untouched(first):
        return not minutes_within(spans, instant(first, zone), instant(first + 2 * DAY, zone))

    for days in blocks(row.days, monday, 14):
        owed = rule["days"] * (14 - sum(map(row.is_away, days))) // 14
        rest = sum(row.letters[day] == REST for day in days)
        if rest < owed:
            yield days[0], f"{rest} days of rest, for {owed}"
        if not any(untouched(d - DAY) or untouched(d) for d in days if d.weekday() == SUNDAY):
            yield days[0], "no two whole days with a Sunday"


def hours(row, rule):
    person = row.person
    if person.agency:
        return
    only_nights = person.can_work and all(row.ward.codes[c].get("night") for c in person.can_work)
    week = HOUR * (
        person.weekly_hours or person.fte * rule["night_week" if only_nights else "week"]
    )
    for period in row.periods:
        days = [day for day in period if row.knows(day)]
        away = sum(
            min(5, sum(row.is_away(day) for day in each if day in days))
            for each in weeks_touching(days, row.ward.first_weekday)
        )
        gap = minutes_within(row.worked(*days)) + away * week / 5 - week * len(days) / 7
        if abs(gap) > rule["within"] * HOUR + ROUNDING_MINUTES:
            yield days[0], f"{gap / HOUR:+.2f} h from what is due"


def longest_run(row, rule):
    return sentences.run(row, {"codes": ["work"], "at_most": rule["days"]})


def night_runs(row, rule):
    limits = {"at_least": rule["shortest"], "at_most": rule["longest"]}
    return sentences.run(row, {"codes": ["night"], **limits})


def no_day_after_night(row, _rule):
    for day, following in pairwise(row.days):
        if row.on_night(day) and row.works(following) and not row.on_night(following):
            yield day, f"{row.letters[following]} after a night"


def can_work(row, _rule):
    for day in filter(row.on_shift, row.days):
        if row.person.can_work and row.letters[day] not in row.person.can_work:
            yield day, row.letters[day]


def forward_rotation(row, _rule):
    for pair in pairwise(row.days):
        if all(map(row.on_shift, pair)):
            first, second = (clock_ranges(row.code(day)["hours"])[0][0] for day in pair)
            if second < first:
                yield pair[0], " then ".join(row.letters[day] for day in pair)


def whole_weekends(row, _rule):
    for pair in pairwise(row.days):
        split = pair[0].weekday() == SATURDAY and sum(map(row.works, pair)) == 1
        if split and not any(map(row.is_away, pair)):
            yield pair[0], "one day of the two"


def lone_days(row, _rule):
    for days in runs(row.days, row.works) + runs(row.days, row.is_off):
        if len(days) == 1 and row.knows(days[0] - DAY, days[0] + DAY):
            yield days[0], f"{row.letters[days[0]]} alone"


def home_shift(row, _rule):
    for day in filter(row.on_shift, row.days):
        if row.person.home_shift not in ("", row.letters[day]):
            yield day, row.letters[day]


RULES = {
    judge.__name__: judge
    for judge in (
        *(daily_rest, rolling_week, weekly_rest, fortnight, hours, longest_run, night_runs),
        *(no_day_after_night, can_work, forward_rotation, whole_weekends, lone_days, home_shift),
    )
}


def breaches(row):
    for name, rule in row.ward.settings.get("rules", {}).items():
        if rule.get("level") != "always" or name.startswith("cover_"):
            continue
        if name not in RULES:
            raise ValueError(f"The hard rule {name} cannot be judged from these files.")
        for day, detail in RULES[name](row, rule):
            yield Breach(day, name, row.person.initials, detail)
