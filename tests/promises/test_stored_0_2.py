"""What was stored with version 0.2 opens, whole, and answers as it did."""

import pickle

import pytest
from helpers import assert_as_recorded
from sklearn.base import clone

import fuzzy_wass as fw

from .cases_0_2 import answers, frame, models, tables
from .test_programs import RESULTS_0_2, SECOND

pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")
OF_THE_FITTED_ROWS = {
    *("membership_", "labels_", "outlier_weights_", "outliers_", "outlier_cells_", "to_frame")
}


@pytest.mark.parametrize("kind", tables())
def test_a_stored_table_reads_back_and_is_still_written_that_way(kind):
    path, X = SECOND / "tables" / f"{kind}.csv", tables()[kind]
    assert fw.read_table(path) == X
    assert X.to_frame().to_csv().splitlines() == path.read_text(encoding="utf-8").splitlines()


def assert_answers_new_rows_as_recorded(model, name):
    X, then = models()[name][1], RESULTS_0_2[name]
    if isinstance(model, fw.Monitor):
        assert_as_recorded(answers(model, X), then)
    else:
        now = answers(WithoutItsRows(model), X)
        assert_as_recorded(now, {x: then[x] for x in then if x not in OF_THE_FITTED_ROWS})


class WithoutItsRows:
    """A loaded model, less the method that needs the fitted rows."""

    def __init__(self, model):
        self.model = model

    def __getattr__(self, name):
        if name == "to_frame":
            raise AttributeError(name)
        return getattr(self.model, name)


@pytest.mark.parametrize("name", models())
def test_a_saved_model_answers_as_it_did_and_can_be_saved_again(name, tmp_path):
    model = fw.load(SECOND / "saved" / f"{name}.json")
    assert_answers_new_rows_as_recorded(model, name)
    fw.save(model, tmp_path / "again.json")
    assert_answers_new_rows_as_recorded(fw.load(tmp_path / "again.json"), name)


def test_pickled_tables_open_whole():
    stored = fw.load(SECOND / "data.pkl", allow_pickle=True)
    for kind, X in tables().items():
        assert type(stored[kind]) is fw.FuzzyData and stored[kind] == X
        assert stored[kind].schema == X.schema
    assert "size_min" in stored["mixed"].reading
    assert fw.FuzzyWassCMeans(3).fit(stored["mixed"]).predict(frame()).shape == (len(frame()),)


@pytest.fixture(scope="module")
def stored():
    return fw.load(SECOND / "models.pkl", allow_pickle=True)


@pytest.mark.parametrize("name", models())
def test_a_pickled_model_answers_as_it_did_and_can_be_stored_again(stored, name, tmp_path):
    fresh, X = models()[name]
    for model in (stored[name], pickle.loads(pickle.dumps(stored[name]))):
        assert type(model) is type(fresh)
        assert_as_recorded(answers(model, X), RESULTS_0_2[name])
    assert repr(clone(model)) == repr(fresh)
    if hasattr(model, "summary"):
        assert "Prototypes" in model.summary() and fw.plot.overview(model, X).axes
    fw.save(model, tmp_path / "model.json")
    assert_answers_new_rows_as_recorded(fw.load(tmp_path / "model.json"), name)


def test_other_pickled_results_open(stored):
    assert stored["selection"].n_clusters == len(stored["selection"].model.prototypes_)
    assert repr(clone(stored["unfitted"])) == repr(fw.Monitor(fw.FuzzyWassMixture(4), 0.1))
    assert_answers_new_rows_as_recorded(stored["loaded"], "mixture")
    assert "3 clusters" in stored["loaded"].summary()
    assert repr(stored["summary"]).startswith("FuzzyWassMixture: 120 rows")


@pytest.mark.parametrize("file", ["mixture.pkl", "mixture_monitor.joblib"])
def test_other_kinds_of_pickle_open(file):
    name = file.partition(".")[0]
    model = fw.load(SECOND / file, allow_pickle=True)
    assert_as_recorded(answers(model, models()[name][1]), RESULTS_0_2[name])
