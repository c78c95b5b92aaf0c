"""`roulement experiment`: the thesis's experiment, as a table and as curves."""

from pathlib import Path
from typing import Annotated

import typer

from data.errors import WardError
from data.i18n import _
from kiosk.cli.console import results, say
from kiosk.cli.progress import show_progress

MOST_SEEDS = 1000
TABLE_WIDTH = 110


def register(app: typer.Typer) -> None:
    @app.command(help=_("Rerun the experiment of the 1987 thesis, on 12 nurses and 28 days."))
    def experiment(
        seeds: Annotated[int, typer.Option(help=_("How many runs of each method."))] = 20,
        costs: Annotated[int, typer.Option(help=_("The seed of the costs and credits."))] = 0,
        out: Annotated[Path, typer.Option(help=_("Where to draw the curves."))] = Path(
            "experiment.png"
        ),
    ) -> None:
        _check(seeds, costs, out)
        _run(seeds, costs, out)


def _check(seeds: int, costs: int, out: Path) -> None:
    """Refuse now, not after minutes of work."""
    if not 1 <= seeds <= MOST_SEEDS:
        raise WardError(_("--seeds: give a number from 1 to {most}.", most=MOST_SEEDS))
    if costs < 0:
        raise WardError(_("A seed is a whole number, from 0 up."))
    if out.suffix.lower() != ".png" or out.is_dir() or not out.parent.is_dir():
        raise WardError(_("--out: “{path}” is not a .png file in an existing folder.", path=out))


def _run(seeds: int, costs: int, out: Path) -> None:
    from kiosk.files.places import save
    from kiosk.tools.experiment.curves import plots
    from kiosk.tools.experiment.plot import sheet_png
    from kiosk.tools.experiment.table import energy_table, orders
    from solver.thesis.experiment.exact import exact_optimum
    from solver.thesis.experiment.runs import Experiment
    from solver.thesis.experiment.ward import thesis_ward

    problem = thesis_ward(costs)
    optimum = problem.score(exact_optimum(problem)).cost
    experiment = Experiment(problem, range(seeds))
    show_progress(experiment.advance)
    outcomes, console = experiment.outcomes, results()
    console.width = max(console.width, TABLE_WIDTH)  # Narrower, it would cut figures short.
    console.print(energy_table(outcomes, optimum))
    console.print("", *orders(outcomes), sep="\n")
    save(out, sheet_png(plots(outcomes, optimum)))
    say(_("The curves are in {path}.", path=out))
