"""One nurse's hours. A tap on a figure lists what it is the sum of."""

from datetime import date

from data.errors import WardError
from data.i18n import _, format_date, format_span
from data.records.periods import Period
from kiosk.settings.hours import take_day_off
from kiosk.staff.hours import periods_seen, statement, usual_period
from kiosk.staff.overtime import shifts_to_take_off
from screens.hours.explanations import EXPLANATIONS, week_words
from screens.hours.tiles import figure_tiles
from screens.page import Page
from screens.widgets import Action, ask_date


class HoursAccount(Page):
    def setup(
        self, nurse_id: str | None = None, day: date | None = None, figure: str = "worked"
    ) -> None:
        self.nurse_id, self.figure = nurse_id or self.session.actor.id, figure
        asked = (each for each in periods_seen(self.session, self.nurse_id) if day and day in each)
        self.start = (next(asked, None) or usual_period(self.session, self.nurse_id)).start

    def refresh(self) -> None:
        ids, periods = self.ids, periods_seen(self.session, self.nurse_id)
        period = min(periods, key=lambda each: abs(each.start - self.start))
        shown = statement(self.session, self.nurse_id, period)
        self.title, self.subtitle = _("Account of hours"), shown.nurse.name
        options = [(each.start, format_span(each.start, each.last)) for each in periods]
        ids.periods.offer(_("Period"), options, period.start)
        ids.terms.text = week_words(self.ward, shown)
        ids.tiles.show(figure_tiles(shown, self.explain, self.figure))
        note, headings, rows, links = EXPLANATIONS[self.figure](self.ward, shown)
        ids.note.text = note
        ids.rows.show_rows(
            headings, rows, (lambda row: self._follow(links[row])) if links else None
        )
        spends = self.session.is_supervisor and shown.time_off_left > 0
        take = [Action(_("Take time off"), self._ask_day, icon="beach")] if spends else []
        self.set_actions(*take)

    def show_period(self, start: date) -> None:
        self.start = start
        self.refresh()

    def explain(self, figure: str) -> None:
        self.figure = figure
        self.refresh()

    def _follow(self, period: Period | None) -> None:
        if period in periods_seen(self.session, self.nurse_id) and period:
            self.figure = "worked"
            self.show_period(period.start)

    def _ask_day(self) -> None:
        if not (days := shifts_to_take_off(self.ward, self.nurse_id)):
            raise WardError(_("She has no saved shift to take off."))
        around = min(days, key=lambda day: abs(day - self.ward.today))
        ask_date(_("The shift that she takes off"), self._take, None, days.__contains__, around)

    def _take(self, day: date) -> None:
        take_day_off(self.session, self.nurse_id, day)
        self.figure, self.start = (
            "time off",
            (self.ward.period_of(day) or self.ward.planning(1)).start,
        )
        self.refresh()
        self.ui.toast(_("Time off on {day}: saved.", day=format_date(day)), undo=True)
