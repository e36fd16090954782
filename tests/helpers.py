"""Simulated data for the tests."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial.distance import pdist

from fuzzy_wass import FuzzyData
from fuzzy_wass._data.variables import Variable

ROOT = Path(__file__).parent.parent


def blobs(sizes, p, seed=0, gap=10):
    """Centres of unit-variance clusters that lie at least ``gap`` apart, and their labels."""
    rng = np.random.default_rng(seed)
    middles = np.zeros((len(sizes), p))
    while len(sizes) > 1 and pdist(middles).min() < gap:
        middles = rng.normal(size=middles.shape) * gap * (len(sizes) ** (1 / p) if p < 4 else 0.6)
    labels = np.repeat(range(len(sizes)), sizes)
    return middles[labels] + rng.normal(size=(len(labels), p)), labels


def triangles(centers, seed=0):
    return FuzzyData.triangular(centers, *np.random.default_rng(seed).random((2, *centers.shape)))


def every_kind(centers, seed=0):
    """Six variables of six kinds, around the first two columns of ``centers``."""
    x, y = centers.T[:2]
    l, r, h = np.random.default_rng(seed).random((3, len(x)))
    return FuzzyData.from_vertices(x).join(
        FuzzyData.from_vertices(y - h, y + h),
        FuzzyData.from_vertices(x - l, x, x + r),
        FuzzyData.from_vertices(y - h - l, y - h, y + h, y + h + r),
        FuzzyData.lr(x, r, l),
        FuzzyData.lr(y, h, r, ("quadratic", "exponential"), core_width=l),
    )


def by_cuts(centers, alphas=(0, 0.2, 0.5, 1), seed=0):
    """Numbers of random shapes around ``centers``."""
    steps = np.random.default_rng(seed).random((2, *centers.shape, len(alphas))) / len(alphas)
    left, right = steps.cumsum(axis=-1)[..., ::-1]
    return FuzzyData.from_alpha_cuts(alphas, centers[..., None] - left, centers[..., None] + right)


def by_quantiles(cells, levels, name="x0"):
    variable = Variable(name, "quantiles", levels=tuple(map(float, levels)))
    return FuzzyData(np.array(cells, dtype=float), [variable])


def with_gaps(centers, share, seed=0):
    return np.where(np.random.default_rng(seed).random(centers.shape) < share, np.nan, centers)


def as_array(X):
    return np.stack([X.center, X.left, X.right], axis=2)


def assert_same_fit(one, other, atol=1e-8):
    np.testing.assert_allclose(one.membership_, other.membership_, rtol=0, atol=atol)
    np.testing.assert_allclose(one.outlier_weights_, other.outlier_weights_, rtol=atol, atol=atol)
    np.testing.assert_allclose(one.prototypes_.to_frame(), other.prototypes_.to_frame(), atol=atol)
    np.testing.assert_allclose(one.objective_history_, other.objective_history_, rtol=atol)
    np.testing.assert_array_equal(one.outliers_, other.outliers_)


def assert_as_recorded(now, then, place=""):
    """Every recorded value is still there, to within rounding. There may be new ones."""
    if isinstance(then, dict):
        for name, value in then.items():
            assert_as_recorded(now[name], value, f"{place} {name}")
    elif any(isinstance(x, float) for x in then):
        np.testing.assert_allclose(now, then, rtol=1e-6, atol=1e-9, err_msg=place)
    else:
        assert now == then, place


def parcels():
    """Two kinds of parcel as a spreadsheet holds them, with their depots. P17 may be very late."""
    rng, heavy = np.random.default_rng(0), np.arange(80) % 2
    days, kg = rng.normal(3 + 4 * heavy, 0.5), rng.normal(2 + 9 * heavy, 0.6)
    columns = {
        "parcel": [f"P{i:02}" for i in range(80)],
        "depot": np.where(rng.random(80) < 0.1 + 0.8 * heavy, "Harbour", "Centre"),
        "days_min": days - rng.uniform(0.8, 1.2, 80),
        "days_max": days + rng.uniform(0.8, 1.2, 80) + 12 * (np.arange(80) == 17),
        "kg_min": kg - rng.uniform(0.1, 0.3, 80),
        "kg_max": kg + rng.uniform(0.1, 0.3, 80),
    }
    return pd.DataFrame(columns).round(2)
