"""What a reader should be told beside a score. Each function gives a sentence, or None."""

import moocore

from manyfront.arrays import Floats
from manyfront.indicators.hypervolume import SAMPLES, hv_is_exact_for


def dominated_reference(reference: Floats) -> str | None:
    """A true front has no dominated points, so some are a sign of a wrong file or direction."""
    dominated = len(reference) - int(moocore.is_nondominated(reference, keep_weakly=True).sum())
    if not dominated:
        return None
    return (
        f"{dominated:,} of the {len(reference):,} reference points "
        f"{'is' if dominated == 1 else 'are'} dominated by others. Such points still count, and "
        "can stretch the scale. Remove them, or say which objectives are maximised."
    )


def beyond_reference(F: Floats, reference: Floats) -> str | None:
    """Solutions far better than the true front are in other signs, units or order than it."""
    best, span = reference.min(axis=0), reference.max(axis=0) - reference.min(axis=0)
    beyond = (span > 0) & (best - span > F).any(axis=0)
    if not beyond.any():
        return None
    return (
        f"In objective {beyond.argmax() + 1}, a solution beats the whole reference set by more "
        "than that set's range. Check the columns, their units, and which are maximised."
    )


def empty_box(F: Floats, point: Floats) -> str | None:
    if (point > F).all(axis=1).any():
        return None
    return (
        "The hypervolume is 0 because no solution lies inside the box: none is better than the "
        "reference point in every objective."
    )


def estimated_hv(F: Floats, point: Floats) -> str | None:
    if hv_is_exact_for(F, point):
        return None
    return (
        f"The hypervolume is an estimate from {SAMPLES:,} samples, good to about 1%, since the "
        f"exact value is too slow for such a set with {F.shape[1]} objectives."
    )
