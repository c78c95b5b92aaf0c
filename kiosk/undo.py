"""The stored steps: which are kept, the supervisors' one order, and what may not be undone."""

from collections.abc import Iterator
from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _, format_date
from data.records.access import CREDENTIALS, Role
from data.records.days import DRAFT, PUBLISHED, ROSTER
from data.records.history import STEPS, Step
from data.records.nurses import NURSES
from data.records.settings import SETTINGS
from data.store.edit import Edit
from kiosk.ward import Ward

DRAFT_TOPIC = "draft:"


def is_supervisors(step: Step) -> bool:
    """A step of format 1 names no role, but a nurse's was always about her, and never a draft."""
    if step.role is None:
        return step.nurse_id is None or step.topic.startswith(DRAFT_TOPIC)
    return step.role is Role.SUPERVISOR


def around_now(ward: Ward) -> tuple[Step | None, Step | None]:
    """In the supervisors' order: the last step that stands, and the undone one after it."""
    following = None
    for step in filter(is_supervisors, reversed(ward.store.all(STEPS))):
        if not step.undone:
            return step, following
        following = step
    return None, following


def ends_redo_of(step: Step, older: Step) -> bool:
    together = older.topic == step.topic or (is_supervisors(step) and is_supervisors(older))
    return older.undone and together


def cells_of(step: Step) -> list[tuple[str, date]]:
    """The saved and drafted days that it changes."""
    return list(dict.fromkeys(_cells(step, ROSTER.name, DRAFT.name)))


def check_turnable(ward: Ward, step: Step) -> None:
    """Refuse what putting the old values back would not truly take back."""
    if step.final:
        raise WardError(_("“{what}” cannot be undone, nor what came before.", what=step.what))
    saved = (day for _id, day in _cells(step, ROSTER.name, PUBLISHED.name))
    if worked := [day for day in saved if step.day and step.day <= day < ward.today]:
        raise WardError(
            _(
                "“{what}” is final: {day} has been worked since.",
                what=step.what,
                day=format_date(min(worked)),
            )
        )
    if not step.undone:
        _check_additions(ward, step)


def end_topic(edit: Edit, topic: str) -> None:
    """Empty that topic's stack. Its steps keep their place in the supervisors' order."""
    for step in edit.store.all(STEPS):
        if step.topic == topic:
            edit.put(STEPS, replace(step, topic=step.id, role=Role.SUPERVISOR))


def _check_additions(ward: Ward, step: Step) -> None:
    """A nurse or a code that the step added cannot go once something else refers to it."""
    if not (added := dict(_additions(ward, step))):
        return
    steps = ward.store.all(STEPS)
    later = steps[[each.id for each in steps].index(step.id) + 1 :]
    written = repr([each.writes for each in later if not each.undone])
    own_pins = {write.key for write in step.writes if write.table == CREDENTIALS.name}
    for key, name in added.items():
        if repr(key) in written or (key not in own_pins and ward.store.get(CREDENTIALS, key)):
            raise WardError(
                _("“{what}” is final: {name} has been used since.", what=step.what, name=name)
            )


def _additions(ward: Ward, step: Step) -> Iterator[tuple[str, str]]:
    """The id of each, and how to name it."""
    for write in step.writes:
        if write.table == NURSES.name and write.before is None:
            if nurse := ward.store.get(NURSES, write.key):
                yield nurse.id, _("the record of {name}", name=nurse.name)
        elif write.table == SETTINGS.name and write.before:
            known = {code["id"] for code in write.before["codes"]}
            for code in ward.settings.codes:
                if code.id not in known:
                    yield code.id, _("the code “{code}”", code=code.label)


def _cells(step: Step, *layers: str) -> Iterator[tuple[str, date]]:
    for write in step.writes:
        if write.table in layers:
            for number in write.after or ():
                yield write.key, date.fromisoformat(f"{write.file}-{number:0>2}")
