import pytest

from manyfront.errors import suggestion

KNOWN = ["F1", "F9", "DTLZ1", "NSGA-II", "NSGA-III", "population"]


@pytest.mark.parametrize(
    ("typed", "meant"), [("nsga3", "NSGA-III"), ("DTZL1", "DTLZ1"), ("pop", "population")]
)
def test_a_slip_gets_a_suggestion(typed, meant):
    assert suggestion(typed, KNOWN) == f"Did you mean {meant!r}?"


@pytest.mark.parametrize("typed", ["MaF99", "MaF1", "ZDT1", "UF10"])
def test_a_far_name_gets_the_choices(typed):
    assert suggestion(typed, KNOWN).startswith("Choose from: F1, F9")
