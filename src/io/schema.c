#include "io/schema.h"

#include "base/limits.h"
#include "model/scenario.h"

#include <math.h>

#define FIELD(key_, type_, presence_, member)                                                                \
    .key = (key_), .type = TR_FIELD_##type_, .presence = TR_FIELD_##presence_,                               \
    .offset = offsetof(OWNER, member)

static const char *const slider_scales[] = {"auto", "linear", "log", NULL};
static const char *const axis_scales[] = {"linear", "log", NULL};
static const char *const hues[] = {"auto", "blue", "orange", "green", "pink", "gold", "sky", "grey", NULL};
static const char *const link_kinds[] = {"eating",    "competition", "mutualism", "benefit", "harm",
                                         "infection", "transition",  "none",      NULL};
static const char *const actions[] = {"set", "add", "multiply", NULL};

#define OWNER TrQuantity
static const TrQuantity default_quantity = {.min = NAN, .max = NAN};
static const TrField species_fields[] = {
    {FIELD("name", TEXT, REQUIRED, name)},
    {FIELD("label", TEXT, OPTIONAL, label)},
    {FIELD("initial", NUMBER, REQUIRED, value)},
    {FIELD("min", NUMBER, OPTIONAL, min)},
    {FIELD("max", NUMBER, OPTIONAL, max)},
    {FIELD("scale", CHOICE, OPTIONAL, scale), .choices = slider_scales},
    {FIELD("held", SWITCH, OPTIONAL, is_held)},
    {FIELD("starred", SWITCH, OPTIONAL, is_starred)},
    {FIELD("signed", SWITCH, OPTIONAL, is_signed)},
    {FIELD("color", CHOICE, OPTIONAL, hue), .choices = hues},
    {FIELD("rate", TEXT, REQUIRED, rate)},
    {FIELD("draft", TEXT, OPTIONAL, draft)},
    {0},
};
static const TrField parameter_fields[] = {
    {FIELD("name", TEXT, REQUIRED, name)},
    {FIELD("label", TEXT, OPTIONAL, label)},
    {FIELD("value", NUMBER, REQUIRED, value)},
    {FIELD("min", NUMBER, OPTIONAL, min)},
    {FIELD("max", NUMBER, OPTIONAL, max)},
    {FIELD("scale", CHOICE, OPTIONAL, scale), .choices = slider_scales},
    {FIELD("held", SWITCH, OPTIONAL, is_held)},
    {FIELD("starred", SWITCH, OPTIONAL, is_starred)},
    {0},
};
static const TrRecord species = {species_fields, offsetof(OWNER, extras), &default_quantity};
static const TrRecord parameter = {parameter_fields, offsetof(OWNER, extras), &default_quantity};
#undef OWNER

