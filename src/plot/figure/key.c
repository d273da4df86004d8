#include "plot/figure/key.h"

#include "plot/text/label.h"

double tr_key_draw(const TrFigure *figure, cairo_t *cr, TrRect room)
{
    g_autoptr(GArray) entries = tr_figure_key(figure);
    double em = figure->theme.em;
    TrPoint next = {room.x + em, room.y + 0.8 * em};
    for (guint i = 0; i < entries->len; i++) {
        const TrKeyEntry *entry = &g_array_index(entries, TrKeyEntry, i);
        TrLabel label = {entry->markup, 0.92, room.width - 5 * em};
        double width = 2.2 * em + tr_label_width(label, &figure->theme);
        if (next.x + width > room.x + room.width - em)
            next = (TrPoint){room.x + em, next.y + 1.5 * em};
        if (next.y > room.y + room.height) {
            tr_label_draw((TrLabel){"…"}, &figure->theme, cr, next.x, next.y);
            break;
        }
        entry->draw_swatch(&figure->theme, cr, entry->id, next.x, next.y, 1.8 * em);
        tr_label_draw(label, &figure->theme, cr, next.x + 2.2 * em, next.y);
        next.x += width + 1.2 * em;
    }
    return entries->len > 0 ? next.y + 0.8 * em - room.y : 0;
}
