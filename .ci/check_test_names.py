#!/usr/bin/env python3
"""Fails if a test's path does not lead to what it tests, as resources/docs/contributing.md says that it does."""

import sys
from collections.abc import Iterator
from pathlib import Path

FOLDERS_OF_SOURCES = ("app", "core", "ui")


def is_named_for_a_source(name: str, folder: Path) -> bool:
    subjects = {folder.name, *(source.stem for source in folder.glob("*.*"))} if folder.is_dir() else set()
    return any(f"{name}_".startswith(f"{subject}_") for subject in subjects)


def faults_under(root: Path) -> Iterator[str]:
    for top in FOLDERS_OF_SOURCES:
        for test in sorted((root / "tests" / top).rglob("*_test.cpp")):
            folder = test.parent.relative_to(root / "tests")
            if not is_named_for_a_source(test.stem.removesuffix("_test"), root / folder):
                yield f"{test.relative_to(root).as_posix()}: name it for {folder.as_posix()} or for a file there"


if __name__ == "__main__":
    sys.exit("\n".join(faults_under(Path.cwd())) or None)
