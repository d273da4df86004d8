#include "analysis/recurrence.h"

#include "solve/trajectory.h"

#include <math.h>

#define CLOSED 1e-6 /* of a species' swing */
#define NOISE 2e-8  /* of its size: the solver's own error over a cycle */
#define GONE 1e-9   /* of its record */

enum {
    REMEMBERED = 10, /* so a cycle may have up to eight peaks */
};

typedef struct {
    double time;
    double state[TR_MAX_SPECIES];
    TrRange swings[TR_MAX_SPECIES]; /* since the peak before */
} Peak;

struct TrRecurrence {
    guint n;
    TrEvaluator *rates;
    double last_rates[TR_MAX_SPECIES];
    int watched; /* the species whose peaks count; -1 until one peaks */
    guint idle;  /* other species' peaks since its last */
    guint n_peaks;
    gboolean changed_species;
    Peak peaks[REMEMBERED + 1]; /* a ring, with the one to come */
};

static Peak *peak_at(TrRecurrence *self, guint index)
{
    return &self->peaks[index % (REMEMBERED + 1)];
}

static void begin_swing(TrRecurrence *self)
{
    for (guint i = 0; i < self->n; i++)
        peak_at(self, self->n_peaks)->swings[i] = TR_RANGE_EMPTY;
}

TrRecurrence *tr_recurrence_new(const TrScenario *scenario, const TrModel *model)
{
    g_autofree double *parameters = tr_scenario_parameter_values(scenario);
    TrRecurrence *self = g_new0(TrRecurrence, 1);
    self->n = model->n_species;
    self->rates = tr_evaluator_new(model->rates, parameters);
    self->watched = -1;
    begin_swing(self);
    return self;
}

void tr_recurrence_free(TrRecurrence *recurrence)
{
    tr_evaluator_free(recurrence->rates);
    g_free(recurrence);
}

static void locate_peak(TrRecurrence *self, const TrPiece *piece, Peak *peak)
{
    double rising = piece->start;
    double falling = piece->end;
    for (int i = 0; i < 32; i++) {
        double rates[TR_MAX_SPECIES];
        peak->time = (rising + falling) / 2;
        tr_piece_evaluate(piece, peak->time, peak->state);
        tr_evaluator_run(self->rates, peak->time, peak->state, rates);
        *(rates[self->watched] > 0 ? &rising : &falling) = peak->time;
    }
}

/* Whether the newest peak repeats the one `back` before it. `swings` cover the time between them. */
static gboolean repeats(TrRecurrence *self, guint back, const TrRange *swings, const double *records,
                        TrCycle *cycle)
{
    const Peak *now = peak_at(self, self->n_peaks - 1);
    const Peak *then = peak_at(self, self->n_peaks - 1 - back);
    for (guint i = 0; i < self->n; i++) {
        double size = fmax(fabs(swings[i].min), fabs(swings[i].max));
        double swing = swings[i].max - swings[i].min;
        gboolean same = fabs(now->state[i] - then->state[i]) <= CLOSED * swing + NOISE * size;
        gboolean gone = size < GONE * records[i] &&
                        (size < 1e-300 || (!same && fabs(now->state[i]) < fabs(then->state[i])));
        cycle->sizes[i] = gone ? 0 : size;
        /* A tiny population that is growing will be back, however little it has changed. */
        gboolean rising = size < GONE * records[i] && fabs(now->state[i]) > 1.001 * fabs(then->state[i]);
        if (!(same || gone) || rising || ((int)i == self->watched && (gone || swing < 1e-5 * size)))
            return FALSE;
    }
    cycle->period = now->time - then->time;
    cycle->from_the_start = back + 2 == self->n_peaks && !self->changed_species;
    /* Going round a ring of saddles, the peaks look alike but come ever later. */
    double earlier = peak_at(self, self->n_peaks - 2)->time - peak_at(self, self->n_peaks - 2 - back)->time;
    return fabs(cycle->period - earlier) < 1e-5 * earlier;
}

static gboolean find_cycle(TrRecurrence *self, const double *records, TrCycle *cycle)
{
    TrRange swings[TR_MAX_SPECIES];
    for (guint back = 1; back + 1 < MIN(self->n_peaks, REMEMBERED); back++) {
        for (guint i = 0; i < self->n; i++) {
            TrRange swing = peak_at(self, self->n_peaks - back)->swings[i];
            swings[i] =
                back == 1 ? swing : (TrRange){fmin(swings[i].min, swing.min), fmax(swings[i].max, swing.max)};
        }
        if (!repeats(self, back, swings, records, cycle))
            continue;
        /* Closing in on a cycle from alternate sides, every second peak agrees first. Wait for the true one.
         */
        const double *now = peak_at(self, self->n_peaks - 1)->state;
        const double *half = peak_at(self, self->n_peaks - 1 - back / 2)->state;
        double swing = swings[self->watched].max - swings[self->watched].min;
        return back == 1 || cycle->from_the_start ||
               fabs(now[self->watched] - half[self->watched]) > 1e-3 * swing;
    }
    return FALSE;
}

/* Watches the first species to peak, and another once that one has stopped swinging or has died away. */
static gboolean passes_peak(TrRecurrence *self, const double *state, const double *rates,
                            const double *records)
{
    gboolean passed = FALSE;
    for (guint i = 0; i < self->n; i++) {
        if (!(self->last_rates[i] > 0 && rates[i] <= 0) || fabs(state[i]) < GONE * records[i])
            continue;
        if ((int)i != self->watched && (self->watched < 0 || ++self->idle > 10 * self->n)) {
            self->changed_species = self->watched >= 0;
            self->watched = (int)i;
            self->n_peaks = 0;
        }
        passed |= (int)i == self->watched;
    }
    self->idle = passed ? 0 : self->idle;
    memcpy(self->last_rates, rates, self->n * sizeof(double));
    return passed;
}

gboolean tr_recurrence_add(TrRecurrence *self, const TrPiece *piece, const double *records, TrCycle *cycle)
{
    double state[TR_MAX_SPECIES];
    double rates[TR_MAX_SPECIES];
    tr_piece_evaluate(piece, piece->end, state);
    tr_evaluator_run(self->rates, piece->end, state, rates);
    for (guint i = 0; i < self->n; i++)
        tr_range_include(&peak_at(self, self->n_peaks)->swings[i], state[i]);
    if (!passes_peak(self, state, rates, records))
        return FALSE;
    locate_peak(self, piece, peak_at(self, self->n_peaks++));
    begin_swing(self);
    return find_cycle(self, records, cycle);
}
