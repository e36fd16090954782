"""A monitor keeps its rate of false alarms, and names the cause of a true one."""

import dask.array as da
import numpy as np
import pandas as pd
import pytest
from helpers import blobs
from matplotlib.figure import Figure

import fuzzy_wass as fw

DRAWS = {
    "skewed": lambda rng, n: rng.lognormal(size=(n, 3)),
    "tied": lambda rng, n: rng.binomial(4, 0.6, (n, 4)).astype(float),
    "mostly zero": lambda rng, n: rng.exponential(size=(n, 3)) * (rng.random((n, 3)) < 0.25),
}


@pytest.mark.filterwarnings("ignore:.*depend on their neighbours")  # as 1 history in 200 seems to
@pytest.mark.parametrize("name", DRAWS)
def test_the_rate_holds_on_average(name):
    rng, model = np.random.default_rng(0), fw.FuzzyWassMixture(1, covariance="diag")
    p = [
        fw.Monitor(model, 0.05, seed).fit(DRAWS[name](rng, 300)).p_values(DRAWS[name](rng, 1000))
        for seed in range(8)
    ]
    assert 0.03 < np.mean(np.array(p) <= 0.05) < 0.06


def history(n=120, seed=0):
    rng = np.random.default_rng(seed)
    level, half = rng.normal((70, 5), (2, 0.2), (n, 2)), rng.uniform(0.4, 0.6, (n, 2))
    return fw.FuzzyData.from_vertices(level - half, level + half, variables=["heat", "flow"])


NEW = pd.DataFrame(
    [[69.5, 70.5, 4.5, 5.5], [94.5, 95.5, 4.5, 5.5], [69.5, 70.5, 1, 9], [np.nan] * 4],
    pd.to_datetime(["2026-03-01", "2026-03-02", "2026-03-09", "2026-03-10"]),
    ["heat_min", "heat_max", "flow_min", "flow_max"],
)


@pytest.fixture(scope="module")
def monitor():
    return fw.Monitor(random_state=0).fit(history())


@pytest.mark.parametrize("model", [None, fw.FuzzyWassCMeans(1, scale=True)], ids=repr)
def test_an_alarm_has_its_cause(model):
    table = fw.Monitor(model, random_state=0).fit(history()).to_frame(NEW)
    assert table.outlier.tolist() == [False, True, True, False]
    assert table.variable.tolist() == ["", "heat", "flow", ""]
    assert table.part.tolist() == ["", "midpoint", "width", ""]
    assert table.value.iloc[2] == "[1, 9]" and table.usual.iloc[2].startswith("[4.")
    assert table.cluster.iloc[3] == -1 and np.isnan(table.p_value.iloc[3])


def test_a_row_is_judged_alone_and_the_score_agrees(monitor):
    X = history(400, seed=1)
    p, alarms = monitor.p_values(X), monitor.predict_outliers(X)
    assert 0 < alarms.sum() < 20 and p.min() == 1 / 121
    np.testing.assert_array_equal(alarms, monitor.outlier_score(X) > 1)
    assert [monitor.p_values(X[i])[0] for i in range(5)] == p[:5].tolist()


def test_rows_on_dask_are_scored_lazily():
    rows = blobs([100, 100], 2)[0]
    monitor = fw.Monitor(fw.KellerCMeans(2), random_state=0).fit(rows)
    lazy = monitor.p_values(da.from_array(rows + 1, (70, 2)))
    np.testing.assert_array_equal(lazy.compute(), monitor.p_values(rows + 1))
    with pytest.raises(ValueError, match="fitted in memory"):
        monitor.fit(da.from_array(rows))


QUICK = fw.FuzzyWassMixture(1, covariance="diag")


def test_a_value_between_set_points_is_an_alarm():
    good = np.c_[[110, 230] * 60, np.random.default_rng(0).normal(size=120)]
    monitor = fw.Monitor(QUICK, 0.05, 0).fit(good)
    assert monitor.predict_outliers([[110, 0], [170, 0], [260, 0]]).tolist() == [False, True, True]


def test_faults_that_would_set_the_limit_are_warned_of():
    rows = np.r_[np.full((4, 3), 30), np.random.default_rng(0).normal(size=(196, 3))]
    with pytest.warns(UserWarning, match=r"4 rows far out of line \(0, 1, 2, 3\)"):
        fw.Monitor(QUICK, 0.01, 0).fit(rows)


def test_a_value_has_the_digits_that_tell_it_from_the_usual():
    monitor = fw.Monitor(QUICK, 0.05, 0).fit(np.random.default_rng(0).normal(50, 1e-3, (99, 1)))
    assert monitor.main_cause([[50.004]]).iloc[0, -2:].tolist() == ["50.004", "50"]


