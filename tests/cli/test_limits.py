"""Each limit, just below and just above, with the memory and the processor time capped."""
import os
import resource
import subprocess

from command import CommandTest


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (768 << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


class Limits(CommandTest):
    def check(self, limit, make, words=None, command=("run", "--samples", "2")):
        for size, status in (limit, 0), (limit + 1, 2):
            done = subprocess.run([os.environ["TROPHIC_CLI"], command[0], make(size), *command[1:]], preexec_fn=cap,
                                  capture_output=True, text=True, env={**os.environ, "LC_ALL": "C.UTF-8"})
            self.assertEqual(done.returncode, status, done.stderr[:500])
        self.assertIn(words or str(limit), done.stderr.replace(",", ""))

    def plain(self, rate="-x", **more):
        return self.scenario({"x": (1, rate)}, **more)

    def test_file(self):
        def make(size):
            path = self.plain(notes="")
            return self.amend(path, notes="n" * (size - path.stat().st_size))
        self.check(32 << 20, make, "32 MB")

    def test_json_nesting(self):
        def nest(depth):
            return [nest(depth - 1)] if depth else 0
        self.check(32, lambda depth: self.plain(other=nest(depth - 1)))

    def test_species(self):
        self.check(64, lambda count: self.scenario({f"x{i}": (1, f"x0 - x{i}^2") for i in range(count)}))

    def test_parameters(self):
        self.check(5000, lambda count: self.plain(parameters={f"p{i}": i for i in range(count)}))

    def test_formula_length(self):
        self.check(10000, lambda length: self.plain(("-x" + "+x-x" * 2499).ljust(length - 2) + "+0"))

    def test_formula_nesting(self):
        self.check(200, lambda depth: self.plain("(" * depth + "x" + ")" * depth))

    def test_perturbations(self):
        self.check(1000, lambda count: self.plain(perturbations=[
            {"target": "x", "action": "add", "value": 1, "at": i / 1000} for i in range(count)]))

    def test_occurrences(self):
        self.check(100000, lambda count: self.plain(end=count, perturbations=[
            {"target": "x", "action": "add", "value": 1, "at": 1, "every": 1}]))

    def test_fixed_steps(self):
        self.check(10 ** 8, lambda count: self.plain("1", end=count, solver={"method": "euler", "step": 1}),
                   "100 million")

    def test_table_rows(self):
        def make(count):
            (self.folder / "a.csv").write_text("t,x\n" + "".join(f"{i},1\n" for i in range(count)))
            return self.folder / "a.csv"
        self.check(100000, make, command=["data"])

    def test_agents(self):
        self.check(100000, lambda count: self.plain(end=0.001, agents={
            "width": 400, "height": 400, "groups": [{"species": "x", "count": count}]}), command=["agents"])
