"""Fit `deep-best` and `shear-best`, and measure them on tests left out of the fit.

    python results/build_best_estimates.py LAB_FOLDER

The folder (or BEAMWISE_LAB_DATA) holds other people's tests, which are not distributed: only
statistics and a plot are written. The constants printed belong in methods/best_estimate.py.
"""

import json
import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from beamwise.methods import best_estimate as best
from beamwise.studies.research.calibration import programme

HERE = Path(__file__).parent
ARGUMENTS = {
    "fc_MPa": "strength",
    "b_mm": "width",
    "h_mm": "depth",
    "d_mm": "effective_depth",
    "a_mm": "shear_span",
    "w_top_plate_mm": "top_plate",
    "w_bottom_plate_mm": "bottom_plate",
    "rho_l": "ratio",
    "fy_MPa": "bar_yield",
    "rho_v": "link_ratio",
    "fyv_MPa": "link_yield",
    "rho_h": "web_ratio",
    "fyh_MPa": "web_yield",
}
SHEAR_ARGUMENTS = [
    *("strength", "width", "effective_depth", "shear_span", "ratio", "modulus"),
    *("link_ratio", "link_strength", "link_modulus"),
]
# Round numbers, so that no fit starts from what the held-out tests have taught.
DEEP_START = best.DeepConstants(2.0, 0.1, 0.3, 0.3)
SHEAR_START = best.ShearConstants(1.0, 1.0, 0.002, 2.0, 0.3)


def like_sections(tests, label):
    """Groups of beams whose width and depth fall in the same steps of about 10 %."""
    steps = (10 * np.log(tests[["width", "effective_depth"]])).round().astype(int).astype(str)
    return label + " " + steps["width"] + " " + steps["effective_depth"]


def _read(folder, name):
    tests = pd.read_csv(folder / f"{name}.csv").rename(columns=ARGUMENTS)
    return tests.assign(measured=1000 * tests["V_exp_kN"], file=name)


def deep_tests(folder):
    tests = _read(folder, "deep_beams")
    return tests.assign(group=tests["source"].map(programme))


def shear_tests(folder):
    """Every shear test with a/d of 1 or more that gives its main bars."""
    steel, fibre = _read(folder, "slender_no_links"), _read(folder, "frp_shear")
    linked = _read(folder, "with_links").dropna(subset="ratio")
    fibre = fibre.rename(
        columns={"Ef_MPa": "modulus", "Efv_MPa": "link_modulus", "ffuv_MPa": "link_yield"}
    )
    parts = [
        part.assign(group=like_sections(part, part["file"])) for part in (steel, fibre, linked)
    ]
    tests = pd.concat([*parts, deep_tests(folder)], ignore_index=True)
    tests = tests.rename(columns={"link_yield": "link_strength"}).fillna(
        {"modulus": best.STEEL_MODULUS, "link_modulus": best.STEEL_MODULUS, "link_strength": 0.0}
    )
    return tests[tests["shear_span"] >= tests["effective_depth"]].reset_index(drop=True)


def _ratio_function(method, tests, names):
    arguments = {name: tests[name].to_numpy(float) for name in names}
    measured = tests["measured"].to_numpy()
    return lambda constants: measured / method(**arguments, constants=constants).shear


def deep_ratios(tests):
    """Test over estimate, as a function of the constants."""
    return _ratio_function(best.deep_best, tests, ARGUMENTS.values())


def shear_ratios(tests):
    return _ratio_function(best.shear_best, tests, SHEAR_ARGUMENTS)


def _fit(ratios, start, free):
    """Least squares on the logarithm, made robust against the misprints that such data hold."""

    def constants(values):
        return start._replace(**dict(zip(free, map(float, values), strict=True)))

    first = np.array([getattr(start, name) for name in free])
    found = least_squares(
        lambda values: np.log(ratios(constants(values))),
        first,
        x_scale=first,
        bounds=(0, np.inf),
        loss="soft_l1",
        f_scale=0.15,
        ftol=1e-7,
    )
    return constants(found.x)


def fit_deep(tests):
    return _fit(deep_ratios(tests), DEEP_START, DEEP_START._fields)


def fit_shear(tests):
    """The concrete term on slender beams without links; then the links and the arch on the rest."""
    plain = _kinds(tests).isin(["slender, steel bars", "slender, fibre bars"])
    constants = _fit(shear_ratios(tests[plain]), SHEAR_START, ["concrete"])
    return _fit(shear_ratios(tests[~plain]), constants, SHEAR_START._fields[1:])


