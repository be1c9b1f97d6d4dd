#include "core/report/urdf-body.h"

#include "core/geometry/triangle.h"

#define STL_HEADER_SIZE 80

static void
add_outer_product (double sum[3][3], Vec3 v, double weight)
{
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      sum[i][k] += weight * vec3_at (v, i) * vec3_at (v, k);
}

/* Adds the part's second moments of volume about its centroid, from a tetrahedron between that and each
 * triangle. A mesh cuts across round faces, so the sum is scaled to the true volume. */
static void
add_spread (const Model *model, uint32_t part, double spread[3][3])
{
  const Shape *shape = model_shape (model, part);
  double sum[3][3] = { { 0 } }, meshed = 0;

  for (uint32_t i = 0; i < shape->n_triangles; i++)
    {
      Vec3 c[3];

      triangle_corners (shape, i, c);
      for (int k = 0; k < 3; k++)
        c[k] = placement_direction (&model->parts[part].placement, vec3_sub (c[k], shape->centroid));

      double volume = vec3_dot (c[0], vec3_cross (c[1], c[2])) / 6;
      for (int k = 0; k < 3; k++)
        add_outer_product (sum, c[k], volume / 20);
      add_outer_product (sum, vec3_add (vec3_add (c[0], c[1]), c[2]), volume / 20);
      meshed += volume;
    }
  for (int i = 0; i < 3 && meshed > 0 && shape->volume > 0; i++)
    for (int k = 0; k < 3; k++)
      spread[i][k] += sum[i][k] * shape->volume / meshed;
}

Inertial
link_inertial (const Model *model, const RobotLink *link, double density)
{
  const uint32_t *parts = (const uint32_t *) link->parts->data;
  double volume = 0, spread[3][3] = { { 0 } };
  Vec3 moment = { 0, 0, 0 };

  for (guint i = 0; i < link->parts->len; i++)
    {
      double own = fmax (model_shape (model, parts[i])->volume, 0);

      volume += own;
      moment = vec3_step (moment, model_centroid (model, parts[i]), own);
    }
  if (volume == 0)
    return (Inertial){ 0 };

  Vec3 centre = vec3_scale (moment, 1 / volume);
  for (guint i = 0; i < link->parts->len; i++)
    {
      add_spread (model, parts[i], spread);
      add_outer_product (spread, vec3_sub (model_centroid (model, parts[i]), centre),
                         fmax (model_shape (model, parts[i])->volume, 0));
    }

  Inertial inertial = { density * volume * pow (METRES_PER_MILLIMETRE, 3),
                        vec3_scale (vec3_sub (centre, link->origin), METRES_PER_MILLIMETRE) };
  double trace = spread[0][0] + spread[1][1] + spread[2][2];
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      inertial.inertia[i][k] =
          density * pow (METRES_PER_MILLIMETRE, 5) * ((i == k ? trace : 0) - spread[i][k]);
  return inertial;
}

static void
append_word (GByteArray *bytes, guint32 word)
{
  guint32 little = GUINT32_TO_LE (word);
  g_byte_array_append (bytes, (const guint8 *) &little, sizeof little);
}

static void
append_vector (GByteArray *bytes, Vec3 vector)
{
  for (int i = 0; i < 3; i++)
    {
      union
      {
        float number;
        guint32 word;
      } component = { (float) vec3_at (vector, i) };
      append_word (bytes, component.word);
    }
}

static void
append_part (GByteArray *bytes, const Model *model, uint32_t part, Vec3 origin)
{
  const Shape *shape = model_shape (model, part);
  const guint8 no_attributes[2] = { 0 };

  for (uint32_t i = 0; i < shape->n_triangles; i++)
    {
      Vec3 c[3];

      triangle_corners (shape, i, c);
      for (int k = 0; k < 3; k++)
        c[k] = vec3_scale (vec3_sub (placement_point (&model->parts[part].placement, c[k]), origin),
                           METRES_PER_MILLIMETRE);
      append_vector (bytes, triangle_normal (c));
      for (int k = 0; k < 3; k++)
        append_vector (bytes, c[k]);
      g_byte_array_append (bytes, no_attributes, sizeof no_attributes);
    }
}

GBytes *
link_mesh (const Model *model, const RobotLink *link)
{
  static const char header[STL_HEADER_SIZE] = "Tenon, in metres";
  guint32 count = 0;

  for (guint i = 0; i < link->parts->len; i++)
    count += model_shape (model, g_array_index (link->parts, uint32_t, i))->n_triangles;
  if (count == 0)
    return NULL;

  GByteArray *bytes = g_byte_array_append (g_byte_array_new (), (const guint8 *) header, sizeof header);
  append_word (bytes, count);
  for (guint i = 0; i < link->parts->len; i++)
    append_part (bytes, model, g_array_index (link->parts, uint32_t, i), link->origin);
  return g_byte_array_free_to_bytes (bytes);
}
