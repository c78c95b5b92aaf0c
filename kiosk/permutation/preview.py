"""What a permutation would do: it is made, looked at, and rolled back."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

from kiosk.permutation.exchange import Permutation, check_permutation, days_after, permute
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import Sheet, sheet
from kiosk.rules.checks import check
from kiosk.rules.findings import Finding, newly_broken
from kiosk.session import Session


@dataclass(frozen=True)
class Objection:
    text: str
    hard: bool
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Preview:
    sheets: list[Sheet]  # Of the open plannings: the two rows, and the whole ward's totals.
    changed: set[Cell]
    objections: list[Objection]  # What it would newly break, hard rules first.


class _RollBackError(Exception):
    pass


def preview(session: Session, permutation: Permutation) -> Preview:
    ward = session.ward
    session.require_supervisor()
    check_permutation(ward, permutation)
    span = ward.plannings[0].start, ward.plannings[-1].last
    changed = set()
    for nurse_id, days in days_after(ward, permutation, draft=True).items():
        now = ward.days(ward.nurse(nurse_id), *span, draft=True)
        changed |= {(nurse_id, day) for day, code in days.items() if now.get(day) != code}
    standing = _findings(session)
    with suppress(_RollBackError), ward.store.transaction():
        permute(session, permutation)
        sheets = [_two_rows(sheet(session, period), permutation) for period in ward.plannings]
        objections = _objections(standing, _findings(session))
        raise _RollBackError
    return Preview(sheets, changed, objections)


def _findings(session: Session) -> list[list[Finding]]:
    return [check(session, period) for period in session.ward.plannings]


def _objections(before: list[list[Finding]], after: list[list[Finding]]) -> list[Objection]:
    """A breach astride two plannings is found in both, and told once."""
    found: dict[str, Objection] = {}
    for finding in chain.from_iterable(map(newly_broken, before, after)):
        cells = found[finding.text].cells if finding.text in found else ()
        found[finding.text] = Objection(finding.named, finding.hard, (*cells, *finding.cells))
    return sorted(found.values(), key=lambda objection: not objection.hard)


def _two_rows(whole: Sheet, permutation: Permutation) -> Sheet:
    both = permutation.first, permutation.second
    return replace(whole, rows=[row for row in whole.rows if row.nurse.id in both])
