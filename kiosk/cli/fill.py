"""`roulement fill`: Auto-fill a planning, print the proposal, and keep it if asked."""

import time
from typing import TYPE_CHECKING, Annotated

import typer

from data.i18n import _
from kiosk.autofill.brief import Brief, Scope
from kiosk.cli.check import report_lines
from kiosk.cli.console import RULES_BROKEN, messages, say, ward_session
from kiosk.session import Session

if TYPE_CHECKING:
    from kiosk.autofill.filling import Filling
    from kiosk.autofill.proposal import Proposal

POLL_SECONDS = 0.05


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
    from kiosk.autofill.filling import Filling
    from kiosk.autofill.proposal import accept_and_save
    from kiosk.cli.grid import print_sheet
    from kiosk.planning.sheet import sheet

    period = session.ward.planning(number)
    with Filling(session, Brief(period, scope), seconds, method, seed) as filling:
        proposal = follow(filling)
    print_sheet(sheet(session, period, overlay=proposal.changes))
    say("\n".join(_summary(proposal)))
    if keep:
        accept_and_save(session, proposal)
    say(_("Accepted and saved.") if keep else _("Nothing was changed. --accept keeps a proposal."))
    return 0 if proposal.valid else RULES_BROKEN


def follow(filling: "Filling") -> "Proposal":
    """Show progress until the search ends."""
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console, told = messages(), set()
    columns = TextColumn("{task.description}"), BarColumn(), TaskProgressColumn()
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        line = bar.add_task("", total=1)
        while not (now := filling.poll()).done:
            doing = _("Preparing the solver, once only…") if now.preparing else _("Searching…")
            bar.update(line, completed=now.fraction, description=doing)
            step = doing if now.preparing else f"{doing} {int(4 * now.fraction) * 25}%"
            if not console.is_terminal and step not in told:
                told.add(step)
                say(step)
            time.sleep(POLL_SECONDS)
    return filling.proposal()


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
