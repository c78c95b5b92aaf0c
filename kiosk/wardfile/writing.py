"""From settings to a ward file that rebuilds them, whatever it is imported over."""

from collections.abc import Sequence
from typing import Any

from data.presets import BASES, BLANK
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.session import Session
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.ward import WARD
from kiosk.wardfile.reading import preset_settings
from kiosk.wardfile.toml_text import toml_text


def document_of(settings: Settings, nurses: Sequence[Nurse] = ()) -> dict[str, Any]:
    base = settings.preset if settings.preset in BASES else BLANK
    at = Place(settings, preset_settings(base, ""), nurses)
    return {"name": settings.name, "base": base, **WARD.write(settings, at)}


def export_settings(session: Session) -> str:
    session.require_supervisor()
    return toml_text(document_of(session.ward.settings, session.ward.nurses()))
