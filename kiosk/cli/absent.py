"""`roulement absent`: record an absence, and propose the smallest repair."""

from typing import TYPE_CHECKING, Annotated

import typer

from data.i18n import _, format_span, ngettext
from kiosk.cli.console import RULES_BROKEN, messages, parse_date, results, say, ward_session

if TYPE_CHECKING:
    from kiosk.negotiation.repair import Repair


def register(app: typer.Typer) -> None:
    @app.command(help=_("Record an absence, and propose the smallest repair of the days ahead."))
    def absent(
        context: typer.Context,
        initials: Annotated[str, typer.Argument(metavar="INITIALS", help=_("Who is absent."))],
        first: Annotated[str, typer.Argument(metavar="FROM", help=_("Her first day away."))],
        last: Annotated[str, typer.Argument(metavar="TO", help=_("Her last day away."))],
        accept: Annotated[bool, typer.Option("--accept", help=_("Save the repair too."))] = False,
        keep_leave: Annotated[
            bool, typer.Option("--keep-leave", help=_("Her days of annual leave stay leave."))
        ] = False,
    ) -> None:
        from kiosk.negotiation.absence import plan_absence, record
        from kiosk.negotiation.repair import mend

        days = parse_date(first, "FROM"), parse_date(last, "TO")
        with ward_session(context) as session:
            nurse = session.ward.nurse_by_initials(initials)
            absence = plan_absence(session, nurse.id, *days, keep_leave)
            with messages().status(_("Looking for the smallest repair…")):
                repair = mend(session, absence)
            record(session, absence, repair.cells if accept else None)
        say(_("{name} is recorded as absent: {span}.", name=nurse.name, span=format_span(*days)))
        if absence.leave:
            kept = _("Days of annual leave that stay leave: {count}.", count=len(absence.leave))
            back = _("Days of annual leave given back: {count}.", count=len(absence.leave))
            say(kept if keep_leave else back)
        _print(repair, accept)
        if repair.unmet:
            raise typer.Exit(RULES_BROKEN)


def _print(repair: "Repair", saved: bool) -> None:
    for change in repair.changes:
        line = (
            f"{change.nurse.initials} {change.day} {change.before.letter} -> {change.after.letter}"
        )
        results().print(f"{line}  {_('Short notice')}" if change.late else line)
    for text in repair.unmet:
        results().print(text)
    count = len(repair.changes)
    if not count:
        say(
            _("No repair was found that keeps the ward’s rules.")
            if repair.unmet
            else _("No repair is needed.")
        )
    elif saved:
        say(
            ngettext(
                "Saved the repair: {count} day changed.",
                "Saved the repair: {count} days changed.",
                count,
            )
        )
    else:
        say(_("The repair is not saved. Run the same command with --accept to save it."))
