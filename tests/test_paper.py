"""The paper's two algorithms, and the estimator's fast paths against them."""

import itertools

import dask.array as da
import numpy as np
import pytest
from helpers import as_array, blobs, triangles
from sklearn.exceptions import ConvergenceWarning

import fuzzy_wass as fw
from fuzzy_wass._command import main
from fuzzy_wass._engine import stores
from fuzzy_wass._engine.cmeans import fit as engine
from fuzzy_wass._engine.cmeans import kernel, sweepers
from fuzzy_wass.paper import Q, T, approach_one, approach_two

both = pytest.mark.parametrize("approach", [approach_one, approach_two])

CENTERS, LABELS = blobs([30] * 3, 4, gap=5)
CENTERS[::22] += 15  # outliers
X = as_array(triangles(CENTERS))
U0 = 0.5 * np.eye(3)[:, LABELS] + 0.5 * np.random.default_rng(0).dirichlet([1] * 3, len(X)).T


def close(one, other, atol=1e-6):
    np.testing.assert_allclose(one, other, rtol=0, atol=atol)


def crisp(*values):
    return np.array(values, dtype=float)[:, None, None] * [1, 0, 0]


def test_the_names_and_the_matrices():
    assert sorted(fw.paper.__all__) == ["Q", "T", "approach_one", "approach_two"]
    z = np.subtract([1, 2, 3], [4, 1, 1])
    close([z @ Q @ z, np.sum((T @ z) ** 2)], 47 / 6, 1e-14)
    close(T, T.T, 1e-15)


@pytest.fixture
def calls(monkeypatch):
    """The paths that have swept rows."""
    seen = set()

    def spy(owner, name, path):
        original = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *a, **k: (seen.add(path), original(*a, **k))[1])

    assert sweepers.has_kernel()
    spy(sweepers.NumpyRows, "sweep", "numpy")
    spy(kernel.CompiledRows, "sweep", "compiled")
    spy(stores, "_sweep_chunk", "dask")
    return seen


@pytest.mark.parametrize(("m", "q"), [(2, 1), (2, 0), (2, 2), (1.3, 1), (3, 0.5)])
@pytest.mark.parametrize(
    ("approach", "paths"),
    [
        ("I", {"numpy"}),  # the kernel knows only Euclidean distances
        ("I", {"numpy", "dask"}),
        ("II", {"numpy"}),
        ("II", {"compiled"}),
        ("II", {"numpy", "dask"}),
        ("II", {"compiled", "dask"}),
    ],
    ids=lambda x: x if isinstance(x, str) else "-".join(sorted(x)),
)
def test_every_path_reaches_the_papers_solution(monkeypatch, calls, m, q, approach, paths):
    monkeypatch.setattr(engine, "repays_compiling", lambda *_: "compiled" in paths)
    start = np.array([np.average(X, axis=0, weights=u**m) for u in U0])  # the paper's first V
    model = fw.FuzzyWassCMeans(3, m=m, q=q, omega=50, approach=approach, init=start, tol=1e-9)
    model.fit(da.from_array(X, chunks=(50, 4, 3)) if "dask" in paths else X)
    assert calls == paths and model.solution_.state.geometry.euclidean == (approach == "II")
    U, weights = np.asarray(model.membership_).T, np.asarray(model.outlier_weights_)
    for reference in (approach_one, approach_two):
        fit = reference(X, U0, m, q, omega=50)
        close(U, fit.U)
        close(as_array(model.prototypes_), fit.V)
        close(weights, fit.weights)
        assert model.objective_ == pytest.approx(fit.objective[-1], rel=1e-7)
        assert (np.diff(fit.objective) <= 1e-13 * fit.objective[0]).all()


def test_approach_one_takes_one_pass_in_turn():
    """The second iteration's V is one Gauss–Seidel pass for Q(v − mean) = 0."""
    first, second = (approach_one(X, U0, tol=0, max_iter=t) for t in (1, 2))
    mean = np.array([np.average(X, axis=0, weights=u**2 / first.weights) for u in first.U])
    error = (first.V - mean) @ np.linalg.solve(np.tril(Q), -np.triu(Q, 1)).T
    close(second.V, np.maximum(mean + error, [-np.inf, 0, 0]), 1e-12)
    assert np.abs(error).max() > 0.01


@both
@pytest.mark.parametrize("gap", [0, 1e6], ids=["one cluster", "far apart"])
def test_it_goes_on_while_only_the_prototypes_move(approach, gap):
    alone = fw.FuzzyWassCMeans(1, tol=1e-10).fit(X).prototypes_
    data = np.concatenate([X, X + np.array([gap, 0, 0])]) if gap else X
    start = np.eye(2 if gap else 1).repeat(len(X), axis=1)
    close(approach(data, start).V[0], as_array(alone)[0], 1e-5)


@both
def test_a_spread_that_is_always_zero_is_never_negative(approach):
    for max_iter in (2, 3, 200):
        V = approach(X * [1, 0, 1], U0, tol=0, max_iter=max_iter).V
        assert (V[..., 1:] >= 0).all()
    close(V[..., 1], 0)


