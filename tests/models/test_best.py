"""With n_clusters="best" and log="auto", the mixture has a useful and honest answer for any table."""

from pathlib import Path

import dask.array as da
import numpy as np
import pandas as pd
import pytest
from helpers import as_array, blobs, by_cuts, every_kind, triangles
from sklearn.metrics import adjusted_rand_score

import fuzzy_wass as fw
from fuzzy_wass._benchmarks.scenarios import NOISES, SCENARIOS

MAGNITUDES = Path(__file__).parent / "inputs/orders_of_magnitude.csv"


def best(X, **options):
    return fw.FuzzyWassMixture("best", **options).fit(X)


@pytest.mark.parametrize("name", ["parallel", "width only", "skewed", "a dozen rows each"])
def test_clear_clusters_are_left_alone_and_called_separated(name):
    X, truth, *_ = SCENARIOS[name](np.random.default_rng(200))
    model = best(X)
    assert model.separated_ and adjusted_rand_score(truth, model.labels_) > 0.9
    assert model.n_clusters_ == truth.max() + 1 and "separated clusters" in model.summary()


@pytest.mark.parametrize("noise", NOISES)
def test_one_cloud_gives_segments_that_are_never_firm(noise):
    model = best(NOISES[noise](np.random.default_rng(200), (150, 2)))
    assert model.n_clusters_ >= 2 and not model.separated_
    assert "overlapping segments" in model.summary() and "firm" not in model.summary()


@pytest.fixture(scope="module")
def touching():
    truth = np.repeat(range(3), 120)
    rows = np.random.default_rng(0).normal(np.array([[0, 0], [3.3, 0], [1.6, 2.9]])[truth])
    return rows, truth, best(rows)


def test_groups_that_touch_are_found_where_auto_finds_none(touching):
    rows, truth, model = touching
    assert model.n_clusters_ == 3 and adjusted_rand_score(truth, model.labels_) > 0.65
    auto = fw.FuzzyWassMixture().fit(rows)
    assert auto.n_clusters_ == 1 and not auto.separated_ and "n_clusters='best'" in auto.summary()


def test_groups_of_few_rows_are_found_although_the_bic_prefers_one_cluster():
    truth = np.arange(45) % 3
    model = best(np.random.default_rng(0).normal(2.6 * np.eye(3)[truth]))
    assert model.counts_.bic.idxmin() == 1 and model.n_clusters_ == 3
    assert adjusted_rand_score(truth, model.labels_) > 0.6
    assert "no statistical evidence" in model.summary()


@pytest.mark.slow
def test_widths_do_not_hide_groups_that_differ_in_their_midpoints(real):
    table = pd.read_csv(real / "quantiles/china_seasons.csv")
    inner = [name for name in table if name.endswith(("_p10", "_p25", "_p75", "_p90"))]
    labels = fw.FuzzyWassMixture(6).fit_predict(fw.read_table(table, exclude=inner))
    assert adjusted_rand_score(table.label, labels) > 0.38  # without the midpoints' say, 0.29


def test_a_number_in_the_counts_is_what_that_option_gives(touching):
    rows, _, model = touching
    counts = model.counts_
    assert counts.index[counts.chosen].tolist() == [3] and {1, 2, 4, 15} <= set(counts.index)
    assert counts.silhouette.idxmax() == 3 and not counts.separated.any()
    told = fw.FuzzyWassMixture(3).fit(rows)
    assert np.array_equal(told.labels_, model.labels_) and told.counts_.empty
    assert len(fw.plot.counts(model).axes) == 5
    with pytest.raises(ValueError, match="best"):
        fw.plot.counts(told)


def test_the_seed_changes_nothing(touching):
    rows, _, model = touching
    assert np.array_equal(best(rows, random_state=7).membership_, model.membership_)


def test_the_evidence_is_saved(touching, tmp_path):
    model = touching[2]
    fw.save(model, tmp_path / "model.json")
    loaded = fw.load(tmp_path / "model.json")
    pd.testing.assert_frame_equal(loaded.counts_, model.counts_)
    assert loaded.separated_ is False and len(fw.plot.counts(loaded).axes) == 5


@pytest.mark.parametrize("rows, count", [([[1.0]], 1), ([[3.0]] * 9, 1), ([[0.0], [1]], 2)])
def test_there_are_two_groups_where_the_rows_allow_it(rows, count):
    model = best(rows)
    assert model.n_clusters_ == count and not model.separated_ and model.summary()


def test_a_small_remote_cluster_is_not_taken_for_noise():
    truth = np.repeat(range(4), [440, 440, 30, 30])
    means, spread = np.array([[0, 0], [8, 0], [120, 0], [140, 30]]), np.array([1, 1, 3, 3])
    rows = np.random.default_rng(0).normal(means[truth], spread[truth, None])
    assert adjusted_rand_score(truth, fw.FuzzyWassMixture(4).fit_predict(rows)) > 0.99


@pytest.mark.slow
def test_a_cluster_of_under_one_percent_is_found_in_a_large_table():
    centers, truth = blobs([6000, 3920, 80], 2, gap=12)
    model = best(centers)
    assert model.separated_ and adjusted_rand_score(truth, model.labels_) == 1


