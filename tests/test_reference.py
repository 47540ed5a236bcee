"""Every public name is in the reference, and the docstrings' examples give what they show."""

import doctest
import re
from importlib import import_module

import pytest
from studies import ROOT

import manyfront as mf

SOURCE = ROOT / "src"
WITH_EXAMPLES = sorted(
    ".".join(file.relative_to(SOURCE).with_suffix("").parts).removesuffix(".__init__")
    for file in SOURCE.rglob("*.py")
    if ">>>" in file.read_text("utf-8")
)


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples(module, here):
    failed, tried = doctest.testmod(import_module(module))
    assert tried and not failed


def test_the_reference_has_every_public_name():
    listed = re.findall(r"^::: manyfront\.(\w+)$", (ROOT / "docs/reference.md").read_text(), re.M)
    assert sorted(listed) == sorted(mf.__all__)
