#include "app/panel/slider-popover.h"

#include "app/sweep/sweep-tools.h"
#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"
#include "sweep/plan.h"

struct _TrSliderPopover {
    GtkPopover parent;

    TrDocument *document;
    guint id;

    TrNumberEntry *min;
    TrNumberEntry *max;
    GtkCheckButton *logarithmic;
    GtkLabel *problem;
    GtkWidget *map;
};

G_DEFINE_FINAL_TYPE(TrSliderPopover, tr_slider_popover, GTK_TYPE_POPOVER)

/* Returns NULL once the quantity has been removed. */
static TrQuantity *quantity_in(TrSliderPopover *self, TrScenario *scenario)
{
    int index = tr_scenario_find_id(scenario, self->id);
    return index < 0 ? NULL : tr_scenario_edit_quantity(scenario, (guint)index);
}

/* The quantity in the document's scenario, or NULL once it has been removed. */
static const TrQuantity *get_quantity(TrSliderPopover *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    int index = tr_scenario_find_id(scenario, self->id);
    return index < 0 ? NULL : tr_scenario_quantity(scenario, (guint)index);
}

static TrSlider slider_of(TrSliderPopover *self)
{
    return tr_slider_of(get_quantity(self));
}

static void update(TrSliderPopover *self)
{
    if (!get_quantity(self))
        return;
    TrSlider slider = slider_of(self);
    tr_number_entry_set_value(self->min, slider.min);
    tr_number_entry_set_value(self->max, slider.max);
    gtk_check_button_set_active(self->logarithmic, slider.logarithmic);
}

static void on_show(TrSliderPopover *self)
{
    tr_number_entry_restore(self->min);
    tr_number_entry_restore(self->max);
    tr_label_update(self->problem, NULL);
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    TrSweepAxis axes[2];
    tr_sweep_choose_axes(scenario, axes);
    gtk_widget_set_visible(self->map, tr_sweep_tools_are_shown(self->document) &&
                                          tr_scenario_quantity(scenario, axes[0].quantity)->id != self->id);
}

static void on_sweep(TrSliderPopover *self, GtkWidget *button)
{
    int index = tr_scenario_find_id(tr_document_get_scenario(self->document), self->id);
    gtk_popover_popdown(GTK_POPOVER(self));
    if (index >= 0)
        tr_sweep_tools_sweep(self->document, (guint)index, button == self->map);
}

static gboolean set_ends(TrSliderPopover *self, double min, double max, GError **error)
{
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    TrQuantity *quantity = quantity_in(self, edited);
    return !quantity || (tr_quantity_set_ends(quantity, min, max, error) &&
                         tr_document_commit(self->document, edited, error));
}

/* Each end is submitted with the other end as typed. The other may have been refused only because this end
 * had not moved yet. */
static gboolean set_min(gpointer self, double value, GError **error)
{
    return set_ends(self, value, tr_number_entry_get_typed(TR_SLIDER_POPOVER(self)->max), error);
}

static gboolean set_max(gpointer self, double value, GError **error)
{
    return set_ends(self, tr_number_entry_get_typed(TR_SLIDER_POPOVER(self)->min), value, error);
}

static void on_scale_toggled(TrSliderPopover *self)
{
    gboolean logarithmic = gtk_check_button_get_active(self->logarithmic);
    if (logarithmic == slider_of(self).logarithmic)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    if (tr_quantity_set_logarithmic(quantity_in(self, edited), logarithmic, &error))
        tr_document_commit(self->document, edited, &error);
    update(self);
    tr_label_update(self->problem, error ? error->message : NULL);
}

static void tr_slider_popover_class_init(TrSliderPopoverClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("slider-popover"));
    gtk_widget_class_bind_template_child(widget, TrSliderPopover, min);
    gtk_widget_class_bind_template_child(widget, TrSliderPopover, max);
    gtk_widget_class_bind_template_child(widget, TrSliderPopover, logarithmic);
    gtk_widget_class_bind_template_child(widget, TrSliderPopover, problem);
    gtk_widget_class_bind_template_child(widget, TrSliderPopover, map);
    gtk_widget_class_bind_template_callback(widget, on_sweep);
    gtk_widget_class_bind_template_callback(widget, on_show);
    gtk_widget_class_bind_template_callback(widget, on_scale_toggled);
}

static void tr_slider_popover_init(TrSliderPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tr_popover_add_shortcuts(self);
    tr_number_entry_connect(self->min, set_min, self, self->problem);
    tr_number_entry_connect(self->max, set_max, self, self->problem);
}

GtkWidget *tr_slider_popover_new(TrDocument *document, guint id)
{
    TrSliderPopover *self = g_object_new(TR_TYPE_SLIDER_POPOVER, NULL);
    self->document = document;
    self->id = id;
    update(self);
    tr_connect(document, "changed", update, self);
    return GTK_WIDGET(self);
}
