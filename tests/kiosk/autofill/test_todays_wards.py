"""Fills with professions, agency staff, duties, own rules and months, and rules that clash."""

from datetime import date

from msgspec.structs import replace

from data.records.codes import Kind
from data.records.cover import Cover, Need
from data.records.groups import Days, Group, Profession
from data.records.own_rules import Barred, Count, Never, Run, Share, Weekends
from data.records.rules import Level
from data.records.wishes import WishKind
from kiosk.autofill.clash import ClashSearch
from kiosk.autofill.orders import shifts_to_order
from kiosk.autofill.proposal import accept_and_save
from kiosk.autofill.score import Score
from kiosk.negotiation.absence import plan_absence
from kiosk.negotiation.offers import offers
from kiosk.negotiation.replacements import replacements
from kiosk.periods.publishing import publish
from kiosk.settings.period_length import set_period_length
from tests.kiosk.autofill.test_filling import fill, row, two_nurses
from tests.kiosk.rules.small_ward import day, small_ward, wish, write
from tests.kiosk.rules.test_hours_as_worked import add_code, give
from tests.wards import hire, set_settings

IDE, AS = Group(("IDE",)), Group(("AS",))
ONE = Need(1, 1, 1)


def two_professions(*cover, **rules):
    session = small_ward(cover_minimum={}, cover_maximum={}, **rules)
    set_settings(
        session, professions=(Profession("IDE", "IDE"), Profession("AS", "AS")), cover=cover
    )
    people = {"IDA": "IDE", "IDB": "IDE", "ASA": "AS", "ASB": "AS"}
    return session, [hire(session, name, profession=each) for name, each in people.items()]


def test_a_shift_goes_only_to_the_professions_that_it_names():
    session, people = two_professions(Cover(("M",), ONE, IDE), Cover(("S",), ONE, AS))
    wish(session, people[2], 0, kind=WishKind.WANT, shift="M")
    proposal = fill(session)
    assert proposal.valid
    assert not any("S" in row(proposal, each) for each in people[:2])
    assert not any("M" in row(proposal, each) for each in people[2:])


def test_a_nurse_stands_in_for_an_assistant_and_fills_one_post():
    both = Cover(("M",), Need(3, 3), Group(("IDE", "AS")))
    session, (ida, idb, asa, _asb) = two_professions(Cover(("M",), Need(1, 1), IDE), both)
    write(session, asa, "C")
    write(session, ida, "C", first=1)
    write(session, asa, "C", first=1)
    proposal = fill(session)
    assert row(proposal, ida)[0] == row(proposal, idb)[0] == "M"
    assert [each.text for each in proposal.broken] == [
        "Morning (IDE, AS), Tue 2 Feb: 2 of the 3 needed."
    ]


def test_weekends_are_shared_within_each_profession():
    weekdays = Cover(("S",), Need(0, 0, 0), AS, Days((5, 6)))
    cover = Cover(("M",), ONE, IDE), Cover(("S",), ONE, AS), weekdays
    session, people = two_professions(*cover, fair_weekends=Level.SOFT, whole_weekends={})
    proposal = fill(session, work=400)
    assert [row(proposal, each)[5::7].count("-") for each in people] == [2, 2, 4, 4]


def test_swaps_and_calls_stay_among_those_who_can_do_the_work():
    session, (ida, idb, *_others) = two_professions(
        Cover(("M",), ONE, IDE), Cover(("S",), Need(0, 1), AS)
    )
    temp = hire(session, "TMP", profession="IDE", agency=True)
    write(session, ida, "M" * 28)
    publish(session, session.ward.planning(2))
    assert [offer.colleague for offer in offers(session, ida.id, day(3))] == [idb]
    calls = replacements(session, plan_absence(session, ida.id, day(3), day(3)), day(3))
    assert [call.nurse for call in calls] == [idb, temp]


def test_agency_staff_owe_nothing_and_are_a_last_resort():
    session = small_ward(cover={"M": 1}, cover_minimum={}, wishes=Level.SOFT)
    ann = hire(session, "ANN")
    write(session, ann, "CC")
    wish(session, ann, 5, points=20)
    assert list(map(str, shifts_to_order(fill(session)))) == [
        "Mon 1 Feb · 1 × Morning",
        "Tue 2 Feb · 1 × Morning",
    ]
    temp = hire(session, "TMP", agency=True)
    proposal = fill(session)
    assert row(proposal, temp) == "MM".ljust(28, "-")
    assert [order.what for order in shifts_to_order(proposal)] == ["Morning (Ann Tmp)"] * 2
    assert "Agency shifts" in [line.title for line in Score(session, proposal).by_rule()]


