#include "ui/render/load-marks.h"

#include "core/base/text.h"
#include "core/base/units.h"

#include <glib/gi18n.h>

#define COLOUR_LOAD colour_from_rgb (0xa347ba)

static char *
label_for (const char *name, Vec3 vector, const char *unit, bool carried)
{
  g_autofree char *size = text_number (vec3_length (vector), 1);

  if (carried)
    return g_strdup_printf ("%s %s %s", name, size, unit);
  return g_strdup_printf (_ ("%s %s %s, not carried"), name, size, unit);
}

void
layer_add_load (Layer *layer, const Match *match, guint index)
{
  const char *name = DEF_LOAD (match->definition, index)->name;
  PlacedLoad load = match_load (match, index);
  Colour colour = load.carried ? COLOUR_LOAD : COLOUR_WARNING;
  double reach = match->mobility.scale.size;
  g_autofree char *force = label_for (name, load.force, _ ("N"), load.carried);
  g_autofree char *unit = g_strdup_printf (_ ("N·%s"), units_symbol ());
  g_autofree char *moment = label_for (name, vec3_scale (load.moment, 1 / units_size ()), unit, load.carried);

  layer_add_point (layer, match_part (match, 0), load.point, colour);
  if (vec3_length (load.force) > 0)
    layer_add_arrow (layer, match_part (match, 0), load.point,
                     vec3_step (load.point, vec3_normalize (load.force), reach), ARROW_ONE_WAY, force,
                     colour);
  if (vec3_length (load.moment) > 0)
    layer_add_turn_arrow (layer, match_part (match, 0), load.point, vec3_normalize (load.moment), 0.4 * reach,
                          ARROW_ONE_WAY, moment, colour);
}

void
layer_add_loads (Layer *layer, const Match *match)
{
  for (guint i = 0; i < match->definition->loads->len; i++)
    layer_add_load (layer, match, i);
}
