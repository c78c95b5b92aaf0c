"""The ward's own sentences. Each yields the first day and the particulars of every breach."""

from calendar import monthrange
from functools import partial

from tests.checkers.dates import DAY, SATURDAY, days_from, runs, weeks_touching
from tests.checkers.ward_file.reading import AWAY, REST, Breach


def run(row, rule):
    for days in runs(row.days, partial(row.has, rule["codes"])):
        too_short = len(days) < rule.get("at_least", 0) and row.knows(days[0] - DAY, days[-1] + DAY)
        if too_short or len(days) > rule.get("at_most", len(days)):
            yield days[0], f"{len(days)} days running"


def rest_after(row, rule):
    for days in runs(row.days, partial(row.has, rule["codes"])):
        following = days_from(days[-1] + DAY, rule["days_off"])
        if len(days) >= rule.get("run", 1) and any(map(row.works, following)):
            yield days[-1], f"work within {rule['days_off']} days"


def never(row, rule):
    steps = rule["sequence"]
    for day in _named_days(row, rule, row.days):
        days = days_from(day, len(steps))
        if all(map(row.has, steps, days)):
            yield day, " ".join(row.letters[each] for each in days)


def count(row, rule):
    """Each day away, among those counted, lowers a lower limit on work by one."""
    of_work = not {"off", REST, *AWAY} & set(rule["codes"])
    for window in windows(row, rule["per"]):
        days = _named_days(row, rule, window)
        found = sum(row.has(rule["codes"], day) for day in days)
        least = rule.get("at_least", 0) - (sum(map(row.is_away, days)) if of_work else 0)
        if found > rule.get("at_most", found) or (found < least and row.knows(*window)):
            yield max(window[0], row.days[0]), f"{found} in {len(window)} days"


def windows(row, per):
    if per == "period":
        return row.periods
    if per == "week":
        return weeks_touching(row.days, row.ward.first_weekday)
    if per == "month":
        firsts = sorted({day.replace(day=1) for day in row.days})
        return [days_from(first, monthrange(first.year, first.month)[1]) for first in firsts]
    return [days_from(day, per) for day in row.days[: max(1, len(row.days) - per + 1)]]


def weekends(row, rule):
    saturdays = [week[0] for week in weeks_touching(row.days, SATURDAY)]
    worked = [row.works(day) or row.works(day + DAY) for day in saturdays]
    for index, day in enumerate(saturdays):
        found = sum(worked[index : index + rule["in_any"]])
        if worked[index] and found > rule["at_most"]:
            yield max(day, row.days[0]), f"{found} weekends in {rule['in_any']}"


def same_weekend(row, _rule):
    for day in row.days:
        both = day.weekday() == SATURDAY and row.on_shift(day) and row.on_shift(day + DAY)
        if both and row.letters[day] != row.letters[day + DAY]:
            yield day, f"{row.letters[day]} then {row.letters[day + DAY]}"


def barred(row, rule):
    for day in _named_days(row, rule, row.days):
        if row.has(rule["codes"], day):
            yield day, row.letters[day]


def share(_row, _rule):
    raise ValueError('A share is never "always": give it a level.')


def _named_days(row, rule, days):
    return [day for day in days if row.ward.closeness(rule.get("days"), day)]


KINDS = {
    "run": run,
    "rest-after": rest_after,
    "never": never,
    "count": count,
    "weekends": weekends,
    "same-weekend": same_weekend,
    "barred": barred,
    "share": share,
}


def breaches(row):
    for rule in row.ward.settings.get("rule", []):
        judge = KINDS[rule["kind"]]
        if rule.get("level", "always") == "always" and row.person.is_among(rule):
            for day, detail in judge(row, rule):
                named = f"{rule['name']}: {detail}" if "name" in rule else detail
                yield Breach(day, rule["kind"], row.person.initials, named)
