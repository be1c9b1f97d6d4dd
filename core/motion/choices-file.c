/* The .tenon file. docs/motion.md describes it. */
#include "core/base/error.h"
#include "core/base/save.h"
#include "core/base/xml-document.h"
#include "core/motion/choices.h"

#include <glib/gi18n.h>
#include <string.h>

#define TENON_FILE_VERSION 1

static const char *const kind_names[N_CHOICE_KINDS] = { "ground", "lock", "free", "joint", "ignore" };
static const char *const axis_names[] = { "x", "y", "z" };

char *
choices_path (const char *model_path)
{
  const char *dot = strrchr (model_path, '.');
  gsize length =
      dot != NULL && strchr (dot, G_DIR_SEPARATOR) == NULL ? (gsize) (dot - model_path) : strlen (model_path);

  return g_strdup_printf ("%.*s.tenon", (int) length, model_path);
}

/* Reading goes on after a fault, and only the first is kept. */
static void
fail (XmlFault *fault, const xmlNode *element, char *cause)
{
  if (fault->cause == NULL)
    *fault = (XmlFault){ cause, (guint) xmlGetLineNo (element) };
  else
    g_free (cause);
}

static bool
is_named (const xmlNode *element, const char *name)
{
  return xmlStrEqual (element->name, BAD_CAST name);
}

static char *
read_text (const xmlNode *element, const char *name, XmlFault *fault)
{
  xmlChar *value = xmlGetProp (element, BAD_CAST name);
  char *text = g_strdup (value != NULL ? (const char *) value : "");

  if (value == NULL)
    fail (fault, element, g_strdup_printf (_ ("<%s> has no “%s”"), (const char *) element->name, name));
  xmlFree (value);
  return text;
}

static double
read_number (const xmlNode *element, const char *name, XmlFault *fault)
{
  g_autofree char *text = g_strstrip (read_text (element, name, fault));
  char *end = NULL;
  double value = g_ascii_strtod (text, &end);

  if (end != text && *end == '\0' && isfinite (value))
    return value;
  fail (fault, element, g_strdup_printf (_ ("“%s” must be a number, not “%s”"), name, text));
  return 0;
}

static guint
read_count (const xmlNode *element, const char *name, XmlFault *fault)
{
  return (guint) fmin (fmax (read_number (element, name, fault), 0), G_MAXINT);
}

static const char *
type_word (guint index)
{
  return joint_type_name ((JointType) index);
}

static const char *
carrier_word (guint index)
{
  return carrier_kind_name ((CarrierKind) index);
}

static const char *
assumption_word (guint index)
{
  return assumption_name ((Assumption) index);
}

static const char *
truth_word (guint index)
{
  return index != 0 ? "true" : "false";
}

static guint
read_word (const xmlNode *element, const char *name, const char *(*word) (guint), guint count,
           XmlFault *fault)
{
  g_autofree char *text = g_strstrip (read_text (element, name, fault));

  for (guint i = 0; i < count; i++)
    if (g_ascii_strcasecmp (text, word (i)) == 0)
      return i;
  fail (fault, element, g_strdup_printf (_ ("“%s” cannot be “%s”"), name, text));
  return 0;
}

static void
read_part (const xmlNode *element, Choice *choice, guint side, XmlFault *fault)
{
  PartMark *mark = &choice->marks[side];

  mark->id = read_text (element, "id", fault);
  mark->name = read_text (element, "name", fault);
  mark->volume = read_number (element, "volume", fault);
  mark->centroid = vec3 (read_number (element, "x", fault), read_number (element, "y", fault),
                         read_number (element, "z", fault));
  if (choice->one_contact)
    {
      choice->carriers[side] =
          (CarrierKind) read_word (element, "surface", carrier_word, N_CARRIER_KINDS, fault);
      choice->distances[side] = read_number (element, "distance", fault);
    }
}

static Choice
read_choice (xmlNode *element, ChoiceKind kind, XmlFault *fault)
{
  Choice choice = { kind,
                    .one_contact = kind == CHOICE_IGNORE && xmlHasProp (element, BAD_CAST "size") != NULL };
  guint wanted = kind == CHOICE_GROUND ? 1 : 2, side = 0;

  if (kind == CHOICE_TYPE)
    choice.type = (JointType) read_word (element, "type", type_word, JOINT_OTHER, fault);
  if (kind == CHOICE_TYPE || choice.one_contact)
    choice.axis = read_count (element, kind == CHOICE_TYPE ? "axis" : "index", fault);
  if (choice.one_contact)
    choice.size = read_number (element, "size", fault);
  for (xmlNode *child = xmlFirstElementChild (element);
       child != NULL && side < wanted && is_named (child, "part"); child = xmlNextElementSibling (child))
    read_part (child, &choice, side++, fault);
  if (side != wanted || xmlChildElementCount (element) != wanted)
    fail (fault, element,
          g_strdup_printf (ngettext ("<%s> must hold %u <part>", "<%s> must hold %u <part> elements", wanted),
                           kind_names[kind], wanted));
  return choice;
}

