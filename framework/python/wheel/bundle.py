"""Puts into a wheel the libraries that it needs from this conda environment, with their notices.

Usage: bundle.py WHEEL WHEEL_DIR

auditwheel does the copying, and checks the result against glibc 2.28. It expects the system to
supply libstdc++, but RHEL 8's is older than the compiler's. So that library first gets a name of
its own.
"""

import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from elftools.elf.elffile import ELFFile

ENVIRONMENT = Path(sys.prefix)
RUNTIME, OWN_RUNTIME = "libstdc++.so.6", "libstdc++-deft.so.6"
ON_EVERY_LINUX = {"libgcc_s.so.1", "libz.so.1"}
# These are compiled into deft, so no shared library tells of them.
HEADER_PACKAGES = {"cli11", "eigen", "libboost-headers", "nanobind", "nlohmann_json", "numpy"}


def run(*words: str | Path, **variables: str) -> str:
    done = subprocess.run(words, capture_output=True, text=True, env=os.environ | variables)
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


def relink(binary: Path, copies: Path) -> set[str]:
    """Makes the binary use our libstdc++, and does the same for a copy of each library it needs.

    Returns the names of the libraries that it has copied.
    """
    needed = run("patchelf", "--print-needed", binary).split()
    folders = run("patchelf", "--print-rpath", binary).strip().split(":")
    relative = ":".join(folder for folder in folders if folder.startswith("$ORIGIN"))
    keep_symbols_private(binary)
    run("patchelf", "--force-rpath", "--set-rpath", relative, binary)
    run("patchelf", "--replace-needed", RUNTIME, OWN_RUNTIME, binary)
    copied = set()
    for name in set(needed) - ON_EVERY_LINUX:
        original = ENVIRONMENT / "lib" / name
        copy = copies / (OWN_RUNTIME if name == RUNTIME else name)
        if original.exists() and not copy.exists():
            run("strip", "--strip-unneeded", "-o", copy, original)
            run("patchelf", "--set-soname", copy.name, copy)
            copied |= {name} | relink(copy, copies)
    return copied


def packages_of(libraries: set[str]) -> list[dict[str, Any]]:
    files = {f"lib/{name}" for name in libraries}
    records = (json.loads(path.read_text()) for path in sorted(ENVIRONMENT.glob("conda-meta/*.json")))
    return [each for each in records if each["name"] in HEADER_PACKAGES or files & set(each["files"])]


def write_notices(packages: list[dict[str, Any]], folder: Path) -> None:
    lines = ["This wheel holds code of these projects. Each has a folder here with its notices.", ""]
    for package in packages:
        info = Path(package["extracted_package_dir"]) / "info"
        about = json.loads((info / "about.json").read_text())
        notices = folder / package["name"]
        if (info / "licenses").is_dir():
            shutil.copytree(info / "licenses", notices)
        elif package["license"] != "blessing":  # SQLite is in the public domain
            sys.exit(f"the package {package['name']} has no notices")
        lines.append(f"{package['name']}: {package['license']}; its source is at {about['home']}")
    (folder / "README.txt").write_text("\n".join(lines) + "\n")


def bundle(wheel: Path, wheels: Path, scratch: Path) -> None:
    run("wheel", "unpack", "--dest", scratch / "unpacked", wheel)
    (tree,) = (scratch / "unpacked").iterdir()
    copies = scratch / "libraries"
    copies.mkdir()
    libraries: set[str] = set()
    for binary in filter(is_elf, tree.rglob("*")):
        libraries |= relink(binary, copies)
    write_notices(packages_of(libraries), tree / "deft" / "notices")
    run("wheel", "pack", "--dest-dir", scratch, tree)
    (relinked,) = scratch.glob("*.whl")
    run("auditwheel", "repair", "--only-plat", "--plat", f"manylinux_2_28_{platform.machine()}",
        "--wheel-dir", wheels, relinked, AUDITWHEEL_LD_LIBRARY_PATH=str(copies),
        LD_LIBRARY_PATH=str(copies))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch_folder:
        bundle(Path(sys.argv[1]), Path(sys.argv[2]), Path(scratch_folder))
