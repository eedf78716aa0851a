"""Follows each page of the manual in an empty folder. docs/development.md has the conventions."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import deft

ROOT = Path(__file__).parents[2]
BUILD = Path(os.fsdecode(deft._core.installation()))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?P<before>(?:.+\n)+)\n?```(?P<language>\w+)\n(?P<code>(?s:.*?))```\n")
# tests/cli/manual.cpp runs the YAML and the C++ of these.
REFERENCE = {"reference", "evidence"}
LANGUAGES = {"sh", "python", "yaml", "cpp", "cmake", "text"}
NUMBER = r"[-+]?\d[\d.]*(?:e[-+]?\d+)?"
PROBLEM = ROOT / "configs/problems/pressure-vessel.yaml"


def blocks_of(page):
    return list(BLOCK.finditer(page.read_text().replace("```\n\n```", "```\n\nThen:\n\n```")))


def without_numbers(line):
    return " ".join(re.sub(NUMBER, "0", line).split())


class Reader:
    """One shell's worth of state: the folder, what was printed last, and Python's variables."""

    def __init__(self, folder):
        self.folder, self.printed, self.variables = folder, "", {}
        programs = [BUILD / "bin", Path(sys.executable).parent]
        self.environment = os.environ | {
            "PATH": os.pathsep.join(map(str, [*programs, os.environ["PATH"]])),
            "DEFT_DATA": str(folder / "no-data"),
            "PYTHONPATH": str(Path(deft.__file__).parents[1]),
        }

    def type(self, commands):
        assert "deft data fetch" not in commands, "a test may not use the network"
        done = subprocess.run(["bash", "-ec", commands + "\npwd"], cwd=self.folder, text=True,
                              env=self.environment, capture_output=True, timeout=300)
        assert done.returncode == 0, f"{commands}\n{done.stderr}"
        assert "deft: warning" not in done.stderr or "deft compare" in commands, done.stderr
        self.printed, _, folder = done.stdout.rstrip("\n").rpartition("\n")
        self.folder = Path(folder)

    def compare(self, shown):
        printed = [without_numbers(line) for line in self.printed.splitlines()]
        for line in map(without_numbers, shown.splitlines()):
            start, cut, _ = line.partition(" …")
            assert any(each.startswith(start) if cut else each == line for each in printed), (
                f"{line}\nis not in\n{self.printed}"
            )

    def check_options(self, commands):
        for words in re.findall(r"\bdeft (\w.*)", commands.replace("\\\n", "")):
            self.type(f"deft help {' '.join(words.split()[:2 if words.startswith('data') else 1])}")
            assert all(option in self.printed for option in re.findall(r"--[a-z-]+", words)), words

    def follow(self, before, language, code, is_reference):
        if "<!-- not run: " in before:
            return self.check_options(code)
        if saved := re.search(r"\bSave\s[^`]*as\s`([^`]+)`[^`]*:\n$", before):
            return (self.folder / saved[1]).write_text(code)
        if language == "sh":
            self.type(code)
        elif language == "python":
            os.chdir(self.folder)
            exec(code, self.variables)
        elif language == "text" and re.search(r"\bprints\b", before):
            self.compare(code)
        elif not is_reference:
            assert language == "yaml", f"nothing runs this block:\n{code}"
            (self.folder / "example.yaml").write_text(code)
            self.type(f"deft minimize '{PROBLEM}' --budget 3000 --algorithm example.yaml")


@pytest.mark.parametrize("page", [page for page in PAGES if "```" in page.read_text()],
                         ids=lambda page: str(page.relative_to(ROOT)))
def test_a_reader_can_follow_the_page(page, tmp_path, monkeypatch):
    blocks = blocks_of(page)
    assert 2 * len(blocks) == page.read_text().count("```")
    assert {block["language"] for block in blocks} <= LANGUAGES
    monkeypatch.chdir(tmp_path)
    reader = Reader(tmp_path)
    is_reference = page.parent.name in REFERENCE or page.name == "architecture.md"
    for block in blocks:
        reader.follow(block["before"], block["language"], block["code"], is_reference)


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/(.*?\.md)", PAGES[0].read_text()))
    assert listed == {str(page.relative_to(ROOT / "docs")) for page in PAGES[1:]}
