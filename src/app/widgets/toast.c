/* libadwaita 1.2 crashes if a toast has faded out before it has finished sliding in, as when the window is
 * minimised meanwhile and gets no frames. So a dismissal waits for the frame that ends that animation. */
#include "app/widgets/toast.h"

#define ANIMATION_KEY "tr-toast-slide"
#define LATEST_KEY "tr-toast-latest" /* the last toast that was added, until it is dismissed */

enum {
    ANIMATION_MICROSECONDS = 550000, /* a little over libadwaita's longest */
};

typedef struct {
    gint64 end;
    AdwToast *dismissed; /* in the meantime, or NULL */
} Animation;

static void animation_free(gpointer animation)
{
    g_clear_object(&((Animation *)animation)->dismissed);
    g_free(animation);
}

static gboolean on_frame(GtkWidget *overlay, GdkFrameClock *clock, gpointer data)
{
    Animation *animation = data;
    if (gdk_frame_clock_get_frame_time(clock) < animation->end)
        return G_SOURCE_CONTINUE;
    g_object_set_data(G_OBJECT(overlay), ANIMATION_KEY, NULL);
    if (animation->dismissed) /* adw_toast_dismiss() works only once. */
        g_signal_emit_by_name(animation->dismissed, "dismissed");
    return G_SOURCE_REMOVE;
}

static void note_animation(gpointer overlay)
{
    Animation *animation = g_object_get_data(overlay, ANIMATION_KEY);
    if (!animation) {
        animation = g_new0(Animation, 1);
        g_object_set_data(overlay, ANIMATION_KEY, animation);
        gtk_widget_add_tick_callback(overlay, on_frame, animation, animation_free);
    }
    animation->end = g_get_monotonic_time() + ANIMATION_MICROSECONDS;
}

static void on_dismissed(AdwToast *toast, gpointer overlay)
{
    Animation *animation = g_object_get_data(overlay, ANIMATION_KEY);
    if (g_object_get_data(overlay, LATEST_KEY) == toast)
        g_object_set_data(overlay, LATEST_KEY, NULL);
    if (!gtk_widget_get_mapped(overlay)) /* Then nothing is animated. */
        return;
    if (animation) {
        g_set_object(&animation->dismissed, toast);
        g_signal_stop_emission_by_name(toast, "dismissed");
    } else {
        note_animation(overlay); /* of the next in the queue */
    }
}

static gboolean says_the_same(AdwToast *first, AdwToast *second)
{
    GVariant *a = adw_toast_get_action_target_value(first);
    GVariant *b = adw_toast_get_action_target_value(second);
    return g_str_equal(adw_toast_get_title(first), adw_toast_get_title(second)) &&
           (a && b ? g_variant_equal(a, b) : a == b);
}

void tr_toast_show(AdwToastOverlay *overlay, AdwToast *toast)
{
    AdwToast *latest = g_object_get_data(G_OBJECT(overlay), LATEST_KEY);
    if (latest && says_the_same(latest, toast)) {
        g_object_unref(toast);
        return;
    }
    g_object_set_data_full(G_OBJECT(overlay), LATEST_KEY, g_object_ref(toast), g_object_unref);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(on_dismissed), overlay, G_CONNECT_DEFAULT);
    note_animation(overlay);
    adw_toast_overlay_add_toast(overlay, toast);
}
