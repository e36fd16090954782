"""Other names, languages and notations of the kinds in test_exports, and what must stay as it is."""

import io
import re
import shlex

import numpy as np
import pandas as pd
import pytest

import fuzzy_wass as fw
from fuzzy_wass._command import main


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def table(**columns):
    return pd.DataFrame(columns).to_csv(index=False)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["6.6–11.9", "5–8"], [6.6, 11.9]),
        (["-5 to -2", "1 to 9"], [-5, -2]),
        (["-5--2", "−1–3"], [-5, -2]),
        (["6,6 bis 11,9 °C", "5 bis 8 °C"], [6.6, 11.9]),
        (["£30k - £45k", "£25k - £35k"], [30_000, 45_000]),
        (["$900K-$1.1M", "$1.2-1.5M"], [900_000, 1_100_000]),
        (["1.200 € - 1.650 €", "950 € - 1.250 €"], [1200, 1650]),
        (["₹1,20,000 - ₹2,00,000", "₹90,000 - ₹1,50,000"], [120_000, 200_000]),
        (["10-25%", "5-30%"], [10, 25]),
        (["1.4 (95% CI 1.1 to 1.9)", "0.8 (95% CI 0.5 to 1.2)"], [1.1, 1.4, 1.9]),
        (["-0.4 (-0.9, 0.1)", "0.8 (0.5, 1.2)"], [-0.9, -0.4, 0.1]),
        (["10,5 (6,6; 11,9)", "9 (8; 12)"], [6.6, 10.5, 11.9]),
        (["1,250 [1,100, 1,400]", "980.5 [900, 1,020]"], [1100, 1250, 1400]),
        (["12 ± 3 mg/dL", "14 ± 2 mg/dL"], [12, 3]),
        (["12.5 %", "7 %"], [12.5]),
        (["2.5M", "800K"], [2_500_000]),
        (["5m", "12m"], [5]),
        (["1 1/2", "3/4"], [1.5]),
        (["CHF 1'200.50", "CHF 80"], [1200.5]),
        (["-$4.50", "$3"], [-4.5]),
    ],
    ids=lambda x: str(x[0]),
)
def test_cells(cells, first):
    assert read(table(id=["a", "b"], x=cells)).matrix[0].tolist() == first


@pytest.mark.parametrize(
    "header",
    [
        "estimate,conf.low,conf.high",
        "rate,rate_ci_lower,rate_ci_upper",
        "OR,lower,upper",
        "yhat,yhat_lower,yhat_upper",
        "Value,Lower 95% CI,Upper 95% CI",
        "prix moyen,prix min,prix max",
        "Valor,Límite inferior,Límite superior",
        "Mittelwert,Untergrenze,Obergrenze",
        "median,Q1,Q3",
        "cost 50%,cost 2.5%,cost 97.5%",
        "wageP50,wageP10,wageP90",
        "q0.5,q0.025,q0.975",
        "t_mean,t_p05,t_p95",
        "Median,P25th,P75th",
        "OR,LL,UL",
        "Median,25. Perzentil,75. Perzentil",
        "median,first quartile,third quartile",
        "PS_Faelle,UG_PI_Faelle,OG_PI_Faelle",
        "Tmean (°C),Tmin (°C),Tmax (°C)",
        "most likely,optimistic,pessimistic",
    ],
)
def test_headings_of_a_triangle(header):
    assert read(f"id,{header}\na,5,4,7\nb,2,1,3\nc,8,6,9\n").matrix[0].tolist() == [4, 5, 7]


@pytest.mark.parametrize(
    "header",
    [
        "Preis von,Preis bis",
        "precio desde,precio hasta",
        "prix de,prix à",
        "Tiefstpreis,Höchstpreis",
    ],
)
def test_headings_of_an_interval(header):
    assert read(f"id,{header}\na,4,7\nb,1,3\n").matrix.tolist() == [[4, 7], [1, 3]]


