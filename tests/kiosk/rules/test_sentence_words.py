from datetime import date

import pytest

from data import i18n
from data.records.groups import Days, Group, Profession
from data.records.own_rules import (
    Barred,
    Count,
    Never,
    Per,
    RestAfter,
    Run,
    SameWeekend,
    Share,
    Weekends,
)
from kiosk.rules.sentence_words import Slot, sentence_parts, sentence_text
from tests.wards import empty_ward, hire, set_settings

MAY = tuple(date(2027, 5, day) for day in (1, 3, 4, 9))
SENTENCES = [
    (
        Run(id="", codes=("night",), at_least=2, at_most=3),
        "A run of nights lasts 2 to 3 days.",
        "Une série de nuits dure 2 à 3 jours.",
    ),
    (
        Run(id="", codes=("M", "S"), at_most=1),
        "A run of morning or evening shifts lasts at most 1 day.",
        "Une série de postes de matin ou soir dure au plus 1 jour.",
    ),
    (
        RestAfter(id="", codes=("night",), days_off=1),
        "A run of nights is followed by one day off.",
        "Une série de nuits est suivie par un jour de repos.",
    ),
    (
        RestAfter(id="", codes=("work",), days_off=2, run=3),
        "A run of working days lasting 3 days or more is followed by 2 days off.",
        "Une série de jours travaillés d’au moins 3 jours est suivie par 2 jours de repos.",
    ),
    (
        Never(id="", sequence=(("night",), ("off",), ("S",)), days=Days((4,))),
        "Never a night on Fridays, then a day off, then an evening shift.",
        "Jamais une nuit le vendredi, puis un jour sans travail, puis un poste de soir.",
    ),
    (
        Never(id="", sequence=(("night", "S"), ("A",))),
        "Never a night or an evening shift, then a day of absence.",
        "Jamais une nuit ou un poste de soir, puis un jour d’absence.",
    ),
    (
        Count(id="", codes=("night",), per=Per.MONTH, at_most=6, who=Group(("ide",))),
        "For IDE staff, at most 6 nights a month.",
        "Pour le personnel IDE, au plus 6 nuits par mois.",
    ),
    (
        Count(id="", codes=("off",), per=14, at_least=1, at_most=1, days=Days((5, 6))),
        "Exactly 1 day off in any 14 days running at weekends.",
        "Exactement 1 jour sans travail sur 14 jours glissants le week-end.",
    ),
    (
        Weekends(id="", at_most=1, in_any=2, exempt=Group(nurses=("one",), initials=("XYZ",))),
        "For everybody except Ann One and XYZ, work falls on at most one weekend in any 2.",
        "Pour tout le monde sauf Ann One et XYZ, au plus un week-end travaillé sur 2.",
    ),
    (
        Weekends(id="", at_most=0, in_any=1),
        "No weekend is worked.",
        "Aucun week-end n’est travaillé.",
    ),
    (
        SameWeekend(id=""),
        "Saturday and Sunday have the same shift when both are worked.",
        "Le samedi et le dimanche ont le même poste s’ils sont tous deux travaillés.",
    ),
    (
        Barred(id="", codes=("work",), days=Days((0, 2), True), who=Group(nurses=("one",))),
        "For Ann One, no work on Mondays, Wednesdays and public holidays.",
        "Pour Ann One, pas de travail le lundi, le mercredi et les jours fériés.",
    ),
    (
        Barred(id="", codes=("night",), days=Days(dates=MAY[:1])),
        "No nights on 1 May 2027.",
        "Pas de nuits le 1er mai 2027.",
    ),
    (
        Barred(id="", codes=("night",), days=Days(dates=MAY)),
        "No nights on 4 dates from 1 May 2027 to 9 May 2027.",
        "Pas de nuits à 4 dates entre le 1er mai 2027 et le 9 mai 2027.",
    ),
    (
        Share(id="", codes=("S",)),
        "Evening shifts are shared fairly over the year.",
        "Les postes de soir se répartissent équitablement sur l’année.",
    ),
]


@pytest.fixture(scope="module")
def ward():
    session = empty_ward()
    set_settings(session, professions=(Profession("ide", "IDE"),))
    hire(session, "ONE")
    return session.ward


@pytest.mark.parametrize(("rule", "in_english", "in_french"), SENTENCES)
def test_a_rule_reads_as_a_sentence_in_both_languages(ward, rule, in_english, in_french):
    assert sentence_text(ward, rule) == in_english
    i18n.set_language("fr")
    assert sentence_text(ward, rule) == in_french


@pytest.mark.parametrize("rule", [rule for rule, *_texts in SENTENCES])
def test_every_field_of_a_rule_has_a_word_to_tap(ward, rule):
    sets = {Slot.LIMITS: {"at_least", "at_most"}, Slot.WEEKENDS: {"at_most", "in_any"}}
    slots = [part.slot for part in sentence_parts(ward, rule) if part.slot]
    reached = {field for slot in slots for field in sets.get(slot, {slot})}
    assert reached == set(rule.__struct_fields__) - {"id", "name", "level", "weight"}


def test_the_whole_sentence_also_says_what_is_left_open(ward):
    parts = sentence_parts(ward, Share(id="", codes=("night",)))
    assert "".join(part.text for part in parts) == (
        "For everybody, without exception, nights, whatever the day, "
        "are shared fairly over the year."
    )


def test_braces_in_a_wards_own_words_stay_text(ward):
    rule = SameWeekend(id="", who=Group(initials=("{rule}",)))
    assert sentence_text(ward, rule).startswith("For {rule}, Saturday")
