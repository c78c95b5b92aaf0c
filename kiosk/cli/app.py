"""Reads the command line, runs one command, and turns a refusal into exit status 2."""

import argparse
import locale
import os
import pkgutil
import sys
from collections.abc import Callable
from importlib import import_module
from io import TextIOWrapper
from pathlib import Path
from typing import Annotated

import typer

from data.errors import WardError
from data.i18n import LANGUAGES, _, language, set_language
from data.presets import DEFAULT_PRESET, PRESETS, known_preset
from kiosk.cli.console import BAD_INPUT, parse_date, say
from kiosk.cli.headless import open_or_print
from kiosk.cli.usage import Command, Group, error_words, usage_error_words
from kiosk.clock import Clock
from kiosk.launch import Launch

ABORTED = 1


def run(arguments: list[str], open_kiosk: Callable[[Launch], None]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(encoding="utf-8")  # Any name must print, whatever the locale.
    set_language(_system_language())
    try:
        launch, rest = _read_shared_options(arguments)
        app = _build(launch, open_kiosk, with_commands=_needs_commands(rest))
        return int(app(rest, prog_name="roulement", obj=launch, standalone_mode=False) or 0)
    except typer.TyperException as error:
        say(usage_error_words(error))
        return error.exit_code
    except typer.Abort:
        say(_("Aborted!"))
        return ABORTED
    except WardError as error:
        say(str(error))
        return BAD_INPUT
    except SystemExit as stop:
        return int(stop.code or 0)


def _read_shared_options(arguments: list[str]) -> tuple[Launch, list[str]]:
    """These may stand before or after the command, and the language is needed to word its help."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    parser.add_argument("--data", default=os.environ.get("ROULEMENT_DATA"))
    parser.add_argument("--today", default=os.environ.get("ROULEMENT_TODAY"))
    parser.add_argument("--lang", choices=LANGUAGES)
    parser.add_argument("--demo", action="store_true")
    parser.add_argument("--showcase", action="store_true")
    options = argparse.Namespace()
    try:
        rest = parser.parse_known_args(arguments, options)[1]
    except argparse.ArgumentError as error:
        set_language(options.lang or language())
        raise WardError(error_words(str(error))) from None
    set_language(options.lang or language())
    clock = Clock(parse_date(options.today, "--today") if options.today else None)
    data = Path(options.data).expanduser() if options.data else None
    demo = options.demo or options.showcase
    return Launch(data, clock, options.lang, demo, showcase=options.showcase), rest


def _needs_commands(arguments: list[str]) -> bool:
    """The kiosk starts sooner without them."""
    return bool(set(arguments) - {"--fullscreen"})


def _build(
    launch: Launch, open_kiosk: Callable[[Launch], None], with_commands: bool
) -> typer.Typer:
    app = typer.Typer(
        cls=Group, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
    )

    @app.callback(
        invoke_without_command=True,
        help=_("A ward's planning. With no command, opens the touchscreen kiosk."),
        epilog=_(
            "For any command: --data DIR (or ROULEMENT_DATA) picks the ward, --demo the sample "
            "ward, --today DATE (or ROULEMENT_TODAY) sets the clock, --lang fr|en the language."
        )
        + " "
        + _("--showcase is a demo with today's French rules, calendar months and two professions."),
    )
    def kiosk(
        context: typer.Context,
        preset: Annotated[
            str, typer.Option(help=_("The kind of ward, for the demo or a new one."))
        ] = DEFAULT_PRESET,
        fullscreen: Annotated[
            bool, typer.Option("--fullscreen", help=_("Fill the screen."))
        ] = False,
    ) -> None:
        launch.preset = known_preset(preset, PRESETS)
        launch.fullscreen = fullscreen
        if context.invoked_subcommand is None:
            open_or_print(launch, open_kiosk)

    for found in pkgutil.iter_modules([str(Path(__file__).parent)]) if with_commands else ():
        module = import_module(f"{__package__}.{found.name}")
        if hasattr(module, "register"):
            module.register(app)
    for command in app.registered_commands:
        command.cls = Command
    return app


def _system_language() -> str:
    name = os.environ.get("LANG") or locale.getlocale()[0] or ""
    return "fr" if name.lower().startswith("fr") else "en"
