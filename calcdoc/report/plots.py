"""A plot's data as SVG."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from calcdoc.i18n import Language
from calcdoc.report.figure_style import Picture, house_style, mathtext, svg_of
from calcdoc.trace.figures import Contours, Plot, SeriesRole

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


def draw_contours(
    field: Contours, room: tuple[float, float], language: Language, printable: Callable[[str], str]
) -> Picture:
    scale = min((room[0] - 110) / field.xs[-1], (room[1] - 34) / field.ys[-1])
    wide, tall = scale * field.xs[-1], scale * field.ys[-1]
    width, height = wide + 110, max(tall, 70) + 34
    low, high = min(map(min, field.values)), max(map(max, field.values))
    # A uniform field still needs a band to lie in.
    spare = 0.05 * (abs(high) or 1) if high - low <= 1e-3 * abs(high) else 0
    levels = MaxNLocator(8).tick_values(low - spare, high + spare)
    with house_style():
        figure = Figure(figsize=(width / 72, height / 72), frameon=False)
        axes = figure.add_axes((38 / width, 28 / height, wide / width, tall / height))
        greys = [
            str(round(1 - 0.6 * index / max(len(levels) - 2, 1), 3))
            for index in range(len(levels) - 1)
        ]
        bands = axes.contourf(field.xs, field.ys, field.values, levels, colors=greys)
        axes.contour(field.xs, field.ys, field.values, levels, colors="black", linewidths=0.25)
        for (left, bottom), (right, top) in field.boxes:
            axes.fill(
                [left, right, right, left], [bottom, bottom, top, top], color="black", linewidth=0
            )
        axes.set_xlabel(mathtext(field.x_label, language, printable))
        axes.set_ylabel(mathtext(field.y_label, language, printable))
        key = figure.add_axes(((wide + 48) / width, 28 / height, 8 / width, 1 - 34 / height))
        figure.colorbar(bands, key, drawedges=True).set_label(
            mathtext(field.label, language, printable)
        )
        return Picture(svg_of(figure), width, height)
