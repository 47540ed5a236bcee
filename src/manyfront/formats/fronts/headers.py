"""Titles that are hard to tell: above units, in a comment, or made of numbers."""

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.fronts import cells
from manyfront.formats.fronts.roles import Role, role_of
from manyfront.formats.fronts.table import option

_LEAST_ROWS_OF_A_CURVE = 20


def title_line_of(above: list[str], separator: str) -> str | None:
    """The last line above the rows, unless that holds units and the one before it the titles."""
    if len(above) < 2:
        return above[0] if above else None
    upper, lower = cells.cut(above[-2:], separator)

    def merit(titles: list[str]) -> tuple[int, int]:
        known = sum(role_of(title) is not Role.UNKNOWN for title in titles if title)
        return known, len(set(titles))

    is_one_header = separator != " " and len(upper) >= len(lower)
    return above[-2] if is_one_header and merit(upper) > merit(lower) else above[-1]


def comment_titles(comments: list[str], separator: str, values: Floats) -> list[str] | None:
    """As `numpy.savetxt` writes them: in the last comment, or one before that names objectives."""
    found = [_titles_in(line, separator, values) for line in reversed(comments)]
    plain = (each for each in found if each and Role.OBJECTIVE in map(role_of, each))
    return next(plain, found[0] if found else None)


def _titles_in(comment: str, separator: str, values: Floats) -> list[str] | None:
    for mark in (separator, ",", " "):
        [titles] = cells.cut([comment.strip().lstrip("#%/ \t")], mark)
        if len(titles) == values.shape[1] and not any(map(cells.is_number, titles)):
            is_plain = mark != " " or {Role.OBJECTIVE, Role.VARIABLE} & set(map(role_of, titles))
            return titles if is_plain or _suit(titles, values) else None
    return None


def _suit(words: list[str], values: Floats) -> bool:
    """Prose has words such as `set` and `feasible` too, but not above the numbers they call for."""
    whole = (values % 1 == 0).all(axis=0)

    def suits(word: str, column: int) -> bool:
        role = role_of(word)
        if role in (Role.CONSTRAINT, Role.VIOLATION):
            return len(word) < 3 or word[-1].isdigit() or (values[:, column] == 0).any()
        return role is Role.UNKNOWN or (whole[column] and not whole.all())

    return all(suits(word, column) for column, word in enumerate(words))


def may_be_header(row: list[str]) -> bool:
    """pandas numbers the untitled columns from 0, also beside titled ones."""
    return counts_columns(row) or counts_columns(list(filter(cells.is_number, row)), start=(0,))


def counts_columns(row: list[str], start: tuple[int, ...] = (0, 1)) -> bool:
    return len(row) > 1 and row in [[str(first + j) for j in range(len(row))] for first in start]


def is_header(rows: list[list[str]], place: str, warnings: list[str]) -> bool:
    """Whether a first row `0,1` is pandas' titles, or the end of a front as in jMetal's files.

    pandas gives every real number a decimal point, and a solution fits in among the others.
    """
    first, others = rows[0], [row for row in rows[1:] if len(row) == len(rows[0])]
    if not others:
        return False
    titled = [j for j, cell in enumerate(first) if not cells.is_number(cell)]
    if any(cells.is_word(first[j]) and cells.is_number(others[0][j]) for j in titled):
        return True
    first, *others = ([x for j, x in enumerate(row) if j not in titled] for row in (first, *others))
    point, F = cells.numbers_of(first), np.array([*map(cells.numbers_of, others)])
    bare = np.array([[cell.lstrip("-").isdigit() for cell in row] for row in others])
    fits = not ((point <= F).all(axis=1) | (point >= F).all(axis=1)).any()
    like_pandas = first[0] == "0" and not bare.all() and (bare == bare[0]).all()
    if like_pandas and (len(first) > 2 or not fits):
        warnings.append(
            f"{place}: {' '.join(first)!r} is taken for column numbers, as pandas writes them. "
            f"If it is a solution, give {option('header', 'false')}."
        )
        return True
    if fits and (bare.all() or (bare != bare[0]).any()):
        return False
    steps = np.diff(F[:, 0], prepend=point[0])
    if fits and len(F) >= _LEAST_ROWS_OF_A_CURVE and steps.min() >= 0 and steps.argmax() > 0:
        warnings.append(
            f"{place}: {' '.join(first)!r} is taken for a solution, as the others continue from "
            f"it. If it numbers the columns, give {option('header', 'true')}."
        )
        return False
    raise InputError(
        f"{place}: these could be column numbers or a solution. "
        f"Give {option('header', 'true')} or {option('header', 'false')}."
    )
