"""Every bar of one design, with those that are alike under one mark."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.cage import links
from beamwise.cage.main_marks import main_marks
from beamwise.cage.marks import Mark
from beamwise.cage.paths import one
from beamwise.cage.web import web_of
from beamwise.cage.web_marks import web_marks
from beamwise.codes.code import Batch


class LinkZone(NamedTuple):
    """A length of one span in which the links have one spacing."""

    start: float
    end: float
    spacing: float  # the most that is allowed
    gaps: int
    at_support: bool


def link_zones(batch: Batch) -> list[LinkZone]:
    """Return the link zones of one design; none where it has no links."""
    found, supports = [], batch.job.structure.centres
    for zone in web_of(batch).zones if batch.linked.all() else ():
        start, end = one(zone.start), one(zone.end)
        if end > start:
            gaps = round(sum(one(links.gaps(each)) for each in links.stretches(batch, (zone,))))
            found.append(
                LinkZone(start, end, one(zone.spacing), gaps, start in supports or end in supports)
            )
    return found


def marks(batch: Batch) -> tuple[Mark, ...]:
    """Return the bar marks of one design, numbered."""
    alike: dict[Mark, list[Mark]] = defaultdict(list)
    for mark in (*main_marks(batch, SAGGING), *main_marks(batch, HOGGING), *web_marks(batch)):
        if mark.count:
            alike[replace(mark, paths=())].append(mark)
    return tuple(
        replace(kind, name=f"{number:02}", paths=tuple(path for x in same for path in x.paths))
        for number, (kind, same) in enumerate(alike.items(), 1)
    )
