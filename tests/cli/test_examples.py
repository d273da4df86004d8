"""The examples against SciPy, with the equations written out again here, and against their sources' figures."""
import numpy
import test_course
from command import CommandTest
from scipy.integrate import solve_ivp


def web(k, grazing, theta_r, mu_r, theta_v, gamma_v, mu_v, theta_a):
    def rates(g, r, v, a, lions):
        return [g * (8 * (1 - g / k) - 0.1 * v - grazing * r), r * (theta_r * g - 0.8 * a - 0.002 * lions - mu_r),
                v * (theta_v * g - gamma_v * lions - mu_v), a * (theta_a * r - 0.8),
                lions * (0.001 * r + 0.03 * v - 0.99)]
    return rates


def competition(k1, k2, beta1=0.25, beta2=0.5):
    return lambda a, b: [0.4 * a * (1 - (a + beta1 * b) / k1), 0.6 * b * (1 - (b + beta2 * a) / k2)]


def chain(x, y, z, w):
    return [x * (-0.046 * y - 0.04), y * (-0.004 * x + 0.4 * z + 0.6 * w - 0.052), z * (-0.5 * y - 0.09),
            w * (0.04 - 0.6 * y)]


def compartments(xs, xi, ys, yi, zs, zi, w):
    x, y = xs + xi, ys + yi
    return [xs * (0.004 * (ys - yi) - 0.05 * xi - 0.04), 0.004 * xs * yi + 0.05 * xs * xi - 0.14 * xi,
            ys * (0.5 * (zs - zi) + 0.6 * w - 0.004 * x - 0.052 - 0.1 * yi),
            0.5 * ys * zi + 0.1 * ys * yi - yi * (0.004 * x + 0.152), zs * (0.06 - 0.5 * y - 0.15 * zi),
            zi * (0.15 * zs - 0.5 * y - 0.1), w * (0.04 - 0.6 * y)]


WEB_2 = (web(10000, 0.1, 0.04, 0.9, 0.05, 0.999, 0.02, 0.029), [1000, 20, 50, 20, 15], 20)
EXAMPLES = {
    "malthus": (lambda n: [0.3 * n], [2], 10),
    "logistic": (lambda n: [0.5 * n * (1 - n / 100)], [10], 20),
    "rabbits-and-foxes": (lambda u, v: [u - 0.1 * u * v, -1.5 * v + 0.075 * u * v], [10, 5], 15),
    "rabbits-and-foxes-euler": (lambda u, v: [u - 0.1 * u * v, -1.5 * v + 0.075 * u * v], [10, 5], 15),
    "hare-and-lynx": (lambda h, lynx: [h * (1 - 0.05 * lynx), lynx * (0.05 * h - 1.5)], [30, 4], 1920),
    "two-point": (lambda x, y: [x * (1 - y), y * (x - 1)], [20, 10], 5),
    "rabbits-and-foxes-orbits": (lambda u, v: [u - 0.1 * u * v, -1.5 * v + 0.075 * u * v], [6, 3], 15),
    "euler-predator-prey-orbits": (lambda x, y: [x * (8 - y), y * (2 * x - 5)], [2, 1], 5),
    "euler-predator-prey": (lambda x, y: [x * (8 - y), y * (2 * x - 5)], [2, 1], 5),
    "wolves-and-coyotes-1": (competition(500, 900), [50, 50], 100),
    "wolves-and-coyotes-2": (competition(1000, 400), [50, 50], 100),
    "wolves-and-coyotes-3": (competition(400, 2000), [50, 50], 100),
    "wolves-and-coyotes-4": (competition(800, 800), [50, 50], 100),
    "wolves-and-coyotes-5": (competition(800, 800, 1.5, 1.5), [150, 50], 100),
    "food-web-1": (web(1000, 0.1, 0.06, 0.1, 0.06, 0.87, 0.03, 0.029999), [130, 30, 5, 10, 4], 20),
    "food-web-1-as-printed": (web(1000, 0.2, 0.6, 0.1, 0.06, 0.87, 0.03, 0.029999), [130, 30, 5, 10, 4], 20),
    "food-web-2": WEB_2,
    "food-web-2-euler": WEB_2,
    "disease-chain": (chain, [0.2, 0.3, 0.5, 0.6], 200),
    "disease-chain-compartments": (compartments, [0.2, 0, 0.3, 0, 0.425, 0.075, 0.6], 200),
}

# The perturbed food webs at t = 100, by SciPy's DOP853 at 1e-13.
PERTURBED = {
    "cattle-flu": [266.6736, 24.0736, 34.51107, 19.24082, 18.67017],
    "recurring-storm": [132.9871, 28.46713, 31.039, 18.57708, 19.2726],
    "rat-outbreak": [262.0829, 24.97902, 36.92545, 21.70903, 16.55332],
    "eagle-hunting": [2507.416, 21.22316, 37.70988, 126.5121, 125.2498],
    "lion-migration": [2540.934, 33.69416, 25.34355, 127.1558, 125.635],
}


class Examples(CommandTest):
    def test_ids_stay(self):
        listed = dict(line.split("\t") for line in self.cli("examples").stdout.splitlines())
        course = {name[5:].replace("_", "-") for name in dir(test_course.Course) if name.startswith("test_")}
        others = ["fox-release", "rabbits-and-foxes-agents", "disease-chain-agents", "enrichment-sweep",
                  "budworm-sweep", "hastings-powell-sweep", "wolves-and-coyotes-map"]
        self.assertEqual(set(listed), {*EXAMPLES, *PERTURBED, *course, *others}, "each must have a test")
        self.assertEqual(listed["rabbits-and-foxes"], "Rabbits and foxes")

    def test_against_scipy(self):
        for name, (rates, start, end) in EXAMPLES.items():
            with self.subTest(name):
                times, *ours = self.table(name, "--method", "auto", "--end", end, "--samples", 38).values()
                theirs = solve_ivp(lambda t, y: rates(*y), (times[0], end), start, "DOP853", times, rtol=1e-12,
                                   atol=1e-100, first_step=1e-9)
                numpy.testing.assert_allclose(ours, theirs.y, rtol=1e-5)

    def test_perturbed_food_webs(self):
        for name, expected in PERTURBED.items():
            with self.subTest(name):
                _, *ours = self.table(name, "--at", 100).values()
                numpy.testing.assert_allclose(numpy.ravel(ours), expected, rtol=2e-3 if "outbreak" in name else 1e-4)

    def test_releasing_foxes_leads_to_more_rabbits(self):
        rabbits = self.table("fox-release")["u"]
        self.assertGreater(max(rabbits[200:]), 1.25 * max(rabbits[:200]))

    def test_cats_peak_as_in_the_paper(self):
        table = self.table("disease-chain")
        peak = numpy.argmax(table["y"])
        self.assertAlmostEqual(table["y"][peak], 0.9687, places=4)
        self.assertAlmostEqual(table["t"][peak], 5.6)

    def test_swings_die_down_only_in_the_true_solution(self):
        def growth(name):
            rats = self.table(name, "--samples", 20001)["R"]
            return numpy.ptp(rats[18000:]) / numpy.ptp(rats[4000:6000])
        self.assertLess(growth("food-web-2"), 1)
        self.assertGreater(growth("food-web-2-euler"), 1)
