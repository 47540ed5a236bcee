"""Which of a table's columns are the objectives."""

import re
from collections.abc import Sequence
from numbers import Integral

import numpy as np

from manyfront.errors import InputError, suggestion
from manyfront.formats.fronts import cells
from manyfront.formats.fronts.roles import Role, numbering, role_of
from manyfront.formats.fronts.table import Choices, Column, Table, option, ordinal

_CHOOSE = f"Name the objectives with {option('columns')}."
_SAMPLE = 200


def roles_of(table: Table) -> list[Role]:
    if table.titles is None:
        return [Role.UNKNOWN] * table.width
    roles = list(map(role_of, table.titles))
    for j, role in enumerate(roles):
        numbers = table.values[np.isfinite(table.values[:, j]), j]
        is_whole = (numbers % 1 == 0).all()
        if role in (Role.INDEX, Role.RUN, Role.GENERATION, Role.GROUP) and not is_whole:
            roles[j] = Role.UNKNOWN
    return roles


def objective_columns(table: Table, roles: list[Role], choices: Choices) -> list[int]:
    count, names = choices.count, choices.objectives
    if choices.columns is not None:
        chosen = [_find(table, column) for column in choices.columns]
        if len(set(chosen)) < len(chosen):
            raise InputError(f"{option('columns')} names a column of {table.source} twice.")
    elif (
        isinstance(names, Sequence)
        and all(_titled(table, name) for name in names)
        and roles.count(Role.OBJECTIVE) <= len(names)
    ):
        chosen = [_find(table, name) for name in names]
    else:
        chosen = _in_order(table, _infer(table, roles, count))
        _check_names_agree(table, chosen, names if isinstance(names, Sequence) else [])
    if len(chosen) != (count or len(chosen)) or not chosen:
        found = f"{len(chosen)} values ({table.names(chosen)})" if table.titles else None
        turned = " It may need transposing." * (len(table.values) == count)
        raise InputError(
            f"{table.place(0)}: {found or f'{len(chosen)} values'}, but {count or 'some'} "
            f"objectives are needed, in a table of shape {table.values.shape}. {_CHOOSE}{turned}"
        )
    return chosen


def _check_names_agree(table: Table, chosen: list[int], names: Sequence[str]) -> None:
    """Where only some titles are the objectives' names, those must be in their places."""
    for m, name in enumerate(names):
        found = _titled(table, name)
        if found and role_of(name) is Role.UNKNOWN and chosen[m : m + 1] != found:
            raise InputError(
                f"{table.source} has {table.names(chosen)}, where {', '.join(names)} are "
                f"expected in that order. {_CHOOSE}"
            )


def _titled(table: Table, name: str) -> list[int]:
    titles = table.titles or []
    exact = [j for j, title in enumerate(titles) if title == name]
    return exact or [j for j, title in enumerate(titles) if title.casefold() == name.casefold()]


def _find(table: Table, column: Column) -> int:
    if isinstance(column, str):
        if len(found := _titled(table, column.strip())) == 1:
            return found[0]
        if found or table.titles is None:
            cause = f"{len(found)} columns {column!r}" if found else "no titles"
            raise InputError(f"{table.source} has {cause}. Give the columns by number.")
        hint = suggestion(column, filter(None, table.titles))
        raise InputError(f"{table.source} has no column {column!r}. {hint}")
    if not isinstance(column, Integral) or isinstance(column, bool):
        raise InputError(f"A column is a title or a whole number, not {column!r}.")
    if not -table.width <= column < table.width:
        which = ordinal(column + 1) if column >= 0 else f"{ordinal(-column)} last"
        raise InputError(f"{table.source} has {table.width} columns, and so no {which}.")
    return int(column) % table.width


def _infer(table: Table, roles: list[Role], count: int | None) -> list[int]:
    named = [j for j, role in enumerate(roles) if role is Role.OBJECTIVE]
    numeric = [j for j in range(table.width) if not is_text(table, j)]
    for j in set(range(table.width)) - {*numeric, *named}:
        if roles[j] is Role.UNKNOWN and table.title(j) and not any(table.texts[j]):
            table.warnings.append(f"{table.source}: {table.name(j)} is empty, and is left out.")
    families = {(numbering(table.title(j)) or ("",))[0] for j in named}
    if len(families - {""}) > 1:
        raise InputError(f"{table.source}: any of {table.names(named)} may be meant. {_CHOOSE}")
    others = [j for j in numeric if roles[j] in (Role.UNKNOWN, Role.OBJECTIVE)]
    if len(named) > 1:
        if not count and (unknown := [j for j in others if j not in named]):
            table.warnings.append(
                f"{table.source}: {table.names(unknown)} left out, as only {table.names(named)} "
                f"are titled as objectives. If that is wrong, give {option('columns')}."
            )
        return named
    if not others:  # R titles a matrix's columns X1, X2, and MATLAB Var1, Var2
        others = [j for j in numeric if roles[j] in (Role.VARIABLE, Role.CONSTRAINT)]
        if len({roles[j] for j in others}) != 1:
            raise InputError(f"{table.source}: no column seems to be an objective. {_CHOOSE}")
        table.warnings.append(
            f"{table.source}: {table.names(others)} are taken as objectives, for want of others."
        )
    elif len(others) == 1 < len(numeric) and count != 1:
        raise InputError(
            f"{table.source}: of {table.names(numeric)}, only {table.names(others)} seems to be an "
            f"objective. {_CHOOSE}"
        )
    elif not count and (variables := [j for j in numeric if roles[j] is Role.VARIABLE]):
        table.warnings.append(
            f"{table.source}: {table.names(variables)} left out as variables, and "
            f"{table.names(others)} taken. If that is wrong, give {option('columns')}."
        )
    return _without_counters(table, others, count)


