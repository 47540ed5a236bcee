"""Tables of scores: means, ranks, and counts of wins."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from manyfront.analysis import significance
from manyfront.analysis.scores import Case, Scores, spread
from manyfront.analysis.significance import Tally, contests, tallies
from manyfront.report import captions
from manyfront.report.table import (
    Counted,
    Entry,
    Line,
    Panel,
    Shown,
    Table,
    percent,
    scientific,
    share,
    simple,
)

_DAGGERS = {(True,): "†", (True, False): "†", (False, True): "‡", (True, True): "∗"}
_SIGNS = {"subject": {"+": "+", "-": "−", "=": "="}, "rival": {"+": "−", "-": "+", "=": "="}}
_MOST_DECIMALS = 7  # scores.csv has eight digits
Marks = Mapping[tuple[Case, str], str]


@dataclass(frozen=True)
class Style:
    """How a table of means looks. The default suits a new paper."""

    holm: bool = False
    deviations: bool = True
    grey_scale: bool = False  # otherwise the best mean is in bold
    daggers: int = 0  # how many of the first algorithms the others are marked against, by † and ‡


def means_table(
    name: str, scores: Scores, style: Style, groups: Mapping[str, Sequence[str]] | None = None
) -> Table:
    """A row an instance and a column an algorithm, with ranks and counts under each group."""
    parts = {label: scores.only(problems) for label, problems in (groups or {"": []}).items()}
    blocks: list[list[Line]] = []
    marks = _marks(scores, style)
    for label, part in parts.items():
        if part:
            blocks += _mean_rows(part, marks, style)
            blocks.append(_summary_rows(part, f" on {label}" * bool(label), style))
    if len(parts) > 1:
        blocks.append(_summary_rows(scores, " on all", style))
    what = f"{scores.summary.title()} {captions.title(scores)}"
    emphasis = "darker is worse" if style.grey_scale else "the best is in bold"
    sentences = [
        f"{what}{f' ({captions.SPREADS[scores.summary]})' * style.deviations} over "
        f"{captions.runs(scores)}; {emphasis}.",
        captions.convention(scores),
        "In brackets is the share of feasible runs, if not all were." * (not scores.all_feasible),
        _dagger_legend(scores, style),
        f"{captions.signs(scores, 'column')}, {captions.test(scores, style.holm)}."
        * bool(scores.rivals),
    ]
    names = scores.algorithms
    panel = Panel("lr" + "c" * len(names), [["Problem", "M", *names]], blocks)
    title = f"{what} on {captions.problems(scores)}"
    caption = " ".join(filter(None, sentences))
    return Table(name, caption, [panel], scores.grid, title, [scores.indicator])


def _subjects(scores: Scores, style: Style) -> list[str]:
    return [scores.subject, *scores.rivals][: max(1, style.daggers)]


def _marks(scores: Scores, style: Style) -> Marks:
    tests = [contests(scores, subject) for subject in _subjects(scores, style)]
    marks = {}
    for case, row in scores.samples.items():
        for name in row:
            found = [t[case][name].outcome(style.holm) if name in t[case] else "" for t in tests]
            differs = tuple(outcome in ("+", "-") for outcome in found)
            sign = _SIGNS[scores.marks].get(found[0], "")
            marks[case, name] = _DAGGERS.get(differs, "") if style.daggers else sign
    return marks


def _dagger_legend(scores: Scores, style: Style) -> str:
    if not style.daggers or not scores.rivals:
        return ""
    subjects = _subjects(scores, style)
    both = f", ‡ from {subjects[-1]}, and ∗ from both" * (len(subjects) > 1)
    return f"† marks a significant difference from {subjects[0]}{both}."


def _mean_rows(scores: Scores, marks: Marks, style: Style) -> list[list[Line]]:
    """A block for each problem, or one for all where each has a single row."""
    lines: list[tuple[str, list[Entry | str]]] = []
    decimals = 2 if style.deviations else 3
    numbers = (each.to_numpy() for each in (scores.centres, scores.ranks("min"), scores.infeasible))
    for (case, row), centres, ranks, lost in zip(scores.samples.items(), *numbers):
        texts, bold = [scientific(value, decimals) for value in centres], [False] * len(row)
        if not style.grey_scale:
            texts, bold = _telling_digits(centres, ranks, lost, decimals)
        line: list[Entry | str] = [case.problem, str(case.objectives)]
        for i, (name, values) in enumerate(row.items()):
            details = [f"[{percent(1 - lost[i])}]"] * bool(lost[i])
            if style.deviations and lost[i] < 1:
                details.insert(0, f"({scientific(spread(values, scores.summary), 1)})")
            shade = _shade(ranks[i], len(row)) * style.grey_scale
            about = Shown(scores.grid, scores.indicator, case, name)
            detail = " ".join(details)
            line.append(Entry(texts[i], marks[case, name], bold[i], shade, 1, detail, about=about))
        lines.append((case.problem, line))
    return by_problem(lines)


def _telling_digits(
    values: Sequence[float], ranks: Sequence[float], lost: Sequence[float], decimals: int
) -> tuple[list[str], list[bool]]:
    """Each value's text, and whether it is bold.

    Values that would read the same as the best get more digits, until they differ. Those that never
    do are all the best; and where all are, none is bold.
    """
    first = list(ranks).index(1)
    rivals = [i for i, share in enumerate(lost) if share == lost[first] or ranks[i] == 1]

    def level(decimals: int) -> list[int]:
        best = scientific(values[first], decimals)
        return [i for i in rivals if scientific(values[i], decimals) == best]

    best = level(_MOST_DECIMALS)
    enough = next(d for d in range(decimals, _MOST_DECIMALS + 1) if level(d) == best)
    close = level(decimals)
    texts = [
        scientific(value, enough if i in close else decimals) for i, value in enumerate(values)
    ]
    bold = {*best, *(i for i, rank in enumerate(ranks) if rank == 1)}
    return texts, [i in bold and len(bold) < len(values) for i in range(len(values))]


def by_problem(lines: list[tuple[str, list[Entry | str]]]) -> list[list[Line]]:
    blocks = [[line for _, line in group] for _, group in groupby(lines, key=lambda each: each[0])]
    if len(blocks) == len(lines):
        return [[line for _, line in lines]]
    return [[first, *(["", *line[1:]] for line in rest)] for first, *rest in blocks]


def _shade(rank: float, count: int) -> float:
    return (rank - 1) / max(1, count - 1)


def signed_tallies(scores: Scores, holm: bool) -> dict[str, Tally]:
    """The counts of +, − and =, which under `marks: rival` are the rival's wins and losses."""
    counts = tallies(scores, scores.subject, holm)
    if scores.marks == "subject":
        return counts
    return {rival: Tally(each.worse, each.better, each.same) for rival, each in counts.items()}


