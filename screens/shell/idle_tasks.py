"""Work that waits until the planning is on screen: the daily backup, warm caches, and mail."""

from collections.abc import Iterator
from datetime import date
from threading import Thread

from kivy.clock import Clock

from kiosk.ward import Ward
from screens.context import Context
from screens.shell.mail_timer import MailTimer
from screens.shell.worker_timer import WorkerTimer
from screens.widgets.touch import guarded, is_under_a_finger

_STEP_SECONDS = 0.1
_STEPS_BEFORE_STARTING = 10
COPY_AGAIN_SECONDS = 600  # A drive or a share may have come back.


class IdleTasks:
    """One small step at a time, and none under a finger, so that the screen stays lively."""

    def __init__(self, ui: Context) -> None:
        self._ui = ui
        self._done_for: tuple[Ward, date] | None = None
        self._steps: Iterator[None] = iter(())
        self._timer = Clock.schedule_interval(self._step, _STEP_SECONDS)
        self._copy_timer = Clock.schedule_interval(self._copy_again, COPY_AGAIN_SECONDS)
        self._mail = MailTimer(ui)
        self._workers = WorkerTimer(ui)

    def stop(self) -> None:
        self._timer.cancel()
        self._copy_timer.cancel()
        self._mail.stop()
        self._workers.stop()

    def _copy_again(self, _seconds: float) -> None:
        from kiosk.upkeep.outside import copy_to_second_folder

        if self._ui.is_in_service:
            ward = self._ui.session.ward
            Thread(target=copy_to_second_folder, args=(ward,), name="backup", daemon=True).start()

    def _step(self, _seconds: float) -> None:
        if not self._ui.is_in_service or is_under_a_finger():
            return
        ward = self._ui.session.ward
        if self._done_for != (ward, ward.today):
            self._done_for, self._steps = (ward, ward.today), _chores_of_the_day(ward)
        guarded(next, self._steps, None)


def _chores_of_the_day(ward: Ward) -> Iterator[None]:
    for _step in range(_STEPS_BEFORE_STARTING):
        yield
    from kiosk.autofill.search import warm_up
    from kiosk.rights.ledger import read_ahead

    Thread(target=_back_up, args=(ward,), name="backup", daemon=True).start()
    yield
    warm_up()
    yield from read_ahead(ward)


def _back_up(ward: Ward) -> None:
    from kiosk.upkeep.backup import daily_backup
    from kiosk.upkeep.outside import copy_to_second_folder

    def report(failure: Exception) -> None:
        raise failure

    try:
        daily_backup(ward)
        copy_to_second_folder(ward)
    except Exception as error:
        Clock.schedule_once(lambda _seconds, failure=error: report(failure))
