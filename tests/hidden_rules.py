"""Wards whose past follows rules that their settings do not say. The staff is invented."""

import time
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice, product
from string import ascii_uppercase

import numpy as np

from data.records.codes import REST
from data.records.days import ROSTER
from data.records.nurses import NURSES, Nurse
from data.store.folder import Memory
from data.store.store import Store
from kiosk.autofill.proposal import accept_and_save
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import propose
from kiosk.clock import Clock
from kiosk.opening import create_ward
from kiosk.suggest.accepting import accept
from kiosk.suggest.learning import suggest
from kiosk.ward import Ward
from kiosk.wardfile.reading import read_for_new_ward
from kiosk.wardfile.source import parse
from tests.checkers.ward_file import breaches, read_roster, read_staff, read_ward
from tests.wards import START

INITIALS = ["Z" + "".join(pair) for pair in islice(product(ascii_uppercase, repeat=2), 100)]
HEAD = 'base = "blank"\nlanguage = "en"\ncountry = "FR"\ntime_zone = "Europe/Paris"\n'
EIGHT_HOURS = """code = [
    { letter = "M", name = "Morning", hours = ["06:30-14:00"] },
    { letter = "S", name = "Evening", hours = ["13:45-21:15"] },
    { letter = "N", name = "Night", hours = ["21:00-07:00"], night = true },
]
"""
TWELVE_HOURS = """code = [
    { letter = "J", name = "Day", hours = ["07:00-19:00"] },
    { letter = "N", name = "Night", hours = ["19:00-07:00"], night = true },
]
"""


@dataclass(frozen=True)
class Hidden:
    known: str  # The part of the ward file that the learner is given.
    rules: str
    staff: str  # Of each person: profession, home shift, contract and possible shifts.


WARDS = {
    "small": Hidden(
        TWELVE_HOURS,
        """
        cover = [{ shifts = ["J"], minimum = 2 }, { shifts = ["N"], minimum = 2 }]
        rule = [
            { kind = "rest-after", codes = ["night"], days_off = 2 },
            { kind = "weekends", at_most = 1, in_any = 2 },
        ]
        rules.whole_weekends.level = "always"
        rules.hours = { level = "always", week = 35, night_week = 35, within = 12 }
        """,
        ",J,1, " * 6 + ",N,1, " * 5,
    ),
    "three shifts": Hidden(
        EIGHT_HOURS,
        """
        cover = [
            { shifts = ["M"], minimum = 5 },
            { shifts = ["M"], days = ["sat", "sun"], minimum = 3 },
            { shifts = ["S"], minimum = 3 },
            { shifts = ["N"], minimum = 2, maximum = 2 },
        ]
        rule = [
            { kind = "rest-after", codes = ["night"], days_off = 2 },
            { kind = "run", codes = ["night"], at_least = 2, at_most = 3 },
            { kind = "barred", codes = ["work"], days = ["wed"], who = ["ZAA"] },
        ]
        rules.daily_rest = { level = "always", hours = 11 }
        rules.longest_run = { level = "always", days = 5 }
        rules.whole_weekends.level = "always"
        rules.hours = { level = "always", week = 35, night_week = 35, within = 8 }
        """,
        ",M,0.8, " * 2 + ",M,1, " * 7 + ",S,1, " * 5 + ",S,0.5, " + ",N,1, " * 4,
    ),
    "two professions": Hidden(
        'professions = ["IDE", "AS"]\n' + EIGHT_HOURS,
        """
        cover = [
            { shifts = ["M"], who = ["IDE"], minimum = 2 },
            { shifts = ["S"], who = ["IDE"], minimum = 2 },
            { shifts = ["N"], who = ["IDE"], minimum = 1 },
            { shifts = ["M"], who = ["AS"], minimum = 4 },
            { shifts = ["M"], who = ["AS"], days = ["sat", "sun"], minimum = 3 },
            { shifts = ["S"], who = ["AS"], minimum = 2 },
        ]
        rule = [
            { kind = "weekends", at_most = 1, in_any = 2, who = ["AS"] },
            { kind = "same-weekend" },
            { kind = "run", codes = ["off"], at_least = 2, who = ["IDE"] },
        ]
        rules.daily_rest = { level = "always", hours = 12 }
        rules.longest_run = { level = "always", days = 4 }
        rules.can_work.level = "always"
        rules.hours = { level = "always", week = 35, night_week = 35, within = 8 }
        """,
        "IDE,M,1,M+S " * 4
        + "IDE,S,1,M+S " * 3
        + "IDE,N,0.8,N " * 3
        + "AS,M,1, " * 7
        + "AS,S,0.8, " * 5,
    ),
    "twelve hours by month": Hidden(
        'period = "month"\n' + TWELVE_HOURS,
        """
        cover = [{ shifts = ["J"], minimum = 6 }, { shifts = ["N"], minimum = 4 }]
        rule = [
            { kind = "count", codes = ["night"], per = "month", at_most = 6 },
            { kind = "never", sequence = ["night", "off", "J"] },
            { kind = "run", codes = ["work"], at_least = 2, at_most = 3 },
        ]
        rules.no_day_after_night.level = "always"
        rules.rolling_week = { level = "always", hours = 48 }
        rules.hours = { level = "always", week = 35, night_week = 35, within = 12 }
        """,
        ",J,1, " * 16 + ",N,1, " * 10,
    ),
}


