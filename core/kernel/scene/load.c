#include "core/kernel/scene/load.h"

#include "core/base/error.h"
#include "core/kernel/scene/unpack.h"
#include "core/kernel/step/step-structure.h"
#include "core/model/model-limits.h"

#include <glib/gi18n.h>

#define IGES_SECTION_COLUMN 72

static bool
begins_with_text (const GByteArray *bytes, const char *text)
{
  return bytes->len > 0 && g_strstr_len ((const char *) bytes->data, MIN (bytes->len, 256), text) != NULL;
}

/* Its first line ends with the letter of the start or the global section, and the number 1. */
static bool
is_iges (const GByteArray *bytes)
{
  if (bytes->len < IGES_SECTION_COLUMN + 8)
    return false;

  const char *label = (const char *) bytes->data + IGES_SECTION_COLUMN;
  return (label[0] == 'S' || label[0] == 'G') && (label[6] == ' ' || label[6] == '0') && label[7] == '1';
}

static const char *
why_no_model (const GByteArray *bytes)
{
  if (begins_with_text (bytes, "git-lfs.github.com"))
    return _ ("it is only a Git LFS pointer; fetch the file with “git lfs pull”");
  if (bytes->len >= 2 && memchr (bytes->data, '\0', 2) != NULL)
    return _ ("it is not a STEP, IGES or BREP file, or it is in UTF-16 without a byte-order mark; save such "
              "a file as UTF-8");
  return _ ("it is not a STEP, IGES or BREP file");
}

static bool
load_bytes (Scene *scene, Component *into, const char *path, GByteArray *packed, GError **error)
{
  bool is_unicode = false;
  g_autoptr (GByteArray) bytes = unpack (packed, &is_unicode, error);

  if (bytes == NULL)
    return false;
  if (step_file_detect (bytes))
    {
      StepFile *file = step_file_parse (bytes, is_unicode ? NULL : scene->options.encoding, error);
      if (file == NULL)
        return false;
      g_ptr_array_add (scene->step_files, file);
      step_structure_read (scene, file, path, into);
      return true;
    }
  if (scene->import != NULL && is_iges (bytes))
    return scene->import (scene, into, FORMAT_IGES, bytes, error);
  if (scene->import != NULL && begins_with_text (bytes, "CASCADE Topology V"))
    return scene->import (scene, into, FORMAT_BREP, bytes, error);
  g_set_error_literal (error, TENON_ERROR, TENON_ERROR_READ, why_no_model (bytes));
  return false;
}

static Component *
load_referred_file (Scene *scene, const char *relative, Digest *digest, GError **error)
{
  g_autofree char *root = g_path_get_dirname (scene->path);
  g_autofree char *path = g_canonicalize_filename (relative, root);
  Component *content = g_hash_table_lookup (scene->files, relative);

  if (content != NULL)
    return source_file_digest (path, digest, error) ? content : NULL;
  if (scene->file_depth >= LIMIT_ASSEMBLY_DEPTH)
    {
      g_set_error (error, TENON_ERROR, TENON_ERROR_LIMIT,
                   _ ("its assemblies nest deeper than the limit of %d"), LIMIT_ASSEMBLY_DEPTH);
      return NULL;
    }

  GByteArray *bytes = source_file_read (path, error);
  if (bytes == NULL)
    return NULL;
  *digest = digest_of (bytes->data, bytes->len);

  /* Known before it is read, so that a file that refers to itself makes a cycle for scene_check to find. */
  content = scene_add_component (scene, source_file_stem (path));
  g_hash_table_insert (scene->files, g_strdup (relative), content);
  scene->file_depth++;

  bool loaded = load_bytes (scene, content, relative, bytes, error);
  scene->file_depth--;
  if (!loaded)
    g_hash_table_remove (scene->files, relative);
  else if (content->members->len == 1)
    g_array_index (content->members, Member, 0).merged = true;
  return loaded ? content : NULL;
}

void
scene_follow_reference (Scene *scene, Component *component, const char *from, const char *written)
{
  g_autofree char *root = g_path_get_dirname (scene->path);
  g_autofree char *relative = NULL;
  g_autoptr (GError) error = NULL;
  SceneReference reference = { g_path_get_dirname (from), g_strdup (written) };
  Component *content = NULL;

  reference.status =
      source_file_resolve (root, reference.from, written, scene->options.allow_outside_files, &relative);
  if (reference.status == REFERENCE_FOUND && scene->fatal == NULL)
    content = load_referred_file (scene, relative, &reference.digest, &error);
  g_array_append_val (scene->references, reference);

  component->explained = content == NULL;
  if (content != NULL)
    component_add (component,
                   (Member){ .component = content, .merged = true, .transform = transform_identity () });
  else if (error == NULL)
    scene_warn (scene, reference.status == REFERENCE_OUTSIDE ? WARNING_OUTSIDE_FILE : WARNING_MISSING_FILE,
                component->name, written);
  else
    {
      g_prefix_error (&error, "%s: ", written);
      scene_warn (scene, WARNING_UNREADABLE_FILE, component->name, error->message);
      if (error->code == TENON_ERROR_LIMIT && scene->fatal == NULL)
        scene->fatal = g_steal_pointer (&error);
    }
}

static bool
check_encoding (const char *encoding, GError **error)
{
  g_autofree char *converted =
      encoding == NULL ? NULL : g_convert ("a", 1, "UTF-8", encoding, NULL, NULL, NULL);

  if (encoding == NULL || g_strcmp0 (converted, "a") == 0)
    return true;
  g_set_error (error, TENON_ERROR, TENON_ERROR_READ,
               _ ("“%s” is not an encoding that names can be in; try one such as GBK, SHIFT_JIS or CP1251"),
               encoding);
  return false;
}

bool
scene_load (Scene *scene, GByteArray *bytes, GError **error)
{
  scene->source = digest_of (bytes->data, bytes->len);
  if (!check_encoding (scene->options.encoding, error))
    {
      g_byte_array_unref (bytes);
      return false;
    }
  if (!load_bytes (scene, scene->root, "", bytes, error))
    return false;
  if (scene->fatal == NULL)
    return scene_check (scene, error);
  g_propagate_error (error, g_steal_pointer (&scene->fatal));
  return false;
}
