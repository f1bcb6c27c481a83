"""Testing machines' exports. Each holds one record: 80 kN at 16 mm, and 15 kN/mm to 60 kN."""

import random

import pytest
from openpyxl import Workbook

from beamwise import InputError, load_record

POINTS = [(0, 0), (2, 30), (4, 60), (8, 78), (16, 80), (20, 70)]


def rows(form, points=POINTS, mm=1, kn=1, zero=0):
    lines = (form.format(t=10 * i, d=zero + d * mm, p=p * kn) for i, (d, p) in enumerate(points))
    return "".join(f"{line}\n" for line in lines)


PLAIN = "Time (s),Deflection (mm),Load (kN)\n"
ROW = "{t},{d},{p}"
MTS = "Data Header:\t\t\tTime:\t12.5\tSec\nTime\tAxial Force\tAxial Displacement\nSec\tkN\tmm\n"
EXPORTS = {
    "units row": "Time,Displacement,Force\n(s),(mm),(kN)\n" + rows('"{t}","{d}","{p}"'),
    "odd units": "Day,Note,Gauge,Weg,Kraft\nd,Text,µm/m,mm,kN\n" + rows("{t},ok,5,{d},{p}"),
    "flexure": "Time (s),Flexure extension (mm),Flexure load (N)\n" + rows(ROW, kn=1000),
    "instron": 'Specimen label,"12" beam\nWidth,100,mm\n\nResults Table 1\n'
    ",Maximum Load,Extension at Maximum Load\n,(kN),(mm)\n1,80,16\n\n"
    ",Time,Extension,Load,Flexure extension,Flexure load\n,(s),(mm),(N),(mm),(N)\n"
    + rows(",{t},-{d},-{p},{d},{p}", kn=1000),
    "mts": "MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A\n\n"
    + "".join(
        MTS + rows("{t}\t{p}\t{d}", part, mm=-1, kn=-1, zero=45)
        for part in (POINTS[:3], POINTS[3:])
    ),
    "zwick": '"Prüfer";"X"\n"Breite";100,0;"mm"\n"Standardweg";"Standardkraft"\n"mm";"N"\n'
    + rows("{d:.3f};{p:.4e}", kn=1000).replace(".", ","),
    "shimadzu": '"1 _ 1"\n"Time","Force","Stroke"\n"sec","N","mm"\n' + rows("{t},{p},{d}", kn=1000),
    "catman": "HBM_CATMAN_DATAFILE_40\nCHANNELS: 3\n\nTime CH=1\tMX840_0 CH=2\tMX840_1 CH=3\n"
    "s\tkN\tmm\n600\t600\t600\nT0 =1.1.24\tT0 =1.1.24\tT0 =1.1.24\n1\t500\t50\n"
    "dt =20 ms\tdt =20 ms\tdt =20 ms\n\n" + rows("{t}\t{p}\t{d}"),
    "spaces": "Beam 1\nTime (s)   Mid span (mm)   Load cell (kN)\n" + rows("  {t}   {d}  {p}"),
    "inches": "Position (in),Load (lbf)\n" + rows("{d},{p}", mm=1 / 25.4, kn=224.808943),
    "microns": "LVDT [µm],Load [kg]\n" + rows("{d},{p}", mm=1000, kn=1000 / 9.80665),
    "ranges": "Channel,Load,LVDT\nUnit,kN,mm\nRange,500,50\n" + rows("{t},{p},{d}"),
    "several": "Load 1 (kN),Total load (kN),LVDT end (mm),LVDT mid (mm)\n" + rows("{t},{p},0,{d}"),
    "millinewtons": "Travel (mm),Force (mN)\n" + rows("{d},{p}", kn=1e6),
    "long preamble": "Setting,on\n" * 80 + PLAIN + rows(ROW),
    "summary": PLAIN + rows(ROW) + "Peak load,16,80\nTotal,50,318\nEnd of test\n",
    "command": "Force command (kN),Axial force (kN),Stroke (mm)\n" + rows("{t},{p},{d}"),
}


