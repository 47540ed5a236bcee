"""The code does what its revisions did."""

import math

import pytest

from manyfront.errors import InputError
from manyfront.revisions import behaviour, ledger, parts
from manyfront.revisions.parts import Part, history
from manyfront.study.probes.everything import all_parts

PARTS = all_parts()


@pytest.mark.filterwarnings("ignore::RuntimeWarning:pymoo")
@pytest.mark.parametrize("part", PARTS, ids=str)
def test_a_part_gives_the_results_of_its_revision(part):
    entry, readings = ledger.entry_of(part), part.read()
    assert entry and entry.revision == part.revision, "Run: make probes"
    changed = entry.departures(readings)
    if changed and entry.source == part.source and entry.mathematics != parts.mathematics():
        pytest.skip("the source is the probed one, but rounding here sends a run another way")
    assert not changed, f"Undo this, or raise the revision of {part} in revisions/history.yaml"
    assert readings.keys() == entry.readings.keys(), "Run: make probes"


def test_the_history_has_a_reason_for_each_revision_of_a_real_part():
    known = {(part.kind, part.name) for part in PARTS}
    for kind, entries in history().items():
        for name, reasons in entries.items():
            assert (kind, name) in known and all(reasons.values())
            assert list(reasons) == list(range(2, len(reasons) + 2))


@pytest.fixture
def edit(tmp_path, monkeypatch):
    """Gives a part with these readings, as if edited. The ledger has it with [0.5, 2]."""
    monkeypatch.setattr(ledger, "FOLDER", tmp_path)
    monkeypatch.setattr(behaviour, "cache_root", lambda: tmp_path)
    monkeypatch.setattr(behaviour, "_UNREVISED", {})

    def part(**probes):
        made = Part("toy", "Toy", [], lambda: {k: [v].copy for k, v in probes.items()})
        vars(made)["source"] = repr(probes)
        return made

    ledger._entries.cache_clear()
    ledger.enter(part(base=[0.5, 2]))
    yield part
    ledger._entries.cache_clear()


def test_the_last_bit_counts_on_the_machine_of_the_ledger(edit):
    same, changed = edit(base=[0.5, 2.0]), edit(base=[math.nextafter(0.5, 1), 2])
    assert behaviour.identity(same) == same.digest_at(1) and not behaviour.notices()
    assert behaviour.identity(changed) != same.digest_at(1)
    assert "toy Toy no longer gives" in behaviour.notices()[0]
    with pytest.raises(InputError, match="raise its revision"):
        ledger.enter(changed)


def test_but_not_on_one_that_rounds_differently(edit, monkeypatch):
    monkeypatch.setattr(ledger, "mathematics", lambda: "another")
    rounded, changed = edit(base=[math.nextafter(0.5, 1), 2]), edit(base=[0.500001, 2])
    assert behaviour.identity(rounded) == rounded.digest_at(1) != behaviour.identity(changed)


def test_a_raised_revision_has_an_identity_of_its_own(edit, monkeypatch):
    monkeypatch.setattr(parts, "history", lambda: {"toy": {"Toy": {2: "Mended."}}})
    mended = edit(base=[1, 2])
    ledger.enter(mended)
    assert behaviour.identity(mended) == mended.digest_at(2) != mended.digest_at(1)


def test_a_new_option_bears_only_on_those_who_use_it(edit):
    one, other = edit(base=[0.5, 2], new=[1]), edit(base=[0.5, 2], new=[2])
    assert behaviour.identity(one) == behaviour.identity(other) == one.digest_at(1)
    assert behaviour.identity(one, ["new"]) != behaviour.identity(other, ["new"])
