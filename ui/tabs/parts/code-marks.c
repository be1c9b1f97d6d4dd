#include "ui/tabs/parts/code-marks.h"

#include "ui/words/words.h"

/* A dimension stands off the part by this share of its side B. */
#define STAND_OFF_SHARE 0.2

/* `from`, `along` and `away` are in `frame`. */
static void
add_size (Layer *layer, uint32_t part, const Placement *frame, const char *name, Vec3 from, Vec3 along,
          Vec3 away)
{
  g_autofree char *length = words_length (vec3_length (along));
  g_autofree char *label = g_strdup_printf ("%s = %s", name, length);

  layer_add_dimension (layer, part, placement_point (frame, from),
                       placement_point (frame, vec3_add (from, along)), placement_direction (frame, away),
                       label);
}

static void
add_sizes (Layer *layer, const Model *model, uint32_t part, const OpitzCode *code)
{
  Placement frame =
      placement_compose (&model->parts[part].placement, code->turned ? &code->axis : &code->box);
  double off = STAND_OFF_SHARE * code->sides[1];

  if (code->turned)
    {
      double radius = code->diameter / 2, half = code->length / 2;

      add_size (layer, part, &frame, "L", vec3 (radius, 0, -half), vec3 (0, 0, code->length),
                vec3 (off, 0, 0));
      add_size (layer, part, &frame, "D", vec3 (-radius, 0, half), vec3 (code->diameter, 0, 0),
                vec3 (0, 0, off));
      return;
    }

  Vec3 half = vec3 (code->sides[0] / 2, code->sides[1] / 2, code->sides[2] / 2);

  add_size (layer, part, &frame, "A", vec3_negate (half), vec3 (code->sides[0], 0, 0), vec3 (0, -off, 0));
  add_size (layer, part, &frame, "B", vec3 (half.x, -half.y, -half.z), vec3 (0, code->sides[1], 0),
            vec3 (off, 0, 0));
  add_size (layer, part, &frame, "C", vec3 (-half.x, half.y, -half.z), vec3 (0, 0, code->sides[2]),
            vec3 (-off, 0, 0));
}

Layer *
code_marks_layer_new (const OpitzCodes *codes, uint32_t part, OpitzPlace place, int row)
{
  const OpitzCode *code = opitz_codes_of_part (codes, part);
  const GArray *faces = row != OPITZ_UNSET ? code->digits[place].faces[row] : NULL;
  Layer *layer = layer_new (codes->model);

  layer_emphasise_others (layer, EMPHASIS_FAINT);
  layer_emphasise_part (layer, part, EMPHASIS_SOLID);
  layer_colour_part (layer, part, palette_part (0));
  for (guint i = 0; faces != NULL && i < faces->len; i++)
    layer_colour_face (layer, (FaceRef){ part, g_array_index (faces, uint32_t, i) }, palette_distinct (0));
  if (place == OPITZ_CLASS || place == OPITZ_SIZE)
    add_sizes (layer, codes->model, part, code);
  return layer;
}
