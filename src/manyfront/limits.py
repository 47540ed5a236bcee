"""Limits far above real use, which turn a slip of the finger into a message."""

from numbers import Real

from manyfront.errors import InputError

LIMITS = {
    "objectives": 100,
    "variables": 100_000,
    "population": 10_000,
    "evaluations": 10**12,
    "lattice size": 1_000_000,
    "snapshots": 1_000,
    "values in a sweep": 1_000,
    "runs in a grid": 1_000_000,
    "study file bytes": 1_000_000,
    "study file nesting": 20,
    "YAML aliases": 1_000,
    "study file values": 100_000,
}


def check_count(name: str, value: object, least: int = 1) -> int:
    """`value` as a whole number from `least` up to the limit of that name, if there is one."""
    if isinstance(value, bool) or not isinstance(value, Real) or value % 1 != 0:
        raise InputError(f"{name} must be a whole number, not {value!r}.")
    count = int(value)  # type: ignore[call-overload]
    if count < least:
        raise InputError(f"{name} must be at least {least}, not {count}.")
    if count > LIMITS.get(name, count):
        raise InputError(f"The limit on {name} is {LIMITS[name]:,}, and {count:,} is over it.")
    return count
