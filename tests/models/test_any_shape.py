"""Distances, fits and causes for numbers with levels."""

import io
from itertools import product

import numpy as np
import pandas as pd
import pytest
from helpers import assert_same_fit, blobs, by_cuts, by_quantiles, triangles, with_gaps
from scipy import stats
from scipy.spatial.distance import cdist
from sklearn.metrics import adjusted_rand_score

import fuzzy_wass as fw
from fuzzy_wass._engine.geometry import geometry_of

SEVEN = (0, 0.1, 0.25, 0.5, 0.75, 0.9, 1)
ODD = (0.05, 0.25, 0.4, 0.8, 0.9)
CENTERS, LABELS = blobs([40, 40, 40], 2)


def random_quantiles(centers, levels, name="x0"):
    cells = np.sort(np.random.default_rng(1).normal(size=(len(centers), len(levels))))
    return by_quantiles(cells + centers[:, None], levels, name)


def mixed(centers):
    return by_cuts(centers).join(random_quantiles(centers[:, 0], ODD), triangles(centers[:, 1:]))


KINDS = {
    "cuts": by_cuts(CENTERS[:3, :1] / 9),
    "other cuts": by_cuts(CENTERS[3:6, :1] / 9, (0, 1 / 3, 0.9, 1), seed=1),
    "odd": random_quantiles(CENTERS[:3, 0] / 9, ODD),
    "upper tail": random_quantiles(CENTERS[:3, 0] / 9, (0.6, 0.75, 0.9, 0.99, 1)),
    "triangle": triangles(CENTERS[:3, :1] / 9),
    "curved": fw.FuzzyData.lr([0, 1], 1, 2, ("quadratic", "linear"), core_width=0.5),
    "bell": fw.FuzzyData.lr([0, 1], 1, 2),
}


@pytest.mark.parametrize(("one", "other"), list(product(["cuts", "odd"], KINDS)))
def test_every_metric_is_its_integral(one, other):
    X, Y, steps = KINDS[one], KINDS[other], (np.arange(600) + 0.5) / 600
    alphas, weights = steps**2, 2 * steps / 600
    xs, ys = (np.array([T.alpha_cut(alpha) for alpha in alphas]).swapaxes(0, 1) for T in (X, Y))
    low, high = xs - ys.swapaxes(2, 3)
    radii = (xs[1] - xs[0]) ** 2 + (ys[1] - ys[0]).swapaxes(1, 2) ** 2
    gap = np.maximum(abs(low), abs(high))

    def mean(values):
        return np.tensordot(weights, values, 1)

    for metric, rho, expected in [
        ("wasserstein", None, mean(low**2 + low * high + high**2) / 3),
        ("tran-duckstein", None, mean((low + high) ** 2 / 4 + radii / 12)),
        ("yang-ko", None, (X.center - Y.center.T) ** 2 + mean(low) ** 2 + mean(high) ** 2),
        ("hausdorff", 3, mean(gap**3) ** (2 / 3)),
    ]:
        found = fw.pairwise_distances(X, Y, metric, squared=True, rho=rho)
        np.testing.assert_allclose(found, expected, rtol=1e-4, err_msg=metric)


def test_the_largest_gap_is_at_a_bend():
    X, Y = (by_quantiles([[0, q1, 4, 6, 16]], np.linspace(0, 1, 5)) for q1 in (1, 3.5))
    assert fw.pairwise_distances(X, Y, "hausdorff", rho=np.inf) == 2.5
    assert 2.4 < fw.pairwise_distances(X, Y, "hausdorff", rho=2000) < 2.5


@pytest.mark.parametrize("basis", ["direct", "root", "parts", "ordered"])
@pytest.mark.parametrize(
    "levels",
    [SEVEN, ODD, (0.6, 0.7, 0.8, 0.9, 1), (0, 1e-7, 0.5, 1 - 1e-7, 1), np.arange(101) / 100],
    ids=len,
)
def test_every_basis_measures_the_distance_and_leads_back(basis, levels):
    X = random_quantiles(CENTERS[:6, 0], levels).join(mixed(CENTERS[:6]))
    geometry = geometry_of(X.schema, basis)
    Z = geometry.coordinates(X.matrix)
    np.testing.assert_allclose(
        geometry.polynomial(Z[:, None] - Z), fw.pairwise_distances(X, squared=True)
    )
    np.testing.assert_allclose(geometry.matrix(Z), X.matrix, atol=1e-8)
    if basis == "ordered":
        first = geometry_of(X.schema[:1], basis)
        shift = first.coordinates(np.ones((1, len(levels))))[0]
        np.testing.assert_allclose(shift, np.eye(len(shift))[0], atol=1e-9)


