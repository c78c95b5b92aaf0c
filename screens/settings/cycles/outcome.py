"""What the cycle being drawn would give: its cover, the rules that it breaks, and its lines."""

from collections import Counter
from collections.abc import Callable
from datetime import date
from functools import partial
from itertools import groupby
from typing import Any

from kivy.metrics import dp

from data.i18n import _, format_date, ngettext
from data.records.cycles import Cycle
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.cycles.preview import Preview
from kiosk.planning.cover import Post, Status
from kiosk.planning.lines import first_week_offset, place_on, step_of
from kiosk.planning.words import post_words, weekday_name
from screens.settings.cycles.weeks import CoverTable
from screens.widgets import Action, Banner, Card, Chips, Flow, ListRow, Row, Text, choose

_BREACHES = (Status.EMERGENCY, Status.UNDER_MINIMUM, Status.OVER_MAXIMUM)


class CoverCard(Card):
    def __init__(self, **options: Any) -> None:
        self.table, self._posts = CoverTable(), Chips(changed=self._show_post)
        self._verdict, self._note = Banner(), Text(style="small", tone="muted")
        super().__init__(title=_("Nurses at work each day"), **options)

    def show_preview(self, settings: Settings, preview: Preview) -> None:
        self._cover = preview.cover
        self._verdict.text, self._verdict.tone = _cover_verdict(preview)
        self._note.text = ngettext(
            "{count} person has no cycle, and is not counted.",
            "{count} people have no cycle, and are not counted.",
            preview.uncounted,
        )
        self._posts.options = [
            (
                post,
                post_words(settings, post),
                "alert_circle_outline" * any(t.status in _BREACHES for t in totals),
            )
            for post, totals in preview.cover.items()
        ]
        parts = {self.table: preview.cover, self._posts: len(preview.cover) > 1}
        parts |= {self._verdict: True, self._note: preview.uncounted}
        self.show(*(part for part, is_shown in parts.items() if is_shown))
        self._settings, self.title = settings, _("Nurses at work each day")
        if preview.cover:
            if self._posts.value not in preview.cover:
                self._posts.value = next(iter(preview.cover))
            self.table.name_days(settings)
            self._show_post(self._posts.value)

    def _show_post(self, post: Post) -> None:
        self.title = " · ".join((_("Nurses at work each day"), post_words(self._settings, post)))
        self.table.show_totals(self._cover[post])


class RulesCard(Card):
    def __init__(self, **options: Any) -> None:
        super().__init__(title=_("Rules, as the cycle repeats"), spacing=dp(8), **options)

    def show_preview(self, settings: Settings, preview: Preview) -> None:
        rows = [
            ListRow(
                flaw.title,
                detail=flaw.words(settings.week_starts),
                icon="alert_circle_outline" if flaw.hard else "alert_outline",
                tone="danger" if flaw.hard else "warning",
            )
            for flaw in preview.flaws
        ]
        if not preview.is_judged:
            self.show(Banner(_("They are checked once someone has work in it."), tone="muted"))
        elif any(flaw.hard for flaw in preview.flaws):
            self.show(*rows)
        else:
            self.show(Banner(_("No hard rule is broken."), tone="good"), *rows)


class LinesCard(Card):
    """`moved(nurse, offset)` is called when someone is given another line."""

    moved: Callable[[Nurse, int], object]

    def __init__(self, **options: Any) -> None:
        super().__init__(title=_("Who is on which week"), spacing=dp(8), **options)

    def show_preview(self, settings: Settings, preview: Preview, cycle: Cycle, since: date) -> None:
        self._settings, self._cycle, self._since = settings, cycle, since
        places = sorted(
            (
                (place_on(settings, len(cycle.days), offset, since), nurse)
                for nurse, offset in preview.lines
            ),
            key=lambda each: each[0],
        )
        self._taken = Counter(place for place, _nurse in places)
        rows = (
            Row(
                Text(self._words(place), style="label", size_hint_x=None, width=dp(110)),
                Flow(
                    *(
                        Action(n.initials, partial(self._ask, n, place), radius=24)
                        for _place, n in line
                    ),
                    spacing=dp(6),
                ),
            )
            for place, line in groupby(places, key=lambda each: each[0])
        )
        week = format_date(settings.week_of(since))
        hint = (
            _("In the week of {day}. Tap someone to move her.", day=week)
            if places
            else _("Nobody yet.")
        )
        self.show(Text(hint, style="small", tone="muted"), *rows)

    def _words(self, place: int) -> str:
        week = _("Week {number}", number=place // 7 + 1)
        day = weekday_name((place + self._settings.week_starts) % 7)
        return f"{week}, {day}" if self._cycle.by_days or place % 7 else week

    def _ask(self, nurse: Nurse, held: int) -> None:
        length = len(self._cycle.days)
        first = first_week_offset(self._settings, length, self._since)
        options = [
            (
                place,
                self._words(place),
                ngettext("{count} person", "{count} people", self._taken[place])
                if self._taken[place]
                else "",
            )
            for place in range(0, length, step_of(self._cycle))
        ]
        choose(nurse.name, options, lambda place: self.moved(nurse, (first + place) % length), held)


def _cover_verdict(preview: Preview) -> tuple[str, str]:
    if not preview.lines:
        return _("Nobody follows it yet. Each will get her line as she is added."), "muted"
    lines = ngettext("{count} line.", "{count} staggered lines.", len(preview.lines))
    days = [{total.status for total in day} for day in zip(*preview.cover.values(), strict=True)]
    if short := sum(bool(day & {Status.UNDER_MINIMUM, Status.EMERGENCY}) for day in days):
        words = ngettext(
            "{count} day is under the minimum (!).",
            "{count} days are under the minimum (!).",
            short,
        )
        return f"{lines} {words}", "danger"
    if over := sum(Status.OVER_MAXIMUM in day for day in days):
        words = ngettext(
            "{count} day is over the maximum (+).", "{count} days are over the maximum (+).", over
        )
        return f"{lines} {words}", "danger"
    if low := sum(Status.UNDER_DESIRED in day for day in days):
        words = ngettext(
            "{count} day is under the desired cover (*).",
            "{count} days are under the desired cover (*).",
            low,
        )
        return f"{lines} {words}", "warning"
    words = _("Every day has its desired cover.")
    return f"{lines} {words}", "good"
