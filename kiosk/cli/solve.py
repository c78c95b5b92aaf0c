"""`roulement solve`: one instance of a public benchmark, with the engine behind Auto-fill."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from data.errors import WardError
from data.i18n import _, format_number
from kiosk.cli.console import RULES_BROKEN, say
from kiosk.cli.progress import show_progress

if TYPE_CHECKING:
    from solver import Result
    from solver.bench.instance import Instance

MOST_WORKERS = 64
MOST_LINES = 20


def register(app: typer.Typer) -> None:
    @app.command(help=_("Solve an instance of Curtois and Qu, or of INRC-II."))
    def solve(
        instance: Annotated[
            Path, typer.Argument(help=_("The instance's file, or the folder of INRC-II."))
        ],
        seconds: Annotated[float, typer.Option(help=_("How long to search."))] = 10,
        work: Annotated[
            int | None,
            typer.Option(help=_("In place of --seconds, a limit that repeats: 1000 is about 1 s.")),
        ] = None,
        workers: Annotated[
            int | None, typer.Option(help=_("How many processes. By default, one a core, up to 4."))
        ] = None,
        seed: Annotated[int, typer.Option(help=_("Another seed gives another search."))] = 0,
        method: Annotated[str, typer.Option(help=_("The solver's method."))] = "hn",
        out: Annotated[
            Path | None,
            typer.Option(
                help=_("A CSV file for the roster, or a folder for the files of INRC-II.")
            ),
        ] = None,
        name: Annotated[
            str | None,
            typer.Option("--instance", help=_("An instance of INRC-II, such as n030w4_1_6-2-9-1.")),
        ] = None,
    ) -> None:
        from solver import Job, Stop

        check_options(seconds if work is None else work / 1000, method, seed, workers)
        opened = _open(instance, name, out)
        if opened.unstated:
            say(_("Shifts with no line of cover, left free: {count}.", count=opened.unstated))
        stop = Stop(seconds=seconds) if work is None else Stop(work=work)
        with solver_failures(), Job(opened.problem, stop, method, workers, seed) as job:
            show_progress(job.poll)
            result = job.result()
        _write(opened, result, out)
        say("\n".join(_summary(opened, result)))
        raise typer.Exit(0 if result.valid else RULES_BROKEN)


def check_options(seconds: float, method: str, seed: int, workers: int | None) -> None:
    from kiosk.autofill.search import check_search

    check_search(seconds, method, seed)
    if workers is not None and not 1 <= workers <= MOST_WORKERS:
        raise WardError(_("--workers: give a number from 1 to {most}.", most=MOST_WORKERS))


@contextmanager
def solver_failures() -> Iterator[None]:
    from solver import SolverError

    try:
        yield
    except SolverError as error:
        cause = str(error).strip().splitlines()[-1]
        raise WardError(_("The solver failed: {cause}", cause=cause)) from None


def _open(path: Path, name: str | None, out: Path | None) -> "Instance":
    """A bad `out` is refused now, and not after the search."""
    from kiosk.tools.benchmark.files import open_instance
    from kiosk.tools.benchmark.inrc import check_out_folder, is_inrc, open_inrc

    if name is not None:
        if out:
            check_out_folder(out)
        return open_inrc(path, name)
    if is_inrc(path):
        raise WardError(_("Say which instance, as in --instance n030w4_1_6-2-9-1."))
    if out and (out.is_dir() or not out.parent.is_dir() or out.resolve() == path.resolve()):
        raise WardError(
            _(
                "--out: “{path}” must be a file in an existing folder, and not the instance.",
                path=out,
            )
        )
    return open_instance(path)


def _write(instance: "Instance", result: "Result", out: Path | None) -> None:
    from data.files.writing.csv_file import csv_bytes, csv_text
    from data.files.writing.documents import Table
    from kiosk.files.places import save
    from kiosk.tools.benchmark.inrc import confirm_cost, write_solution
    from solver.bench.inrc.instance import InrcInstance

    if isinstance(instance, InrcInstance):
        written = write_solution(instance, result.roster, out) if out else None
        confirm_cost(instance, result.roster, written)
        if written:
            return
    table = Table(
        title="",
        header=["nurse", *map(str, range(instance.problem.days))],
        rows=[
            [nurse, *(instance.codes[code] for code in row)]
            for nurse, row in zip(instance.nurses, result.roster, strict=True)
        ],
    )
    if out:
        save(out, csv_bytes(table))
    else:
        print(csv_text(table), end="", flush=True)


def _summary(instance: "Instance", result: "Result") -> Iterator[str]:
    seconds = format_number(result.seconds, "0.0")
    if not result.valid:
        yield _("No valid roster was found in {seconds} s.", seconds=seconds)
    else:
        yield _("Cost {cost}, in {seconds} s.", cost=result.cost, seconds=seconds)
        if result.proven:
            yield _("It is proven the best possible.")
        elif result.bound is not None:
            yield _("No roster costs less than {bound}.", bound=result.bound)

    def who(nurse: int | None) -> str:
        return "" if nurse is None else f" ({instance.nurses[nurse]})"

    yield from _shortened(
        [
            _("Week {week}: relaxed “{rule}”{who}.", week=week + 1, rule=rule, who=who(nurse))
            for week, rule, nurse in result.statistics.get("relaxed", ())
        ]
    )
    yield from _shortened(
        [
            _(
                "Broken: “{rule}”{who}, {found} {sign} {limit}.",
                rule=each.rule,
                who=who(each.nurse),
                found=each.found,
                sign="<" if each.found < each.limit else ">",
                limit=each.limit,
            )
            for each in result.score.breaches
            if each.hard
        ]
    )


def _shortened(lines: list[str]) -> list[str]:
    more = len(lines) - MOST_LINES
    return [*lines[:MOST_LINES], _("… and {count} others.", count=more)] if more > 1 else lines
