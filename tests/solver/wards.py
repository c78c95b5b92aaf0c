"""Invented wards of today's kind, with many rules at once, a past, leave and a look-ahead."""

from dataclasses import replace

import numpy as np

from solver import (
    HARD,
    CalendarWeek,
    ClockChange,
    Count,
    CountIn,
    Cover,
    DailyRest,
    Fortnight,
    Hours,
    Minutes,
    Never,
    Problem,
    RestAfter,
    RollingWeek,
    Runs,
    SameWeekend,
    Shift,
    Weekends,
    WeekendsIn,
    WeeklyRest,
    WholeWeekends,
    Window,
)

REST, LEAVE = 0, 1
OFF, LEAVES = frozenset({REST, LEAVE}), frozenset({LEAVE})


def hours(start, minutes, pause=0):
    """From that hour, `minutes` of work with a break in their middle."""
    start, half = round(60 * start), minutes // 2
    if not pause:
        return Shift(start, start + minutes)
    return Hours((Shift(start, start + half), Shift(start + half + pause, start + minutes + pause)))


class Ward:
    """`past` holds the days before the period. Codes 0 and 1 are rest and leave."""

    def __init__(self, shifts, nurses, days, weekday, ahead, seed, past=None):
        self.rng, self.past = np.random.default_rng(seed), past
        self.shifts, self.weekday, self.ahead = [None, None, *shifts], weekday, ahead
        self.nurses, self.period, self.days = nurses, days, days + ahead
        self.work = frozenset(range(2, len(self.shifts)))
        self.allowed = np.ones((nurses, self.days, len(self.shifts)), bool)
        self.allowed[..., LEAVE] = False
        self.costs = np.zeros(self.allowed.shape, int)
        self.rules, self.covers, self.own_hours = [[] for _ in range(nurses)], [], {}
        self.weekdays = (np.arange(self.days) + weekday) % 7
        self.elapsed = 0 if past is None else past.shape[1]
        for nurse, day in self.rng.integers((nurses, days), size=(3 * nurses, 2)):
            self.costs[nurse, day, 2:] = 60

    def everybody(self, *rules, who=None):
        for nurse in range(self.nurses) if who is None else who:
            self.rules[nurse] += rules

    def only(self, who, codes):
        self.allowed[np.ix_(list(who), range(self.days), sorted(self.work - set(codes)))] = False

    def grant_leave(self, share):
        for nurse in self.rng.permutation(self.nurses)[: round(share * self.nurses)]:
            first = self.rng.integers(self.days - 5)
            self.allowed[nurse, first : first + 5] = np.arange(len(self.shifts)) == LEAVE

    def french_law(self, daily_rest=12):
        opens = -((self.weekday - self.elapsed) % 7 + self.elapsed)
        self.everybody(
            DailyRest("daily rest", HARD, daily_rest * 60),
            RollingWeek("48 h", HARD, 48 * 60),
            CalendarWeek("44 h", HARD, 44 * 60, -self.weekday),
            WeeklyRest("weekly rest", HARD, start=-self.weekday),
            Fortnight("fortnight", HARD, 4, -(-opens % 14), True, frozenset({REST})),
        )

    def contracts(self, week, within):
        """Her hours stay `within` those due, and near them if they can."""
        paid = [
            shift and getattr(shift, "minutes", shift.end - shift.start) for shift in self.shifts
        ]
        for nurse, weekly in enumerate(np.broadcast_to(week, self.nurses).tolist()):
            worth, due = (0, weekly // 7, *paid[2:]), weekly * self.period // 7
            own = tuple(
                (day, code, each.minutes)
                for (whose, day, code), each in self.own_hours.items()
                if whose == nurse
            )
            self.rules[nurse] += [
                Minutes(
                    "hours", HARD, worth, own, minimum=due - within, maximum=due + within, unit=60
                ),
                Minutes("due", 1, worth, own, minimum=due, maximum=due, unit=60, squared=True),
            ]

    def share(self, codes, each, who=None):
        fair = Count("share", 5, frozenset(codes), minimum=each, maximum=each, squared=True)
        self.everybody(fair, who=who)

    def cover(self, codes, week, weekend=None, who=None, spare=0, most=None):
        need = np.where(self.weekdays < 5, week, week if weekend is None else weekend)
        codes, who = frozenset(codes), who and frozenset(who)
        self.covers.append(Cover("minimum", HARD, codes, tuple(need.tolist()), most, who))
        wanted = tuple((need + spare).tolist())
        self.covers.append(Cover("desired", 20, codes, wanted, wanted, who))

    def cap(self, codes, most, who):
        self.covers.append(Cover("cap", HARD, frozenset(codes), 0, most, frozenset(who)))

    def windows(self, length, least=0, most=None, every=1, start=None):
        firsts = range(1 - length if start is None else start, self.days, every)
        return tuple(Window(first, first + length - 1, least, most) for first in firsts)

    def month(self, most):
        return Window(0, self.period - 1, 0, most), Window(self.period, self.period + 29, 0, most)

    def problem(self, **more):
        problem = Problem(self.shifts, self.costs, self.allowed, self.rules, self.covers, self.past)
        return replace(
            problem, weekday=self.weekday, own_hours=self.own_hours, ahead=self.ahead, **more
        )


def intensive_care(seed=0, weekday=2, past=None, scale=1):
    """Teams on 12-hour days, bound by counts in any 7, 28 and 56 days."""
    ward = Ward([hours(7, 720)], 10 * scale, 31, weekday, 14, seed, past)
    work = ward.work
    ward.everybody(
        Runs("three running", HARD, work, longest=3),
        CountIn("4 in 7", HARD, work, ward.windows(7, most=4)),
        CountIn("in 28", HARD, work, ward.windows(28, 11, 14)),
        CountIn("in 56", HARD, work, ward.windows(56, 24, 26)),
        WholeWeekends("whole weekends", HARD),
        WeekendsIn("1 in 3", HARD, 1, 3),
        RestAfter("two off", HARD, work, 2, run=2),
        Never("lone shifts", HARD, (work, OFF, work, OFF, work)),
    )
    ward.cover(work, 3 * scale, 2 * scale, spare=2 * scale)
    return ward.problem()


def care_assistants(seed=0, weekday=4, past=None, scale=1, days=31, ahead=14, alternate=True):
    """46 people on 12-hour days and nights, with a shorter day beside them."""
    day, night, short = 2, 3, 4
    shifts = [hours(7, 720), hours(19, 720), hours(8, 450)]
    ward = Ward(shifts, 46 * scale, days, weekday, ahead, seed, past)
    ward.only(range(22 * scale), {day, short})
    ward.only(range(22 * scale, 30 * scale), {night})
    ward.grant_leave(0.2)
    ward.french_law()
    ward.everybody(
        Runs("three running", HARD, ward.work, longest=3),
        WholeWeekends("whole weekends", HARD),
        Runs("lone days off", 10, OFF, shortest=2),
        Weekends("weekends", 10, minimum=days / 20, maximum=days / 20, squared=True),
    )
    if alternate:
        ward.everybody(WeekendsIn("1 in 2", HARD, 1, 2), SameWeekend("same", HARD, ward.work))
    ward.contracts(32 * 60, 12 * 60)
    ward.cover({day}, 9 * scale, spare=scale)
    ward.cover({short}, 2 * scale, scale)
    ward.cover({night}, 6 * scale, 5 * scale, spare=scale)
    return ward.problem(clock_changes=[ClockChange(((6 - weekday) + 21) * 1440 + 180, -60)])


def three_grades(seed=0, weekday=4, past=None, scale=1):
    """Qualified staff, assistants and trainees, with unpaid breaks and hours due to the minute."""
    early, late, night, middle, duty = range(2, 7)
    shifts = [hours(6, 460, 30), hours(12.83, 460, 30), hours(20.33, 565, 45)]
    shifts += [hours(8, 460, 30), hours(8, 360)]
    ward = Ward(shifts, 38 * scale, 30, weekday, 7, seed, past)
    grade = np.arange(ward.nurses) % 38
    qualified, assistants, trainees = (
        np.flatnonzero((first <= grade) & (grade < stop)).tolist()
        for first, stop in ((0, 18), (18, 31), (31, 38))
    )
    ward.only(range(ward.nurses), {early, late, night, middle})
    ward.only(trainees, {early, late, middle})
    ward.only(qualified[::9], {night})
    ward.grant_leave(0.25)
    for nurse in assistants[::4]:
        day = int(np.flatnonzero(ward.weekdays == 3)[1 + nurse % 3])
        ward.allowed[nurse, day] = np.arange(len(ward.shifts)) == duty
        ward.own_hours[nurse, day, duty] = hours(8, 300 + 7 * nurse % 60, 15)
    ward.french_law(daily_rest=11)
    nights, mornings = frozenset({night}), frozenset({early})
    ward.everybody(
        Runs("nights running", HARD, nights, longest=3),
        Runs("six running", 30, ward.work, longest=5),
        Runs("lone days", 10, ward.work, shortest=2),
        RestAfter("after nights", HARD, nights, 2),
        Never("night before leave", HARD, (nights, LEAVES)),
        Never("backwards", 10, (frozenset({late, night}), OFF, mornings)),
        WeekendsIn("1 in 2", HARD, 1, 2),
        WholeWeekends("whole weekends", 20),
    )
    for nurse in range(0, ward.nurses, 5):
        barred = frozenset(np.flatnonzero(ward.weekdays == nurse % 3).tolist())
        ward.rules[nurse].append(Never("barred", HARD, (frozenset({late}),), barred))
    ward.contracts(ward.rng.choice([1155, 1540, 1732, 1732, 2100], ward.nurses), 460)
    ward.share({night}, 2.5, qualified)
    needs = {
        early: ((3, 2), (2, 2), (1, 1)),
        late: ((2, 2), (2, 2), (1, 1)),
        night: ((2, 1), (0, 1), (0, 0)),
    }
    for code, by_grade in needs.items():
        for who, (week, weekend) in zip((qualified, assistants, trainees), by_grade, strict=True):
            ward.cover({code}, week * scale, weekend * scale, who)
    ward.cover({early}, scale, 0, qualified[1::6], spare=1)
    return ward.problem()


def emergency(seed=0, weekday=6, past=None, scale=1):
    """Three shifts with exact numbers, caps by experience, and a fixed day off each."""
    day, evening, night, middle = range(2, 6)
    shifts = [hours(7, 480), hours(15, 480), hours(23, 480), hours(11, 480)]
    ward = Ward(shifts, 38 * scale, 28, weekday, 14, seed, past)
    rank, everybody = np.arange(ward.nurses) % 38, range(ward.nurses)
    ward.only(np.flatnonzero(rank % 8), {day, evening, night})
    ward.grant_leave(0.1)
    nights = frozenset({night})
    ward.everybody(
        DailyRest("forwards", HARD, 13 * 60),
        Runs("five running", HARD, ward.work, longest=5),
        Runs("three nights", HARD, nights, longest=3),
        Runs("lone nights", 20, nights, shortest=2),
        Runs("lone days", 5, ward.work, shortest=2),
        RestAfter("after nights", HARD, nights, 2, run=2),
        Never("night, off, day", HARD, (nights, OFF, frozenset({day}))),
        CountIn("six nights", HARD, nights, ward.month(6)),
        CountIn(
            "two off", HARD, OFF, ward.windows(7, least=2, every=7, start=-((weekday + 1) % 7))
        ),
        RollingWeek("52 h", HARD, 52 * 60),
    )
    for nurse in everybody:
        fixed = frozenset(np.flatnonzero(ward.weekdays == nurse % 7).tolist())
        ward.rules[nurse].append(Never("fixed day off", HARD, (ward.work,), fixed))
    ward.share({day}, 5.2)
    ward.share({evening}, 5.9)
    for code, need in ((day, 7), (evening, 8), (night, 7)):
        ward.cover({code}, need * scale, most=need * scale)
        for top, least in ((9, 1), (18, 3)):
            who = frozenset(np.flatnonzero(rank < top).tolist())
            ward.covers.append(Cover("seniors", HARD, frozenset({code}), least * scale, None, who))
        for most, juniors in enumerate((3, 7, 12, 16), start=1):
            ward.cap({code}, most * scale, np.flatnonzero(rank >= 38 - juniors).tolist())
    ward.cover({middle}, scale, 0)
    return ward.problem()


def care_home(seed=0, weekday=1, past=None, scale=1):
    """Thirteen shifts of odd lengths, under French law and a dozen rules of its own."""
    starts = 6.5, 7, 7.5, 8, 9, 11, 13, 13.5, 14, 7, 8, 20.5, 21
    lengths = 420, 450, 435, 460, 390, 480, 425, 450, 405, 660, 600, 600, 565
    shifts = [hours(*each, pause=20) for each in zip(starts, lengths, strict=True)]
    ward = Ward(shifts, 40 * scale, 31, weekday, 10, seed, past)
    nights, lates = frozenset({13, 14}), frozenset({8, 9, 10})
    ward.only(range(7 * scale), nights)
    ward.only(range(7 * scale, ward.nurses), ward.work - nights)
    ward.grant_leave(0.2)
    ward.french_law(daily_rest=11)
    ward.everybody(
        Runs("five running", HARD, ward.work, longest=5),
        Runs("lone days", 10, ward.work, shortest=2),
        Runs("lone days off", 10, OFF, shortest=2),
        Runs("nights", HARD, nights, longest=3),
        Runs("long days", HARD, frozenset({11, 12}), longest=2),
        RestAfter("after nights", HARD, nights, 2),
        Never("late before leave", 10, (lates | nights, LEAVES)),
        WholeWeekends("whole weekends", 30),
        SameWeekend("same", 10, ward.work),
        WeekendsIn("2 in 4", HARD, 2, 4),
        CountIn("lates", 10, lates, ward.windows(7, most=3)),
    )
    ward.contracts(ward.rng.choice([1680, 2100], ward.nurses), 8 * 60)
    for code in sorted(ward.work):
        ward.cover({code}, scale, scale, spare=scale)
    ward.cover({2, 3, 4, 5}, 6 * scale, 4 * scale, spare=2 * scale)
    return ward.problem()


WARDS = intensive_care, care_assistants, three_grades, emergency, care_home


def following(ward, problem, roster, **more):
    """The period after, with this roster as its past."""
    days = problem.days - problem.ahead
    past = (
        roster[:, :days]
        if problem.before is None
        else np.hstack([problem.before, roster[:, :days]])
    )
    return ward(weekday=(problem.weekday + days) % 7, past=past, **more)
