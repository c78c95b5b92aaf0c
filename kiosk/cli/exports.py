"""`roulement export`: a table on standard output, or a file whose extension picks the format."""

import sys
from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from data.errors import WardError
from data.i18n import _
from kiosk.calendar import YEARS
from kiosk.cli.console import say, ward_session
from kiosk.files.exporting.request import DEFAULT_PLANNING, OFFERS, Request

SETTINGS = "settings"
What = StrEnum("What", [*OFFERS, SETTINGS])  # type: ignore[misc]


class Paper(StrEnum):
    A4 = "A4"
    A3 = "A3"


def register(app: typer.Typer) -> None:
    @app.command(help=_("Export or print. With no --out, a table is CSV on standard output."))
    def export(
        context: typer.Context,
        what: What,
        planning: Annotated[
            int, typer.Option(help=_("1 current, 2 next, 3 later."))
        ] = DEFAULT_PLANNING,
        year: Annotated[int | None, typer.Option(min=YEARS[0], max=YEARS[-1])] = None,
        month: Annotated[str | None, typer.Option(metavar="YYYY-MM")] = None,
        nurse: Annotated[str | None, typer.Option(metavar="INITIALS")] = None,
        out: Annotated[
            Path | None, typer.Option(metavar="FILE", help=".csv .xlsx .pdf .ics .toml")
        ] = None,
        paper: Annotated[Paper, typer.Option(case_sensitive=False)] = Paper.A4,
        mono: Annotated[bool, typer.Option("--mono", help=_("Letters only, no colours."))] = False,
        show_absences: Annotated[
            bool, typer.Option("--show-absences", help=_("Print the kind of each absence."))
        ] = False,
        to_printer: Annotated[
            bool, typer.Option("--print", help=_("Print it, or else save the PDF."))
        ] = False,
    ) -> None:
        from kiosk.files.exporting.run import prepare_export

        if what == SETTINGS:
            _export_settings(context, out, to_printer)
            return
        with ward_session(context, writable=False) as session:
            ward = session.ward
            request = Request(
                what,
                _format(what, out, to_printer),
                period=ward.planning(planning),
                year=year,
                month=_month(month) if month else None,
                nurse_id=ward.nurse_by_initials(nurse).id if nurse else None,
                paper=paper.value,
                mono=mono,
                show_absences=show_absences,
                for_spreadsheet=out is not None,
            )
            if what == "calendar" and not nurse:
                raise WardError(_("A calendar is one nurse's: give --nurse INITIALS."))
            prepared = prepare_export(session, request)
        _deliver(prepared.render(), prepared.file_name, request, out, to_printer)


def _export_settings(context: typer.Context, out: Path | None, to_printer: bool) -> None:
    from kiosk.wardfile.writing import export_settings

    if to_printer or (out and out.suffix.lower() in (".csv", ".xlsx", ".pdf", ".ics")):
        raise WardError(_("The settings are a text file. Give it a name such as ward.toml."))
    with ward_session(context, writable=False) as session:
        _write(export_settings(session).encode(), out)


def _deliver(
    content: bytes, name: str, request: Request, out: Path | None, to_printer: bool
) -> None:
    from kiosk.files.places import unused_path
    from kiosk.files.printer import send_to_printer, with_printing_advice

    if to_printer and send_to_printer(content, name, request.setup):
        say(_("Sent to the printer."))
    elif to_printer:
        say(with_printing_advice(_("No printer answered.")))
        out = out or unused_path(Path.cwd(), name)
    if out or not to_printer:
        _write(content, out)


def _write(content: bytes, out: Path | None) -> None:
    from kiosk.files.places import save

    if out:
        save(out, content)
        say(_("Saved as {path}", path=out))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content.decode("utf-8-sig").encode())


def _format(what: str, out: Path | None, to_printer: bool) -> str:
    if out is None:
        return "pdf" if to_printer else "ics" if what == "calendar" else "csv"
    if to_printer and out.suffix.lower() != ".pdf":
        raise WardError(_("Only a PDF can be printed."))
    return out.suffix.lower().removeprefix(".")


def _month(text: str) -> date:
    try:
        month = datetime.strptime(text, "%Y-%m").date()
    except ValueError:
        month = date.min
    if month.year not in YEARS:
        raise WardError(_("--month: “{text}” is not a month such as 2027-01.", text=text))
    return month
