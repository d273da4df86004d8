/* libadwaita 1.2 crashes if a toast has faded out before it has finished sliding in, as when the window is
 * minimised meanwhile and gets no frames. So a dismissal waits for a frame that ends the slide. */
#include "app/widgets/toast.h"

#define SLIDE "tr-toast-slide"

enum {
    SLIDE_MICROSECONDS = 550000, /* a little over libadwaita's longest */
};

typedef struct {
    gint64 end;
    AdwToast *dismissed; /* in the meantime, or NULL */
} Slide;

static void slide_free(gpointer slide)
{
    g_clear_object(&((Slide *)slide)->dismissed);
    g_free(slide);
}

static gboolean on_frame(GtkWidget *overlay, GdkFrameClock *clock, gpointer data)
{
    Slide *slide = data;
    if (gdk_frame_clock_get_frame_time(clock) < slide->end)
        return G_SOURCE_CONTINUE;
    g_object_set_data(G_OBJECT(overlay), SLIDE, NULL);
    if (slide->dismissed) /* adw_toast_dismiss() works only once. */
        g_signal_emit_by_name(slide->dismissed, "dismissed");
    return G_SOURCE_REMOVE;
}

static void note_slide(gpointer overlay)
{
    Slide *slide = g_object_get_data(overlay, SLIDE);
    if (!slide) {
        slide = g_new0(Slide, 1);
        g_object_set_data(overlay, SLIDE, slide);
        gtk_widget_add_tick_callback(overlay, on_frame, slide, slide_free);
    }
    slide->end = g_get_monotonic_time() + SLIDE_MICROSECONDS;
}

static void on_dismissed(AdwToast *toast, gpointer overlay)
{
    Slide *slide = g_object_get_data(overlay, SLIDE);
    if (!gtk_widget_get_mapped(overlay)) /* Then nothing is animated. */
        return;
    if (slide) {
        g_set_object(&slide->dismissed, toast);
        g_signal_stop_emission_by_name(toast, "dismissed");
    } else {
        note_slide(overlay); /* of the next in the queue */
    }
}

void tr_toast_show(AdwToastOverlay *overlay, AdwToast *toast)
{
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(on_dismissed), overlay, G_CONNECT_DEFAULT);
    note_slide(overlay);
    adw_toast_overlay_add_toast(overlay, toast);
}
