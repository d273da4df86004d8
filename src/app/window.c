#include "app/window.h"

#include "app/actions.h"
#include "app/files/autosave.h"
#include "app/files/opening.h"
#include "app/files/recent.h"
#include "app/files/saving.h"
#include "app/plots/time-pane.h"
#include "app/plots/views.h"
#include "app/state/settings.h"
#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"
#include "app/widgets/split.h"
#include "app/widgets/toast.h"
#include "io/scenario/examples.h"

#include <glib/gi18n.h>

struct _TrWindow {
    AdwApplicationWindow parent;

    TrDocument *document;
    TrLab *lab;
    TrFitter *fitter;
    guint holds;
    gboolean close_waiting;

    AdwWindowTitle *title;
    AdwSplitButton *open;
    AdwToastOverlay *toasts;
    GtkPaned *paned;
    TrSidePanel *panel;
    TrSplit *plots;
    TrTimePane *time_pane;
    TrViews *views;
    GtkWidget *notice;
    GtkLabel *notice_label;
};

G_DEFINE_FINAL_TYPE(TrWindow, tr_window, ADW_TYPE_APPLICATION_WINDOW)

static void update_title(TrWindow *self)
{
    GFile *file = tr_document_get_file(self->document);
    g_autofree char *name = tr_document_dup_name(self->document);
    g_autofree char *title = g_strconcat(tr_document_is_modified(self->document) ? "• " : "", name, NULL);
    g_autofree char *subtitle = file ? tr_recent_display_name(file) : g_strdup("");
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, g_str_equal(subtitle, name) ? "" : subtitle);
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

/* The reason for a stop, and the first warning. Once there, the bar keeps its room until the drag ends. */
static void update_notice(TrWindow *self)
{
    const TrRun *run = tr_lab_get_run(self->lab);
    g_auto(GStrv) sentences = tr_outcome_describe(&run->outcome, run->scenario);
    guint count = g_strv_length(sentences);
    gboolean stopped = run->outcome.stop.kind != TR_INCIDENT_NONE;
    if (count > 0) {
        g_autofree char *text =
            g_strjoin("\n", sentences[0], stopped && count > 1 ? sentences[count - 1] : NULL, NULL);
        gtk_label_set_text(self->notice_label, text);
    }
    gtk_widget_set_opacity(self->notice, count > 0 ? 1 : 0);
    if (count > 0 || !tr_document_is_dragging(self->document))
        gtk_widget_set_visible(self->notice, count > 0);
}

/* The first file opens here, and each other one in a window of its own. */
static gboolean on_drop(TrWindow *self, const GValue *value)
{
    const GSList *files = g_value_get_boxed(value);
    tr_number_entry_submit_focused(GTK_WINDOW(self));
    for (const GSList *file = files; file; file = file->next) {
        if (self->holds == 0)
            tr_opening_open_file(self, file->data);
        else
            tr_window_open(gtk_window_get_application(GTK_WINDOW(self)), file->data);
    }
    return files != NULL;
}

/* Each window reads them once, and then leaves the others' sizes alone. */
static void bind_settings(TrWindow *self)
{
    GSettingsBindFlags flags = G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_GET_NO_CHANGES;
    g_settings_bind(tr_settings(), "window-width", self, "default-width", flags);
    g_settings_bind(tr_settings(), "window-height", self, "default-height", flags);
    g_settings_bind(tr_settings(), "window-maximized", self, "maximized", flags);
    g_settings_bind(tr_settings(), "panel-width", self->paned, "position", flags);
    g_autoptr(GVariant) chosen = g_settings_get_user_value(tr_settings(), "panel-width");
    if (!chosen) /* The default suits type of the usual size. */
        gtk_paned_set_position(self->paned, (int)(gtk_paned_get_position(self->paned) *
                                                  CLAMP(tr_widget_theme(self).em / 15, 1, 1.3)));
}

static void on_turned(TrWindow *self)
{
    TrPlots plots = tr_document_get_plots(self->document);
    tr_time_pane_fold(self->time_pane, plots == TR_PLOTS_PAGE);
    tr_split_set_footer(self->plots, plots == TR_PLOTS_PAGE);
    tr_split_show(self->plots, TRUE, plots != TR_PLOTS_TIME);
}

