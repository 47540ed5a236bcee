"""What a column holds, to judge by the titles that tools and people give it."""

import re
from enum import Enum, auto


class Role(Enum):
    OBJECTIVE = auto()
    VARIABLE = auto()
    CONSTRAINT = auto()  # violated above 0
    VIOLATION = auto()  # 0 if feasible
    FEASIBLE = auto()
    FAILED = auto()
    INDEX = auto()
    RUN = auto()
    GROUP = auto()  # such as the algorithm, in a table of several
    GENERATION = auto()
    BOOKKEEPING = auto()
    UNKNOWN = auto()


_N = r"[ _.\[(]*(?P<number>\d+)[\])]?"
_NUMBERED_OBJECTIVE = re.compile(
    rf"(?P<family>f|y|obj|objs|popobj|objectives?|values?|fitness){_N}(\W.*|_\D.*)?"
)
_TITLES = {
    Role.OBJECTIVE: r"(values|obj|objective)_.+",
    Role.VARIABLE: rf"(x|vars?|variables?|decs?|dv|params?|parameters?){_N}(\W.*)?|(params|var)_.+",
    Role.CONSTRAINT: rf"(g|cons?|constr|constraints?)({_N})?|(system|user)_attrs_constraints?",
    Role.VIOLATION: rf"(cv|(overall|total)?[ _]?(constraints?)?[ _]?violations?)({_N})?",
    Role.FEASIBLE: r"(is[ _]?)?(feas|feasible|valid|success)",
    Role.FAILED: r"(is[ _]?)?(failed|infeasible)",
    Role.INDEX: r"|#|id|idx|index|level_0|no\.?|nr\.?|number|row|row\.names|unnamed: 0(\.\d+)?"
    r"|\.\.\.1|(solution|sol|point|individual|design|trial)([ _]?(#|id|no\.?|number|index))?",
    Role.RUN: r"((random|rng|run)[ _]?)?"
    r"(run|seed|set|rep|repeat|replicate|replication|repetition|restart|experiment)"
    r"([ _]?(#|id|idx|index|no\.?|nr\.?|num|number))?",
    Role.GROUP: r"algorithm|alg|algo|method|optimi[sz]er|solver|problem|instance",
    Role.GENERATION: r"(n_)?(gen|generation|iter|iteration|evals?|evaluations)|nfe|fe",
    Role.BOOKKEEPING: r"rank|crowding([ _]?distance)?|datetime_.*|timestamp|(system|user)_attrs_.*",
}


def role_of(title: str) -> Role:
    title = title.casefold()
    if _NUMBERED_OBJECTIVE.fullmatch(title):
        return Role.OBJECTIVE
    return next((role for role, form in _TITLES.items() if re.fullmatch(form, title)), Role.UNKNOWN)


def numbering(title: str) -> tuple[str, int] | None:
    """("f", 2) for `f2` or `f2 (kg)`."""
    title = title.casefold()
    found = _NUMBERED_OBJECTIVE.fullmatch(title)
    found = found or re.fullmatch(r"(?P<family>\D+)(?P<number>\d+)\W*", title)
    return (found["family"], int(found["number"])) if found else None
