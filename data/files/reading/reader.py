"""Open a file as sheets. Its content tells its format: extensions often lie."""

import re
from pathlib import Path

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.delimited import read_delimited
from data.files.reading.encoding import decode, not_a_table
from data.files.reading.sheet import Sheet
from data.files.reading.workbooks.workbook import OLE, ZIP, read_workbook
from data.i18n import _

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_DOCUMENT = re.compile(r"\s*(%PDF|<[?!]|<(html|head|meta|style|table|div)\b|\{\\rtf)", re.I)


def read_sheets(path: Path) -> list[Sheet]:
    """The sheets that hold something: at least one."""
    content = _content(path)
    if content.startswith((ZIP, OLE)):
        sheets = read_workbook(content, path.name)
    elif _DOCUMENT.match(content[:100].decode("utf-8-sig", errors="replace")):
        raise not_a_table(path.name)
    else:
        sheets = [read_delimited(decode(content, path.name), path.name)]
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise WardError(_("“{name}” is empty.", name=path.name))
    return sheets


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise WardError(_("There is no file “{path}”.", path=path)) from None
    except OSError as error:
        raise WardError(
            _("“{path}” cannot be read: {reason}.", path=path, reason=error.strerror)
        ) from None
    if len(content) > limits.FILE_BYTES:
        limit = limits.FILE_BYTES // limits.MEGABYTE
        raise WardError(_("“{name}” is larger than {limit} MB.", name=path.name, limit=limit))
    return content
