"""The command with --auto, --save and --load."""

import shlex
from contextlib import chdir

import numpy as np
import pandas as pd
import pytest

import fuzzy_wass as fw
from fuzzy_wass._command import main

WORDS = ["never", "rarely", "sometimes", "often", "always"]


def run(line):
    return main(shlex.split(line))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    rng, folder = np.random.default_rng(0), tmp_path_factory.mktemp("line")
    level = rng.normal(1 + 4 * (np.arange(120) % 2), 0.2)
    frame = pd.DataFrame(
        {
            "day": pd.date_range("2026-01-01", periods=120).strftime("%Y-%m-%d"),
            "floor": (level - rng.uniform(0.1, 0.3, 120)).round(2),
            "cap": (level + rng.uniform(0.1, 0.3, 120)).round(2),
            "jams": rng.choice(WORDS, 120),
        }
    )
    with chdir(folder):
        frame.to_csv("history.csv", sep=";", decimal=",", index=False)
        reading = "history.csv --columns gap=floor,cap --columns jams --seed 0"
        assert run(f"{reading} --auto --save line.json --false-alarm-rate 0.02 -o fit.csv") == 0
        assert run(f"{reading} --scale --save paper.json") == 0
    return folder


@pytest.fixture(autouse=True)
def inside(folder, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    capsys.readouterr()


def test_auto_finds_the_clusters_or_takes_a_number(capsys):
    assert pd.read_csv("fit.csv").cluster.tolist() == [0, 1] * 60
    assert run("--auto --seed 0") == 0 and "variables, 2 clusters" in capsys.readouterr().out


@pytest.mark.parametrize("saved", ["line.json", "paper.json"])
def test_one_row_is_read_as_the_history_was(folder, saved, capsys):
    (folder / "one.csv").write_text("jams;note;cap;day;floor\nsometimes;x;1,200;2026-06-01;0,800\n")
    assert run(f"one.csv --load {saved} -o out.csv --fail-on-alarm") == 0
    row = pd.read_csv("out.csv").iloc[0]
    same = pd.DataFrame({"floor": [0.8], "cap": [1.2], "jams": ["sometimes"]})
    score = row.score if "score" in row else row.outlier_weight
    assert score == pytest.approx(fw.load(saved).outlier_score(same)[0])
    assert (row.day, row.outlier) == ("2026-06-01", False)
    assert "0 alarms in 1 row" in capsys.readouterr().out


@pytest.mark.parametrize("saved", ["line.json", "paper.json"])
def test_an_alarm_is_reported_drawn_and_gives_its_status(folder, saved, capsys):
    (folder / "two.csv").write_text(
        "day;floor;cap;jams\n2026-06-01;0,8;1,2;often\n2026-06-02;30;31;often\n"
    )
    assert run(f"two.csv --load {saved} --plot chart.svg") == 0
    assert "Control chart: 1 alarm in 2 rows" in (folder / "chart.svg").read_text(encoding="utf-8")
    assert run(f"two.csv --load {saved} --fail-on-alarm") == 3
    assert "gap is too high" in capsys.readouterr().out


def test_a_model_fitted_on_arrays_reads_a_file_by_its_names(folder):
    X = fw.FuzzyData.from_vertices(np.arange(20.0), np.arange(20.0) + 1, variables=["a"])
    fw.save(fw.FuzzyWassCMeans(2, random_state=0).fit(X), "arrays.json")
    (folder / "a.csv").write_text("a_min,a_max\n18,19\n")
    assert run("a.csv --load arrays.json -o out.csv") == 0
    assert pd.read_csv("out.csv").cluster.tolist() == [1]


@pytest.mark.parametrize(
    "line, message",
    [
        ("fit.csv --load line.json", "lacks the variable 'gap'"),
        ("history.csv --load line.json -c 3", "--n-clusters 3 contradicts"),
        ("history.csv --load line.json --scale", "--scale contradicts"),
        ("history.csv --load line.json --false-alarm-rate 0.05", "with --false-alarm-rate 0.02"),
        ("history.csv --load paper.json --auto", "made without --auto"),
        ("history.csv --load line.json --decimal .", "with --decimal ,"),
        ("history.csv --load line.json --exclude jams", "--exclude cannot be used"),
        ("history.csv --load line.json --index shift", "shift"),
        ("history.csv --load line.json --save other.json", "nothing to --save"),
        ("history.csv --load fit.csv", "not a saved model"),
        ("history.csv --load gone.json", "gone.json: No such file"),
        ("--load line.json", "needs a FILE"),
        ("history.csv --auto -m 2", "--m is for the paper's model"),
        ("history.csv --false-alarm-rate 0.1", "with --save"),
        ("--save x.json --false-alarm-rate 0.001", "--false-alarm-rate 0.001 needs at least 999"),
        ("history.csv --save history.csv", "never overwritten"),
    ],
)
def test_a_mistake_is_refused(line, message, capsys):
    assert run(line) == 2 and message in capsys.readouterr().err


def test_the_other_decimal_mark_is_not_taken_in_silence(folder, capsys):
    (folder / "dots.csv").write_text("day,floor,cap,jams\n2026-06-01,1.100,1.200,often\n")
    run("dots.csv --load line.json")
    assert "the model's decimal mark is ','" in capsys.readouterr().err


def test_a_later_file_needs_neither_the_sheet_nor_the_encoding(folder):
    frame = pd.DataFrame({"Größe": np.arange(20.0) ** 1.1})
    frame.to_excel("book.xlsx", sheet_name="Jan", index=False)
    frame.to_csv("old.csv", encoding="cp1252", index=False)
    frame.to_csv("new.csv", index=False)
    for first in ("book.xlsx --sheet Jan", "old.csv --encoding cp1252"):
        assert run(f"{first} --save size.json") == 0 and run("new.csv --load size.json") == 0


def test_a_frames_index_names_the_rows_of_a_later_file():
    frame = pd.DataFrame(
        {"x": np.arange(20.0) ** 1.1}, pd.Index([f"L{i}" for i in range(20)], name="lot")
    )
    fw.save(fw.FuzzyWassCMeans(random_state=0).fit(frame), "lots.json")
    frame.to_csv("lots.csv")
    assert run("lots.csv --load lots.json -o out.csv") == 0
    assert pd.read_csv("out.csv").lot.tolist() == frame.index.tolist()


def test_a_flag_may_repeat_the_loaded_model():
    assert run("history.csv --load line.json --auto -c 2 --false-alarm-rate 0.02 --decimal ,") == 0
