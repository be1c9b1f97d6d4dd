#include "core/output/output.h"

#include "core/base/error.h"
#include "core/base/paths.h"
#include "core/base/save.h"
#include "core/model/references.h"
#include "core/sidecar/sidecar.h"

#include <glib/gi18n.h>

Output *
output_new (const char *path, FileKind kind)
{
  Output *output = g_new (Output, 1);

  *output = (Output){ g_strdup (path), kind, g_ptr_array_new_with_free_func (g_free) };
  return output;
}

void
output_free (Output *output)
{
  g_free (output->path);
  g_ptr_array_unref (output->inputs);
  g_free (output);
}

void
output_add_input (Output *output, const char *path)
{
  g_ptr_array_add (output->inputs, g_strdup (path));
}

void
output_add_model_path (Output *output, const char *path)
{
  output_add_input (output, path);
  g_ptr_array_add (output->inputs, sidecar_path (path));
}

void
output_add_model (Output *output, const Model *model)
{
  output_add_model_path (output, model->path);
  g_ptr_array_extend_and_steal (output->inputs, model_list_references (model));
}

static bool
check_is_no_input (const Output *output, const char *name, GError **error)
{
  for (guint i = 0; i < output->inputs->len; i++)
    if (paths_are_one_file (output->path, output->inputs->pdata[i]))
      {
        g_autofree char *input = g_filename_display_name (output->inputs->pdata[i]);

        g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                     _ ("%s: This is the input %s, which is never overwritten. Choose another name."), name,
                     input);
        return false;
      }
  return true;
}

static bool
check_kind (const Output *output, FileKind found, const char *name, GError **error)
{
  bool is_users_model = output->kind == FILE_ADAPTED && found == FILE_STEP;

  if (found == FILE_NONE || found == output->kind || (is_users_model && output->may_replace))
    return true;
  if (found == FILE_OTHER)
    g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED,
                 /* Translators: the second %s is a kind of file, such as "a CSV table". */
                 _ ("%s: This file is not %s, so it is left as it is. Choose another name."), name,
                 file_kind_label (output->kind));
  else
    g_set_error (error, TENON_ERROR, is_users_model ? TENON_ERROR_EXISTS : TENON_ERROR_REFUSED,
                 /* Translators: the last two are kinds of file, such as "a CSV table". */
                 _ ("%s: This file is %s, not %s, so it is left as it is. Choose another name."), name,
                 file_kind_label (found), file_kind_label (output->kind));
  return false;
}

bool
output_check (const Output *output, GError **error)
{
  g_autofree char *name = g_filename_display_name (output->path);
  FileIdentity found = { FILE_NONE };

  if (!check_is_no_input (output, name, error) || !save_check (output->path, error)
      || !file_identify (output->path, &found, error) || !check_kind (output, found.kind, name, error))
    return false;
  if (found.is_newer)
    g_set_error (error, TENON_ERROR, TENON_ERROR_VERSION,
                 _ ("%s: A newer Tenon wrote this file, so it is left as it is. Choose another name."), name);
  return !found.is_newer;
}

bool
output_save_bytes (const Output *output, GBytes *bytes, GError **error)
{
  return output_check (output, error)
         && save_bytes (output->path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
}

bool
output_save_text (const Output *output, const char *text, GError **error)
{
  return output_check (output, error) && save_text (output->path, text, error);
}
