"""Walks a program's accessibility tree with one D-Bus call a widget, where pyatspi would make several."""
import functools

from gi.repository import Gio, GLib
from pyatspi import Atspi

ACCESSIBLE = "org.a11y.atspi.Accessible"
ROOT = "/org/a11y/atspi/accessible/root"


@functools.cache
def bus():
    [address] = Gio.bus_get_sync(Gio.BusType.SESSION).call_sync(
        "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, -1)
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags)


class Tree:
    def __init__(self, root):
        self.root = root
        self.roles = {}  # by path: a widget never changes its role

    def call(self, path, interface, method, arguments=None):
        return bus().call_sync(self.root.app.bus_name, path, interface, method, arguments, None, 0, -1)[0]

    def role(self, path):
        if path not in self.roles:
            self.roles[path] = Atspi.role_get_name(self.call(path, ACCESSIBLE, "GetRole"))
        return self.roles[path]

    def name(self, path):
        return self.call(path, "org.freedesktop.DBus.Properties", "Get", GLib.Variant("(ss)", (ACCESSIBLE, "Name")))

    def walk(self, path=ROOT, route=()):
        """Each descendant's path, and the route to it: an index and a path for each level."""
        for index, (_, child) in enumerate(self.call(path, ACCESSIBLE, "GetChildren")):
            onward = (*route, (index, child))
            yield child, onward
            if self.role(child) != "label":
                yield from self.walk(child, onward)

    def follow(self, route):
        node = self.root
        for index, path in route:
            node = node.getChildAtIndex(index)
            if node and node.path != path:  # Asked by index, a GtkStack puts a page round each child.
                node = node.getChildAtIndex(0)
            if not node or node.path != path:
                raise GLib.Error("The tree changed while it was walked")
        return node

    def search(self, roles, accepts):
        """The first widget of one of the roles whose name is accepted, as pyatspi's object, or None."""
        return next((self.follow(route) for path, route in self.walk()
                     if self.role(path) in roles and accepts(self.name(path))), None)
