#!/usr/bin/env python3
"""Checks that each source and header includes what it uses, since batches hide missing includes.

Parsing the same headers again for every file would take many minutes. So the files of a top-level folder go through
Clang together, each as a submodule that sees only what it includes. Those that this run complains of are then compiled
alone, and that is the verdict. One fault can slip through: a type that is only declared, and is given to a template
that needs its definition.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import chain
from pathlib import Path

COMPILER = "clang++-19"
SCANNER = "clang-scan-deps-19"
# Qt's and the standard's, which stand alone. Any other library's header is parsed again for each file that includes it.
SHARED_LIBRARY_HEADER = re.compile(r".*/Qt\w+/q\w+(?<!_impl)\.h|.*/c\+\+/\d+/(?!cassert)\w+")
# A batch has room for one main, and Boost's headers refuse to be parsed again for a second submodule.
UNFIT_FOR_A_BATCH = re.compile(r"^(int main\(|#include <boost/)", re.MULTILINE)
NAMED_NAMESPACE = re.compile(r"^namespace [\w:]+ \{", re.MULTILINE)

Reads = dict[str, list[str]]


@cache
def real_path(path: str) -> str:
    return os.path.realpath(path)


def text_of(file: str) -> str:
    return Path(file).read_text("utf-8")


def command_for(build: Path) -> list[str]:
    """With the definitions and include folders of all targets, so that any files can go together."""
    flags: dict[str, None] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags |= dict.fromkeys(word for word in words if word.startswith(("-D", "-I", "-isystem", "-std=")))
    return [COMPILER, *flags, "-fPIC", "-w", "-fsyntax-only", "-xc++"]


def reads_of(files: Iterable[str], command: list[str], scratch: Path) -> Reads:
    """Each file, then all that it includes, directly or not. One that cannot be scanned is left out."""
    database = scratch / "scan.json"
    entries = [{"directory": os.getcwd(), "file": file, "arguments": [*command, "-c", file]} for file in files]
    database.write_text(json.dumps(entries))
    rules = subprocess.run([SCANNER, "-compilation-database", database], capture_output=True, text=True).stdout
    lists = (re.findall(r"(?:\\ |\S)+", rule)[1:] for rule in rules.replace("\\\n", " ").splitlines())
    paths = ([real_path(path.replace("\\ ", " ")) for path in listed] for listed in lists)
    return {read[0]: read for read in paths}


def shared_headers(read: list[str], command: list[str], scratch: Path) -> list[str]:
    """Those to parse only once. Headers that include each other cannot be submodules."""
    ours = [path for path in read if Path(path).is_relative_to(Path.cwd())]
    theirs = filter(SHARED_LIBRARY_HEADER.fullmatch, read)
    includes = {header: set(paths[1:]) for header, paths in reads_of(theirs, command, scratch).items()}
    return ours + [
        header for header, others in includes.items() if not any(header in includes.get(other, ()) for other in others)
    ]


def text_of_batch(files: list[str]) -> str:
    # Clang makes an anonymous namespace visible where it is first opened, so that must be outside every submodule.
    openings = {opening for file in files for opening in NAMED_NAMESPACE.findall(text_of(file))}
    lines = ["namespace {}", *(opening + " namespace {} }" for opening in sorted(openings))]
    return "\n".join([*lines, *(f'#include "{file}"' for file in files), ""])


def complaints_about(files: list[str], command: list[str]) -> str | None:
    """What Clang says of the files as submodules, if it refuses them."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder).resolve()
        batch, module_map = scratch / "batch.cpp", scratch / "batch.modulemap"
        batch.write_text(text_of_batch(files))
        read = reads_of([str(batch)], command, scratch).get(str(batch), [])
        parts = dict.fromkeys([*files, *shared_headers(read[1:], command, scratch)])
        submodules = (f'module part{number} {{ header "{path}" export * }}\n' for number, path in enumerate(parts))
        module_map.write_text(f"module batch {{\n{''.join(submodules)}}}\n")
        apart = ["-Xclang", "-fmodules-local-submodule-visibility", f"-fmodule-map-file={module_map}"]
        call = [*command, *apart, "-fmodule-name=batch", "-ferror-limit=0", "-fno-spell-checking", str(batch)]
        result = subprocess.run(call, capture_output=True, text=True)
    return result.stderr if result.returncode else None


def faults_alone(files: Iterable[str], command: list[str]) -> list[str]:
    faults = []
    for file in files:
        result = subprocess.run([*command, "-ferror-limit=3", file], capture_output=True, text=True)
        if result.returncode:
            faults.append(f"{os.path.relpath(file)} does not compile alone:\n{result.stderr}")
    return faults


def faults_in(batch: list[str], command: list[str]) -> list[str]:
    if len(batch) == 1:
        return faults_alone(batch, command)
    complaints = complaints_about(batch, command)
    if complaints is None:
        return []
    if faults := faults_alone((file for file in batch if f"{file}:" in complaints), command):
        return faults
    # A false alarm can hide a true one.
    print(f"Checking {len(batch)} files one by one, which is slow, because of this:\n{complaints[:2000]}", flush=True)
    return faults_alone(batch, command)


def batches_of(files: list[str]) -> list[list[str]]:
    """By top-level folder, the largest first."""
    batches: dict[str, list[str]] = {}
    for file in files:
        folder = Path(os.path.relpath(file)).parent.parts[:1]
        batches.setdefault(file if UNFIT_FOR_A_BATCH.search(text_of(file)) else "".join(folder), []).append(file)
    return sorted(batches.values(), key=len, reverse=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a finished build, for its compile_commands.json and moc's output")
    parser.add_argument("files", nargs="+", type=real_path)
    parser.add_argument("-j", "--jobs", type=int, default=len(os.sched_getaffinity(0)))
    arguments = parser.parse_args()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        faults = pool.map(partial(faults_in, command=command_for(arguments.build)), batches_of(arguments.files))
    sys.exit("\n".join(chain.from_iterable(faults)) or None)


if __name__ == "__main__":
    main()
