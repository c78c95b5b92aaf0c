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


def file_text(settings: Settings, nurses: Sequence[Nurse] = ()) -> str:
    """`rule = []` is left out unless the base has some: TOML takes no [[rule]] after it."""
    document = document_of(settings, nurses)
    base = document_of(preset_settings(document["base"], ""))
    return toml_text({key: it for key, it in document.items() if it != [] or base.get(key)})


def export_settings(session: Session) -> str:
    session.require_supervisor()
    return file_text(session.ward.settings, session.ward.nurses())
