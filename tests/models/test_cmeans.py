"""The estimators: against independent code, against each other, and as scikit-learn estimators."""

import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
import skfuzzy
from helpers import as_array, assert_same_fit, blobs, every_kind, triangles, with_gaps
from hypothesis import given
from hypothesis import strategies as st
from sklearn import config_context
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

import fuzzy_wass as fw
from fuzzy_wass import FuzzyData, FuzzyWassCMeans, baselines
from fuzzy_wass._data.text import held_warnings
from fuzzy_wass._engine import geometry

CENTERS, LABELS = blobs([30, 30, 30], 2)
X = triangles(CENTERS)
BASELINES = [getattr(baselines, name) for name in baselines.__all__]
OPTIONS = [
    {},
    {"q": 0},
    {"q": 2.5, "m": 1.4},
    {"scale": True},
    {"adaptive": True},
    {"trim": 0.13},
    {"adaptive": True, "trim": 0.1, "m": "auto"},
]


@parametrize_with_checks(
    [
        FuzzyWassCMeans(),
        fw.KellerCMeans(),
        fw.WassersteinEmbedding(),
        *(model() for model in BASELINES),
    ]
)
@pytest.mark.filterwarnings("ignore::UserWarning")  # the checks fit structureless noise
def test_scikit_learn_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize("m", [1.5, 2, 3])
def test_q_zero_is_scikit_fuzzy(m):
    model = FuzzyWassCMeans(3, m=m, q=0, tol=1e-11, random_state=0).fit(X)
    Z = fw.WassersteinEmbedding().fit_transform(X)
    _, u, _, _, objective, *_ = skfuzzy.cmeans(Z.T, 3, m, 1e-12, 1000, seed=0)
    order = (model.membership_.T @ u.T).argmax(axis=1)
    np.testing.assert_allclose(model.membership_, u[order].T, atol=1e-6)
    assert model.objective_ == pytest.approx(objective[-1], rel=1e-6)


@pytest.mark.parametrize("approach", ["direct", "transform"])
def test_the_iterates_are_those_of_the_papers_equations(approach):
    m, q, x, v = 1.8, 1.5, as_array(X), as_array(X[[0, 40, 80]]) + 0.3
    model = FuzzyWassCMeans(3, m=m, q=q, approach=approach, init=v, max_iter=4, tol=0).fit(X)
    for _ in range(5):
        last = v
        c, l, r = (v[:, None] - x).transpose(3, 0, 1, 2)
        d2 = (c**2 + (l**2 + r**2 - l * r) / 9 - c * (l - r) / 2).sum(axis=2)
        u = 1 / ((d2[:, None] / d2) ** (1 / (m - 1))).sum(axis=1)
        omega = (u**m * d2).sum(axis=0) ** (1 / (q + 1))
        omega *= 200 / omega.sum()
        w = u**m / omega**q
        v = np.einsum("ik,kjs->ijs", w / w.sum(axis=1, keepdims=True), x)
    np.testing.assert_allclose(as_array(model.prototypes_), last)
    np.testing.assert_allclose(model.membership_, u.T)
    np.testing.assert_allclose(model.outlier_weights_, omega)
    assert model.objective_ == pytest.approx((w * d2).sum()) and model.n_iter_ == 4


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize(
    "data",
    [X, every_kind(CENTERS), triangles(with_gaps(blobs([30] * 3, 6)[0], 0.2))],
    ids=["triangles", "kinds", "gaps"],
)
def test_the_approaches_agree_and_the_objective_never_rises(data, options):
    one, two = (
        FuzzyWassCMeans(3, approach=a, random_state=0, tol=0, max_iter=25, **options).fit(data)
        for a in ("direct", "transform")
    )
    assert_same_fit(one, two)
    assert (np.diff(one.objective_history_) <= 1e-12 * one.objective_).all()
    assert one.outlier_weights_.sum() == pytest.approx(200) and one.n_iter_ == 25


def test_approach_one_never_forms_t(monkeypatch):
    geometry.variable_map.cache_clear(), geometry._assemble.cache_clear()
    monkeypatch.setattr(geometry, "symmetric_root", None)
    FuzzyWassCMeans(3, approach="direct").fit(X)
    with pytest.raises(TypeError):
        FuzzyWassCMeans(3).fit(X)


