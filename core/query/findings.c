#include "core/query/findings.h"

Haystack
haystack_copy (const Haystack *haystack)
{
  return (Haystack){ model_ref (haystack->model),
                     haystack->contacts == NULL ? NULL : contacts_ref (haystack->contacts),
                     haystack->reviews == NULL ? NULL : reviews_ref (haystack->reviews),
                     haystack->interlocks == NULL ? NULL : interlocks_ref (haystack->interlocks),
                     haystack->mechanism == NULL ? NULL : mechanism_ref (haystack->mechanism) };
}

void
haystack_clear (Haystack *haystack)
{
  g_clear_pointer ((Model **) &haystack->model, model_unref);
  g_clear_pointer ((Contacts **) &haystack->contacts, contacts_unref);
  g_clear_pointer ((Reviews **) &haystack->reviews, reviews_unref);
  g_clear_pointer ((Interlocks **) &haystack->interlocks, interlocks_unref);
  g_clear_pointer ((Mechanism **) &haystack->mechanism, mechanism_unref);
}

static guint
count_of (const Haystack *haystack, FindingKind kind)
{
  switch (kind)
    {
    case FINDING_NODE:
      return haystack->model->n_nodes;
    case FINDING_MATCH:
      return haystack->reviews == NULL ? 0 : haystack->reviews->recognition->matches->len;
    case FINDING_INTERLOCK:
      return haystack->interlocks == NULL ? 0 : haystack->interlocks->items->len;
    case FINDING_JOINT:
      return haystack->mechanism == NULL ? 0 : haystack->mechanism->joints->len;
    default:
      return haystack->contacts == NULL ? 0 : haystack->contacts->n_items;
    }
}

typedef bool (*Test) (const Haystack *haystack, FindingKind kind, uint32_t index, gconstpointer data);

static Findings *
gather (const Haystack *haystack, Test passes, gconstpointer data, GCancellable *cancellable)
{
  Findings *findings = g_new (Findings, 1);

  findings->haystack = haystack_copy (haystack);
  for (FindingKind kind = 0; kind < N_FINDING_KINDS; kind++)
    {
      findings->indices[kind] = g_array_new (FALSE, FALSE, sizeof (uint32_t));
      for (uint32_t i = 0; i < count_of (haystack, kind) && !g_cancellable_is_cancelled (cancellable); i++)
        if (passes (haystack, kind, i, data))
          g_array_append_val (findings->indices[kind], i);
    }
  return findings;
}

static bool
is_accepted (const Haystack *haystack, FindingKind kind, uint32_t index, gconstpointer query)
{
  switch (kind)
    {
    case FINDING_NODE:
      return query_accepts_node (query, haystack->model, index);
    case FINDING_MATCH:
      return query_accepts_match (query, haystack->reviews, index);
    case FINDING_INTERLOCK:
      return query_accepts_interlock (query, haystack->interlocks, index);
    case FINDING_JOINT:
      return query_accepts_joint (query, haystack->mechanism, index);
    default:
      return query_accepts_contact (query, haystack->contacts, index);
    }
}

Findings *
findings_search (const Haystack *haystack, const Query *query, GCancellable *cancellable)
{
  return gather (haystack, is_accepted, query, cancellable);
}

static bool
any_within (const uint32_t *parts, guint count, const Range *range)
{
  for (guint i = 0; i < count; i++)
    if (parts[i] - range->first < range->count)
      return true;
  return false;
}

static bool
is_on_parts (const Haystack *haystack, FindingKind kind, uint32_t index, gconstpointer range)
{
  switch (kind)
    {
    case FINDING_NODE:
      return false;
    case FINDING_MATCH:
      {
        const Match *match = haystack->reviews->recognition->matches->pdata[index];
        return any_within (match->parts, match->definition->bodies->len, range);
      }
    case FINDING_INTERLOCK:
      return any_within (((const Interlock *) haystack->interlocks->items->pdata[index])->parts, 2, range);
    case FINDING_JOINT:
      return any_within (MECHANISM_JOINT (haystack->mechanism, index)->parts, 2, range);
    default:
      {
        const FaceRef *faces = haystack->contacts->items[index].faces;
        return any_within ((const uint32_t[]){ faces[0].part, faces[1].part }, 2, range);
      }
    }
}

Findings *
findings_of_parts (const Haystack *haystack, Range parts)
{
  return gather (haystack, is_on_parts, &parts, NULL);
}

guint
findings_count (const Findings *findings)
{
  guint count = 0;

  for (FindingKind kind = 0; kind < N_FINDING_KINDS; kind++)
    count += findings->indices[kind]->len;
  return count;
}

void
findings_free (Findings *findings)
{
  haystack_clear (&findings->haystack);
  for (FindingKind kind = 0; kind < N_FINDING_KINDS; kind++)
    g_array_unref (findings->indices[kind]);
  g_free (findings);
}
