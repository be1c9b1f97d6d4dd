/* Saving an adaptation, anywhere but over what it was made from. */
#include "core/adapt/adaptation.h"
#include "core/base/error.h"
#include "core/base/save.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

/* Also through symbolic and hard links. Files that are not there yet are the same if their names and folders
 * are. */
static bool
are_one_file (const char *a, const char *b)
{
  GStatBuf first, second;

  if (g_stat (a, &first) == 0 && g_stat (b, &second) == 0)
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;

  g_autofree char *name = g_path_get_basename (a);
  g_autofree char *other_name = g_path_get_basename (b);
  g_autofree char *folder = g_path_get_dirname (a);
  g_autofree char *other_folder = g_path_get_dirname (b);
  return g_str_equal (name, other_name) && strcmp (folder, a) != 0 && are_one_file (folder, other_folder);
}

static bool
check_against (const char *path, const char *input, GError **error)
{
  g_autofree char *sidecar = sidecar_path (path);
  g_autofree char *input_sidecar = sidecar_path (input);
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *input_name = g_filename_display_name (input);

  if (are_one_file (path, input))
    g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                 _ ("%s: This is the input %s, which is never overwritten. Choose another name."), name,
                 input_name);
  else if (are_one_file (sidecar, input_sidecar) || are_one_file (path, input_sidecar)
           || are_one_file (sidecar, input))
    g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                 _ ("%s: This would share its .tenon file with the input %s. Choose another name."), name,
                 input_name);
  else
    return true;
  return false;
}

bool
adapt_check_output (const char *path, const char *query_path, const char *candidate_path, GError **error)
{
  return check_against (path, query_path, error) && check_against (path, candidate_path, error);
}

bool
adaptation_save (const Adaptation *adaptation, const char *path, GError **error)
{
  const Choices *choices = adaptation->result->mechanism->choices;
  bool has_choices = choices->items->len > 0;

  for (int i = 0; i < N_ASSUMPTIONS; i++)
    has_choices |= !choices->assumes[i];
  for (guint i = 0; i < adaptation->inputs->len; i++)
    if (!check_against (path, adaptation->inputs->pdata[i], error))
      return false;
  return save_bytes (path, g_bytes_get_data (adaptation->step, NULL), g_bytes_get_size (adaptation->step),
                     error)
         && (!has_choices || choices_save (choices, path, error));
}
