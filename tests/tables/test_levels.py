"""Five-number summaries, runs of percentiles and α-cuts, from tables and from readings."""

import ast
import io
import re

import numpy as np
import pandas as pd
import pytest
from helpers import by_cuts, by_quantiles
from hypothesis import given
from hypothesis import strategies as st

import fuzzy_wass as fw
from fuzzy_wass._command import main

BOX = (0, 0.25, 0.5, 0.75, 1)
FIVE = "id,t_min,t_q1,t_median,t_q3,t_max\na,0,3,4,6,16\nb,1,2,5,7,9\nc,20,22,25,27,29\n"


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def rising(header):
    cells = np.arange(header.count(",") + 1) + np.array([[0.5], [7.25], [2.5]])
    return pd.DataFrame(cells, columns=header.split(","))


@pytest.mark.parametrize(
    ("header", "levels"),
    [
        ("min,q1,median,q3,max", BOX),
        ("Min,Q1,Q2,Q3,Max", BOX),
        ("t_q0,t_q1,t_q2,t_q3,t_q4", BOX),
        ("Min.,1st Qu.,Median,3rd Qu.,Max.", BOX),
        ("Min.,X1st.Qu.,Median,X3rd.Qu.,Max.", BOX),
        ("min,25%,50%,75%,max", BOX),
        ("Minimum,Lower quartile,Median,Upper quartile,Maximum", BOX),
        ("Minimum,1. Quartil,Median,3. Quartil,Maximum", BOX),
        ("lower_whisker,q1,median,q3,upper_whisker", BOX),
        ("whislo,q1,med,q3,whishi", BOX),
        ("min wage,q1 wage,median wage,q3 wage,max wage", BOX),
        ("wageMin,wageQ1,wageMedian,wageQ3,wageMax", BOX),
        ("t_min (°C),t_p25 (°C),t_p50 (°C),t_p75 (°C),t_max (°C)", BOX),
        ("max_t_min,max_t_q1,max_t_median,max_t_q3,max_t_max", BOX),
        ("p000,p025,p050,p075,p100", BOX),
        ("q0,q0.25,q0.5,q0.75,q1", BOX),
        ("min,p10,q1,median,q3,p90,max", (0, 0.1, 0.25, 0.5, 0.75, 0.9, 1)),
        ("q05,q25,q50,q75,q95", (0.05, 0.25, 0.5, 0.75, 0.95)),
        ("2.5%,25%,50%,75%,97.5%", (0.025, 0.25, 0.5, 0.75, 0.975)),
        ("p2_5,p25,p50,p75,p97_5", (0.025, 0.25, 0.5, 0.75, 0.975)),
        ("q025,q100,q500,q900,q975", (0.025, 0.1, 0.5, 0.9, 0.975)),
        ("p0.1,p1,p50,p99,p99.9", (0.001, 0.01, 0.5, 0.99, 0.999)),
        ("p50,p90,p99,p999,p9999", (0.5, 0.9, 0.99, 0.999, 0.9999)),
        ("p3,p15,p50,p85,p97", (0.03, 0.15, 0.5, 0.85, 0.97)),
        ("p5,p20,p40,p60,p80,p95", (0.05, 0.2, 0.4, 0.6, 0.8, 0.95)),
        (",".join(f"p{i}" for i in range(1, 100)), tuple(i / 100 for i in range(1, 100))),
    ],
    ids=lambda x: str(x)[:40],
)
def test_headings_of_quantiles_in_any_order(header, levels):
    frame = rising(header)
    for X in (fw.read_table(frame), read(frame.sample(frac=1, axis=1, random_state=0).to_csv())):
        assert [v.levels for v in X.schema] == [levels] and np.array_equal(X.matrix, frame)
    assert set(fw.read_table(frame, form="crisp").kinds.values()) == {"crisp"}


@pytest.mark.parametrize(
    "header",
    [
        "Q1,Q2,Q3,Q4,Q5",
        "Q3,Q17,Q45,Q61,Q72",
        "Q48,Q49,Q50,Q51,Q52",
        "Q101,Q102,Q103,Q201,Q202",
        "min,Q1,Q2,Q3,Q4,max",
        "min,p90,p95,p99,max",
        "lower_alpha0.05,lower_alpha0.1,upper_alpha0.1,upper_alpha0.05",
        ",".join(f"p{i}" for i in range(1, 61)),
    ],
    ids=lambda x: x[:40],
)
def test_other_rising_columns_are_no_quantiles(header, recwarn):
    assert "alpha-cuts" not in fw.read_table(rising(header)).kinds.values()


