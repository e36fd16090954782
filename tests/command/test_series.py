"""The command fits an ordered monitor, and judges several files as one run."""

from contextlib import chdir

import numpy as np
import pandas as pd
import pytest

from fuzzy_wass._command.main import main

FIT = "history.csv --auto -c 1 --seed 0 --false-alarm-rate 0.01 --save"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("line")
    days = {"history": np.random.default_rng(0).normal(250, 2, 300), "calm": [250.1] * 5}
    days |= {"monday": [253.5] * 20, "tuesday": [253.5] * 2, "spike": [250.1, 290, 250.1]}
    for name, mass in days.items():
        pd.DataFrame({"mass": mass}).to_csv(folder / f"{name}.csv", index=False)
    with chdir(folder):
        assert main(f"{FIT} line.json --ordered --memory 8".split()) == 0
        assert main(f"{FIT} plain.json".split()) == 0
    return folder


@pytest.fixture
def run(folder):
    with chdir(folder):
        yield lambda line: main(line.split())


def test_a_shift_carries_over_from_the_day_before(run, capsys):
    assert run("tuesday.csv --load line.json --fail-on-alarm") == 0
    assert run("calm.csv monday.csv tuesday.csv --load line.json --fail-on-alarm -o out.csv") == 3
    printed, last = capsys.readouterr().out, pd.read_csv("out.csv").iloc[-1]
    assert "The process has moved. Since monday.csv 0, mass is too high" in printed
    assert "The last file, tuesday.csv, has 2 alarms." in printed
    assert last[["file", "id", "kind", "duration"]].tolist() == ["tuesday.csv", 1, "shift", 22]


def test_the_report_says_that_the_process_has_moved(run, folder):
    assert run("calm.csv monday.csv --load line.json -o run.html -o run.xlsx") == 0
    page = (folder / "run.html").read_text(encoding="utf-8")
    assert "The process has moved. Since monday.csv 0, mass is too high" in page
    assert '"Kind">shift' in page and '"Since">monday.csv 0' in page


@pytest.mark.parametrize("model", ["line.json --ordered --memory 8", "plain.json"])
def test_only_the_last_file_fails(run, model):
    assert run(f"spike.csv calm.csv --fail-on-alarm --plot chart.png --load {model}") == 0
    assert run(f"--fail-on-alarm --load {model} calm.csv spike.csv") == 3


@pytest.mark.parametrize(
    "line, message",
    [
        ("history.csv calm.csv", "a model is fitted on one"),
        ("history.csv --ordered", "give --false-alarm-rate"),
        (f"{FIT} x.json --memory 5", "needs --ordered"),
        ("calm.csv --load plain.json --ordered", "made without --ordered"),
        ("calm.csv --load line.json --memory 5", "made with --memory 8"),
        ("calm.csv spike.csv --load line.json -o spike.csv", "never overwritten"),
    ],
)
def test_a_mistake_is_named(run, capsys, line, message):
    assert run(line) == 2 and message in capsys.readouterr().err