@pytest.mark.parametrize("options", [*OPTIONS, {"init": "random"}], ids=str)
def test_an_integer_weight_equals_repeated_rows(options):
    counts = np.random.default_rng(0).integers(4, size=len(X))
    rows = np.repeat(np.arange(len(X)), counts)
    model = FuzzyWassCMeans(3, random_state=0, **options)
    weighted, repeated = clone(model).fit(X, sample_weight=counts), clone(model).fit(X[rows])
    np.testing.assert_allclose(weighted.membership_[rows], repeated.membership_, atol=1e-9)
    np.testing.assert_allclose(weighted.outlier_weights_[rows], repeated.outlier_weights_)
    assert weighted.objective_ == pytest.approx(repeated.objective_)
    assert weighted.outlier_threshold_ == pytest.approx(repeated.outlier_threshold_)


@given(st.permutations(range(len(X))), st.floats(0.01, 1e4))
def test_row_order_and_omega_change_nothing(order, omega):
    plain, other = (
        FuzzyWassCMeans(3, random_state=0).fit(X),
        FuzzyWassCMeans(3, omega=omega, random_state=0).fit(X[order]),
    )
    np.testing.assert_allclose(other.membership_, plain.membership_[order], atol=1e-9)
    np.testing.assert_allclose(other.outlier_weights_ / omega, plain.outlier_weights_[order] / 200)


@pytest.mark.parametrize("option", ["scale", "adaptive"])
def test_scaling_removes_units_and_returns_them(option):
    units = np.array([1e4, 1e-3])
    other = as_array(X) * units[:, None]
    plain, scaled = (
        FuzzyWassCMeans(3, random_state=0, **{option: True}).fit(x) for x in (X, other)
    )
    np.testing.assert_allclose(scaled.membership_, plain.membership_, atol=1e-9)
    np.testing.assert_allclose(scaled.prototypes_.left, plain.prototypes_.left * units)
    with pytest.warns(UserWarning, match="'x0' swamps.*scale=True"):
        FuzzyWassCMeans(2, random_state=0).fit(other)


def test_the_layout_does_not_matter():
    vertices = FuzzyData.from_vertices(X.center - X.left, X.center, X.center + X.right)
    one, two = (
        FuzzyWassCMeans(3, scale=True, random_state=0, tol=1e-10).fit(x) for x in (X, vertices)
    )
    np.testing.assert_allclose(one.membership_, two.predict_proba(X), atol=1e-8)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_predicting_equals_the_fit_and_changes_nothing(options):
    array = as_array(triangles(with_gaps(blobs([30] * 3, 6)[0], 0.1)))
    original, state = array.copy(), pickle.dumps(np.random.get_state())  # noqa: NPY002
    model = FuzzyWassCMeans(3, **options).fit(array)
    saved = pickle.dumps(model)
    for fitted in (model, model, pickle.loads(saved)):
        assert np.array_equal(fitted.predict(array), model.labels_)
        assert np.array_equal(fitted.predict_proba(array), model.membership_)
        assert np.array_equal(fitted.outlier_score(array), model.outlier_weights_)
        assert np.array_equal(fitted.predict_outliers(array), model.outliers_)
    assert model.outlier_score(array[:1]) == pytest.approx(model.outlier_weights_[:1])
    assert pickle.dumps(model) == saved and np.array_equal(array, original, equal_nan=True)
    assert pickle.dumps(np.random.get_state()) == state  # noqa: NPY002


def test_pipeline():
    pipeline = make_pipeline(fw.WassersteinEmbedding(), fw.KellerCMeans(3, random_state=0))
    assert len(set(zip(pipeline.fit(X).predict(X), LABELS, strict=True))) == 3
    frame = pipeline.set_output(transform="pandas").fit(X)[0].transform(X)
    assert list(frame.columns[:2]) == ["x0_t0", "x0_t1"]


def test_named_variables_are_matched_by_name():
    table = pd.DataFrame(CENTERS, columns=["a", "b"])
    for model in (FuzzyWassCMeans(3).fit(table), fw.KellerCMeans(3).fit(table)):
        assert np.array_equal(model.predict(table[["b", "a"]]), model.labels_)
        with pytest.raises(ValueError, match=r"missing \['b'\], unexpected \['z'\]"):
            model.predict(table.rename(columns={"b": "z"}))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        *(
            ({name: value}, f"^{name} must")
            for name, value in [
                ("m", 1),
                ("m", "best"),
                ("m", np.nan),
                ("m", 5000),
                ("q", -1),
                ("omega", 0),
                ("trim", 1),
                ("tol", -1),
                ("max_iter", 0),
                ("n_init", 0),
                ("n_clusters", 2.5),
                ("approach", "III"),
                ("init", "kmeans"),
                ("scale", "no"),
                ("random_state", "x"),
            ]
        ),
        ({"n_clusters": 91}, "n_clusters=91 is more than"),
        ({"init": X[:3]}, "init must hold n_clusters=2"),
        ({"init": X[:2, 0]}, "init: "),
    ],
    ids=str,
)
def test_a_bad_argument_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        FuzzyWassCMeans(**options).fit(X)


