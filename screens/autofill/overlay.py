"""A proposal, or the planning alone, on a grid."""

from data.records.periods import Period
from kiosk.autofill.proposal import Proposal
from kiosk.planning.sheet import sheet
from kiosk.session import Session
from screens.grid import Grid


def lay_proposal(grid: Grid, session: Session, period: Period, proposal: Proposal | None) -> None:
    changes, broken = (proposal.changes, proposal.broken) if proposal else ({}, [])
    grid.whole = proposal is not None
    grid.sheet = sheet(session, period, overlay=changes)
    # On a blank sheet every shift is a change, and marking them all would say nothing.
    grid.changed = set(changes) if proposal and not proposal.fill.was_blank else set()
    grid.broken = {cell for finding in broken for cell in finding.cells}
