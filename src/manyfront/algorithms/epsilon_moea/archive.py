"""The archive of e-MOEA: one solution a box, and no box that another dominates."""

from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.kernels.compilation import inner
from manyfront.kernels.dominance import compare, no_better_than, no_worse_than
from manyfront.kernels.lanes import WIDTH, lowest_bit
from manyfront.kernels.pairwise import blank
from manyfront.kernels.vectors import copy_into


class Archive(NamedTuple):
    origin: Floats
    epsilon: Floats
    size: Ints  # one number: the members are the first so many rows
    X: Floats
    F: Floats
    boxes: Floats  # as columns
    box: Floats  # room for a newcomer's


def archive_of(solutions: Population, origin: Floats, epsilon: Floats) -> Archive:
    """The archive that results from offering these solutions in turn."""
    X, F = solutions.X, solutions.F
    rows = np.empty_like(X), np.empty_like(F), blank(len(origin), len(F))
    archive = Archive(origin, epsilon, np.zeros(1, np.int64), *rows, np.empty(len(origin)))
    _offer_all(archive, X, F)
    return archive


def members(archive: Archive) -> Population:
    """A view of the archive's solutions."""
    size = archive.size[0]
    return Population(archive.X[:size], archive.F[:size])


def with_room(archive: Archive, newcomers: int) -> Archive:
    """The same archive, in larger arrays if that many more might not fit."""
    size = archive.size[0]
    if size + newcomers <= len(archive.F):
        return archive
    rows = 2 * size + newcomers
    X, F = (np.resize(old, (rows, old.shape[1])) for old in (archive.X, archive.F))
    boxes = blank(len(archive.boxes), rows)
    boxes[:, :size] = archive.boxes[:, :size]
    return archive._replace(X=X, F=F, boxes=boxes)


@inner
def offer(archive: Archive, x: Floats, f: Floats) -> None:
    """Admit a solution unless a member's box dominates its own, or a better member shares it."""
    origin, epsilon, size, _, F, boxes, box = archive
    for m in range(len(f)):
        box[m] = np.floor((f[m] - origin[m]) / epsilon[m])
    for start in range(0, size[0], WIDTH):
        covering = no_worse_than(boxes, start, box)
        if covering:
            j = start + lowest_bit(covering)
            if covering & no_better_than(boxes, start, box) and _wins_box(archive, f, F[j]):
                _write(archive, j, x, f)
            return
    for start in range(0, size[0], WIDTH):
        beaten = no_better_than(boxes, start, box)
        while beaten:
            _remove(archive, start + lowest_bit(beaten))
            beaten = no_better_than(boxes, start, box)
    _write(archive, size[0], x, f)
    size[0] += 1


@inner
def _wins_box(archive: Archive, f: Floats, holder: Floats) -> bool:
    """Within a box dominance decides, and then the distance to its lower corner."""
    verdict = compare(f, holder)
    if verdict != 0:
        return verdict < 0
    mine = theirs = 0.0
    for m in range(len(f)):
        origin, epsilon, corner = archive.origin[m], archive.epsilon[m], archive.box[m]
        mine += ((f[m] - origin) / epsilon - corner) ** 2
        theirs += ((holder[m] - origin) / epsilon - corner) ** 2
    return mine < theirs


@inner
def _write(archive: Archive, j: int, x: Floats, f: Floats) -> None:
    copy_into(archive.X[j], x)
    copy_into(archive.F[j], f)
    copy_into(archive.boxes[:, j], archive.box)


@inner
def _remove(archive: Archive, j: int) -> None:
    """The last member moves into the gap."""
    archive.size[0] -= 1
    last = archive.size[0]
    copy_into(archive.X[j], archive.X[last])
    copy_into(archive.F[j], archive.F[last])
    for m in range(len(archive.boxes)):
        archive.boxes[m, j] = archive.boxes[m, last]
        archive.boxes[m, last] = np.nan


@inner
def _offer_all(archive: Archive, X: Floats, F: Floats) -> None:
    for i in range(len(F)):
        offer(archive, X[i], F[i])
