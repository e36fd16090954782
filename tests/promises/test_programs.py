"""A program written against a release keeps working."""

import json
from pathlib import Path

import pytest
from helpers import assert_as_recorded

from . import cases

RELEASE = Path(__file__).parent / "8e11900"
SIGNATURES, FLAGS, RESULTS = (
    json.loads((RELEASE / f"{name}.json").read_text(encoding="utf-8"))
    for name in ("signatures", "flags", "results")
)


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_call_still_fits(name):
    then, now = SIGNATURES[name], cases.signatures()[name]
    if then is None:
        assert now is None
        return
    by_position = [p for p in then if p[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(by_position)] == by_position
    assert [p for p in then if p not in now] == []
    assert [p for p in now if p not in then and "inspect._empty" in p[2]] == []


def test_released_flags_keep_their_defaults_and_choices():
    now = cases.flags()
    for flag, then in FLAGS.items():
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
