"""Stands in for a desktop's screen saver, and prints what it is asked."""
from gi.repository import Gio, GLib

NAME = "org.freedesktop.ScreenSaver"
INTERFACE = f"""<node><interface name="{NAME}">
  <method name="Inhibit"><arg type="s"/><arg type="s"/><arg type="u" direction="out"/></method>
  <method name="UnInhibit"><arg type="u"/></method>
</interface></node>"""


def answer(bus, sender, path, interface, method, arguments, invocation):
    print(method, arguments[0], flush=True)
    invocation.return_value(GLib.Variant("(u)", (42,)) if method == "Inhibit" else None)


bus = Gio.bus_get_sync(Gio.BusType.SESSION)
bus.register_object("/org/freedesktop/ScreenSaver", Gio.DBusNodeInfo.new_for_xml(INTERFACE).interfaces[0], answer)
Gio.bus_own_name_on_connection(bus, NAME, Gio.BusNameOwnerFlags.NONE, lambda *_: print("Ready", flush=True))
GLib.timeout_add_seconds(60, exit)
GLib.MainLoop().run()
