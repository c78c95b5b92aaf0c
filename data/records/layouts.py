"""Where things are in a file that was not understood, as a supervisor showed it."""

from data.store.tables import Record, Table


class Layout(Record, frozen=True):
    """Rows and columns count from 0. A grid has `names` and `days`; a list has `columns`."""

    top: int  # The first row of data.
    columns: tuple[tuple[int, str], ...] = ()  # What each holds; "" if it is not to be read.
    names: int | None = None
    days: int | None = None  # The first day's column.
    trailing: int | None = None  # How many columns follow the last day, if she said.
    turned: bool = False  # Days run down the side: rows and columns change places.
    by_shift: bool = False  # `names` holds shifts, and the days hold people.
    shape: str = ""  # What the sheets that it suits have in common.


class KnownLayout(Record, frozen=True):
    id: str
    kind: str  # Of import.
    layout: Layout


LAYOUTS = Table("layouts", KnownLayout)
