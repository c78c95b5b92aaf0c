"""`roulement suggest`: print what past plannings suggest as a ward file, and apply it if asked."""

import sys
from typing import Annotated

import typer

from data.i18n import _
from kiosk.cli.console import say, ward_session


def register(app: typer.Typer) -> None:
    @app.command(help=_("Suggest cover, contracts, cycles and rules from past plannings."))
    def suggest(
        context: typer.Context,
        accept: Annotated[
            bool, typer.Option("--accept", help=_("Apply every suggestion."))
        ] = False,
    ) -> None:
        from kiosk.suggest import accepting, learning
        from kiosk.suggest.ward_file import suggestions_file

        with ward_session(context, writable=accept) as session:
            found = learning.suggest(session)
            sys.stdout.write(suggestions_file(session.ward, found))
            if not found.items:
                say(_("The past plannings suggest nothing that the settings do not say."))
            elif accept:
                accepting.accept(session, found)
                say(_("Accepted. “roulement import undo” takes it back."))
            else:
                say(_("Nothing was changed. --accept applies the suggestions."))
