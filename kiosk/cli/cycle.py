"""`roulement cycle`: find a cycle, print it as the ward file would, and keep it if asked."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from data.i18n import _, format_date
from kiosk.cli.console import RULES_BROKEN, results, say, ward_session
from kiosk.cli.progress import show_progress
from kiosk.session import Session

if TYPE_CHECKING:
    from kiosk.cycles.search import Found
    from kiosk.ward import Ward


def register(app: typer.Typer) -> None:
    @app.command(help=_("Find a cycle that keeps the rules and the cover."))
    def cycle(
        context: typer.Context,
        weeks: Annotated[int, typer.Option(help=_("How many weeks it lasts, from 1 to 20."))],
        who: Annotated[
            str | None,
            typer.Option(
                metavar="WORD",
                help=_("A profession, a skill, initials or a home shift's letter."),
                show_default=_("Everybody"),
            ),
        ] = None,
        seconds: Annotated[float, typer.Option(help=_("How long to search."))] = 10,
        seed: Annotated[int, typer.Option(help=_("Another seed gives another search."))] = 0,
        accept: Annotated[
            bool,
            typer.Option("--accept", help=_("Save it, from the first planning not yet seen.")),
        ] = False,
    ) -> None:
        with ward_session(context, writable=accept) as session:
            found = _search(session, weeks, who, seconds, seed)
            results().print(_as_file(session.ward, found), end="")
            say("\n".join(_summary(session.ward, found)))
            if accept:
                _accept(session, found)
            else:
                say(_("Nothing was changed. --accept keeps a proposal."))
        raise typer.Exit(0 if found.valid else RULES_BROKEN)


def _search(session: Session, weeks: int, who: str | None, seconds: float, seed: int) -> "Found":
    from concurrent.futures import ThreadPoolExecutor

    from data.records.cycles import Cycle
    from data.store.tables import new_id
    from kiosk.autofill.search import DEFAULT_METHOD, check_search
    from kiosk.cycles.audience import given_to
    from kiosk.cycles.search import CycleSearch
    from kiosk.settings.cycles import suggested_start

    check_search(seconds, DEFAULT_METHOD, seed)
    sought = Cycle(new_id(), "", (), *(() if who is None else given_to(session.ward, who)))
    search = CycleSearch(session, sought, weeks, suggested_start(session.ward), seconds, seed)
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(search.run)
        try:
            show_progress(lambda: search.progress)
        finally:
            search.stop()
        running.result()
    return search.found()


def _as_file(ward: "Ward", found: "Found") -> str:
    from msgspec.structs import replace

    from kiosk.wardfile.toml_text import toml_text
    from kiosk.wardfile.writing import document_of

    document = document_of(replace(ward.settings, cycles=found.drawing.cycles), ward.nurses())
    return toml_text({"cycle": document["cycle"]})


def _summary(ward: "Ward", found: "Found") -> list[str]:
    from kiosk.cycles.flaws import hours_words
    from kiosk.cycles.preview import average_minutes
    from kiosk.planning.lines import week_on

    settings, drawing, lines = ward.settings, found.drawing, []
    for cycle, team, flaws in zip(drawing.cycles, found.teams, found.flaws, strict=True):
        hours = hours_words(average_minutes(settings, cycle.days), [team.weekly_minutes])
        week = partial(week_on, settings, len(cycle.days), day=drawing.since)
        weeks = (f"{n.initials} {week(drawing.offsets[n.id])}" for n in team.nurses)
        starts = _(
            "Week of each on {day}: {weeks}", day=format_date(drawing.since), weeks=", ".join(weeks)
        )
        lines += [f"{cycle.name} · {hours}", f"  {starts}"]
        lines += (f"  {flaw.text(settings.week_starts)}" for flaw in flaws)
    lines += (flaw.text(settings.week_starts) for flaw in found.cover)
    return [*lines, *found.notes(), found.verdict()]


def _accept(session: Session, found: "Found") -> None:
    from kiosk.cycles.drawing import save_drawing

    mending = save_drawing(session, found.drawing, mending=found.valid)
    say(_("Accepted and saved, from {day}.", day=format_date(found.drawing.since)))
    for line in mending.words() if mending else ():
        say(line)
