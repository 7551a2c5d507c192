"""Collects the licences of everything that is compiled into the program."""

import json
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

LICENSE_NAME = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
NOT_COMPILED = {"benches", "examples", "tests"}


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def write(repository: Path, folder: Path) -> None:
    """Writes LICENSE and licenses/ into a folder."""
    licenses = folder / "licenses"
    licenses.mkdir(parents=True)
    shutil.copy(repository / "LICENSE", folder)
    for path in [*repository.glob("assets/*/LICENSE*"), *repository.glob("assets/*/README.md")]:
        (licenses / path.parent.name).mkdir(exist_ok=True)
        shutil.copy(path, licenses / path.parent.name)
    (licenses / "crates.txt").write_text(crate_notices(repository), encoding="utf-8")
    standard_library = Path(output("rustc", "--print", "sysroot").strip(), "share/doc/rust/COPYRIGHT-library.html")
    if not standard_library.exists():
        sys.exit(f"{standard_library} is missing: build releases with a toolchain from rustup")
    shutil.copy(standard_library, licenses / "rust-standard-library.html")


def linked_crates(repository: Path) -> list[dict[str, Any]]:
    """Cargo's metadata for each crate in the program on this platform. Macros and build scripts are not in it."""
    flags = ["--locked", "--quiet", "--manifest-path", str(repository / "Cargo.toml")]
    tree = output("cargo", "tree", *flags, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    host = output("rustc", "--print", "host-tuple").strip()
    packages = json.loads(output("cargo", "metadata", *flags, "--format-version", "1", "--filter-platform", host))
    return [
        crate for crate in packages["packages"] if crate["source"] and (crate["name"], f"v{crate['version']}") in linked
    ]


def license_texts(crate: dict[str, Any], mit_terms: str) -> dict[str, str]:
    """A crate's licences by their paths, with those of any code or data that it bundles."""
    root = Path(crate["manifest_path"]).parent
    paths = sorted(path.relative_to(root) for path in root.rglob("*") if path.is_file())
    paths = [path for path in paths if LICENSE_NAME.match(path.name) and NOT_COMPILED.isdisjoint(path.parts)]
    texts = {path.as_posix(): (root / path).read_text(encoding="utf-8", errors="replace").strip() for path in paths}
    if all(len(path.parts) > 1 for path in paths):
        # A crate that is published from a workspace may leave its licence at the workspace's root.
        if "MIT" not in (crate["license"] or "").split(" OR "):
            sys.exit(f"{crate['name']} has no licence file, and is not offered under the MIT licence")
        authors = ", ".join(crate["authors"]) or f"the authors of {crate['name']}"
        texts["MIT, as its manifest declares"] = f"Copyright (c) {authors}\n\n{mit_terms}"
    return texts


def crate_notices(repository: Path) -> str:
    """A list of the crates, and then each distinct licence text under the crates that it is for."""
    own_license = (repository / "LICENSE").read_text(encoding="utf-8")
    mit_terms = own_license[own_license.index("Permission is hereby granted") :].strip()
    lines = ["chartgen contains these Rust crates. The texts of their licences follow the list.", ""]
    sources = defaultdict(list)
    for crate in linked_crates(repository):
        title = f"{crate['name']} {crate['version']}"
        lines.append(f"{title}: {crate['license']}")
        for name, text in license_texts(crate, mit_terms).items():
            sources[text].append(f"{title} ({name})")
    for text, titles in sources.items():
        lines += ["", "=" * 80, *titles, "=" * 80, "", text]
    return "\n".join(lines) + "\n"
