#include "core/opitz/facts.h"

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
facts_add (Facts *facts, Fact fact, uint32_t face)
{
  if (facts->faces[fact] == NULL)
    facts->faces[fact] = face_list_new ();
  if (face != NO_INDEX)
    g_array_append_val (facts->faces[fact], face);
}

void
facts_add_all (Facts *facts, Fact fact, const GArray *faces)
{
  facts_add (facts, fact, NO_INDEX);
  g_array_append_vals (facts->faces[fact], faces->data, faces->len);
}

void
facts_clear (Facts *facts)
{
  for (Fact fact = 0; fact < N_FACTS; fact++)
    g_clear_pointer (&facts->faces[fact], g_array_unref);
}
