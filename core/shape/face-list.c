#include "core/shape/face-list.h"

#include "core/base/order.h"
#include "core/shape/trim.h"

GArray *
face_list_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (uint32_t));
}

void
face_list_tidy (GArray *faces)
{
  guint kept = 0;

  g_array_sort (faces, order_indices);
  for (guint i = 0; i < faces->len; i++)
    if (kept == 0 || face_at (faces, i) != face_at (faces, kept - 1))
      g_array_index (faces, uint32_t, kept++) = face_at (faces, i);
  g_array_set_size (faces, kept);
}

void
face_list_flood (GArray *faces, const Shape *shape, FloodTest passes, gpointer data)
{
  g_autofree bool *listed = g_new0 (bool, shape->n_faces);

  for (guint i = 0; i < faces->len; i++)
    listed[face_at (faces, i)] = true;
  for (guint next = 0; next < faces->len; next++)
    {
      EdgeWalk walk = edge_walk (shape, face_at (faces, next));

      for (const Edge *edge; (edge = edge_walk_next (&walk)) != NULL;)
        {
          uint32_t beyond = edge_other_face (edge, face_at (faces, next));

          if (beyond != NO_INDEX && !listed[beyond] && passes (beyond, edge, data))
            {
              listed[beyond] = true;
              g_array_append_val (faces, beyond);
            }
        }
    }
}

static bool
is_open (uint32_t face, const Edge *edge, gpointer open)
{
  return ((const bool *) open)[face];
}

GArray *
face_list_take_connected (const Shape *shape, uint32_t start, bool *open)
{
  GArray *faces = face_list_new ();

  g_array_append_val (faces, start);
  face_list_flood (faces, shape, is_open, open);
  for (guint i = 0; i < faces->len; i++)
    open[face_at (faces, i)] = false;
  return faces;
}
