/* What a restless user might do next, to whatever is on screen. */
#pragma once

#include "tests/ui/harness.h"

/* Keeps the pointer and keys from Help, links and file choosers, which lead out of the
 * scratch home. */
void moves_confine (void);

/* Makes one move, and does not wait for its effects. `models` are paths that it may open. */
void moves_make (GRand *random, const GPtrArray *models);

/* Asserts that the main windows are then freed. */
void moves_close_all (void);

/* The walk's own: says what the present step is. */
void walk_note (const char *format, ...) G_GNUC_PRINTF (1, 2);
