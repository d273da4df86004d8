"""The examples of a first ecology course, each against its known result."""
import json
import math

import numpy
from command import CommandTest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp
from scipy.optimize import brentq


class Course(CommandTest):
    def last(self, example, *options, **values):
        """The series at the run's end."""
        sets = [word for name, value in values.items() for word in ("--set", f"{name}={value}")]
        _, *columns = self.table(example, "--samples", 2, *options, *sets).values()
        return [column[-1] for column in columns]

    def equilibria(self, example, **values):
        """The feasible ones, as (state, whether it is stable), in order."""
        sets = [word for name, value in values.items() for word in ("--set", f"{name}={value}")]
        found = json.loads(self.cli("analyze", example, *sets).stdout)["equilibria"]
        return sorted((list(e["state"].values()), e["kind"].startswith("stable")) for e in found if e["feasible"])

    def test_allee(self):
        assert_allclose(self.last("allee", "--end", 300, N=20.1), [100])
        self.assertLess(self.last("allee", "--end", 300, N=19.9)[0], 1e-9)

    def test_seasonal_growth(self):
        self.assertAlmostEqual(numpy.mean(self.table("seasonal-growth", "--end", 20, "--samples", 2001)["N"][-100:]),
                               100, places=4)

    def test_harvest(self):
        assert_allclose(self.last("harvest", "--end", 300), [50 + math.sqrt(500)])
        assert_allclose(self.last("harvest", "--end", 3000, h=12.49), [50 + math.sqrt(2)])

    def test_harvest_collapse(self):
        """N' = -((N - 50)^2 + 100)/200, so N - 50 = 10 tan(atan(5) - t/20)."""
        collapse = 40 * math.atan(5)
        before, after = self.table("harvest-collapse", "--at", f"{collapse - 0.01},{collapse + 0.01}")["N"]
        self.assertAlmostEqual(before, 0.13, places=2)
        self.assertEqual(after, 0)

    def test_budworm(self):
        states, stable = zip(*self.equilibria("budworm"))
        assert_allclose(numpy.ravel(states), [0, 4 - math.sqrt(11), 2, 4 + math.sqrt(11)])
        self.assertEqual(stable, (False, True, False, True))
        # The folds lie on r = 2N^3/(1 + N^2)^2, K = 2N^3/(N^2 - 1).
        high, low = (2 * n**3 / (1 + n**2)**2 for n in sorted(numpy.roots([2, -10, 0, 10]))[1:])
        counts = [len(self.equilibria("budworm", r=r)) for r in (low - 1e-3, low + 1e-3, high - 1e-3, high + 1e-3)]
        self.assertEqual(counts, [2, 4, 4, 2])

    def test_budworm_hysteresis(self):
        assert_allclose(self.table("budworm-hysteresis", "--at", "39,150")["N"],
                        [4 - math.sqrt(11), 4 + math.sqrt(11)], rtol=5e-3)

    def test_enrichment(self):
        hopf = (5 + 3 * 0.4) / (3 * (5 - 3 * 0.4))
        assert_allclose(self.last("enrichment", "--end", 1000)[0], 0.4 / (5 - 3 * 0.4))
        self.assertTrue(any(stable for _, stable in self.equilibria("enrichment", K=hopf - 1e-4)))
        self.assertFalse(any(stable for _, stable in self.equilibria("enrichment", K=hopf + 1e-4)))

    def test_enrichment_cycles(self):
        prey = self.table("enrichment-cycles", "--end", 1000, "--samples", 20001)["N"]
        self.assertGreater(numpy.ptp(prey[-2000:]), 0.2)
        self.assertAlmostEqual(numpy.ptp(prey[-2000:]), numpy.ptp(prey[-4000:-2000]), places=3)

    def test_mutualism(self):
        assert_allclose(self.last("mutualism", "--end", 300), [(100 + 0.6 * 50) / 0.76, (50 + 0.4 * 100) / 0.76])

    def test_tilman(self):
        assert_allclose(self.last("tilman", "--end", 500), [0, 29, 1], atol=1e-6)
        assert_allclose(self.last("tilman", "--end", 2000, D=0.75), [20, 0, 10], atol=1e-6)

    def test_may_leonard(self):
        assert_allclose(self.last("may-leonard", "--end", 3000), [1 / 2.9] * 3, rtol=1e-6)

    def test_may_leonard_cycle(self):
        _, *columns = self.table("may-leonard-cycle").values()
        reigns = numpy.diff(numpy.flatnonzero(numpy.diff(numpy.argmax(columns, axis=0))))
        self.assertGreater(len(reigns), 3)
        self.assertTrue(all(numpy.diff(reigns) > 0), reigns)

    def test_hastings_powell(self):
        def rates(t, state):
            x, y, z = state
            grazing, hunting = 5 * x * y / (1 + 3 * x), 0.1 * y * z / (1 + 2 * y)
            return [x * (1 - x) - grazing, grazing - hunting - 0.4 * y, hunting - 0.01 * z]
        theirs = solve_ivp(rates, (0, 300), [0.8, 0.2, 8], "DOP853", rtol=1e-12, atol=1e-20).y[:, -1]
        assert_allclose(self.last("hastings-powell", "--end", 300), theirs, rtol=1e-5)
        runs = [self.table("hastings-powell", "--end", 4000, "--set", f"x={x}")["x"] for x in (0.8, 0.800001)]
        self.assertGreater(max(abs(numpy.subtract(*runs))), 0.3)

    def test_sir(self):
        spared = brentq(lambda s: math.log(s / 999) + 3 * (1 - s / 1000), 1, 300)
        assert_allclose(self.last("sir", "--end", 1000)[0], spared)

    def test_seir(self):
        assert_allclose(self.last("seir", "--end", 1000)[0], self.last("sir", "--end", 1000)[0])
