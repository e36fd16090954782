"""What is in a table is kept: partial cells, bounds, ends, scales, and typed values."""

import io
from decimal import Decimal
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest

import fuzzy_wass as fw

RAW = Path(__file__).parent / "raw"


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def test_an_empty_middle_leaves_an_interval():
    X = fw.read_table(RAW / "05_empty_middle.csv")
    assert X.kinds == {"temp": "interval"}
    assert np.bincount(fw.FuzzyWassMixture(random_state=0).fit(X).labels_).tolist() == [30, 30]
    assert read("d,d_min,d_max\n1.5,,\n2.5,,\n").kinds == {"d": "crisp"}


@pytest.mark.parametrize(
    ("text", "second"),
    [
        ("val,upper,lower\n5,7,4\n6,,\n", [6, 6, 6]),
        ("m_mean,m_sd\n5,1\n6,\n", [6, 0]),
        ("min,q1,median,q3,max\n1,2,3,4,5\n,,6,,\n", [6] * 5),
    ],
)
def test_a_value_with_no_bounds_is_crisp(text, second):
    X = read(text)
    assert X.matrix[1].tolist() == second and "1 value with no bounds as crisp: Row 3" in X.reading


@pytest.mark.parametrize(
    ("cell", "ends"),
    [
        *(
            (x, [0, 2])
            for x in ("<2", "≤ 2", "Up to 2", "2 or less", "bis 2", "moins de 2", "<2,0")
        ),
        *((x, [2, 9]) for x in (">2", "2+", "over 2", "2 or more", "más de 2", "2 und mehr")),
    ],
)
@pytest.mark.parametrize("others", [["3", "9"], ["3-7", "1-9"]])
def test_a_bound_is_an_interval_whose_other_end_is_stated(cell, ends, others):
    X = fw.read_table(pd.DataFrame({"x": [cell, *others]}))
    assert X.matrix[0].tolist() == ends and f"like {cell!r} as reaching" in X.reading


def test_a_detection_limit_does_not_push_other_measurements_out():
    X = read("well,lead,iron,cd_min,cd_max\nA,<0.2,31,<1,<1\nB,0.7,12,<1,4\n", include="lead")
    assert X.to_frame().to_numpy().tolist() == [[0, 0.2, 0, 1], [0.7, 0.7, 0, 4]]
    assert read("well,lead,iron\nA,<0.2,31\nB,0.7,12\n").kinds == {
        "lead": "interval",
        "iron": "crisp",
    }


def test_a_saved_model_closes_bounds_as_its_history_did(tmp_path):
    history = pd.DataFrame({"n": ["1", "4", ">5", "9", "2"]})
    fw.save(fw.FuzzyWassCMeans(1).fit(history), tmp_path / "m.json")
    assert fw.load(tmp_path / "m.json").intake_.data(history[2:3]).matrix.tolist() == [[5, 9]]


def test_open_ranges():
    with pytest.raises(ValueError, match=r"add missing='Varies'\.$"):
        fw.read_table(RAW / "11_open_ranges.csv")
    X = fw.read_table(RAW / "11_open_ranges.csv", missing="Varies")
    assert X.matrix[5].tolist() == [0, 12] and np.isnan(X.center).sum() == 2
    assert "'Not Applicable' (1 answer)" in X.reading


@pytest.mark.parametrize(
    "header",
    [
        "Min Pay (k),Max Pay",
        "pay_min,pay_max_usd",
        "T min [°C],T max [C]",
        "Preis von,Preis bis (EUR)",
    ],
)
def test_ends_are_paired_through_units(header):
    assert read(f"id,{header}\na,4,7\nb,1,3\n").schema[0].layout == "interval"
    assert fw.read_table(RAW / "06_ends_not_paired.csv").kinds == {"Pay": "interval"}


@pytest.mark.parametrize("header", ["min mass (g),max mass (kg)", "Min wage,Max pay"])
def test_ends_that_may_differ_are_queried(header):
    with pytest.warns(UserWarning, match="named as opposite ends"):
        assert read(f"id,{header}\na,4,7\nb,1,3\n").shape == (2, 2)


