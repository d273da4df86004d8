"""The commands data and fit."""
import json
import math

from command import CommandTest


class Fit(CommandTest):
    def write(self, content):
        (self.folder / "table.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return "table.csv"

    def fit(self, *arguments):
        return json.loads(self.cli("fit", *arguments).stdout)

    def test_encodings(self):
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            path = self.write("Mês;leões\r\n2;1.234,5\r\n1;7\r\n".encode(encoding))
            self.assertEqual(self.cli("data", path, locale="pt_BR.UTF-8").stdout, "t,leões\n1,7\n2,1234.5\n")

    def test_ambiguous_mark_needs_the_option(self):
        path = self.write("t;a\n0;1.000\n")
        self.assertIn("--decimal", self.cli("data", path, status=2).stderr)
        self.assertEqual(self.cli("data", path, "--decimal", ",").stdout, "t,a\n0,1000\n")

    def test_workbook_gets_advice(self):
        self.assertIn("copy the cells", self.cli("data", self.write(b"PK\3\4\0\0"), status=2).stderr)

    def test_names_stay_text(self):
        path = self.write('t;=1+1;"a, ""b"""\n0;1;2\n')
        self.assertEqual(self.cli("data", path).stdout, 't,\'=1+1,"a, ""b"""\n0,1,2\n')

    def test_hare_and_lynx(self):
        """The optima are SciPy's least_squares, the best of many starts."""
        for options, sse, growth in [((), 594.7446, 0.481199), (("--residuals", "log"), 2.018661, 0.540159),
                                     (("--free", "a,b,c,d"), 753.7164, 0.547536)]:
            result = self.fit("hare-and-lynx", *options)
            self.assertAlmostEqual(result["sse"] / sse, 1, places=6)
            self.assertAlmostEqual(result["values"]["a"], growth, places=5)
            self.assertEqual(result["values"].keys(), result["standard_errors"].keys())

    def test_calendar_years_and_the_fitted_scenario(self):
        path = self.write("year,herd\n" + "".join(f"{2000 + t},{3 * math.exp(0.1 * t)}\n" for t in range(9)))
        self.assertIn("--column", self.cli("fit", "malthus", path, status=2).stderr)
        done = self.cli("fit", "malthus", path, "--column", "N=herd", "-o", "fitted.json")
        self.assertIn("from 2000 to 2008", done.stderr)
        self.assertAlmostEqual(self.table("fitted.json", "--at", 2005)["N"][0], 3 * math.exp(0.5), places=6)
        self.assertAlmostEqual(self.fit("fitted.json")["values"]["r"], 0.1, places=7)

    def test_two_point(self):
        result = self.fit("two-point", "--method", "two-point")
        self.assertEqual({name: round(value, 6) for name, value in result["values"].items()},
                         {"alpha": 7.999852, "beta": 0.999996, "gamma": 2, "eta": 5})
        self.assertIn("only parameters",
                      self.cli("fit", "two-point", "--method", "two-point", "--free", "x", status=2).stderr)
