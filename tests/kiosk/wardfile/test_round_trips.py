import tomllib
from datetime import date, time
from functools import reduce
from operator import getitem

import hypothesis
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec import NODEFAULT, Struct, inspect
from msgspec.structs import fields, replace

from data.errors import WardError
from data.presets import BASES, PRESETS
from data.records import own_rules
from data.records.codes import Code, Kind, Label, Worth
from data.records.cover import Cover, Need, Skill
from data.records.cycles import Cycle, FormerDays
from data.records.groups import Days, Group, Profession
from data.records.hours import hours_from
from data.records.mail import MailServer, Security
from data.records.nurses import Nurse
from data.records.rules import Level, Pair, Rule
from data.records.settings import (
    Bonus,
    HourTerms,
    Look,
    OwnHoliday,
    Repeat,
    Rights,
    RttStep,
    Settings,
    WishRules,
)
from kiosk.rules.rulebook import RULEBOOK
from kiosk.wardfile.importing import import_settings
from kiosk.wardfile.reading import preset_settings, read_for_new_ward, read_over
from kiosk.wardfile.source import WardFile
from kiosk.wardfile.toml_text import toml_text
from kiosk.wardfile.writing import export_settings, file_text
from tests.kiosk.wardfile.wards import file_of, settings_from
from tests.wards import empty_ward, sample_ward

NURSES = [Nurse(it.lower(), it, "Roy", "Eve", "K", date(2027, 1, 1)) for it in ("ABE", "IDE")]
WHO = Group(("ide",), ("chef",), ("ide",), ("ZZZ",))
DAYS = Days((0, 6), True, (date(2027, 5, 3),))
SHARED = {"name": "Own", "who": WHO, "exempt": Group(nurses=("abe",)), "weight": 7}
SOFT = SHARED | {"level": Level.SOFT}
BASE = preset_settings("fr-8h", "")
# No field is left at its default in all of its records.
FULL = Settings(
    name='Le "Clos" \\ [b]',
    preset="fr-8h",
    codes=(
        Code(
            *("K", Kind.WORK, Label("Coupé", "Split"), "K", "Cou", "K", "#123456"),
            hours_from("19:00-23:00", "01:00-06:00", break_minutes=20),
            night=True,
        ),
        *(replace(code, letter=f"{code.letter}2") for code in map(BASE.codes_by_id.get, "-CA")),
        replace(BASE.codes_by_id["CET"], worth=Worth.SET, worth_minutes=420, time_off=True),
    ),
    cover=(Cover(("K",), Need(1, 2, 3), WHO, DAYS, Level.SOFT, 30),),
    cycles=(Cycle("c", "Jour", tuple("KK-----K-K-K--"), WHO, "K", by_days=True),),
    language="en",
    country="DE",
    region="BY",
    time_zone="Europe/Brussels",
    period_weeks=6,
    week_starts=6,
    rights=Rights(
        *(30, Bonus.NONE, 3, (5, 2), (10, 3), 40, 60, 12),
        (OwnHoliday(date(2027, 3, 29), Label("Fête", "Feast"), Repeat.EASTER),),
        *(3, 4, 7, 2, 6, time(22), time(5, 30)),
        *(3, 14, True, False, 12, 18, ("A",), (RttStep(2300, 19),), 15, 1, 70, 19, 20, 12, "CET"),
    ),
    wishes=WishRules(30, 5, 12, 14, 7, 24),
    rules={id: entry.setting({}) for id, entry in RULEBOOK.items()}
    | {"hours": Rule(Level.SOFT, 5, {"week": 37.5, "night_week": 30, "within": 4})},
    own_rules=(
        own_rules.Run(id="1", codes=("night",), at_least=2, at_most=3, **SOFT),
        own_rules.RestAfter(id="2", codes=("K",), days_off=2, run=2, **SOFT),
        own_rules.Never(id="3", sequence=(("K",), ("off", "C")), days=DAYS, **SOFT),
        own_rules.Count(id="4", codes=("work",), per=9, days=DAYS, at_least=1, at_most=2, **SOFT),
        own_rules.Weekends(id="5", at_most=1, in_any=2, **SOFT),
        own_rules.SameWeekend(id="6", **SOFT),
        own_rules.Barred(id="7", codes=("K",), days=DAYS, **SOFT),
        own_rules.Share(id="8", codes=("K",), days=DAYS, **SOFT),
        own_rules.Share(id="9", codes=("work",), level=Level.OFF),
    ),
    professions=(Profession("ide", "IDE"),),
    skills=(Skill("chef", "Référent", False, ("esi",)), Skill("esi", "ESI")),
    emergency={"K": 1},
    pairs=(Pair("abe", "ide", together=False, level=Level.HARD),),
    month_labels={3: Label("Ventôse", "Windy")},
    palette={"save": Look(Label("Garder", "Keep"), "#00ff00")},
    sign_out_seconds=30,
    dim_seconds=0,
    hours=HourTerms(1600, 1570, 12, 1450, 80, True, True),
    mail=MailServer("mail.example.org", 2465, Security.TLS, "ward@example.org", "ward"),
)
MONTHLY = replace(FULL, monthly=True, period_weeks=4)
HISTORY = {(Cycle, "former"), (FormerDays, "before"), (FormerDays, "days")}  # Not settings.


