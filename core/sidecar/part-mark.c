#include "core/sidecar/part-mark.h"

PartMark
part_mark_of (const Model *model, uint32_t part)
{
  return (PartMark){ g_strdup (model->parts[part].id), g_strdup (model->parts[part].name),
                     model_shape (model, part)->volume, model_centroid (model, part) };
}

typedef enum
{
  SAME_NAME = 1 << 0,
  SAME_VOLUME = 1 << 1,
  SAME_PLACE = 1 << 2,
  SAME_ID = 1 << 3,
} Likeness;

static guint
likeness (const PartMark *mark, const Model *model, uint32_t part)
{
  guint found = g_strcmp0 (mark->name, model->parts[part].name) == 0 ? SAME_NAME : 0;

  found |= fabs (model_shape (model, part)->volume - mark->volume) <= SAME_VOLUME_SHARE * fabs (mark->volume)
               ? SAME_VOLUME
               : 0;
  found |= vec3_distance (model_centroid (model, part), mark->centroid)
                   <= SAME_PLACE_SHARE * cbrt (fabs (mark->volume))
               ? SAME_PLACE
               : 0;
  return found | (g_strcmp0 (mark->id, model->parts[part].id) == 0 ? SAME_ID : 0);
}

/* The parts that pass the surest test that any passes. An id's number changes with the order of a file, so it
 * only tells apart twins that lie in one place. */
GArray *
part_mark_candidates (const PartMark *mark, const Model *model)
{
  static const guint tests[] = { SAME_ID | SAME_VOLUME | SAME_PLACE, SAME_NAME | SAME_PLACE,
                                 SAME_VOLUME | SAME_PLACE, SAME_NAME | SAME_VOLUME, SAME_NAME };
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (guint i = 0; i < G_N_ELEMENTS (tests) && parts->len == 0; i++)
    for (uint32_t part = 0; part < model->n_parts; part++)
      if ((likeness (mark, model, part) & tests[i]) == tests[i])
        g_array_append_val (parts, part);
  return parts;
}

uint32_t
part_mark_find (const PartMark *mark, const Model *model)
{
  g_autoptr (GArray) parts = part_mark_candidates (mark, model);
  return parts->len == 1 ? g_array_index (parts, uint32_t, 0) : NO_INDEX;
}

PartMark
part_mark_copy (const PartMark *mark)
{
  return (PartMark){ g_strdup (mark->id), g_strdup (mark->name), mark->volume, mark->centroid };
}

void
part_mark_clear (PartMark *mark)
{
  g_clear_pointer (&mark->id, g_free);
  g_clear_pointer (&mark->name, g_free);
}

PartMark
part_mark_read (const xmlNode *element, XmlFault *fault)
{
  PartMark mark;

  mark.id = element_text (element, "id", fault);
  mark.name = element_text (element, "name", fault);
  mark.volume = element_number (element, "volume", fault);
  mark.centroid.x = element_number (element, "x", fault);
  mark.centroid.y = element_number (element, "y", fault);
  mark.centroid.z = element_number (element, "z", fault);
  return mark;
}

xmlNode *
part_mark_write (xmlNode *parent, const PartMark *mark)
{
  xmlNode *element = element_add (parent, "part");

  element_set_text (element, "id", mark->id);
  element_set_text (element, "name", mark->name);
  element_set_number (element, "volume", mark->volume);
  element_set_number (element, "x", mark->centroid.x);
  element_set_number (element, "y", mark->centroid.y);
  element_set_number (element, "z", mark->centroid.z);
  return element;
}
