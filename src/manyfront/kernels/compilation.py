"""How functions are compiled, and where the machine code is kept.

Numba's cache does not notice an edit to a function called from another file. So each module's
cache folder is named after its source and all that it imports, and after the processor.
Nothing uses `fastmath`, which would make results depend on the processor.
"""

import os
import tempfile
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
from llvmlite import binding
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.ccallback import CFunc
from numba.core.sigutils import normalize_signature

from manyfront.errors import InputError
from manyfront.fingerprint import digest, text_digest, with_imports

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"error_model": "numpy"}

# Under any other version of Numba each function is compiled whole, which takes twice as long.
TESTED_NUMBA = [(0, 68)]
IN_TWO_STAGES = numba.version_info.short in TESTED_NUMBA and not numba.config.DISABLE_JIT
if IN_TWO_STAGES:
    from numba.core.runtime import rtsys

    from manyfront.kernels import linking


def kernel(function: Function) -> Function:
    """Compile a function that works on a whole population."""
    return _compiled(function, _nrt=True)


def inner(function: Function) -> Function:
    """Compile a function for inner loops. It may neither make nor return an array.

    In exchange it counts no references to its arrays, which can cost more than its arithmetic.
    """
    return _compiled(function, _nrt=False, forceinline=True)


@cache
def c_function(function: Callable[..., None], signature: str) -> Any:
    """Compile a function that kernels call by its `.address`."""
    compiled = CFunc(function, normalize_signature(signature), locals={}, options=dict(_OPTIONS))
    compiled._cache = _SharedCache(function, linking.CFunctionStorage if IN_TWO_STAGES else None)
    with linking.without_collection() if IN_TWO_STAGES else nullcontext():
        compiled.compile()
    return compiled


def _compiled(function: Callable[..., Any], **options: bool) -> Any:
    settings = _OPTIONS | options | {"no_cfunc_wrapper": True}
    if IN_TWO_STAGES:
        dispatcher = linking.Kernel(function, settings, _SharedCache(function, linking.PartStorage))
    else:
        dispatcher = numba.njit(**settings)(function)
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


@cache
def _storage(form: Any) -> type:
    """A form in which Numba stores compiled code, with our folders."""

    class Storage(form):
        _locator_classes = (_Locator,)

        def __init__(self, function: Callable[..., Any]) -> None:
            super().__init__(function)
            self._locator = _Locator(function)  # also where the user has set Numba's locators

    return Storage


class _SharedCache(FunctionCache):
    def __init__(self, function: Callable[..., Any], form: Any = None) -> None:
        self._impl_class = _storage(form or CompileResultCacheImpl)
        super().__init__(function)

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            if not IN_TWO_STAGES:
                return super().load_overload(signature, context)
            # Numba would first import all that it can compile, and SciPy's linear algebra.
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # a damaged file, as after a power cut, fails in many ways
            with self._lock():
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        # Two processes that saved at once could file one signature's code under the other's name.
        with self._lock():
            super().save_overload(signature, compiled)

    def _lock(self) -> Any:
        from filelock import FileLock  # slow to import, and not needed once all is compiled

        return FileLock(Path(self.cache_path) / "lock")


@cache
def cache_folder(source: Path) -> Path:
    """Where one module's machine code is kept."""
    files = *with_imports(source, skip=_stays_python), Path(__file__).with_name("linking.py")
    return cache_root() / f"{source.stem}-{text_digest(files)}"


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
