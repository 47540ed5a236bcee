from pathlib import Path

import pytest

from manyfront.errors import InputError
from manyfront.formats.yaml_lines import read_document

ANCHORS = "a: &a {x: 1}\nb: &b {y: 2}\nc: &c {x: 3}\n"


@pytest.fixture
def read(here):
    return lambda text: (Path("s.yaml").write_text(text), read_document(Path("s.yaml")))[1]


def test_every_merge_counts(read):
    assert read(ANCHORS + "d: {<<: *a, <<: *b}")["d"] == {"x": 1, "y": 2}
    assert read(ANCHORS + "d: {<<: [*c, *a, *b], y: 4}")["d"] == {"x": 3, "y": 4}
    with pytest.raises(InputError, match="line 4: two `<<` keys give 'x'"):
        read(ANCHORS + "d: {<<: *a, <<: *c}")


@pytest.mark.parametrize("text", [r"$\alpha$=5", r"$\theta$", r"$\nu$", r"$\gamma$", r"$\Lambda$"])
def test_an_escape_in_double_quotes_is_refused(read, text):
    with pytest.raises(InputError, match=r"line 2: .*single quotes"):
        read(f'seeds: 1\nlabel: "{text}"')
    assert read(f"label: '{text}'")["label"] == text


def test_a_truth_value_remembers_its_word(read):
    block = read("mode: no\nsize: 3").overlaid()
    assert (block["mode"], block.written("mode"), block.written("size")) == (False, "no", 3)
