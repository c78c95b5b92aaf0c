from datetime import date

import pytest
from msgspec.structs import replace

from data.records.cover import Cover, Need, Skill
from data.records.groups import Days, Group, Profession
from data.records.nurses import Nurse
from data.records.rules import Level
from kiosk.planning.cover import Post, Status, totals
from kiosk.planning.needs import need_on, takes_shift
from kiosk.wardfile.reading import preset_settings

MONDAY = date(2027, 5, 3)
PROFESSIONS = tuple(Profession(each, each.upper()) for each in ("ide", "as", "ash"))
SKILLS = (
    Skill("charge", "Charge", stands_in_for=("senior",)),
    Skill("senior", "Senior", stands_in_for=("junior",)),
    Skill("junior", "Junior"),
    Skill("student", "Student", counts=False),
)
IDE, AS = Group(("ide",)), Group(("as",))
MET, SHORT, OVER = Status.MET, Status.UNDER_MINIMUM, Status.OVER_MAXIMUM


def ward(*cover, **others):
    changes = {"skills": SKILLS, "emergency": {}, "cover": cover} | others
    return replace(preset_settings("grenoble-1987", "Test"), **changes)


def entry(*need, who=None, shifts="M", **others):
    return Cover(tuple(shifts), Need(*need), who or Group(), **others)


def skill(name):
    return Group(skills=(name,))


def person(word="", number=0):
    """`word` is her profession or her skill."""
    held = {"profession": word} if word in ("ide", "as", "ash") else {"skills": (word,)}
    return Nurse(f"n{number}", f"N{number:02}", "Name", "", "M", MONDAY, **held)


def judged(settings, **present):
    """By post, for the people on each shift on one Monday."""
    people = [(word, shift) for shift, words in present.items() for word in words.split()]
    rows = [(person(word, n), {MONDAY: shift}) for n, (word, shift) in enumerate(people)]
    return {post: days[0] for post, days in totals(settings, [MONDAY], rows).items()}


def morning(settings, people):
    return judged(settings, M=people)[Post("M")].status


@pytest.mark.parametrize("order", [1, -1])
def test_a_date_overrides_a_holiday_then_a_weekday_then_any_day_in_any_order(order):
    saturday, labour_day, victory_day = date(2027, 4, 24), date(2027, 5, 1), date(2027, 5, 8)
    days = Days(), Days((5,)), Days(holidays=True), Days(dates=(victory_day,))
    settings = ward(*[entry(4 - n, 4 - n, days=each) for n, each in enumerate(days)][::order])
    asked = (need_on(settings, "M", day) for day in (MONDAY, saturday, labour_day, victory_day))
    assert [need.minimum for need in asked] == [4, 3, 2, 1]


def test_an_override_is_whole_and_touches_no_other_who():
    monday = Days((0,))
    settings = ward(entry(1, 1, 1), entry(2, 2, days=monday), entry(1, 1, who=skill("senior")))
    assert [morning(settings, each) for each in ("senior x x", "x x x")] == [MET, SHORT]


def test_entries_that_name_a_day_equally_closely_both_hold():
    settings = ward(entry(2, 2, days=Days((0, 1))), entry(0, 0, 3, days=Days((0,))))
    assert [morning(settings, "x " * n) for n in (1, 2, 3, 4)] == [SHORT, MET, MET, OVER]


@pytest.mark.parametrize(
    ("early", "late", "status"), [(3, 0, MET), (1, 2, MET), (1, 1, SHORT), (2, 3, OVER)]
)
def test_several_shifts_are_summed(early, late, status):
    found = judged(ward(entry(3, 3, 4, shifts="MS")), M="x " * early, S="x " * late, N="x")
    assert [found[Post(shift)].status for shift in "MSN"] == [status, status, MET]


@pytest.mark.parametrize(
    ("people", "statuses"),
    [
        ("ide as as", [MET, MET]),
        ("ide ide as", [MET, MET]),
        ("ide ide ide", [MET, MET]),
        ("as as as", [SHORT, MET]),
        ("ide as", [SHORT, SHORT]),
        ("ide as ash", [SHORT, SHORT]),
    ],
)
def test_an_ide_stands_in_for_an_as_and_nobody_fills_two_posts(people, statuses):
    cover = entry(1, 1, who=IDE), entry(3, 3, who=Group(("ide", "as")))
    found = judged(ward(*cover, professions=PROFESSIONS), M=people)
    assert [found[Post("M", each)].status for each in ("ide", "as")] == statuses


def test_a_profession_that_all_entries_leave_out_is_not_given_the_shift():
    cover = entry(1, 1, who=IDE), entry(1, 1, who=AS, days=Days((5, 6))), entry(1, 1, shifts="S")
    settings = ward(*cover, professions=PROFESSIONS)
    taken = [[takes_shift(settings, person(p.id), s) for s in "MSN"] for p in PROFESSIONS]
    assert taken == [[True, True, False], [True, True, False], [False, True, False]]
    assert not takes_shift(settings, person("as"), "M", MONDAY)


def test_skills_stand_in_down_a_chain_but_not_towards_a_cap():
    assert morning(ward(entry(1, 1, who=skill("junior"))), "charge") is MET
    assert morning(ward(entry(1, 1, who=skill("senior"))), "junior") is SHORT
    capped = ward(entry(0, 0, 1, who=skill("junior")))
    assert [morning(capped, each) for each in ("junior senior", "junior junior")] == [MET, OVER]


def test_anyone_who_matches_counts_once():
    settings = ward(entry(2, 2, who=Group(skills=("senior",), initials=("N00",))))
    assert [morning(settings, each) for each in ("senior x", "x senior")] == [SHORT, MET]


def test_a_learner_counts_only_where_she_or_her_skill_is_named():
    total = judged(ward(entry(2, 2, 2)), M="x student")[Post("M")]
    assert (total.count, total.status) == (1, SHORT)
    assert morning(ward(entry(2, 2, 2)), "x x student") is MET
    assert morning(ward(entry(0, 0, 1, who=skill("student"))), "student student") is OVER
    assert morning(ward(entry(1, 1, who=Group(initials=("N00",)))), "student") is MET


def test_each_limit_has_its_status():
    settings = ward(entry(2, 3, 4), emergency={"M": 1})
    expected = [Status.EMERGENCY, SHORT, Status.UNDER_DESIRED, MET, MET, OVER]
    assert [morning(settings, "x " * n) for n in range(6)] == expected
    assert morning(ward(entry(0, 0, 0)), "x") is OVER


@pytest.mark.parametrize(
    ("level", "statuses"),
    [(Level.SOFT, [Status.UNDER_DESIRED, Status.OVER_ADVISED]), (Level.OFF, [MET, MET])],
)
def test_an_entry_has_its_own_level(level, statuses):
    assert [morning(ward(entry(2, 2, 2, level=level)), "x " * n) for n in (1, 3)] == statuses


def test_a_skill_need_lapses_while_its_shift_is_closed():
    need = entry(1, 1, who=skill("senior"), level=Level.HARD)
    assert morning(ward(entry(1, 1), need), "x") is SHORT
    assert morning(ward(entry(1, 1, days=Days((5, 6))), need), "") is MET


def test_a_cap_on_a_group_does_not_close_a_shift_to_its_skill_need():
    senior = entry(1, 1, who=skill("senior"), level=Level.HARD)
    settings = ward(senior, entry(0, 0, 2, who=skill("junior")))
    [[total], *_others] = totals(settings, [MONDAY], [(person("junior"), {MONDAY: "M"})]).values()
    assert total.status is SHORT
