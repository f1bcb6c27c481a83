"""Every public function that takes a scenario takes whatever `load_scenario` takes."""

import copy
import inspect
import json
import pickle

import numpy as np
import pytest

import beamwise
from sweeping import TINY

DESIGN = {
    "width": "150 mm",
    "depth": "300 mm",
    "concrete": "C30/37",
    "reinforcement": "B500",
    "bottom": {"count": 2, "diameter": "10 mm"},
}
CALLS = {
    "check": lambda source: beamwise.check(scenario=source).totals,
    "optimize": lambda source: beamwise.optimize(source, "exact").best().totals,
    "curve": lambda source: beamwise.curve(source, tension=False).to_dict(),
    "compare": lambda source: beamwise.compare(source, ["C30/37", "C40/50"], samples=0).sentence,
    "BeamProblem": lambda source: beamwise.BeamProblem(source).xu.tolist(),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_dict_a_path_and_a_scenario_give_the_same(name, tmp_path):
    document, path = TINY | {"design": DESIGN}, tmp_path / "beam.json"
    path.write_text(json.dumps(document))
    expected = CALLS[name](beamwise.load_scenario(document))
    assert [CALLS[name](source) for source in (document, path, str(path))] == [expected] * 3
    for bad in (None, 3, "no-such-example"):
        with pytest.raises(beamwise.InputError):
            CALLS[name](bad)


def test_an_example_is_taken_by_name():
    assert beamwise.check("floor-beam") == beamwise.check(beamwise.load_scenario("floor-beam"))


def test_a_design_may_be_its_table():
    assert beamwise.check(TINY, DESIGN) == beamwise.check(TINY | {"design": DESIGN})
    with pytest.raises(beamwise.InputError, match="expected a table"):
        beamwise.check(TINY, "150 x 300")


@pytest.mark.parametrize("name", beamwise.__all__[2:])
def test_a_public_name_says_so_and_pickles(name):
    public = getattr(beamwise, name)
    assert public.__doc__
    assert pickle.loads(pickle.dumps(public)) is public
    if scenario := inspect.signature(public).parameters.get("scenario"):
        assert "PathLike" in str(scenario.annotation)


def test_a_copy_of_a_problem_keeps_its_class_and_settings():
    class Own(beamwise.BeamProblem):
        pass

    problem = Own(TINY)
    problem.xl = problem.xu
    twin = copy.deepcopy(problem)
    assert type(twin) is Own
    assert np.array_equal(twin.xl, problem.xu)
    assert twin.result(twin.xu) == problem.result(problem.xu)
