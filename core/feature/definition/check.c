/* Whether a definition is one that the recogniser can seek. */
#include "core/base/error.h"
#include "core/feature/definition/algebra.h"

#include <glib/gi18n.h>

static const char *
fault_of_faces (const Definition *definition, Item item)
{
  uint32_t faces[MOST_ITEM_FACES], bodies[MOST_ITEM_FACES] = { NO_INDEX, NO_INDEX, NO_INDEX };
  guint count = definition_item_faces (definition, item, faces);
  const KindInfo *info =
      item.kind == ITEM_CONSTRAINT  ? constraint_kind_info (DEF_CONSTRAINT (definition, item.index)->kind)
      : item.kind == ITEM_PARAMETER ? parameter_kind_info (DEF_PARAMETER (definition, item.index)->kind)
                                    : NULL;

  if (info != NULL && (count < info->least_faces || count > info->most_faces))
    return _ ("It names the wrong number of faces for its kind");
  for (guint i = 0; i < count; i++)
    {
      if (faces[i] >= definition->faces->len)
        return _ ("It names a face that does not exist");
      if (count > 1 && faces[i] == faces[(i + 1) % count])
        return _ ("It names the same face twice");
      bodies[i] = DEF_FACE (definition, faces[i])->body;
      if (bodies[i] != NO_INDEX && bodies[i] >= definition->bodies->len)
        return _ ("It names a body that does not exist");
    }

  bool known = bodies[0] != NO_INDEX && bodies[1] != NO_INDEX;
  if (item.kind == ITEM_PAIR && (!known || bodies[0] == bodies[1]))
    return _ ("The faces of a pair must be on two different bodies");
  if (item.kind == ITEM_RELATION && known && bodies[0] != bodies[1])
    return _ ("Neighbouring faces must be on one body");
  return NULL;
}

static bool
bodies_hang_together (const Definition *definition)
{
  g_autofree bool *reached = g_new0 (bool, definition->bodies->len + 1);
  guint n_reached = 1;

  reached[0] = true;
  for (guint before = 0; before < n_reached;)
    {
      before = n_reached;
      for (guint i = 0; i < definition->pairs->len; i++)
        {
          const uint32_t *faces = DEF_PAIR (definition, i)->faces;
          bool *a = &reached[DEF_FACE (definition, faces[0])->body],
               *b = &reached[DEF_FACE (definition, faces[1])->body];
          n_reached += *a != *b;
          *a = *b = *a || *b;
        }
    }
  return n_reached == definition->bodies->len;
}

static const char *
find_fault (const Definition *definition, Item *item)
{
  for (ItemKind kind = ITEM_FACE; kind < N_ITEM_KINDS; kind++)
    for (uint32_t i = 0; i < definition_count (definition, kind); i++)
      {
        *item = (Item){ kind, i };
        const char *fault = fault_of_faces (definition, *item);
        if (fault != NULL)
          return fault;
      }
  *item = (Item){ ITEM_PAIR, NO_INDEX };
  if (definition->name[0] == '\0')
    return _ ("The definition has no name");
  if (definition->pairs->len == 0)
    return _ ("The definition has no pair of mating faces");
  if (definition->faces->len > MOST_DEFINITION_FACES || definition->pairs->len > MOST_DEFINITION_FACES)
    return _ ("The definition has too many faces: teach one joint at a time");
  return bodies_hang_together (definition) ? NULL : _ ("The face pairs do not join all the bodies together");
}

bool
definition_check (const Definition *definition, Item *fault, GError **error)
{
  Item item = { ITEM_PAIR, NO_INDEX };
  const char *message = find_fault (definition, &item);
  g_autoptr (Algebra) algebra = message == NULL ? algebra_new (definition, &item, NULL, error) : NULL;

  if (message != NULL)
    g_set_error_literal (error, TENON_ERROR, TENON_ERROR_SYNTAX, message);
  if (fault != NULL)
    *fault = item;
  return algebra != NULL;
}
