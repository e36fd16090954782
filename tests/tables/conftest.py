"""Whatever a test here is told by the reader, following that advice must give a result."""

import pytest

from fuzzy_wass._data.text import held_warnings
from fuzzy_wass._tables import reading
from fuzzy_wass._tables.problems import TableError

UNCHECKED = ("test_cost", "test_properties")  # these count calls, or read noise


def check_advice(read, source, options, problems):
    for problem in problems:
        for remedy in (x for x in problem.remedies if x.is_complete):
            try:
                data = read(source, reading.add_options(options, remedy.options))
            except TableError as error:  # another problem may be left, but it has its own way out
                assert error.advice, f"{remedy} does not settle: {problem.text}\n{error}"
            else:
                assert problem not in data.reading.problems, f"{remedy} changes nothing"


@pytest.fixture(autouse=True)
def advice_is_followed(request, monkeypatch):
    read, heard = reading.read_source, []

    def listening(source, options, fitted=None):
        source = reading.buffered(source)
        try:
            data = read(source, options, fitted)
        except TableError as error:
            heard.append((source, options, error.problems, error))
            raise
        heard.append((source, options, data.reading.problems, None))
        return data

    if request.module.__name__ not in UNCHECKED:
        monkeypatch.setattr(reading, "read_source", listening)
    yield
    with held_warnings():
        for source, given, problems, error in (x for x in heard if not x[1].like):
            options = given._replace(unattended=False)
            if (
                error
                and not given.unattended
                and any(x.is_complete for problem in problems for x in problem.remedies)
            ):
                assert error.advice, f"no way forward from: {error}"
                assert len(read(source, reading.add_options(options, error.advice)))
            check_advice(read, source, options, problems[:1] if error else problems)