@dataclass
class Outcome:
    found: object
    past_valid: bool
    next_valid: bool
    breaches: list  # Of the hidden rules, over the three periods.
    seconds: float


def new_ward(text, start=START):
    settings = read_for_new_ward(parse(HEAD + text, "ward.toml")).settings
    return create_ward(Ward(Store(Memory()), Clock(start - timedelta(1))), settings, start)


def shuffled(random, people, days, stickiness):
    """The same cover each day. With `stickiness`, that share of people keep the day before's."""
    day = np.array([*"M" * (people // 4), *"S" * (people // 5), *"N" * (people // 8)])
    day = random.permutation(np.pad(day, (0, people - len(day)), constant_values="-"))
    columns = []
    for _day in range(days):
        moving = random.random(people) >= stickiness
        day[moving] = random.permutation(day[moving])
        columns.append(day.copy())
    return ["".join(row) for row in np.array(columns).T]


def rested(people=20, weeks=8):
    """Runs drawn at random, but for two days off after nights."""
    random = np.random.default_rng(0)
    runs = "M", "MM", "MMM", "S", "SS", "SSS", "-", "-", "N--", "NN--", "NNN--"
    return ["".join(random.choice(runs, 7 * weeks))[: 7 * weeks] for _person in range(people)]


def ward_with_past(rows, first=None, professions=()):
    """Each row is one person's letters from `first`, or else up to the eve of planning 1."""
    first = first or START - timedelta(len(rows[0]))
    session = new_ward(f"professions = {list(dict.fromkeys(professions))}\n{EIGHT_HOURS}")
    settings = session.ward.settings
    ids = {code.letter: code.id for code in settings.codes}
    labels = {each.label: each.id for each in settings.professions}
    with session.change("Imported") as edit:
        for at, (name, letters) in enumerate(zip(INITIALS, rows, strict=False)):
            shift = max(settings.shifts, key=lambda code: letters.count(code.letter)).id
            profession = labels[professions[at]] if professions else ""
            edit.put(NURSES, Nurse(name, name, name, "Ann", shift, first, profession=profession))
            days = {first + timedelta(day): ids[letter] for day, letter in enumerate(letters)}
            edit.set_cells(ROSTER, name, days)
    return session


def recover(hidden, seed, work):
    """Fill two periods under the rules, learn from them without, and fill the third."""
    start = START.replace(day=1) if "month" in hidden.known else START
    people = [line.split(",") for line in hidden.staff.split()]
    source, learner = (new_ward(hidden.known + more, start) for more in (hidden.rules, ""))
    _hire(source, people, seed)
    _hire(learner, [(job, people[0][1], 1, "") for job, *_contract in people], seed)
    past_valid = _fill(source, 1, seed, work) & _fill(source, 2, seed, work)
    with learner.change("Imported") as edit:
        for nurse in source.ward.nurses():
            days = source.ward.days(nurse, start, source.ward.planning(2).last)
            edit.set_cells(ROSTER, nurse.id, days)
    since = time.process_time()
    found = suggest(learner)
    seconds = time.process_time() - since
    accept(learner, found)
    next_valid = _fill(learner, 3, seed, work)
    return Outcome(found, past_valid, next_valid, _checked(hidden, people, learner.ward), seconds)


def _hire(session, people, seed):
    """One in four has a week of leave in each period."""
    ward, random = session.ward, np.random.default_rng(seed)
    ids = {code.letter: code.id for code in ward.settings.codes}
    jobs = {each.label: each.id for each in ward.settings.professions}
    with session.change("Hired") as edit:
        for name, (job, shift, fte, can_work) in zip(INITIALS, people, strict=False):
            fields = {"fte": float(fte), "profession": jobs.get(job, "")}
            fields["can_work"] = tuple(ids[each] for each in can_work.split("+") if each)
            edit.put(
                NURSES, Nurse(name, name, name, "Ann", ids[shift], ward.periods[0].start, **fields)
            )
        for period in ward.plannings:
            mondays = [day for day in period.days[:-5] if not day.weekday()]
            for at, row in enumerate(random.permutation(len(people))[: len(people) // 4]):
                week = (mondays[at % len(mondays)] + timedelta(day) for day in range(5))
                edit.set_cells(ROSTER, INITIALS[row], dict.fromkeys(week, ids["C"]))


def _fill(session, number, seed, work):
    proposal = propose(session, FillRequest(session.ward.planning(number)), work=work, seed=seed)
    accept_and_save(session, proposal)
    return proposal.valid


def _checked(hidden, people, ward):
    staff = ["initials,profession,shift,fte,can_work"]
    staff += [",".join([n, *p]).replace("+", " ") for n, p in zip(INITIALS, people, strict=False)]
    codes, rosters = ward.settings.codes_by_id, []
    for period in ward.plannings:
        lines = [["initials", *map(str, period.days)]]
        for nurse in ward.nurses():
            days = ward.days(nurse, period.start, period.last)
            lines.append([nurse.initials, *(codes[days.get(d, REST)].letter for d in period.days)])
        rosters.append("\n".join(map(",".join, lines)))
    file = read_ward(HEAD + hidden.known + hidden.rules)
    return breaches(file, read_staff("\n".join(staff)), read_roster(rosters))