static void on_close_confirmed(gboolean confirmed, gpointer self)
{
    if (confirmed)
        gtk_window_destroy(self);
}

static gboolean close_request(GtkWindow *window)
{
    TrWindow *self = TR_WINDOW(window);
    tr_number_entry_submit_focused(window);
    self->close_waiting = self->holds > 0;
    if (!self->close_waiting)
        tr_saving_confirm(self, on_close_confirmed, self);
    return GDK_EVENT_STOP;
}

void tr_window_hold(TrWindow *self)
{
    g_object_ref(self)->holds++;
}

void tr_window_release(TrWindow *self)
{
    if (--self->holds == 0 && self->close_waiting && gtk_widget_get_visible(GTK_WIDGET(self)))
        close_request(GTK_WINDOW(self));
    g_object_unref(self);
}

gboolean tr_window_is_held(TrWindow *self)
{
    return self->holds > 0;
}

void tr_window_toast(TrWindow *self, const char *message, const char *details)
{
    g_autofree char *markup = g_markup_escape_text(message, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, details ? 15 : 2);
    if (details) {
        adw_toast_set_button_label(toast, _("_Details"));
        adw_toast_set_action_name(toast, "win.tell");
        adw_toast_set_action_target(toast, "(ss)", message, details);
    }
    tr_toast_show(self->toasts, toast);
}

void tr_window_fit_plots(TrWindow *self)
{
    tr_time_pane_fit(self->time_pane);
    tr_views_fit(self->views);
}

