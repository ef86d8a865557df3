"""Shows that a real NuSMV passes the installer's check. Exits with 77, for skipped, if there is none."""

import os
import shutil
import sys
import unittest
from pathlib import Path

import install_nusmv_test


def find_nusmv() -> str | None:
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    places = [os.environ.get("ADDIFF_NUSMV", ""), "NuSMV", "nusmv", str(data / "addiff/nusmv/bin/NuSMV")]
    return next(filter(None, map(shutil.which, places)), None)


class RealNusmv(install_nusmv_test.InstallerTest):
    def test_is_installed(self) -> None:
        binary = Path(str(find_nusmv())).read_bytes()
        self.assert_succeeds(self.install_archive(self.pack(binary)))
        self.assertTrue(self.program.read_bytes() == binary)


if __name__ == "__main__":
    if find_nusmv() is None:
        print("SKIPPED: NuSMV was not found")
        sys.exit(77)
    unittest.main()
