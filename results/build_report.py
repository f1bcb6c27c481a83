"""The sample report, and the drawing in the README."""

from pathlib import Path

import beamwise
from beamwise.io.files import write_text
from beamwise.report.display import Display
from beamwise.report.drawing.elevation import elevations
from beamwise.report.drawing.figure import views_figure
from beamwise.report.drawing.section import sections
from beamwise.report.drawing.sheet import title_block
from beamwise.report.pages.designs import front_page, leading
from beamwise.report.pages.page import render
from beamwise.report.pictures import save
from beamwise.verdict.member import member_of

HERE = Path(__file__).parent
PIXELS = 1800  # across the picture: twice the width that a README shows
ELEVATION = 105.0  # mm on paper; a short one leaves the lettering large


def main() -> None:
    front, display = beamwise.optimize(beamwise.load_scenario("floor-beam"), "exact"), Display()
    page = front_page(front, display, "beamwise optimize floor-beam --method exact")
    write_text(HERE / "sample-report.html", render(page, display))

    design = leading(front)
    assert design is not None
    member = member_of(design)
    beside = [*elevations(member, display, ELEVATION), *sections(member, display)]
    figure = views_figure([[title_block(member, display, 1.0)], beside], margin=5.0)
    save(figure, HERE / "drawing.png", dpi=PIXELS / figure.get_figwidth())


if __name__ == "__main__":
    main()
