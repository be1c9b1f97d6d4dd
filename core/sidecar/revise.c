#include "core/sidecar/revise.h"

static void
append_attribute (GString *text, const xmlNode *element, const xmlChar *name)
{
  xmlChar *value = xmlGetProp (element, name);

  if (value != NULL)
    g_string_append_printf (text, " %s=%d:%s", (const char *) name, xmlStrlen (value), (const char *) value);
  xmlFree (value);
}

static void
append_content (GString *text, const xmlNode *element)
{
  g_string_append_printf (text, "<%s", (const char *) element->name);
  for (const xmlAttr *attribute = element->properties; attribute != NULL; attribute = attribute->next)
    append_attribute (text, element, attribute->name);
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (child->type == XML_ELEMENT_NODE)
      append_content (text, child);
  g_string_append_c (text, '>');
}

char *
element_content (const xmlNode *element)
{
  GString *text = g_string_new (NULL);

  append_content (text, element);
  return g_string_free (text, FALSE);
}

/* What an element is about, whatever it says of that: its parts, or else its own name and key. */
static char *
element_subject (const xmlNode *element)
{
  static const char *const keys[] = { "id", "that", "name" };
  GString *text = g_string_new (NULL);

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (child->type == XML_ELEMENT_NODE && element_is (child, "part"))
      append_attribute (text, child, BAD_CAST "id");
  if (text->len > 0)
    return g_string_free (text, FALSE);
  g_string_append (text, (const char *) element->name);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    append_attribute (text, element, BAD_CAST keys[i]);
  if (element_is (element, "digit"))
    append_attribute (text, element, BAD_CAST "place");
  return g_string_free (text, FALSE);
}

static char *
element_name (const xmlNode *element)
{
  return g_strdup ((const char *) element->name);
}

static GPtrArray *
list_children (xmlNode *element)
{
  GPtrArray *children = g_ptr_array_new ();

  for (xmlNode *child = xmlFirstElementChild (element); child != NULL; child = xmlNextElementSibling (child))
    g_ptr_array_add (children, child);
  return children;
}

/* Which old element each new one stands for. */
typedef struct
{
  const GPtrArray *old, *fresh;
  xmlNode **earlier; /* for each new element */
  bool *taken;       /* for each old one */
} Pairing;

/* Pairs the elements that are left and have the same key, in their order. */
static void
pair_by (Pairing *pairing, char *(*key_of) (const xmlNode *element))
{
  g_autoptr (GHashTable) waiting =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_queue_free);

  for (guint i = 0; i < pairing->old->len; i++)
    {
      if (pairing->taken[i])
        continue;

      g_autofree char *key = key_of (pairing->old->pdata[i]);
      if (!g_hash_table_contains (waiting, key))
        g_hash_table_insert (waiting, g_strdup (key), g_queue_new ());
      g_queue_push_tail (g_hash_table_lookup (waiting, key), GUINT_TO_POINTER (i));
    }
  for (guint i = 0; i < pairing->fresh->len; i++)
    {
      if (pairing->earlier[i] != NULL)
        continue;

      g_autofree char *key = key_of (pairing->fresh->pdata[i]);
      GQueue *alike = g_hash_table_lookup (waiting, key);
      if (alike == NULL || g_queue_is_empty (alike))
        continue;

      guint index = GPOINTER_TO_UINT (g_queue_pop_head (alike));
      pairing->taken[index] = true;
      pairing->earlier[i] = pairing->old->pdata[index];
    }
}

static void
revise_element (xmlNode *element, xmlNode *fresh)
{
  g_autoptr (GPtrArray) children = list_children (element);

  xmlNodeSetName (element, fresh->name);
  xmlFreePropList (element->properties);
  element->properties = xmlCopyPropList (element, fresh->properties);
  revise_elements (element, children, fresh, NULL);
}

static xmlNode *
insert_copy (xmlNode *parent, xmlNode *fresh, xmlNode *after)
{
  xmlNode *copy = xmlDocCopyNode (fresh, parent->doc, 1);

  return after != NULL ? xmlAddNextSibling (after, copy) : xmlAddChild (parent, copy);
}

void
revise_elements (xmlNode *parent, const GPtrArray *old, xmlNode *fresh, xmlNode *after)
{
  g_autoptr (GPtrArray) wanted = list_children (fresh);
  g_autofree xmlNode **earlier = g_new0 (xmlNode *, wanted->len + 1);
  g_autofree bool *taken = g_new0 (bool, old->len + 1);
  Pairing pairing = { old, wanted, earlier, taken };

  pair_by (&pairing, element_content);
  pair_by (&pairing, element_subject);
  pair_by (&pairing, element_name);
  if (old->len > 0)
    after = old->pdata[old->len - 1];
  for (guint i = 0; i < wanted->len; i++)
    if (earlier[i] != NULL)
      revise_element (earlier[i], wanted->pdata[i]);
    else
      after = insert_copy (parent, wanted->pdata[i], after);
  for (guint i = 0; i < old->len; i++)
    if (!taken[i])
      revise_remove (old->pdata[i]);
}

static void
lift_comments (xmlNode *from, xmlNode *before)
{
  for (xmlNode *child = from->children, *next; child != NULL; child = next)
    {
      next = child->next;
      if (child->type == XML_COMMENT_NODE)
        {
          xmlUnlinkNode (child);
          xmlAddPrevSibling (before, child);
        }
      else if (child->type == XML_ELEMENT_NODE)
        lift_comments (child, before);
    }
}

void
revise_remove (xmlNode *element)
{
  lift_comments (element, element);
  xmlUnlinkNode (element);
  xmlFreeNode (element);
}
