"""Runs scripts/install-packages against stand-ins for apt, so that nothing is installed."""

import unittest

from sandbox import PROJECT, Result, SandboxTest


class InstallPackages(SandboxTest):
    def setUp(self) -> None:
        super().setUp()
        self.stand_in("apt-get")
        self.stand_in("sudo", 'exec "$@"')
        self.stand_in("id", "echo 0")
        self.pretend_missing("nothing")

    def pretend_missing(self, pattern: str) -> None:
        self.stand_in("dpkg-query", f"for last; do :; done; case $last in {pattern}) exit 1 ;; esac; echo installed")

    def install(self, *groups: str) -> Result:
        return self.run_script(PROJECT / "scripts/install-packages", *groups)

    def installed(self) -> list[str]:
        return self.calls("apt-get")[-1].partition("--no-install-recommends")[2].split()

    def test_leaves_a_complete_machine_alone(self) -> None:
        self.assert_succeeds(self.install("build", "test", "lint"))
        self.assertEqual(self.calls("apt-get"), [])

    def test_installs_only_what_is_missing_from_the_groups(self) -> None:
        self.pretend_missing("cmake | graphviz | shellcheck")
        self.assert_succeeds(self.install("build", "test"))
        self.assertEqual(self.installed(), ["cmake", "graphviz"])
        self.assertEqual(self.calls("sudo"), [])

    def test_uses_sudo_when_not_root(self) -> None:
        self.pretend_missing("cmake")
        self.stand_in("id", "echo 1000")
        self.assert_succeeds(self.install("build"))
        self.assertIn("install --yes", self.calls("sudo")[-1])

    def test_runtime_takes_the_shared_libraries_of_this_release(self) -> None:
        self.pretend_missing("lib*")
        self.stand_in("apt-cache", r"printf '%s\n' libfmt-dev '  Depends: libfmt12' libfmt12 libboost-filesystem1.9-dev")
        self.assert_succeeds(self.install("runtime"))
        self.assertEqual(self.installed(), ["libfmt12"])

    def test_runtime_fails_if_apt_knows_no_library(self) -> None:
        self.stand_in("apt-cache", "exit 100")
        self.assert_fails(self.install("runtime"), "apt knows none of")

    def test_reports_a_failure_of_apt(self) -> None:
        self.pretend_missing("cmake")
        self.stand_in("apt-get", "exit 100")
        self.assert_fails(self.install("build"), "could not install")

    def test_refuses_an_unknown_group(self) -> None:
        self.pretend_missing("*")
        self.assert_fails(self.install("build", "tests"), "no group 'tests'")
        self.assertEqual(self.calls("apt-get"), [])


if __name__ == "__main__":
    unittest.main()
