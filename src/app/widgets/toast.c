/* libadwaita 1.2 crashes if a toast has faded out before it has finished sliding in, as when the window is
 * minimised meanwhile and gets no frames. So a dismissal waits for the frame that ends that animation. */
#include "app/widgets/toast.h"

#define ANIMATION_KEY "tr-toast-slide"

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
    if (!gtk_widget_get_mapped(overlay)) /* Then nothing is animated. */
        return;
    if (animation) {
        g_set_object(&animation->dismissed, toast);
        g_signal_stop_emission_by_name(toast, "dismissed");
    } else {
        note_animation(overlay); /* of the next in the queue */
    }
}

void tr_toast_show(AdwToastOverlay *overlay, AdwToast *toast)
{
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(on_dismissed), overlay, G_CONNECT_DEFAULT);
    note_animation(overlay);
    adw_toast_overlay_add_toast(overlay, toast);
}
