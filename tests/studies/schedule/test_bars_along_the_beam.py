"""Schedules whose designs have mixed sizes, further bars or link zones."""

import pytest

import beamwise
from beamwise.io.tables.writing import write_table

HEADER = "id,span (m),dead (kN/m),live (kN/m),size,concrete,cover (mm),bottom,top,links"
ROW = "B1,4,12,6,230x450,C25/30,25,{},2T10,8@200"


def scheduled(folder, bottom, **more):
    path = folder / "beams.csv"
    lines = ([HEADER, *more], [ROW.format(bottom), *more.values()])
    path.write_text("\n".join(map(",".join, lines)))
    return beamwise.schedule(path)


def test_mixed_sizes_are_all_counted(tmp_path):
    (row,) = scheduled(tmp_path, "2T16+1T12").rows
    assert row.status == "passes"
    assert row.existing.tension_area_mm2 == pytest.approx(2 * 201.06 + 113.10, abs=0.01)


def test_further_and_mixed_bars_are_read_together(tmp_path):
    more = {"further_bars": "bottom 2T10 from 1 to 3 m", "link_zones": "250 mm from 1 to 3 m"}
    (row,) = scheduled(tmp_path, "2T16+1T12", **more).rows
    design = row.existing.design.to_dict()
    assert design["bars"] == [
        {"face": "bottom", "count": 2, "diameter": "10 mm", "from": "1000 mm", "to": "3000 mm"},
        {"face": "bottom", "count": 1, "diameter": "12 mm"},
    ]
    assert design["link_zones"] == [{"from": "1000 mm", "to": "3000 mm", "spacing": "250 mm"}]


@pytest.mark.parametrize(
    ("column", "text", "said"),
    [
        ("further_bars", "2T16", "further_bars: expected bars"),
        ("further_bars", "top 2T12; top 2T12 from 1 to 5 m", "further_bars: entry 2, to: 5 m is"),
        ("link_zones", "250 mm", "link_zones: expected a zone"),
    ],
)
def test_a_fault_names_its_column(tmp_path, column, text, said):
    (row,) = scheduled(tmp_path, "3T16", **{column: text}).rows
    assert row.status == "bad input"
    assert said in row.message


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_an_output_reads_back_to_the_same_designs(tmp_path, suffix):
    path = tmp_path / "beams.csv"
    path.write_text("id,span (m),dead (kN/m),live (kN/m)\nB1,6 + 3.5,25,12\nB2,6.5,20,10\n")
    base = {"search": {"concrete": "C30/37", "width": "250 mm", "depth": "550 mm"}}
    first = beamwise.schedule(path, base)
    assert first.rows[0].best.design.bars
    write_table(out := tmp_path / f"sized{suffix}", *first.to_table(totals=True))
    for sized, again in zip(first.rows, beamwise.schedule(out, base).rows, strict=True):
        assert again.status == "passes"
        assert again.existing.design == sized.best.design
        assert again.existing.totals == pytest.approx(sized.best.totals)
