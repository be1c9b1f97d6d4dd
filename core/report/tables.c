#include "core/report/tables.h"

#include <glib/gi18n.h>

/* A CSV file keeps its headings and words in every language, so that formulas and programs can rely on them.
 */
#define EITHER(sheet, name, label) ((sheet)->is_worded ? (label) : (name))

const TableKind table_kinds[] = {
  { "features", N_ ("Features"), FINDING_MATCH }, { "interlocks", N_ ("Interlocks"), FINDING_INTERLOCK },
  { "joints", N_ ("Joints"), FINDING_JOINT },     { "contacts", N_ ("Contacts"), FINDING_CONTACT },
  { "parts", N_ ("Parts"), FINDING_NODE },        { NULL },
};

const TableKind *
table_kind_find (const char *name)
{
  for (const TableKind *kind = table_kinds; kind->name != NULL; kind++)
    if (g_strcmp0 (kind->name, name) == 0)
      return kind;
  return NULL;
}

static void
put_joined (Sheet *sheet, const char *heading, const Model *model, const uint32_t *parts, guint count)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? " – " : "", model->parts[parts[i]].id);
  sheet_put_text (sheet, heading, text->str);
}

static void
put_parts (Sheet *sheet, const Model *model, const uint32_t *parts, guint count)
{
  put_joined (sheet, EITHER (sheet, "part 1", _ ("Parts")), model, parts, EITHER (sheet, 1, count));
  if (!sheet->is_worded)
    put_joined (sheet, "part 2", model, parts + 1, 1);
}

static void
put_review (Sheet *sheet, Review review)
{
  sheet_put_text (sheet, EITHER (sheet, "review", _ ("Review")),
                  EITHER (sheet, verdict_name (review.verdict),
                          review.verdict == VERDICT_NONE ? NULL : verdict_label (review.verdict)));
  sheet_put_text (sheet, EITHER (sheet, "note", _ ("Note")), review.note);
}

static void
add_match (Sheet *sheet, const Haystack *haystack, uint32_t index)
{
  const GPtrArray *matches = haystack->reviews->recognition->matches;
  const Match *match = matches->pdata[index],
              *larger = match->within != NO_INDEX ? matches->pdata[match->within] : NULL;
  const Definition *definition = match->definition;
  g_autofree char *motion = mobility_describe (&match->mobility);
  g_autofree char *within = larger != NULL ? definition_title (larger->definition) : NULL;

  if (!sheet->is_worded)
    sheet_put_text (sheet, "definition", definition->name);
  put_parts (sheet, haystack->model, match->parts, definition->bodies->len);
  if (!sheet->is_worded)
    {
      put_joined (sheet, "further parts", haystack->model, match->parts + 2, definition->bodies->len - 2);
      sheet_put_text (sheet, "type", joint_type_name (joint_kind_of (&match->mobility).type));
      sheet_put_vector (sheet, "origin", QUANTITY_LENGTH, match->frame.origin);
      sheet_put_text (sheet, "within", larger != NULL ? larger->definition->name : NULL);
      put_review (sheet, haystack->reviews->items[index]);
    }
  for (guint i = 0; i < definition->parameters->len; i++)
    sheet_put_number (sheet, DEF_PARAMETER (definition, i)->name, match->quantities[i], match->values[i]);
  if (sheet->is_worded)
    {
      sheet_put_text (sheet, _ ("Motion"), motion);
      sheet_put_text (sheet, _ ("Part of"), within);
      put_review (sheet, haystack->reviews->items[index]);
    }
}

