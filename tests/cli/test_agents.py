"""The agents command."""
from command import CommandTest


class Agents(CommandTest):
    def test_runs_take_the_seeds_that_follow(self):
        def cats(*arguments):
            return self.table("disease-chain-agents", "--end", 2, *arguments, command="agents")
        three = cats("--seed", 4, "--runs", 3)
        each = list(zip(*(cats("--seed", seed)["y"] for seed in (4, 5, 6))))
        self.assertEqual(list(three["y"]), [sorted(row)[1] for row in each])
        self.assertAlmostEqual(three["y.mean"][-1], sum(each[-1]) / 3, places=4)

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
