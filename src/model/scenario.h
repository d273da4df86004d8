/* A scenario as a plain value. Once shared it is never changed: an edit changes a copy, so any thread may
 * read the one it holds. Every string is a GRefString, which makes copies cheap; optional ones may be NULL.
 *
 * `extras` holds the members of a JSON object that this version does not use, as JSON text, so that saving
 * writes them back. A `draft` is text typed in place of a formula that does not work yet. An `id` is not
 * saved: it follows a name through renames, and copies share it. */
#pragma once

#include "base/limits.h"
#include "base/number.h"
#include "model/agents.h"

#include <glib.h>

typedef enum {
    TR_SLIDER_AUTO,
    TR_SLIDER_LINEAR,
    TR_SLIDER_LOG,
} TrSliderScale;

/* A colour of the palette. */
typedef enum {
    TR_HUE_AUTO,
    TR_HUE_BLUE,
    TR_HUE_ORANGE,
    TR_HUE_GREEN,
    TR_HUE_PINK,
    TR_HUE_GOLD,
    TR_HUE_SKY,
    TR_HUE_GREY,
    TR_N_HUES,
} TrHue;

/* A species or a parameter: a named value with a slider. */
typedef struct {
    guint id;
    char *name;
    char *label;
    double value; /* a species' starting population */
    double min;   /* the slider's ends; NAN where they are chosen from the value */
    double max;
    TrSliderScale scale;
    gboolean is_held;    /* the window's fit leaves it alone */
    gboolean is_starred; /* its slider is in the presentation */
    char *rate;          /* this and the next three are for species only */
    char *draft;
    gboolean is_signed;
    TrHue hue;
    char *extras;
} TrQuantity;

typedef struct {
    guint id;
    char *name;
    char *label;
    char *expression;
    char *draft;
    gboolean plot;
    TrHue hue;
    char *extras;
} TrDefinition;

/* What one species is to another. Eating points from the food to the eater. */
typedef enum {
    TR_LINK_EATING,
    TR_LINK_COMPETITION,
    TR_LINK_MUTUALISM,
    TR_LINK_BENEFIT,
    TR_LINK_HARM,
    TR_LINK_INFECTION,
    TR_LINK_TRANSITION,
    TR_LINK_NONE,
} TrLinkKind;

typedef struct {
    char *from;
    char *to;
    TrLinkKind kind;
    char *extras;
} TrLink;

typedef enum {
    TR_ACTION_SET,
    TR_ACTION_ADD,
    TR_ACTION_MULTIPLY,
} TrAction;

typedef struct {
    char *label;
    char *target;
    TrAction action;
    double value;
    double at;
    double duration; /* this and the next two are NAN where absent */
    double every;
    double until;
    gboolean enabled;
    char *extras;
} TrPerturbation;

typedef struct {
    double start;
    double end;
    char *unit;
    char *extras;
} TrTimeSpan;

typedef enum {
    TR_METHOD_AUTO,
    TR_METHOD_EULER,
    TR_METHOD_HEUN,
    TR_METHOD_RK4,
} TrMethod;

/* The methods as files and the command line spell them, by TrMethod, ending in NULL. */
extern const char *const tr_method_names[];

typedef struct {
    TrMethod method;
    double step; /* this and the next two are NAN where absent */
    double tolerance;
    double extinction_threshold;
    char *extras;
} TrSolverSettings;

typedef enum {
    TR_TIME_LINEAR,
    TR_TIME_LOG,
    TR_TIME_STRIPS,
} TrTimeScale;

/* The same for TrTimeScale. */
extern const char *const tr_time_scale_names[];

typedef enum {
    TR_LAYER_FIELD,
    TR_LAYER_NULLCLINES,
    TR_LAYER_CONTOURS,
    TR_LAYER_FILL, /* between the contours */
    TR_LAYER_EQUILIBRIA,
    TR_LAYER_SEPARATRICES,
    TR_LAYER_ORBITS,
    TR_N_LAYERS,
} TrLayer;

/* Which of the phase plane's layers are drawn. */
typedef struct {
    gboolean shown[TR_N_LAYERS];
    char *extras;
} TrLayers;

#define TR_DEFAULT_LAYERS                                                                                    \
    {                                                                                                        \
        {TRUE, TRUE, TRUE, FALSE, TRUE, TRUE, TRUE}, NULL                                                    \
    }

/* Where a further orbit starts, by species; NAN for one that starts as in the scenario. */
typedef struct {
    double start[TR_MAX_SPECIES];
} TrOrbit;

/* Species' values over time. See counts.h. */
typedef struct {
    GPtrArray *columns; /* the species' names */
    GBytes *cells;      /* NULL if there are no rows */
} TrCounts;

