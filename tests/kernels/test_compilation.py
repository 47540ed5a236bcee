import os
import subprocess
import sys

import pytest

SCRIPT = """
from manyfront.kernels.chance import integers, new_stream
print(integers(new_stream(1), 100, 3), len(integers.stats.cache_hits))
"""


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path, pattern):
    def draw():
        environment = os.environ | {"MANYFRONT_CACHE": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", SCRIPT], env=environment, text=True)

    cold = draw()
    for file in tmp_path.rglob(pattern):
        file.write_bytes(b"")
    assert draw() == cold and draw() == cold.replace("] 0", "] 1") != cold
