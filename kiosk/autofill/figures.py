"""The figures by which a proposal is judged, and compared with others."""

from data.i18n import _, format_number
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.score import Score
from kiosk.rules.fairness import Burden, shares
from kiosk.session import Session


def main_figures(proposal: Proposal) -> dict[str, str]:
    return {
        _("Shifts covered"): _out_of(*proposal.covered("minimum")),
        _("At desired cover"): _out_of(*proposal.covered("desired")),
        _("Wishes granted"): _out_of(proposal.granted, proposal.asked),
        _("Days changed"): str(len(proposal.changes)),
    }


def all_figures(session: Session, proposal: Proposal) -> dict[str, str]:
    after = shares(session, proposal.period, proposal.changes)

    def worst(burden: Burden) -> str:
        return format_number(max(share.excess for share in after[burden].values()), "+0.#")

    return {
        _("Hard breaches"): str(len(proposal.broken)),
        **main_figures(proposal),
        _("Nights over her share, at worst"): worst(Burden.NIGHTS),
        _("Weekends over her share, at worst"): worst(Burden.WEEKENDS),
        _("Total cost"): format_number(Score(session, proposal).cost, "#,##0"),
    }


def _out_of(count: int, total: int) -> str:
    return f"{count}/{total}"
