"""MOEA Framework's result files, whose header says what each column is.

An entry is some `//key=value` lines, rows of variables, objectives and constraints, and a `#`.
"""

import re

import numpy as np

from manyfront.arrays import Flags, Floats
from manyfront.errors import InputError
from manyfront.formats.fronts.table import Table

_PROPERTY = re.compile(r"#\s*(?:NumberOf)?([\w.]+)\s*=\s*(.*?)\s*")
_COUNTS = ("Variables", "Objectives", "Constraints")


def properties(head: list[str]) -> dict[str, str]:
    """Those of the header, if the lines above the first row are one."""
    found = {match[1]: match[2] for line in head if (match := _PROPERTY.fullmatch(line))}
    is_header = all(found.get(key, "0").isdigit() for key in (*_COUNTS, "Version"))
    return found if is_header and {"Objectives", "Variables"} <= found.keys() else {}


def interpret(table: Table, lines: list[str], header: dict[str, str]) -> None:
    _find_entries(table, lines)
    if not header:
        return
    variables, objectives, constraints = (int(header.get(key, 0)) for key in _COUNTS)
    layouts = [(variables, constraints), (0, constraints), (variables, 0), (0, 0)]
    for before, after in layouts:
        if before + objectives + after == table.width:
            break
    else:
        raise InputError(
            f"{table.place(0)}: {table.width} values, but the header declares {variables} "
            f"variables, {objectives} objectives and {constraints} constraints."
        )
    table.titles = [
        f"{kind}{n + 1}"
        for kind, count in [("Var", before), ("Obj", objectives), ("Violation", after)]
        for n in range(count)
    ]
    for m in range(1, objectives + 1):
        if "Maximize" in header.get(f"Objective.{m}.Definition", "").partition("(")[0]:
            table.maximised.append(f"Obj{m}")
    for n in range(after):
        column = table.values[:, before + objectives + n]
        definition = header.get(f"Constraint.{n + 1}.Definition", "Equal(0)")
        column[:] = ~_satisfied(column, definition, table.source)


def _find_entries(table: Table, lines: list[str]) -> None:
    """Unlike plain blocks, an entry may have properties and no rows."""
    ends, spent, is_open, evaluations = [], [], False, np.nan
    for number, line in enumerate(lines, 1):
        if line.startswith("#") and is_open:
            ends.append(number)
            spent.append(evaluations)
            is_open, evaluations = False, np.nan
        elif line.strip() and not line.startswith("#"):
            is_open = True
            if line.startswith("//") and (found := re.match(r"//\s*NFE\s*=\s*(\d+)", line)):
                evaluations = float(found[1])
    if not ends:  # a reference set, or some other tool's comments
        return
    if is_open:
        spent.append(evaluations)
        table.warnings.append(f"{table.source} does not end in #, and may have been cut short.")
    table.blocks, table.block_count = np.searchsorted(ends, table.lines), len(spent)
    table.blocks_are, table.evaluations = "runs", None if np.isnan(spent).any() else spent
    table.warnings[:] = [warning for warning in table.warnings if "gap after" not in warning]


def _satisfied(values: Floats, definition: str, source: str) -> Flags:
    """A definition is like `LessThanOrEqual("name", bound, tolerance)`."""
    kind, _, arguments = definition.partition("(")
    kind = kind.rpartition(".")[2]
    numbers = re.findall(r"-?(?:\d[\d.]*(?:E-?\d+)?|Infinity)", re.sub(r'".*"', "", arguments))
    bounds = 2 if kind in ("Between", "Outside") else 1
    padded = [*map(float, numbers), 0.0, 0.0, 0.0]
    low, high, tolerance = padded[0], padded[bounds - 1], padded[bounds]
    above, below = values > high + tolerance, values < low - tolerance
    rules = {
        "LessThan": below,
        "LessThanOrEqual": ~above,
        "GreaterThan": above,
        "GreaterThanOrEqual": ~below,
        "Equal": ~above & ~below,
        "Between": ~above & ~below,
        "NotEqual": above | below,
        "Outside": above | below,
    }
    if kind not in rules:
        raise InputError(f"{source}: cannot tell which rows meet the constraint {definition!r}.")
    return rules[kind]