def test_runs_stay_apart():
    header = [f"{stem}_p{x}" for stem in ("min_t", "max_t", "T", "t") for x in (5, 25, 50, 75, 95)]
    X = fw.read_table(rising(",".join([*header, "t_Q7", "rain_min", "rain_max"])))
    assert X.variables == ["min_t", "max_t", "T", "t", "rain"] and X.matrix.shape[1] == 22


def test_what_pandas_describes():
    readings = pd.DataFrame(np.random.default_rng(0).random((60, 2)), columns=["t", "u"])
    readings["day"] = list("abc") * 20
    X = fw.read_table(readings.groupby("day").describe())
    expected = fw.from_samples(readings, "day", quantiles=BOX)
    assert X.schema == expected.schema and np.allclose(X.matrix, expected.matrix)


def test_crossed_quantiles_are_unordered_vertices():
    crossed = FIVE.replace("1,2,5,7,9", "1,5,2,7,9")
    with pytest.raises(ValueError, match=r"Row 3 \(id b\).*unordered.*t_q1 = 5.*unordered='swap'"):
        read(crossed)
    with pytest.warns(UserWarning, match="Swapped the vertices of 1 unordered cell"):
        assert read(crossed, unordered="swap") == read(FIVE)
    with pytest.warns(UserWarning, match="Set aside 1"):
        assert np.isnan(read(crossed, unordered="missing").matrix).sum(axis=1).tolist() == [0, 5, 0]


def test_a_gap_and_a_stray_word():
    with pytest.warns(UserWarning, match="lack some of their numbers"):
        assert np.isnan(read(FIVE.replace("1,2,5", "1,,5")).matrix[1]).all()
    with pytest.raises(ValueError, match="column 't_q1': 'two'"):
        read(FIVE.replace("1,2,5", "1,two,5"))


def test_falling_percentiles_are_doubted_and_the_advice_works():
    text = "P10,P25,P50,P75,P95\n9,7,4,3,1\n8,6,5,4,2\n"
    with pytest.warns(UserWarning, match="do not ascend") as caught:
        assert read(text).shape == (2, 5)
    advice = re.search(r"columns=(\{.*\})\.", str(caught[0].message))[1]
    X = read(text, columns=ast.literal_eval(advice))
    assert X.schema[0].levels == (0.05, 0.25, 0.5, 0.75, 0.9) and X.matrix[0].tolist() == [
        1,
        3,
        4,
        7,
        9,
    ]
    assert read(text, form="crisp").shape == (2, 5)


def test_stated_levels():
    frame, names = rising("a,b,c,d,e"), list("abcde")
    for keys in (BOX, ["min", "q1", "median", "q3", "max"]):
        X = fw.read_table(frame, columns={"t": dict(zip(keys[::-1], names[::-1], strict=True))})
        assert by_quantiles(frame, BOX, "t") == X
    assert read(FIVE, columns={"t": FIVE.split()[0].split(",")[1:]}) == read(FIVE)
    with pytest.raises(ValueError, match="give those as roles"):
        fw.read_table(frame, columns={"t": names})
    with pytest.raises(ValueError, match="from 0 to 1"):
        fw.read_table(frame, columns={"t": dict(zip(range(0, 101, 25), names, strict=True))})


@given(
    st.lists(st.integers(0, 10**6), min_size=5, max_size=8, unique=True),
    st.sampled_from([10**6, 3 * 10**6, 10**8]),
    st.sampled_from(
        ["x", "p10", "Q1", "t_max", "median age", "low", "a_alpha0.5", "5%", "year", "id"]
    ),
)
def test_a_stored_table_is_read_back(numbers, divisor, name):
    levels = (np.sort(numbers) / min(divisor, 10**7)).round(14)
    cuts = by_cuts(np.arange(3.0)[:, None], np.unique([0, *levels, 1]))
    for X in (
        by_quantiles(np.arange(3)[:, None] + levels, levels, name),
        fw.FuzzyData(cuts.matrix, [cuts.schema[0]._replace(name=name)]),
    ):
        again = fw.read_table(X.to_frame())
        assert again == X and again.schema == X.schema
        saved = read(X.to_frame().to_csv())
        assert saved.schema == X.schema and np.allclose(saved.matrix, X.matrix, rtol=1e-14)


