#include "ui/words/joint-marks.h"

#include "ui/render/match-marks.h"
#include "ui/words/joint-words.h"

#include <glib/gi18n.h>

/* More labels than these would hide the model. The largest links come first, and a chosen one always has its
 * own. */
#define MOST_NAMED_LINKS 6
#define MOST_NUMBERED_LINKS 12
#define MOST_NUMBERED_JOINTS 8

/* Half an axis's length: beyond its joint, and within these shares of the model's size. */
#define REACH 1.3
#define LEAST_REACH 0.07
#define MOST_REACH 0.4

/* A centre line, as on a drawing: its strokes from the middle outwards, as shares of half its length. */
static const double strokes[][2] = { { 0, 0.3 }, { 0.38, 0.46 }, { 0.54, 1 } };

static void
add_link_label (Layer *layer, const Mechanism *mechanism, uint32_t link, bool named)
{
  const Model *model = mechanism->contacts->model;
  uint32_t part = link_main_part (mechanism, link);
  bool has_others = mechanism->joints->len > 0;
  g_autoptr (GString) label = g_string_new (NULL);

  g_string_printf (label, "%u", link + 1);
  if (named)
    g_string_append_printf (label, " %s",
                            MECHANISM_LINK (mechanism, link)->is_ground && has_others
                                ? _ ("ground")
                                : link_name (mechanism, link));
  layer_add_label (layer, part, model_centroid (model, part), label->str, link_colour (mechanism, link));
}

static Vec3
middle_of (const KinematicJoint *joint)
{
  return joint->kind.type == JOINT_PRISMATIC || joint->kind.type == JOINT_OTHER ? joint->mobility.scale.centre
                                                                                : joint->kind.origin;
}

static void
add_axis (Layer *layer, const Mechanism *mechanism, uint32_t index, bool labelled)
{
  const KinematicJoint *joint = MECHANISM_JOINT (mechanism, index);
  JointKind kind = joint->kind;
  uint32_t part = joint->parts[kind.type == JOINT_PIN_SLOT && !joint->slides_on_second];
  double size = box_diagonal (mechanism->contacts->model->box);
  double reach = CLAMP (REACH * joint->mobility.scale.size, LEAST_REACH * size, MOST_REACH * size);
  Vec3 middle = middle_of (joint);
  Vec3 tip = vec3_step (middle, kind.axis, reach);
  g_autofree char *symbol = labelled ? words_joint_symbol (mechanism, index) : NULL;

  layer_add_point (layer, part, middle, COLOUR_INK);
  if (kind.type == JOINT_SPHERICAL || kind.type == JOINT_OTHER)
    tip = middle;
  else if (kind.type == JOINT_PRISMATIC)
    layer_add_arrow (layer, part, vec3_lerp (middle, tip, -1), tip, ARROW_BOTH_WAYS, NULL, COLOUR_INK);
  else
    for (guint i = 0; i < G_N_ELEMENTS (strokes); i++)
      for (int side = -1; side <= 1; side += 2)
        layer_add_line (layer, part, vec3_lerp (middle, tip, side * strokes[i][0]),
                        vec3_lerp (middle, tip, side * strokes[i][1]), COLOUR_INK);
  layer_add_label (layer, part, tip, symbol, COLOUR_INK);
}

/* Adds `place` to `taken` unless it is within `room` of one there. */
static bool
take_place (GArray *taken, Vec3 place, double room)
{
  for (guint i = 0; i < taken->len; i++)
    if (vec3_distance (g_array_index (taken, Vec3, i), place) < room)
      return false;
  g_array_append_val (taken, place);
  return true;
}

/* Of many joints, those that would be drawn over an earlier one are left out. */
static void
add_axes (Layer *layer, const Mechanism *mechanism)
{
  bool are_few = mechanism->joints->len <= MOST_NUMBERED_JOINTS;
  double room = LEAST_REACH * box_diagonal (mechanism->contacts->model->box);
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (Vec3));

  for (guint joint = 0; joint < mechanism->joints->len; joint++)
    if (are_few || take_place (taken, middle_of (MECHANISM_JOINT (mechanism, joint)), room))
      add_axis (layer, mechanism, joint, are_few);
}

void
layer_add_mechanism (Layer *layer, const Mechanism *mechanism)
{
  for (uint32_t part = 0; part < mechanism->contacts->model->n_parts; part++)
    layer_colour_part (layer, part, link_colour (mechanism, mechanism->link_of_part[part]));
  for (guint link = 0; link < MIN (mechanism->links->len, MOST_NUMBERED_LINKS); link++)
    add_link_label (layer, mechanism, link, mechanism->links->len <= MOST_NAMED_LINKS);
  add_axes (layer, mechanism);
}

static void
emphasise_link (Layer *layer, const Mechanism *mechanism, uint32_t link)
{
  const GArray *parts = MECHANISM_LINK (mechanism, link)->parts;

  for (guint i = 0; i < parts->len; i++)
    layer_emphasise_part (layer, g_array_index (parts, uint32_t, i), EMPHASIS_SOLID);
  if (link >= MOST_NUMBERED_LINKS)
    add_link_label (layer, mechanism, link, true);
}

void
layer_show_link (Layer *layer, const Mechanism *mechanism, uint32_t link)
{
  layer_emphasise_others (layer, EMPHASIS_GHOST);
  emphasise_link (layer, mechanism, link);
}

void
layer_show_joint (Layer *layer, const Mechanism *mechanism, uint32_t joint)
{
  const KinematicJoint *data = MECHANISM_JOINT (mechanism, joint);
  Mobility mobility = data->mobility;
  double size = box_diagonal (mechanism->contacts->model->box);

  mobility.scale.size = CLAMP (mobility.scale.size, LEAST_REACH * size, MOST_REACH * size / REACH);
  layer_show_link (layer, mechanism, data->links[0]);
  emphasise_link (layer, mechanism, data->links[1]);
  layer_add_freedoms (layer, data->parts[0], &mobility);
}

void
layer_add_posture (Layer *layer, const Mechanism *mechanism, const Posture *posture)
{
  for (uint32_t part = 0; part < mechanism->contacts->model->n_parts; part++)
    if (!MECHANISM_LINK (mechanism, mechanism->link_of_part[part])->is_ground)
      layer_move_part (layer, part, posture_motion (posture, mechanism->link_of_part[part]));
}
