"""Numbers given by α-cuts or quantiles: building them, cutting them and comparing them."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from helpers import by_cuts, by_quantiles

from fuzzy_wass import FuzzyData

ALPHAS, LOW, HIGH = [0, 0.5, 1], [[0, 3, 4], [1, 1, 2]], [[16, 6, 5], [9, 4, 2]]
X = FuzzyData.from_alpha_cuts(ALPHAS, LOW, HIGH, variables="wait")


def test_the_given_cuts_come_back_exactly():
    rng = np.random.default_rng(0)
    vertices, alphas = np.sort(rng.normal(size=(5, 3, 14))), np.linspace(0, 1, 7)
    low, high = vertices[..., :7], vertices[..., :6:-1]
    table = FuzzyData.from_alpha_cuts(alphas.round(6), low, high)
    assert table.shape == (5, 3) and set(table.kinds.values()) == {"alpha-cuts"}
    for i, alpha in enumerate(alphas.round(6)):
        assert np.array_equal(table.alpha_cut(alpha), [low[..., i], high[..., i]])


def test_sides_are_straight_between_the_levels():
    assert np.ravel(X.alpha_cut(0.75)).tolist() == [3.5, 1.5, 5.5, 3]
    assert np.hstack([X.center, X.left, X.right]).tolist() == [[4.5, 4, 11], [2, 1, 7]]
    values = np.array([-1, 0, 1.5, 3, 4.5, 5.5, 11, 16, np.nan])
    np.testing.assert_array_equal(
        X[0].membership(values).ravel(), [0, 0, 0.25, 0.5, 1, 0.75, 0.25, 0, np.nan]
    )
    assert X[1].membership([1 - 1e-9, 1]).ravel().tolist() == [0, 0.5]  # a vertical side


@pytest.mark.parametrize("levels", [(0.05, 0.25, 0.4, 0.8, 0.9), (0.5, 0.75, 0.9, 0.95, 0.99)])
def test_quantiles_are_cut_at_half_their_level_and_not_extended(levels):
    table = by_quantiles([levels], levels)
    for alpha in np.linspace(0, 1, 21):
        expected = np.clip([alpha / 2, 1 - alpha / 2], levels[0], levels[-1])
        np.testing.assert_allclose(np.ravel(table.alpha_cut(alpha)), expected)


def test_equality_is_about_the_numbers():
    triangle = FuzzyData.from_vertices(0, 4, 16)
    assert FuzzyData.from_alpha_cuts(ALPHAS, [0, 2, 4], [16, 10, 4]) == triangle
    assert FuzzyData.from_alpha_cuts(ALPHAS, [0, 3, 4], [16, 10, 4]) != triangle
    assert FuzzyData.from_alpha_cuts([0, 1], [0, 4], [16, 4]) == triangle
    assert by_quantiles([[0.1, 0.3, 0.4, 0.7, 1.6]], (0, 0.1, 0.5, 0.9, 1)) == (
        FuzzyData.from_alpha_cuts([0, 0.2, 1], [0.1, 0.3, 0.4], [1.6, 0.7, 0.4])
    )


def test_frames_lend_their_index_and_a_gap_empties_its_cell():
    low, high = (pd.DataFrame(x, index=["a", "b"]) for x in (LOW, HIGH))
    table = FuzzyData.from_alpha_cuts(ALPHAS, low.mask(low == 3), high)
    assert table.index.tolist() == ["a", "b"] and np.isnan(table.matrix).sum(axis=1).tolist() == [
        6,
        0,
    ]
    assert "missing" in repr(table) and table == table[:]
    with pytest.raises(ValueError, match="different indexes"):
        FuzzyData.from_alpha_cuts(ALPHAS, low, high[::-1])


@pytest.mark.parametrize(
    ("alphas", "low", "high", "message"),
    [
        ([0, 0.5, 0.9], LOW, HIGH, "start at 0 and end at 1"),
        ([1], [[1]], [[2]], "start at 0 and end at 1"),
        ([1, 0.5, 0], LOW, HIGH, "alphas must be ascending"),
        ([0, 0, 1], LOW, HIGH, "no two alike"),
        ([0, np.nan, 1], LOW, HIGH, "alphas must be"),
        ("abc", LOW, HIGH, "alphas must be"),
        ([0, 1], LOW, HIGH, r"shape \(n, p, 2\)"),
        (ALPHAS, LOW, HIGH[:1], r"got \(2, 3\) and \(1, 3\)"),
        (ALPHAS, [[0, 3, 4], [1]], HIGH, "low must hold real numbers"),
        (ALPHAS, [[0, 3, 4], [1, 0, 2]], HIGH, "row 1: .* not nested"),
        (ALPHAS, [[0, 3, 6], [1, 1, 2]], HIGH, "row 0: .* not nested"),
        (ALPHAS, LOW, [[np.inf, 6, 5], [9, 4, 2]], "infinity"),
    ],
)
def test_bad_cuts_are_named(alphas, low, high, message):
    with pytest.raises(ValueError, match=message):
        FuzzyData.from_alpha_cuts(alphas, low, high)


def test_a_long_cell_is_shown_in_brief():
    cell = np.arange(101.0)
    assert "(0 … 25 … 50 … 75 … 100)" in repr(by_quantiles([cell], cell / 100))
    with pytest.raises(ValueError, match=r"\(q0.69 = 69, q0.7 = 0\)"):
        by_quantiles([np.where(cell == 70, 0, cell)], cell / 100)


def test_a_variable_is_plain_values():
    table = by_cuts(np.zeros((3, 2))).join(FuzzyData.from_vertices([1, 2, 3]))
    assert json.loads(json.dumps(table.schema))[0][-1] == [0, 0.2, 0.5, 1]
    assert pickle.loads(pickle.dumps(table)) == table
    assert table[:, [2, 0]].schema == (table.schema[2], table.schema[0])
