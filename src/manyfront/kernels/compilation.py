"""How functions are compiled, and where the machine code is kept.

Numba's cache does not notice an edit to a function called from another file. So each module's
cache folder is named after its source and all that it imports, and after the processor.
Nothing uses `fastmath`, which would make results depend on the processor.
"""

import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
from filelock import FileLock
from llvmlite import binding
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.ccallback import CFunc
from numba.core.sigutils import normalize_signature

from manyfront.errors import InputError
from manyfront.fingerprint import digest, text_digest, with_imports

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS = {"error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile a function that works on a whole population."""
    return _cached(numba.njit(**_OPTIONS, _nrt=True, no_cfunc_wrapper=True), function)


def inner(function: Function) -> Function:
    """Compile a function for inner loops. It may neither make nor return an array.

    In exchange it counts no references to its arrays, which can cost more than its arithmetic.
    """
    compiler = numba.njit(**_OPTIONS, _nrt=False, no_cfunc_wrapper=True, forceinline=True)
    return _cached(compiler, function)


@cache
def c_function(function: Callable[..., None], signature: str) -> Any:
    """Compile a function that kernels call by its `.address`."""
    compiled = CFunc(function, normalize_signature(signature), locals={}, options=dict(_OPTIONS))
    compiled._cache = _SharedCache(function)
    compiled.compile()
    return compiled


def _cached(compiler: Callable[[Any], Any], function: Callable[..., Any]) -> Any:
    dispatcher = compiler(function)
    dispatcher._cache = _SharedCache(function)
    return dispatcher


class _Locator:
    """Tells Numba where a function's code is kept. The source's path and age play no part."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._code = function.__code__

    @classmethod
    def from_function(cls, function: Callable[..., Any], _: str) -> "_Locator":
        return cls(function)

    def get_cache_path(self) -> str:
        return str(cache_folder(Path(self._code.co_filename)))

    def ensure_cache_path(self) -> None:
        os.makedirs(self.get_cache_path(), exist_ok=True)

    def get_source_stamp(self) -> int:
        return 0

    def get_disambiguator(self) -> str:
        return str(self._code.co_firstlineno)


class _Storage(CompileResultCacheImpl):
    _locator_classes = (_Locator,)

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._locator = _Locator(function)  # also where the user has set Numba's locators


class _SharedCache(FunctionCache):
    _impl_class = _Storage

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged file, as after a power cut, fails in many ways
            with self._lock():
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        # Two processes that saved at once could file one signature's code under the other's name.
        with self._lock():
            super().save_overload(signature, compiled)

    def _lock(self) -> FileLock:
        return FileLock(Path(self.cache_path) / "lock")


@cache
def cache_folder(source: Path) -> Path:
    """Where one module's machine code is kept."""
    return cache_root() / f"{source.stem}-{text_digest(with_imports(source, skip=_stays_python))}"


def _stays_python(file: Path) -> bool:
    """Compiled code can take nothing from the engine's classes, or from errors and digests."""
    return file.parent.name == "engine" or file.name in ("errors.py", "fingerprint.py")


@cache
def cache_root() -> Path:
    """The folder for this processor and compiler, so that unlike nodes share nothing."""
    processor = numba.config.CPU_NAME or binding.get_host_cpu_name()
    features = numba.config.CPU_FEATURES or binding.get_host_cpu_features().flatten()
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    base = Path(os.environ.get("MANYFRONT_CACHE") or home / "manyfront")
    root = base / f"{processor}-{digest(features + numba.__version__)}"
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError as error:
        raise InputError(
            f"Cannot keep compiled code in {base}: {error.strerror}. "
            "Set MANYFRONT_CACHE to a folder that you can write to."
        ) from error
    return root
