"""A report says the right things, in every output, whatever the table holds."""

import csv
import html
import re
from datetime import date
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import blobs, by_cuts, every_kind, parcels, with_gaps
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import fuzzy_wass as fw
from fuzzy_wass._command.main import main
from fuzzy_wass._tables.writing import write_results, write_workbook


@pytest.fixture(scope="module")
def report():
    return fw.explore(parcels())


def sheets(path):
    return pd.read_excel(path, sheet_name=None, engine="calamine")


def text_of(report, tmp_path):
    report.save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", page)).split())


def test_the_answer_names_the_groups_their_difference_and_the_odd_row(report):
    text = " ".join(str(report).split())
    assert text.startswith("The 80 rows fall into 2 separated clusters")
    assert "they go with depot" in text and "P17, where days is" in text
    assert report.clusters.rows.tolist() == [40, 40] and set(report.clusters.trust) == {"firm"}
    assert re.match(r"low (days|kg) \(", report.clusters.traits[0])
    assert all(int(name[1:]) % 2 for name in report.clusters.typical_rows[1].split(", "))


def test_the_rows_keep_the_users_columns(report):
    rows = report.rows
    assert rows.index[rows.outlier].tolist() == rows.index[rows.cause != ""].tolist() == ["P17"]
    assert rows.cluster.tolist() == report.model.labels_.tolist()
    pd.testing.assert_frame_equal(
        rows[parcels().columns[1:]],
        parcels().set_index("parcel"),
        check_dtype=False,
        check_index_type=False,
    )


def test_the_page_has_every_section(report, tmp_path):
    text = text_of(report, tmp_path)
    sections = ["The groups", "Other numbers of groups", "Unusual rows", "Columns that were not"]
    sections += ["All rows", "How it was made", "days: interval", fw.__version__, "explore(table"]
    assert [x for x in sections if x not in text] == []
    assert text.count("(not flagged)") == 5 and text.count("(flagged)") == 1


def test_the_workbook_starts_with_the_released_columns(tmp_path):
    table = parcels()
    table.iloc[3, 2:] = np.nan
    table.to_csv(source := tmp_path / "in.csv", index=False)
    outputs = [x for end in ("xlsx", "csv", "html") for x in ("-o", str(tmp_path / f"out.{end}"))]
    assert main([str(source), *outputs]) == 0
    book, plain = sheets(tmp_path / "out.xlsx"), pd.read_csv(tmp_path / "out.csv")
    released = ["parcel", "cluster", "membership_0", "membership_1", "outlier_weight", "outlier"]
    assert list(book) == ["results", "groups", "unusual rows", "method"]
    assert list(book["results"])[:6] == list(plain) == released
    pd.testing.assert_frame_equal(book["results"][released], plain)
    assert np.isnan(plain.outlier_weight[3]) and plain.cluster[3] == -1
    pd.testing.assert_frame_equal(book["results"][table.columns], table, check_dtype=False)
    assert book["unusual rows"].parcel[0] == "P17"
    assert book["method"].text.str.contains("no values").any()
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["results"]
    assert sheet.freeze_panes and sheet.auto_filter.ref and sheet["C2"].number_format == "0.000"
    assert "fuzzy-wass " in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_the_command_explores_and_always_says_the_same(tmp_path, capsys, report):
    parcels().to_csv(source := tmp_path / "in.csv", index=False)
    assert main([str(source), "--explore"]) == 0
    assert str(report) in capsys.readouterr().out
    runs = [main([str(source), "-c", "5"]) or capsys.readouterr().out for _ in range(2)]
    assert runs[0] == runs[1]
    assert main([str(source), "-c", "best"]) == 2 and "--explore" in capsys.readouterr().err


def test_advice_in_a_summary_is_worded_as_flags(tmp_path, capsys):
    pd.DataFrame({"x": np.random.default_rng(0).normal(size=40)}).to_csv(
        tmp_path / "x.csv", index=False
    )
    assert main([str(tmp_path / "x.csv"), "--auto"]) == 0
    assert "--n-clusters best" in (out := capsys.readouterr().out) and "mean membership" not in out


TWO = blobs([20, 20], 2)[0]


@pytest.mark.parametrize(
    "model, X",
    [
        (fw.FuzzyWassCMeans(2, adaptive=True), every_kind(TWO)),
        (fw.FuzzyWassMixture(2), by_cuts(TWO)),
        (fw.FuzzyWassMixture(1), with_gaps(np.c_[TWO, TWO], 0.1)),
        (fw.KellerCMeans(2), pd.DataFrame(TWO, columns=["a_min", "a_max"])),
        (fw.baselines.HathawayCMeans(2), every_kind(TWO)),
        (fw.Monitor(fw.FuzzyWassCMeans(2), 0.1), TWO),
    ],
    ids=lambda x: type(x).__name__,
)
def test_any_model_fitted_or_loaded_has_a_report(model, X, tmp_path):
    fw.save(model.fit(X), tmp_path / "model.json")
    for own, rows in ((model, X), (fw.load(tmp_path / "model.json"), X[:1])):
        report = fw.Report(own, rows)
        assert report.model is own and report.rows.cluster.tolist() == own.predict(rows).tolist()
        assert "How it was made" in text_of(report, tmp_path) and str(report)
        report.save(tmp_path / "report.xlsx")
        assert len(sheets(tmp_path / "report.xlsx")["results"]) == len(rows)


def test_with_no_outlier_the_worst_row_is_still_named():
    report = fw.explore(np.random.default_rng(0).uniform(size=(30, 2)), 2)
    worst = report.model.outlier_weights_.argmax()
    assert not report.rows.outlier.any() and f"is row {worst}," in " ".join(str(report).split())


