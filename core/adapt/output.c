/* Saving an adaptation, with the .tenon file that belongs to it and no other. */
#include "core/adapt/adaptation.h"
#include "core/base/error.h"
#include "core/base/paths.h"
#include "core/model/model-files.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

static bool
check_inputs_sidecars (const Output *output, const char *sidecar, GError **error)
{
  for (guint i = 0; i < output->inputs->len; i++)
    {
      const char *input = output->inputs->pdata[i];
      g_autofree char *theirs = sidecar_path (input);

      if (!paths_are_one_file (sidecar, theirs) && !paths_are_one_file (sidecar, input))
        continue;

      g_autofree char *name = g_filename_display_name (output->path);
      g_autofree char *input_name = g_filename_display_name (input);
      g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                   _ ("%s: This would share its .tenon file with the input %s. Choose another name."), name,
                   input_name);
      return false;
    }
  return true;
}

/* "drive.tenon" is not stale while "drive.igs" lies beside it. */
static bool
check_neighbours_sidecars (const char *path, const char *sidecar, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);

  for (const char *entry; listing != NULL && (entry = g_dir_read_name (listing)) != NULL;)
    {
      g_autofree char *neighbour = g_build_filename (folder, entry, NULL);
      g_autofree char *theirs = is_model_name (entry) ? sidecar_path (neighbour) : NULL;

      if (theirs == NULL || !paths_are_one_file (sidecar, theirs) || paths_are_one_file (path, neighbour))
        continue;

      g_autofree char *name = g_filename_display_name (path);
      g_autofree char *other = g_filename_display_name (entry);
      g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                   _ ("%s: This would take over the .tenon file of %s. Choose another name."), name, other);
      return false;
    }
  return true;
}

static bool
check_sidecar_is_not_newer (const char *path, GError **error)
{
  g_autoptr (GError) fault = NULL;

  if (choices_check_file (path, &fault) || !g_error_matches (fault, TENON_ERROR, TENON_ERROR_VERSION))
    return true;
  g_propagate_error (error, g_steal_pointer (&fault));
  return false;
}

bool
adapt_check_output (const Output *output, GError **error)
{
  g_autofree char *sidecar = sidecar_path (output->path);

  if (!output_check (output, error) || !check_inputs_sidecars (output, sidecar, error))
    return false;
  return !g_file_test (sidecar, G_FILE_TEST_EXISTS)
         || (check_neighbours_sidecars (output->path, sidecar, error)
             && check_sidecar_is_not_newer (output->path, error));
}

/* Returns its new path. No earlier backup is replaced. */
static char *
set_aside (const char *sidecar, GError **error)
{
  g_autofree char *backup = g_strconcat (sidecar, ".bak", NULL);
  GStatBuf status;

  for (guint number = 2; g_lstat (backup, &status) == 0; number++)
    {
      g_free (backup);
      backup = g_strdup_printf ("%s.bak%u", sidecar, number);
    }
  if (g_rename (sidecar, backup) == 0)
    return g_steal_pointer (&backup);

  int cause = errno;
  g_autofree char *name = g_filename_display_name (sidecar);
  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (cause),
               _ ("%s: The decisions about the earlier model cannot be set aside: %s"), name,
               g_strerror (cause));
  return NULL;
}

static bool
have_same_text (const char *a, const char *b)
{
  g_autofree char *first = NULL;
  g_autofree char *second = NULL;

  return g_file_get_contents (a, &first, NULL, NULL) && g_file_get_contents (b, &second, NULL, NULL)
         && g_str_equal (first, second);
}

static bool
has_choices (const Choices *choices)
{
  for (int i = 0; i < N_ASSUMPTIONS; i++)
    if (!choices->assumes[i])
      return true;
  return choices->items->len > 0;
}

/* What was decided about the model that stood here must not pass to the new one, and must not be lost. */
static bool
renew_sidecar (const Choices *choices, const char *path, char **notice, GError **error)
{
  g_autofree char *sidecar = sidecar_path (path);
  bool is_stale = g_file_test (sidecar, G_FILE_TEST_EXISTS);
  g_autofree char *backup = is_stale ? set_aside (sidecar, error) : NULL;

  if ((is_stale && backup == NULL) || (has_choices (choices) && !choices_save (choices, path, error)))
    return false;
  if (is_stale && have_same_text (sidecar, backup))
    (void) g_unlink (backup);
  else if (is_stale)
    {
      g_autofree char *name = g_filename_display_basename (backup);
      *notice = g_strdup_printf (_ ("The decisions about the earlier model were moved to %s"), name);
    }
  return true;
}

bool
adaptation_save (const Adaptation *adaptation, const char *path, bool may_replace, char **notice,
                 GError **error)
{
  g_autoptr (Output) output = output_new (path, FILE_ADAPTED);

  *notice = NULL;
  output->may_replace = may_replace;
  for (guint i = 0; i < adaptation->inputs->len; i++)
    output_add_model_path (output, adaptation->inputs->pdata[i]);
  return adapt_check_output (output, error) && output_save_bytes (output, adaptation->step, error)
         && renew_sidecar (adaptation->result->mechanism->choices, path, notice, error);
}
