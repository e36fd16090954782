"""Tables that were laid out for the eye, and cells that only their context explains."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import fuzzy_wass as fw

STATION = """Harbour, 12 m above the sea
Estimates are marked with a *, and gaps with ---.
  yyyy  mm   tmax   tmin    rain
             degC   degC      mm
  2019   1    7.2    1.5    41.0
  2019   2    9.8*   2.1    33.5#
  2019   3   12.4           60.2
  2019   4   15.0    5.6    12.9  Provisional
  2019   5   18.3    8.0    25.1
"""


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


def test_an_aligned_table_below_prose_keeps_each_value_in_its_column():
    X = read(STATION, form="crisp")
    expected = [[7.2, 1.5, 41], [9.8, 2.1, 33.5], [12.4, np.nan, 60.2], [15, 5.6, 12.9]]
    assert X.variables == ["tmax", "tmin", "rain"] and X.index[-1] == (2019, 5)
    assert np.array_equal(X.matrix[:4], expected, equal_nan=True)


def test_rows_of_an_aligned_table_keep_their_numbers():
    with pytest.raises(ValueError, match=r"Row 9 .*'lost'"):
        read(STATION.replace("18.3", "lost"))


@pytest.mark.parametrize(
    "text",
    [
        '"t_min" "t_max"\n"New York" 1 4\n"Rome" 2 6\n',  # R's write.table
        "# town t_min t_max\nOslo 1 4\nRome 2 6\n",
        "town      t_min  t_max\n--------  -----  -----\nOslo          1      4\nRome          2      6\n",
    ],
)
def test_other_tables_that_spaces_divide(text):
    X = read(text)
    assert X.matrix.tolist() == [[1, 4], [2, 6]] and X.index[1] == "Rome"


def test_a_short_row_that_is_not_aligned_is_refused():
    rows = "1 2.5 30 4\n100 25 3 4\n7 8.25 9 1\n" * 10
    with pytest.raises(ValueError, match="Row 32 has 3 cells, and the others 4"):
        read(f"a b c d\n{rows}1 2 3\n")


def test_a_smaller_table_beside_the_data_is_left_out():
    rows = [["plot", "h_min", "h_max"], *([f"P{k}", k, 2 * k + 1] for k in range(9))]
    for row, more in zip(rows[1:], [["Labels", "Sum"], ["low", 36], ["high", 81]], strict=False):
        row += [None, *more]
    with pytest.warns(UserWarning, match="smaller table .* columns 5 to 6"):
        assert fw.read_table(workbook(rows)).matrix[:, 0].tolist() == list(range(9))


def test_an_empty_column_within_a_table_parts_nothing():
    rows = [["a_min", "a_max", None, "b_min", "b_max"], *([k, 20, None] for k in range(15))]
    for k in range(1, 7):
        rows[k] += [k, 9]
    assert fw.read_table(workbook(rows)).variables == ["a", "b"]


def test_a_second_table_below_is_left_out():
    text = "shop,low,high\nA,1,2\nB,3,5\n\nC,2,4\n\nStaff\nshop,cooks,clerks\nA,4,2\n"
    with pytest.warns(UserWarning, match="header in row 8"):
        assert list(read(text).index) == ["A", "B", "C"]


def test_ragged_notes_above_the_header_are_titles():
    notes = "Trial,,,\nby,the,farm,\nin,,May,\nsee,page,two,\n"
    X = read(notes + "plot,soil,h_min,h_max\nA,clay,1,2\nB,sand,3,5\n")
    assert X.matrix.tolist() == [[1, 2], [3, 5]]


@pytest.mark.parametrize("mark", ["*", " **", "#", "†", " (E)", "[p]"])
def test_a_footnote_mark_leaves_the_number(mark):
    assert read(f"town,rate\nA,1.5{mark}\nB,2.5\n").matrix.tolist() == [[1.5], [2.5]]


@pytest.mark.parametrize(
    "text",
    [
        "well,sign,lead\nA,<,0.2\nB,,0.7\nC,=,1.9\n",
        "well;lead;sign\nA;0,2;<\nB;0,7;\nC;1,9;\n",
        "well,lead\nA,ND<0.2\nB,0.7\nC,1.9\n",
    ],
)
def test_a_limit_of_detection_is_a_bound_however_it_is_kept(text):
    assert read(text).matrix.tolist() == [[0, 0.2], [0.7, 0.7], [1.9, 1.9]]


def test_a_sign_between_two_columns_belongs_to_the_second():
    X = read("depth,sign,lead\n1.5,<,0.2\n2.5,,0.7\n", include="depth")
    assert X.matrix.tolist() == [[1.5, 0, 0.2], [2.5, 0.7, 0.7]]


def test_nd_is_below_the_limit_unless_it_is_called_missing():
    text = "well,lead\nA,ND\nB,0.7\nC,1.9\n"
    with pytest.warns(UserWarning, match="not detected.*missing='ND'"):
        assert read(text).matrix[0].tolist() == [0, 0.7]
    assert np.isnan(read(text, missing="ND").matrix[0]).all()


@pytest.mark.parametrize(
    ("top", "bottom"),
    [("Mais de 20", "Até 5"), ("20 ke atas", "Kurang dari 5"), ("20以上", "5未満")],
)
def test_an_open_range_is_known_by_its_number_in_any_language(top, bottom):
    X = read(f"x\n5-10\n11-20\n6-15\n{top}\n{bottom}\n")
    assert X.matrix[3:].tolist() == [[20, 20], [0, 5]]


@pytest.mark.parametrize("text", ["x\n5-10\n11-20\n6-15\nabout 12\n", "x\n5\n6\n4\n6-7\nabout 7\n"])
def test_words_around_another_number_are_no_bound(text):
    with pytest.raises(ValueError, match="'about"):
        read(text)


def test_a_variable_that_is_printed_again_in_one_cell_is_read_once():
    frame = pd.DataFrame({"r": [1.14, 22.6], "r_low": [0.62, 18.2], "r_high": [1.88, 31.4]})
    X = fw.read_table(frame.assign(shown=["1.1 [0.62-1.9]", "23 [18-31]"]))
    assert X.variables == ["r"]
    assert fw.read_table(frame.assign(other=["2 [1-3]", "23 [18-31]"])).variables == ["r", "other"]


@pytest.mark.parametrize(
    "header",
    [
        "Value,Note,Lower CI 95.0 limit,Upper CI 95.0 limit",
        "Data_Value,Footnote,Low_Confidence_Limit,High_Confidence_Limit",
    ],
)
def test_limits_find_their_estimate_across_a_column_of_notes(header):
    assert read(f"{header}\n5,,4,7\n8,new,6,9\n").matrix.tolist() == [[4, 5, 7], [6, 8, 9]]


def test_empty_limits_do_not_displace_the_results():
    assert read("result,lower_bound,upper_bound\n1.5,,\n2.5,,\n").variables == ["result"]


def test_a_scale_with_worded_ends_keeps_its_top_though_a_point_was_not_chosen():
    X = read("risk\n1 (never)\n2\n3\n4\n9\n10 (always)\n")
    assert X.center.ravel().tolist() == [1, 2, 3, 4, 9, 10]


def test_results_below_hundreds_of_comments_with_codes_and_remarks():
    comments = "# parameter 00010, water, unfiltered\n" * 700
    header = "site_no\tsample_dt\tparm_cd\tremark_cd\tresult_va\n15s\t10d\t5s\t1s\t12n\n"
    rows = "".join(
        f"0149\t2020-01-0{k}\t00010\t\t2{k}.5\n0149\t2020-01-0{k}\t00608\t{x}\t0.0{k}\n"
        for k, x in enumerate("<E<", 1)
    )
    X = read(comments + header + rows, by="sample_dt")
    assert X.variables == ["00010", "00608"]
    assert X.matrix[:2].tolist() == [[21.5, 21.5, 0, 0.01], [22.5, 22.5, 0.02, 0.02]]


def test_notes_in_the_last_columns_are_no_objects():
    rows = "".join(f"s{k},{k % 7}.5,a,b,c,d,,\n" for k in range(25))
    X = read(f"id,rate,c,d,e,f,term,text\n{rows},,,,,,CI,Interval\n,,,,,,%,Percent\n")
    assert len(X) == 25 and "Left out row 27" in X.reading


def test_spaces_within_the_numbers_of_a_csv_file_divide_nothing():
    X = read("a,b,c\n" + "1 200,3 400,5 600\n" * 5, form="crisp")
    assert X.matrix[0].tolist() == [1200, 3400, 5600]


ROWS = ",2020-03-1,11.9,31.0\n,2020-03-2,13.1,31.1\n"


def test_a_header_that_was_saved_as_one_cell_is_unwrapped():
    assert read('",""Date"",""Min temp"",""Max temp"""\n' + ROWS).variables == ["temp"]


