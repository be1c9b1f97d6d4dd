/* Saving an adaptation, anywhere but over what it was made from. */
#include "core/adapt/adaptation.h"
#include "core/base/error.h"
#include "core/base/paths.h"
#include "core/base/save.h"

#include <glib/gi18n.h>

static bool
check_against (const char *path, const char *input, GError **error)
{
  g_autofree char *sidecar = sidecar_path (path);
  g_autofree char *input_sidecar = sidecar_path (input);
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *input_name = g_filename_display_name (input);

  if (paths_are_one_file (path, input))
    g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                 _ ("%s: This is the input %s, which is never overwritten. Choose another name."), name,
                 input_name);
  else if (paths_are_one_file (sidecar, input_sidecar) || paths_are_one_file (path, input_sidecar)
           || paths_are_one_file (sidecar, input))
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
