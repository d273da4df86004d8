/* The scenarios that ship inside the programs. They are the files in data/examples. */
#pragma once

#include "model/scenario.h"

#define TR_DEFAULT_EXAMPLE "rabbits-and-foxes"

/* In teaching order, ending in NULL. */
extern const char *const tr_example_ids[];

/* In the user's language; NULL if there is no such example. */
TrScenario *tr_example_load(const char *id);

/* Whether a command's argument names an example. A file comes before an example of the same name, so that
 * a new example cannot change what a script reads. */
gboolean tr_example_is_named(const char *argument);

/* An example's place in the gallery. The strings last, and equal ones are the same pointer. */
typedef struct {
    const char *id;
    const char *view;   /* the id of the one that stands for it */
    const char *topic;  /* in the user's language, like the next */
    const char *system; /* what it is a variant of, or NULL */
} TrExample;

/* Of TrExample, in teaching order. */
GArray *tr_example_list(void);