def test_a_row_with_a_date_over_another_is_no_header():
    with pytest.raises(ValueError, match="needs a header"):
        read("Daily weather\n" + ROWS)


def test_a_tiny_number_is_shown_with_the_sign_of_its_exponent():
    assert read("x\n-2.5e-16\n1\n").reading.columns[0].first_value == "-2.5e-16"


def test_a_report_with_a_long_footer():
    days = [f"{k:2} {k * k % 7:3}.5 {k * k % 5 + 9:3}.0" for k in range(1, 17)]
    footer = [*map(str, range(17, 31)), "-" * 14, "Max rain: 3.4 on day 7"]
    X = fw.read_table(io.StringIO("\n".join(["Monthly summary", "DAY LOW HIGH", *days, *footer])))
    assert X.matrix.tolist() == [[k * k % 7 + 0.5, k * k % 5 + 9] for k in range(1, 17)]
    assert "Left out 10 more such rows, to row 34." in X.reading


def test_a_first_sheet_of_settings_is_queried(tmp_path):
    with pd.ExcelWriter(tmp_path / "run.xlsx") as book:
        settings = pd.DataFrame({"name": ["gain", "flashes"], "value": [60, 25]})
        settings.to_excel(book, sheet_name="setup", index=False)
        pd.DataFrame({"od": range(50), "t": 1}).to_excel(book, sheet_name="plate", index=False)
    with pytest.warns(UserWarning, match="'plate' is far larger.*sheet='plate'"):
        assert len(fw.read_table(tmp_path / "run.xlsx")) == 2


