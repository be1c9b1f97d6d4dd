/* Interlocks in words. */
#include "core/base/text.h"
#include "core/interlock/joint.h"

#include <glib/gi18n.h>

static const char *const role_names[N_SURFACE_ROLES] = { "base", "wall", "ledge", "blend" };

const char *
surface_role_name (SurfaceRole role)
{
  return role_names[role];
}

const char *
interlock_class_name (const Interlock *interlock)
{
  return interlock->row != NULL ? interlock->row->name : "other";
}

const char *
interlock_label (const Interlock *interlock)
{
  return interlock->row != NULL ? _ (interlock->row->label) : _ ("Other interlock");
}

char *
interlock_reason (const Interlock *interlock)
{
  g_autofree char *angle = text_number (interlock->euler_angle, 1);
  const char *form = interlock->row != NULL
                         ? _ (interlock->row->reason)
                         : _ ("its surfaces block each other in a way that fits none of the 29 classes");
  const char *walls = interlock->walls == WALLS_OPEN ? _ ("the walls leave a way to slide along the base")
                                                     : _ ("the walls surround the base");

  /* Translators: the class, what makes it so, whether its walls are open, and two measurements. */
  return g_strdup_printf (ngettext ("%s, because %s, and %s (%u joint surface, Euler angle %s°).",
                                    "%s, because %s, and %s (%u joint surfaces, Euler angle %s°).",
                                    interlock->n_joint_surfaces),
                          interlock_label (interlock), form, walls, interlock->n_joint_surfaces, angle);
}

typedef enum
{
  WAY_PULL,
  WAY_PUSH,
  WAY_SLIDE,
  WAY_SIDEWAYS,
  WAY_SLANT,
  N_WAYS
} Way;

static Way
way_of (const Interlock *interlock, Vec3 direction)
{
  const Placement *frame = &interlock->frame;

  if (directions_parallel (direction, frame->z))
    return vec3_dot (direction, frame->z) < 0 ? WAY_PULL : WAY_PUSH;
  return directions_parallel (direction, frame->y)   ? WAY_SLIDE
         : directions_parallel (direction, frame->x) ? WAY_SIDEWAYS
                                                     : WAY_SLANT;
}

const char *
interlock_direction_label (const Interlock *interlock, Vec3 direction)
{
  static const char *const labels[N_WAYS] = { N_ ("pull out"), N_ ("push in"), N_ ("slide"), N_ ("sideways"),
                                              N_ ("at a slant") };

  return _ (labels[way_of (interlock, direction)]);
}

char *
interlock_describe_escape (const Interlock *interlock)
{
  bool can[N_WAYS] = { false };

  for (guint i = 0; i < interlock->escapes->len; i++)
    can[way_of (interlock, g_array_index (interlock->escapes, Vec3, i))] = true;

  bool pulls = can[WAY_PULL] || can[WAY_PUSH], slides = can[WAY_SLIDE] || can[WAY_SIDEWAYS];
  if (pulls && slides)
    return g_strdup (_ ("It holds across the joint, but pulls out and slides along it; under such loads it "
                        "needs glue or a fastener."));
  if (pulls)
    return g_strdup (_ ("It holds sideways all round, but pulls straight out; under such a load it needs "
                        "glue or a fastener."));
  if (can[WAY_SLANT])
    return g_strdup (
        _ ("It holds against a straight pull, but comes out at a slant; under such a load it needs "
           "glue or a fastener."));
  if (slides)
    return g_strdup (_ ("It holds against a pull, and comes apart only by sliding along the joint; a stop, "
                        "glue or a fastener would prevent that."));
  return g_strdup (
      _ ("It holds in every direction: the parts cannot come apart without bending or cutting."));
}
