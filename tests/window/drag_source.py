"""A small window from which the file named on the command line can be dragged, as from a file manager."""
import pathlib
import sys

import gi

gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, GLib, Gtk  # noqa: E402

uris = GLib.Bytes(f"{pathlib.Path(sys.argv[1]).as_uri()}\r\n".encode())
window = Gtk.Window(title="Drag source", default_width=120, default_height=120, decorated=False)
window.add_controller(Gtk.DragSource(content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris)))
window.present()
GLib.MainLoop().run()
