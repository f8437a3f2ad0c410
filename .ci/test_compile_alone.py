"""The check that each file compiles alone, on an invented tree."""

import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import compile_alone


class CompileAloneTest(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="a tree "))).resolve()
        (self.root / "compile_commands.json").write_text(json.dumps([{"command": "c++ -DSIZE=2 -std=c++20 -c a.cpp"}]))
        self.files: list[str] = []
        self.add("common.h", "#pragma once\nstruct Common { int values[SIZE]; };")
        for number in range(compile_alone.FEWEST_USERS):
            self.add(f"user{number}.cpp", '#include "common.h"\nCommon common;')

    def add(self, name: str, text: str) -> str:
        (self.root / name).write_text(text + "\n")
        self.files.append(str(self.root / name))
        return self.files[-1]

    def failing(self) -> list[str]:
        call = [compile_alone.__file__, str(self.root), *self.files]
        result = subprocess.run(call, cwd=self.root, capture_output=True, text=True)
        names = re.findall(r"(\S+) does not compile alone", result.stderr)
        self.assertEqual(result.returncode, 1 if names else 0, result.stderr)
        return names

    def test_sound_files_pass(self) -> None:
        self.assertEqual(self.failing(), [])

    def test_a_bundle_does_not_make_up_for_a_missing_include(self) -> None:
        self.add("forgetful.cpp", "Common common;")
        command = compile_alone.command_for(self.root)
        reads = compile_alone.reads_of(self.files, command, self.root)
        chosen = compile_alone.choose_bundles(reads, command, self.root)
        self.assertEqual(sorted(chosen), self.files[1:-1])
        self.assertEqual(self.failing(), ["forgetful.cpp"])

    def test_a_header_may_not_lean_on_what_its_users_include(self) -> None:
        self.add("leaning.h", "#pragma once\nCommon make();")
        self.add("leaning.cpp", '#include "common.h"\n#include "leaning.h"')
        self.assertEqual(self.failing(), ["leaning.h"])

    def test_nor_on_the_bundle_of_its_source(self) -> None:
        self.add("leaning.h", "#pragma once\nCommon make();")
        self.add("leaning.cpp", '#include "leaning.h"\n#include "common.h"')
        self.assertEqual(self.failing(), ["leaning.h"])

    def test_a_header_is_checked_in_the_run_of_a_file_that_includes_it(self) -> None:
        inner = self.add("inner.h", "#pragma once\nOuter* make();")
        outer = self.add("outer.h", '#pragma once\nstruct Outer;\n#include "inner.h"')
        source = self.add("caller.cpp", '#include "outer.h"')
        reads = compile_alone.reads_of(self.files, compile_alone.command_for(self.root), self.root)
        self.assertIn([inner, outer, source], compile_alone.chains_of(self.files, reads, {}))
        self.assertEqual(self.failing(), ["inner.h"])

    def test_an_include_that_is_not_there_fails(self) -> None:
        self.add("lost.cpp", '#include "absent.h"')
        self.assertEqual(self.failing(), ["lost.cpp"])
