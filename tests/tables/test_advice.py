"""A column that is not needed stops no file, and one message gives one way forward."""

import io
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fuzzy_wass as fw
from fuzzy_wass._command import main

RAW = Path(__file__).parent / "raw"
ENDS = {"id": list("abcdefg"), "t_min": range(7), "t_max": range(3, 10)}


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def test_a_respondent_may_be_called_suma():
    X = fw.read_table(RAW / "10_side_cell_stops_file.csv")
    assert X.shape == (50, 4) and "Suma" in X.index
    assert len(read("name,a,b\nAnn,5,3.5\nSuma,2,1.5\nBo,4,2.5\n")) == 3


@pytest.mark.parametrize("rows", ["A,1,2\nB,2,3\nTotal,50,90", "A,1,2\nSumme,3,5\nB,2,3"])
def test_what_may_be_a_total_is_warned_of(rows):
    with pytest.warns(UserWarning, match="may be a total"):
        assert len(read(f"id,t_min,t_max\n{rows}\n")) == 3


@pytest.mark.parametrize(
    "side",
    [
        {"people": ["1,200", "950", "3,400", "2,100", "780", "1,050", "999"]},
        {"seat": ["49,66", "62,90", "58,74", "70,112", "54,72", "66,98", "60,81"]},
        {"n": [12, 31, "ask Bo", 7, "3 kg", 9, "inf"]},
        {"": ["", "", "check!", "", "", "", ""]},
        {"t_mean": np.arange(7) + 1.5, "t_median": np.arange(7) + 1.0},
    ],
    ids=lambda x: "+".join(x),
)
def test_a_side_column_stops_no_file(side):
    X = read(pd.DataFrame(ENDS | side).to_csv(index=False))
    assert X.variables == ["t"] and X.index.name == "id"


def test_columns_of_one_name_are_told_apart():
    assert read("k,x,x,x.1\na,9.5,2,7\nb,1.5,8,3\n").variables == ["x", "x.2", "x.1"]


def test_an_item_on_another_scale_is_left_out_with_a_warning():
    with pytest.warns(UserWarning, match="'q2'.*left out"):
        X = read(
            "q1,q2\nAgree,Pass\nNeither,Pass\nAgree,Agree\nDisagree,Pass\nStrongly agree,Pass\n"
        )
    assert X.variables == ["q1"]


def wide_survey(words, p=60):
    rng = np.random.default_rng(0)
    top = len(words) - 1
    points = (rng.uniform(0, top, (90, 1)) + rng.normal(0, 0.5, (90, p))).round().clip(0, top)
    names = [f"Question {k}: {'to what extent, all in all, ' * 8}is it so" for k in range(p)]
    return pd.DataFrame(np.array(words)[points.astype(int)], columns=names)


ITALIAN = ["Mai", "Di rado", "A volte", "Spesso", "Sempre"]
AGREEMENT = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
MESSY = {
    "unknown words": wide_survey(ITALIAN),
    "stray answers": wide_survey(AGREEMENT).mask(np.eye(90, 60) > 0, "-").replace("Neutral", "Meh"),
    "many faults": pd.DataFrame(
        {
            "a_min": ["1,200", "-", "900", "3"],
            "a_max": ["2,400", "7", "800", "n.d."],
            "b": ["5 ± 1", "6 ± 1", "lost", "4 ± 2"],
            "c_low": [5, 1, 1, 1],
            "c_high": [2, 2, "inf", 2],
        }
    ),
    "repeated readings": pd.read_csv(RAW / "02_repeated_readings.csv").assign(
        smoker=np.arange(240) // 7 % 2
    ),
}


@pytest.mark.parametrize("kind", MESSY)
def test_one_run_fits_on_a_screen_and_ends_with_a_command_that_works(kind, tmp_path, capsys):
    MESSY[kind].to_csv(path := tmp_path / "my table.csv", index=False)
    main([str(path), "--seed", "0", "--scale"])
    *_, err = capsys.readouterr()
    (command,) = [x for x in err.splitlines() if x.startswith("  fuzzy-wass ")]
    assert len(err) < 24 * 100 and err.endswith(command + "\n")
    assert main(shlex.split(command)[1:]) == 0
    assert len(capsys.readouterr().out.split("\n\n")[0].splitlines()) < 15


def test_all_the_odd_cells_are_listed_at_once():
    with pytest.raises(ValueError) as caught:
        read(MESSY["many faults"].to_csv(index=False))
    assert {*caught.value.advice["missing"]} == {"-", "n.d.", "lost", "inf"}
    assert caught.value.advice.keys() == {"decimal", "missing", "unordered"}


def test_unknown_words_are_offered_in_the_order_of_the_answers():
    with pytest.raises(ValueError, match="order that the answers suggest") as caught:
        fw.read_table(wide_survey(ITALIAN, 5))
    assert caught.value.advice["ratings"] in (ITALIAN, ITALIAN[::-1])
    with pytest.warns(UserWarning, match="sort these unordered words"):
        read("x,v\n1.5,Poco\n2.5,Molto\n3.5,Niente\n4.5,Poco\n")


def test_thirty_columns_read_alike_take_one_line():
    lines = fw.read_table(wide_survey(AGREEMENT, 30)).reading.splitlines()
    assert len(lines) == 3 and lines[1].startswith("  30 variables (Question 0: ")


@pytest.mark.parametrize("value", ["#0", "#4", "#3-2", "#1-9"])
def test_a_column_number_must_exist(value):
    assert read("a,b,c\n1.5,2,3\n", exclude="#1 3").variables == ["b"]
    with pytest.raises(ValueError, match="is not a column"):
        read("a,b,c\n1.5,2,3\n", exclude=value)