@both
@pytest.mark.parametrize("q", [0, 1, 2])
def test_rows_on_prototypes(approach, q):
    alone = approach(crisp(0, 10, 11, 15), [[1, 0, 0, 0], [0, 1, 1, 1]], q=q)
    assert np.isfinite(alone.objective).all() and alone.weights.sum() == pytest.approx(200)
    stays = alone.V[0, 0, 0] == alone.weights[0] == alone.U[1, 0] == 0
    assert stays == (q > 0)

    shared = approach(crisp(0, 0, 4, 4), [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 1]], q=q)
    assert shared.U.tolist() == [[0.5, 0.5, 0, 0], [0.5, 0.5, 0, 0], [0, 0, 1, 1]]
    assert shared.weights.tolist() == [50] * 4 and shared.objective[-1] == 0

    emptied = approach(crisp(0, 0, 4, 4), [[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 1]], q=q)
    assert emptied.V[:, 0, 0] == pytest.approx([0, 2, 4]) and not emptied.U[1].any()


@both
def test_a_row_on_a_prototype_is_the_limit_of_a_row_beside_it(approach):
    start = [[1, 1, 1, 1, 0, 0], [0, 0, 0, 0, 1, 1]]
    on, beside = (approach(crisp(-1, x, 1, 0, 7, 9), start, tol=0, max_iter=3) for x in (0, 1e-9))
    assert on.weights[1] == 0 < beside.weights[1]
    for mine, theirs in zip(on, beside, strict=True):
        close(mine, theirs)


@both
def test_tied_data_and_extreme_arguments_give_finite_results(approach):
    tied = (X / 6).round() + np.array([0, 1, 1])
    for data, m, q in itertools.product((X, tied), (1.0001, 2, 50), (0, 1, 30)):
        fit = approach(data, U0, m, q, tol=0, max_iter=40)
        assert all(np.isfinite(part).all() for part in fit)
        close([*fit.U.sum(axis=0), fit.weights.sum() / 200], 1, 1e-12)


@both
@pytest.mark.parametrize(("unit", "shift"), [(1e-60, 0), (1e60, 0), (1, 1e5)])
def test_units_and_omega_change_no_membership(approach, unit, shift):
    close(approach(X * unit + [shift, 0, 0], U0, omega=1e-3).U, approach(X, U0).U)


@both
def test_it_takes_fuzzy_data_and_changes_no_argument(approach):
    data, start = X.copy(), U0.copy()
    c, l, r = X.transpose(2, 0, 1)
    close(approach(fw.FuzzyData.from_vertices(c - l, c, c + r), start).V, approach(data, start).V)
    assert np.array_equal(data, X) and np.array_equal(start, U0)


@both
def test_it_warns_unless_it_converges(approach):
    with pytest.warns(ConvergenceWarning, match="max_iter=3") as caught:
        assert len(approach(X, U0, max_iter=3).objective) == 3
    assert caught[0].filename == __file__


def changed(array, place, value):
    array = array.copy()
    array[place] = value
    return array


@both
@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"X": X[..., 0]}, r"shape \(n, p, 3\)"),
        ({"X": X[:, :0]}, r"got \(90, 0, 3\)"),
        ({"X": [[[1, 2, 3]], [[1, 2]]]}, "X must be a rectangular array"),
        ({"X": X + 1j}, "complex"),
        ({"X": changed(X, (4, 1, 0), np.nan)}, r"X\[4, 1\].*missing"),
        ({"X": np.ma.masked_equal(X, X[4, 1, 0])}, r"X\[4, 1\].*missing"),
        ({"X": changed(X, (4, 1, 0), -np.inf)}, "infinite"),
        ({"X": changed(X, (4, 1, 2), -1)}, r"X\[4, 1\].*negative spread"),
        ({"X": X * 1e-170}, "too small"),
        ({"X": fw.FuzzyData.from_vertices(CENTERS, CENTERS + 1)}, "'x0'.*'interval'"),
        ({"X": fw.FuzzyData.lr(CENTERS, 1, 1)}, "take triangles.*gaussian"),
        ({"U0": U0.T}, "transpose"),
        ({"U0": 3}, r"shape \(c, n\)"),
        ({"U0": np.full((91, 90), 1 / 91)}, "1 to 90 clusters"),
        ({"U0": changed(U0, (1, 5), np.nan)}, r"U0\[1, 5\] is nan"),
        ({"U0": changed(U0, (1, 5), -0.1)}, "between 0 and 1"),
        ({"U0": changed(U0, (0, 5), 0)}, "column 5 sums to"),
        ({"U0": np.eye(3)[:, LABELS % 2]}, "Cluster 2 is empty"),
        *(
            ({name: value}, f"{name} must be")
            for name, values in {
                "m": [1, "auto", 5000],
                "q": [-1, np.nan],
                "omega": [0, np.inf],
                "tol": [-1],
                "max_iter": [0, 2.5],
            }.items()
            for value in values
        ),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_bad_input_is_named(approach, wrong, message):
    with pytest.raises(ValueError, match=message):
        approach(**{"X": X, "U0": U0} | wrong)


@pytest.mark.parametrize(("numeral", "word"), [("I", "direct"), ("II", "transform")])
def test_a_numeral_is_another_spelling_of_its_approach(numeral, word, tmp_path, capsys):
    one, other = (fw.FuzzyWassCMeans(3, approach=x, random_state=0).fit(X) for x in (numeral, word))
    assert np.array_equal(one.membership_, other.membership_)
    fw.save(one, tmp_path / "model.json")
    loaded = fw.load(tmp_path / "model.json")
    assert loaded.approach == numeral and np.array_equal(loaded.predict(X), one.labels_)
    best = fw.select_n_clusters(X, [2, 3], approach=numeral, random_state=0).model
    for model in (one, other, loaded, best):
        assert f"(Approach {numeral}," in model.summary()
    main(["--approach", numeral])
    assert f"(Approach {numeral}," in capsys.readouterr().out
