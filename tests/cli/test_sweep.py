import csv
import json
import math

import numpy
from command import CommandTest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq


class SweepTest(CommandTest):
    def sweep(self, *arguments):
        return json.loads(self.cli("sweep", *arguments).stdout)

    def between(self, path, name, low, high, samples=20):
        return self.sweep(path, "--parameter", name, "--from", low, "--to", high, "--samples", samples)

    def expect(self, sweep, *points):
        self.assertEqual([point["kind"] for point in sweep["bifurcations"]], [kind for kind, _ in points])
        numpy.testing.assert_allclose([point["value"] for point in sweep["bifurcations"]], [at for _, at in points],
                                      rtol=1e-7, atol=1e-9)


class Diagram(SweepTest):
    def test_enrichment(self):
        sweep = self.sweep("enrichment-sweep", "--samples", 20)
        self.expect(sweep, ("transcritical", 0.4 / 3.8), ("hopf", 6.2 / 11.4))
        last = sweep["runs"][-1]

        def rates(t, y):
            eaten = 5 * y[0] * y[1] / (1 + 3 * y[0])
            return y[0] * (1 - y[0] / last["value"]) - eaten, eaten - 0.4 * y[1]

        late = numpy.linspace(800, 900, 50000)
        prey = solve_ivp(rates, (0, 900), [0.3, 0.2], "DOP853", late, rtol=1e-10, atol=0).y[0]
        self.assertEqual(last["outcome"], "cycling")
        numpy.testing.assert_allclose(sorted(last["extremes"]["N"]), [prey.min(), prey.max()], rtol=2e-3)

    def test_a_bifurcation_at_zero_has_no_rounding_noise(self):
        sweep = self.between("malthus", "r", -0.5, 1)
        self.assertEqual([point["value"] for point in sweep["bifurcations"]], [0])

    def test_budworm_goes_round_both_folds(self):
        def growth(n):
            return n / (1 + n * n) / (1 - n / 10)

        folds = [growth(brentq(lambda n: 2 * n ** 3 / (n * n - 1) - 10, *ends)) for ends in ((2, 9), (1.01, 2))]
        sweep = self.sweep("budworm-sweep", "--samples", 20)
        self.expect(sweep, ("fold", folds[0]), ("fold", folds[1]))
        branch = max(sweep["branches"], key=len)
        for point in branch:
            n = point["state"]["N"]
            self.assertAlmostEqual(point["value"], growth(n), 8)
            slope = growth(n + 1e-6) - growth(n - 1e-6)
            if abs(slope) > 1e-10:
                self.assertEqual(point["stability"], "stable" if slope > 0 else "unstable")

    def test_route_to_chaos(self):
        """Hastings and Powell find a steady state at b1 = 2, and chaos at 3."""
        for b1, outcome, counts in (2, "steady", [1]), (2.2, "cycling", [2]), (3, "cycling", range(20, 200)):
            run = self.between("hastings-powell-sweep", "b_1", b1 - 1e-3, b1 + 1e-3, 1)["runs"][0]
            self.assertEqual(run["outcome"], outcome)
            self.assertIn(len(run["extremes"]["z"]), counts)

    def test_epidemic_threshold_where_no_species_is_a_factor(self):
        path = self.scenario({"S": (0.9, "m - b S I - m S"), "E": (0, "b S I - (s + m) E"),
                              "I": (0.1, "s E - (g + m) I")}, {"b": 1, "m": 0.02, "s": 0.5, "g": 0.2}, end=100)
        threshold = 0.52 * 0.22 / 0.5
        sweep = self.between(path, "b", 0.05, 1)
        self.expect(sweep, ("transcritical", threshold))
        for run in sweep["runs"]:
            self.assertEqual(run["survivors"], ["S", "E", "I"] if run["value"] > threshold else ["S"])

    def test_closed_branch_has_each_fold_once(self):
        path = self.scenario({"x": (3, "1 - (x - 3)^2 - (p - 2)^2")}, {"p": 2})
        self.expect(self.between(path, "p", 0, 4), ("fold", 1), ("fold", 3))

    def test_branch_with_a_kink(self):
        sweep = self.between(self.scenario({"x": (1, "min(p, 2) - x")}, {"p": 1}), "p", 1, 3)
        self.assertEqual((len(sweep["branches"]), sweep["bifurcations"]), (1, []))
        numpy.testing.assert_allclose([sweep["branches"][0][end]["value"] for end in (0, -1)], [1, 3])

    def test_harvest_collapses(self):
        sweep = self.between(self.scenario({"x": (80, "0.5 x (1 - x/100) - h")}, {"h": 5}, end=100), "h", 1, 20)
        self.expect(sweep, ("fold", 12.5))
        for run in sweep["runs"]:
            level = 50 + 50 * math.sqrt(1 - run["value"] / 12.5) if run["value"] < 12.5 else 0
            self.assertAlmostEqual(run["extremes"]["x"][0], level, 2)

    def test_nothing_is_guessed(self):
        for rate, outcome in ("p x^2", "unbounded"), ("p x", "unbounded"), ("-p - sqrt(x - 0.5)", "failed"), (
                "p/(1 + x)", "unsettled"), ("1e9 (p - x)", "steady"), ("1e-6 (p + 1 - x)", "steady"):
            with self.subTest(rate):
                runs = self.between(self.scenario({"x": (1, rate)}, {"p": 1}), "p", 1, 2, 3)["runs"]
                self.assertLessEqual({run["outcome"] for run in runs}, {outcome} | (
                    {"unbounded"} if outcome == "unsettled" else {"unsettled"} if "1e-6" in rate else set()))

    def test_population_that_comes_back_from_next_to_nothing(self):
        """x falls by a factor of exp(-1000) while y dies away, and then recovers."""
        path = self.scenario({"x": (1, "x (p - x - y)"), "y": (100, "-0.1 y")}, {"p": 1})
        for run in self.between(path, "p", 0.1, 0.2, 3)["runs"]:
            self.assertEqual(run["survivors"], ["x"])
            self.assertAlmostEqual(run["extremes"]["x"][0], run["value"], 4)

    def test_refusals(self):
        for arguments, words in [(["--parameter", "wolf"], "“wolf”"), (["--from", 2, "--to", 1], "less than"),
                                 (["--parameter", "r"] * 2, "two different"), (["--parameter", "r"] * 3, "twice"),
                                 (["--parameter", "N", "--from", -1], "negative"), (["--samples", 2001], "2000"),
                                 (["--parameter", "r", "--parameter", "K", "--to", 1], "for each")]:
            self.assertIn(words, self.cli("sweep", "logistic", *arguments, status=2, locale="C.UTF-8").stderr)


