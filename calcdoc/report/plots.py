"""A plot's data as SVG."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from calcdoc.i18n import Language
from calcdoc.report.figure_style import Picture, house_style, mathtext, svg_of
from calcdoc.trace.figures import Plot, SeriesRole

# Told apart by line and marker, so that they survive a black-and-white printer.
_STYLES: dict[SeriesRole, dict[str, Any]] = {
    "curve": {"linewidth": 1.1},
    "reference": {"linewidth": 0.8, "dashes": (6, 3)},
    "samples": {"linestyle": "none", "marker": "+", "markersize": 4, "markeredgewidth": 0.5},
    "points": {"linestyle": "none", "marker": "o", "markersize": 5, "markerfacecolor": "white"},
    "result": {"linestyle": "none", "marker": "D", "markersize": 5.5},
}


def draw_plot(
    plot: Plot, room: tuple[float, float], language: Language, printable: Callable[[str], str]
) -> Picture:
    width, height = room
    with house_style():
        figure = Figure(figsize=(width / 72, height / 72), frameon=False)
        axes = figure.add_axes((42 / width, 28 / height, 1 - 140 / width, 1 - 34 / height))
        for series in (each for each in plot.series if each.points):
            xs, ys = zip(*series.points, strict=True)
            label = mathtext(series.name, language, printable)
            axes.plot(xs, ys, label=label, color="black", **_STYLES[series.role])
            for text, point in zip(series.labels, series.points, strict=False):
                axes.annotate(text, point, (4, 1), textcoords="offset points")
        if plot.same_scale:
            axes.set_aspect("equal", adjustable="datalim")
        axes.set_xlabel(mathtext(plot.x_label, language, printable))
        axes.set_ylabel(mathtext(plot.y_label, language, printable))
        axes.grid(color="0.85", linewidth=0.4)
        axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5), frameon=False)
        return Picture(svg_of(figure), width, height)
