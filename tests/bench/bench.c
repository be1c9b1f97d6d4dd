#include "tests/bench/bench.h"

#include "core/base/paths.h"
#include "core/model/model-files.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define PANEL_SIDE 25
#define PANEL_PARTS 1000
#define TILE_SIZE 20.0

static char *scratch;
static bool missed;

static void
remove_scratch (void)
{
  support_remove_tree (scratch);
}

void
bench_init (void)
{
  scratch = g_dir_make_tmp ("tenon-bench-XXXXXX", NULL);
  g_assert_nonnull (scratch);

  g_autofree char *cache = bench_path ("cache"), *data = bench_path ("data");
  g_setenv ("XDG_CACHE_HOME", cache, TRUE);
  g_setenv ("XDG_DATA_HOME", data, TRUE);
  (void) atexit (remove_scratch);
  (void) setvbuf (stdout, NULL, _IOLBF, 0);
}

char *
bench_path (const char *name)
{
  return g_build_filename (scratch, name, NULL);
}

void
bench_empty_cache (void)
{
  g_autofree char *cache = paths_user_cache ("");

  support_remove_tree (cache);
}

char *
bench_cli (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);

  return g_canonicalize_filename ("../../../app/tenon-cli", program);
}

double
bench_now (void)
{
  return (double) g_get_monotonic_time () / 1000;
}

double
bench_cpu (void)
{
  return 1000.0 * (double) clock () / CLOCKS_PER_SEC;
}

/* Half of the parts are tiles, and half are the pins in their holes. */
static Assembly *
panel_new (guint n_parts)
{
  Assembly *panel = assembly_new ("panel");
  Solid *tile = solid_cut (solid_box (vec3 (0, 0, 0), vec3 (TILE_SIZE, TILE_SIZE, 5)),
                           solid_cylinder (vec3 (10, 10, -1), vec3 (10, 10, 6), 6));
  g_autofree Placement *places = g_new (Placement, n_parts / 2);

  for (guint i = 0; i < n_parts / 2; i++)
    {
      div_t cell = div ((int) i, PANEL_SIDE);
      places[i] = placement_identity ();
      places[i].origin = vec3 (TILE_SIZE * cell.rem, TILE_SIZE * cell.quot, 0);
    }
  assembly_add_instances (panel, "tile", tile, 0, places, n_parts / 2);
  assembly_add_instances (panel, "pin", solid_cylinder (vec3 (10, 10, -2), vec3 (10, 10, 7), 6), 0, places,
                          n_parts / 2);
  return panel;
}

char *
bench_write_tiles (guint n_parts)
{
  g_autofree char *name = g_strdup_printf ("tiles-%u.step", n_parts);
  g_autoptr (Assembly) stack = assembly_new ("tiles");
  char *path = bench_path (name);

  for (guint first = 0; first < n_parts; first += PANEL_PARTS)
    {
      Placement place = placement_identity ();
      place.origin.z = 30.0 * first / PANEL_PARTS;
      assembly_add_assembly (stack, panel_new (MIN (n_parts - first, PANEL_PARTS)), place);
    }
  assembly_write (stack, path, placement_identity (), EXPORT_PLAIN, 0);
  return path;
}

GPtrArray *
bench_models (char **paths)
{
  if (paths != NULL && paths[0] != NULL)
    return model_files_list ((const char *const *) paths);

  g_autofree char *samples = paths_data ("samples");
  GPtrArray *models = model_files_list ((const char *[]){ samples, NULL });
  g_ptr_array_add (models, bench_write_tiles (1000));
  g_ptr_array_add (models, bench_write_tiles (10000));
  return models;
}

void
bench_check (const GError *error)
{
  if (error == NULL)
    return;
  g_printerr ("%s\n", error->message);
  exit (2);
}

void
bench_expect (const char *what, double figure, double most, const char *unit)
{
  printf ("  %-52s %8.1f %-2s  (target: at most %g)%s\n", what, figure, unit, most,
          figure <= most ? "" : "  MISSED");
  missed = missed || figure > most;
}

int
bench_status (void)
{
  return missed ? 1 : 0;
}
