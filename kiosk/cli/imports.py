"""`roulement import`: staff, wishes, a roster or the settings, from a file."""

from enum import StrEnum
from itertools import groupby
from pathlib import Path
from textwrap import indent
from typing import Annotated

import typer

from data.errors import WardError
from data.i18n import _
from kiosk.cli.console import parse_date, results, say, ward_session
from kiosk.session import Session


class Order(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"


class Kind(StrEnum):
    STAFF = "staff"
    WISHES = "wishes"
    ROSTER = "roster"
    BALANCES = "balances"
    SETTINGS = "settings"
    UNDO = "undo"


def register(app: typer.Typer) -> None:
    @app.command(
        "import",
        help=_("Import a CSV, xlsx, xls or ods file or a ward file, or undo the last import."),
    )
    def import_file(
        context: typer.Context,
        kind: Kind,
        file: Annotated[Path | None, typer.Argument()] = None,
        dry_run: Annotated[
            bool, typer.Option("--dry-run", help=_("Show what was understood; change nothing."))
        ] = False,
        start: Annotated[
            str | None, typer.Option(metavar="DATE", help=_("The date of a grid's first day."))
        ] = None,
        codes: Annotated[
            list[str] | None,
            typer.Option("--map", metavar="U=C,D=J", help=_("The file's codes, as the ward's.")),
        ] = None,
        add_nurses: Annotated[
            bool, typer.Option("--add-nurses", help=_("Add the people the ward does not know."))
        ] = False,
        partial: Annotated[
            bool, typer.Option("--partial", help=_("Leave out people and days that have no place."))
        ] = False,
        sheet: Annotated[str | None, typer.Option(help=_("Read this sheet only."))] = None,
        add_shifts: Annotated[
            bool, typer.Option("--add-shifts", help=_("Add the shifts that the legend describes."))
        ] = False,
        who: Annotated[
            list[str] | None,
            typer.Option(metavar="NAME=ABE", help=_("Who a name is: initials, add or leave-out.")),
        ] = None,
        dates: Annotated[
            Order | None, typer.Option(help=_("How to read a date such as 01/02/2027."))
        ] = None,
        cycle: Annotated[
            str, typer.Option(metavar="NAME", help=_("Add an undated cycle under this name."))
        ] = "",
        names: Annotated[
            str | None, typer.Option(metavar="A3", help=_("The cell of a grid's first name."))
        ] = None,
        days: Annotated[
            str | None,
            typer.Option(metavar="C3[:AG3]", help=_("That person's first day, and her last.")),
        ] = None,
        by_shift: Annotated[
            bool, typer.Option("--by-shift", help=_("--names is a shift, and days hold people."))
        ] = False,
        columns: Annotated[
            str | None,
            typer.Option(metavar="A=name,C=fte", help=_("What the columns of a list hold.")),
        ] = None,
        first_row: Annotated[
            int | None, typer.Option(min=1, help=_("With --columns: the first row of data."))
        ] = None,
        afresh: Annotated[
            bool, typer.Option("--afresh", help=_("Forget the layout of files of this shape."))
        ] = False,
    ) -> None:
        from kiosk.cli.importing import options
        from kiosk.cli.importing.report import import_and_report
        from kiosk.files.importing.preview import Choices
        from kiosk.files.importing.run import open_source, undo_import

        if (kind is Kind.UNDO) != (file is None):
            raise WardError(_("Give one file to import, and none to undo."))
        first = parse_date(start, "--start") if start else None
        choices = Choices(sheet, first, options.mapping(codes or []), {}, add_nurses, partial)
        choices.cycle, choices.afresh, choices.add_shifts = cycle, afresh, add_shifts
        choices.month_first = dates is Order.MONTH_FIRST if dates else None
        with ward_session(context, writable=not dry_run) as session:
            if file is None:
                say(_("Undone: {what}", what=undo_import(session)))
            elif kind is Kind.SETTINGS:
                _import_settings(session, file, dry_run)
            else:
                source = open_source(file)
                choices.people = options.people(session.ward, who or [])
                shown = source.only(sheet).sheets[0]
                choices.layout = options.grid(
                    kind, shown, names, days, by_shift
                ) or options.listing(kind, shown, columns, first_row)
                import_and_report(session, kind, source, choices, dry_run)
        if dry_run:
            say(_("Nothing was changed."))


def _import_settings(session: Session, path: Path, dry_run: bool) -> None:
    from kiosk.wardfile.importing import import_settings
    from kiosk.wardfile.source import open_file

    outcome = import_settings(session, open_file(path), keep=not dry_run)
    for topic, changes in groupby(outcome.changes, key=lambda change: change.topic):
        texts = "\n".join(change.text for change in changes)
        results().print(f"{topic}\n{indent(texts, '  ')}")
    if not outcome.changes:
        results().print(_("The ward already has these settings."))
    for note in outcome.notes:
        say(note)
    if not (outcome.changes or dry_run):
        say(_("Nothing was changed."))
