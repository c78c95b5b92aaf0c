"""The supervisor's edits to a planning: a draft until she saves it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from typing import TypeVar

from data.errors import WardError
from data.i18n import N_, _, format_date
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.periods import Period
from data.store.edit import Edit
from kiosk.session import Session
from kiosk.undo import DRAFT_TOPIC, end_topic
from kiosk.ward import Ward

T = TypeVar("T")
Cell = tuple[str, date]  # A nurse's id and a day.


def draft_topic(period: Period) -> str:
    """The topic of a planning's unsaved steps."""
    return f"{DRAFT_TOPIC}{period.id}"


def drafted(ward: Ward, period: Period) -> dict[Cell, str]:
    return {
        (nurse.id, day): code
        for nurse in ward.nurses(period)
        for day, code in ward.store.row(DRAFT, nurse.id, period.start, period.last).items()
    }


def paint(
    session: Session, period: Period, cells: Mapping[Cell, str], text: str | None = None
) -> None:
    """One undoable step. `text` replaces the log's wording, and may use `{count}` and `{start}`."""
    ward = session.ward
    session.require_supervisor()
    _check_open(ward, period, cells)
    codes = ward.settings.codes_by_id
    if unknown := set(cells.values()) - set(codes):
        raise WardError(_("The ward has no code “{code}”.", code=min(unknown)))
    rows = _by_nurse(cells)
    topic = draft_topic(period)
    if text is None and len(rows) == 1 and len(set(cells.values())) == 1:
        [(nurse_id, days)] = rows.items()
        change = session.change(
            N_("Painted {letter} for {nurse} on {first}")
            if len(days) == 1
            else N_("Painted {letter} for {nurse} from {first} to {last}"),
            about=nurse_id,
            topic=topic,
            nurse=ward.nurse(nurse_id).initials,
            letter=codes[days[min(days)]].letter,
            first=min(days),
            last=max(days),
        )
    else:
        text = text or N_("Painted {count} days in the planning of {start}")
        change = session.change(text, topic=topic, count=len(cells), start=period.start)
    with change as edit:
        for nurse_id, days in rows.items():
            saved = ward.store.row(ROSTER, nurse_id, period.start, period.last)
            differing = {d: None if saved.get(d) == code else code for d, code in days.items()}
            edit.set_cells(DRAFT, nurse_id, differing)


def pin(session: Session, period: Period, cells: Iterable[Cell], pinned: bool = True) -> None:
    """Auto-fill leaves a pinned cell as it is. Pins outlive a save or a discard."""
    values = dict.fromkeys(cells, pinned or None)
    with session.change(
        N_("Pinned days in the planning of {start}: {count}")
        if pinned
        else N_("Unpinned days in the planning of {start}: {count}"),
        topic=draft_topic(period),
        count=len(values),
        start=period.start,
    ) as edit:
        _check_open(session.ward, period, values)
        for nurse_id, days in _by_nurse(values).items():
            edit.set_cells(PINNED, nurse_id, days)


def save(session: Session, period: Period) -> None:
    cells = drafted(session.ward, period)
    text = N_("Saved the planning of {start} (days changed: {count})")
    with session.change(text, start=period.start, count=len(cells)) as edit:
        set_days(edit, cells)
        if cells:
            end_topic(edit, draft_topic(period))


def discard(session: Session, period: Period) -> None:
    text = N_("Discarded the draft of {start}")
    with session.change(text, topic=draft_topic(period), start=period.start) as edit:
        for nurse in session.ward.nurses(period):
            edit.clear_cells(DRAFT, nurse.id, period.days)


def set_days(edit: Edit, cells: Mapping[Cell, str]) -> None:
    """Write saved days at once, as a swap or an absence does. They replace any draft there."""
    for nurse_id, days in _by_nurse(cells).items():
        edit.set_cells(ROSTER, nurse_id, days)
        edit.clear_cells(DRAFT, nurse_id, days)


def _by_nurse(cells: Mapping[Cell, T]) -> dict[str, dict[date, T]]:
    rows: dict[str, dict[date, T]] = defaultdict(dict)
    for (nurse_id, day), value in cells.items():
        rows[nurse_id][day] = value
    return rows


def _check_open(ward: Ward, period: Period, cells: Iterable[Cell]) -> None:
    if ward.number_of(period) is None:
        raise WardError(_("This period is closed. Correct a day from the nurse's record."))
    for nurse_id, day in cells:
        nurse = ward.nurse(nurse_id)
        if day not in period or not nurse.serves(day):
            raise WardError(
                _("{name} is not in this planning on {day}.", name=nurse.name, day=format_date(day))
            )
