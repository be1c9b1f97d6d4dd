/* The script for the editing process, and running it. Private to core/adapt. */
#pragma once

#include "core/adapt/adaptation.h"
#include "core/adapt/recipe.h"

typedef struct
{
  GArray *parts;      /* EditPart */
  GArray *operations; /* EditOperation */
} Script;

/* For the steps that are `done`, with each planned link at its pose. */
Script script_new (const AdaptPlan *plan, const bool *done, const Placement *poses);
void script_clear (Script *script);

/* Sets `faults`, which has one for each step, and adds the paths that were read to `inputs`. If there is no
 * fault, `step` receives the file. Cancelling kills the process. */
bool script_run (const Script *script, const AdaptPlan *plan, EditFault *faults, GPtrArray *inputs,
                 GBytes **step, const Progress *progress, GCancellable *cancellable, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Script, script_clear)
