#include "plot/web/web-layout.h"

#include <math.h>

#define LABEL_HEIGHT 2.3 /* ems */

enum {
    ROUTE_SAMPLES = 16,
    MOST_SWEEPS = 12,
};

typedef struct {
    TrWebLayout *layout;
    const TrWeb *web;
    double em;
    guint8 pulls[TR_MAX_SPECIES][TR_MAX_SPECIES]; /* how much two species should stand together */
    double across[TR_MAX_SPECIES];                /* from 0 to 1 */
    guint widest;                                 /* the most species on one level */
} Placer;

static double distance(TrPoint a, TrPoint b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static TrPoint towards(TrPoint from, double angle, double length)
{
    return (TrPoint){from.x + length * cos(angle), from.y + length * sin(angle)};
}

TrPoint tr_route_point(const TrRoute *route, double share)
{
    double rest = 1 - share;
    const double weights[] = {rest * rest * rest, 3 * rest * rest * share, 3 * rest * share * share,
                              share * share * share};
    TrPoint point = {0, 0};
    for (int i = 0; i < 4; i++)
        point =
            (TrPoint){point.x + weights[i] * route->points[i].x, point.y + weights[i] * route->points[i].y};
    return point;
}

double tr_route_distance(const TrRoute *route, TrPoint point)
{
    double least = INFINITY;
    TrPoint a = route->points[0];
    for (int i = 1; i <= ROUTE_SAMPLES; i++) {
        TrPoint b = tr_route_point(route, (double)i / ROUTE_SAMPLES);
        TrPoint along = {b.x - a.x, b.y - a.y};
        double share = ((point.x - a.x) * along.x + (point.y - a.y) * along.y) /
                       (along.x * along.x + along.y * along.y + 1e-9);
        share = CLAMP(share, 0, 1);
        least = fmin(least, distance(point, (TrPoint){a.x + share * along.x, a.y + share * along.y}));
        a = b;
    }
    return least;
}

static double tension(const Placer *placer, guint species)
{
    double sum = 0;
    for (guint other = 0; other < placer->web->n; other++) {
        double gap = placer->across[species] - placer->across[other];
        sum += placer->pulls[species][other] * gap * gap;
    }
    return sum;
}

static void swap(double *a, double *b)
{
    double kept = *a;
    *a = *b;
    *b = kept;
}

/* Swaps species within their levels for as long as that shortens the links. */
static void order_levels(Placer *placer)
{
    const TrWeb *web = placer->web;
    gboolean improved = TRUE;
    for (int sweep = 0; improved && sweep < MOST_SWEEPS; sweep++) {
        improved = FALSE;
        for (guint a = 0; a < web->n; a++) {
            for (guint b = a + 1; b < web->n; b++) {
                if (web->levels[a] != web->levels[b])
                    continue;
                double before = tension(placer, a) + tension(placer, b);
                swap(&placer->across[a], &placer->across[b]);
                if (tension(placer, a) + tension(placer, b) < before - 1e-9)
                    improved = TRUE;
                else
                    swap(&placer->across[a], &placer->across[b]);
            }
        }
    }
}

static void spread(Placer *placer)
{
    const TrWeb *web = placer->web;
    guint counts[TR_MAX_SPECIES] = {0};
    for (guint i = 0; i < web->n; i++)
        placer->across[i] = counts[web->levels[i]]++ + 0.5;
    for (guint i = 0; i < web->n; i++) {
        placer->across[i] /= counts[web->levels[i]];
        placer->widest = MAX(placer->widest, counts[web->levels[i]]);
    }
    for (guint i = 0; i < web->links->len; i++) {
        const TrWebLink *link = tr_web_link(web, i);
        if (link->kind != TR_LINK_NONE)
            placer->pulls[link->from][link->to] = placer->pulls[link->to][link->from] =
                web->levels[link->from] == web->levels[link->to] ? 3 : 1;
    }
}

/* A web with one level is laid out as a row if it is a short chain, and otherwise as a ring. */
static gboolean suits_rows(const Placer *placer)
{
    const TrWeb *web = placer->web;
    gboolean is_chain = web->n <= 6;
    for (guint a = 0; a < web->n; a++)
        for (guint b = 0; b < a; b++)
            is_chain &= !placer->pulls[a][b] || fabs(placer->across[a] - placer->across[b]) < 1.5 / web->n;
    return web->n_levels > 1 || is_chain;
}

static void place_species(const Placer *placer, double margin)
{
    TrWebLayout *layout = placer->layout;
    const TrWeb *web = placer->web;
    TrRect area = layout->area;
    double ring = fmax(1, fmin(area.width, area.height) / 2 - 2.6 * placer->em - margin);
    double room = layout->in_rows ? fmin(area.width / placer->widest, area.height / web->n_levels)
                                  : 2 * ring * sin(G_PI / web->n);
    layout->radius = CLAMP(0.23 * room, 2, 2.9 * placer->em);
    for (guint i = 0; i < web->n; i++) {
        TrPoint middle = {area.x + area.width / 2, area.y + area.height / 2 + (web->n == 3 ? ring / 4 : 0)};
        layout->centres[i] =
            layout->in_rows ? (TrPoint){area.x + placer->across[i] * area.width,
                                        area.y + area.height * (1 - (web->levels[i] + 0.5) / web->n_levels)}
                            : towards(middle, 2 * G_PI * (placer->across[i] - 0.5 / web->n - 0.25), ring);
    }
}

/* The route leaves and arrives at the angle `bend` from the straight line. */
static TrRoute bent_route(const Placer *placer, guint index, double bend)
{
    const TrWebLink *link = tr_web_link(placer->web, index);
    TrPoint from = placer->layout->centres[link->from];
    TrPoint to = placer->layout->centres[link->to];
    double rim = placer->layout->radius + 0.25 * placer->em;
    double out = atan2(to.y - from.y, to.x - from.x);
    double back = out + G_PI;
    double reach = rim + (distance(from, to) - 2 * rim) / 3;
    if (link->from == link->to) {
        out = back = bend;
        bend = 0.5;
        reach = 1.3 * rim + 2 * placer->em;
    }
    return (TrRoute){index,
                     {towards(from, out + bend, rim), towards(from, out + bend, reach),
                      towards(to, back - bend, reach), towards(to, back - bend, rim)}};
}

/* A route is penalised for crossing another species, lying on an earlier link, or leaving the area. */
static double route_penalty(const Placer *placer, const TrRoute *route)
{
    const TrWebLayout *layout = placer->layout;
    const TrWebLink *link = tr_web_link(placer->web, route->link);
    TrPoint middle = tr_route_point(route, 0.5);
    double penalty = tr_rect_contains(layout->area, middle) ? 0 : 3;
    for (guint i = 0; i < placer->web->n; i++)
        if (i != link->from && i != link->to)
            penalty += 4 * (tr_route_distance(route, layout->centres[i]) < layout->radius + 0.5 * placer->em);
    for (guint i = 0; i < layout->n_routes; i++) {
        const TrWebLink *earlier = tr_web_link(placer->web, layout->routes[i].link);
        if (link->from == link->to || tr_web_link_joins(earlier, link->from, link->to))
            penalty += 2 * (tr_route_distance(&layout->routes[i], middle) <
                            (link->from == link->to ? 2.2 : 1) * placer->em);
    }
    return penalty;
}

static void add_route(const Placer *placer, guint index)
{
    static const double bends[] = {0, -0.45, 0.45, -0.8, 0.8};
    static const double sides[] = {G_PI, 0, -G_PI / 2, G_PI / 2, -0.75 * G_PI};
    const TrWebLink *link = tr_web_link(placer->web, index);
    TrWebLayout *layout = placer->layout;
    double least = INFINITY;
    for (gsize i = 0; i < G_N_ELEMENTS(bends) && least > 0; i++) {
        TrRoute route = bent_route(placer, index, link->from == link->to ? sides[i] : bends[i]);
        double penalty = route_penalty(placer, &route);
        if (penalty < least)
            layout->routes[layout->n_routes] = route;
        least = fmin(least, penalty);
    }
    layout->n_routes++;
}

/* Eating gets the straight routes. Loops come last, as they can go to any side that is free. */
static int rank_of(const TrWebLink *link)
{
    return link->from == link->to ? 2 : link->kind == TR_LINK_INFECTION;
}

static int compare_links(gconstpointer first, gconstpointer second, gpointer web)
{
    const TrWebLink *a = tr_web_link(web, *(const guint *)first);
    const TrWebLink *b = tr_web_link(web, *(const guint *)second);
    return rank_of(a) != rank_of(b) ? rank_of(a) - rank_of(b) : (a->peak < b->peak) - (a->peak > b->peak);
}

static void route_links(const Placer *placer)
{
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < placer->web->links->len; i++)
        if (tr_web_link(placer->web, i)->kind != TR_LINK_NONE)
            g_array_append_val(order, i);
    g_array_sort_with_data(order, compare_links, (gpointer)placer->web);
    for (guint i = 0; i < MIN(order->len, TR_WEB_MOST_ROUTES); i++)
        add_route(placer, g_array_index(order, guint, i));
}

