"""Reading ILCD+EPD and openEPD, and holding a factor to its material."""

import json
import zipfile

import numpy as np
import pytest

from beamwise import InputError, load_scenario
from beamwise.footprint.plausibility import doubts, implausible
from beamwise.io.materials import load_library, regions
from beamwise.studies.compare.uncertainty import sampled_range


@pytest.fixture
def declared(tmp_path):
    def load(document, name="C30/37"):
        path = tmp_path / "epd.json"
        path.write_text(json.dumps(document))
        return load_library(overrides={f"{name}.epd": str(path)})

    return load


def open_epd(name="Product", unit="m3", carbon=250, impacts=None, **more):
    figures = {"gwp": carbon, **(impacts or {})}
    scopes = {k: v if isinstance(v, dict) else {"A1A2A3": {"mean": v}} for k, v in figures.items()}
    declared_unit = {"qty": 1, "unit": unit}
    return {"name": name, "declared_unit": declared_unit, "impacts": {"EF 3.1": scopes}, **more}


def ilcd(results, unit="m3", each=1.0, count=1.0, **flow):
    def result(name, modules):
        return {
            "referenceToLCIAMethodDataSet": {"shortDescription": [{"value": name}]},
            "other": {"anies": [{"module": k, "value": v} for k, v in modules.items()]},
        }

    main = {"referenceFlowProperty": True, "meanValue": each, "referenceUnit": unit}
    flow |= {"dataSetInternalID": 7, "meanAmount": count, "flowProperties": [main]}
    return {
        "processInformation": {"quantitativeReference": {"referenceToReferenceFlow": [7]}},
        "exchanges": {"exchange": [{"dataSetInternalID": 0, "meanAmount": 5}, flow]},
        "LCIAResults": {"LCIAResult": [result(*pair) for pair in results.items()]},
    }


DENSITY = [{"name": "gross density", "value": "2300", "unit": "kg/m^3"}]
TOTAL = "Global Warming Potential - total (GWP-total)"


@pytest.mark.parametrize(
    ("name", "document", "expected"),
    [
        ("C30/37", ilcd({TOTAL: {"A1-A3": "212.5", "A4": "3.3"}}), 212.5),
        ("C30/37", ilcd({"GWP": {"A1-A3": "ND", "A1": "200", "A2": "8,5", "A3": 4}}), 212.5),
        ("C30/37", ilcd({"GWP-luluc": {"A1-A3": "2"}, "GWP-fossil": {"A1-A3": "210"}}), 212),
        ("C30/37", ilcd({TOTAL: {"A1-A3": "100"}}, "kg", 1000, materialProperties=DENSITY), 230),
        ("B500", ilcd({TOTAL: {"A1-A3": "700"}}, "kg", 1000, resultingflowAmount=1000), 0.7),
        ("B500", ilcd({TOTAL: {"A1-A3": "700"}}, "kg", count=1000), 0.7),
        ("B500", ilcd({TOTAL: {"A1-A3": "7E2"}}, "t"), 0.7),
        ("OPBF", ilcd({TOTAL: {"A1-A3": "-1.4"}, "GWP-biogenic": {"A1-A3": "-1.6"}}, "kg"), 0.2),
    ],
)
def test_ilcd_json(declared, name, document, expected):
    assert declared(document, name).value(f"{name}.carbon").amount == pytest.approx(expected)


PROCESS = """<?xml version="1.0" encoding="UTF-8"?>
<processDataSet xmlns="urn:p" xmlns:c="urn:c" xmlns:epd="urn:e"><processInformation>
<dataSetInformation><name><baseName xml:lang="de">Betonstahl</baseName></name></dataSetInformation>
<quantitativeReference><referenceToReferenceFlow>1</referenceToReferenceFlow></quantitativeReference>
</processInformation><exchanges><exchange dataSetInternalID="1">
<referenceToFlowDataSet refObjectId="abc-1"/><meanAmount>1</meanAmount></exchange></exchanges>
<LCIAResults><LCIAResult><referenceToLCIAMethodDataSet refObjectId="6a37f984-a4b3"/>
<c:other><epd:amount epd:module="A1-A3">615</epd:amount></c:other></LCIAResult></LCIAResults>
</processDataSet>"""
FLOW = """<flowDataSet><referenceToReferenceFlowProperty>0</referenceToReferenceFlowProperty>
<flowProperties><flowProperty dataSetInternalID="0"><meanValue>1000</meanValue>
<referenceToFlowPropertyDataSet refObjectId="93a60a56-a3c8-11da-a746-0800200b9a66"/>
</flowProperty></flowProperties></flowDataSet>"""


