"""Tables as spreadsheets save them give the clean file's values, or a message naming the cause."""

import datetime
import random
import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from beamwise import InputError
from beamwise.io.tables import records
from beamwise.io.tables.headers import split_header
from beamwise.io.tables.reading import read_table
from beamwise.io.tables.writing import csv_text, write_table
from beamwise.io.text import read_text

CLEAN = "id,span (m),dead [kN/m],note\nB1,4.5,12,Café\nB2,6,7.25,\n"
VALUES = [("B1", 4.5, 12.0), ("B2", 6.0, 7.25)]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def load(tmp_path):
    def read(content, **options):
        path = tmp_path / "beams.csv"
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, **options)

    return read


def values(table):
    return [(r.text("id"), r.number("span_m"), r.number("dead", "kN/m")) for r in table.rows]


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


SAVED = {
    "clean": CLEAN,
    "semicolons": GERMAN,
    "tabs": GERMAN.replace(";", "\t"),
    "sep line": "sep=;\r\n" + GERMAN,
    "old mac": CLEAN.replace("\n", "\r"),
    "title": "House 4, ground floor\n\nRevision,2\n,,,\n" + CLEAN,
    "title over semicolons": "Beams, lintels, and so on;;;\n" + GERMAN,
    "group names": "Beam,Beam,Load,Load\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n,,,\n  \n"),
    "capitals": CLEAN.upper(),
    "spare separator": CLEAN.replace("\n", ",\n"),
    "spaces": 'id , span_m , dead_kN_per_m\n"B1" , 4.5 , 12\n"B2" , 6 , 7.25',
    "units in cells": "id,span,dead\nB1,4.5 m,12kN/m\nB2,6m,7.25 KN/M",
    "other units": "id,span_mm,dead (N/mm)\nB1,4500,12\nB2,6 m,7.25",
    "units row": "id,span,dead\n,m,[kN/m]\nB1,4.5,12\nB2,6,7.25",
    "force_length": "id,span_m,dead_kN_m\nB1,4.5,12\nB2,6,7.25",
    "commas in names": "id;Span, m;Dead, kN/m\nB1;4,5;12\nB2;6;7,25",
    "quoted decimal commas": 'id,span_m,dead (kN/m)\nB1,"4,5",12\nB2,6,"7,25"',
    "thousands": "id;span (mm);dead (kN/m)\nB1;4.500;12\nB2;6\u00a0000;7,25",
    "totals": CLEAN + "Total,10.5,,\n",
    "repeated header": CLEAN.replace("B2", "id,span (m),dead [kN/m],note\nB2"),
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
}


@pytest.mark.parametrize("expect", [(), ("id", "span")])
@pytest.mark.parametrize("form", SAVED)
def test_every_saved_form_gives_the_clean_values(load, form, expect):
    found = values(load(SAVED[form], expect=expect))
    assert found == [pytest.approx(row) for row in VALUES]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Café 5 €", "cp1252"), ("Балка перекрытия", "cp1251"), ("Деги Бупаж", "cp1251")],
)
def test_a_code_page_is_read_and_the_guess_is_noted(load, text, encoding):
    table = load(f"id,span_m\n{text},4".encode(encoding))
    assert table.rows[0].text("id") == text
    assert encoding in table.notes[0]


def test_one_legacy_letter_does_not_spoil_a_utf8_file(load):
    table = load("id,span_m\nÉtage côté fenêtre,4\n".encode() + "Café,5".encode("cp1252"))
    assert [row.text("id") for row in table.rows] == ["Étage côté fenêtre", "Café"]


@pytest.mark.parametrize(
    ("header", "parts"),
    [
        ("span (m)", ("span", "m")),
        ("FC_MPA", ("FC", "MPa")),
        ("As_mm2", ("As", "mm2")),
        ("fc (N/mm²)", ("fc", "N/mm2")),
        ("density_kg_per_m3", ("density", "kg/m3")),
        ("rho_l_pct", ("rho_l", "%")),
        ("rho_h", ("rho_h", None)),
        ("a_over_d", ("a_over_d", None)),
        ("ratio [-]", ("ratio", None)),
    ],
)
def test_headers_split_into_name_and_unit(header, parts):
    assert split_header(header) == parts


