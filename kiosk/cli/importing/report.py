"""What an import understood, or the option that would get it past its refusal."""

from data.errors import WardError
from data.files.reading.dates import DateOrderError
from data.files.reading.grids.dating import UndatedError
from data.files.reading.grids.totals import COUNT
from data.files.reading.layout import LayoutError
from data.files.reading.lists import HeadingsError
from data.i18n import _
from kiosk.cli.console import results, say
from kiosk.files.importing.preview import (
    Choices,
    CycleError,
    OutsideError,
    Preview,
    Source,
    UnresolvedError,
)
from kiosk.files.importing.run import preview_import, run_import
from kiosk.session import Session


def import_and_report(
    session: Session, kind: str, source: Source, choices: Choices, dry_run: bool
) -> None:
    if dry_run:
        preview = preview_import(session, kind, source, choices)
        _report(preview, details=True)
        if preview.problem:
            raise _with_advice(preview.problem, preview)
        return
    preview = Preview()
    try:
        run_import(session, kind, source, choices, preview)
    except WardError as error:
        # What was assumed on the way may be the cause, and bears on the advice.
        for note in preview.notes:
            say(note)
        raise _with_advice(error, preview) from None
    _report(preview, details=False)


def _report(preview: Preview, details: bool) -> None:
    lines = [", ".join(preview.summary)]
    for text, use in sorted(preview.codes.items(), key=lambda item: -item[1].count):
        code = use.code
        meaning = f"{code.letter} {code.label}" if code else f"? {preview.meaning_of(text)}"
        lines.append(f"  {use.count} {text} → {meaning.strip()}")
    if details:
        width = max((len(name) for name, _text in preview.details), default=0)
        lines += [f"{name:<{width}}  {text}" for name, text in preview.details]
    if preview.summary:
        results().print("\n".join(lines))
    for note in preview.notes:
        say(note)
    for line in preview.skipped:
        say(_("Skipped: {what}", what=line))


def _with_advice(error: WardError, preview: Preview) -> WardError:
    advice: dict[type[WardError], str] = {
        UndatedError: _("Give the date of the first day with --start."),
        OutsideError: _("If the file was read correctly, --partial imports the rest."),
        DateOrderError: _("Choose with --dates day-first or --dates month-first."),
        CycleError: _("Add it to the ward's cycles with --cycle NAME."),
        HeadingsError: _("Say what the columns hold, as in --columns A=name."),
        LayoutError: _(
            "Give the first name's cell and her first day's, as in --names A3 --days C3."
        ),
        UnresolvedError: " ".join(_unresolved(preview)),
    }
    return WardError(f"{error}\n{advice[type(error)]}") if type(error) in advice else error


def _unresolved(preview: Preview) -> list[str]:
    codes = [text for text, use in preview.codes.items() if not use.code_id]
    names = {name: it for name, it in preview.strangers.items() if not it.decision}
    advice = []
    if any(map(COUNT.fullmatch, codes)):
        advice.append(_("Figures may be totals: bound the days, as in --names A3 --days C3:AG3."))
    elif codes:
        advice.append(_("Map codes with --map U=C,D=J."))
    if preview.offers_shifts:
        advice.append(_("--add-shifts adds those whose hours the legend gives."))
    if doubted := next((name for name, it in names.items() if it.doubt), None):
        advice.append(_('Say who it is with --who "{name}=INITIALS", or =add.', name=doubted))
    if any(not it.doubt for it in names.values()):
        advice.append(
            _(
                "Add new people with --add-nurses, name known ones with --who, "
                "or leave them out with --partial."
            )
        )
    return advice
