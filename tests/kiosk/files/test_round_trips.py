"""Whatever is exported imports again as it was, in each format and language."""

from datetime import date, timedelta
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from data import i18n
from data.files.reading.sheet import tidy
from data.records.wishes import WishKind
from kiosk.staff.identity import new_nurse
from kiosk.staff.nurses import add_nurse
from kiosk.wishes.entry import set_wish
from tests.kiosk.files.ward_files import bring, export, put_days
from tests.wards import empty_ward

FIRST = date(2027, 2, 1)
tricky = st.sampled_from(["=1+1", "-", "'-x", "@Eve", "+33", '="a"', 'a,"b";c', "Total", "007"])
letters = st.characters(categories=("L", "N", "P", "S", "Zs"))
names = (tricky | st.text(letters, min_size=1, max_size=12)).map(tidy).filter(bool)
days = st.integers(0, 27).map(lambda offset: FIRST + timedelta(offset))
nurses = st.lists(
    st.fixed_dictionaries(
        {
            "initials": st.sampled_from(["IDE", "NOM", "MAR"])
            | st.text("AMÉS", min_size=3, max_size=3),
            "last_name": names,
            "first_name": names | st.just(""),
            "fte": st.integers(10, 100).map(lambda percent: percent / 100),
            "can_work": st.sampled_from([(), ("N",), ("S", "M")]),
            "skills": st.sampled_from([(), ("esi", "senior")]),
            "start": st.dates(date(1990, 1, 1), date(2027, 2, 10)),
            "end": st.none() | st.dates(date(2027, 2, 20), date(2040, 1, 1)),
        }
    ),
    min_size=1,
    max_size=4,
    unique_by=lambda fields: fields["initials"],
)
formats = st.sampled_from(["csv", "xlsx"])
languages = st.sampled_from(i18n.LANGUAGES)


def ward_of(staff):
    session = empty_ward("fr-8h")
    for fields in staff:
        add_nurse(session, new_nurse(session.ward, **fields))
    return session


@given(nurses, formats, languages)
def test_staff(tmp_path, staff, format, language):
    i18n.set_language(language)
    copy = empty_ward("fr-8h")
    bring(copy, "staff", tmp_path, export(ward_of(staff), "staff", format))
    for fields in staff:
        nurse = copy.ward.nurse_by_initials(fields["initials"])
        assert {name: getattr(nurse, name) for name in fields} == fields


@given(nurses, formats, languages, st.integers().map(Random))
def test_roster(tmp_path, staff, format, language, random):
    i18n.set_language(language)
    original, copy = ward_of(staff), ward_of(staff)
    period, codes = original.ward.planning(2), list(original.ward.settings.codes_by_id)
    for nurse in original.ward.nurses():
        put_days(original, nurse, {d: random.choice(codes) for d in period.days if nurse.serves(d)})
    bring(copy, "roster", tmp_path, export(original, "roster", format))
    assert export(copy, "roster") == export(original, "roster")


wishes = st.tuples(st.sampled_from(WishKind), st.sampled_from("MSN"), st.integers(1, 4))


@settings(max_examples=15)
@given(st.dictionaries(days, wishes, min_size=1, max_size=5), formats, languages)
def test_wishes(tmp_path, asked, format, language):
    i18n.set_language(language)
    original, copy = (ward_of([{"initials": "ABE", "last_name": "Roy"}]) for _ in range(2))
    for day, wish in asked.items():
        set_wish(original, original.ward.nurses()[0].id, [day], *wish)
    bring(copy, "wishes", tmp_path, export(original, "wishes", format))
    assert export(copy, "wishes") == export(original, "wishes")