def test_a_duty_and_a_day_with_its_own_hours_stay_and_no_night_comes_before_training():
    session, ann, bea = two_nurses("N", daily_rest={"hours": 12}, wishes=Level.SOFT)
    add_code(session, "F", Kind.DUTY, "09:00-17:00")
    write(session, ann, "--F---N")
    give(session, ann, 6, "N", "21:00-06:00")
    wish(session, ann, 6)
    wish(session, bea, 1)
    proposal = fill(session)
    assert proposal.valid and row(proposal, ann)[1:3] + row(proposal, ann)[6] == "-FN"
    assert (row(proposal, ann) + row(proposal, bea)).count("F") == 1


def test_a_fill_leaves_the_next_period_someone_for_its_first_weekend():
    session, ann, bea = two_nurses(wishes=Level.SOFT)
    cat = hire(session, "CAT")
    set_settings(session, own_rules=(Weekends(id="r", at_most=1, in_any=2),))
    for nurse in (bea, cat):
        write(session, nurse, "CC", first=33)
        wish(session, nurse, 26, points=20)
    proposal = fill(session)
    assert proposal.valid and row(proposal, ann)[26:] == "--"
    accept_and_save(session, proposal)
    assert not [each for each in fill(session, 3).broken if each.rule != "earned"]


def test_a_fill_sees_leave_granted_just_after_the_period():
    session, ann, bea = two_nurses("N", wishes=Level.SOFT)
    set_settings(session, own_rules=(Never(id="r", sequence=(("night",), ("C",))),))
    write(session, ann, "C", first=28)
    wish(session, bea, 27, points=20)
    assert row(fill(session), bea)[27] == "N"


def test_weekends_stay_whole_across_the_end_of_a_month():
    session, *nurses = two_nurses(whole_weekends={}, longest_run={"days": 3})
    set_period_length(session, 4, 1, monthly=True)
    assert session.ward.planning(2).last == date(2027, 2, 28)
    for planning in (2, 3):
        proposal = fill(session, planning)
        assert proposal.valid
        accept_and_save(session, proposal)
    for nurse in nurses:
        days = session.ward.days(nurse, date(2027, 2, 1), date(2027, 3, 28))
        assert list(days.values())[5::7] == list(days.values())[6::7]


def test_a_share_evens_a_shift_out():
    session, ann, bea = two_nurses("S", wishes=Level.SOFT)
    set_settings(session, own_rules=(Share(id="late", codes=("S",)),))
    proposal = fill(session)
    assert row(proposal, ann).count("S") == row(proposal, bea).count("S") == 14


def clash_in(session):
    proposal = fill(session)
    assert not proposal.valid
    return ClashSearch(proposal).run()


def test_the_few_rules_that_clash_for_one_nurse_are_named():
    session, ann, _bea = two_nurses(daily_rest={"hours": 12}, longest_run={"days": 6})
    rules = (
        Run(id="a", name="Blocks", codes=("work",), at_least=3),
        Count(id="b", name="Enough", codes=("work",), at_least=4),
        Barred(
            id="c",
            name="Odd days",
            codes=("work",),
            days=Days((0, 2, 4, 6)),
            who=Group(nurses=(ann.id,)),
        ),
        Barred(id="d", name="No nights", codes=("N",)),
    )
    set_settings(session, own_rules=rules)
    clash = clash_in(session)
    assert ([rule.title for rule in clash.rules], clash.nurse) == (
        ["Blocks", "Enough", "Odd days"],
        ann,
    )
    assert clash.advice == f"Relax “Odd days”: without it, the others hold for {ann.name}."


def test_a_rule_that_clashes_with_the_cover_is_named():
    session, *_nurses = two_nurses(daily_rest={"hours": 12}, longest_run={"days": 6})
    rule = Weekends(id="a", name="One in three", at_most=1, in_any=3)
    set_settings(session, own_rules=(rule,))
    clash = clash_in(session)
    assert [each.title for each in clash.rules] == ["Minimum cover", "One in three"]
    assert (clash.nurse, clash.relax.own_id) == (None, "a")
    set_settings(session, own_rules=(replace(rule, level=Level.SOFT),))
    assert fill(session).valid


def test_spare_hours_go_to_a_shift_whose_cover_asks_for_nobody():
    session, ann, bea = two_nurses(hours={"week": 35})
    cover = *session.ward.settings.cover, Cover(("S",), Need(0, 0))
    set_settings(session, cover=cover)
    proposal = fill(session)
    assert proposal.valid and set(row(proposal, ann) + row(proposal, bea)) == set("MS-")
