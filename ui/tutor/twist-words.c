#include "ui/tutor/twist-words.h"

#include "core/base/text.h"
#include "core/geometry/tolerances.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

static char *
describe_direction (Vec3 axis)
{
  for (int i = 0; i < 3; i++)
    if (fabs (vec3_at (axis, i)) >= cos (ANGLE_EPSILON))
      return g_strdup_printf ("%s%c", vec3_at (axis, i) < 0 ? "−" : "", "xyz"[i]);

  g_autofree char *x = text_number (axis.x, 2);
  g_autofree char *y = text_number (axis.y, 2);
  g_autofree char *z = text_number (axis.z, 2);
  return g_strdup_printf (_ ("(%s, %s, %s)"), x, y, z);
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
