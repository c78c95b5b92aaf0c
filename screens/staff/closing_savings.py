"""At the year's last closing: the days that each nurse puts into her savings account."""

from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_number
from data.records.leave import Deposit
from kiosk.rights.savings import Savable
from screens.widgets import Action, Card, Column, Columns, Row, Stepper, Text


class SavingsCard(Card):
    def __init__(self, savable: list[Savable], chosen: list[Deposit]) -> None:
        self._savable = savable
        self._steppers: dict[str, tuple[Stepper, Stepper]] = {}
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
        leave, rtt = self._steppers[hers.nurse.id] = (
            Stepper(label=_("Leave, of {days}", days=format_number(hers.leave)), step=0.5),
            Stepper(label=_("RTT, of {days}", days=format_number(hers.rtt)), step=0.5),
        )
        leave.changed = rtt.changed = partial(self._limit, hers)
        self._limit(hers)
        figures = {"days": format_number(hers.balance), "room": format_number(hers.room)}
        held = Text(
            _("Saved so far: {days}. Room for {room}.", **figures), style="small", tone="muted"
        )
        who = Column(Text(hers.nurse.name, style="strong"), held, spacing=0)
        return Columns(who, leave, rtt, least=170)

    def _limit(self, hers: Savable, _value: float = 0) -> None:
        leave, rtt = self._steppers[hers.nurse.id]
        leave.most = min(hers.leave, hers.room - rtt.value)
        rtt.most = min(hers.rtt, hers.room - leave.value)

    def _show(self, hers: Savable, deposit: Deposit) -> None:
        leave, rtt = self._steppers[hers.nurse.id]
        leave.value, rtt.value = deposit.leave, deposit.rtt
        self._limit(hers)

    def _most(self) -> None:
        for each in self._savable:
            self._show(each, each.most)
