"""The curves of annex 10, then the effect of the lines and of the temperature."""

from collections.abc import Iterator, Sequence

from data.i18n import _
from kiosk.tools.experiment.plot import Curve, Plot
from kiosk.tools.experiment.table import HEADINGS
from solver.thesis.experiment.runs import Outcome
from solver.thesis.experiment.variants import LINES, TEMPERATURES, Group

COOLING = 500, 200, 100, 50, 20, 10, 5, 2, 1


def plots(outcomes: Sequence[Outcome], optimum: int) -> list[Plot]:
    sheet = _Sheet(outcomes, optimum)
    return [*sheet.classical(), *sheet.evolutions(), *sheet.sweeps()]


def _by_step(label: str, energies: Sequence[float]) -> Curve:
    return Curve(label, range(1, len(energies) + 1), energies)


def _first_seed(label: str, outcome: Outcome) -> Curve:
    return _by_step(label, [step.energy for step in outcome.steps[0]])


def _mean(outcome: Outcome) -> Curve:
    return _by_step(outcome.variant.name, outcome.mean_steps()[1].tolist())


class _Sheet:
    def __init__(self, outcomes: Sequence[Outcome], optimum: int) -> None:
        self.groups = {
            group: [each for each in outcomes if each.variant.group is group] for group in Group
        }
        self.level = _("Exact optimum"), optimum

    def classical(self) -> Iterator[Plot]:
        for group in (Group.MONTE_CARLO, Group.QUENCH):
            title = _("{method}: energy, first seed", method=_(HEADINGS[group]))
            outcome = self.groups[group][-1]
            yield Plot(
                title, _("Attempt"), [_first_seed(outcome.variant.name, outcome)], self.level
            )
        energies, trials = [], []
        for outcome in self.groups[Group.ANNEALING]:
            temperatures, energy, tried = (each.tolist() for each in outcome.mean_steps())
            energies.append(Curve(outcome.variant.name, temperatures, energy))
            trials.append(Curve(outcome.variant.name, temperatures, tried))
        yield Plot(_("Annealing: mean energy"), _("Temperature"), energies, self.level, COOLING)
        yield Plot(_("Annealing: mean trials"), _("Temperature"), trials, None, COOLING)

    def evolutions(self) -> Iterator[Plot]:
        selections = [
            outcome
            for outcome in self.groups[Group.SELECTIONS]
            if outcome.variant.name.endswith("T=20")
        ]
        curves = [_mean(each)._replace(label=each.variant.name.split()[0]) for each in selections]
        yield Plot(_("HN at T=20: mean energy by selection"), _("Round"), curves, self.level)
        stages = [_mean(selections[0])._replace(label="Nt=500 Na=100")]
        stages += map(_mean, self.groups[Group.SHORT_STAGES])
        yield Plot(_("HN at T=20: mean energy by stage length"), _("Round"), stages, self.level)
        controls = Group.NO_SELECTION, Group.RESTARTED
        alone = [_first_seed(_(HEADINGS[group]), self.groups[group][0]) for group in controls]
        yield Plot(_("Controls at T=20: energy, first seed"), _("Round"), alone, self.level)

    def sweeps(self) -> Iterator[Plot]:
        lines = [Curve("a T=20", LINES, self._bests(Group.LINES))]
        yield Plot(
            _("HN: mean best energy by lines"), _("Lines of descent"), lines, self.level, LINES
        )
        for_each = [
            Curve(_("Best roster met"), TEMPERATURES, self._bests(Group.TEMPERATURES)),
            Curve(_("Last roster"), TEMPERATURES, self._bests(Group.LAST_ROSTER)),
        ]
        title = _("HN: mean best energy by what a line hands in")
        yield Plot(title, _("Temperature"), for_each, self.level, TEMPERATURES)

    def _bests(self, group: Group) -> list[float]:
        return [outcome.energies.mean() for outcome in self.groups[group]]
