"""`roulement publish`: publish a planning, and queue each nurse's message."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from data.i18n import _, format_span, ngettext
from kiosk.cli.console import RULES_BROKEN, launch_of, results, say, ward_session
from kiosk.session import Session

if TYPE_CHECKING:
    from kiosk.periods.publishing import Readiness


def register(app: typer.Typer) -> None:
    @app.command(help=_("Publish a planning with its draft, whatever the warnings."))
    def publish(
        context: typer.Context,
        planning: Annotated[int, typer.Option(help=_("1 current, 2 next, 3 later."))] = 2,
    ) -> None:
        from kiosk.periods import publishing

        with ward_session(context) as session:
            period = session.ward.planning(planning)
            ready = publishing.readiness(session, period)
            publishing.publish(session, period)
            results().print(_("Published {span}.", span=format_span(period.start, period.last)))
            for warning in _warnings(session, ready):
                say(warning)
            if session.ward.settings.mail and launch_of(context).demo:
                say(_("The demo sends no e-mail."))
            elif session.ward.settings.mail:
                _queue(session)
        if ready.broken:
            raise typer.Exit(RULES_BROKEN)


def _warnings(session: Session, ready: "Readiness") -> Iterator[str]:
    if not ready.shifts:
        yield _("This planning is empty.")
    if ready.broken:
        yield ngettext(
            "{count} breach of a hard rule.", "{count} breaches of hard rules.", ready.broken
        )
    if ready.days_late:
        yield ngettext(
            "Short notice: {count} day later than the {notice} days ahead that are due.",
            "Short notice: {count} days later than the {notice} days ahead that are due.",
            ready.days_late,
            notice=session.ward.settings.wishes.notice_days,
        )


def _queue(session: Session) -> None:
    from kiosk.cli.send import say_unreached
    from kiosk.mail.outbox import collect, waiting

    collect(session.ward)
    count = len(waiting(session.ward))
    results().print(ngettext("{count} message is waiting.", "{count} messages are waiting.", count))
    say_unreached(session)
    if count:
        say(_("“roulement send” sends them, and so does the kiosk once it is open."))
