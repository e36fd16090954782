"""fw.save and fw.load."""

import json
import pickle

import numpy as np
import pytest
from promises.saved_cases import answers, models, table
from sklearn.exceptions import NotFittedError

import fuzzy_wass as fw
from fuzzy_wass._models.storage.saving import checksum

ROWS = np.random.default_rng(0).normal(size=(30, 2))


@pytest.fixture
def path(tmp_path):
    fw.save(fw.FuzzyWassCMeans(2, random_state=0).fit(ROWS), tmp_path / "model.json")
    return tmp_path / "model.json"


@pytest.mark.parametrize("name", models())
def test_a_loaded_model_is_identical_and_holds_no_row(name, path):
    model, columns = models()[name]
    fw.save(model.fit(table(40, 0)[columns]), path)
    text, loaded = path.read_text(encoding="utf-8"), fw.load(path)
    assert answers(loaded, columns) == answers(model, columns)
    assert repr(loaded) == repr(model) and "unit-" not in text and not hasattr(loaded, "labels_")
    if hasattr(model, "summary"):
        assert loaded.summary().split("Outliers")[0] == model.summary().split("Outliers")[0]
        with pytest.raises(ValueError, match="was loaded"):
            loaded.to_frame()
    fw.save(loaded, path)
    assert path.read_text(encoding="utf-8") == text


def test_starting_prototypes_and_generators_are_left_out(path):
    model = fw.FuzzyWassCMeans(np.int64(2), init=ROWS[:2], random_state=np.random.default_rng(0))
    fw.save(model.fit(ROWS), path)
    assert repr(float(ROWS[0, 0])) not in path.read_text(encoding="utf-8")
    np.testing.assert_array_equal(fw.load(path).predict_proba(ROWS), model.membership_)


def resealed(text, change):
    file = json.loads(text)
    change(file["model"])
    return json.dumps(file | {"checksum": checksum(file["model"])})


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda x: x[: len(x) // 2], "damaged"),
        (lambda x: "", "damaged"),
        (lambda x: "a,b\n1,2\n", "not a saved model"),
        (lambda x: '{"name": "x"}', "not a model saved by fuzzy_wass"),
        (lambda x: x.replace('"version": 2', '"version": 3'), "version 3, which is newer"),
        (lambda x: x.replace('"m": 2.0', '"m": 3.0'), "checksum"),
        (lambda x: resealed(x, lambda m: m.update(kind="read_table")), "damaged.*read_table"),
        (lambda x: resealed(x, lambda m: m["fitted"].update(predict=1)), "damaged.*predict"),
    ],
)
def test_a_bad_file_is_refused(path, damage, message):
    path.write_text(damage(path.read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        fw.load(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_another_layout_of_the_same_json_opens(path, encoding):
    path.write_text(json.dumps(json.loads(path.read_bytes()), indent=4), encoding, newline="\r\n")
    assert fw.load(path).n_clusters == 2


@pytest.mark.parametrize("protocol", [0, 2, 5])
def test_a_pickle_needs_trust_whatever_its_name(path, protocol):
    path.write_bytes(pickle.dumps(fw.FuzzyWassMixture(3), protocol))
    with pytest.raises(ValueError, match="allow_pickle=True"):
        fw.load(path)
    assert fw.load(path, allow_pickle=True).n_clusters == 3


def test_what_cannot_be_saved_leaves_the_old_file(path):
    before, curved = path.read_bytes(), fw.FuzzyData.lr(ROWS, 1, 1, lambda x: np.exp(-(x**3)))
    for thing, error, message in [
        (fw.FuzzyWassCMeans(), NotFittedError, "not fitted"),
        (curved, TypeError, "to_frame"),
        (fw.FuzzyWassCMeans().fit(curved), ValueError, "holds no code"),
    ]:
        with pytest.raises(error, match=message):
            fw.save(thing, path)
    assert path.read_bytes() == before and list(path.parent.iterdir()) == [path]
