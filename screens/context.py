"""All that a screen may ask of the kiosk. Each page has it as `self.ui`."""

from collections.abc import Callable
from functools import partial
from threading import Thread
from typing import Any

from kivy.clock import Clock
from kivy.core.window import Window

from data.errors import StoreError, WardError
from data.i18n import _, set_language
from data.records.access import SUPERVISORS, Role
from kiosk.display import display, remember_display
from kiosk.launch import Launch
from kiosk.session import Session
from kiosk.upkeep.last_change import has_changed
from kiosk.ward import Ward
from screens.page import Page
from screens.shell import sound
from screens.shell.kept_forms import Kept, KeptForms
from screens.shell.navigation import Navigator, Visit
from screens.theme import theme
from screens.widgets.stage import Stage

HOME = "planning.home"
TODAY = "today.board"  # It lies over the planning, which is built only when it is asked for.
RESCUE = "upkeep.rescue"


class Context:
    def __init__(self, launch: Launch, stage: Stage, stop: Callable[[], None]) -> None:
        self.launch = launch
        self.stop = stop
        self._stage = stage
        self._session: Session | None = None
        self._navigator = Navigator(stage, lambda page_class: page_class(self))
        self._forms = KeptForms(self._navigator, stage)

    @property
    def has_ward(self) -> bool:
        return self._session is not None

    @property
    def session(self) -> Session:
        if self._session is None:
            raise WardError(_("No ward is open."))
        return self._session

    @property
    def page(self) -> Page:
        assert self._stage.page, "no screen is open"
        return self._stage.page

    @property
    def screens(self) -> list[str]:
        """The names of the open screens, the one in front last."""
        return [visit.name for visit in self._navigator.visits]

    @property
    def can_go_back(self) -> bool:
        return len(self.screens) > 1

    @property
    def is_in_service(self) -> bool:
        """False during the first start, or the recovery of a damaged ward."""
        return self.has_ward and self.screens[:1] == [HOME]

    @property
    def is_at_rest(self) -> bool:
        return self.screens == [HOME, TODAY] and not self._stage.dialogs

    @property
    def is_busy(self) -> bool:
        return any(page.busy for page in self._navigator.pages)

    @property
    def has_work_in_hand(self) -> bool:
        """Building the screens again might lose something. The planning's draft is on disk."""
        visits = (visit for visit in self._navigator.visits if visit.name not in (HOME, TODAY))
        touched = any(visit.page and visit.page.touched for visit in visits)
        return bool(touched or self.is_busy or self._stage.dialogs or self._stage.keyboard)

    @property
    def patience(self) -> int:
        return max((page.patience for page in self._navigator.pages), default=0)

    def open(self, name: str, /, **parameters: Any) -> None:
        self._navigator.go(len(self.screens), Visit(name, parameters))

    def replace(self, name: str, /, **parameters: Any) -> None:
        """Like `open`, but Back will skip the present screen."""
        self._navigator.go(len(self.screens) - 1, Visit(name, parameters))

    def back(self) -> None:
        if self.can_go_back:
            self._navigator.back(len(self.screens) - 1)

    def home(self, **view: Any) -> None:
        """Back to the planning, which can be told what to show: see `PlanningHome.look_at`."""
        self._navigator.go(1)
        if view:
            self.page.look_at(**view)

    def refresh(self) -> None:
        self.page.refresh()

    def toast(self, text: str, undo: bool | Callable[[], object] = False) -> None:
        """`undo=True` offers to take back the change just made, if any; or give the function."""
        if undo is True:
            session = self.session
            undo = partial(session.undo, session.last_topic) if session.undoable() else False
        if not callable(undo):
            self._stage.show_toast(text)
            return
        take_back = undo

        def undo_and_show() -> None:
            take_back()
            self.refresh()

        self._stage.show_toast(text, undo_and_show)

    def hide_toast(self) -> None:
        self._stage.hide_toast()

    def beep(self) -> None:
        sound.warn()

    def background(self, work: Callable[[], Any], done: Callable[[Any], object]) -> None:
        """Run `work` in a thread, then `done(result)` here, unless the screen has closed.

        `work` must not touch widgets or change the ward. What it raises is shown as usual.
        """
        page = self._navigator.visits[-1].page

        def run() -> None:
            result, failure = None, None
            try:
                result = work()
            except Exception as error:
                failure = error
            Clock.schedule_once(lambda _seconds: finish(result, failure))

        def finish(result: Any, failure: Exception | None) -> None:
            if page not in self._navigator.pages:
                return
            if failure:
                raise failure
            done(result)

        Thread(target=run, name="background", daemon=True).start()

    def open_ward(self) -> None:
        """Open the ward from its files: at launch, and again after they were replaced."""
        self.close_ward()
        try:
            ward = self.launch.open()
            self._session = Session(ward) if ward else None
            if ward and ward.store.all(SUPERVISORS):
                self.start(self.session)
            else:
                # A ward from the command line lacks only its supervisor.
                step = "supervisor" if ward else "welcome"
                self._navigator.go(0, Visit(f"settings.wizard.{step}", {}))
        except StoreError as error:
            self.offer_recovery(error)

    def offer_recovery(self, error: StoreError) -> None:
        self.close_ward()
        self._navigator.go(0, Visit(RESCUE, {"error": error}))

    def close_ward(self) -> None:
        self._clear()
        self._forms.clear()
        if self._session:
            self._session.sign_out()
            self._session.ward.close()
            self._session = None

    def start(self, session: Session, **planning: Any) -> None:
        """Hand the kiosk to this person. Nothing of the last one's stays on screen."""
        try:
            self._clear()
        finally:  # A screen that fails as it closes must not keep her signed in.
            if self._session and self._session is not session:
                self._session.sign_out()
            self._session = session
            self._dress(session.ward)
            if kept := self._forms.take(session):
                self._take_up(kept)
            else:
                self._navigator.go(0, Visit(HOME, planning), *_landing(session))

    def _take_up(self, kept: Kept) -> None:
        kept.session.actor, self._session = self.session.actor, kept.session
        self._dress(kept.session.ward, dark=kept.dark)  # Her screens keep their colours.
        self._navigator.bring_back(kept.visits)
        for dialog in kept.dialogs if self.page is kept.visits[-1].page else ():
            dialog.open()
        text = _("Your form was kept as you left it.")
        if has_changed(kept.session.ward, kept.last_change):
            text += " " + _("The ward has changed since: check it before you save.")
        self._stage.show_toast(text, seconds=8)

    def sign_out(self) -> None:
        self.start(Session(self.session.ward))

    def rest(self) -> None:
        """The sign-out of a kiosk left alone. A half-filled form waits for its author."""
        try:
            if self.session.actor.role is not Role.VISITOR:
                self._forms.keep(self.session)
        finally:
            self.start(Session(self.session.ward), on_today=True)

    def show_today(self) -> None:
        self._navigator.go(1, Visit(TODAY, {}))

    def set_display(self, **changes: Any) -> None:
        """`language`, `dark` or `colour_blind`; remembered if there is a ward."""
        if "language" in changes:
            set_language(changes["language"])
        if self.has_ward:
            remember_display(self.session.ward, **changes)
        self.rebuild()

    def rebuild(self) -> None:
        """Build the open screens again from their parameters, in today's language and theme."""
        self._clear()
        self._dress(self.session.ward if self.has_ward else None)
        self._navigator.back(len(self.screens))

    def _clear(self) -> None:
        self._stage.hide_toast()
        self._navigator.drop_pages()

    def _dress(self, ward: Ward | None, dark: bool | None = None) -> None:
        theme.dark = bool(ward and display(ward).dark) if dark is None else dark
        theme.quieten_rest(ward.settings.codes if ward else ())
        codes = ward.settings.codes if ward and display(ward).colour_blind else ()
        theme.substitute_codes(code.colour for code in codes)
        Window.clearcolor = theme.rgba("background")


def _landing(session: Session) -> list[Visit]:
    """What opens over the planning for this person."""
    if session.is_supervisor:
        from kiosk.settings.law import is_to_be_offered

        return [Visit("settings.rules.law", {})] if is_to_be_offered(session.ward.settings) else []
    return [Visit("nurse.home", {})] if session.actor.role is Role.NURSE else [Visit(TODAY, {})]
