"""read_table and from_samples: layouts, options and complaints."""

import io
import math

import numpy as np
import pandas as pd
import pytest
from helpers import blobs, every_kind, with_gaps
from hypothesis import given
from hypothesis import strategies as st

import fuzzy_wass as fw
from fuzzy_wass import FuzzyData
from fuzzy_wass._tables.ratings import SCALES


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def vertices(X):
    """The first row's first variable, as a trapezoid."""
    (a, d), (b, c) = X.alpha_cut(0), X.alpha_cut(1)
    return [round(x[0, 0], 9) for x in (a, b, c, d)]


TRIANGLE, INTERVAL, TRAPEZOID, SYMMETRIC = [4, 5, 5, 7], [4, 4, 7, 7], [4, 5, 6, 7], [3, 5, 5, 7]


@pytest.mark.parametrize(
    ("header", "row", "name", "expected"),
    [
        ("t_min,t_mean,t_max", "4,5,7", "t", TRIANGLE),
        ("HIGH.t,Low.t,avg.t", "7,4,5", "t", TRIANGLE),
        ("Air Temp lower,air temp - mode,AIR_TEMP (upper)", "4,5,7", "Air Temp", TRIANGLE),
        ("minSpeed,meanSpeed,maxSpeed", "4,5,7", "Speed", TRIANGLE),
        ("tmin,tmax", "4,7", "t", INTERVAL),
        ("t_min (°C),t_max (°C)", "4,7", "t (°C)", INTERVAL),
        ("t,t_min,t_max", "5,4,7", "t", TRIANGLE),
        ("l,m,u", "4,5,7", "x", TRIANGLE),
        ("C1_u,C1_m,C1_l", "7,5,4", "C1", TRIANGLE),
        ("UB_p,LB_p", "7,4", "p", INTERVAL),
        ("max speed_low,max speed_high", "4,7", "max speed", INTERVAL),
        ("v_centre,v_left,v_right", "5,1,2", "v", TRIANGLE),
        ("v_c,v_l,v_r", "5,1,2", "v", TRIANGLE),
        ("center,left spread,right spread", "5,1,2", "x", TRIANGLE),
        ("v_left,v_center,v_right", "-4,5,7", "v", [-4, 5, 5, 7]),
        ("w_mean,w_sd", "5,2", "w", SYMMETRIC),
        ("w,w ±", "5,2", "w", SYMMETRIC),
        ("w,±", "5,2", "w", SYMMETRIC),
        ("mean,±", "5,2", "x", SYMMETRIC),
        ("a1,a2,a3,a4", "4,5,6,7", "a", TRAPEZOID),
        ("M_sup0,M_sup1,M_inf1,M_inf0", "7,6,5,4", "M", TRAPEZOID),
        ("JAN.1,JAN.2", "4,7", "JAN", INTERVAL),
        ("v", '"(4, 5, 7)"', "v", TRIANGLE),
        ("v", "(4, 5, 7)", "v", TRIANGLE),
        ("v", "(4; 5; 7)", "v", TRIANGLE),
        ("v", '"(4,0; 5; 6; 7,0)"', "v", TRAPEZOID),
        ("v", '"[4,7]"', "v", INTERVAL),
        ("v", "5 ± 2", "v", SYMMETRIC),
        ("v", "5+/-2", "v", SYMMETRIC),
        ("v", "strongly AGREE", "v", [4, 5, 5, 5]),
    ],
)
def test_layouts(header, row, name, expected):
    text = f"id,{header},class\nA,{row},1\nB,{row},2\n"
    sources = [io.StringIO(text)] + [pd.read_csv(io.StringIO(text))] * (row != "(4, 5, 7)")
    for X in map(fw.read_table, sources):
        assert (X.variables, list(X.index), vertices(X)) == ([name], ["A", "B"], expected)
        assert "Left out: class" in X.reading


