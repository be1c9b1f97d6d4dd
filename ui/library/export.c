/* Writing definitions to one file. */
#include "core/library/export.h"
#include "core/base/error.h"
#include "core/library/files.h"
#include "ui/library/change.h"
#include "ui/library/chooser.h"
#include "ui/library/page-private.h"
#include "ui/widgets/requests.h"

#include <glib/gi18n.h>

typedef struct
{
  GPtrArray *definitions;
  const char *suffix;
  Output *output;
  bool suffix_added; /* so the chooser has not asked about replacing this file */
} Export;

static void
export_free (gpointer data)
{
  Export *export = data;

  g_ptr_array_unref (export->definitions);
  output_free (export->output);
  g_free (export);
}

static bool
write_file (gpointer data, GError **error)
{
  const Export *export = data;
  g_autofree char *name = g_filename_display_name (export->output->path);

  if (export->suffix_added && g_file_test (export->output->path, G_FILE_TEST_EXISTS))
    {
      g_set_error (error, TENON_ERROR, TENON_ERROR_EXISTS,
                   _ ("%s exists already. Choose it by its whole name to replace it."), name);
      return false;
    }
  return library_export ((const Definition *const *) export->definitions->pdata, export->definitions->len,
                         export->output, error);
}

static void
on_written (TenonLibraryPage *self, gpointer data)
{
  const Export *export = data;
  g_autofree char *name = g_filename_display_basename (export->output->path);
  guint count = export->definitions->len;

  page_toast (self, ngettext ("%u definition exported to %s", "%u definitions exported to %s", count), count,
              name);
}

static void
on_chosen (TenonLibraryPage *self, const char *const *paths, GtkFileChooser *chooser)
{
  static const ChangeKind kind = { N_ ("Nothing Was Exported"), write_file, on_written, export_free, true };
  Export *export = g_object_steal_data (G_OBJECT (chooser), "export");

  export->suffix_added = !library_file_is_known (paths[0]);
  /* The chooser has asked. */
  export->output->may_replace = true;
  export->output->path =
      export->suffix_added ? g_strconcat (paths[0], ".", export->suffix, NULL) : g_strdup (paths[0]);
  change_start (self, &kind, export);
}

static void
ask_where (TenonLibraryPage *self, const GPtrArray *items, const char *format, const char *suffix)
{
  GtkFileChooser *chooser = chooser_new (self, window_of (self), _ ("Export Definitions"),
                                         GTK_FILE_CHOOSER_ACTION_SAVE, _ ("_Export"), on_chosen);
  Export *export = g_new0 (Export, 1);
  const char *stem =
      items->len == 1 ? TENON_LIBRARY_ITEM (items->pdata[0])->entry->definition->name : _ ("library");
  g_autofree char *name = g_strconcat (stem, ".", suffix, NULL);

  *export = (Export){ definition_array_new (), suffix, output_new (NULL, FILE_LIBRARY) };
  for (guint i = 0; i < items->len; i++)
    {
      const LibraryEntry *entry = TENON_LIBRARY_ITEM (items->pdata[i])->entry;

      g_ptr_array_add (export->definitions, definition_ref (entry->definition));
      output_add_input (export->output, entry->file);
    }
  g_object_set_data_full (G_OBJECT (chooser), "export", export, export_free);
  chooser_add_filter (chooser, format, (const char *[]){ suffix, NULL });
  gtk_file_chooser_set_current_name (chooser, g_strdelimit (name, "/", '_'));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
page_export_nrep (TenonLibraryPage *self, const GPtrArray *items)
{
  ask_where (self, items, _ ("N-Rep files"), "nrep");
}

void
page_export_xml (TenonLibraryPage *self, const GPtrArray *items)
{
  ask_where (self, items, _ ("XML files"), "xml");
}
