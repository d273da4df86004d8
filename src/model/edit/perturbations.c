#include "model/edit/perturbations.h"

#include "base/number.h"
#include "model/schedule.h"
#include "model/slider.h"

#include <glib/gi18n.h>

guint tr_perturbations_target(const TrScenario *scenario, const TrPerturbation *perturbation)
{
    return (guint)tr_scenario_find_quantity(scenario, perturbation->target);
}

gboolean tr_perturbations_is_pulse(const TrScenario *scenario, const TrPerturbation *perturbation)
{
    return tr_perturbations_target(scenario, perturbation) < scenario->species->len;
}

/* Sums of round times should stay round: 0.1 + 0.2 is 0.3. */
static double round_time(double time)
{
    return tr_number_snap(time, 12) + 0.0;
}

static double usual_length(const TrScenario *scenario)
{
    return tr_number_nice_ceiling((scenario->time.end - scenario->time.start) / 12);
}

void tr_perturbations_retarget(TrScenario *scenario, guint index, guint target)
{
    TrPerturbation *perturbation = tr_perturbations_edit(scenario, index);
    gboolean was_pulse = !perturbation->target || tr_perturbations_is_pulse(scenario, perturbation);
    tr_scenario_set_string(&perturbation->target, tr_scenario_quantity(scenario, target)->name);
    /* An amount that suited the old target may be absurd for the new one; a factor suits any. */
    const TrQuantity *quantity = tr_scenario_quantity(scenario, target);
    if (quantity->value == 0 && perturbation->action == TR_ACTION_MULTIPLY)
        perturbation->action = TR_ACTION_ADD;
    if (perturbation->action != TR_ACTION_MULTIPLY)
        perturbation->value = quantity->value == 0 ? tr_slider_value(tr_slider_of(quantity), 0.6)
                                                   : tr_number_snap(quantity->value / 2, 2);
    if (target < scenario->species->len)
        perturbation->duration = NAN;
    else if (was_pulse)
        perturbation->duration = fmin(usual_length(scenario), perturbation->every / 2);
}

guint tr_perturbations_add(TrScenario *scenario, guint target, double at)
{
    TrPerturbation perturbation = {NULL, NULL, TR_ACTION_MULTIPLY, 0.5, at, NAN, NAN, NAN, TRUE};
    guint index = g_array_append_val(scenario->perturbations, perturbation)->len - 1;
    tr_perturbations_retarget(scenario, index, target);
    return index;
}

void tr_perturbations_duplicate(TrScenario *scenario, guint index)
{
    TrPerturbation *copy = tr_record_insert_copy(tr_perturbation_record, scenario->perturbations, index + 1,
                                                 tr_perturbations_get(scenario, index));
    tr_perturbations_move(copy, TR_GRIP_BODY, 0, copy->at + fmax(copy->duration, usual_length(scenario)), 0);
}

int tr_perturbations_find_neighbour(const TrScenario *scenario, guint index, int direction)
{
    guint target = tr_perturbations_target(scenario, tr_perturbations_get(scenario, index));
    for (int i = (int)index + direction; i >= 0 && i < (int)scenario->perturbations->len; i += direction)
        if (tr_perturbations_target(scenario, tr_perturbations_get(scenario, (guint)i)) == target)
            return i;
    return -1;
}

double tr_perturbations_grip_time(const TrPerturbation *perturbation, TrGrip grip, double repeat,
                                  const TrTimeSpan *span)
{
    double start = tr_perturbation_time(perturbation, repeat);
    return grip != TR_GRIP_END             ? start
           : isnan(perturbation->duration) ? span->end
                                           : start + perturbation->duration;
}

void tr_perturbations_move(TrPerturbation *perturbation, TrGrip grip, double repeat, double time,
                           double least)
{
    double end = perturbation->at + perturbation->duration;
    if (grip == TR_GRIP_REPEAT) {
        perturbation->every =
            fmax(round_time((time - perturbation->at) / repeat), fmax(least, perturbation->duration));
    } else if (grip == TR_GRIP_END) {
        perturbation->duration = fmin(
            fmax(round_time(time - tr_perturbation_time(perturbation, repeat)), least), perturbation->every);
    } else if (grip == TR_GRIP_START && !isnan(end)) {
        perturbation->duration = fmin(fmax(round_time(end - time), least), perturbation->every);
        perturbation->at = fmin(round_time(end - perturbation->duration), perturbation->until);
    } else {
        perturbation->until = round_time(perturbation->until + (time - perturbation->at));
        perturbation->at = round_time(time);
    }
}