def test_cells_and_line_numbers_are_kept(load):
    table = load('Title\n\nid;span_m;note\n007;4,50;"two\nlines"\n\nB2;6\n')
    assert [(row.line, row.cells) for row in table.rows] == [
        (4, ("007", "4,50", "two\nlines")),
        (7, ("B2", "6", "")),
    ]
    assert table.rows[0].portable_cells == ["007", "4.50", "two\nlines"]
    assert table.rows[0].quantity_text("span") == "4.50 m"
    assert table.rows[1].optional_number("note") is None


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("id,x\nA,1.250", 1.25),
        ('id,x\nA,"1,250"\nB,2.5', 1250),
        ('id,x\nA,"1,250.5"', 1250.5),
        ("id;x\nA;1,250\nB;2,5", 1.25),
        ("id;x\nA;1.250\nB;2.5", 1.25),
        ("id;x\nA;1.250,5", 1250.5),
        ("id;x\nA;0,250", 0.25),
        ("id;x\nA;1,5E-03", 0.0015),
        ("id,x\nA,\N{MINUS SIGN}3", -3),
        ("id,x\nA,1.2%", 0.012),
        ("id,x_pct\nA,1.2", 0.012),
    ],
)
def test_numbers_follow_the_files_convention(load, text, number):
    assert load(text).rows[0].number("x") == pytest.approx(number)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id;x_m\nA;1,250", "ambiguous"),
        ("id;x_m\nA;1.250", "ambiguous"),
        ("id;x_m\n1.1;1,250", "ambiguous"),
        ('id,x_m\nA,"1,250"', "ambiguous"),
        ("id;x_m\nA;1,250\nB;1,5\nC;1.5", "ambiguous"),
        ("id,x_m\nA,4,5\nB,3", "3 cells but the header has 2"),
        ("id,x_m,note\nA,4,5,\nB,3,", "4 cells but the header has 3"),
        ("id,x_m\nA,\nB,3", "blank"),
        ("id,x\nA,4", "no unit"),
        ("id,x\nA,4 kN", "kN"),
        ("id,x_m\nA,1e999", "too large"),
        *[(f"id;x_m\nA;{bad}\nB;1", "not a number") for bad in ("nan", "#REF!", "1,2,3", "10²")],
    ],
)
def test_a_bad_cell_is_reported_by_line_and_cause(load, text, cause):
    row = load(text, expect=["x"]).rows[0]
    with pytest.raises(InputError, match=f"beams.csv, line 2.*{cause}"):
        row.number("x_m")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("id,span\n", "no rows"),
        ("1,2\n3,4\n", "no row of column names"),
        ('id,span\n"B1,4\nB2,5\n', "line 2: a quotation mark"),
        (b"\xd0\xcf\x11\xe0....", r"\.xls"),
        (b"PK\x03\x04....", "damaged"),
        (bytes(range(256)), "binary"),
        (b"\xff\xfea\x00b", "UTF-16"),
        ("a," * 600 + "\n" + "1," * 600, "500 columns"),
    ],
)
def test_an_unusable_file_is_refused(load, content, cause):
    with pytest.raises(InputError, match=cause):
        load(content)


def test_feet_inches_fractions_and_bar_sizes_go_to_the_unit_reader(load):
    row = load("span;cover (in);bar;m_kN_m;bars\n10' 6\";1 1/2;#4;2,5;3T16", expect=["span"]).rows[
        0
    ]
    assert [row.number(name, "mm") for name in ("span", "cover", "bar")] == [3200.4, 38.1, 12.7]
    assert row.number("m", "N*mm") == 2.5e6
    assert [row.quantity_text(name) for name in ("cover", "bar")] == ["1 1/2 in", "#4"]
    assert row.quantity_text("bars") == "3T16"


def test_limits_and_missing_files(load, tmp_path, monkeypatch):
    monkeypatch.setattr(records, "LIMIT_ROWS", 2)
    with pytest.raises(InputError, match="over 2 rows"):
        load(CLEAN)
    for path, cause in [("none", "no such file"), ("", "folder"), ("beams.csv", "limit")]:
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / path, limit_bytes=10)


def test_columns_are_found_by_the_closest_spelling_or_refused(load):
    table = load("d_mm,D_mm,span (m),Span_ft,widht\n1,2,3,4,5")
    assert [table.rows[0].number(name) for name in ("d_mm", "D_mm")] == [1, 2]
    with pytest.raises(InputError, match="both give span"):
        table.column("span")
    with pytest.raises(InputError, match="is 'widht' meant for width"):
        table.require("d_mm", "width")


def test_a_workbook_gives_its_stored_numbers_and_merged_cells(load):
    book = workbook(["Notes on the job"])
    sheet = book.create_sheet("Beams")
    for row in (["House"], [], ["id", "span (m)", "dead (kN/m)", "rho"]):
        sheet.append(row)
    sheet.append(["B1", 4.125, 12, 0.012])
    sheet.append(["B2", "6,5", None, 0.01])
    sheet["D4"].number_format = "0.0%"
    sheet.merge_cells("C4:C5")
    table = load(book, expect=["span"])
    assert values(table) == [("B1", 4.125, 12), ("B2", 6.5, 12)]
    assert [row.line for row in table.rows] == [4, 5]
    assert table.rows[0].number("rho") == pytest.approx(0.012)
    assert "'Beams'" in table.notes[0]
    with pytest.raises(InputError, match="has no sheet 'Roof'"):
        load(book, sheet="Roof")


def test_dates_and_formulas_without_results_are_named(load):
    rows = load(
        workbook(["id", "x"], ["A", "=1+1"], ["B", datetime.date(2024, 5, 4)], ["C", 1])
    ).rows
    with pytest.raises(InputError, match=r"line 2.*formula with no saved result"):
        rows[0].optional_number("x")
    with pytest.raises(InputError, match=r"line 3.*2024-05-04. is a date"):
        rows[1].number("x")
    assert rows[2].number("x") == 1


