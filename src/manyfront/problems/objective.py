"""How compiled code calls a problem: by the address of a C function.

A built-in problem supplies a compiled function, and a Python one a callback. So a steady-state
algorithm is written and compiled once for all of them.
"""

import ctypes
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import c_function, inner, kernel

# function(x, len(x), f, len(f), settings, len(settings)) writes the objectives of x into f.
# A problem with K constraints writes their values g into the last K places of settings.
Pointer = Any
Entry = Callable[[Pointer, int, Pointer, int, Pointer, int], None]
_SIGNATURE = f"void({', '.join(['CPointer(float64), int64'] * 3)})"
Callback = ctypes.CFUNCTYPE(None, *[ctypes.POINTER(ctypes.c_double), ctypes.c_int64] * 3)  # type: ignore[arg-type]


class Objective(NamedTuple):
    """A problem's function, in a form that kernels accept."""

    address: int
    settings: Floats  # the function's own parameters, and any room that it needs to work in
    factors: Floats  # multiply the objectives: -1 for a Minus problem
    calls: Ints  # one number, which counts the evaluations
    constraints: int = 0


def address_of(entry: Entry) -> int:
    return c_function(entry, _SIGNATURE).address


@intrinsic
def _call(_: Any, address: Any, x: Any, f: Any, settings: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        arguments = []
        for kind, value in zip(signature.args[1:], values[1:]):
            array = context.make_array(kind)(context, builder, value)
            arguments += [array.data, array.nitems]
        function = ir.FunctionType(ir.VoidType(), [argument.type for argument in arguments])
        builder.call(builder.inttoptr(values[0], function.as_pointer()), arguments)

    contiguous = x.layout == f.layout == "C"
    return (types.void(address, x, f, settings), generate) if contiguous else None


@inner
def evaluate(objective: Objective, x: Floats, f: Floats) -> float:
    """Write the objectives of x into f, and count the evaluation.

    Returns the violation: the sum of the positive g, or infinity if the evaluation failed.
    """
    _call(objective.address, x, f, objective.settings)
    for m in range(len(f)):
        f[m] *= objective.factors[m]
    objective.calls[0] += 1
    violation = 0.0
    for k in range(len(objective.settings) - objective.constraints, len(objective.settings)):
        violation += max(objective.settings[k], 0.0)
    return violation


@kernel
def evaluate_rows(objective: Objective, X: Floats) -> Floats:
    F = np.empty((len(X), len(objective.factors)))
    _fill_rows(objective, X, F)
    return F


@inner
def _fill_rows(objective: Objective, X: Floats, F: Floats) -> None:
    for i in range(len(X)):
        evaluate(objective, X[i], F[i])


@kernel
def evaluate_constrained_rows(objective: Objective, X: Floats) -> tuple[Floats, Floats]:
    F, G = np.empty((len(X), len(objective.factors))), np.empty((len(X), objective.constraints))
    first = len(objective.settings) - objective.constraints
    for i in range(len(X)):
        evaluate(objective, X[i], F[i])
        for k in range(objective.constraints):
            G[i, k] = objective.settings[first + k]
    return F, G
