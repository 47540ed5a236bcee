"""How one list of settings builds on another: `extends`, `experiments` and `include`."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from manyfront.algorithms.registry import algorithm_names
from manyfront.errors import InputError, match_name, suggestion
from manyfront.formats.files import SHIPPED
from manyfront.formats.yaml_lines import Block, Place, PlacedError, at
from manyfront.problems.catalogue import problem_names
from manyfront.study.overrides import BUDGET_KEYS, matched
from manyfront.study.protocols import indicator_name
from manyfront.study.schema import read_checked
from manyfront.study.sweeps import expand, swept_of

SCORE_COLUMNS = ("problem", "objectives", "algorithm", "seed", "evaluations", "settings", "code")
_NOT_INHERITED = (
    *("title", "paper", "citation", "experiments", "claims", "causes", "omitted", "quick"),
    *("extends", "without", "table", "control", "captions", "figures"),
)
_KINDS = {"problems": "problem", "algorithms": "algorithm", "indicators": "indicator"}


def shipped_studies() -> dict[str, Path]:
    """The studies that can be given by name. Other files there are included by these."""
    files = sorted((SHIPPED / "config/studies").glob("*.yaml"), key=lambda file: file.stem)
    return {file.stem: file for file in files}


def find_study(name: str, folder: Path = Path()) -> Path:
    path = folder / Path(name).expanduser()
    if path.is_file():
        return path
    studies = shipped_studies()
    if name.casefold() not in studies:
        nearby = [file.name for file in sorted(folder.glob("*.y*ml"))]
        raise InputError(f"No study {name!r}. {suggestion(name, [*studies, *nearby])}")
    return studies[name.casefold()]


def study_name(path: Path) -> str:
    """The file's name, made fit for a folder."""
    return re.sub(r"[^\w.-]+", "-", path.stem).strip(".-") or "study"


def read_with_ancestors(path: Path, descendants: tuple[Path, ...] = ()) -> tuple[Block, list[str]]:
    """A study's settings, laid over those of the study that it extends, and their names."""
    own = read_checked(path)
    if "extends" not in own:
        if "without" in own:
            raise PlacedError(f"{own.places['without']}: `without` goes with `extends`.")
        return inherit(Block(own.place), own), []
    with at(own.places["extends"]):
        file, chain = find_study(own["extends"], path.parent), (*descendants, path.resolve())
        if file.resolve() in chain and own["extends"] in shipped_studies():
            file = shipped_studies()[own["extends"]]
        if file.resolve() in chain:
            raise InputError(f"{path.name} extends itself, by way of {file.name}.")
    parent, ancestors = read_with_ancestors(file, chain)
    merged = inherit(parent, own)
    baselines = parent.values_of("algorithms")
    taken = matched(own, "without", labels(baselines), "algorithm")
    newcomers = merged["algorithms"] if "algorithms" in own else []
    taken += labels(newcomers)
    merged["algorithms"] = newcomers + [each for each in baselines if each["label"] not in taken]
    return merged, [study_name(file), *ancestors]


def inherit(parent: Block, child: Block) -> Block:
    """The child's keys replace the parent's, but overrides and groups add to them.

    A bare name that is one of the parent's labels brings that entry's settings. `known` collects
    every entry seen, since the parent's overrides may speak of those that the child leaves out.
    """
    child.level = parent.level + 1
    merged = parent.without(*_NOT_INHERITED).overlaid(child)
    known = {key: dict(parent.get("known", {}).get(key, {})) for key in _KINDS}
    for key in child.only(*_KINDS):
        merged[key] = _entries(child, key, known[key])
        known[key] |= {entry["label"]: entry for entry in merged[key]}
    merged["known"] = known
    merged["budgets"] = [*parent.get("budgets", []), child.only(*BUDGET_KEYS)]
    overrides = _overrides(child)
    for override in overrides:
        override.level = child.level
    merged["overrides"] = parent.values_of("overrides") + overrides
    empty = Block(child.place)
    merged["groups"] = parent.get("groups", empty).overlaid(child.get("groups", empty))
    return merged


def labels(entries: Iterable[Block]) -> list[str]:
    return [entry["label"] for entry in entries]


def _entries(block: Block, key: str, inherited: dict[str, Block]) -> list[Block]:
    by_label = {label.casefold(): [entry] for label, entry in inherited.items()}
    for entry in inherited.values():
        if swept := swept_of(entry):
            by_label.setdefault(swept.family.casefold(), []).append(entry)
    entries: dict[str, Block] = {}
    for item, place in block.listed(key):
        with at(place):
            named = by_label.get(item.casefold()) if isinstance(item, str) else None
            if named is None:
                new = _labelled(item, place, key)
                new.level = block.level
                named = expand(new) if key == "algorithms" else [new]
            for entry in named:
                if (label := entry["label"]).casefold() in entries:
                    raise InputError(f"{label!r} is listed twice. Give each its own `label`.")
                entries[label.casefold()] = entry
    return list(entries.values())


def _labelled(item: str | Block, place: Place, key: str) -> Block:
    entry = item.overlaid() if isinstance(item, Block) else Block(place)
    if isinstance(item, str):
        entry.put("name", item, place)
    if "name" in entry:
        entry["name"] = _SPELLING[key](entry["name"])
    kinds = ("name", "source") if key == "indicators" else ("name", "source", "pymoo", "fronts")
    names = [entry[kind] for kind in kinds if kind in entry]
    if not names:
        slips = [suggestion(each, kinds) for each in entry]
        hint = next((slip for slip in slips if slip.startswith("Did")), "")
        raise InputError(f"This {_KINDS[key]} needs one of: {', '.join(kinds)}. {hint}".strip())
    label = entry.get("label", names[0].rpartition(":")[2]).strip()
    if key == "indicators" and (
        label in SCORE_COLUMNS or not re.fullmatch(r"[A-Za-z][\w+-]{0,39}", label, re.ASCII)
    ):
        raise InputError(f"{label!r} cannot name a column. Use letters, digits, +, - and _.")
    entry.put("label", label, place)
    return entry


_SPELLING: dict[str, Callable[[str], str]] = {
    "problems": lambda name: match_name(name, problem_names(), "problem"),
    "algorithms": lambda name: match_name(name, algorithm_names(), "algorithm"),
    "indicators": indicator_name,
}


def _overrides(block: Block) -> list[Block]:
    """With each {include: file} replaced by that file's own `overrides`."""
    overrides = []
    for override in block.values_of("overrides"):
        if "include" not in override:
            overrides.append(override)
            continue
        with at(override.place):
            included = read_checked(override.path("include"))
            inside = included.values_of("overrides")
            if len(override) > 1 or len(included) > 1 or any("include" in each for each in inside):
                raise InputError(
                    "`include` stands alone, and its file holds only plain `overrides`."
                )
        overrides += inside
    return overrides
