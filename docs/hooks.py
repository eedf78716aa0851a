"""MkDocs hooks, which add the pages that are not files in docs/.

The README becomes the first page. The reference for Python comes from its docstrings, and that for
C++ from the public headers. Each file or folder of the repository that a page links to becomes a
page under source/, so the same links work in a clone and on the site. A link to a path that does
not exist is left as it is, and MkDocs then reports it.
"""

import os
import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File, Files

DOCS = Path(__file__).resolve().parent
ROOT = DOCS.parent
HEADERS = ROOT / "framework/include/deft"
LINK = re.compile(r"\]\((?![a-z]+:|#)([^)#\s]+)(#[^)\s]*)?\)")
DECLARED = re.compile(r"^(?:class|struct|enum class) (?:\[\[.*?\]\] )?(\w+)[^;\n]*\{", re.MULTILINE)
LANGUAGES = {".hpp": "cpp", ".cpp": "cpp", ".yaml": "yaml", ".yml": "yaml", ".cmake": "cmake"}


def page_of(path: Path) -> str:
    """Returns the place in the site of a path of the repository."""
    if path == ROOT / "README.md":
        return "index.md"
    if path == HEADERS:
        return "reference/headers.md"
    if path.is_relative_to(DOCS):
        return str(path.relative_to(DOCS))
    return f"source/{path.relative_to(ROOT)}.md"


def headers_page() -> str:
    rows = []
    for header in sorted(HEADERS.glob("*.hpp")):
        text = header.read_text()
        summary = text.partition("#pragma")[0].replace("//", "").partition(" See docs/")[0]
        types = ", ".join(f"`{name}`" for name in DECLARED.findall(text))
        rows.append(f"| [{header.name}]({header.name}) | {' '.join(summary.split())} | {types} |")
    return "\n".join([
        "# The C++ headers\n",
        "A plugin includes `<deft/plugin.hpp>`, and a program includes `<deft/minimize.hpp>` or",
        "`<deft/minimizer.hpp>`. Each header describes what it declares.\n",
        "| Header | Subject | Types |", "|---|---|---|", *rows,
    ])


def python_page() -> str:
    exported = (ROOT / "framework/python/deft/__init__.py").read_text().partition("__all__")[2]
    names = re.findall(r'"(\w+)"', exported.partition("]")[0])
    return "# The Python module\n\n" + "".join(f"::: deft.{name}\n\n" for name in names)


def markdown_of(path: Path) -> str:
    if path == HEADERS:
        return headers_page()
    if path.suffix == ".md":
        return path.read_text()
    title = f"# `{path.relative_to(ROOT)}`\n\n"
    # Only the headers are part of the reference, so the search leaves the other files out.
    if path.parent != HEADERS:
        title = "---\nsearch: {exclude: true}\n---\n" + title
    if path.is_file():
        return f"{title}````{LANGUAGES.get(path.suffix, 'text')}\n{path.read_text()}````\n"
    # Other files, such as the fuzzers' inputs, need not be text.
    entries = sorted(each for each in path.iterdir() if each.name != "__pycache__")
    return title + "".join(
        f"- [`{each.name}`]({each.name})\n" if each.is_dir() or each.suffix in LANGUAGES
        else f"- `{each.name}`\n"
        for each in entries
    )


def relinked(path: Path, found: list[Path]) -> str:
    """Returns the path's page with links within the site, and adds their targets to `found`."""
    def replace(link: re.Match[str]) -> str:
        target = ((path if path.is_dir() else path.parent) / link[1]).resolve()
        if not target.exists():
            return link[0]
        found.append(target)
        place = os.path.relpath(page_of(target), os.path.dirname(page_of(path)) or ".")
        return f"]({place}{link[2] or ''})"

    text = markdown_of(path)
    return LINK.sub(replace, text) if path.is_dir() or path.suffix == ".md" else text


def on_files(files: Files, config: Any) -> Files:
    waiting = [ROOT / "README.md", HEADERS, *DOCS.rglob("*.md")]
    done = set()
    while waiting:
        path = waiting.pop()
        if path in done or (path.is_relative_to(DOCS) and path.suffix != ".md"):
            continue
        done.add(path)
        if plain := files.get_file_from_path(page_of(path)):
            files.remove(plain)
        files.append(File.generated(config, page_of(path), content=relinked(path, waiting)))
    files.append(File.generated(config, "reference/python-api.md", content=python_page()))
    return files
