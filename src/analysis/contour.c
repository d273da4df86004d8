#include "analysis/contour.h"

#include "formula/algebra.h"

#include <math.h>

/* A point is on the contour if its height is within this share of the smaller height at the edge's ends. */
#define ROOT_TOLERANCE 0.01
/* Failing that, refining must shrink the difference of heights to this share, or the edge holds no root. */
#define ROOT_SHRINKAGE 0.3

/* A rate vanishes at a point if, this share of a cell away, it is at most the second share of what it is a
 * whole cell away. */
#define PROBE_DISTANCE 1e-3
#define VANISHING_SHARE 0.3

enum {
    MOST_REFINEMENTS = 14, /* of a crossing on one edge of the grid */
};

/* A corner of the grid, which is surrounded by a ring of corners that count as below every level. */
typedef struct {
    int column;
    int row;
} Corner;

typedef struct {
    TrSurface *surface;
    TrGrid grid;
    const double *samples;
    double level;
    guint8 *marks; /* with the ring: ABOVE, and VISITED for the edge to the corner's left */
    GArray *points;
} Tracer;

enum {
    ABOVE = 1,
    VISITED = 2,
};

double *tr_contour_sample(TrSurface *surface, TrGrid grid)
{
    double *samples = g_new(double, (gsize)grid.columns *grid.rows);
    tr_evaluator_run_grid(surface->evaluator, grid.xs, grid.columns, grid.ys, grid.rows, samples);
    return samples;
}

static guint8 *mark_of(const Tracer *tracer, Corner corner)
{
    return &tracer->marks[(gsize)(corner.row + 1) * (tracer->grid.columns + 2) + (gsize)(corner.column + 1)];
}

static double height_at(const Tracer *tracer, Corner corner)
{
    if (corner.column < 0 || corner.row < 0 || corner.column >= (int)tracer->grid.columns ||
        corner.row >= (int)tracer->grid.rows)
        return NAN;
    return tracer->samples[(gsize)corner.row * tracer->grid.columns + (gsize)corner.column] - tracer->level;
}

/* Narrows the edge down, by interpolating and halving in turn. At a root the heights shrink; at a pole or a
 * step they do not. */
static TrContourPoint locate(const Tracer *tracer, Corner above, Corner below)
{
    TrContourPoint ends[2] = {{tracer->grid.xs[above.column], tracer->grid.ys[above.row]}};
    double heights[2] = {height_at(tracer, above), height_at(tracer, below)};
    if (isnan(heights[1]))
        return ends[0];
    ends[1] = (TrContourPoint){tracer->grid.xs[below.column], tracer->grid.ys[below.row]};
    double gap = heights[0] - heights[1];
    double near_enough = ROOT_TOLERANCE * MIN(heights[0], -heights[1]);
    TrContourPoint point = ends[1];
    for (int i = 0; i < MOST_REFINEMENTS && heights[1] != 0; i++) {
        double share =
            i % 2 == 0 && isfinite(heights[0] - heights[1]) ? heights[0] / (heights[0] - heights[1]) : 0.5;
        point = (TrContourPoint){ends[0].x + share * (ends[1].x - ends[0].x),
                                 ends[0].y + share * (ends[1].y - ends[0].y)};
        double height = tr_surface_at(tracer->surface, point.x, point.y) - tracer->level;
        if (fabs(height) <= near_enough)
            return (TrContourPoint){point.x, point.y, .genuine = TRUE};
        ends[height > 0 ? 0 : 1] = point;
        heights[height > 0 ? 0 : 1] = height;
    }
    point.genuine = heights[1] == 0 || heights[0] - heights[1] < ROOT_SHRINKAGE * gap;
    return point;
}

static gboolean is_above(const Tracer *tracer, Corner corner)
{
    return *mark_of(tracer, corner) & ABOVE;
}

