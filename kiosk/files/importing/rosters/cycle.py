"""An undated cycle, into the ward's cycles."""

from data.errors import FormError, WardError
from data.files.reading.grids.cycle import DrawnCycle
from data.i18n import _, format_date, ngettext
from data.records.codes import REST
from data.records.cycles import Cycle
from data.store.tables import new_id
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.preview import Choices, CycleError, Preview
from kiosk.files.importing.rosters.rows import code_of, require_resolved
from kiosk.session import Session
from kiosk.settings.cycles import checked_cycle, put_cycles, suggested_start


def import_cycle(session: Session, drawn: DrawnCycle, choices: Choices, preview: Preview) -> None:
    ward, weeks = session.ward, len(drawn.days) // 7
    book = CodeBook(ward.settings, choices.codes)
    days = tuple(code_of(cell, book, preview) if cell.text else REST for cell in drawn.days)
    preview.skipped += drawn.skipped
    preview.summary = [ngettext("a cycle of {count} week", "a cycle of {count} weeks", weeks)]
    letters = [it.letter if (it := ward.settings.codes_by_id.get(day)) else "?" for day in days]
    for week in range(weeks):
        name = _("Week {number}", number=week + 1)
        preview.details.append((name, " ".join(letters[7 * week : 7 * week + 7])))
    if not choices.cycle:
        raise CycleError(_("This sheet has no dates: it is {cycle}.", cycle=preview.summary[0]))
    require_resolved(preview)
    try:
        cycle = checked_cycle(ward.settings, Cycle(new_id(), choices.cycle, days))
    except FormError as error:
        raise WardError(" ".join(error.fields.values())) from None
    since = suggested_start(ward)
    with session.change("") as edit:
        put_cycles(ward, edit, (*ward.settings.cycles, cycle), since)
    followers = sum(any(line.cycle == cycle.id for line in it.lines) for it in ward.nurses())
    preview.notes.append(
        _(
            "People who follow “{name}” from {day}: {count}. Choose who does in the settings.",
            name=cycle.name,
            day=format_date(since),
            count=followers,
        )
    )