READINGS = pd.DataFrame(
    {
        "city": list("aaabbb"),
        "day": [1, 1, 2, 1, 1, 1],
        "temp": [1, 3, 5, 0.1, 0.1, 0.1],
        "wind": [2, 4, 6, 1, 2, 6],
    }
)


@pytest.mark.parametrize("by", ["city", ["city", "day"]])
def test_two_row_headers(by, tmp_path):
    table = READINGS.groupby(by)[["temp", "wind"]].agg(["min", "mean", "max"]).round(9)
    expected = fw.from_samples(READINGS, by, columns=["temp", "wind"])
    table.to_csv(tmp_path / "a.csv"), table.reset_index().to_csv(tmp_path / "b.csv", index=False)
    table.swaplevel(axis=1).to_csv(tmp_path / "c.csv"), table.to_excel(tmp_path / "d.xlsx")
    for source in [table, table.reset_index(), *tmp_path.iterdir()]:
        X = fw.read_table(source)
        assert X.variables == ["temp", "wind"] and X.index.equals(expected.index), source
        np.testing.assert_allclose(X.to_frame(), expected.to_frame())


def test_a_mean_that_rounds_past_its_bounds_is_no_error():
    table = READINGS.groupby("city")[["temp"]].agg(["min", lambda x: sum(x) / 3, "max"])
    table.columns = ["t_min", "t_mean", "t_max"]
    assert table.t_mean["b"] > table.t_max["b"] and fw.read_table(table).center[1] == 0.1


def test_from_samples_by_quantiles():
    X = fw.from_samples(READINGS, "city", quantiles=[0.25, 0.75], columns="wind")
    assert X.to_frame().to_numpy().tolist() == [[3, 5], [1.5, 4]]
    with pytest.raises(ValueError, match=r"Row 1, column 'wind': 'calm'"):
        fw.from_samples(READINGS.assign(wind=[1, "calm", 2, 3, 4, 5]), "city")


def test_plain_numbers_are_crisp_less_identifiers_and_labels():
    X = read("ID,x1,x2,x3,site,Class\n007,5,1,3,north,1\n008,2,4,NA,south,0\n009,3,1,?,south,0\n")
    assert X.kinds == dict.fromkeys(["x1", "x2", "x3"], "crisp") and list(X.index) == [
        "007",
        "008",
        "009",
    ]
    assert np.isnan(X.center[1:, 2]).all() and "Left out: site, Class" in X.reading


def test_options_override_guesses():
    text = "n,t_min,t_max,from,to,age\n1,4,7,1,2,30\n2,5,8,3,4,40\n"
    assert read(text).variables == ["t", "x"]
    assert read(text, include="age", exclude="from").variables == ["t", "age"]
    assert read(text, form="crisp", index="n", exclude=["age"]).shape == (2, 4)
    X = read(text, columns={"span": ["from", "to"], "t": {"center": "t_min", "spread": "from"}})
    assert X.to_frame().iloc[0].to_dict() == {
        "span_low": 1,
        "span_high": 2,
        "t_center": 4,
        "t_spread": 1,
    }
    assert np.isnan(read("a,b\n-999,1\n2,-\n", missing=[-999, "-"]).center).tolist() == [
        [1, 0],
        [0, 1],
    ]
    ambiguous = "v_c,v_left,v_right\n2,1,3\n"
    assert [vertices(read(ambiguous, form=f)) for f in ("vertices", "spreads")] == [
        [1, 2, 2, 3],
        [1, 2, 2, 5],
    ]


def test_rating_scales():
    assert read("a,b\nAgree,Somewhat agree\nNeutral,Disagree\n").center.tolist() == [[6, 5], [4, 2]]
    assert read("id,Q1,Q2\n1,1,5\n2,3,4\n", ratings=5).to_frame().iloc[0].tolist() == [
        1,
        1,
        2,
        4,
        5,
        5,
    ]
    assert read("Q1,Q2\n1,5\n3,4\n", ratings="agreement-7").alpha_cut(0)[1].tolist() == [
        [2, 6],
        [4, 5],
    ]
    own = read("v,age\nNone,3\nlots,4\n", ratings={"none": 0, "Lots": (5, 8, 10)})
    assert own.to_frame().to_numpy().tolist() == [[0, 0, 0, 0], [5, 8, 8, 10]]
    assert read("x,y,risk\n1,7,low\n9,2,high\n").variables == ["x", "y"]


