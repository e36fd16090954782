"""FuzzyWassMixture finds what it should, with no options."""

import pickle

import dask.array as da
import numpy as np
import pandas as pd
import pytest
from helpers import as_array, blobs, every_kind, triangles, with_gaps
from sklearn.metrics import adjusted_rand_score
from sklearn.utils.estimator_checks import parametrize_with_checks

import fuzzy_wass as fw
from fuzzy_wass._benchmarks.peers import cluster_with, from_file, score_labels
from fuzzy_wass._benchmarks.scenarios import NOISES, SCENARIOS


def fit(X, n_clusters="auto", weights=None, **options):
    return fw.FuzzyWassMixture(n_clusters, random_state=0, **options).fit(X, sample_weight=weights)


@pytest.mark.parametrize("name", SCENARIOS)
def test_a_situation_is_solved_with_no_arguments(name):
    X, truth, cells, weights = SCENARIOS[name](np.random.default_rng(100))
    model, ordinary = fit(X, weights=weights), truth >= 0
    assert model.n_clusters_ == truth.max() + 1
    assert adjusted_rand_score(truth[ordinary], model.labels_[ordinary]) > 0.9
    np.testing.assert_array_equal(model.predict(X), model.labels_)
    assert min(model.prototypes_.left.min(), model.prototypes_.right.min()) >= 0

    bad = ~ordinary if cells is None else cells.any(axis=1)
    assert model.outliers_[~bad].mean() < 0.03
    assert model.outliers_[bad].sum() >= 0.95 * bad.sum()
    if cells is not None:
        assert model.outlier_cells_[cells].all() and model.outlier_cells_[~cells].mean() < 0.005


@pytest.mark.parametrize("p", [3, 20])
@pytest.mark.parametrize("clusters", [1, 3])
def test_heavy_rows_are_no_clusters(p, clusters):
    rng, truth = np.random.default_rng(0), np.arange(150) % clusters
    model = fit(rng.normal(9 * np.eye(p)[truth]), weights=rng.lognormal(0, 1.5, 150))
    assert adjusted_rand_score(truth, model.labels_) == 1 and model.outliers_.mean() < 0.03


def test_equal_rows_far_from_the_rest_are_a_cluster():
    model = fit(np.r_[np.zeros((50, 3)), np.random.default_rng(0).normal(9, 1, (100, 3))])
    assert np.bincount(model.labels_).tolist() == [50, 100] and model.outliers_.sum() < 3


def test_a_few_values_between_the_steps_of_a_scale_change_nothing():
    rng, truth = np.random.default_rng(0), np.repeat(range(3), 80)
    usual = np.array([[1, 2, 5, 4, 1, 5], [5, 4, 1, 2, 2, 5], [3, 5, 4, 5, 5, 1]])[truth]
    answers = (usual + rng.choice([-1, 0, 1], usual.shape, p=[0.12, 0.76, 0.12])).clip(1, 5)
    means = np.array([answers[truth == i].mean(axis=0) for i in range(3)])[truth]
    model = fit(np.where(rng.random(usual.shape) < 0.02, means, answers))
    assert adjusted_rand_score(truth, model.labels_) == 1 and model.outliers_.mean() < 0.03


def test_a_block_of_wild_rows_does_not_split_a_cluster():
    rng, truth = np.random.default_rng(0), np.repeat(range(3), 80)
    model = fit(np.r_[rng.normal(7 * np.eye(3)[truth]), rng.uniform(30, 100, (160, 3))])
    assert adjusted_rand_score(truth, model.labels_[:240]) == 1 and model.outliers_[240:].all()
    assert "40% of the rows are flagged" in model.summary()


def test_the_summary_claims_gaps_only_if_every_cluster_has_one():
    model = fit(blobs([30] * 2, 2)[0])
    assert "with gaps between them" in model.summary()
    first = model.findings_.clusters[0]
    touching = first.separation._replace(separated=False)
    model.findings_.clusters[0] = first._replace(separation=touching)
    assert "not all of them stand apart" in model.summary()


