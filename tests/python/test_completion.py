"""`deft completion`, tried by typing into real shells."""

import os
import subprocess

import pexpect
import pytest

import deft

PROGRAM = os.path.join(os.fsdecode(deft._core.installation()), "bin", "deft")
SHELLS = {"bash": ["--norc", "-i"], "zsh": ["-f", "-i"]}
TYPED = {
    "rep\tr\t": ["reproduce"],
    "help mini\t": ["help", "minimize"],
    "data fe\tcec2017": ["data", "fetch", "cec2017"],
    "data fetch cec2014\tx": ["data", "fetch", "cec2014", "x"],
    "explain l-srt\t": ["explain", "l-srtde"],
    "explain latin\t": ["explain", "latin-hypercube"],
    "minimize my\t--alg\tl-srt\t": ["minimize", "my $file.yaml", "--algorithm", "l-srtde"],
    "minimize --algorithm=nl-shade-r\t": ["minimize", "--algorithm=nl-shade-rsp"],
    "run --out m\t": ["run", "--out", "more/"],
    "export --format ma\t": ["export", "--format", "markdown"],
    "run --threads m\t": ["run", "--threads", "m"],
}


@pytest.mark.parametrize("name", SHELLS)
def test_a_tab_completes_commands_options_names_and_files(name, tmp_path):
    (tmp_path / "my $file.yaml").touch()
    (tmp_path / "more").mkdir()
    environment = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "TERM": "dumb"}
    shell = pexpect.spawn(name, SHELLS[name], cwd=tmp_path, env=environment, encoding="utf-8")
    shell.sendline(f"source <('{PROGRAM}' completion {name}); deft() {{ printf '<%s>' \"$@\"; }}")
    for typed, words in TYPED.items():
        shell.sendline(f"deft {typed} ; echo $((6 * 7))done")
        shell.expect("42done")
        got = shell.before.rpartition("\n")[2].replace("/>", ">")
        assert got.endswith("".join(f"<{word.rstrip('/')}>" for word in words)), typed
    shell.close(force=True)


def test_another_shell_is_refused():
    done = subprocess.run([PROGRAM, "completion", "fish"], capture_output=True, text=True)
    assert done.returncode == 2 and "bash, zsh" in done.stderr