def _kinds(tests):
    if "modulus" in tests:
        kinds = best.shear_kinds(
            slenderness=(tests["shear_span"] / tests["effective_depth"]).to_numpy(),
            modulus=tests["modulus"].to_numpy(),
            link_ratio=tests["link_ratio"].to_numpy(),
        )
    else:
        kinds = best.deep_kinds(link_ratio=tests["link_ratio"].to_numpy())
    return pd.Series(np.select(list(kinds.values()), list(kinds), ""), index=tests.index)


def cross_validate(tests, fit, ratios, folds=None):
    """Add each test's `held_out` ratio, and whether the other groups' interval `covers` it.

    One group is left out at a time, unless `folds` asks for fewer and larger sets of groups.
    """
    fold = pd.factorize(tests["group"])[0] % (folds or len(tests))
    held_out, covers = np.zeros(len(tests)), np.zeros(len(tests), bool)
    for out in (fold == number for number in np.unique(fold)):
        held_out[out] = ratios(tests[out])(fit(tests[~out]))
    kinds = _kinds(tests).to_numpy()
    for number, kind in set(zip(fold, kinds, strict=True)):
        out = (fold == number) & (kinds == kind)
        low, high = interval(held_out[(fold != number) & (kinds == kind)])
        covers[out] = (low <= held_out[out]) & (held_out[out] <= high)
    return tests.assign(held_out=held_out, covers=covers, kind=kinds)


def interval(ratios):
    return np.quantile(ratios, [0.05, 0.95], method="weibull")


def statistics(tests):
    ratio = tests["held_out"]
    return {
        "tests": len(tests),
        "groups": tests["group"].nunique(),
        "mean": round(ratio.mean(), 3),
        "cov_percent": round(100 * ratio.std() / ratio.mean(), 1),
        "coverage_percent": round(100 * tests["covers"].mean(), 1),
    }


def summary(tests, constants):
    kinds = dict(list(tests.groupby("kind")))
    parts = {"all": tests, **kinds}
    if tests["file"].nunique() > 1:
        parts |= {f"{kind}: {file}": part for (kind, file), part in tests.groupby(["kind", "file"])}
    for name, (least, most) in {"under 300": (0, 300), "800 and over": (800, np.inf)}.items():
        parts[f"d {name} mm"] = tests[tests["effective_depth"].between(least, most, "left")]
    return {
        "constants": {name: float(f"{value:.3g}") for name, value in constants._asdict().items()},
        "intervals": {k: interval(part["held_out"]).round(2).tolist() for k, part in kinds.items()},
        "held_out": {name: statistics(part) for name, part in parts.items()},
    }


def plot(validated, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 7), layout="constrained")
    for row, (method, tests) in zip(figure.subplots(2, 3), validated.items(), strict=True):
        against = {
            "a/d": tests["shear_span"] / tests["effective_depth"],
            "d (mm)": tests["effective_depth"],
            "fc (MPa)": tests["strength"],
        }
        for axes, (label, values) in zip(row, against.items(), strict=True):
            for kind, part in tests.groupby("kind"):
                axes.plot(values[part.index], part["held_out"], ".", ms=3, alpha=0.6, label=kind)
            axes.axhline(1, color="black", linewidth=0.8)
            axes.set(xlabel=label, ylim=(0, 2.6))
        row[0].set_ylabel(f"test / {method}, held out")
        row[1].legend(fontsize=8, markerscale=3, loc="upper right")
    figure.savefig(path, dpi=80)


def main(folder=None):
    folder = folder or os.environ.get("BEAMWISE_LAB_DATA")
    if not folder or not (Path(folder) / "deep_beams.csv").is_file():
        print(
            "best estimates: not rebuilt; set BEAMWISE_LAB_DATA to the folder of laboratory tests"
        )
        return
    deep, shear = deep_tests(Path(folder)), shear_tests(Path(folder))
    validated = {
        "deep-best": cross_validate(deep, fit_deep, deep_ratios),
        "shear-best": cross_validate(shear, fit_shear, shear_ratios),
    }
    document = {
        "format": 1,
        "deep-best": summary(validated["deep-best"], fit_deep(deep)),
        "shear-best": summary(validated["shear-best"], fit_shear(shear)),
    }
    (HERE / "best_estimates.json").write_text(json.dumps(document, indent=1) + "\n")
    plot(validated, HERE / "best_estimates.png")
    for method in validated:
        print(method, document[method]["constants"], document[method]["intervals"])


if __name__ == "__main__":
    main(*sys.argv[1:2])
