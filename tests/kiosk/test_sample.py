from collections import Counter
from datetime import date

import pytest

from data.presets import PRESETS
from data.records.verify import damage_in
from data.records.wishes import WISHES, WishKind
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.planning.sheet import sheet
from kiosk.rules.checks import check
from kiosk.sample import sample_files
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward
from tests.wards import sample_ward


@pytest.mark.parametrize("preset", PRESETS)
def test_a_sample_ward_is_sound_and_its_current_planning_lawful(preset):
    boss = sample_ward(preset)
    assert damage_in(boss.ward.store.files) == []
    assert [found.text for found in check(boss, boss.ward.planning(1)) if found.hard] == []


def test_the_grenoble_ward_has_42_nurses_whose_wishes_conflict():
    boss = sample_ward()
    assert Counter(nurse.shift for nurse in boss.ward.nurses()) == {"M": 12, "S": 12, "N": 18}
    period = boss.ward.planning(2)
    planning = sheet(boss, period)
    codes = {row.nurse.id: row.codes for row in planning.rows}
    wishes = boss.ward.store.between(WISHES, period.start, period.last)
    asked = Counter((w.day, codes[w.nurse_id][w.day]) for w in wishes if w.kind is WishKind.OFF)
    totals = [total for row in planning.totals.values() for total in row]
    assert any(t.count - asked[t.day, t.post.shift] < t.need.minimum for t in totals)


@pytest.mark.parametrize("start", [date(2027, 3, 15), date(2027, 6, 21), date(2027, 8, 2)])
def test_a_sample_ward_opens_on_no_alarm_at_a_clock_change_or_in_summer(start):
    files = Memory(sample_files("fr-8h", start, Clock(start)))
    boss = Session(Ward(Store(files), Clock(start)), COMMAND_LINE)
    assert [found.text for found in check(boss, boss.ward.planning(1)) if found.hard] == []
