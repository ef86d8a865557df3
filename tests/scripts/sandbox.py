"""A base for tests that run the project's shell scripts with stand-ins for the programs that reach outside."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
Result = subprocess.CompletedProcess[str]


class SandboxTest(unittest.TestCase):
    """Gives each test its own home, temporary folder and front of the PATH."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="addiff test ")
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name).resolve()
        for name in ("tools", "tmp"):
            (self.home / name).mkdir()
        self.environment = {
            "HOME": str(self.home),
            "TMPDIR": str(self.home / "tmp"),
            "PATH": f"{self.home / 'tools'}{os.pathsep}{os.environ['PATH']}",
        }

    def stand_in(self, name: str, body: str = "") -> None:
        """Replaces a program by shell code, and records its calls."""
        program = self.home / "tools" / name
        program.write_text(f'#!/bin/sh\necho "$*" >>"$HOME/{name}.calls"\n{body}\n')
        program.chmod(0o755)

    def calls(self, name: str) -> list[str]:
        record = self.home / f"{name}.calls"
        return record.read_text().splitlines() if record.exists() else []

    def run_script(self, script: Path, *arguments: str) -> Result:
        return subprocess.run(
            [str(script), *arguments],
            cwd=self.home,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )

    def assert_succeeds(self, result: Result) -> None:
        self.assertEqual(result.returncode, 0, result.stderr)

    def assert_fails(self, result: Result, message: str) -> None:
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertIn(message, result.stderr)