@pytest.mark.parametrize(
    ("words", "size"),
    [
        ("Trifft gar nicht zu|Trifft eher nicht zu|Teils/teils|Trifft eher zu|Trifft voll zu", 5),
        ("Muy en desacuerdo|En desacuerdo|Neutral|De acuerdo|Muy de acuerdo", 5),
        ("Pas du tout d’accord|Plutôt pas d’accord|Plutôt d’accord|Tout à fait d’accord", 4),
        ("Very dissatisfied|Dissatisfied|Satisfied|Very satisfied", 4),
        ("Never|Sometimes|Often|Always", 4),
        ("Strongly disagree|Disagree|Slightly disagree|Slightly agree|Agree|Strongly agree", 6),
        (
            "Strongly disagree|Disagree|Somewhat disagree|Neutral|Somewhat agree|Agree|Strongly agree",
            7,
        ),
        ("1 = mai|2 = di rado|3 = spesso|4 = sempre", 4),
        ("1 - poor|2|3|4|5 - great", 5),
        ("nooit (1)|soms (2)|vaak (3)", 3),
    ],
    ids=str,
)
def test_scales(words, size):
    words = words.split("|")
    X = read(table(id=range(size), age=range(30, 30 + size), a=words, b=words[::-1]))
    assert X.variables == ["a", "b"] and X.center[:, 0].tolist() == list(range(1, size + 1))
    assert X.matrix.max() == size


FIVE = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
SEVEN = [*FIVE[:2], "Somewhat disagree", "Neutral", "Somewhat agree", *FIVE[3:]]
FOUR = [*FIVE[:2], *FIVE[3:]]


@pytest.mark.parametrize(
    ("items", "rows", "sizes"),
    [
        ([FIVE, FIVE, FOUR], 200, [5, 5, 5]),  # one item happens to lack the middle
        ([FIVE, FOUR, FOUR], 200, [5, 4, 4]),
        ([SEVEN, FIVE], 7, [7, 7]),
        ([SEVEN, FIVE], 200, [7, 5]),
        ([SEVEN, SEVEN[-2:]], 200, [7, 7]),
    ],
)
def test_each_item_is_on_its_own_scale(items, rows, sizes):
    X = fw.read_table(pd.DataFrame({f"item {j}": np.resize(x, rows) for j, x in enumerate(items)}))
    assert [len(v.ratings) for v in X.schema] == sizes


@pytest.mark.parametrize(
    ("values", "words", "expected"),
    [
        (["mild", "severe", "none"], ["none", "mild", "moderate", "severe"], [2, 4, 1]),
        (["low", "high", "medium"], ["low", "medium", "high"], [1, 3, 2]),
    ],
)
def test_an_ordered_categorical_states_its_scale(values, words, expected):
    X = fw.read_table(pd.DataFrame({"x": pd.Categorical(values, words, ordered=True)}))
    assert X.center.ravel().tolist() == expected and len(X.schema[0].ratings) == len(words)