@pytest.fixture
def read(tmp_path):
    def load(text, encoding="utf-8", **columns):
        (tmp_path / "record.txt").write_text(text, encoding)
        return load_record(tmp_path / "record.txt", columns=columns)

    return load


def assert_whole(record):
    assert record.displacement == pytest.approx([d for d, _ in POINTS])
    assert record.load == pytest.approx([p for _, p in POINTS])
    assert record.properties[:3] == pytest.approx((80, 16, 15))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_read_as_it_comes(read, name, encoding):
    assert_whole(read(EXPORTS[name], encoding))


def test_notes_and_gaps_anywhere_change_nothing_and_are_reported(read):
    extras = ["First crack", "paused, load held", "5,3,", "5,,99", "5,NaN,---", "5,crack,", "7,,"]
    extras += ["load held,displacement creeping", "Note:,first crack,north face"]
    for seed in range(60):
        chance, lines = random.Random(seed), rows(ROW).splitlines()
        for extra in chance.sample(extras, 3):
            lines.insert(chance.randint(0, len(lines)), extra)
        record = read(PLAIN + "\n".join(lines))
        assert_whole(record)
        assert any("left out" in note for note in record.warnings)


def test_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Customer", "X"])
    sheet = book.create_sheet("Specimen 1")
    for row in (["B1", "B1"], ["Standard travel", "Standard force"], ["mm", "kN"], *POINTS):
        sheet.append(row)
    book.save(tmp_path / "record.xlsx")
    assert_whole(load_record(tmp_path / "record.xlsx"))


TWO = "LVDT 1 (mm),LVDT 2 (mm),Load (kN)\n" + rows(ROW)


@pytest.mark.parametrize("name", ["LVDT 2", "lvdt 2 (mm)", "2"])
def test_channels_can_be_named(read, name):
    assert_whole(read(TWO, **{name: "deflection"}))
    assert_whole(read("a,b,c\n" + rows(ROW), b="displacement_mm", c="load (kN)"))


def test_the_channel_that_was_chosen_is_named(read):
    record = read("Stroke (mm),Deflection (mm),Load (kN)\n" + rows(ROW))
    assert_whole(record)
    assert 'from "Deflection (mm)" (column 2), not "Stroke (mm)"' in record.warnings[0]


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        (TWO, {}, "could each be the displacement.*--column"),
        (TWO, {"LVDT 3": "displacement"}, 'no column "LVDT 3"'),
        (TWO, {"LVDT 2": "span"}, "expected load or displacement"),
        (TWO, {"LVDT 2": "displacement_in"}, "is in mm, not in in"),
        (TWO, {"1": "load", "2": "displacement"}, "expected a unit of load"),
        ("time,displacement,load\n" + rows(ROW), {}, "has no unit of load"),
        ("Time (s),Strain (%),Stress (MPa)\n" + rows(ROW), {}, "no column of load"),
        (PLAIN + rows(ROW).replace("80", "8O"), {}, "line 6.*not a number"),
        (PLAIN + rows(ROW).replace("80", "OVER"), {}, "line 6.*not a number"),
        (PLAIN + rows(ROW).replace("80", "-1000000"), {}, "line 6.*too large"),
        (PLAIN + rows(ROW).replace("16", "16,5"), {}, "line 6: has 4 cells"),
        ((PLAIN + rows(ROW)) * 2, {}, "line 8: a second test"),
        ("Crack width (mm),Load (kN)\n" + rows("{d},{p}"), {}, "no column of displacement"),
        (PLAIN, {}, "no row with two numbers"),
        (rows(ROW), {}, "no row of column names"),
        ("", {}, "is empty"),
    ],
)
def test_what_is_in_doubt_is_refused(read, text, columns, message):
    with pytest.raises(InputError, match=message):
        read(text, **columns)
