"""Puts into a wheel the libraries that it needs from this conda environment, with their notices.

Usage: bundle.py WHEEL WHEEL_DIR

auditwheel, the usual tool, cannot do this. It expects the system to supply libstdc++, but that of
RHEL 8 is older than conda-forge's compiler and libraries need.
"""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from elftools.elf.elffile import ELFFile

Package = dict[str, Any]

ENVIRONMENT = Path(sys.prefix)
TAG = f"manylinux_2_28_{platform.machine()}"
# The newest versions of the system's symbols that this tag allows.
NEWEST = {"GLIBC": (2, 28), "GCC": (7, 0, 0)}
SYSTEM = re.compile(r"(lib(c|m|dl|rt|pthread|gcc_s)|ld-linux.*)\.so\.\d")
# The package of pugixml has its notice only at the end of its headers.
NOTICE_FILES = "share/.*licen[cs]e|include/pugiconfig"
# The build takes these from PyPI, so conda's copies serve only for their notices.
FROM_PYPI = {"nanobind", "numpy"}
# These are compiled into deft, so no shared library tells of them.
HEADER_PACKAGES = {"cli11", "eigen", "libboost-headers", "nlohmann_json"} | FROM_PYPI


def run(*words: str | Path) -> str:
    done = subprocess.run(words, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{words[0]} failed:\n{done.stderr}")
    return done.stdout


def is_elf(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(b"\x7fELF")


def keep_symbols_private(library: Path) -> None:
    """The loader shares "unique" symbols among all the libraries of a process.

    Ours would then meet those of the libstdc++ that NumPy loads, and streams would crash.
    """
    unique, ordinary = 10, 1
    with library.open("r+b") as file:
        table = ELFFile(file).get_section_by_name(".dynsym")
        assert table is not None
        for start in range(0, table["sh_size"], table["sh_entsize"]):
            file.seek(table["sh_offset"] + start + 4)  # the binding and the type of the symbol
            binding, kind = divmod(file.read(1)[0], 16)
            if binding == unique:
                file.seek(-1, os.SEEK_CUR)
                file.write(bytes([ordinary * 16 + kind]))


def is_from_the_system(name: str, binary: Path) -> bool:
    # Highway needs half-precision arithmetic from a newer libgcc. All other code keeps the
    # system's, so that one library unwinds every exception.
    if name.startswith("libgcc_s") and binary.name.startswith("libhwy"):
        return False
    return SYSTEM.fullmatch(name) is not None


def relink(binary: Path, copies: Path) -> set[str]:
    """Links the binary to copies of the libraries that it needs, and those copies likewise.

    A copy has a name of its own, so that no other package's library can take its place. Returns the
    original names of the new copies.
    """
    keep_symbols_private(binary)
    folders = run("patchelf", "--print-rpath", binary).strip().split(":")
    folders = [folder for folder in folders if folder.startswith("$ORIGIN")]
    folders.append(f"$ORIGIN/{os.path.relpath(copies, binary.parent)}")
    run("patchelf", "--force-rpath", "--set-rpath", ":".join(folders), binary)
    copied = set()
    for name in run("patchelf", "--print-needed", binary).split():
        if is_from_the_system(name, binary) or name.startswith("libdeft."):
            continue
        copy = copies / name.replace(".so", "-deft.so")
        run("patchelf", "--replace-needed", name, copy.name, binary)
        if not copy.exists():
            run("strip", "--strip-unneeded", "-o", copy, ENVIRONMENT / "lib" / name)
            run("patchelf", "--set-soname", copy.name, copy)
            copied |= {name} | relink(copy, copies)
    return copied


def check_versions(binary: Path) -> None:
    with binary.open("rb") as file:
        needs: Any = ELFFile(file).get_section_by_name(".gnu.version_r")
        for library, versions in needs.iter_versions() if needs else []:
            for version in versions if SYSTEM.fullmatch(library.name) else []:
                family, _, number = version.name.partition("_")
                if tuple(map(int, number.split("."))) > NEWEST[family]:
                    sys.exit(f"{binary.name} needs {version.name}, which {TAG} does not promise")


def installed_packages() -> dict[str, Package]:
    records = (json.loads(path.read_text()) for path in ENVIRONMENT.glob("conda-meta/*.json"))
    return {record["name"]: record for record in records}


def info_of(package: Package) -> Path:
    return Path(package["extracted_package_dir"]) / "info"


def copy_notices(package: Package, folder: Path) -> None:
    """A package keeps them with its metadata, among its installed files, or in both places."""
    if package["license"] == "blessing":  # SQLite is in the public domain
        return
    folder.mkdir(parents=True)
    if (info_of(package) / "licenses").is_dir():
        shutil.copytree(info_of(package) / "licenses", folder, dirs_exist_ok=True)
    for name in package["files"]:
        if re.match(NOTICE_FILES, name, re.IGNORECASE):
            shutil.copy(ENVIRONMENT / name, folder)
    if not any(folder.iterdir()):
        sys.exit(f"the package {package['name']} has no notices")
    # GCC's packages have only the exception to the GPL, and that of binutils has the GPL itself.
    if package["license"].startswith("GPL-3.0"):
        shutil.copy(info_of(installed_packages()["binutils"]) / "licenses/COPYING3", folder)


def write_notices(libraries: set[str], folder: Path) -> None:
    files = {f"lib/{name}" for name in libraries}
    lines = ["This wheel holds code of these projects. Their notices are in this folder.", ""]
    for name, package in sorted(installed_packages().items()):
        if name in HEADER_PACKAGES or files & set(package["files"]):
            copy_notices(package, folder / name)
            home = json.loads((info_of(package) / "about.json").read_text())["home"]
            version = "" if name in FROM_PYPI else f"version {package['version']}, "
            lines.append(f"{name}: {version}under {package['license']}, with its source at {home}")
    (folder / "README.txt").write_text("\n".join(lines) + "\n")


def bundle(wheel: Path, wheels: Path, scratch: Path) -> None:
    run("wheel", "unpack", "--dest", scratch / "unpacked", wheel)
    (tree,) = (scratch / "unpacked").iterdir()
    copies = tree / "deft_de.libs"
    copies.mkdir()
    libraries: set[str] = set()
    for binary in list(filter(is_elf, tree.rglob("*"))):
        libraries |= relink(binary, copies)
    for binary in filter(is_elf, tree.rglob("*")):
        check_versions(binary)
    write_notices(libraries, tree / "deft" / "notices")
    run("wheel", "pack", "--dest-dir", scratch, tree)
    tagged = run("wheel", "tags", "--platform-tag", TAG, *scratch.glob("*.whl")).strip()
    wheels.mkdir(parents=True, exist_ok=True)
    shutil.move(scratch / tagged, wheels / tagged)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch_folder:
        bundle(Path(sys.argv[1]), Path(sys.argv[2]), Path(scratch_folder))
