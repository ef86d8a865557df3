"""Opens HTML reports in headless Chromium and uses them as a reviewer would. usage: browser_test.py ADDIFF"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.sax.saxutils import escape

from chromium import Browser, find_chromium

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
SKIPPED = 77
MARKUP = "</script><img src=x onerror=alert(1)> \"q\" \\N ]]> &amp;"


class ReportTest(unittest.TestCase):
    addiff: str
    browser: Browser
    folder: Path

    def report(self, old: str | Path, new: str | Path) -> Path:
        page = self.folder / f"{self.id()}.html"
        command = [self.addiff, "--engine", "builtin", "--format", "html", str(SAMPLES / old), str(SAMPLES / new)]
        run = subprocess.run(command, capture_output=True, check=False)
        self.assertEqual(run.returncode, 1, run.stderr)
        page.write_bytes(run.stdout)
        return page

    def open_order(self, scripts: bool = True, scheme: str = "light") -> None:
        self.browser.open(self.report("order/old.xmi", "order/new.xmi"), scripts, scheme)

    def choose(self, last_step: str) -> None:
        traces = self.browser.texts(".choices .trace")
        number = next(i for i, trace in enumerate(traces) if trace.endswith(last_step))
        self.browser.click(f".pick-{number}")

    def numbers(self, side: str) -> list[int]:
        return sorted(int(text) for text in self.browser.texts(f"figure.{side} .number"))

    def under_cursor(self, side: str) -> str | None:
        name: str | None = self.browser.evaluate(
            f"document.querySelector(document.querySelector('figure.{side} .cursor').getAttribute('href'))"
            "?.parentElement.querySelector('text').textContent"
        )
        return name

    def tearDown(self) -> None:
        self.assertEqual(self.browser.events_named("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.events_named("Log.entryAdded"), [])
        self.assertEqual(len(self.browser.events_named("Network.requestWillBeSent")), 1)

    def test_choosing_a_witness_numbers_its_path_with_or_without_scripts(self) -> None:
        for scripts in (True, False):
            self.open_order(scripts)
            self.choose("notify customer")
            self.assertEqual((self.numbers("old"), self.numbers("new")), ([1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5]))
            self.assertIn("only in old", " ".join(self.browser.texts("figure.old .flag")))
            self.assertIn("parts here", " ".join(self.browser.texts("figure.new .flag")))
            self.choose("[can be reordered]")
            self.assertEqual((self.numbers("old"), self.numbers("new")), ([1, 2, 3, 4], [1, 2, 3, 4, 5]))
            self.assertEqual(len(self.browser.texts(".witness")), 1)
            self.assertEqual(len(self.browser.texts("button")), 2 if scripts else 0)

    def test_the_cause_is_marked(self) -> None:
        self.browser.open(self.report("hire/v2.xmi", "hire/v3.xmi"))
        self.assertIn("why", " ".join(self.browser.texts("figure.new .flag")))
        self.assertIn("assign keys", self.browser.texts(".witness dd")[0])

    def test_left_and_right_step_through_the_witness(self) -> None:
        self.open_order()
        self.choose("notify customer")
        self.assertEqual((self.under_cursor("old"), self.under_cursor("new")), ("notify customer", None))
        for _ in range(9):
            self.browser.press("ArrowLeft")
        self.browser.press("ArrowRight")
        self.assertEqual(self.browser.texts(".state"), ["Step 2 of 6: check order"])
        self.assertEqual((self.under_cursor("old"), self.under_cursor("new")), ("check order", "check order"))
        self.browser.click("[data-move='-1']")
        self.assertEqual(self.browser.texts("[aria-current]"), ["receive order"])

    def test_up_and_down_choose_a_witness(self) -> None:
        self.open_order()
        self.browser.click(".pick-0")
        for arrow in ("ArrowDown", "ArrowDown", "ArrowUp"):
            self.browser.press(arrow)
        self.assertEqual(self.browser.texts(".witness"), self.browser.texts(".witness.of-1"))
        self.assertEqual(self.browser.texts("[aria-current]"), self.browser.texts(".witness li:last-child"))

    def test_inputs_and_locals_are_shown(self) -> None:
        self.browser.open(self.report("loop/old.xmi", "loop/new.xmi"))
        self.assertIn("project = short", self.browser.texts(".witness dd"))
        self.assertRegex(self.browser.texts(".state")[0], r"locals in old: iterations = \d")

    def test_names_fit_their_nodes(self) -> None:
        self.open_order()
        room = self.browser.evaluate(
            "[...document.querySelectorAll('.node text')].map(text =>"
            " text.parentElement.querySelector('[id]').getBBox().width - text.getBBox().width)"
        )
        self.assertGreater(min(room), 0)

    def test_the_page_follows_the_colour_scheme(self) -> None:
        brightness = "[getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector(" \
            "'.node text')).fill].map(colour => Number(colour.match(/\\d+/)[0]))"
        for scheme, sign in (("light", 1), ("dark", -1)):
            self.open_order(scheme=scheme)
            page, text = self.browser.evaluate(brightness)
            self.assertGreater(sign * (page - text), 150)

    def test_markup_in_a_name_stays_text(self) -> None:
        model = self.folder / "markup.xmi"
        original = (SAMPLES / "order/old.xmi").read_text(encoding="utf-8")
        model.write_text(original.replace("notify customer", escape(MARKUP, {'"': "&quot;"})), encoding="utf-8")
        self.browser.open(self.report(model, "order/new.xmi"))
        self.choose(MARKUP)
        self.assertEqual(self.browser.texts("[aria-current]"), [MARKUP])
        self.assertEqual(self.browser.evaluate("[document.images.length, document.scripts.length]"), [0, 1])


def main() -> int:
    program = find_chromium()
    if program is None:
        print("skipped: there is no chromium on the PATH, and $CHROMIUM names none")
        return SKIPPED
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        ReportTest.addiff = sys.argv[1]
        ReportTest.folder = Path(folder)
        ReportTest.browser = Browser(program, Path(folder) / "profile")
        try:
            return 0 if unittest.main(argv=sys.argv[:1], exit=False).result.wasSuccessful() else 1
        finally:
            ReportTest.browser.close()


if __name__ == "__main__":
    sys.exit(main())
