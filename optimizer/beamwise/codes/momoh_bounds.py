"""Bounds for the proof, for beams with fibre strands."""

from typing import cast

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import ROUNDING, Floats, Real, within
from beamwise.candidates.limit import Mask
from beamwise.codes.code import Batch
from beamwise.codes.ec2.bounds import Ec2Bounds
from beamwise.codes.momoh import Momoh
from beamwise.methods.ec2.shear import LEVER_RATIO


class MomohBounds(Ec2Bounds):
    """Those of EN 1992-1-1 on deflection, with the strand's own on stress and bond."""

    def least_area_in_service(self, batch: Batch, outer: Floats) -> Real:
        stress = cast(Momoh, batch.code).allowable_stress
        return batch.service_moment(SAGGING) / (stress * np.maximum(outer, 1.0))

    def could_anchor(self, batch: Batch, area: Floats, diameter: Floats, cover: Floats) -> Mask:
        bond = cast(Momoh, batch.code).main.bond_stress
        needed = batch.end_shear * (diameter / (4 * LEVER_RATIO * area * bond))
        return within(needed * (1 - ROUNDING), batch.job.bearing - cover)
