"""The fuzzy-wass command."""

import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import blobs

import fuzzy_wass as fw
from fuzzy_wass._command import main
from fuzzy_wass._flags import Parser


@pytest.fixture
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    x, y = blobs([20] * 3, 2)[0].T
    names = ["=1+1", "{=2}", "http://localhost", *(f"r{i}" for i in range(57))]
    frame = pd.DataFrame(
        {"name": names, "$a_$ min": x, "$a_$ max": x + 1, "b_min": y, "b_max": y + 2}
    )
    frame.iloc[7, 1:] = np.nan
    frame.to_csv("in.csv", index=False)
    return frame


def test_the_example(capsys):
    assert main([]) == 0
    out, err = capsys.readouterr()
    assert float(re.search(r"ARI (\S+)", out)[1]) > 0.7 and "Prototypes" in out and not err


def test_flags_mirror_the_estimator():
    defaults = fw.FuzzyWassCMeans().get_params()
    assert {action.dest: action.default for action in Parser()._actions}.items() >= defaults.items()


def test_results_line_up_with_the_input(table, capsys, tmp_path):
    assert main(["in.csv", "-c", "auto", "--seed", "0", "-o", "out.csv", "--plot", "out.png"]) == 0
    out, err = capsys.readouterr()
    assert "b: interval (low, high) from b_min, b_max" in out and "Chose 3 clusters" in out
    assert err.count("\n") == 1 and "no values at all: r4" in err
    results = pd.read_csv("out.csv")
    assert list(results) == [
        "name",
        "cluster",
        "membership_0",
        "membership_1",
        "membership_2",
        "outlier_weight",
        "outlier",
    ]
    assert list(results.name) == ["'=1+1", *table.name[1:]] and results.cluster[7] == -1
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG") and len(
        list(tmp_path.iterdir())
    ) == 3


def test_a_formula_stays_text_in_a_workbook(table):
    assert main(["in.csv", "-o", "out.xlsx", "--columns", "y=b_min,b_max"]) == 0
    cells = openpyxl.load_workbook("out.xlsx").active["A"][1:4]
    assert [(c.value, c.data_type, c.hyperlink) for c in cells] == [
        (x, "s", None) for x in table.name[:3]
    ]


def test_a_failed_write_leaves_the_old_file(table, tmp_path, monkeypatch):
    def fail(self, path, **options):
        path.write_text("half")
        raise OSError("No space left")

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(pd.DataFrame, "to_csv", fail)
    assert main(["in.csv", "-o", "out.csv"]) == 2
    assert (tmp_path / "out.csv").read_text() == "old" and len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("none.csv", "none.csv: No such file"),
        (".", "directory"),
        ("in.csv -c many", "whole number or 'auto'"),
        ("in.csv -c 100", "--n-clusters 100 is more than"),
        ("in.csv -m 1", "m must be"),
        ("in.csv --seed -1", "at least 0"),
        ("in.csv --colour", "unrecognized"),
        ("in.csv --columns a=nope", "--columns names 'nope'"),
        ("in.csv --ratings a=1,;b=2", "expected"),
        ("in.csv --ratings agreement-5 --columns b_min", "not on the rating scale"),
        ("in.csv --encoding klingon", "not a known encoding"),
        ("in.csv -o ./in.csv", "never overwritten"),
        ("in.csv -o link.csv", "never overwritten"),
        ("in.csv -o nowhere/out.csv", "folder does not exist"),
        ("in.csv -o out.json", "must end in"),
        ("--form crisp", "needs a FILE"),
    ],
)
def test_a_mistake_gives_status_2_and_one_line(table, tmp_path, capsys, arguments, message):
    (tmp_path / "link.csv").symlink_to("in.csv")
    assert main(arguments.split()) == 2
    err = capsys.readouterr().err
    assert message in err and err.count("\n") == 1
