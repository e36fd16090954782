"""Whatever is done to a saved model, loading gives a model that works or a clear error."""

import copy
import gzip
import json
import warnings
import zipfile

import joblib
import numpy as np
import pandas as pd
import pytest
from promises.saved_cases import answers, models, table

import fuzzy_wass as fw
from fuzzy_wass._models.storage.saving import checksum

EDITS = [
    None,
    True,
    "x",
    "",
    -1,
    0,
    0.5,
    3,
    1e9,
    1e30,
    -1e300,
    10**400,
    [],
    [1],
    [[]],
    {},
    {"a": 1},
]
CHANGES = [*(lambda _, x=x: x for x in EDITS), lambda x: x[:-1], lambda x: x + x, lambda x: [x]]


def places(value, path=()):
    """The path of every field, and of the first and last item of every list."""
    keys = (
        value
        if isinstance(value, dict)
        else {0, len(value) - 1}
        if value and isinstance(value, list)
        else ()
    )
    for key in keys:
        yield (*path, key)
        yield from places(value[key], (*path, key))


def write_edited(file, place, change, path):
    file = copy.deepcopy(file)
    holder = file["model"]
    for key in place[:-1]:
        holder = holder[key]
    if change is None:
        del holder[place[-1]]
    else:
        holder[place[-1]] = change(holder[place[-1]])
    path.write_text(json.dumps(file | {"checksum": checksum(file["model"])}), encoding="utf-8")


def saved(name, path):
    model, columns = models()[name]
    fw.save(model.fit(table(40, 0)[columns]), path)
    return json.loads(path.read_bytes()), columns


@pytest.mark.parametrize("name", ["adaptive", "mixture", "embedding", "cmeans_monitor"])
def test_an_edited_field_gives_a_working_model_or_a_clear_error(name, tmp_path, edits=80):
    file, columns = saved(name, path := tmp_path / "model.json")
    every, rng, refused = list(places(file["model"])), np.random.default_rng(0), 0
    for _ in range(edits):
        place, change = every[rng.integers(len(every))], rng.choice([None, *CHANGES])
        try:
            write_edited(file, place, change, path)
        except TypeError:  # this change does not apply to this value
            continue
        try:
            with warnings.catch_warnings(action="ignore"):
                results = answers(fw.load(path), columns)
        except ValueError as error:
            assert type(error).__module__.split(".")[0] in ("builtins", "fuzzy_wass"), place
            assert (
                str(error).endswith((".", ")"))
                and "broadcast" not in str(error).split("is damaged")[0]
            ), place
            refused += 1
        else:
            assert not pd.isna([x for values in results.values() for x in values]).any(), place
    assert edits / 3 < refused < edits


GEOMETRY = ("fitted", "solution_", "state", "geometry")


@pytest.mark.parametrize(
    "place, value, message",
    [
        ((*GEOMETRY, "forward", "indptr", -1), -1, "forward: its rows do not fit"),
        ((*GEOMETRY, "owner", -1), 1e9, "owner must lie between 0 and 2"),
        (("fitted", "n_iter_"), 1e30, "n_iter_: it must hold only whole numbers"),
        ((*GEOMETRY, "origin"), [1.0], "origin must have the shape"),
        (("fitted", "solution_", "state", "m"), 0.5, "m must lie"),
    ],
)
def test_a_wrong_field_is_named_on_loading(place, value, message, tmp_path):
    file, _ = saved("cmeans", path := tmp_path / "model.json")
    write_edited(file, place, lambda _: value, path)
    with pytest.raises(ValueError, match=f"model.json is damaged: .*{message}"):
        fw.load(path)


def test_only_a_pickle_is_called_one(tmp_path):
    saved("keller", path := tmp_path / "model.json")
    with zipfile.ZipFile(book := tmp_path / "book.xlsx", "w") as archive:
        archive.writestr("sheet", "x")
    for content in (
        gzip.compress(path.read_bytes()),
        book.read_bytes(),
        b"\xff\x00" + path.read_bytes(),
        b"x,y\n1,2\n",
    ):
        (other := tmp_path / "other").write_bytes(content)
        with pytest.raises(ValueError, match="is not a saved model") as caught:
            fw.load(other)
        assert "pickle" not in str(caught.value).replace(str(other), "")


@pytest.mark.parametrize("method", ["zlib", "gzip", "bz2", "lzma", "xz"])
def test_any_compressed_joblib_file_opens_when_trusted(method, tmp_path):
    model = fw.KellerCMeans(2).fit([[0], [1], [8], [9]])
    joblib.dump(model, path := tmp_path / "model", compress=method)
    with pytest.raises(ValueError, match="allow_pickle=True"):
        fw.load(path)
    assert np.array_equal(fw.load(path, allow_pickle=True).membership_, model.membership_)


def test_set_output_is_kept(tmp_path):
    X = fw.FuzzyData.triangular([1, 2], 1, 1, index=["a", "b"])
    embedding = fw.WassersteinEmbedding().set_output(transform="pandas").fit(X)
    fw.save(embedding, path := tmp_path / "model.json")
    pd.testing.assert_frame_equal(fw.load(path).transform(X), embedding.transform(X))
