"""A program written against a release keeps working."""

import json
from pathlib import Path

import numpy as np
import pytest
from helpers import assert_as_recorded

from . import cases, cases_0_2

RELEASES = FIRST, SECOND = [Path(__file__).parent / name for name in ("8e11900", "bf1e879")]


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text(encoding="utf-8"))


RESULTS, RESULTS_0_2 = (recorded(release, "results") for release in RELEASES)
CALLS = [
    pytest.param(name, then, id=f"{release.name}-{name}")
    for release in RELEASES
    for name, then in recorded(release, "signatures").items()
]


@pytest.fixture(scope="module")
def signatures():
    return cases.signatures()


@pytest.mark.parametrize(("name", "then"), CALLS)
def test_a_released_call_still_fits(name, then, signatures):
    now = signatures[name]
    if then is None:
        assert now is None
        return
    by_position = [p for p in then if p[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(by_position)] == by_position
    assert [p for p in then if p not in now] == []
    assert [p for p in now if p not in then and "inspect._empty" in p[2]] == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda x: x.name)
def test_released_flags_keep_their_defaults_and_choices(release):
    now = cases.flags()
    for flag, then in recorded(release, "flags").items():
        assert (now[flag]["default"], now[flag]["values"]) == (then["default"], then["values"]), (
            flag
        )
        assert set(now[flag]["choices"]) >= set(then["choices"]), flag


@pytest.mark.parametrize("name", cases.models())
def test_a_fit_gives_the_released_result(name):
    model, X = cases.models()[name]
    assert_as_recorded(cases.answers(model.fit(X), X), RESULTS[name])


def test_selection_indices_and_distances_give_the_released_results():
    assert_as_recorded(cases.other_results(), RESULTS["other"])


@pytest.mark.filterwarnings("ignore:.*depend on their neighbours")  # as this history's rows do
@pytest.mark.parametrize("name", [x for x in cases_0_2.models() if "mixture" not in x])
def test_a_fit_gives_the_result_of_version_0_2(name):
    model, X = cases_0_2.models()[name]
    assert_as_recorded(cases_0_2.answers(model.fit(X), X), RESULTS_0_2[name])


@pytest.mark.parametrize("name", [x for x in cases_0_2.models() if "mixture" in x])
def test_a_mixture_finds_the_clear_clusters_that_version_0_2_found(name):
    """The search is random and may improve, so only what any good search must find is pinned."""
    model, X = cases_0_2.models()[name]
    now, then = cases_0_2.answers(model.fit(X), X), RESULTS_0_2[name]
    assert set(now) >= set(then)
    verdicts = "n_clusters_ labels_ outliers_ outlier_cells_ predict predict_outliers"
    assert_as_recorded(now, {x: then[x] for x in verdicts.split() if x in then})
    for column, values in then.get("prototypes_", {}).items():
        np.testing.assert_allclose(now["prototypes_"][column], values, atol=0.1)
