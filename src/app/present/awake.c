/* GTK asks GNOME's or Xfce's session, the portal or the Wayland compositor. Other desktops listen only on the
 * screen saver's own interface, so that is asked as well. */
#include "app/present/awake.h"

#include <glib/gi18n.h>

#define SCREEN_SAVER "org.freedesktop.ScreenSaver"

struct TrAwake {
    GtkApplication *application;
    guint cookie;
    GDBusConnection *bus; /* may be NULL */
    GVariant *reply;      /* the screen saver's cookie, once it has answered */
};

static void call(GDBusConnection *bus, const char *method, GVariant *arguments, GAsyncReadyCallback then,
                 gpointer data)
{
    g_dbus_connection_call(bus, SCREEN_SAVER, "/org/freedesktop/ScreenSaver", SCREEN_SAVER, method, arguments,
                           NULL, G_DBUS_CALL_FLAGS_NO_AUTO_START, -1, NULL, then, data);
}

/* Runs once the presentation has ended and the screen saver has answered. */
static void clear(gpointer data)
{
    TrAwake *awake = data;
    if (awake->reply)
        call(awake->bus, "UnInhibit", awake->reply, NULL, NULL);
    g_clear_pointer(&awake->reply, g_variant_unref);
    g_clear_object(&awake->bus);
}

static void on_answer(GObject *bus, GAsyncResult *result, gpointer awake)
{
    ((TrAwake *)awake)->reply = g_dbus_connection_call_finish(G_DBUS_CONNECTION(bus), result, NULL);
    g_rc_box_release_full(awake, clear);
}

TrAwake *tr_awake_begin(GtkWindow *window)
{
    TrAwake *awake = g_rc_box_new0(TrAwake);
    awake->application = gtk_window_get_application(window);
    awake->cookie =
        gtk_application_inhibit(awake->application, window, GTK_APPLICATION_INHIBIT_IDLE, _("Presenting"));
    g_set_object(&awake->bus, g_application_get_dbus_connection(G_APPLICATION(awake->application)));
    if (awake->bus)
        call(awake->bus, "Inhibit", g_variant_new("(ss)", g_get_application_name(), _("Presenting")),
             on_answer, g_rc_box_acquire(awake));
    return awake;
}

void tr_awake_end(TrAwake *awake)
{
    if (awake->cookie)
        gtk_application_uninhibit(awake->application, awake->cookie);
    g_rc_box_release_full(awake, clear);
}