static void
add_interlock (Sheet *sheet, const Haystack *haystack, uint32_t index)
{
  const Interlock *interlock = haystack->interlocks->items->pdata[index];
  g_autofree char *escape = interlock_describe_escape (interlock);

  if (!sheet->is_worded)
    {
      sheet_put_text (sheet, "class", interlock_class_name (interlock));
      sheet_put_text (sheet, "arrangement", arrangement_name (interlock->arrangement));
      sheet_put_text (sheet, "walls", walls_name (interlock->walls));
    }
  put_parts (sheet, haystack->model, interlock->parts, 2);
  sheet_put_number (sheet, EITHER (sheet, "joint_surfaces", _ ("Surfaces")), QUANTITY_NUMBER,
                    interlock->n_joint_surfaces);
  sheet_put_number (sheet, EITHER (sheet, "euler_angle", _ ("Euler angle")), QUANTITY_ANGLE,
                    interlock->euler_angle);
  if (sheet->is_worded)
    sheet_put_text (sheet, _ ("Comes apart"), escape);
  else
    sheet_put_vector (sheet, "centre", QUANTITY_LENGTH, interlock->frame.origin);
  for (guint i = 0; i < interlock->sizes->len; i++)
    {
      const InterlockSize *size = &g_array_index (interlock->sizes, InterlockSize, i);
      sheet_put_number (sheet, EITHER (sheet, size->name, size->label),
                        size->is_angle ? QUANTITY_ANGLE : QUANTITY_LENGTH, size->value);
    }
}

static void
add_joint (Sheet *sheet, const Haystack *haystack, uint32_t index)
{
  const KinematicJoint *joint = MECHANISM_JOINT (haystack->mechanism, index);

  if (!sheet->is_worded)
    {
      sheet_put_text (sheet, "type", joint_type_name (joint->kind.type));
      sheet_put_text (sheet, "link 1", MECHANISM_LINK (haystack->mechanism, joint->links[0])->id);
      sheet_put_text (sheet, "link 2", MECHANISM_LINK (haystack->mechanism, joint->links[1])->id);
      sheet_put_number (sheet, "freedoms", QUANTITY_NUMBER, joint->mobility.twist.count);
    }
  put_parts (sheet, haystack->model, joint->parts, 2);
  sheet_put_vector (sheet, EITHER (sheet, "axis", _ ("Axis")), QUANTITY_NUMBER, joint->kind.axis);
  sheet_put_vector (sheet, EITHER (sheet, "origin", _ ("Origin")), QUANTITY_LENGTH, joint->kind.origin);
}

static void
add_contact (Sheet *sheet, const Haystack *haystack, uint32_t index)
{
  const Contact *contact = &haystack->contacts->items[index];

  put_parts (sheet, haystack->model, (uint32_t[]){ contact->faces[0].part, contact->faces[1].part }, 2);
  for (int side = 0; side < 2; side++)
    sheet_put_text (sheet, side == 0 ? "surface 1" : "surface 2",
                    carrier_kind_name (model_face (haystack->model, contact->faces[side])->carrier.kind));
  sheet_put_text (sheet, "kind", contact_kind_name (contact->kind));
  sheet_put_text (sheet, "fit", contact_fit_name (contact->fit));
  sheet_put_number (sheet, "gap", QUANTITY_LENGTH, contact->gap);
  sheet_put_number (sheet, "area", QUANTITY_AREA, contact->area);
  sheet_put_number (sheet, "length", QUANTITY_LENGTH, contact->length);
  sheet_put_vector (sheet, "centre", QUANTITY_LENGTH, contact->centre);
}

static void
add_part (Sheet *sheet, const Haystack *haystack, uint32_t node)
{
  const Model *model = haystack->model;
  uint32_t part = model->nodes[node].part;

  sheet_put_text (sheet, "id", model->parts[part].id);
  sheet_put_text (sheet, "name", model->parts[part].name);
  sheet_put_number (sheet, "faces", QUANTITY_NUMBER, model_shape (model, part)->n_faces);
  sheet_put_number (sheet, "volume", QUANTITY_VOLUME, model_shape (model, part)->volume);
  sheet_put_vector (sheet, "centroid", QUANTITY_LENGTH, model_centroid (model, part));
}

void
sheet_add_result (Sheet *sheet, const Haystack *haystack, FindingKind kind, uint32_t index)
{
  static void (*const adders[N_FINDING_KINDS]) (Sheet *, const Haystack *, uint32_t) = {
    [FINDING_NODE] = add_part,   [FINDING_MATCH] = add_match,     [FINDING_INTERLOCK] = add_interlock,
    [FINDING_JOINT] = add_joint, [FINDING_CONTACT] = add_contact,
  };

  if (kind == FINDING_NODE && haystack->model->nodes[index].part == NO_INDEX)
    return;
  sheet_add_row (sheet);
  adders[kind](sheet, haystack, index);
}
