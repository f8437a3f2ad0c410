import tempfile
import unittest
from pathlib import Path

from check_test_names import faults_under


class TestNamesTest(unittest.TestCase):
    def faults_with(self, test):
        with tempfile.TemporaryDirectory() as folder:
            for name in ("ui/grid/focus.cpp", test):
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).touch()
            return list(faults_under(Path(folder)))

    def test_a_file_a_side_of_it_or_its_folder_will_do(self):
        for name in ("focus", "focus_limits", "grid"):
            self.assertEqual(self.faults_with(f"tests/ui/grid/{name}_test.cpp"), [])

    def test_any_other_name_or_place_is_a_fault(self):
        for test in ("grid/focusing", "focus", "nowhere/nowhere"):
            self.assertEqual(len(self.faults_with(f"tests/ui/{test}_test.cpp")), 1)
