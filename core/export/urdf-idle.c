/* A pin that only spins in its holes is locked to one of them, and the mechanism is found again. The pin's
 * other hole then joins the two links directly, together with whatever else touches between them. */
#include "core/export/urdf-robot.h"

/* Each round peels one layer, such as a bush round a pin. */
#define MOST_ROUNDS 6

static bool
is_users (const Mechanism *mechanism, const KinematicJoint *joint)
{
  for (guint i = 0; i < mechanism->choices->items->len; i++)
    {
      const Choice *choice = &g_array_index (mechanism->choices->items, Choice, i);
      ChoiceTarget target = g_array_index (mechanism->targets, ChoiceTarget, i);

      if ((choice->kind != CHOICE_FREE && choice->kind != CHOICE_TYPE) || target.parts[0] == NO_INDEX)
        continue;

      uint32_t a = mechanism->link_of_part[target.parts[0]], b = mechanism->link_of_part[target.parts[1]];
      if ((a == joint->links[0] && b == joint->links[1]) || (a == joint->links[1] && b == joint->links[0]))
        return true;
    }
  return joint->is_chosen;
}

static void
add_merged (GArray *merged, const GArray *parts)
{
  for (guint i = 0; i < parts->len; i++)
    {
      uint32_t part = g_array_index (parts, uint32_t, i);
      guint at = 0;

      while (at < merged->len && g_array_index (merged, uint32_t, at) < part)
        at++;
      if (at == merged->len || g_array_index (merged, uint32_t, at) != part)
        g_array_insert_val (merged, at, part);
    }
}

/* Only a joint whose every freedom is idle for one of its links can be locked at no loss. */
static guint
lock_idle_links (const Mechanism *mechanism, Choices *choices, GArray *merged)
{
  g_autofree bool *locked = g_new0 (bool, mechanism->links->len);
  guint count = 0;

  for (guint i = 0; i < mechanism->joints->len; i++)
    for (int side = 1; side >= 0; side--)
      {
        const KinematicJoint *joint = MECHANISM_JOINT (mechanism, i);
        const Link *link = MECHANISM_LINK (mechanism, joint->links[side]);

        if (link->n_idle == 0 || link->n_idle < joint->mobility.twist.count || locked[joint->links[0]]
            || locked[joint->links[1]] || is_users (mechanism, joint))
          continue;
        choices_set_pair (choices, mechanism->contacts->model, CHOICE_LOCK, joint->parts[0], joint->parts[1]);
        add_merged (merged, link->parts);
        locked[joint->links[side]] = true;
        count++;
      }
  return count;
}

Analysis *
robot_lock_idle_links (const Analysis *analysis, GArray *merged, const Progress *progress,
                       GCancellable *cancellable, GError **error)
{
  g_autoptr (Analysis) locked = analysis_ref (analysis);

  for (int round = 0; round < MOST_ROUNDS; round++)
    {
      if (!analysis_run (locked, STAGE_MECHANISM, progress, cancellable, error))
        return NULL;

      g_autoptr (Choices) choices = choices_copy (analysis_choices (locked));
      if (lock_idle_links (analysis_mechanism (locked), choices, merged) == 0)
        break;

      g_autoptr (Analysis) before = locked;
      locked = analysis_with_choices (before, choices);
    }
  return g_steal_pointer (&locked);
}
