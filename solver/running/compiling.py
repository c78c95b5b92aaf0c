"""How far the compiling of the kernels has come, over all processes. This loads no compiler."""

import hashlib
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path

from filelock import FileLock, Timeout

from solver.kernels import cache_folder

_SOLVER = Path(__file__).parents[1]
_COMPILED = re.compile(r"^@(?:kernel|helper|inline)$", re.MULTILINE)


def compiled_share() -> float | None:
    """The share of the functions that are compiled, or None unless compiling is under way."""
    try:
        names = set((_folder() / "functions").read_text(encoding="utf-8").split())
    except OSError:
        return None
    return min(1.0, len(names) / _functions())


def note_compiled(name: str) -> None:
    with suppress(OSError), (_folder() / "functions").open("a", encoding="utf-8") as file:
        print(name, file=file)


def note_finished() -> None:
    with suppress(OSError):
        (_folder() / "functions").unlink()


@contextmanager
def claim(step: str, wait: bool) -> Iterator[bool]:
    """Keeps other processes off a step. False if one of them has it, unless told to `wait`."""
    with ExitStack() as stack:
        ours = True
        try:
            _folder().mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(_folder() / f"{step}.lock", blocking=wait))
        except Timeout:
            ours = False
        except OSError:
            pass  # With no cache to share, there is nothing to wait for.
        yield ours


def _folder() -> Path:
    """Numba keeps kernels apart for each Python and each install, and so does this."""
    install = hashlib.sha256(os.fsencode(f"{_SOLVER} {sys.version}")).hexdigest()[:16]
    return Path(os.environ.get("NUMBA_CACHE_DIR") or cache_folder(), f"compiling-{install}")


@cache
def _functions() -> int:
    sources = (path.read_text(encoding="utf-8") for path in _SOLVER.glob("kernels/**/*.py"))
    return sum(len(_COMPILED.findall(source)) for source in sources)
