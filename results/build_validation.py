"""Each method against the tests of the five papers, and against public laboratory tests.

    python results/build_validation.py [LAB_FOLDER]

The folder (or BEAMWISE_LAB_DATA) holds other people's tests, which are not distributed: only
statistics and plots of them are written. The best estimates were fitted to those tests, so
build_best_estimates.py measures them instead, on tests held out.
"""

import os
import sys
from dataclasses import astuple, fields, replace
from pathlib import Path

import beamwise
from beamwise.io.tables.writing import write_table
from beamwise.report import pictures
from beamwise.studies.research import plots
from beamwise.studies.research.comparison import Scatter
from beamwise.studies.research.validation import Validation

HERE = Path(__file__).resolve().parent
SECTIONAL = ["shear-ec2", "shear-aci318"]
LAB = {
    "deep_beams": (
        "Megahed (2024), doi:10.1038/s41598-024-64386-w",
        ["deep-aci318-99", "deep-aci318-05", "deep-ec2", "deep-kinematic"],
    ),
    "slender_no_links": ("Sarkhosh (2014), after Reineck et al.", SECTIONAL),
    "with_links": ("Tosic et al. (2016); Fu and Feng (2021)", SECTIONAL),
    "frp_shear": ("Wakjira et al.", ["shear-ec2", "shear-aci440"]),
    "flexure": ("Tosic et al. (2016), doi:10.1016/j.conbuildmat.2016.10.058", ["flexure"]),
    "deflection": ("Nguyen et al. (2021), doi:10.1007/s00366-020-01260-z", ["deflection-ec2"]),
}
SUMMARY = ["data", "method", "form", "tests", *(field.name for field in fields(Scatter))]


def _row(comparison, tests, scatter):
    figures = (round(value, 3) for value in astuple(scatter))
    return [comparison.data, comparison.method.name, comparison.form, tests, *figures]


def _rows(comparison):
    yield _row(comparison, "all", comparison.overall)
    if (inside := comparison.unflagged) and inside.count < len(comparison.pairs):
        yield _row(comparison, "unflagged", inside)
    if comparison.data == "frp_shear":
        slender = [
            pair
            for pair in comparison.pairs
            if pair.row.number("a_mm") >= 2.5 * pair.row.number("d_mm")
            and not pair.row.number("rho_v")
        ]
        yield _row(comparison, "slender, no links", replace(comparison, pairs=slender).overall)


def papers():
    found = beamwise.validate()
    write_table(HERE / "validation_specimens.csv", *found.to_rows())
    rows = [
        [*_row(each, "all", each.overall), each.modes[0] if each.modes[1] else None]
        for each in found.comparisons
    ]
    write_table(HERE / "validation_papers.csv", [*SUMMARY, "modes_right"], rows)
    pictures.save(plots.parity_figure(found), HERE / "validation_papers.png")


def laboratory(folder):
    comparisons = []
    for name, (_, methods) in LAB.items():
        found = beamwise.validate(folder / f"{name}.csv", methods)
        if found.errors:
            sys.exit("\n".join(found.errors))
        comparisons += [replace(each, data=name) for each in found.comparisons]
    rows = [[*row, LAB[each.data][0]] for each in comparisons for row in _rows(each)]
    write_table(HERE / "validation_lab.csv", [*SUMMARY, "credit"], rows)
    pictures.save(plots.parity_figure(Validation(comparisons)), HERE / "validation_lab.png")


def main(folder=None):
    papers()
    folder = folder or os.environ.get("BEAMWISE_LAB_DATA")
    if folder:
        laboratory(Path(folder))
    else:
        print("laboratory validation: not rebuilt; set BEAMWISE_LAB_DATA to the folder of tests")


if __name__ == "__main__":
    main(*sys.argv[1:2])
