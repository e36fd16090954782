"""What was stored with a release opens, whole."""

import pytest

import fuzzy_wass as fw

from . import cases
from .test_programs import RELEASE


@pytest.mark.parametrize("kind", cases.tables())
def test_a_stored_table_reads_back_and_is_still_written_that_way(kind):
    path, X = RELEASE / "tables" / f"{kind}.csv", cases.tables()[kind]
    assert fw.read_table(path) == X
    assert X.to_frame().to_csv().splitlines() == path.read_text(encoding="utf-8").splitlines()
