#include "core/kernel/step/step-content.h"

static const char *const mesh_types[] = {
  "TESSELLATED_SOLID",
  "TESSELLATED_SHELL",
  "TRIANGULATED_FACE",
  "COMPLEX_TRIANGULATED_FACE",
  "TRIANGULATED_SURFACE_SET",
  "COMPLEX_TRIANGULATED_SURFACE_SET",
  NULL,
};

static const char *const bounded_surface_types[] = {
  "CURVE_BOUNDED_SURFACE",
  "RECTANGULAR_TRIMMED_SURFACE",
  "B_SPLINE_SURFACE_WITH_KNOTS",
  NULL,
};

StepUnits
step_reader_units (const StepReader *reader, const StepValue *representation)
{
  return step_units (step_field (representation, "REPRESENTATION", 0, 2), reader->usual_units);
}

static const StepValue *
transformation_of (const StepValue *relationship)
{
  return step_field (relationship, "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", 4, 0);
}

Transform
step_reader_relate (const StepReader *reader, const StepValue *relationship, uint32_t side)
{
  const StepValue *transformation = transformation_of (relationship);
  const StepValue *from = step_related_representation (relationship, side);
  const StepValue *to = step_related_representation (relationship, 1 - side);
  double from_unit = step_reader_units (reader, from).length;
  double to_unit = step_reader_units (reader, to).length;

  if (!step_is (transformation, "ITEM_DEFINED_TRANSFORMATION"))
    return side == 0 ? step_transform (transformation, to_unit)
                     : transform_inverse (step_transform (transformation, from_unit));

  const StepValue *source = step_field (transformation, "ITEM_DEFINED_TRANSFORMATION", 0, 2 + side);
  const StepValue *target = step_field (transformation, "ITEM_DEFINED_TRANSFORMATION", 0, 3 - side);

  /* Some writers give the two frames in the other order than the two representations. */
  if (!step_contains (step_representation_items (from), source)
      && step_contains (step_representation_items (from), target)
      && step_contains (step_representation_items (to), source))
    {
      const StepValue *held = source;
      source = target;
      target = held;
    }
  return transform_compose (step_transform (target, to_unit),
                            transform_inverse (step_transform (source, from_unit)));
}

MappedItem
step_reader_map (const StepReader *reader, const StepValue *item, const StepValue *holder)
{
  const StepValue *map = step_field (item, "MAPPED_ITEM", 1, 0);
  const StepValue *shown = step_at (map, 1);
  Transform origin = step_transform (step_at (map, 0), step_reader_units (reader, shown).length);
  Transform target =
      step_transform (step_field (item, "MAPPED_ITEM", 1, 1), step_reader_units (reader, holder).length);

  return (MappedItem){ item, shown, transform_compose (target, transform_inverse (origin)) };
}

/* The representation at the other end, unless the relationship is part of the assembly structure. */
static const StepValue *
free_partner (const StepReader *reader, const StepValue *relationship, const StepValue *representation)
{
  const StepValue *partner = step_related_representation (
      relationship, step_related_representation (relationship, 0) == representation);

  return step_links_first (reader->links, LINK_PLACED_USAGES, relationship) == NULL
                 && step_links_first (reader->links, LINK_OWNERS, partner) == NULL
             ? partner
             : NULL;
}

void
step_reader_widen (const StepReader *reader, GPtrArray *group)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < group->len; i++)
    g_hash_table_add (seen, group->pdata[i]);
  for (guint i = 0; i < group->len; i++)
    {
      const GPtrArray *relationships = step_links_all (reader->links, LINK_RELATIONSHIPS, group->pdata[i]);
      for (guint j = 0; j < relationships->len; j++)
        {
          const StepValue *partner = free_partner (reader, relationships->pdata[j], group->pdata[i]);
          if (partner != NULL && transformation_of (relationships->pdata[j]) == NULL
              && g_hash_table_add (seen, (gpointer) partner))
            g_ptr_array_add (group, (gpointer) partner);
        }
    }
}

/* The state of filling one component. */
typedef struct
{
  StepReader *reader;
  Component *component;
  GHashTable *held; /* the bodies that it has */
  const StepValue *representation;
  Body *surfaces; /* of the representation */
  bool has_mesh, has_bare_surfaces;
} Filling;

static Body *
place_body (Filling *filling, const StepValue *entity, const StepValue *item)
{
  StepReader *reader = filling->reader;
  Body *body = g_hash_table_lookup (reader->bodies, entity);

  if (body == NULL)
    {
      body = scene_add_body (reader->scene,
                             step_string (reader->file, step_field (item, "REPRESENTATION_ITEM", 0, 0)));
      body->styles = reader->styles;
      body->units = step_reader_units (reader, filling->representation);
      body->colour = step_styles_colour (reader->styles, filling->representation, body->colour);
      body->colour = step_styles_colour (reader->styles, item, body->colour);
      g_hash_table_insert (reader->bodies, (gpointer) entity, body);
    }
  if (g_hash_table_add (filling->held, body))
    component_add (filling->component, (Member){ .body = body, .transform = transform_identity () });
  return body;
}

