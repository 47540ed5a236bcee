"""Titles that are hard to tell: above units, in a comment, or made of numbers."""

import numpy as np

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


def comment_titles(comments: list[str], separator: str, width: int) -> list[str] | None:
    """Those of the last comment above the rows, as `numpy.savetxt` writes them."""
    line = comments[-1].strip().lstrip("#%/ \t") if comments else ""
    for mark in (separator, ",", " "):
        [titles] = cells.cut([line], mark)
        if len(titles) == width and not any(map(cells.is_number, titles)):
            roles = set(map(role_of, titles))
            is_prose = mark == " " and not roles & {Role.OBJECTIVE, Role.VARIABLE}
            return None if is_prose and roles != {Role.UNKNOWN} else titles
    return None


def counts_columns(row: list[str], start: tuple[int, ...] = (0, 1)) -> bool:
    return len(row) > 1 and row in [[str(first + j) for j in range(len(row))] for first in start]


def is_header(rows: list[list[str]], place: str, warnings: list[str]) -> bool:
    """Whether a first row `0,1` is pandas' titles, or the end of a front as in jMetal's files.

    pandas gives every real number a decimal point, and a solution fits in among the others.
    """
    first, others = rows[0], [row for row in rows[1:] if len(row) == len(rows[0])]
    if not others:
        return False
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
