/* Every state of a draft, for undo and redo. */
#pragma once

#include "core/feature/teach/draft.h"

typedef struct History History;

typedef enum
{
  HISTORY_BACK,
  HISTORY_FORWARD,
} HistoryWay;

/* Takes `first`. */
History *history_new (Draft *first);
void history_free (History *history);
const Draft *history_current (const History *history);

/* Takes `draft`, and drops what was undone. `step` is static. With `merge`, it replaces a state that was just
 * pushed under the same name. */
void history_push (History *history, Draft *draft, const char *step, bool merge);

/* The name of the step that lies that way, or NULL. Move only where there is one. */
const char *history_peek (const History *history, HistoryWay way);
void history_move (History *history, HistoryWay way);
