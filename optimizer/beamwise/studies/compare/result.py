"""What `compare` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from beamwise.model.result import FORMAT, ROW_COLUMNS, assumed_by
from beamwise.model.scenario import Objective, Scenario
from beamwise.studies.compare import words
from beamwise.studies.compare.break_even import BreakEven
from beamwise.studies.compare.breakdown import FIELDS
from beamwise.studies.compare.options import Option, ranked, tied
from beamwise.studies.compare.uncertainty import Uncertainty
from beamwise.studies.compare.what_if import WhatIf

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

COLUMNS = (
    "option",
    *ROW_COLUMNS,
    *(f"{by}_{figure}" for by in FIELDS for figure in ("change", "change_percent")),
    *("cost_per_tCO2e_saved", "change_low", "change_high", "probability_lowest"),
    *("stored_biogenic_kgCO2e", "proven", "warnings"),
)


@dataclass(frozen=True)
class Difference:
    """An option less the baseline: below zero favours the option."""

    change: Mapping[Objective, float]
    percent: Mapping[Objective, float | None]  # None where the baseline's figure is zero
    # Without any carbon price. None where no carbon is saved; below zero where money is saved too.
    cost_per_tonne: float | None

    def to_dict(self) -> dict[str, Any]:
        return {
            **{key: self.change[by] for by, key in FIELDS.items()},
            **{f"{by}_percent": self.percent[by] for by in FIELDS},
            "cost_per_tCO2e_saved": self.cost_per_tonne,
        }


@dataclass(frozen=True)
class SideBySide:
    """The best design of each option for one beam, and how sure the differences are."""

    scenario: Scenario = field(repr=False, compare=False)
    by: Objective
    options: tuple[Option, ...]
    uncertainty: Uncertainty | None = None  # None if not asked for, or with under two designs
    what_ifs: tuple[WhatIf, ...] = ()
    break_evens: tuple[BreakEven, ...] = ()

    @property
    def passing(self) -> tuple[Option, ...]:
        return tuple(option for option in self.options if option.best)

    @property
    def baseline(self) -> Option | None:
        """The first option that has a passing design."""
        return next(iter(self.passing), None)

    @property
    def winner(self) -> Option | None:
        """The least at the stated values. `sentence` says whether its lead can be trusted."""
        return next(iter(ranked(self.options, self.by)), None)

    @property
    def sentence(self) -> str:
        """Which option wins, by how much, why, and how sure that is."""
        return words.closing_sentence(self)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """The defaults that any option's verdict rests on."""
        return assumed_by(self.scenario, (each.best for each in self.options if each.best))

    @property
    def warnings(self) -> tuple[str, ...]:
        return words.cautions(self)

    def difference(self, option: Option) -> Difference | None:
        """None for the baseline itself, and for an option with no design."""
        baseline = self.baseline
        if option.best is None or baseline is None or option is baseline:
            return None
        own, base = option.best.totals, baseline.result.totals
        change = {by: 0.0 if tied(own[by], base[by]) else own[by] - base[by] for by in FIELDS}
        percent = {by: 100 * change[by] / base[by] if base[by] else None for by in FIELDS}
        tonnes, price = -change["carbon"] / 1000, self.scenario.carbon.price
        # The carbon price is what this figure is held against, so it is no part of it.
        priced = 0.0 if price is None else float(price.magnitude)
        return Difference(change, percent, change["cost"] / tonnes + priced if tonnes > 0 else None)

    def abatement(self, option: Option) -> str | None:
        """The cost of each tonne that an option saves, in words."""
        return words.abatement(self, option)

    def to_dict(self) -> dict[str, Any]:
        baseline, winner = self.baseline, self.winner
        differences = [self.difference(option) for option in self.options]
        return {
            "format": FORMAT,
            "by": self.by,
            "carbon_boundary": self.scenario.carbon.boundary,
            "currency": self.scenario.library.currency,
            "baseline": baseline and baseline.name,
            "winner": winner and winner.name,
            "sentence": self.sentence,
            "options": [
                option.to_dict() | {"difference": difference and difference.to_dict()}
                for option, difference in zip(self.options, differences, strict=True)
            ],
            "uncertainty": self.uncertainty and self.uncertainty.to_dict(),
            "what_if": [each.to_dict() for each in self.what_ifs],
            "break_even": [each.to_dict() for each in self.break_evens],
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
        }

    def to_rows(self) -> list[list[Any]]:
        """A row for each option, under COLUMNS. The interval and probability are of `by`."""
        return [list(map(self._row(option).get, COLUMNS)) for option in self.options]

    def plot(self, units: str = "si") -> "Figure":
        """Each option's carbon and cost, as stacked bars."""
        from beamwise.report.display import Display
        from beamwise.report.notebook import showable
        from beamwise.studies.compare.plots import breakdown_figure

        return showable(breakdown_figure(self, Display(units)))

    def _repr_html_(self) -> str:
        from beamwise.report.display import Display
        from beamwise.report.notebook import page_html
        from beamwise.report.pages.studies import comparison_page

        return page_html(comparison_page(self, Display()))

    def to_frame(self) -> "pd.DataFrame":
        """A row for each option."""
        import pandas as pd

        return pd.DataFrame(self.to_rows(), columns=list(COLUMNS))

    def _row(self, option: Option) -> dict[str, Any]:
        row = {"option": option.name, "reinforcement": option.reinforcement, "passes": False}
        row |= {"proven": option.proven, "carbon_boundary": self.scenario.carbon.boundary}
        if option.best is None:
            return row
        row |= option.best.to_row()
        row["stored_biogenic_kgCO2e"] = option.breakdown.biogenic
        row["warnings"] = " ".join(option.best.warnings)
        if self.uncertainty:
            row["probability_lowest"] = self.uncertainty.probability_lowest(self.by)[option.name]
        if difference := self.difference(option):
            row |= {f"{by}_change": difference.change[by] for by in FIELDS}
            row |= {f"{by}_change_percent": difference.percent[by] for by in FIELDS}
            row["cost_per_tCO2e_saved"] = difference.cost_per_tonne
            if self.uncertainty:
                interval = self.uncertainty.interval(option.name, self.by)
                row |= {"change_low": interval.low, "change_high": interval.high}
        return row
