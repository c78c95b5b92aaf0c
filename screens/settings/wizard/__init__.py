"""The first start. Nothing is written before its last step."""

from typing import Any

from screens.context import Context
from screens.page import Page
from screens.shell.navigation import page_class


class FirstStep(Page):
    """Stands for the step to open on: a ward from the command line lacks only its supervisor."""

    def __new__(cls, ui: Context) -> Any:
        return page_class(f"settings.wizard.{'supervisor' if ui.has_ward else 'welcome'}")(ui)