@pytest.mark.slow
@pytest.mark.parametrize("name, least", [("a1", 0.92), ("s4", 0.58), ("unbalance", 0.95)])
def test_other_peoples_simulations(real, name, least):
    table = pd.read_csv(real / f"simulated/{name}.csv.gz")
    truth = table.pop("label")
    assert adjusted_rand_score(truth, best(table.to_numpy(float)).labels_) > least


def test_the_one_row_with_wild_bounds_is_flagged_on_a_log_scale(tmp_path):
    X = fw.read_table(MAGNITUDES)
    model = best(X, log="auto")
    assert X.index[model.outliers_].tolist() == ["T109"] and model.log_ == X.variables
    assert "On a log scale" in model.summary() and "wider than usual" in model.summary()
    low, high = X.center.min(axis=0), X.center.max(axis=0)
    assert ((low < model.prototypes_.center) & (model.prototypes_.center < high)).all()
    fw.save(model, tmp_path / "model.json")
    assert np.array_equal(fw.load(tmp_path / "model.json").outlier_score(X), model.outlier_weights_)
    assert "log='auto'" in fw.FuzzyWassMixture(1).fit(X).summary()


def amounts(zeros=0.0):
    rng, truth = np.random.default_rng(0), np.arange(240) % 2
    centers = rng.lognormal(6 * truth[:, None], 0.6, (240, 2))
    centers[::2, 1] *= rng.random(120) >= zeros
    return fw.FuzzyData.triangular(centers, *centers * rng.uniform(0.1, 0.3, (2, 240, 2))), truth


def test_a_prototype_is_a_geometric_mean_in_the_users_units():
    X, truth = amounts()
    model = best(X, log="auto")
    assert adjusted_rand_score(truth, model.labels_) == 1 and model.outliers_.mean() < 0.02
    np.testing.assert_allclose(model.prototypes_.center, np.exp([[0, 0], [6, 6]]), rtol=0.2)
    assert model.predict_outliers(fw.FuzzyData.triangular([[-5, 0]], 0, 0)).all()


def test_zeros_go_on_a_log_scale_too():
    X, truth = amounts(zeros=0.4)
    model = fw.FuzzyWassMixture(2, log="auto").fit(X)
    assert model.log_ == ["x0", "x1"] and adjusted_rand_score(truth, model.labels_) > 0.95


def test_the_layout_of_a_triangle_does_not_matter_on_a_log_scale():
    X, _ = amounts()
    by_vertices = fw.FuzzyData.from_vertices(X.center - X.left, X.center, X.center + X.right)
    one, two = (fw.FuzzyWassMixture(2, log=True).fit(x) for x in (X, by_vertices))
    np.testing.assert_allclose(one.outlier_weights_, two.outlier_weights_, rtol=1e-6)


@pytest.mark.parametrize("make", [every_kind, by_cuts])
def test_every_kind_goes_on_a_log_scale(make):
    centers, truth = blobs([30, 30], 2)
    X = make(centers - centers.min() + 3)
    model = fw.FuzzyWassMixture(2, log=True).fit(X)
    assert adjusted_rand_score(truth, model.labels_) == 1 and model.summary()
    means = [X[model.labels_ == i].center.mean(axis=0) for i in range(2)]
    np.testing.assert_allclose(model.prototypes_.center, means, rtol=0.1)


def test_ordinary_variables_keep_their_scale():
    rng = np.random.default_rng(0)
    columns = [rng.normal(size=200), rng.uniform(0, 9, 200), rng.integers(1, 6, 200)]
    columns += [rng.lognormal(0, 0.5, 200), np.r_[rng.normal(9, 1, 197), 1e4, 1e5, 1e6]]
    assert fw.FuzzyWassMixture(1, log="auto").fit(np.column_stack(columns)).log_ == []


@pytest.mark.parametrize(
    "log, message", [(True, "'x0' has negative"), (["x7"], "no variable 'x7'"), (1, "log must be")]
)
def test_a_wrong_log_is_named(log, message):
    with pytest.raises(ValueError, match=message):
        best(triangles(blobs([9], 2)[0]), log=log)


def test_it_gives_the_same_on_dask():
    X, _ = amounts()
    here, there = best(X, log="auto"), best(da.from_array(as_array(X), (100, 2, 3)), log="auto")
    np.testing.assert_array_equal(there.labels_.compute(), here.labels_)
    np.testing.assert_allclose(there.prototypes_.matrix, here.prototypes_.matrix)
    pd.testing.assert_frame_equal(there.counts_, here.counts_)


def test_the_rounding_of_proportional_bounds_makes_no_clusters_or_outliers():
    truth = np.repeat(range(3), 80)
    values = 10 ** (1.7 * truth + np.random.default_rng(2).normal(0, 0.22, 240))
    X = fw.FuzzyData.from_vertices(*np.outer([0.8, 1, 1.3], values).round(3))
    model = best(X, log="auto")
    assert model.n_clusters_ == 3 and model.outliers_.sum() <= 2


@pytest.mark.parametrize("seed", [336, 466])
def test_the_chosen_number_leaves_no_cluster_empty(seed):
    words = ["No", "Maybe", "Yes"]
    answers = np.random.default_rng(seed).choice(words, (15, 6), p=[0.1, 0.15, 0.75])
    X = fw.read_table(pd.DataFrame(answers, columns=list("abcdef")), ratings=words)
    model = fw.FuzzyWassMixture("best").fit(X)
    assert len(set(model.labels_)) == model.n_clusters_
