#!/usr/bin/env python3
"""Writes THIRD-PARTY: the licences of the crates and fonts that are inside the program."""

import json
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTICE_WORDS = ("licen", "copying", "notice", "ufl", "hack-regular.txt")


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def notices(folder: Path) -> list[str]:
    files = sorted([*folder.glob("*"), *folder.glob("fonts/*")])
    wanted = (file for file in files if file.is_file() and file.name.lower().startswith(NOTICE_WORDS))
    return [file.read_text(encoding="utf-8", errors="replace").strip() for file in wanted]


def main() -> None:
    tree = cargo("tree", "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()[1:]}
    # Many crates have the same text, and it is written once.
    crates_of: dict[str, list[str]] = {}
    for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        if (crate["name"], f"v{crate['version']}") in linked:
            for text in notices(Path(crate["manifest_path"]).parent) or ["(The crate holds no text of its licence.)"]:
                crates_of.setdefault(text, []).append(f"{crate['name']} {crate['version']}: {crate['license']}")
    sections = ("\n".join(["=" * 80, *crates, "", text]) for text, crates in crates_of.items())
    (ROOT / "THIRD-PARTY").write_text("\n\n".join(sections) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
