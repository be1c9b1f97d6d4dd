#include "tests/support/scene.h"

#define JOINT_SPACING 400

const guint scene_styles[5] = {
  EXPORT_PLAIN,
  EXPORT_SPLIT | EXPORT_SHUFFLED,
  EXPORT_NURBS,
  EXPORT_INCH | EXPORT_POSED,
  EXPORT_SPLIT | EXPORT_NURBS | EXPORT_INCH | EXPORT_SHUFFLED | EXPORT_POSED,
};

Scene
scene_new (guint32 seed)
{
  return (Scene){ assembly_new ("scene"), 0, seed };
}

void
scene_clear (Scene *scene)
{
  assembly_free (scene->assembly);
}

void
scene_add (Scene *scene, const char *name, Solid *first, ...)
{
  g_autoptr (GPtrArray) solids = g_ptr_array_new ();
  Placement place =
      scene->seed != 0 ? support_random_pose (scene->seed * 1000 + scene->n_joints) : placement_identity ();
  bool reversed = scene->seed != 0 && place.origin.x < 0;
  va_list rest;

  va_start (rest, first);
  for (Solid *solid = first; solid != NULL; solid = va_arg (rest, Solid *))
    g_ptr_array_add (solids, solid);
  va_end (rest);

  place.origin = vec3 (JOINT_SPACING * scene->n_joints++, 0, 0);
  for (guint i = 0; i < solids->len; i++)
    {
      guint index = reversed ? solids->len - 1 - i : i;
      g_autofree char *part_name = g_strdup_printf ("%s.%u", name, index);
      assembly_add (scene->assembly, part_name, solid_move (solids->pdata[index], place), 0);
    }
}

void
scene_add_cast (Scene *scene, const char *name, Solid *male, Solid *block)
{
  Solid *female = solid_cut (block, solid_copy (male));
  scene_add (scene, name, male, female, NULL);
}

Contacts *
scene_contacts (const Scene *scene, guint style, double tolerance)
{
  g_autoptr (Model) model = support_open (scene->assembly, style, scene->seed);
  return contacts_find (model, tolerance, NULL, NULL, NULL);
}

uint32_t
scene_part (const Contacts *contacts, const char *name, guint index)
{
  g_autofree char *part_name = g_strdup_printf ("%s.%u", name, index);
  return support_part (contacts->model, part_name);
}

Range
scene_between (const Contacts *contacts, const char *name)
{
  return contacts_between (contacts, scene_part (contacts, name, 0), scene_part (contacts, name, 1));
}
