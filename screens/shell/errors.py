"""What becomes of an error raised in a handler: the kiosk shows it and carries on."""

import logging
from logging.handlers import RotatingFileHandler

from kivy.base import ExceptionHandler, ExceptionManager

from data.errors import FormError, WardError
from data.i18n import _
from data.store.storage import DamagedFileError
from screens.context import Context
from screens.widgets import alert
from screens.widgets.entry.fields import show_errors
from screens.widgets.stage import Stage

LOG_FILE = "errors.log"


class ErrorHandler(ExceptionHandler):
    def __init__(self, ui: Context, stage: Stage) -> None:
        self._ui = ui
        self._stage = stage
        self._recovering = False

    def handle_exception(self, error: BaseException) -> int:
        if isinstance(error, DamagedFileError) and self._ui.is_in_service:
            self._ui.offer_recovery(error)
        elif isinstance(error, WardError):
            self._refuse(error)
        elif isinstance(error, Exception) and not self._recovering:
            self.recover(error)
        else:
            return int(ExceptionManager.RAISE)
        return int(ExceptionManager.PASS)

    def _refuse(self, error: WardError) -> None:
        messages = [str(error)]
        if isinstance(error, FormError) and self._stage.front:
            messages = show_errors(self._stage.front, error.fields)
        text = "\n".join(messages)
        if text and getattr(self._stage.front, "says", None) != text:  # a timer may repeat it
            alert(_("That could not be done"), text).says = text

    def recover(self, error: Exception) -> None:
        """If even the planning cannot be shown, the program ends and its service restarts it."""
        self._log(error)
        self._recovering = True
        if self._ui.is_in_service:
            self._ui.sign_out()
        else:
            self._ui.open_ward()
        self._recovering = False
        alert(
            _("Something went wrong"),
            _(
                "Everything confirmed on screen is kept. The details are in {path}.",
                path=self._ui.launch.folder / LOG_FILE,
            ),
        )

    def _log(self, error: Exception) -> None:
        path = self._ui.launch.folder / LOG_FILE
        handler: logging.Handler
        try:
            handler = RotatingFileHandler(path, maxBytes=500_000, backupCount=1, encoding="utf-8")
        except OSError:
            handler = logging.StreamHandler()
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        log = logging.Logger("roulement")
        log.addHandler(handler)
        log.error("Unexpected error on %s", " > ".join(self._ui.screens), exc_info=error)
        handler.close()
