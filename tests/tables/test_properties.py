"""Any supported notation reads back, and any text gives a result or a clear error."""

import io
import traceback
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fuzzy_wass as fw
from fuzzy_wass._tables.notations import NOTATIONS

DRESSES = ["{}", "${}", "{} €", "{} kg", "{}%", "{}°C", "USD {}"]


@pytest.mark.parametrize("notation", NOTATIONS, ids=lambda x: x.template)
@given(
    cents=st.lists(
        st.lists(st.integers(-(10**7), 10**7), min_size=4, max_size=4, unique=True),
        min_size=1,
        max_size=4,
    ),
    comma=st.booleans(),
    grouped=st.booleans(),
    dress=st.sampled_from(DRESSES),
    brackets=st.sampled_from(["()", "[]"]),
    delimiter=st.sampled_from(",;\t"),
    tight=st.booleans(),
)
def test_a_notation_reads_back(notation, cents, comma, grouped, dress, brackets, delimiter, tight):
    values = np.sort(cents, axis=1)[:, : notation.template.count("#")] / 100
    values = np.abs(values) if notation.layout == "symmetric" else values
    template = notation.template.translate(str.maketrans("()", brackets)).replace("#", "{}")
    template = template.replace(" ", "") if tight else template

    def spelled(x):
        text = f"{x:,.2f}" if grouped else f"{x:.2f}"
        return dress.format(text.translate(str.maketrans(".,", ",.")) if comma else text)

    order = np.argsort(notation.order[: values.shape[1]])
    frame = pd.DataFrame({"x": [template.format(*map(spelled, row[order])) for row in values]})
    text = frame.rename_axis("id").to_csv(sep=delimiter, quoting=1)
    X = fw.read_table(io.StringIO(text), include="x", decimal="," if comma else None)
    assert X.schema[0].layout == notation.layout and X.matrix.tolist() == values.tolist()


PIECES = [
    *',,,;\t\n\n\n"()[]-.±/%$ :0',
    *("1", "25", "1e999", "t_min", "t_max", "id", "Agree", "1 - a"),
]
PIECES += ["Total", "$I", "p10", "p90", "NA", "é", "\r", "kg", "year", "Respondent ID", "sep=", "#"]
PIECES += [
    "<",
    "65+",
    "up to ",
    "rep1",
    "rep2",
    "quantile",
    "0.5",
    "batch",
    "variable",
    "Daily",
    "Very ",
]
HERE = Path(__file__).parent
SAMPLES = [
    "".join(path.read_text(encoding="utf-8").splitlines(True)[:22])
    for path in sorted(HERE.glob("*/*.csv"))
]


@st.composite
def damaged_samples(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        text = (
            text[:at]
            + draw(st.sampled_from(PIECES))
            + text[at + draw(st.sampled_from([0, 1, 9, 999])) :]
        )
    return text


def reads_or_refuses(source, **options):
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        try:
            X = fw.read_table(source, **options)
        except ValueError as error:
            raised_in = traceback.extract_tb(error.__traceback__)[-1]
            assert "fuzzy_wass" in Path(raised_in.filename).parts, error
            assert raised_in.line.startswith("raise"), error
        else:
            assert len(X) and not np.isinf(X.matrix).any() and "Left out" in X.reading


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join) | damaged_samples() | st.text())
def test_any_text_gives_a_result_or_our_own_error(text):
    reads_or_refuses(io.StringIO(text))


@given(
    st.sampled_from([b"", b"PK\x03\x04", b"\x1f\x8b", b"PAR1\x15", b"$FL2", b"\xff\xfe"]),
    st.binary(),
)
def test_any_bytes_do_too(start, rest):
    reads_or_refuses(io.BytesIO(start + rest))


OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "by": st.sampled_from(["#1", "#2", "#1-2"]),
        "form": st.sampled_from(["vertices", "spreads", "crisp", "replicates"]),
        "quantiles": st.sampled_from([None, None, (0.1, 0.9), (0, 0.25, 0.5, 0.75, 1)]),
        "include": st.sampled_from(["#2", "#3"]),
        "unordered": st.sampled_from(["swap", "missing"]),
        "missing": st.sampled_from(PIECES),
    },
)


@settings(max_examples=200)
@given(st.sampled_from(SAMPLES) | damaged_samples(), OPTIONS)
def test_any_options_do_too(text, options):
    reads_or_refuses(io.StringIO(text), **options)


CELLS = st.sampled_from(
    [*PIECES, None, 0, 1, 2.5, -999, np.inf, 1e300, 2**70, True, (1, 2), [], {}, b"x", pd.NaT, 1j]
)


@settings(max_examples=150)
@given(st.lists(CELLS, min_size=3, max_size=3), st.lists(st.tuples(CELLS, CELLS, CELLS)), OPTIONS)
def test_any_frame_does_too(names, rows, options):
    reads_or_refuses(pd.DataFrame(rows, columns=list(map(str, names))), **options)


@pytest.mark.parametrize("suffix", ["xlsx", "parquet", "dta"])
@given(
    edits=st.lists(st.tuples(st.floats(0, 1, exclude_max=True), st.integers(0, 255)), max_size=3)
)
def test_a_damaged_binary_file_does_too(suffix, edits):
    table, file = pd.read_csv(HERE / "inputs/13-table.csv.gz"), io.BytesIO()
    getattr(table, {"xlsx": "to_excel", "dta": "to_stata"}.get(suffix, "to_parquet"))(file)
    content = bytearray(file.getvalue())
    for place, value in edits:
        content[int(place * len(content))] = value
    reads_or_refuses(io.BytesIO(content))
