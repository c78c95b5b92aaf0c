"""What the lists beside a grid share: rows that point at their place on it, or none."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import partial

from data.i18n import _
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.reasons import Reasons
from kiosk.planning.drafts import Cell
from kiosk.rules.findings import Finding
from kiosk.rules.law import with_article
from screens.grid import Grid
from screens.page import Page
from screens.widgets import Action, EmptyState, ListRow


def point_at(grid: Grid, cells: Iterable[Cell], days: Iterable[date] = ()) -> None:
    """Light up these cells, or else the whole of these days. Pointing again puts them out."""
    rows = [row.nurse.id for row in grid.sheet.rows]
    lit = {*cells, *((nurse_id, day) for day in days for nurse_id in rows)}
    grid.highlighted = set() if lit == grid.highlighted else lit
    if grid.highlighted:
        grid.scroll_to(*min(lit, key=lambda cell: (rows.index(cell[0]), cell[1])))


def finding_rows(proposal: Proposal, findings: list[Finding], grid: Grid) -> Iterator[ListRow]:
    reasons = Reasons.about(proposal) if findings else None
    settings = proposal.planning.settings
    for finding in findings:
        assert reasons
        yield ListRow(
            finding.named,
            detail=reasons.shortfall(finding, by_name=True)
            or with_article(settings, finding.rule, finding.title),
            icon="alert_circle_outline",
            tone="danger" if finding.hard else "warning",
            action=partial(point_at, grid, finding.cells, finding.days if finding.shift else ()),
            chevron=False,
        )


def no_nurses(page: Page) -> EmptyState:
    add = Action(_("Add a nurse"), partial(page.ui.open, "staff.nurses"), kind="primary")
    return EmptyState(_("No nurses yet"), add, icon="account_plus")
