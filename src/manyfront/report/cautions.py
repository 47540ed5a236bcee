"""What a reader must know before trusting a report's numbers, and where they came from."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from manyfront.analysis.results import Results
from manyfront.engine.arguments import defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.report.captions import joined
from manyfront.study.grid import MAIN
from manyfront.study.study_file import Study


def cautions(results: Results) -> list[str]:
    found = [results.shortfall(), *results.provenance.get("notes", []), *_operators(results.study)]
    return list(filter(None, found))


def _operators(study: Study) -> Iterator[str]:
    """Under `extends`: where the new algorithms make children in another way than the baselines."""
    grid = study.grids[MAIN]
    own = [each for each in grid.contenders if each.entry.level > len(study.ancestors)]
    if not study.ancestors or len(own) == len(grid.contenders):
        return
    alike = defaultdict(list)
    for contender in own:
        if "pymoo" in contender.entry:
            alike["they are pymoo's own"].append(contender.label)
        elif contender.algorithm is not None:
            alike[_differences(study, contender.label, {each.label for each in own})].append(
                contender.label
            )
    for differences, labels in alike.items():
        if differences:
            yield (
                f"The operators of {joined(labels)} differ from the baselines': {differences}. "
                "Part of any difference in the scores may be due to that."
            )


def _differences(study: Study, label: str, own: set[str]) -> str:
    grid = study.grids[MAIN]
    found: dict[tuple[str, Any], dict[Any, dict[str, None]]] = defaultdict(
        lambda: defaultdict(dict)
    )
    for instance in grid.instances:
        cells = {cell.label: cell for cell in grid.cells(instance)}
        baselines = [
            c
            for c in cells.values()
            if c.label not in own and not c.files and "pymoo" not in c.contender.entry
        ]
        for key in defaults_of(variation_settings):
            ours = cells[label].parameters[key]
            for cell in baselines:
                if cell.parameters[key] != ours:
                    found[key, ours][cell.parameters[key]][cell.label] = None
    return "; ".join(
        f"{key} is {_spelled(ours)}, against "
        + joined(f"{_spelled(value)} ({', '.join(labels)})" for value, labels in theirs.items())
        for (key, ours), theirs in found.items()
    )


def _spelled(value: Any) -> str:
    """Only the mutation rate may be None."""
    return "1/n" if value is None else value if isinstance(value, str) else f"{value:g}"


def provenance(results: Results) -> list[str]:
    facts = results.provenance
    versions = ", ".join(f"{name} {version}" for name, version in facts["versions"].items())
    sentences = [
        f"The scores were gathered by manyfront {facts['versions']['manyfront']} (source "
        f"{facts['source']}) on {facts['machine']}, with {versions}. Every run's resolved settings "
        "are in settings.csv."
    ]
    reused: dict[tuple[str, bool], dict[str, int]] = {}
    for each in (each for grid in facts["grids"].values() for each in grid["reused"]):
        counts = reused.setdefault((each["study"], each["code_changed"]), {})
        counts[each["algorithm"]] = counts.get(each["algorithm"], 0) + each["runs"]
    for (study, changed), counts in reused.items():
        runs = ", ".join(f"{algorithm} ({count:,} runs)" for algorithm, count in counts.items())
        if study == results.study.name:  # an earlier stage, which has every algorithm
            runs = f"{sum(counts.values()):,} runs"
        code = "has changed since, so a rerun may differ" if changed else "has not changed since"
        sentences.append(f"Reused from the record of {study}: {runs}. Their code {code}.")
    return sentences
