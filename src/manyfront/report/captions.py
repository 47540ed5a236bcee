"""The words that tell a reader exactly what a number is."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from manyfront.analysis.scores import Scores
from manyfront.analysis.significance import LEVEL, can_be_significant, tallies
from manyfront.indicators.hypervolume import hv_is_exact

INDICATORS = {
    "igd": ("IGD", "mean distance from each reference point to the nearest solution"),
    "igd+": ("IGD+", "IGD that counts only the objectives in which a solution is worse"),
    "gd": ("GD", "mean distance from each solution to the nearest reference point"),
    "epsilon+": ("additive ε", "least shift that lets the solutions cover the reference set"),
    "hv": ("HV", "hypervolume"),
    "hv-sampled": ("sampled HV", "hypervolume estimated from 10,000 random points"),
    "pd": ("PD", "pure diversity of the solutions inside the front's box"),
    "sp": ("SP", "deviation of the Manhattan distances to the nearest neighbour"),
}
SPREADS = {"mean": "standard deviation", "median": "interquartile range"}
_SAMPLINGS = {
    "area": "points uniform by area",
    "grid": "grid points",
    "scattered": "points along rays uniform on the simplex",
}


def title(scores: Scores) -> str:
    """IGD+, or the user's own label for it."""
    return INDICATORS[scores.indicator][0] if scores.indicator in INDICATORS else scores.indicator


def typical(scores: Scores) -> str:
    return f"in the run whose {title(scores)} is nearest the {scores.summary}"


def centre(scores: Scores) -> str:
    """Mean IGD+, or median IGD+, in mid-sentence."""
    return f"{scores.summary} {title(scores)}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def runs(scores: Scores) -> str:
    fewest = f"{scores.runs:,} to " * (scores.runs < scores.most_runs)
    return fewest + counted(scores.most_runs, "run")


def joined(words: Iterable[str]) -> str:
    """A, B and C."""
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def problems(scores: Scores) -> str:
    """Their names, or their number where those would be long."""
    names = listing(scores.problems)
    return names if len(names) <= 50 else counted(len(scores.problems), "problem")


def listing(names: Iterable[str]) -> str:
    """With a run of three or more, such as WFG4, WFG5, WFG6, written as WFG4-6."""
    runs: list[list[str]] = []
    for name in names:
        previous = re.sub(r"\d+$", lambda number: str(int(number[0]) - 1), name)
        if runs and runs[-1][-1] == previous != name:
            runs[-1].append(name)
        else:
            runs.append([name])
    spans = ([f"{run[0]}-{re.findall('[0-9]+', run[-1])[-1]}"] if run[2:] else run for run in runs)
    return ", ".join(name for span in spans for name in span)


def convention(scores: Scores) -> str:
    """One sentence on the indicator, its reference set and the scaling."""
    assert scores.definitions is not None
    definitions = [scores.definitions[case] for case in scores.cases]
    name = definitions[0]["name"]
    direction = "larger" if scores.larger_is_better else "smaller"
    parts = [f"{direction} is better"]
    if name not in INDICATORS:
        parts.append(f"the study's own function {definitions[0]['function']}")
    elif scores.indicator != name:
        parts.append(INDICATORS[name][0])
    sizes = sorted({each["points"] for each in definitions if "points" in each})
    size = " to ".join(f"{count:,}" for count in dict.fromkeys(sizes[:1] + sizes[-1:]))
    if name in ("gd", "sp", "pd", "hv-sampled"):
        parts.append(INDICATORS[name][1])
    if sizes:
        parts.append("against " + _by_problem(scores, _reference))
    if any(
        each["front"] == "true" and "points" in each and not _on_rivals(each)
        for each in definitions
    ):
        parts.append(f"about {size} reference points")
    if name.startswith("hv"):
        parts.append("to " + _by_problem(scores, _point))
    estimated = sorted(
        {case.objectives for case in scores.cases if not hv_is_exact(case.objectives)}
    )
    if name == "hv" and estimated:
        parts.append(f"an estimate from M={estimated[0]} on")
    parts.append(_by_problem(scores, _scaling))
    if any(
        c.problem == "WFG3" and d.get("sampling") == "simplex"
        for c, d in zip(scores.cases, definitions)
    ):
        parts.append("WFG3 is measured against the whole simplex, which is not its front")
    if not scores.all_feasible:
        parts.append(
            "values are of the runs that found a feasible solution, and the others count as the "
            "worst in tests and ranks"
        )
    return f"{title(scores)} ({parts[0]}): {'; '.join(parts[1:])}."


def _on_rivals(definition: dict[str, Any]) -> bool:
    return definition.get("against") == "rivals"


def _point(definition: dict[str, Any]) -> str:
    point = definition["point"]
    if isinstance(point, list):
        return f"({', '.join(f'{value:g}' for value in point)})"
    return f"{point:g} in every objective"


def _reference(definition: dict[str, Any]) -> str:
    if _on_rivals(definition):
        return "the rivals' solutions of the same seed"
    if definition["front"] == "pooled":
        return "the pooled non-dominated results of all runs, since the true front is not known"
    if definition["front"] != "true":
        return "the front given in the study"
    return f"{_SAMPLINGS.get(definition['sampling'], 'lattice points')} on the true front"


def _scaling(definition: dict[str, Any]) -> str:
    if not definition["normalise"]:
        return "objectives unscaled"
    if given := [corner for corner in ("ideal", "nadir") if corner in definition]:
        return f"objectives scaled by the {' and '.join(given)} given in the study"
    source = "pooled results'" if definition["front"] == "pooled" else "front's"
    return f"objectives scaled to the {source} range"


def _by_problem(scores: Scores, phrase: Callable[[dict[str, Any]], str]) -> str:
    """The commonest phrase, then each other with the problems that it is true of."""
    assert scores.definitions is not None
    problems: dict[str, dict[str, None]] = defaultdict(dict)
    for case in scores.cases:
        problems[phrase(scores.definitions[case])][case.problem] = None
    usual, *others = sorted(problems, key=lambda text: -len(problems[text]))
    return usual + "".join(f" (on {listing(problems[text])}: {text})" for text in others)


def test(scores: Scores, holm: bool) -> str:
    """The test's name, to end a sentence with."""
    words = f"by the two-sided Wilcoxon rank-sum test at {LEVEL}"
    words += ", with Holm's correction over the rivals on each instance" * holm
    return words + too_few([scores], holm)


def too_few(all_scores: Sequence[Scores], holm: bool) -> str:
    """A remark in brackets, where even runs that do not overlap cannot pass the exact test."""
    first = all_scores[0]
    comparisons = len(first.rivals) if holm else 1
    if can_be_significant(first.runs, comparisons):
        return ""
    if can_be_significant(first.most_runs, comparisons):
        return f" (which has little power on the instances with {counted(first.runs, 'run')})"
    counts = (tally for each in all_scores for tally in tallies(each, each.subject, holm).values())
    if any(tally.better or tally.worse for tally in counts):
        return f" (with {runs(first)}, only its approximation for tied values lets any pass)"
    verb = "is" if first.most_runs == 1 else "are"
    return f" ({runs(first)} {verb} too few for any difference to pass it)"


def signs(scores: Scores, line: str) -> str:
    """What the marks mean, in a table that has a column or a row for each algorithm."""
    first, second = scores.subject, f"that {line}'s algorithm"
    if scores.marks == "rival":
        first, second = f"the {line}'s algorithm", first
    return (
        f"+, − and = mean that {first} is significantly better than, worse than or not different "
        f"from {second}"
    )
