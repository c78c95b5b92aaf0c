"""A ward lives through 14 closings at random, and its counters must equal a plain recount."""

from collections import Counter as Tally
from collections import defaultdict
from contextlib import suppress
from datetime import date, timedelta
from random import Random

import pytest

from data.errors import FormError
from data.records.codes import Label
from data.records.corrections import Counter
from data.records.settings import OwnHoliday
from data.store.store import Store
from kiosk.periods.closing import Unsaved, close
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning import drafts
from kiosk.rights import corrections
from kiosk.rights.counters import counters, years_of
from kiosk.rights.leave import requests as leave_requests
from kiosk.staff import nurses
from kiosk.staff.identity import new_nurse
from kiosk.ward import Ward
from tests.kiosk.rights.days import set_rights
from tests.kiosk.staff.recount import recount
from tests.wards import empty_ward

LETTERS = "MSN-CCARHE"


class Life:
    """Keeps its own copy of what is closed, so that any rewriting of the past shows."""

    def __init__(self, preset, seed):
        self.rng = Random(seed)
        self.session = empty_ward(preset, start=date(2026, 9, 7))
        self.closed, self.overtime = defaultdict(dict), defaultdict(dict)
        self.adjustments = defaultdict(Tally)
        self.frozen = {}
        for _nurse in range(4):
            self.arrive(date(2020, 1, 1))

    @property
    def ward(self):
        return self.session.ward

    def someone(self, period=None):
        """A nurse, and a day of hers in an open planning."""
        period = period or self.rng.choice(self.ward.plannings)
        nurse = self.rng.choice(self.ward.nurses(period))
        return nurse, self.rng.choice([day for day in period.days if nurse.serves(day)])

    def arrive(self, start=None):
        nurse = new_nurse(
            self.ward,
            initials=f"N{len(self.ward.nurses()):02}",
            last_name="Invented",
            shift=self.rng.choice("MSN"),
            start=start or self.someone()[1],
            recoveries_brought=self.rng.randrange(3),
        )
        nurses.add_nurse(self.session, nurse)

    def depart(self):
        nurse, day = self.someone()
        if nurse.initials > "N01":
            nurses.leave_ward(self.session, nurse.id, day)

    def paint(self):
        nurse, first = self.someone()
        period, code = self.ward.period_of(first), self.rng.choice(LETTERS)
        run = (first + timedelta(n) for n in range(self.rng.choice((1, 2, 6, 14))))
        cells = {(nurse.id, day): code for day in run if day in period and nurse.serves(day)}
        drafts.paint(self.session, period, cells)
        if self.rng.random() < 0.7:
            self.rng.choice((drafts.save, drafts.save, drafts.discard))(self.session, period)

    def permute(self):
        nurse, day = self.someone()
        if others := [n for n in self.ward.nurses() if n.serves(day) and n.id != nurse.id]:
            permute(self.session, Permutation(nurse.id, self.rng.choice(others).id, day))
            if self.rng.random() < 0.2:
                self.session.undo()

    def take_leave(self):
        nurse, first = self.someone()
        last = first + timedelta(self.rng.randrange(20))
        with suppress(FormError):
            request = leave_requests.ask(self.session, nurse.id, first, last, "C")
            leave_requests.grant(self.session, request)

    def correct_the_past(self):
        if past := [(nurse, day) for nurse, days in self.closed.items() for day in days]:
            (nurse, day), code = self.rng.choice(past), self.rng.choice(LETTERS)
            corrections.correct_day(self.session, nurse, day, code)
            self.closed[nurse][day] = code

    def work_overtime(self):
        (nurse, day), minutes = self.someone(), self.rng.randrange(180)
        corrections.set_overtime(self.session, nurse.id, day, minutes)
        self.overtime[nurse.id][day] = minutes

    def adjust(self):
        (nurse, day), amount = self.someone(), self.rng.choice((-2, -1, 1, 3))
        counter = self.rng.choice(list(Counter))
        corrections.adjust(self.session, nurse.id, day.year, counter, amount, "By chance")
        self.adjustments[nurse.id][day.year, counter] += amount

    def change_the_rights(self):
        day = self.ward.planning(1).start + timedelta(self.rng.randrange(-60, 60))
        set_rights(
            self.session,
            annual_leave=self.rng.randrange(24, 30),
            night_quota=self.rng.choice((0, 40, 75)),
            days_per_hour_39=self.rng.choice((0, 10, 39)),
            own_holidays=(OwnHoliday(day, Label("Pont", "Bridge")),),
        )

    def close(self):
        period, unsaved = self.ward.planning(1), self.rng.choice(list(Unsaved))
        for nurse in self.ward.nurses(period):
            days = self.ward.days(nurse, period.start, period.last, unsaved is Unsaved.SAVE)
            assert list(days) == [day for day in period.days if nurse.serves(day)]
            self.closed[nurse.id] |= days
        self.frozen |= dict.fromkeys(period.days, self.ward.settings)
        self.ward.clock.fixed = period.last + timedelta(1)
        close(self.session, unsaved)

    def restart(self):
        self.session.ward = Ward(Store(self.ward.store.files), self.ward.clock)

    def check(self):
        current, settings = self.ward.planning(1), self.ward.settings
        for nurse in self.ward.nurses():
            days = self.closed[nurse.id] | self.ward.days(nurse, current.start, current.last)
            for year in years_of(self.ward, nurse):
                assert vars(counters(self.session, nurse.id, year)) == recount(
                    nurse,
                    year,
                    days,
                    lambda day: self.frozen.get(day, settings),
                    self.adjustments[nurse.id],
                    self.overtime[nurse.id],
                    self.ward.periods[0].start,
                    current.last,
                ), (nurse.initials, year)


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("preset", ["grenoble-1987", "fr-8h"])
def test_14_closings(preset, seed):
    life = Life(preset, seed)
    often = [life.paint] * 6 + [life.permute, life.take_leave, life.correct_the_past] * 2
    rare = [life.arrive, life.depart, life.work_overtime, life.adjust, life.change_the_rights]
    for _period in range(14):
        for step in life.rng.choices([*often, *rare, life.restart], k=12):
            step()
        life.check()
        life.close()
    life.check()
    assert sum(period.closed for period in life.ward.periods) == 14
    assert any(nurse.end for nurse in life.ward.nurses()) and len(life.ward.nurses()) > 4
