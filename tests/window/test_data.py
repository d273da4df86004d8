"""Importing observations, and fitting."""
import json
import math

from driver import WindowTest, differ, xdotool

LOGISTIC = {"species": [{"name": "N", "label": "Yeast", "initial": 20, "rate": "r N (1 - N/K)"}],
            "parameters": [{"name": "r", "value": 3}, {"name": "K", "value": 20}], "time": {"end": 10}}


class Data(WindowTest):
    def open(self, **more):
        self.path = self.write("test.json", {}, **{**LOGISTIC, **more})
        app = self.start(self.path)
        app.expect_title("Test")
        return app

    def saved(self, app):
        app.save()
        return json.loads(self.path.read_text())

    def test_paste_fit_and_undo(self):
        app = self.open()
        plot = app.find("image", "Time series")
        before = app.settled(plot)
        counts = [f"{t}\t{600 / (1 + 59 * math.exp(-0.5 * t)):.7f}".replace(".", ",") for t in range(0, 19, 2)]
        self.copy("Horas\tyeast\r\n" + "\r\n".join(counts))
        app.key("ctrl+v")
        app.expect_words("10 rows are ready")
        app.key("Return")
        app.expect_title("• Test")
        poor = app.expect_words("Misfit ")
        self.assertTrue(differ(before, app.settled(plot)))

        app.click("push button", "Fit")
        app.expect_words("600 ± ")
        app.click("page tab", "Parameters")
        for name, value in {"Yeast": "10", "r": "0.5", "K": "600"}.items():
            app.expect_text(f"Value of {name}", value)
        app.key("ctrl+z")
        for name, value in {"Yeast": "20", "r": "3", "K": "20"}.items():
            app.expect_text(f"Value of {name}", value)
        app.expect_words(poor + " (best so far")
        self.assertEqual(len(self.saved(app)["observations"]["rows"]), 10)

    def test_preview_asks_and_reports(self):
        table = self.folder / "counts.csv"
        table.write_text("n;day\n1.200;1\nmany;2\n2.400;3\n")
        app = self.open()
        app.click("page tab", "Data")
        app.click("push button", "Import…")
        app.choose_file("Import Table", table)
        app.press("push button", "It Means 1200")
        app.expect_words("Row 3, column 1 (n): “many” is not a number.")
        app.key("alt+l")
        app.expect_words("3 rows are ready")
        app.press("push button", "Import")
        app.expect_title("• Test")
        self.assertEqual(self.saved(app)["observations"]["rows"], [[1, 1200], [2, None], [3, 2400]])

    def test_typed_observations_and_live_misfit(self):
        app = self.open()
        app.click("page tab", "Data")
        app.enter("Time, row 1", "1", then="Tab")
        app.type("23")
        app.key("Return")
        app.type("2")
        app.key("Tab")
        app.type("16")
        app.key("Return")
        app.expect_words("Misfit 25")
        app.click("push button", "Remove row 1")
        app.expect_words("Misfit 16")
        app.click("page tab", "Parameters")
        app.drag(app.find("slider", "K"), (0.4, 0.5), (0.9, 0.5), release=False)
        app.expect_words("(best so far 16)")
        xdotool("mouseup", 1)

    def test_slow_fit_can_be_cancelled(self):
        app = self.open(solver={"method": "rk4", "step": 1e-5},
                        observations={"columns": ["t", "N"], "rows": [[t, 5 + t] for t in range(11)]})
        app.click("push button", "Fit")
        app.click("push button", "Cancel")
        app.find("push button", "Fit")
        self.assertEqual(app.title(), "Test")

    def test_two_point_from_the_curve(self):
        app = self.open(species=[{"name": "N", "initial": 1, "rate": "r N"}])
        app.click("page tab", "Data")
        app.click("push button", "Two-Point Estimate…")
        app.expect_words("There are no pairs yet")
        app.press("push button", "From the Curve")
        app.expect_words(f"r\u00a0=\u00a0{math.expm1(0.003) / 0.001:.6f}")
        app.press("push button", "Apply")
        app.expect_title("• Test")
        self.assertEqual(self.saved(app)["parameters"][0]["value"], 3.004505)
