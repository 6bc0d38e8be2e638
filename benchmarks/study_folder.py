#!/usr/bin/env python3
"""What a crowded study folder adds to a study whose runs are all stored. It needs Linux.

The folder has 20 GB of meshes (sparse files) that the solver names, 100,000 results in 2,000 folders and 300 modules.
"""

import os
import statistics
import subprocess
import tempfile
from pathlib import Path

QUADRILLE = Path(__file__).resolve().parents[1] / "quadrille"
STUDY = """
runs = 16
seed = 1
inputs.a = { dist = "uniform", low = 0, high = 1 }
model = { type = "command", command = ["sh", "{study_dir}/solver.sh", "{a}"], outputs = ["y"] }
"""


def cpu_seconds(folder: Path) -> float:
    process = subprocess.Popen([QUADRILLE, "run", "s.toml", "--json"], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime


def crowd(folder: Path) -> None:
    for name in ("meshes", "library"):
        (folder / name).mkdir()
    for i in range(4):
        with open(folder / f"meshes/wing{i}.msh", "wb") as mesh:
            mesh.truncate(5 << 30)
    for i in range(300):
        (folder / f"library/part{i}.py").write_text("x = 1\n" * 1000)
    for i in range(2000):
        (folder / f"results/case{i}").mkdir(parents=True)
        for j in range(50):
            (folder / f"results/case{i}/field{j}.vtk").touch()


def main() -> None:
    with tempfile.TemporaryDirectory() as plain, tempfile.TemporaryDirectory() as crowded:
        folders = {"plain": Path(plain), "crowded": Path(crowded)}
        crowd(folders["crowded"])
        for folder in folders.values():
            (folder / "s.toml").write_text(STUDY)
            (folder / "solver.sh").write_text(": meshes/wing0.msh meshes/wing1.msh meshes/wing2.msh results/\necho $1")
            cpu_seconds(folder)
        times = [{name: cpu_seconds(folder) for name, folder in folders.items()} for _ in range(7)]
        for name in folders:
            print(f"{name:8} {statistics.median(each[name] for each in times):.2f} s of CPU")


if __name__ == "__main__":
    main()
