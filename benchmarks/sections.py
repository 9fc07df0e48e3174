"""A biaxial contour and a column's check, beside concreteproperties' contour.

Run `make benchmark`. It exits with 1 if a target is missed.
"""

import gc
import math
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from oracle import in_concreteproperties

import calcdoc
from calcdoc.mechanics.layouts import frame
from calcdoc.mechanics.polygons import rectangle
from calcdoc.mechanics.section import Bar, Polygon, Section

POINTS, LOADS, RUNS, TARGET = 24, 1000, 7, 50
AXIAL = 426
COLUMN = """format = 1
[project]
name = "A"
[column.C1]
b = "16 in"
h = "20 in"
fc = "6 ksi"
fy = "60 ksi"
bars = "10 #8"
bars_per_face = [3, 4]
edge = "2.5 in"
ties = "#3 @ 12 in"
"""


def seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(RUNS):
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def project() -> str:
    draw = random.Random(1).uniform
    return COLUMN + "".join(
        f'factored.U{number} = {{ P = "{draw(-100, 900):.1f} kip", '
        f'Mx = "{draw(-200, 200):.1f} kip-ft", My = "{draw(-150, 150):.1f} kip-ft" }}\n'
        for number in range(LOADS)
    )


def main() -> int:
    gc.disable()  # As the command does.
    corners, bars = rectangle(-8, 8, -10, 10), [Bar(*at, 0.79) for at in frame(11, 15, 3, 4)]
    ours = Section(Polygon(corners), bars, 5.1, 0.75, 0.003, 60, 29000)
    theirs = in_concreteproperties(ours, corners, sides_of_a_bar=4)
    angles = [math.tau * index / POINTS for index in range(POINTS)]
    reference = seconds(lambda: theirs.biaxial_bending_diagram(AXIAL, POINTS, progress_bar=False))
    contour = seconds(lambda: [ours.forces(a, ours.depth_at(a, AXIAL)) for a in angles])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "column.toml")
        path.write_text(project())
        check = seconds(lambda: calcdoc.check(path))
    print(f"concreteproperties, contour  {reference:.3f} s")
    print(f"calcdoc, contour             {contour:.4f} s  {reference / contour:.0f} times as fast")
    print(f"calcdoc, {LOADS} loads          {check:.3f} s  {check / reference:.2f} of that contour")
    return int(reference < TARGET * contour or check > reference)


if __name__ == "__main__":
    sys.exit(main())
