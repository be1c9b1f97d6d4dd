#include "core/opitz/evidence.h"

GArray *
face_list_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (uint32_t));
}

static int
compare_faces (gconstpointer a, gconstpointer b)
{
  uint32_t first = *(const uint32_t *) a, second = *(const uint32_t *) b;

  return (first > second) - (first < second);
}

void
face_list_tidy (GArray *faces)
{
  guint kept = 0;

  g_array_sort (faces, compare_faces);
  for (guint i = 0; i < faces->len; i++)
    if (kept == 0 || face_at (faces, i) != face_at (faces, kept - 1))
      g_array_index (faces, uint32_t, kept++) = face_at (faces, i);
  g_array_set_size (faces, kept);
}

void
evidence_add (Evidence *evidence, Fact fact, uint32_t face)
{
  if (evidence->faces[fact] == NULL)
    evidence->faces[fact] = face_list_new ();
  if (face != NO_INDEX)
    g_array_append_val (evidence->faces[fact], face);
}

void
evidence_add_all (Evidence *evidence, Fact fact, const GArray *faces)
{
  evidence_add (evidence, fact, NO_INDEX);
  g_array_append_vals (evidence->faces[fact], faces->data, faces->len);
}

void
evidence_clear (Evidence *evidence)
{
  for (Fact fact = 0; fact < N_FACTS; fact++)
    g_clear_pointer (&evidence->faces[fact], g_array_unref);
}
