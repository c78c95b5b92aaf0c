"""`roulement bench`: a folder of instances, timed and rechecked, beside CP-SAT."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from data.errors import WardError
from data.i18n import _
from kiosk.cli.console import RULES_BROKEN, say
from kiosk.cli.progress import show_compiling
from kiosk.cli.solve import check_options, solver_failures

if TYPE_CHECKING:
    from kiosk.tools.benchmark.cases import Case
    from kiosk.tools.benchmark.table import Entry

USUAL_SECONDS = 20.0


@dataclass(frozen=True)
class Trial:
    method: str
    workers: int
    seed: int
    shuffle: bool
    redraw: bool
    peer: bool

    def run(self, case: "Case", seconds: float, best_known: int | None) -> "Entry":
        from kiosk.tools.benchmark.inrc import confirm_cost
        from kiosk.tools.benchmark.table import Entry
        from solver.bench.inrc.instance import InrcInstance
        from solver.bench.runs import run_method, run_peer
        from solver.bench.variants import redrawn, shuffled, unshuffled

        instance = case.open()
        problem = instance.problem
        if self.shuffle:
            problem = shuffled(problem, self.seed)
        if self.redraw:
            problem, best_known = redrawn(problem, self.seed), None
        with solver_failures():
            run = run_method(
                problem,
                seconds,
                self.method,
                self.workers,
                self.seed,
                lambda job: show_compiling(job.poll),
            )
        if isinstance(instance, InrcInstance) and run.roster is not None and not self.redraw:
            roster = unshuffled(problem, run.roster, self.seed) if self.shuffle else run.roster
            confirm_cost(instance, roster)
        peer = run_peer(problem, seconds, self.workers, self.seed) if self.peer else None
        return Entry(case.name, best_known, run, peer)


def register(app: typer.Typer) -> None:
    @app.command(help=_("Run a folder of instances of the public benchmark, beside CP-SAT."))
    def bench(
        folder: Annotated[Path, typer.Argument(help=_("The folder of instances."))],
        seconds: Annotated[
            list[str] | None,
            typer.Option(help=_("For each instance (20), or for some: 13-24=60. May be repeated.")),
        ] = None,
        only: Annotated[
            str | None, typer.Option(help=_("The instances' numbers, such as 1-12,15."))
        ] = None,
        best_known: Annotated[
            Path | None,
            typer.Option(
                help=_("Their best costs. By default, best-known.csv in or by the folder.")
            ),
        ] = None,
        workers: Annotated[int, typer.Option(help=_("How many processes."))] = 2,
        seed: Annotated[int, typer.Option(help=_("Another seed gives another search."))] = 0,
        method: Annotated[str, typer.Option(help=_("The solver's method."))] = "hn",
        shuffle: Annotated[
            bool, typer.Option("--shuffle", help=_("Put the nurses in another order."))
        ] = False,
        redraw: Annotated[
            bool, typer.Option("--redraw", help=_("Move the requests to other days."))
        ] = False,
        peer: Annotated[bool, typer.Option(help=_("Run CP-SAT too, for as long."))] = True,
    ) -> None:
        from kiosk.tools.benchmark.cases import cases_in
        from kiosk.tools.benchmark.files import best_known_costs
        from solver.bench.runs import has_peer

        costs = best_known_costs(folder, best_known)
        limits = _limits(cases_in(folder, costs), only, seconds or [])
        for case, limit in limits.items():  # Refuse now, not after minutes of work.
            check_options(limit, method, seed, workers)
            case.open()
        if peer and not has_peer():
            say(_("CP-SAT is left out. To run it, install the extra: roulement[bench]."))
        trial = Trial(method, workers, seed, shuffle, redraw, peer and has_peer())
        raise typer.Exit(_run(trial, limits, costs))


def _run(trial: Trial, limits: dict["Case", float], costs: dict[str, int]) -> int:
    from kiosk.tools.benchmark.table import Table, summary

    table, entries = Table(trial.peer, [case.name for case in limits]), []
    say(_("Each line comes as its instance ends. The very first run also compiles the solver."))
    print(table.heading(), flush=True)
    for case, seconds in limits.items():
        entries.append(trial.run(case, seconds, costs.get(case.name)))
        print(table.line(entries[-1]), flush=True)
    print("", *summary(entries), sep="\n")
    return RULES_BROKEN if any(entry.run.cost is None for entry in entries) else 0


def _limits(cases: list["Case"], only: str | None, seconds: list[str]) -> dict["Case", float]:
    """The chosen instances, each with its seconds."""
    limits = dict.fromkeys(cases if only is None else _among(cases, only), USUAL_SECONDS)
    if not limits:
        raise WardError(_("--only: no instance has such a number: {text}.", text=only))
    for text in sorted(seconds, key=lambda each: "=" in each):
        numbers, equals, limit = text.rpartition("=")
        try:
            limits |= dict.fromkeys(_among([*limits], numbers) if equals else limits, float(limit))
        except ValueError:
            raise WardError(
                _("--seconds: “{text}” is not like 20 or 13-24=60.", text=text)
            ) from None
    return limits


def _among(cases: list["Case"], numbers: str) -> list["Case"]:
    spans = []
    for text in numbers.split(","):
        if not (ends := re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", text.strip())):
            raise WardError(_("“{text}” is not a list of numbers such as 1-12,15.", text=numbers))
        spans.append(range(int(ends[1]), int(ends[2] or ends[1]) + 1))
    return [case for case in cases if any(case.number in span for span in spans)]
