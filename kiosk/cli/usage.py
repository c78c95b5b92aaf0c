"""Help and usage errors in the user's language.

Typer and argparse have no catalogue that can be chosen at run time, so their English is matched
and replaced. A phrase that is not listed here stays in English.
"""

import re
from io import StringIO
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from data.i18n import N_, _, language

_HELP = (
    N_("Usage: {command}"),
    N_("Arguments:"),
    N_("Options:"),
    N_("Commands:"),
    N_("Show this message and exit."),
    N_("[default: {value}]"),
    N_("[required]"),
    N_("COMMAND [ARGS]..."),
)
_ERRORS = (
    N_("Try '{command}' for help."),
    N_("Error: {message}"),
    N_("Missing argument '{name}'."),
    N_("Missing option '{name}'."),
    N_("Choose from:"),
    N_("No such command '{name}'."),
    N_("Did you mean '{name}'?"),
    N_("No such option: {name}"),
    N_("(Possible options: {names})"),
    N_("Option '{name}' requires an argument."),
    N_("Option '{name}' does not take a value."),
    N_("Got unexpected extra argument(s) ({values})"),
    N_("Invalid value for '{name}':"),
    N_("Value error, '{value}' is not one of {choices}."),
    N_("Input should be a valid integer, unable to parse string as an integer"),
    N_("Input should be a valid number, unable to parse string as a number"),
    N_("Input should be greater than or equal to {limit}"),
    N_("Input should be less than or equal to {limit}"),
    N_("argument {name}: invalid choice: {value} (choose from {choices})"),
    N_("argument {name}: expected one argument"),
    N_("argument {name}: ignored explicit argument {value}"),
)


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _translated(super().get_help(ctx), _HELP)


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _translated(super().get_help(ctx), _HELP)


def error_words(message: str) -> str:
    return _translated(message, (*_HELP, *_ERRORS))


def usage_error_words(error: typer.TyperException) -> str:
    """With the command's usage line, where Typer knows the command."""
    shown = StringIO()
    error.show(shown)  # type: ignore[attr-defined]  # The class that declares it is private.
    return error_words(shown.getvalue().rstrip())


def _translated(text: str, phrases: tuple[str, ...]) -> str:
    if language() == "en":
        return text
    for phrase in phrases:
        text = _replaced(text, phrase)
    return text


def _replaced(text: str, phrase: str) -> str:
    """A space may have become a line break, and a field that ends a phrase ends its line."""
    pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+?)", re.escape(phrase)).replace(r"\ ", r"\s+")
    pattern += "$" if phrase.endswith("}") else ""
    return re.sub(pattern, lambda found: _(phrase, **found.groupdict()), text, flags=re.MULTILINE)
