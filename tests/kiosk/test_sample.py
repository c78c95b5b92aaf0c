from collections import Counter

import pytest

from data.presets import PRESETS
from data.records.verify import damage_in
from data.records.wishes import WISHES, WishKind
from kiosk.planning.sheet import sheet
from kiosk.rules.checks import check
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
