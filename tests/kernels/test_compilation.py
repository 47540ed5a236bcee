import os
import pickle
import subprocess
import sys

import numba
import numpy as np
import pytest

from manyfront.kernels import compilation
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.vectors import first_numbers

SCRIPT = """
from manyfront.kernels.chance import integers, new_stream
print(integers(new_stream(1), 100, 3), len(integers.stats.cache_hits))
"""
UNKNOWN_NUMBA = """
import numba
numba.version_info = numba.version_info._replace(short=(9, 9))
"""
LOADED = """
import sys
print([name in sys.modules for name in ("manyfront.kernels.linking", "numba.np.arraymath")])
"""


def output_of(script, cache):
    environment = os.environ | {"MANYFRONT_CACHE": str(cache)}
    return subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)


@inner
def scaled(x, factor=2):
    return x * factor


@kernel
def sum_of_scaled(values):
    return scaled(values[0]) + scaled(values[1], 3) + scaled(values[2], factor=4)


@kernel
def shout(x):
    print("x is", x)
    if x < 0:
        raise ValueError("negative")


@kernel
def shout_twice(x):
    shout(x)
    shout(x - 1)


def test_the_locked_numba_compiles_in_two_stages():
    assert compilation.IN_TWO_STAGES, "Run the tests with it in TESTED_NUMBA, and keep it there."


def test_another_numba_compiles_whole_and_cached_code_loads_without_the_compiler(tmp_path):
    drawn = output_of(SCRIPT, tmp_path / "ours").removesuffix(" 0\n")
    assert output_of(SCRIPT + LOADED, tmp_path / "ours") == f"{drawn} 1\n[True, False]\n"
    whole = output_of(UNKNOWN_NUMBA + SCRIPT + LOADED, tmp_path / "other")
    assert whole == f"{drawn} 0\n[False, True]\n"


def test_a_function_serves_kernels_python_and_a_users_own_numba_code():
    assert sum_of_scaled(np.ones(3)) == 9
    assert (scaled(1.5), scaled(2, 5)) == (3, 10)
    assert numba.njit(lambda x: sum_of_scaled(x) + (x + x).sum())(np.ones(3)) == 15
    assert pickle.loads(pickle.dumps(first_numbers)) is first_numbers


def test_printing_and_raising_work_from_a_called_kernel(capsys):
    with pytest.raises(ValueError, match="negative"):
        shout_twice(0)
    assert capsys.readouterr().out == "x is 0\nx is -1\n"


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path, pattern):
    cold = output_of(SCRIPT, tmp_path)
    for file in tmp_path.rglob(pattern):
        file.write_bytes(b"")
    assert output_of(SCRIPT, tmp_path) == cold
    assert output_of(SCRIPT, tmp_path) == cold.replace("] 0", "] 1") != cold
