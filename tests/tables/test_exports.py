"""Ordinary exports, one of each kind that is easy to misread. All the values are invented."""

import shlex
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fuzzy_wass as fw
from fuzzy_wass._command import main

INPUTS = Path(__file__).parent / "inputs"


def points(*answers, of=5):
    return [[max(k - 1, 1), k, min(k + 1, of)] for k in answers]


STATIONS = [[9.2, 14.9], [15.2, 26.2]], "station", "Station A"
RIGHT = {  # the first row's cells, the identifier's name, and its first value
    "01-likert-french.csv": (points(4, 2, 5), "id", "R01"),
    "01-likert-german.csv": (points(4, 2, 5), "ID", "R01"),
    "01-likert-spanish.csv": (points(4, 2, 5), "id", "R01"),
    "01-mean-with-sd.csv": ([[10.5, 1.26], [47.8, 5.5]], "plot", "Plot A"),
    "01-median-with-range.csv": ([[6.6, 10.5, 11.9], [40.5, 47.8, 62.5]], "trial", "Trial A"),
    "01-numbered-answers.csv": (points(4, 2, 5), "id", "R01"),
    "01-prices.csv": ([[1200, 1650]], "district", "District A"),
    "01-salary-ranges.csv": ([[50_000, 70_000]], "job", "Analyst"),
    "01-units-in-cells.csv": ([[3.2], [41], [2]], "parcel", "Parcel A"),
    "03-measurement-after-repeats.csv": ([[34.3, 43.8]], "site", "North"),
    "03-measurement-first.csv": ([[0.3, 8.2]], "station", "Station A"),
    "04-numeric-codes.csv": ([[164.7], [66]], "firm", "Firm A"),
    "04-years.csv": ([[8.2], [327.6]], "farm", "Farm A"),
    "04-zip-codes.csv": ([[164.7], [328]], "shop", "Shop A"),
    "05-four-point-scale.csv": (points(3, 2, 4, of=4), "id", "R01"),
    "05-two-five-point-scales.csv": (points(4, 2, 5, 4), "id", "R01"),
    "05-units-row.csv": ([[13.7, 23.0], [19.4, 28.0]], "station", "Station A"),
    "07-from-to.csv": ([[78, 93], [4, 11]], "task", "Task A"),
    "07-german-bounds.csv": ([[12.9, 17.8, 22], [52.5, 62, 74.2]], "Ort", "Ort A"),
    "07-percentiles.csv": ([[103.8, 150.2, 181.6], [45.2, 54.6, 61.2]], "scenario", "Scenario A"),
    "07-quartiles.csv": ([[47, 53.2, 57.8]], "clinic", "Clinic A"),
    "07-spanish-bounds.csv": ([[16.7, 21.1, 25.1], [55, 60, 71]], "estación", "Estación A"),
    "07-val-upper-lower.csv": ([[345.7, 358.5, 379.3]], "location", "Region A"),
    "09-qualtrics.csv": (points(4, 2, 5), "ResponseId", "R_0001x"),
    "09-surveymonkey.csv": (points(4, 2, 5, 5), "Respondent ID", 11800000101),
    "09-yfinance.csv": ([[45.87, 48.72]], "Date", "2024-01-02"),
    "11-frequency.csv": (points(4, 2, 5), "id", "R01"),
    "11-importance.csv": (points(4, 2, 5), "id", "R01"),
    "11-likelihood.csv": (points(4, 2, 5), "id", "R01"),
    "11-satisfaction-dont-know.csv": (points(4, 2, 5), "id", "R01"),
    "12-colon-ranges.csv": ([[6.6, 11.9], [29.1, 37.9]], "oil", "Oil A"),
    "12-dash-ranges.csv": ([[6.6, 11.9], [29.1, 37.9]], "mushroom", "Kind A"),
    "12-fractions.csv": ([[1 / 3, 1 / 2, 1], [2, 3, 4]], "expert", "E1"),
    "12-rsda.csv": ([[6.6, 11.9], [29.1, 37.9]], None, "Case1"),
    "13-table.csv.gz": STATIONS,
    "13-table.dta": STATIONS,
    "13-table.parquet": STATIONS,
    "13-table.sav": STATIONS,
    "14-leading-zeros.csv": ([[164.7], [327.6]], "part", "00123"),
    "14-r-row-numbers.csv": ([[9.2, 14.9]], "station", "Station A"),
}
REFUSED = {  # a flag that the refusal offers, and the first row's cells with it
    "05-quoted-pair.csv": ("--form vertices", [[49, 66], [102, 128], [61, 82]]),
    "08-one-row-reversed.csv": ("--unordered swap", [[12.1, 17.7], [49, 69]]),
    "10-income-shares.csv": ("--form crisp", [[0.31], [0.14], [6.8]]),
    "10-lower-upper-parts.csv": ("--form crisp", [[31.2], [33], [210.5]]),
}


