"""Whether a ward whose records have the right types also makes sense.

Only what no version of the product writes is a flaw, since a flaw bars a backup from use.
"""

from collections.abc import Iterator

from data.store.folder import Files
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.upkeep.meaning.periods import period_flaws
from kiosk.upkeep.meaning.records import month_flaws, ward_flaws
from kiosk.upkeep.meaning.settings import settings_flaws
from kiosk.ward import Ward


def first_flaw(files: Files) -> str | None:
    """In words. `files` must have no damage; see `damage_in`."""
    return next(_flaws(files), None)


def _flaws(files: Files) -> Iterator[str]:
    """Each check may rely on those before it having found nothing."""
    ward = Ward(Store(files), Clock())
    yield from settings_flaws(ward.settings)
    yield from period_flaws(ward.periods)
    yield from ward_flaws(ward)
    for month in ward.store.months():
        yield from month_flaws(ward, Store(files), month)  # Never ten years in memory at once.
