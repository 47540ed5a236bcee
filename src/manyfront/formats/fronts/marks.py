"""The rows that a table's other columns mark as failed or infeasible."""

import re

import numpy as np

from manyfront.arrays import Flags, Floats
from manyfront.errors import InputError
from manyfront.formats.fronts.cells import is_word
from manyfront.formats.fronts.roles import Role
from manyfront.formats.fronts.table import Table, option

FAILURE = re.compile(
    r"fail(ed|ure)?|error|crash(ed)?|pruned|running|waiting|aborted|abandoned|timeout|invalid"
    r"|infeasible",
    re.IGNORECASE,
)
# With the words of Excel's most used languages.
_YES = {"true", "yes", "y", "t", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "истина"}
_NO = {"false", "no", "n", "f", "0", "falsch", "faux", "falso", "ложь"}
_FINE = {"ok", "feasible", "valid", "success"}
_IN_A_LIST = re.compile(r"(?<![\w.])-?(?:\d[\d.]*(?:e[-+]?\d+)?|inf|nan)")


def rejected_rows(table: Table, roles: dict[int, Role], keep_infeasible: bool) -> Flags:
    """Those that the other columns mark as failed or infeasible. `roles` is of those columns."""
    rejected = np.zeros(len(table.values), dtype=bool)
    reasons = []
    for j, role in roles.items():
        marked, reason = _marked(table, j, role, keep_infeasible)
        if keep_infeasible:  # but a row without objectives is still of no use
            unusable = np.isnan(np.delete(table.values, list(roles), axis=1)).any(axis=1)
            marked = marked & unusable
        if marked.any():
            reasons.append(reason)
            rejected |= marked
    if rejected.any():
        table.warnings.append(
            f"{table.source}: {rejected.sum()} of {len(rejected)} rows left out as infeasible or "
            f"failed ({'; '.join(reasons[:3])}{'; ...' * (len(reasons) > 3)})."
        )
    return rejected


def _marked(table: Table, column: int, role: Role, keep_infeasible: bool) -> tuple[Flags, str]:
    name = table.name(column)
    if role in (Role.FEASIBLE, Role.FAILED):
        # pymoo writes a solution's flag as a list of one.
        words = [table.cell(i, column).strip("[] ").casefold() for i in range(len(table.values))]
        unknown = set(filter(is_word, set(words) - _YES - _NO - _FINE))
        for word in sorted(unknown) if not keep_infeasible else []:
            if not FAILURE.fullmatch(word):
                raise InputError(
                    f"{table.place(words.index(word))}: {word!r} under {name} is neither true nor "
                    f"false. To keep every row, give {option('keep_infeasible', 'true')}."
                )
        bad = _NO if role is Role.FEASIBLE else _YES
        marked = [word in bad or bool(FAILURE.fullmatch(word)) for word in words]
        return np.array(marked), f"{name} is {'false' if role is Role.FEASIBLE else 'true'}"
    if role in (Role.CONSTRAINT, Role.VIOLATION):
        return _broken(table, column, role)
    texts = table.texts.get(column, []) if role is not Role.VARIABLE else []
    failures = {text for text in set(texts) if FAILURE.fullmatch(text)}
    marked = [text in failures for text in texts] or [False] * len(table.values)
    return np.array(marked), f"{name} is {' or '.join(sorted(failures))}"


def _broken(table: Table, column: int, role: Role) -> tuple[Flags, str]:
    values, name = table.values[:, column], table.name(column)
    if role is Role.VIOLATION and not (values > 0).any() and (values == 0).any():
        return ~(values == 0), f"{name} below 0"  # jMetal counts violations downwards
    if column in table.texts:
        values = np.where(np.isnan(values), _worst_in_lists(table.texts[column]), values)
    if re.fullmatch(r"Constr\d+", name) and (values < 0).any():
        table.warnings.append(
            f"{table.source}: {name} counts as met below 0, but in MOEA Framework it may not "
            "be. Its result files, unlike its tables, say which."
        )
    # Some people fill in only what is broken. Where others say that it is met, a gap does not.
    unknown = np.isnan(values) & (values <= 0).any()
    return (values > 0) | unknown, f"{name} above 0" + " or unknown" * bool(unknown.any())


def _worst_in_lists(texts: list[str]) -> Floats:
    """Optuna puts all of a trial's constraints in one cell."""
    lists = (_IN_A_LIST.findall(text) or ["0" if text == "[]" else "nan"] for text in texts)
    return np.array([np.max(list(map(float, found))) for found in lists])
