"""Consecutive periods on today's wards: `python -m tests.benchmarks.periods`.

Forty nurses, a quarter of them part time, each wishing for three random days off a period.
With `--year`, thirteen periods with annual leave, and how evenly the burdens end up shared.
"""

import argparse
from collections import defaultdict
from random import Random
from time import perf_counter

from data.records.days import PINNED
from data.records.nurses import NURSES
from data.records.wishes import PREFERENCES, WISHES, Wish, WishKind
from kiosk.autofill.proposal import accept_and_save
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import FillSearch
from kiosk.periods.closing import close
from kiosk.planning.drafts import set_days
from kiosk.rules.burdens import team_of
from kiosk.rules.checks import check
from kiosk.rules.hours import balance
from tests.benchmarks.autofill import CASES, fill
from tests.wards import empty_ward, hire, sample_ward, set_settings

PRESETS = ("fr-8h", "fr-12h")
WEEKS_OF_LEAVE = 4


def new_ward(preset, one_team):
    """The sample's staff, skills and dislikes, with no past. In `one_team`, all work nights."""
    sample, session = sample_ward(preset).ward, empty_ward(preset)
    set_settings(session, cover=sample.settings.cover)
    day_shifts = [shift.id for shift in sample.settings.shifts if not shift.night]
    for number, nurse in enumerate(sample.store.all(NURSES)):
        fields = {"fte": nurse.fte, "skills": nurse.skills, "can_work": nurse.can_work}
        if one_team:
            fields["can_work"] = ()
        home = day_shifts[number % len(day_shifts)] if one_team else nurse.shift
        hired = hire(session, nurse.initials, home, **fields)
        with session.change("Preferences") as edit:
            likes = sample.store.get(PREFERENCES, nurse.id)
            edit.put(PREFERENCES, type(likes)(hired.id, (), likes.aversions, likes.dislikes))
    return session


def ask(session, period, rng, leave):
    with session.change("Wishes and leave") as edit:
        for nurse in session.ward.nurses(period):
            for day in rng.sample(period.days, 3):
                edit.put(WISHES, Wish(nurse.id, day, WishKind.OFF, None, rng.randint(1, 6)))
            for week in leave.get(nurse.id, ()):
                days = period.days[7 * week : 7 * week + 7]
                set_days(edit, {(nurse.id, day): "C" for day in days[:5]})
                edit.set_cells(PINNED, nurse.id, dict.fromkeys(days, True))


def spread_leave(nurses, periods, rng):
    """By period and nurse, her weeks of leave: one in each quarter, and few away at once."""
    leave = [defaultdict(list) for _ in range(periods)]
    for quarter in range(WEEKS_OF_LEAVE):
        for place, nurse in enumerate(rng.sample(nurses, len(nurses))):
            week = quarter * periods + place % periods
            leave[week // 4][nurse.id].append(week % 4)
    return leave


def run(session, periods, seconds, seed, with_leave):
    ward, rng = session.ward, Random(seed)
    leave = spread_leave(ward.nurses(), periods, rng) if with_leave else [{}] * periods
    for number in range(periods):
        period = ward.planning(1)
        ward.clock.fixed = period.start - (period.last - period.start)
        ask(session, period, rng, leave[number])
        started = perf_counter()
        with FillSearch(session, FillRequest(period), seconds, seed=seed) as search:
            proposal = search.proposal()
        took = perf_counter() - started
        accept_and_save(session, proposal)
        broken = [finding.text for finding in check(session, period, rights=True) if finding.hard]
        print(
            f"  {period.start}: {took:4.1f} s, hard breaches {broken or 0}, wishes "
            f"{proposal.granted}/{proposal.asked} ({proposal.granted / proposal.asked:.0%}). "
            f"{proposal.quality}"
        )
        ward.clock.fixed = period.last
        close(session)


def report_shares(ward):
    """A plain recount, for the full-timers of each team."""
    first, last = ward.periods[0].start, ward.planning(1).start
    shifts = {shift.id: shift for shift in ward.settings.shifts}
    teams = defaultdict(list)
    for nurse in (nurse for nurse in ward.nurses() if nurse.fte == 1):
        worked = {
            d: c for d, c in ward.days(nurse, first, last).items() if c in shifts and d < last
        }
        nights = sum(shifts[code].night for code in worked.values())
        weekends = len({day.isocalendar()[:2] for day in worked if day.weekday() >= 5})
        hours = round(balance(ward, nurse, ward.planning(1)) / 60)
        teams[team_of(ward.settings, nurse)].append((nights, weekends, hours))
    for team, counts in teams.items():
        ranges = [f"{min(each)} to {max(each)}" for each in zip(*counts, strict=True)]
        print(
            "  {} ({}): nights {}, weekends {}, hours balance {}".format(team, len(counts), *ranges)
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--year", action="store_true")
    parser.add_argument("--one-team", action="store_true", help="no night staff: everyone rotates")
    parser.add_argument("--preset", choices=PRESETS, action="append")
    parser.add_argument("--seconds", type=float, default=8, help="of search; start-up comes on top")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    fill(*CASES[0], seed=0)  # Compiles the kernels, if they are not cached yet.
    for preset in options.preset or PRESETS:
        print(preset)
        session = new_ward(preset, options.one_team)
        run(session, 13 if options.year else 2, options.seconds, options.seed, options.year)
        if options.year:
            report_shares(session.ward)


if __name__ == "__main__":
    main()
