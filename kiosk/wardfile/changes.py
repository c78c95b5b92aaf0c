"""What differs between two settings, in the ward's words."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any, NamedTuple

from babel import Locale

from data.i18n import N_, _, format_date, ngettext
from data.records.settings import Bonus, Settings
from kiosk.planning.words import weekday_name
from kiosk.ward import Ward
from kiosk.wardfile.entry_words import ENTRY_WORDS
from kiosk.wardfile.keys.hours import HOURS_KEYS
from kiosk.wardfile.keys.mail import MAIL_KEYS
from kiosk.wardfile.keys.rights import RIGHTS_KEYS, WISHES_KEYS
from kiosk.wardfile.keys.ward import WARD
from kiosk.wardfile.keys.words import WEEKDAYS
from kiosk.wardfile.toml_text import toml_value
from kiosk.wardfile.writing import document_of

_TITLES = {name: key.title for name, key in WARD.by_name.items()} | {"base": N_("Preset")}
_TABLES = {"rights": RIGHTS_KEYS, "wishes": WISHES_KEYS, "hours": HOURS_KEYS, "mail": MAIL_KEYS}
_BONUSES = {
    Bonus.NONE: N_("No bonus"),
    Bonus.FORTNIGHT: N_("By weeks"),
    Bonus.PUBLIC_HOSPITAL: N_("Public hospital scale"),
}
_WORDED: dict[str, Callable[[Any], str]] = {
    "week_starts": lambda day: weekday_name(WEEKDAYS[day], "EEEE"),
    "language": lambda code: str(Locale(code).get_language_name()),
    "rtt_scale": lambda scale: _shown([f"{week} = {days}" for week, days in scale.items()]),
    "bonus": lambda bonus: _(_BONUSES[bonus]),
    **dict.fromkeys(
        ("summer_start", "summer_end"),
        lambda day: format_date(date.fromisoformat(f"2001-{day}"), "d MMMM"),
    ),
    "period": lambda weeks: (
        _("Calendar months")
        if isinstance(weeks, str)
        else ngettext("{count} week", "{count} weeks", weeks)
    ),
}


class Change(NamedTuple):
    topic: str
    text: str


def changes_between(ward: Ward, before: Settings, after: Settings) -> list[Change]:
    """Empty only if both would be exported as the same file."""
    old, new = (document_of(each, ward.nurses()) for each in (before, after))
    general, changes = [], []
    for name, title in _TITLES.items():
        was, now = old.get(name), new.get(name)
        if was == now or not title:
            continue
        if name in ENTRY_WORDS:
            sides = (
                _entries(ENTRY_WORDS[name](ward, settings), written)
                for settings, written in ((before, was), (after, now))
            )
            texts = list(_entry_changes(*sides)) or [_("The order changes.")]
        elif isinstance(was or now, dict):
            texts = list(_key_changes(was or {}, now or {}, name))
        else:
            change = _from_to(name, was, now)
            general.append(
                Change(_("Ward"), _("{place}: {message}", place=_(title), message=change))
            )
            continue
        changes += [Change(_(title), text) for text in texts]
    return general + changes


Entries = dict[object, tuple[str, dict[str, Any]]]  # Each one's words, and its keys in the file.


def _entries(worded: list[tuple[object, str]], written: Any) -> Entries:
    tables = written.values() if isinstance(written, dict) else written
    entries: Entries = {}
    for (identity, words), keys in zip(worded, tables, strict=True):
        while identity in entries:
            identity = (identity,)
        entries[identity] = words, keys
    return entries


def _entry_changes(old: Entries, new: Entries) -> Iterator[str]:
    for identity, (words, _keys) in old.items():
        if identity not in new:
            yield _("Removed: {what}", what=words)
    for identity, (words, keys) in new.items():
        if identity not in old:
            yield _("Added: {what}", what=words)
        elif old[identity][0] != words:
            yield _("Was: {before}\nNow: {after}", before=old[identity][0], after=words)
        elif old[identity][1] != keys:
            yield f"{words} ({'; '.join(_key_changes(old[identity][1], keys))})"


def _key_changes(old: dict[str, Any], new: dict[str, Any], table: str = "") -> Iterator[str]:
    for name in old | new:
        if old.get(name) != new.get(name):
            title = _TABLES[table].by_name[name].title if table in _TABLES else ""
            change = _from_to(name, old.get(name), new.get(name))
            yield _("{place}: {message}", place=_(title) if title else name, message=change)


def _from_to(key: str, was: Any, now: Any) -> str:
    worded = _WORDED.get(key, _shown)
    if was in (None, []):
        return worded(now)
    return _("{after} instead of {before}", before=worded(was), after=worded(now))


def _shown(value: Any) -> str:
    if isinstance(value, list | dict):
        value = ", ".join(map(_shown, value.values() if isinstance(value, dict) else value))
    if value is None or value == "":
        return "—"
    return value if isinstance(value, str) else toml_value(value)