@pytest.mark.parametrize(
    "words",
    [
        "Never|Less than once a month|Once a month|2-3 times a month|Once a week|Most days|Every day",
        "Rarely|Every few months|Every two weeks|Several times a week|Daily",
        "nie|einmal im Jahr|monatlich|mehrmals pro Woche|täglich",
        "Nunca|Una vez al mes|Varias veces por semana|Todos los días",
        "Jamais|Une fois par an|Une fois par semaine|Tous les jours",
        "Not at all|Slightly|Moderately|Very|Extremely",
        "Not at all satisfied|Slightly satisfied|Moderately satisfied|Very satisfied|Extremely satisfied",
        "Not confident at all|Not so confident|Somewhat confident|Confident|Very confident",
        "Not at all|Not much|Some|A lot",
        "Not at all|A little|Quite a bit|Very much",
        "Very difficult|Somewhat difficult|Neither easy nor difficult|Somewhat easy|Very easy",
        "Very uncomfortable|Uncomfortable|Comfortable|Very comfortable",
        "gar nicht wichtig|wenig wichtig|ziemlich wichtig|sehr wichtig",
        "Nada útil|Poco útil|Bastante útil|Muy útil",
    ],
    ids=lambda x: x[:30],
)
def test_answers_that_rank_themselves(words):
    words = words.split("|")
    mixed = sorted(words)
    X = fw.read_table(
        pd.DataFrame({"a": mixed, "b": mixed[::-1], "age": np.arange(len(words)) * 7})
    )
    assert X.variables == ["a", "b"] and list(dict(X.schema[0].ratings)) == words


def test_a_graded_item_has_the_points_that_nobody_chose():
    X = read(
        "a,b\nSlightly sure,Very calm\nVery sure,Not at all calm\nModerately sure,Slightly calm\n"
    )
    assert X.center.tolist() == [[2, 4], [4, 1], [3, 2]]


def test_one_habit_beside_measurements_is_background():
    text = "pulse,mass,drinks\n71,80.5,Weekly\n64,62.1,Never\n80,90.3,Daily\n77,71.2,Monthly\n"
    assert read(text).variables == ["pulse", "mass"]


def test_two_header_rows_over_ranges():
    X = fw.read_table(RAW / "09_two_headers_with_ranges.csv")
    assert X.kinds == {f"Nests counted_{year}": "triangle" for year in (2031, 2030, 2029)}
    assert len(X) == 24 and X.index.name == "Island"
    for upper in (",Nord,,Süd,", "Ort,Nord,Nord,Süd,Süd"):
        X = read(f"{upper}\nOrt,Mai,Juni,Mai,Juni\nA,1.5,2,3,4\nB,5,6,7,8\n")
        assert X.variables == ["Nord_Mai", "Nord_Juni", "Süd_Mai", "Süd_Juni"] and len(X) == 2


def stored(suffix, path, codes, labels, **options):
    if suffix == "dta":
        codes.to_stata(path, write_index=False, value_labels=labels)
    else:
        pyreadstat.write_sav(codes, path, variable_value_labels=labels, **options)
    return path


@pytest.mark.parametrize("suffix", ["dta", "sav"])
def test_a_labelled_answer_is_not_missing_unless_the_file_says_so(suffix, tmp_path):
    codes = pd.DataFrame({"change": [-1, 0, 2, 1], "age": [34, 99, 51, 98]})
    labels = {"change": {-1: "Worse"}, "age": {99: "99 or older", 98: "Refused"}}
    with pytest.warns(UserWarning, match="holds -1, labelled 'Worse'") as heard:
        X = fw.read_table(stored(suffix, tmp_path / "t", codes, labels))
    np.testing.assert_array_equal(X.matrix.T, [[-1, 0, 2, 1], [34, 99, 51, np.nan]])
    assert len(heard) == 1 and "Read as missing: 'Refused' (1 answer)" in X.reading


def test_a_declared_missing_code_is_no_point_of_the_scale(tmp_path):
    scale = dict(enumerate(["mai", "di rado", "a volte", "spesso", "sempre", "Non mostrato"], 1))
    codes = pd.DataFrame({"q1": [5, 6, 1], "q2": [2, 3, 4]})
    options = {"missing_ranges": {"q1": [6], "q2": [{"lo": 6, "hi": 9}]}}
    X = fw.read_table(stored("sav", tmp_path / "t", codes, {"q1": scale, "q2": scale}, **options))
    assert [len(v.ratings) for v in X.schema] == [5, 5] and np.isnan(X.center[1, 0])


