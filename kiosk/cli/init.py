"""`roulement init`: a new ward, empty or with the sample's invented nurses."""

from typing import Annotated

import typer
from msgspec.structs import replace

from data.i18n import _, format_date, language
from data.presets import DEFAULT_PRESET, PRESETS, preset_settings
from kiosk.calendar import monday_of
from kiosk.cli.console import launch_of, parse_date, say
from kiosk.opening import check_monday, check_start, hold_folder, require_empty


def register(app: typer.Typer) -> None:
    @app.command(help=_("Create a ward."))
    def init(
        context: typer.Context,
        preset: Annotated[str, typer.Option(help=", ".join(PRESETS))] = DEFAULT_PRESET,
        start: Annotated[
            str | None,
            typer.Option(metavar="DATE", help=_("The Monday that planning 1 starts on.")),
        ] = None,
        sample: Annotated[
            bool, typer.Option("--sample", help=_("With invented nurses, history and wishes."))
        ] = False,
        name: Annotated[str, typer.Option(help=_("The name of an empty ward."))] = "Roulement",
    ) -> None:
        launch = launch_of(context)
        settings = replace(preset_settings(preset, name), language=language())
        monday = parse_date(start, "--start") if start else monday_of(launch.clock.today())
        check_start(monday, settings)
        check_monday(monday)
        if sample:
            from kiosk.sample import SAMPLE_PINS, sample_files

            with hold_folder(launch.folder, launch.clock) as ward:
                require_empty(ward)
                ward.store.replace_all(sample_files(preset, monday, launch.clock))
            say(
                _(
                    "Sample PINs: {supervisor} for the supervisor, {nurse} for every nurse.",
                    **SAMPLE_PINS,
                )
            )
        else:
            launch.create(settings, monday, supervisor=None).ward.close()
        say(
            _(
                "Created the ward in {path}. Planning 1 starts on {day}.",
                path=launch.folder,
                day=format_date(monday),
            )
        )
