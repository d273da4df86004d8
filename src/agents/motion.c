/* Time goes by in stretches during which no disc can travel far enough to touch one beyond the next cell of a
 * grid. Within a stretch, the predicted contacts wait in a heap. */
#include "agents/motion.h"

#include "agents/events.h"

#include <math.h>

#define REACH 0.7     /* of the mean distance between discs: how far the fastest goes in a stretch */
#define TOUCHING 1e-9 /* a smaller overlap is rounding */

/* These stand for a contact's second disc when it is with a wall. */
#define SIDE_WALL G_MAXUINT32
#define END_WALL (G_MAXUINT32 - 1)

struct TrMotion {
    double width;
    double height;
    TrMeetFunc meet;
    gpointer data;

    /* Of the present stretch */
    TrAgent *agents;
    double end;
    double top_speed;
    guint columns;
    guint rows;
    GArray *firsts; /* the index of each cell's first disc, and then the number of discs */
    GArray *cells;  /* by disc */
    GArray *unsorted;
    GArray *contacts;
};

TrMotion *tr_motion_new(double width, double height, TrMeetFunc meet, gpointer data)
{
    return g_memdup2(&(TrMotion){width, height, meet, data, .firsts = g_array_new(FALSE, TRUE, sizeof(guint)),
                                 .cells = g_array_new(FALSE, FALSE, sizeof(guint)),
                                 .unsorted = g_array_new(FALSE, FALSE, sizeof(TrAgent)),
                                 .contacts = g_array_new(FALSE, FALSE, sizeof(TrContact))},
                     sizeof(TrMotion));
}

void tr_motion_free(TrMotion *motion)
{
    g_array_unref(motion->firsts);
    g_array_unref(motion->cells);
    g_array_unref(motion->unsorted);
    g_array_unref(motion->contacts);
    g_free(motion);
}

static void fly(TrAgent *agent, double time)
{
    agent->x += agent->vx * (time - agent->time);
    agent->y += agent->vy * (time - agent->time);
    agent->time = time;
}

static guint cell_of(const TrMotion *motion, const TrAgent *agent)
{
    int column = (int)(agent->x / motion->width * motion->columns);
    int row = (int)(agent->y / motion->height * motion->rows);
    return (guint)CLAMP(row, 0, (int)motion->rows - 1) * motion->columns +
           (guint)CLAMP(column, 0, (int)motion->columns - 1);
}

/* A counting sort, which also keeps neighbours together in memory. */
static void sort_into_cells(TrMotion *motion, GArray *agents)
{
    guint n_cells = motion->columns * motion->rows;
    guint *firsts =
        (guint *)(gpointer)g_array_set_size(g_array_set_size(motion->firsts, 0), n_cells + 2)->data;
    guint *cells = (guint *)(gpointer)g_array_set_size(motion->cells, agents->len)->data;
    const TrAgent *unsorted = (TrAgent *)(gpointer)g_array_append_vals(g_array_set_size(motion->unsorted, 0),
                                                                       agents->data, agents->len)
                                  ->data;
    for (guint i = 0; i < agents->len; i++)
        firsts[cell_of(motion, &unsorted[i]) + 2]++;
    for (guint cell = 0; cell < n_cells; cell++)
        firsts[cell + 2] += firsts[cell + 1];
    for (guint i = 0; i < agents->len; i++) {
        guint cell = cell_of(motion, &unsorted[i]);
        cells[firsts[cell + 1]] = cell;
        motion->agents[firsts[cell + 1]++] = unsorted[i];
    }
}

static void begin_stretch(TrMotion *motion, GArray *agents, double start, double limit)
{
    double radius = 0;
    double squared_speed = 0;
    motion->agents = (TrAgent *)(gpointer)agents->data;
    for (guint i = 0; i < agents->len; i++) {
        const TrAgent *agent = &motion->agents[i];
        radius = MAX(radius, agent->radius);
        squared_speed = MAX(squared_speed, agent->vx * agent->vx + agent->vy * agent->vy);
    }
    double spacing = sqrt(motion->width * motion->height / agents->len);
    motion->top_speed = sqrt(squared_speed);
    double stretches = fmax(1, ceil((limit - start) * motion->top_speed / fmax(REACH * spacing, radius)));
    motion->end = stretches == 1 ? limit : start + (limit - start) / stretches;
    double side = fmax(spacing, 2 * (radius + motion->top_speed * (motion->end - start)));
    motion->columns = (guint)CLAMP(motion->width / side, 1, agents->len);
    motion->rows = (guint)CLAMP(motion->height / side, 1, agents->len);
    sort_into_cells(motion, agents);
    g_array_set_size(motion->contacts, 0);
}

static void queue_contact(TrMotion *motion, double time, guint first, guint second)
{
    if (time <= motion->end)
        tr_contacts_push(motion->contacts, (TrContact){time, first, second, motion->agents[first].turns,
                                                       second < END_WALL ? motion->agents[second].turns : 0});
}