def declared(kind):
    """Each (record, field) below this type."""
    if isinstance(kind, inspect.StructType):
        for field in kind.fields:
            yield kind.cls, field.name
            yield from declared(field.type)
    for name in ("item_type", "value_type", "types", "item_types"):
        inner = getattr(kind, name, ())
        for each in inner if isinstance(inner, tuple) else [inner]:
            yield from declared(each)


def moved_from_default(value):
    if isinstance(value, Struct):
        for field in fields(value):
            held = getattr(value, field.name)
            factory = field.default_factory
            if held != (field.default if factory is NODEFAULT else factory()):
                yield type(value), field.name
            yield from moved_from_default(held)
    elif isinstance(value, tuple | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from moved_from_default(each)


def test_the_full_settings_set_every_field():
    """A new field goes into FULL, and the next test then needs its key."""
    unset = set(declared(inspect.type_info(Settings))) - set(moved_from_default((FULL, MONTHLY)))
    assert unset == HISTORY


@pytest.mark.parametrize("settings", [FULL, MONTHLY])
def test_the_file_says_every_field(settings):
    """The ward that it is read over lends its ids and nothing else: the file has a base."""
    ids = Settings(
        *("Other", "blank"),
        tuple(Code(it.id, it.kind, Label("?", ""), it.letter, "", "", "") for it in FULL.codes),
        cover=(Cover(("K",), Need(0, 0), Group(initials=("ZZZ",))),),
        cycles=(Cycle("c", "Jour", ("-",) * 7),),
    )
    read = read_over(file_of(file_text(settings, NURSES)), ids, NURSES).settings
    numbered = (replace(rule, id=str(n)) for n, rule in enumerate(read.own_rules, start=1))
    assert replace(read, own_rules=tuple(numbered)) == settings


@pytest.mark.parametrize("preset", BASES)
@pytest.mark.parametrize("over", BASES)
def test_a_preset_is_rebuilt_over_any_other(preset, over):
    text = export_settings(empty_ward(preset))
    assert file_text(settings_from(text, over)) == text
    session = empty_ward(over)
    notes = import_settings(session, file_of(text)).notes
    if preset == "blank" != over:
        assert len(session.ward.settings.shifts) == 1 and "at least one" in notes[-1]
    else:
        assert export_settings(session) == text


def test_a_derogation_given_up_does_not_come_back_from_the_base():
    base = preset_settings("fr-12h", "Test")
    rule = replace(base.rules["day_length"], values={"day": 9, "night": 10})
    text = file_text(replace(base, rules=base.rules | {"day_length": rule}))
    assert "derogation = false" in text
    assert settings_from(text).rules["day_length"] == rule


@pytest.mark.parametrize("preset", PRESETS)
def test_a_samples_own_export_changes_nothing_and_starts_the_same_ward(preset):
    session = sample_ward(preset, closed=1)
    text, files = export_settings(session), dict(session.ward.store.files.contents)
    assert import_settings(session, file_of(text)).changes == []
    assert session.ward.store.files.contents == files
    assert file_text(settings_from(text)) == text
    assert not any(nurse.last_name in text for nurse in session.ward.nurses())


TEXTS = st.text("ab é\"'\\#=[]“”’日", min_size=1, max_size=12).map(lambda it: " ".join(it.split()))
NAMES = TEXTS.filter(bool)
GROUPS = st.builds(
    Group,
    st.sampled_from([(), ("ide",)]),
    st.sampled_from([(), ("chef",), ("chef", "esi")]),
    initials=st.sampled_from([(), ("ABE",), ("IDE", "IED")]),
)


@st.composite
def random_settings(draw):
    letters = st.text("ABCEHMNRS12-", min_size=1, max_size=2)
    letters = draw(st.lists(letters, min_size=4, max_size=4, unique=True))
    labels = st.builds(Label, NAMES, TEXTS)
    codes = (
        replace(c, letter=x, label=draw(labels))
        for c, x in zip(FULL.codes[:4], letters, strict=True)
    )
    rules = draw(st.lists(st.sampled_from(FULL.own_rules), max_size=4))
    week = draw(st.permutations("KKK----K------"))
    return replace(
        FULL,
        name=draw(NAMES),
        preset=draw(st.sampled_from(BASES)),
        codes=(*codes, *FULL.codes[4:]),
        monthly=draw(st.booleans()),
        week_starts=draw(st.integers(0, 6)),
        cover=tuple(replace(FULL.cover[0], who=who) for who in draw(st.lists(GROUPS, max_size=3))),
        cycles=(Cycle("c", draw(NAMES), tuple(week), draw(GROUPS)),)[: draw(st.integers(0, 1))],
        own_rules=tuple(
            replace(it, name=draw(TEXTS), who=draw(GROUPS), exempt=Group()) for it in rules
        ),
        pairs=(),
    )


@given(random_settings(), st.sampled_from(BASES))
def test_random_settings_come_back_as_the_same_file(settings, over):
    text = file_text(settings)
    assert file_text(settings_from(text, over)) == text
    nobody = {"cover": (), "cycles": (), "own_rules": ()}  # Initials are only awaited by `init`.
    text, session = file_text(replace(settings, **nobody)), empty_ward(over)
    import_settings(session, file_of(text))
    assert export_settings(session) == text
    assert import_settings(session, file_of(text)).changes == []


@given(st.dictionaries(st.text(), st.text() | st.lists(st.text() | st.dates()), max_size=4))
def test_any_text_stays_text(table):
    document = {"entry": [table], "table": table}
    assert tomllib.loads(toml_text(document)) == document == file_of(toml_text(document)).document


def places_in(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places_in(each, (*path, key))


ODD_VALUES = ["", "K", "-", -1, 0, 2.5, True, [], [[]], ["K", 3], {}, {"a": 1}, date(1, 1, 1)]


@hypothesis.settings(max_examples=8)
@given(st.data())
def test_a_wrong_value_anywhere_is_read_or_refused_with_a_message(data):
    document = tomllib.loads(file_text(FULL, NURSES))
    *path, key = data.draw(st.sampled_from(list(places_in(document))[1:]))
    parent = reduce(getitem, path, document)
    for parent[key] in ODD_VALUES:
        try:
            settings = read_for_new_ward(WardFile("ward.toml", "", document)).settings
        except WardError as error:
            assert str(error).startswith("“ward.toml”")
        else:
            assert file_text(settings_from(file_text(settings))) == file_text(settings)
