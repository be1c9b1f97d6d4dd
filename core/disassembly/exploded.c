#include "core/disassembly/exploded.h"

/* The space between parts, as a share of the model's size. */
#define SPACING 0.03

/* Around a part on its way from where it is modelled to `offset`. */
static Box
path_box (const Model *model, uint32_t part, Vec3 offset, const Placement *into_frame)
{
  Placement placement = placement_compose (into_frame, &model->parts[part].placement);
  Box box = placement_box (&placement, model_shape (model, part)->box);
  Vec3 shift = placement_direction (into_frame, offset);

  return box_union (box, (Box){ vec3_add (box.min, shift), vec3_add (box.max, shift) });
}

/* `staying` flags the parts that the step leaves behind. */
static double
clearing_distance (const Model *model, const DisassemblyStep *step, const bool *staying, const Vec3 *offsets)
{
  Placement frame =
      placement_from_axes (vec3 (0, 0, 0), step->direction, vec3_perpendicular (step->direction));
  Placement into_frame = placement_inverse (&frame);
  Box path = box_empty ();
  double distance = 0;

  for (guint i = 0; i < step->parts->len; i++)
    {
      uint32_t part = g_array_index (step->parts, uint32_t, i);
      path = box_union (path, path_box (model, part, offsets[part], &into_frame));
    }
  path.max.z = INFINITY;
  for (uint32_t part = 0; part < model->n_parts; part++)
    if (staying[part])
      {
        Box other = path_box (model, part, offsets[part], &into_frame);
        if (box_overlaps (path, other))
          distance = fmax (distance, other.max.z - path.min.z);
      }
  return distance + SPACING * box_diagonal (model->box);
}

static void
flag_parts (const GArray *parts, bool *flags, bool value)
{
  for (guint i = 0; i < parts->len; i++)
    flags[g_array_index (parts, uint32_t, i)] = value;
}

/* What is left of a set after all its steps, of which `last` is the last. */
static void
flag_remainder (const Disassembly *disassembly, guint last, bool *staying)
{
  uint32_t within = DISASSEMBLY_STEP (disassembly, last)->within;

  memset (staying, within == NO_INDEX, disassembly->contacts->model->n_parts);
  if (within != NO_INDEX)
    flag_parts (DISASSEMBLY_STEP (disassembly, within)->parts, staying, true);
  for (guint i = last + 1; i-- > 0 && DISASSEMBLY_STEP (disassembly, i)->within == within;)
    flag_parts (DISASSEMBLY_STEP (disassembly, i)->parts, staying, false);
}

/* Backwards, as if assembling. The steps of one set follow each other. */
void
exploded_lay_out (const Disassembly *disassembly)
{
  const Model *model = disassembly->contacts->model;
  g_autofree Vec3 *offsets = g_new0 (Vec3, model->n_parts);
  g_autofree bool *staying = g_new0 (bool, model->n_parts);

  for (guint i = disassembly->steps->len; i-- > 0;)
    {
      DisassemblyStep *step = DISASSEMBLY_STEP (disassembly, i);

      if (i + 1 == disassembly->steps->len || step[1].within != step->within)
        flag_remainder (disassembly, i, staying);
      step->distance = clearing_distance (model, step, staying, offsets);
      for (guint k = 0; k < step->parts->len; k++)
        {
          Vec3 *offset = &offsets[g_array_index (step->parts, uint32_t, k)];
          *offset = vec3_step (*offset, step->direction, step->distance);
        }
      flag_parts (step->parts, staying, true);
    }
}

void
disassembly_offsets (const Disassembly *disassembly, double time, Vec3 *offsets)
{
  memset (offsets, 0, disassembly->contacts->model->n_parts * sizeof (Vec3));
  for (guint i = 0; i < disassembly->steps->len && i < time; i++)
    {
      const DisassemblyStep *step = DISASSEMBLY_STEP (disassembly, i);

      for (guint k = 0; k < step->parts->len; k++)
        {
          Vec3 *offset = &offsets[g_array_index (step->parts, uint32_t, k)];
          *offset = vec3_step (*offset, step->direction, step->distance * fmin (time - i, 1));
        }
    }
}
