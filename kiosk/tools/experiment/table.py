"""The experiment's table, and the order that it finds."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from rich import box
from rich.table import Column, Table

from data.i18n import N_, _, format_number
from solver.thesis.experiment.runs import Outcome
from solver.thesis.experiment.variants import Group

HEADINGS = {
    Group.MONTE_CARLO: N_("Monte-Carlo"),
    Group.QUENCH: N_("Quench"),
    Group.ANNEALING: N_("Annealing"),
    Group.SELECTIONS: N_("HN 1987"),
    Group.SHORT_STAGES: N_("HN, short stages"),
    Group.NO_SELECTION: N_("One line, left alone"),
    Group.RESTARTED: N_("One line, restarted"),
    Group.LINES: N_("HN, by lines"),
    Group.TEMPERATURES: N_("HN, by temperature"),
    Group.LAST_ROSTER: N_("HN, last roster"),
    Group.OTHER_METHODS: N_("Other methods"),
}
RANKED = (
    Group.MONTE_CARLO,
    Group.QUENCH,
    Group.ANNEALING,
    Group.SELECTIONS,
    Group.NO_SELECTION,
    Group.RESTARTED,
)


def energy_table(outcomes: Sequence[Outcome], optimum: int) -> Table:
    figures = _("Mean"), "σ", _("Best"), _("Gap"), _("Optimal"), _("Trials"), "ms", "1987"
    table = Table(
        _("Method"),
        "",
        *(Column(heading, justify="right") for heading in figures),
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        padding=(0, 1, 0, 0),
    )
    table.add_row(_("Exact optimum"), "HiGHS", "", "", format_number(optimum))
    for group, alike in groupby(outcomes, key=lambda outcome: outcome.variant.group):
        for place, outcome in enumerate(alike):
            heading = "" if place else _(HEADINGS[group])
            table.add_row(heading, outcome.variant.name, *_figures(outcome, optimum))
    return table


def _figures(outcome: Outcome, optimum: int) -> list[str]:
    energies, reported = outcome.energies, outcome.variant.reported
    return [
        format_number(energies.mean(), "0.0"),
        format_number(energies.std(), "0.0"),
        format_number(int(energies.min())),
        format_number((energies.mean() - optimum) / abs(optimum), "0.0%"),
        f"{(energies == optimum).sum()}/{len(energies)}",
        format_number(outcome.trials, "#,##0") if outcome.trials else "",
        format_number(1000 * outcome.seconds, "0"),
        "" if reported is None else format_number(reported),
    ]


def orders(outcomes: Sequence[Outcome]) -> list[str]:
    """The methods that the thesis compares, each with its best settings, then and now."""
    ranked = [outcome for outcome in outcomes if outcome.variant.group in RANKED]
    found = ((each.energies.mean(), each.variant.group) for each in ranked)
    reported = ((each.variant.reported or 0, each.variant.group) for each in ranked)
    return [
        _("Order found, best first: {methods}", methods=_order(found)),
        _("Order in the thesis: {methods}", methods=_order(reported)),
    ]


def _order(energies: Iterable[tuple[float, Group]]) -> str:
    groups = (group for _energy, group in sorted(energies, key=lambda pair: pair[0]))
    return " > ".join(_(HEADINGS[group]) for group in dict.fromkeys(groups))
