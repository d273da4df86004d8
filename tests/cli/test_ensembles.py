"""The examples of individuals over many seeds."""
import numpy
from command import CommandTest
from scipy.integrate import solve_ivp


class Ensembles(CommandTest):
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
