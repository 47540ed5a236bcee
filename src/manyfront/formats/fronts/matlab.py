"""The matrices in a .mat file, also those inside structs, cells and PlatEMO's populations."""

import io
import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from manyfront.errors import InputError


def variables(path: Path, data: bytes) -> dict[str, Any]:
    """By names such as `result.obj`. A list is of matrices that are a run each."""
    loaded = _load(path, data)
    return {
        name: matrix
        for variable, value in loaded.items()
        if not variable.startswith("__")
        for name, matrix in _inside(variable, value)
    }


def _load(path: Path, data: bytes) -> dict[str, Any]:
    from scipy.io import loadmat

    with suppress(NotImplementedError, TypeError), warnings.catch_warnings(action="ignore"):
        loaded = loadmat(io.BytesIO(data))
        if "__function_workspace__" not in loaded:  # which is where objects are kept
            return loaded
    try:
        from matio import load_from_mat
    except ImportError:
        raise InputError(
            f"{path} holds MATLAB objects, or is in format 7.3. To read it: pip install mat-io"
        ) from None
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        copy = Path(folder, "copy.mat")  # the file itself may be compressed
        copy.write_bytes(data)
        return load_from_mat(str(copy))


def _inside(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if hasattr(value, "properties"):  # one object
        value = np.array([value])
    if hasattr(value, "to_csv"):
        yield name, value
    elif not isinstance(value, np.ndarray) or not value.size:
        return
    elif fields := _fields(value):
        yield from _inside_records(name, fields)
    elif value.dtype == object:
        yield from _inside_cells(name, value)
    elif value.ndim == 3:  # MATLAB stacks matrices along the last axis
        yield name, list(np.moveaxis(value, 2, 0))
    else:
        yield name, value


def _fields(array: np.ndarray) -> dict[str, list[Any]]:
    """Of structs, or of objects of one class: each field's values."""
    if array.dtype.names:
        return {field: list(array[field].flat) for field in array.dtype.names}
    if array.dtype == object and all(hasattr(each, "properties") for each in array.flat):
        return {
            field: [each.properties.get(field) for each in array.flat]
            for field in array.flat[0].properties
        }
    return {}


def _inside_records(name: str, fields: dict[str, list[Any]]) -> Iterator[tuple[str, Any]]:
    for field, values in fields.items():
        if len(values) == 1:
            yield from _inside(f"{name}.{field}", values[0])
        elif all(map(_is_matrix, values)) and len({value.shape[1] for value in values}) == 1:
            are_solutions = all(len(value) == 1 for value in values)
            yield f"{name}.{field}", np.vstack(values) if are_solutions else values


def _inside_cells(name: str, cells: np.ndarray) -> Iterator[tuple[str, Any]]:
    filled = [cell for cell in cells.flat if getattr(cell, "size", 1)]
    if filled and all(_is_matrix(cell) and cell.size > 1 for cell in filled):
        yield name, filled
    elif filled and cells.shape[1:] == (2,) and np.size(filled[0]) == 1 and _is_matrix(filled[0]):
        # PlatEMO keeps a row a snapshot: its evaluations, and its population.
        yield from _inside(name, filled[-1])
    else:
        for number, cell in enumerate(filled, 1):
            yield from _inside(f"{name}{{{number}}}", cell)


def _is_matrix(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.ndim == 2
