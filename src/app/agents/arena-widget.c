#include "app/agents/arena-widget.h"

#include "app/agents/jobs.h"
#include "app/widgets/common.h"
#include "plot/agents/arena.h"

enum {
    REST_MILLISECONDS = 150, /* before the counts are given to a screen reader */
};

struct _TrArenaWidget {
    GtkWidget parent;

    TrLab *lab;
    TrWorker *worker;
    TrSeat seat; /* the worker's alone */
    const TrScenario *requested;
    double requested_time;

    TrErrand *shown;
    cairo_surface_t *image;
    guint resting;
};

G_DEFINE_FINAL_TYPE(TrArenaWidget, tr_arena_widget, GTK_TYPE_WIDGET)

static void describe(gpointer data)
{
    TrArenaWidget *self = data;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint group = 0; self->shown && group < self->shown->census->n_groups; group++) {
        g_autofree char *count = tr_arena_describe(self->shown->census, self->shown->herd, group);
        g_string_append_printf(text, "%s%s.", group > 0 ? " " : "", count);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text->str, -1);
    self->resting = 0;
}

static void show(TrArenaWidget *self, TrErrand *errand)
{
    g_clear_pointer(&self->shown, tr_errand_free);
    self->shown = errand;
    g_clear_handle_id(&self->resting, g_source_remove);
    self->resting = g_timeout_add_once(REST_MILLISECONDS, describe, self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void deliver(gpointer data, gpointer view)
{
    TrErrand *result = data;
    if (TR_ARENA_WIDGET(view)->requested)
        show(view, tr_errand_new((TrErrand){NULL, g_steal_pointer(&result->census),
                                            g_steal_pointer(&result->herd), .time = result->time}));
}

/* While the census is still on its way to the playhead, the arena goes along with it. */
static void request(TrArenaWidget *self)
{
    const TrCensus *census = tr_lab_get_census(self->lab);
    double time = census ? fmin(tr_lab_get_playhead(self->lab), tr_census_reached(census)) : 0;
    if ((census ? census->scenario : NULL) == self->requested && time == self->requested_time)
        return;
    tr_scenario_assign(&self->requested, census ? census->scenario : NULL);
    self->requested_time = time;
    if (census)
        tr_worker_request(self->worker, tr_errand_new((TrErrand){NULL, tr_census_ref(census), .time = time,
                                                                 .seat = &self->seat}));
    else
        show(self, NULL);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TrArenaWidget *self = TR_ARENA_WIDGET(widget);
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    int scale = gtk_widget_get_scale_factor(widget);
    if (!self->shown || width < 1 || height < 1)
        return;
    if (!self->image || cairo_image_surface_get_width(self->image) != width * scale ||
        cairo_image_surface_get_height(self->image) != height * scale) {
        g_clear_pointer(&self->image, cairo_surface_destroy);
        self->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);
        cairo_surface_set_device_scale(self->image, scale, scale);
    }
    cairo_t *cr = cairo_create(self->image);
    tr_arena_draw(&(TrArena){self->shown->census,
                             self->shown->herd,
                             self->shown->time,
                             tr_widget_theme(self),
                             {0, 0, width, height}},
                  cr);
    cairo_destroy(cr);
    cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
    cairo_set_source_surface(cr, self->image, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
}

static void dispose(GObject *object)
{
    TrArenaWidget *self = TR_ARENA_WIDGET(object);
    g_clear_pointer(&self->worker, tr_worker_free);
    tr_seat_clear(&self->seat);
    tr_scenario_assign(&self->requested, NULL);
    g_clear_pointer(&self->shown, tr_errand_free);
    g_clear_pointer(&self->image, cairo_surface_destroy);
    g_clear_handle_id(&self->resting, g_source_remove);
    G_OBJECT_CLASS(tr_arena_widget_parent_class)->dispose(object);
}

static void tr_arena_widget_class_init(TrArenaWidgetClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void tr_arena_widget_init(TrArenaWidget *self)
{
    static const TrWorkerJob job = {"arena", tr_jobs_find_herd, deliver, tr_errand_free};
    self->worker = tr_worker_new(&job, self);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    tr_connect_style_changed(gtk_widget_queue_draw, self);
}

void tr_arena_widget_bind(TrArenaWidget *self, TrLab *lab)
{
    self->lab = lab;
    tr_connect(lab, "counted", request, self);
    tr_connect(lab, "cursor-moved", request, self);
    request(self);
}
