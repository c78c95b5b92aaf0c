"""Drawing one shift's base cycle, beside the cover that its staggered lines would give."""

from datetime import date, timedelta
from typing import Any

from data.i18n import _, format_date, ngettext
from data.records.codes import REST
from kiosk.planning.cover import Status
from kiosk.settings.cycles import (
    CyclePreview,
    entries_replaced,
    preview_cycle,
    set_cycle,
    suggested_start,
)
from screens.settings.pages import FormPage, Values
from screens.settings.planning import weeks  # noqa: F401  (the .kv file names its classes)
from screens.widgets import Action, confirm

BLANK_WEEK = "0" * 7


class CycleSettings(FormPage):
    def setup(self, shift: str = "") -> None:
        super().setup()
        codes, plannings = self.ward.settings.codes_by_id, self.ward.plannings
        self.shift = shift
        self.title = _("Base cycle: {shift}", shift=codes[shift].label)
        self.ids.cycle.shift, self.ids.cycle.rest = codes[shift], codes[REST]
        first, last = plannings[0].start, plannings[-1].last + timedelta(1)
        self.ids.since.allowed = lambda day: first <= day <= last
        if shift in self.ward.settings.cycles:
            remove = Action(_("Remove"), self._ask_removal, icon="delete_outline", kind="danger")
            self.set_actions(remove, self.save_button())

    def stored(self) -> Values:
        cycle = self.ward.settings.cycles.get(self.shift, BLANK_WEEK)
        return {"cycle": cycle, "cycle_weeks": len(cycle) // 7, "since": suggested_start(self.ward)}

    def store(self, values: Values) -> None:
        set_cycle(self.session, self.shift, values["cycle"], values["since"])

    def warning(self) -> str:
        count = entries_replaced(self.ward, self.shift, self.ids.since.value)
        text = ngettext(
            "{count} day set by hand or by Auto-fill will be replaced by the cycle.",
            "{count} days set by hand or by Auto-fill will be replaced by the cycle.",
            count,
        )
        return text if count else ""

    def resize(self, count: int) -> None:
        self.ids.cycle.value = self.ids.cycle.value.ljust(7 * count, "0")[: 7 * count]
        self.adapt()

    def adapt(self, *_changed: Any) -> None:
        cycle, since = self.ids.cycle.value, self.ids.since.value
        preview = preview_cycle(self.ward, self.shift, cycle, since)
        self.ids.cover.show_totals(preview.totals)
        self.ids.verdict.text, self.ids.verdict.tone = _verdict(preview)
        shift = self.ward.settings.codes_by_id[self.shift]
        hours = cycle.count("1") * shift.hours.minutes / 60 / (len(cycle) // 7)
        self.ids.cycle_weeks.hint = ngettext(
            "{count} hour a week on average", "{count} hours a week on average", round(hours, 1)
        )
        self.ids.effect.text = self._effect(since)
        self.ids.effect.tone = "warning" if since <= self.ward.today else "accent"

    def _effect(self, since: date) -> str:
        if since > self.ward.plannings[-1].last:
            return _("The three open plannings stay as they are.")
        return _(
            "From {day}, the days of this shift's nurses are replaced by the new lines. "
            "Leave, absences and pinned days stay.",
            day=format_date(since),
        )

    def _ask_removal(self) -> None:
        since = self.ids.since.value
        confirm(
            _("Remove this cycle?"),
            _("Days already planned stay. New plannings will open empty for this shift."),
            _("Remove"),
            lambda: self.apply_and_leave(lambda: set_cycle(self.session, self.shift, None, since)),
            danger=True,
        )


def _verdict(preview: CyclePreview) -> tuple[str, str]:
    if not preview.lines:
        return _("No nurse is on this shift yet. Each will get her line as she is added."), "muted"
    statuses = [total.status for total in preview.totals]
    lines = ngettext("{count} line.", "{count} staggered lines.", preview.lines)
    if short := statuses.count(Status.UNDER_MINIMUM) + statuses.count(Status.EMERGENCY):
        words = ngettext(
            "{count} day is under the minimum (!).",
            "{count} days are under the minimum (!).",
            short,
        )
        return f"{lines} {words}", "danger"
    if low := statuses.count(Status.UNDER_DESIRED):
        words = ngettext(
            "{count} day is under the desired cover (*).",
            "{count} days are under the desired cover (*).",
            low,
        )
        return f"{lines} {words}", "warning"
    words = _("Every day has its desired cover.")
    return f"{lines} {words}", "good"
