/* What a field of a scenario affects. Whatever keeps a result compares scenarios by the aspects that the
 * result depends on, to learn whether an edit has outdated it. */

#pragma once

#include <glib.h>

typedef enum {
    TR_ASPECT_NAMES = 1 << 0,    /* the names in their places, so that an index or an id keeps its meaning */
    TR_ASPECT_FORMULAS = 1 << 1, /* what the species do */
    TR_ASPECT_INVARIANT = 1 << 2,
    TR_ASPECT_VALUES = 1 << 3, /* starting populations and parameters */
    TR_ASPECT_SPAN = 1 << 4,
    TR_ASPECT_SOLVER = 1 << 5,
    TR_ASPECT_PERTURBATIONS = 1 << 6,
    TR_ASPECT_PERTURBATION_LABELS = 1 << 7,
    TR_ASPECT_LOOKS = 1 << 8,    /* the labels, colours and unit that a run is drawn with */
    TR_ASPECT_TEXTS = 1 << 9,    /* title, notes, drafts and declared links */
    TR_ASPECT_SLIDERS = 1 << 10, /* their ends, scales and stars */
    TR_ASPECT_HELD = 1 << 11,    /* which values a fit leaves alone */
    TR_ASPECT_OBSERVATIONS = 1 << 12,
    TR_ASPECT_RESIDUALS = 1 << 13,
    TR_ASPECT_PAIRS = 1 << 14, /* of the two-point estimate */
    TR_ASPECT_RULES = 1 << 15, /* of the individuals */
    TR_ASPECT_SEED = 1 << 16,
    TR_ASPECT_ORBITS = 1 << 17,
    TR_ASPECT_PINS = 1 << 18,
    TR_ASPECT_PIN_NAMES = 1 << 19,
    TR_ASPECT_DISPLAY = 1 << 20, /* the choice of views, axes and layers */
    TR_ASPECT_UNKNOWN_KEYS = 1 << 21,

    /* Scenarios that agree in these can share one compiled model. */
    TR_ASPECTS_MODEL = TR_ASPECT_NAMES | TR_ASPECT_FORMULAS | TR_ASPECT_INVARIANT,
    /* All that widgets show as text. */
    TR_ASPECTS_WORDING = TR_ASPECTS_MODEL | TR_ASPECT_LOOKS | TR_ASPECT_TEXTS,
    /* The numbers of a run. */
    TR_ASPECTS_PROBLEM =
        TR_ASPECT_FORMULAS | TR_ASPECT_VALUES | TR_ASPECT_SPAN | TR_ASPECT_SOLVER | TR_ASPECT_PERTURBATIONS,
    /* A run as it is drawn, and the same without its perturbations. */
    TR_ASPECTS_RUN = TR_ASPECTS_PROBLEM | TR_ASPECTS_MODEL | TR_ASPECT_LOOKS | TR_ASPECT_PERTURBATION_LABELS,
    TR_ASPECTS_UNPERTURBED_RUN = TR_ASPECTS_RUN & ~(TR_ASPECT_PERTURBATIONS | TR_ASPECT_PERTURBATION_LABELS),
    /* The individuals of any seed, and of the scenario's own. */
    TR_ASPECTS_ENSEMBLE = TR_ASPECTS_RUN | TR_ASPECT_RULES,
    TR_ASPECTS_CENSUS = TR_ASPECTS_ENSEMBLE | TR_ASPECT_SEED,
    /* What a run's misfit is measured against. */
    TR_ASPECTS_MISFIT = TR_ASPECT_NAMES | TR_ASPECT_OBSERVATIONS | TR_ASPECT_RESIDUALS,
    /* What a fit depends on, apart from the values and the span. */
    TR_ASPECTS_FIT =
        TR_ASPECTS_MISFIT | TR_ASPECTS_MODEL | TR_ASPECT_PERTURBATIONS | TR_ASPECT_SOLVER | TR_ASPECT_HELD,
    /* All that a file holds. TR_ASPECT_NAMES is left out because a file has no ids, and every name affects
     * another aspect too. */
    TR_ASPECTS_SAVED = G_MAXINT & ~TR_ASPECT_NAMES,
    /* The changes to an example that count as the user's work. */
    TR_ASPECTS_WORK = TR_ASPECTS_SAVED & ~(TR_ASPECT_DISPLAY | TR_ASPECT_RESIDUALS),
} TrAspects;