/* Walks round a region from edge to edge, with the corner that is above the level always on the same side. */
static void follow(Tracer *tracer, Corner above, Corner below)
{
    for (gboolean starts = TRUE;; starts = FALSE) {
        if (below.column == above.column - 1) {
            if (*mark_of(tracer, above) & VISITED)
                return;
            *mark_of(tracer, above) |= VISITED;
        }
        TrContourPoint point = locate(tracer, above, below);
        point.starts = starts;
        g_array_append_val(tracer->points, point);

        Corner forward = {above.row - below.row, below.column - above.column};
        Corner past_above = {above.column + forward.column, above.row + forward.row};
        Corner past_below = {below.column + forward.column, below.row + forward.row};
        if (!is_above(tracer, past_above)) {
            below = past_above;
        } else if (is_above(tracer, past_below)) {
            above = past_below;
        } else {
            above = past_above;
            below = past_below;
        }
    }
}

void tr_contour_trace(TrSurface *surface, TrGrid grid, const double *samples, double level, GArray *points)
{
    g_autofree guint8 *marks = g_new0(guint8, (gsize)(grid.columns + 2) * (grid.rows + 2));
    Tracer tracer = {surface, grid, samples, level, marks, points};
    for (int row = 0; row < (int)grid.rows; row++) {
        guint8 *line = mark_of(&tracer, (Corner){0, row});
        for (gsize column = 0; column < grid.columns; column++)
            line[column] = samples[(gsize)row * grid.columns + column] > level;
    }
    for (int row = 0; row < (int)grid.rows; row++) {
        const guint8 *line = mark_of(&tracer, (Corner){0, row});
        for (int column = 0; column < (int)grid.columns; column++)
            if (line[column] == ABOVE && line[column - 1] == 0)
                follow(&tracer, (Corner){column, row}, (Corner){column - 1, row});
    }
}

/* The width of the cell that holds `value`, near enough. */
static double spacing_at(const double *lines, guint count, double value)
{
    guint low = 0;
    for (guint high = count - 1; high - low > 1;) {
        guint middle = (low + high) / 2;
        *((lines[middle] <= value) == (lines[0] < lines[1]) ? &low : &high) = middle;
    }
    return lines[low + 1] - lines[low];
}

/* Whether the whole rate is zero where one of its factors is. It is not if another factor has a pole there,
 * as in x (r - h/x), or has no value. */
static gboolean rate_vanishes(TrSurface *rate, TrGrid grid, TrContourPoint point)
{
    double dx = spacing_at(grid.xs, grid.columns, point.x);
    double dy = spacing_at(grid.ys, grid.rows, point.y);
    double close = INFINITY;
    double around = 0;
    for (int side = -1; side <= 1; side += 2) {
        close = fmin(close, fabs(tr_surface_at(rate, point.x + side * PROBE_DISTANCE * dx,
                                               point.y + side * PROBE_DISTANCE * dy)));
        around = fmax(around, fabs(tr_surface_at(rate, point.x + side * dx, point.y)));
        around = fmax(around, fabs(tr_surface_at(rate, point.x, point.y + side * dy)));
    }
    return close <= VANISHING_SHARE * around;
}

/* Each factor of the rate is traced by itself, so that branches cross cleanly, and a squared factor, which
 * never changes sign, is found too. */
void tr_contour_nullcline(TrSlice *slice, TrNodeId rate, guint axis, TrGrid grid, GArray *points)
{
    TrNodeId per_head =
        rate == TR_NODE_ZERO ? TR_NODE_NONE : tr_algebra_factor_out(slice->graph, rate, 1 + axis);
    TrNodeId product = per_head == TR_NODE_NONE ? rate
                                                : tr_graph_binary(slice->graph, TR_OP_MULTIPLY, per_head,
                                                                  tr_graph_symbol(slice->graph, 1 + axis));
    g_autoptr(GArray) factors = tr_algebra_list_factors(slice->graph, product);
    guint first = points->len;
    for (guint i = 0; i < factors->len; i++) {
        g_auto(TrSurface) factor = {0};
        tr_surface_init(&factor, slice, g_array_index(factors, TrNodeId, i));
        g_autofree double *samples = tr_contour_sample(&factor, grid);
        tr_contour_trace(&factor, grid, samples, 0, points);
    }
    g_auto(TrSurface) whole = {0};
    tr_surface_init(&whole, slice, rate);
    for (guint i = first; i < points->len; i++) {
        TrContourPoint *point = &g_array_index(points, TrContourPoint, i);
        point->genuine = point->genuine && rate_vanishes(&whole, grid, *point);
    }
}
