"""Plots: the conventions that they share, on awkward data."""

import io

import numpy as np
import pandas as pd
import pytest
from helpers import blobs, every_kind, triangles, with_gaps
from matplotlib.figure import Figure

import fuzzy_wass as fw
from fuzzy_wass import plot
from fuzzy_wass._canvas import PALETTE

CENTERS = np.vstack([blobs([30, 30], 2)[0], [1e6, 0]])
NAMED = fw.FuzzyData.triangular(
    CENTERS, 1, 1, variables=[r"$\bad_$", "_cost"], index=[f"${i}_^$" for i in range(61)]
)


@pytest.mark.parametrize(
    "X",
    [
        NAMED,
        every_kind(CENTERS),
        triangles(with_gaps(blobs([30, 30], 30)[0], 0.2)),
        fw.FuzzyData.from_vertices([1, 1, 1, 5, 5]),
    ],
    ids=["names", "kinds", "gaps", "ties"],
)
def test_every_plot_draws_on_the_given_axes(X):
    selection = fw.select_n_clusters(X, [2, 3], adaptive=True, m="auto", random_state=0)
    model, pair = selection.model, (X.variables * 2)[:2] if X.shape[1] > 1 else None
    for function, arguments in [
        (plot.numbers, [X[:3], -1]),
        (plot.numbers, [X]),
        (plot.prototypes, [model, X]),
        (plot.objects, [model, X]),
        (plot.objects, [model, X, pair]),
        (plot.memberships, [model]),
        (plot.outliers, [model]),
        (plot.outliers, [model, X[:1]]),
        (plot.validity, [selection]),
        (plot.weights, [model]),
    ]:
        ax = Figure().subplots()
        assert function(*arguments, ax=ax) is ax and ax.has_data()
        ax.figure.savefig(io.BytesIO(), dpi=30)


def test_names_stay_text_and_the_far_outlier_is_named():
    model = fw.FuzzyWassCMeans(random_state=0).fit(NAMED)
    ax = plot.objects(model, NAMED, NAMED.variables, ax=Figure().subplots())
    assert ax.get_xlabel() == r"\$\bad_\$" and ax.texts[0].get_text() == r"\$60_^\$ (far)"
    assert ax.get_xlim()[1] < 1000


def test_a_cluster_keeps_its_colour_and_large_data_is_thinned():
    X = triangles(np.vstack([blobs([10_000] * 3, 2)[0], [900, 900]]))
    model = fw.FuzzyWassCMeans(3, random_state=0).fit(X)
    figure = plot.overview(model, X)
    for ax in figure.axes:
        handles = ax.get_legend().legend_handles[:3]
        assert np.allclose([handle.get_color() for handle in handles], PALETTE[:3])
        assert all(len(points.get_offsets()) < 6000 for points in ax.collections)
    assert figure.axes[1].texts[0].get_text().startswith("30000: ")


def test_a_comparison_model_has_no_outlier_chart():
    model = fw.baselines.HathawayCMeans().fit(NAMED[:60])
    assert len(plot.overview(model, NAMED[:60]).axes) == 3
    with pytest.raises(ValueError, match="no outlier weights"):
        plot.outliers(model)


@pytest.mark.parametrize("c, length", [(1, 1), (3, 1), (5, 40), (12, 1), (12, 40), (13, 1)])
def test_every_panel_has_a_title_above_a_key(c, length):
    X = fw.FuzzyData.triangular(blobs([10] * c, 2)[0], 1, 1, variables=["a" * length, "b"])
    figure = plot.overview(fw.FuzzyWassCMeans(c, adaptive=True, random_state=0).fit(X), X)
    figure.draw_without_rendering()
    assert figure.get_suptitle().startswith(f"{10 * c} rows of 2 variables in {c} cluster")
    for ax in figure.axes:
        key, title = ax.get_legend().get_window_extent(), ax.title.get_window_extent()
        first_line = ax.title.get_fontsize() * figure.dpi / 72
        assert ax.get_title().strip() and key.y1 <= title.y1 - 0.8 * first_line
        assert key.x1 <= ax.figure.bbox.x1


@pytest.mark.parametrize("kind", [fw.FuzzyWassCMeans, fw.FuzzyWassMixture])
def test_the_overview_of_a_loaded_model_shows_the_rows_it_is_given(kind, tmp_path):
    X = fw.datasets.make_contaminated(80, 2, random_state=0).data
    fw.save(kind(2, random_state=0).fit(X), tmp_path / "model.json")
    figure = plot.overview(fw.load(tmp_path / "model.json"), X[:30])
    assert figure.get_suptitle().startswith("30 rows")
    (stacked,) = (ax for ax in figure.axes if ax.get_ylabel() == "membership")
    assert stacked.get_xlim() == (0, 30)


@pytest.mark.parametrize(
    "kind, caution",
    [(fw.FuzzyWassCMeans, "is doubtful"), (fw.FuzzyWassMixture, "weak for cluster")],
)
def test_the_overview_repeats_the_doubts_of_the_summary(kind, caution):
    cloud, clear = np.random.default_rng(0).normal(size=(200, 4)), blobs([60] * 3, 4)[0]
    doubtful, firm = (
        plot.overview(kind(3, random_state=0).fit(X), X).get_supxlabel().replace("\n", " ")
        for X in (cloud, clear)
    )
    assert caution in doubtful and caution not in firm


def test_a_rating_is_drawn_between_the_ends_of_its_scale():
    X = fw.read_table(pd.DataFrame({"food": ["Poor", "Good"] * 5}), ratings="quality-5")
    ax = plot.prototypes(fw.FuzzyWassCMeans(random_state=0).fit(X), X, ax=Figure().subplots())
    assert [text.get_text() for text in ax.texts] == ["Very poor", "Very good"]
    assert {tick[0, 0].round(9) for tick in ax.collections[0].get_segments()} == {0.25, 0.75}


def test_an_outlier_is_named_with_its_cause():
    centers = blobs([30, 30], 2)[0]
    centers[7, 1] += 500
    X = fw.FuzzyData.triangular(centers, 1, 1, variables=["rain", "wind"])
    ax = plot.outliers(fw.FuzzyWassCMeans(random_state=0).fit(X), X, ax=Figure().subplots())
    assert "7: wind is too high" in [text.get_text() for text in ax.texts]


def test_validity_names_what_it_takes():
    with pytest.raises(TypeError, match="result of select_n_clusters, not a FuzzyWassCMeans"):
        plot.validity(fw.FuzzyWassCMeans())
