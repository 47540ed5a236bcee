"""Check in the generated assembly that the pairwise kernels use vector instructions.

Prints Markdown, and fails if one does not. Code from the cache cannot be inspected, so the kernels
are compiled afresh in a temporary folder, and nothing imports manyfront before that is set.
"""

import argparse
import importlib
import os
import platform
import re
import sys
import tempfile

import numba
from tables import print_machine, print_table, verdict

ROW, ROWS, BITS, BIT_ROWS = "f8[::1]", "f8[:, ::1]", "i8[::1]", "i8[:, ::1]"
KERNELS = {
    "kernels.pairwise.dot_products": (ROWS, ROW, ROW),
    "kernels.pairwise.squared_distances": (ROWS, ROW, ROW),
    "kernels.pairwise.argmin": (ROW,),
    "kernels.pairwise.argmax": (ROW,),
    "kernels.dominance._fill_dominators": (ROWS, ROWS, "i2[:, ::1]", BIT_ROWS),
    "kernels.dominance.dominated": (ROWS, "i8", ROW),
    "kernels.normalisation._fill_achievement": (ROWS, "i8", ROW),
    "kernels.angles._fill_angles": (ROW, ROWS, "i8", ROW),
    "kernels.scalarising.pbi_by_columns": (ROW, ROW, ROWS, "f8", ROW),
    "kernels.scalarising.tchebycheff_by_columns": (ROW, ROW, ROWS, ROW),
    "kernels.truncation._copy_present": (ROW, ROW, ROW),
    "algorithms.bige._add_sharing": ("u8[::1]", ROWS, ROWS, "f8", ROW, ROWS),
    "algorithms.grea._fill_closeness": (ROWS, ROW, ROW),
    "algorithms.knea._cover": (ROWS, ROW, ROW, BITS),
    "algorithms.one_by_one.indicators._fill_densities": (ROWS, ROWS, "i8", "b1", ROWS, ROW),
    "algorithms.paea.elimination._fill_removal_cosines": (ROWS, ROWS, ROW, ROW, ROW),
    "algorithms.picea_g.ranking._count_below": (ROW, "f8"),
    "algorithms.spea2_sde._fill_shifted_row": (ROWS, ROW, ROW),
    "indicators.distance._nearest_distances": (ROWS, ROWS, "b1", ROW),
}
# A running sum must keep its order, so this has no vector form. It shows that the check can fail.
CONTROL = {"kernels.vectors.dot": (ROW, ROW)}

# Arithmetic and comparisons on doubles, for x86-64 and then for ARM64.
_X86 = r"v?(?:add|sub|mul|div|sqrt|min|max|cmp[a-z_]*|u?comi)"
_ARM = r"f(?:add|sub|mul|div|sqrt|min|max|cm[a-z]+)"
VECTOR = re.compile(rf"^\s*(?:{_X86}pd\s|{_ARM}(?:\.2d\s|\s+[vz]\d+\.2?d)).*", re.MULTILINE)
SCALAR = re.compile(rf"^\s*(?:{_X86}sd\s|{_ARM}\s+d\d+)", re.MULTILINE)
FUSED = re.compile(r"^\s*(?:vfn?m(?:add|sub)|fn?m(?:add|sub|la|ls))", re.MULTILINE)


def count_instructions(path: str, arguments: tuple[str, ...]) -> tuple[int, int, int, int]:
    """The vector, scalar and fused instructions, and the bits of the widest register."""
    module, _, name = path.rpartition(".")
    kernel = getattr(importlib.import_module(f"manyfront.{module}"), name)
    signature, _ = numba.core.sigutils.normalize_signature(f"({', '.join(arguments)},)")
    kernel.compile(signature)
    assembly = kernel.inspect_asm(signature)
    vector = VECTOR.findall(assembly)
    widths = (512 if "zmm" in line else 256 if "ymm" in line else 128 for line in vector)
    counts = len(vector), len(SCALAR.findall(assembly)), len(FUSED.findall(assembly))
    return *counts, max(widths, default=64)


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    if platform.machine().lower() not in ("x86_64", "amd64", "aarch64", "arm64"):
        sys.exit(f"The instructions of {platform.machine()} are not known here.")
    rows, passed = [], True
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MANYFRONT_CACHE"] = folder
        for path, arguments in (KERNELS | CONTROL).items():
            vector, scalar, fused, bits = count_instructions(path, arguments)
            # A fused multiply-add rounds once, so results would differ between processors.
            met = (vector > 0) == (path in KERNELS) and not fused
            judged = verdict(met) if path in KERNELS or not met else "the control"
            rows.append([f"`{path.partition('.')[2]}`", vector, scalar, fused, bits, judged])
            passed &= met
    print_machine()
    header = ["kernel", "vector", "scalar", "fused", "widest, in bits", "vectorised"]
    print_table("Floating-point instructions in the generated code", header, rows)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
