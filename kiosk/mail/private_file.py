"""A file beside the store, which no backup holds and no restore replaces."""

from contextlib import suppress
from typing import TypeVar

import msgspec

from data.store.folder import sync_folder, write_error, write_private
from kiosk.ward import Ward

T = TypeVar("T")


def read_private(ward: Ward, name: str, kind: type[T]) -> T | None:
    """None if it is absent or damaged."""
    with suppress(OSError, ValueError, msgspec.DecodeError):
        if ward.folder:
            return msgspec.json.decode((ward.folder / name).read_bytes(), type=kind)
    return None


def keep_private(ward: Ward, name: str, content: msgspec.Struct | None) -> None:
    """It is replaced whole or not at all. None removes it."""
    if ward.folder is None:
        return
    path, staged = ward.folder / name, ward.folder / f"{name}.part"
    try:
        staged.unlink(missing_ok=True)
        if content is None:
            path.unlink(missing_ok=True)
        else:
            write_private(staged, msgspec.json.encode(content))
            staged.replace(path)
        sync_folder(ward.folder)
    except OSError as error:
        raise write_error(path, error) from error