class Map(SweepTest):
    def cells(self, *arguments):
        sweep = self.sweep(*arguments)
        return [(x, y, sweep["outcomes"][cell]["outcome"], sweep["outcomes"][cell]["survivors"])
                for y, row in zip(sweep["rows"], sweep["cells"], strict=True)
                for x, cell in zip(sweep["columns"], row, strict=True)]

    def test_wedge(self):
        cells = self.cells("wolves-and-coyotes-map")
        self.assertEqual(len(cells), 200 * 200)
        for k1, k2, outcome, survivors in cells:
            self.assertEqual((outcome, survivors), ("steady", ["A1"] * (k2 < 4 * k1) + ["A2"] * (k2 > 0.5 * k1)))

    def test_strong_competitors_are_decided_by_the_start(self):
        for k1, k2, outcome, _ in self.cells("wolves-and-coyotes-map", "--set", "beta_1=1.5", "--set", "beta_2=1.5",
                                             "--samples", 30):
            if min(abs(k2 / k1 - 1.5), abs(k1 / k2 - 1.5)) > 0.01:
                self.assertEqual(outcome, "start" if 1 / 1.5 < k2 / k1 < 1.5 else "steady")

    def test_two_levels_of_one_species_are_decided_by_the_start(self):
        for r, k, outcome, _ in self.cells("budworm", "--parameter", "r", "--parameter", "K", "--samples", 20):
            roots = numpy.roots([r / k, -r, 1 + r / k, -r])
            self.assertEqual(outcome, "start" if numpy.isreal(roots).all() else "steady", (r, k))

    def test_cycles_lie_beyond_the_hopf_curve(self):
        cells = self.cells("enrichment", "--parameter", "K", "--parameter", "d", "--samples", 20)
        for k, d, outcome, survivors in cells:
            prey, hopf = d / (5 - 3 * d), (5 + 3 * d) / (3 * (5 - 3 * d))
            if abs(k / hopf - 1) > 0.05 and abs(k / prey - 1) > 0.01:
                self.assertEqual(outcome, "cycling" if k > hopf else "steady")
                self.assertEqual(survivors, ["N"] + ["P"] * (k > prey))

    def test_starts_on_the_axes_show_the_basins(self):
        for x, y, outcome, survivors in self.cells("wolves-and-coyotes-5", "--set", "alpha_2=0.4", "--parameter", "A1",
                                                   "--parameter", "A2", "--samples", 10):
            if x != y:
                self.assertEqual((outcome, survivors), ("steady", ["A1" if x > y else "A2"]))


class Exports(SweepTest):
    def test_figure_and_table(self):
        self.cli("plot", "enrichment-sweep", "--view", "sweep", "-o", "a.svg")
        self.assertIn("the populations start to cycle", (self.folder / "a.svg").read_text(encoding="utf-8"))
        self.cli("export", "enrichment-sweep", "--view", "sweep", "-o", "a.csv")
        rows = list(csv.reader((self.folder / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
        self.assertEqual(rows[0], ["Outcome", "Carrying capacity", "Prey"])
        self.assertAlmostEqual(float(next(row for row in rows if row[0] == "Hopf point")[1]), 6.2 / 11.4)