def test_from_samples_keeps_its_quantiles():
    values = np.random.default_rng(0).gamma(2, size=(3, 50))
    readings = pd.DataFrame({"lot": np.repeat([2, 0, 1], 50), "t": values.ravel()})
    X = fw.from_samples(readings, "lot", quantiles=np.linspace(0, 1, 11))
    assert X.to_frame().columns[3] == "t_q0.3"
    np.testing.assert_allclose(
        np.hstack(X.alpha_cut(0.6)), np.quantile(values[[1, 2, 0]], [0.3, 0.7], axis=1).T
    )
    assert fw.from_samples(readings, "lot", quantiles=[0, 0.5, 0.5, 1]).kinds == {"t": "trapezoid"}
    assert np.isnan(
        fw.from_samples(
            readings.assign(t=readings.t.where(readings.lot > 0)), "lot", quantiles=BOX
        ).matrix[0]
    ).all()
    for wrong in ([0, 25, 50, 75, 100], BOX[::-1], [0, 0.5, 0.5, 0.75, 1], [0.5]):
        with pytest.raises(ValueError, match="quantiles must be"):
            fw.from_samples(readings, "lot", quantiles=wrong)


def test_the_readings_of_the_first_release_are_still_to_be_had():
    triangles = read(FIVE, exclude=["t_q1", "t_q3"])
    assert triangles.kinds == {"t": "triangle"}
    for name in ("center", "left", "right"):
        assert np.array_equal(getattr(read(FIVE), name), getattr(triangles, name))
    assert read(FIVE, shape="gaussian").kinds == {"t": "LR (gaussian)"}


@pytest.mark.parametrize("header", ["t_min,t_q1,t_median,t_q3,t_max", "p5,p25,p50,p75,p95"])
def test_a_model_without_levels_still_takes_the_table(header):
    frame = rising(header)
    options = {"form": "crisp"} if header[0] == "p" else {"exclude": ["t_q1", "t_q3"]}
    then = fw.read_table(frame, **options)[:]  # with no recipe, as in the first release
    model = fw.FuzzyWassCMeans(random_state=0).fit(then)
    np.testing.assert_array_equal(model.predict_proba(frame), model.membership_)
    with pytest.warns(UserWarning, match="fitted without quantiles"):
        np.testing.assert_array_equal(model.predict_proba(fw.read_table(frame)), model.membership_)


def test_the_command(tmp_path, capsys):
    (path := tmp_path / "five.csv").write_text(FIVE)
    assert main([str(path), "--inspect"]) == 0 and "q0.25 of t" in capsys.readouterr().out
    roles = "w=p0:t_min,p25:t_q1,p50:t_median,p75:t_q3,p100:t_max"
    assert main([str(path), "--columns", roles]) == 0
    assert "w: alpha-cuts (the quantiles 0, 0.25, 0.5, 0.75, 1)" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "shape"), [("age_pyramids", (228, 2)), ("china_seasons", (60, 16)), ("ozone", (78, 4))]
)
def test_real_tables(real, name, shape):
    X = fw.read_table(real / "quantiles" / f"{name}.csv")
    assert X.shape == shape and {v.levels for v in X.schema} == {(0, 0.1, 0.25, 0.5, 0.75, 0.9, 1)}


def test_bare_levels_are_doubted_and_the_advice_works():
    readings = pd.DataFrame({"day": list("abc") * 20, "t": np.random.default_rng(0).random(60)})
    frame = readings.groupby("day").quantile(list(BOX)).unstack()
    with pytest.warns(UserWarning, match="may be quantiles") as caught:
        assert fw.read_table(frame).shape == (3, 5)
    advice = ast.literal_eval(re.search(r"columns=(\{.*\})\.", str(caught[0].message))[1])
    assert fw.read_table(frame, columns=advice) == fw.from_samples(readings, "day", quantiles=BOX)
    assert fw.read_table(frame, form="crisp").shape == (3, 5)
