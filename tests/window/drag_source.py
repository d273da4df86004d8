"""A small window from which the file named on the command line can be dragged, as from a file manager.

Its title is “Drag source” once it has been drawn, and “Drop welcome” once a window has offered to take the file.
"""
import pathlib
import sys

import gi

gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, GLib, Gtk  # noqa: E402

uris = GLib.Bytes(f"{pathlib.Path(sys.argv[1]).as_uri()}\r\n".encode())
window = Gtk.Window(default_width=120, default_height=120, decorated=False)
source = Gtk.DragSource(content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris))


def on_painted(clock):
    clock.disconnect_by_func(on_painted)
    window.set_title("Drag source")


def on_answered(drag, _):
    if drag.get_selected_action():
        window.set_title("Drop welcome")


source.connect("drag-begin", lambda _, drag: drag.connect("notify::selected-action", on_answered))
window.connect("realize", lambda _: window.get_frame_clock().connect("after-paint", on_painted))
window.add_controller(source)
window.present()
GLib.MainLoop().run()
