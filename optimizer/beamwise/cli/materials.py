"""`beamwise materials`."""

from pathlib import Path

import click

from beamwise.cli import completion, options
from beamwise.cli.outputs import print_json


@click.command("materials")
@click.argument("name", required=False)
@click.option(
    "--materials",
    "files",
    multiple=True,
    metavar="FILE",
    shell_complete=completion.file,
    help="Your material file.",
)
@click.option(
    "--scenario",
    metavar="SCENARIO",
    shell_complete=completion.scenario,
    help="Show what is in force in this scenario.",
)
@options.scenario_options
@options.json_option
def command(
    name: str | None,
    files: tuple[str, ...],
    scenario: str | None,
    overrides: dict[str, object],
    as_json: bool,
) -> None:
    """Show the materials, prices and carbon factors in force, and where they came from.

    NAME is one material, a concrete's strength, or a scenario.

    \b
    Examples:
      beamwise materials --region uk
      beamwise materials OPBF --materials my-prices.toml
      beamwise materials B500 --scenario opbf-example-3
    """
    from beamwise.io.examples import examples
    from beamwise.io.scenario.loading import load_scenario, read_partial
    from beamwise.report.console import console
    from beamwise.report.materials import materials_document, show_library, show_material

    if name and not scenario and (name in examples() or Path(name).suffix in (".toml", ".json")):
        name, scenario = None, name
    # The beam plays no part; a scenario is what carries the region, files and overrides.
    any_beam = {"beam": {"span": "4 m"}, "loads": [{"case": "dead", "value": "1 kN/m"}]}
    own = read_partial(scenario)[0].get("materials", []) if scenario else []
    loaded = load_scenario(scenario or any_beam, {"materials": [*own, *files], **overrides})
    if as_json:
        print_json(materials_document(loaded.library, loaded.carbon, name))
    elif name is None:
        show_library(console(), loaded.library, loaded.carbon)
    else:
        show_material(console(), loaded.library, loaded.carbon, name)
