"""The figures by which a proposal is judged, and compared with others."""

import numpy as np

from data.i18n import _, format_number
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.score import Score
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.burdens import by_weekend
from kiosk.session import Session


def main_figures(proposal: Proposal) -> dict[str, str]:
    return {
        _("Shifts covered"): _out_of(*proposal.covered("minimum")),
        _("At desired cover"): _out_of(*proposal.covered("desired")),
        _("Wishes granted"): _out_of(proposal.granted, proposal.asked),
        _("Days changed"): str(len(proposal.changes)),
    }


def all_figures(session: Session, proposal: Proposal) -> dict[str, str]:
    planning = proposal.planning
    works = planning.is_work[proposal.roster]
    weekends = by_weekend(planning, works).sum(axis=1)
    every = by_weekend(planning, np.ones(len(planning.days), bool)).sum()
    on_days = [row for row in range(len(works)) if not _is_on_nights(planning, row)]
    nights = np.isin(proposal.roster[on_days], list(planning.nights))
    return {
        _("Hard breaches"): str(len(proposal.broken)),
        _("Soft breaches"): str(len(proposal.findings) - len(proposal.broken)),
        **main_figures(proposal),
        _("Nights given to day staff"): str(nights.sum()),
        _("Nurses who work every weekend"): str((weekends == every).sum()),
        _("Total cost"): format_number(Score(session, proposal).cost, "#,##0"),
    }


def _is_on_nights(planning: PlanningArrays, row: int) -> bool:
    """By her line: a day nurse on her turn of nights is night staff meanwhile."""
    lines = (planning.nurses[row].line_on(day) for day in planning.days)
    return any(planning.index.get(line.shift) in planning.nights for line in lines)


def _out_of(count: int, total: int) -> str:
    return f"{count}/{total}"