def test_a_formula_with_a_saved_result_is_read(tmp_path):
    workbook(["id", "x"], ["A", "=1+1"]).save(tmp_path / "a.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "a.xlsx") as old,
        zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new,
    ):
        for name in old.namelist():
            content = old.read(name).replace(b"<v />", b"<v>2</v>").replace(b"<v></v>", b"<v>2</v>")
            new.writestr(name, content)
    assert read_table(tmp_path / "b.xlsx").rows[0].number("x") == 2


FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "-2+3"]


def test_csv_guards_formulas_but_not_negative_numbers():
    text = csv_text(["=x"], [[cell] for cell in [*FORMULAS, "-2.5", -2.5, 0.1 + 0.2, "a\x1bb"]])
    assert text.splitlines() == ["'=x", *(f"'{f}" for f in FORMULAS), "-2.5", "-2.5", "0.3", "a b"]


def test_xlsx_keeps_formulas_as_text_and_numbers_as_numbers(tmp_path):
    write_table(tmp_path / "o.xlsx", ["x"], [[cell] for cell in [*FORMULAS, "007", "-2.5", 3]])
    cells = [(c.value, c.data_type) for (c,) in load_workbook(tmp_path / "o.xlsx").active][1:]
    assert cells == [*((text, "s") for text in [*FORMULAS, "007"]), (-2.5, "n"), (3, "n")]


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
def test_what_is_written_reads_back(tmp_path, suffix):
    names = [*FORMULAS, 'a "b", c;\nd', "Балка"]
    path = tmp_path / f"o{suffix}"
    write_table(path, ["id", "x_mm", "y"], [[name, -1.125, float("nan")] for name in names])
    rows = read_table(path, expect=["id"]).rows
    assert [(r.text("id"), r.number("x_mm"), r.has("y")) for r in rows] == [
        (name, -1.125, False) for name in names
    ]
    with pytest.raises(InputError, match="is an input"):
        write_table(path, ["id"], [], inputs=[path])


def test_damaged_files_raise_nothing_but_input_errors(load, tmp_path):
    write_table(tmp_path / "seed.xlsx", ["id", "span_m"], [["B1", 4.5]])
    seeds = [text if isinstance(text, bytes) else text.encode() for text in SAVED.values()]
    seeds.append((tmp_path / "seed.xlsx").read_bytes())
    chance, read = random.Random(1), 0
    for _ in range(400):
        content = bytearray(chance.choice(seeds))
        for _ in range(chance.randint(1, 6)):
            at = chance.randrange(len(content))
            content[at : at + chance.randint(0, 2)] = [chance.choice(b',;\t\n"0.e-\0\xff (')]
        try:
            table = load(bytes(content), expect=["span"])
            for row in table.rows:
                assert len(row.portable_cells) == len(table.header)
                read += row.number("span_mm") > 0
        except InputError:
            pass
    assert read > 100


@pytest.mark.parametrize(
    ("header", "unit"),
    [("Dead (K N/M)", "kN/m"), ("fc [m_pa]", "MPa"), ("w (k Pa)", "kPa"), ("M (kN m)", "kN m")],
)
def test_a_unit_that_was_split_at_its_capitals_is_joined(header, unit):
    assert split_header(header)[1] == unit


def test_a_far_cell_counts_as_a_column_only_if_it_holds_a_value(load):
    book = Workbook()
    book.active.append(["id", "span_m"])
    book.active.append(["B1", 4.5])
    book.active["XFD2"].number_format = "0.0"
    assert load(book).rows[0].cells == ("B1", "4.5")
    book.active["XFD2"] = "stray"
    with pytest.raises(InputError, match="over 500 columns"):
        load(book)


@pytest.mark.parametrize("last", ["B2", 2, True, "=1+1"])
def test_formatted_rows_hide_no_value_below_them(load, last):
    book = Workbook()
    book.active.append(["id", "span_m"])
    book.active.append(["B1", 4.5])
    for line in range(3, 30):
        book.active.cell(line, 1).number_format = "0.0"
    book.active["A20"] = last
    assert [row.line for row in load(book).rows] == [2, 20]


@pytest.mark.parametrize("cell", ["1 250,125", "1'250,125", "1.250,125", "1 250.125", "1,250.125"])
def test_three_decimals_after_a_thousands_separator_stay_decimals(load, cell):
    (row,) = load(f"id;span (mm)\nB1;{cell}\n", expect=["id", "span"]).rows
    assert row.number("span_mm") == 1250.125


@pytest.mark.parametrize("cell", ["1,250 125", "1 250'125"])
def test_two_kinds_of_thousands_separator_are_refused(load, cell):
    (row,) = load(f"id;span (mm)\nB1;{cell}\n", expect=["id", "span"]).rows
    with pytest.raises(InputError, match="span"):
        row.number("span_mm")
