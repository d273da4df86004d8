import io
import math
import subprocess
import time

from driver import WindowTest, wait, xdotool
from PIL import Image

# A message's two seconds and its fading must run out while the window is minimised, where nothing shows that they have.
MESSAGE_LIFETIME = 4


def paste(kind):
    return subprocess.run(["xclip", "-selection", "clipboard", "-out", "-target", kind], capture_output=True,
                          timeout=20).stdout


class Exporting(WindowTest):
    def test_figure_is_copied_on_white_from_a_dark_window(self):
        app = self.start(ADW_DEBUG_COLOR_SCHEME="prefer-dark")
        app.key("ctrl+shift+c")
        app.expect_words("Copied to the clipboard")
        figure = Image.open(io.BytesIO(paste("image/png"))).convert("RGB")
        self.assertEqual((figure.size, figure.getpixel((0, 0))), ((1800, 1200), (255, 255, 255)))
        self.assertIsNone(figure.getcolors(50))

    def test_messages_pass_though_the_window_is_minimised_meanwhile(self):
        app = self.start(G_SLICE="always-malloc", MALLOC_PERTURB_="165")  # Freed memory is spoilt.
        window = xdotool("getactivewindow").strip()
        xdotool("key", "ctrl+shift+c", "windowminimize", window)
        time.sleep(MESSAGE_LIFETIME)
        xdotool("windowactivate", "--sync", window)
        app.key("ctrl+shift+c", "ctrl+shift+c")
        app.expect_words("Copied to the clipboard")
        wait(lambda: not app.search("label", "Copied to the clipboard"), "the messages to go")
        self.assertIsNone(app.process.poll())

    def test_figure_takes_the_format_of_its_name(self):
        app = self.start()
        app.key("ctrl+shift+e")
        app.press("push button", "Export…")
        app.choose_file("Export Figure", self.folder / "figure.svg")
        app.expect_words("Exported “figure.svg”")
        self.assertIn(">Foxes</tspan>", (self.folder / "figure.svg").read_text())

    def test_in_portuguese_the_table_suits_a_brazilian_spreadsheet(self):
        app = self.start(self.write("a.json", {"x": "-x"}), LC_ALL="pt_BR.UTF-8")
        app.find("image", "Série temporal")
        app.key("ctrl+shift+t")
        app.expect_title("Exportar")
        app.press("push button", "Exportar…")
        app.choose_file("Exportar tabela", self.folder / "tabela")
        app.expect_words("“tabela.csv” foi exportado")
        time, x = (self.folder / "tabela.csv").read_text(encoding="utf-8-sig").splitlines()[-1].split(";")
        self.assertEqual(time, "2")
        self.assertRegex(x, r"^0,\d+$")
        self.assertAlmostEqual(float(x.replace(",", ".")), math.exp(-2), 7)

    def test_report_and_script(self):
        app = self.start()
        for page, name, mark in ("Report", "a.pdf", b"%PDF"), ("Script", "a.py", b"solve_ivp"):
            app.key("ctrl+shift+e")
            app.expect_title("Export")
            app.press("page tab", page)
            wait(lambda: not app.search("combo box", "View"), "the page")
            app.press("push button", "Export…")
            app.choose_file(f"Export {page}", self.folder / name)
            wait((self.folder / name).exists)
            self.assertIn(mark, (self.folder / name).read_bytes())
            app.expect_title("Rabbits and foxes")
