"""An ordered monitor keeps its rate on a series, and says what changed, which way and since when."""

import warnings

import dask.array as da
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy.signal import lfilter

import fuzzy_wass as fw

QUICK = fw.FuzzyWassMixture(1, covariance="diag")


def series(n, p=2, phi=0.0, seed=0):
    noise = np.random.default_rng(seed).normal(size=(n + 100, p))
    return lfilter([np.sqrt(1 - phi**2)], [1, -phi], noise, axis=0)[100:]


def fit(history, model=QUICK, rate=0.01, **options):
    return fw.Monitor(model, rate, 0, ordered=True, **options).fit(history)


@pytest.fixture(scope="module")
def monitor():
    return fit(series(500))


@pytest.fixture(scope="module")
def sluggish():
    return fit(series(1000, phi=0.9))


@pytest.mark.parametrize("phi", [0, 0.7])
def test_the_rate_holds_on_average(phi):
    runs = [series(2000, 4, phi, seed) for seed in range(6)]
    assert 0.003 < np.mean([fit(x[:500]).predict_outliers(x[500:]) for x in runs]) < 0.02


def test_a_small_shift_adds_up():
    monitor = fit(series(500, 4))
    runs = [series(60, 4, seed=seed) + np.array([1, 0, 0, 0]) for seed in range(1, 21)]
    assert np.mean([np.r_[monitor.predict_outliers(x), True].argmax() + 1 for x in runs]) <= 20
    assert fit(series(500, 4), memory=1).predict_outliers(runs[0]).mean() < 0.15


@pytest.mark.parametrize("size, direction", [(1.5, "too high"), (-30, "too low")])
def test_a_shift_has_its_start_and_direction(monitor, size, direction):
    new = series(400, seed=1)
    new[50:, 1] += size
    last = monitor.to_frame(new).iloc[-1]
    assert (last.kind, last.variable, last.direction) == ("shift", "x1", direction)
    assert abs(int(last.since) - 50) <= 4 and last.duration == 400 - int(last.since)
    assert abs(float(last.value) - size) < 0.2
    assert monitor.describe(new).startswith(f"The process has moved. Since {last.since}, x1 is")
    assert "moved for a time" in monitor.describe(np.r_[new, np.zeros((50, 2))])


def test_a_spike_is_one_alarm_and_no_shift(monitor, sluggish):
    new = np.zeros((40, 2))
    new[[10, 25], 0] = 1e6, 8
    for each in (monitor, sluggish):
        table = each.to_frame(new)
        assert table.kind[table.outlier].to_dict() == {10: "spike", 25: "spike"}
        assert each.describe(new).startswith("There is no sign that the process has moved.")


def test_a_spike_shows_during_a_shift(monitor):
    new = np.tile([0, 1.5], (40, 1))
    new[30, 0] = -12
    table = monitor.to_frame(new)
    assert table.kind[29:32].tolist() == ["shift", "spike", "shift"]
    assert table.cause[30] == "x0 is too low"


def test_a_jump_within_the_usual_range_is_an_alarm(sluggish):
    table = sluggish.to_frame([[1.5, 0]] * 3 + [[-1.5, 0]])
    assert table.cause.tolist() == ["", "", "", "x0 is too low"]
    assert 1.2 < float(table.usual[3]) < 1.5


def test_the_row_after_a_gap_is_not_blamed(sluggish):
    new = np.array([[2, 0], [np.nan, 0], [2, 0], [np.nan] * 2, [np.nan] * 2, [2, 0]])
    table = sluggish.to_frame(new)
    assert not table.outlier.any() and table.p_value.isna().tolist() == [0, 0, 0, 1, 1, 0]


def test_a_score_depends_only_on_earlier_rows(sluggish):
    new = series(80, phi=0.9, seed=1) + 4 * (np.arange(80) > 30)[:, None]
    new[::7, 0] = np.nan
    whole = sluggish.to_frame(new)
    for n in (1, 2, 33, 60):
        pd.testing.assert_frame_equal(sluggish.to_frame(new[:n]), whole[:n])
    np.testing.assert_array_equal(whole.score > 1, sluggish.predict_outliers(new))


