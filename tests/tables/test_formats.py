"""Frames of other libraries, typed files and compressed ones."""

import bz2
import gzip
import io
import lzma
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyreadstat
import pytest

import fuzzy_wass as fw
from fuzzy_wass._data import checks

INPUTS = Path(__file__).parent / "inputs"
LIBRARIES = [pl.DataFrame, pl.LazyFrame, pa.table, pa.record_batch]
ENDS = {
    "k": list("abcdef"),
    "t_min": [1.0, 2, None, 11, 12, 13],
    "t_max": [3.0, 4, None, 14, 15, 17],
}
TWO = {"a": [1.0, 2, 3, 11, 12, 13], "b": [13.0, 12, 11, 3, 2, 1]}


@pytest.mark.parametrize("frame", LIBRARIES)
def test_another_library_is_read_as_pandas_is(frame):
    assert fw.read_table(frame(ENDS)) == fw.read_table(pd.DataFrame(ENDS))
    assert fw.from_samples(frame(ENDS), "k") == fw.from_samples(pd.DataFrame(ENDS), "k")
    assert fw.FuzzyData.from_vertices(frame(TWO)).variables == ["a", "b"]


@pytest.mark.parametrize("frame", LIBRARIES)
@pytest.mark.parametrize("model", [fw.FuzzyWassCMeans(), fw.KellerCMeans()], ids=str)
def test_its_columns_are_matched_by_name(frame, model):
    model.fit(frame(TWO))
    assert np.array_equal(model.predict(frame({"b": TWO["b"], "a": TWO["a"]})), model.labels_)


@pytest.mark.parametrize("with_pyarrow", [True, False])
def test_an_enum_is_an_ordered_scale(with_pyarrow, monkeypatch):
    monkeypatch.setattr(checks, "find_spec", lambda name: with_pyarrow)
    frame = pl.DataFrame({"x": ["hi", None, "lo"]}, {"x": pl.Enum(["lo", "so-so", "hi"])})
    np.testing.assert_array_equal(fw.read_table(frame).center.ravel(), [3, np.nan, 1])


def zipped(data):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/table.csv", data)
    return file.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compression_is_known_by_content(pack, tmp_path):
    data = pd.DataFrame(ENDS).to_csv(index=False).encode()
    (tmp_path / "table.csv").write_bytes(pack(data))
    assert fw.read_table(tmp_path / "table.csv") == fw.read_table(io.BytesIO(data))
    with pytest.raises(ValueError, match="damaged"):
        fw.read_table(io.BytesIO(pack(data)[:-30]))


@pytest.mark.parametrize("suffix", ["dta", "sav"])
def test_value_labels(suffix, tmp_path):
    codes = pd.DataFrame({"q1": [3, 1, 9], "q2": [2, 2, 1], "sex": [1, 2, 1], "age": [34, 99, 51]})
    scale = {1: "mai", 2: "di rado", 3: "spesso", 4: "sempre", 9: "Don't know"}
    labels = {"q1": scale, "q2": scale, "sex": {1: "male", 2: "female"}, "age": {99: "Weigert"}}
    path = tmp_path / f"survey.{suffix}"
    if suffix == "dta":
        codes.to_stata(path, write_index=False, value_labels=labels)
    else:
        pyreadstat.write_sav(codes, path, variable_value_labels=labels)
    X = fw.read_table(path, include="age")
    assert X.variables == ["q1", "q2", "age"] and len(X.schema[0].ratings) == 4
    np.testing.assert_array_equal(X.center, [[3, 2, 34], [1, 2, np.nan], [np.nan, 1, 51]])


@pytest.mark.parametrize(
    ("suffix", "module", "message"),
    [
        ("parquet", "pyarrow.parquet", "Parquet.*pip install pyarrow"),
        ("sav", "pyreadstat", "SPSS.*pip install pyreadstat"),
    ],
)
def test_a_missing_library_is_named(suffix, module, message, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ValueError, match=message):
        fw.read_table(INPUTS / f"13-table.{suffix}")


@pytest.mark.parametrize("suffix", ["parquet", "dta", "sav"])
def test_a_damaged_file_is_named(suffix):
    with pytest.raises(ValueError, match="file cannot be read"):
        fw.read_table(io.BytesIO((INPUTS / f"13-table.{suffix}").read_bytes()[:150]))


def test_long_identifiers_with_a_gap_keep_their_digits():
    ids = [2**60, None, 2**60 + 1]
    assert (
        fw.read_table(pl.DataFrame({"id": ids, "x": [1.5, 2, 3]})).index[[0, 2]].tolist()
        == ids[::2]
    )
