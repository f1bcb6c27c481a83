"""`beamwise lintel`."""

from typing import Any

import click

from beamwise.cli import options
from beamwise.cli.fronts import front_options, search
from beamwise.errors import InputError, quoted

# An option, and the key of the scenario that it sets.
_KEYS = {
    "opening": "lintel.opening",
    "wall": "lintel.wall",
    "material": "lintel.material",
    "height": "lintel.height",
    "beside": "lintel.beside",
    "courses": "lintel.courses",
    "arching": "lintel.method",
    "bearing": "beam.bearing",
    "precast": "beam.precast",
    "lift": "limits.weight",
}


def _load(option: str, text: str) -> dict[str, str]:
    """A `[[lintel.loads]]` table from "dead=6kN/m,live=3kN/m,height=0.4m"."""
    from beamwise.model.lists import split_list
    from beamwise.units import split_quantity

    pairs = [item.partition("=") for item in split_list(text)]
    table = {key.strip().lower(): value.strip() for key, _, value in pairs}
    if not pairs or len(table) < len(pairs) or not all(table.values()):
        example = "dead=10kN,at=0.4m" if option == "point" else "dead=6kN/m,live=3kN/m"
        raise InputError(
            f"--{option} {quoted(text)}: expected each key once, as in {example},height=0.4m"
        )
    for case in {"dead", "live"} & table.keys() if option == "point" else ():
        if table[case] != "0" and split_quantity(table[case], "N", "N/mm", "kPa")[1] != "N":
            raise InputError(f"--point {quoted(text)}: a point load is a force, such as 10kN")
    return {"name": "point load" if option == "point" else option} | table


@click.command("lintel")
@options.scenario_argument(required=False)
@click.option("--opening", metavar="LENGTH", help="The clear width, such as 1.2m.")
@click.option("--wall", metavar="LENGTH", help="The thickness of the wall, such as 225mm.")
@click.option("--material", metavar="NAME", help="concrete-block, sandcrete, brick, earth-block...")
@click.option("--height", metavar="LENGTH", help="Of the wall above the lintel.")
@click.option("--beside", metavar="LENGTH", help="The shorter length of wall at either side.")
@click.option("--dead", metavar="LOAD", help="Unfactored, straight on the lintel: 6kN/m.")
@click.option("--live", metavar="LOAD", help="The same, for live load.")
@click.option("--floor", multiple=True, metavar="KEYS", help="dead=6kN/m,live=3kN/m,height=0.4m")
@click.option("--roof", multiple=True, metavar="KEYS", help="dead=1kPa,live=0.6kPa,width=3m")
@click.option("--point", multiple=True, metavar="KEYS", help="dead=10kN,at=0.4m,height=0.2m")
@click.option("--arching", metavar="METHOD", help="BS5977, NCMA, or full for no arching.")
@click.option("--bearing", metavar="LENGTH", help="At each end. By default, what the wall needs.")
@click.option("--courses", is_flag=True, default=None, help="Depths of whole courses.")
@click.option("--precast", is_flag=True, default=None, help="Check the handling too.")
@click.option("--lift", metavar="MASS", help="Precast, and no heavier than this: 50kg.")
@front_options
def command(scenario: str | None, overrides: dict[str, object], **given: Any) -> None:
    """Size a lintel from its opening and its wall, and say what was assumed.

    SCENARIO, if given, is a file or a bundled example with a [lintel] table. A load's height is
    above the top of the lintel, and a point load's place is from the opening's left edge.

    \b
    Examples:
      beamwise lintel --opening 1.2m --wall 225mm
      beamwise lintel --opening 0.9m --wall 150mm --material sandcrete --lift 50kg
      beamwise lintel --opening 2.1m --wall 215mm --material brick --height 2.4m \\
          --floor dead=2kN/m,live=3kN/m,height=450mm
    """
    from beamwise.io.scenario.loading import load_scenario, read_partial

    stated = {key: value for name, key in _KEYS.items() if (value := given.pop(name)) is not None}
    if "limits.weight" in stated:
        stated["beam.precast"] = True
    direct = {case: value for case in ("dead", "live") if (value := given.pop(case)) is not None}
    loads = [direct] if direct else []
    loads += [_load(name, text) for name in ("floor", "roof", "point") for text in given.pop(name)]
    own = read_partial(scenario)[0].get("lintel") if scenario else None
    if own is None and not {"lintel.opening", "lintel.wall"} <= stated.keys():
        raise InputError("give --opening and --wall, or a SCENARIO with a [lintel] table")
    if loads:
        earlier = own.get("loads", []) if isinstance(own, dict) else []
        stated["lintel.loads"] = [*earlier, *loads] if isinstance(earlier, list) else earlier
    search(load_scenario(scenario or {}, stated | overrides), **given)
