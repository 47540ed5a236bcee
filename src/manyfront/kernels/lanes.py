"""Thirty-two numbers handled as one, for the loops that compare a point with a population.

Compiled code may use `+ - * /` on lanes, or on lanes and a number. `< <= > >= ==` give an integer
with one bit a lane. LLVM turns these into whatever vector instructions the processor has, and each
lane is rounded as a plain float would be, so the results are the same on all of them.

A row of 16-bit integers loads as lanes too, which take a quarter of the instructions. They have
`+ - *`, the comparisons, `minimum` and `maximum`, among themselves and with whole numbers.

`load` and `store` check no bounds: use them on the padded arrays of `pairwise.blank`.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

WIDTH = 32


class _LanesType(types.Type):
    def __init__(self, number: Any, element: Any) -> None:
        super().__init__(f"lanes({number})")
        self.number, self.vector = number, ir.VectorType(element, WIDTH)


_LANES, _SHORT = _LanesType(types.float64, ir.DoubleType()), _LanesType(types.int16, ir.IntType(16))
_VECTOR = _LANES.vector
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.vector))


def _shuffle(builder: Any, vector: Any, positions: list[int]) -> Any:
    order = ir.Constant(ir.VectorType(ir.IntType(32), len(positions)), positions)
    return builder.shuffle_vector(vector, vector, order)


def _common(a: Any, b: Any) -> Any:
    """The kind of lanes that two operands make, or None if they make none."""
    for lanes, other in (a, b), (b, a):
        if isinstance(lanes, _LanesType):
            number = types.Integer | types.Float if lanes == _LANES else types.Integer
            return lanes if other == lanes or isinstance(other, number) else None
    return None


def _as_vector(context: Any, builder: Any, value: Any, kind: Any, lanes: Any = _LANES) -> Any:
    if kind == lanes:
        return value
    number = context.cast(builder, value, kind, lanes.number)
    first = builder.insert_element(ir.Constant(lanes.vector, None), number, ir.IntType(32)(0))
    return _shuffle(builder, first, [0] * WIDTH)


def _lanewise(emit: Callable[..., Any]) -> Callable[..., Any]:
    """The code for two operands, each lanes or a number."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        lanes, pairs = _common(*signature.args), zip(values, signature.args)
        return emit(builder, *(_as_vector(context, builder, *pair, lanes) for pair in pairs))

    return generate


def _define(symbols: list[Any], emit: Callable[..., Any], result: Any = None) -> None:
    """An operator. With `overload`, Numba would compile a function for each use of it."""

    class Typing(AbstractTemplate):
        def generic(self, operands: Any, _: Any) -> Any:
            lanes = _common(*operands) if len(operands) == 2 else None
            return None if lanes is None else (result or lanes)(*operands)

    for symbol in symbols:
        infer_global(symbol)(Typing)
        for operands in [_LanesType] * 2, (_LanesType, types.Number), (types.Number, _LanesType):
            lower_builtin(symbol, *operands)(_lanewise(emit))


def _is_float(vector: Any) -> bool:
    return bool(vector.type.element == _VECTOR.element)


def _arithmetic(name: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, f"f{name}" if _is_float(a) else name)(a, b)


def _holds(builder: Any, relation: str, a: Any, b: Any) -> Any:
    return (builder.fcmp_ordered if _is_float(a) else builder.icmp_signed)(relation, a, b)


def _comparison(relation: str) -> Callable[..., Any]:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        bits = builder.bitcast(_holds(builder, relation, a, b), ir.IntType(WIDTH))
        return builder.zext(bits, ir.IntType(64))

    return emit


def _choice(relation: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(_holds(builder, relation, a, b), a, b)


_define([operator.add, operator.iadd], _arithmetic("add"))
_define([operator.sub, operator.isub], _arithmetic("sub"))
_define([operator.mul, operator.imul], _arithmetic("mul"))
_define([operator.truediv], _arithmetic("div"))
_define([operator.lt], _comparison("<"), types.int64)
_define([operator.le], _comparison("<="), types.int64)
_define([operator.gt], _comparison(">"), types.int64)
_define([operator.ge], _comparison(">="), types.int64)
_define([operator.eq], _comparison("=="), types.int64)

# Both give their second operand where either is NaN.
minimum = intrinsic(lambda _, a, b: (_common(a, b)(a, b), _lanewise(_choice("<"))))
maximum = intrinsic(lambda _, a, b: (_common(a, b)(a, b), _lanewise(_choice(">"))))


@intrinsic
def repeat(_: Any, number: Any) -> Any:
    """The same number in every lane."""
    return _LANES(number), lambda context, builder, _, a: _as_vector(context, builder, a[0], number)


@intrinsic
def aligned(_: Any, rows: Any, columns: Any) -> Any:
    """np.empty((rows, columns)), starting on a cache line so that no load straddles two."""
    kind = types.float64[:, ::1]

    def generate(context: Any, builder: Any, signature: Any, shape: Any) -> Any:
        item = ir.IntType(64)(8)
        strides = [builder.mul(shape[1], item), item]
        memory = context.nrt.meminfo_alloc_aligned(builder, builder.mul(shape[0], strides[0]), 64)
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, memory)):
            context.call_conv.return_user_exc(builder, MemoryError, ("Allocation failed.",))
        array = context.make_array(kind)(context, builder)
        data = builder.bitcast(context.nrt.meminfo_data(builder, memory), array.data.type)
        context.populate_array(
            array, data=data, shape=shape, strides=strides, itemsize=item, meminfo=memory
        )
        return array._getvalue()  # noqa: SLF001

    return kind(types.int64, types.int64), generate


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    vector = _lanes_of(signature.args[0]).vector
    return builder.bitcast(builder.gep(data, [values[1]]), vector.as_pointer())


def _lanes_of(row: Any) -> Any:
    kinds = {lanes.number: lanes for lanes in (_LANES, _SHORT)}
    return kinds.get(row.dtype) if (row.ndim, row.layout) == (1, "C") else None


@intrinsic
def load(_: Any, row: Any, start: Any) -> Any:
    """row[start : start + WIDTH]"""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _address(context, builder, signature, values)
        return builder.load(address, align=row.dtype.bitwidth // 8)

    return (_lanes_of(row)(row, types.int64), generate) if _lanes_of(row) else None


@intrinsic
def store(_: Any, row: Any, start: Any, lanes: Any) -> Any:
    """row[start : start + WIDTH] = lanes"""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, signature, values), align=8)

    return (types.void(row, types.int64, _LANES), generate) if _lanes_of(row) == _LANES else None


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
