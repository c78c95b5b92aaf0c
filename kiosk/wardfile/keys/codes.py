"""[[code]] and `drop_codes`: the codes of the file, merged by letter with those of its base."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from data.commands import command_tree
from data.i18n import _
from data.records.codes import REST, Code, Kind, Label, Worth
from data.records.settings import Settings
from data.store.tables import new_id
from kiosk.settings.codes import checked_code
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, each_written, entries
from kiosk.wardfile.keys.values import (
    COLOUR,
    FLAG,
    LABEL,
    TEXT,
    TIME_RANGE,
    WHOLE,
    Value,
    choice,
    list_of,
)

ESSENTIAL = {Kind.REST: REST, Kind.LEAVE: "CA", Kind.ABSENCE: "ABS"}  # With a spare letter.
KINDS = {"shift" if kind is Kind.WORK else kind.value: kind for kind in Kind}
_NIGHT_COLOURS = ("#5d6778", "#334155", "#1e3a8a", "#4c1d95")
_COLOURS = (
    *("#8fe3dc", "#a9c9f7", "#ddd6fe", "#d9f99d", "#fecaca", "#22d3ee", "#fb923c", "#60a5fa"),
    *("#cbd5e1", "#a78bfa", "#0e7490", "#a16207", "#15803d", "#f87171", "#1d4ed8", "#b91c1c"),
)
_OF_WORK = ("hours", "break_minutes", "night")
_CODE = Keys(
    Key("letter", TEXT, needed=True),
    Key("name", LABEL, "label"),
    Key("kind", choice(KINDS)),
    Key("hours", list_of(TIME_RANGE), "hours.ranges"),
    Key("break_minutes", WHOLE, "hours.break_minutes"),
    Key("night", FLAG),
    Key("worth", choice({each.value: each for each in Worth})),
    Key("worth_minutes", WHOLE),
    Key("time_off", FLAG),
    Key("short", TEXT),
    Key("key", TEXT),
    Key("colour", COLOUR),
)
_BLANK = Code("", Kind.WORK, Label("", ""), "", "", "", "")


def in_order(codes: Iterable[Code]) -> tuple[Code, ...]:
    return tuple(sorted(codes, key=lambda code: (not code.is_shift, not code.is_work)))


def _codes(raw: Any, at: Place) -> tuple[Code, ...]:
    listed: dict[str, Code] = {}
    said: dict[str, tuple[dict[str, Any], Place]] = {}
    for entry, here in entries(raw, at):
        code = _merged(entry, here, listed)
        if code.letter in {each.letter for each in listed.values()}:
            raise (here / "letter").refusal(_("“{word}” is given twice.", word=code.letter))
        if code.id in listed:
            raise (here / "kind").refusal(_("A ward has a single code for weekly rest."))
        listed[code.id], said[code.id] = code, (entry, here)
    codes = _with_the_base(listed, at)
    keys = {code.key.upper() for code in listed.values() if "key" in said[code.id][0]}
    for code in codes.values():  # A key that the file gives is taken from whichever code had it.
        if code.key in keys and "key" not in said.get(code.id, ({},))[0]:
            codes[code.id] = replace(code, key="")
    for number, (code_id, (entry, here)) in enumerate(said.items()):
        code = _completed(codes[code_id], entry, replace(at.settings, codes=tuple(codes.values())))
        later = list(said)[number:]
        settled = replace(at.settings, codes=tuple(c for c in codes.values() if c.id not in later))
        with here.checking(_CODE.of_field):
            codes[code_id] = checked_code(settled, code)
    return in_order(codes.values())


def _merged(entry: dict[str, Any], at: Place, listed: dict[str, Code]) -> Code:
    """The entry, over the base's code of that letter unless it changes its kind."""
    alone = _CODE.read(entry, at, _BLANK)
    letter = alone.letter.upper()
    base, own = (
        next((code for code in settings.codes if code.letter == letter), None)
        for settings in (at.settings, at.before)
    )
    if alone.kind is Kind.REST:
        base = at.settings.code_of(Kind.REST)
    # Hours with no kind make a shift, even under the letter of a day off.
    kind = base.kind if base and "kind" not in entry else alone.kind
    if base and not base.is_work and "kind" not in entry and alone.hours:
        kind = Kind.WORK
    if kind not in (Kind.WORK, Kind.DUTY) and (alone.hours or alone.night):
        raise (at / "kind").refusal(_("Only a shift or a duty has hours."))
    if kind in (Kind.WORK, Kind.DUTY, Kind.REST) and "worth" in entry:
        raise (at / "worth").refusal(_("Only a day away has a worth."))
    if alone.time_off and kind is not Kind.OTHER:
        raise (at / "time_off").refusal(_("Only a code of kind “other” spends time off."))
    if alone.worth_minutes and entry.get("worth", base and base.worth) != Worth.SET:
        raise (at / "worth_minutes").refusal(_("This goes with worth = “set”."))
    if not base or (base.kind is not kind and not (base.is_work and alone.is_work)):
        base = replace(_BLANK, label=Label(letter, letter))
    taken = {REST, *listed, *at.settings.codes_by_id, *at.before.codes_by_id}
    code_id = own.id if own else base.id or (letter if letter not in taken else "")
    if kind is Kind.REST or code_id in ("", REST):
        code_id = REST if kind is Kind.REST else new_id()
    return replace(_CODE.read(entry, at, base), id=code_id, letter=letter, kind=kind)