def is_text(table: Table, column: int) -> bool:
    """Mostly words, or empty. Between two untitled columns, an empty one is a fault."""
    if column not in table.texts:
        return False
    texts = table.texts[column]
    sample = [cell for cell in texts[:: len(texts) // _SAMPLE + 1] if not cells.is_missing(cell)]
    if not any(texts):
        return table.titles is not None or not np.isfinite(table.values[:, :column]).any()
    return 2 * sum(map(cells.is_word, sample)) > len(sample)


def _without_counters(table: Table, columns: list[int], count: int | None) -> list[int]:
    """Row or run numbers under no known title. Only the number of objectives can settle those."""
    if len(columns) < 3:
        return columns
    counters = [j for j in (columns[0], columns[-1]) if _counts(table, j, j == columns[0])]
    rest = [j for j in columns if j not in counters]
    if not counters or not (table.values[:, rest] % 1 > 0).any():
        return columns
    doubt = f"{table.source}: {table.name(counters[0])} column seems to number the rows or the runs"
    if count == len(columns):
        table.warnings.append(f"{doubt}, but is taken as one of the {count} objectives.")
        return columns
    if count == len(rest) and all(_numbers_rows(table.values[:, j]) for j in counters):
        return rest
    raise InputError(f"{doubt}, but may be an objective. {_CHOOSE}")


def _numbers_rows(values: np.ndarray) -> bool:
    """In any order, since a table keeps its row numbers when it is sorted."""
    return values.min() in (0, 1) and bool((np.diff(np.sort(values)) == 1).all())


def _counts(table: Table, column: int, is_first: bool) -> bool:
    values = table.values[:, column]
    steps = np.diff(values)
    if len(values) > 2 and is_first and not table.title(column) and _numbers_rows(values):
        return True
    if len(values) < 3 or values[0] not in (0, 1) or values.max() == values[0]:
        return False
    if is_first and ((steps == 1) | (values[1:] == values[0])).all() and values.max() > 1:
        return True  # perhaps from the start again in each run
    numbers_runs = np.isin(steps, (0, 1)).all() and 2 * steps.sum() < len(steps)
    is_untitled = re.fullmatch(r"V?\d*", table.title(column))  # but for R's or pandas' number
    return bool(is_untitled and numbers_runs)


def _in_order(table: Table, columns: list[int]) -> list[int]:
    """As they stand, unless the titles number them, as f2, f1, f3 do."""
    titles = [table.title(j) for j in columns]
    numbered = [found for title in titles if (found := numbering(title))]
    is_family = len(numbered) == len(columns) and len({family for family, _ in numbered}) == 1
    # Numbers that count from 0 or 1 are places. Others, as in p99 and p50, are parts of names.
    is_family = is_family and all(number <= len(columns) for _, number in numbered)
    keys = numbered if is_family else list(filter(None, titles))
    if len(set(keys)) < len(keys):
        raise InputError(
            f"{table.source} repeats a title in {table.names(columns)}, as if runs stood side by "
            f"side. {_CHOOSE}"
        )
    return [j for _, j in sorted(zip(numbered, columns))] if is_family else columns


def maximised_objectives(table: Table, columns: list[int], choices: Choices) -> list[int]:
    """Their places among the objectives."""
    titles = [table.title(j).casefold() for j in columns]
    declared = [m for m, j in enumerate(columns) if table.title(j) in table.maximised]
    if choices.maximize is None:
        return declared
    names = choices.objectives if isinstance(choices.objectives, Sequence) else []
    places = {f"f{m + 1}": m for m in range(len(columns))}
    places |= {name.casefold(): m for m, name in enumerate(names)}
    places |= {title: m for m, title in enumerate(titles) if title}
    found = set()
    for each in choices.maximize:
        if isinstance(each, str) and each.casefold() in places:
            found.add(places[each.casefold()])
        elif type(each) is not bool and isinstance(each, Integral) and 0 <= each < len(columns):
            found.add(int(each))
        else:
            what = f"{ordinal(each + 1)} objective" if type(each) is int else f"objective {each!r}"
            raise InputError(
                f"{table.source} has no {what} to maximise. Its {len(columns)} objectives are the "
                f"columns {table.names(columns)}."
            )
    if overruled := [columns[m] for m in declared if m not in found]:
        table.warnings.append(
            f"{table.source} declares {table.names(overruled)} maximised, but minimised is asked."
        )
    return sorted(found)
