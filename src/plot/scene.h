/* One view of a scenario at one moment: what an export, a thumbnail or a table of numbers is made from. */
#pragma once

#include "plot/figure/figure.h"
#include "sweep/sweep.h"

typedef enum {
    TR_PICTURE_TIME,
    TR_PICTURE_PHASE,
    TR_PICTURE_WEB,
    TR_PICTURE_MATRIX,
    TR_PICTURE_AGENTS,
    TR_PICTURE_SWEEP,
    TR_N_PICTURES,
} TrPicture;

/* As the command line and the list of examples spell them, by TrPicture, ending in NULL. */
extern const char *const tr_picture_names[];

const char *tr_picture_title(TrPicture picture);

/* The one that a view has beside the time series. */
TrPicture tr_picture_of_page(const TrViewSettings *view);

typedef struct {
    TrPicture picture;
    const TrScenario *scenario;
    double time; /* of the playhead; NAN for the end */
    /* The rest are optional. A run, a census or a sweep that is missing is worked out. */
    TrRun *run;
    TrCensus *census;
    TrCensus *ensemble;
    gboolean is_zoomed;
    TrViewport viewport;
    TrSweep *sweep;
} TrScene;

/* The copy holds references of its own. */
TrScene tr_scene_copy(const TrScene *scene);
void tr_scene_clear(TrScene *scene);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrScene, tr_scene_clear)
