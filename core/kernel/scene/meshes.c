/* AP242 may give a body twice, exact and as triangles, with nothing that links the two. Such a picture can be
 * dropped in silence, and any other mesh cannot. Only their places tell them apart. */
#include "core/geometry/triangle-distance.h"
#include "core/kernel/scene/scene.h"

/* Tenon's own mesh strays from a surface by up to half of this share of the shape's size. */
#define ON_SURFACE_SHARE 0.012

static bool
lies_on_shape (const Shape *shape, Vec3 point)
{
  double reach = ON_SURFACE_SHARE * box_diagonal (shape->box);
  Box around = box_grow (box_add_point (box_empty (), point), reach);

  for (const Face *face = shape->faces; face < shape->faces + shape->n_faces; face++)
    {
      if (!box_overlaps (face->box, around))
        continue;
      for (uint32_t i = 0; i < face->triangles.count; i++)
        {
          Vec3 corners[3];

          triangle_corners (shape, face->triangles.first + i, corners);
          if (vec3_distance (triangle_nearest_point (corners, point), point) <= reach)
            return true;
        }
    }
  return false;
}

static bool
lies_on_a_body (const Component *component, Vec3 point)
{
  for (guint i = 0; i < component->members->len; i++)
    {
      const Member *member = &g_array_index (component->members, Member, i);
      Transform back = transform_inverse (member->transform);
      Vec3 local = placement_point (&back.placement, vec3_scale (point, back.scale));

      for (guint j = 0; member->body != NULL && j < member->body->shapes->len; j++)
        if (lies_on_shape (&((const BuiltShape *) member->body->shapes->pdata[j])->shape, local))
          return true;
    }
  return false;
}

static bool
is_a_picture (const MeshSample *mesh)
{
  for (uint32_t i = 0; i < mesh->n_points; i++)
    if (!lies_on_a_body (mesh->component, mesh->points[i]))
      return false;
  return mesh->n_points > 0;
}

void
scene_warn_of_meshes (Scene *scene)
{
  const MeshSample *meshes = (const MeshSample *) scene->meshes->data;
  uint32_t n_left_out = 0;

  /* The meshes of one component follow each other. */
  for (guint i = 0; i < scene->meshes->len; i++)
    {
      n_left_out += !is_a_picture (&meshes[i]);
      if (i + 1 == scene->meshes->len || meshes[i + 1].component != meshes[i].component)
        {
          scene_warn_count (scene, WARNING_MESHES_LEFT_OUT, meshes[i].component->name, n_left_out);
          n_left_out = 0;
        }
    }
}
