"""The bars of a derived cage cover the shifted envelope, by a calculation that shares no code."""

import numpy as np
import pytest

import beamwise
from floor_beam import mm, uniform

# C30/37 and B500 to EN 1992-1-1, with its recommended values.
F_CD, F_YD, E_S = 30 / 1.5, 500 / 1.15, 200_000.0
F_BD = 2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5  # 3.04 MPa in good bond, and 0.7 of that in poor
BEARING, STEP = 300.0, 25.0


def influence_lines(spans, x):
    """The moment at each x (rows) under a unit force at each x, by the force method."""
    length, inner = x[-1], np.cumsum(spans)[:-1]

    def simply_supported(at, load):
        near, far = np.minimum.outer(at, load), length - np.maximum.outer(at, load)
        moment = near * far / length
        return moment, moment * (length**2 - near**2 - far**2) / 6

    reactions = np.linalg.solve(simply_supported(inner, inner)[1], simply_supported(inner, x)[1])
    return simply_supported(x, x)[0] - simply_supported(x, inner)[0] @ reactions


def envelope(spans, x, dead, live, sign):
    """1.35 or 1.0 on all the dead load, and 1.5 on live load wherever it adds."""
    lines = sign * influence_lines(spans, x) * STEP
    permanent = dead * lines.sum(axis=1)
    return np.maximum(1.35 * permanent, permanent) + 1.5 * live * np.maximum(lines, 0).sum(axis=1)


def anchored_bars(result, role, x):
    """Each bar's distance from its face, and the area that its bond can load at each x."""
    depth, (left, right) = result["depth_mm"], result["extent_mm"]
    bond = F_BD * (0.7 if role == "top" and depth > 250 else 1.0)
    levels, areas = [], []
    for mark in (each for each in result["cage"] if each["role"] == role):
        size = mark["diameter_mm"]
        for path in map(np.array, mark["paths"]):
            start, end = path[:, 0].min(), path[:, 0].max()
            # Anchorage at the end supports has checks of its own.
            before = x - start if start > left + BEARING else np.inf
            after = end - x if end < right - BEARING else np.inf
            run = np.minimum(before, after) + 0 * x
            height = path[np.abs(np.diff(path[:, 0])).argmax(), 2]
            levels.append(height if role == "bottom" else depth - height)
            areas.append(np.pi * size**2 / 4 * np.clip(run / (size * F_YD / (4 * bond)), 0, 1))
    return np.array(levels)[:, None], np.array(areas)


def resistance(result, role, x):
    """By strain compatibility, with the parabola and rectangle: 0.81 b x fcd at 0.416 x."""
    levels, areas = anchored_bars(result, role, x)
    other_levels, other_areas = anchored_bars(result, "top" if role == "bottom" else "bottom", x)
    depths = np.vstack([result["depth_mm"] - levels, other_levels])
    areas = np.vstack([areas, other_areas])
    low, high = np.zeros_like(x), np.full_like(x, result["depth_mm"])
    for _ in range(30):
        axis = (low + high) / 2
        forces = areas * np.clip(E_S * 0.0035 * (depths / axis - 1), -F_YD, F_YD)
        concrete = 17 / 21 * result["width_mm"] * axis * F_CD
        deeper = forces.sum(axis=0) > concrete
        low, high = np.where(deeper, axis, low), np.where(deeper, high, axis)
    return (forces * depths).sum(axis=0) - concrete * 0.416 * axis


def greatest_utilisation(result, spans, dead, live, role):
    """With the envelope shifted by z cot(theta) / 2 = 0.9 d x 2.5 / 2: EN 1992-1-1 9.2.1.3(2)."""
    x = np.arange(0.0, sum(spans) + 1, STEP)
    weight = 25e-6 * result["width_mm"] * result["depth_mm"]
    moment = envelope(spans, x, dead + weight, live, 1 if role == "bottom" else -1)
    shift = 1.125 * (result["depth_mm"] - anchored_bars(result, role, x)[0].max())
    shifted = np.where(np.abs(x[:, None] - x) <= shift, moment, 0.0).max(axis=1)
    return (shifted / resistance(result, role, x)).max()


def lightest(spans, dead, live, depth=600):
    scenario = {
        "beam": {"spans": [mm(each) for each in spans], "bearing": mm(BEARING), "restraint": "0 m"},
        "loads": uniform(dead, live),
        "search": {
            "width": "250 mm",
            "depth": mm(depth),
            "concrete": ["C30/37"],
            "reinforcement": ["B500"],
            "void_diameter": "0 mm",
            "objectives": ["carbon"],
        },
    }
    return beamwise.optimize(beamwise.load_scenario(scenario)).recommended.to_dict()


def test_the_reference_envelope_gives_the_tabulated_moments_of_two_equal_spans():
    x = np.arange(0.0, 12_001, STEP)
    # Both spans loaded: w L^2 / 8 over the support. One span loaded: 49 w L^2 / 512 within it.
    assert envelope([6000, 6000], x, 0, 1, -1).max() == pytest.approx(1.5 * 6000**2 / 8, rel=1e-3)
    assert envelope([6000, 6000], x, 0, 1, 1).max() == pytest.approx(
        1.5 * 49 * 6000**2 / 512, rel=1e-3
    )


@pytest.mark.parametrize("seed", range(4))
def test_derived_bars_cover_the_shifted_envelope(seed):
    rng = np.random.default_rng(seed)
    spans = list(100.0 * rng.integers(35, 72, size=2 + seed % 2))
    dead, live = rng.uniform(15, 28), rng.uniform(6, 14)
    result = lightest(spans, dead, live)
    for role in ("bottom", "top"):
        assert 0.5 < greatest_utilisation(result, spans, dead, live, role) <= 1


def test_unequal_spans_save_a_fifth_of_their_bars_and_need_what_is_left():
    spans = [7000.0, 4000.0, 7000.0]
    result = lightest(spans, 25, 12)
    # With the bars of the worst sections running the whole length, this beam has 294 kg.
    main = [mark for mark in result["cage"] if mark["role"] in ("bottom", "top")]
    assert sum(mark["mass_kg"] for mark in main) <= 0.8 * 294
    for role in ("bottom", "top"):
        assert greatest_utilisation(result, spans, 25, 12, role) <= 1

    # The same calculation rejects the cage once its short top bars lose half of their length.
    for mark in (each for each in main if each["role"] == "top" and each["cut_length_mm"] < 9000):
        for path in mark["paths"]:
            middle = (path[0][0] + path[-1][0]) / 2
            for point in path:
                point[0] = (point[0] + middle) / 2
    assert greatest_utilisation(result, spans, 25, 12, "top") > 1