char *tr_perturbations_describe_effect(const TrPerturbation *perturbation)
{
    const char *sign = perturbation->action == TR_ACTION_SET        ? "→ "
                       : perturbation->action == TR_ACTION_MULTIPLY ? "×"
                       : perturbation->value < 0                    ? ""
                                                                    : "+";
    return g_strconcat(sign, tr_number_round(perturbation->value, 6).text, NULL);
}

static char *describe_change(const TrScenario *scenario, const TrPerturbation *perturbation)
{
    const TrQuantity *target =
        tr_scenario_quantity(scenario, tr_perturbations_target(scenario, perturbation));
    g_autofree char *name = tr_quantity_within_sentence(target);
    g_autofree char *subject = target->rate && !target->is_signed
                                   ? g_strdup_printf(_("the population of %s"), name)
                                   : g_strdup(name);
    TrNumberText value = tr_number_round(
        perturbation->action == TR_ACTION_ADD ? fabs(perturbation->value) : perturbation->value, 10);
    if (perturbation->action == TR_ACTION_ADD)
        return g_strdup_printf(perturbation->value < 0 ? _("%s falls by %s") : _("%s rises by %s"), subject,
                               value.text);
    return g_strdup_printf(perturbation->action == TR_ACTION_SET ? _("%s becomes %s")
                                                                 : _("%s is multiplied by %s"),
                           subject, value.text);
}

char *tr_perturbations_describe(const TrScenario *scenario, const TrPerturbation *perturbation)
{
    g_autofree char *change = describe_change(scenario, perturbation);
    TrNumberText at = tr_number_round(perturbation->at, 10);
    TrNumberText duration = tr_number_round(perturbation->duration, 10);
    TrNumberText every = tr_number_round(perturbation->every, 10);
    TrNumberText until = tr_number_round(perturbation->until, 10);
    gboolean lasts = !isnan(perturbation->duration);
    if (isnan(perturbation->every) && lasts)
        /* Translators: here and in the next few, one %s is a clause such as "eagle mortality becomes 0.9",
         * and the rest are times. */
        return g_strdup_printf(_("From %s, %s for %s"), at.text, change, duration.text);
    if (isnan(perturbation->every))
        return g_strdup_printf(tr_perturbations_is_pulse(scenario, perturbation) ? _("At %s, %s")
                                                                                 : _("From %s on, %s"),
                               at.text, change);
    if (isnan(perturbation->until))
        return lasts ? g_strdup_printf(_("Every %s, from %s, %s for %s"), every.text, at.text, change,
                                       duration.text)
                     : g_strdup_printf(_("Every %s, from %s, %s"), every.text, at.text, change);
    return lasts ? g_strdup_printf(_("Every %s, from %s to %s, %s for %s"), every.text, at.text, until.text,
                                   change, duration.text)
                 : g_strdup_printf(_("Every %s, from %s to %s, %s"), every.text, at.text, until.text, change);
}

const char *tr_perturbations_explain_idle(const TrScenario *scenario, const TrPerturbation *perturbation)
{
    const TrTimeSpan *span = &scenario->time;
    TrRepeats repeats = tr_perturbation_repeats(perturbation, span->start, span->end);
    double last = tr_perturbation_time(perturbation, repeats.last);
    if (perturbation->at >= span->end &&
        (repeats.last < repeats.first || !tr_perturbations_is_pulse(scenario, perturbation)))
        return _("It comes after the end of the run.");
    if (repeats.last < repeats.first ||
        (tr_perturbations_is_pulse(scenario, perturbation) ? last < span->start
                                                           : last + perturbation->duration <= span->start))
        return _("It comes before the start of the run.");
    return perturbation->enabled ? NULL : _("It is switched off.");
}

char *tr_perturbations_describe_fully(const TrScenario *scenario, const TrPerturbation *perturbation)
{
    g_autofree char *sentence = tr_perturbations_describe(scenario, perturbation);
    g_autofree char *named =
        perturbation->label ? g_strdup_printf("%s: %s", perturbation->label, sentence) : g_strdup(sentence);
    return g_strjoin(". ", named, tr_perturbations_explain_idle(scenario, perturbation), NULL);
}