#define OWNER TrDefinition
static const TrField definition_fields[] = {
    {FIELD("name", TEXT, REQUIRED, name)},
    {FIELD("label", TEXT, OPTIONAL, label)},
    {FIELD("expression", TEXT, REQUIRED, expression)},
    {FIELD("draft", TEXT, OPTIONAL, draft)},
    {FIELD("plot", SWITCH, OPTIONAL, plot)},
    {FIELD("color", CHOICE, OPTIONAL, hue), .choices = hues},
    {0},
};
static const TrRecord definition = {definition_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrLink
static const TrField link_fields[] = {
    {FIELD("from", TEXT, REQUIRED, from)},
    {FIELD("to", TEXT, REQUIRED, to)},
    {FIELD("kind", CHOICE, REQUIRED, kind), .choices = link_kinds},
    {0},
};
static const TrRecord link_record = {link_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrTimeSpan
static const TrField time_fields[] = {
    {FIELD("start", NUMBER, USUAL, start)},
    {FIELD("end", NUMBER, REQUIRED, end)},
    {FIELD("unit", TEXT, OPTIONAL, unit)},
    {0},
};
static const TrRecord time_span = {time_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrSolverSettings
static const TrField solver_fields[] = {
    {FIELD("method", CHOICE, USUAL, method), .choices = tr_method_names},
    {FIELD("step", NUMBER, OPTIONAL, step)},
    {FIELD("tolerance", NUMBER, OPTIONAL, tolerance)},
    {FIELD("extinction_threshold", NUMBER, OPTIONAL, extinction_threshold)},
    {0},
};
static const OWNER default_solver = {.step = NAN, .tolerance = NAN, .extinction_threshold = NAN};
static const TrRecord solver = {solver_fields, offsetof(OWNER, extras), &default_solver};
#undef OWNER

#define OWNER TrPerturbation
static const TrField perturbation_fields[] = {
    {FIELD("label", TEXT, OPTIONAL, label)},
    {FIELD("target", TEXT, REQUIRED, target)},
    {FIELD("action", CHOICE, REQUIRED, action), .choices = actions},
    {FIELD("value", NUMBER, REQUIRED, value)},
    {FIELD("at", NUMBER, REQUIRED, at)},
    {FIELD("duration", NUMBER, OPTIONAL, duration)},
    {FIELD("every", NUMBER, OPTIONAL, every)},
    {FIELD("until", NUMBER, OPTIONAL, until)},
    {FIELD("enabled", SWITCH, OPTIONAL, enabled)},
    {0},
};
static const OWNER default_perturbation = {.duration = NAN, .every = NAN, .until = NAN, .enabled = TRUE};
static const TrRecord perturbation = {perturbation_fields, offsetof(OWNER, extras), &default_perturbation};
#undef OWNER

#define OWNER TrGroup
static const TrField group_fields[] = {
    {FIELD("species", TEXT, REQUIRED, species)},
    {FIELD("count", RULE, OPTIONAL, formulas[TR_GROUP_COUNT])},
    {FIELD("radius", RULE, OPTIONAL, formulas[TR_GROUP_RADIUS])},
    {FIELD("mass", RULE, OPTIONAL, formulas[TR_GROUP_MASS])},
    {FIELD("birth", RULE, OPTIONAL, formulas[TR_GROUP_BIRTH])},
    {FIELD("mating", RULE, OPTIONAL, formulas[TR_GROUP_MATING])},
    {FIELD("death", RULE, OPTIONAL, formulas[TR_GROUP_DEATH])},
    {FIELD("hunger", RULE, OPTIONAL, formulas[TR_GROUP_HUNGER])},
    {FIELD("crowding", RULE, OPTIONAL, formulas[TR_GROUP_CROWDING])},
    {FIELD("immune", SWITCH, OPTIONAL, is_immune)},
    {FIELD("infected", RULE, OPTIONAL, formulas[TR_GROUP_INFECTED])},
    {FIELD("infection", RULE, OPTIONAL, formulas[TR_GROUP_INFECTION])},
    {FIELD("disease", RULE, OPTIONAL, formulas[TR_GROUP_DISEASE])},
    {0},
};
static const TrRecord group = {group_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrMeal
static const TrField meal_fields[] = {
    {FIELD("prey", TEXT, REQUIRED, prey)},
    {FIELD("predator", TEXT, REQUIRED, predator)},
    {FIELD("chance", RULE, OPTIONAL, formulas[TR_MEAL_CHANCE])},
    {FIELD("births", RULE, OPTIONAL, formulas[TR_MEAL_BIRTHS])},
    {0},
};
static const TrRecord meal = {meal_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrAgents
static const TrField agents_fields[] = {
    {FIELD("width", RULE, OPTIONAL, formulas[TR_BOX_WIDTH])},
    {FIELD("height", RULE, OPTIONAL, formulas[TR_BOX_HEIGHT])},
    {FIELD("speed", RULE, OPTIONAL, formulas[TR_BOX_SPEED])},
    {FIELD("scale", RULE, OPTIONAL, formulas[TR_BOX_SCALE])},
    {FIELD("step", RULE, OPTIONAL, formulas[TR_BOX_STEP])},
    {FIELD("seed", NUMBER, OPTIONAL, seed)},
    {FIELD("groups", LIST, OPTIONAL, groups), .record = &group, .limit = TR_MAX_SPECIES},
    {FIELD("meals", LIST, OPTIONAL, meals), .record = &meal, .limit = TR_MAX_MEALS},
    {0},
};
static const TrRecord agents = {agents_fields, offsetof(OWNER, extras), &(OWNER){.seed = NAN}};
#undef OWNER

#define OWNER TrLayers
static const TrField layer_fields[] = {
    {FIELD("field", SWITCH, OPTIONAL, shown[TR_LAYER_FIELD])},
    {FIELD("nullclines", SWITCH, OPTIONAL, shown[TR_LAYER_NULLCLINES])},
    {FIELD("contours", SWITCH, OPTIONAL, shown[TR_LAYER_CONTOURS])},
    {FIELD("fill", SWITCH, OPTIONAL, shown[TR_LAYER_FILL])},
    {FIELD("equilibria", SWITCH, OPTIONAL, shown[TR_LAYER_EQUILIBRIA])},
    {FIELD("separatrices", SWITCH, OPTIONAL, shown[TR_LAYER_SEPARATRICES])},
    {FIELD("orbits", SWITCH, OPTIONAL, shown[TR_LAYER_ORBITS])},
    {0},
};
static const OWNER default_layers = TR_DEFAULT_LAYERS;
static const TrRecord layers = {layer_fields, offsetof(OWNER, extras), &default_layers};
#undef OWNER

#define OWNER TrPin
static const TrField pin_fields[] = {
    {FIELD("name", TEXT, REQUIRED, name)},
    {FIELD("scenario", SCENARIO, REQUIRED, scenario)},
    {0},
};
static const TrRecord pin = {pin_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrViewSettings
static const TrField view_fields[] = {
    {FIELD("page", CHOICE, OPTIONAL, page), .choices = tr_page_names},
    {FIELD("plots", CHOICE, OPTIONAL, plots), .choices = tr_plots_names},
    {FIELD("time_scale", CHOICE, OPTIONAL, time_scale), .choices = tr_time_scale_names},
    {FIELD("hidden", NAMES, OPTIONAL, hidden)},
    {FIELD("unperturbed", SWITCH, OPTIONAL, unperturbed)},
    {FIELD("hide_future", SWITCH, OPTIONAL, hide_future)},
    {FIELD("phase_x", TEXT, OPTIONAL, phase_x)},
    {FIELD("phase_y", TEXT, OPTIONAL, phase_y)},
    {FIELD("phase_x_scale", CHOICE, OPTIONAL, phase_is_log[0]), .choices = axis_scales},
    {FIELD("phase_y_scale", CHOICE, OPTIONAL, phase_is_log[1]), .choices = axis_scales},
    {FIELD("layers", RECORD, OPTIONAL, layers), .record = &layers},
    {FIELD("orbits", ORBITS, OPTIONAL, orbits)},
    {FIELD("matrix", SWITCH, OPTIONAL, matrix)},
    {FIELD("sweep_x", TEXT, OPTIONAL, sweep_x)},
    {FIELD("sweep_y", TEXT, OPTIONAL, sweep_y)},
    {FIELD("sweep_species", TEXT, OPTIONAL, sweep_species)},
    {FIELD("residuals", CHOICE, OPTIONAL, log_residuals), .choices = axis_scales},
    {FIELD("pins", LIST, OPTIONAL, pins), .record = &pin, .limit = TR_MAX_PINS},
    {0},
};
static const TrRecord view = {view_fields, offsetof(OWNER, extras), &(OWNER){0}};
#undef OWNER

#define OWNER TrScenario
static const TrField scenario_fields[] = {
    {.key = "format", .type = TR_FIELD_HEADER},
    {.key = "version", .type = TR_FIELD_HEADER},
    {FIELD("title", TEXT, OPTIONAL, title)},
    {FIELD("notes", TEXT, OPTIONAL, notes)},
    {FIELD("species", LIST, REQUIRED, species), .record = &species, .limit = TR_MAX_SPECIES},
    {FIELD("parameters", LIST, OPTIONAL, parameters), .record = &parameter, .limit = TR_MAX_PARAMETERS},
    {FIELD("definitions", LIST, OPTIONAL, definitions), .record = &definition, .limit = TR_MAX_DEFINITIONS},
    {FIELD("invariant", TEXT, OPTIONAL, invariant)},
    {FIELD("invariant_draft", TEXT, OPTIONAL, invariant_draft)},
    {FIELD("links", LIST, OPTIONAL, links), .record = &link_record, .limit = TR_MAX_LINKS},
    {FIELD("time", RECORD, REQUIRED, time), .record = &time_span},
    {FIELD("solver", RECORD, USUAL, solver), .record = &solver},
    {FIELD("perturbations", LIST, OPTIONAL, perturbations), .record = &perturbation,
     .limit = TR_MAX_PERTURBATIONS},
    {FIELD("agents", RECORD, OPTIONAL, agents), .record = &agents},
    {FIELD("observations", COUNTS, OPTIONAL, observations)},
    {FIELD("pairs", COUNTS, OPTIONAL, pairs)},
    {FIELD("view", RECORD, OPTIONAL, view), .record = &view},
    {0},
};
const TrRecord tr_scenario_record = {scenario_fields, offsetof(OWNER, extras), &(OWNER){0}};
