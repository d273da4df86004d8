#include "app/widgets/wrap-box.h"

#include "app/widgets/common.h"

struct _TrWrapBox {
    GtkWidget parent;
};

G_DEFINE_FINAL_TYPE(TrWrapBox, tr_wrap_box, GTK_TYPE_WIDGET)

/* Returns the height needed. */
static int flow(GtkWidget *widget, int width, gboolean allocate)
{
    GtkAllocation place = {0};
    int bottom = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (!gtk_widget_should_layout(child))
            continue;
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &place.width, NULL, NULL);
        place.width = MIN(place.width, width);
        gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, place.width, NULL, &place.height, NULL, NULL);
        if (place.width > width - place.x) {
            place.x = 0;
            place.y = bottom;
        }
        if (allocate)
            gtk_widget_size_allocate(child, &place, -1);
        place.x += place.width;
        bottom = MAX(bottom, place.y + place.height);
    }
    return bottom;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline)
{
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        *minimum = *natural = flow(widget, for_size < 0 ? G_MAXINT : for_size, FALSE);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        int child_minimum = 0;
        int child_natural = 0;
        gtk_widget_measure(child, orientation, -1, &child_minimum, &child_natural, NULL, NULL);
        *minimum = MAX(*minimum, child_minimum);
        *natural += child_natural;
    }
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    flow(widget, width, TRUE);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void dispose(GObject *object)
{
    tr_widget_remove_children(object);
    G_OBJECT_CLASS(tr_wrap_box_parent_class)->dispose(object);
}

static void tr_wrap_box_class_init(TrWrapBoxClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->measure = measure;
    GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
    GTK_WIDGET_CLASS(class)->get_request_mode = get_request_mode;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void tr_wrap_box_init(TrWrapBox *self)
{
}
