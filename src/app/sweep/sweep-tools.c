#include "app/sweep/sweep-tools.h"

#include "app/widgets/common.h"
#include "base/text.h"
#include "sweep/words.h"

#include <glib/gi18n.h>

#define PAGE "sweep"

struct _TrSweepTools {
    GtkBox parent;

    TrDocument *document;
    GtkDropDown *x; /* the sliders */
    GtkDropDown *y; /* the species, and then the sliders */
    gboolean is_listed;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(TrSweepTools, tr_sweep_tools, GTK_TYPE_BOX)

static void set_axis(TrScenario *scenario, char **axis, int quantity)
{
    tr_scenario_set_string(axis, quantity < 0 ? NULL : tr_scenario_quantity(scenario, (guint)quantity)->name);
}

static void commit_axes(TrDocument *document, TrScenario *edited, guint x, int y)
{
    set_axis(edited, &edited->view.sweep_x, (int)x);
    set_axis(edited, &edited->view.sweep_y, y == (int)x ? -1 : y);
    tr_document_apply(document, edited);
}

gboolean tr_sweep_tools_are_shown(TrDocument *document)
{
    return tr_document_get_page(document) == tr_view_find(PAGE);
}

void tr_sweep_tools_sweep(TrDocument *document, guint quantity, gboolean as_map)
{
    g_autoptr(TrScenario) edited = tr_document_edit(document);
    TrSweepAxis axes[2];
    guint n_axes = tr_sweep_choose_axes(edited, axes);
    if (n_axes != (as_map ? 2 : 1) || axes[1].quantity != quantity)
        commit_axes(document, edited, as_map ? axes[0].quantity : quantity, (int)quantity);
    tr_document_set_page(document, tr_view_find(PAGE));
    if (tr_document_get_plots(document) == TR_PLOTS_TIME)
        tr_document_set_plots(document, TR_PLOTS_BOTH);
}

/* The lists have the parameters before the starting populations. */
static guint quantity_at(const TrScenario *scenario, guint position)
{
    return (position + scenario->species->len) % tr_scenario_n_quantities(scenario);
}

static guint position_of(const TrScenario *scenario, guint quantity)
{
    return (quantity + scenario->parameters->len) % tr_scenario_n_quantities(scenario);
}

static void fill_lists(TrSweepTools *self, const TrScenario *scenario)
{
    g_autoptr(GtkStringList) across = gtk_string_list_new(NULL);
    g_autoptr(GtkStringList) up = gtk_string_list_new(NULL);
    for (guint i = 0; i < scenario->species->len; i++)
        gtk_string_list_take(up, tr_text_excerpt(tr_quantity_label(tr_scenario_quantity(scenario, i))));
    for (guint position = 0; position < tr_scenario_n_quantities(scenario); position++) {
        g_autofree char *name = tr_sweep_name_quantity(scenario, quantity_at(scenario, position));
        g_autofree char *shown = tr_text_excerpt(name);
        gtk_string_list_append(across, shown);
        gtk_string_list_take(up, g_strdup_printf(_("Map: %s"), shown));
    }
    gtk_drop_down_set_model(self->x, G_LIST_MODEL(across));
    gtk_drop_down_set_model(self->y, G_LIST_MODEL(up));
    self->is_listed = TRUE;
}

static void update(TrSweepTools *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    TrSweepAxis axes[2];
    if (!tr_sweep_tools_are_shown(self->document))
        return;
    guint n_axes = tr_sweep_choose_axes(scenario, axes);
    self->updating = TRUE;
    if (!self->is_listed)
        fill_lists(self, scenario);
    gtk_drop_down_set_selected(self->x, position_of(scenario, axes[0].quantity));
    gtk_drop_down_set_selected(self->y, n_axes == 1 ? tr_sweep_choose_species(scenario)
                                                    : scenario->species->len +
                                                          position_of(scenario, axes[1].quantity));
    self->updating = FALSE;
}

static void on_revised(TrSweepTools *self)
{
    self->is_listed = FALSE;
}

/* On a map, choosing the other axis's slider swaps the two. */
static void on_selected(TrSweepTools *self)
{
    if (self->updating || !self->is_listed)
        return;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    guint up = gtk_drop_down_get_selected(self->y);
    guint x = quantity_at(edited, gtk_drop_down_get_selected(self->x));
    int y = up < edited->species->len ? -1 : (int)quantity_at(edited, up - edited->species->len);
    TrSweepAxis before[2];
    if (tr_sweep_choose_axes(edited, before) == 2 && y == (int)x) {
        x = before[1].quantity;
        y = (int)before[0].quantity;
    }
    if (y < 0)
        set_axis(edited, &edited->view.sweep_species, (int)up);
    commit_axes(self->document, edited, x, y);
    update(self);
}

static GtkDropDown *add_chooser(TrSweepTools *self, const char *arrow, const char *name)
{
    GtkDropDown *chooser = g_object_new(GTK_TYPE_DROP_DOWN, "tooltip-text", name, NULL);
    gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_LABEL, "label", arrow, "css-classes",
                                               (const char *[]){"quiet", NULL}, NULL));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(chooser));
    tr_drop_down_limit_width(chooser, 28);
    tr_widget_set_name(chooser, name);
    tr_connect(chooser, "notify::selected", on_selected, self);
    return chooser;
}

static void tr_sweep_tools_class_init(TrSweepToolsClass *class)
{
}

static void tr_sweep_tools_init(TrSweepTools *self)
{
    self->x = add_chooser(self, "↔", _("Slider to sweep"));
    self->y = add_chooser(self, "↕", _("Species to show, or a second slider for a map"));
}

GtkWidget *tr_sweep_tools_new(TrDocument *document)
{
    TrSweepTools *self = g_object_new(TR_TYPE_SWEEP_TOOLS, "spacing", 4, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "pane-header");
    self->document = document;
    tr_connect(document, "replaced", on_revised, self);
    tr_connect(document, "revised", on_revised, self);
    tr_connect(document, "changed", update, self);
    tr_connect(document, "turned", update, self);
    return GTK_WIDGET(self);
}
