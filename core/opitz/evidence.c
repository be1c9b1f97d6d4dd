#include "core/opitz/evidence.h"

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
