"""The log of who changed what, and when."""

from datetime import timedelta

from kivy.metrics import dp

from data.i18n import _, format_moment, ngettext
from data.records.history import LogEntry
from kiosk.upkeep.log import author, read_log, wording
from screens.page import Page
from screens.widgets import Column, EmptyState, Text

DAYS_SHOWN = 30


class UpkeepLog(Page):
    def setup(self) -> None:
        today = self.ward.today
        self.ids.first.value, self.ids.last.value = today - timedelta(DAYS_SHOWN), today
        nurses = [(nurse.id, nurse.name, nurse.initials) for nurse in self.ward.nurses()]
        self.ids.about.options = [("", _("Anyone")), *nurses]
        self.ids.about.value = self.ids.who.value = ""

    def refresh(self) -> None:
        ids = self.ids
        span = sorted((ids.first.value, ids.last.value))
        authors = {author(entry) for entry in read_log(self.session, *span)} | {ids.who.value}
        ids.who.options = [(name, name or _("Anyone")) for name in sorted(authors | {""})]
        entries = read_log(
            self.session,
            span[0],
            span[1],
            who=ids.who.value or None,
            nurse_id=ids.about.value or None,
            words=ids.search.value,
        )
        self.subtitle = ngettext("{count} entry", "{count} entries", len(entries))
        if entries:
            ids.rows.show_each(entries, _line)
        else:
            hint = _("Widen the dates, or clear a filter.")
            ids.rows.show(EmptyState(_("No change matches"), detail=hint, icon="history"))


def _line(entry: LogEntry) -> Column:
    signature = Text(f"{format_moment(entry.at)} · {author(entry)}", style="small", tone="muted")
    return Column(Text(wording(entry)), signature, spacing=0, fill="surface", padding=dp(12))