@pytest.mark.parametrize("noise", NOISES)
def test_one_cloud_is_one_cluster(noise):
    model = fit(NOISES[noise](np.random.default_rng(100), (300, 3)))
    assert model.n_clusters_ == 1 and model.membership_.shape == (300, 1)
    assert "No clusters" in model.summary()


@pytest.mark.parametrize("seed", range(4))
def test_clusters_of_two_or_three_rows_do_not_shrink_onto_one_each(seed):
    centers, truth = blobs([2, 3] * 4, 6, seed=seed)
    model = fit(triangles(centers), 8)
    assert adjusted_rand_score(truth, model.labels_) == 1 and model.outliers_.mean() < 0.2


def test_slices_of_one_cloud_are_called_so():
    assert "slices of one cloud" in fit(np.random.default_rng(0).normal(size=(200, 2)), 2).summary()


def test_dry_days_with_a_margin_of_error_are_ordinary():
    rng, (centers, truth) = np.random.default_rng(0), blobs([100] * 3, 3)
    rain = rng.exponential(5, (300, 4)) * (rng.random((300, 4)) > 0.8)
    model = fit(triangles(np.c_[centers, rain]), 3)
    assert adjusted_rand_score(truth, model.labels_) > 0.95 and model.outliers_.mean() < 0.03


def test_units_and_order_change_nothing_even_where_clusters_overlap():
    X = triangles(blobs([40] * 3, 3, gap=2)[0] * 0.7)
    rows, units = np.random.default_rng(0).permutation(120), np.array([1e-6, 1, 1e9])
    other = fw.FuzzyData.triangular(X.center * units + 7 * units, X.left * units, X.right * units)
    one, two = fit(X, 3), fit(other[rows, ::-1], 3)
    assert adjusted_rand_score(one.labels_[rows], two.labels_) == 1
    np.testing.assert_allclose(one.outlier_weights_[rows], two.outlier_weights_, rtol=1e-6)


def test_weights_are_repeats_and_their_unit_is_nothing():
    X, counts = triangles(blobs([30] * 2, 2)[0]), np.random.default_rng(0).integers(0, 4, 60)
    repeated = fit(X[np.repeat(range(60), counts)], 2)
    for weights in (counts, counts / 1e4, counts * 1e6):
        np.testing.assert_allclose(fit(X, 2, weights).outlier_score(X), repeated.outlier_score(X))


def test_a_large_table_gives_the_same_on_dask():
    centers, truth = blobs([9000, 3000, 1000], 2)
    X = triangles(with_gaps(centers, 0.001))
    here, there = fit(X), fit(da.from_array(as_array(X), (4000, 2, 3)))
    assert adjusted_rand_score(truth, here.labels_) > 0.99
    np.testing.assert_allclose(there.prototypes_.matrix, here.prototypes_.matrix)
    np.testing.assert_array_equal(there.labels_.compute(), here.labels_)
    np.testing.assert_array_equal(there.outlier_cells_.compute(), here.outlier_cells_)
    assert pickle.loads(pickle.dumps(there)).summary() == here.summary()


TWO = blobs([30, 30], 2)[0]


@pytest.mark.parametrize(
    "rows, sizes, outliers",
    [
        ([[1.0, 2.0]], [1], []),
        (np.ones((20, 3)), [20], []),
        (np.repeat([[0.0], [10]], 20, axis=0), [20, 20], []),
        ((np.repeat([[0, 0], [10, 10]], 30, axis=0) + TWO % 1.4 - 0.7).round(), [30, 30], []),
        (TWO * 1e-90, [30, 30], []),
        (TWO + 1e11, [30, 30], []),
        (1e9 + 1e-5 * TWO, [30, 30], []),
        (np.c_[TWO, TWO, np.ones(60)], [30, 30], []),
        (np.c_[TWO, np.r_[1, np.full(59, np.nan)]], [30, 30], []),
        (np.c_[TWO, np.r_[5, np.zeros(59)]], [30, 30], [0]),
        (np.r_[TWO, [[1e99, 1e99]]], [30, 31], [60]),
        (np.r_[TWO, TWO[:30] + 1e4], [30, 30, 30], []),
    ],
)
def test_a_degenerate_table(rows, sizes, outliers):
    model = fit(rows)
    assert sorted(np.bincount(model.labels_)) == sizes
    assert np.flatnonzero(model.outliers_).tolist() == outliers


