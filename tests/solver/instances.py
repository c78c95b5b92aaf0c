"""Invented files in the format of the public benchmark."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from solver import Apart
from solver.bench.instance import parse_instance

TINY = """\
# Two nurses for a week
SECTION_HORIZON
7

SECTION_SHIFTS
E,480,
L,600,E

SECTION_STAFF
A,E=7|L=1,2400,1440,4,2,2,1
B,E=7|L=0,2400,1440,4,2,1,0

SECTION_DAYS_OFF
A,0

SECTION_SHIFT_ON_REQUESTS
A,3,L,2

SECTION_SHIFT_OFF_REQUESTS
B,1,E,3

SECTION_COVER
""" + "".join(f"{day},E,1,100,1\n{day},L,-0,100,1\n" for day in range(7))


def tight_ward(nurses=9, days=28, seed=3):
    rng = np.random.default_rng(seed)
    lines = ["SECTION_HORIZON", str(days), "SECTION_SHIFTS", "E,480,", "L,480,E", "SECTION_STAFF"]
    contract = f"E={days}|L={days // 3},{310 * days},{270 * days},5,2,2,{days // 14}"
    lines += [f"N{nurse},{contract}" for nurse in range(nurses)]
    lines += ["SECTION_SHIFT_ON_REQUESTS"]
    for nurse, day in rng.integers((nurses, days), size=(days * nurses // 4, 2)):
        lines += [f"N{nurse},{day},{rng.choice(['E', 'L'])},{rng.integers(1, 4)}"]
    lines += ["SECTION_COVER"]
    for day in range(days):
        lines += [f"{day},E,{rng.integers(3, 6)},100,1", f"{day},L,{rng.integers(1, 3)},100,1"]
    return parse_instance("\n".join(lines)).problem


def unprovable_ward():
    """Three nurses are each kept apart from the others: the relaxation lets them all half work."""
    ward = tight_ward()
    pairs = [Apart("apart", 150, *pair, frozenset({1})) for pair in combinations(range(3), 2)]
    return replace(ward, column_rules=[*ward.column_rules, *pairs])
