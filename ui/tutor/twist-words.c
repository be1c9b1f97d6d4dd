#include "ui/tutor/twist-words.h"

#include "core/geometry/tolerances.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

static char *
describe_direction (Vec3 axis)
{
  for (int i = 0; i < 3; i++)
    if (fabs (vec3_at (axis, i)) >= cos (ANGLE_EPSILON))
      return g_strdup_printf ("%s%c", vec3_at (axis, i) < 0 ? "−" : "", "xyz"[i]);
  return words_vector (axis);
}

char *
twist_describe (Screw twist, ScrewScale scale)
{
  Freedom freedom = freedom_from_twist (twist, scale);
  g_autofree char *direction = describe_direction (freedom.axis);
  g_autofree char *lead = words_length (2 * M_PI * freedom.pitch);

  if (freedom.kind == FREEDOM_SCREW)
    return g_strdup_printf (_ ("Screws along %s, %s a turn"), direction, lead);
  return g_strdup_printf (freedom.kind == FREEDOM_TURN ? _ ("Turns about %s") : _ ("Slides along %s"),
                          direction);
}