def make_kind(kind, level, half):
    if kind == "intervals":
        return fw.FuzzyData.from_vertices(level - half, level + half)
    if kind == "triangles":
        return fw.FuzzyData.triangular(level, half, half)
    if kind == "trapezoids":
        return fw.FuzzyData.from_vertices(*(level + k * half for k in (-2, -1, 1, 2)))
    readings = (level[..., None] + half[..., None] * np.linspace(-2, 2, 9)).transpose(0, 2, 1)
    table = pd.DataFrame(np.vstack(readings), columns=["x0", "x1"])
    table["lot"] = np.arange(len(table)) // 9
    return fw.from_samples(table, "lot", quantiles=np.linspace(0, 1, 5))


@pytest.mark.parametrize("kind", ["intervals", "triangles", "trapezoids", "quantiles"])
@pytest.mark.parametrize("change, words", [(0.2, "wider"), (-0.2, "narrower")])
def test_a_change_of_width_is_a_shift(kind, change, words):
    level, half = series(340, phi=0.5), 1 + 0.1 * series(340, seed=1)
    half[300:, 1] += change
    data = make_kind(kind, level, half)
    table = fit(data[:300]).to_frame(data[300:])[10:]
    assert table.outlier.mean() > 0.8 and table.kind.mode()[0] == "shift"
    assert table.cause.mode()[0] == f"x1 is {words} than usual"


def test_ratings_and_a_constant_column():
    rng, words = (
        np.random.default_rng(0),
        np.array(["poor", "fair", "good", "very good", "excellent"]),
    )
    codes = np.r_[rng.binomial(4, 0.6, 300), rng.binomial(4, 0.25, 40)]
    table = pd.DataFrame({"finish": words[codes], "size": rng.normal(size=340), "volts": 230.1})
    monitor = fit(fw.read_table(table[:300], include=["size", "volts"]))
    assert monitor.to_frame(table[300:]).cause.mode()[0] == "finish is too low"
    assert monitor.to_frame(table[:5].assign(volts=231)).cause.iloc[-1] == "volts is too high"


