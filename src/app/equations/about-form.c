#include "app/equations/about-form.h"

#include "app/widgets/common.h"

struct _TrAboutForm {
    GtkGrid parent;

    TrDocument *document;
    gboolean updating;

    GtkEditable *title;
    GtkEditable *unit;
    GtkTextBuffer *notes;
};

G_DEFINE_FINAL_TYPE(TrAboutForm, tr_about_form, GTK_TYPE_GRID)

static char *dup_text(gpointer field)
{
    char *text = NULL;
    g_object_get(field, "text", &text, NULL);
    return text;
}

static void fill(TrAboutForm *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    if (self->updating || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    g_autofree char *notes = dup_text(self->notes);
    self->updating = TRUE;
    tr_editable_update(self->title, scenario->title);
    tr_editable_update(self->unit, scenario->time.unit);
    if (!g_str_equal(notes, scenario->notes ? scenario->notes : ""))
        gtk_text_buffer_set_text(self->notes, scenario->notes ? scenario->notes : "", -1);
    self->updating = FALSE;
}

static void on_typed(TrAboutForm *self, gpointer field)
{
    if (self->updating)
        return;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    g_autofree char *text = dup_text(field);
    tr_scenario_set_string(field == self->title  ? &edited->title
                           : field == self->unit ? &edited->time.unit
                                                 : &edited->notes,
                           *text ? text : NULL);
    self->updating = TRUE;
    tr_document_type(self->document, edited, field, text);
    self->updating = FALSE;
    if (g_str_has_suffix(text, "\n"))
        tr_document_end_typing(self->document);
}

static void tr_about_form_class_init(TrAboutFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("about-form"));
    gtk_widget_class_bind_template_child(widget, TrAboutForm, title);
    gtk_widget_class_bind_template_child(widget, TrAboutForm, unit);
    gtk_widget_class_bind_template_child(widget, TrAboutForm, notes);
    gtk_widget_class_bind_template_callback(widget, on_typed);
}

static void tr_about_form_init(TrAboutForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void tr_about_form_bind(TrAboutForm *self, TrDocument *document)
{
    self->document = document;
    tr_connect(document, "revised", fill, self);
    g_signal_connect_after(self, "map", G_CALLBACK(fill), NULL);
}
