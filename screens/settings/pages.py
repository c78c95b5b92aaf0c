"""What the settings pages share: a list with dialogs, or a form with a Save button."""

from collections.abc import Callable
from typing import Any

from kivy.uix.widget import Widget

from data.i18n import _
from screens.page import Page
from screens.settings import fields, hours  # noqa: F401  (the .kv files name their classes)
from screens.widgets import Action, Dialog, Form

Values = dict[str, Any]


class SettingsPage(Page):
    def setup(self) -> None:
        self.session.require_supervisor()

    def apply(self, change: Callable[[], object]) -> None:
        change()
        self.ui.refresh()
        self.ui.toast(_("Saved"), undo=True)

    def edit(
        self,
        title: str,
        *content: Widget,
        save: Callable[[Values], object],
        remove: Callable[[], object] | None = None,
        remove_text: str = "",
        width: float = 620,
    ) -> None:
        """A dialog of named fields, whose values go to `save`."""
        form = Form(*content)
        dialog = Dialog(title, form, width=width)
        if remove:
            dialog.add_action(remove_text or _("Delete"), lambda: self.apply(remove), kind="danger")
        dialog.add_action(_("Cancel"))
        dialog.add_action(
            _("Save"), lambda: self.apply(lambda: save(form.values())), kind="primary"
        )
        dialog.open()


class FormPage(SettingsPage):
    """Its .kv file has a `Form` with the id `form`, whose names are the keys of `stored()`."""

    _loaded: Values | None = None

    def setup(self) -> None:
        super().setup()
        self.set_actions(self.save_button())

    def save_button(self) -> Action:
        return Action(_("Save"), self.save, icon="check", kind="primary")

    def stored(self) -> Values:
        raise NotImplementedError

    def store(self, values: Values) -> None:
        raise NotImplementedError

    def taken_from(self, record: object) -> Values:
        """The fields of `record` that the form names."""
        return {name: getattr(record, name) for name in self.ids.form.values()}

    def adapt(self, *_changed: Any) -> None:
        """Show what depends on the values in the form."""

    def values(self) -> Values:
        return self.stored() | self.ids.form.values()

    def refresh(self) -> None:
        if self._loaded != self.stored():  # Otherwise what she has typed stays.
            self._loaded = self.stored()
            self.ids.form.set_values(
                **{name: self._loaded[name] for name in self.ids.form.values()}
            )
        self.adapt()

    def warning(self) -> str:
        """What saving would cost, if she should be asked first."""
        return ""

    def save(self) -> None:
        if warning := self.warning():
            self._ask_to_save(warning, _("Cancel"))
        else:
            self._save_now()

    def _save_now(self) -> None:
        self.apply_and_leave(lambda: self.store(self.values()))
        self.saved()

    def saved(self) -> None:
        """The form is stored and its page has closed."""

    def apply_and_leave(self, change: Callable[[], object]) -> None:
        def change_and_leave() -> None:
            change()
            self.ui.back()

        self.apply(change_and_leave)

    @property
    def is_half_filled(self) -> bool:
        return self.values() != self.stored()

    def go_back(self) -> None:
        if self.is_half_filled:
            self._ask_to_save(self.warning(), _("Discard"), self.ui.back)
        else:
            self.ui.back()

    def _ask_to_save(
        self, text: str, refusal: str, refused: Callable[[], object] | None = None
    ) -> None:
        def save() -> None:
            dialog.close()  # First, so that any error shows under its field.
            self._save_now()

        dialog = Dialog(_("Save your changes?"), text)
        dialog.add_action(refusal, refused)
        dialog.add_action(_("Save"), save, closes=False, kind="primary")
        dialog.open()