def test_a_small_remote_cluster_is_pointed_out():
    rows = np.random.default_rng(0).normal(size=(106, 2)) + 40 * (np.arange(106) >= 100)[:, None]
    assert "may be a group of outliers" in " ".join(str(fw.explore(rows, 2)).split())


def test_a_usual_centre_with_a_long_range_is_called_wider(real):
    report = fw.explore(real / "control_chart.csv", 1)
    data = fw.read_table(real / "control_chart.csv")
    row = fw.Report(report.model, data[data.index == "X.27.3"])
    assert "is wider than usual" in " ".join(str(row).split())


def test_a_large_table_is_shown_as_a_stated_sample(tmp_path):
    centers, _ = blobs([15_000] * 2, 12)
    X = fw.FuzzyData.from_vertices(centers - 1, centers + 1)
    text = text_of(fw.Report(fw.FuzzyWassCMeans(2, random_state=0).fit(X), X), tmp_path)
    assert (tmp_path / "report.html").stat().st_size < 5e6 and "of the 30,000 rows" in text


def test_mistakes_are_named(report, tmp_path):
    with pytest.raises(ValueError, match=r"\.html"):
        report.save(tmp_path / "report.pdf")
    with pytest.raises(TypeError, match="fitted clusterer or monitor"):
        fw.Report(fw.WassersteinEmbedding().fit(TWO), TWO)
    with pytest.raises(ValueError, match="by= is for reading"):
        fw.explore(TWO, by="batch")


HOSTILE = st.lists(
    st.sampled_from(
        [*"=+-@'\",;\t\r\n <>&aä1\x01\x1b", "2+3", "<r>", "</r>", "_x0041_", "{=", "}"]
    ),
    min_size=1,
    max_size=5,
).map("".join)


def is_live(cell):
    return cell.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"[\s\d,+'-]*", cell)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(HOSTILE, min_size=4, max_size=4, unique=True))
def test_any_text_is_read_back_the_same_and_inert(tmp_path, texts):
    key, header, *cells = texts
    table = pd.DataFrame({header: cells[::-1]}, pd.Index(cells, name=key))
    expected = [[key, header], cells, cells[::-1]]
    for suffix, separator in ((".csv", ","), (".tsv", "\t")):
        write_results(table, path := tmp_path / f"out{suffix}")
        with path.open(newline="", encoding="utf-8") as file:
            found = np.array(list(csv.reader(file, delimiter=separator)), dtype=object)
        assert found.shape == (3, 2) and not any(map(is_live, found.flat))
        assert all(x in (y, f"'{y}") for x, y in zip(found.flat, np.ravel(expected), strict=True))
    write_workbook({"results": table.reset_index()}, path := tmp_path / "out.xlsx")
    rows = [list(row) for row in openpyxl.load_workbook(path)["results"].rows]
    assert {cell.data_type for row in rows for cell in row} == {"s"}
    assert CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python() == expected


def test_a_workbook_keeps_old_dates_and_zones(tmp_path):
    days = [date(1850, 5, 1), pd.Timestamp("1900-01-15"), pd.Timestamp("2026-03-01 09:30")]
    days += [pd.Timestamp("2026-03-01 09:30+02:00")]
    write_workbook({"results": pd.DataFrame({"day": days})}, tmp_path / "out.xlsx")
    found = sheets(tmp_path / "out.xlsx")["results"].day
    assert [pd.Timestamp(x) for x in found] == [pd.Timestamp(x) for x in days]


def test_a_control_character_leaves_a_picture_well_formed(tmp_path):
    table = parcels().replace("P17", "P\x0117").rename(columns=lambda x: x.replace("kg", "k\x02g"))
    table.to_csv(source := tmp_path / "in.csv", index=False)
    assert main([str(source), "--plot", str(tmp_path / "out.svg")]) == 0
    assert ElementTree.parse(tmp_path / "out.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize("seed", range(3))
def test_noise_is_not_reported_as_groups(seed):
    text = " ".join(str(fw.explore(np.random.default_rng(seed).normal(size=(200, 3)))).split())
    assert text.startswith("The 200 rows give no statistical evidence of groups")
    assert "fair" not in text and "Other numbers" not in text


def test_on_a_log_scale_groups_are_told_apart_by_their_relative_widths():
    rng = np.random.default_rng(0)
    size = rng.lognormal(5, 3, 200)
    factor = np.exp(rng.normal(np.where(np.arange(200) % 2, 0.4, 0.2), 0.02))
    table = pd.DataFrame({"cases_min": size / factor, "cases_max": size * factor})
    text = " ".join(str(fw.explore(table)).split())
    assert re.search(r"wide cases \(a range of 0\.7\d* times its centre, against 0\.3[89]", text)


def test_a_range_that_covers_the_usual_one_is_wider_and_not_too_high():
    rng = np.random.default_rng(0)
    center, half = rng.normal(10, 0.1, 100), rng.normal(2, 0.4, 100)
    center[0], half[0] = 11, 4.5
    table = pd.DataFrame({"x_min": center - half, "x_max": center + half})
    assert "row 0, where x is wider than usual" in " ".join(str(fw.explore(table)).split())


@pytest.mark.parametrize(
    "name, labels, called",
    [
        ("serial", np.arange(40) + 500, "serial 507"),
        ("side", list("NS") * 20, "row 8 of the table (S)"),
    ],
)
def test_the_worst_row_is_named_so_that_it_can_be_found(name, labels, called):
    values = np.random.default_rng(0).normal(size=(40, 2))
    values[7] = 30
    X = fw.FuzzyData.from_vertices(values, index=pd.Index(labels, name=name))
    assert f" {called}, where" in " ".join(str(fw.explore(X, n_clusters=1)).split())
