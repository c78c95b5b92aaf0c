"""At the year's last closing: the days that each nurse puts into her savings account."""

from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_number
from data.records.leave import Deposit
from kiosk.periods.deposits import Savable
from screens.widgets import Action, Card, Column, Columns, Row, Stepper, Text


class SavingsCard(Card):
    def __init__(self, savable: list[Savable], chosen: list[Deposit]) -> None:
        self._savable = savable
        self._steppers: dict[str, list[Stepper]] = {}
        about = _(
            "Choose the days that each nurse saves. They go in as you close, and do not lapse."
        )
        everything = Action(_("Save the most for all"), self._most, icon="piggy_bank_outline")
        rows = list(map(self._row, savable))
        super().__init__(
            Row(Text(about, tone="muted"), everything), *rows, title=_("Savings account")
        )
        before = {deposit.nurse_id: deposit for deposit in chosen}
        for each in savable:
            if (deposit := before.get(each.nurse.id)) and each.allows(deposit):
                self._show(each, deposit)

    @property
    def deposits(self) -> list[Deposit]:
        return [
            Deposit(each.nurse.id, each.year, *(s.value for s in self._steppers[each.nurse.id]))
            for each in self._savable
        ]

    def _row(self, hers: Savable) -> Widget:
        steppers = self._steppers[hers.nurse.id] = [
            Stepper(label=_("Leave, of {days}", days=format_number(hers.leave)), step=0.5),
            Stepper(label=_("RTT, of {days}", days=format_number(hers.rtt)), step=0.5),
        ]
        if any(each.overtime for each in self._savable):
            label = _("Overtime, of {days}", days=format_number(hers.overtime))
            steppers.append(Stepper(label=label, step=0.5))
        for stepper in steppers:
            stepper.changed = partial(self._limit, hers)
        self._limit(hers)
        figures = {"days": format_number(hers.balance), "room": format_number(hers.room)}
        words = _("Saved so far: {days}. Room for {room}.", **figures)
        held = Text(words.replace(". ", ".\n"), style="small", tone="muted")
        who = Column(Text(hers.nurse.name, style="strong"), held, spacing=0)
        return Columns(who, *steppers, least=170)

    def _limit(self, hers: Savable, _value: float = 0) -> None:
        steppers = self._steppers[hers.nurse.id]
        room = hers.room - sum(stepper.value for stepper in steppers)
        for stepper, most in zip(steppers, (hers.leave, hers.rtt, hers.overtime), strict=False):
            stepper.most = min(most, room + stepper.value)

    def _show(self, hers: Savable, deposit: Deposit) -> None:
        chosen = deposit.leave, deposit.rtt, deposit.overtime
        for stepper, days in zip(self._steppers[hers.nurse.id], chosen, strict=False):
            stepper.value = days
        self._limit(hers)

    def _most(self) -> None:
        for each in self._savable:
            self._show(each, each.most)
