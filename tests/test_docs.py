import re
import runpy

import pytest
from studies import ROOT

from manyfront.study.schema import read_checked

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_generated_parts_are_up_to_date(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.syspath_prepend(ROOT / "docs")
    for page, text in runpy.run_path("docs/generate.py")["regenerated"]().items():
        assert page.read_text("utf-8") == text, "Run: python docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        file = page.parent / target if target else page
        assert file.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_yaml_example_fits_the_schema(tmp_path):
    text = "".join(page.read_text("utf-8") for page in PAGES)
    examples = re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)
    assert len(examples) > 5
    for example in examples:
        (tmp_path / "example.yaml").write_text(example, "utf-8")
        assert read_checked(tmp_path / "example.yaml")


def test_the_readmes_python(capsys):
    exec(re.search(r"```python\n(.*?)```", PAGES[0].read_text("utf-8"), re.DOTALL)[1], {})
    assert 0 < float(capsys.readouterr().out) < 0.3  # 126 well-spread points give about 0.2