typedef struct TrScenario TrScenario;

/* A run kept for comparison. */
typedef struct {
    char *name;
    TrScenario *scenario;
    char *extras;
} TrPin;

/* What stands beside the time series. */
typedef enum {
    TR_PAGE_PHASE,
    TR_PAGE_WEB,
    TR_PAGE_AGENTS,
    TR_PAGE_SWEEP,
} TrPage;

/* The same for TrPage. */
extern const char *const tr_page_names[];

/* Which of the time series and the page are shown. */
typedef enum {
    TR_PLOTS_BOTH,
    TR_PLOTS_TIME,
    TR_PLOTS_PAGE,
} TrPlots;

extern const char *const tr_plots_names[];

typedef struct {
    TrPage page;
    TrPlots plots;
    TrTimeScale time_scale;
    GPtrArray *hidden;    /* names of the series left out of the time series */
    gboolean unperturbed; /* the run without perturbations is shown too */
    gboolean hide_future; /* beyond the playhead, which is otherwise faint */
    char *phase_x;        /* names of species */
    char *phase_y;
    gboolean phase_is_log[2]; /* x, then y */
    TrLayers layers;
    GArray *orbits;  /* TrOrbit */
    gboolean matrix; /* in place of the food web */
    char *sweep_x;   /* names of sliders */
    char *sweep_y;   /* NULL for a diagram */
    char *sweep_species;
    gboolean log_residuals;
    GArray *pins; /* TrPin */
    char *extras;
} TrViewSettings;

/* Pointers to each of a view's axes that holds a name. */
#define TR_VIEW_AXES(view)                                                                                   \
    &(view)->phase_x, &(view)->phase_y, &(view)->sweep_x, &(view)->sweep_y, &(view)->sweep_species

struct TrScenario {
    char *title;
    char *notes;
    GArray *species;     /* TrQuantity */
    GArray *parameters;  /* TrQuantity */
    GArray *definitions; /* TrDefinition */
    char *invariant;
    char *invariant_draft;
    GArray *links; /* TrLink */
    TrTimeSpan time;
    TrSolverSettings solver;
    GArray *perturbations; /* TrPerturbation */
    TrAgents agents;
    TrCounts observations;
    TrCounts pairs; /* for the two-point estimate: each two rows in turn */
    TrViewSettings view;
    char *extras;
};

/* A scenario with nothing in it and every optional number absent. */
TrScenario *tr_scenario_new(void);
TrScenario *tr_scenario_copy(const TrScenario *scenario);

/* A copy with every perturbation switched off. */
TrScenario *tr_scenario_copy_unperturbed(const TrScenario *scenario);

TrScenario *tr_scenario_ref(const TrScenario *scenario);
void tr_scenario_unref(TrScenario *scenario);

/* Makes `holder` hold `scenario`, which may be NULL, and lets go of what it held. */
void tr_scenario_assign(TrScenario **holder, const TrScenario *scenario);

/* Replaces one of a scenario's strings with a copy of `text`, which may be NULL. */
void tr_scenario_set_string(char **field, const char *text);

/* An id that nothing has had before. */
guint tr_scenario_new_id(void);

/* The quantities are the species followed by the parameters. */
guint tr_scenario_n_quantities(const TrScenario *scenario);
TrQuantity *tr_scenario_quantity(const TrScenario *scenario, guint index);

/* The index of the quantity called `name`, or -1. */
int tr_scenario_find_quantity(const TrScenario *scenario, const char *name);

/* The same among the species alone. */
int tr_scenario_find_species(const TrScenario *scenario, const char *name);

/* The index of the quantity with this id, or -1. */
int tr_scenario_find_id(const TrScenario *scenario, guint id);

/* The parameters' values as a new array. */
double *tr_scenario_parameter_values(const TrScenario *scenario);

/* The label, or the name where there is none. */
const char *tr_quantity_label(const TrQuantity *quantity);

/* Label and name together, as a message refers to it: "Rabbits (u)". */
char *tr_quantity_describe(const TrQuantity *quantity);

/* The label for the middle of a sentence: "Coyotes" loses its capital; "N" and "HIV carriers" keep theirs. */
char *tr_quantity_within_sentence(const TrQuantity *quantity);

/* "Time (years)". */
char *tr_scenario_name_time(const TrScenario *scenario);

/* With enough digits to place `time` within the run, which may be 1900 to 1920. */
TrNumberText tr_scenario_describe_time(const TrScenario *scenario, double time);

/* Whether any perturbation is switched on. */
gboolean tr_scenario_is_perturbed(const TrScenario *scenario);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrScenario, tr_scenario_unref)
