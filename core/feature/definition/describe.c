#include "core/feature/definition/describe.h"

#include <glib/gi18n.h>

const char *
item_kind_label (ItemKind kind)
{
  static const char *const labels[N_ITEM_KINDS] = {
    [ITEM_FACE] = N_ ("Faces"),           [ITEM_PAIR] = N_ ("Face pairs"),
    [ITEM_RELATION] = N_ ("Neighbours"),  [ITEM_CONSTRAINT] = N_ ("Geometric constraints"),
    [ITEM_PARAMETER] = N_ ("Parameters"), [ITEM_CONDITION] = N_ ("Algebraic constraints"),
    [ITEM_LOAD] = N_ ("Loads"),
  };
  return _ (labels[kind]);
}

static char *
list_faces (const Definition *definition, Item item)
{
  uint32_t faces[MOST_ITEM_FACES];
  guint count = definition_item_faces (definition, item, faces);
  const char *names[MOST_ITEM_FACES] = { "", "", "" };

  for (guint i = 0; i < count; i++)
    names[i] = DEF_FACE (definition, faces[i])->name;
  if (count == 3)
    return g_strdup_printf (_ ("%s and %s at %s"), names[0], names[1], names[2]);
  return count == 2 ? g_strdup_printf (_ ("%s and %s"), names[0], names[1]) : g_strdup (names[0]);
}

static char *
describe_face (const Definition *definition, const DefFace *face)
{
  Carrier carrier = { .kind = face->kind, .hollow = face->sense == SENSE_HOLLOW };
  const char *kind =
      face->kind == CARRIER_CYLINDER && face->sense == SENSE_ANY ? _ ("cylinder") : carrier_label (&carrier);

  if (face->body == NO_INDEX)
    return g_strdup_printf ("%s: %s", face->name, kind);
  return g_strdup_printf (_ ("%s: %s on %s"), face->name, kind,
                          (const char *) definition->bodies->pdata[face->body]);
}

static char *
describe_constraint (const DefConstraint *constraint, const char *faces)
{
  const KindInfo *info = constraint_kind_info (constraint->kind);
  g_autofree char *value = quantity_format (info->quantity, constraint->value);

  if (info->has_value)
    return g_strdup_printf (_ ("%s of %s: %s"), _ (info->label), value, faces);
  return g_strdup_printf ("%s: %s", _ (info->label), faces);
}

static char *
describe_parameter (const DefParameter *parameter, const char *faces)
{
  if (parameter->kind == PARAMETER_FORMULA)
    return g_strdup_printf ("%s = %s", parameter->name, parameter->formula);
  return g_strdup_printf ("%s (%s: %s)", parameter->name, _ (parameter_kind_info (parameter->kind)->label),
                          faces);
}

char *
definition_describe_item (const Definition *definition, Item item)
{
  static const char *const pair_formats[] = {
    [CONTACT_AREA] = N_ ("%s mate over an area"),
    [CONTACT_LINE] = N_ ("%s mate along a line"),
    [CONTACT_POINT] = N_ ("%s mate at a point"),
    [CONTACT_ANY] = N_ ("%s mate"),
  };
  static const char *const relation_formats[] = {
    [EDGE_CONVEX] = N_ ("%s meet at a convex edge"),
    [EDGE_CONCAVE] = N_ ("%s meet at a concave edge"),
    [EDGE_SMOOTH] = N_ ("%s meet smoothly"),
  };
  g_autofree char *faces = list_faces (definition, item);

  switch (item.kind)
    {
    case ITEM_FACE:
      return describe_face (definition, DEF_FACE (definition, item.index));
    case ITEM_PAIR:
      return g_strdup_printf (_ (pair_formats[DEF_PAIR (definition, item.index)->kind]), faces);
    case ITEM_RELATION:
      return g_strdup_printf (_ (relation_formats[DEF_RELATION (definition, item.index)->convexity]), faces);
    case ITEM_CONSTRAINT:
      return describe_constraint (DEF_CONSTRAINT (definition, item.index), faces);
    case ITEM_PARAMETER:
      return describe_parameter (DEF_PARAMETER (definition, item.index), faces);
    case ITEM_CONDITION:
      return g_strdup (definition->conditions->pdata[item.index]);
    default:
      return g_strdup (DEF_LOAD (definition, item.index)->name);
    }
}