def test_numbers_of_questions_are_a_header():
    X = read("time,1.1,1.2,2.1,2.2,3.1,3.2\nam,Yes,4,No,2,Yes,5\npm,No,3,No,1,Yes,2\n")
    assert X.variables == ["1.2", "2.2", "3.2"] and len(X) == 2


def test_a_heading_of_one_word_among_the_notes_is_no_object():
    rows = "".join(f"r{k},{k},{k + 2},x,y\n" for k in range(5))
    X = read(f"area,low,high,a,b\n{rows}\nHow to cite us\n\nTrend\nRising means above zero\n")
    assert len(X) == 5


def test_a_narrower_table_above_is_not_skipped_in_silence():
    rows = "".join(f"r{k},{k}.5\n" for k in range(12))
    with pytest.warns(UserWarning, match="13 title rows.*may be another table"):
        assert read(f"id,x\n{rows}\nname,y,z\nd,1,2\ne,3,4\n").variables == ["y", "z"]


def test_a_time_of_day_is_passed_over_beside_bare_numbers():
    assert read("id,x\na,9.8 (14:30)\nb,7.2\n").matrix.tolist() == [[9.8], [7.2]]


def test_a_nickname_is_no_total_for_sharing_the_top_answer():
    X = read("nick,hours\nann,2\nbo,5\nSuma,5\ncy,1\n")
    assert X.index.tolist() == ["ann", "bo", "Suma", "cy"]
