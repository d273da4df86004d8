/* An entry for one of the individuals' rules. The scenario is updated as the user types. Text that is refused
 * stays in the entry, marked, with the reason beside it. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

typedef enum {
    TR_RULE_OF_BOX,
    TR_RULE_OF_GROUP,
    TR_RULE_OF_MEAL,
} TrRuleOwner;

typedef struct {
    TrRuleOwner owner;
    guint index; /* of the species, or the meal */
    guint rule;
} TrRuleId;

GtkWidget *tr_rule_entry_new(TrDocument *document, TrRuleId id, const char *name, GtkLabel *problem);
