#include "core/motion/chain.h"

static Coordinate
make_coordinate (const KinematicJoint *joint, guint row, const Travel *travel)
{
  Coordinate coordinate = { freedom_from_twist (joint->mobility.twist.rows[row], joint->mobility.scale),
                            { -INFINITY, INFINITY } };

  /* A slide that nothing stops still ends where its parts come apart. */
  if (travel != NULL)
    {
      const double *range =
          coordinate.freedom.kind == FREEDOM_SLIDE ? travel->useful[row] : travel->range[row];
      coordinate.range = (Interval){ MIN (range[0], 0), MAX (range[1], 0) };
    }
  return coordinate;
}

Chain
chain_new (const Mechanism *mechanism, const GArray *travel)
{
  guint n_joints = mechanism->joints->len, n_links = mechanism->links->len;
  Chain chain = { mechanism_ref (mechanism),       g_new0 (Coordinate, 6 * (gsize) n_joints + 1),
                  g_new0 (guint, n_joints + 1),    g_new0 (uint32_t, n_links + 1),
                  g_new0 (Placement, n_links + 1), g_new0 (Placement, n_joints + 1) };

  for (guint i = 0; i < n_links; i++)
    {
      chain.leads_to[i] = NO_INDEX;
      chain.motions[i] = placement_identity ();
    }
  for (guint i = 0; i < n_joints; i++)
    {
      const KinematicJoint *joint = MECHANISM_JOINT (mechanism, i);

      chain.first[i + 1] = chain.first[i] + joint->mobility.twist.count;
      for (guint row = 0; row < joint->mobility.twist.count; row++)
        chain.coordinates[chain.first[i] + row] =
            make_coordinate (joint, row, travel != NULL ? &g_array_index (travel, Travel, i) : NULL);
      if (!joint->closes_loop)
        chain.leads_to[joint->links[1]] = i;
    }
  chain_update (&chain);
  return chain;
}

void
chain_clear (Chain *chain)
{
  g_free (chain->coordinates);
  g_free (chain->first);
  g_free (chain->leads_to);
  g_free (chain->motions);
  g_free (chain->ends);
  mechanism_unref (chain->mechanism);
}

static Screw
unit_twist (const Freedom *freedom)
{
  if (freedom->kind == FREEDOM_SLIDE)
    return screw_free (freedom->axis);

  Screw twist = screw_through (freedom->origin, freedom->axis);
  twist.moment = vec3_step (twist.moment, freedom->axis, freedom->pitch);
  return twist;
}

/* Moves `motion` on by a joint's slides, or by its other freedoms. */
static void
follow_freedoms (Chain *chain, guint joint, bool slides, Placement *motion)
{
  for (guint i = chain->first[joint]; i < chain->first[joint + 1]; i++)
    {
      Coordinate *coordinate = &chain->coordinates[i];

      if ((coordinate->freedom.kind == FREEDOM_SLIDE) != slides)
        continue;

      Placement step = freedom_motion (&coordinate->freedom, coordinate->value);
      coordinate->twist = screw_place (unit_twist (&coordinate->freedom), motion);
      *motion = placement_compose (motion, &step);
    }
}

/* A product of exponentials. What is fixed in the first link comes first: as a rule the slides. */
void
chain_update (Chain *chain)
{
  for (guint i = 0; i < chain->mechanism->joints->len; i++)
    {
      const KinematicJoint *joint = MECHANISM_JOINT (chain->mechanism, i);
      Placement motion = chain->motions[joint->links[0]];
      bool slides_first = !joint->slides_on_second;

      follow_freedoms (chain, i, slides_first, &motion);
      follow_freedoms (chain, i, !slides_first, &motion);
      chain->ends[i] = motion;
      if (!joint->closes_loop)
        chain->motions[joint->links[1]] = motion;
    }
}

void
chain_mark_path (const Chain *chain, uint32_t link, int sign, int *signs)
{
  for (uint32_t joint; (joint = chain->leads_to[link]) != NO_INDEX;
       link = MECHANISM_JOINT (chain->mechanism, joint)->links[0])
    signs[joint] += sign;
}
