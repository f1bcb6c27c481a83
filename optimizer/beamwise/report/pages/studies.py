"""The pages of `compare`, `schedule` and `sweep`."""

import base64
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from beamwise.io.scenario.loading import restore
from beamwise.model.design import Design
from beamwise.model.materials import Library
from beamwise.model.result import Result
from beamwise.report.contents import json_input
from beamwise.report.display import Display, figure
from beamwise.report.pages.designs import design_cells, design_header
from beamwise.report.pages.page import Entry, Page, Section
from beamwise.report.pages.scatter import Point, scatter_plots
from beamwise.report.pages.transcript import transcribed
from beamwise.report.pictures import png
from beamwise.report.wording import titles
from beamwise.studies.compare.result import SideBySide
from beamwise.studies.compare.terminal import show_comparison
from beamwise.studies.schedule.result import Schedule
from beamwise.studies.schedule.terminal import problems, show_schedule
from beamwise.studies.sweep.manifest import layers_of, scenario_of
from beamwise.studies.sweep.plan import plan_of
from beamwise.studies.sweep.results import Sweep, cell, chosen
from beamwise.verdict.results import check

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_CASES = 100  # of a sweep that a page lists


def _picture(description: str, drawn: "Figure") -> tuple[str, str]:
    return description, f"data:image/png;base64,{base64.b64encode(png(drawn, 100)).decode()}"


def _entry(label: str, result: Result | None, display: Display, note: str) -> Entry:
    return Entry(label, result, [*(design_cells(result, display) if result else []), note])


def _first(entries: Sequence[Entry]) -> int | None:
    """The first design that passes, or else the first of any kind."""
    designs = [(not e.result.passes, index) for index, e in enumerate(entries) if e.result]
    return min(designs)[1] if designs else None


def _passing(entries: Sequence[Entry]) -> list[Point]:
    return [
        Point(index, entry.label, entry.result)
        for index, entry in enumerate(entries)
        if entry.result and entry.result.passes
    ]


def _warnings(entries: Sequence[Entry]) -> list[str]:
    about: dict[str, list[str]] = {}
    for label, result, _ in entries:
        for warning in result.warnings if result else ():
            about.setdefault(warning, []).append(label)
    return [
        f"{', '.join(labels[:8])}{' and others' * (len(labels) > 8)}: {warning}"
        for warning, labels in about.items()
    ]


def comparison_page(study: SideBySide, display: Display) -> Page:
    """Without its pictures, which are slow to draw."""
    entries = []
    for option in study.options:
        notes = ["baseline"] * (option is study.baseline)
        notes += [f"least {study.by}"] * (option is study.winner)
        if option.best is None:
            notes.append("fails" if option.present else "none passes; this is the nearest")
        entries.append(
            _entry(option.name, option.best or option.nearest, display, "; ".join(notes))
        )
    winner = next((i for i, option in enumerate(study.options) if option is study.winner), None)
    shown = _first(entries) if winner is None else winner
    units = None if shown is None else entries[shown].result
    title, subtitle = titles(study.scenario, display)
    return Page(
        title=title,
        subtitle=subtitle,
        passes=bool(study.passing),
        answer=study.sentence,
        entries=entries,
        shown=shown,
        command="",
        inputs=json_input(study.scenario.to_dict()),
        warnings=study.warnings,
        heading="Options",
        columns=design_header("Option", units, display, "Notes"),
        plots=scatter_plots(_passing(entries), [study.by], display),
        sections=transcribed("Side by side", lambda out: show_comparison(out, study, display)),
    )


def illustrated_comparison(study: SideBySide, display: Display) -> Page:
    from beamwise.studies.compare.plots import breakdown_figure, sobol_figure

    page = comparison_page(study, display)
    if not study.passing:
        return page
    pictures = [_picture("Carbon and cost of each option", breakdown_figure(study, display))]
    if study.uncertainty:
        pictures.append(_picture("Inputs that drive the difference", sobol_figure(study)))
    return replace(page, sections=[Section("Breakdown", pictures=pictures), *page.sections])


