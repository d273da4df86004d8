/* A window that fills the screen with a deck's slides, and keeps the screen awake. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define TR_TYPE_PRESENTATION (tr_presentation_get_type())
G_DECLARE_FINAL_TYPE(TrPresentation, tr_presentation, TR, PRESENTATION, AdwApplicationWindow)

void tr_presentation_start(TrSession *session);