def test_new_rows_are_read_on_the_fitted_scale():
    answers = pd.DataFrame({"a": ["Disagree", "Somewhat disagree", "Agree", "Strongly agree"]})
    model = fw.FuzzyWassCMeans(tol=1e-3).fit(answers)
    assert (
        np.allclose(model.predict_proba(answers[2:3]), model.membership_[2:3])
        and "≈" in model.summary()
    )
    with pytest.raises(ValueError, match="another rating scale"):
        model.predict(fw.read_table(answers[2:3]))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "id,t_min,t_max\nA,1,2\n\nB,5,3\n",
            r"Row 4 \(id B\), variable 't'.*unordered.*t_min = 5.*t_max = 3",
        ),
        (
            "id,t_min,t_max\nA,1,2\nB,warm,3\n",
            r"Row 3 \(id B\), column 't_min': 'warm' is not a number",
        ),
        ("a,b\n1,2\n3,oops\n4,5\n", r"Row 3, column 'b': 'oops'"),
        ("a,b\n1,2\n3,inf\n", r"Row 3, variable 'b'.*infinity"),
        (
            "q1,q2\nAgree,Agree\nAgre,Disagree\nAgree,Agree\n",
            r"Row 3, column 'q1': 'Agre' is not on the rating",
        ),
        ("a,b\n1,LOD\n2,LOD\n3,LOD\n4,5\n5,6\n", "Row 2, column 'b': 'LOD'"),
        ("q1,q2\nyes,no\nno,no\n", "ratings="),
        ('v\n"(1, 2, 3)"\n"(1, two, 3)"\n', r"Row 3, column 'v': '\(1, two, 3\)'"),
        ('v\n"(5, 1, 2)"\n', "unordered.*form='spreads'"),
        ("a1,a2,a3,a4\n1,2,3,4\n1,2,3,4\n2,1,3,4\n", "Row 4.*unordered"),
        ("v_c,v_left,v_right\n2,1,3\n", "spreads or endpoints.*form="),
        ("x1,x2\n1,20\n2,30\n", "form='vertices' or form='crisp'"),
        ("t_min,t_lower,t_max\n1,2,3\n", "same part.*exclude="),
        ("p_min;p_max\n1.200;2.500\n", r"'1.200' may have.*decimal="),
        ('p_min,p_max\n"1,200","2,500"\n', r"'1,200' may have.*decimal="),
        ("t_min,t_max\n1,2\n1,5,2\n3,4\n", "Row 3 has more cells"),
        ("1.5,2.5\n3.5,4.5\n", "needs a header"),
        ('a,b\n"1,2\n3,4\n', "do not fit|no rows|No column"),
        ("", "empty"),
        ("a,b\n", "no rows"),
    ],
)
def test_complaints_name_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_what_is_dropped_draws_a_warning():
    with pytest.warns(UserWarning, match="'b_max'.* looks like one end"):
        read("a_min,a_max,b_mni,b_max\n1,2,3,4\n")
    assert "Left out: t_max.1" in read("t_min,t_max,t_max\n1,2,3\n").reading
    with pytest.warns(UserWarning, match=r"lack some of their numbers.*\b2\b.*'a'"):
        assert np.isnan(read("a_min,a_max\n1,\n3,4\n").center[0])


