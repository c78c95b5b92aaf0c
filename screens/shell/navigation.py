"""Finding a screen by its name, and the stack of screens that Back goes down."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from kivy.lang import Builder, global_idmap

from data.errors import WardError
from data.i18n import _, ngettext
from screens.page import Page
from screens.theme import theme
from screens.widgets.stage import Stage

global_idmap.update({"_": _, "ngettext": ngettext, "theme": theme})


@cache
def page_class(name: str) -> type[Page]:
    """The name staff.record gives the Page in screens/staff/record.py, with record.kv."""
    module = import_module(f"screens.{name}")
    layout = Path(str(module.__file__)).with_suffix(".kv")
    if layout.exists():
        Builder.load_string(layout.read_text("utf-8"), filename=str(layout))
    classes = (each for each in vars(module).values() if isinstance(each, type))
    return [
        each for each in classes if issubclass(each, Page) and each.__module__ == module.__name__
    ][-1]


@dataclass
class Visit:
    name: str
    parameters: dict[str, Any]
    page: Page | None = None  # Built when it is first shown.


class Navigator:
    def __init__(self, stage: Stage, build: Callable[[type[Page]], Page]) -> None:
        self.visits: list[Visit] = []
        self._stage = stage
        self._build = build

    @property
    def pages(self) -> list[Page]:
        return [visit.page for visit in self.visits if visit.page]

    def go(self, keep: int, *visits: Visit) -> None:
        """Keep the first `keep` screens and add these. If the last refuses, nothing moves."""
        before, self.visits = self.visits, [*self.visits[:keep], *visits]
        dialogs = list(self._stage.dialogs)  # those that the new screen opens will stay
        try:
            page = self._prepare(self.visits[-1])
        except BaseException:
            self.visits = before
            raise
        if page is not self._stage.page:
            self._leave()
        self._stage.show_page(page, dialogs)
        for visit in reversed(before[keep:]):
            dispose(visit)

    def back(self, keep: int) -> None:
        """Skips a screen whose subject is gone, such as the record of a deleted nurse."""
        try:
            self.go(keep)
        except WardError:
            if keep <= 1:
                raise
            self.back(keep - 1)

    def drop_pages(self) -> None:
        """Close every screen; each will be built again when it is next shown."""
        with ExitStack() as steps:  # all are taken, last first, even if one of them fails
            for visit in self.visits:
                steps.callback(dispose, visit)
            steps.callback(self._stage.show_page, None)
            self._leave()

    def set_aside(self, count: int) -> list[Visit]:
        """Take the first `count` screens out of sight without closing them."""
        self._leave()
        self._stage.show_page(None)
        aside, self.visits = self.visits[:count], self.visits[count:]
        for visit in aside:
            if visit.page:
                visit.page.pause_timers()
        return aside

    def bring_back(self, visits: list[Visit]) -> None:
        """A half-filled screen is not refreshed, which might empty it."""
        self.visits, front = visits, visits[-1].page
        for page in self.pages:
            page.resume_timers()
        if front and front.is_half_filled:
            self._stage.show_page(front)
        else:
            self.back(len(visits))

    def _leave(self) -> None:
        if self._stage.page:
            self._stage.page.leave()

    def _prepare(self, visit: Visit) -> Page:
        if visit.page:
            visit.page.refresh()
            return visit.page
        page = visit.page = self._build(page_class(visit.name))
        try:
            page.setup(**visit.parameters)
            page.refresh()
        except BaseException:
            visit.page = None
            page.stop_timers()
            raise
        return page


def dispose(visit: Visit) -> None:
    page, visit.page = visit.page, None
    if page:
        page.stop_timers()
        page.close()
