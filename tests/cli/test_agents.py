"""The agents command, and the examples of individuals over many seeds."""
import numpy
from command import CommandTest
from scipy.integrate import solve_ivp


class Agents(CommandTest):
    def counts(self, *arguments, **options):
        table = self.table(*arguments, command="agents", **options)
        return {name: numpy.array(column) for name, column in table.items()}

    def test_cats_rise_prey_collapse_and_cats_follow(self):
        as_described = 0
        for seed in range(30):
            counts = self.counts("disease-chain-agents", "--seed", seed)
            prey_gone = numpy.argmax(counts["z"] + counts["w"] == 0)
            cats_gone = numpy.argmax(counts["y"] == 0)
            as_described += max(counts["y"]) >= 42 and numpy.argmax(counts["y"]) < prey_gone < cats_gone
        self.assertGreaterEqual(as_described, 24)
        self.assertEqual(list(counts), ["t", "x", "y", "z", "w", "x.infected", "y.infected", "z.infected"])
        self.assertEqual([counts[name][0] for name in "xyzw"], [10, 35, 50, 40])

    def test_average_follows_the_equations_for_a_cycle(self):
        counts = self.counts("rabbits-and-foxes-agents", "--runs", 40, "--end", 5.48)
        exact = solve_ivp(lambda t, y: [y[0] * (1 - 0.1 * y[1]), y[1] * (0.075 * y[0] - 1.5)], (0, 5.48), [10, 5],
                          t_eval=counts["t"], rtol=1e-9).y * 20
        for name, curve in zip("uv", exact):
            self.assertLess(max(abs(counts[name + ".mean"] - curve)), 0.12 * max(curve))
            self.assertTrue(all(counts[name + ".low"] <= counts[name + ".high"]))

    def test_seed_decides(self):
        first, again, other = (self.cli("agents", "disease-chain-agents", "--seed", seed, locale=locale).stdout
                               for seed, locale in [(5, "C"), (5, "pt_BR.UTF-8"), (6, "C")])
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_limit_stops_the_run(self):
        path = self.scenario({"x": (1000, "0")}, agents={"groups": [{"species": "x", "birth": 5}]})
        done = self.cli("agents", path, status=1)
        self.assertIn("limit of half the box", done.stderr)
        self.assertGreater(done.stdout.count("\n"), 50)

    def test_bad_input(self):
        # A disc of radius 1 covers pi, and half the box is 200.
        for count, status in (63, 0), (64, 2):
            path = self.scenario({"x": (count, "0")}, end=0.1, agents={"groups": [{"species": "x", "radius": 1}]})
            done = self.cli("agents", path, status=status)
        self.assertIn("half the box", done.stderr)
        self.assertIn("Lotka-Volterra", self.cli("agents", "budworm-hysteresis", status=2).stderr)
        self.assertIn("--runs", self.cli("agents", "logistic", "--runs", 0, status=2).stderr)
