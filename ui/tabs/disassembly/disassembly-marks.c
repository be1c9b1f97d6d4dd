#include "ui/tabs/disassembly/disassembly-marks.h"

#include "ui/words/words.h"

/* A step's arrow is as long as its parts, but at least this share of the model. */
#define SHORTEST_ARROW 0.1

static Vec3 *
offsets_at (const Disassembly *disassembly, double time)
{
  Vec3 *offsets = g_new (Vec3, disassembly->contacts->model->n_parts);

  disassembly_offsets (disassembly, time, offsets);
  return offsets;
}

static Box
shift_box (Box box, Vec3 offset)
{
  return (Box){ vec3_add (box.min, offset), vec3_add (box.max, offset) };
}

Layer *
disassembly_motion_layer (const Disassembly *disassembly, double time, bool solid)
{
  const Model *model = disassembly->contacts->model;
  g_autofree Vec3 *offsets = offsets_at (disassembly, time);
  Layer *layer = layer_new (model);

  if (solid)
    layer_emphasise_others (layer, EMPHASIS_SOLID);
  for (uint32_t part = 0; part < model->n_parts; part++)
    if (vec3_length (offsets[part]) > 0)
      layer_move_part (layer, part, placement_translation (offsets[part]));
  if (time > floor (time) && time < disassembly->steps->len)
    {
      const GArray *parts = DISASSEMBLY_STEP (disassembly, (guint) time)->parts;

      for (guint i = 0; i < parts->len; i++)
        layer_colour_part (layer, g_array_index (parts, uint32_t, i), COLOUR_HOVER);
    }
  return layer;
}

/* Returns the box around them. */
static Box
show_parts (Layer *layer, const Model *model, const GArray *parts, Colour colour)
{
  Box box = box_empty ();

  for (guint i = 0; i < parts->len; i++)
    {
      uint32_t part = g_array_index (parts, uint32_t, i);

      layer_emphasise_part (layer, part, EMPHASIS_SOLID);
      layer_colour_part (layer, part, colour);
      box = box_union (box, model->parts[part].box);
    }
  return box;
}

static Box
show_step (Layer *layer, const Disassembly *disassembly, guint index)
{
  const Model *model = disassembly->contacts->model;
  const DisassemblyStep *step = DISASSEMBLY_STEP (disassembly, index);
  uint32_t first = g_array_index (step->parts, uint32_t, 0);
  Box box = show_parts (layer, model, step->parts, COLOUR_HOVER);
  double length = fmax (box_diagonal (box), SHORTEST_ARROW * box_diagonal (model->box));
  Vec3 tip = vec3_step (box_centre (box), step->direction, length);
  g_autofree char *label = direction_describe (step->direction);
  g_autofree Vec3 *offsets = offsets_at (disassembly, index);

  layer_add_arrow (layer, first, box_centre (box), tip, ARROW_ONE_WAY, label, COLOUR_INK);
  return shift_box (box_grow (box_add_point (box, tip), length / 4), offsets[first]);
}

static Box
show_clash (Layer *layer, const Model *model, const Clash *clash)
{
  g_autofree char *label = words_length (round (clash->depth * 100) / 100);
  const Box boxes[2] = { model->parts[clash->parts[0]].box, model->parts[clash->parts[1]].box };
  int smaller = box_diagonal (boxes[1]) < box_diagonal (boxes[0]);

  layer_emphasise_part (layer, clash->parts[smaller], EMPHASIS_SOLID);
  layer_colour_part (layer, clash->parts[smaller], COLOUR_WARNING);
  layer_emphasise_part (layer, clash->parts[1 - smaller], EMPHASIS_GHOST);
  layer_colour_part (layer, clash->parts[1 - smaller], COLOUR_HOVER);
  layer_add_point (layer, clash->parts[smaller], clash->point, COLOUR_INK);
  layer_add_label (layer, clash->parts[smaller], clash->point, label, COLOUR_INK);
  return box_grow (boxes[smaller], box_diagonal (boxes[smaller]) / 4);
}

Layer *
disassembly_topic_layer (const Disassembly *disassembly, DisassemblyTopic topic, Box *view)
{
  const Model *model = disassembly->contacts->model;
  Layer *layer = layer_new (model);

  layer_emphasise_others (layer, topic.kind == DISASSEMBLY_STEP ? EMPHASIS_GHOST : EMPHASIS_FAINT);
  if (topic.kind == DISASSEMBLY_STEP)
    *view = show_step (layer, disassembly, topic.index);
  else if (topic.kind == DISASSEMBLY_STUCK)
    *view = show_parts (layer, model, g_ptr_array_index (disassembly->stuck, topic.index), COLOUR_WARNING);
  else
    *view = show_clash (layer, model, &g_array_index (disassembly->clashes, Clash, topic.index));
  return layer;
}

Box
disassembly_bounds (const Disassembly *disassembly, double time)
{
  const Model *model = disassembly->contacts->model;
  g_autofree Vec3 *offsets = offsets_at (disassembly, time);
  Box box = model->box;

  for (uint32_t part = 0; part < model->n_parts; part++)
    box = box_union (box, shift_box (model->parts[part].box, offsets[part]));
  return box;
}