@pytest.mark.parametrize(
    ("columns", "variables", "index"),
    [
        ({"month": ["2021-03", "2021-04", "2021-05"], "a": [1.5, 2, 3]}, ["a"], "month"),
        ({"when": ["2019-20", "2020-21", "2021-22"], "a": [1.5, 2, 3]}, ["a"], "when"),
        (
            {"k": list("abc"), "pay": [52000, 61500, 48250], "alt": [1204, 2890, 1750]},
            ["pay", "alt"],
            "k",
        ),
        ({"k": list("abc"), "a": ["41,7", "12,9", "3,25"]}, ["a"], "k"),
        (
            {
                "k": list("abc"),
                "PLZ": [80331, 10115, 50667],
                "Baujahr": [1962, 2001, 1888],
                "a": [1, 5, 2],
            },
            ["a"],
            "k",
        ),
        (
            {"k": list("abc"), "time": [412, 388, 501], "cases_per_year": [1900, 2100, 950]},
            ["time", "cases_per_year"],
            "k",
        ),
        ({"k": list("abc"), "phone": [45, 31, 17], "NO": [12, 31, 17]}, ["phone", "NO"], "k"),
        (
            {
                "k": list("abc"),
                "CP": [28001, 41013, 46002],
                "obs": [20200113, 20191231, 20200301],
                "a": [1, 5, 2],
            },
            ["a"],
            "k",
        ),
        ({"vitamin_de": [1, 2, 3], "vitamin_a": [4, 5, 6.5]}, ["vitamin_de", "vitamin_a"], None),
        ({"staff": [120, 45, 300], "t_min": [1, 2, 3], "t_max": [4, 5, 6]}, ["t"], None),
        ({"t": ["2 [1-3]"] * 2, "t_median": [2, 2], "t_min": [1, 1], "t_max": [3, 3]}, ["t"], None),
        (
            {
                "t_min": [1, 2],
                "t_max": [4, 5],
                "t_min_year": [1948, 2015],
                "t_max_year": [2014, 1954],
            },
            ["t"],
            None,
        ),
        ({"seat": ["12A", "14A", "15A"], "a": [1.5, 2, 3]}, ["a"], "seat"),
        ({"age": [34, 51, 27], "t_min": [1, 2, 3], "t_max": [4, 5, 6]}, ["t"], None),
        (
            {"depth": [612, 843, 455], "t_min": [1, 2, 3], "t_max": [4, 5, 6], "s": list("abc")},
            ["t"],
            "s",
        ),
        ({"moved_from": [9, 2, 8], "moved_to": [1, 5, 3]}, ["moved_from", "moved_to"], None),
    ],
    ids=lambda x: "+".join(x) if isinstance(x, dict) else "",
)
def test_what_is_a_variable_and_what_an_identifier(columns, variables, index):
    X = read(table(**columns))
    assert (X.variables, X.index.name) == (variables, index)


