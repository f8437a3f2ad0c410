#!/usr/bin/env python3
"""Compiles each source and header alone, for syntax, since batches hide missing includes.

Parsing the same headers again for every file would take most of the time, so a few bundles of them are precompiled. A
file only gets a bundle that it includes anyway, so a bundle cannot make up for an include that is missing.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations_with_replacement
from pathlib import Path

COMPILER = "clang++-19"
SCANNER = "clang-scan-deps-19"
# Qt's class headers, and a few heavy ones that most files only reach through others.
LIBRARY_HEADER = re.compile(r"Q[A-Z]\w+|q(object|string|widget|dialog)\.h|algorithm|chrono|functional|ranges")
FEWEST_USERS = 6  # of a header, for it to be considered for a bundle
PRECOMPILING_COST = 2  # of a bundle, against parsing it once
OWN_BYTE_COST = 25  # against a byte of a system header, which instantiates few templates

Bundle = tuple[str, ...]
Chain = list[str]  # of files that each include the one before, compiled with the bundle of the last
Reads = dict[str, set[str]]


@cache
def real_path(path: str) -> str:
    return os.path.realpath(path)


def command_for(build: Path) -> list[str]:
    """With the definitions and include folders of all targets, so that any file can use any bundle."""
    flags: dict[str, None] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags |= dict.fromkeys(word for word in words if word.startswith(("-D", "-I", "-isystem", "-std=")))
    return [COMPILER, *flags, "-fPIC", "-w"]


def reads_of(files: Iterable[str], command: list[str], scratch: Path) -> Reads:
    """All that each file includes, directly or not, and itself. One that cannot be scanned is left out."""
    database = scratch / "scan.json"
    entries = [{"directory": os.getcwd(), "file": file, "arguments": [*command, "-xc++", "-c", file]} for file in files]
    database.write_text(json.dumps(entries))
    rules = subprocess.run([SCANNER, "-compilation-database", database], capture_output=True, text=True).stdout
    lists = (re.findall(r"(?:\\ |\S)+", rule)[1:] for rule in rules.replace("\\\n", " ").splitlines())
    paths = ([real_path(path.replace("\\ ", " ")) for path in listed] for listed in lists)
    return {read[0]: set(read) for read in paths}


def choose_bundles(reads: Reads, command: list[str], scratch: Path) -> dict[str, Bundle]:
    """Takes the header or pair of headers that saves the most parsing, until none pays for itself."""
    users: dict[str, set[str]] = {}
    for file, read in reads.items():
        for header in read - {file}:
            users.setdefault(header, set()).add(file)
    sizes = {path: os.path.getsize(path) * (OWN_BYTE_COST if path in reads else 1) for path in {*users, *reads}}
    common = sorted(header for header in users if len(users[header]) >= FEWEST_USERS)
    library_headers = [header for header in common if LIBRARY_HEADER.fullmatch(Path(header).name)]
    reads = reads | reads_of(library_headers, command, scratch)

    offers = {}
    for first, second in combinations_with_replacement([header for header in common if header in reads], 2):
        if len(both := users[first] & users[second]) >= FEWEST_USERS:
            offers[first, second] = (sum(sizes.get(path, 0) for path in reads[first] | reads[second]), both)

    chosen: dict[str, Bundle] = {}
    saved: Counter[str] = Counter()

    def gain(bundle: Bundle) -> int:
        size, takers = offers[bundle]
        return sum(max(0, size - saved[file]) for file in takers) - PRECOMPILING_COST * size

    while offers and gain(best := max(offers, key=gain)) > 0:
        size, takers = offers.pop(best)
        for file in takers:
            if size > saved[file]:
                chosen[file], saved[file] = best, size
    return chosen


def chains_of(files: list[str], reads: Reads, chosen: dict[str, Bundle]) -> list[Chain]:
    """Groups the files so that one run checks several. Each then follows only what it includes anyway."""
    headers = [file for file in files if file.endswith(".h") and file in reads]
    chains = [[file] for file in files if file not in headers]
    for header in sorted(headers, key=lambda header: -len(reads[header])):
        fitting = [
            chain
            for chain in chains
            if header in reads.get(chain[0], ()) and reads[header].issuperset(chosen.get(chain[-1], ()))
        ]
        if fitting:
            min(fitting, key=lambda chain: len(reads[chain[0]])).insert(0, header)
        else:
            chains.append([header])
    return chains


def faults_in(files: list[str], build: Path, jobs: int | None) -> list[str]:
    command = command_for(build)
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(jobs) as pool:
        scratch = Path(folder)
        reads = reads_of(files, command, scratch)
        chosen = choose_bundles(reads, command, scratch)
        stems = {bundle: scratch / str(number) for number, bundle in enumerate(set(chosen.values()))}

        def precompile(bundle: Bundle) -> list[str]:
            """The flags that load it. If it fails there are none, and the files that include it will say why."""
            header, output = stems[bundle].with_suffix(".h"), str(stems[bundle].with_suffix(".pch"))
            header.write_text("".join(f'#include "{path}"\n' for path in bundle))
            call = [*command, "-fpch-instantiate-templates", "-xc++-header", str(header), "-o", output]
            return ["-include-pch", output] if subprocess.run(call, capture_output=True).returncode == 0 else []

        loading = dict(zip(stems, pool.map(precompile, stems)))

        def faults_of(chain: Chain) -> list[str]:
            *before, last = chain
            flags = [*loading.get(chosen.get(last, ()), []), *(flag for file in before for flag in ("-include", file))]
            call = [*command, *flags, "-fsyntax-only", "-ferror-limit=3", "-xc++", last]
            result = subprocess.run(call, capture_output=True, text=True)
            if result.returncode == 0:
                return []
            if before:
                return [fault for file in chain for fault in faults_of([file])]
            return [f"{os.path.relpath(last)} does not compile alone:\n{result.stderr}"]

        return [fault for faults in pool.map(faults_of, chains_of(files, reads, chosen)) for fault in faults]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a finished build, for its compile_commands.json and moc's output")
    parser.add_argument("files", nargs="+", type=real_path)
    parser.add_argument("-j", "--jobs", type=int, default=len(os.sched_getaffinity(0)))
    arguments = parser.parse_args()
    sys.exit("\n".join(faults_in(arguments.files, arguments.build, arguments.jobs)) or None)


if __name__ == "__main__":
    main()
