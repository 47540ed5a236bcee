"""Thirty-two numbers handled as one, for the loops that compare a point with a population.

Compiled code may use `+ - * /` on lanes, or on lanes and a number. `< <= > >= ==` give an integer
with one bit a lane. LLVM turns these into whatever vector instructions the processor has, and each
lane is rounded as a plain float would be, so the results are the same on all of them.

`load` and `store` check no bounds: use them on the padded arrays of `pairwise.blank`.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 32
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class _LanesType(types.Type):
    pass


_LANES = _LanesType("lanes")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _shuffle(builder: Any, vector: Any, positions: list[int]) -> Any:
    order = ir.Constant(ir.VectorType(ir.IntType(32), len(positions)), positions)
    return builder.shuffle_vector(vector, vector, order)


def _as_vector(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _LANES:
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(ir.Constant(_VECTOR, None), number, ir.IntType(32)(0))
    return _shuffle(builder, first, [0] * WIDTH)


def _lanewise(emit: Callable[..., Any], result: Any = _LANES) -> Any:
    """An intrinsic of two operands, each lanes or a number."""

    def operation(_: Any, a: Any, b: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            operands = (_as_vector(context, builder, *pair) for pair in zip(values, signature.args))
            return emit(builder, *operands)

        return result(a, b), generate

    return intrinsic(operation)


def _overload(symbols: list[Any], operation: Any) -> None:
    def choose(a: Any, b: Any) -> Any:
        def apply(a: Any, b: Any) -> Any:
            return operation(a, b)

        return apply if _LANES in (a, b) else None

    for symbol in symbols:
        overload(symbol, jit_options={"forceinline": True})(choose)


def _comparison(relation: str) -> Any:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered(relation, a, b), ir.IntType(WIDTH))
        return builder.zext(bits, ir.IntType(64))

    return _lanewise(emit, types.int64)


def _choice(relation: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(relation, a, b), a, b)


_overload([operator.add, operator.iadd], _lanewise(ir.IRBuilder.fadd))
_overload([operator.sub, operator.isub], _lanewise(ir.IRBuilder.fsub))
_overload([operator.mul, operator.imul], _lanewise(ir.IRBuilder.fmul))
_overload([operator.truediv], _lanewise(ir.IRBuilder.fdiv))
_overload([operator.lt], _comparison("<"))
_overload([operator.le], _comparison("<="))
_overload([operator.gt], _comparison(">"))
_overload([operator.ge], _comparison(">="))
_overload([operator.eq], _comparison("=="))

# Both give their second operand where either is NaN.
minimum = _lanewise(_choice("<"))
maximum = _lanewise(_choice(">"))


@intrinsic
def repeat(_: Any, number: Any) -> Any:
    """The same number in every lane."""
    return _LANES(number), lambda context, builder, _, a: _as_vector(context, builder, a[0], number)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.bitcast(builder.gep(data, [values[1]]), _VECTOR.as_pointer())


def _is_row(kind: Any) -> bool:
    return (kind.dtype, kind.ndim, kind.layout) == (types.float64, 1, "C")


@intrinsic
def load(_: Any, row: Any, start: Any) -> Any:
    """row[start : start + WIDTH]"""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=8)

    return (_LANES(row, types.int64), generate) if _is_row(row) else None


@intrinsic
def store(_: Any, row: Any, start: Any, lanes: Any) -> Any:
    """row[start : start + WIDTH] = lanes"""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, signature, values), align=8)

    return (types.void(row, types.int64, _LANES), generate) if _is_row(row) else None


@intrinsic
def root(_: Any, lanes: Any) -> Any:
    """The square root of each lane."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR])
        sqrt = cgutils.get_or_insert_function(builder.module, kind, f"llvm.sqrt.v{WIDTH}f64")
        return builder.call(sqrt, values)

    return _LANES(_LANES), generate


def _reduction(combine: Callable[..., Any]) -> Any:
    """An intrinsic that folds lanes in halves down to one number."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = values[0]
        while (half := vector.type.count // 2) > 0:
            halves = (_shuffle(builder, vector, list(range(i, i + half))) for i in (0, half))
            vector = combine(builder, *halves)
        return builder.extract_element(vector, ir.IntType(32)(0))

    return intrinsic(lambda _, lanes: (types.float64(_LANES), generate))


least = _reduction(_choice("<"))
greatest = _reduction(_choice(">"))
total = _reduction(ir.IRBuilder.fadd)


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """The position of the lowest set bit. `bits &= bits - 1` then clears it."""
    return types.int64(types.int64), lambda _, builder, __, a: builder.cttz(a[0], cgutils.false_bit)


@intrinsic
def count_bits(_: Any, bits: Any) -> Any:
    """How many bits are set."""
    return types.int64(types.int64), lambda _, builder, __, a: builder.ctpop(a[0])
