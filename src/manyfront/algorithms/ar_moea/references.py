"""AR-MOEA's reference points: adapting them to an archive, and moving them onto a set of points.

All are measured from the ideal point. Coordinates are at least a `floor`, so each has a direction.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load, store
from manyfront.kernels.neighbours import farthest_first, nearest
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import argmin, as_columns, blank, dot_products
from manyfront.kernels.vectors import dot

ARCHIVE_SIZE = 3  # times the number of reference points


def adapt(archive: Floats, lattice: Floats) -> tuple[Ints, Floats]:
    """Who stays in the archive, and the new reference points.

    The archive keeps the members that are nearest to some lattice point. The lattice keeps the
    points that are nearest to one of those. Both then fill up from the archive, widest angle first.
    """
    moved, units = adjusted(lattice, archive), directions(archive)
    kept = np.unique(nearest(moved, archive, False)[0])
    valid = np.unique(nearest(archive.take(kept, axis=0), moved, False)[0])
    if len(archive) > ARCHIVE_SIZE * len(lattice):
        kept = np.sort(farthest_first(units, kept, ARCHIVE_SIZE * len(lattice)))
    else:
        kept = np.arange(len(archive))
    pool = np.concatenate((lattice.take(valid, axis=0), archive.take(kept, axis=0)))
    chosen = farthest_first(directions(pool), np.arange(len(valid)), len(lattice))
    return kept, pool.take(chosen, axis=0)


@kernel
def adjusted(references: Floats, Y: Floats) -> Floats:
    """Each reference point moved along its own line, to the foot of the point nearest that line."""
    moved, room = directions(references), blank(3, len(Y))
    for p in range(len(Y)):
        room[0, p] = dot(Y[p], Y[p])
    _stretch(moved, as_columns(Y), room[0], room[1], room[2])
    return moved


@inner
def _stretch(units: Floats, columns: Floats, squares: Floats, along: Floats, off: Floats) -> None:
    for r in range(len(units)):
        dot_products(columns, units[r], along)
        for start in range(0, len(along), WIDTH):
            store(off, start, load(squares, start) - load(along, start) * load(along, start))
        foot = along[argmin(off)]
        for m in range(len(columns)):
            units[r, m] *= foot
