"""The scenarios of `tests/cases`, whose right results are hand calculations."""

from pathlib import Path

import beamwise
from floor_beam import by_id


def case(name, overrides=None):
    return beamwise.load_scenario(Path(__file__).parent / "cases" / f"{name}.toml", overrides)


def case_checks(name, overrides=None):
    return by_id(beamwise.check(case(name, overrides)))
