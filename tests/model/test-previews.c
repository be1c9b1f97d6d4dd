#include "core/model/preview.h"
#include "tests/support/support.h"

#define N_BLOCKS 6

static void
count_parts (const Model *partial, gpointer counts)
{
  for (uint32_t i = 0; i < partial->n_parts; i++)
    g_assert_cmpfloat_with_epsilon (model_shape (partial, i)->volume,
                                    100 * (partial->parts[i].box.min.x / 20 + 1), 1);
  g_array_append_vals (counts, &partial->n_parts, 1);
}

static void
test_parts_arrive (void)
{
  g_autoptr (Assembly) assembly = assembly_new ("blocks");
  g_autofree char *path = support_path ("blocks.step");
  g_autoptr (GArray) counts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  const Previewer previewer = { count_parts, counts };

  for (int i = 0; i < N_BLOCKS; i++)
    assembly_add (assembly, "block", solid_box (vec3 (20 * i, 0, 0), vec3 (20 * i + 10, 10, i + 1)), 0);
  assembly_write (assembly, path, placement_identity (), EXPORT_PLAIN, 0);
  g_setenv ("TENON_PREVIEW_MILLISECONDS", "0", TRUE);
  g_setenv ("TENON_THREADS", "1", TRUE);

  g_autoptr (Model) model = model_open_previewed (path, NULL, &previewer, NULL, NULL, NULL);
  g_assert_cmpuint (model->n_parts, ==, N_BLOCKS);
  g_assert_cmpuint (model->n_warnings, ==, 0);
  g_assert_cmpuint (counts->len, ==, N_BLOCKS);
  for (guint i = 0; i < counts->len; i++)
    g_assert_cmpuint (g_array_index (counts, uint32_t, i), ==, i + 1);

  g_autoptr (Model) cached = model_open_previewed (path, NULL, &previewer, NULL, NULL, NULL);
  g_assert_cmpuint (cached->n_parts, ==, N_BLOCKS);
  g_assert_cmpuint (counts->len, ==, N_BLOCKS);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/model/previews/parts-arrive", test_parts_arrive);
  return g_test_run ();
}
