"""A study as its file defines it, at one scale."""

from dataclasses import dataclass, replace
from pathlib import Path

from manyfront.errors import InputError, match_name
from manyfront.formats.yaml_lines import Block, PlacedError, at
from manyfront.limits import check_count
from manyfront.problems.catalogue import problem_names
from manyfront.study.causes import Cause, cause_of
from manyfront.study.claims import Claim, claim_of
from manyfront.study.grid import MAIN, Grid, check_overrides_are_used
from manyfront.study.inheritance import (
    find_study,
    inherit,
    labels,
    read_with_ancestors,
    study_name,
)
from manyfront.study.overrides import Names, matched
from manyfront.study.presentation import Figures, figures_of
from manyfront.study.sweeps import swept_of

SCALES = ("quick", "full", "recorded")
QUICK_SEEDS = 5
RESULTS = Path("results")


@dataclass(frozen=True, eq=False)
class Study:
    file: Path
    name: str
    title: str
    scale: str
    paper: str | None
    ancestors: list[str]
    reuse: bool
    holm: bool
    grids: dict[str, Grid]  # at this scale
    full_grids: dict[str, Grid]
    groups: dict[str, list[str]]
    claims: list[Claim]
    yardsticks: list[str]
    summary: str  # "mean", or "median" with the interquartile range
    marks: str  # whom "+" calls the better: the "subject", which is the control, or the "rival"
    citation: str
    captions: dict[str, str]  # by the name of a table or figure
    figures: Figures
    causes: list[Cause]
    omitted: list[tuple[str, str]]  # what of a paper is not made again, and why
    root: Path = Path()  # the working folder, or where the package keeps its records

    @property
    def folder(self) -> Path:
        """Where the scores, tables and figures go."""
        return self.root / "paper" / self.scale / self.name

    @property
    def work(self) -> Path:
        """Where the jobs leave what is of use only to later jobs."""
        return RESULTS / "jobs" / self.scale / self.name

    @property
    def logs(self) -> Path:
        return RESULTS / "logs" / self.scale / self.name

    def check(self) -> None:
        grids = list(self.full_grids.values())
        for grid in self.grids.values():
            grid.check()
        check_overrides_are_used(grids, len(self.ancestors) + 1, self.file)


def load_study(
    name_or_file: str | Path, scale: str = "full", seeds: int | None = None, reuse: bool = True
) -> Study:
    """`seeds` caps every grid's number of seeds, and `reuse=False` overrules the file."""
    file, scale = find_study(str(name_or_file)), match_name(scale, SCALES, "scale")
    main, ancestors = read_with_ancestors(file)
    if "indicators" not in main:
        defaults = Block(main.place)
        defaults.put("indicators", ["igd+", "hv"], main.place)
        main.update(inherit(main, defaults).only("indicators", "known"))
    blocks = {MAIN: main}
    for name, experiment in main.get("experiments", {}).items():
        blocks[name] = inherit(main, experiment)
    names = _names(list(blocks.values()))
    full = {name: _grid(name, block, names, main) for name, block in blocks.items()}
    grids = full
    if scale == "quick":
        grids = {name: _quick(full[name], blocks[name], main, names) for name in full}
    if seeds is not None:
        most = check_count("seeds", seeds)
        grids = {name: replace(grid, seeds=min(grid.seeds, most)) for name, grid in grids.items()}
    yardsticks = main.only("yardsticks") if "claims" in main else Block(main.place)
    return Study(
        file=file,
        name=study_name(file),
        title=main.get("title", file.stem).strip(),
        scale=scale,
        paper=main.get("paper"),
        ancestors=ancestors,
        reuse=reuse and main.get("reuse", True),
        holm=main.get("correction", "holm") == "holm",
        grids=grids,
        full_grids=full,
        groups=dict(names.groups),
        claims=[claim_of(block, full, names) for block in main.values_of("claims")],
        yardsticks=matched(yardsticks, "yardsticks", labels(full[MAIN].indicators), "indicator"),
        summary=main.get("summary", "mean"),
        marks=main.get("marks", "subject"),
        citation=main.get("citation", "").strip(),
        captions={name: text.strip() for name, text in main.get("captions", {}).items()},
        figures=figures_of(main, full[MAIN], names),
        causes=[cause_of(block, names) for block in main.values_of("causes")],
        omitted=[(each["what"].strip(), each["why"].strip()) for each in main.values_of("omitted")],
    )


