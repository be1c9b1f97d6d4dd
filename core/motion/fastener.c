#include "core/motion/fastener.h"

#include "core/contact/placed-face.h"
#include "core/geometry/tolerances.h"

#define N_DIRECTIONS 12

/* A hexagon reaches 1.155 times as far at its corners as at its flats, and a square 1.414. */
#define ROUND_MOST_RATIO 1.2

/* A head is this much wider than its shank, and a nut than its bore. */
#define HEAD_LEAST_RATIO 1.3
#define HEAD_MOST_RATIO 2.8

int
fastener_name (const char *name)
{
  static GRegex *patterns[2];
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      patterns[0] =
          g_regex_new ("(lead|ball|acme|power|feed|jack)[ "
                       "_-]*(screw|nut)|spind(le|el)|trapez|washer|scheibe|cover|holder|driver|spacer",
                       G_REGEX_CASELESS, 0, NULL);
      patterns[1] = g_regex_new ("schraube|mutter|screw|(?<![a-z])(bolts?|(lock|hex|t)?nuts?|studs?|rivets?|"
                                 "vis|[ée]crou|tornillo|tuerca|[sbf]hcs|[fp]hs)(?![a-z])"
                                 "|(?<![a-z0-9])m\\d+([._,]\\d)?\\s*[x×]\\s*\\d|(iso|din)[ "
                                 "_-]*(4762|401[47]|4032|7380|10642|91[23]|93[134]|985|799[1]|7985)(?!\\d)",
                                 G_REGEX_CASELESS, 0, NULL);
      g_once_init_leave (&ready, 1);
    }
  return g_regex_match (patterns[0], name, 0, NULL) ? -1 : g_regex_match (patterns[1], name, 0, NULL);
}

/* How far the shape reaches from the axis in each direction. */
static void
add_reaches (const Shape *shape, const Placement *to_frame, double reaches[N_DIRECTIONS])
{
  Vec3 directions[N_DIRECTIONS];

  for (int k = 0; k < N_DIRECTIONS; k++)
    directions[k] = vec3 (cos (2 * M_PI * k / N_DIRECTIONS), sin (2 * M_PI * k / N_DIRECTIONS), 0);
  for (uint32_t i = 0; i < shape->n_vertices; i++)
    {
      Vec3 point = placement_point (to_frame, shape->vertices[i].position);
      for (int k = 0; k < N_DIRECTIONS; k++)
        reaches[k] = fmax (reaches[k], vec3_dot (point, directions[k]));
    }
}

static Interval
range_of (const double reaches[N_DIRECTIONS])
{
  Interval range = INTERVAL_EMPTY;

  for (int k = 0; k < N_DIRECTIONS; k++)
    range = interval_add (range, reaches[k]);
  return range;
}

static Placement
to_axis (Vec3 point, Vec3 axis)
{
  Placement frame = placement_from_axes (point, axis, vec3 (1, 0, 0));
  return placement_inverse (&frame);
}

bool
parts_are_round (const Model *model, const uint32_t *parts, guint count, Vec3 point, Vec3 axis)
{
  Placement to_frame = to_axis (point, axis);
  double reaches[N_DIRECTIONS] = { 0 };

  for (guint i = 0; i < count; i++)
    {
      Placement own = placement_compose (&to_frame, &model->parts[parts[i]].placement);
      add_reaches (model_shape (model, parts[i]), &own, reaches);
    }
  return range_of (reaches).high <= ROUND_MOST_RATIO * range_of (reaches).low;
}

/* The largest cylinder whose axis passes the centroid: a screw's shank, or a nut's bore. */
static const Face *
main_cylinder (const Shape *shape)
{
  const Face *best = NULL;

  for (const Face *face = shape->faces; face < shape->faces + shape->n_faces; face++)
    if (face->carrier.kind == CARRIER_CYLINDER
        && vec3_length (carrier_radial (&face->carrier, shape->centroid)) < 0.2 * face->carrier.radius
        && (best == NULL || face->area / face->carrier.radius > best->area / best->carrier.radius))
      best = face;
  return best;
}

FastenerShape
fastener_shape (const Shape *shape)
{
  const Face *main = main_cylinder (shape);
  FastenerShape found = { main != NULL };

  if (main == NULL)
    return found;

  Placement to_frame = to_axis (main->carrier.origin, main->carrier.axis), identity = placement_identity ();
  double reaches[N_DIRECTIONS] = { 0 };
  guint n_flats = 0, n_others = 0;
  found.axis = main->carrier;
  add_reaches (shape, &to_frame, reaches);
  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      const Carrier *carrier = &shape->faces[i].carrier;
      n_flats += carrier->kind == CARRIER_PLANE && fabs (vec3_dot (carrier->axis, found.axis.axis)) < 0.5;
      n_others += carrier->kind == CARRIER_CYLINDER && carrier->hollow && shape->faces[i].loops.count > 1
                  && vec3_length (carrier_radial (carrier, shape->centroid)) > main->carrier.radius;
    }

  Interval reach = range_of (reaches);
  PlacedFace placed = placed_face (shape, (uint32_t) (main - shape->faces), &identity);
  double length = interval_length (placed_face_extent (&placed, found.axis.axis)),
         radius = main->carrier.radius;
  found.has_drive =
      reach.high <= ROUND_MOST_RATIO * reach.low && reach.high > HEAD_LEAST_RATIO * radius
      && reach.high < HEAD_MOST_RATIO * radius && n_others == 0
      && (main->carrier.hollow ? n_flats == 6
                               : (n_flats == 6 || (n_flats >= 8 && n_flats <= 24)) && length > radius);
  return found;
}
