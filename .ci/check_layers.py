#!/usr/bin/env python3
"""Fails if an include runs against the layers in resources/docs/architecture.md."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# What each layer may include besides itself, and so whatever those may.
USES = {
    "core/model": [],
    "core/objective": ["core/model"],
    "core/analysis": ["core/model"],
    "core/schedule": ["core/analysis"],
    "core/search": ["core/objective", "core/schedule"],
    "core/io": ["core/model", "QtCore"],
    "core/update": ["core/schedule"],
    "core/opening": ["core/io", "core/search", "core/update"],
    "ui": ["core/opening", "Qt beyond QtCore"],
    "app": ["ui"],
}
SOURCE_FOLDERS = ("core", "ui", "app")
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)')
QT_HEADER = re.compile(r"Q[A-Za-z0-9/_.]+|q\w+\.h")


def allowed_in(layer: str) -> set[str]:
    return {layer}.union(*(allowed_in(lower) for lower in USES.get(layer, [])))


def layer_of(path: str) -> str | None:
    return next((layer for layer in USES if path.startswith(layer + "/")), None)


def fault_of(layer: str, header: str, is_quoted: bool, qt_core: Path) -> str | None:
    parts = header.split("/")
    if is_quoted or parts[0] in (*SOURCE_FOLDERS, "tests", ".."):
        used = None if ".." in parts else layer_of(header)
        if used is None:
            return f"{header} is not the path of a layer's header from the project's root"
    elif QT_HEADER.fullmatch(header):
        used = "QtCore" if (qt_core / header.removeprefix("QtCore/")).is_file() else "Qt beyond QtCore"
    else:
        return None
    return None if used in allowed_in(layer) else f"{layer} may not use {used}, but includes {header}"


def faults_under(root: Path) -> Iterator[str]:
    qt = subprocess.check_output(["pkg-config", "--variable=includedir", "Qt6Core"], text=True)
    qt_core = Path(qt.strip(), "QtCore")
    for file in sorted(file for folder in SOURCE_FOLDERS for file in (root / folder).rglob("*")):
        if file.suffix not in (".cpp", ".h"):
            continue
        path = file.relative_to(root).as_posix()
        layer = layer_of(path)
        if layer is None:
            yield f"{path}: it lies in no layer; give its folder a row in .ci/check_layers.py"
            continue
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
            if (include := INCLUDE.match(line)) and (fault := fault_of(layer, include[2], include[1] == '"', qt_core)):
                yield f"{path}:{number}: {fault}"


if __name__ == "__main__":
    sys.exit("\n".join(faults_under(Path.cwd())) or None)
