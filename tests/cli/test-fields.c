/* Programs rely on the fields of the JSON, so json-fields.txt lists them all. A line may be added to it, and
 * never changed or removed. */
#include "core/base/paths.h"
#include "tests/support/cli.h"
#include "tests/support/definitions.h"
#include "tests/support/support.h"

#include <string.h>

/* The names in these objects are the user's, or vary with the joint. */
static const char *const open_objects[] = { ".parameters", ".dimensions", NULL };

static const char *
type_of (JsonNode *value)
{
  GType type = json_node_get_value_type (value);

  return type == G_TYPE_STRING ? "text" : type == G_TYPE_BOOLEAN ? "boolean" : "number";
}

/* As ".parts[].centroid[] number". */
static void
list_fields (JsonNode *node, const char *path, GHashTable *fields)
{
  if (JSON_NODE_HOLDS_VALUE (node))
    g_hash_table_add (fields, g_strjoin (" ", path, type_of (node), NULL));
  if (JSON_NODE_HOLDS_ARRAY (node))
    {
      g_autofree char *inner = g_strconcat (path, "[]", NULL);
      g_autoptr (GList) items = json_array_get_elements (json_node_get_array (node));

      if (items == NULL && strchr (path, '[') == NULL)
        g_hash_table_add (fields, g_strdup (inner));
      for (const GList *item = items; item != NULL; item = item->next)
        list_fields (item->data, inner, fields);
    }
  if (JSON_NODE_HOLDS_OBJECT (node))
    {
      g_autoptr (GList) names = json_object_get_members (json_node_get_object (node));
      bool is_open = path[0] != '\0' && g_strv_contains (open_objects, strrchr (path, '.'));

      for (const GList *name = names; name != NULL; name = name->next)
        {
          g_autofree char *inner = g_strjoin (".", path, is_open ? "*" : name->data, NULL);
          list_fields (json_object_get_member (json_node_get_object (node), name->data), inner, fields);
        }
    }
}

/* "@name" is a sample, and "~name" a file in the test's folder. */
static CliRun
run_line (const char *line)
{
  g_auto (GStrv) words = NULL;

  g_assert_true (g_shell_parse_argv (line, NULL, &words, NULL));
  for (char **word = words; *word != NULL; word++)
    if (**word == '@' || **word == '~')
      {
        g_autofree char *given = *word, *sample = g_build_filename ("samples", given + 1, NULL);
        *word = given[0] == '@' ? paths_data (sample) : support_path (given + 1);
      }
  return cli_run_argv (NULL, (const char *const *) words);
}

/* Each paragraph is a command, its status, and its fields. */
static void
check_paragraph (const char *paragraph)
{
  g_auto (GStrv) lines = g_strsplit (paragraph, "\n", -1);
  g_auto (CliRun) run = run_line (lines[0]);
  g_autofree char *status = g_strdup_printf ("status %d", run.status);
  g_autoptr (GHashTable) fields = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  g_assert_cmpstr (status, ==, lines[1]);
  cli_json (&run);
  list_fields (run.json, "", fields);
  for (char **line = lines + 2; *line != NULL && **line != '\0'; line++)
    if (!g_hash_table_remove (fields, *line))
      g_test_fail_printf ("%s no longer gives %s", lines[0], *line);

  g_autoptr (GList) added = g_hash_table_get_keys (fields);
  for (const GList *field = added; field != NULL; field = field->next)
    g_test_fail_printf ("%s gives %s: add it to json-fields.txt", lines[0], (const char *) field->data);
}

/* A model whose decisions are all about another. */
static void
write_revised (void)
{
  g_autofree char *sample = paths_data ("samples/vice.step"), *model = support_read (sample);
  g_autofree char *decisions = support_read_kept ("waiting/version-2-bare.tenon");

  g_free (support_write ("revised.step", model));
  g_free (support_write ("revised.tenon", decisions));
}

static void
test_fields (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "cli", "json-fields.txt", NULL),
                  *text = support_read (path);
  g_auto (GStrv) paragraphs = g_strsplit (text, "\n\n", -1);

  g_assert_cmpuint (g_strv_length (paragraphs), >, 15);
  write_revised ();
  for (char **paragraph = paragraphs; *paragraph != NULL; paragraph++)
    check_paragraph (*paragraph);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/cli/fields", test_fields);
  return g_test_run ();
}
