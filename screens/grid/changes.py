"""What differs between two sheets of one period."""

from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import Sheet


def changed_cells(old: Sheet, new: Sheet) -> dict[Cell, str]:
    """With their codes in `new`: those repainted, drafted, saved, pinned or unpinned."""
    before = {row.nurse.id: row for row in old.rows}
    found: dict[Cell, str] = {}
    for row in new.rows:
        was = before.get(row.nurse.id, row)
        if was is not row and was != row:
            days = {day for day, _code in row.codes.items() - was.codes.items()}
            days |= (row.drafted ^ was.drafted) | (row.pinned ^ was.pinned)
            found |= {(row.nurse.id, day): row.codes[day] for day in days & row.codes.keys()}
    return found
