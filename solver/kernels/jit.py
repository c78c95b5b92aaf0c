"""How kernels are compiled, and where the result is kept."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba

from solver.kernels import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^from (solver\.(?:kernels|model)[.\w]+) import", re.MULTILINE)

# Without reference counts (_nrt), handing a tuple of arrays to a function costs nothing.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache it in the user's own folder."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(
        Path(usual or cache_folder(), _fingerprint(function.__code__.co_filename))
    )
    try:
        return numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder can be written to
        return numba.njit(nogil=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = usual


def helper(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function)


def inline(function: Function) -> Function:
    """Like `helper`, for the innermost loops, where a call would cost more than the work."""
    return numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function)


@cache
def _fingerprint(filename: str) -> str:
    """A digest of a file and of what it imports: numba would miss a change in the latter."""
    source = Path(filename).read_text(encoding="utf-8")
    imported = (_ROOT.joinpath(*name.split(".")) for name in _IMPORT.findall(source))
    digests = "".join(_fingerprint(f"{path}.py") for path in imported)
    return hashlib.sha256((source + digests).encode()).hexdigest()[:16]
