"""The inputs on which fuzzy c-means usually goes wrong."""

import numpy as np
import pytest
from helpers import as_array, blobs, triangles
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import adjusted_rand_score as ari

import fuzzy_wass as fw
from fuzzy_wass import FuzzyWassCMeans


def far_row(centers, rng):
    return np.full((1, centers.shape[1]), 1e6)


def sentinels(centers, rng):
    rows = centers[rng.choice(len(centers), 5)]
    rows[range(5), rng.integers(centers.shape[1], size=5)] = -999
    return rows


def scattered(centers, rng):
    directions = rng.normal(size=(round(len(centers) * 15 / 85), centers.shape[1]))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    return (
        directions
        * rng.uniform(1.5, 6, (len(directions), 1))
        * np.linalg.norm(centers, axis=1).max()
    )


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("p", [2, 6])
@pytest.mark.parametrize("options", [{}, {"q": 2}], ids=str)
@pytest.mark.parametrize("spoil", [far_row, sentinels, scattered])
def test_outliers_are_flagged_and_take_no_cluster(spoil, options, p, seed):
    centers, labels = blobs([50] * 3, p, seed)
    X = triangles(np.vstack([centers, spoil(centers, np.random.default_rng(seed))]))
    model = FuzzyWassCMeans(3, random_state=seed, **options).fit(X)
    assert ari(labels, model.labels_[:150]) == 1
    assert model.outliers_[150:].all() and model.outliers_[:150].mean() < 0.03


@pytest.mark.parametrize("spoil", [far_row, sentinels])
def test_one_wild_cell_does_not_teach_the_adaptive_model_to_ignore_it(spoil):
    centers, labels = blobs([50] * 3, 4)
    X = triangles(np.vstack([centers, spoil(centers, np.random.default_rng(0))]))
    model = FuzzyWassCMeans(3, adaptive=True, random_state=0).fit(X)
    assert ari(labels, model.labels_[:150]) == 1 and model.outliers_[150:].all()


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("sizes", "p"), [([190, 190, 20], 2), ([380, 20], 4), ([30] * 25, 8)])
def test_small_and_many_clusters_are_found(sizes, p, seed):
    centers, labels = blobs(sizes, p, seed)
    assert (
        ari(labels, FuzzyWassCMeans(len(sizes), random_state=seed).fit_predict(triangles(centers)))
        == 1
    )


@pytest.mark.parametrize("q", [0, 0.5, 1, 2, 10, 1000])
@pytest.mark.parametrize("options", [{}, {"adaptive": True}, {"trim": 0.1}, {"m": 50}], ids=str)
def test_rows_on_prototypes(q, options):
    X = fw.FuzzyData.triangular(np.repeat([1.0, 5, 9], 20), 0, np.repeat([0, 1, 0], 20))
    model = FuzzyWassCMeans(3, q=q, random_state=0, tol=1e-12, **options).fit(X)
    np.testing.assert_allclose(model.membership_, np.eye(3).repeat(20, axis=0), atol=1e-8)
    assert np.array_equal(model.predict_proba(model.prototypes_), np.eye(3))
    assert np.isfinite(model.objective_history_).all() and not model.outliers_.any()
    assert model.outlier_weights_.sum() == pytest.approx(200)
    assert model.predict_outliers([[30.0]]).all()


@pytest.mark.parametrize("q", [1, 2, 5])
def test_a_start_on_a_row_is_left(q):
    centers, labels = blobs([60] * 3, 3)
    X, means = triangles(centers), np.array([centers[labels == i].mean(axis=0) for i in range(3)])
    edges = [
        np.argmax(np.linalg.norm(centers - means[i], axis=1) * (labels == i)) for i in range(3)
    ]
    model = FuzzyWassCMeans(3, q=q, init=X[edges]).fit(X)
    assert np.linalg.norm(model.prototypes_.center - means, axis=1).max() < 1


@pytest.mark.parametrize("m", [1.0001, 2, 50])
@pytest.mark.parametrize(("factor", "shift"), [(1e9, 0), (1e-9, 0), (1, 1e9)])
def test_scale_and_shift_change_nothing(m, factor, shift):
    centers, labels = blobs([40] * 3, 3)
    array = as_array(triangles(centers))
    plain, moved = (
        FuzzyWassCMeans(3, m=m, random_state=0).fit(x)
        for x in (array, array * factor + [shift, 0, 0])
    )
    assert ari(labels, plain.labels_) == 1 and np.isfinite(moved.objective_)
    np.testing.assert_allclose(moved.membership_, plain.membership_, atol=1e-6)
    assert np.array_equal(moved.outliers_, plain.outliers_)


@pytest.mark.parametrize("init", ["auto", "random"])
def test_a_collapse_is_reported_with_its_remedy(init):
    X = triangles(np.random.default_rng(0).normal(size=(50, 2000)))
    with pytest.warns(ConvergenceWarning, match="collapsed.*m='auto'"):
        FuzzyWassCMeans(3, init=init, n_init=2, random_state=0).fit(X)


def test_not_converging_is_reported_with_its_remedy():
    with pytest.warns(ConvergenceWarning, match="did not converge.*Raise max_iter"):
        FuzzyWassCMeans(3, max_iter=1, random_state=0).fit(blobs([40] * 3, 3)[0])


@pytest.mark.parametrize("options", [{}, {"q": 2}, {"scale": True}, {"adaptive": True}], ids=str)
@pytest.mark.parametrize("counts", [(50, 50), (80, 20)], ids=str)
def test_a_far_row_among_ties(options, counts):
    model = FuzzyWassCMeans(random_state=0, **options).fit(
        np.repeat([0, 1, 1e6], [*counts, 1])[:, None]
    )
    assert np.flatnonzero(model.outliers_).tolist() == [100]
    np.testing.assert_allclose(model.prototypes_.center, [[0], [1]], atol=0.01)


def test_an_empty_cluster_is_reported():
    with pytest.warns(ConvergenceWarning, match="Cluster 1 has no rows"):
        FuzzyWassCMeans(m=1.0001, init=[[0], [1e6]]).fit(blobs([20], 1)[0])


def test_two_hundred_clusters_are_found():
    labels = np.arange(200).repeat(20)
    noise = np.random.default_rng(0).normal(size=(4000, 3))
    centers = 12 * np.array(list(np.ndindex(5, 5, 8)))[labels] + noise
    assert ari(labels, FuzzyWassCMeans(200, m=1.3, random_state=0).fit_predict(centers)) > 0.99
