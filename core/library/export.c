#include "core/library/export.h"

#include "core/base/error.h"
#include "core/base/save.h"
#include "core/feature/definition/comments.h"
#include "core/feature/format/nrep.h"
#include "core/library/files.h"

#include <glib/gi18n.h>
#include <stdlib.h>

/* The definitions that the output holds now. What cannot be read would be lost in writing it again. */
static GPtrArray *
read_output (const Output *output, GError **error)
{
  g_autoptr (GPtrArray) definitions = definition_array_new ();
  g_autoptr (GPtrArray) problems = problem_array_new ();
  FileIdentity found = { FILE_NONE };

  if (!output_check (output, error) || !library_file_check_name (output->path, error)
      || !file_identify (output->path, &found, error))
    return NULL;
  if (found.kind != FILE_NONE)
    library_file_read (output->path, definitions, problems);
  if (problems->len == 0)
    return g_steal_pointer (&definitions);
  g_propagate_prefixed_error (error, g_ptr_array_steal_index (problems, 0),
                              _ ("Nothing was written, because the file could not be read whole: "));
  return NULL;
}

bool
library_check_output (const Output *output, GError **error)
{
  g_autoptr (GPtrArray) definitions = read_output (output, error);

  return definitions != NULL;
}

static gboolean
have_one_name (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const Definition *) a)->name, ((const Definition *) b)->name);
}

/* Returns false if that took the place of a different definition. */
static bool
put_definition (GPtrArray *held, const Definition *definition)
{
  guint index = 0;

  if (!g_ptr_array_find_with_equal_func (held, definition, have_one_name, &index))
    {
      g_ptr_array_add (held, definition_ref (definition));
      return true;
    }

  g_autoptr (Definition) old = held->pdata[index];
  held->pdata[index] = definition_copy_over (definition, old);
  return nrep_are_alike (definition, old);
}

bool
library_add_to_file (const Definition *const *definitions, guint count, const Output *output, GError **error)
{
  g_autofree char *resolved = realpath (output->path, NULL);
  g_autofree char *folder = g_path_get_dirname (resolved != NULL ? resolved : output->path);
  G_GNUC_UNUSED g_auto (FolderLock) lock = folder_lock (folder);
  g_autoptr (GPtrArray) held = read_output (output, error);
  g_autoptr (GString) clashes = g_string_new (NULL);
  guint n_clashes = 0;

  if (held == NULL)
    return false;
  for (guint i = 0; i < count; i++)
    if (!put_definition (held, definitions[i]))
      g_string_append_printf (clashes, "%s%s", n_clashes++ > 0 ? ", " : "", definitions[i]->name);
  if (n_clashes == 0 || output->may_replace)
    return library_file_write ((const Definition *const *) held->pdata, held->len, output->path, error);

  g_autofree char *name = g_filename_display_name (output->path);
  g_set_error (error, TENON_ERROR, TENON_ERROR_EXISTS,
               ngettext ("%s: Nothing was written, because the file has another definition of this name: %s",
                         "%s: Nothing was written, because the file has other definitions of these names: %s",
                         n_clashes),
               name, clashes->str);
  return false;
}

bool
library_export (const Definition *const *definitions, guint count, const Output *output, GError **error)
{
  g_autoptr (GPtrArray) copies = definition_array_new ();

  for (guint i = 0; i < count; i++)
    {
      Definition *copy = definition_copy (definitions[i]);

      g_free (copy->example_file);
      copy->example_file = g_strdup (definition_example_name (definitions[i]));
      g_ptr_array_add (copies, copy);
    }
  return library_add_to_file ((const Definition *const *) copies->pdata, copies->len, output, error);
}
