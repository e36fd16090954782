"""A model saved in any version of the format opens, and answers as it did."""

import json
from pathlib import Path

import pytest
from helpers import assert_as_recorded

import fuzzy_wass as fw
from fuzzy_wass._models.storage.saving import SAVED_CLASSES

from .saved_cases import answers, models

FOLDERS = sorted(Path(__file__).parent.glob("saved_v*"))


@pytest.mark.parametrize("name", models())
@pytest.mark.parametrize("folder", FOLDERS, ids=lambda x: x.name)
def test_a_saved_model_answers_as_it_did(folder, name):
    then = json.loads((folder / "answers.json").read_bytes())[name]
    assert_as_recorded(answers(fw.load(folder / f"{name}.json"), models()[name][1]), then)


def test_every_kind_has_a_sample():
    files = [json.loads((FOLDERS[-1] / f"{name}.json").read_bytes()) for name in models()]
    assert {file["model"]["kind"] for file in files} == set(SAVED_CLASSES)
