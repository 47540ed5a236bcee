from pathlib import Path

from studies import report_here, write_study

from manyfront.cli import main
from manyfront.formats.sheets import read_sheet, write_sheet


def test_a_wrong_score_in_a_side_grid_is_found(here, capsys):
    report_here(write_study(seeds=5, experiments={"side": {"problems": ["DTLZ4"]}}))
    assert main(["record", "tiny.yaml"]) == 0
    sheet = Path("paper/recorded/tiny/scores-side.csv")
    rows = read_sheet(sheet)
    write_sheet(sheet, list(rows[0]), (row | {"igd": 9 + float(row["igd"])} for row in rows))
    assert main(["verify", "tiny.yaml", "--runs", "4", "--seed", "1"]) == 1
    printed = capsys.readouterr().out
    assert "2 identical, 0 consistent, 2 different" in printed
    assert printed.count("tiny: side: ") == 2
