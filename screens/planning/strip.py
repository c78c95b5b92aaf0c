"""The line above the grid: who is on now, or for the supervisor the state of her draft."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from kivy.metrics import dp

from data.i18n import _, ngettext
from data.records.access import Role
from data.records.nurses import Nurse
from kiosk.periods.stages import stage_name, stage_of
from kiosk.planning.drafts import draft_topic
from kiosk.planning.sheet import Sheet, on_duty
from kiosk.session import Session
from kiosk.ward import Ward
from screens.context import Context
from screens.planning.actions import Actions
from screens.planning.demo import other_demo
from screens.planning.notice import SHIFTS_SCREEN
from screens.planning.rule_watch import RuleWatch
from screens.theme import theme
from screens.widgets import Action, Badge, Column, Icon, Row, Swatch, Tappable, Text

_MOST_NAMES = 14
_MOST_SHIFTS = 3  # at one time, for each to have its own column


class ReadingStrip:
    """Fills `row` with who is at work now."""

    def __init__(self, ui: Context, row: Row) -> None:
        self._ui, self._row = ui, row
        self._shown: object = None

    def rebuild(self) -> None:
        self._shown = None

    def update(self, sheet: Sheet) -> None:
        duty = on_duty(self._ui.session.ward)
        if duty == self._shown:
            return
        self._shown, strip = duty, self._row
        strip.show(Text(_("On now"), style="label", tone="muted", fit=True), *_names(sheet, duty))
        if not sheet.public:
            strip.add_widget(Badge(_("Not published yet"), tone="warning"))
        if self._ui.session.actor.role is Role.NURSE:
            mine = partial(self._ui.open, "nurse.home")
            strip.add_widget(
                Action(_("My calendar"), mine, icon="calendar_account", kind="primary")
            )
        elif self._ui.launch.demo:
            strip.add_widget(other_demo(self._ui))
        elif sheet.rows and not theme.portrait:
            strip.add_widget(Badge(_("Tap your name to sign in"), tone="muted"))


def _names(sheet: Sheet, duty: dict[str, list[Nurse]]) -> Iterator[Swatch | Text]:
    if not duty or len(duty) > _MOST_SHIFTS:
        everyone = [nurse for nurses in duty.values() for nurse in nurses]
        yield _first_names(everyone, 2 * _MOST_NAMES)
        return
    for shift, nurses in duty.items():
        code = sheet.codes[shift]
        yield Swatch(code.letter, code.colour, side=28)
        yield _first_names(nurses, _MOST_NAMES)


def _first_names(nurses: list[Nurse], most: int) -> Text:
    names = ", ".join(nurse.first_name or nurse.last_name for nurse in nurses[:most])
    return Text((names or _("nobody")) + ("…" if nurses[most:] else ""), style="small")


class _Status(Tappable, Row):
    pass


class EditingStrip:
    """Fills `row` with the state of the draft and of the rules, and the toolbar."""

    def __init__(self, session: Session, row: Row, actions: Actions, rules: RuleWatch) -> None:
        self._session, self._row, self._actions, self._watch = session, row, actions, rules
        self._icon = Icon()
        self._draft = Text(style="label", wrap=False)
        self._rules = Text(style="small", wrap=False)
        words = Column(self._draft, self._rules, spacing=0)
        self._status = _Status(self._icon, words, least_height=theme.touch, padding=(dp(6), 0))
        self._buttons: dict[str, Action] = {}

    def rebuild(self) -> None:
        actions = self._actions
        self._buttons = {each.action: actions.button(each) for each in actions.placed("toolbar")}
        for action, button in self._buttons.items():
            button.kind = "primary" if action == "save" else "plain"
            button.icon_only = theme.portrait and action in ("undo", "redo")
        self._row.show(self._status, *self._buttons.values())

    def update(self, sheet: Sheet) -> None:
        ward = self._session.ward
        changed = sum(len(row.drafted) for row in sheet.rows)
        topic = draft_topic(sheet.period)
        usable = {
            "undo": self._session.undoable(topic),
            "redo": self._session.redoable(topic),
            "save": changed,
            "discard": changed,
        }
        for action, button in self._buttons.items():
            button.disabled = not usable.get(action, True)
        draft = ngettext("Draft: {count} day changed", "Draft: {count} days changed", changed)
        stage = "" if changed else stage_name(stage_of(ward, sheet.period))
        self._draft.text = draft if changed else _("{stage} · all saved", stage=stage)
        advice = _advice(ward, sheet, self._watch.broken)
        self._icon.name, self._rules.text = advice.icon, advice.words
        self._icon.tone = self._rules.tone = advice.tone
        self._status.action = partial(self._actions.open, advice.screen)


class _Advice(NamedTuple):
    words: str
    icon: str
    tone: str
    screen: str = "autofill.score"


def _advice(ward: Ward, sheet: Sheet, broken: int | None) -> _Advice:
    """What most needs her attention, and the screen for it."""
    if not sheet.settings.shifts:
        return _Advice(_("Tap here to add shifts"), "clock_plus_outline", "accent", SHIFTS_SCREEN)
    if not sheet.rows:
        return _Advice(_("Tap here to add nurses"), "account_plus", "accent", "staff.nurses")
    if ward.planning(1).last < ward.today:
        words = _("The current period is over: close it")
        return _Advice(words, "archive_clock_outline", "warning", "staff.closing")
    if sheet.is_blank:
        return _Advice(_("Not filled yet: try Auto-fill"), "auto_fix", "accent", "autofill.fill")
    if broken is None:
        return _Advice(_("Checking the rules…"), "check_circle_outline", "muted")
    if broken:
        words = ngettext("{count} rule broken: see why", "{count} rules broken: see why", broken)
        return _Advice(words, "alert_circle_outline", "danger")
    return _Advice(_("No rule is broken"), "check_circle_outline", "good")
