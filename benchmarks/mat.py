"""One whole `calcdoc check` of a 100 ft by 60 ft mat with 24 columns, whose edge lifts in wind.

Run `make benchmark`. It exits with 1 if that takes 20 s or 1 GB. Memory is measured only on Linux.
"""

import itertools
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SECONDS, MEGABYTES = 20, 1000
MAT = """format = 1
[project]
name = "A"
sdc = "B"
[cases]
WX = "W"
WY = "W"
EX = "E"
[mat.M1]
Lx = "100 ft"
Ly = "60 ft"
h = "30 in"
fc = "4000 psi"
column_fc = "5000 psi"
fy = "60 ksi"
bars_x = "#8 @ 8 in"
bars_y = "#8 @ 8 in"
bars_top = "#8 @ 10 in"
dowels = "8 #7"
subgrade_modulus = "150 pci"
q_allow = "4 ksf"
"""


def project() -> str:
    text = MAT
    for number, (x, y) in enumerate(itertools.product(range(5, 100, 18), range(6, 60, 16))):
        text += f"""[mat.M1.columns.C{number}]
x = "{x} ft"
y = "{y} ft"
cx = "24 in"
cy = "24 in"
loads.D = {{ P = "{180 + 3 * number} kip" }}
loads.L = {{ P = "{110 - 2 * number} kip" }}
loads.WX = {{ P = "{6 * (x - 50)} kip", My = "120 kip-ft", Vx = "15 kip" }}
loads.WY = {{ P = "{11 * (y - 30)} kip", Mx = "-150 kip-ft", Vy = "18 kip" }}
loads.EX = {{ P = "{5 * (x - 50)} kip", My = "160 kip-ft", Vx = "20 kip" }}
"""
    return text


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "mat.toml")
        path.write_text(project())
        command = [Path(sys.executable).with_name("calcdoc"), "check", "--json", path]
        start = time.perf_counter()
        printed = subprocess.run(command, capture_output=True, check=False).stdout
        seconds = time.perf_counter() - start
    status = json.loads(printed)["status"]
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print(f"{seconds:.1f} s  {megabytes:.0f} MB  status: {status}")
    return int(seconds >= SECONDS or megabytes >= MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
