"""What was stored with a release opens, whole."""

import pickle

import pytest
from helpers import assert_as_recorded
from sklearn.base import clone

import fuzzy_wass as fw

from . import cases
from .test_programs import FIRST, RESULTS


@pytest.mark.parametrize("kind", cases.tables())
def test_a_stored_table_reads_back_and_is_still_written_that_way(kind):
    path, X = FIRST / "tables" / f"{kind}.csv", cases.tables()[kind]
    assert fw.read_table(path) == X
    assert X.to_frame().to_csv().splitlines() == path.read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def stored():
    return fw.load(FIRST / "models.pkl", allow_pickle=True)


def test_pickled_tables_open_whole():
    stored = fw.load(FIRST / "data.pkl", allow_pickle=True)
    for kind, X in cases.tables().items():
        assert type(stored[kind]) is fw.FuzzyData and stored[kind] == X
        assert stored[kind].schema == X.schema and (stored[kind].reading is None) == (
            X.reading is None
        )


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")
@pytest.mark.parametrize("name", cases.models())
def test_a_pickled_model_predicts_as_it_did_and_can_be_pickled_again(stored, name):
    fresh, X = cases.models()[name]
    for model in (stored[name], pickle.loads(pickle.dumps(stored[name]))):
        assert type(model) is type(fresh)
        assert_as_recorded(cases.answers(model, X), RESULTS[name])
    assert set(vars(model)) == set(vars(fresh.fit(X)))
    if hasattr(model, "summary"):
        assert "Prototypes" in model.summary() and fw.plot.overview(model, X).axes
    assert_as_recorded(cases.answers(clone(model).fit(X), X), RESULTS[name])


def test_other_pickled_results_open(stored):
    assert stored["selection"].n_clusters == len(stored["selection"].model.prototypes_) == 2
    assert repr(stored["unfitted"]) == "FuzzyWassCMeans(n_clusters=5, q=3)"
    assert stored["dataset"].data == fw.datasets.make_contaminated(10, random_state=0).data
    assert repr(stored["summary"]).startswith("FuzzyWassCMeans: 24 rows")


@pytest.mark.parametrize("name", ["default.pkl", "default.joblib"])
def test_a_pickle_opens_only_when_it_is_trusted(name):
    with pytest.raises(ValueError, match=r"runs any code.*allow_pickle=True"):
        fw.load(FIRST / name)
    model = fw.load(FIRST / name, allow_pickle=True)
    assert_as_recorded(cases.answers(model, cases.tables()["mixed"]), RESULTS["default"])


def test_a_damaged_pickle_is_named(tmp_path):
    (tmp_path / "cut.pkl").write_bytes((FIRST / "models.pkl").read_bytes()[:5000])
    with pytest.raises(ValueError, match=r"cut\.pkl is damaged"):
        fw.load(tmp_path / "cut.pkl", allow_pickle=True)
