"""Choosing an axis's scale, and short labels for its ticks."""

from typing import Any

import numpy as np
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator

from manyfront.arrays import Floats
from manyfront.report.figure import Axes

_STEPS = [1, 2, 5, 10]


def is_wide(low: float, high: float) -> bool:
    """Whether values between these want a logarithmic scale."""
    return low > 0 and high > 8 * low


def log_ticks(low: float, high: float, most: int) -> Floats:
    powers = 10.0 ** np.arange(np.floor(np.log10(low)), np.ceil(np.log10(high)) + 1)
    for steps in ([1, 2, 5], [1, 3], [1]):
        ticks = np.outer(powers, steps).ravel()
        ticks = ticks[(ticks >= low) & (ticks <= high)]
        if len(ticks) <= most:
            break
    return ticks[:: -(-len(ticks) // most)]


def round_ticks(low: float, high: float, intervals: int) -> Floats:
    """Round numbers, from one at or below `low` to one at or above `high`."""
    if high - low <= 1e-12 * abs(high):
        margin = 0.1 * abs(high) or 1.0
        low, high = low - margin, high + margin
    ticks = _snapped(MaxNLocator(intervals, steps=_STEPS).tick_values(low, high), high - low)
    slack = 1e-6 * (high - low)
    return ticks[
        np.searchsorted(ticks, low + slack, "right") - 1 : np.searchsorted(ticks, high - slack) + 1
    ]


def number(value: float) -> str:
    """A tick's value, with an exponent only if that is much shorter."""
    value = float(value) + 0.0
    plain = np.format_float_positional(value, 14, fractional=False, trim="-")
    short = np.format_float_scientific(value, 13, trim="-", exp_digits=1).replace("+", "")
    short = short.replace(".e", "e")
    return (plain if len(plain) <= max(6, len(short)) else short).replace("-", "−")


def log_if_wide(panel: Axes, values: Floats, axis: str = "y", most: int = 5) -> None:
    """A logarithmic scale where the values are positive and far apart."""
    values = values[np.isfinite(values)]
    ticks = getattr(panel, f"{axis}axis")
    if len(values) and is_wide(values.min(), values.max()):
        panel.set(**{f"{axis}scale": "log"})
        ticks.set_major_locator(FixedLocator(list(log_ticks(values.min(), values.max(), most))))
        ticks.set_minor_locator(NullLocator())
        ticks.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
    else:
        round_scale(ticks, most - 1)


def round_scale(axis: Any, intervals: int) -> None:
    def label(value: float, _: int) -> str:
        return number(_snapped(value, np.ptp(axis.get_view_interval())))

    axis.set_major_locator(MaxNLocator(intervals, steps=_STEPS))
    axis.set_major_formatter(FuncFormatter(label))


def _snapped(ticks: Any, span: float) -> Any:
    """A zero that was reached by steps may be 1e-17."""
    return np.where(np.abs(ticks) < 1e-9 * span, 0.0, ticks)
