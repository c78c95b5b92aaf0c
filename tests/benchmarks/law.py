"""A year of both French presets, judged independently: `python -m tests.benchmarks.law`.

Forty nurses, a quarter of them part time, each with four weeks of leave, two days of training and
three wishes a period. It exits 1 if the checker finds a breach, or Auto-fill breaks a hard rule.

Training is booked a period ahead: added after a full week that is closed, it can pass 48 h alone.
"""

import argparse
import sys
from random import Random

from data.records.codes import Kind
from kiosk.autofill.proposal import accept_and_save
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import FillSearch, propose
from kiosk.periods.closing import close
from kiosk.planning.drafts import set_days
from tests.benchmarks.periods import PRESETS, ask, new_ward, spread_leave
from tests.checkers.french_law import Day, Terms, breaches

PERIODS, TRAINED_A_PERIOD = 13, 3
KINDS = {Kind.REST: "rest", Kind.DUTY: "training", Kind.ABSENCE: "absence"}


def send_on_training(session, period, rng, leave):
    """A Tuesday and a Wednesday, for a few of those who have no leave in the period."""
    present = [nurse for nurse in session.ward.nurses(period) if nurse.id not in leave]
    training = session.ward.settings.code_of(Kind.DUTY).id
    with session.change("Training") as edit:
        for nurse in rng.sample(present, TRAINED_A_PERIOD):
            tuesday = 7 * rng.randrange(4) + 1
            set_days(edit, {(nurse.id, day): training for day in period.days[tuesday:][:2]})


def as_day(day, code):
    kind = ("night" if code.night else "work") if code.is_shift else KINDS.get(code.kind, "leave")
    ranges = [f"{each.start:%H:%M}-{each.end:%H:%M}" for each in code.hours.ranges]
    return Day(day, kind, ranges, break_minutes=code.hours.break_minutes)


def judged(ward, last, terms):
    """Every nurse's breaches, from the ward's first day."""
    first, codes = ward.periods[0].start, ward.settings.codes_by_id
    for nurse in ward.nurses():
        days = [as_day(day, codes[id]) for day, id in sorted(ward.days(nurse, first, last).items())]
        for breach in breaches(days, first, terms):
            yield f"{nurse.initials} {breach.day} {breach.rule}: {breach.detail}"


def fill(session, period, options):
    if options.work:
        return propose(session, FillRequest(period), work=options.work, seed=options.seed)
    with FillSearch(session, FillRequest(period), options.seconds, seed=options.seed) as search:
        return search.proposal()


def run(preset, options):
    """Whether all went well."""
    session, rng = new_ward(preset, one_team=False), Random(options.seed)
    ward, granted, asked, valid = session.ward, 0, 0, True
    leave = spread_leave(ward.nurses(), PERIODS, rng)
    send_on_training(session, ward.planning(1), rng, leave[0])
    for number in range(options.periods):
        period = ward.planning(1)
        ward.clock.fixed = period.start - (period.last - period.start)
        ask(session, period, rng, leave[number])
        if number + 1 < PERIODS:
            send_on_training(session, ward.planning(2), rng, leave[number + 1])
        proposal = fill(session, period, options)
        broken = [finding.text for finding in proposal.broken]
        granted, asked = granted + proposal.granted, asked + proposal.asked
        valid &= not broken
        wishes = f"{proposal.granted}/{proposal.asked}"
        print(f"  {period.start}: wishes {wishes}, hard rules broken {broken or 0}", flush=True)
        accept_and_save(session, proposal)
        ward.clock.fixed = period.last
        close(session)
    found = list(judged(ward, period.last, Terms(twelve_hour_days=preset == "fr-12h")))
    for line in found:
        print(f"  {line}")
    print(f"{preset}: {len(found)} breaches of the law, {granted / asked:.1%} of wishes granted")
    return valid and not found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--preset", choices=PRESETS, action="append")
    parser.add_argument("--periods", type=int, choices=range(1, PERIODS + 1), default=PERIODS)
    parser.add_argument("--seconds", type=float, default=10, help="of search, for each period")
    parser.add_argument("--work", type=int, help="solver work units, in place of seconds")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    results = [run(preset, options) for preset in options.preset or PRESETS]
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
