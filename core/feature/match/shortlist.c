#include "core/feature/match/shortlist.h"

#include "core/contact/contact.h"

struct Shortlists
{
  const Contacts *contacts;
  GHashTable *lists;
  GMutex lock;
};

typedef struct
{
  uint32_t first_contact;
  FaceRef face;
} Key;

static guint
hash_key (gconstpointer data)
{
  const Key *key = data;

  return (key->first_contact * 31 + key->face.part) * 2654435761U + key->face.face;
}

static gboolean
keys_equal (gconstpointer a, gconstpointer b)
{
  const Key *left = a, *right = b;

  return left->first_contact == right->first_contact && face_ref_equal (left->face, right->face);
}

Shortlists *
shortlists_new (const Contacts *contacts)
{
  Shortlists *shortlists = g_new (Shortlists, 1);

  shortlists->contacts = contacts;
  shortlists->lists = g_hash_table_new_full (hash_key, keys_equal, g_free, (GDestroyNotify) g_array_unref);
  g_mutex_init (&shortlists->lock);
  return shortlists;
}

void
shortlists_free (Shortlists *shortlists)
{
  g_hash_table_unref (shortlists->lists);
  g_mutex_clear (&shortlists->lock);
  g_free (shortlists);
}

static GArray *
list_near (const Contacts *contacts, Range range, FaceRef face)
{
  GArray *near = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (uint32_t i = range.first; i < range.first + range.count; i++)
    {
      const FaceRef *faces = contacts->items[i].faces;
      FaceRef own = faces[faces[1].part == face.part];

      if (face_ref_equal (own, face) || neighbourhood_joins (contacts_neighbourhood (contacts), face, own))
        g_array_append_val (near, i);
    }
  return near;
}

/* Two threads may make the same list, which is cheaper than letting all others wait for one. */
const GArray *
shortlist_near (Shortlists *shortlists, Range pair_contacts, FaceRef face)
{
  Key key = { pair_contacts.first, face };

  g_mutex_lock (&shortlists->lock);
  GArray *list = g_hash_table_lookup (shortlists->lists, &key);
  g_mutex_unlock (&shortlists->lock);
  if (list != NULL)
    return list;

  g_autoptr (GArray) made = list_near (shortlists->contacts, pair_contacts, face);
  g_mutex_lock (&shortlists->lock);
  list = g_hash_table_lookup (shortlists->lists, &key);
  if (list == NULL)
    g_hash_table_insert (shortlists->lists, g_memdup2 (&key, sizeof key), list = g_steal_pointer (&made));
  g_mutex_unlock (&shortlists->lock);
  return list;
}
