"""Runs trophic-cli in a temporary folder."""
import csv
import io
import json
import os
import pathlib
import subprocess
import tempfile
import unittest


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def cli(self, *arguments, status=0, locale="C"):
        done = subprocess.run([os.environ["TROPHIC_CLI"], *map(str, arguments)], cwd=self.folder, encoding="utf-8",
                              capture_output=True, env={**os.environ, "LC_ALL": locale, "LANGUAGE": "en"})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def table(self, *arguments, command="run", **options):
        """The columns that the command prints, by name."""
        rows = list(csv.DictReader(io.StringIO(self.cli(command, *arguments, **options).stdout)))
        return {name: [float(row[name]) if row[name] else None for row in rows] for name in rows[0]}

    def scenario(self, species, parameters=None, end=2, **more):
        """Writes a scenario from {name: (initial, rate)} and {name: value}, and returns its path."""
        path = self.folder / "scenario.json"
        path.write_text(json.dumps({
            "format": "trophic-scenario", "version": 1, "time": {"end": end},
            "species": [{"name": name, "initial": initial, "rate": rate} for name, (initial, rate) in species.items()],
            "parameters": [{"name": name, "value": value} for name, value in (parameters or {}).items()], **more}))
        return path

    def amend(self, path, **members):
        path.write_text(json.dumps({**json.loads(path.read_text()), **members}))
        return path
