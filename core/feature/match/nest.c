/* Which matches lie within larger ones. */
#include "core/feature/match/collector.h"

/* One of the matches that have a contact. */
typedef struct
{
  uint32_t match, next;
} Link;

static bool
is_subset (const Found *inner, const Found *outer)
{
  guint n_inner, n_outer, at = 0;
  const uint32_t *small = found_contacts (inner, &n_inner), *large = found_contacts (outer, &n_outer);

  for (guint i = 0; i < n_outer && at < n_inner; i++)
    at += large[i] == small[at];
  return at == n_inner;
}

/* Of two matches with as many contacts, the one whose definition asks more is the larger. */
static guint64
size_of (const Found *found)
{
  const Definition *definition = found->match->definition;

  return (guint64) g_bytes_get_size (found->key) << 32
         | (definition->faces->len + definition->relations->len + definition->constraints->len
            + definition->conditions->len);
}

void
found_nest (const GArray *found, const Contacts *contacts)
{
  const Found *items = (const Found *) found->data;
  g_autofree uint32_t *heads = g_new0 (uint32_t, contacts->n_items + 1);
  g_autofree guint64 *sizes = g_new0 (guint64, found->len + 1);
  g_autoptr (GArray) links = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Link)), 1);
  guint count;

  for (guint i = found->len; i-- > 0;)
    {
      const uint32_t *own = found_contacts (&items[i], &count);

      sizes[i] = size_of (&items[i]);
      for (guint k = 0; k < count; k++)
        {
          g_array_append_vals (links, &(Link){ i, heads[own[k]] }, 1);
          heads[own[k]] = links->len - 1;
        }
    }
  for (guint i = 0; i < found->len; i++)
    {
      Match *match = items[i].match;

      match->within = NO_INDEX;
      for (uint32_t at = heads[found_contacts (&items[i], &count)[0]]; at != 0;
           at = g_array_index (links, Link, at).next)
        {
          uint32_t other = g_array_index (links, Link, at).match;
          if (sizes[i] < sizes[other] && (match->within == NO_INDEX || sizes[other] < sizes[match->within])
              && is_subset (&items[i], &items[other]))
            match->within = other;
        }
    }
}
