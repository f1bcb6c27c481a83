import json

import numpy as np
import pytest
from pytest import approx

import beamwise
from beamwise import InputError
from beamwise.studies.research.calibration import programme
from paperdata import one, predicted, row, table

# Coefficients, then CoV in %: fitted, leave-one-out, terms reselected at 0.05, one a/d left out.
PAPER = {
    "deep-aci318-99": (-0.062, {"fc": -1.139, "a/h": -0.369, "r": -0.764}, 6.7, 10.2, 10.3, 9.3),
    "deep-aci318-05": (2.568, {"fc": -0.991, "a/h": 0.643}, 9.0, 12.4, 12.5, 10.7),
    "deep-ec2": (-16.682, {"fc": -0.706, "a/h": 0.164, "r": -3.733}, 8.2, 12.7, 13.8, 12.2),
    "deep-kinematic": (7.450, {"fc": -0.656, "a/h": 0.759, "r": 1.208}, 9.0, 14.1, 19.5, 14.4),
}


def exponents(calibration):
    return {name: term.exponent for name, term in calibration.correction.terms.items()}


def made_up_tests(bias_of_programme=0.0):
    draw = np.random.default_rng(5)
    beams = [
        {"source": f"Series {n % 6}", "b_mm": 200, "d_mm": 200 + 90 * (n % 6), "rho_l": 0.015}
        | {"fc_MPa": draw.uniform(20, 80)}
        for n in range(60)
    ]
    tests = predicted(beams, "shear-ec2")
    bias = np.tile(bias_of_programme * np.array([1, -1, -1, 1, 1, -1]), 10)
    noise = np.exp(draw.normal(0, 0.01, 60) + bias)
    return tests.assign(V_exp_kN=tests.predicted_kN * 2 * tests.fc_MPa**-0.2 * noise)


@pytest.mark.parametrize("method", PAPER)
def test_the_papers_coefficients_and_their_overfit(method):
    intercept, terms, *covs = PAPER[method]
    found = beamwise.calibrate("deep", method, printed=True)
    assert found.correction.intercept == approx(intercept, abs=0.002)
    assert exponents(found) == approx(terms, abs=0.002)
    errors = [
        found.error("fitted"),
        found.error("same_terms"),
        beamwise.calibrate("deep", method, printed=True, enter=0.05).error("cross_validated"),
        beamwise.calibrate("deep", method, printed=True, group="a_over_d").error("same_terms"),
    ]
    assert [100 * error.cov for error in errors] == approx(covs, abs=0.1)
    assert any("Overfitted" in warning for warning in found.warnings)


def test_a_saved_calibration_gives_the_papers_calibrated_values(tmp_path):
    beamwise.calibrate("deep", "deep-aci318-05", as_published=True).save(tmp_path / "fit.json")
    found = predicted("deep", None, calibration=tmp_path / "fit.json")
    assert list(found.predicted_kN) == approx(list(found.V_aci05_calibrated_printed_kN), rel=0.01)
    stronger = one(row("deep", fcu_MPa=60), None, calibration=tmp_path / "fit.json")
    assert "fc = 48 is outside the calibration" in stronger["flags"]
    with pytest.raises(InputError, match="is for deep-aci318-05"):
        beamwise.predict("deep", "deep-ec2", calibration=tmp_path / "fit.json")


def test_a_known_law_is_recovered():
    found = beamwise.calibrate(made_up_tests(), "shear-ec2", enter=0.001)
    assert exponents(found) == approx({"fc": -0.2}, abs=0.01)
    assert (found.left_out, found.folds) == ("one programme", 6)


def test_leaving_out_programmes_shows_what_leaving_out_tests_hides():
    tests = made_up_tests(bias_of_programme=0.15)
    by_programme, by_test = (
        beamwise.calibrate(each, "shear-ec2").error("cross_validated").cov
        for each in (tests, tests.drop(columns="source"))
    )
    assert by_programme > 1.2 * by_test


def test_spellings_of_one_programme_stay_together():
    assert programme("Tan et al.[34]") == programme("Tan_et_al. [32]") != programme("Tasenhod [39]")
    assert programme("Walraven & Lehwaalter [26]") == programme("Lehwalter [122]")
    assert programme("de_Pavia&Siess") != programme("De_Cassio&Seiss")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"terms": ["V_ultimate_kN"]}, "is a result"),
        ({"terms": ["colour"]}, "no term 'colour'"),
        ({"terms": ["rho_v_pct"]}, "above 0"),
        ({"enter": float("nan")}, "p-value"),
        ({"group": "b_mm"}, "does not split"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        beamwise.calibrate("deep", "deep-ec2", **options)


def test_too_few_tests_are_refused():
    with pytest.raises(InputError, match="has 4 usable tests"):
        beamwise.calibrate(table("deep")[:4], "deep-ec2")


SAVED = {"format": 1, "method": "deep-ec2", "as_published": False, "intercept": 0, "terms": {}}


@pytest.mark.parametrize(
    "changes", [{"format": 2}, {"intercept": float("nan")}, {"terms": {"fc": 1}}, {"method": 3}]
)
def test_a_damaged_calibration_is_refused(tmp_path, changes):
    (tmp_path / "fit.json").write_text(json.dumps(SAVED | changes))
    with pytest.raises(InputError, match=r"fit\.json"):
        beamwise.predict("deep", calibration=tmp_path / "fit.json")
