#include "analysis/web/trophic-levels.h"

#include "analysis/web/web-link.h"

typedef struct {
    guint n;
    guint8 steps[TR_MAX_SPECIES][TR_MAX_SPECIES]; /* [to][from]: 0 for no link, else 1 + the rise */
    gboolean visited[TR_MAX_SPECIES];
    gboolean placed[TR_MAX_SPECIES];
    guint *levels;
} LevelSearch;

static void assign_level(LevelSearch *search, guint species)
{
    if (search->visited[species])
        return;
    search->visited[species] = TRUE;
    search->levels[species] = 0;
    for (guint source = 0; source < search->n; source++) {
        if (!search->steps[species][source])
            continue;
        assign_level(search, source);
        if (search->placed[source])
            search->levels[species] =
                MAX(search->levels[species], search->levels[source] + search->steps[species][source] - 1);
    }
    search->placed[species] = TRUE;
}

guint tr_trophic_levels(const GArray *links, guint n, guint *levels)
{
    LevelSearch search = {n, .levels = levels};
    guint count = 0;
    for (guint i = 0; i < links->len; i++) {
        const TrWebLink *link = &g_array_index(links, TrWebLink, i);
        guint8 step = link->kind == TR_LINK_EATING
                          ? 2
                          : link->kind == TR_LINK_INFECTION || link->kind == TR_LINK_TRANSITION;
        search.steps[link->to][link->from] = MAX(search.steps[link->to][link->from], step);
    }
    for (guint i = n; i-- > 0;) {
        assign_level(&search, i);
        count = MAX(count, levels[i] + 1);
    }
    return count;
}
