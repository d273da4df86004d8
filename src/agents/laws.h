/* The scenario's rules as numbers, at some values of its parameters. */
#pragma once

#include "formula/tape.h"
#include "model/rules.h"

typedef struct {
    guint n_groups;
    guint species[TR_MAX_SPECIES]; /* by group */
    gboolean is_immune[TR_MAX_SPECIES];
    double box[TR_N_BOX_RULES];
    double groups[TR_MAX_SPECIES][TR_N_GROUP_RULES];
    double meals[TR_MAX_SPECIES][TR_MAX_SPECIES][TR_N_MEAL_RULES]; /* [prey][predator] */
    gboolean is_capped;                                            /* a chance has been above 1 */

    const TrScenario *scenario;
    TrTape *tape;
} TrLaws;

/* The value of a rule that the scenario leaves out; NAN where that is worked out from others. */
extern const double tr_box_defaults[TR_N_BOX_RULES];
extern const double tr_group_defaults[TR_N_GROUP_RULES];

/* Works out the laws at the sliders' values. Fails if the box or a species' size makes no sense. `scenario`
 * must outlive the laws. */
TrLaws *tr_laws_new(const TrScenario *scenario, GError **error);
void tr_laws_free(TrLaws *laws);

/* Works out the chances and rates anew. The box, sizes and starting counts stay as they are. FALSE if one is
 * not a number. */
gboolean tr_laws_update(TrLaws *laws, const double *parameters);

/* How often one given animal of each of two groups meet, in a dilute and well-mixed box. */
double tr_laws_contact_rate(const TrLaws *laws, guint first, guint second);

/* The scenario's own step for births and deaths, or one that is short beside the fastest of them. */
double tr_laws_step(const TrLaws *laws);

/* How long an animal of mass 1 takes to cross the box. */
double tr_laws_crossing_time(const TrLaws *laws);

/* The greatest area that the animals may cover. */
double tr_laws_room(const TrLaws *laws);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrLaws, tr_laws_free)
