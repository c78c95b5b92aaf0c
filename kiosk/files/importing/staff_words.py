"""The skills, professions and statuses that a staff list names."""

import re

from data.files.reading.sheet import Cell, fold
from data.files.reading.words import profession_named
from data.i18n import _
from data.records.cover import Skill
from data.records.groups import Profession
from kiosk.files.importing.preview import Preview
from kiosk.session import Session
from kiosk.settings.professions import save_profession
from kiosk.settings.skills import save_skill

LIST_MARKS = r"[,;/+|]"
_AGENCY = re.compile(r"agency( staff)?|agence|interim(aire)?|vacataire|vacation|bank|locum")
_STAFF = re.compile(
    r"staff|permanente?|personnel|salariee?|titulaire|stagiaire|contractuel(le)?|cdi|cdd|employee"
)


def read_skills(session: Session, cell: Cell, preview: Preview) -> tuple[str, ...]:
    """A skill that the ward lacks is added to its settings."""

    def find(text: str) -> str | None:
        skills = session.ward.settings.skills
        return next((it.id for it in skills if fold(text) in (fold(it.id), fold(it.label))), None)

    parts = re.split(LIST_MARKS, cell.text)
    words = [word for part in parts for word in ([part] if find(part) else part.split())]
    for word in filter(fold, words):
        if not find(word):
            with cell.blamed():
                save_skill(session, Skill("", word))
            preview.notes.append(cell.says(_("“{text}” becomes a skill of the ward.", text=word)))
    return tuple(dict.fromkeys(filter(None, map(find, words))))


def read_profession(session: Session, cell: Cell, preview: Preview) -> str:
    """A profession that the ward lacks is added to its settings."""

    def find() -> str:
        known = session.ward.settings.professions
        usual = profession_named(cell.text)
        same = [it for it in known if _letters(it.label) == _letters(cell.text)]
        alike = [it for it in known if usual and profession_named(it.label) == usual]
        return next((it.id for it in same or alike), "")

    if fold(cell.text) and not find():
        with cell.blamed():
            save_profession(session, Profession("", cell.text))
        message = _("“{text}” becomes a profession of the ward.", text=cell.text)
        preview.notes.append(cell.says(message))
    return find()


def is_agency(cell: Cell) -> bool:
    if _AGENCY.fullmatch(fold(cell.text)):
        return True
    if _STAFF.fullmatch(fold(cell.text)):
        return False
    raise cell.error(_("“{text}” is not a status. Write “staff” or “agency”.", text=cell.text))


def _letters(text: str) -> str:
    """`I.D.E.` is `IDE`."""
    return fold(text).replace(" ", "")
