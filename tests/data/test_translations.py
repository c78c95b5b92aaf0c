import re
from collections import defaultdict
from datetime import date
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po

from data import i18n

ROOT = Path(__file__).parents[2]
KV_TEXT = re.compile(r"""\b_\(\s*(["'])(.+?)(?<!\\)\1""")
# What a released version may have stored in a ward's log. Lines are added, never removed.
LOG_TEXTS = Path(__file__).with_name("released-log-texts.txt").read_text("utf-8").splitlines()


def texts_in(path):
    if path.suffix == ".kv":
        return [text for _, text in KV_TEXT.findall(path.read_text("utf-8"))]
    found = extract_from_file("python", path, keywords={"_": None, "N_": None, "ngettext": (1, 2)})
    return [text if isinstance(text, str) else text[0] for _, text, _, _ in found]


def sources(package):
    return [path for path in (ROOT / package).rglob("*") if path.suffix in (".py", ".kv")]


@pytest.mark.parametrize("package", ["data", "kiosk", "screens"])
def test_every_text_has_its_french(package):
    french = i18n.catalogue("fr")
    missing = [
        f"{path.relative_to(ROOT)}: {text}"
        for path in sources(package)
        for text in texts_in(path)
        if text not in french
    ]
    assert not missing, "\n".join(missing)


def test_old_log_entries_keep_their_french():
    assert LOG_TEXTS
    assert [text for text in LOG_TEXTS if text not in i18n.catalogue("fr")] == []


def unused_texts():
    used = set(LOG_TEXTS)
    for path in (path for package in ("data", "kiosk", "screens") for path in sources(package)):
        used.update(texts_in(path))
        # Babel does not look inside f-strings.
        used.update(text for _, text in KV_TEXT.findall(path.read_text("utf-8")))
    return i18n.catalogue("fr").keys() - used


def test_no_french_is_left_unused():
    assert unused_texts() == set()


def test_french_uses_the_same_fields():
    def fields(text):
        return set(re.findall(r"{(\w+)", text)) - {"count"}

    wrong = [
        english
        for english, forms in i18n.catalogue("fr").items()
        if any(fields(form) != fields(english) for form in forms)
    ]
    assert not wrong


def test_a_span_drops_what_its_dates_share():
    assert i18n.format_span(date(2027, 1, 4), date(2027, 1, 31)) == "4 – 31 Jan 2027"
    i18n.set_language("fr")
    assert i18n.format_span(date(2026, 12, 7), date(2027, 1, 3)) == "7 déc. 2026 – 3 janv. 2027"


def test_a_sentence_has_one_full_stop():
    assert i18n._("Until {day}. Then {day}.", day="31 janv.") == "Until 31 janv. Then 31 janv."


def test_a_text_has_one_french_wherever_it_stands():
    found = defaultdict(set)
    for path in (i18n.CATALOGUES / "fr").glob("*.po"):
        with path.open("rb") as file:
            for message in filter(lambda message: message.id, read_po(file)):
                found[message.id].add(message.string)
    assert {text: french for text, french in found.items() if len(french) > 1} == {}


def test_the_first_of_a_month_is_an_ordinal_in_french():
    i18n.set_language("fr")
    assert i18n.format_date(date(2027, 5, 1)) == "sam. 1er mai 2027"


def test_french_elides_before_a_vowel():
    i18n.set_language("fr")
    texts = [i18n._("Set the PIN of {name}", name=name) for name in ("Élodie", "Zoé")]
    assert texts == ["Code personnel d’Élodie défini", "Code personnel de Zoé défini"]
