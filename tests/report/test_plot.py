"""`mf.plot`, and that figures are fit to print."""

import io
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

import manyfront as mf
from manyfront import plot
from manyfront.errors import InputError
from manyfront.report.fonts import fonts_for
from manyfront.report.front_plots import plot_fronts

RNG = np.random.default_rng(0)


def drawn_texts(figure, monkeypatch):
    """Those that reach the page, each with its box."""
    found, draw = {}, Text.draw

    def noting(text, renderer):
        if text.get_visible() and text.get_text().strip():
            found[text] = text.get_window_extent(renderer)
        draw(text, renderer)

    with monkeypatch.context() as patch:
        patch.setattr(Text, "draw", noting)
        figure.draw_without_rendering()
    return found


def check_legible(figure, monkeypatch, inches):
    texts = drawn_texts(figure, monkeypatch)
    assert isinstance(figure, Figure) and figure.get_figwidth() <= inches + 1e-9
    assert min(text.get_fontsize() for text in texts) >= 7
    page = figure.bbox.padded(1)
    assert [t for t, box in texts.items() if page.count_contains(box.corners()) < 4] == []
    level = [(text, box.padded(-1)) for text, box in texts.items() if text.get_rotation() % 90 == 0]
    assert [(a, b) for (a, one), (b, other) in combinations(level, 2) if one.overlaps(other)] == []
    return {text.get_text().replace("\n", " ") for text in texts}


@pytest.mark.parametrize("objectives", [2, 3, 5, 15])
@pytest.mark.parametrize("panels", [1, 4])
def test_fronts_fit_a_column(objectives, panels, monkeypatch):
    scales = 10.0 ** (np.arange(objectives) % 7 - 2)
    fronts = {f"Algorithm {i}": RNG.random((20, objectives)) * scales for i in range(panels)}
    words = check_legible(plot.front(fronts, width="column"), monkeypatch, 3.5)
    assert words >= {*fronts, "f1", f"f{objectives}"}


@pytest.mark.parametrize(("width", "inches"), [("column", 3.5), ("lncs", 4.8), ("page", 7)])
def test_a_studys_plots_fit_the_width(presented, width, inches, monkeypatch):
    figures = [draw(presented, width=width) for draw in (plot.curves, plot.ranks, plot.boxes)]
    for figure in (*figures, plot.ranks(presented, by_budget=True, width=width)):
        assert any("search (step=0.5)" in x for x in check_legible(figure, monkeypatch, inches))
    legend = figures[0].legends[0].get_window_extent()
    assert not any(legend.overlaps(panel.bbox) for panel in figures[0].axes)


def test_each_objective_has_an_axis_in_its_own_name_sign_and_units(presented, monkeypatch):
    result = presented.result("pump", 4, "MOEA/D")
    figure = plot.front(result)
    [panel] = figure.axes
    assert check_legible(figure, monkeypatch, 7) >= {"cost", "mass", "noise", "flow (max)"}
    heights = np.array(panel.collections[-2].get_segments())[..., 1]
    for m in range(4):  # each line is read off by the numbers at its axis's ends
        own = sorted(
            (t for t in panel.texts if t.get_position()[0] == m + 1), key=Text.get_position
        )
        low, high = (float(own[end].get_text().replace("−", "-")) for end in (0, -1))
        assert low + heights[:, m] * (high - low) == pytest.approx(result.F[result.feasible, m])


def test_panels_share_their_scales_but_for_one_that_would_flatten_the_rest():
    good = np.vstack([np.eye(5), np.random.default_rng(1).random((20, 5))])
    fronts = {"a": good, "b": good[::-1], "collapsed": 0.5 + good / 1000, "lost": 1000 * good}
    figure = plot_fronts({**fronts, "none": good[:0]}, names=list("vwxyz"))
    ends = [{text.get_text() for text in panel.texts} for panel in figure.axes]
    assert ends == [{"0", "1"}] * 3 + [{"0", "1000"}, {"0", "1"}]


@pytest.mark.filterwarnings("error")
def test_long_numbers_at_the_ends_leave_room_for_the_axes(monkeypatch):
    close = 3 - 1e-7 * np.random.default_rng(1).random((9, 6))
    figure = plot.front({"a": close, "b": close}, width="column")
    check_legible(figure, monkeypatch, 3.5)
    assert min(panel.bbox.height for panel in figure.axes) / figure.dpi > 0.7


def test_an_axis_shows_a_small_range_beside_a_large_offset():
    [panel] = plot.front(1e11 + np.eye(4)).axes
    assert {float(text.get_text()) - 1e11 for text in panel.texts} >= {0, 1}


def test_a_problem_gives_its_true_front_and_a_frame_its_names():
    problem = mf.problem("DTLZ2", 2)
    truth, own = plot.front([[1.0, 2.0]], problem).axes[0].lines
    assert np.hypot(*truth.get_data()) == pytest.approx(1) and own.get_xydata().tolist() == [[1, 2]]
    assert plot.front(pd.DataFrame({"cost": [1, 2], "mass": [2, 1]})).axes[0].get_ylabel() == "mass"


def test_a_figure_shows_in_a_notebook_and_embeds_no_type_3_font():
    figure = plot.front(RNG.random((5, 2)))
    figure.savefig(pdf := io.BytesIO(), format="pdf")
    assert figure._repr_png_()[0].startswith(b"\x89PNG") and b"Type3" not in pdf.getvalue()


@pytest.mark.filterwarnings("error")
def test_chinese_labels_get_a_font_that_has_them():
    if not any("CJK" in font.name for font in font_manager.fontManager.ttflist):
        pytest.skip("needs a Chinese font")
    figure = plot.front(RNG.random((5, 2)), title="我的算法")
    figure.savefig(io.BytesIO(), format="png")
    assert any("CJK" in family for family in figure.axes[0].title.get_fontfamily())


@pytest.mark.filterwarnings("ignore:Glyph")
def test_a_character_that_no_font_has_is_warned_of(monkeypatch):
    own = [font for font in font_manager.fontManager.ttflist if "mpl-data" in font.fname]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)
    with pytest.warns(UserWarning, match="No font here has the characters 泵"):
        plot.front(RNG.random((5, 2)), title="泵")
    fonts_for.cache_clear()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda study: plot.front([1, 2, 3]), "shape is"),
        (lambda study: plot.front([[1, np.nan]]), "not finite"),
        (lambda study: plot.front(study), "mf.Result or an array"),
        (lambda study: plot.front([[1, 2]], [[1, 2, 3]]), "one number of objectives"),
        (lambda study: plot.boxes(study.scores), "not a DataFrame"),
        (lambda study: plot.boxes(study, "hv"), "indicator"),
        (lambda study: plot.boxes(study, problem="pump", objectives=3), r"\[4\] objectives"),
        (lambda study: plot.curves(study, experiment="side"), "no curves"),
        (lambda study: plot.ranks(study, "size", by_budget=True), "first indicator"),
    ],
)
def test_a_mistake_is_named(presented, call, words):
    with pytest.raises(InputError, match=words):
        call(presented)
