"""FuzzyData, and what is accepted in its place."""

import math
import pickle

import numpy as np
import pandas as pd
import pytest
from helpers import blobs, every_kind

import fuzzy_wass as fw
from fuzzy_wass import FuzzyData


def test_the_top_cut_of_a_triangle_is_its_mode():
    low, high = FuzzyData.from_vertices(0.1642, 1.9264, 15.0108).alpha_cut(1)
    assert low == high == 1.9264


def test_membership_at_a_vertical_side():
    X = FuzzyData.from_vertices(7.5, 8.5, 10, 10)
    assert [X.membership(x).item() for x in (7, 8, 9, 10, 10.001)] == [0, 0.5, 1, 1, 0]


@pytest.mark.parametrize("alpha", [0.1, 0.5, 0.9])
def test_the_ends_of_a_cut_have_that_membership(alpha):
    X = every_kind(blobs([20], 2)[0])[:, 2:]
    for end in X.alpha_cut(alpha):
        np.testing.assert_allclose(X.membership(end), alpha, atol=1e-9)


def test_a_callable_shape_equals_the_named_one():
    named, own = (
        FuzzyData.lr([0, 1], [1, 0], 2, s) for s in ("gaussian", lambda x: math.exp(-x * x))
    )
    for alpha in (0, 0.3, 1):
        np.testing.assert_allclose(own.alpha_cut(alpha), named.alpha_cut(alpha), atol=1e-7)
    np.testing.assert_allclose(fw.pairwise_distances(own), fw.pairwise_distances(named))
    assert named.alpha_cut(0)[0].tolist() == [[-np.inf], [1]]


def test_selecting_joining_and_pickling():
    X = every_kind(blobs([20], 2)[0])
    assert X[3].shape == (1, 6) and X[[]].shape == (0, 6) and X[X.center[:, 0] > -99] == X
    assert X[:, :2].join(X[:, 2:]) == X == pickle.loads(pickle.dumps(X))
    assert X["x1"] == X[:, 1] != X[:, 0]
    assert "1 interval" in repr(X) and "<table" in X._repr_html_()


def test_pandas_lends_names_and_the_input_is_copied():
    low = pd.DataFrame({"a": [1.0, 2]}, index=["p", "q"])
    X = FuzzyData.from_vertices(low, low + 1)
    low.iloc[0, 0] = 99
    assert X.variables == ["a"] and list(X.index) == ["p", "q"] and X.center[0, 0] == 1.5


def test_a_partly_missing_cell_is_missing_and_the_input_is_untouched():
    array = np.array([[[1, np.nan, 1]], [[2, 1, 1]], [[9, 1, 1]], [[8, 1, 1]]])
    with pytest.warns(UserWarning, match="1 of the rows have no values"):
        assert fw.FuzzyWassCMeans().fit(array).labels_.tolist() == [-1, 0, 1, 1]
    assert array[0, 0, 0] == 1


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: FuzzyData.triangular([1, 2], [1, -1], 1, variables="t"), "'t', row 1.*negative"),
        (lambda: FuzzyData.triangular([[1, np.inf]], 1, 1), "'x1', row 0.*infinity"),
        (
            lambda: FuzzyData.from_vertices([1, 5], 2, index=["a", "b"]),
            r"row 1 \(id b\).*unordered",
        ),
        (lambda: FuzzyData.from_vertices([1, 2], [[3, 4], [5, 6]]), "share one shape"),
        (lambda: FuzzyData.from_vertices(1, 2, 3, 4, 5), "1 to 4"),
        (lambda: FuzzyData.from_vertices(["a"]), "real numbers"),
        (lambda: FuzzyData.from_vertices([1j]), "real numbers"),
        (lambda: FuzzyData.from_vertices([[1, 2]], variables=["a", "a"]), "'a' is repeated"),
        (lambda: FuzzyData.from_vertices(pd.Series([1, 2]), pd.Series([3, 4], [1, 0])), "indexes"),
        (lambda: FuzzyData.lr(0, 1, 1, "bell"), "shape must be"),
        (lambda: FuzzyData.lr(0, 1, 1, lambda x: x), "shape must be"),
        (lambda: fw.pairwise_distances(FuzzyData.lr(0, 1, 1, lambda x: 1 / (1 + x * x))), "slowly"),
        (lambda: FuzzyData.lr(0, 1, 1).alpha_cut(2), "alpha"),
        (lambda: fw.pairwise_distances(np.ones((3, 2, 2))), "from_vertices"),
    ],
)
def test_bad_input_is_named(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def test_triples_that_look_like_vertices_draw_a_warning():
    vertices = np.sort(np.random.default_rng(0).random((30, 1, 3)), axis=2)
    with pytest.warns(UserWarning, match="from_vertices"):
        fw.FuzzyWassCMeans(random_state=0).fit(vertices)