def test_triangles_for_a_model_of_quantiles_are_warned_of():
    readings = pd.DataFrame(
        {"g": np.repeat(range(30), 20), "x": np.random.default_rng(0).random(600)}
    )
    monitor = fw.Monitor(QUICK, 0.1, 0).fit(
        fw.from_samples(readings, "g", quantiles=np.linspace(0, 1, 5))
    )
    with pytest.warns(UserWarning, match="was fitted on quantiles"):
        monitor.p_values(fw.from_samples(readings, "g"))


def lots(sizes):
    lot = np.repeat(range(len(sizes)), sizes)
    readings = {"lot": lot, "bore": np.random.default_rng(0).normal(size=len(lot))}
    return fw.from_samples(pd.DataFrame(readings), "lot")


@pytest.mark.parametrize("ordered", [False, True])
def test_subgroups_of_another_size_are_warned_of(ordered, tmp_path):
    fitted = fw.Monitor(QUICK, 0.05, 0, ordered=ordered).fit(lots([2] + [5] * 99))
    fw.save(fitted, tmp_path / "lots.json")
    for monitor in (fitted, fw.load(tmp_path / "lots.json")):
        monitor.to_frame(lots([5, 6]))
        with pytest.warns(UserWarning, match="2 rows: 2 to 25 readings of bore, .* had 5 readings"):
            monitor.p_values(lots([2, 5, 25]))


def test_a_history_of_mixed_sizes_is_warned_of():
    with pytest.warns(UserWarning, match=r"differ in size \(3 to 12 readings of bore"):
        fw.Monitor(QUICK, 0.05, 0).fit(lots(np.random.default_rng(0).choice([3, 12], 60)))


def test_the_chart_marks_every_alarm_in_local_time():
    rows = np.random.default_rng(0).normal(size=(500, 2))
    times = pd.date_range("2026-01-01", periods=500, freq="min", tz="Europe/Berlin")
    monitor, new = fw.Monitor(QUICK, 0.05, 0).fit(rows), pd.DataFrame(4 * rows, times)
    ax = fw.plot.control_chart(monitor, new, ax=Figure().subplots())
    assert len(ax.lines[-1].get_xdata()) == monitor.predict_outliers(new).sum() > 300
    assert ax.lines[0].get_xdata()[0] % 1 == 0  # midnight


def test_identical_rows_raise_no_alarm():
    monitor = fw.Monitor(false_alarm_rate=0.1, random_state=0).fit(np.full((30, 2), 0.3))
    assert monitor.predict_outliers([[0.3, 0.3], [0.3, 0.4]]).tolist() == [False, True]


@pytest.mark.parametrize(
    "options, error, message",
    [
        ({"false_alarm_rate": 0.005}, ValueError, "at least 199 good rows"),
        ({"false_alarm_rate": 5}, ValueError, "below 1"),
        ({"model": fw.baselines.HathawayCMeans()}, TypeError, "must score outliers"),
    ],
)
def test_a_bad_option_is_named(options, error, message):
    with pytest.raises(error, match=message):
        fw.Monitor(**options).fit(history())


@pytest.mark.parametrize(
    "index", [NEW.index, NEW.index.strftime("%Y-%m-%d"), NEW.index.to_period("D")]
)
def test_the_chart_is_by_date_and_names_the_alarms(monitor, index):
    ax = fw.plot.control_chart(monitor, NEW.set_axis(index)[::-1], ax=Figure().subplots())
    assert np.diff(ax.lines[0].get_xdata()).tolist() == [1, 7, 1]
    words = "\n".join(text.get_text() for text in ax.texts)
    assert "2026-03-09: flow is wider than usual: [1, 9]" in words and "2 alarms" in ax.get_title()


# The check for dependence has a level of 1 in 200, and this shuffle is such a case.
@pytest.mark.filterwarnings("ignore:The history's rows depend on their neighbours")
def test_the_water_plant(real):
    days = pd.read_csv(real / "water_treatment.csv", na_values="?").dropna(subset="class")
    rows, normal = days.iloc[:, 1:39].to_numpy(float), days["class"].isin([1, 5, 9, 11])
    good = np.random.default_rng(0).permutation(rows[normal])
    monitor = fw.Monitor(fw.FuzzyWassMixture(1, covariance="full"), 0.02, 0).fit(good[:305])
    assert monitor.predict_outliers(rows[~normal]).sum() >= 11
    assert monitor.predict_outliers(good[305:]).mean() < 0.05
