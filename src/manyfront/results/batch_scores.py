"""From one instance's stored runs to their scores, running times and convergence curves."""

import json
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.engine.result import Result
from manyfront.errors import InputError
from manyfront.formats.files import write
from manyfront.formats.sheets import Row, number
from manyfront.indicators import cautions
from manyfront.indicators.hypervolume import hv_is_exact
from manyfront.results.batches import Batch
from manyfront.results.obtaining import obtain
from manyfront.study.cells import Cell
from manyfront.study.protocols import Score, Truth


class Scorer:
    """Prepares a batch's reference sets once, and scores any of its runs.

    Only feasible solutions are scored, with every objective minimised. No solution, no score.
    """

    def __init__(self, batch: Batch) -> None:
        self.batch, instance = batch, batch.instance
        self.front_of = cache(lambda cell, seed: self.front(obtain(cell, seed).result))
        seeds = range(1, batch.seeds + 1)
        self.truth = Truth(
            instance.with_front.minimised(),
            lambda: [self.front_of(cell, seed) for cell in batch.cells for seed in seeds],
            **{key: instance.minimised(corner) for key, corner in instance.box.items()},
        )

    @cached_property
    def scores(self) -> dict[str, Score]:
        return {each.label: each.prepare(self.truth) for each in self.batch.measures}

    def front(self, result: Result) -> Floats:
        return self.batch.instance.minimised(result.F[result.feasible])

    def score(self, label: str, cell: Cell, seed: int, F: Floats) -> float:
        if not len(F):
            return np.nan
        rivals = []
        if any(each.options.get("against") == "rivals" for each in self.batch.measures):
            rivals = [self.front_of(other, seed) for other in self.batch.cells if other is not cell]
            if not any(map(len, rivals)):
                raise InputError(
                    f"With seed {seed}, no rival of {cell} is feasible, so there is nothing to "
                    "measure against. Use `against: front`."
                )
        return self.scores[label](F, rivals)

    def row(self, cell: Cell, seed: int, result: Result) -> Row:
        F, labels = self.front(result), [each.label for each in self.batch.measures]
        return {
            "feasible": str(int(len(F) > 0)),
            "failures": str(result.failures),
            "seed": str(seed),
            "evaluations": str(result.evaluations or ""),
            **{label: number(self.score(label, cell, seed, F)) for label in labels},
            "settings": cell.settings,
            "code": cell.code,
        }

    def curve(self, cell: Cell, seed: int, result: Result) -> list[tuple[int, float]]:
        """The first indicator at each snapshot."""
        label, minimised = self.batch.measures[0].label, self.batch.instance.minimised
        return [(n, self.score(label, cell, seed, minimised(F))) for n, F in result.snapshots]

    def cautions(self, cell: Cell, seed: int) -> Iterator[str | None]:
        """On one run: signs of a wrong file, and a set too large for an exact hypervolume."""
        F, given = self.front_of(cell, seed), self.truth.problem.given_front
        if len(F) and given is not None:
            yield cautions.beyond_reference(F, given)
        elif len(F) and cell.imported and self.truth.problem.ideal is not None:
            corners = np.array([self.truth.problem.ideal, self.truth.problem.nadir])
            yield cautions.beyond_reference(F, corners)
        volumes = [each for each in self.batch.measures if each.name == "hv"]
        for measure in volumes if len(F) and hv_is_exact(F.shape[1]) else []:
            scaled = self.truth.scaler(measure.options["normalise"])(F)
            yield cautions.estimated_hv(scaled, measure.point)


def score_batch(batch: Batch) -> None:
    scorer = Scorer(batch)
    found: dict[str, dict[str, Any]] = defaultdict(lambda: defaultdict(list))
    for cell, seed in batch.pending:
        run, facts = obtain(cell, seed), found[cell.label]
        facts["scores"].append(scorer.row(cell, seed, run.result))
        facts["seconds"].append(run.about.get("seconds", np.nan))
        if run.result.snapshots:
            facts["curves"].append(scorer.curve(cell, seed, run.result))
        if run.result.failures:
            facts["failure"] = run.result.failure
        facts["remarks"] += [f"{cell}: {each}" for each in scorer.cautions(cell, seed) if each]
        facts["remarks"] += [f"{cell.label}: {each}" for each in run.about.get("remarks", [])]
    given = scorer.truth.problem.given_front
    if given is not None and (caution := cautions.dominated_reference(given)):
        facts["remarks"].append(f"{batch.instance.label}: {caution}")
    write(batch.scores_file, json.dumps(found))
