#include "core/query/gather.h"

bool
haystack_complete (Haystack *haystack, FindingKind kind, const Progress *progress, GCancellable *cancellable,
                   GError **error)
{
  if (kind == FINDING_INTERLOCK && haystack->interlocks == NULL)
    return (haystack->interlocks = interlocks_find (haystack->contacts, progress, cancellable, error))
           != NULL;
  if (kind != FINDING_JOINT || haystack->mechanism != NULL)
    return true;

  g_autoptr (Choices) choices = choices_load (haystack->model->path, error);
  if (choices != NULL)
    haystack->mechanism = mechanism_find (haystack->contacts, choices, progress, cancellable, error);
  return haystack->mechanism != NULL;
}

Findings *
findings_of_everything (const Haystack *haystack)
{
  g_autoptr (Query) query = query_parse ("", NULL, NULL, NULL);

  return findings_search (haystack, query, NULL);
}