@pytest.mark.parametrize(
    "options",
    [{}, {"approach": "direct"}, {"scale": True}, {"adaptive": True}, {"trim": 0.1}],
    ids=str,
)
def test_triangles_on_more_levels_give_the_triangles_fit(options):
    X, alphas = triangles(np.c_[CENTERS[:, 0], with_gaps(CENTERS[:, 1], 0.05)]), [0, 0.3, 0.4, 1]
    cuts = fw.FuzzyData.from_alpha_cuts(alphas, *np.stack([X.alpha_cut(a) for a in alphas], -1))
    start = X[np.flatnonzero(~np.isnan(X.center).any(axis=1))[[0, 50, -1]]]
    one, other = (fw.FuzzyWassCMeans(3, init=start, tol=1e-12, **options).fit(T) for T in (X, cuts))
    np.testing.assert_allclose(one.membership_, other.membership_, atol=1e-6)
    assert np.diag(fw.pairwise_distances(one.prototypes_, other.prototypes_)).max() < 1e-6
    np.testing.assert_allclose(other.predict_proba(X), other.membership_, atol=1e-9)
    np.testing.assert_allclose(one.predict_proba(cuts), one.membership_, atol=1e-9)


def test_both_approaches_agree():
    X = mixed(CENTERS)
    one, other = (
        fw.FuzzyWassCMeans(3, approach=x, random_state=0).fit(X) for x in ("transform", "direct")
    )
    assert_same_fit(one, other)
    assert adjusted_rand_score(LABELS, one.labels_) == 1
    np.testing.assert_array_equal(one.predict(X.to_frame()), one.labels_)


@pytest.mark.parametrize("name", ["FuzzyWassCMeans", "FuzzyWassMixture", *fw.baselines.__all__])
def test_prototypes_are_valid_although_quantiles_tie(name):
    rain = np.sort(np.random.default_rng(0).gamma(1, size=(80, 7))) * [0, 0, 0, 0, 1, 1, 1]
    X = by_quantiles(0.1 + rain * np.repeat([1, 20], 40)[:, None], SEVEN)
    model = (getattr(fw, name, None) or getattr(fw.baselines, name))(2, random_state=0).fit(X)
    assert (np.diff(model.prototypes_.matrix) >= 0).all() and not model.labels_[:40].any()
    assert fw.read_table(model.prototypes_.to_frame()) == model.prototypes_


def test_rows_that_the_models_levels_cannot_hold_are_refused():
    X = by_cuts(CENTERS)
    model = fw.FuzzyWassCMeans(3, random_state=0).fit(X)
    assert len(model.predict(by_cuts(CENTERS, (0, 0.5, 1)))) == len(model.predict(CENTERS)) == 120
    for wrong in (by_cuts(CENTERS, (0, 0.3, 0.5, 1)), fw.FuzzyData.lr(CENTERS, 1, 1)):
        with pytest.raises(ValueError, match=r"row 0: this .* does not fit"):
            model.predict(wrong)
    with pytest.raises(ValueError, match="does not fit"):
        fw.FuzzyWassCMeans(3).fit(triangles(CENTERS)).predict(X)
    with pytest.raises(ValueError, match="takes crisp"):
        fw.KellerCMeans().fit(X)


def test_the_embedding_the_indices_and_the_plots():
    X = mixed(CENTERS)
    Z = (embedding := fw.WassersteinEmbedding()).fit_transform(X)
    np.testing.assert_allclose(cdist(Z, Z), fw.pairwise_distances(X), atol=1e-9)
    np.testing.assert_allclose(embedding.inverse_transform(Z).matrix, X.matrix)
    with pytest.raises(ValueError, match="unordered"):
        embedding.inverse_transform(-Z)
    selection = fw.select_n_clusters(X, range(2, 5), random_state=0)
    assert selection.n_clusters == 3 and "Prototypes" in selection.model.summary()
    fw.plot.overview(selection.model, X).savefig(io.BytesIO(), dpi=30)
    ax = fw.plot.numbers(X[0], 0)
    assert np.array_equal(ax.lines[0].get_xdata(), X.matrix[0, :8])


