#include "core/adapt/loose-pins.h"

#include "core/adapt/faces.h"
#include "core/adapt/graph.h"

/* A washer on a bush on a pin. */
#define MOST_STACKED 3

static double
link_volume (const Mechanism *mechanism, uint32_t link)
{
  return model_parts_volume (mechanism->contacts->model, MECHANISM_LINK (mechanism, link)->parts);
}

/* Pins, bushes and washers are idle, and all their joints are about one axis. One that connects several links
 * is how a joint is built, and no link in its own right. A round link that is much larger than a working
 * neighbour, such as a flywheel or a long shaft, is none of them. */
static bool
is_loose_pin (const Mechanism *mechanism, uint32_t link, const GArray *joints)
{
  bool has_larger = false;

  if (MECHANISM_LINK (mechanism, link)->n_idle == 0 || joints->len < 2)
    return false;
  for (guint i = 0; i < joints->len; i++)
    {
      const KinematicJoint *joint = MECHANISM_JOINT (mechanism, INDEX_AT (joints, i));
      uint32_t other = joint_other_link (joint, link);

      if ((!joint_type_is_pivot (joint->kind.type) && joint->kind.type != JOINT_PLANAR)
          || !directions_parallel (joint->kind.axis,
                                   MECHANISM_JOINT (mechanism, INDEX_AT (joints, 0))->kind.axis))
        return false;
      if (MECHANISM_LINK (mechanism, other)->n_idle == 0
          && link_volume (mechanism, link) > 2 * link_volume (mechanism, other))
        return false;
      has_larger |= other < link; /* links are in order of size */
    }
  return has_larger;
}

static bool
sits_in (const Contacts *contacts, uint32_t part, uint32_t holder)
{
  Range range = contacts_between (contacts, part, holder);

  for (uint32_t i = range.first; i < range.first + range.count; i++)
    if (model_face (contacts->model, contact_own_face (&contacts->items[i], holder))->carrier.hollow)
      return true;
  return false;
}

/* Each link without a host takes the largest host among its neighbours'. */
static void
take_hosts (const Mechanism *mechanism, uint32_t *hosts, bool only_in_holes)
{
  g_autofree uint32_t *before = g_memdup2 (hosts, mechanism->links->len * sizeof (uint32_t));

  for (guint i = 0; i < mechanism->joints->len; i++)
    for (int side = 0; side < 2; side++)
      {
        const KinematicJoint *joint = MECHANISM_JOINT (mechanism, i);
        uint32_t own = joint->links[side], other = joint->links[1 - side];

        if (before[own] == NO_INDEX && before[other] != NO_INDEX
            && (!only_in_holes || sits_in (mechanism->contacts, joint->parts[side], joint->parts[1 - side])))
          hosts[own] = MIN (hosts[own], before[other]);
      }
}

/* A pin goes to the largest link in whose hole it sits, else to one that it touches. */
uint32_t *
loose_pins_find_hosts (const Mechanism *mechanism)
{
  g_autoptr (GPtrArray) by_link = mechanism_joints_by_link (mechanism);
  uint32_t *hosts = g_new (uint32_t, mechanism->links->len + 1);

  for (uint32_t i = 0; i < mechanism->links->len; i++)
    hosts[i] = is_loose_pin (mechanism, i, by_link->pdata[i]) ? NO_INDEX : i;
  for (int depth = 0; depth < MOST_STACKED; depth++)
    take_hosts (mechanism, hosts, true);
  for (int depth = 0; depth < MOST_STACKED; depth++)
    take_hosts (mechanism, hosts, false);
  for (uint32_t i = 0; i < mechanism->links->len; i++)
    if (hosts[i] == NO_INDEX)
      hosts[i] = i;
  return hosts;
}
