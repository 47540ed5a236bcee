"""From a run's rows to their values: here, on workers or from a checkpoint, failures included."""

import hashlib
from collections.abc import Callable, Iterator

import numpy as np

from manyfront.arrays import Flags, Floats
from manyfront.engine.checkpoint import Checkpoint
from manyfront.engine.population import Population
from manyfront.engine.workers import Workers
from manyfront.errors import InputError
from manyfront.problems.base import Problem
from manyfront.problems.simulator import Answer, Call, Outcome, joined

_BEFORE_ANY_SUCCESS = 1e30  # a failure's objectives, while there is no worst value to go by


class Evaluator:
    """It remembers each solution's constraints, so that an algorithm need not carry them along."""

    def __init__(
        self,
        problem: Problem,
        workers: Workers | None = None,
        checkpoint: Checkpoint | None = None,
        on_call: Callable[[int], None] | None = None,
    ) -> None:
        self._simulator, self._workers, self._checkpoint = problem.simulator, workers, checkpoint
        self._on_call, self._done = on_call, 0
        self._call = self._simulator.caller()
        self._built_in = problem.compiled is not None
        # Kernels call a built-in problem themselves, unless its evaluations are to be logged.
        self.compiled = problem.compiled if checkpoint is None else None
        self.fallible = problem.constrained or problem.on_failure == "worst"
        self.failures = 0
        self.failure: str | None = None
        self._worst = np.full(problem.objectives, -np.inf)
        self._seen: dict[bytes, tuple[float, bytes]] = {}  # a solution's violation and g

    def __call__(self, X: Floats) -> Population:
        if (self._workers is None and self._checkpoint is None) or not len(X):
            F, G, failure = self._outcome(X, self._call)
        else:
            F, G, failure = joined(self._outcomes(X))
        if not self.fallible:
            return Population(X, F)
        failed = np.isnan(F[:, 0])
        self.failures += int(failed.sum())
        self.failure = self.failure or failure
        self._count_as_worst(F, G, failed)
        population = Population(X, F, np.ascontiguousarray(G), failed)
        if not self._built_in:
            for key, violation, g in zip(_keys(population), population.violation.tolist(), G):
                record = violation, g.tobytes()  # a noisy g may differ between two visits
                self._seen[key] = min(self._seen.get(key, record), record)
        return population

    def recall(self, solutions: Population) -> Population:
        """These solutions, which have been evaluated, with their constraints and failures."""
        X, F = solutions.X, solutions.F
        if not self.fallible:
            return Population(X, F)
        if self._built_in:
            return Population(X, F, self._simulator.outcome(np.array(X, float, order="C")).G)
        try:
            records = [self._seen[key] for key in _keys(solutions)]
        except KeyError:
            raise InputError(
                "The algorithm gave an X and F that run.evaluate did not, so their constraints "
                "are not known. Copy an array before you normalise or change it."
            ) from None
        G = np.array([np.frombuffer(g) for _, g in records])
        failed = np.isinf([violation for violation, _ in records])
        return Population(X, F, G.reshape(len(X), self._simulator.constraints), failed)

    def _count_as_worst(self, F: Floats, G: Floats, failed: Flags) -> None:
        self._worst = np.fmax(self._worst, np.fmax.reduce(F, axis=0, initial=-np.inf))
        if failed.any():
            known = np.isfinite(self._worst[0])
            F[failed] = np.nextafter(self._worst, np.inf) if known else _BEFORE_ANY_SUCCESS
            G[failed] = np.inf

    def _outcomes(self, X: Floats) -> Iterator[Outcome]:
        """Piece by piece, so that each is logged as soon as it is known."""
        if self._checkpoint is not None:
            for outcome in self._checkpoint.replay(X):
                X = X[len(outcome.F) :]
                self._done += len(outcome.F)
                yield outcome
        if not len(X):
            return
        if self._workers is not None:
            pieces = self._workers.share(X)
        elif self._simulator.vectorized:
            pieces = [(X, self._call)]
        else:
            pieces = [(x[None], self._call) for x in X]
        for rows, call in pieces:
            outcome = self._outcome(rows, call)
            if self._checkpoint is not None:
                self._checkpoint.add(rows, outcome)
            yield outcome

    def _outcome(self, X: Floats, call: Call) -> Outcome:
        if (on_call := self._on_call) is None:
            return self._simulator.outcome(X, call)
        end = self._done + len(X)

        def reported(x: Floats) -> Answer:
            answer = call(x)
            self._done = min(self._done + (len(x) if x.ndim == 2 else 1), end)
            on_call(self._done)
            return answer

        return self._simulator.outcome(X, reported)


def _keys(solutions: Population) -> list[bytes]:
    rows = np.hstack((solutions.X, solutions.F)) + 0.0
    return [hashlib.blake2b(row.tobytes(), digest_size=12).digest() for row in rows]