static gboolean overlap(TrRect a, TrRect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* The penalty is infinite where the label would cover a species or another label, or be cut off. */
static double label_penalty(const Placer *placer, TrRect box)
{
    const TrWebLayout *layout = placer->layout;
    TrRect area = tr_rect_grow(layout->area, 0.3 * placer->em);
    double penalty = tr_rect_contains(area, (TrPoint){box.x, box.y}) &&
                             tr_rect_contains(area, (TrPoint){box.x + box.width, box.y + box.height})
                         ? 0
                         : INFINITY;
    for (guint i = 0; i < placer->web->n; i++)
        if (overlap(box, layout->labels[i]) ||
            overlap(box,
                    tr_rect_grow((TrRect){layout->centres[i].x, layout->centres[i].y}, 0.7 * layout->radius)))
            return INFINITY;
    /* A label beside a second species could be mistaken for that species' label. */
    for (guint i = 0; i < placer->web->n; i++)
        penalty += 2 * overlap(box, tr_rect_grow((TrRect){layout->centres[i].x, layout->centres[i].y},
                                                 layout->radius + placer->em));
    for (guint i = 0; i < layout->n_routes && isfinite(penalty); i++)
        for (int k = 0; k <= 2 * ROUTE_SAMPLES; k++)
            penalty += tr_rect_contains(tr_rect_grow(box, 0.3 * placer->em),
                                        tr_route_point(&layout->routes[i], 0.5 * k / ROUTE_SAMPLES));
    return penalty;
}

static void place_label(const Placer *placer, guint species, double width)
{
    TrWebLayout *layout = placer->layout;
    TrPoint centre = layout->centres[species];
    double outwards = centre.x < layout->area.x + 0.49 * layout->area.width ? -1 : 1;
    const TrPoint sides[] = {{outwards, 0},  {0, 1},        {0, -1},         {-outwards, 0},
                             {outwards, -1}, {outwards, 1}, {-outwards, -1}, {-outwards, 1}};
    double height = LABEL_HEIGHT * placer->em;
    double least = INFINITY;
    TrRect best = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(sides); i++) {
        double reach = (layout->radius + 0.4 * placer->em) / hypot(sides[i].x, sides[i].y);
        TrRect box = {centre.x + sides[i].x * (reach + width / 2) - width / 2,
                      centre.y + sides[i].y * (reach + height / 2) - height / 2, width, height};
        double penalty = label_penalty(placer, box);
        best = penalty < least ? box : best;
        least = fmin(least, penalty);
    }
    layout->labels[species] = best;
}

void tr_web_lay_out(TrWebLayout *layout, const TrWeb *web, TrRect area, double em, const double *label_widths)
{
    Placer placer = {layout, web, em};
    *layout = (TrWebLayout){area};
    spread(&placer);
    order_levels(&placer);
    layout->in_rows = suits_rows(&placer);
    place_species(&placer, label_widths ? 2 * em : 0);
    route_links(&placer);
    for (guint i = 0; label_widths && i < web->n; i++)
        place_label(&placer, i, label_widths[i]);
}
