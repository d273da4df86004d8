"""Drives the real window: finds widgets by accessible name, and uses a real pointer and keys."""
import contextlib
import json
import os
import pathlib
import subprocess
import tempfile
import time
import unittest

import pyatspi
from gi.repository import GLib
from PIL import ImageChops, ImageGrab
from tree import Tree

PATIENCE = 20


def wait(condition, what=""):
    """Returns the first true result of `condition`."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            if result := condition():
                return result
        except GLib.Error:  # A widget went away while it was being asked.
            pass
        time.sleep(0.05)
    raise AssertionError(f"Waited in vain for {what or condition}")


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout


def descendants(node):
    for child in filter(None, node):
        yield child
        yield from descendants(child)


def differ(first, second):
    return ImageChops.difference(first, second).getbbox() is not None


class Trophic:
    def __init__(self, folder, *files, sized=True, **environment):
        self.log = tempfile.TemporaryFile("w+")
        environment = {**os.environ, "LC_ALL": "C.UTF-8", "XDG_DATA_HOME": str(folder), "G_DEBUG": "fatal-criticals",
                       **environment}
        # Python ignores SIGXFSZ, and a program that inherits this sees a failed write past a limit on size.
        self.process = subprocess.Popen([environment["TROPHIC"], *files], cwd=folder, stderr=self.log,
                                        env=environment, restore_signals=False)
        try:
            self.connect(sized, int(environment.get("GDK_SCALE", 1)))
        except AssertionError as error:
            raise AssertionError(self.stop()) from error

    def connect(self, sized, scale):
        self.root = wait(lambda: next((app for app in filter(None, pyatspi.Registry.getDesktop(0))
                                       if app.get_process_id() == self.process.pid), None), "the program")
        self.tree = Tree(self.root)
        wait(self.title, "a window")
        self.scale = scale
        self.border = 0
        if sized:
            self.border = wait(self.find_border, "a window that fills the screen")[0]

    def find_border(self):
        """GTK counts from inside the window's border, which is as wide on every side."""
        xdotool("getactivewindow", "windowsize", "100%", "100%", "windowmove", 0, 0)
        time.sleep(0.2)
        border = (ImageGrab.grab().width - self.box(self.root[0])[2]) / 2
        return [border] if 0 <= border <= 10 else None

    def stop(self):
        """Returns what the program has printed."""
        self.process.terminate()
        self.process.wait()
        with self.log:
            self.log.seek(0)
            return self.log.read()

    def title(self):
        return xdotool("getactivewindow", "getwindowname").strip()

    def expect_title(self, title):
        wait(lambda: self.title() == title, f"the title {title}")

    def search(self, role, name, whole=True):
        return self.tree.search([role], lambda found: found == name if whole else name in found)

    def find(self, role, name):
        return wait(lambda: self.search(role, name), f"the {role} {name}")

    def expect_none(self, role, name, whole=True):
        [found] = wait(lambda: [self.search(role, name, whole)], "a steady tree")
        assert not found, f"There is a {role} {name}"

    def expect_words(self, words):
        return wait(lambda: self.tree.search(["label", "alert"], lambda found: words in found), words).name

    def box(self, node):
        x, y, width, height = (self.scale * v for v in node.queryComponent().getExtents(pyatspi.WINDOW_COORDS))
        return x + self.border, y + self.border, width, height

    def point(self, node, across=0.5, down=0.5):
        wait(lambda: self.box(node)[2] > 0, "a widget's size")
        x, y, width, height = self.box(node)
        xdotool("mousemove", round(x + across * width), round(y + down * height))

    def click(self, role, name):
        self.point(self.find(role, name))
        xdotool("click", 1)

    def press(self, role, name):
        """For widgets in popups and dialogs, whose place on the screen GTK does not tell."""
        self.find(role, name).queryAction().doAction(0)

    def answer(self, word):
        """Presses a button of a message dialog."""
        def find():
            dialog = self.root[self.root.childCount - 1]
            return dialog.getRoleName() == "dialog" and next((
                node for node in descendants(dialog)
                if node.getRoleName() == "push button" and node.name.endswith(word)), None)
        wait(find, word).queryAction().doAction(0)

    def has_focus(self, node):
        node.clearCache()
        return node.getState().contains(pyatspi.STATE_FOCUSED)

    def key(self, *keys):
        """Lets the program answer between keys: those that queue up for a popup are lost when it closes."""
        for key in keys:
            xdotool("key", "--delay", 40, key)
            with contextlib.suppress(GLib.Error):  # The key may have ended the program.
                self.tree.ask([self.root.path], "GetRole")

    def save(self):
        """Saves a scenario made by `WindowTest.write()`."""
        self.key("ctrl+s")
        self.expect_title("Test")

    def type(self, text):
        xdotool("type", "--delay", 15, "--", text)

    def text(self, name):
        text = self.find("text", name).queryText()
        return text.getText(0, text.characterCount)

    def expect_text(self, name, text):
        wait(lambda: self.text(name) == text, f"{text} in {name}")

    def enter(self, name, text, then="Return"):
        self.click("text", name)
        self.key("ctrl+a")
        self.type(text)
        self.key(then)

    def drag(self, node, start, end, release=True):
        """From and to (across, down), as shares of the widget."""
        self.point(node, *start)
        xdotool("mousedown", 1)
        for step in range(1, 9):
            self.point(node, *(a + (b - a) * step / 8 for a, b in zip(start, end)))
            time.sleep(0.02)
        if release:
            xdotool("mouseup", 1)

    def picture(self, node, part=(0, 0, 1, 1)):
        x, y, width, height = self.box(node)
        return ImageGrab.grab().crop([round(v) for v in (x + part[0] * width, y + part[1] * height,
                                                         x + part[2] * width, y + part[3] * height)])

    def settled(self, node, part=(0, 0, 1, 1)):
        """The picture, once it has stopped changing."""
        def attempt():
            before = self.picture(node, part)
            time.sleep(0.35)
            return None if differ(before, self.picture(node, part)) else before
        return wait(attempt, "a still picture")

    def choose_example(self, title):
        self.click("push button", "Examples")
        self.expect_title("Examples")
        self.press("push button", title)

    def choose_file(self, title, path):
        self.expect_title(title)
        time.sleep(0.5)
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))
        wait(lambda: self.title() != title or self.key("Return") or time.sleep(0.5), "the chooser to close")


class WindowTest(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *files, **environment):
        xdotool("mouseup", 1, "mousemove", 0, 0)
        app = Trophic(self.folder, *files, **environment)
        self.addCleanup(lambda: app.log.closed or self.assertEqual(app.stop(), ""))
        return app

    def copy(self, text):
        """Puts it on the clipboard, as another program would."""
        subprocess.run(["xclip", "-selection", "clipboard"], input=text.encode(), stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL, check=True)

    def write(self, name, rates, **more):
        """A scenario from {name: rate}, with every species starting at 1."""
        path = self.folder / name
        path.write_text(json.dumps({
            "format": "trophic-scenario", "version": 1, "title": "Test", "time": {"end": 2},
            "species": [{"name": name, "initial": 1, "rate": rate} for name, rate in rates.items()], **more}))
        return path
