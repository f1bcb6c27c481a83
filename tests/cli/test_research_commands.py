import csv
import io
import json

import pytest
from click.testing import CliRunner
from pytest import approx

from beamwise.cli.main import main
from beamwise.studies.research.predictors import METHODS

# EC2 gives each of these beams 69.73 kN.
TESTS = """specimen,b_mm,d_mm,a_mm,fc_MPa,As_mm2,V_exp_kN
=A1,200,459,1400,25,603.2,62.76
[red]B,200,459,1400,25,603.2,76.71
C,200,459,1400,25,603.2,
"""


def run(*arguments):
    return CliRunner(env={"COLUMNS": "80"}).invoke(
        main, [str(each) for each in arguments], catch_exceptions=False
    )


@pytest.fixture
def tests(tmp_path):
    (tmp_path / "tests.csv").write_text(TESTS)
    return tmp_path / "tests.csv"


def test_predict_keeps_every_row_and_names_the_bad_one(tests):
    tests.write_text(TESTS.replace("B,200", "B,-200"))
    result = run("predict", tests, "--method", "shear-ec2")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert [row["specimen"] for row in rows] == ["'=A1", "[red]B", "C"]
    assert [row["predicted_kN"][:5] for row in rows] == ["69.73", "", "69.73"]
    assert result.exit_code == 2
    assert "tests.csv, line 3: b_mm is -200" in result.stderr


def test_predict_reads_a_european_file_in_other_units(tests):
    tests.write_text("B (cm);D (m);FC (MPa);As (cm2)\n20;0,459;25;6,032\n", encoding="utf-16")
    found = json.loads(run("predict", tests, "--method", "shear-ec2", "--json").stdout)
    assert found["rows"][0]["predicted_kN"] == approx(69.73, abs=0.01)


def test_the_help_lists_every_method():
    listed = run("predict", "--help").stdout.replace(",", " ").split()
    assert set(METHODS) <= set(listed)


@pytest.mark.parametrize("command", ["predict", "validate", "calibrate"])
def test_an_input_is_never_overwritten(tests, command):
    assert run(command, tests, "--method", "shear-ec2", "--out", tests).exit_code == 2
    assert tests.read_text() == TESTS


def test_validate_runs_all_five_papers(tmp_path):
    result = run("validate", "--json", "--out", tmp_path / "rows.csv")
    found = json.loads(result.stdout)
    assert list(found["papers"]) == ["hollow", "opening", "first-crack", "opbf", "deep"]
    published = [each for each in found["comparisons"] if each["form"] == "as published"]
    deep = [each["printed"] for each in published if each["data"] == "deep"]
    assert sum(each["unsafe"] * each["count"] for each in deep) == approx(46)
    assert any("not independent evidence" in warning for warning in found["warnings"])
    assert "example 3: deflection" in (tmp_path / "rows.csv").read_text()


def test_validate_reads_well_at_80_columns():
    text = run("validate").stdout
    assert max(map(len, text.splitlines())) <= 80
    assert "not independent evidence" in " ".join(text.split())


def test_another_method_on_a_papers_specimens():
    found = json.loads(run("validate", "deep", "--method", "deep-best", "--json").stdout)
    assert [(each["method"], each["count"]) for each in found["comparisons"]] == [("deep-best", 12)]
    assert run("validate", "hollow", "--method", "opbf").exit_code == 2


def test_validate_on_the_users_own_tests(tests, tmp_path):
    found = json.loads(run("validate", tests, "--json").stdout)["comparisons"][0]
    assert (found["method"], found["count"], found["untested"]) == ("shear-ec2", 2, 1)
    assert (found["mean"], found["cov"], found["unsafe"]) == approx((1, 0.1414, 0.5), abs=0.001)
    assert "[red]B" in run("validate", tests, "--plot", tmp_path / "parity.png").stdout
    assert (tmp_path / "parity.png").read_bytes().startswith(b"\x89PNG")


def test_results_under_another_name_and_unit(tests):
    tests.write_text("b_mm,d_mm,fc_MPa,As_mm2,peak (N)\n200,459,25,603.2,139470\n")
    assert "--measured" in run("validate", tests, "--method", "shear-ec2").stderr
    result = run("validate", tests, "--method", "shear-ec2", "--measured", "peak", "--json")
    assert json.loads(result.stdout)["comparisons"][0]["mean"] == approx(2, abs=0.001)


def test_a_deflection_is_unsafe_when_it_is_underestimated(tests):
    tests.write_text(
        "b_mm,h_mm,d_mm,As_mm2,fc_MPa,span_mm,RH_pct,t0_days,t_days,M_dist_kNm,deflection_exp_mm\n"
        "200,500,459,603,33,6000,50,28,1000,60,100\n"
    )
    assert json.loads(run("validate", tests, "--json").stdout)["comparisons"][0]["unsafe"] == 1


def test_validate_a_load_record(tests, tmp_path):
    tests.write_text(
        "Mid-span deflection (mm),Applied load (N)\n0,0\n2,60000\n6,120000\n10,140000\n12,130000\n"
    )
    result = run("validate", "--curve", tests, "--json", "--plot", tmp_path / "record.svg")
    found = json.loads(result.stdout)
    assert (found["stiffness_kN_per_mm"], found["ductility"]) == approx((21, 1.5))
    assert "123.33" in run("validate", "--curve", tests).stdout


def test_calibrate_then_predict(tmp_path):
    fit = tmp_path / "fit.json"
    arguments = ["deep", "--method", "deep-aci318-05", "--printed", "--plot", tmp_path / "fit.pdf"]
    shown = run("calibrate", *arguments, "--out", fit).stdout
    assert all(figure in shown for figure in ("2.568", "-0.991", "0.643", "9.0%", "12.5%"))
    result = run("predict", "deep", "--calibration", fit, "--json")
    assert json.loads(result.stdout)["rows"][0]["predicted_kN"] == approx(100.7, rel=0.01)
    assert "never design with it" in result.stderr


@pytest.mark.parametrize("header", ["Load K N", "load_k_n", "Load x1000 N", "Load 10^3 N"])
def test_a_record_whose_unit_may_be_scaled_is_refused(tmp_path, header):
    path = tmp_path / "record.csv"
    path.write_text(f"displacement_mm,{header}\n0,0\n2,40\n4,60\n9,75\n14,70\n")
    result = run("validate", "--curve", path)
    assert result.exit_code == 2 and "is unclear" in result.stderr