def _counted(scores: Scores, subject: str, rival: str, part: str = "") -> Counted:
    return Counted(scores.grid, scores.indicator, frozenset(scores.problems), subject, rival, part)


def _summary_rows(scores: Scores, where: str, style: Style) -> list[Line]:
    counts = signed_tallies(scores, style.holm)
    cells = [
        Entry(str(counts.get(name, "")), about=_counted(scores, scores.subject, name))
        for name in scores.algorithms
    ]
    rows: list[Line] = [
        [Entry(f"Rank{where}", span=2), *(f"{rank:.2f}" for rank in scores.average_ranks())]
    ]
    if scores.constrained or not scores.all_feasible:
        rows.append([Entry("Feasible runs", span=2), *map(percent, 1 - scores.infeasible.mean())])
    return [*rows, [Entry("+/−/=", span=2), *cells]] if counts else rows


def rank_table(name: str, scores: Scores, style: Style) -> Table:
    """A row a problem; under each algorithm, its rank at each objective count."""
    marks, names, averages = _marks(scores, style), scores.algorithms, scores.average_ranks()
    ranks = dict(zip(scores.cases, scores.ranks("min").to_dict("records")))
    counts = sorted({case.objectives for case in scores.cases})

    def entry(case: Case, algorithm: str) -> Entry:
        rank, about = (
            ranks[case][algorithm],
            Shown(scores.grid, scores.indicator, case, algorithm, True),
        )
        return Entry(
            f"{rank:.0f}", marks[case, algorithm], shade=_shade(rank, len(names)), about=about
        )

    head: list[Line] = [
        ["", *(Entry(each, span=len(counts)) for each in names)],
        ["M", *[str(count) for count in counts] * len(names)],
    ]
    body: list[Line] = [
        [problem, *(entry(Case(problem, count), each) for each in names for count in counts)]
        for problem in scores.problems
    ]
    foot = [
        Entry(f"{averages[each]:.2f}", _rank_mark(scores, each, style), span=len(counts))
        for each in names
    ]
    what = f"Ranks by {captions.centre(scores)}"
    caption = (
        f"{what} over {captions.runs(scores)}; darker is worse. "
        f"{captions.convention(scores)} {_dagger_legend(scores, style)} The differences are "
        f"{captions.test(scores, style.holm)}; in the last row, of the ranks on the instances."
    )
    panel = Panel("l" + "r" * len(counts) * len(names), head, [body, [["Average", *foot]]])
    title = f"{what} on {captions.problems(scores)}"
    return Table(name, caption, [panel], scores.grid, title, [scores.indicator])


