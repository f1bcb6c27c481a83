"""The elastic section with no concrete in tension, from any textbook. Any consistent units."""

import numpy as np

from beamwise.arrays import Floats, Real


def neutral_axis(*, width: Real, area: Real, first_moment: Real) -> Floats:
    """Depth x of the neutral axis below the compression face, for a compression zone of one width.

    `area` is that of all the bars transformed to concrete: n As in tension, and (n - 1) As in
    compression. `first_moment` is of the same areas about the compression face. The result is the
    positive root of width x^2 / 2 + area x = first_moment.
    """
    depth: Floats = (np.sqrt(area * area + 2 * width * first_moment) - area) / width
    return depth
