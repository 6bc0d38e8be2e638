#!/usr/bin/env python3
"""Times `quadrille analyze` on a sheet of 100,000 rows, with and without an empty cell in column XFD of each.

benchmarks/sheets.py      QUADRILLE names another build to measure
"""

import os
import random
import resource
import subprocess
import tempfile
import zipfile
from pathlib import Path

QUADRILLE = os.environ.get("QUADRILLE", str(Path(__file__).resolve().parent.parent / "quadrille"))
ROWS = 100_000


def write_workbook(path: Path, far_cell: bool) -> None:
    draw = random.Random(1)
    rows = ["".join(f"<c t='str'><v>{name}</v></c>" for name in "aby")]
    for line in range(2, ROWS + 2):
        a, b = draw.random(), draw.random()
        cells = "".join(f"<c><v>{value}</v></c>" for value in (a, b, a + 2 * b))
        rows.append(cells + (f"<c r='XFD{line}' s='0'/>" if far_cell else ""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", "<workbook><sheet name='Runs' id='a'/></workbook>")
        book.writestr("xl/_rels/workbook.xml.rels", "<all><R Id='a' Type='x/worksheet' Target='runs.xml'/></all>")
        book.writestr("xl/runs.xml", "<worksheet>" + "".join(f"<row>{row}</row>" for row in rows) + "</worksheet>")


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    subprocess.run([QUADRILLE, "--version"], stdout=subprocess.DEVNULL, check=True)
    print("| cell in XFD | CPU seconds |\n|---|---|")
    for far_cell in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            write_workbook(Path(folder, "runs.xlsx"), far_cell)
            before = cpu_seconds()
            command = [QUADRILLE, "analyze", "runs.xlsx", "--output", "y", "--set", "method.surrogate=none", "--json"]
            subprocess.run(command, cwd=folder, capture_output=True, check=True)
            print(f"| {'yes' if far_cell else 'no'} | {cpu_seconds() - before:.1f} |", flush=True)


if __name__ == "__main__":
    main()
