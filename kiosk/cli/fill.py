"""`roulement fill`: Auto-fill a planning, print the proposal, and keep it if asked."""

from typing import TYPE_CHECKING, Annotated

import typer

from data.i18n import _
from kiosk.autofill.request import FillRequest, Scope
from kiosk.cli.check import report_lines
from kiosk.cli.console import RULES_BROKEN, say, ward_session
from kiosk.cli.progress import show_progress
from kiosk.session import Session

if TYPE_CHECKING:
    from kiosk.autofill.proposal import Proposal

LEAST_CLASH_SECONDS = 10


def register(app: typer.Typer) -> None:
    @app.command(help=_("Auto-fill a planning and print the proposal."))
    def fill(
        context: typer.Context,
        planning: Annotated[int, typer.Option(help=_("1 current, 2 next, 3 later."))] = 2,
        scope: Annotated[
            Scope, typer.Option(help=_("Every unpinned day, or only the days off earned."))
        ] = Scope.WHOLE,
        seconds: Annotated[float, typer.Option(help=_("How long to search."))] = 10,
        seed: Annotated[int, typer.Option(help=_("Another seed gives another search."))] = 0,
        method: Annotated[str, typer.Option(help=_("The solver's method."))] = "hn",
        accept: Annotated[
            bool, typer.Option("--accept", help=_("Accept the proposal and save the planning."))
        ] = False,
    ) -> None:
        with ward_session(context, writable=accept) as session:
            status = fill_and_print(session, planning, scope, seconds, seed, method, accept)
        raise typer.Exit(status)


def fill_and_print(
    session: Session,
    number: int = 2,
    scope: Scope = Scope.WHOLE,
    seconds: float = 10,
    seed: int = 0,
    method: str = "hn",
    keep: bool = False,
) -> int:
    """Gives the exit status."""
    from kiosk.autofill.proposal import accept_and_save
    from kiosk.autofill.search import FillSearch
    from kiosk.cli.grid import print_sheet
    from kiosk.planning.sheet import sheet

    period = session.ward.planning(number)
    with FillSearch(session, FillRequest(period, scope), seconds, method, seed) as search:
        show_progress(search.poll)
        proposal = search.proposal()
    print_sheet(sheet(session, period, overlay=proposal.changes))
    say("\n".join(_summary(proposal)))
    if keep:
        accept_and_save(session, proposal)
    if advice := _advice(proposal, max(seconds, LEAST_CLASH_SECONDS)):
        say("\n".join(advice))
    say(_("Accepted and saved.") if keep else _("Nothing was changed. --accept keeps a proposal."))
    return 0 if proposal.valid else RULES_BROKEN


def _summary(proposal: "Proposal") -> list[str]:
    from kiosk.autofill.reasons import Reasons

    reached, shifts = proposal.covered("minimum")
    lines = [
        _("Shifts covered: {reached} of {shifts}.", reached=reached, shifts=shifts),
        _("Wishes granted: {granted} of {asked}.", granted=proposal.granted, asked=proposal.asked),
        _("Days changed: {count}.", count=len(proposal.changes)),
        *([f"{proposal.quality}."] if proposal.quality else []),
    ]
    return lines + report_lines(proposal.findings, Reasons.about(proposal).explained)


def _advice(proposal: "Proposal", seconds: float) -> list[str]:
    from kiosk.autofill.clash import ClashSearch
    from kiosk.autofill.orders import orders_heading, shifts_to_order

    lines = []
    if orders := shifts_to_order(proposal):
        lines += [orders_heading(orders), *(f"  {order}" for order in orders)]
    if not proposal.valid and (clash := ClashSearch(proposal, seconds).run()):
        lines += [clash.heading, *(f"  {rule.title}" for rule in clash.rules), clash.advice]
    return list(filter(None, lines))
