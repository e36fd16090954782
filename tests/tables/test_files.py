"""Files as people and spreadsheets save them."""

import io
import re
import zipfile

import openpyxl
import pytest

import fuzzy_wass as fw
from fuzzy_wass._tables import files, workbooks

INTERVALS = (
    "town,rent_min,rent_max,area_min,area_max\nZürich,1200,3450.5,20.5,80\n"
    "Málaga,650,1800,35,120.25\nOslo,900,2100,18,75\nGent,700,1500,22,90\n"
)
WORDS = "id,Q1,Q2,Q3\n1,Agree,Neither,Disagree\n2,Strongly agree,,Agree\n3,Disagree,Agree,Strongly disagree\n"


def european(text):
    return text.replace(",", ";").replace(".", ",")


def thousands(text, mark, quote=""):
    return re.sub(r"\b(\d)(\d{3}(?:[.]\d+|,\d(?=;))?)\b", rf"{quote}\1{mark}\2{quote}", text)


SAVED = {
    "bom": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: t.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": lambda t: t.encode("utf-16-be"),
    "cp1252": lambda t: t.encode("cp1252"),
    "crlf": lambda t: t.replace("\n", "\r\n").encode(),
    "cr": lambda t: t.replace("\n", "\r").encode(),
    "no final newline": lambda t: t.rstrip().encode(),
    "decimal commas": lambda t: european(t).encode(),
    "stated separator": lambda t: f"sep=;\n{european(t)}".encode(),
    "thousands commas": lambda t: thousands(t, ",", '"').encode(),
    "thousands points": lambda t: thousands(european(t), ".").encode(),
    "thousands spaces": lambda t: thousands(european(t), "\u202f").encode(),
    "title": lambda t: f"Survey, spring\n\n{t}".encode(),
    "padded title": lambda t: f"Survey,,,\n,,,\n{t}".encode(),
    "empty rows": lambda t: t.replace("\n", "\n\n,,,\n").encode(),
    "spaces": lambda t: t.replace(",", " , ").replace("\n", " \n").encode(),
    "trailing delimiter": lambda t: t.replace("\n", ",\n").encode(),
    "margin": lambda t: re.sub("^(?=.)", ",", t, flags=re.M).encode(),
    "all quoted": lambda t: re.sub(r"[^,\n]+", r'"\g<0>"', t).encode(),
    "totals": lambda t: (
        t + ("Total,3450,8850.5,95.5,365.25\n" if "rent" in t else "Total,,,\n")
    ).encode(),
    "footnote": lambda t: f"{t}\nSource: our own survey\n".encode(),
}


@pytest.mark.parametrize("clean", [INTERVALS, WORDS], ids=["intervals", "words"])
@pytest.mark.parametrize("way", SAVED)
def test_text_gives_the_clean_result(clean, way, tmp_path):
    path = tmp_path / "table.csv"
    path.write_bytes(SAVED[way](clean))
    expected = fw.read_table(io.StringIO(clean))
    assert fw.read_table(path) == fw.read_table(io.BytesIO(path.read_bytes())) == expected


def workbook(rows, cover=False):
    book = openpyxl.Workbook()
    if cover:
        book.active["A1"] = "Read me"
    sheet = book.create_sheet("data") if cover else book.active
    for row in rows:
        sheet.append(row)
    book.save(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


TEXTS = [line.split(",") for line in INTERVALS.splitlines()]
CELLS = TEXTS[:1] + [[name, *map(float, row)] for name, *row in TEXTS[1:]]


@pytest.mark.parametrize(
    "rows",
    [
        CELLS,
        TEXTS,
        [["Rents"], [], *CELLS[:3], [], *CELLS[3:]],
        [[None, *row] for row in CELLS],
        [*CELLS, [None, 3450, 8850.5, 95.5, 365.25]],
        [[f" {x} ".replace(".", ",") for x in row] for row in TEXTS],
    ],
    ids=[
        "clean",
        "numbers as text",
        "title and gaps",
        "margin",
        "unnamed totals",
        "commas and spaces",
    ],
)
@pytest.mark.parametrize("cover", [False, True])
def test_a_workbook_gives_the_clean_result(rows, cover):
    assert fw.read_table(workbook(rows, cover)) == fw.read_table(io.StringIO(INTERVALS))


def test_a_guessed_code_page_is_stated_and_can_be_set():
    data = "город,t_min,t_max\nМосква,1,2\nНовосибирск,3,4\nЕкатеринбург,1,4\n".encode("cp1251")
    with pytest.warns(UserWarning, match="is a guess"):
        assert "is a guess" in fw.read_table(io.BytesIO(data)).reading
    with pytest.raises(ValueError, match="stray byte in row 2"):
        fw.read_table(io.BytesIO("n,a,b\nééé ééé".encode() + b"\xe9,1,2\n"))
    assert fw.read_table(io.BytesIO(data), encoding="cp1251").index[0] == "Москва"


def test_a_late_fault_in_a_long_file_is_found():
    text = "id,t_min,t_max\n" + "".join(f"{i},1.5,2\n" for i in range(300_000)) + "300000,1,x\n"
    with pytest.raises(ValueError, match=r"Row 300002 \(id 300000\), column 't_max': 'x'"):
        fw.read_table(io.StringIO(text))


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(files.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="larger than the limit of 2 GiB"):
        fw.read_table(tmp_path / "huge.csv")

    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "sparse.xlsx")
    with pytest.raises(ValueError, match="cells"):
        fw.read_table(tmp_path / "sparse.xlsx")

    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(packed := workbook(CELLS), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 10**6)
    with pytest.raises(ValueError, match="Unpacked"):
        fw.read_table(io.BytesIO(packed.getvalue()))


@pytest.mark.parametrize(
    "data",
    [workbook(CELLS).read(900), b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))],
    ids=["cut short", "picture"],
)
def test_what_is_no_table_is_refused(data):
    with pytest.raises(ValueError, match="workbook"):
        fw.read_table(io.BytesIO(data))
