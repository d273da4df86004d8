"""Food web 2 to t = 100 against GSL, SciPy and XPPAUT, each at a final relative error under 1e-6.

usage: peers.py BENCH-SOLVE
"""
import contextlib
import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

import numpy
from scipy.integrate import odeint, solve_ivp

START = [1000, 20, 50, 20, 15]
TIMES = numpy.linspace(0, 100, 1001)
SCENARIO = json.loads((pathlib.Path(__file__).parents[2] / "data/examples/food-web-2.trophic.json").read_text())
XPP_MODEL = """\
g'=g*(8*(1-g/10000)-0.1*v-0.1*r)
r'=r*(0.04*g-0.8*a-0.002*l-0.9)
v'=v*(0.05*g-0.999*l-0.02)
a'=a*(0.029*r-0.8)
l'=l*(0.001*r+0.03*v-0.99)
init g=1000,r=20,v=50,a=20,l=15
@ total=100,dt=0.1,meth=8,tol={tolerance},atol=1e-20,bound=1e9
done
"""


def rates(y, t):
    g, r, v, a, lions = y
    return (g * (8 * (1 - g / 10000) - 0.1 * v - 0.1 * r), r * (0.04 * g - 0.8 * a - 0.002 * lions - 0.9),
            v * (0.05 * g - 0.999 * lions - 0.02), a * (0.029 * r - 0.8), lions * (0.001 * r + 0.03 * v - 0.99))


TRUTH = solve_ivp(lambda t, y: rates(y, t), (0, 100), START, "DOP853", rtol=1e-13, atol=0).y[:, -1]


def loosest(solve):
    """In quarters of a decade; the two after it must be accurate too."""
    passed, quarter = 0, 20
    while passed < 3:
        passed = passed + 1 if numpy.abs(solve(10 ** (-quarter / 4)) / TRUTH - 1).max() < 1e-6 else 0
        quarter += 1
    return 10 ** (-(quarter - 3) / 4)


def milliseconds(repeats, *jobs):
    """The median of each, taken in turns."""
    times = [[] for _ in jobs]
    for _ in range(repeats):
        for job, taken in zip(jobs, times):
            start = time.perf_counter()
            job()
            taken.append(1000 * (time.perf_counter() - start))
    return [statistics.median(taken) for taken in times]


def by_odeint(tolerance):
    return odeint(rates, START, TIMES, rtol=tolerance, atol=1e-20, mxstep=100000)[-1]


def run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def by_xppaut(tolerance):
    pathlib.Path("web.ode").write_text(XPP_MODEL.format(tolerance=tolerance))
    run("xppaut", "web.ode", "-silent")
    return numpy.loadtxt("output.dat")[-1, 1:]


def by_cli(tolerance):
    pathlib.Path("web.json").write_text(json.dumps({**SCENARIO, "solver": {"tolerance": tolerance}}))
    rows = subprocess.check_output([os.environ["TROPHIC_CLI"], "run", "web.json"], text=True).splitlines()
    return numpy.array(rows[-1].split(",")[1:], float)


def main():
    tolerance = loosest(by_odeint)
    rounds = [(json.loads(subprocess.check_output([sys.argv[1]])), *milliseconds(3, lambda: by_odeint(tolerance)))
              for _ in range(9)]
    taken = {name: statistics.median(solved[name]["ms"] for solved, _ in rounds) for name in rounds[0][0]}
    for name, figures in rounds[0][0].items():
        print(f"{name:8} {taken[name]:6.2f} ms at tolerance {figures['tolerance']:.1e}, error {figures['error']:.1e}")
    scipy = statistics.median(scipy for _, scipy in rounds)
    print(f"In process, with dense output: {taken['ours'] / taken['gsl']:.2f} times the time of GSL's rk8pd")
    print(f"The same: {scipy / taken['ours']:.0f} times faster than SciPy's odeint ({scipy:.0f} ms)")

    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        by_xppaut(loosest(by_xppaut))
        by_cli(loosest(by_cli))
        xppaut, *cli = milliseconds(101, lambda: run("xppaut", "web.ode", "-silent"),
                                    lambda: run(os.environ["TROPHIC_CLI"], "run", "web.json"),
                                    lambda: run(os.environ["TROPHIC_CLI"], "run", "food-web-2"))
    for label, ours in zip(["trophic-cli run", "The same at its default tolerance"], cli):
        print(f"{label}: {xppaut / ours:.2f} times faster than xppaut -silent ({ours:.1f} and {xppaut:.1f} ms)")


if __name__ == "__main__":
    main()
