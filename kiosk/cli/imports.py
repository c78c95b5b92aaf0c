"""`roulement import`: staff, wishes, a roster or the settings, from a file."""

from enum import StrEnum
from itertools import groupby
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

import typer

from data.errors import WardError
from data.i18n import _
from kiosk.cli.console import parse_date, results, say, ward_session
from kiosk.session import Session

if TYPE_CHECKING:
    from data.records.settings import Settings
    from kiosk.files.importing.preview import Preview


class Kind(StrEnum):
    STAFF = "staff"
    WISHES = "wishes"
    ROSTER = "roster"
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
    ) -> None:
        from kiosk.files.importing.preview import Choices
        from kiosk.files.importing.run import open_source, preview_import, run_import, undo_import

        if (kind is Kind.UNDO) != (file is None):
            raise WardError(_("Give one file to import, and none to undo."))
        first = parse_date(start, "--start") if start else None
        choices = Choices(sheet, first, _mapping(codes or []), {}, add_nurses, partial)
        with ward_session(context, writable=not dry_run) as session:
            if file is None:
                say(_("Undone: {what}", what=undo_import(session)))
            elif kind is Kind.SETTINGS:
                _import_settings(session, file, dry_run)
            elif dry_run:
                preview = preview_import(session, kind, open_source(file), choices)
                _report(preview, session.ward.settings, details=True)
                if preview.problem:
                    raise _with_advice(preview.problem)
            else:
                source = open_source(file)
                try:
                    preview = run_import(session, kind, source, choices)
                except WardError as error:
                    raise _with_advice(error) from None
                _report(preview, session.ward.settings, details=False)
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


def _mapping(options: list[str]) -> dict[str, str]:
    mapping = {}
    for pair in filter(str.strip, ",".join(options).split(",")):
        text, equals, letter = pair.rpartition("=")
        if not (text.strip() and equals):
            raise WardError(_("--map: write “{text}” as U=C, the file's code first.", text=pair))
        mapping[text.strip()] = letter.strip()
    return mapping


def _report(preview: "Preview", settings: "Settings", details: bool) -> None:
    lines = [", ".join(preview.summary)]
    for text, use in sorted(preview.codes.items(), key=lambda item: -item[1].count):
        code = settings.codes_by_id.get(use.code_id or "")
        lines.append(f"  {use.count} {text} → {f'{code.letter} {code.label}' if code else '?'}")
    if details:
        width = max((len(name) for name, _text in preview.details), default=0)
        lines += [f"{name:<{width}}  {text}" for name, text in preview.details]
    if preview.summary:
        results().print("\n".join(lines))
    for note in preview.notes:
        say(note)
    for line in preview.skipped:
        say(_("Skipped: {what}", what=line))


def _with_advice(error: WardError) -> WardError:
    from data.files.reading.grids.dating import UndatedError
    from kiosk.files.importing.preview import OutsideError, UnresolvedError

    advice: dict[type[WardError], str] = {
        UndatedError: _("Give the date of the first day with --start."),
        OutsideError: _("--partial imports the rest."),
        UnresolvedError: _(
            "Map codes with --map U=C,D=J. Add nurses with --add-nurses, "
            "or leave them out with --partial."
        ),
    }
    return WardError(f"{error}\n{advice[type(error)]}") if type(error) in advice else error
