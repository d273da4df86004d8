#include "app/agents/tallies-key.h"

#include "app/widgets/common.h"
#include "plot/time/tallies.h"

static void update(GtkWidget *box, TrLab *lab)
{
    const TrResults *results = tr_lab_get_results(lab);
    TrTalliesMark mark = 0;
    for (GtkWidget *item = gtk_widget_get_first_child(box); item; item = gtk_widget_get_next_sibling(item)) {
        g_autofree char *name = tr_tallies_name(results, mark++);
        tr_label_update(GTK_LABEL(gtk_widget_get_last_child(item)), name);
        gtk_widget_set_visible(item, name != NULL);
    }
    gtk_widget_set_visible(box, results->census != NULL);
}

void tr_tallies_key_attach(GtkWidget *box, TrLab *lab)
{
    for (TrTalliesMark mark = 0; mark < TR_N_TALLIES_MARKS; mark++) {
        GtkBox *item = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
        gtk_box_append(item, tr_swatch_new(tr_tallies_draw_swatch, mark));
        gtk_box_append(item, gtk_label_new(NULL));
        gtk_widget_set_parent(GTK_WIDGET(item), box);
    }
    tr_connect(lab, "counted", update, box);
    update(box, lab);
}
