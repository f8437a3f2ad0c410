"""The layer check, on invented trees."""

import subprocess
import tempfile
import unittest
from pathlib import Path


def check(path: str, include: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as root:
        file = Path(root, path)
        file.parent.mkdir(parents=True)
        file.write_text(f"#pragma once\n#include {include}\n")
        script = Path(__file__).resolve().with_name("check_layers.py")
        return subprocess.run([script], cwd=root, capture_output=True, text=True)


class LayersTest(unittest.TestCase):
    def test_includes_that_run_down_pass(self) -> None:
        for path, include in [
            ("app/a.cpp", '"ui/window/b.h"'),
            ("ui/grid/a.cpp", '"core/model/b.h"'),
            ("ui/grid/a.cpp", "<QWidget>"),
            ("core/search/local/a.h", '"core/analysis/b.h"'),
            ("core/opening/a.cpp", '"core/schedule/b.h"'),
            ("core/opening/a.cpp", "<QString>"),
            ("core/io/text/a.h", "<QtCore/QString>"),
            ("core/model/a.h", "<queue>"),
        ]:
            with self.subTest(path=path, include=include):
                result = check(path, include)
                self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_a_wrong_include_fails_with_its_place(self) -> None:
        for path, include in [
            ("ui/grid/a.cpp", '"app/b.h"'),
            ("ui/grid/a.cpp", '"tests/support/b.h"'),
            ("core/opening/a.cpp", '"ui/export/b.h"'),
            ("core/model/a.h", '"core/analysis/b.h"'),
            ("core/model/a.h", "<core/analysis/b.h>"),
            ("core/model/a.h", '"../analysis/b.h"'),
            ("core/model/a.h", '"core/model/../analysis/b.h"'),
            ("core/objective/a.h", '"core/schedule/b.h"'),
            ("core/schedule/a.cpp", '"core/search/b.h"'),
            ("core/search/a.cpp", '"core/io/b.h"'),
            ("core/io/a.cpp", '"core/schedule/b.h"'),
            ("core/io/a.cpp", '"core/opening/b.h"'),
            ("core/search/a.cpp", "<QString>"),
            ("core/model/a.cpp", "<qglobal.h>"),
            ("core/io/a.cpp", "<QtWidgets/QWidget>"),
            ("core/opening/a.cpp", "<QColor>"),
        ]:
            with self.subTest(path=path, include=include):
                result = check(path, include)
                self.assertEqual(result.returncode, 1)
                self.assertIn(f"{path}:2: ", result.stderr)

    def test_a_new_folder_of_core_must_be_given_its_place(self) -> None:
        result = check("core/extra/a.cpp", "<vector>")
        self.assertEqual(result.returncode, 1)
        self.assertIn("lies in no layer", result.stderr)
