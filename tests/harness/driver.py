"""A person at the kiosk. She finds things by their words and uses only touches and keys."""

import time
from pathlib import Path

from kivy.base import EventLoop
from kivy.core.window import Window

from data.i18n import _
from data.records.access import Role
from kiosk import access
from kiosk.sample import SAMPLE_PINS
from kiosk.session import COMMAND_LINE, Session
from screens.grid import Grid
from screens.shell.window import Kiosk
from screens.widgets import Action, Field, MonthCalendar, Scroll
from screens.widgets.entry.calendar import DayCell
from screens.widgets.scroll import ancestors, descendants, reveal
from screens.widgets.touch import HOLD_SECONDS
from tests.harness import sight
from tests.harness.finger import Finger, frames, press_key, skip


def _raise(error):
    raise error


def _set_window(size):
    if tuple(Window.size) != tuple(size):
        Window.size = size
        Window.dispatch("on_resize", *size)


class Driver:
    def __init__(self, launch, ward=None, size=(1280, 800), strict=True, resting=False):
        """With `strict`, an unexpected error fails the test instead of being logged.

        After each start she goes on to the planning, unless `resting` leaves the kiosk on Today.
        """
        self.launch, self._strict, self._resting = launch, strict, resting
        _set_window(size)
        self._start(ward)

    def _start(self, ward=None):
        EventLoop.quit = False
        self.kiosk = Kiosk(self.launch)
        self.ui, self.stage = self.kiosk.ui, self.kiosk.stage
        if self._strict:
            self.kiosk.errors.recover = _raise
        try:
            self.ui.start(Session(ward)) if ward else self.ui.open_ward()
            if self.ui.is_at_rest and not self._resting:
                self.ui.home()
            frames()
        except BaseException:
            self.close()
            raise

    def close(self):
        self.kiosk.close()

    def restart(self):
        """Quit, and open the ward again from its files."""
        self.close()
        self._start()

    def resize(self, width, height):
        _set_window((width, height))
        skip(0.3)

    @property
    def session(self):
        return self.ui.session

    @property
    def ward(self):
        return self.ui.session.ward

    @property
    def page(self):
        return self.ui.page

    @property
    def screen(self):
        return self.ui.screens[-1]

    @property
    def dialog(self):
        return self.stage.dialogs[-1] if self.stage.dialogs else None

    # Looking

    def widgets(self, kind=object):
        roots = filter(None, (self.stage.front, self.stage.toast))
        return [each for root in roots for each in descendants(root) if isinstance(each, kind)]

    def texts(self):
        shown = (each for each in self.widgets() if sight.words_of(each) and sight.is_shown(each))
        return list(dict.fromkeys(map(sight.words_of, shown)))

    def sees(self, text):
        return bool(self._matches(text))

    def _matches(self, text):
        """Whole words before parts, and things to tap before plain text."""
        while True:
            found = [
                each
                for each in self.widgets()
                if text in sight.words_of(each)
                and not isinstance(each.parent, Action)
                and sight.is_shown(each)
            ]
            whole = [each for each in found if sight.words_of(each) == text]
            if whole or not any(scroll.build_more() for scroll in self.widgets(Scroll)):
                break
            frames(1)
        for group in (whole, found):
            if targets := [e for e in group if sight.target_of(e) not in (None, self.stage.toast)]:
                return targets
        return whole or found

    def find(self, text, nth=0):
        found = self._matches(text)
        assert found, f"No {text!r} on {self.screen}, which shows {self.texts()}"
        return found[nth]

    def field(self, label):
        """By its label, name or placeholder."""
        for field in self.widgets(Field):
            if label in (field.label, field.name, getattr(field, "placeholder", None)):
                return field
        raise AssertionError(f"No field {label!r} on {self.screen}, which shows {self.texts()}")

    def audit(self):
        """Clipped text and small targets on the screen or dialog in front."""
        roots = filter(None, (self.stage.front, self.stage.keyboard, self.stage.toast))
        return [flaw for root in roots for flaw in sight.flaws(root)]

    def screenshot(self, path):
        frames()
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        sight.picture().save(path)

    # Touching

    def reveal(self, widget):
        frames(1)
        reveal(widget)
        frames(1)

    def point(self, target, nth=0):
        """A window position, for words, a widget or a position; scrolled into view."""
        if isinstance(target, tuple):
            return self._uncover(target)
        widget = self.find(target, nth) if isinstance(target, str) else target
        self.reveal(widget)
        x, y = sight.centre(widget)
        assert 0 <= x <= Window.width and 0 <= y <= Window.height, f"{target!r} is off screen"
        in_toast = self.stage.toast in (widget, *ancestors(widget))
        return (x, y) if in_toast else self._uncover((x, y))

    def _uncover(self, point):
        """She waits for a toast that is in her way."""
        if self.stage.toast and self.stage.toast.collide_point(*point):
            self.stage.hide_toast()
        return point

    def tap(self, target, nth=0, within=None):
        """`within`: a widget, a field's label, or other words on the same row or card."""
        if within is not None:
            target = self._inside(within, target)
        elif isinstance(target, str) and not sight.target_of(found := self.find(target, nth)):
            field = next((each for each in ancestors(found) if isinstance(each, Field)), None)
            target = field.control if field else found
        Finger(*self.point(target, nth)).lift()

    def _inside(self, near, text):
        near = self.find(near) if isinstance(near, str) else near
        matches = self._matches(text)
        for holder in (near, *ancestors(near)):
            if found := [each for each in descendants(holder) if each in matches]:
                return found[0]
        raise AssertionError(f"No {text!r} on {self.screen}, which shows {self.texts()}")

    def swipe(self, start, dx=0, dy=0, flick=False):
        x, y = self.point(start)
        Finger(x, y).slide(x + dx, y + dy).lift(flick)

    def drag(self, start, end, hold=False):
        finger = Finger(*self.point(start))
        if hold:
            skip(HOLD_SECONDS + 0.05)
        finger.slide(*self.point(end)).lift()

    def hold(self, target):
        finger = Finger(*self.point(target))
        skip(HOLD_SECONDS + 0.05)
        finger.lift()

    def key(self, name, *held):
        press_key(name, *held)

    def type(self, label, text, done=True):
        """Replace a field's text, key by key on the on-screen keyboard."""
        field = self.field(label)
        self.tap(field.control)
        self.key("end")
        for _character in field.value:
            self._tap_key(_("Erase"))
        for character in text:
            self._type_character(character)
        assert field.value == text, f"typed {field.value!r}"
        if done:
            self._tap_key(_("Done"))

    def _keys(self):
        return {k.text: k for k in descendants(self.stage.keyboard) if isinstance(k, Action)}

    def _tap_key(self, text):
        Finger(*sight.centre(self._keys()[text])).lift()

    def _type_character(self, character):
        wanted = _("Space") if character == " " else character
        for page in ("", "abc", "123", "éà"):
            if page in self._keys():
                self._tap_key(page)
            if wanted not in self._keys() and wanted.swapcase() in self._keys():
                self._tap_key(_("Capitals"))
            if wanted in self._keys():
                return self._tap_key(wanted)
        raise AssertionError(f"The keyboard has no {character!r}")

    def choose(self, label, option):
        self.tap(self.field(label).control)
        self.tap(option)

    def day(self, day):
        """That day's cell in a calendar; a month calendar is turned to it first."""
        for months in self.widgets(MonthCalendar):
            while away := (day.year - months.month.year) * 12 + day.month - months.month.month:
                if abs(away) >= 12:
                    self.tap(_("Next year") if away > 0 else _("Previous year"))
                else:
                    self.tap(_("Next month") if away > 0 else _("Previous month"))
        return next(cell for cell in self.widgets(DayCell) if cell.day == day)

    def cell(self, nurse, day):
        """The position of a cell of the grid, scrolled into view."""
        if self.ui.is_at_rest:
            self.tap(_("Planning"))
        grid = self.widgets(Grid)[0]
        reveal(grid)
        grid.scroll_to(nurse.id, day)
        frames(1)
        return grid.to_window(*grid.view.centre_of(nurse.id, day))

    def name(self, nurse):
        return self.cell(nurse, None)

    def pick_date(self, label, day):
        self.tap(self.field(label).control)
        self.tap(self.day(day))

    def enter_pin(self, pin):
        for digit in pin:
            self.tap(digit)

    def sign_in(self, who=None, pin=None):
        """By touch, from Today or the planning: a Nurse, or by default the first supervisor."""
        if self.session.actor.role is not Role.VISITOR:
            self.tap(_("Sign out"))
        actor = self._actor(who)
        self.tap(_("Sign in"))
        self.tap(actor.name)
        self.enter_pin(pin or SAMPLE_PINS[actor.role])

    def _actor(self, who):
        people = access.people(self.ward)
        if who is None:
            return next((each for each in people if each.role is Role.SUPERVISOR), COMMAND_LINE)
        return next(each for each in people if each.id == who.id)

    # Short cuts past what a test is not about

    def become(self, who=None):
        """Like `sign_in`, with no PIN and no touch."""
        self.ui.start(Session(self.ward, self._actor(who)))
        frames()

    def open(self, name, **parameters):
        self.ui.open(name, **parameters)
        frames()

    # Time

    def skip(self, seconds):
        """Timers see that time has passed; nobody waits."""
        skip(seconds)

    def wait_until(self, condition, seconds=60):
        """For threads and workers. `condition` is a function, or words to see."""
        check = (lambda: self.sees(condition)) if isinstance(condition, str) else condition
        deadline = time.monotonic() + seconds
        while not check():
            assert time.monotonic() < deadline, f"Still waiting; {self.screen} shows {self.texts()}"
            time.sleep(0.03)
            skip(0.03, 1)
        frames()
