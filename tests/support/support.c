#include "tests/support/support.h"

#include "core/geometry/tolerances.h"

#include <glib/gstdio.h>

void
support_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

char *
support_path (const char *name)
{
  char *path = g_build_filename (g_get_home_dir (), name, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  return path;
}

static Vec3
random_vector (GRand *random, double reach)
{
  double x = g_rand_double_range (random, -reach, reach);
  double y = g_rand_double_range (random, -reach, reach);

  return vec3 (x, y, g_rand_double_range (random, -reach, reach));
}

Placement
support_random_pose (guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  Vec3 origin = random_vector (random, 1000);
  Vec3 z = random_vector (random, 1);

  return placement_from_axes (origin, z, random_vector (random, 1));
}

Model *
support_open (const Assembly *assembly, guint style, guint32 seed)
{
  g_autofree char *path = support_path ("fixture.step");
  g_autoptr (GError) error = NULL;

  assembly_write (assembly, path, seed == 0 ? placement_identity () : support_random_pose (seed), style,
                  seed);

  Model *model = model_open (path, NULL, NULL, NULL, &error);
  g_assert_no_error (error);
  return model;
}

uint32_t
support_part (const Model *model, const char *name)
{
  g_autoptr (GError) error = NULL;
  uint32_t part = model_find_part (model, name, &error);

  g_assert_no_error (error);
  return part;
}

void
support_remove_tree (const char *path)
{
  g_autoptr (GDir) dir = g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);

  for (const char *name = NULL; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);
      support_remove_tree (child);
    }
  (void) g_remove (path);
}

Analysis *
support_analyse (const Model *model)
{
  return analysis_new (model, DEFAULT_CONTACT_TOLERANCE, NULL, DECISIONS_IGNORED);
}
