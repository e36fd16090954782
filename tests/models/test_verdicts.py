"""Verdicts of the paper's model on awkward tables, and the doubts that its summary voices."""

import numpy as np
import pandas as pd
import pytest
from helpers import blobs, triangles, with_gaps
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import adjusted_rand_score as ari

import fuzzy_wass as fw
from fuzzy_wass import FuzzyWassCMeans
from fuzzy_wass._data.text import held_warnings

WORDS = np.array(["Strongly disagree", "Disagree", "Neither", "Agree", "Strongly agree"])


def answers(items, usual, camps=2):
    """Points from 0 to 4, of which the share ``usual`` are their camp's own and the rest one off."""
    rng = np.random.default_rng(0)
    own = np.array([np.resize([3, 4, 3], items), np.resize([1, 0, 2], items)])[:camps]
    slips = (rng.random((600, items)) > usual) * rng.choice([-1, 1], (600, items))
    return (own.repeat(600 // camps, axis=0) + slips).clip(0, 4)


@pytest.mark.parametrize("scale", [False, True])
@pytest.mark.parametrize("usual", [0.7, 0.85, 0.9, 0.95, 0.98])
@pytest.mark.parametrize(("items", "camps"), [(2, 2), (4, 1), (5, 2), (20, 2)])
def test_one_point_off_is_no_outlier(items, camps, usual, scale):
    points = answers(items, usual, camps)
    for X in (points, fw.read_table(pd.DataFrame(WORDS[points]).add_prefix("Q"))):
        model = FuzzyWassCMeans(camps, scale=scale, random_state=0).fit(X)
        assert model.outliers_.mean() < 0.05


@pytest.mark.parametrize("usual", [0.9, 0.95])
def test_one_point_off_is_no_outlier_where_camps_differ_more_on_some_items(usual):
    rng, own = np.random.default_rng(1), np.repeat([[1, 5, 4, 5, 1], [5, 2, 5, 2, 2]], 300, axis=0)
    points = (own + (rng.random(own.shape) > usual) * rng.choice([-1, 1], own.shape)).clip(1, 5)
    assert FuzzyWassCMeans(scale=True, random_state=0).fit(points).outliers_.mean() < 0.05


@pytest.mark.parametrize("gaps", [0, 0.02])
@pytest.mark.parametrize("usual", [0.8, 0.99])
def test_careless_answers_are_still_outliers(usual, gaps):
    points = with_gaps(answers(10, usual), gaps)
    points[:30] = np.random.default_rng(1).integers(5, size=(30, 10))
    flagged = FuzzyWassCMeans(random_state=0).fit(points).outliers_
    assert flagged[:30].mean() > 0.8 and flagged[30:].mean() < 0.05


def test_a_repeated_code_far_from_a_few_points_is_flagged():
    X = np.repeat([0, 1, -999], [50, 50, 8])[:, None]
    assert np.array_equal(FuzzyWassCMeans(init=[[0], [1]]).fit(X).outliers_, X[:, 0] < 0)


@pytest.mark.parametrize("option", ["scale", "adaptive"])
@pytest.mark.parametrize("others", [1, 4])
@pytest.mark.parametrize("dry", [0.45, 0.7, 0.9])
def test_a_wet_day_is_no_outlier_but_a_flood_is(dry, others, option):
    rng, (centers, labels) = np.random.default_rng(0), blobs([500, 500], others)
    rain = rng.exponential(8, 1000) * (rng.random(1000) > dry)
    rain[:3] = 300
    model = FuzzyWassCMeans(random_state=0, **{option: True}).fit(np.c_[centers, rain])
    assert model.outliers_[:3].all() and model.outliers_.mean() < 0.05
    assert ari(labels, model.labels_) > 0.95


@pytest.mark.parametrize("dry", [0.5, 0.7])
def test_very_skewed_rain_is_no_outlier(dry):
    rng, centers = np.random.default_rng(0), blobs([500, 500], 3)[0]
    for amounts in (rng.gamma(0.5, 10, 1000), rng.lognormal(1, 1.3, 1000)):
        X = np.c_[centers, amounts * (rng.random(1000) > dry)]
        assert FuzzyWassCMeans(scale=True, random_state=0).fit(X).outliers_.mean() < 0.04


def test_rows_wild_everywhere_do_not_pass_for_a_minority():
    X = np.c_[blobs([90, 90], 3)[0], np.zeros(180)]
    X = np.r_[X, np.random.default_rng(0).uniform(-500, 500, (20, 4))]
    assert FuzzyWassCMeans(scale=True, random_state=0).fit(X).outliers_[180:].all()


@pytest.mark.parametrize("scale", [False, True])
@pytest.mark.parametrize("seed", range(10, 13))
@pytest.mark.parametrize(("p", "reach"), [(2, 40), (3, 80), (6, 200)])
def test_clusters_are_found_among_forty_percent_of_wild_rows(p, reach, seed, scale):
    centers, labels = blobs([100] * 3, p, seed)
    X = np.r_[centers, np.random.default_rng(seed).uniform(-reach, reach, (200, p))]
    model = FuzzyWassCMeans(3, scale=scale, random_state=0).fit(X)
    assert ari(labels, model.labels_[:300]) > 0.95


def test_a_broad_cluster_keeps_its_prototype_and_is_warned_of():
    rng = np.random.default_rng(0)
    X = np.r_[blobs([150, 150], 2)[0], rng.normal(900, 90, (200, 2))]
    with pytest.warns(UserWarning, match="Most rows of cluster 1 are outliers"):
        model = FuzzyWassCMeans(random_state=0).fit(X)
    assert np.bincount(model.labels_).tolist() == [300, 200]


def grid(shape, gap):
    labels = np.arange(np.prod(shape)).repeat(40)
    noise = np.random.default_rng(0).normal(size=(len(labels), len(shape)))
    return gap * np.array(list(np.ndindex(shape)))[labels] + noise, labels


@pytest.mark.parametrize("gap", [7, 20])
@pytest.mark.parametrize("shape", [(3, 4), (2, 6), (2, 2, 3)])
def test_learned_weights_keep_a_dozen_clusters_on_a_grid(shape, gap):
    centers, labels = grid(shape, gap)
    model = FuzzyWassCMeans(12, adaptive=True, random_state=0).fit(triangles(centers))
    assert ari(labels, model.labels_) > 0.97


def test_a_drift_that_cannot_be_stopped_is_warned_of():
    centers = grid((5, 5), 20)[0]
    X = np.c_[centers, np.random.default_rng(1).normal(size=(1000, 3))]
    with pytest.warns(ConvergenceWarning, match="(drifted|collapsed).*m='auto'"):
        FuzzyWassCMeans(25, adaptive=True, n_init=2, random_state=0).fit(X)


def doubtful_tables():
    rng, side = np.random.default_rng(0), np.arange(2).repeat(200)[:, None]
    return {
        "not distinct": rng.normal(size=(400, 2)),
        "collapsed": rng.normal(size=(400, 50)),
        "as broad as": rng.normal(size=(400, 2)) * (1 + 4 * side) + 25 * side,
        "long tails": rng.lognormal(size=(400, 3)) + 9 * side,
        "swamps": (rng.normal(size=(400, 2)) + 9 * side) * [1, 1000],
        "little say": (rng.normal(size=(400, 3)) + 9 * side) * [1, 1000, 1000],
    }


@pytest.mark.parametrize("reason", doubtful_tables())
def test_a_doubtful_summary_ends_with_why_and_what_to_try(reason):
    with held_warnings():
        model = FuzzyWassCMeans(random_state=0).fit(doubtful_tables()[reason])
    ending = model.summary().split("\n\n")[-1]
    assert reason in " ".join(ending.split())
    assert "fw.explore(X)" in ending and "fuzzy-wass FILE --explore" in ending
    assert "Mixture" not in model.fit(blobs([50, 50], 2)[0]).summary()


@pytest.mark.parametrize("seed", range(10, 14))
@pytest.mark.parametrize(
    ("sizes", "p"), [([8] * 3, 2), ([50] * 3, 1), ([380, 20], 4), ([30] * 12, 8), ([900] * 3, 20)]
)
def test_a_clear_fit_has_no_doubts(sizes, p, seed):
    centers = blobs(sizes, p, seed, gap=7)[0]
    X = triangles(np.r_[centers, np.full((1, p), 1e4)])
    assert "Mixture" not in FuzzyWassCMeans(len(sizes), random_state=0).fit(X).summary()
