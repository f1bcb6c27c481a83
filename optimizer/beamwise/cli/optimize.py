"""`beamwise optimize`."""

from typing import Any

import click

from beamwise.cli import options
from beamwise.cli.fronts import front_options, search
from beamwise.errors import InputError


@click.command("optimize")
@options.scenario_argument(required=False)
@click.option("--span", metavar="LENGTH", help="Between centres of support, such as 4m.")
@click.option("--dead", metavar="LOAD", help="Uniform, unfactored, without self-weight: 12kN/m.")
@click.option("--live", metavar="LOAD", help="Uniform and unfactored.")
@front_options
def command(
    scenario: str | None,
    span: str | None,
    dead: str | None,
    live: str | None,
    overrides: dict[str, object],
    **output: Any,
) -> None:
    """Find the Pareto front of designs that pass every check.

    SCENARIO is a TOML or JSON file, or the name of a bundled example.

    \b
    Examples:
      beamwise optimize floor-beam --out front.csv --plot front.png
      beamwise optimize --span 4m --dead 12kN/m --live 5kN/m
      beamwise optimize floor-beam --region uk --set limits.weight=1500kg
    """
    from beamwise.io.scenario.loading import load_scenario

    cases = {"dead": dead, "live": live}
    loads = [{"case": case, "value": value} for case, value in cases.items() if value is not None]
    if scenario is None and (span is None or not loads):
        raise InputError("give a SCENARIO, or --span with --dead or --live")
    if scenario is not None and loads:
        raise InputError(
            "--dead and --live are for use with no SCENARIO; change one of its loads "
            "with --set, as in --set loads.0.value=12kN/m"
        )
    stated: dict[str, object] = {} if span is None else {"beam.span": span}
    source = {"loads": loads} if scenario is None else scenario
    search(load_scenario(source, stated | overrides), **output)
