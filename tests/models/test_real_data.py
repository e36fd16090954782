"""Real tables, found through FUZZY_WASS_DATA."""

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score, roc_auc_score

import fuzzy_wass as fw
from fuzzy_wass import FuzzyWassCMeans


@pytest.mark.parametrize(
    ("name", "shape", "kind", "index", "missing"),
    [
        ("cars", (27, 4), "interval", ["id"], 0),
        ("cheese_gamonedo", (120, 1), "trapezoid", ["id"], 0),
        ("china_temp", (899, 4), "interval", ["id"], 0),
        ("city_temperature", (37, 12), "interval", ["id"], 0),
        ("control_chart", (90, 1), "trapezoid", ["id"], 0),
        ("sasr_likert", (860, 30), "triangle", ["id"], 95 + 135 * 30),
        ("timss_fuzzy_ratings", (69, 4), "trapezoid", ["id"], 4),
        ("trees_asturias", (279, 1), "trapezoid", ["id"], 0),
        ("water_treatment", (527, 38), "crisp", ["DAY"], 591),
        ("weather_5cities", (3655, 5), "triangle", ["city", "date"], 0),
    ],
)
def test_read_with_no_options(real, name, shape, kind, index, missing):
    X = fw.read_table(real / f"{name}.csv")
    assert (X.shape, set(X.kinds.values()), X.index.names) == (shape, {kind}, index)
    assert np.isnan(X.center).sum() == missing
    assert fw.read_table(pd.read_csv(real / f"{name}.csv")) == X == fw.read_table(X.to_frame())


def test_two_climates(real):
    model = FuzzyWassCMeans(random_state=0).fit(fw.read_table(real / "city_temperature.csv"))
    truth = pd.read_csv(real / "city_temperature.csv").category.to_numpy()
    assert adjusted_rand_score(truth[truth <= 2], model.labels_[truth <= 2]) == 1
    assert model.to_frame().outlier_weight.idxmax() == 33


def test_the_control_charts_outlier_is_its_width(real):
    X = fw.read_table(real / "control_chart.csv")
    model = FuzzyWassCMeans(random_state=0).fit(X)
    assert model.to_frame().outlier_weight.idxmax() == "X.9.2"
    assert "a is wider than usual" in next(
        line for line in model.summary().splitlines() if "X.9.2" in line
    )


def test_abnormal_days_rank_first(real):
    model = FuzzyWassCMeans(scale=True, m="auto", random_state=0).fit(
        fw.read_table(real / "water_treatment.csv")
    )
    abnormal = ~pd.read_csv(real / "water_treatment.csv")["class"].fillna(9).isin([1, 5, 9, 11])
    assert abnormal.sum() == 14 and roc_auc_score(abnormal, model.outlier_weights_) >= 0.98


@pytest.mark.parametrize("q", [0, 1, 2, 10])
@pytest.mark.parametrize("c", [2, 3, 9])
def test_heavy_ties(real, c, q):
    model = FuzzyWassCMeans(c, q=q, random_state=0).fit(fw.read_table(real / "trees_asturias.csv"))
    assert np.isfinite(model.to_frame().to_numpy(float)).all() and len(set(model.labels_)) == c
    assert model.outliers_.mean() < 0.1


def test_gaps_do_not_make_outliers(real):
    X = fw.read_table(real / "timss_fuzzy_ratings.csv")
    model = FuzzyWassCMeans(random_state=0).fit(X)
    gaps = np.isnan(X.center).any(axis=1)
    assert gaps.sum() == 2 and (model.labels_ >= 0).all() and not model.outliers_[gaps].any()


@pytest.mark.parametrize(("name", "c"), [("cheese_gamonedo", 3), ("control_chart", 2), ("cars", 4)])
def test_a_leap_ends_where_the_plain_iteration_ends(real, name, c):
    X = fw.read_table(real / f"{name}.csv")
    model = FuzzyWassCMeans(c, scale=True, random_state=0)
    leapt = model.fit(X).membership_
    assert model.n_iter_ > 50 and (np.diff(model.objective_history_) <= 0).all()
    plain = model.set_params(tol=0, max_iter=2000).fit(X).membership_
    np.testing.assert_allclose(leapt, plain, atol=1e-3)