def _rank_mark(scores: Scores, algorithm: str, style: Style) -> str:
    ranks = scores.ranks()
    p = [
        significance.rank_sum(ranks[subject].to_numpy(), ranks[algorithm].to_numpy())[0]
        for subject in _subjects(scores, style)[: style.daggers]
    ]
    return _DAGGERS.get(tuple(each < significance.LEVEL for each in p), "")


def tally_table(name: str, contestants: Sequence[tuple[Scores, str]], holm: bool = False) -> Table:
    """A row a rival, and three columns for each (scores, subject)."""
    scores = contestants[0][0]
    counts = [tallies(each, subject, holm) for each, subject in contestants]
    titles = [Entry(f"{subject}, {captions.title(each)}", span=3) for each, subject in contestants]

    def cells(rival: str) -> list[Entry]:
        return [
            Entry(
                str(getattr(count.get(rival), part, "")), about=_counted(*contestant, rival, part)
            )
            for contestant, count in zip(contestants, counts)
            for part in Tally._fields
        ]

    rivals = [name for name in scores.algorithms if any(name in count for count in counts)]
    body: list[Line] = [[rival, *cells(rival)] for rival in rivals]
    conventions = dict.fromkeys(captions.convention(each) for each, _ in contestants)
    caption = (
        f"On how many of {len(scores)} instances the algorithm in the heading is significantly "
        f"better than (+), worse than (−) or not different from (=) each rival, over "
        f"{captions.runs(scores)}, {captions.test(scores, holm)}. {' '.join(conventions)}"
    )
    head: list[Line] = [["", *titles], ["Rival", *["+", "−", "="] * len(counts)]]
    panel = Panel("l" + "rrr" * len(counts), head, [body])
    title = f"Significant wins and losses on {captions.problems(scores)}"
    indicators = list(dict.fromkeys(each.indicator for each, _ in contestants))
    return Table(name, caption, [panel], scores.grid, title, indicators)


def rank_frequencies(name: str, scores: Scores) -> Table:
    ranks, places = scores.ranks("min"), range(1, len(scores.algorithms) + 1)
    counts = {each: [int((ranks[each] == place).sum()) for place in places] for each in ranks}
    rows: list[Line] = [
        [each, *map(str, counts[each])]
        for each in sorted(counts, key=counts.__getitem__, reverse=True)
    ]
    caption = (
        f"How often each algorithm takes each rank by {captions.centre(scores)} over "
        f"{captions.runs(scores)}, on {len(scores)} instances. {captions.convention(scores)}"
    )
    return simple(
        name,
        caption,
        "l" + "r" * len(places),
        ["Rank", *map(str, places)],
        rows,
        grid=scores.grid,
        title="How often each algorithm takes each rank",
    )


def top_two_table(name: str, columns: Mapping[str, Scores]) -> Table:
    first = next(iter(columns.values()))
    rows: list[Line] = [
        [each, *(share(scores.top_two(each), len(scores)) for scores in columns.values())]
        for each in first.algorithms
    ]
    best = f"the best or second-best {first.summary}"
    caption = f"How often each algorithm has {best} of {captions.runs(first)}."
    return simple(
        name, caption, "l" + "r" * len(columns), ["Algorithm", *columns], rows, grid=first.grid
    )
