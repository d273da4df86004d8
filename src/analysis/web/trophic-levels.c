#include "analysis/web/trophic-levels.h"

#include "analysis/web/web-link.h"

typedef struct {
    guint n;
    guint8 steps[TR_MAX_SPECIES][TR_MAX_SPECIES]; /* [to][from]: 0 for no link, else 1 + the rise */
    gboolean visited[TR_MAX_SPECIES];
    gboolean placed[TR_MAX_SPECIES];
    guint *levels;
} Ladder;

static void place(Ladder *ladder, guint species)
{
    if (ladder->visited[species])
        return;
    ladder->visited[species] = TRUE;
    ladder->levels[species] = 0;
    for (guint source = 0; source < ladder->n; source++) {
        if (!ladder->steps[species][source])
            continue;
        place(ladder, source);
        if (ladder->placed[source])
            ladder->levels[species] =
                MAX(ladder->levels[species], ladder->levels[source] + ladder->steps[species][source] - 1);
    }
    ladder->placed[species] = TRUE;
}

guint tr_trophic_levels(const GArray *links, guint n, guint *levels)
{
    Ladder ladder = {n, .levels = levels};
    guint count = 0;
    for (guint i = 0; i < links->len; i++) {
        const TrWebLink *link = &g_array_index(links, TrWebLink, i);
        guint8 step = link->kind == TR_LINK_EATING
                          ? 2
                          : link->kind == TR_LINK_INFECTION || link->kind == TR_LINK_TRANSITION;
        ladder.steps[link->to][link->from] = MAX(ladder.steps[link->to][link->from], step);
    }
    for (guint i = n; i-- > 0;) {
        place(&ladder, i);
        count = MAX(count, levels[i] + 1);
    }
    return count;
}