@pytest.mark.parametrize(
    "model", [fw.FuzzyWassMixture(2), fw.FuzzyWassCMeans(2, scale=True)], ids=repr
)
def test_a_change_of_mode_is_normal_and_a_shift_within_one_is_not(model):
    X = series(1400, phi=0.5) + 20 * (np.arange(1400) // 100 % 2)[:, None]
    X[np.random.default_rng(0).random(X.shape) < 0.03] = np.nan
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*no values")
        monitor = fit(X[:600], model)
    assert monitor.predict_outliers(X[600:]).mean() < 0.03
    assert monitor.predict_outliers(X[600:])[100::100].sum() <= 1
    assert monitor.to_frame(X[650:750] + np.array([2.5, 0])).cause.mode()[0] == "x0 is too high"


def test_a_mode_that_ran_once_does_not_widen_the_limit():
    X = series(500)
    X[200:240] += 30
    assert fit(X, fw.FuzzyWassMixture(2)).predict_outliers([[0, 7], [30, 30]]).tolist() == [1, 0]


def test_a_shift_on_a_log_scale():
    X = np.exp(2 * series(440) + np.outer(np.arange(440) >= 400, [0, -3]))
    last = fit(X[:400], fw.FuzzyWassMixture(1, log="auto")).to_frame(X[400:]).iloc[-1]
    assert last.cause == "x1 is too low" and 0.02 < float(last.value) < 0.1


def test_drift_is_warned_of_and_followed_but_not_for_ever():
    X = series(800) + np.outer(np.arange(800) / 50, [0, 1])
    with pytest.warns(UserWarning, match="drifts in x1, so no rate"):
        monitor = fit(X[:400])
    assert monitor.predict_outliers(X[400:]).mean() < 0.04
    assert "no rate of false alarms is promised" in monitor.describe(X[400:])
    assert monitor.to_frame(X[400:420] + np.array([0, 100])).cause.eq("x1 is too high").all()


def test_it_is_saved_whole(sluggish, tmp_path):
    fw.save(sluggish, tmp_path / "line.json")
    loaded, new = fw.load(tmp_path / "line.json"), series(50, seed=1) + 1
    assert loaded.ordered and loaded.to_frame(new).equals(sluggish.to_frame(new))


def test_a_refit_without_order_forgets_the_series():
    monitor = fit(series(120)).set_params(ordered=False).fit(series(120))
    assert "kind" not in monitor.to_frame(series(3))


def test_rows_that_run_backwards_are_warned_of(monitor):
    new = pd.DataFrame(series(3), ["2026-03-03", "2026-03-02", "2026-03-01"], ["x0", "x1"])
    with pytest.warns(UserWarning, match="2026-03-02 comes after 2026-03-03"):
        monitor.p_values(new)


def test_bad_options_and_inputs_are_named(monitor):
    with pytest.raises(ValueError, match="memory must be a finite number at least 1"):
        fit(series(120), memory=0.1)
    with pytest.raises(ValueError, match="needs ordered=True"):
        fw.Monitor(memory=5).fit(series(120))
    with pytest.raises(ValueError, match="scores rows in memory"):
        monitor.p_values(da.zeros((5, 2)))


@pytest.mark.parametrize("ordered", [False, True])
def test_a_variable_that_is_seen_once_is_taken(ordered):
    X = series(120, 3)
    X[1:, 2] = np.nan
    monitor = fw.Monitor(QUICK, 0.01, 0, ordered=ordered).fit(X)
    assert monitor.predict_outliers([[0, 0, np.nan], [9, 0, np.nan]]).tolist() == [False, True]


def test_dependent_rows_are_warned_of_but_not_a_list_of_clusters():
    X = np.c_[series(200, 1), series(200, 1, 0.7, seed=2)]
    with pytest.warns(UserWarning, match=r"x1 has an autocorrelation of 0.[67].*ordered=True"):
        fw.Monitor(QUICK, 0.05, 0).fit(X)
    fw.Monitor(QUICK, 0.05, 0).fit(np.random.default_rng(0).permutation(X))
    fw.Monitor(fw.FuzzyWassMixture(2), 0.05, 0).fit(np.r_[series(100), series(100, seed=1) + 20])


def test_the_chart_has_both_limits_and_marks_the_shift(monitor):
    new = np.outer(np.arange(60) >= 20, [0, 2.0])
    ax = fw.plot.control_chart(monitor, new, ax=Figure().subplots())
    lines = {x.get_label(): x for x in ax.lines}
    assert 0.5 < lines["warning limit (3%)"].get_ydata()[0] < 1
    assert len(lines["shift"].get_xdata()) > 30
    assert ax.texts[-1].get_text().startswith("1  shift since 20: x1 is too high")
    alone = fw.plot.control_chart(monitor, new[:1], ax=Figure().subplots())
    assert [x.get_label() for x in alone.patches] == ["usual range"]


@pytest.mark.slow
def test_tennessee_eastman(real):
    table = pd.read_csv(real / "process/tennessee_eastman.csv.gz")
    runs = {name: x.iloc[:, 1:-1].to_numpy() for name, x in table.groupby("run")}
    monitor = fit(runs["d00"], None)
    assert monitor.predict_outliers(runs["d00_te"]).mean() <= 0.02
    assert (
        np.mean([monitor.predict_outliers(runs[f"d{i:02}_te"])[160:] for i in range(1, 22)]) >= 0.8
    )


@pytest.mark.parametrize("seed", range(1, 5))
def test_a_larger_variance_is_not_called_a_shift(seed):
    history, new = (
        pd.DataFrame(np.random.default_rng(s).normal(size=(n, 4)), columns=list("abcd"))
        for s, n in ((0, 500), (seed, 100))
    )
    monitor = fw.Monitor(ordered=True, random_state=0).fit(history)
    assert "variable" not in monitor.describe(new).splitlines()[0]
    verdict = monitor.describe(new.assign(a=3 * new.a)).splitlines()[0]
    assert verdict.startswith("The process has become more variable") and "a varies" in verdict
    with pytest.warns(UserWarning, match="None of these 100 rows has a value of a,"):
        monitor.describe(new.assign(a=np.nan))
