#include "ui/tutor/history.h"

typedef struct
{
  Draft *draft;
  const char *step; /* that led to it */
} State;

struct History
{
  GArray *states;
  guint at;
  bool may_merge;
};

static void
clear_state (gpointer state)
{
  draft_free (((State *) state)->draft);
}

static const State *
state_at (const History *history, guint index)
{
  return &g_array_index (history->states, State, index);
}

History *
history_new (Draft *first)
{
  History *history = g_new0 (History, 1);

  history->states = g_array_new (FALSE, FALSE, sizeof (State));
  g_array_set_clear_func (history->states, clear_state);
  g_array_append_vals (history->states, &(State){ first }, 1);
  return history;
}

void
history_free (History *history)
{
  g_array_unref (history->states);
  g_free (history);
}

const Draft *
history_current (const History *history)
{
  return state_at (history, history->at)->draft;
}

void
history_push (History *history, Draft *draft, const char *step, bool merge)
{
  if (!merge || !history->may_merge || !g_str_equal (state_at (history, history->at)->step, step))
    history->at++;
  g_array_set_size (history->states, history->at);
  g_array_append_vals (history->states, &(State){ draft, step }, 1);
  history->may_merge = merge;
}

const char *
history_peek (const History *history, HistoryWay way)
{
  guint index = history->at + (way == HISTORY_FORWARD);

  return index < history->states->len ? state_at (history, index)->step : NULL;
}

void
history_move (History *history, HistoryWay way)
{
  history->at = way == HISTORY_FORWARD ? history->at + 1 : history->at - 1;
  history->may_merge = false;
}
