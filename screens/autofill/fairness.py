"""Each nurse's nights, weekends, holidays and refusals over twelve months, against her share."""

from typing import Any

from kivy.graphics import InstructionGroup
from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import N_, _, format_date, format_number
from data.records import own_rules
from data.records.settings import Settings
from kiosk.autofill.shortlist import Shortlist
from kiosk.planning.words import codes_words, days_words
from kiosk.rules.burdens import Burden, own_shares
from kiosk.rules.fairness import Share, shares, shares_before
from screens.grid.batch import INK, OUTLINES, Batch
from screens.page import Page
from screens.widgets import Badge, EmptyState, Text

_BURDENS = {
    Burden.NIGHTS: N_("Nights"),
    Burden.WEEKENDS: N_("Weekends"),
    Burden.HOLIDAYS: N_("Holidays"),
    Burden.REFUSALS: N_("Refusals"),
}
_LEAST_REACH = 3  # So that a ward within a night or two of even does not look uneven.


def _share_name(settings: Settings, sentence: own_rules.Share) -> str:
    days = [days_words(sentence.days)] if sentence.days else []
    return sentence.name or " · ".join([codes_words(settings, sentence.codes), *days])


class ShareBars(Widget):
    """One nurse: how far she is from her fair share, before and after. Right is more."""

    def __init__(self, name: str, before: Share, after: Share, reach: float, shaded: bool) -> None:
        super().__init__(size_hint_y=None, height=dp(34))
        self.name, self.before, self.after = name, before, after
        self._reach, self._shaded = reach, shaded
        self._shapes = InstructionGroup()
        self.canvas.add(self._shapes)
        self.fbind("pos", self._draw)
        self.fbind("size", self._draw)

    def _draw(self, *_args: Any) -> None:
        batch, side, inset = Batch(), min(dp(230), self.width * 0.29), dp(10)
        centre, half = self.x + self.width / 2, self.width / 2 - side - inset
        if self._shaded:
            batch.box("surface", (*self.pos, *self.size))
        batch.words(self.name, "body", "ink", (self.x + inset, self.y, side, self.height), 0)
        for share, colour, y in ((self.before, "edge", 18), (self.after, "accent", 6)):
            length = half * share.excess / self._reach
            bar = centre + min(0, length), self.y + dp(y), abs(length), dp(10)
            batch.box(colour, bar, layer=OUTLINES)
        batch.box("ink", (centre - 1, self.y, 2, self.height), layer=INK)
        figures = _(
            "{done} for a share of {fair}",
            done=format_number(self.after.done),
            fair=format_number(self.after.fair, "0.#"),
        )
        box = self.x + self.width - side - inset, self.y, side, self.height
        batch.words(figures, "small", "muted", box, 1)
        self._shapes.clear()
        self._shapes.add(batch.group())


class AutofillFairness(Page):
    def setup(self, planning: int = 2, shortlist: Shortlist | None = None) -> None:
        self.period = self.ward.planning(planning)
        self.proposal = shortlist.current if shortlist else None
        self.subtitle = _("Twelve months to {day}", day=format_date(self.period.last, "d MMM y"))
        settings = self.ward.settings
        self.ids.burden.options = [
            *((burden, _(name)) for burden, name in _BURDENS.items()),
            *((each.id, _share_name(settings, each)) for each in own_shares(settings)),
        ]
        self.ids.burden.value = Burden.NIGHTS
        words = _("Left of the line: less than her share. Right: more.")
        self.ids.legend.show(
            Badge(
                _("Before the proposal") if self.proposal else _("Before this planning"),
                tone="muted",
            ),
            Badge(_("With the proposal") if self.proposal else _("With this planning")),
            Text(words, style="small", tone="muted", fit=True),
        )

    def refresh(self) -> None:
        self.before = (shares if self.proposal else shares_before)(self.session, self.period)
        changes = self.proposal.changes if self.proposal else {}
        self.after = shares(self.session, self.period, changes)
        self.show_burden()

    def show_burden(self) -> None:
        before, after = (each[self.ids.burden.value] for each in (self.before, self.after))
        if not any(share.done for share in after.values()):
            detail = _("The chart fills in as plannings are made and worked.")
            empty = EmptyState(_("Nothing to share yet"), detail=detail, icon="scale_balance")
            self.ids.rows.show(empty)
            return
        reach = max(_LEAST_REACH, *(abs(s.excess) for s in (*before.values(), *after.values())))
        staff = (nurse for nurse in self.ward.nurses(self.period) if not nurse.agency)
        nurses = sorted(staff, key=lambda nurse: -after[nurse.id].excess)

        def bars(place: int) -> ShareBars:
            nurse = nurses[place]
            name = f"{nurse.initials} · {nurse.name}"
            return ShareBars(name, before[nurse.id], after[nurse.id], reach, place % 2 == 0)

        self.ids.rows.offset = 0
        self.ids.rows.show_each(range(len(nurses)), bars)
