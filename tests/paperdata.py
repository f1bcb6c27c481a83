"""The papers' bundled tables, as the tests of the research commands use them."""

import pandas as pd

import beamwise
from beamwise.studies.research.papers import FOLDER, PAPERS


def table(paper):
    return pd.read_csv(FOLDER / (PAPERS[paper].file if paper in PAPERS else f"{paper}.csv"))


def row(paper, index=0, **changes):
    """One specimen as a dict. A change to None drops that column."""
    found = table(paper).iloc[index].to_dict() | changes
    return {name: value for name, value in found.items() if value is not None}


def predicted(source, method, **options):
    found = beamwise.predict(source, method, **options)
    assert not found.errors
    return found.to_frame()


def one(specimen, method, **options):
    return predicted([specimen], method, **options).iloc[0]