static inline void predict_contact(TrMotion *motion, guint first, guint second)
{
    const TrAgent *a = &motion->agents[first];
    const TrAgent *b = &motion->agents[second];
    double dx = b->x + b->vx * (a->time - b->time) - a->x;
    double dy = b->y + b->vy * (a->time - b->time) - a->y;
    double dvx = b->vx - a->vx;
    double dvy = b->vy - a->vy;
    double reach = ((double)a->radius + b->radius) * ((double)a->radius + b->radius);
    double approach = -(dx * dvx + dy * dvy);
    double gap = dx * dx + dy * dy - reach;
    if (gap > 2 * approach * (motion->end - a->time)) /* Nearly always: they cannot close it in time. */
        return;
    double discriminant = approach * approach - (dvx * dvx + dvy * dvy) * gap;
    if (discriminant > 0 && approach > 0 && gap > -TOUCHING * reach && !b->is_gone)
        queue_contact(motion, a->time + fmax(gap, 0) / (approach + sqrt(discriminant)), first, second);
}

static double time_to_wall(double position, double velocity, double radius, double length)
{
    return velocity == 0 ? INFINITY
                         : MAX(0, ((velocity > 0 ? length - radius : radius) - position) / velocity);
}

/* Predicts a disc's contacts with the walls, and with the discs from `lowest` on in the nine cells round it.
 */
static void predict_all_contacts(TrMotion *motion, guint index, guint lowest)
{
    const TrAgent *agent = &motion->agents[index];
    const guint *firsts = (const guint *)(gpointer)motion->firsts->data;
    guint cell = g_array_index(motion->cells, guint, index);
    guint column = cell % motion->columns;
    guint row = cell / motion->columns;
    if (column == 0 || column + 1 == motion->columns)
        queue_contact(motion, agent->time + time_to_wall(agent->x, agent->vx, agent->radius, motion->width),
                      index, SIDE_WALL);
    if (row == 0 || row + 1 == motion->rows)
        queue_contact(motion, agent->time + time_to_wall(agent->y, agent->vy, agent->radius, motion->height),
                      index, END_WALL);
    for (guint near = row - MIN(row, 1); near < MIN(row + 2, motion->rows); near++) {
        guint end = firsts[near * motion->columns + MIN(column + 2, motion->columns)];
        for (guint other = MAX(lowest, firsts[near * motion->columns + column - MIN(column, 1)]); other < end;
             other++)
            predict_contact(motion, index, other);
    }
}

static void bounce(TrAgent *a, TrAgent *b)
{
    double dx = b->x - a->x;
    double dy = b->y - a->y;
    double push =
        2 * (dx * (b->vx - a->vx) + dy * (b->vy - a->vy)) / (dx * dx + dy * dy) / ((double)a->mass + b->mass);
    a->vx += push * b->mass * dx;
    a->vy += push * b->mass * dy;
    b->vx -= push * a->mass * dx;
    b->vy -= push * a->mass * dy;
}

/* A disc that has become the fastest ends the stretch before it can outrun the grid. */
static void handle_new_course(TrMotion *motion, guint index)
{
    TrAgent *agent = &motion->agents[index];
    double speed = sqrt(agent->vx * agent->vx + agent->vy * agent->vy);
    if (speed > motion->top_speed) {
        motion->end = agent->time + (motion->end - agent->time) * motion->top_speed / speed;
        motion->top_speed = speed;
    }
    if (!agent->is_gone)
        predict_all_contacts(motion, index, 0);
}

static void handle_contact(TrMotion *motion, TrContact contact)
{
    TrAgent *a = &motion->agents[contact.first];
    TrAgent *b = contact.second < END_WALL ? &motion->agents[contact.second] : NULL;
    if (a->turns != contact.first_turns || (b && b->turns != contact.second_turns))
        return;
    fly(a, contact.time);
    a->turns++;
    if (b) {
        fly(b, contact.time);
        b->turns++;
        if (!motion->meet || motion->meet(motion->data, a, b))
            bounce(a, b);
        handle_new_course(motion, contact.second);
    } else {
        *(contact.second == SIDE_WALL ? &a->vx : &a->vy) *= -1;
    }
    handle_new_course(motion, contact.first);
}

static void move_all_and_drop_gone(GArray *agents, double time, double new_time)
{
    TrAgent *all = (TrAgent *)(gpointer)agents->data;
    guint kept = 0;
    for (guint i = 0; i < agents->len; i++) {
        fly(&all[i], time);
        all[i].time = new_time;
        if (!all[i].is_gone)
            all[kept++] = all[i];
    }
    g_array_set_size(agents, kept);
}

void tr_motion_advance(TrMotion *motion, GArray *agents, double duration)
{
    move_all_and_drop_gone(agents, 0, 0);
    for (motion->end = 0; motion->end < duration && agents->len > 0;) {
        begin_stretch(motion, agents, motion->end, duration);
        for (guint i = 0; i < agents->len; i++)
            predict_all_contacts(motion, i, i + 1);
        while (motion->contacts->len > 0 && g_array_index(motion->contacts, TrContact, 0).time <= motion->end)
            handle_contact(motion, tr_contacts_pop(motion->contacts));
        move_all_and_drop_gone(agents, motion->end, motion->end < duration ? motion->end : 0);
    }
}