def first_row(X):
    return [X[0, j].matrix[0].tolist() for j in range(X.shape[1])]


def test_every_file_is_listed():
    assert {path.name for path in INPUTS.iterdir()} == {*RIGHT, *REFUSED}


@pytest.mark.parametrize("name", RIGHT)
def test_a_file_is_read_rightly(name):
    with warnings.catch_warnings(record=True, action="always") as heard:
        X = fw.read_table(INPUTS / name)
    assert (first_row(X), X.index.name, X.index[0]) == RIGHT[name] and len(X) == 8
    assert len(heard) == (name == "09-yfinance.csv")  # three of its five columns are left out


@pytest.mark.parametrize(
    "name", [x for x in RIGHT if x[:2] not in ("09", "13") and "units-row" not in x]
)
def test_a_dataframe_is_read_as_its_file_is(name):
    semicolons = ";" in (INPUTS / name).read_text(encoding="utf-8").splitlines()[0]
    frame = pd.read_csv(INPUTS / name, sep=";" if semicolons else ",", dtype={"part": str})
    assert fw.read_table(frame) == fw.read_table(INPUTS / name)


@pytest.mark.parametrize("name", REFUSED)
@pytest.mark.filterwarnings("ignore:Swapped")
def test_a_refusal_offers_the_flag_that_settles_it(name, capsys):
    flag, cells = REFUSED[name]
    assert main([str(INPUTS / name), "--inspect"]) == 2 and flag in capsys.readouterr().err
    assert main([str(INPUTS / name), "--inspect", *shlex.split(flag)]) == 0
    option, value = flag.removeprefix("--").split()
    assert first_row(fw.read_table(INPUTS / name, **{option: value})) == cells


@pytest.mark.parametrize(
    ("name", "said", "gaps"),
    [
        ("11-frequency.csv", "'N/A'", 1),
        ("11-importance.csv", "Don't know", 2),
        ("11-likelihood.csv", "Don't know", 2),
        ("11-satisfaction-dont-know.csv", "Not applicable", 3),
        ("05-four-point-scale.csv", "No middle answer occurs", 0),
        ("01-mean-with-sd.csv", "(center, spread)", 0),
        ("04-zip-codes.csv", "zip: a code", 0),
    ],
)
def test_the_account_says_so(name, said, gaps):
    X = fw.read_table(INPUTS / name)
    assert said in X.reading and np.isnan(X.center).sum() == gaps


@pytest.mark.parametrize(("how", "cell"), [("swap", [10, 14.6]), ("missing", [np.nan] * 2)])
def test_one_reversed_row_keeps_its_place_and_is_listed(how, cell):
    with pytest.warns(UserWarning, match=r"1 unordered cell: Row 6 \(station Station E\), 'temp'"):
        X = fw.read_table(INPUTS / "08-one-row-reversed.csv", unordered=how)
    np.testing.assert_array_equal(X[4, "temp"].matrix, [cell])
    assert len(X) == 8 and X.index[4] == "Station E"


@pytest.mark.parametrize("name", ["14-leading-zeros.csv", "14-r-row-numbers.csv"])
@pytest.mark.filterwarnings("ignore:.*swamps")
def test_identifiers_come_out_as_written(name, tmp_path):
    assert main([str(INPUTS / name), "-o", str(tmp_path / "out.csv")]) == 0
    column = RIGHT[name][1]
    given, written = (pd.read_csv(x, dtype=str) for x in (INPUTS / name, tmp_path / "out.csv"))
    assert written[column].equals(given[column])


def test_inspect_shows_every_column_and_fits_nothing(capsys):
    assert main([str(INPUTS / "03-measurement-first.csv"), "--inspect"]) == 0
    out = capsys.readouterr().out
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert lines[1:5] == [
        "rainfall 612.4 left out a lone column of numbers, beside fuzzy variables",
        "temp_min 0.3 low of temp its name",
        "temp_max 8.2 high of temp its name",
        "station Station A identifier it names the rows",
    ]
    assert "Prototypes" not in out
