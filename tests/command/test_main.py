"""The fuzzy-wass command."""

import io
import os
import re
import signal
import subprocess
import sys
from importlib import import_module

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import blobs

import fuzzy_wass as fw
from fuzzy_wass._command import main
from fuzzy_wass._command.flags import Parser
from fuzzy_wass._tables import writing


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


posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes, signals and modes")
RUN = "from fuzzy_wass._command import main; raise SystemExit(main())"


@pytest.fixture
def no_fit(monkeypatch):
    module = import_module("fuzzy_wass._command.main")
    monkeypatch.setattr(module, "fit_model", lambda *args: pytest.fail("It came to a fit."))


@posix
def test_results_are_written_though_no_one_reads_the_report(table):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-c", RUN, "in.csv", "-v", "-o", "out.csv"]
    status = subprocess.run(command, stdout=writer, stderr=writer).returncode
    os.close(writer)
    assert status == 0 and len(pd.read_csv("out.csv")) == len(table)


def test_results_are_written_with_the_streams_closed(table, monkeypatch):
    for name in ("stdin", "stdout", "stderr"):
        monkeypatch.setattr(sys, name, None)
    assert main(["in.csv", "-o", "out.csv"]) == 0 and len(pd.read_csv("out.csv")) == len(table)
    assert main(["-"]) == 2


def test_standard_input_is_not_overwritten(table, tmp_path, monkeypatch, capsys):
    content = (tmp_path / "in.csv").read_bytes()
    (tmp_path / "out.csv").write_text("old")
    for output, status in [("in.csv", 2), ("out.csv", 0)]:
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        assert main(["-", "-o", output]) == status
    assert "never overwritten" in capsys.readouterr().err
    assert (tmp_path / "in.csv").read_bytes() == content and len(pd.read_csv("out.csv")) == 60


@posix
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("in.csv -o kept.csv", "kept.csv: it is read-only"),
        ("in.csv -o locked/out.csv", "locked/out.csv: Permission denied"),
        ("in.csv --plot locked/out.png", "locked/out.png: Permission denied"),
        ("in.csv -o pipe.csv", "not an ordinary file"),
        ("in.csv -o loop.csv", "not an ordinary file"),
        ("~/in.csv -o in.csv", "never overwritten"),
    ],
)
def test_a_bad_destination_is_found_before_the_fit(
    table, tmp_path, monkeypatch, capsys, no_fit, arguments, message
):
    if "locked" in arguments and os.geteuid() == 0:
        pytest.skip("no folder is locked to an administrator")
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "kept.csv").touch(mode=0o444)
    (tmp_path / "locked").mkdir(mode=0o555)
    (tmp_path / "loop.csv").symlink_to("loop.csv")
    os.mkfifo("pipe.csv")
    assert main(arguments.split()) == 2 and message in capsys.readouterr().err
    assert not list(tmp_path.glob(".*"))


@posix
def test_a_full_disk_gives_one_line_and_keeps_the_old_file(table, tmp_path):
    paths = [tmp_path / name for name in ("out.xlsx", "out.csv", "out.pdf")]
    for path in paths:
        path.write_text("old")
    table.dropna().to_csv("in.csv", index=False)
    script = """import resource, fuzzy_wass.plot
from fuzzy_wass._command import main
resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))
for output in "-o out.xlsx", "-o out.csv", "--plot out.pdf":
    assert main(["in.csv", *output.split()]) == 2"""
    run = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
    lines = [f"fuzzy-wass: error: Cannot write {path.name}: File too large." for path in paths]
    assert run.returncode == 0 and run.stderr.splitlines() == lines
    assert {path.read_text() for path in paths} == {"old"} and len(list(tmp_path.iterdir())) == 4


def test_a_sheet_must_have_room_for_the_header(table, monkeypatch, capsys, no_fit):
    monkeypatch.setattr(writing, "SHEET_ROWS", len(table))
    assert main(["in.csv", "-o", "out.xlsx"]) == 2 and "59 rows" in capsys.readouterr().err


def test_a_workbook_loses_nothing(tmp_path):
    path = tmp_path / "out.xlsx"

    def write(index):
        table = writing.with_identifiers(pd.DataFrame({"cluster": 0}, index))
        writing.write_workbook({"rows": table}, path)

    for index, message in [(range(2**20), "1,048,575 rows"), (["x" * 40_000], "too long")]:
        with pytest.raises(ValueError, match=message):
            write(index)
    assert not list(tmp_path.iterdir())
    write([10**17 + 1, 5])
    assert [x.value for x in openpyxl.load_workbook(path).active["A"]] == ["id", f"{10**17 + 1}", 5]


@posix
def test_a_terminated_write_leaves_no_draft(tmp_path):
    (tmp_path / "out.csv").write_text("old")
    script = """import pathlib, signal, fuzzy_wass._tables.writing as writing
with writing.atomically(pathlib.Path("out.csv")) as draft:
    draft.write_text("half")
    signal.raise_signal(signal.SIGTERM)"""
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path)
    assert run.returncode == -signal.SIGTERM
    assert [x.read_text() for x in tmp_path.iterdir()] == ["old"]
