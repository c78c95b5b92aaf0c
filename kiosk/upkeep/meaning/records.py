"""Records are filed where they are looked for, and name only nurses and codes that exist."""

from collections.abc import Container, Iterable, Iterator
from datetime import date, timedelta
from string import Formatter

from data.i18n import LANGUAGES, _
from data.records.days import DRAFT, PUBLISHED, ROSTER
from data.records.history import LOG, STEPS, LogMessage
from data.records.leave import LEAVE_REQUESTS
from data.records.negotiation import SWAPS
from data.records.nurses import NURSES
from data.records.settings import FROZEN_SETTINGS
from data.records.verify import declared_tables
from data.records.wishes import WISHES
from data.store.store import Store
from data.store.tables import WARD_FILE, DatedTable, Table, month_file
from kiosk.display import display
from kiosk.upkeep.meaning.settings import impossible, settings_flaws, shown, unknown_codes
from kiosk.ward import OPEN_PLANNINGS, Ward


def ward_flaws(ward: Ward) -> Iterator[str]:
    for table in declared_tables():
        if isinstance(table, Table) and table.file == WARD_FILE:
            records = ward.store.records(WARD_FILE, table.name, table.type)
            if any(key != record.id for key, record in records.items()):
                yield _misfiled(table.name, WARD_FILE)
    seen = display(ward)
    if not 1 <= seen.planning <= OPEN_PLANNINGS or seen.language not in (None, *LANGUAGES):
        yield impossible("display")
    if not all(_can_be_worded(step.what) for step in ward.store.all(STEPS)):
        yield impossible(STEPS.name)
    codes = ward.settings.codes_by_id
    for nurse in ward.nurses():
        named = nurse.shift, *nurse.can_work, *(line.shift for line in nurse.lines)
        yield from unknown_codes(filter(None, named), codes, shown(nurse.name))
    paired = (each for pair in ward.settings.pairs for each in (pair.first, pair.second))
    yield from _unknown_nurses(paired, _nurse_ids(ward), _("Pairs"))


def month_flaws(ward: Ward, store: Store, first: date) -> Iterator[str]:
    """`store` is another on the same files, which reads this month and is then dropped."""
    file, last = month_file(first), (first + timedelta(31)).replace(day=1) - timedelta(1)
    for table in declared_tables():
        if isinstance(table, DatedTable) and not _is_well_filed(store, table, file):
            yield _misfiled(table.name, file)
    for frozen in store.between(FROZEN_SETTINGS, first, last):
        yield from settings_flaws(frozen.settings)
    codes, nurses = ward.settings.codes_by_id, _nurse_ids(ward)
    for layer in (ROSTER, DRAFT, PUBLISHED):
        rows = store.documents(file, layer.name)
        if layer is not DRAFT:  # An undo can bring back the draft of a nurse since deleted.
            yield from _unknown_nurses(rows, nurses, file)
        held = {code for row in rows.values() for code in row.values()}
        yield from unknown_codes(sorted(held), codes, file)
    if not all(_can_be_worded(entry.what) for entry in store.between(LOG, first, last)):
        yield impossible(LOG.name)
    for wish in store.between(WISHES, first, last):
        yield from _unknown_nurses([wish.nurse_id], nurses, file)
        yield from unknown_codes([wish.shift], codes, file)
    for request in store.between(LEAVE_REQUESTS, first, last):
        yield from _unknown_nurses([request.nurse_id], nurses, file)
        yield from unknown_codes([request.code], codes, file)
    for swap in store.between(SWAPS, first, last):
        yield from _unknown_nurses([swap.nurse_id, swap.colleague_id], nurses, file)


def _is_well_filed(store: Store, table: DatedTable, file: str) -> bool:
    records = store.records(file, table.name, table.type).items()
    try:
        return all((record.id, month_file(record.day)) == (key, file) for key, record in records)
    except (ValueError, OverflowError):  # It has no day: a swap of nothing, or a year 0.
        return False


def _can_be_worded(message: LogMessage) -> bool:
    """Each of its fields is plain, and has a value. With no value at all, it is shown as it is."""
    given = {*message.values, *message.dates}
    try:
        parts = list(Formatter().parse(message.text)) if given else []
    except ValueError:
        return False
    return all(name is None or (name in given and not spec) for _text, name, spec, _how in parts)


def _nurse_ids(ward: Ward) -> Container[str]:
    return ward.store.documents(WARD_FILE, NURSES.name)


def _unknown_nurses(named: Iterable[str], known: Container[str], place: str) -> Iterator[str]:
    if any(each not in known for each in named):
        yield _("It names a nurse who is not in its records ({place}).", place=place)


def _misfiled(table: str, file: str) -> str:
    return _("A record of “{table}” is out of place in {name}.json.", table=table, name=file)
