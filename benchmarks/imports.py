"""The time to read 20,000 and 200,000 rows of reactions, from CSV and from xlsx.

Run `make benchmark`. It exits with 1 if ten times the rows take over twelve times as long.
"""

import csv
import gc
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

import calcdoc

SIZES, RUNS, TARGET = (20_000, 200_000), 3, 12
CASES = {"Dead": "D", "Live": "L", "WX": "W", "EQX": "E"}


def rows(count: int) -> Iterator[list[object]]:
    yield ["TABLE:  Joint Reactions"]
    yield ["Story", "Label", "Output Case", "Case Type", "FX", "FY", "FZ", "MX", "MY", "MZ"]
    yield ["", "", "", "", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"]
    for index in range(count):
        joint, case = divmod(index, len(CASES))
        forces = [round((index * n) % 997 / 7, 4) for n in range(1, 7)]
        yield ["Base", joint + 1, list(CASES)[case], "LinStatic", *forces]


def save(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows(count))
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows(count)):
            sheet.write_row(index, 0, row)


def seconds_to_check(path: Path) -> float:
    cases = "".join(f'{name} = "{kind}"\n' for name, kind in CASES.items())
    project = path.with_suffix(".toml")
    project.write_text(
        f'format = 1\n[project]\nname = "A"\n[cases]\n{cases}'
        f'[[import]]\nfile = "{path.name}"\n[envelope.J]\njoint = "1"\n'
    )
    times = []
    for _ in range(RUNS):
        gc.collect()
        start = time.perf_counter()
        calcdoc.check(project)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> int:
    gc.disable()  # As the command does.
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for suffix in ("csv", "xlsx"):
            paths = [Path(folder, f"{count}.{suffix}") for count in SIZES]
            for path, count in zip(paths, SIZES, strict=True):
                save(path, count)
            small, large = map(seconds_to_check, paths)
            print(f"{suffix:4}  {small:5.2f} s  {large:5.2f} s  {large / small:.1f} times")
            missed |= large > TARGET * small
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