static void
add_entity (Body *body, const StepValue *entity)
{
  const StepValue *shell = step_is_solid (entity) ? step_field (entity, "MANIFOLD_SOLID_BREP", 1, 0) : entity;

  g_ptr_array_add (body->entities, (gpointer) entity);
  body->n_faces += step_count (step_field (shell, "CONNECTED_FACE_SET", 1, 0));
}

static void
add_closed (Filling *filling, const StepValue *entity, const StepValue *item)
{
  Body *body = place_body (filling, entity, item);

  if (body->entities->len == 0)
    add_entity (body, entity);
}

/* The open shells of a representation are one body, since together they may close. */
static void
add_shell (Filling *filling, const StepValue *shell, const StepValue *item)
{
  if (step_is (shell, "CLOSED_SHELL") || step_is (shell, "ORIENTED_CLOSED_SHELL"))
    add_closed (filling, shell, item);
  else if (shell != NULL && g_hash_table_contains (filling->reader->bodies, shell))
    place_body (filling, shell, item);
  else if (shell != NULL)
    {
      if (filling->surfaces == NULL)
        filling->surfaces = place_body (filling, shell, item);
      g_hash_table_insert (filling->reader->bodies, (gpointer) shell, filling->surfaces);
      add_entity (filling->surfaces, shell);
    }
}

static void
add_item (Filling *filling, const StepValue *item, GArray *mapped)
{
  const StepValue *elements = step_at (item, 1);

  if (step_is_solid (item))
    add_closed (filling, item, item);
  else if (step_is (item, "SHELL_BASED_SURFACE_MODEL") || step_is (item, "FACE_BASED_SURFACE_MODEL"))
    for (uint32_t i = 0; i < step_count (elements); i++)
      add_shell (filling, step_at (elements, i), item);
  else if (step_is (item, "CLOSED_SHELL") || step_is (item, "OPEN_SHELL"))
    add_shell (filling, item, item);
  else if (step_is (item, "MAPPED_ITEM"))
    {
      MappedItem found = step_reader_map (filling->reader, item, filling->representation);
      g_array_append_val (mapped, found);
    }
  else if (step_is (item, "GEOMETRIC_SET"))
    for (uint32_t i = 0; i < step_count (elements); i++)
      filling->has_bare_surfaces |= step_is_any (step_at (elements, i), bounded_surface_types);
  else if (step_is_any (item, mesh_types))
    filling->has_mesh |= !step_is (item, "TESSELLATED_SOLID") || step_at (item, 2) == NULL;
}

/* A representation that is placed in this one without being a component. */
static void
add_placed_representations (Filling *filling, GArray *mapped)
{
  const StepReader *reader = filling->reader;
  const GPtrArray *relationships =
      step_links_all (reader->links, LINK_RELATIONSHIPS, filling->representation);

  for (guint i = 0; i < relationships->len; i++)
    {
      const StepValue *relationship = relationships->pdata[i];
      const StepValue *partner = free_partner (reader, relationship, filling->representation);
      uint32_t side = partner != step_related_representation (relationship, 0);
      bool owned = step_links_first (reader->links, LINK_OWNERS, filling->representation) != NULL;

      if (partner != NULL && transformation_of (relationship) != NULL && (side == 0 || owned))
        {
          MappedItem found = { relationship, partner, step_reader_relate (reader, relationship, side) };
          g_array_append_val (mapped, found);
        }
    }
}

void
step_reader_add_bodies (StepReader *reader, const GPtrArray *group, Component *into, GArray *mapped)
{
  g_autoptr (GHashTable) held = g_hash_table_new (NULL, NULL);
  Filling filling = { reader, into, held };

  for (guint i = 0; i < group->len; i++)
    {
      const StepValue *items = step_representation_items (group->pdata[i]);

      filling.representation = group->pdata[i];
      filling.surfaces = NULL;
      into->colour = step_styles_colour (reader->styles, filling.representation, into->colour);
      for (uint32_t j = 0; j < step_count (items); j++)
        add_item (&filling, step_at (items, j), mapped);
      add_placed_representations (&filling, mapped);
    }

  /* Beside exact geometry, triangles are usually a second picture of it. */
  bool mesh_only = filling.has_mesh && g_hash_table_size (held) == 0;
  if (mesh_only)
    scene_warn (reader->scene, WARNING_MESH_ONLY, into->name, NULL);
  if (filling.has_bare_surfaces)
    scene_warn (reader->scene, WARNING_SURFACES_LEFT_OUT, into->name, NULL);
  reader->scene->has_meshes |= mesh_only;
  into->explained |= mesh_only || filling.has_bare_surfaces;
}
