#include "app/panel/parameter-panel.h"

#include "app/panel/quantity-row.h"
#include "app/panel/run-settings.h"
#include "app/widgets/common.h"
#include "base/text.h"
#include "kinds/kinds.h"
#include "plot/text/symbol.h"

#include <glib/gi18n.h>

enum {
    FEW_PARAMETERS = 8, /* more are grouped by species, and can be searched */
    MOST_ROWS = 100,
    NOTES_LENGTH = 20000,
    LEAD_LENGTH = 300,
};

struct _TrParameterPanel {
    GtkBox parent;

    TrLab *lab;
    TrDocument *document;
    guint n_matches;
    gboolean is_stale; /* the equations changed while the panel was hidden */
    GArray *chosen;    /* the ids of the only quantities to list, or NULL */

    GtkEditable *search;
    GtkWidget *choice;
    GtkLabel *choice_label;
    GtkScrolledWindow *scroller;
    GtkWidget *notes;
    GtkLabel *lead;
    GtkExpander *expander;
    GtkLabel *rest;
    GtkBox *rows;
    TrRunSettings *settings;
};

G_DEFINE_FINAL_TYPE(TrParameterPanel, tr_parameter_panel, GTK_TYPE_BOX)

static const TrScenario *scenario_of(TrParameterPanel *self)
{
    return tr_document_get_scenario(self->document);
}

/* The first paragraph is always shown, cut short if it would push the sliders away. The rest is in the
 * expander. */
static void show_notes(TrParameterPanel *self, const char *notes)
{
    gboolean cut = g_utf8_strlen(notes, -1) > NOTES_LENGTH;
    g_autofree char *head = cut ? g_utf8_substring(notes, 0, NOTES_LENGTH) : g_strdup(notes);
    g_autofree char *text = g_strstrip(g_strconcat(head, cut ? "…" : "", NULL));
    gsize length = strcspn(text, "\n");
    const char *blank = length > LEAD_LENGTH ? g_strrstr_len(text, LEAD_LENGTH, " ") : NULL;
    if (length > LEAD_LENGTH)
        length = blank ? (gsize)(blank - text) : 0;
    g_autofree char *lead = g_strdup_printf("%.*s%s", (int)length, text, blank ? "…" : "");
    const char *rest = g_strchug(text + length);
    gtk_label_set_text(self->lead, lead);
    gtk_label_set_text(self->rest, rest);
    gtk_widget_set_visible(GTK_WIDGET(self->lead), *lead != '\0');
    gtk_widget_set_visible(GTK_WIDGET(self->expander), *rest != '\0');
}

/* Every word must be somewhere in the label, the name or the symbol, whatever its case and accents. */
static gboolean matches(const TrQuantity *quantity, GStrv words)
{
    if (!words[0])
        return TRUE;
    g_autofree char *markup = tr_symbol_markup(quantity->name);
    g_autofree char *symbol = NULL;
    pango_parse_markup(markup, -1, 0, NULL, &symbol, NULL, NULL);
    g_autofree char *text = g_strjoin(" ", tr_quantity_label(quantity), quantity->name, symbol, NULL);
    g_autofree char *folded = tr_text_fold(text);
    return tr_text_has_all(folded, words);
}

static void add_text(TrParameterPanel *self, const char *text, const char *style)
{
    gtk_box_append(self->rows, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                            "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1,
                                            "css-classes", (const char *[]){style, NULL}, NULL));
}

static gboolean is_chosen(TrParameterPanel *self, guint index)
{
    for (guint i = 0; self->chosen && i < self->chosen->len; i++)
        if (g_array_index(self->chosen, guint, i) == tr_scenario_quantity(scenario_of(self), index)->id)
            return TRUE;
    return !self->chosen;
}

/* `*heading` is added before the first row that matches, and then set to NULL. */
static void add_row(TrParameterPanel *self, guint index, GStrv words, const char **heading)
{
    if (!is_chosen(self, index) || !matches(tr_scenario_quantity(scenario_of(self), index), words) ||
        ++self->n_matches > MOST_ROWS)
        return;
    if (*heading)
        add_text(self, g_steal_pointer(heading), "heading");
    gtk_box_append(self->rows,
                   tr_quantity_row_new(self->document, tr_scenario_quantity(scenario_of(self), index)->id));
}