def test_long_identifiers_in_parquet_keep_their_digits(tmp_path):
    ids = [2**60, None, 2**60 + 1]
    pq.write_table(pa.table({"id": ids, "x": [1.5, 2, 3]}), tmp_path / "t")
    assert fw.read_table(tmp_path / "t").index[[0, 2]].tolist() == ids[::2]


def test_a_column_may_be_called_self(tmp_path):
    assert fw.read_table(pa.table({"self": [7, None, 2], "x": [1.5, 2, 3]})).shape == (3, 2)
    codes = pd.DataFrame({"self": [1, 2, 4]})
    labels = {"self": dict(enumerate(["Poor", "Fair", "Good", "Very good", "Excellent"], 1))}
    assert fw.read_table(stored("sav", tmp_path / "t", codes, labels)).center.ravel()[2] == 4


def test_a_frame_backed_by_arrow():
    columns = {"k": ["a", "b"], "d": [Decimal("1.5"), None], "v": [[1.0, 2.0], [3.0, 5.0]]}
    frame = pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype)
    X = fw.read_table(frame, include="d")
    np.testing.assert_array_equal(X.matrix, [[1.5, 1, 2], [np.nan, 3, 5]])


def test_a_workbooks_padded_identifiers_keep_their_zeros():
    book = openpyxl.Workbook()
    for row in [["part", "mass"], [123, 1.5], [45678, 2.5], [7, 3.5]]:
        book.active.append(row)
    for cell in book.active["A"]:
        cell.number_format = "00000"
    book.save(file := io.BytesIO())
    X = fw.read_table(io.BytesIO(file.getvalue()))
    assert X.index.tolist() == ["00123", "45678", "00007"] and X.variables == ["mass"]


def test_three_ordered_words_are_ratings_in_company_and_queried_otherwise():
    frame = pd.DataFrame(
        {"age": [21, 35, 48, 30], "pay": ["Satisfied", "Neutral", "Dissatisfied", "Neutral"]}
    )
    often = ["Daily", "Never", "Weekly", "Daily"]
    assert fw.read_table(frame.assign(a=often, b=often)).variables == ["pay", "a", "b"]
    with pytest.warns(UserWarning, match=r"have an order.*include=\['pay', 'stress'\]"):
        fw.read_table(frame.assign(stress=["Low", "High", "Moderate", "Low"]))


def test_eurostats_flags():
    X = read("unit,geo\\TIME_PERIOD\t2018 \t2017 \nYR,AT\t: c\t83.2 \nYR,BE\t83.3 ep\t83.0e\n")
    np.testing.assert_array_equal(X.matrix, [[np.nan, 83.2], [83.3, 83.0]])


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["between 2 and 5", "From 1.5 to 3", "zwischen 4 und 9"], [[2, 5], [1.5, 3], [4, 9]]),
        (["max. 4", "3-7", "min 6"], [[0, 4], [3, 7], [6, 7]]),
        (["<2", "3-7 cm", "4-9 cm"], [[0, 2], [3, 7], [4, 9]]),
        (["0.2 U", "<0.3 U", "0.5J", "0.7"], [[0, 0.2], [0, 0.3], [0.5, 0.5], [0.7, 0.7]]),
        (["2 U", "5 U"], [[2], [5]]),
        (["2-5°C (Cold)", "4-9°C (Cool)", "Below 3°C (Icy)"], [[2, 5], [4, 9], [0, 3]]),
    ],
    ids=["between", "max and min", "a bound with no unit", "qualifiers", "enzyme units", "glosses"],
)
def test_further_ways_to_write_a_range_or_a_bound(cells, expected):
    assert fw.read_table(pd.DataFrame({"x": cells})).matrix.tolist() == expected


def test_a_first_value_that_is_missing_is_no_unit():
    X = fw.read_table(io.StringIO("plant,height\np0,N/A\np1,2-3\np2,1-4\n"))
    assert X.index.tolist() == ["p0", "p1", "p2"]
