"""Work grows with the cells, and the limits hold under a cap on memory."""

import csv
import gzip
import io
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter

import fuzzy_wass as fw

CAPPED = """
import resource, sys
import fuzzy_wass as fw, pyarrow.parquet
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**29,) * 2)
for path in sys.argv[1:]:
    try:
        print(fw.read_table(path).shape)
    except ValueError as error:
        print(error)
"""


def calls_to_read(text):
    count = 0

    def tally(*_):
        nonlocal count
        count += 1

    sys.setprofile(tally)
    try:
        fw.read_table(io.StringIO(text))
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("kind", ["crisp", "ends", "ranges", "words"])
def test_four_times_the_columns_take_four_times_the_calls(kind):
    def text(p):
        names = [
            f"g{j // 2}_{('min', 'max')[j % 2]}" if kind == "ends" else f"g{j}" for j in range(p)
        ]
        rows = {"ranges": ["1.5-4", "2-9.5"], "words": ["Agree", "Neutral", "Disagree"]}
        return pd.DataFrame(dict.fromkeys(names, rows.get(kind, [0.5, 0.25]))).to_csv(index=False)

    calls_to_read(text(50))
    assert calls_to_read(text(200)) < 4.4 * calls_to_read(text(50))


def test_a_long_cell():
    frame = pd.DataFrame(
        {"note": ["x" * 140_000, *"abcdefg"], "t_min": range(8), "t_max": range(2, 10)}
    )
    X = fw.read_table(io.StringIO(frame.to_csv(index=False)))
    assert X.shape == (8, 1) and X.matrix[0].tolist() == [0, 2]


def with_stray(path, address, own_sheet=True):
    book = openpyxl.Workbook()
    for row in [["id", "t_min", "t_max"], *([f"r{i}", i, i + 2] for i in range(8))]:
        book.active.append(row)
    (book.active if own_sheet else book.create_sheet("notes", 0))[address] = "x"
    book.save(path)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is set through /proc")
@pytest.mark.slow
def test_strays_and_bombs_within_half_a_gigabyte(tmp_path):
    expected = {
        "Z1048576.xlsx": "reaches to Z1048576",
        "XFD6000.xlsx": "reaches to XFD6000",
        "Z500.xlsx": "(8, 1)",
        "A500.xlsx": "(8, 1)",
        "elsewhere.xlsx": "(8, 1)",
        "bomb.csv.gz": "larger than the limit of 1 GiB",
        "bomb.parquet": "limit of 100,000,000 cells",
        "huge.csv": "larger than the limit of 2 GiB",
        "blank at the end.csv.gz": "(2, 2000)",
        "blank within.csv.gz": "Remove the blank lines",
        "filled down.xlsx": "The text in the cells of sheet",
    }
    for name in list(expected)[:4]:
        with_stray(tmp_path / name, name.removesuffix(".xlsx"))
    with_stray(tmp_path / "elsewhere.xlsx", "XFD1048576", own_sheet=False)
    (tmp_path / "bomb.csv.gz").write_bytes(gzip.compress(b"1,2\n" * 2**22) * 65)
    block = pa.table({f"x{j}": np.zeros(2**20, np.int8) for j in range(10)})
    pq.write_table(pa.concat_tables([block] * 10), tmp_path / "bomb.parquet")
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(2**31 + 1)
    header, row = ",".join(f"v{j}" for j in range(2000)) + "\n", "1.5," * 1999 + "2\n"
    for name, rows in [
        ("at the end", row * 2 + "\n" * 2**21),
        ("within", row + "\n" * 2**21 + row),
    ]:
        (tmp_path / f"blank {name}.csv.gz").write_bytes(gzip.compress((header + rows).encode()))
    with xlsxwriter.Workbook(tmp_path / "filled down.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["x", *range(100_000)])
        sheet.write_column(0, 1, ["note", *["n" * 32_000] * 100_000])

    run = subprocess.run(
        [sys.executable, "-c", CAPPED, *expected], cwd=tmp_path, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    for line, part in zip(run.stdout.splitlines(), expected.values(), strict=True):
        assert part in line


def test_reading_changes_no_setting_that_threads_share():
    text = "note,t_min,t_max\n" + "x" * 140_000 + ",1,2\n" + "y,1.5,3\n" * 2000
    fw.read_table(io.StringIO(text))  # libraries set filters as they are first imported
    limit, limits, callers = csv.field_size_limit(), set(), set()

    def watch(frame, event, _):
        limits.add(csv.field_size_limit())
        setting = frame.f_code.co_name in ("__enter__", "filterwarnings", "simplefilter")
        if event == "call" and setting and frame.f_globals is vars(warnings):
            callers.add(frame.f_back.f_globals["__name__"].partition(".")[0])

    def read(_):
        sys.setprofile(watch)
        try:
            return len(fw.read_table(io.StringIO(text)))
        finally:
            sys.setprofile(None)

    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(read, range(8))) == {2001}
    assert limits == {limit} and "fuzzy_wass" not in callers
