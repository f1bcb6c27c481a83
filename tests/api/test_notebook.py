"""Every result shows itself in a notebook, wherever it was made or unpickled."""

import pickle
import subprocess
import sys

import pytest

import beamwise

SMALL = {"search.concrete": "C30/37", "search.void_diameter": "0mm"}
KINDS = "check front recommended first comparison option schedule row sweep"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebook")
    (folder / "beams.csv").write_text("id,span (m),dead (kN/m),live (kN/m)\nB1,3,8,4\n")
    scenario = beamwise.load_scenario("short-lintel", SMALL)
    front = beamwise.optimize(scenario, "exact")
    comparison = beamwise.compare(scenario, samples=0, what_if=False, method="exact")
    schedule = beamwise.schedule(folder / "beams.csv", overrides=SMALL)
    vary = {"search.concrete": ["C25/30", "C30/37"]}
    return {
        "check": beamwise.check("floor-beam"),
        "front": front,
        "recommended": front.recommended,
        "first": front.front[0],
        "comparison": comparison,
        "option": comparison.options[0].best,
        "schedule": schedule,
        "row": schedule.rows[0].best,
        "sweep": beamwise.sweep(scenario, vary, out=folder / "sweep", jobs=1),
    }


def printed_by(program, given=b""):
    ran = subprocess.run([sys.executable, "-c", program], input=given, capture_output=True)
    assert ran.returncode == 0, ran.stderr.decode()
    return ran.stdout.decode().split()


@pytest.mark.parametrize("kind", KINDS.split())
def test_a_pickled_result_is_equal_and_has_every_view(results, kind):
    copy = pickle.loads(pickle.dumps(results[kind]))
    assert copy == results[kind]
    assert "<table>" in copy._repr_html_()
    assert copy.plot("us").axes
    assert len(copy.to_frame()) > 0


def test_a_new_process_shows_a_result_that_it_only_unpickled(results):
    program = (
        "import pickle, sys; html = pickle.load(sys.stdin.buffer)._repr_html_();"
        "print('PASS' in html, 'matplotlib' in sys.modules)"
    )
    assert printed_by(program, pickle.dumps(results["recommended"])) == ["True", "False"]


def test_importing_beamwise_loads_no_view():
    loaded = printed_by("import sys, beamwise; print(*sys.modules)")
    assert "beamwise" in loaded
    assert not {"numpy", "rich", "beamwise.report", "beamwise.api"} & set(loaded)
