import pathlib
import subprocess
import sys
import tempfile
import unittest

PO = pathlib.Path(__file__).resolve().parents[2] / "po"


def listing(*command):
    """The messages that a gettext tool prints, as their source text without translations."""
    printed = subprocess.run([*command, "--no-wrap"], capture_output=True, text=True, check=True).stdout
    return {tuple(line for line in entry.splitlines() if line.startswith(("msgctxt", "msgid", '"')))
            for entry in (block.split("\nmsgstr")[0] for block in printed.split("\n\n")[1:])}


class Catalogue(unittest.TestCase):
    def test_nothing_is_untranslated_or_stale(self):
        template = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()), "trophic.pot")
        subprocess.run([sys.executable, PO / "template.py", template], check=True)
        wanted = listing("msgcat", template)
        self.assertIn(('msgid "Rabbits and foxes"',), wanted)
        for language in (PO / "LINGUAS").read_text().split():
            catalogue = PO / f"{language}.po"
            self.assertEqual(wanted - listing("msgattrib", "--translated", "--no-fuzzy", catalogue), set(), "missing")
            self.assertEqual(listing("msgcat", catalogue) - wanted, set(), "stale")
            self.assertNotIn("\n#~", catalogue.read_text(encoding="utf-8"))
            subprocess.run(["msgfmt", "--check", "--output-file=/dev/null", catalogue], check=True)
