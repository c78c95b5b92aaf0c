"""`roulement close`: freeze planning 1 into the nurses' records."""

from typing import Annotated

import typer

from data.errors import WardError
from data.i18n import _, format_span, ngettext
from kiosk.cli.console import results, say, ward_session
from kiosk.periods import closing
from kiosk.session import Session


def register(app: typer.Typer) -> None:
    @app.command(help=_("Close planning 1: 2 becomes 1, 3 becomes 2, and a new 3 is laid out."))
    def close(
        context: typer.Context,
        draft: Annotated[
            closing.Unsaved | None, typer.Option(help=_("What to do with unsaved changes."))
        ] = None,
        catch_up: Annotated[
            bool, typer.Option("--catch-up", help=_("Close every period that has ended."))
        ] = False,
        dry_run: Annotated[
            bool, typer.Option("--dry-run", help=_("Show the summary and close nothing."))
        ] = False,
    ) -> None:
        with ward_session(context, writable=not dry_run) as session:
            if _date_has_jumped(session):
                say(
                    _("The date has jumped. If the clock is wrong, set it before closing anything.")
                )
            count = closing.overdue(session.ward) if catch_up else 1
            if not count:
                say(_("No period has ended: there is nothing to catch up."))
                return
            if draft is None and closing.unsaved_days(session, count):
                raise WardError(
                    _("There are unsaved changes. Add --draft save or --draft discard.")
                )
            _summarise(session, draft is not closing.Unsaved.DISCARD)
            if dry_run:
                say(_("Nothing was closed."))
                return
            closed = (
                closing.catch_up(session, draft) if catch_up else [closing.close(session, draft)]
            )
            for period in closed:
                results().print(_("Closed {span}.", span=format_span(period.start, period.last)))
            _say_what_is_next(session)


def _date_has_jumped(session: Session) -> bool:
    return bool(session.ward.clock.jumped_from(session.ward.folder))


def _summarise(session: Session, draft: bool) -> None:
    from kiosk.periods.closing_summary import closing_summary

    summary = closing_summary(session, draft)
    results().print(format_span(summary.period.start, summary.period.last), str(summary), sep="\n")
    for warning in summary.warnings:
        say(warning)


def _say_what_is_next(session: Session) -> None:
    current = session.ward.planning(1)
    say(_("The current planning is now {span}.", span=format_span(current.start, current.last)))
    if not _date_has_jumped(session) and (behind := closing.overdue(session.ward)):
        say(
            ngettext(
                "{count} more period has ended. “roulement close --catch-up” closes it.",
                "{count} more periods have ended. “roulement close --catch-up” closes them.",
                behind,
            )
        )
