"""`beamwise curve`, from a scenario file to its outputs."""

import csv
import io
import json

import pytest
from click.testing import CliRunner

import beamwise
from beamwise.cli.main import main

BEAM = {
    "name": "Floor",
    "beam": {"span": "6 m", "cover": "30 mm", "self_weight": False},
    "loads": [{"case": "dead", "value": "10 kN/m"}, {"case": "live", "value": "5 kN/m"}],
    "design": {
        "width": "200 mm",
        "depth": "500 mm",
        "concrete": "C30/37",
        "reinforcement": "B500",
        "bottom": {"count": 3, "diameter": "16 mm"},
        "links": {"diameter": "8 mm", "spacing": "200 mm"},
    },
}
TOP = {"design.top": {"count": 2, "diameter": "16 mm"}}


def traced(changes=None, **options):
    return beamwise.curve(beamwise.load_scenario(BEAM, changes), **options).to_dict()


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.json").write_text(json.dumps(BEAM))
    (tmp_path / "test.csv").write_text("Load (kN);Deflection (mm)\n0;0\n90,5;14\n180;60\n170;80\n")
    return lambda *words: CliRunner().invoke(main, ["curve", "beam.json", *words])


def test_the_peak_and_the_service_deflection_agree_with_hand_results():
    found = traced()
    # 603.2 mm2 at d = 454; a stress block of 0.85 fc gives 128.0 kNm, and W = 8 M / L.
    assert found["moment_curvature"]["sagging"]["peak"]["moment_kNm"] == pytest.approx(128, 0.01)
    beam = found["load_deflection"]
    assert beam["peak_load_kN"] == pytest.approx(8 * 128 / 6, rel=0.01)
    assert beam["scenario_load_kN"] == 90
    # EN 1992-1-1 7.4.3, short term: I = 2.21e9 and 5.24e8, Mcr = 26.2 kNm, zeta = 0.85.
    assert beam["deflection_at_scenario_load_mm"] == pytest.approx(13.0, rel=0.15)
    bare = traced(tension=False)["load_deflection"]
    assert bare["deflection_at_scenario_load_mm"] == pytest.approx(14.7, rel=0.05)
    assert {"shear failure", "bond slip"} <= set(found["not_modelled"])


def test_the_layers_are_those_of_the_checked_design():
    changes = {"design.bottom": {"count": 4, "diameter": "16 mm", "layers": 2}}
    depth = beamwise.check(beamwise.load_scenario(BEAM, changes)).to_dict()["effective_depth_mm"]
    peak = traced(changes)["moment_curvature"]["sagging"]["peak"]["moment_kNm"]
    assert depth < 440
    assert peak == pytest.approx(0.4021 * (depth - 402_100 / 5100 / 2), rel=0.01)


def test_a_cantilever_bends_its_top_bars_and_needs_them():
    cantilever = {"beam.support": "cantilever", "beam.span": "2 m"}
    found = traced(cantilever | TOP)
    peak = found["moment_curvature"]["hogging"]["peak"]["moment_kNm"]
    assert peak == pytest.approx(0.2011 * (454 - 201_100 / 5100 / 2), rel=0.02)
    assert found["load_deflection"]["peak_load_kN"] == pytest.approx(peak, rel=1e-3)
    with pytest.raises(beamwise.InputError, match=r"design\.top"):
        traced(cantilever)


def test_a_redundant_beam_gives_both_sections_and_says_why_no_more():
    found = traced({"beam.support": "fixed"} | TOP)
    assert list(found["moment_curvature"]) == ["sagging", "hogging"]
    assert found["load_deflection"] is None
    assert any("shift as it cracks" in warning for warning in found["warnings"])


def test_weak_shear_is_pointed_out():
    assert not any("shear first" in warning for warning in traced()["warnings"])
    assert any("shear first" in warning for warning in traced({"beam.span": "2 m"})["warnings"])


def test_json_csv_and_plot_hold_every_curve(run, tmp_path):
    options = ["--record", "test.csv", "--out", "o.csv", "--plot", "o.svg", "--json"]
    result = run("beam.json", "--set", "name==A1 $\\x$ <b>", *options)
    assert result.exit_code == 0, result.output
    document = json.loads(result.stdout)
    assert len({curve["name"] for curve in document["curves"]}) == 2
    assert document["measured"][0]["load_kN"] == [0, 90.5, 180, 170]
    rows = list(csv.DictReader(io.StringIO((tmp_path / "o.csv").read_text())))
    assert rows[0]["curve"] == "'=A1 $\\x$ <b>"
    peak = next(row for row in rows if "peak" in row["event"])
    assert float(peak["load_kN"]) == document["curves"][0]["load_deflection"]["peak_load_kN"]
    assert rows[-1]["deflection_mm"] == "80.0"
    assert "<b>" not in (tmp_path / "o.svg").read_text()


def test_a_record_s_channels_can_be_named(run, tmp_path):
    (tmp_path / "rig.csv").write_text("A (mm),B (mm),C\n0,0,0\n1,3,45\n2,9,60\n3,12,52\n")
    names = ["--column", "B=displacement", "--column", "C=load_kN", "--json"]
    (measured,) = json.loads(run("--record", "rig.csv", *names).stdout)["measured"]
    assert measured["load_kN"] == [0, 45, 60, 52]
    found = json.loads(CliRunner().invoke(main, ["validate", "--curve", "rig.csv", *names]).stdout)
    assert (found["peak_load_kN"], found["peak_displacement_mm"]) == (60, 9)
    assert run(*names).exit_code == 2


def test_the_table_says_what_is_not_modelled(run):
    text = " ".join(run().stdout.split())
    assert "concrete crushing" in text
    assert "shear failure, bond slip" in text


def test_steel_and_opbf_are_designed_and_overlaid(run):
    light = ["--set", "beam.span=2 m", "--set", "search.concrete=C30/37"]
    result = run(*light, "--reinforcement", "B500", "--reinforcement", "OPBF", "--json")
    steel, opbf = json.loads(result.stdout)["curves"]
    assert [each["design"]["reinforcement"] for each in (steel, opbf)] == ["B500", "OPBF"]
    assert opbf["moment_curvature"]["sagging"]["yield"] is None
    assert any("experimental" in warning for warning in opbf["warnings"])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--record", "test.csv", "--out", "test.csv"], "is an input"),
        (["--record", "none.csv"], "no such file"),
        (["--plot", "o.bmp"], ".png"),
        (["--csv", "--json"], "choose one"),
        (["--set", "design.bottom.count=40", "--set", "design.depth=200 mm"], "do not fit"),
    ],
)
def test_bad_input_is_one_message(run, words, cause):
    result = run(*words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr
