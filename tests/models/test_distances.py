"""Distances and the embedding, against quadrature and as properties."""

import numpy as np
import pytest
from helpers import blobs, every_kind, triangles, with_gaps
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.integrate import quad
from scipy.spatial.distance import cdist
from sklearn.metrics.pairwise import nan_euclidean_distances

import fuzzy_wass as fw
from fuzzy_wass import FuzzyData

KINDS = every_kind(blobs([2], 2)[0])
PAIRS = [(j, j) for j in range(6)] + [(0, 3), (1, 2), (2, 4), (4, 5)]
trapezoids = arrays(float, (4, 3, 2), elements=st.floats(-100, 100, width=32)).map(
    lambda x: FuzzyData.from_vertices(*np.sort(x, axis=0))
)


def over_cuts(A, B, function):
    def at(alpha):
        return function(*(end.item() for X in (A, B) for end in X.alpha_cut(alpha)))

    return quad(at, 0, 1, limit=200)[0]


def eq10(a, b, u, v):
    return quad(lambda t: (a + t * (b - a) - u - t * (v - u)) ** 2, 0, 1)[0]


def eq5(a, b, u, v):
    return (a + b - u - v) ** 2 / 4 + ((b - a) ** 2 + (v - u) ** 2) / 12


@pytest.mark.parametrize(("i", "j"), PAIRS)
def test_metrics_equal_quadrature_of_their_definitions(i, j):
    A, B = (
        FuzzyData(x.matrix, [x.schema[0]._replace(name="x")]) for x in (KINDS[0, i], KINDS[1, j])
    )
    for metric, definition in [("wasserstein", eq10), ("tran-duckstein", eq5)]:
        found = fw.pairwise_distances(A, B, metric, squared=True)
        assert found.item() == pytest.approx(over_cuts(A, B, definition), rel=1e-7)
    for rho in (1, 2.5):
        mean = over_cuts(A, B, lambda a, b, u, v, rho=rho: max(abs(a - u), abs(b - v)) ** rho)
        found = fw.pairwise_distances(A, B, "hausdorff", rho=rho)
        assert found.item() == pytest.approx(mean ** (1 / rho), rel=1e-4)


def test_values_worked_by_hand():
    A, B = FuzzyData.triangular(1, 2, 3), FuzzyData.triangular(4, 1, 1)
    assert fw.pairwise_distances(A, B, squared=True) == pytest.approx(47 / 6)
    assert fw.pairwise_distances(A, B, "yang-ko", squared=True) == pytest.approx(9 + 3.5**2 + 2**2)
    assert fw.pairwise_distances(A, B, "hausdorff", rho=np.inf) == 4
    assert fw.pairwise_distances(A, B, "hausdorff", rho=1e6) == pytest.approx(4, rel=1e-4)
    bells = FuzzyData.lr([0, 2, 0], [1, 1, 2], 1)
    assert fw.pairwise_distances(bells, metric="hausdorff", rho=np.inf)[0].tolist() == [
        0,
        2,
        np.inf,
    ]


@pytest.mark.parametrize("metric", ["wasserstein", "hausdorff", "yang-ko"])
@given(X=trapezoids)
def test_metric_axioms(metric, X):
    d = fw.pairwise_distances(X, metric=metric)
    assert (np.diag(d) == 0).all() and (d >= 0).all() and np.allclose(d, d.T)
    assert (d[:, :, None] + d[None] >= d[:, None] - 1e-9).all()


@given(trapezoids, st.floats(-1e3, 1e3), st.floats(0.01, 100))
def test_distances_ignore_shifts_and_follow_scale(X, shift, factor):
    moved = FuzzyData.from_vertices(
        *(X.to_frame().to_numpy().reshape(3, 2, 4) * factor + shift).transpose(2, 0, 1)
    )
    assert np.allclose(fw.pairwise_distances(moved), factor * fw.pairwise_distances(X), atol=1e-9)


@given(trapezoids)
def test_the_embedding_keeps_distances_and_leads_back(X):
    embedding = fw.WassersteinEmbedding().fit(X)
    Z = embedding.transform(X)
    assert np.allclose(cdist(Z, Z), fw.pairwise_distances(X), atol=1e-9)
    assert np.allclose(embedding.inverse_transform(Z).to_frame(), X.to_frame(), atol=1e-9)


def test_triangles_are_multiplied_by_the_papers_matrix():
    T = [[0.95949, -0.19921, 0.19921], [-0.19921, 0.26558, -0.02988], [0.19921, -0.02988, 0.26558]]
    Z = fw.WassersteinEmbedding().fit_transform(FuzzyData.triangular(*np.eye(3)))
    np.testing.assert_allclose(Z, T, atol=1e-5)


def test_a_point_that_is_no_fuzzy_number_is_refused():
    embedding = fw.WassersteinEmbedding().fit(triangles(np.zeros((2, 1))))
    with pytest.raises(ValueError, match="negative"):
        embedding.inverse_transform([[0, -1, 0]])


def test_gaps_are_treated_as_scikit_learn_treats_them():
    Z = with_gaps(blobs([30], 3)[0], 0.3)
    np.testing.assert_allclose(fw.pairwise_distances(Z), nan_euclidean_distances(Z), atol=1e-6)


def test_a_shape_with_many_steps_is_not_taken_for_an_endless_one():
    steps = 20
    X = FuzzyData.lr([0.0, 0], [0, 1], [0, 1], shape=lambda x: max(0, 1 - int(steps * x) / steps))
    reaches = np.arange(1, steps + 1) / steps
    assert fw.pairwise_distances(X)[0, 1] ** 2 == pytest.approx((reaches**2).mean() / 3)