def test_bad_data_is_named():
    model = FuzzyWassCMeans(3)
    with pytest.raises(NotFittedError):
        model.predict(X)
    for data, weights, message in [
        (X[[0, 0, 1, 1]], None, "distinct rows"),
        (X, -np.ones(90), "sample_weight.*row 0"),
        (CENTERS * [1, np.nan], None, "'x1' is missing in every row"),
    ]:
        with pytest.raises(ValueError, match=message):
            model.fit(data, sample_weight=weights)
    with pytest.raises(ValueError, match=r"'x0', row 0: this triangle does not fit"):
        model.fit(CENTERS).predict(X)
    with pytest.raises(ValueError, match="crisp"):
        fw.KellerCMeans().fit(X)


@pytest.mark.parametrize("model", BASELINES)
@pytest.mark.parametrize("data", [CENTERS, every_kind(CENTERS)], ids=["crisp", "kinds"])
def test_comparison_models_take_the_same_data(model, data):
    fitted = model(3, random_state=0).fit(data)
    assert (
        len(set(zip(fitted.labels_, LABELS, strict=True))) == 3 and "cluster 2" in fitted.summary()
    )
    assert (np.diff(fitted.objective_history_) <= 1e-12 * fitted.objective_).all()


def test_hathaway_is_scikit_fuzzy_on_the_parameters():
    model = baselines.HathawayCMeans(3, tol=1e-11).fit(
        FuzzyData.triangular(X.center, X.left, X.left)
    )
    u = skfuzzy.cmeans(np.c_[X.center, X.left].T, 3, 2, 1e-12, 1000, seed=0)[1]
    np.testing.assert_allclose(np.sort(model.membership_), np.sort(u.T), atol=1e-6)


def test_progress_is_shown_only_when_asked(capsys):
    with warnings.catch_warnings(action="error"):
        FuzzyWassCMeans(3).fit(X)
        assert not capsys.readouterr().err
        FuzzyWassCMeans(3, verbose=True).fit(X)
        assert "Fitting" in capsys.readouterr().err


def test_framed_output_keeps_the_identifiers():
    named = FuzzyData.triangular([1, pd.NA, 4], 1, [1, 2, pd.NA], index=list("abc"))
    assert np.isnan(named.center).ravel().tolist() == [False, True, True]
    own = fw.WassersteinEmbedding().set_output(transform="pandas").fit_transform(named)
    with config_context(transform_output="pandas"):
        general = fw.WassersteinEmbedding().fit(named).transform(named)
    assert own.equals(general) and list(own.index) == list("abc") and own.columns[0] == "x0_t0"
    assert isinstance(fw.WassersteinEmbedding().fit_transform(named), np.ndarray)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_the_score_is_a_plain_distance_whatever_the_options(options):
    model = FuzzyWassCMeans(3, random_state=0, **options).fit(X)
    new = triangles(np.r_[with_gaps(CENTERS, 0.2), [[np.nan, np.nan]]])
    labels = model.predict(new)
    distances = fw.pairwise_distances(new[labels >= 0], model.prototypes_)
    own = distances[np.arange(len(distances)), labels[labels >= 0]]
    assert model.score(new) == pytest.approx(-own.mean())


def test_a_grid_search_prefers_the_q_that_resists_outliers():
    spoiled = triangles(np.r_[CENTERS, np.random.default_rng(0).normal(0, 80, (9, 2))])
    folds = KFold(3, shuffle=True, random_state=0)
    search = GridSearchCV(FuzzyWassCMeans(3, init=X[::30]), {"q": [0, 1]}, cv=folds)
    with held_warnings():
        assert search.fit(spoiled).best_params_ == {"q": 1}


def test_selections_in_threads_do_not_hear_each_others_collapse():
    wide = np.random.default_rng(0).normal(size=(40, 200))

    def eligible(data):
        with held_warnings():
            return fw.select_n_clusters(data, [2, 3], random_state=0).scores.eligible.tolist()

    filters = list(warnings.filters)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(eligible, [wide, X] * 4))
    assert found == [[False, False], [True, True]] * 4 and warnings.filters == filters


def test_na_in_a_list_of_rows_is_a_gap():
    rows = [[1, 2], [pd.NA, 2.1], [1.2, 1.9], [9, 8], [9.1, None], [8.9, 8.2]]
    model = fw.FuzzyWassCMeans(2, random_state=0).fit(rows)
    assert model.labels_.tolist() == [0, 0, 0, 1, 1, 1]
