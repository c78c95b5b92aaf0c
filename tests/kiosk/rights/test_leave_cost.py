"""What a span of leave costs, however it is asked for."""

from datetime import date, timedelta
from itertools import pairwise
from random import Random

import pytest

from data.errors import FormError
from data.records.codes import Kind
from kiosk.rights.leave import requests as leave
from kiosk.rights.leave.days import cost_of, leave_days
from kiosk.rights.ledger import Ledger
from tests.kiosk.rights.days import set_rights, write
from tests.kiosk.rights.hospital import LONG_AGO, hospital, take
from tests.wards import START, empty_ward, hire


def cost(session, nurse, first, last):
    return cost_of(session.ward, leave_days(session, nurse, first, last, "C"), "C")


def spent(session, nurse):
    return sum(Ledger(session.ward, nurse).taken(Kind.LEAVE).values())


def test_a_weekend_published_as_rest_costs_nothing_and_a_worked_one_its_shifts():
    session, ann = hospital()
    write(session, ann, START, "MMMMM--MMM--MM")
    weekend = date(2027, 1, 9), date(2027, 1, 10)
    assert cost(session, ann, *weekend) == 0
    with pytest.raises(FormError, match="already off"):
        leave.ask(session, ann.id, *weekend, "C")
    assert cost(session, ann, date(2027, 1, 16), date(2027, 1, 17)) == 2


@pytest.mark.parametrize("monday", [START, date(2027, 2, 8)], ids=["published", "not published"])
@pytest.mark.parametrize("parts", [[(0, 6)], [(0, 4), (5, 6)], [(5, 6), (0, 4)], [(3, 6), (0, 2)]])
def test_a_week_costs_five_however_it_is_split(monday, parts):
    session, ann = hospital()
    write(session, ann, monday, "MM--MMM")
    for first, last in parts:
        take(session, ann, monday + timedelta(first), monday + timedelta(last))
    assert spent(session, ann) == 5


def random_ward(preset, seed):
    """Planning 1 is published and the others are not. May has four holidays, one on a Saturday."""
    rng, start = Random(seed), date(2027, 4, 12) + timedelta(7 * (seed % 3))
    session = empty_ward(preset, start=start)
    set_rights(session, free_holidays=seed % 4 > 0)
    nurse = hire(session, "ANN", rng.choice("MN"), start=LONG_AGO)
    write(session, nurse, start, rng.choices("MMMMM---AE", k=56))
    return session, nurse, start


@pytest.mark.parametrize("preset", ["fr-8h", "grenoble-1987"])
@pytest.mark.parametrize("seed", range(20))
def test_a_longer_span_never_costs_less_nor_a_split_request_more(preset, seed):
    rng = Random(seed)
    session, nurse, start = random_ward(preset, seed)
    for _span in range(25):
        a, b, c, d = (start + timedelta(n) for n in sorted(rng.choices(range(10, 45), k=4)))
        assert cost(session, nurse, b, c) <= cost(session, nurse, a, d)
    ends = sorted(rng.sample(range(5, 45), 6))
    parts = [(start + timedelta(a), start + timedelta(b - 1)) for a, b in pairwise(ends)]
    whole = cost(session, nurse, parts[0][0], parts[-1][1])
    for first, last in rng.sample(parts, len(parts)):
        if cost(session, nurse, first, last):
            take(session, nurse, first, last)
    assert spent(session, nurse) == whole