BACKGROUND = {"id": list("abcdef"), "age": [34, 51, 27, 45, 38, 62]}
DOUBTFUL = {
    "feet": {"x": ["5 ft 3 in", "6 ft 1 in", "5 ft 9 in"] * 2},
    "pressure": {"x": ["120/80", "135/85", "118/76"] * 2},
    "approximate": {"x": ["ca. 0.5", "ca. 0.1", "ca. 0.2"] * 2},
    "durations": {"x": ["1:23:45", "2:01:10", "0:59:30"] * 2},
    "shares": {"x": ["12 (34%)", "8 (21%)", "30 (77%)"] * 2},
    "scores": {"x": ["3-1", "0-2", "4-0"] * 2},
    "bands": {"x": ["18-24", "25-34", "35-44"] * 2},
    "bare lists": {"x": ["1, 2, 3", "2, 4, 5", "0, 1, 3"] * 2},
    "italian": {"x": ["Mai", "Spesso", "Sempre"] * 2, "y, or so": ["Sempre", "Mai", "Mai"] * 2},
    "levels": {
        "x": ["Level 1", "Level 3", "Level 2"] * 2,
        "y": ["Level 2", "Level 1", "Level 1"] * 2,
    },
    "numbered categories": {"x": ["1 - North", "2 - South", "3 - East"] * 2},
    "rents or years": {"x": ["1900-2000", "1950-2050", "1850-1990"] * 2},
    "one unknown item": {"x": ["Poco", "Molto", "Per niente"] * 2},
    "years": {"x": [1998, 2015, 2019] * 2},
    "brackets": {"x": ["10.5 (1.2)", "9 (2)", "11 (0.5)"] * 2},
}


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_a_doubt_shows_a_cell_on_every_route_and_its_flag_settles_it(kind, tmp_path, capsys):
    frame, cell = pd.DataFrame(BACKGROUND | DOUBTFUL[kind]), str(DOUBTFUL[kind]["x"][0])
    frame.to_csv(path := tmp_path / "table.csv", index=False)
    for route in (
        lambda: fw.read_table(path),
        lambda: fw.FuzzyWassCMeans(scale=True, q=0).fit(frame),
    ):
        with pytest.warns(UserWarning, match=rf"'x'.*{re.escape(cell)}.*exclude="):
            route()
    assert main([str(path), "--inspect"]) == 0
    flag = re.search(r"(--exclude .*?)(\. [A-Z]|\.$)", capsys.readouterr().err, re.M)[1]
    assert main([str(path), "--inspect", *shlex.split(flag)]) == 0 and not capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table(x=["3 kg", "900 g", "4 kg"]), "Row 3, column 'x': '900 g' differs.*in kg"),
        (table(x=["$5", "€6", "$7"]), "'€6' differs"),
        (table(x=["45%", "0.45", "30%"]), "'0.45' differs"),
        (table(x_min=["5 g", "6 g"], x_max=["7 kg", "8 kg"]), "'7 kg' is not in g"),
        (table(x=["1-5", "2-9", "-"]), "set missing='-'"),
        (table(x=["$1.200", "$950"]), "decimal="),
        ("s,w_min,w_max\n,kg,g\na,1,1500\n", "'w_min' is in kg and 'w_max' in g"),
        (
            table(a=["1 - nei", "2 - tja", "3 - ja", "8 - vet ikke"], b=["3 - ja"] * 4),
            "missing='8 - vet ikke'",
        ),
        ("$50,$70\n$20,$90\n", "needs a header"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize("units", [",m,m", ",-,", "name,[m],[m]", "\n,metres,metres"])
def test_a_row_of_units(units):
    X = read(f"site,d_min,d_max\n{units}\nA,1,2\nB,3,5\n")
    assert X.variables == ["d"] and X.matrix.tolist() == [[1, 2], [3, 5]]


def test_accents_may_be_separate_characters():
    text = "a,b\nStimme u\u0308berhaupt nicht zu,Stimme zu\nWeder noch,Stimme nicht zu\n"
    assert read(text).center.tolist() == [[1, 4], [3, 2]]


def test_new_rows_are_read_by_the_fitted_recipe():
    history = pd.DataFrame(
        {"a": FOUR * 3, "b": ["Never", "Often"] * 6, "c": ["Rarely", "Very often"] * 6}
    )
    history[["w_from", "w_to"]] = np.arange(24).reshape(12, 2) * 0.1
    model = fw.FuzzyWassCMeans(q=0, random_state=0).fit(history)
    one = history.iloc[[2], ::-1].assign(note="new")
    np.testing.assert_allclose(model.predict_proba(one), model.membership_[[2]])


@pytest.mark.parametrize(
    ("columns", "option", "kinds"),
    [
        (
            {
                "TM": range(0, 24, 3),
                "TN": range(-3, 21, 3),
                "TX": range(4, 28, 3),
                "rain": [5, 0] * 4,
            },
            "columns",
            "tc",
        ),
        (
            {
                "t_min": [1, 3, 0],
                "t_gem": [2, 5, 2],
                "t_max": [4, 6, 3],
                "d": [1, 2, 3],
                "d_sd": [1] * 3,
            },
            "columns",
            "tt",
        ),
        ({"a": ["Mai", "Spesso"] * 2, "b": ["Spesso", "Mai"] * 2, "c": FOUR}, "ratings", "ttt"),
        ({"sales_Q1": [1, 3], "sales_Q2": [2, 5], "sales_Q3": [4, 6]}, "include", "ccc"),
        ({"sales": [10.5, 8], "sales_target": [12.5, 7]}, "include", "cc"),
    ],
    ids=lambda x: next(iter(x)) if isinstance(x, dict) else "",
)
def test_pasted_advice_gives_the_other_reading_and_loses_nothing(
    columns, option, kinds, tmp_path, capsys
):
    (path := tmp_path / "table.csv").write_text(table(**columns), encoding="utf-8")
    assert main([str(path), "--inspect"]) == 0
    flags = re.search(rf"(--{option} .*?)[.;] [Ii]f", capsys.readouterr().err)[1]
    assert main([str(path), "--inspect", *shlex.split(flags)]) == 0
    out, err = capsys.readouterr()
    assert not err and "".join(re.findall(r"^  \S+: (\w).* from ", out, re.M)) == kinds


def test_unread_data_does_not_hide_as_the_identifier():
    with pytest.warns(UserWarning, match="'height'.*not understood"):
        assert read("height,age\n5 ft 3 in,34\n6 ft 1 in,51\n").index.name is None
