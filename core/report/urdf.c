#include "core/report/urdf.h"

#include "core/base/error.h"
#include "core/base/paths.h"
#include "core/base/save.h"
#include "core/report/urdf-xml.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

static void
clear_cut (gpointer data)
{
  UrdfCut *cut = data;

  g_free (cut->links[0]);
  g_free (cut->links[1]);
}

static UrdfSummary *
summary_new (void)
{
  UrdfSummary *summary = g_new0 (UrdfSummary, 1);

  summary->files = g_ptr_array_new_with_free_func (g_free);
  summary->cuts = g_array_new (FALSE, FALSE, sizeof (UrdfCut));
  summary->merged = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  summary->warnings = g_ptr_array_new_with_free_func (g_free);
  g_array_set_clear_func (summary->cuts, clear_cut);
  return summary;
}

void
urdf_summary_free (UrdfSummary *summary)
{
  g_ptr_array_unref (summary->files);
  g_array_unref (summary->cuts);
  g_array_unref (summary->merged);
  g_ptr_array_unref (summary->warnings);
  g_free (summary);
}

static void
summarise (UrdfSummary *summary, const Mechanism *mechanism, const Robot *robot)
{
  summary->n_links = robot->links->len;
  summary->n_joints = robot->joints->len;
  for (guint i = 0; i < mechanism->warnings->len; i++)
    g_ptr_array_add (summary->warnings, g_strdup (g_ptr_array_index (mechanism->warnings, i)));
  for (guint i = 0; i < mechanism->lost_choices->len; i++)
    {
      g_autofree char *choice = choice_describe (&g_array_index (
          mechanism->choices->items, Choice, g_array_index (mechanism->lost_choices, guint, i)));
      g_ptr_array_add (summary->warnings,
                       g_strdup_printf (_ ("A choice fits nothing in this model: %s"), choice));
    }
  for (guint i = 0; i < mechanism->joints->len; i++)
    {
      const KinematicJoint *joint = MECHANISM_JOINT (mechanism, i);

      if (!joint->closes_loop)
        continue;

      UrdfCut cut = { { g_strdup (ROBOT_LINK (robot, joint->links[0])->name),
                        g_strdup (ROBOT_LINK (robot, joint->links[1])->name) },
                      { joint->parts[0], joint->parts[1] },
                      joint->kind };
      g_array_append_val (summary->cuts, cut);
      g_ptr_array_add (summary->warnings,
                       g_strdup_printf (_ ("The joint between %s and %s closes a loop, and was cut"),
                                        cut.links[0], cut.links[1]));
    }
  if (robot->n_loose > 0)
    g_ptr_array_add (
        summary->warnings,
        g_strdup_printf (
            ngettext ("%u group of parts does not touch the rest, and was fixed to the root link",
                      "%u groups of parts do not touch the rest, and were fixed to the root link",
                      robot->n_loose),
            robot->n_loose));
}

static bool
fail_to_write (const char *path, const char *cause, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, TENON_ERROR, TENON_ERROR_REFUSED, _ ("%s: The file cannot be written: %s"), name,
               cause);
  return false;
}

/* Before the slow work, and before any mesh of an earlier export is replaced. */
static bool
check_target (const Model *model, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  GStatBuf target;
  bool exists = g_stat (path, &target) == 0;

  if (paths_are_one_file (path, model->path))
    return fail_to_write (path, _ ("It is the model itself"), error);
  if (exists && !S_ISREG (target.st_mode))
    return fail_to_write (path, g_strerror (S_ISDIR (target.st_mode) ? EISDIR : ENOTSUP), error);
  if (g_access (folder, W_OK) != 0 || (exists && g_access (path, W_OK) != 0))
    return fail_to_write (path, g_strerror (errno), error);
  if (model->n_parts == 0)
    return fail_to_write (path, _ ("The model has no parts"), error);
  return true;
}

static char *
stem_of (const char *path)
{
  char *stem = g_path_get_basename (path), *dot = strrchr (stem, '.');

  if (dot != NULL && dot != stem)
    *dot = '\0';
  return stem;
}

static bool
write_files (const Robot *robot, const Model *model, const char *path, const UrdfOptions *options,
             UrdfSummary *summary, GError **error)
{
  g_autofree char *stem = stem_of (path);
  g_autofree char *beside = g_path_get_dirname (path);
  g_autofree char *folder = g_strdup_printf ("%s/%s_meshes", beside, stem);
  g_autofree Inertial *inertials = g_new0 (Inertial, robot->links->len);
  g_autoptr (GPtrArray) meshes = g_ptr_array_new_with_free_func (g_free);

  if (g_mkdir_with_parents (folder, 0777) != 0)
    return fail_to_write (folder, g_strerror (errno), error);
  g_ptr_array_add (summary->files, g_strdup (path));
  g_ptr_array_set_size (meshes, (gint) robot->links->len);
  for (guint i = 0; i < robot->links->len && ROBOT_LINK (robot, i)->parts != NULL; i++)
    {
      const RobotLink *link = ROBOT_LINK (robot, i);
      g_autoptr (GBytes) mesh = link_mesh (model, link);

      inertials[i] = link_inertial (model, link, options->density);
      summary->mass += inertials[i].mass;
      if (mesh == NULL)
        continue;

      char *file = g_strdup_printf ("%s/%s.stl", folder, link->name);
      g_ptr_array_add (summary->files, file);
      meshes->pdata[i] = g_strdup_printf (
          "%s%s_meshes/%s.stl", options->mesh_prefix != NULL ? options->mesh_prefix : "", stem, link->name);
      if (!save_bytes (file, g_bytes_get_data (mesh, NULL), g_bytes_get_size (mesh), error))
        return false;
    }

  g_autofree char *text = robot_to_xml (robot, model, stem, inertials, (const char *const *) meshes->pdata);
  return save_text (path, text, error);
}

UrdfSummary *
urdf_export (const Contacts *contacts, const Choices *choices, const char *path, const UrdfOptions *options,
             const Progress *progress, GCancellable *cancellable, GError **error)
{
  if (!check_target (contacts->model, path, error))
    return NULL;

  g_autoptr (UrdfSummary) summary = summary_new ();
  g_autoptr (Mechanism) mechanism =
      options->keep_idle
          ? mechanism_find (contacts, choices, progress, cancellable, error)
          : robot_find_mechanism (contacts, choices, summary->merged, progress, cancellable, error);
  g_autoptr (GArray) travel =
      mechanism != NULL ? mechanism_joint_travel (mechanism, progress, cancellable, error) : NULL;
  if (travel == NULL)
    return NULL;

  g_autoptr (Robot) robot = robot_new (mechanism, travel);
  summarise (summary, mechanism, robot);
  return write_files (robot, contacts->model, path, options, summary, error) ? g_steal_pointer (&summary)
                                                                             : NULL;
}
