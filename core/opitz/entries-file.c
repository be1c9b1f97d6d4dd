/* The <code> elements of the .tenon file. Each names one part, and holds for every part of that shape. */
#include "core/opitz/opitz.h"
#include "core/sidecar/part-mark.h"
#include "core/sidecar/sidecar.h"

#include <glib/gi18n.h>

static const char *const thread_words[] = { "none", "outside", "inside", "both" };

typedef struct
{
  const Model *model;
  OpitzEntries *entries;
} Loading;

typedef struct
{
  const Model *model;
  uint32_t part;
  const OpitzEntries *entries;
  xmlNode *root;
} Saving;

static const char *
thread_word (guint index)
{
  return thread_words[index];
}

static double
read_between (const xmlNode *element, const char *attribute, int low, int high, bool whole, XmlFault *fault)
{
  double value = element_number (element, attribute, fault);

  if (value >= low && value <= high && (!whole || value == floor (value)))
    return value;
  element_fail (fault, element,
                g_strdup_printf (whole ? _ ("“%s” must be a whole number from %d to %d")
                                       : _ ("“%s” must be from %d to %d"),
                                 attribute, low, high));
  return low;
}

static void
read_digit (const xmlNode *element, OpitzEntries *entries, XmlFault *fault)
{
  bool tolerance = element_has (element, "tolerance");
  int place =
      (int) read_between (element, "place", 1, tolerance ? OPITZ_MEASURED_DIGITS : OPITZ_DIGITS, true, fault)
      - 1;

  if (element_has (element, "value"))
    entries->digits[place] = (int) read_between (element, "value", 0, OPITZ_VALUES - 1, true, fault);
  if (tolerance)
    entries->tolerances[place] = read_between (element, "tolerance", 0, OPITZ_MOST_TOLERANCE, false, fault);
}

/* Like parts need not be told apart, as long as they share their shape. */
static uint32_t
find_shape (const xmlNode *element, const Model *model, XmlFault *fault)
{
  PartMark mark = part_mark_read (element, fault);
  g_autoptr (GArray) parts = part_mark_candidates (&mark, model);
  uint32_t shape = NO_INDEX;

  part_mark_clear (&mark);
  for (guint i = 0; i < parts->len; i++)
    {
      uint32_t own = model->parts[g_array_index (parts, uint32_t, i)].shape;

      if (i > 0 && own != shape)
        return NO_INDEX;
      shape = own;
    }
  return shape;
}

/* Returns the shape, or NO_INDEX if it cannot be told. */
static uint32_t
read_code (xmlNode *element, const Model *model, OpitzEntries *entries, XmlFault *fault)
{
  xmlNode *part = xmlFirstElementChild (element);

  *entries = opitz_entries_default ();
  if (part == NULL || !element_is (part, "part"))
    {
      element_fail (fault, element, g_strdup (_ ("<code> must begin with a <part>")));
      return NO_INDEX;
    }
  if (element_has (element, "thread"))
    entries->threads = element_word (element, "thread", thread_word, G_N_ELEMENTS (thread_words), fault);
  if (element_has (element, "secondary"))
    {
      g_autofree char *text = element_text (element, "secondary", fault);

      if (!opitz_entries_set_secondary (entries, text))
        element_fail (fault, element, g_strdup (_ ("“secondary” must be up to four digits or letters")));
    }
  for (xmlNode *child = xmlNextElementSibling (part); child != NULL; child = xmlNextElementSibling (child))
    if (element_is (child, "digit"))
      read_digit (child, entries, fault);
    else
      element_fail (fault, child, g_strdup_printf (_ ("<%s> is not known"), (const char *) child->name));
  return find_shape (part, model, fault);
}

static void
load_element (xmlNode *element, gpointer data, XmlFault *fault)
{
  Loading *loading = data;
  OpitzEntries entries;
  uint32_t shape = read_code (element, loading->model, &entries, fault);

  if (shape != NO_INDEX)
    loading->entries[shape] = entries;
}

OpitzEntries *
opitz_entries_load (const Model *model, GError **error)
{
  g_autofree OpitzEntries *entries = g_new (OpitzEntries, MAX (model->n_shapes, 1));
  Loading loading = { model, entries };

  for (uint32_t i = 0; i < model->n_shapes; i++)
    entries[i] = opitz_entries_default ();
  return sidecar_read (model->path, SECTION_CODES, load_element, &loading, error) ? g_steal_pointer (&entries)
                                                                                  : NULL;
}

static void
write_code (const Saving *saving)
{
  const OpitzEntries standard = opitz_entries_default (), *entries = saving->entries;

  if (opitz_entries_equal (entries, &standard))
    return;

  xmlNode *element = element_add (saving->root, "code");
  PartMark mark = part_mark_of (saving->model, saving->part);

  part_mark_write (element, &mark);
  part_mark_clear (&mark);
  if (entries->threads != 0)
    element_set_text (element, "thread", thread_word (entries->threads));
  if (!g_str_equal (entries->secondary, standard.secondary))
    element_set_text (element, "secondary", entries->secondary);
  for (OpitzPlace place = 0; place < OPITZ_DIGITS; place++)
    {
      bool tolerance =
          place < OPITZ_MEASURED_DIGITS && entries->tolerances[place] != standard.tolerances[place];

      if (entries->digits[place] == OPITZ_UNSET && !tolerance)
        continue;

      xmlNode *digit = element_add (element, "digit");

      element_set_number (digit, "place", place + 1);
      if (entries->digits[place] != OPITZ_UNSET)
        element_set_number (digit, "value", entries->digits[place]);
      if (tolerance)
        element_set_number (digit, "tolerance", entries->tolerances[place]);
    }
}

/* Children are copied one by one, which leaves the old indentation behind. */
static void
keep_other (xmlNode *element, gpointer data, XmlFault *fault)
{
  const Saving *saving = data;
  OpitzEntries entries;

  if (read_code (element, saving->model, &entries, fault) == saving->model->parts[saving->part].shape)
    return;

  xmlNode *copy = xmlAddChild (saving->root, xmlDocCopyNode (element, saving->root->doc, 2));

  for (xmlNode *child = xmlFirstElementChild (element); child != NULL; child = xmlNextElementSibling (child))
    xmlAddChild (copy, xmlDocCopyNode (child, saving->root->doc, 1));
}

static void
write_section (xmlNode *root, gconstpointer data)
{
  Saving saving = *(const Saving *) data;

  saving.root = root;
  sidecar_read (saving.model->path, SECTION_CODES, keep_other, &saving, NULL);
  write_code (&saving);
}

bool
opitz_entries_save (const Model *model, uint32_t part, const OpitzEntries *entries, GError **error)
{
  g_autofree OpitzEntries *old = opitz_entries_load (model, error);
  Saving saving = { model, part, entries };

  return old != NULL && sidecar_write (model->path, SECTION_CODES, write_section, &saving, error);
}
