"""The line above the grid: who is on now, or for the supervisor the state of her draft."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from kivy.metrics import dp

from data.i18n import _, ngettext
from data.records.access import Role
from data.records.nurses import Nurse
from kiosk.periods.stages import stage_name, stage_of
from kiosk.planning.sheet import Sheet, on_duty
from kiosk.session import Session
from screens.context import Context
from screens.planning.actions import Actions
from screens.planning.demo import other_demo
from screens.planning.next_step import NextStep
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
    """Fills `row` with the state of the draft and of the rules, what is due, and the toolbar."""

    def __init__(self, session: Session, row: Row, actions: Actions, rules: RuleWatch) -> None:
        self._session, self._actions, self._watch = session, actions, rules
        self._next = NextStep(actions.ui, changed=self._make_room)
        self._had_draft = False
        self._icon = Icon()
        self._draft = Text(style="label", wrap=False)
        self._rules = Text(style="small", wrap=False)
        words = Column(self._draft, self._rules, spacing=0)
        self._status = _Status(self._icon, words, least_height=theme.touch, padding=(dp(6), 0))
        self._status.action = partial(actions.open, "autofill.score")
        self._buttons: dict[str, Action] = {}
        self._tools = Row(spacing=dp(8))
        if theme.portrait:
            self._next.pos_hint = {"right": 1}
            row.show(Column(self._tools, self._next, spacing=0))
        else:
            row.show(self._tools)

    def rebuild(self) -> None:
        actions = self._actions
        self._buttons = {each.action: actions.button(each) for each in actions.placed("toolbar")}
        for action, button in self._buttons.items():
            button.kind = "primary" if action == "save" else "plain"
        due = [] if self._next.parent not in (None, self._tools) else [self._next]
        self._tools.show(self._status, *due, *self._buttons.values())
        self._make_room()
        self._next.look_soon()

    def _make_room(self) -> None:
        for action, button in self._buttons.items():
            if action in ("undo", "redo"):
                button.icon_only = theme.portrait or bool(self._next.children)
            elif action == "discard":
                button.icon_only = (
                    theme.narrow and not theme.portrait and len(self._next.children) > 1
                )

    def update(self, sheet: Sheet) -> None:
        ward = self._session.ward
        changed = sum(len(row.drafted) for row in sheet.rows)
        if self._had_draft and not changed:  # A painted cell never asks what is due.
            self._next.look_soon()
        self._had_draft = bool(changed)
        usable = {
            "undo": self._session.last_done(),
            "redo": self._session.last_undone(),
            "save": changed,
            "discard": changed,
        }
        for action, button in self._buttons.items():
            button.disabled = not usable.get(action, True)
        draft = ngettext("Draft: {count} day changed", "Draft: {count} days changed", changed)
        stage = "" if changed else stage_name(stage_of(ward, sheet.period))
        self._draft.text = draft if changed else _("{stage} · all saved", stage=stage)
        advice = _advice(sheet, self._watch.broken)
        self._icon.name, self._rules.text = advice.icon, advice.words
        self._icon.tone = self._rules.tone = advice.tone


class _Advice(NamedTuple):
    words: str
    icon: str
    tone: str


def _advice(sheet: Sheet, broken: int | None) -> _Advice:
    if sheet.is_blank:
        return _Advice(_("Not filled yet"), "calendar_blank_outline", "muted")
    if broken is None:
        return _Advice(_("Checking the rules…"), "check_circle_outline", "muted")
    if broken:
        words = ngettext("{count} rule broken: see why", "{count} rules broken: see why", broken)
        return _Advice(words, "alert_circle_outline", "danger")
    return _Advice(_("No rule is broken"), "check_circle_outline", "good")