static void add_parameters(TrParameterPanel *self, GStrv words)
{
    const TrScenario *scenario = scenario_of(self);
    guint n_species = scenario->species->len;
    gboolean grouped = scenario->parameters->len > FEW_PARAMETERS && n_species > 1;
    g_autoptr(TrModel) model = grouped ? tr_model_new(scenario, NULL) : NULL;
    g_autofree int *owners = model ? tr_model_parameter_owners(model) : NULL;
    for (guint species = 0; owners && species < n_species; species++) {
        g_autofree char *name = tr_text_excerpt(tr_quantity_label(tr_scenario_quantity(scenario, species)));
        const char *heading = name;
        for (guint i = 0; i < scenario->parameters->len; i++)
            if (owners[i] == (int)species)
                add_row(self, n_species + i, words, &heading);
    }
    const char *heading = grouped ? _("Shared parameters") : _("Parameters");
    for (guint i = 0; i < scenario->parameters->len; i++)
        if (!owners || owners[i] < 0)
            add_row(self, n_species + i, words, &heading);
}

static void remove_rows(TrParameterPanel *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->rows)))
        gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)));)
        gtk_box_remove(self->rows, row);
}

static void show_in_force(TrParameterPanel *self)
{
    tr_quantity_rows_show_in_force(GTK_WIDGET(self->rows), self->lab);
}

static void list_rows(TrParameterPanel *self)
{
    g_auto(GStrv) words = tr_text_split_query(gtk_editable_get_text(self->search));
    remove_rows(self);
    self->n_matches = 0;
    const char *heading = _("Starting populations");
    for (guint i = 0; i < scenario_of(self)->species->len; i++)
        add_row(self, i, words, &heading);
    add_parameters(self, words);

    guint unlisted = self->n_matches - MIN(self->n_matches, MOST_ROWS);
    g_autofree char *more =
        g_strdup_printf(ngettext("Search to find %u more.", "Search to find %u more.", unlisted), unlisted);
    if (self->n_matches == 0 || unlisted > 0)
        add_text(self,
                 unlisted > 0 ? more
                 : words[0]   ? _("No slider has that name.")
                              : _("No slider sets this."),
                 "aside");
    show_in_force(self);
    gtk_widget_set_visible(self->notes, !words[0] && !self->chosen);
    gtk_widget_set_visible(self->choice, self->chosen != NULL);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void on_stop_search(TrParameterPanel *self)
{
    gtk_editable_set_text(self->search, "");
    gtk_widget_set_visible(GTK_WIDGET(self->search), scenario_of(self)->parameters->len > FEW_PARAMETERS);
}

static void on_search_activated(TrParameterPanel *self)
{
    gtk_widget_child_focus(GTK_WIDGET(self->rows), GTK_DIR_TAB_FORWARD);
}

static void catch_up(TrParameterPanel *self)
{
    if (!self->is_stale || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->is_stale = FALSE;
    show_notes(self, scenario_of(self)->notes ? scenario_of(self)->notes : "");
    on_stop_search(self);
    list_rows(self);
}

static void on_revised(TrParameterPanel *self)
{
    self->is_stale = TRUE;
    catch_up(self);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&TR_PARAMETER_PANEL(object)->chosen, g_array_unref);
    G_OBJECT_CLASS(tr_parameter_panel_parent_class)->finalize(object);
}

static void tr_parameter_panel_class_init(TrParameterPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(TR_TYPE_RUN_SETTINGS);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("parameter-panel"));
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, search);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, choice);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, choice_label);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, scroller);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, notes);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, lead);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, expander);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, rest);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, rows);
    gtk_widget_class_bind_template_child(widget, TrParameterPanel, settings);
    gtk_widget_class_bind_template_callback(widget, list_rows);
    gtk_widget_class_bind_template_callback(widget, on_stop_search);
    gtk_widget_class_bind_template_callback(widget, on_search_activated);
}

static void tr_parameter_panel_init(TrParameterPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void tr_parameter_panel_bind(TrParameterPanel *self, TrLab *lab)
{
    TrDocument *document = self->document = tr_lab_get_document(lab);
    self->lab = lab;
    tr_connect(lab, "cursor-moved", show_in_force, self);
    tr_connect(document, "changed", show_in_force, self);
    tr_run_settings_bind(self->settings, document);
    tr_connect(document, "revised", on_revised, self);
    g_signal_connect_after(self, "map", G_CALLBACK(catch_up), NULL);
    on_revised(self);
}

void tr_parameter_panel_search(TrParameterPanel *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->search), TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_select_region(self->search, 0, -1);
}

void tr_parameter_panel_choose(TrParameterPanel *self, const char *title, GArray *ids)
{
    if (!ids && !self->chosen)
        return;
    g_clear_pointer(&self->chosen, g_array_unref);
    self->chosen = ids ? g_array_ref(ids) : NULL;
    gtk_label_set_text(self->choice_label, ids ? title : "");
    on_revised(self);
}
