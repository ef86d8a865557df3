"""The command line with a real NuSMV. Exits with 77, for skipped, if there is none."""

import os
import shutil
import sys
import unittest
from pathlib import Path

from harness import SAMPLES, CliTest

DATA = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
PLACES = [os.environ.get("ADDIFF_NUSMV", ""), "NuSMV", "nusmv", str(DATA / "addiff/nusmv/bin/NuSMV")]
NUSMV = next((Path(found).absolute() for found in map(shutil.which, PLACES) if found), None)
LOOP = (SAMPLES / "loop/old.xmi", SAMPLES / "loop/new.xmi")


class RealNusmv(CliTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment.update(PATH=os.environ["PATH"], ADDIFF_NUSMV=str(NUSMV))

    def test_it_is_the_default_under_each_logic(self) -> None:
        for logic in ["invar", "ctl", "ltl"]:
            report = self.report("--logic", logic, *LOOP, status=1)
            self.assertEqual((report["engine"]["name"], report["verdict"]), ("nusmv", "narrowed"))

    def test_both_engines_agree_on_the_samples_in_parallel(self) -> None:
        for sample in ["hire-simple", "loop", "order"]:
            for side in ["old", "new"]:
                self.write(f"{side}/{sample}.xmi", (SAMPLES / sample / f"{side}.xmi").read_text())
        verdicts = self.verdicts("--engine=both", "--jobs=3", "old", "new", status=1)
        self.assertEqual([verdict.split()[-1] for verdict in verdicts], ["widened", "narrowed", "changed"])
        self.assertEqual(list(self.temporary.iterdir()), [])

    def test_it_runs_what_addiff_prints(self) -> None:
        self.addiff("--emit-smv", "product.smv", *LOOP, status=1)
        self.assertIn("is false", self.execute(str(NUSMV), "product.smv").stdout)
        self.addiff("smv", "-o", "module.smv", LOOP[0])
        self.assertIn("reachable states", self.execute(str(NUSMV), "-r", "module.smv").stdout)


if __name__ == "__main__":
    if NUSMV is None:
        print("SKIPPED: NuSMV was not found")
        sys.exit(77)
    unittest.main()
