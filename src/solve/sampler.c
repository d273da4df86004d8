#include "solve/sampler.h"

#include "model/schedule.h"

void tr_sampler_init(TrSampler *sampler, const TrScenario *scenario, const TrModel *model)
{
    *sampler =
        (TrSampler){tr_integrator_new(scenario, model), scenario->time.start, scenario->time.start, FALSE};
}

void tr_sampler_clear(TrSampler *sampler)
{
    g_clear_pointer(&sampler->integrator, tr_integrator_free);
}

static void advance(TrSampler *sampler)
{
    const TrPiece *piece =
        tr_interrupted(sampler->interrupt) ? NULL : tr_integrator_advance(sampler->integrator);
    sampler->finished = piece == NULL;
    if (piece)
        sampler->reached = piece->end;
}

gboolean tr_sampler_read(TrSampler *sampler, double time, double *values)
{
    /* A time at the end of a piece belongs to the next, which starts after any pulse. */
    while (!sampler->finished &&
           (time >= sampler->reached || tr_same_instant(time, sampler->reached, sampler->origin)))
        advance(sampler);
    if (time > sampler->reached && !tr_same_instant(time, sampler->reached, sampler->origin))
        return FALSE;
    tr_integrator_evaluate(sampler->integrator, time, values);
    return TRUE;
}

const TrOutcome *tr_sampler_finish(TrSampler *sampler)
{
    while (!sampler->finished)
        advance(sampler);
    return tr_integrator_outcome(sampler->integrator);
}