def test_differences_in_the_last_digits_draw_a_warning():
    with pytest.warns(UserWarning, match="close to rounding error"):
        fit(1e9 + 1e-6 * TWO, 1)


def test_a_change_in_what_never_varied_is_an_outlier():
    model = fit(fw.FuzzyData.triangular(np.c_[TWO, np.full(60, 230)], 1, 1), 2)
    new = fw.FuzzyData.triangular(
        [[*TWO[0], 230], [*TWO[0], 231], [*TWO[0], 230]], 1, [[1] * 3, [1] * 3, [30, 1, 1]]
    )
    assert model.predict_outliers(new).tolist() == [False, True, True]
    assert model.main_cause(new).variable.tolist()[1:] == ["x2", "x0"]


def test_a_row_with_no_values_is_set_aside():
    with pytest.warns(UserWarning, match="no values at all: 60"):
        model = fit(np.r_[TWO, [[np.nan] * 2]], 2)
    assert model.labels_[60] == -1 and np.isnan(model.membership_[60]).all()
    assert not model.outliers_[60] and not model.outlier_cells_[60].any()


@pytest.mark.parametrize("covariance", ["full", "tied", "tied_factors", "diag", "tied_diag"])
def test_every_covariance_explains_and_draws_every_kind(covariance):
    X = every_kind(TWO)
    model = fit(X, 2, covariance=covariance)
    assert model.covariance_ == covariance and sorted(np.bincount(model.labels_)) == [30, 30]
    np.testing.assert_allclose(model.explain(X).sum(axis=1), 1)
    assert len(fw.plot.overview(model, X).axes) >= 4


@pytest.mark.parametrize(
    "options, message",
    [
        ({"n_clusters": 0}, "n_clusters must be an integer"),
        ({"n_clusters": "many"}, "n_clusters must be one of 'auto'"),
        ({"n_clusters": 61}, "more than the number of distinct rows"),
        ({"covariance": "spherical"}, "covariance must be one of 'auto', 'tied_diag'"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        fit(TWO, **options)


def test_progress_is_shown_only_when_asked_for(capsys):
    fit(TWO[::3], verbose=True)
    assert "Counting clusters" in capsys.readouterr().err
    fit(TWO, 2)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    "kind", [fw.FuzzyWassMixture, fw.FuzzyWassCMeans, fw.baselines.HathawayCMeans]
)
def test_stability_tells_a_real_cluster_from_a_cut(kind):
    rows = blobs([60, 60], 3)[0]
    real, cut = (
        fw.validity.stability(kind(c, random_state=0), rows, n_resamples=5) for c in (2, 4)
    )
    assert isinstance(real, pd.Series) and real.tolist() == [1, 1]
    assert len(cut) == 4 and 0 < cut.min() < 0.85


@parametrize_with_checks([fw.FuzzyWassMixture(), fw.FuzzyWassMixture(2, covariance="diag")])
def test_scikit_learn(estimator, check):
    check(estimator)


@pytest.mark.slow
def test_real_tables_beat_scaled_k_means(real):
    cases = [from_file(path) for path in sorted((real / "labelled").glob("*.csv"))]
    ours, theirs = (
        np.mean([score_labels(x.labels, cluster_with(name, x, 0)) for x in cases])
        for name in ("our mixture", "k-means, scaled")
    )
    assert ours > theirs + 0.03


@pytest.mark.parametrize("seed", range(3))
def test_variables_with_a_few_values_do_not_make_outliers_of_their_rows(seed):
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(25, 10))
    X[:, 1:][rng.random((25, 9)) < 0.8] = np.nan
    model = fw.FuzzyWassMixture().fit(X[:, ~np.isnan(X).all(axis=0)])
    assert model.outliers_.sum() <= 2 and model.outlier_weights_.max() < 30
