"""Builds the wheel, with the product in it: `python3 python/wheel_builder.py [FOLDER [PRODUCT]]`.

It is also the package's build backend (PEP 517), so that `pip install ./python` needs nothing but Maven and a JDK.
A source distribution holds the built product too, and needs neither.
"""

from __future__ import annotations

import base64
import hashlib
import io
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
# A source distribution has what it needs of the checkout under the same paths.
ROOT = HERE / "checkout" if (HERE / "PKG-INFO").exists() else HERE.parent
PRODUCT = "distribution/target/product"
LICENCES = "distribution/src/main/licences"
METADATA = """\
Metadata-Version: 2.2
Name: quadrille-uq
Version: {version}
Summary: The mean, the sensitivity and the probability of failure of an expensive model, from few runs
License: Apache-2.0
Requires-Python: >=3.9
Requires-External: Java (>=17)
"""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return pack(Path(wheel_directory), built()).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    return pack_source(Path(sdist_directory), built()).name


def built() -> Path:
    if HERE.parent == ROOT:
        subprocess.run(["sh", str(ROOT / "quadrille"), "--version"], check=True, stdout=subprocess.DEVNULL)
    return ROOT / PRODUCT


def version_of(product: Path) -> str:
    return (product / "VERSION").read_text().split()[-1].replace("-SNAPSHOT", ".dev0")


def pack_source(folder: Path, product: Path) -> Path:
    version = version_of(product)
    files = {
        **{name: (HERE / name).read_bytes() for name in ("pyproject.toml", "wheel_builder.py")},
        **contents(HERE / "quadrille", "quadrille"),
        **contents(product, f"checkout/{PRODUCT}"),
        **contents(ROOT / LICENCES, f"checkout/{LICENCES}"),
        "checkout/LICENSE": (ROOT / "LICENSE").read_bytes(),
        "PKG-INFO": METADATA.format(version=version).encode(),
    }
    folder.mkdir(parents=True, exist_ok=True)
    source = folder / f"quadrille_uq-{version}.tar.gz"
    with tarfile.open(source, "w:gz", compresslevel=1) as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"quadrille_uq-{version}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return source


def pack(folder: Path, product: Path) -> Path:
    version = version_of(product)
    info = f"quadrille_uq-{version}.dist-info"
    files = {
        **contents(HERE / "quadrille", "quadrille"),
        **contents(product, "quadrille/product"),
        **contents(ROOT / LICENCES, f"{info}/licences"),
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": METADATA.format(version=version).encode(),
        f"{info}/WHEEL": b"Wheel-Version: 1.0\nGenerator: quadrille\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": b"[console_scripts]\nquadrille = quadrille.__main__:main\n",
    }
    record = [f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    folder.mkdir(parents=True, exist_ok=True)
    wheel = folder / f"quadrille_uq-{version}-py3-none-any.whl"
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
