"""`roulement backup`, `restore` and `reset-pin`."""

import secrets
from pathlib import Path
from typing import Annotated

import typer

from data.errors import WardError
from data.i18n import _
from data.records.access import SUPERVISORS, Supervisor
from kiosk.access import PIN_LENGTH, set_pin
from kiosk.cli.console import launch_of, results, say, ward_session
from kiosk.opening import hold_folder
from kiosk.session import COMMAND_LINE, Session
from kiosk.upkeep import restore as restoring
from kiosk.upkeep.backup import back_up, outcome_of


def register(app: typer.Typer) -> None:
    @app.command(help=_("Write the whole ward to a zip file."))
    def backup(context: typer.Context, file: Path) -> None:
        with ward_session(context, writable=False) as session:
            _is_safe, words = outcome_of(session.ward, back_up(session, file))
            say(words)

    @app.command(help=_("Replace the ward with a backup. What was there is kept beside it."))
    def restore(context: typer.Context, file: Path) -> None:
        launch = launch_of(context)
        checked = restoring.check_backup(file)
        with hold_folder(launch.folder, launch.clock) as ward:
            restoring.restore(Session(ward, COMMAND_LINE), checked)
        say(_("Restored “{name}” in {path}.", name=checked.ward_name, path=launch.folder))

    @app.command("reset-pin", help=_("Give a supervisor a new PIN, and print it."))
    def reset_pin(
        context: typer.Context,
        name: Annotated[
            str | None, typer.Argument(help=_("Her name, if the ward has several supervisors."))
        ] = None,
    ) -> None:
        with ward_session(context) as session:
            supervisor = _named(session.ward.store.all(SUPERVISORS), name)
            pin = f"{secrets.randbelow(10**PIN_LENGTH):0{PIN_LENGTH}}"
            set_pin(session, supervisor.id, pin)
        say(_("The new PIN of {name}:", name=supervisor.name))
        results().print(pin)


def _named(supervisors: list[Supervisor], name: str | None) -> Supervisor:
    if not supervisors:
        raise WardError(_("This ward has no supervisor yet. The kiosk asks for one when it opens."))
    found = [s for s in supervisors if name is None or s.name.casefold() == name.casefold()]
    if len(found) != 1:
        names = ", ".join(supervisor.name for supervisor in supervisors)
        raise WardError(_("Name one of the supervisors: {names}.", names=names))
    return found[0]
