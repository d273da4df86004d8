"""The hare and lynx fit, whole process, against SciPy's least_squares restarted until it finds the same optimum."""
import json
import os
import pathlib
import statistics
import subprocess
import time
import warnings

import numpy
from scipy.integrate import odeint
from scipy.optimize import least_squares

EXAMPLE = pathlib.Path(__file__).resolve().parents[2] / "data/examples/hare-and-lynx.trophic.json"
ROWS = numpy.array(json.loads(EXAMPLE.read_text())["observations"]["rows"])
GUESS = numpy.array([30, 4, 1, 0.05, 1.5, 0.05])


def residuals(values):
    hare, lynx, a, b, c, d = values
    run = odeint(lambda y, t: [y[0] * (a - b * y[1]), y[1] * (d * y[0] - c)], [hare, lynx], ROWS[:, 0])
    return numpy.nan_to_num(run - ROWS[:, 1:], nan=1e6).clip(-1e6, 1e6).ravel()


def plain(start):
    return least_squares(residuals, start, bounds=(0, numpy.inf))


def tuned(start):
    return least_squares(lambda logs: residuals(numpy.exp(logs)), numpy.log(start), method="lm")


def time_scipy(fit, seed, optimum):
    """From the example's guess, and then from guesses scattered round it by a factor of about 2."""
    random = numpy.random.default_rng(seed)
    began, start, starts = time.perf_counter(), GUESS, 1
    while 2 * fit(start).cost > 1.001 * optimum:
        start, starts = GUESS * numpy.exp(random.normal(0, 0.7, len(GUESS))), starts + 1
    return time.perf_counter() - began, starts


def time_ours():
    began = time.perf_counter()
    output = subprocess.check_output([os.environ["TROPHIC_CLI"], "fit", "hare-and-lynx"])
    return time.perf_counter() - began, json.loads(output)["sse"]


def main():
    warnings.simplefilter("ignore")
    ours, optimum = sorted(time_ours() for _ in range(11))[5]
    print(f"Trophic: {1000 * ours:.0f} ms to a misfit of {optimum:.2f} ({ours / 0.5:.2f} of half a second)")
    for fit in (plain, tuned):
        times, starts = map(statistics.median, zip(*(time_scipy(fit, seed, optimum) for seed in range(11))))
        print(f"SciPy, {fit.__name__}: {1000 * times:.0f} ms in {starts} starts ({times / ours:.1f} times as long)")


if __name__ == "__main__":
    main()
