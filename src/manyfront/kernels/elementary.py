"""Sines and powers from plain arithmetic, good to about 15 digits.

Unlike calls to the C library, these vectorise, and they round alike on every processor.
"""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from manyfront.kernels.compilation import inner

_RIGHT_ANGLE = math.pi / 2
_RIGHT_ANGLE_REST = 6.123233995736766e-17  # what the float above lacks
_LOG_2 = 0.6931471805599453

# Taylor coefficients, the lowest power first.
_SINE = tuple((-1) ** i / math.factorial(2 * i + 1) for i in range(11))
_SHORT_SINE = _SINE[:8]  # enough up to 45 degrees, as the cosine's are
_COSINE = tuple((-1) ** i / math.factorial(2 * i) for i in range(9))
_EXPONENTIAL = tuple(1 / math.factorial(i) for i in range(14))
_ARTANH = tuple(1 / (2 * i + 1) for i in range(10))

_MANTISSA_BITS = 52
_BITS_OF_ROOT_HALF = 0x3FE6A09E667F3BCD
_WHOLE = 1.5 * 2**52  # adding this rounds a float, and leaves the integer in its lowest bits
_BITS_OF_WHOLE = 0x4338000000000000


@inner
def quarter_turn(x: float) -> tuple[float, float]:
    """sin(pi x / 2) and cos(pi x / 2), for x from 0 to 1.

    As in the C library, the cosine at 1 is 6e-17 and not 0, which matters to dominance.
    """
    angle = x * _RIGHT_ANGLE
    complement = (_RIGHT_ANGLE - angle) + _RIGHT_ANGLE_REST
    small = angle if angle < complement else complement
    sine, cosine = small * _series(small * small, _SHORT_SINE), _series(small * small, _COSINE)
    return (sine, cosine) if angle < complement else (cosine, sine)


@inner
def versine(turns: float) -> float:
    """1 - cos(2 pi turns), which is never negative, and is 0 at whole turns."""
    half_angle = math.pi * (turns - np.rint(turns))
    sine = half_angle * _series(half_angle * half_angle, _SINE)
    return 2 * sine * sine


@inner
def sin_turns(turns: float) -> float:
    """sin(2 pi turns)"""
    return versine(turns + 0.25) - 1


@inner
def cos_turns(turns: float) -> float:
    """cos(2 pi turns)"""
    return 1 - versine(turns)


@inner
def power(base: float, exponent: float) -> float:
    """base^exponent, for a base from 0 to 1e280."""
    return power_of_two(exponent * log2(base))


@inner
def exponential(x: float) -> float:
    return power_of_two(x * (1 / _LOG_2))


@inner
def power_of_two(exponent: float) -> float:
    """2^exponent, for an exponent below 1023. It is 0 below the least normal float."""
    shifted = exponent + _WHOLE
    fraction = exponent - (shifted - _WHOLE)
    whole_power = _from_bits((_bits(shifted) + 1023) << _MANTISSA_BITS)
    value = whole_power * _series(fraction * _LOG_2, _EXPONENTIAL)
    return value if exponent > -1022 else 0.0


@inner
def log2(x: float) -> float:
    """Split x into 2^e m with m near 1; then log m = 2 artanh((m - 1) / (m + 1))."""
    bits = _bits(x * 2.0**64)  # which lifts subnormal numbers
    e = (bits - _BITS_OF_ROOT_HALF) >> _MANTISSA_BITS
    m = _from_bits(bits - (e << _MANTISSA_BITS))
    s = (m - 1) / (m + 1)
    whole = _from_bits(_BITS_OF_WHOLE + e) - (_WHOLE + 64)
    value = whole + 2 / _LOG_2 * s * _series(s * s, _ARTANH)
    return value if x > 0 else -math.inf


@intrinsic
def _series(_: Any, x: Any, coefficients: Any) -> Any:
    """c[0] + c[1] x + c[2] x^2 + ..., summed in pairs (Estrin) so that the terms overlap."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first, *terms = (builder.extract_value(values[1], i) for i in range(len(coefficients)))
        step = values[0]
        while len(terms) > 1:
            pairs = zip(terms[::2], terms[1::2])
            unpaired = terms[-1:] if len(terms) % 2 else []
            terms = [builder.fadd(a, builder.fmul(b, step)) for a, b in pairs] + unpaired
            step = builder.fmul(step, step)
        return builder.fadd(first, builder.fmul(terms[0], values[0]))  # the largest term last

    return types.float64(types.float64, coefficients), generate


def _reinterpretation(source: Any, target: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.bitcast(values[0], context.get_value_type(target))

    return intrinsic(lambda _, value: (target(source), generate))


_bits = _reinterpretation(types.float64, types.int64)
_from_bits = _reinterpretation(types.int64, types.float64)