def _schedule_entries(schedule: Schedule, display: Display) -> Iterator[Entry]:
    for row in schedule.rows:
        if row.existing:
            note = f"{row.quantity} off; {row.status}"
            note += "" if row.built is row.existing else "; not in the total"
            yield _entry(f"{row.id} as given", row.existing, display, note)
        if row.best:
            yield _entry(row.id, row.best, display, f"{row.quantity} off")
        elif not row.existing:
            note = "none passes; this is the nearest" if row.nearest else row.status
            yield _entry(row.id, row.nearest, display, note)


def schedule_page(schedule: Schedule, display: Display) -> Page:
    entries, totals = list(_schedule_entries(schedule, display)), schedule.totals
    unsound = sum(row.status not in ("sized", "passes") for row in schedule.rows)
    answer = f"Every row has a design that passes, of least {schedule.by}."
    if unsound:
        answer = f"{unsound} of {len(schedule.rows)} rows fail, have no design, or are bad input."
    elif schedule.exit_status:
        answer = "Every row has a design, but the limit on cross-sections cannot be met."
    total = (
        f"Total: {figure(totals['cost'])} {schedule.currency}, {figure(totals['carbon'])} kgCO2e "
        f"({schedule.carbon_boundary}), {display.amount(totals['weight'], 'kg')}"
    )
    total += f", leaving out {len(schedule.left_out)} of the rows." if schedule.left_out else "."
    shown = _first(entries)
    units = None if shown is None else entries[shown].result
    return Page(
        title=schedule.name,
        passes=not schedule.exit_status,
        answer=answer,
        entries=entries,
        shown=shown,
        command="",
        inputs="",
        remarks=[total, *problems(schedule), *schedule.notes],
        warnings=_warnings(entries),
        summarised=False,
        heading="Members",
        columns=design_header("Member", units, display, "Notes"),
        sections=transcribed("Schedule", lambda out: show_schedule(out, schedule, display)),
    )


def _sweep_entries(sweep: Sweep, display: Display, stride: int) -> Iterator[Entry]:
    """Each case's design is checked again, with the factors that the sweep kept."""
    plan = plan_of(scenario_of(sweep.manifest), {}, {})
    library = Library("", layers_of(sweep.manifest))
    for case in islice(sweep.cases(), 0, None, stride):
        values = [case["values"][each.key] for each in sweep.varied]
        label = ", ".join(str(cell(value)) for value in values)
        if best := chosen(case):
            scenario = restore(plan.scenario.to_dict(), plan.overrides(values), library)
            result = check(scenario, Design.read(best["design"]))
            yield _entry(label, result, display, f"least {case['objectives'][0]}")
        else:
            yield _entry(label, None, display, f"{case['status']}: {case['reason']}")


def sweep_page(sweep: Sweep, display: Display, most: int = MOST_CASES) -> Page:
    """Without its picture, which is slow to draw."""
    stride = -(-len(sweep) // most)
    entries = list(_sweep_entries(sweep, display, stride))
    points, counts = _passing(entries), sweep.counts
    alike = len({(p.result.currency, p.result.scenario.carbon.boundary) for p in points}) == 1
    header = design_header(
        ", ".join(each.key for each in sweep.varied),
        points[0].result if alike else None,
        display,
        "Notes",
    )
    remarks = [
        f"{count:,} {status}." for status, count in counts.items() if count and status != "ok"
    ]
    if stride > 1:
        remarks.append(f"One case in {stride:,} is listed here; results.csv has them all.")
    if points and not alike:
        remarks.append("Currency or carbon boundary differs between cases: see each design.")
    return Page(
        title=sweep.name or "Sweep",
        passes=None if 0 < counts["ok"] < len(sweep) else bool(counts["ok"]),
        answer=f"{counts['ok']:,} of {len(sweep):,} cases have a design that passes.",
        entries=entries,
        shown=_first(entries),
        command="",
        inputs=json_input(sweep.manifest["scenario"]),
        remarks=remarks,
        warnings=sweep.warnings,
        summarised=False,
        heading="Cases",
        columns=header,
        plots=scatter_plots(points, [], display) if alike else [],
    )


def illustrated_sweep(sweep: Sweep, display: Display) -> Page:
    from beamwise.studies.sweep.plots import sweep_figure

    picture = _picture("Results against what was varied", sweep_figure(sweep, display))
    return replace(sweep_page(sweep, display), sections=[Section("Trends", pictures=[picture])])
