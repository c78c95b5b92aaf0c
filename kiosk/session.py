"""Every change to a ward is checked against a role, applied whole, logged, and undoable."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.i18n import _
from data.records.access import Role
from data.records.calls import DEPUTIES
from data.records.history import LOG, STEPS, LogEntry, LogMessage, Step
from data.store.edit import Edit
from data.store.tables import new_id
from kiosk.calendar import is_holiday
from kiosk.notice import flag_late_changes
from kiosk.replaced import remember_replaced
from kiosk.undo import around_now, check_turnable, ends_redo_of
from kiosk.ward import Ward

# The undo file is rewritten on each change, so it is kept small.
MOST_STEPS = 200
MOST_UNDO_VALUES = 30_000
SATURDAY = 5


@dataclass(frozen=True)
class Actor:
    role: Role
    id: str = ""
    name: str = ""


VISITOR = Actor(Role.VISITOR)
# Whoever can run the command can read the files, so it needs no PIN.
COMMAND_LINE = Actor(Role.SUPERVISOR, name="roulement")


class Session:
    """One user's role-checked access to the ward."""

    def __init__(self, ward: Ward, actor: Actor = VISITOR) -> None:
        self.ward = ward
        self.actor = actor
        self.last_topic = ""
        self._made: set[str] = set()

    @property
    def is_supervisor(self) -> bool:
        return self.actor.role is Role.SUPERVISOR

    @property
    def is_deputy(self) -> bool:
        """A nurse whom the supervisor has named, at night, at a weekend or on a holiday."""
        ward, named = self.ward, self.ward.store.get(DEPUTIES, "current")
        if not (self.actor.role is Role.NURSE and named and self.actor.id in named.nurse_ids):
            return False
        now = ward.clock.now()
        day_off = now.weekday() >= SATURDAY or is_holiday(ward.settings, now.date())
        return ward.nurse(self.actor.id).serves(now.date()) and (
            day_off or named.is_night(now.time())
        )

    def may_see(self, nurse_id: str | None) -> bool:
        return self.is_supervisor or (self.actor.role is Role.NURSE and self.actor.id == nurse_id)

    def require_supervisor(self) -> None:
        if not self.is_supervisor:
            raise AccessError(_("Only a supervisor can do this."))

    def require_caller(self) -> None:
        """Whoever may take a sick call: a supervisor, or a deputy in her hours."""
        if not (self.is_supervisor or self.is_deputy):
            raise AccessError(
                _("Only a supervisor can do this, or a deputy at night and at weekends.")
            )

    def require_self(self, nurse_id: str | None) -> None:
        """That nurse herself, or a supervisor."""
        if not self.may_see(nurse_id):
            raise AccessError(_("Only this nurse or a supervisor can do this."))

    def sign_out(self) -> None:
        """Also disarms whatever still holds this session."""
        self.actor = VISITOR
        self.last_topic = ""

    @contextmanager
    def change(
        self,
        text: str,
        /,
        *,
        about: str | None = None,
        own: bool = False,
        deputy: bool = False,
        topic: str | None = None,
        undoable: bool = True,
        **values: object,
    ) -> Iterator[Edit]:
        """Open a change. It is on disk when the block ends, and absent if the block raises.

        `text`, marked with `N_`, and its `values` go to the log. `about` is the id of the nurse
        concerned; with `own`, she may make the change herself; with `deputy`, a deputy may.
        Changes with the same `topic` share an undo stack. A change opened inside another becomes
        part of it.
        """
        if own:
            self.require_self(about)
        elif deputy:
            self.require_caller()
        else:
            self.require_supervisor()
        store = self.ward.store
        nested = store.in_transaction
        with store.transaction() as writes:
            edit = Edit(store)
            yield edit
            if nested:
                return
            if not writes:
                self.last_topic = ""  # Or an Undo offered now would take back something older.
                return
            remember_replaced(self.ward, edit, writes)
            flag_late_changes(self.ward, edit, writes)
            what = describe(text, **values)
            mine = tuple(write for write in writes if write.table != STEPS.name)
            step = Step(new_id(), topic or new_id(), what, mine, about)
            step = replace(step, role=self.actor.role, day=self.ward.today)
            if undoable:
                self._remember(edit, replace(step, by_deputy=deputy and not self.is_supervisor))
            elif self.is_supervisor and self.last_done():
                self._remember(edit, replace(step, writes=(), final=True))
            self._log(edit, step)
        self.last_topic = step.topic
        self._made.add(step.id)

    def note(self, text: str, /, **values: object) -> None:
        """Log something that a supervisor did without changing a record."""
        self.require_supervisor()
        with self.ward.store.transaction():
            self._log(Edit(self.ward.store), Step("", "", describe(text, **values), ()))

    def undoable(self, topic: str | None = None) -> LogMessage | None:
        """What `undo` would take back. With no topic: this session's last change."""
        done = self._standing(topic)
        return done[-1].what if done else None

    def undo(self, topic: str | None = None) -> LogMessage:
        if not (done := self._standing(topic)):
            raise WardError(_("There is nothing to undo."))
        return self._turn(done[-1])

    def last_done(self) -> Step | None:
        """The supervisors' last change, whatever its topic. Nurses' own changes are left out."""
        return around_now(self.ward)[0] if self.is_supervisor else None

    def last_undone(self) -> Step | None:
        return around_now(self.ward)[1] if self.is_supervisor else None

    def has_made(self, step: Step) -> bool:
        """Since this sign-in."""
        return step.id in self._made

    def undo_last(self) -> LogMessage:
        if not (step := self.last_done()):
            raise WardError(_("There is nothing to undo."))
        return self._turn(step)

    def redo_last(self) -> LogMessage:
        if not (step := self.last_undone()):
            raise WardError(_("There is nothing to redo."))
        return self._turn(step)

    def _standing(self, topic: str | None) -> list[Step]:
        topic = topic or self.last_topic
        if topic != self.last_topic and not self.is_supervisor:
            return []
        steps = self.ward.store.all(STEPS)
        return [s for s in steps if s.topic == topic and not (s.undone or s.final)]

    def _turn(self, step: Step) -> LogMessage:
        if step.by_deputy:
            self.require_caller()
        check_turnable(self.ward, step)
        writes = step.writes if step.undone else [w.reversed() for w in reversed(step.writes)]
        with self.ward.store.transaction():
            edit = Edit(self.ward.store)
            if not edit.replay(writes):
                raise WardError(_("“{what}” has been overtaken by a later change.", what=step.what))
            turned = replace(step, undone=not step.undone)
            edit.put(STEPS, turned)
            self._log(edit, turned)
        return step.what

    def _remember(self, edit: Edit, step: Step) -> None:
        room = MOST_UNDO_VALUES - _size(step)
        for age, older in enumerate(reversed(self.ward.store.all(STEPS)), start=1):
            room -= _size(older)
            if age >= MOST_STEPS or room < 0 or ends_redo_of(step, older):
                edit.remove(STEPS, older)
        edit.put(STEPS, step)

    def _log(self, edit: Edit, step: Step) -> None:
        now, actor = self.ward.clock.now(), self.actor
        entry = LogEntry(
            new_id(), now, actor.name, actor.role, step.what, step.nurse_id, step.undone
        )
        edit.put(LOG, entry)


def describe(text: str, /, **values: object) -> LogMessage:
    dates = {name: value for name, value in values.items() if isinstance(value, date)}
    return LogMessage(text, {n: str(value) for n, value in values.items() if n not in dates}, dates)


def forget_steps(edit: Edit, topic: str | None = None) -> None:
    """Make earlier changes final: those of one topic, or all."""
    for step in edit.store.all(STEPS):
        if topic is None or (step.topic == topic and step.undone):
            edit.remove(STEPS, step)
        elif step.topic == topic:
            edit.put(STEPS, replace(step, writes=(), final=True))


def _size(step: Step) -> int:
    return sum(len(write.after or write.before or ()) for write in step.writes)