def _with_the_base(listed: dict[str, Code], at: Place) -> dict[str, Code]:
    """A day off that every ward needs moves to another letter, if the file takes its own."""
    letters = {code.letter for code in listed.values()}
    kinds = {code.kind for code in listed.values()}
    base = {}
    for code in at.settings.codes:
        if code.id not in listed and code.letter not in letters:
            base[code.id] = code
        elif code.kind in ESSENTIAL and code.kind not in kinds and code.kind is not Kind.REST:
            spare = ESSENTIAL[code.kind]
            if spare not in letters | {each.letter for each in at.settings.codes}:
                own = (each.id for each in at.before.codes if each.letter == spare)
                moved = replace(code, id=next(own, new_id()), letter=spare)
                base[moved.id] = moved
                text = _("“{name}” now has the letter {letter}.", name=code.label, letter=spare)
                at.notes.append(text)
        elif code.id in listed:
            base[code.id] = listed[code.id]
    return listed if base.keys() <= listed.keys() else base | listed


def spare_colour(settings: Settings, night: bool) -> str:
    used = [each.colour.lower() for each in settings.codes]
    return min(_NIGHT_COLOURS if night else _COLOURS, key=used.count)


def _completed(code: Code, entry: dict[str, Any], settings: Settings) -> Code:
    """A new code gets a colour and a key that no other has."""
    if code.colour and (code.key or "key" in entry or "colour" not in entry):
        return code
    colour = code.colour or spare_colour(settings, code.night)
    taken = {command.key.upper() for command in command_tree(settings).walk()}
    signs = (sign for sign in f"{code.letter}{code.label}123456789".upper() if sign.isascii())
    free = next((sign for sign in signs if sign.isalnum() and sign not in taken), "")
    return replace(code, colour=colour, key=code.key if code.key or "key" in entry else free)


def _written(code: Code, at: Place) -> dict[str, Any]:
    written = _CODE.write(code, at)
    applies = dict.fromkeys(_OF_WORK, code.is_work) | {
        "worth": code.is_away,
        "worth_minutes": code.worth is Worth.SET,
        "time_off": code.kind is Kind.OTHER,
    }
    return {key: value for key, value in written.items() if applies.get(key, True)}


def _without(raw: Any, at: Place) -> tuple[Code, ...]:
    """A letter that is already gone is no error, so that the same file can be imported twice."""
    letters = {letter.upper() for letter in list_of(TEXT).read(raw, at)}
    return tuple(code for code in at.settings.codes if code.letter not in letters)


def _dropped(codes: tuple[Code, ...], at: Place) -> list[str] | None:
    """While writing, `before` is the base."""
    letters = {code.letter for code in codes}
    return [code.letter for code in at.before.codes if code.letter not in letters] or None


CODES = Value(_codes, each_written(_written))
DROPPED_CODES = Value(_without, _dropped)
