"""The staff at a glance: counters per nurse, recoveries by date, and the weeks ahead."""

from datetime import date
from functools import partial

from data.i18n import _, format_date
from data.records.corrections import Counter
from kiosk.rights.corrections import counter_name
from kiosk.rights.counters import current_year, years_of
from kiosk.rights.recoveries import State
from kiosk.staff.summaries import HolidayList, balances, nurses_of, recoveries_by_date
from screens.page import Page
from screens.staff.record_pages.recoveries import TONES
from screens.staff.weeks import weeks_table
from screens.widgets import Action, Badge, Dialog, EmptyState, Heading, ListRow, Table, choose

COLUMNS = (
    Counter.NIGHTS_DONE,
    Counter.NIGHTS_LEFT,
    Counter.SUNDAYS,
    Counter.LEAVE_TAKEN,
    Counter.LEAVE_LEFT,
    Counter.RECOVERY_DUE,
)
WIDTHS = {Counter.RECOVERY_DUE: 1.35}  # Its French heading is one long word.


class StaffSummaries(Page):
    def setup(self) -> None:
        self.year = current_year(self.ward)
        self.order: Counter | None = None

    def refresh(self) -> None:
        tab, content = self.ids.tab.value, self.ids.content
        self.ids.years.offer_years(years_of(self.ward), self.year)
        last = min(self.ward.planning(1).last, date(self.year, 12, 31))
        self.subtitle = _("Up to {day}", day=format_date(last))
        export = partial(self.ui.open, "files.exports", what=tab, year=self.year)
        actions = [Action(_("Print"), export, icon="printer")]
        if tab == "weeks" and self.ward.nurses():
            self.subtitle, actions = _("Shifts available against shifts needed"), []
            self.ids.years.show()
            content.show(weeks_table(self.session))
        elif not nurses_of(self.session, self.year):
            add = Action(_("Nurses"), partial(self.ui.open, "staff.nurses"), kind="primary")
            content.show(EmptyState(_("No nurse served in {year}", year=self.year), add))
        elif tab == "balances":
            actions.insert(0, Action(_("Sort"), self._ask_order, icon="sort"))
            opening = partial(self.ui.open, "staff.opening")
            actions.insert(0, Action(_("Opening balances"), opening, icon="pencil_outline"))
            content.show(self._balances())
        else:
            content.show(self._recoveries())
        self.set_actions(*actions)

    def show_year(self, year: int) -> None:
        self.year = year
        self.refresh()

    def _ask_order(self) -> None:
        def sort(order: Counter | None) -> None:
            self.order = order
            self.refresh()

        options = [(None, _("Initials")), *((c, counter_name(self.ward, c)) for c in COLUMNS)]
        choose(_("Sort"), options, sort, self.order)

    def _open_record(self, nurse_id: str, tab: str) -> None:
        self.ui.open("staff.record", nurse_id=nurse_id, day=date(self.year, 1, 1), tab=tab)

    def _balances(self) -> Table:
        rows = balances(self.session, self.year)
        if order := self.order:
            rows.sort(key=lambda row: -getattr(row[1], order))
        has_quota = any(counters.nights_left for _nurse, counters in rows)
        columns = [c for c in COLUMNS if has_quota or c is not Counter.NIGHTS_LEFT]
        table = Table()
        table.show_rows(
            [
                Heading(_("Nurse"), 2),
                *(
                    Heading(counter_name(self.ward, c), WIDTHS.get(c, 1.1), "right")
                    for c in columns
                ),
            ],
            ([f"{n.initials}  {n.name}", *(getattr(its, c) for c in columns)] for n, its in rows),
            lambda place: self._open_record(rows[place][0].id, "year"),
        )
        return table

    def _recoveries(self) -> Table:
        lists = recoveries_by_date(self.session, self.year)
        states = {
            _("Taken"): State.TAKEN,
            _("Planned"): State.PLANNED,
            _("Due"): State.DUE,
            _("Not entitled"): State.NOT_ENTITLED,
        }
        table = Table()
        table.show_rows(
            [
                Heading(_("Date"), 1.4),
                Heading(_("Holiday"), 2.4),
                *(Heading(s, 1, "right") for s in states),
            ],
            (
                [
                    format_date(each.holiday, "EEE d MMM"),
                    each.name,
                    *(each.count(s) or "–" for s in states.values()),
                ]
                for each in lists
            ),
            lambda place: self._show_holiday(lists[place]),
        )
        return table

    def _show_holiday(self, listed: HolidayList) -> None:
        dialog = Dialog(f"{format_date(listed.holiday, 'd MMMM y')} · {listed.name}", width=640)
        dialog.body.show_each(
            sorted(listed.entries, key=lambda pair: pair[1].state is not State.DUE),
            lambda pair: ListRow(
                pair[0].name,
                Badge(str(pair[1]), tone=TONES[pair[1].state]),
                action=partial(dialog.answer, self._open_record, pair[0].id, "recoveries"),
            ),
        )
        dialog.open()