def batches(draw, count, rng):
    readings = pd.DataFrame({"lot": np.arange(count).repeat(200), "t": draw(rng, count * 200)})
    return fw.from_samples(readings, "lot", quantiles=SEVEN)


FAULTS = {
    "shifted": ("midpoint", lambda rng, n: rng.normal(1.5, 1, n)),
    "wider": ("width", lambda rng, n: rng.normal(0, 2.5, n)),
    "narrower": ("width", lambda rng, n: rng.normal(0, 0.3, n)),
    "split": ("shape", lambda rng, n: rng.choice([-0.95, 0.95], n) + rng.normal(0, 0.3, n)),
    "skewed": ("shape", lambda rng, n: rng.exponential(size=n) - 1),
}


@pytest.mark.parametrize("adaptive", [False, True])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_cause_is_level_width_or_shape(fault, adaptive):
    rng, (part, draw) = np.random.default_rng(0), FAULTS[fault]
    model = fw.FuzzyWassCMeans(1, adaptive=adaptive).fit(
        batches(lambda rng, n: rng.normal(size=n), 100, rng)
    )
    new = batches(draw, 40, rng)
    assert (model.main_cause(new).part == part).mean() >= 0.9
    shares = model.explain(new)
    assert shares.columns.tolist() == [("t", "midpoint"), ("t", "width"), ("t", "shape")]
    assert (shares >= 0).all(axis=None) and np.allclose(shares.sum(axis=1), 1)


@pytest.mark.parametrize("kind", [fw.FuzzyWassCMeans, fw.FuzzyWassMixture])
def test_causes_within_a_fixed_range(kind):
    rng = np.random.default_rng(0)

    def lots(peak, count, shift=0, stretch=1):
        inner = np.quantile(rng.beta(peak, peak, (count, 400)), SEVEN[1:-1], axis=1).T
        cells = stretch * (np.c_[np.zeros(count), inner, np.ones(count)] - 0.5)
        return by_quantiles(cells + rng.normal(shift, 0.01, (count, 1)), SEVEN)

    model = kind(1, random_state=0).fit(lots(6, 150))
    faults = {"shape": lots(1, 40), "midpoint": lots(6, 40, 0.1), "width": lots(6, 40, 0, 1.5)}
    for part, new in faults.items():
        assert (model.main_cause(new).part == part).mean() >= 0.9, part


def test_the_mixture_takes_any_levels():
    X = mixed(np.c_[CENTERS[:, 0], with_gaps(CENTERS[:, 1], 0.05)])
    model = fw.FuzzyWassMixture(3, random_state=0).fit(X)
    whole = ~np.isnan(X.center).any(axis=1)  # only the gappy variable tells two clusters apart
    assert adjusted_rand_score(LABELS[whole], model.labels_[whole]) == 1
    assert fw.FuzzyData(model.prototypes_.matrix, X.schema).shape == (3, 4)
    assert np.allclose(model.explain(X).sum(axis=1), 1) and "Prototypes" in model.summary()


def test_a_shifted_and_stretched_prototype_has_no_share_of_shape():
    X = by_cuts(with_gaps(np.zeros((30, 1)), 0.1)).join(triangles(np.zeros((30, 1))))
    model = fw.FuzzyWassCMeans(1).fit(X)
    shares = model.explain(X)
    assert shares.shape == (30, 5) and np.allclose(shares.sum(axis=1), 1)
    assert np.array_equal(shares["x0", "shape"] == 0, np.isnan(X.center[:, 0]))
    moved = model.prototypes_.matrix * [[0], [0.5], [3]] + [[1], [0], [-2]]
    moved[:, -2:] = 1
    assert model.explain(fw.FuzzyData(moved, X.schema))["x0", "shape"].max() < 1e-9


def test_quantiles_tell_apart_what_triangles_cannot():
    rng, truth = np.random.default_rng(1), np.arange(90) % 3
    values = stats.beta(*[np.array([1, 5, 0.3])[truth, None]] * 2).rvs((90, 200), rng)
    values = np.c_[values, 1 - values, np.zeros(90), np.ones(90)]  # one minimum, mean and maximum
    readings = pd.DataFrame({"lot": np.arange(90).repeat(402), "t": values.ravel()})
    assert np.allclose(fw.from_samples(readings, "lot").matrix, [0, 0.5, 1])
    labels = fw.FuzzyWassCMeans(3, random_state=0).fit_predict(
        fw.from_samples(readings, "lot", quantiles=SEVEN)
    )
    assert adjusted_rand_score(truth, labels) > 0.95
