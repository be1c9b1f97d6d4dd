#include "core/adapt/riders.h"

#include "core/adapt/faces.h"
#include "core/adapt/graph.h"
#include "core/geometry/tolerances.h"

static double
link_volume (const Mechanism *mechanism, uint32_t link)
{
  const GArray *parts = MECHANISM_LINK (mechanism, link)->parts;
  double volume = 0;

  for (guint i = 0; i < parts->len; i++)
    volume += fabs (model_shape (mechanism->contacts->model, INDEX_AT (parts, i))->volume);
  return volume;
}

/* Pins, bushes and washers are idle, and all their joints are about one axis. One that connects several links
 * is how a joint is built, and no link in its own right. */
static bool *
find_riders (const Mechanism *mechanism)
{
  guint count = mechanism->links->len;
  bool *rides = g_new (bool, count + 1);
  g_autofree guint *n_joints = g_new0 (guint, count + 1);
  g_autofree Vec3 *axes = g_new0 (Vec3, count + 1);
  g_autofree bool *has_larger = g_new0 (bool, count + 1);

  for (guint i = 0; i < count; i++)
    rides[i] = MECHANISM_LINK (mechanism, i)->n_idle > 0;
  for (guint i = 0; i < 2 * mechanism->joints->len; i++)
    {
      const KinematicJoint *joint = MECHANISM_JOINT (mechanism, i / 2);
      uint32_t link = joint->links[i % 2];

      if (n_joints[link]++ == 0)
        axes[link] = joint->kind.axis;
      has_larger[link] |= joint->links[1 - i % 2] < link;
      rides[link] &= (joint_type_is_pivot (joint->kind.type) || joint->kind.type == JOINT_PLANAR)
                     && directions_parallel (axes[link], joint->kind.axis);
    }
  for (guint i = 0; i < count; i++)
    rides[i] &= n_joints[i] > 1 && has_larger[i];
  return rides;
}

static bool
sits_in (const Contacts *contacts, uint32_t part, uint32_t holder)
{
  Range range = contacts_between (contacts, part, holder);

  for (uint32_t i = range.first; i < range.first + range.count; i++)
    if (model_face (contacts->model, contacts->items[i].faces[holder > part])->carrier.hollow)
      return true;
  return false;
}

/* Each rider goes to the largest link in whose hole it sits, else to one that it touches. A round link that
 * is much larger than a neighbour, such as a flywheel or a long shaft, is no rider after all. */
uint32_t *
riders_find_hosts (const Mechanism *mechanism)
{
  g_autofree bool *rides = find_riders (mechanism);
  uint32_t *hosts = g_new (uint32_t, mechanism->links->len + 1);

  for (guint i = 0; i < 2 * mechanism->joints->len; i++)
    {
      const uint32_t *ends = MECHANISM_JOINT (mechanism, i / 2)->links;
      if (rides[ends[i % 2]] && MECHANISM_LINK (mechanism, ends[1 - i % 2])->n_idle == 0
          && link_volume (mechanism, ends[i % 2]) > 2 * link_volume (mechanism, ends[1 - i % 2]))
        rides[ends[i % 2]] = false;
    }
  for (uint32_t i = 0; i < mechanism->links->len; i++)
    hosts[i] = rides[i] ? NO_INDEX : i;
  for (int pass = 0; pass < 6; pass++)
    {
      for (guint i = 0; i < 2 * mechanism->joints->len; i++)
        {
          const KinematicJoint *joint = MECHANISM_JOINT (mechanism, i / 2);
          uint32_t own = joint->links[i % 2], other = joint->links[1 - i % 2];

          if (rides[own] && !rides[other]
              && (pass >= 3 || sits_in (mechanism->contacts, joint->parts[i % 2], joint->parts[1 - i % 2])))
            hosts[own] = MIN (hosts[own], hosts[other]);
        }
      for (uint32_t i = 0; i < mechanism->links->len; i++)
        rides[i] = hosts[i] == NO_INDEX;
    }
  for (uint32_t i = 0; i < mechanism->links->len; i++)
    hosts[i] = rides[i] ? i : hosts[i];
  return hosts;
}
