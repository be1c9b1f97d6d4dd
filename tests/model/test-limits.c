/* Past a limit a file is refused within a cap on memory and on processor time, which the child inherits. */
#include "core/base/error.h"
#include "core/model/model-limits.h"
#include "tests/model/sketch.h"
#include "tests/support/support.h"

#include <sys/resource.h>

#define MEMORY_CAP (768 << 20)
#define SECONDS_CAP 120

static char *
write_tower (guint depth, guint width)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct below = sketch_part (sketch, "brick");

  for (guint level = 0; level < depth; level++)
    {
      SketchProduct above = sketch_assembly (sketch, "level");
      for (guint i = 0; i < width; i++)
        sketch_shift (sketch, above, below, i);
      below = above;
    }
  return sketch_write (sketch, "tower.step");
}

static void
test_depth (void)
{
  g_autofree char *deep = write_tower (LIMIT_ASSEMBLY_DEPTH - 1, 1);
  g_autoptr (Model) model = open_path (deep, NULL);
  g_assert_cmpuint (model->n_nodes, ==, LIMIT_ASSEMBLY_DEPTH);

  g_autofree char *too_deep = write_tower (20000, 1);
  assert_refused (too_deep, TENON_ERROR_LIMIT, "nest deeper");
}

static void
test_instances (void)
{
  g_autofree char *path = write_tower (30, 10);

  assert_refused (path, TENON_ERROR_LIMIT, "more instances");
}

static void
test_cycle (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct hen = sketch_part (sketch, "hen");
  SketchProduct egg = sketch_assembly (sketch, "egg");

  sketch_shift (sketch, hen, egg, 0);
  sketch_shift (sketch, egg, hen, 0);

  g_autofree char *path = sketch_write (sketch, "cycle.step");
  assert_refused (path, TENON_ERROR_READ, "“hen” contains itself");
}

static void
test_brackets (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  g_autofree char *brackets = g_strnfill (1000000, '(');

  sketch_add (sketch, "A%s", brackets);

  g_autofree char *path = sketch_write (sketch, "brackets.step");
  assert_refused (path, TENON_ERROR_LIMIT, "brackets");
}

static void
test_file_size (void)
{
  g_autofree char *path = write_bytes ("sparse.step", "ISO-10303-21;", -1);

  g_assert_cmpint (truncate (path, LIMIT_FILE_BYTES + 1), ==, 0);
  assert_refused (path, TENON_ERROR_LIMIT, "larger than");
}

/* Gzip members can follow each other, so one of them many times over unpacks to four gigabytes. */
static void
test_unpacked_size (void)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, 9);
  g_autofree char *spaces = g_strnfill (4 << 20, ' ');
  g_autoptr (GByteArray) packed = g_byte_array_new ();
  guint8 member[8192];
  gsize read = 0;
  gsize written = 0;

  g_assert_cmpint (g_converter_convert (G_CONVERTER (gzip), spaces, 4 << 20, member, sizeof member,
                                        G_CONVERTER_INPUT_AT_END, &read, &written, NULL),
                   ==, G_CONVERTER_FINISHED);
  for (int i = 0; i < 1024; i++)
    g_byte_array_append (packed, member, (guint) written);

  g_autofree char *path = write_bytes ("swollen.stpZ", packed->data, packed->len);
  assert_refused (path, TENON_ERROR_LIMIT, "unpacks to more");
}

int
main (int argc, char **argv)
{
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  g_assert_cmpint (setrlimit (RLIMIT_DATA, &(struct rlimit){ MEMORY_CAP, MEMORY_CAP }), ==, 0);
#endif
  g_assert_cmpint (setrlimit (RLIMIT_CPU, &(struct rlimit){ SECONDS_CAP, SECONDS_CAP }), ==, 0);
  support_init (&argc, &argv);
  g_test_add_func ("/limits/depth", test_depth);
  g_test_add_func ("/limits/instances", test_instances);
  g_test_add_func ("/limits/cycle", test_cycle);
  g_test_add_func ("/limits/brackets", test_brackets);
  g_test_add_func ("/limits/file-size", test_file_size);
  g_test_add_func ("/limits/unpacked-size", test_unpacked_size);
  return g_test_run ();
}
