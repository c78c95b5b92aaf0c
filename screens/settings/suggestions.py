"""What past plannings suggest, each with its evidence, to accept or refuse."""

from collections.abc import Callable
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, ngettext
from kiosk.suggest.accepting import accept, cycles_start
from kiosk.suggest.history import TooLittleHistory
from kiosk.suggest.learning import suggest
from kiosk.suggest.suggestion import Suggestion, Suggestions, Topic
from screens.page import Page
from screens.widgets import Action, Column, EmptyState, ListRow, Text

TICKED, UNTICKED = "checkbox_marked", "checkbox_blank_outline"


class SettingsSuggestions(Page):
    patience = 600
    found: Suggestions | None = None

    def setup(self, then: Callable[[], object] | None = None) -> None:
        """`then` runs once the page has closed on Accept or Continue, but not on Back."""
        self.session.require_supervisor()
        self.then, self.started = then, False
        self.refused: set[Suggestion] = set()

    def refresh(self) -> None:
        if not self.started:
            self.started = True
            title, detail = _("Reading the past plannings…"), _("One moment, please.")
            self.ids.content.show(EmptyState(title, detail=detail, icon="magnify"))
            self.ui.background(self._learn, self._show)

    def _learn(self) -> Suggestions | TooLittleHistory:
        try:
            return suggest(self.session)
        except TooLittleHistory as error:
            return error

    def _show(self, found: Suggestions | TooLittleHistory) -> None:
        if isinstance(found, TooLittleHistory):
            self._show_nothing(_("Too few plannings so far"), str(found))
        elif not found.items:
            detail = _("The past plannings suggest nothing that the settings do not say.")
            self._show_nothing(_("Nothing to suggest"), detail)
        else:
            self.found = found
            intro = found.source + " " + _("Tap a suggestion to refuse it.")
            groups = (self._group(found, topic) for topic in Topic if found.about(topic))
            self.ids.content.show(Text(intro, tone="muted"), *groups)
            self._show_button()

    def _show_nothing(self, title: str, detail: str) -> None:
        self.ids.content.show(EmptyState(title, detail=detail, icon="lightbulb_outline"))
        self._show_button()

    def _group(self, found: Suggestions, topic: Topic) -> Column:
        heading: list[Widget] = [Text(_(topic.value), style="heading")]
        if topic is Topic.CYCLES:
            day = format_date(cycles_start(self.ward, found))
            note = _("They are laid out from {day}, over any shifts planned.", day=day)
            heading.append(Text(note, style="small", tone="muted"))
        return Column(*heading, *map(self._row, found.about(topic)), spacing="6dp")

    def _row(self, suggestion: Suggestion) -> ListRow:
        row = ListRow(
            suggestion.text,
            detail=suggestion.evidence,
            value=suggestion.level_words,
            icon=TICKED,
            chevron=False,
        )
        row.action = partial(self._toggle, suggestion, row)
        return row

    def _toggle(self, suggestion: Suggestion, row: ListRow) -> None:
        self.refused ^= {suggestion}
        refused = suggestion in self.refused
        row.icon, row.tone = (UNTICKED, "muted") if refused else (TICKED, "accent")
        row.value = _("Not taken") if refused else suggestion.level_words
        self._show_button()

    def _show_button(self) -> None:
        if self.found and (count := len(self.found.items) - len(self.refused)):
            text = ngettext("Accept {count} suggestion", "Accept {count} suggestions", count)
            action = partial(self._accept, self.found)
            self.set_actions(Action(text, action, icon="check", kind="primary"))
        elif self.then:
            self.set_actions(Action(_("Continue"), self._leave, kind="primary"))
        else:
            self.set_actions()

    def _accept(self, found: Suggestions) -> None:
        accept(self.session, found, self.refused)
        self._leave()
        self.ui.toast(_("Saved"), undo=True)

    def _leave(self) -> None:
        self.ui.back()
        if self.then:
            self.then()