static gboolean holds_focus(gpointer widget)
{
    return (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

void tr_window_cross_focus(TrWindow *self)
{
    GtkWidget *plot = GTK_WIDGET(tr_time_pane_get_plot(self->time_pane));
    if (holds_focus(self->plots))
        gtk_widget_child_focus(GTK_WIDGET(self->panel), GTK_DIR_TAB_FORWARD);
    else if (gtk_widget_get_mapped(plot))
        gtk_widget_grab_focus(plot);
    else
        gtk_widget_child_focus(GTK_WIDGET(self->views), GTK_DIR_TAB_FORWARD);
    gtk_window_set_focus_visible(GTK_WINDOW(self), TRUE);
}

TrPicture tr_window_get_picture(TrWindow *self)
{
    g_autoptr(TrScenario) scenario = tr_document_dup_for_saving(self->document);
    gboolean on_page = scenario->view.plots == TR_PLOTS_PAGE || holds_focus(self->views);
    return on_page ? tr_picture_of_page(&scenario->view) : TR_PICTURE_TIME;
}

TrScene tr_window_dup_scene(TrWindow *self, TrPicture picture)
{
    g_autoptr(TrScenario) scenario = tr_document_dup_for_saving(self->document);
    const TrRun *run = tr_lab_is_current(self->lab) ? tr_lab_get_run(self->lab) : NULL;
    const TrCensus *census = tr_lab_get_census(self->lab);
    const TrViewport *zoom =
        picture == TR_PICTURE_TIME    ? tr_plot_widget_get_zoom(tr_time_pane_get_plot(self->time_pane))
        : picture == TR_PICTURE_PHASE ? tr_plot_widget_get_zoom(tr_views_get_phase(self->views))
                                      : NULL;
    gboolean has_run = run && run->finished && tr_scenario_same(run->scenario, scenario, TR_ASPECTS_RUN);
    gboolean has_census = census && (census->halt || census->n_rows == TR_CENSUS_ROWS) &&
                          tr_scenario_same(census->scenario, scenario, TR_ASPECTS_CENSUS);
    TrScene scene = {picture,
                     scenario,
                     tr_lab_get_playhead(self->lab),
                     has_run ? (TrRun *)run : NULL,
                     has_census ? (TrCensus *)census : NULL,
                     (TrCensus *)tr_lab_get_ensemble(self->lab),
                     zoom != NULL,
                     .sweep = (TrSweep *)tr_sweeper_get_whole(tr_lab_get_sweeper(self->lab))};
    if (zoom)
        scene.viewport = *zoom;
    return tr_scene_copy(&scene);
}

void tr_window_unselect(TrWindow *self)
{
    tr_web_widget_select(tr_views_get_web(self->views), TR_NO_PAIR);
}

TrFitter *tr_window_get_fitter(TrWindow *self)
{
    return self->fitter;
}

TrSidePanel *tr_window_get_panel(TrWindow *self)
{
    return self->panel;
}

static void on_link_selected(TrWindow *self, TrWebWidget *view)
{
    const TrWeb *web = tr_web_widget_get_web(view);
    TrPair pair = tr_web_widget_get_selected(view);
    g_autofree char *title = pair.a < 0 ? NULL : tr_web_describe_pair(web, (guint)pair.a, (guint)pair.b);
    g_autoptr(GArray) ids = pair.a < 0 ? NULL : tr_web_list_sliders(web, (guint)pair.a, (guint)pair.b);
    tr_side_panel_choose(self->panel, title, ids);
}

static void finalize(GObject *object)
{
    TrWindow *self = TR_WINDOW(object);
    g_object_unref(self->fitter);
    g_object_run_dispose(G_OBJECT(self->lab)); /* Ends its threads, whoever else still holds it. */
    g_object_unref(self->lab);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tr_window_parent_class)->finalize(object);
}

static void tr_window_class_init(TrWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    g_type_ensure(TR_TYPE_SIDE_PANEL);
    g_type_ensure(TR_TYPE_VIEWS);
    g_type_ensure(TR_TYPE_SPLIT);
    g_type_ensure(TR_TYPE_TIME_PANE);
    /* As a binding and not an accelerator, it leaves pasting into an entry alone. */
    gtk_widget_class_add_binding_action(widget, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste-table", NULL);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("window"));
    gtk_widget_class_bind_template_child(widget, TrWindow, title);
    gtk_widget_class_bind_template_child(widget, TrWindow, open);
    gtk_widget_class_bind_template_child(widget, TrWindow, toasts);
    gtk_widget_class_bind_template_child(widget, TrWindow, paned);
    gtk_widget_class_bind_template_child(widget, TrWindow, panel);
    gtk_widget_class_bind_template_child(widget, TrWindow, plots);
    gtk_widget_class_bind_template_child(widget, TrWindow, time_pane);
    gtk_widget_class_bind_template_child(widget, TrWindow, views);
    gtk_widget_class_bind_template_child(widget, TrWindow, notice);
    gtk_widget_class_bind_template_child(widget, TrWindow, notice_label);
}

static void tr_window_init(TrWindow *self)
{
    g_autoptr(TrScenario) example = tr_example_load(TR_DEFAULT_EXAMPLE);
    self->document = tr_document_new(example);
    self->lab = tr_lab_new(self->document);
    self->fitter = tr_fitter_new(self->lab);
    tr_actions_attach(self);
    gtk_widget_init_template(GTK_WIDGET(self));

    tr_side_panel_bind(self->panel, self->fitter);
    tr_time_pane_bind(self->time_pane, self->fitter);
    tr_views_bind(self->views, self->lab);
    tr_connect(tr_views_get_web(self->views), "selected", on_link_selected, self);
    tr_split_set_shares(self->plots, 0.51, 0.55);
    tr_connect(self->document, "changed", update_title, self);
    tr_connect(self->lab, "changed", update_notice, self);
    tr_connect(self->document, "turned", on_turned, self);
    tr_document_set_example(self->document, TR_DEFAULT_EXAMPLE);
    tr_autosave_attach(self);
    bind_settings(self);
    update_title(self);

    g_autoptr(GMenuModel) recent = tr_recent_menu_new();
    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    adw_split_button_set_menu_model(self->open, recent);
    tr_widget_set_name(gtk_widget_get_first_child(GTK_WIDGET(self->open)), _("Open"));
    tr_widget_set_name(gtk_widget_get_last_child(GTK_WIDGET(self->open)), _("Recent Files"));
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drop), GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}

TrWindow *tr_window_new(GtkApplication *application, GFile *file)
{
    TrWindow *self = g_object_new(TR_TYPE_WINDOW, "application", application, NULL);
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new(); /* so that its dialogs block no other window */
    gtk_window_group_add_window(group, GTK_WINDOW(self));
    if (file)
        tr_opening_open_file(self, file);
    return self;
}

TrWindow *tr_window_open(GtkApplication *application, GFile *file)
{
    TrWindow *self = tr_window_new(application, file);
    gtk_window_present(GTK_WINDOW(self));
    return self;
}

TrDocument *tr_window_get_document(TrWindow *self)
{
    return self->document;
}
