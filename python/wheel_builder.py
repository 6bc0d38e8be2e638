"""Builds the wheel, with the product in it: `python3 python/wheel_builder.py [FOLDER [PRODUCT]]`.

It is also the package's build backend (PEP 517), so that `pip install ./python` needs nothing but Maven and a JDK.
"""

from __future__ import annotations

import base64
import hashlib
import subprocess
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
METADATA = """\
Metadata-Version: 2.1
Name: quadrille
Version: {version}
Summary: The mean, the sensitivity and the probability of failure of an expensive model, from few runs
License: Apache-2.0
Requires-Python: >=3.9
Requires-External: Java (>=17)
"""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    subprocess.run(["sh", str(ROOT / "quadrille"), "--version"], check=True, stdout=subprocess.DEVNULL)
    return pack(Path(wheel_directory), ROOT / "distribution/target/product").name


def pack(folder: Path, product: Path) -> Path:
    version = (product / "VERSION").read_text().split()[-1].replace("-SNAPSHOT", ".dev0")
    info = f"quadrille-{version}.dist-info"
    files = {
        **contents(HERE / "quadrille", "quadrille"),
        **contents(product, "quadrille/product"),
        **contents(ROOT / "distribution/src/main/licences", f"{info}/licences"),
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": METADATA.format(version=version).encode(),
        f"{info}/WHEEL": b"Wheel-Version: 1.0\nGenerator: quadrille\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": b"[console_scripts]\nquadrille = quadrille.__main__:main\n",
    }
    record = [f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    folder.mkdir(parents=True, exist_ok=True)
    wheel = folder / f"quadrille-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel


def contents(folder: Path, prefix: str) -> dict[str, bytes]:
    files = [file for file in sorted(folder.rglob("*")) if file.is_file() and file.suffix != ".pyc"]
    return {f"{prefix}/{file.relative_to(folder).as_posix()}": file.read_bytes() for file in files}


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    target = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "distribution/target")
    print(pack(target, Path(sys.argv[2])) if len(sys.argv) > 2 else target / build_wheel(str(target)))
