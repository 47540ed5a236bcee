"""From one instance's stored runs to their scores, running times and convergence curves."""

import json
from collections import defaultdict
from functools import cache
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.engine.launch import Result
from manyfront.formats.files import write
from manyfront.formats.sheets import Row, number
from manyfront.results.batches import Batch
from manyfront.results.obtaining import obtain
from manyfront.study.cells import Cell
from manyfront.study.protocols import Score, Truth


class Scorer:
    """Prepares a batch's reference sets once, and scores any of its runs."""

    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.front_of = cache(lambda cell, seed: obtain(cell, seed).result.F)
        seeds = range(1, batch.grid.seeds + 1)
        truth = Truth(
            batch.instance.problem,
            lambda: [self.front_of(cell, seed) for cell in batch.cells for seed in seeds],
        )
        self.scores: dict[str, Score] = {each.label: each.prepare(truth) for each in batch.measures}

    def rivals(self, cell: Cell, seed: int) -> list[Floats]:
        if not any(measure.needs_rivals for measure in self.batch.measures):
            return []
        return [self.front_of(other, seed) for other in self.batch.cells if other is not cell]

    def row(self, cell: Cell, seed: int, result: Result) -> Row:
        rivals = self.rivals(cell, seed)
        return {
            "seed": str(seed),
            "evaluations": str(result.evaluations or ""),
            **{label: number(score(result.F, rivals)) for label, score in self.scores.items()},
            "settings": cell.settings,
            "code": cell.code,
        }

    def curve(self, cell: Cell, seed: int, result: Result) -> list[tuple[int, float]]:
        """The first indicator at each snapshot."""
        score, rivals = next(iter(self.scores.values())), self.rivals(cell, seed)
        return [(spent, score(F, rivals)) for spent, F in result.snapshots]


def score_batch(batch: Batch) -> None:
    scorer = Scorer(batch)
    found: dict[str, dict[str, Any]] = defaultdict(lambda: defaultdict(list))
    for cell, seed in batch.pending:
        run = obtain(cell, seed)
        found[cell.label]["scores"].append(scorer.row(cell, seed, run.result))
        found[cell.label]["seconds"].append(run.about.get("seconds", np.nan))
        if run.result.snapshots:
            found[cell.label]["curves"].append(scorer.curve(cell, seed, run.result))
    write(batch.scores_file, json.dumps(found))
