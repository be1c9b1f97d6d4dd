#include "core/shape/fastener.h"

#include "core/shape/holes.h"
#include "core/shape/main-axis.h"
#include "core/shape/trim.h"

#define N_DIRECTIONS 12

/* A hexagon reaches 1.155 times as far at its corners as at its flats, and a square 1.414. */
#define ROUND_MOST_RATIO 1.2

/* A head is this much wider than its shank, and a nut than its bore. */
#define HEAD_LEAST_RATIO 1.3
#define HEAD_MOST_RATIO 2.8

/* The centroid of a screw or a nut lies within this share of the shank's radius from its axis. */
#define CENTRED_SHARE 0.2

/* A flat of a drive leans less than 30 degrees from the axis. A cross recess or a star has this many. */
#define FLAT_MOST_SINE 0.5
#define RECESS_LEAST_FLATS 8
#define RECESS_MOST_FLATS 24

static const char fastener_words[] =
    "schraube|mutter|screw"
    "|(?<![a-z])(bolts?|(lock|hex|t)?nuts?|studs?|rivets?|vis|[ée]crou|tornillo|tuerca|[sbf]hcs|[fp]hs)(?![a-"
    "z])"
    "|(?<![a-z0-9])m\\d+([._,]\\d)?\\s*[x×]\\s*\\d"
    "|(iso|din)[ _-]*(4762|401[47]|4032|7380|10642|91[23]|93[134]|985|799[1]|7985)(?!\\d)";

/* Of parts that only look like one, or are named after one. */
static const char lookalike_words[] = "(lead|ball|acme|power|feed|jack)[ _-]*(screw|nut)"
                                      "|spind(le|el)|trapez|washer|scheibe|cover|holder|driver|spacer";

static bool
name_has (const char *name, const char *words, GRegex **compiled)
{
  if (g_once_init_enter (compiled))
    g_once_init_leave (compiled, g_regex_new (words, G_REGEX_CASELESS, 0, NULL));
  return g_regex_match (*compiled, name, 0, NULL);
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
to_axis (Axis axis)
{
  Placement frame = placement_from_axes (axis.origin, axis.direction, vec3 (1, 0, 0));
  return placement_inverse (&frame);
}

bool
parts_are_round (const Model *model, const uint32_t *parts, guint count, Axis axis)
{
  Placement to_frame = to_axis (axis);
  double reaches[N_DIRECTIONS] = { 0 };

  for (guint i = 0; i < count; i++)
    {
      Placement own = placement_compose (&to_frame, &model->parts[parts[i]].placement);
      add_reaches (model_shape (model, parts[i]), &own, reaches);
    }
  return range_of (reaches).high <= ROUND_MOST_RATIO * range_of (reaches).low;
}

/* The longest cylinder about the axis: a screw's shank, or a nut's bore. NO_INDEX if there is none. */
static uint32_t
find_shank (const Shape *shape, Axis axis)
{
  uint32_t shank = NO_INDEX;
  double longest = 0;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      const Face *face = &shape->faces[i];

      if (face->carrier.kind == CARRIER_CYLINDER && axis_turns_face (axis, shape, i)
          && axis_distance (axis, shape->centroid) < CENTRED_SHARE * face->carrier.radius
          && face->area / face->carrier.radius > longest)
        {
          shank = i;
          longest = face->area / face->carrier.radius;
        }
    }
  return shank;
}

static bool
has_head (const Shape *shape, Axis axis, double radius)
{
  Placement to_frame = to_axis (axis);
  double reaches[N_DIRECTIONS] = { 0 };

  add_reaches (shape, &to_frame, reaches);

  Interval reach = range_of (reaches);
  return reach.high <= ROUND_MOST_RATIO * reach.low && reach.high > HEAD_LEAST_RATIO * radius
         && reach.high < HEAD_MOST_RATIO * radius;
}

/* As a flange or a pulley has, and no screw or nut. */
static bool
has_hole_beside (const Shape *shape, double radius)
{
  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (carrier_is_hole_wall (&shape->faces[i].carrier)
        && vec3_length (carrier_radial (&shape->faces[i].carrier, shape->centroid)) > radius
        && face_wrap (shape, i) >= FULL_WRAP)
      return true;
  return false;
}

static bool
has_drive (const Shape *shape, Axis axis, uint32_t shank)
{
  const Carrier *cylinder = &shape->faces[shank].carrier;
  guint n_flats = 0;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    n_flats += shape->faces[i].carrier.kind == CARRIER_PLANE
               && fabs (vec3_dot (shape->faces[i].carrier.axis, axis.direction)) < FLAT_MOST_SINE;

  bool has_hexagon = n_flats == 6, has_recess = n_flats >= RECESS_LEAST_FLATS && n_flats <= RECESS_MOST_FLATS;
  bool is_nut = cylinder->hollow && has_hexagon;
  bool is_screw = !cylinder->hollow && (has_hexagon || has_recess)
                  && interval_length (trim_extent (shape, shank, axis.direction)) > cylinder->radius;

  return (is_nut || is_screw) && has_head (shape, axis, cylinder->radius)
         && !has_hole_beside (shape, cylinder->radius);
}

FastenerShape
fastener_shape (const Shape *shape)
{
  FastenerShape found = { 0 };
  uint32_t shank = shape_main_axis (shape, &found.axis) ? find_shank (shape, found.axis) : NO_INDEX;

  found.has_shank = shank != NO_INDEX;
  found.has_drive = found.has_shank && has_drive (shape, found.axis, shank);
  return found;
}

bool
fastener_fits (const FastenerShape *shape, const char *name)
{
  static GRegex *fasteners, *lookalikes;

  return shape->has_shank && !name_has (name, lookalike_words, &lookalikes)
         && (shape->has_drive || name_has (name, fastener_words, &fasteners));
}

bool
part_is_fastener (const Model *model, uint32_t part)
{
  FastenerShape shape = fastener_shape (model_shape (model, part));

  return fastener_fits (&shape, model->parts[part].name);
}
