#include "core/kernel/scene/omissions.h"

#define MOST_HIDDEN_NAMES 20

/* A surface that only wraps a solid has its area, and one that was made to trim it overhangs it a little. */
#define LARGER_AREA_RATIO 1.05
#define LARGER_SIZE_RATIO 1.25

/* A mesh holds up to 4% less than a ball, and less still than a thin curved wall. */
#define MESH_VOLUME_SHARE 0.15

static double
mesh_volume (const Shape *shape)
{
  Vec3 centre = box_centre (shape->box);
  double volume = 0;

  for (uint32_t i = 0; i < shape->n_triangles; i++)
    {
      Vec3 corners[3];

      triangle_corners (shape, i, corners);
      volume += vec3_dot (vec3_sub (corners[0], centre),
                          vec3_cross (vec3_sub (corners[1], centre), vec3_sub (corners[2], centre)));
    }
  return volume / 6;
}

static void
warn_of_volume (Scene *scene, const Shape *shape, const char *name)
{
  double meshed = mesh_volume (shape);

  if (fabs (meshed - shape->volume) < MESH_VOLUME_SHARE * shape->volume)
    return;

  g_autofree char *exact_figure = warning_figure (shape->volume);
  g_autofree char *meshed_figure = warning_figure (meshed);
  g_autofree char *detail = g_strjoin ("\t", exact_figure, meshed_figure, NULL);
  scene_warn (scene, WARNING_DOUBTFUL_VOLUME, name, detail);
}

void
warn_of_shape (Scene *scene, const BuiltShape *built, const char *name)
{
  scene_warn_count (scene, WARNING_UNREADABLE_FACES, name, built->n_unreadable_faces);
  scene_warn_count (scene, WARNING_UNMESHED_FACES, name, built->n_unmeshed_faces);

  /* The first cause explains those after it. */
  if (!built->closed)
    scene_warn (scene, WARNING_OPEN_SHELL, name, NULL);
  else if (built->stray_distance > 0)
    {
      g_autofree char *distance = warning_figure (built->stray_distance);
      scene_warn (scene, WARNING_STRAY_EDGES, name, distance);
    }
  else if (built->leaks)
    scene_warn (scene, WARNING_LEAKING_SOLID, name, NULL);
  else if (built->n_unreadable_faces + built->n_unmeshed_faces == 0)
    warn_of_volume (scene, &built->shape, name);
}

Extent
extent_empty (void)
{
  return (Extent){ .box = box_empty () };
}

void
extent_add (Extent *extent, const Shape *shape, Transform transform)
{
  Box scaled = box_add_point (box_add_point (box_empty (), vec3_scale (shape->box.min, transform.scale)),
                              vec3_scale (shape->box.max, transform.scale));

  extent->box = box_union (extent->box, placement_box (&transform.placement, scaled));
  extent->n_faces += shape->n_faces;
  for (uint32_t i = 0; i < shape->n_faces; i++)
    extent->area += shape->faces[i].area * transform.scale * transform.scale;
}

bool
extent_is_larger (const Extent *surface, const Extent *solids)
{
  return surface->area > LARGER_AREA_RATIO * solids->area
         || box_diagonal (surface->box) > LARGER_SIZE_RATIO * box_diagonal (solids->box);
}

void
warn_of_surfaces (Scene *scene, const Extent *left_out, const char *name)
{
  if (left_out->n_faces == 0)
    return;

  g_autofree char *area = warning_figure (left_out->area);
  g_autofree char *detail = g_strdup_printf ("%u\t%s", left_out->n_faces, area);
  scene_warn (scene, WARNING_SURFACES_LEFT_OUT, name, detail);
}

void
hidden_bodies_add (HiddenBodies *hidden, const Member *member, const char *name)
{
  uint64_t count = member->body != NULL ? 1 : member->component->n_bodies;

  hidden->count += count;
  if (count > 0 && hidden->names->len <= MOST_HIDDEN_NAMES
      && !g_ptr_array_find_with_equal_func (hidden->names, name, g_str_equal, NULL))
    g_ptr_array_add (hidden->names, (gpointer) (hidden->names->len < MOST_HIDDEN_NAMES ? name : "…"));
}

void
warn_of_hidden_bodies (Scene *scene, const HiddenBodies *hidden)
{
  if (hidden->count == 0)
    return;

  g_autoptr (GString) detail = g_string_new (NULL);
  g_string_printf (detail, "%" G_GUINT64_FORMAT "\t", hidden->count);
  for (guint i = 0; i < hidden->names->len; i++)
    g_string_append_printf (detail, "%s%s", i > 0 ? ", " : "", (const char *) hidden->names->pdata[i]);
  scene_warn (scene, WARNING_HIDDEN, "", detail->str);
}