@pytest.mark.parametrize(
    "words", [["fair", "poor", "god", "good"], ["Agree", "Disagree", "Neutral"]], ids=str
)
def test_known_words_in_the_wrong_order_draw_a_warning(words):
    with pytest.warns(UserWarning, match="usually run"):
        X = fw.read_table(pd.DataFrame({"q": words}), ratings={"q": words})
    assert X.center.ravel().tolist() == list(range(1, len(words) + 1))
    with pytest.warns(UserWarning, match="usually run"):
        fw.read_table(pd.DataFrame({"q": pd.Categorical(words, words, ordered=True)}))


def test_each_misordered_scale_draws_its_own_warning():
    scales = {"food": ["Fair", "Good", "Poor"], "visits": ["Often", "Never", "Always"]}
    with pytest.warns(UserWarning, match="usually run") as caught:
        fw.read_table(pd.DataFrame(scales), ratings=scales)
    assert [str(x.message).split()[1] for x in caught] == ["'food'", "'visits'"]


@pytest.mark.parametrize("step", [1, -1])
def test_no_built_in_scale_is_out_of_order_either_way(step):
    for scale in SCALES.values():
        words = list(dict(scale))[::step]
        assert not fw.read_table(pd.DataFrame({"q": words}), ratings=words).reading.problems


def test_a_mistyped_rating_is_called_a_slip():
    with pytest.raises(ValueError, match="slip for 'Good'"):
        read("q\n" + "very poor\npoor\nfair\ngood\nvery good\n" * 4 + "god\n")


def test_the_account_says_how_to_read_lone_numbers():
    assert "include='score'" in read("a_min,a_max,score\n1,2,5\n3,4,2\n").reading


@pytest.mark.parametrize(
    "index",
    [
        None,
        pd.Index(["007", "NA", "=1+1", "a,b", "x y"], name="car"),
        pd.MultiIndex.from_arrays([list("aabbc"), [1, 2, 1, 2, 1]], names=["city", "day"]),
        pd.date_range("2020-01-01", periods=5),
        [3, 3, 9, 1, 0],
        pd.Index([0.5, 1.5, 2.5, 3.5, 4.5], name="depth"),
    ],
    ids=["none", "text", "compound", "dates", "repeats", "floats"],
)
def test_round_trip(index):
    centers = with_gaps(blobs([5], 2)[0], 0.3)
    centers[2] = np.nan
    X = every_kind(centers)
    X = FuzzyData(X.matrix, X.schema, index)
    assert fw.read_table(X.to_frame()) == X and read(X.to_frame().to_csv()) == X


@given(
    st.lists(
        st.sampled_from(
            [
                "a",
                "A",
                "t_min",
                "t_max",
                "max",
                "id",
                "class",
                "x1",
                "x2",
                "low high",
                "Größe (m)",
                "a.b",
                "$",
                "2020",
            ]
        ),
        min_size=1,
        max_size=4,
        unique=True,
    ),
    st.integers(1, 4),
)
def test_round_trip_of_awkward_names(names, count):
    X = FuzzyData.from_vertices(
        *np.arange(count * 3 * len(names)).reshape(count, 3, -1) / 7, variables=names
    )
    assert fw.read_table(X.to_frame()) == X and read(X.to_frame().to_csv()) == X


def test_a_shape_of_ones_own_must_be_passed_again():
    def bell(x):
        return math.exp(-(x**4))

    X = FuzzyData.lr([1, 2], 1, 1, bell)
    assert fw.read_table(X.to_frame(), shape=bell) == X
    with pytest.raises(ValueError, match="shape="):
        fw.read_table(X.to_frame())


def test_one_column_with_decimal_commas():
    assert read("x\n1,5\n2\n-3,25\n").center.ravel().tolist() == [1.5, 2, -3.25]


def test_an_estimator_says_which_measurements_of_a_dataframe_it_leaves_out():
    table = pd.DataFrame({"t_min": [1, 2, 8, 9], "t_max": [2, 3, 9, 10], "rain": [0.5, 1, 2, 3]})
    with pytest.warns(UserWarning, match=r"\['rain'\] are left out"):
        fw.FuzzyWassCMeans(q=0).fit(table)
