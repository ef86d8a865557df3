"""The commands of the GitHub Action, the GitLab job and the hook, run as those systems would run them."""

import re
import shutil
import unittest
from pathlib import Path

from harness import PROJECT, GitTest
from models import sequence


class ChangeInAClone(GitTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("my models/order.uml", sequence("pay", "ship"))
        self.base = self.commit()
        self.clone()
        self.write("my models/order.uml", sequence("::error::ship", "pay"))


class GitHub(ChangeInAClone):
    def setUp(self) -> None:
        super().setUp()
        self.commit()
        self.environment.update(
            RUNNER_TEMP=str(self.temporary), GITHUB_OUTPUT="../output", GITHUB_STEP_SUMMARY="../summary"
        )

    def check(self, status: int, **variables: str) -> str:
        """Returns the lines of the log that the runner would obey."""
        self.environment.update(variables)
        log = self.execute(PROJECT / "integrations/github/check", status=status).stdout
        return re.sub(r"(?s)::stop-commands::(\w+)\n.*?\n::\1::\n", "", log)

    def outputs(self) -> dict[str, str]:
        return dict(line.split("=", 1) for line in self.read("../output").splitlines())

    def test_a_pull_request_gets_annotations_a_summary_and_reports(self) -> None:
        obeyed = self.check(1, GITHUB_BASE_REF="main")
        self.assertRegex(obeyed, r"(?m)^::error file=my models/order.uml,line=\d+")
        self.assertNotRegex(obeyed, r"(?m)^\s*::error::ship")
        self.assertIn("Order", self.read("../summary"))
        self.assertEqual(self.outputs()["status"], "1")
        self.assertIn("<html", (Path(self.outputs()["reports"]) / "report.html").read_text(encoding="utf-8"))
        self.assertEqual(self.git("status", "--porcelain"), "")

    def test_a_push_is_compared_with_the_commit_before_or_else_the_default_branch(self) -> None:
        self.check(0, COMMIT_BEFORE=self.git("rev-parse", "HEAD").strip(), DEFAULT_BRANCH="main")
        self.check(1, COMMIT_BEFORE="0" * 40)

    def test_inputs(self) -> None:
        self.write("broken.uml", "")
        self.check(0, INPUT_BASE=self.base, INPUT_PATHS=" my models\n\n", INPUT_OPTIONS="--fail-on=none\n--strict")

    def test_trouble_is_in_the_summary(self) -> None:
        self.assertIn("::error title=addiff::", self.check(2, GITHUB_BASE_REF="gone"))
        self.assertIn('does not know the revision "origin/gone"', self.read("../summary"))

    def test_addiff_is_built_only_if_it_is_not_on_the_path(self) -> None:
        for tool in ["cut", "dirname", "find", "sha256sum", "sort", "xargs"]:
            (self.tools / tool).symlink_to(str(shutil.which(tool)))
        self.environment["GITHUB_OUTPUT"] = str(self.write("../output", ""))
        self.execute(PROJECT / "integrations/github/install", "plan")
        self.assertEqual(self.outputs(), {})
        (self.tools / "addiff").unlink()
        self.execute(PROJECT / "integrations/github/install", "plan")
        self.assertRegex(self.outputs()["key"], "^addiff-[0-9a-f]{32}$")


class GitLab(ChangeInAClone):
    def test_the_job_writes_the_artifacts_that_it_names(self) -> None:
        self.commit()
        job = (PROJECT / "integrations/gitlab.yml").read_text()
        script = " ".join(job.partition("- >-")[2].partition("artifacts:")[0].split())
        self.environment["CI_MERGE_REQUEST_DIFF_BASE_SHA"] = self.base
        self.execute("sh", "-c", script, status=1)
        self.assertIn("<failure", self.read(re.findall(r"junit: (\S+)", job)[0]))
        self.assertIn("<html", self.read(re.findall(r"paths: \[(\S+)\]", job)[0]))


class Hook(ChangeInAClone):
    def test_stops_a_commit_until_the_change_is_accepted(self) -> None:
        entry = re.findall(r"entry: (.*)", (PROJECT / ".pre-commit-hooks.yaml").read_text())[0]
        self.write(".git/hooks/pre-commit", f"#!/bin/sh\nexec {entry}\n").chmod(0o755)
        self.git("commit", "--allow-empty", "-m", "Leave the change unstaged")
        self.git("commit", "--all", "-m", "Change the order", status=1)
        self.addiff("accept", "--base", "HEAD")
        self.commit()


if __name__ == "__main__":
    unittest.main()