static void
read_element (xmlNode *element, Choices *choices, XmlFault *fault)
{
  if (is_named (element, "assume"))
    {
      guint assumption = read_word (element, "that", assumption_word, N_ASSUMPTIONS, fault);
      choices->assumes[assumption] = read_word (element, "holds", truth_word, 2, fault);
      return;
    }
  for (ChoiceKind kind = 0; kind < N_CHOICE_KINDS; kind++)
    if (is_named (element, kind_names[kind]))
      {
        g_array_append_vals (choices->items, (Choice[]){ read_choice (element, kind, fault) }, 1);
        return;
      }
  fail (fault, element, g_strdup_printf (_ ("<%s> is not known"), (const char *) element->name));
}

static TenonError
read_root (xmlNode *root, Choices *choices, XmlFault *fault)
{
  if (!is_named (root, "tenon"))
    fail (fault, root, g_strdup (_ ("The root is not <tenon>")));

  guint version = read_count (root, "version", fault);
  if (fault->cause == NULL && version > TENON_FILE_VERSION)
    {
      fail (fault, root,
            g_strdup_printf (
                _ ("A newer Tenon wrote this file, in version %u; this one reads up to version %d"), version,
                TENON_FILE_VERSION));
      return TENON_ERROR_VERSION;
    }
  for (xmlNode *child = xmlFirstElementChild (root); child != NULL; child = xmlNextElementSibling (child))
    read_element (child, choices, fault);
  return TENON_ERROR_SYNTAX;
}

Choices *
choices_load (const char *model_path, GError **error)
{
  g_autofree char *path = choices_path (model_path);
  g_autoptr (Choices) choices = choices_new ();
  g_autofree char *bytes = NULL;
  gsize length = 0;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&choices);
  if (!g_file_get_contents (path, &bytes, &length, error))
    return NULL;

  XmlFault fault = { NULL, 0 };
  g_autoptr (xmlDoc) document = xml_parse_document (bytes, length, &fault);
  TenonError code =
      document != NULL ? read_root (xmlDocGetRootElement (document), choices, &fault) : TENON_ERROR_SYNTAX;
  g_autofree char *cause = fault.cause;
  if (cause == NULL)
    return g_steal_pointer (&choices);

  g_autofree char *name = g_filename_display_name (path);
  g_set_error (error, TENON_ERROR, (gint) code, "%s:%u: %s", name, MAX (fault.line, 1), cause);
  return NULL;
}

/* XML cannot hold control characters, even escaped. */
static void
write_text (xmlNode *element, const char *name, const char *value)
{
  g_autofree char *text = g_strdup (value);

  for (char *at = text; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      *at = ' ';
  xmlNewProp (element, BAD_CAST name, BAD_CAST text);
}

static void
write_number (xmlNode *element, const char *name, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  write_text (element, name, g_ascii_formatd (text, sizeof text, "%.10g", fabs (value) < 1e-9 ? 0 : value));
}

static void
write_choice (xmlNode *root, const Choice *choice)
{
  xmlNode *element = xmlNewChild (root, NULL, BAD_CAST kind_names[choice->kind], NULL);

  if (choice->kind == CHOICE_TYPE)
    write_text (element, "type", joint_type_name (choice->type));
  if (choice->one_contact)
    write_number (element, "size", choice->size);
  if (choice->kind == CHOICE_TYPE || choice->one_contact)
    write_number (element, choice->one_contact ? "index" : "axis", choice->axis);
  for (int side = 0; side < 2 && choice->marks[side].id != NULL; side++)
    {
      xmlNode *part = xmlNewChild (element, NULL, BAD_CAST "part", NULL);
      write_text (part, "id", choice->marks[side].id);
      write_text (part, "name", choice->marks[side].name);
      write_number (part, "volume", choice->marks[side].volume);
      for (int i = 0; i < 3; i++)
        write_number (part, axis_names[i], vec3_at (choice->marks[side].centroid, i));
      if (choice->one_contact)
        {
          write_text (part, "surface", carrier_kind_name (choice->carriers[side]));
          write_number (part, "distance", choice->distances[side]);
        }
    }
}

bool
choices_save (const Choices *choices, const char *model_path, GError **error)
{
  g_autoptr (Choices) old = choices_load (model_path, error);

  if (old == NULL)
    return false;

  g_autoptr (xmlDoc) document = xmlNewDoc (BAD_CAST "1.0");
  xmlNode *root = xmlNewNode (NULL, BAD_CAST "tenon");
  xmlDocSetRootElement (document, root);
  write_number (root, "version", TENON_FILE_VERSION);
  for (guint i = 0; i < N_ASSUMPTIONS; i++)
    {
      xmlNode *element = xmlNewChild (root, NULL, BAD_CAST "assume", NULL);
      write_text (element, "that", assumption_word (i));
      write_text (element, "holds", truth_word (choices->assumes[i]));
    }
  for (guint i = 0; i < choices->items->len; i++)
    write_choice (root, &g_array_index (choices->items, Choice, i));

  g_autofree char *path = choices_path (model_path);
  xmlChar *text = NULL;
  int length = 0;
  xmlDocDumpFormatMemoryEnc (document, &text, &length, "UTF-8", 1);
  bool saved = save_text (path, (const char *) text, error);
  xmlFree (text);
  return saved;
}
