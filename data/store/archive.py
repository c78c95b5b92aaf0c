"""A ward's files as one zip archive."""

import io
import struct
import zlib
from collections.abc import Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from data.errors import StoreError
from data.i18n import _
from data.store.folder import FILE_NAME, write_whole
from data.store.limits import is_too_dense
from data.store.storage import upgraded_files
from data.store.tables import WARD_FILE

MEGABYTE = 2**20
MOST_UNPACKED_MB = 220  # Ten busy years of 1,000 nurses take about 190.
MOST_PACKED_MB = 64
MOST_FILE_MB = 16
MOST_FILES = 3_000


def write_archive(path: Path, contents: Mapping[str, bytes]) -> None:
    """A drive pulled out half way keeps the archive that was there before."""
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(f"{name}.json", content)
    write_whole(path, packed.getvalue())


def read_archive(path: Path) -> dict[str, bytes]:
    """Only a ward's own file names are read, and nothing is unpacked to disk."""
    try:
        if path.stat().st_size > MOST_PACKED_MB * MEGABYTE:
            raise _too_large(path)
        with ZipFile(path) as archive:
            return _unpacked(path, archive)
    except OSError as error:
        cause = error.strerror or error
        raise StoreError(_("{path} cannot be read: {cause}", path=path, cause=cause)) from error
    except (
        BadZipFile,
        EOFError,
        OverflowError,
        RuntimeError,
        ValueError,
        struct.error,
        zlib.error,
    ) as error:
        raise StoreError(
            _("{path} is damaged, or is not a backup ({cause}).", path=path, cause=error)
        ) from error


def _unpacked(path: Path, archive: ZipFile) -> dict[str, bytes]:
    members = {
        name: member
        for member in archive.infolist()
        if FILE_NAME.fullmatch(name := member.filename.removesuffix(".json"))
    }
    if WARD_FILE not in members:
        raise StoreError(_("{path} is not a backup of a ward.", path=path))
    room = MOST_UNPACKED_MB * MEGABYTE
    if len(members) > MOST_FILES or sum(each.file_size for each in members.values()) > room:
        raise _too_large(path)
    contents = {}
    for name, member in members.items():
        content = contents[name] = _bounded(path, name, _content(archive, member))
        upgraded = _bounded(path, name, upgraded_files({name: content}).get(name, content))
        if (room := room - max(len(content), len(upgraded))) < 0:
            raise _too_large(path)
    return contents


def _content(archive: ZipFile, member: ZipInfo) -> bytes:
    """The stated size may lie, and only these two methods stop unpacking when they are told to."""
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise BadZipFile(_("unknown compression"))
    with archive.open(member) as file:
        return file.read(MOST_FILE_MB * MEGABYTE + 1)


def _bounded(path: Path, name: str, content: bytes) -> bytes:
    if len(content) > MOST_FILE_MB * MEGABYTE or is_too_dense(content):
        raise StoreError(
            _(
                "The backup {path} cannot be used: its {name}.json is larger than any ward's.",
                path=path,
                name=name,
            )
        )
    return content


def _too_large(path: Path) -> StoreError:
    return StoreError(
        _(
            "{path} is larger than the backup of any ward ({size} MB unpacked).",
            path=path,
            size=MOST_UNPACKED_MB,
        )
    )