def test_ilcd_xml_zipped_or_loose(tmp_path):
    def carbon(file):
        return load_library(overrides={"B500.epd": str(tmp_path / file)}).value("B500.carbon")

    with zipfile.ZipFile(tmp_path / "epd.zip", "w") as archive:
        archive.writestr("ILCD/processes/p.xml", PROCESS)
        archive.writestr("ILCD/flows/abc-1_00.01.000.xml", FLOW)
        archive.extractall(tmp_path)
    for file in ("epd.zip", "ILCD/processes/p.xml"):
        assert (carbon(file).amount, carbon(file).source) == (0.615, "Betonstahl (ILCD+EPD)")
    for text, message in (
        (PROCESS, "flow data set that is not beside it"),
        (PROCESS.replace("?>", "?><!DOCTYPE processDataSet>"), "DOCTYPE"),
        (PROCESS[:300], "not valid XML"),
        (FLOW, "not an ILCD"),
    ):
        (tmp_path / "alone.xml").write_text(text)
        with pytest.raises(InputError, match=message):
            carbon("alone.xml")


def spread(**more):
    return {"A1A2A3": {"mean": 250, **more}}


@pytest.mark.parametrize(
    ("name", "document", "message"),
    [
        ("C25/30", open_epd(unit="kg", carbon=180), "plausible range for normal concrete"),
        ("C25/30", open_epd(carbon=0.11), "plausible range"),
        ("B500", open_epd(unit="kg", carbon=700), "plausible range for steel"),
        ("B500", open_epd("Ready-mix", carbon=215), "reads as concrete"),
        ("C25/30", open_epd("Rebar", "t", 700), "reads as steel"),
        ("cement", open_epd(unit="t", carbon=0.8), "plausible range for cement"),
        ("C40/50", open_epd("Beton C 20/25 XC1"), "weaker than C40/50"),
        ("C40/50", open_epd(specs={"concrete": {"strength_28d": "3000 psi"}}), "weaker"),
        ("C25/30", open_epd("RMC M25"), "weaker"),
        ("C25/30", open_epd(carbon=0), "a zero is read as not declared"),
        ("OPBF", {"declaredUnit": "kg", "impacts": {"gwp": {"a1a3": 0}}}, "is zero"),
        ("C25/30", ilcd({TOTAL: {"A1-A3": "0"}}), "a zero is read as not declared"),
        ("C25/30", ilcd({TOTAL: {"A1": "200"}}), "declares no global warming"),
        ("C25/30", ilcd({TOTAL: {"A1-A3": "200"}}, None), "extended view"),
        ("C25/30", open_epd(carbon=spread(rsd=12)), "such as 0.1 for 10 %"),
        ("C25/30", open_epd(carbon=spread(rsd=-0.1)), "rsd"),
        ("C25/30", open_epd(carbon=spread(dist="beta")), "dist"),
    ],
)
def test_what_cannot_be_right_is_refused(declared, name, document, message):
    with pytest.raises(InputError, match=message):
        declared(document, name)


@pytest.mark.parametrize(
    ("product", "grade"),
    [("Ready-mix C20/25", "C20/25"), ("Mix 12, 4,000 PSI", "C28/35"), ("33 MPa GP", "C32/40")],
)
def test_one_grade_is_not_spread_over_all(declared, caplog, product, grade):
    library, region = declared(open_epd(product, carbon=215), "concrete"), load_library()
    assert library.value(f"{grade}.carbon").amount == 215
    assert library.value("C40/50.carbon") == region.value("C40/50.carbon")
    assert f"used for {grade}" in caplog.text


