"""`roulement init`: a new ward, from a preset or a ward file, or the sample's invented nurses."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _, format_date, language
from data.presets import BASES, DEFAULT_PRESET, PRESETS, known_preset
from data.records.settings import Settings
from kiosk.cli.console import launch_of, parse_date, say
from kiosk.first_start.answers import usual_start
from kiosk.launch import Launch
from kiosk.opening import check_monday, check_start, hold_folder, require_empty


def register(app: typer.Typer) -> None:
    @app.command(help=_("Create a ward."))
    def init(
        context: typer.Context,
        preset: Annotated[
            str | None, typer.Option(help=", ".join(BASES), show_default=DEFAULT_PRESET)
        ] = None,
        start: Annotated[
            str | None, typer.Option(metavar="DATE", help=_("The day that planning 1 starts on."))
        ] = None,
        sample: Annotated[
            bool, typer.Option("--sample", help=_("With invented nurses, history and wishes."))
        ] = False,
        name: Annotated[
            str | None, typer.Option(help=_("The name of an empty ward."), show_default="Roulement")
        ] = None,
        file: Annotated[
            Path | None,
            typer.Option("--settings", metavar="FILE", help=_("A ward file with its settings.")),
        ] = None,
    ) -> None:
        launch = launch_of(context)
        if sample and file:
            raise WardError(_("A sample ward has its own settings: leave out --settings."))
        settings, notes = _settings(preset, file, name)
        today = launch.clock.today()
        first = parse_date(start, "--start") if start else usual_start(settings, today)
        check_start(first, settings)
        if not file and settings.preset in PRESETS:
            _check_monday(first)
        if sample:
            _create_sample(launch, known_preset(settings.preset, PRESETS), first)
        else:
            launch.create(settings, first, supervisor=None).ward.close()
        created = _(
            "Created the ward in {path}. Planning 1 starts on {day}.",
            path=launch.folder,
            day=format_date(first),
        )
        say("\n".join((created, *notes)))


def _settings(
    preset: str | None, file: Path | None, name: str | None
) -> tuple[Settings, list[str]]:
    from kiosk.wardfile.reading import DEFAULT_NAME, preset_settings, read_for_new_ward
    from kiosk.wardfile.source import open_file

    if file is None:
        settings = preset_settings(DEFAULT_PRESET if preset is None else preset, DEFAULT_NAME)
        settings, notes = replace(settings, language=language()), []
    else:
        reading = read_for_new_ward(open_file(file), preset and known_preset(preset))
        settings, notes = reading.settings, reading.notes
    return settings if name is None else replace(settings, name=name), notes


def _check_monday(first: date) -> None:
    try:
        check_monday(first)
    except WardError as error:
        advice = _("To start on another weekday, give a ward file with --settings.")
        raise WardError(f"{error} {advice}") from None


def _create_sample(launch: Launch, preset: str, monday: date) -> None:
    from kiosk.sample import SAMPLE_PINS, sample_files

    with hold_folder(launch.folder, launch.clock) as ward:
        require_empty(ward)
        ward.store.replace_all(sample_files(preset, monday, launch.clock))
    say(_("Sample PINs: {supervisor} for the supervisor, {nurse} for every nurse.", **SAMPLE_PINS))
