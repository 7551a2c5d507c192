"""Builds the wheel and the release archive in target/dist. `make dist` runs it.

Only maturin compiles. The archive takes its program from the wheel, so the two hold the same one.
"""

import argparse
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import licenses
from licenses import output

REPOSITORY = Path(__file__).resolve().parent.parent
DIST = REPOSITORY / "target/dist"

# The files that the program prints: the arguments, by the place where man or the shell looks under a prefix.
PRINTED_FILES = {
    "share/man/man1/chartgen.1": ["man"],
    "share/bash-completion/completions/chartgen": ["completions", "bash"],
    "share/zsh/site-functions/_chartgen": ["completions", "zsh"],
    "share/fish/vendor_completions.d/chartgen.fish": ["completions", "fish"],
    "share/elvish/lib/chartgen.elv": ["completions", "elvish"],
    "share/powershell/chartgen.ps1": ["completions", "powershell"],
}


def build_wheel(staging: Path, profile: str) -> Path:
    project = Path(shutil.copy(REPOSITORY / "release/pyproject.toml", staging))
    command = [sys.executable, "-m", "maturin", "build", "--locked", "--profile", profile, "--out", str(DIST)]
    subprocess.run(command, cwd=staging, check=True)
    project.unlink()
    [wheel] = DIST.glob("*.whl")
    return wheel


def build_archive(staging: Path, wheel: Path) -> Path:
    with zipfile.ZipFile(wheel) as contents:
        [member] = [name for name in contents.namelist() if ".data/scripts/" in name]
        program = staging / "bin" / Path(member).name
        program.parent.mkdir()
        program.write_bytes(contents.read(member))
    program.chmod(0o755)
    for name, arguments in PRINTED_FILES.items():
        (staging / name).parent.mkdir(parents=True)
        (staging / name).write_text(output(program, *arguments), encoding="utf-8")
    shutil.copy(REPOSITORY / "README.md", staging)
    name = "-".join(output(program, "--version").split() + output("rustc", "--print", "host-tuple").split())
    path = DIST / f"{name}.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        archive.add(staging, name, filter=without_owner)
    return path


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("profile", help="the cargo profile, such as release or dev")
    profile = parser.parse_args().profile
    shutil.rmtree(DIST, ignore_errors=True)
    staging = DIST / "staging"
    licenses.write(REPOSITORY, staging)
    wheel = build_wheel(staging, profile)
    archive = build_archive(staging, wheel)
    shutil.rmtree(staging)
    print(archive.relative_to(REPOSITORY), wheel.relative_to(REPOSITORY), sep="\n")


if __name__ == "__main__":
    main()