@pytest.mark.parametrize(
    ("name", "document", "warning"),
    [
        ("concrete", open_epd("Ready-mix"), "every grade"),
        ("C20/25", open_epd("C40/50"), "the weaker C20/25"),
        ("GFRP", open_epd("Reinforcing steel", "kg", 2), "reads as steel"),
        ("B500", open_epd("Portland cement", "kg", 0.8), "reads as cement"),
        ("B500", open_epd("Steel for concrete", "kg", 0.8), None),
        ("B500", open_epd("Concrete reinforcing steel", "kg", 0.8), None),
        ("C30/37", open_epd("C30/37 with CEM III"), None),
        ("C30/37", open_epd("Steel fibre concrete"), None),
        ("C30/37", open_epd("Concrete for reinforcement"), None),
    ],
)
def test_what_may_be_wrong_is_warned_of(declared, name, document, warning):
    found = doubts(declared(document, name))
    assert [warning in each for each in found] == [True] if warning else found == []


def test_a_zero_total_gives_way_to_its_modules(declared):
    modules = {"A1A2A3": {"mean": 0}, "A1": {"mean": 200, "rsd": 0.15}, "A2": {"mean": 10}}
    value = declared(open_epd(carbon=modules | {"A3": {"mean": 40, "rsd": 1}})).value(
        "C30/37.carbon"
    )
    assert (value.amount, value.relative_deviation) == pytest.approx((250, 50 / 250))


@pytest.mark.parametrize(
    ("total", "parts", "expected"),
    [
        (250, {}, 250),  # a figure with no parts includes no removals
        (-1300, {"gwp-fossil": 250, "gwp-biogenic": -1550}, 350),  # 100 of biogenic emissions
        (-1360, {"gwp-fossil": 250, "gwp-nonCO2": 40}, 290),
        (255, {"gwp-fossil": 250, "gwp-biogenic": 5}, 255),
    ],
)
def test_only_a_credit_that_was_taken_is_added_back(declared, total, parts, expected):
    content = {"kg_C_biogenic_per_declared_unit": {"qty": 450, "unit": "kg"}}  # 1650 kg of CO2
    library = declared(open_epd("Fibre", "t", total, parts, **content), "OPBF")
    found = [library.value(f"OPBF.{key}").amount for key in ("carbon", "biogenic")]
    assert found == pytest.approx([expected / 1000, 1.65])


@pytest.mark.parametrize(
    ("dist", "deviation", "ninety_fifth"),
    [
        ("normal", 50, 332.2),
        ("log-normal", 50, 339.5),
        ("uniform", 50, 327.9),
        ("triangular", 50, 333.7),
        ("max", 0.16, 250),
    ],
)
def test_a_factor_is_sampled_from_its_own_distribution(declared, dist, deviation, ninety_fifth):
    library = declared(open_epd(carbon=spread(rsd=0.2, dist=dist)))
    sampled = sampled_range(library, library.value("C30/37.carbon"), 0.3)
    draws = sampled.at((np.arange(20_000) + 0.5) / 20_000)
    found = (draws.mean(), draws.std(), np.quantile(draws, 0.95))
    assert found == pytest.approx((250, deviation, ninety_fifth), abs=0.15)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("C25/30.carbon", "180 kgCO2e/kg"),
        ("concrete.carbon", "0.12 kgCO2e/m3"),
        ("B500.carbon", "1.99 kgCO2e/t"),
        ("B500.carbon", "0 kgCO2e/kg"),
        ("concrete.disposal", "13 kgCO2e/kg"),
        ("pipe.carbon", "900 kgCO2e/m"),
        ("lorry.carbon", "106 kgCO2e/(t km)"),
        ("B500.price", "950 USD/kg"),
    ],
)
def test_a_stated_factor_is_used_with_one_warning(caplog, key, value):
    scenario = load_scenario("floor-beam", {"region": "world", f"overrides.{key}": value})
    load_scenario(scenario, {"overrides.formwork.uses": 5})
    assert scenario.library.value(key).status == "user"
    assert [key in message for message in caplog.messages] == [True]


@pytest.mark.parametrize("region", regions())
def test_every_bundled_factor_is_plausible(region):
    library = load_library(region)
    assert not any(implausible(library, value) for value in library.values.values())
