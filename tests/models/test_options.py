"""What goes beyond the paper: learned weights, trimming, m="auto", gaps, causes, validity."""

import tracemalloc

import numpy as np
import pytest
from helpers import blobs, triangles, with_gaps
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import adjusted_rand_score as ari
from sklearn.metrics import silhouette_samples

import fuzzy_wass as fw
from fuzzy_wass import FuzzyData, FuzzyWassCMeans, validity


def test_learned_weights_name_what_separates_and_survive_constants():
    rng, labels = np.random.default_rng(0), np.repeat([0, 1], 60)
    noise, half = rng.normal(size=(3, 120)), 1 + 3 * labels + rng.random(120)
    X = FuzzyData.from_vertices(noise[0] - half, noise[0] + half, variables="vague").join(
        FuzzyData.from_vertices(noise[1], variables="crisp"),
        FuzzyData.from_vertices(noise[2] - 0.1, noise[2] + 0.1, variables="fixed width"),
        FuzzyData.triangular(np.full(120, 7.0), 1, 1, variables="constant"),
    )
    model = FuzzyWassCMeans(adaptive=True, random_state=0).fit(X)
    weights = model.variable_weights_
    assert ari(labels, model.labels_) == 1 and weights.stack().idxmax() == ("vague", "width")
    assert (weights.width[1:] == 0).all() and weights.midpoint["constant"] == 0


def test_trimmed_rows_have_no_say_but_get_results():
    centers = blobs([45, 45], 3)[0]
    clean = FuzzyWassCMeans(tol=1e-10).fit(centers)
    spoiled = FuzzyWassCMeans(trim=0.1, tol=1e-10).fit(np.vstack([centers, centers[:10] + 100]))
    np.testing.assert_allclose(spoiled.prototypes_.center, clean.prototypes_.center, atol=1e-7)
    assert spoiled.outliers_[90:].all() and np.allclose(spoiled.membership_.sum(axis=1), 1)


@pytest.mark.parametrize(
    "options", [{}, {"approach": "direct"}, {"adaptive": True}, {"q": 0}], ids=str
)
def test_auto_m_recovers_what_collapses(options):
    rng, labels = np.random.default_rng(0), np.repeat(range(5), 30)
    X = triangles(0.6 * rng.normal(size=(5, 300))[labels] + rng.normal(size=(150, 300)))
    with pytest.warns(ConvergenceWarning, match="collapsed"):
        FuzzyWassCMeans(5, n_init=1, random_state=0, **options).fit(X)
    model = FuzzyWassCMeans(5, m="auto", n_init=3, random_state=0, **options).fit(X)
    assert ari(labels, model.labels_) == 1 and 1 < model.m_ < 1.3 and model.m == "auto"


def test_auto_m_stays_at_two_when_that_is_safe():
    assert FuzzyWassCMeans(m="auto").fit(blobs([40, 40], 2)[0]).m_ == 2


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("options", [{}, {"adaptive": True, "trim": 0.1}], ids=str)
def test_a_quarter_missing(seed, options):
    centers, labels = blobs([200] * 3, 8, seed, gap=14)
    holed = with_gaps(centers, 0.25, seed)
    model = FuzzyWassCMeans(3, random_state=0, **options).fit(triangles(holed))
    many = np.isnan(holed).sum(axis=1) >= 4
    assert ari(labels, model.labels_) > 0.95 and model.outliers_[many].mean() < 0.02
    assert model.outlier_weights_[many].mean() == pytest.approx(
        model.outlier_weights_.mean(), rel=0.1
    )


@pytest.mark.parametrize("options", [{}, {"adaptive": True, "trim": 0.1}], ids=str)
def test_an_empty_row_keeps_its_place_and_changes_nothing(options):
    centers = blobs([30, 30], 2)[0]
    plain = FuzzyWassCMeans(random_state=0, **options).fit(centers)
    with pytest.warns(UserWarning, match="1 of the rows have no values at all: 5"):
        model = FuzzyWassCMeans(random_state=0, **options).fit(
            np.insert(centers, 5, np.nan, axis=0)
        )
    assert model.labels_[5] == -1 and not model.outliers_[5] and "no values" in model.summary()
    np.testing.assert_allclose(np.delete(model.membership_, 5, axis=0), plain.membership_)
    assert model.outlier_weights_.sum() == pytest.approx(200)


def test_shares_are_the_parts_of_equation_15():
    model = FuzzyWassCMeans(1).fit(FuzzyData.triangular([[0, 0]], 1, 1))
    shares = model.explain(FuzzyData.triangular([[2, 0]], [[1, 4]], [[1, 4]]))
    np.testing.assert_allclose(shares, [[4 / 5, 0, 0, 1 / 5]], atol=1e-12)


def test_indices_of_uniform_and_hard_partitions():
    uniform, hard = np.full((8, 4), 0.25), np.eye(4)
    indices = (
        validity.partition_coefficient,
        validity.modified_partition_coefficient,
        validity.partition_entropy,
    )
    assert [f(uniform) for f in indices] == pytest.approx([0.25, 0, np.log(4)])
    assert [f(hard) for f in indices] == [1, 1, 0]
    with pytest.raises(ValueError, match="transposed"):
        validity.partition_coefficient(uniform.T)


def test_indices_worked_by_hand():
    X, V, u = [[0], [2], [10]], [[1], [9]], [[1, 0], [0.5, 0.5], [0, 1]]
    scatter = 1 + (1 + 49) / 4 + 1
    assert validity.xie_beni(X, u, V) == pytest.approx(scatter / (3 * 64))
    assert validity.kwon(X, u, V) == pytest.approx((scatter + (9 + 25) / 2) / 64)


@pytest.mark.parametrize("gaps", [0, 0.1])
def test_the_fuzzy_silhouette_weighs_scikit_learns(gaps):
    X = triangles(with_gaps(blobs([20] * 3, 8, gap=5)[0], gaps))
    u = np.random.default_rng(0).dirichlet([1, 1, 1], 60)
    widths = silhouette_samples(fw.pairwise_distances(X), u.argmax(axis=1), metric="precomputed")
    lead = np.sort(u)[:, 2] - np.sort(u)[:, 1]
    assert validity.fuzzy_silhouette(X, u) == pytest.approx(np.average(widths, weights=lead))


def test_no_index_builds_an_n_by_n_matrix():
    centers, labels = blobs([20_000] * 4, 20)
    X, u = triangles(centers), np.eye(4)[labels]
    tracemalloc.start()
    (
        validity.xie_beni(X, u, X[::20_000]),
        validity.kwon(X, u, X[::20_000]),
        validity.fuzzy_silhouette(X, u),
    )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**29


def test_selection_returns_the_winner_and_its_table():
    centers, labels = blobs([40] * 4, 3)
    found = fw.select_n_clusters(triangles(centers), range(2, 7), random_state=0, adaptive=True)
    assert found.n_clusters == 4 and ari(labels, found.model.labels_) == 1
    assert list(found.scores.index) == [2, 3, 4, 5, 6] and found.scores.xie_beni.idxmin() == 4
    with pytest.raises(ValueError, match="candidates"):
        fw.select_n_clusters(centers, [1, 2])
