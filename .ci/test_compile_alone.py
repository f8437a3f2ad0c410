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
        self.add("common.h", "#pragma once\n#include <vector>\n#define TWICE(x) 2 * x\nstruct Common { int v[SIZE]; };")
        self.add("user.cpp", '#include "common.h"\nnamespace a {\nnamespace { Common own; }\nCommon* some = &own;\n}')

    def add(self, name: str, text: str) -> None:
        (self.root / name).write_text(text + "\n")
        self.files.append(name)

    def failing(self, slowly: bool = False) -> list[str]:
        call = [compile_alone.__file__, str(self.root), *self.files]
        result = subprocess.run(call, cwd=self.root, capture_output=True, text=True)
        names = re.findall(r"(\S+) does not compile alone", result.stderr)
        self.assertEqual(result.returncode, 1 if names else 0, result.stderr)
        self.assertEqual("one by one" in result.stdout, slowly, result.stdout)
        return names

    def test_sound_files_pass_in_one_run(self) -> None:
        self.add("other.cpp", "namespace a {\nnamespace { int mine; }\nint* other = &mine;\n}")
        self.add("first_main.cpp", "int main() {}")
        self.add("second_main.cpp", "int main() {}")
        self.assertEqual(self.failing(), [])

    def test_a_source_may_not_lean_on_the_one_before(self) -> None:
        self.add("type.cpp", "Common common;")
        self.add("definition.cpp", "struct Common;\nint size = sizeof(Common);")
        self.add("macro.cpp", "int two = TWICE(1);")
        self.add("library.cpp", "std::vector<int> numbers;")
        self.assertEqual(self.failing(), ["type.cpp", "definition.cpp", "macro.cpp", "library.cpp"])

    def test_a_header_may_not_lean_on_what_its_users_include(self) -> None:
        self.add("leaning.cpp", '#include "common.h"\n#include "leaning.h"')
        self.add("leaning.h", "#pragma once\nCommon make();")
        self.assertEqual(self.failing(), ["leaning.h"])

    def test_a_file_that_is_unfit_for_a_batch_is_checked_too(self) -> None:
        self.add("program.cpp", "int main() { return sizeof(Common); }")
        self.assertEqual(self.failing(), ["program.cpp"])

    def test_a_fault_of_the_batch_alone_is_no_fault(self) -> None:
        self.add("one.cpp", "int clash();")
        self.add("another.cpp", "long clash();")
        self.assertEqual(self.failing(slowly=True), [])

    def test_an_include_that_is_not_there_fails(self) -> None:
        self.add("lost.cpp", '#include "absent.h"')
        self.assertEqual(self.failing(), ["lost.cpp"])
