"""Someone is ill: one tap on a replacement, or on the repair, records it all."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_span, ngettext
from kiosk.negotiation.absence import cover_without, plan_absence, record
from kiosk.negotiation.repair import Repair, RepairSearch
from kiosk.negotiation.replacements import Replacement, replacements
from kiosk.notice import is_late
from kiosk.planning.cover import Status
from kiosk.planning.drafts import Cell, drafted
from screens.negotiation.rows import change_row
from screens.page import Page
from screens.settings.fields import show_if
from screens.widgets import Action, Badge, Banner, EmptyState, ListRow, Text, Toggle

FIRST_CALLS = 5
_TONES = {Status.MET: "good", Status.UNDER_DESIRED: "warning"}


class NegotiationAbsence(Page):
    mending: RepairSearch | None = None

    def setup(self, nurse_id: str | None = None, day: date | None = None) -> None:
        self.session.require_supervisor()
        ids, start, end = self.ids, self.ward.plannings[0].start, self.ward.plannings[-1].last
        serving = [nurse for nurse in self.ward.nurses() if nurse.serves(start, end)]
        ids.who.options = [(nurse.id, nurse.name, nurse.initials) for nurse in serving]
        ids.who.value = nurse_id
        ids.first.value = day or min(max(self.ward.today, start), end)
        ids.first.allowed = lambda day: start <= day <= end
        self.replaced: set[date] = set()
        self.give_back = Toggle(name="give_back", value=True, changed=self.start_again)
        self.every(0.1, self._poll)

    def refresh(self) -> None:
        ids = self.ids
        ids.length.most = (self.ward.plannings[-1].last - ids.first.value).days + 1
        ids.length.value = min(ids.length.value, ids.length.most)
        if ids.who.value is None:
            detail = _("Choose her above, or tap her cell on the planning.")
            ids.calls.show(EmptyState(_("Who is ill?"), detail=detail, icon="medical_bag"))
            about = _("The fewest changes to the days ahead that restore the minimum cover.")
            ids.repair.show(Text(about, tone="muted"))
            return
        last = ids.first.value + timedelta(ids.length.value - 1)
        self.absence = plan_absence(
            self.session, ids.who.value, ids.first.value, last, keep_leave=not self.give_back.value
        )
        count = len(self.absence.leave)
        self.give_back.text = ngettext(
            "Give back her {count} day of annual leave",
            "Give back her {count} days of annual leave",
            count,
        )
        show_if(bool(count), ids.leave, self.give_back)
        self.close()
        self.subtitle = f"{self.absence.nurse.name} · {format_span(self.absence.first, last)}"
        if self.absence.recorded:
            self.set_actions(Action(_("Done"), self.go_back, icon="check"))
        else:
            self.set_actions(Action(_("Record the absence only"), self._record, icon="check"))
        days = [day for day in self.absence.missed if day not in self.replaced]
        ids.days.options = [(day, format_date(day, "EEE d")) for day in days] * (len(days) > 1)
        self.show_day(days[0] if days else None)
        self.mending = RepairSearch(self.session, self.absence)
        ids.repair.show(Text(_("Looking for the smallest repair…"), tone="muted"))
        self._poll()

    def close(self) -> None:
        if self.mending:
            self.mending.close()
            self.mending = None

    def start_again(self, _changed: object) -> None:
        self.replaced.clear()
        self.refresh()

    def show_day(self, day: date | None, most: int | None = FIRST_CALLS) -> None:
        self.ids.days.value = day
        if day is None:
            detail = _("No shift of hers is left to fill on these days.")
            self.ids.calls.show(
                EmptyState(_("Nobody to call"), detail=detail, icon="phone_off_outline")
            )
        else:
            self.ids.calls.show(*self._calls(day, most))

    def _calls(self, day: date, most: int | None) -> Iterator[Widget]:
        shift = self.absence.missed[day]
        total = cover_without(self.ward, self.absence.nurse, day, shift.id)
        text = _(
            "{shift}, {day}: {count} with this absence. Minimum {minimum}, desired {desired}.",
            shift=shift.label,
            day=format_date(day, "EEE d MMM"),
            count=total.count,
            minimum=total.need.minimum,
            desired=total.need.desired,
        )
        yield Banner(text, tone=_TONES.get(total.status, "danger"))
        found = replacements(self.session, self.absence, day)
        yield from (
            self._call(day, place, each) for place, each in enumerate(found[:most], start=1)
        )
        if most and len(found) > most:
            everyone = partial(self.show_day, day, None)
            yield Action(_("Show all {count}", count=len(found)), everyone, kind="quiet")
        if not found:
            yield Text(_("No single colleague can take this shift within the rules."), tone="muted")

    def _call(self, day: date, place: int, replacement: Replacement) -> ListRow:
        nurse = replacement.nurse
        had = self.ward.days(nurse, day, day).get(day)
        late = is_late(self.ward, nurse.id, day, had, replacement.cells[nurse.id, day])
        return ListRow(
            nurse.name,
            *([Badge(_("Short notice"), tone="warning")] if late else []),
            leading=Badge(str(place)),
            detail=" · ".join(replacement.reasons),
            action=partial(self._replace, day, replacement),
        )

    def _poll(self) -> None:
        mending, self.mending = self.mending, None  # If a worker has died, it is said once.
        if mending and (repair := mending.poll()):
            self.ids.repair.show(*self._repair(repair))
        else:
            self.mending = mending

    def _repair(self, repair: Repair) -> Iterator[Widget]:
        if repair.changes:
            text = ngettext(
                "Apply: {count} day changes", "Apply: {count} days change", len(repair.changes)
            )
            yield Action(
                text,
                partial(self._record, repair.cells),
                icon="auto_fix",
                kind="primary",
                size_hint_x=1,
            )
        elif not repair.unmet:
            yield Banner(_("No repair is needed."), tone="good")
        if repair.unmet:
            yield Banner("\n".join([_("Still not met:"), *repair.unmet]), tone="danger")
        yield from (change_row(change, change.nurse.name) for change in repair.changes)
        period = self.ward.period_of(self.absence.first)
        if period and drafted(self.ward, period):
            yield Banner(
                _("This works on the saved planning. Your draft is not taken into account.")
            )

    def _replace(self, day: date, replacement: Replacement) -> None:
        record(self.session, self.absence, replacement.cells)
        self.replaced.add(day)
        if self.replaced.issuperset(self.absence.missed):
            self._leave(replacement.cells)
        else:
            self.refresh()
        text = _("Saved. Remember to call {name}.", name=replacement.nurse.name)
        self.ui.toast(text, undo=partial(self._undo, day))

    def _undo(self, day: date) -> None:
        self.session.undo()
        self.replaced.discard(day)

    def _record(self, cells: Mapping[Cell, str] | None = None) -> None:
        record(self.session, self.absence, cells)
        self._leave(cells or {})
        done = _("Saved. Remember to tell those whose days changed.")
        self.ui.toast(done if cells else _("The absence is recorded"), undo=True)

    def _leave(self, cells: Mapping[Cell, str]) -> None:
        self.ui.home(cells=[*self.absence.cells, *cells])
