"""What one machine remembers beside a ward. No backup or ward file carries it elsewhere."""

from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

import msgspec

from data.store.folder import make_private_folder, write_whole

T = TypeVar("T")


@dataclass(frozen=True)
class MachineValue(Generic[T]):
    """Each has a file of its own, so that two programs never write over each other's."""

    name: str
    type: type[T]

    def read(self, folder: Path) -> T | None:
        try:
            return msgspec.json.decode(self._path(folder).read_bytes(), type=self.type)
        except (OSError, ValueError, msgspec.DecodeError):
            return None

    def write(self, folder: Path, value: T | None) -> None:
        make_private_folder(self._path(folder).parent)
        write_whole(self._path(folder), msgspec.json.encode(value))

    def _path(self, folder: Path) -> Path:
        return folder / "machine" / f"{self.name}.json"
