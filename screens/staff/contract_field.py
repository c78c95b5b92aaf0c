"""The field for how much a nurse works."""

from typing import Any, NamedTuple

from kivy.uix.widget import Widget

from data.i18n import _
from data.records.nurses import Nurse
from kiosk.staff.identity import MOST_WEEKLY_HOURS
from screens.widgets import Column, Columns, Field, Segments, Stepper, Text

USUAL_WEEK = 35 * 60


class Terms(NamedTuple):
    """Named as the fields of a `Nurse`."""

    fte: float = 1.0
    weekly_minutes: int | None = None
    agency: bool = False

    @classmethod
    def of(cls, nurse: Nurse) -> "Terms":
        return cls(nurse.fte, nurse.weekly_minutes, nurse.agency)


class ContractField(Field):
    """`Terms`: a share of full time, her own weekly hours, or agency work."""

    def __init__(self, **options: Any) -> None:
        kinds = [("share", _("Percentage")), ("hours", _("Weekly hours")), ("agency", _("Agency"))]
        self._kind = Segments(options=kinds, changed=self._choose)
        self._share = Stepper(unit="%", least=10, most=100, step=5)
        self._share.changed = lambda percent: self._change(fte=percent / 100)
        self._hours = Stepper(unit=_("h"), least=1, most=MOST_WEEKLY_HOURS, changed=self._count)
        self._minutes = Stepper(unit=_("min"), most=59, step=5, changed=self._count)
        agency = Text(_("She owes no hours, and is a last resort."), style="small", tone="muted")
        self._figures: dict[str, Widget] = {
            "share": self._share,
            "hours": Columns(self._hours, self._minutes, least=170),
            "agency": agency,
        }
        self._figure = Column()
        super().__init__(Columns(self._kind, self._figure, least=370), **options)

    def _show_value(self, *_args: Any) -> None:
        terms = self.value or Terms()
        kind = "agency" if terms.agency else "share" if terms.weekly_minutes is None else "hours"
        self._kind.value, self._share.value = kind, round(100 * terms.fte)
        if terms.weekly_minutes is not None:
            self._hours.value, self._minutes.value = divmod(terms.weekly_minutes, 60)
        if not self._figures[kind].parent:
            self._figure.show(self._figures[kind])

    def _change(self, **changes: Any) -> None:
        self.enter(self.value._replace(**changes))

    def _choose(self, kind: str) -> None:
        week = 60 * self._hours.value + self._minutes.value or round(USUAL_WEEK * self.value.fte)
        if kind == "agency":
            self._change(agency=True)
        else:
            self._change(agency=False, weekly_minutes=week if kind == "hours" else None)

    def _count(self, _figure: int) -> None:
        self._change(weekly_minutes=60 * self._hours.value + self._minutes.value)