def _names(blocks: list[Block]) -> Names:
    problems, algorithms, indicators = (
        list({label: None for block in blocks for label in block["known"][key]})
        for key in ("problems", "algorithms", "indicators")
    )
    groups = blocks[0]["groups"]
    known = [*problem_names(), *problems]
    members = {name: matched(groups, name, known, "problem") for name in groups}
    for name in groups:
        if name.casefold() in map(str.casefold, problems):
            raise PlacedError(
                f"{groups.places[name]}: {name!r} is a problem, so not a group's name."
            )
    sweeps = (
        swept_of(entry) for block in blocks for entry in block["known"]["algorithms"].values()
    )
    algorithms += [swept.family for swept in sweeps if swept]
    return Names(problems, algorithms, indicators, members)


def _grid(name: str, block: Block, names: Names, main: Block) -> Grid:
    with at(block.place):
        for key in ("problems", "algorithms"):
            if not block.get(key):
                raise InputError(f"A study needs `{key}`.")
    for entry in block["problems"]:
        if "seeds" in entry:
            with at(entry.places["seeds"]):
                check_count("seeds", entry["seeds"])
                if entry.level == block.level and entry["seeds"] > block.get("seeds", 10):
                    raise InputError("A problem may have fewer seeds than the study, but not more.")
    counts = []
    for count, place in block.listed("objectives"):
        with at(place):
            counts.append(check_count("objectives", count, least=2))
    with at(block.places.get("curves", block.place)):
        curves = check_count("snapshots", block.get("curves", 0), least=0)
    return Grid(
        name=name,
        title=block.get("title", name).strip(),
        table=block.get("table"),
        problems=block["problems"],
        objectives=list(dict.fromkeys(counts)),
        algorithms=block["algorithms"],
        indicators=block["indicators"],
        budgets=block["budgets"],
        overrides=[names.override(override) for override in block["overrides"]],
        seeds=int(block.get("seeds", 10)),
        curves=curves,
        place=block.places.get("seeds", block.place),
        control=_control(block, main),
        citation=block.get("citation", "").strip(),
    )


def _control(block: Block, main: Block) -> str:
    """An experiment that names none takes the study's, if it has that algorithm."""
    own = labels(block["algorithms"])
    inherited = matched(main, "control", labels(main["algorithms"]), "algorithm")
    return (matched(block, "control", own, "algorithm") or [*filter(own.count, inherited), *own])[0]


def _quick(grid: Grid, block: Block, main: Block, names: Names) -> Grid:
    """The part that `quick` names. Where it is silent: 4 problems, 2 counts and 5 seeds."""
    quick = block.get("quick", Block(block.place))
    seeds = quick.get("seeds", main.get("quick", {}).get("seeds", QUICK_SEEDS))
    chosen = names.problems_in(quick, "problems") or labels(grid.problems)[:4]
    counts = quick.values_of("objectives") or grid.objectives[:2]
    problems = [entry for entry in grid.problems if entry["label"] in chosen]
    if not problems or not set(counts) <= set(grid.objectives):
        raise PlacedError(f"{quick.place}: `quick` must be a part of the full grid.")
    counts = [count for count in grid.objectives if count in counts]
    named = matched(quick, "algorithms", labels(grid.algorithms), "algorithm")
    kept = [e for e in grid.algorithms if not named or e["label"] in [grid.control, *named]]
    seeds = min(grid.seeds, int(seeds))
    return replace(grid, problems=problems, algorithms=kept, objectives=counts, seeds=seeds)
