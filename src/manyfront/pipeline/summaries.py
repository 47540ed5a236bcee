"""What a study says on the terminal: before it runs, and after."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from manyfront.formats.sheets import read_sheet
from manyfront.pipeline.plan import Plan
from manyfront.results.obtaining import is_stored
from manyfront.study.grid import MAIN
from manyfront.study.study_file import Study

MOST_ROWS, MOST_INDICATORS, MOST_REMARKS = 10, 3, 3


def overview(plan: Plan) -> Iterator[str]:
    """What will be run and what is reused, and why a record cannot serve."""
    study = plan.study
    if study.scale == "recorded":
        yield f"{study.name}: from its recorded scores; nothing is run."
        return
    counts, unserved = Counter[str](), defaultdict(list)
    for batch in plan.batches:
        for reused in batch.reused.values():
            counts[f"from the record of {reused.record.folder.name}"] += len(reused.rows)
        for cell, seed in batch.pending:
            is_done = is_stored(cell, seed)
            counts["from files" if cell.files else "stored" if is_done else "to run"] += 1
            if not is_done and isinstance(reason := batch.recorded[cell], str) and reason:
                unserved[reason].append(cell.label)
    parts = [f"{counts.pop('to run', 0):,} to run", *(f"{n:,} {how}" for how, n in counts.items())]
    total = sum(grid.run_count for grid in study.grids.values())
    scale = " at quick scale" * (study.scale == "quick")
    yield f"{study.name}: {total:,} runs{scale}; {', '.join(parts)}."
    for reason, labels in list(unserved.items())[:MOST_REMARKS]:
        yield f"  The record cannot serve {len(labels):,} runs of {_some(labels)}: {reason}."


def _some(labels: list[str]) -> str:
    names = list(dict.fromkeys(labels))
    return ", ".join(names[:3]) + f" and {len(names) - 3} more" * (len(names) > 3)


def outcome(study: Study, briefly: bool) -> Iterator[str]:
    """Average ranks, the control's wins, any warnings, and where the report is."""
    from manyfront.analysis.results import Results

    results = Results(study)
    indicators = results.indicators()[:MOST_INDICATORS]
    ranks = {name: results.scores(name).average_ranks() for name in indicators}
    order = ranks[indicators[0]].sort_values(kind="stable")
    if briefly:
        leaders = ", ".join(f"{name} ({rank:.2f})" for name, rank in order[:3].items())
        yield f"{study.name}: the best average ranks by {indicators[0]} are {leaders}."
    elif len(order) > 1:
        control = study.grids[MAIN].control
        shown = [name for i, name in enumerate(order.index) if i < MOST_ROWS or name == control]
        wins = _wins(study)
        rows = [["", *(title for each in indicators for title in (f"{each} rank", "+/-/="))]]
        for name in shown:
            cells = ((f"{ranks[each][name]:.2f}", wins[each, name]) for each in indicators)
            rows.append([name, *(text for pair in cells for text in pair)])
        yield from ("", *_aligned(rows))
        yield from [f"  and {len(order) - len(shown)} more"] * (len(shown) < len(order))
        who = "the row's algorithm" if study.marks == "rival" else control
        yield f"+/-/=: on how many instances {who} is significantly better, worse, or neither."
    notes = results.provenance.get("notes", [])
    most = 1 if briefly else MOST_REMARKS
    yield from (f"Note: {note}" for note in notes[:most])
    yield from [f"The report has {len(notes) - most} more note(s)."] * (len(notes) > most)
    yield f"Open {study.folder / 'report.html'}"


def _wins(study: Study) -> dict[tuple[str, str], str]:
    tests = read_sheet(study.folder / "tests.csv")
    counts = Counter((row["indicator"], row["rival"], row["outcome"]) for row in tests)
    order = ("worse", "better", "same") if study.marks == "rival" else ("better", "worse", "same")
    tallies = {
        (indicator, rival): "/".join(str(counts[indicator, rival, each]) for each in order)
        for indicator, rival, _ in counts
    }
    return defaultdict(str, tallies)


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    from rich.cells import cell_len

    first, *widths = (max(map(cell_len, column)) for column in zip(*rows))
    for name, *cells in rows:
        numbers = "".join(cell.rjust(width + 3) for cell, width in zip(cells, widths))
        yield f"  {name}{' ' * (first - cell_len(name))}{numbers}".rstrip()
