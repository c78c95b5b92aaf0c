"""A ward's files as one zip archive."""

import io
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from data.errors import StoreError
from data.i18n import _
from data.store.folder import FILE_NAME, sync_folder, write_error, write_private
from data.store.tables import WARD_FILE

MOST_UNPACKED_MB = 500


def write_archive(path: Path, contents: Mapping[str, bytes]) -> None:
    """A drive pulled out half way keeps the archive that was there before."""
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(f"{name}.json", content)
    partial = path.with_name(f"{path.name}.part")
    try:
        write_private(partial, packed.getvalue())
        partial.replace(path)
    except OSError as error:
        with suppress(OSError):
            partial.unlink()
        raise write_error(path, error) from error
    with suppress(OSError):  # Not every removable file system syncs a folder.
        sync_folder(path.parent)


def read_archive(path: Path) -> dict[str, bytes]:
    """Only a ward's own file names are read, and nothing is unpacked to disk."""
    try:
        with ZipFile(path) as archive:
            members = {
                name: member
                for member in archive.infolist()
                if FILE_NAME.fullmatch(name := member.filename.removesuffix(".json"))
            }
            if WARD_FILE not in members:
                raise StoreError(_("{path} is not a backup of a ward.", path=path))
            if sum(member.file_size for member in members.values()) > MOST_UNPACKED_MB * 2**20:
                raise StoreError(
                    _("{path} unpacks to more than {size} MB.", path=path, size=MOST_UNPACKED_MB)
                )
            return {name: archive.read(member) for name, member in members.items()}
    except OSError as error:
        cause = error.strerror or error
        raise StoreError(_("{path} cannot be read: {cause}", path=path, cause=cause)) from error
    except (BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise StoreError(
            _("{path} is damaged, or is not a backup ({cause}).", path=path, cause=error)
        ) from error
