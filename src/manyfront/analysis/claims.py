"""Whether a study's claims hold, by its own indicator and by other yardsticks."""

from typing import NamedTuple

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Scores
from manyfront.analysis.significance import can_be_significant, tallies
from manyfront.study.claims import Claim

HOLDS, FAILS, UNDECIDED = "holds", "fails", "undecided"


class Finding(NamedTuple):
    claim: Claim
    indicator: str
    holm: bool
    evidence: str
    verdict: str


def findings(results: Results, claim: Claim) -> list[Finding]:
    """By the claim's own indicator first; then by each yardstick, under Holm's correction."""
    if claim.grid not in results.grids:
        return [Finding(claim, claim.indicator, results.study.holm, "not run", UNDECIDED)]
    # A yardstick stands in for the study's main indicator, not for one of diversity alone.
    is_main = claim.indicator == results.indicators(claim.grid)[0]
    yardsticks = [
        y for y in results.study.yardsticks if is_main and y in results.indicators(claim.grid)
    ]
    found = []
    for indicator, holm in [
        (claim.indicator, results.study.holm),
        *((y, True) for y in yardsticks),
    ]:
        scores = results.scores(indicator, claim.grid).only(claim.problems, claim.objectives)
        found.append(Finding(claim, indicator, holm, *judge(claim, scores, holm)))
    return found


def judge(claim: Claim, scores: Scores, holm: bool) -> tuple[str, str]:
    """The evidence in words, and the verdict."""
    if not scores:
        return "not run", UNDECIDED
    if claim.check == "wins":
        if not can_be_significant(scores.most_runs, len(scores.algorithms) - 1 if holm else 1):
            return "too few runs for a test", UNDECIDED
        evidence, holds = _wins(claim, scores, holm)
    else:
        field = scores.only(algorithms=[claim.subject, *claim.rivals])
        evidence, holds = (_rank if claim.check == "rank" else _top_two)(claim, field)
    return evidence, HOLDS if holds else FAILS


def _rank(claim: Claim, scores: Scores) -> tuple[str, bool]:
    ranks = scores.average_ranks()
    own, others = ranks[claim.subject], ranks.drop(claim.subject)
    ahead, level = int((others < own).sum()), int((others == own).sum())
    evidence = (
        f"average rank {own:.2f}, {'joint ' * bool(level)}place {ahead + 1} of {len(ranks)}; "
        f"{others.idxmin()} has {others.min():.2f}"
    )
    return evidence, ahead + level < claim.place  # a shared place is not enough


def _wins(claim: Claim, scores: Scores, holm: bool) -> tuple[str, bool]:
    """More significant wins than losses, against each rival."""
    counts = tallies(scores, claim.subject, holm)
    margins = {rival: counts[rival].margin for rival in claim.rivals}
    hardest, beaten = min(margins, key=margins.__getitem__), sum(m > 0 for m in margins.values())
    evidence = f"{counts[hardest]} against {hardest}"
    if len(margins) > 1:
        evidence = f"ahead of {beaten} of {len(margins)} rivals; at worst {evidence}"
    return evidence, beaten == len(margins)


def _top_two(claim: Claim, scores: Scores) -> tuple[str, bool]:
    count = scores.top_two(claim.subject)
    return f"best or second on {count} of {len(scores)}", 2 * count > len(scores)
